//! A layout that keeps to an earlier one: boxes keep their order in each row and, as far as may be, their places.

use super::frame::Frame;
use super::{BoxRequest, GRID, Hint, Layout, Pin, Task};
use crate::stratigraphy::Sequence;
use crate::stratigraphy::graph::Classes;

/// How far outside the earlier layout a pin may lie, in points and in rows.
const PIN_REACH: (f32, i32) = (2000.0, 20);
const SMALL_PART: usize = 12;

/// What is to become of one box when a layout is adjusted.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Change {
    /// The box that it was in the earlier layout.
    pub was: Option<usize>,
    /// Kept as far as the sequence and the other pins allow.
    pub pin: Option<Pin>,
}

impl Layout {
    /// Lays out a changed sequence so that it looks as much like this layout as it can.
    pub fn adjusted(&self, sequence: &Sequence, requests: &[BoxRequest], changes: &[Change]) -> Self {
        let changes = &self.freeing_joined_parts(sequence, changes);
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
        let task = Task::new(sequence, requests, changes.iter().map(hint).collect());
        task.run(|frame| self.known_columns(&task, frame, changes))
    }

    /// A small part that has been joined to a larger one leaves its place, and goes to where it now belongs.
    fn freeing_joined_parts(&self, sequence: &Sequence, changes: &[Change]) -> Vec<Change> {
        let ties = self.ties.iter().map(|tie| (tie.left, tie.right));
        let before = Classes::joining(self.boxes.len(), self.ends.iter().copied().chain(ties));
        let members = before.members();
        let joins = sequence.kept_links().map(|link| (sequence.box_of(link.from), sequence.box_of(link.to)));
        let now = Classes::joining(changes.len(), joins);
        let part = |change: &Change| change.was.map(|was| (members.of(before.of[was]).len(), before.of[was]));
        let mut largest = vec![None; now.count];
        for (change, &joined) in changes.iter().zip(&now.of) {
            largest[joined] = largest[joined].max(part(change));
        }
        let free = |(change, &joined): (&Change, &usize)| {
            let stays = part(change).is_some_and(|own| own.0 > SMALL_PART || Some(own) == largest[joined]);
            Change { was: change.was.filter(|_| stays), ..*change }
        };
        changes.iter().zip(&now.of).map(free).collect()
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
