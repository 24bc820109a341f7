//! The sizes of a reorderable matrix's marks, and which of them are filled.

use ndarray::Axis;

use super::grid::{Grid, share};

/// Bertin's least ratio between the sizes of neighbouring classes. It is kept between widths, and so between areas too.
const LEAST_RATIO: f64 = 1.12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    /// The values as they are.
    Table,
    /// As shares of the largest in their row, or in their column.
    Row,
    Column,
    /// As shares of their row's total.
    Shares,
}

#[derive(Clone, Debug)]
pub struct Symbols {
    /// The values on their scale. A mark's area is in proportion to its value here.
    pub scaled: Grid,
    scale: Scale,
    means: Vec<f64>,
}

impl Symbols {
    pub fn new(grid: &Grid, scale: Scale) -> Self {
        let largest = |across| grid.0.fold_axis(across, 0.0, |most, value| value.max(*most)).to_vec();
        let units = match scale {
            Scale::Table => vec![1.0; grid.rows()],
            Scale::Row => largest(Axis(1)),
            Scale::Column => largest(Axis(0)),
            Scale::Shares => grid.totals(),
        };
        let scaled = Grid::from_fn(grid.rows(), grid.columns(), |row, column| {
            share(grid.at(row, column), units[if scale == Scale::Column { column } else { row }])
        });
        let mean = |values: &[f64]| {
            let known = values.iter().filter(|value| !value.is_nan());
            share(known.clone().sum(), known.count() as f64)
        };
        let each = |grid: &Grid| (0..grid.rows()).map(|row| mean(grid.row(row))).collect();
        let means = match scale {
            Scale::Table => vec![mean(scaled.values())],
            Scale::Row => each(&scaled),
            Scale::Column => each(&scaled.transposed()),
            Scale::Shares => {
                let whole = units.iter().sum();
                grid.transposed().totals().into_iter().map(|total| share(total, whole)).collect()
            }
        };
        Self { scaled, scale, means }
    }

    /// The mean that a cell is compared with: of its table, row or column; for shares, its column's share of all.
    pub fn mean_at(&self, row: usize, column: usize) -> f64 {
        self.means[match self.scale {
            Scale::Table => 0,
            Scale::Row => row,
            Scale::Column | Scale::Shares => column,
        }]
    }

    pub fn is_above_mean(&self, row: usize, column: usize) -> bool {
        self.scaled.at(row, column) > self.mean_at(row, column) * (1.0 + 1e-12)
    }
}

/// Range-graded classes: ranges of values, each drawn at the size of its upper end.
#[derive(Clone, Debug, PartialEq)]
pub struct Grades {
    /// The upper end of each class, and its mark's area as a share of the largest.
    pub classes: Vec<(f64, f64)>,
}

impl Grades {
    /// A class for each of the rising `limits`. `sides` is how many ways a mark grows: 1 for bars, 2 for circles.
    pub fn new(limits: &[f64], sides: i32) -> Self {
        let mut classes: Vec<(f64, f64)> = Vec::new();
        // From the top down, where classes of one width come too close in size and must be drawn apart.
        for limit in limits.iter().rev().filter(|limit| **limit > 0.0) {
            let allowed = classes.last().map_or(1.0, |(_, above)| above / LEAST_RATIO.powi(sides));
            classes.push((*limit, (limit / limits[limits.len() - 1]).min(allowed)));
        }
        classes.reverse();
        Self { classes }
    }

    pub fn size_of(&self, value: f64) -> f64 {
        let class = self.classes.iter().find(|(limit, _)| value <= limit * (1.0 + 1e-12));
        if value > 0.0 { class.map_or(1.0, |(_, size)| *size) } else { value }
    }
}
