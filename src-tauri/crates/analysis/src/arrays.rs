//! Arrays in row order, and their cells as slices for the loops that must be vectorised.

use ndarray::{Array2, parallel::prelude::*};

/// # Panics
/// If there is not a value for each cell.
pub(crate) fn from_rows<T>(rows_and_columns: (usize, usize), cells: Vec<T>) -> Array2<T> {
    Array2::from_shape_vec(rows_and_columns, cells).expect("there is a value for each cell")
}

#[inline]
pub(crate) fn flat<T>(array: &Array2<T>) -> &[T] {
    array.as_slice().expect("it is in row order")
}

#[inline]
pub(crate) fn flat_mut<T>(array: &mut Array2<T>) -> &mut [T] {
    array.as_slice_mut().expect("it is in row order")
}

#[inline]
pub(crate) fn row<T>(array: &Array2<T>, row: usize) -> &[T] {
    array.row(row).to_slice().expect("it is in row order")
}

/// A square table with each pair worked out once, the later of the two first.
pub(crate) fn symmetric<T>(count: usize, of: impl Fn(usize, usize) -> T + Sync) -> Array2<T>
where
    T: Copy + Default + Send + Sync,
{
    let mut all = Array2::default((count, count));
    all.outer_iter_mut().into_par_iter().enumerate().for_each(|(a, row)| {
        row.into_slice()
            .unwrap_or_default()
            .iter_mut()
            .enumerate()
            .take(a + 1)
            .for_each(|(b, cell)| *cell = of(a, b));
    });
    let cells = flat_mut(&mut all);
    for a in 0..count {
        (0..a).for_each(|b| cells[b * count + a] = cells[a * count + b]);
    }
    all
}
