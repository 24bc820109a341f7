//! The viewshed of every cell, counted.
//!
//! Observers side by side in a row look along the same offsets, so one vector carries many of them and every load is
//! of neighbouring cells. Each octant is swept outwards with a fan of rays, which keep their horizons. A cell's slope
//! is worked out once, tried against the horizon interpolated between the two rays beside it, and then raises the
//! rays that pass it.

use rayon::prelude::*;

use super::{
    GRAZE, Sight,
    fan::{Step, fan},
    octant::Octant,
};
use crate::landscape::{
    Cancelled, Grid, Watcher,
    progress::Progress,
    vectors::{MOST_LANES, Work, higher, multiply_add, widest},
};

/// A horizon below any slope.
const OPEN: f32 = -1e12;
/// The height of a cell with no data: so deep that nothing interpolated from it reaches even an open horizon.
const ABYSS: f32 = -1e30;

/// For each cell, how many cells are seen from it, itself included. [`Sight::reversed`] gives how many see it.
pub fn total_viewshed(terrain: &Grid, sight: &Sight, watcher: Watcher) -> Result<Grid, Cancelled> {
    let (frame, octants) = (terrain.frame, Octant::all(&terrain.frame, sight));
    let (heights, fans) = (curved(terrain, sight), [fan(&octants[0]), fan(&octants[1])]);
    let progress = Progress::new(watcher, frame.rows * octants.len());
    let mut grid = Grid::filled(frame, 0.0);
    grid.par_rows_mut().try_for_each(|(row, counts)| {
        let totals = widest(Row {
            terrain,
            heights: &heights,
            sight,
            octants: &octants,
            fans: &fans,
            progress: &progress,
            row,
        })?;
        for ((count, total), height) in counts.iter_mut().zip(totals).zip(terrain.view().row(row)) {
            *count = if height.is_nan() { f32::NAN } else { total as f32 };
        }
        Ok(())
    })?;
    Ok(grid)
}

/// The heights, with blank cells round each row so that a vector can hang over either edge.
///
/// They fall away from the raster's middle. Falling away from an observer differs from that only by a tilt, which
/// hides nothing, so the sweep need not know of curvature.
fn curved(terrain: &Grid, sight: &Sight) -> Vec<f32> {
    let frame = terrain.frame;
    let mut heights = vec![ABYSS; MOST_LANES + (frame.columns + MOST_LANES) * frame.rows];
    let squared = |at: usize, count: usize, size: f64| ((at as f64 - count as f64 / 2.0) * size).powi(2);
    for (row, heights) in heights[MOST_LANES..].chunks_mut(frame.columns + MOST_LANES).enumerate() {
        for (column, height) in heights[..frame.columns].iter_mut().enumerate() {
            let distance =
                squared(column, frame.columns, frame.cell[0]) + squared(row, frame.rows, frame.cell[1]);
            *height = higher((f64::from(terrain.at([column, row])) - sight.fall() * distance) as f32, ABYSS);
        }
    }
    heights
}

/// Aligned, so that no load or store straddles two cache lines.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes<const N: usize>([f32; N]);

struct Row<'a> {
    terrain: &'a Grid,
    heights: &'a [f32],
    sight: &'a Sight,
    octants: &'a [Octant],
    /// For octants that step along rows, and along columns.
    fans: &'a [Vec<Step>; 2],
    progress: &'a Progress<'a>,
    row: usize,
}

impl Work for Row<'_> {
    type Output = Result<Vec<u32>, Cancelled>;

    #[inline(always)]
    fn run<const N: usize, const FUSED: bool>(self) -> Self::Output {
        let most = self.fans.iter().filter_map(|fan| fan.last()).map(|step| step.spaces).max().unwrap_or(0);
        let mut horizons = vec![Lanes([OPEN; N]); most + 2];
        let mut totals = vec![1_u32; self.terrain.frame.columns];
        // One octant at a time along the row, so that its cells stay in the nearest cache.
        for octant in self.octants {
            for (block, totals) in totals.chunks_mut(N).enumerate() {
                let seen = self.sweep::<N, FUSED>(octant, block * N, &mut horizons);
                totals.iter_mut().zip(seen).for_each(|(total, seen)| *total += seen);
            }
            self.progress.advance(1)?;
        }
        Ok(totals)
    }
}

impl Row<'_> {
    /// How many cells of one octant each of `N` observers sees.
    #[inline(always)]
    fn sweep<const N: usize, const FUSED: bool>(
        &self,
        octant: &Octant,
        column: usize,
        horizons: &mut [Lanes<N>],
    ) -> [u32; N] {
        let (frame, all) = (&self.terrain.frame, self.heights);
        let heights = |at: usize| -> &[f32; N] { all[at..at + N].try_into().expect("it is N long") };
        let origin = MOST_LANES + self.row * (frame.columns + MOST_LANES) + column;
        let (ground, fan, mut seen) = (heights(origin), &self.fans[octant.major], [0_u32; N]);
        let Some(mut spaces) = fan.first().map(|step| step.spaces).filter(|_| *ground != [ABYSS; N]) else {
            return seen;
        };
        let [reach, room] =
            octant.room(frame, [column, self.row], [(column + N).min(frame.columns) - 1, self.row]);
        let [forward, sideways] = octant.strides(frame.columns + MOST_LANES);
        let [eye, target] = [self.sight.observer, self.sight.target].map(|height| (height + GRAZE) as f32);
        horizons[..spaces + 2].fill(Lanes([OPEN; N]));

        for (step, plan) in (1..=reach).zip(fan) {
            if plan.spaces > spaces {
                double(horizons, spaces);
                spaces = plan.spaces;
            }
            let (per_step, own) = (1.0 / step as f32, octant.own(step));
            let (lift, mut level, mut before) = (target * per_step, [0.0; N], [0.0; N]);
            for lane in 0..N {
                level[lane] = -(ground[lane] + eye) * per_step;
            }
            let (mut at, mut ray) = (origin.wrapping_add_signed(step as isize * forward), 0);
            for (side, cell) in plan.cells[..plan.cells.len().min(room + 1)].iter().enumerate() {
                let (heights, beside, mut slope) = (heights(at), cell.ray as usize, [0.0; N]);
                for lane in 0..N {
                    slope[lane] = multiply_add::<FUSED>(heights[lane], per_step, level[lane]);
                }
                if own.contains(&side) {
                    let [Lanes(near), Lanes(far)] = &horizons[beside..beside + 2] else { unreachable!() };
                    for lane in 0..N {
                        let horizon = multiply_add::<FUSED>(far[lane] - near[lane], cell.share, near[lane]);
                        seen[lane] += u32::from(slope[lane] + lift >= horizon);
                    }
                }
                let end = (beside + 1).min(plan.short.len());
                while ray < end {
                    let (short, mut horizon) = (plan.short[ray], horizons[ray].0);
                    for lane in 0..N {
                        let passed = multiply_add::<FUSED>(before[lane] - slope[lane], short, slope[lane]);
                        horizon[lane] = higher(horizon[lane], passed);
                    }
                    horizons[ray].0 = horizon;
                    ray += 1;
                }
                (at, before) = (at.wrapping_add_signed(sideways), slope);
            }
        }
        seen
    }
}

/// Puts a new ray between each two.
#[inline(always)]
fn double<const N: usize>(horizons: &mut [Lanes<N>], spaces: usize) {
    for ray in (1..=spaces).rev() {
        let (mut between, far) = (horizons[ray - 1], horizons[ray]);
        for lane in 0..N {
            between.0[lane] = 0.5 * (between.0[lane] + far.0[lane]);
        }
        (horizons[2 * ray - 1], horizons[2 * ray]) = (between, far);
    }
}
