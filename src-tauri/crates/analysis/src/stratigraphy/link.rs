//! A recorded relation between two contexts, which are known here only by their index.

/// What a link says about time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// `from` is later than `to`.
    Later,
    /// The two were once one whole.
    Same,
    /// The two are distinct, but of one time.
    Contemporary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub order: Order,
    pub uncertain: bool,
}

impl Link {
    /// A certain link.
    pub fn new(from: usize, order: Order, to: usize) -> Self {
        Self { from, to, order, uncertain: false }
    }

    /// Whether the link puts both ends on one level.
    pub fn is_tie(&self) -> bool {
        self.order != Order::Later
    }

    /// Whether both ends share a box. A doubtful equation does not: it would make certain whatever follows from it.
    pub(super) fn merges(&self) -> bool {
        self.order == Order::Same && !self.uncertain
    }
}

/// One link of a chain, read downwards: `from` is later than `to`, or tied to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The index of the link. A tie may be walked against the direction in which it was recorded.
    pub link: usize,
    pub from: usize,
    pub to: usize,
}
