//! Do the sites lie on other values than the landscape around them offers?

use rayon::prelude::*;

use super::{Grid, grid::quantile};

/// The values of a study area.
pub struct Background {
    values: Vec<f32>,
    /// The lowest value, the three quartiles and the highest.
    pub quartiles: [f32; 5],
    pub mean: f64,
}

/// A Monte Carlo test of the sites' mean against the means of as many random cells.
#[derive(Debug, Clone, PartialEq)]
pub struct Test {
    pub mean: f64,
    /// The mean of each random set, rising.
    pub random_means: Vec<f64>,
    /// The share of all sets, the sites' own included, whose mean is as low as theirs, and as high.
    pub p_lower: f64,
    pub p_higher: f64,
}

impl Background {
    /// `None` if no cell has data.
    pub fn of(grid: &Grid) -> Option<Self> {
        let values: Vec<f32> = grid.values.iter().copied().filter(|value| !value.is_nan()).collect();
        let (mut shuffled, mut quartiles) = (values.clone(), [0.0; 5]);
        for (quartile, at) in quartiles.iter_mut().zip(0_u8..) {
            *quartile = quantile(&mut shuffled, f64::from(at) / 4.0)?;
        }
        Some(Self { mean: mean(values.iter().copied()), values, quartiles })
    }

    /// From 1 to 4. A value on a boundary belongs to the lower.
    pub fn quartile_of(&self, value: f32) -> usize {
        1 + self.quartiles[1..4].iter().filter(|limit| value > **limit).count()
    }

    /// Each set is drawn with replacement, from a generator of its own, so the result does not depend on threads.
    pub fn test(&self, sites: &[f32], sets: usize, seed: u64) -> Option<Test> {
        if sites.is_empty() || sets == 0 {
            return None;
        }
        let mut seeds = fastrand::Rng::with_seed(seed);
        let generators: Vec<fastrand::Rng> = (0..sets).map(|_| seeds.fork()).collect();
        let cells = self.values.len() as u64;
        let mut random_means: Vec<f64> = generators
            .into_par_iter()
            .map(|mut random| mean(sites.iter().map(|_| self.values[random.u64(..cells) as usize])))
            .collect();
        random_means.sort_by(f64::total_cmp);
        let mean = mean(sites.iter().copied());
        let share = |as_extreme: usize| (as_extreme + 1) as f64 / (sets + 1) as f64;
        Some(Test {
            p_lower: share(random_means.partition_point(|random| *random <= mean)),
            p_higher: share(sets - random_means.partition_point(|random| *random < mean)),
            mean,
            random_means,
        })
    }
}

fn mean(values: impl ExactSizeIterator<Item = f32>) -> f64 {
    let count = values.len() as f64;
    values.map(f64::from).sum::<f64>() / count
}
