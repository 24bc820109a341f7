//! Exact viewsheds. Each octant is cut into thin sectors, and the sweep keeps a floor and a ceiling for the horizon
//! in each. A target above the ceiling is seen and one below the floor is hidden; only the few between need a sight
//! line of their own, and only over the stretches whose own ceiling is above them.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use ndarray::Array2;
use rayon::prelude::*;

use super::{GRAZE, Sight, octant::Octant};
use crate::arrays::flat;
use crate::landscape::{Cancelled, Grid, Watcher, progress::Progress};

const SECTORS_PER_CELL: usize = 2;
/// The steps are cut into stretches: so many at most, and none shorter than so many steps.
const MOST_STRETCHES: usize = 128;
const SHORTEST_STRETCH: usize = 8;
/// Slopes closer than this are left to the sight line, which rounds differently.
const DOUBT: f64 = 1e-9;

/// For each cell, how many of the observers see it. With one observer that is its viewshed.
pub fn cumulative_viewshed(
    terrain: &Grid,
    observers: &[[usize; 2]],
    sight: &Sight,
    watcher: Watcher,
) -> Result<Grid, Cancelled> {
    let octants = Octant::all(&terrain.frame, sight);
    let counts = Array2::<AtomicU32>::default(terrain.view().dim());
    let steps = |from: &[usize; 2]| -> usize {
        octants.iter().map(|octant| octant.room(&terrain.frame, *from, *from)[0]).sum()
    };
    let progress = Progress::new(watcher, observers.iter().map(steps).sum());
    observers.par_iter().filter(|from| !terrain.at(**from).is_nan()).try_for_each(|from| {
        counts[[from[1], from[0]]].fetch_add(1, Relaxed);
        octants
            .par_iter()
            .try_for_each(|octant| sweep(terrain, *from, sight, octant, flat(&counts), &progress))
    })?;
    let count = |(count, height): (AtomicU32, &f32)| {
        if height.is_nan() { f32::NAN } else { count.into_inner() as f32 }
    };
    // Collecting from the `Vec` reuses its memory, where a second array would take as much again.
    let (counts, _) = counts.into_raw_vec_and_offset();
    Ok(Grid { frame: terrain.frame, values: counts.into_iter().zip(&terrain.values).map(count).collect() })
}

fn sweep(
    terrain: &Grid,
    from: [usize; 2],
    sight: &Sight,
    octant: &Octant,
    counts: &[AtomicU32],
    progress: &Progress,
) -> Result<(), Cancelled> {
    let (columns, fall) = (terrain.frame.columns, sight.fall());
    let ([steps, room], [forward, sideways]) =
        (octant.room(&terrain.frame, from, from), octant.strides(columns));
    let (origin, eye) = (from[1] * columns + from[0], f64::from(terrain.at(from)) + sight.observer + GRAZE);
    let sectors = steps * SECTORS_PER_CELL;
    let (mut horizons, mut slopes) = (vec![[f64::NEG_INFINITY; 2]; sectors], Vec::new());
    let (stretch, mut ceilings) =
        (steps.div_ceil(MOST_STRETCHES).max(SHORTEST_STRETCH), Vec::<Vec<f64>>::new());
    for step in 1..=steps {
        if (step - 1) % stretch == 0 {
            ceilings.push(vec![f64::NEG_INFINITY; sectors]);
        }
        let index =
            |side: usize| origin.wrapping_add_signed(step as isize * forward + side as isize * sideways);
        let slope = |side: usize| {
            let squared = (step as f64 * octant.cell[0]).powi(2) + (side as f64 * octant.cell[1]).powi(2);
            (f64::from(terrain.values[index(side)]) - fall * squared - eye) / step as f64
        };
        slopes.clear();
        slopes.extend((0..=(octant.widths[step] + 1).min(step).min(room)).map(slope));

        for side in octant.own(step).take_while(|side| *side <= room) {
            let sector = (side * sectors / step).min(sectors - 1);
            let [floor, ceiling] = horizons[sector];
            let target = slopes[side] + (sight.target + GRAZE) / step as f64;
            let at = index(side);
            let doubtful = (0..ceilings.len()).rev().filter(|own| ceilings[*own][sector] + DOUBT >= target);
            let crossings = doubtful.flat_map(|own| own * stretch + 1..((own + 1) * stretch + 1).min(step));
            if target > ceiling + DOUBT
                || (target >= floor - DOUBT
                    && sight.sees_past(terrain, from, [at % columns, at / columns], crossings))
            {
                counts[at].fetch_add(1, Relaxed);
            }
        }
        raise(&mut horizons, &mut ceilings[(step - 1) / stretch], &slopes, step);
        if step % 16 == 0 || step == steps {
            progress.advance((step - 1) % 16 + 1)?;
        }
    }
    Ok(())
}

/// Within a sector the slope is linear but for one corner at most, so its extremes are at the edges or there.
fn raise(horizons: &mut [[f64; 2]], of_stretch: &mut [f64], slopes: &[f64], step: usize) {
    let sectors = horizons.len();
    let slope = |side: usize| slopes.get(side).copied().unwrap_or(f64::NAN);
    let (mut side, mut rest, mut edge) = (0, 0, slope(0));
    for ([floor, ceiling], of_stretch) in horizons.iter_mut().zip(of_stretch) {
        if side >= slopes.len() {
            break;
        }
        let (start, mut corner) = (edge, edge);
        rest += step;
        if rest >= sectors {
            (side, rest) = (side + 1, rest - sectors);
            corner = slope(side);
        }
        edge = slope(side);
        if rest > 0 {
            edge += (slope(side + 1) - edge) * rest as f64 / sectors as f64;
        }
        // Next to a gap some lines of the sector pass freely, and others meet a cell's very centre.
        *of_stretch = of_stretch.max(start).max(corner).max(edge);
        *ceiling = ceiling.max(*of_stretch);
        if !(start + corner + edge).is_nan() {
            *floor = floor.max(start.min(corner).min(edge));
        }
    }
}
