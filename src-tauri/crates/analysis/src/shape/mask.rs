//! Marked pixels, and the regions that they enclose.

use super::raster::spread;

/// Clear pixels all round, so that the outside is one region and marks have room to grow.
const MARGIN: usize = 8;

#[derive(Clone)]
pub(super) struct Mask {
    width: usize,
    cells: Vec<bool>,
}

/// Pixels that hang together by their sides.
pub(super) struct Region {
    /// Its topmost, leftmost cell.
    first: usize,
    pub area: usize,
}

impl Mask {
    pub fn new(width: usize, height: usize, marked: impl Fn(usize, usize) -> bool) -> Self {
        let stride = width + 2 * MARGIN;
        let mut cells = vec![false; stride * (height + 2 * MARGIN)];
        for (y, row) in cells.chunks_exact_mut(stride).skip(MARGIN).take(height).enumerate() {
            row[MARGIN..][..width].iter_mut().enumerate().for_each(|(x, cell)| *cell = marked(x, y));
        }
        Self { width: stride, cells }
    }

    pub fn area(&self) -> usize {
        self.cells.iter().filter(|cell| **cell).count()
    }

    pub fn grown(self, steps: usize) -> Self {
        self.repeated(steps.min(MARGIN - 1), |a, b, c| a | b | c)
    }

    pub fn shrunk(self, steps: usize) -> Self {
        self.repeated(steps.min(MARGIN - 1), |a, b, c| a & b & c)
    }

    fn repeated(mut self, steps: usize, combine: impl Fn(bool, bool, bool) -> bool) -> Self {
        (0..steps).for_each(|_| self.cells = spread(&self.cells, self.width, &combine));
        self
    }

    /// With everything marked that cannot be reached from outside.
    pub fn filled(mut self) -> Self {
        let mut unreached: Vec<bool> = self.cells.iter().map(|cell| !cell).collect();
        flood(&mut unreached, self.width, 0);
        self.cells.iter_mut().zip(unreached).for_each(|(cell, enclosed)| *cell |= enclosed);
        self
    }

    /// The largest first.
    pub fn regions(&self) -> Vec<Region> {
        let mut left = self.cells.clone();
        let mut regions = Vec::new();
        for first in 0..left.len() {
            if left[first] {
                regions.push(Region { first, area: flood(&mut left, self.width, first) });
            }
        }
        regions.sort_by_key(|region| std::cmp::Reverse(region.area));
        regions
    }

    /// The middles of the pixel sides round a region, clockwise, in the picture's pixels.
    pub fn boundary(&self, region: &Region) -> Vec<[f32; 2]> {
        const HEADINGS: [[isize; 2]; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
        let step = |cell: usize, heading: usize| {
            let [x, y] = HEADINGS[heading % 4];
            cell.wrapping_add_signed(x + y * self.width as isize)
        };
        let (mut cell, mut heading) = (region.first, 0);
        let mut points = Vec::new();
        loop {
            let outwards = HEADINGS[(heading + 3) % 4];
            let centre = [cell % self.width, cell / self.width].map(|at| at as f32 - MARGIN as f32 + 0.5);
            points.push([0, 1].map(|axis| centre[axis] + outwards[axis] as f32 / 2.0));
            let ahead = step(cell, heading);
            let round_the_corner = step(ahead, heading + 3);
            (cell, heading) = match (self.cells[ahead], self.cells[round_the_corner]) {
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
