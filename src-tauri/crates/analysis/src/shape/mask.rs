//! Marked pixels, and the regions that they enclose.

use ndarray::{Array2, ArrayView2, s};

use super::picture::spread;
use crate::arrays::{flat, flat_mut};

/// Clear pixels all round, so that the outside is one region and marks have room to grow.
const MARGIN: usize = 8;

#[derive(Clone)]
pub(super) struct Mask {
    cells: Array2<bool>,
}

/// Pixels that hang together by their sides.
pub(super) struct Region {
    /// Its topmost, leftmost cell.
    first: usize,
    pub area: usize,
}

impl Mask {
    /// The marks that are at least `inset` from the edge of the picture.
    pub fn new(marks: ArrayView2<bool>, inset: usize) -> Self {
        let (height, width) = marks.dim();
        let mut cells = Array2::from_elem((height + 2 * MARGIN, width + 2 * MARGIN), false);
        let inner = s![inset..height - inset, inset..width - inset];
        cells.slice_mut(s![MARGIN.., MARGIN..]).slice_mut(inner).assign(&marks.slice(inner));
        Self { cells }
    }

    pub fn area(&self) -> usize {
        flat(&self.cells).iter().filter(|cell| **cell).count()
    }

    pub fn grown(self, steps: usize) -> Self {
        self.repeated(steps.min(MARGIN - 1), |a, b, c| a | b | c)
    }

    pub fn shrunk(self, steps: usize) -> Self {
        self.repeated(steps.min(MARGIN - 1), |a, b, c| a & b & c)
    }

    fn repeated(mut self, steps: usize, combine: impl Fn(bool, bool, bool) -> bool) -> Self {
        (0..steps).for_each(|_| self.cells = spread(&self.cells, &combine));
        self
    }

    /// With everything marked that cannot be reached from outside.
    pub fn filled(mut self) -> Self {
        let mut enclosed = !&self.cells;
        flood(flat_mut(&mut enclosed), self.cells.ncols(), 0);
        self.cells |= &enclosed;
        self
    }

    /// The largest first.
    pub fn regions(&self) -> Vec<Region> {
        let mut left = flat(&self.cells).to_vec();
        let mut regions = Vec::new();
        for first in 0..left.len() {
            if left[first] {
                regions.push(Region { first, area: flood(&mut left, self.cells.ncols(), first) });
            }
        }
        regions.sort_by_key(|region| std::cmp::Reverse(region.area));
        regions
    }

    /// The middles of the pixel sides round a region, clockwise, in the picture's pixels.
    pub fn boundary(&self, region: &Region) -> Vec<[f32; 2]> {
        const HEADINGS: [[isize; 2]; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
        let (cells, width) = (flat(&self.cells), self.cells.ncols());
        let step = |cell: usize, heading: usize| {
            let [x, y] = HEADINGS[heading % 4];
            cell.wrapping_add_signed(x + y * width as isize)
        };
        let (mut cell, mut heading) = (region.first, 0);
        let mut points = Vec::new();
        loop {
            let outwards = HEADINGS[(heading + 3) % 4];
            let centre = [cell % width, cell / width].map(|at| at as f32 - MARGIN as f32 + 0.5);
            points.push([0, 1].map(|axis| centre[axis] + outwards[axis] as f32 / 2.0));
            let ahead = step(cell, heading);
            let round_the_corner = step(ahead, heading + 3);
            (cell, heading) = match (cells[ahead], cells[round_the_corner]) {
                (false, _) => (cell, (heading + 1) % 4),
                (true, false) => (ahead, heading),
                (true, true) => (round_the_corner, (heading + 3) % 4),
            };
            if (cell, heading) == (region.first, 0) {
                return points;
            }
        }
    }
}

/// Clears the set cells that hang together with `start`, a run at a time, and counts them.
fn flood(cells: &mut [bool], width: usize, start: usize) -> usize {
    let (mut seeds, mut count) = (vec![start], 0);
    while let Some(seed) = seeds.pop() {
        if !cells[seed] {
            continue;
        }
        let row = seed - seed % width;
        let from = seed - cells[row..seed].iter().rev().take_while(|cell| **cell).count();
        let to = seed + cells[seed..row + width].iter().take_while(|cell| **cell).count();
        cells[from..to].fill(false);
        count += to - from;
        for beside in
            [from.checked_sub(width), Some(from + width).filter(|at| *at < cells.len())].into_iter().flatten()
        {
            let mut before = false;
            for (offset, &cell) in cells[beside..beside + to - from].iter().enumerate() {
                if cell && !before {
                    seeds.push(beside + offset);
                }
                before = cell;
            }
        }
    }
    count
}
