//! City-block distances between rows, which are what each pair of neighbours adds to the disorder.

use rayon::prelude::*;

use super::grid::Grid;

const LANES: usize = 8;

/// The rows in single precision, padded so that a distance is a plain run of vector instructions.
pub(super) struct CityBlock {
    cells: Vec<f32>,
    width: usize,
    pub count: usize,
    /// What a distance of 1 stands for. It is a power of two, so that whole counts stay exact.
    pub unit: f64,
}

impl CityBlock {
    pub fn new(grid: &Grid, rows: &[usize]) -> Self {
        let unit = grid.largest().max(f64::MIN_POSITIVE).log2().floor().exp2();
        let width = grid.columns().next_multiple_of(LANES).max(LANES);
        let mut cells = vec![0.0; rows.len() * width];
        for (line, row) in cells.chunks_mut(width).zip(rows) {
            line.iter_mut().zip(grid.row(*row)).for_each(|(cell, value)| *cell = (value / unit) as f32);
        }
        Self { cells, width, count: rows.len(), unit }
    }

    pub fn between(&self, a: usize, b: usize) -> f32 {
        let line = |row: usize| self.cells[row * self.width..][..self.width].as_chunks::<LANES>().0;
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

    pub fn all(&self) -> Vec<f32> {
        symmetric(self.count, |a, b| self.between(a, b))
    }
}

/// A square table, row by row, with each pair worked out once.
pub(super) fn symmetric<T: Copy + Default + Send>(
    count: usize,
    of: impl Fn(usize, usize) -> T + Sync,
) -> Vec<T> {
    let mut all = vec![T::default(); count * count];
    all.par_chunks_mut(count.max(1)).enumerate().for_each(|(a, row)| {
        row.iter_mut().enumerate().take(a + 1).for_each(|(b, cell)| *cell = of(a, b));
    });
    for a in 0..count {
        (0..a).for_each(|b| all[b * count + a] = all[a * count + b]);
    }
    all
}
