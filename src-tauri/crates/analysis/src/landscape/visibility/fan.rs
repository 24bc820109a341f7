//! The rays of an octant, and how each step's cells lie among them. It is the same for every observer.

use super::octant::Octant;

/// The near ground makes most horizons, so it is never sampled more coarsely than this.
const FEWEST_RAYS: usize = 16;

pub(super) struct Step {
    /// Ray `r` runs `r / spaces` cells to the side for each step. They double as they spread.
    pub spaces: usize,
    pub cells: Vec<Cell>,
    /// For each ray that a later step will need, how far short of the next cell it passes.
    pub short: Vec<f32>,
}

#[derive(Clone, Copy)]
pub(super) struct Cell {
    /// The last ray that is not beyond it.
    pub ray: u32,
    /// How far it is from that ray to the next.
    pub share: f32,
}

/// From step 1.
pub(super) fn fan(octant: &Octant) -> Vec<Step> {
    let reach = octant.widths.len().saturating_sub(1);
    // The last doubling should leave the rays a cell apart at the rim, and no closer.
    let fewest = reach.div_ceil(1 << (reach / FEWEST_RAYS).max(1).ilog2()).max(FEWEST_RAYS);
    let mut widest_later = 0.0_f64;
    let step = |at: usize| {
        let spaces = fewest * at.div_ceil(fewest).next_power_of_two();
        let last_ray = ((widest_later * spaces as f64).ceil() as usize).min(spaces);
        widest_later = widest_later.max(octant.widths[at] as f64 / at as f64);
        let cell = |side: usize| Cell {
            ray: (side * spaces / at) as u32,
            share: (side * spaces % at) as f32 / at as f32,
        };
        let short = |ray: usize| ((ray * at).next_multiple_of(spaces) - ray * at) as f32 / spaces as f32;
        let last_side = (last_ray * at).div_ceil(spaces).max(octant.widths[at]);
        Step {
            spaces,
            cells: (0..=last_side).map(cell).collect(),
            short: (0..=last_ray).map(short).collect(),
        }
    };
    let mut steps: Vec<Step> = (1..=reach).rev().map(step).collect();
    steps.reverse();
    steps
}
