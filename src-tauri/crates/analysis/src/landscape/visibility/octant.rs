//! An eighth of the view, swept outwards a step at a time. At step `i` it holds the cells 0 to `i` to one side.
//!
//! Along one sight line distance is in proportion to the step, so slopes are compared as height over step.

use super::Sight;
use crate::landscape::Frame;

pub(super) struct Octant {
    /// The axis of the steps: 0 is along a row.
    pub major: usize,
    /// The direction of the steps, and of the side.
    pub signs: [isize; 2],
    /// The size of a cell along the steps, and to the side.
    pub cell: [f64; 2],
    /// For each step from 0, the last cell to the side that is within the radius.
    pub widths: Vec<usize>,
}

impl Octant {
    pub fn all(frame: &Frame, sight: &Sight) -> Vec<Self> {
        let size = [frame.columns, frame.rows];
        let octant = |at: usize| {
            let major = at & 1;
            let cell = [frame.cell[major], frame.cell[1 - major]];
            let within = |step: usize, side: usize| {
                sight.reaches((step as f64 * cell[0]).powi(2) + (side as f64 * cell[1]).powi(2))
            };
            let width = |step: usize| {
                let room = (sight.radius.powi(2) - (step as f64 * cell[0]).powi(2)).max(0.0).sqrt() / cell[1];
                let most = (room as usize).saturating_add(1).min(step).min(size[1 - major].saturating_sub(1));
                (0..=most).rev().find(|side| within(step, *side))
            };
            let signs = [at & 2, at & 4].map(|bit| if bit == 0 { 1 } else { -1 });
            Self { major, signs, cell, widths: (0..size[major]).map_while(width).collect() }
        };
        (0..8).map(octant).collect()
    }

    /// The cells of a step that this octant answers for: an axis or a diagonal is shared, and belongs to one.
    #[inline(always)]
    pub fn own(&self, step: usize) -> std::ops::Range<usize> {
        usize::from(self.signs[1] < 0)..(self.widths[step] + 1).min(step + 1 - self.major)
    }

    /// How many steps, and cells to the side, stay in the frame for any observer in a block of cells.
    pub fn room(&self, frame: &Frame, first: [usize; 2], last: [usize; 2]) -> [usize; 2] {
        let size = [frame.columns, frame.rows];
        let room =
            |axis: usize, sign: isize| if sign > 0 { size[axis] - 1 - first[axis] } else { last[axis] };
        let steps = room(self.major, self.signs[0]).min(self.widths.len().saturating_sub(1));
        [steps, room(1 - self.major, self.signs[1])]
    }

    /// How far a step, and a move to the side, go in an array with rows of this length.
    pub fn strides(&self, row: usize) -> [isize; 2] {
        let along = [1, row as isize];
        [along[self.major] * self.signs[0], along[1 - self.major] * self.signs[1]]
    }
}
