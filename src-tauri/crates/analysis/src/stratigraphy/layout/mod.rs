//! The layout of a Harris matrix, after Sugiyama, in this order:
//!
//! 1. `rows`: each box's row.
//! 2. `nets`: which relations share lines. `frame` cuts these up by the rows.
//! 3. `order`: left to right in each row, from a `start` on `layers` that `rethread` improves.
//! 4. `columns`: positions across the page, from a start by `relax`. They and the rows come from the `solver`.
//! 5. `channels` and `tracks`: the height of each bar.
//! 6. `lines`: the `drawing`.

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
mod tracks;

pub use drawing::{Band, Bar, Layout, Pin, PlacedBox, Route, Stem, Tie};

use super::sequence::{Relation, Sequence};
use frame::Frame;

const BOX_HEIGHT: f32 = 18.0;
/// Stems stand on a grid of this many points.
const GRID: f32 = 8.0;
const MARGIN: f32 = 12.0;
/// How far outside the earlier layout a pin may lie, in points and in rows.
const PIN_REACH: (f32, i32) = (2000.0, 20);

/// What the caller wants of one box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Wish {
    /// The least width, in points.
    pub width: f32,
    /// Bands count from the top. Each gets rows of its own.
    pub band: Option<usize>,
}

/// What is to become of one box when a layout is adjusted.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Change {
    /// The box that it was in the earlier layout.
    pub was: Option<usize>,
    /// Kept as far as the sequence and the other pins allow.
    pub pin: Option<Pin>,
}

impl Layout {
    /// Lays out a sequence afresh, with one wish for each of its boxes.
    pub fn new(sequence: &Sequence, wishes: &[Wish]) -> Self {
        Task::new(sequence, wishes, vec![None; wishes.len()]).run(|frame| vec![None; frame.nodes()])
    }

    /// Lays out a changed sequence so that it looks as much like this layout as it can.
    pub fn adjusted(&self, sequence: &Sequence, wishes: &[Wish], changes: &[Change]) -> Self {
        let hint = |change: &Change| {
            let pinned = change.pin.map(|pin| {
                let x = (pin.x + self.origin.x).clamp(-PIN_REACH.0, self.width + PIN_REACH.0);
                let row = pin.row.saturating_add(self.origin.row);
                (x, row.clamp(-PIN_REACH.1, self.rows.len() as i32 + PIN_REACH.1))
            });
            let was = change.was.and_then(|was| Some((self.boxes[was].x, self.boxes[was].row? as i32)));
            let (x, row) = pinned.or(was)?;
            Some(Hint { x: self.column(x), row: row - self.origin.row, pinned: pinned.is_some() })
        };
        let task = Task::new(sequence, wishes, changes.iter().map(hint).collect());
        task.run(|frame| self.known_columns(&task, frame, changes))
    }

    fn column(&self, x: f32) -> i32 {
        ((x - self.origin.x) / GRID + 0.49).floor() as i32
    }

    /// Where each node of `frame` stood in this layout. The trunks of moved boxes are left to find a new way.
    fn known_columns(&self, task: &Task, frame: &Frame, changes: &[Change]) -> Vec<Option<i32>> {
        let mut known: Vec<Option<i32>> = task.hints.iter().map(|hint| hint.map(|hint| hint.x)).collect();
        known.resize(frame.nodes(), None);
        let stayed = |of_box: usize| {
            let was = changes[of_box].was.filter(|_| changes[of_box].pin.is_none())?;
            Some((was, self.boxes[was].row? as isize - frame.row_of[of_box]? as isize))
        };
        for (index, net) in frame.nets.iter().enumerate().filter(|(net, _)| frame.bars_of(*net).len() > 1) {
            let trunk: Vec<(usize, usize)> = frame.trunk(index).collect();
            for relation in net.relations.iter().map(|&relation| &task.sequence.relations()[relation]) {
                let Some(((later, shift), (earlier, _))) =
                    stayed(relation.later).zip(stayed(relation.earlier))
                else {
                    continue;
                };
                let Ok(route) = self.ends.binary_search(&(later, earlier)) else { continue };
                let points = &self.routes[route].points;
                for &(row, node) in trunk.iter().filter(|(row, _)| Some(*row) > frame.row_of[relation.later])
                {
                    let y = row.checked_add_signed(shift).and_then(|row| self.rows.get(row));
                    let below = y.and_then(|&y| points.get(points.partition_point(|point| point[1] < y)));
                    known[node] = known[node].or(below.map(|point| self.column(point[0])));
                }
            }
        }
        known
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
    fn new(sequence: &'a Sequence, wishes: &[Wish], hints: Vec<Option<Hint>>) -> Self {
        let (widths, bands) = wishes.iter().map(|wish| (wish.width, wish.band)).unzip();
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
