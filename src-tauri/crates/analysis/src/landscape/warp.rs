//! From the cells of one grid to positions in another: exact on a mesh, and linear between.

use ndarray::Array2;
use rayon::prelude::*;

use super::{Frame, Grid, Point};

const STEPS: usize = 48;

pub struct Warp {
    frame: Frame,
    mesh: Array2<[f64; 2]>,
}

impl Warp {
    /// `into_source` moves a point from the system of `frame` to that of `source`, where it can.
    pub fn new(frame: Frame, source: &Frame, into_source: impl Fn(Point) -> Option<Point>) -> Self {
        let node = |(down, across): (usize, usize)| {
            let [across, down] = [across, down].map(|step| step as f64 / STEPS as f64);
            into_source(frame.point_at([across * frame.columns as f64, down * frame.rows as f64]))
                .map_or([f64::NAN; 2], |point| source.position_of(point))
        };
        Self { frame, mesh: Array2::from_shape_fn((STEPS + 1, STEPS + 1), node) }
    }

    /// Where the centres of a row's cells fall in the source.
    pub fn row(&self, row: usize) -> impl Iterator<Item = [f64; 2]> {
        let mix = |a: [f64; 2], b: [f64; 2], share: f64| {
            [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share]
        };
        let down = (row as f64 + 0.5) / self.frame.rows as f64 * STEPS as f64;
        let above = down as usize;
        let nodes: [[f64; 2]; STEPS + 1] =
            std::array::from_fn(|at| mix(self.mesh[[above, at]], self.mesh[[above + 1, at]], down.fract()));
        let step = STEPS as f64 / self.frame.columns as f64;
        (0..self.frame.columns).map(move |column| {
            let across = (column as f64 + 0.5) * step;
            let left = across as usize;
            mix(nodes[left], nodes[left + 1], across - left as f64)
        })
    }

    /// How many of the source's cells one cell spans, in the middle.
    pub(super) fn stride(&self) -> f64 {
        let [here, next] = [0, 1].map(|step| self.mesh[[STEPS / 2, STEPS / 2 + step]]);
        (next[0] - here[0]).hypot(next[1] - here[1]) * STEPS as f64 / self.frame.columns as f64
    }

    /// The source on this frame: interpolated if `smooth`, and otherwise from the nearest cell.
    pub fn resample(&self, source: &Grid, smooth: bool) -> Grid {
        let mut grid = Grid::filled(self.frame, 0.0);
        grid.par_rows_mut().for_each(|(row, values)| {
            for (value, position) in values.iter_mut().zip(self.row(row)) {
                *value = if smooth { source.smooth(position) } else { source.nearest(position) };
            }
        });
        grid
    }
}
