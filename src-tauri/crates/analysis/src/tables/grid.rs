//! A table of numbers, in which a cell may be missing.

use ndarray::{Array2, ArrayView1, Axis};
use petgraph::unionfind::UnionFind;

use crate::arrays;

/// Cells are held row by row, and a missing one is NaN.
#[derive(Clone, Debug, Default)]
pub struct Grid(pub(super) Array2<f64>);

/// Some of a table's rows and columns, in an order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Order {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

impl Order {
    pub fn given(grid: &Grid) -> Self {
        Self { rows: (0..grid.rows()).collect(), columns: (0..grid.columns()).collect() }
    }
}

pub(super) fn or_zero(value: f64) -> f64 {
    if value.is_nan() { 0.0 } else { value }
}

/// A quotient that is 0 where there is nothing to divide by.
pub(super) fn share(part: f64, whole: f64) -> f64 {
    part / if whole > 0.0 { whole } else { f64::INFINITY }
}

/// The places of `keys` from the least to the greatest. Equal ones keep their order.
pub(super) fn ascending(keys: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_by(|a, b| keys[*a].total_cmp(&keys[*b]));
    order
}

impl Grid {
    /// # Panics
    /// If there is not a value for each cell.
    pub fn new(rows: usize, columns: usize, values: Vec<f64>) -> Self {
        Self(arrays::from_rows((rows, columns), values))
    }

    pub fn from_fn(rows: usize, columns: usize, cell: impl Fn(usize, usize) -> f64) -> Self {
        Self(Array2::from_shape_fn((rows, columns), |(row, column)| cell(row, column)))
    }

    pub fn rows(&self) -> usize {
        self.0.nrows()
    }

    pub fn columns(&self) -> usize {
        self.0.ncols()
    }

    pub fn values(&self) -> &[f64] {
        arrays::flat(&self.0)
    }

    pub fn at(&self, row: usize, column: usize) -> f64 {
        self.0[[row, column]]
    }

    pub fn row(&self, row: usize) -> &[f64] {
        arrays::row(&self.0, row)
    }

    pub fn picked(&self, Order { rows, columns }: &Order) -> Self {
        Self::from_fn(rows.len(), columns.len(), |row, column| self.at(rows[row], columns[column]))
    }

    pub fn transposed(&self) -> Self {
        Self(self.0.t().as_standard_layout().into_owned())
    }

    /// The sum of each row's known cells.
    pub fn totals(&self) -> Vec<f64> {
        self.0.outer_iter().map(|row| row.iter().copied().map(or_zero).sum()).collect()
    }

    pub fn largest(&self) -> f64 {
        self.0.fold(0.0, |most, value| value.max(most))
    }

    pub fn has_missing(&self) -> bool {
        self.values().iter().any(|value| value.is_nan())
    }

    /// The rows and columns that hold something.
    pub fn occupied(&self) -> Order {
        let holds = |line: ArrayView1<f64>| line.iter().any(|value| *value > 0.0);
        let along = |axis| {
            self.0.axis_iter(axis).zip(0..).filter(|(line, _)| holds(*line)).map(|(_, at)| at).collect()
        };
        Order { rows: along(Axis(0)), columns: along(Axis(1)) }
    }

    /// The parts that share no row and no column, in the order of their first rows. Empty lines are in none.
    pub fn blocks(&self) -> Vec<Order> {
        let mut joined = UnionFind::<usize>::new(self.rows() + self.columns());
        for ((row, column), _) in self.0.indexed_iter().filter(|(_, value)| **value > 0.0) {
            joined.union(row, self.rows() + column);
        }
        let (roots, occupied) = (joined.into_labeling(), self.occupied());
        let (mut blocks, mut block_of) = (Vec::<Order>::new(), vec![None; roots.len()]);
        for row in occupied.rows {
            let block = *block_of[roots[row]].get_or_insert(blocks.len());
            blocks.resize_with(blocks.len().max(block + 1), Order::default);
            blocks[block].rows.push(row);
        }
        for column in occupied.columns {
            if let Some(block) = block_of[roots[self.rows() + column]] {
                blocks[block].columns.push(column);
            }
        }
        blocks
    }
}
