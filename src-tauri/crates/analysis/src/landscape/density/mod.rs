//! Density of points, lines and areas, after Bär and Hurni (2011).
//!
//! Each feature becomes a quartic kernel, (1 − u²)², where u runs from 0 at its centre to 1 at its rim. A kernel is
//! scaled by its own sum over the cells, so every feature adds exactly its weight, however small or thin it is.
//!
//! - `feature`: centroids, hulls and the least rectangle.
//! - `kernel`: the three shapes, and their values on cells.
//! - `spread`: adding them up.

mod feature;
mod kernel;
mod spread;

pub use crate::compat::density::*;
pub use feature::Feature;
pub use kernel::{Kernel, Method};
pub use spread::{covering, density};

use super::Point;

/// Silverman's rule in its form for maps: 0.9 n^(−1/5) times the standard distance, or the like from the median
/// distance if that is less, so that a few far features do not blur the rest. `None` if all are in one place.
pub fn suggested_bandwidth(centres: &[Point]) -> Option<f64> {
    let count = centres.len() as f64;
    let median = |mut values: Vec<f64>| {
        let middle = values.len() / 2;
        (!values.is_empty()).then(|| *values.select_nth_unstable_by(middle, f64::total_cmp).1)
    };
    let distances = |[x, y]: Point| centres.iter().map(move |at| (at[0] - x).hypot(at[1] - y));
    let along = |axis: usize| centres.iter().map(move |at| at[axis]);
    let mean = [0, 1].map(|axis| along(axis).sum::<f64>() / count);
    let standard = (distances(mean).map(|distance| distance * distance).sum::<f64>() / count).sqrt();
    let middle = [median(along(0).collect())?, median(along(1).collect())?];
    let robust = median(distances(middle).collect())? / std::f64::consts::LN_2.sqrt();
    let spread = if robust > 0.0 { standard.min(robust) } else { standard };
    Some(0.9 * spread * count.powf(-0.2)).filter(|bandwidth| *bandwidth > 1e-6)
}
