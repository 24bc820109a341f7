//! How alike each two rows are. A class that is missing in either row is left out of their comparison.

use super::grid::{Grid, share};
use crate::arrays::symmetric;

/// Brainerd and Robinson's index, from 0 to 1: one less half the differences between the rows' shares.
pub fn brainerd_robinson(grid: &Grid) -> Grid {
    let totals = grid.totals();
    let shares =
        Grid::from_fn(grid.rows(), grid.columns(), |row, column| share(grid.at(row, column), totals[row]));
    let is_whole: Vec<bool> =
        (0..grid.rows()).map(|row| !grid.row(row).iter().any(|value| value.is_nan())).collect();
    between_rows(grid, 1.0, |a, b| {
        let differences = if is_whole[a] && is_whole[b] && totals[a].min(totals[b]) > 0.0 {
            shares.row(a).iter().zip(shares.row(b)).map(|(a, b)| (a - b).abs()).sum()
        } else {
            let sums = known(grid, a, b).fold([0.0; 2], |sums, (a, b)| [sums[0] + a, sums[1] + b]);
            let each = known(grid, a, b).map(|(a, b)| (a / sums[0] - b / sums[1]).abs());
            if sums.contains(&0.0) { 2.0 } else { each.sum::<f64>() }
        };
        // Rounding must not part equal profiles, or join those that share nothing.
        ((1.0 - differences / 2.0) * 1e12).round().max(0.0) / 1e12 + 0.0
    })
}

/// The share of the classes present in either row that are present in both.
pub fn jaccard(grid: &Grid) -> Grid {
    between_rows(grid, 1.0, |a, b| {
        let either = known(grid, a, b).filter(|(a, b)| *a > 0.0 || *b > 0.0).count();
        share(in_both(grid, a, b), either as f64)
    })
}

/// The one-mode projection: how many classes each two rows have in common.
pub fn shared_classes(grid: &Grid) -> Grid {
    between_rows(grid, 0.0, |a, b| in_both(grid, a, b))
}

fn known(grid: &Grid, a: usize, b: usize) -> impl Iterator<Item = (f64, f64)> {
    grid.row(a).iter().copied().zip(grid.row(b).iter().copied()).filter(|(a, b)| !a.is_nan() && !b.is_nan())
}

fn in_both(grid: &Grid, a: usize, b: usize) -> f64 {
    grid.row(a).iter().zip(grid.row(b)).filter(|(a, b)| (**a > 0.0) & (**b > 0.0)).count() as f64
}

fn between_rows(grid: &Grid, with_itself: f64, of: impl Fn(usize, usize) -> f64 + Sync) -> Grid {
    Grid(symmetric(grid.rows(), |a, b| if a == b { with_itself } else { of(a, b) }))
}
