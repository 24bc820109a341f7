//! The layout of a Harris matrix, after Sugiyama, in this order:
//!
//! 1. `rows`: each box's row, within the `strips` that bands make.
//! 2. `nets`: which relations share lines. `frame` cuts these up by the rows.
//! 3. `order`: left to right in each row, from a `start` on `layers` that `rethread` improves.
//! 4. `columns`: positions across the page, from a start by `relax`. They and the rows come from the `solver`.
//! 5. `channels` and `tracks`: the height of each bar.
//! 6. `lines`: the `drawing`.
//!
//! `adjust` takes the same steps with an earlier layout as its guide.

mod adjust;
mod channels;
mod columns;
mod drawing;
mod frame;
mod layers;
mod lines;
mod nets;
mod order;
mod relax;
mod rethread;
mod rows;
mod solver;
mod start;
mod strips;
mod tracks;

pub use crate::compat::layout::*;
pub use adjust::Change;
pub use drawing::{Band, Bar, Layout, Pin, PlacedBox, Route, Stem, Tie};

use super::sequence::{Relation, Sequence};
use frame::Frame;

const BOX_HEIGHT: f32 = 18.0;
/// Stems stand on a grid of this many points.
const GRID: f32 = 8.0;
const MARGIN: f32 = 12.0;

/// What the caller wants of one box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct BoxRequest {
    /// The least width, in points.
    pub width: f32,
    /// Bands count from the top. Each gets rows of its own.
    pub band: Option<usize>,
}

impl Layout {
    /// Lays out a sequence afresh, with one request for each of its boxes.
    pub fn new(sequence: &Sequence, requests: &[BoxRequest]) -> Self {
        Task::new(sequence, requests, vec![None; requests.len()]).run(|frame| vec![None; frame.nodes()])
    }
}

/// Where a box should stay: a grid column and a row, from the origin.
#[derive(Clone, Copy)]
struct Hint {
    x: i32,
    row: i32,
    pinned: bool,
}

struct Task<'a> {
    sequence: &'a Sequence,
    widths: Vec<f32>,
    bands: Vec<Option<usize>>,
    hints: Vec<Option<Hint>>,
}

impl<'a> Task<'a> {
    fn new(sequence: &'a Sequence, requests: &[BoxRequest], hints: Vec<Option<Hint>>) -> Self {
        let (widths, bands) = requests.iter().map(|request| (request.width, request.band)).unzip();
        Self { sequence, widths, bands, hints }
    }

    fn run(&self, known_columns: impl FnOnce(&Frame) -> Vec<Option<i32>>) -> Layout {
        let rows = rows::assign(self);
        let frame = Frame::new(self, rows.of_box.clone(), rows.count, nets::gather(self, &rows.of_box));
        let wanted = known_columns(&frame);
        let order = order::arrange(self, &frame, &wanted);
        let columns = columns::place(self, &frame, &order, &wanted);
        lines::draw(self, rows, &frame, &order, columns)
    }

    /// The relations that need a line, with their indices.
    fn lines(&self) -> impl Iterator<Item = (usize, &'a Relation)> + use<'a> {
        self.sequence.relations().iter().enumerate().filter(|(_, relation)| !relation.redundant)
    }

    fn is_pinned(&self, node: usize) -> bool {
        self.hints.get(node).is_some_and(|hint| hint.is_some_and(|hint| hint.pinned))
    }
}
