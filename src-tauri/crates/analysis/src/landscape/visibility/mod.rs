//! What can be seen from where.
//!
//! A sight line joins two cell centres. It is tried against the ground wherever it crosses a column (or a row, if
//! it is steeper than a diagonal), with the height interpolated between the two cells there. A crossing beside a
//! cell with no data blocks nothing, and such a cell is never seen.
//!
//! - [`Sight::sees`] is that definition, plainly.
//! - `single` gives the same answers for whole viewsheds, faster.
//! - `total` approximates them for every cell at once.

mod fan;
mod octant;
mod single;
mod total;

use rayon::prelude::*;
pub use single::cumulative_viewshed;
pub use total::total_viewshed;

use super::{Cancelled, Grid, Watcher, progress::Progress};
use crate::neighbours::Neighbours;

const EARTH_RADIUS: f64 = 6_371_000.0;
/// Both ends are raised by this, so that rounding does not decide whether level ground sees itself.
const GRAZE: f64 = 0.001;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sight {
    /// Heights above the ground.
    pub observer: f64,
    pub target: f64,
    pub radius: f64,
    /// The coefficient of refraction on a curved Earth, or `None` on a flat one.
    pub refraction: Option<f64>,
}

impl Sight {
    /// Light travels both ways: those who see a cell are those whom it would see, with the heights exchanged.
    pub fn reversed(self) -> Self {
        Self { observer: self.target, target: self.observer, ..self }
    }

    /// How far the ground falls away, for each square metre of distance.
    fn fall(&self) -> f64 {
        self.refraction.map_or(0.0, |refraction| (1.0 - refraction) / (2.0 * EARTH_RADIUS))
    }

    fn reaches(&self, squared_distance: f64) -> bool {
        squared_distance <= self.radius * self.radius * (1.0 + 1e-9)
    }

    /// Whether an observer in one cell sees a target in another.
    pub fn sees(&self, terrain: &Grid, from: [usize; 2], to: [usize; 2]) -> bool {
        self.sees_past(terrain, from, to, 1..from[0].abs_diff(to[0]).max(from[1].abs_diff(to[1])))
    }

    /// The same, if only these crossings could be in the way.
    fn sees_past(
        &self,
        terrain: &Grid,
        from: [usize; 2],
        to: [usize; 2],
        mut crossings: impl Iterator<Item = usize>,
    ) -> bool {
        let offset = [0, 1].map(|axis| to[axis] as isize - from[axis] as isize);
        let squared = |[x, y]: [isize; 2]| {
            (x as f64 * terrain.frame.cell[0]).powi(2) + (y as f64 * terrain.frame.cell[1]).powi(2)
        };
        let (eye, fall) = (f64::from(terrain.at(from)) + self.observer + GRAZE, self.fall());
        let above_eye = |offset: [isize; 2]| {
            let cell = [0, 1].map(|axis| from[axis].wrapping_add_signed(offset[axis]));
            f64::from(terrain.at(cell)) - fall * squared(offset) - eye
        };
        let rise = above_eye(offset) + self.target + GRAZE;
        if rise.is_nan() || !self.reaches(squared(offset)) {
            return false;
        }
        let major = usize::from(offset[1].abs() > offset[0].abs());
        let (steps, sideways) = (offset[major].abs(), offset[1 - major].abs());
        let ground = |step: isize, side: isize| {
            let mut cell = [side * offset[1 - major].signum(); 2];
            cell[major] = step * offset[major].signum();
            above_eye(cell)
        };
        !crossings.any(|step| {
            let step = step as isize;
            let (side, rest) = (step * sideways / steps, step * sideways % steps);
            let near = ground(step, side);
            let far = if rest == 0 { near } else { ground(step, side + 1) };
            near + (far - near) * rest as f64 / steps as f64 > rise * step as f64 / steps as f64
        })
    }
}

/// Two sites of which at least one sees the other.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Link {
    pub sites: [usize; 2],
    /// Whether each sees the other.
    pub sees: [bool; 2],
}

pub fn intervisibility(
    terrain: &Grid,
    sites: &[[usize; 2]],
    sight: &Sight,
    watcher: Watcher,
) -> Result<Vec<Link>, Cancelled> {
    let progress = Progress::new(watcher, sites.len());
    let place = |site: &[usize; 2]| [0, 1].map(|axis| site[axis] as f64 * terrain.frame.cell[axis]);
    let neighbours = Neighbours::of(sites.iter().map(place));
    let links_of = |a: usize| {
        let link = |b: usize| Link {
            sites: [a, b],
            sees: [sight.sees(terrain, sites[a], sites[b]), sight.sees(terrain, sites[b], sites[a])],
        };
        // A little further than the radius, so that the sight line alone decides.
        let near = neighbours.within(sight.radius * 1.001, place(&sites[a])).filter(|b| *b > a);
        let mut links: Vec<Link> = near.map(link).filter(|link| link.sees != [false; 2]).collect();
        links.sort_unstable_by_key(|link| link.sites);
        progress.advance(1).map(|()| links)
    };
    Ok((0..sites.len()).into_par_iter().map(links_of).collect::<Result<Vec<_>, _>>()?.concat())
}
