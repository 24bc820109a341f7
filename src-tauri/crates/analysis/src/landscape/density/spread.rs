//! Adds kernels up on a grid.
//!
//! A kernel that is many cells wide is smooth, so in a large job it is summed on a coarser grid and interpolated.
//! That keeps its volume, and makes the time nearly independent of the bandwidth. It moves no value of a circle or an
//! ellipse by more than 1% of its peak, and none of a polygon by more than 6%, along the ridges to its corners.

use std::collections::BTreeMap;

use geo::{BoundingRect, Coord, LineString};
use ndarray::Array2;
use rayon::prelude::*;

use super::kernel::{CHUNK, Kernel, Patch};
use crate::arrays;
use crate::landscape::{
    Cancelled, Frame, Grid, Watcher,
    progress::Progress,
    vectors::{Work, widest},
};

/// A job of fewer cells than this, over all its kernels, is done cell by cell.
const SMALL_JOB: f64 = 5e7;
/// A coarser grid still has at least so many nodes from a kernel's centre to its rim.
const FEWEST_NODES: f64 = 11.0;
/// Kernels are worked out about so many cells at a time, which stay in the cache until they are added.
const BATCH: f64 = 1e5;

/// The grid of square cells, on multiples of their size, that holds all these kernels whole. It may be far too large.
pub fn covering(kernels: &[Kernel], cell: f64) -> Frame {
    let corners = kernels.iter().flat_map(|Kernel { centre, extent, narrowest, .. }| {
        let margin = Coord::from([narrowest / FEWEST_NODES + cell; 2]);
        [*centre + extent.min() - margin, *centre + extent.max() + margin]
    });
    let bounds = LineString::from_iter(corners).bounding_rect();
    let [(west, south), (east, north)] =
        bounds.map(|all| [all.min().x_y(), all.max().x_y()]).unwrap_or_default();
    let corner = [(west / cell).floor() * cell, (north / cell).ceil() * cell];
    let [columns, rows] = [east - corner[0], corner[1] - south].map(|length| (length / cell).ceil() as usize);
    Frame { columns, rows, corner, cell: [cell; 2] }
}

/// Weight for each square metre, on a frame from [`covering`] these kernels or more.
pub fn density(kernels: &[&Kernel], frame: Frame, watcher: Watcher) -> Result<Grid, Cancelled> {
    let cell = frame.cell[0];
    let is_large = kernels.iter().map(|kernel| kernel.area).sum::<f64>() / (cell * cell) > SMALL_JOB;
    let mut levels: BTreeMap<usize, Vec<&Kernel>> = BTreeMap::new();
    for kernel in kernels {
        let factor = (kernel.narrowest / cell / FEWEST_NODES) as usize;
        // Only three leading bits are kept, so that kernels of many sizes share a few grids.
        let dropped = factor.max(1).ilog2().saturating_sub(2);
        levels
            .entry(if is_large { (factor >> dropped << dropped).max(1) } else { 1 })
            .or_default()
            .push(kernel);
    }
    let (progress, mut grid) = (Progress::new(watcher, kernels.len()), Grid::filled(frame, 0.0));
    for (factor, mut kernels) in levels {
        // A batch then touches one strip of the grid, which stays in the cache, and every band of rows has work.
        kernels.par_sort_by_cached_key(|kernel| (kernel.centre.x / cell / 16.0) as i64);
        Level::sum(&kernels, &frame, factor, &progress)?.add_to(&mut grid);
    }
    Ok(grid)
}

/// Sums at the centres of every `factor`th cell.
struct Level {
    factor: usize,
    sums: Array2<f64>,
}

struct Evaluation<'a>(&'a Kernel, [f64; 2], f64);

impl Work for Evaluation<'_> {
    type Output = Patch;

    #[inline(always)]
    fn run<const LANES: usize, const FUSED: bool>(self) -> Patch {
        self.0.patch::<FUSED>(self.1, self.2)
    }
}

/// Adds the parts of some patches that fall in a band of rows.
struct Addition<'a> {
    patches: &'a [Patch],
    sums: &'a mut [f64],
    first_row: usize,
    stride: usize,
    per_area: f64,
}

impl Work for Addition<'_> {
    type Output = ();

    #[inline(always)]
    fn run<const LANES: usize, const FUSED: bool>(self) {
        let rows = self.first_row..self.first_row + self.sums.len() / self.stride;
        for patch in self.patches {
            if patch.top >= rows.end || patch.top + patch.spans.len() <= rows.start {
                continue;
            }
            let (mut start, scale) = (0, patch.scale * self.per_area);
            for (row, &(column, count)) in (patch.top..).zip(&patch.spans) {
                if rows.contains(&row) && count > 0 {
                    let sums = &mut self.sums[(row - rows.start) * self.stride + column..][..count];
                    let ((whole, rest), values) =
                        (sums.as_chunks_mut::<CHUNK>(), &patch.values[start..start + count]);
                    for (sums, values) in whole.iter_mut().zip(values.as_chunks::<CHUNK>().0) {
                        let mut added = *sums;
                        for lane in 0..CHUNK {
                            added[lane] += f64::from(values[lane]) * scale;
                        }
                        *sums = added;
                    }
                    rest.iter_mut().zip(values).for_each(|(sum, value)| *sum += f64::from(*value) * scale);
                }
                start += count;
            }
        }
    }
}

impl Level {
    fn sum(
        kernels: &[&Kernel],
        frame: &Frame,
        factor: usize,
        progress: &Progress,
    ) -> Result<Self, Cancelled> {
        let (stride, rows) = (frame.columns / factor + 2 + CHUNK, frame.rows / factor + 2);
        let (origin, spacing) = (frame.point_at([0.5; 2]), frame.cell[0] * factor as f64);
        let (mut sums, per_area) = (Array2::zeros((rows, stride)), spacing.powi(-2));
        let band = rows.div_ceil(2 * rayon::current_num_threads());
        let mut rest = kernels;
        while !rest.is_empty() {
            let mut cells = 0.0;
            let fits = |kernel: &&&Kernel| {
                cells += kernel.area * per_area + 4.0 * CHUNK as f64;
                cells < BATCH * rayon::current_num_threads() as f64
            };
            let batch;
            (batch, rest) = rest.split_at(rest.iter().take_while(fits).count().max(1));
            let patches: Vec<Patch> =
                batch.par_iter().map(|kernel| widest(Evaluation(kernel, origin, spacing))).collect();
            // Each cell takes its kernels in their order, so the sum is the same on any number of threads.
            arrays::flat_mut(&mut sums).par_chunks_mut(band * stride).enumerate().for_each(|(at, sums)| {
                widest(Addition { patches: &patches, sums, first_row: at * band, stride, per_area })
            });
            progress.advance(batch.len())?;
        }
        Ok(Self { factor, sums })
    }

    fn add_to(&self, grid: &mut Grid) {
        let Self { factor, ref sums } = *self;
        let share = |at: usize| at as f64 / factor as f64;
        grid.par_rows_mut().for_each(|(row, values)| {
            let (above, below) = (arrays::row(sums, row / factor), arrays::row(sums, row / factor + 1));
            let node = |at: usize| above[at] + (below[at] - above[at]) * share(row % factor);
            for (at, values) in values.chunks_mut(factor).enumerate() {
                let (left, right) = (node(at), node(at + 1));
                for (step, value) in values.iter_mut().enumerate() {
                    *value += (left + (right - left) * share(step)) as f32;
                }
            }
        });
    }
}
