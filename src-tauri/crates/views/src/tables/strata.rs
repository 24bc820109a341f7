//! Whether an order of contexts agrees with their stratigraphy.

use std::collections::{BTreeSet, HashMap};

use sherd_analysis::stratigraphy::Order;
use sherd_model::{Kind, RecordId};
use sherd_records::{Result, stratigraphy::site::sequence_of};
use sherd_store::Store;

use super::slice::Line;

/// Pairs of lines of which the first is the later, also by way of contexts that the table does not have.
#[derive(Default)]
pub(super) struct Strata(Vec<[usize; 2]>);

impl Strata {
    pub fn among(store: &Store, lines: &[Line]) -> Result<Self> {
        let line_of: HashMap<RecordId, usize> =
            lines.iter().enumerate().filter_map(|(at, line)| Some((line.link?, at))).collect();
        let mut sites = BTreeSet::new();
        for id in line_of.keys() {
            match store.get(*id)? {
                Some(context) if context.kind == Kind::Context => sites.insert(context.site()),
                _ => return Ok(Self::default()),
            };
        }
        let mut pairs = BTreeSet::new();
        for site in sites {
            let (contexts, sequence) = sequence_of(store, site)?;
            let links =
                sequence.view(&contexts.iter().map(|id| line_of.get(id).copied()).collect::<Vec<_>>());
            pairs.extend(
                links
                    .into_iter()
                    .filter(|one| one.link.order == Order::Later)
                    .map(|one| [one.link.from, one.link.to]),
            );
        }
        Ok(Self(pairs.into_iter().collect()))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// A seriation does not know which end is early, so it is read the way that contradicts less. Gives whether that
    /// is with the latest first, and the pairs that still disagree.
    pub fn against(&self, order: &[usize]) -> (bool, Vec<[usize; 2]>) {
        let mut place_of = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, line)| place_of[*line] = place);
        let (later_first, earlier_first): (Vec<_>, Vec<_>) =
            self.0.iter().partition(|[later, earlier]| place_of[*later] < place_of[*earlier]);
        if later_first.len() >= earlier_first.len() { (true, earlier_first) } else { (false, later_first) }
    }
}
