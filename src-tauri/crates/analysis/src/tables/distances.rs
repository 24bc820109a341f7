//! City-block distances between rows, which are what each pair of neighbours adds to the disorder.

use ndarray::Array2;

use super::grid::Grid;
use crate::arrays::{row, symmetric};

const LANES: usize = 8;

/// The rows in single precision, padded so that a distance is a plain run of vector instructions.
pub(super) struct CityBlock {
    cells: Array2<f32>,
    pub count: usize,
    /// What a distance of 1 stands for. It is a power of two, so that whole counts stay exact.
    pub unit: f64,
}

impl CityBlock {
    pub fn new(grid: &Grid, rows: &[usize]) -> Self {
        let unit = grid.largest().max(f64::MIN_POSITIVE).log2().floor().exp2();
        let width = grid.columns().next_multiple_of(LANES).max(LANES);
        let mut cells = Array2::zeros((rows.len(), width));
        for (mut line, row) in cells.outer_iter_mut().zip(rows) {
            line.iter_mut().zip(grid.row(*row)).for_each(|(cell, value)| *cell = (value / unit) as f32);
        }
        Self { cells, count: rows.len(), unit }
    }

    pub fn between(&self, a: usize, b: usize) -> f32 {
        let line = |at: usize| row(&self.cells, at).as_chunks::<LANES>().0;
        let mut sums = [0.0_f32; LANES];
        for (a, b) in line(a).iter().zip(line(b)) {
            for lane in 0..LANES {
                let step = (a[lane] - b[lane]).abs();
                // False for a missing cell.
                sums[lane] += if step > 0.0 { step } else { 0.0 };
            }
        }
        sums.iter().sum()
    }

    pub fn all(&self) -> Array2<f32> {
        symmetric(self.count, |a, b| self.between(a, b))
    }
}
