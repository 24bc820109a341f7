//! Cells in rows from the north.

use geo::Rect;
use ndarray::ArrayView2;
use rayon::prelude::*;

/// East and north.
pub type Point = [f64; 2];

/// Where a grid lies.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Frame {
    pub columns: usize,
    pub rows: usize,
    /// The outer corner of the north-western cell.
    pub corner: Point,
    /// A cell's width and height.
    pub cell: [f64; 2],
}

impl Frame {
    pub fn cells(&self) -> usize {
        self.columns.saturating_mul(self.rows)
    }

    pub fn rect(&self) -> Rect {
        Rect::new(self.corner, self.point_at([self.columns as f64, self.rows as f64]))
    }

    /// The same as west, south, east and north.
    pub fn bounds(&self) -> [f64; 4] {
        let [east, south] = self.point_at([self.columns as f64, self.rows as f64]);
        [self.corner[0], south, east, self.corner[1]]
    }

    /// A point in columns and rows from the corner; a cell's centre is at a half.
    pub fn position_of(&self, [x, y]: Point) -> [f64; 2] {
        [(x - self.corner[0]) / self.cell[0], (self.corner[1] - y) / self.cell[1]]
    }

    pub fn point_at(&self, [column, row]: [f64; 2]) -> Point {
        [self.corner[0] + column * self.cell[0], self.corner[1] - row * self.cell[1]]
    }

    /// The column and row that hold a point.
    pub fn cell_of(&self, point: Point) -> Option<[usize; 2]> {
        self.cell_at(self.position_of(point))
    }

    #[inline]
    fn cell_at(&self, [column, row]: [f64; 2]) -> Option<[usize; 2]> {
        (column >= 0.0 && row >= 0.0 && column < self.columns as f64 && row < self.rows as f64)
            .then_some([column as usize, row as usize])
    }
}

/// A raster. Work on whole rows, columns or rasters goes through [`Grid::view`].
#[derive(Debug, Clone, PartialEq)]
pub struct Grid {
    pub frame: Frame,
    /// Row by row. NaN is no data.
    pub values: Vec<f32>,
}

/// What programs write for "no data", and then fail to declare.
const STAND_INS: [f32; 12] = [
    -99.0,
    -999.0,
    -9999.0,
    -99999.0,
    -999999.0,
    -32767.0,
    -32768.0,
    -2147483648.0,
    9999.0,
    32767.0,
    65535.0,
    99999.0,
];

impl Grid {
    pub(super) fn filled(frame: Frame, value: f32) -> Self {
        Self { frame, values: vec![value; frame.cells()] }
    }

    /// By row and then column.
    ///
    /// # Panics
    /// If there is not a value for each cell of the frame.
    pub fn view(&self) -> ArrayView2<'_, f32> {
        ArrayView2::from_shape((self.frame.rows, self.frame.columns), &self.values)
            .expect("each cell has a value")
    }

    /// Numbered rows as slices, for loops that must be vectorised.
    pub(super) fn par_rows_mut(&mut self) -> impl ParallelIterator<Item = (usize, &mut [f32])> {
        self.values.par_chunks_mut(self.frame.columns.max(1)).enumerate()
    }

    #[inline]
    pub fn at(&self, [column, row]: [usize; 2]) -> f32 {
        self.values[row * self.frame.columns + column]
    }

    /// The value of the cell that holds a point.
    pub fn value_at(&self, point: Point) -> Option<f32> {
        Some(self.nearest(self.frame.position_of(point))).filter(|value| !value.is_nan())
    }

    #[inline]
    pub(super) fn nearest(&self, position: [f64; 2]) -> f32 {
        self.frame.cell_at(position).map_or(f32::NAN, |cell| self.at(cell))
    }

    /// Bilinear between cell centres; beside a gap, the cell's own value.
    #[inline]
    pub(super) fn smooth(&self, position: [f64; 2]) -> f32 {
        self.smooth_as(position, |value| value)
    }

    /// The same of the values as `read` has them.
    #[inline]
    pub(super) fn smooth_as(&self, position: [f64; 2], read: impl Fn(f32) -> f32) -> f32 {
        let Some(own) = self.frame.cell_at(position) else { return f32::NAN };
        let [x, y] = position.map(|along| (along - 0.5).max(0.0));
        let (left, top) = (x as usize, y as usize);
        let (right, bottom) = ((left + 1).min(self.frame.columns - 1), (top + 1).min(self.frame.rows - 1));
        let mix = |a: f32, b: f32, share: f64| a + (b - a) * share as f32;
        let along = |row| mix(read(self.at([left, row])), read(self.at([right, row])), x - left as f64);
        let value = mix(along(top), along(bottom), y - top as f64);
        if value.is_nan() { read(self.at(own)) } else { value }
    }

    /// The lowest and highest values, if there are any.
    pub fn range(&self) -> Option<[f32; 2]> {
        range_of(self.values.iter().copied())
    }

    /// Makes a value no data, and says how many cells had it.
    pub fn blank(&mut self, value: f32) -> usize {
        self.values.iter_mut().filter(|own| **own == value).map(|own| *own = f32::NAN).count()
    }

    /// A value that probably stands for no data, and how many cells have it: a customary one at an end of the range,
    /// which is either far from all the others or far commoner than those near it.
    pub fn likely_no_data(&self) -> Option<(f32, usize)> {
        self.range()?.into_iter().filter(|end| STAND_INS.contains(end)).find_map(|end| {
            let others = || self.values.iter().copied().filter(|value| *value != end);
            let [low, high] = range_of(others())?;
            let count = self.values.iter().filter(|value| **value == end).count();
            let near = others().filter(|value| (value - end).abs() <= 0.02 * (high - low)).count();
            (count > 3 * near).then_some((end, count))
        })
    }

    /// The values below which these shares of the data lie, from an even sample of a large grid.
    pub fn quantiles(&self, shares: &[f64]) -> Vec<f32> {
        const SAMPLE: usize = 200_000;
        let step = (self.values.len() / SAMPLE) | 1;
        let mut known: Vec<f32> = self.values.iter().step_by(step).copied().filter(|v| !v.is_nan()).collect();
        shares.iter().filter_map(|share| quantile(&mut known, *share)).collect()
    }
}

fn range_of(values: impl Iterator<Item = f32>) -> Option<[f32; 2]> {
    let [low, high] =
        values.fold([f32::INFINITY, f32::NEG_INFINITY], |[low, high], v| [low.min(v), high.max(v)]);
    (low <= high).then_some([low, high])
}

/// The least value that at least this share of them do not exceed.
pub(super) fn quantile(values: &mut [f32], share: f64) -> Option<f32> {
    let rank =
        ((values.len() as f64 * share).ceil() as usize).saturating_sub(1).min(values.len().checked_sub(1)?);
    Some(*values.select_nth_unstable_by(rank, f32::total_cmp).1)
}
