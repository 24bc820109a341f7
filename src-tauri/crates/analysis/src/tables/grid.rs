//! A table of numbers, in which a cell may be missing.

use petgraph::unionfind::UnionFind;

/// Cells are held row by row, and a missing one is NaN.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    rows: usize,
    columns: usize,
    values: Vec<f64>,
}

/// Some of a table's rows and columns, in an order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Order {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

impl Order {
    pub fn given(grid: &Grid) -> Self {
        Self { rows: (0..grid.rows).collect(), columns: (0..grid.columns).collect() }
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
        assert_eq!(rows * columns, values.len());
        Self { rows, columns, values }
    }

    pub fn from_fn(rows: usize, columns: usize, cell: impl Fn(usize, usize) -> f64) -> Self {
        let mut values = Vec::with_capacity(rows * columns);
        (0..rows).for_each(|row| values.extend((0..columns).map(|column| cell(row, column))));
        Self { rows, columns, values }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn values(&self) -> &[f64] {
        &self.values
    }

    pub fn at(&self, row: usize, column: usize) -> f64 {
        self.values[row * self.columns + column]
    }

    pub fn row(&self, row: usize) -> &[f64] {
        &self.values[row * self.columns..][..self.columns]
    }

    pub fn picked(&self, Order { rows, columns }: &Order) -> Self {
        Self::from_fn(rows.len(), columns.len(), |row, column| self.at(rows[row], columns[column]))
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |row, column| self.at(column, row))
    }

    /// The sum of each row's known cells.
    pub fn totals(&self) -> Vec<f64> {
        (0..self.rows).map(|row| self.row(row).iter().copied().map(or_zero).sum()).collect()
    }

    pub fn largest(&self) -> f64 {
        self.values.iter().copied().fold(0.0, f64::max)
    }

    pub fn has_missing(&self) -> bool {
        self.values.iter().any(|value| value.is_nan())
    }

    /// The rows and columns that hold something.
    pub fn occupied(&self) -> Order {
        let holds = |row: usize, column: usize| self.at(row, column) > 0.0;
        Order {
            rows: (0..self.rows).filter(|row| (0..self.columns).any(|column| holds(*row, column))).collect(),
            columns: (0..self.columns)
                .filter(|column| (0..self.rows).any(|row| holds(row, *column)))
                .collect(),
        }
    }

    /// The parts that share no row and no column, in the order of their first rows. Empty lines are in none.
    pub fn blocks(&self) -> Vec<Order> {
        let mut joined = UnionFind::<usize>::new(self.rows + self.columns);
        for (at, _) in self.values.iter().enumerate().filter(|(_, value)| **value > 0.0) {
            joined.union(at / self.columns, self.rows + at % self.columns);
        }
        let (roots, occupied) = (joined.into_labeling(), self.occupied());
        let (mut blocks, mut block_of) = (Vec::<Order>::new(), vec![None; roots.len()]);
        for row in occupied.rows {
            let block = *block_of[roots[row]].get_or_insert(blocks.len());
            blocks.resize_with(blocks.len().max(block + 1), Order::default);
            blocks[block].rows.push(row);
        }
        for column in occupied.columns {
            if let Some(block) = block_of[roots[self.rows + column]] {
                blocks[block].columns.push(column);
            }
        }
        blocks
    }
}
