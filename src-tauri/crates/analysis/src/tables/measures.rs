//! How well a table is ordered: equations 8.4 and 8.5 of Adams (1991).

use super::grid::{Grid, or_zero, share};

/// The sum of the differences between cells that touch. A missing cell differs from nothing.
pub fn disorder(grid: &Grid) -> f64 {
    let between = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| or_zero((a - b).abs())).sum::<f64>();
    let along =
        (0..grid.rows()).map(|row| between(grid.row(row), grid.row(row).get(1..).unwrap_or_default()));
    let down = (1..grid.rows()).map(|row| between(grid.row(row - 1), grid.row(row)));
    along.chain(down).fold(0.0, |sum, part| sum + part)
}

/// Goodman and Kruskal's gamma: 1 if all lies along the falling diagonal, and 0 if no pair of cells can tell.
pub fn gamma(grid: &Grid) -> f64 {
    let (mut agreements, mut disagreements, unit) = (0.0, 0.0, grid.largest());
    let mut above = vec![0.0; grid.columns()];
    for row in 0..grid.rows() {
        let cells = || grid.row(row).iter().map(|value| share(or_zero(*value), unit));
        let pairs =
            |(sum, passed): (f64, f64), (value, above): (f64, &f64)| (sum + value * passed, passed + above);
        agreements += cells().zip(&above).fold((0.0, 0.0), pairs).0;
        disagreements += cells().zip(&above).rev().fold((0.0, 0.0), pairs).0;
        above.iter_mut().zip(cells()).for_each(|(above, value)| *above += value);
    }
    share(agreements - disagreements, agreements + disagreements)
}
