//! Groups that are alike in every view at once.
//!
//! As in section 5.3 of the paper, each view orders all records by their distance from one, and the
//! orders are compared. The paper's mean difference of ranks is reported, but does not decide: it is
//! ruled by the many far records, and hides a small group. What ranks a group is how many records are
//! near in all orders beyond chance, as a Poisson likelihood ratio (Kulldorff's scan statistic).

use std::collections::HashSet;

use rayon::prelude::*;

/// A neighbourhood holds one of these shares of the records, and all that tie with its farthest.
const SHARES: [f64; 10] = [0.01, 0.015, 0.023, 0.034, 0.05, 0.075, 0.11, 0.17, 0.26, 0.4];
/// Nor does it reach further than this share of the median distance: what is that far is not near.
const MOST_REACH: f32 = 0.75;
const LEVELS: usize = SHARES.len() + 1;
const MOST_SEEDS: usize = 400;
const SMALLEST_GROUP: usize = 4;
const MOST_GROUPS: usize = 20;

/// Between two records in one view.
pub type Distance<'a> = &'a (dyn Fn(usize, usize) -> f32 + Sync);

#[derive(Debug, Clone)]
pub struct Correlation {
    /// The record in its middle.
    pub seed: usize,
    pub members: Vec<usize>,
    /// How many of them chance would give.
    pub expected: f64,
    /// The logarithm of the likelihood ratio, in the view where that is least.
    pub strength: f64,
    /// The paper's equation 4 for the seed, as a share of the records: 0 is full agreement, a third is chance.
    pub rank_distance: f64,
}

struct Neighbourhood {
    seed: usize,
    reach: Vec<f32>,
    excess: f64,
    strength: f64,
}

/// The strongest first, and none that chance would explain. Each of the records must have a value in
/// each of two or three views. At most `sample` of them are compared with each seed.
pub fn correlations(records: &[usize], views: &[Distance], sample: usize) -> Vec<Correlation> {
    if !(2..=3).contains(&views.len()) || records.len() < 2 * SMALLEST_GROUP {
        return Vec::new();
    }
    let mut sampled = records.to_vec();
    fastrand::Rng::with_seed(0).shuffle(&mut sampled);
    sampled.truncate(sample);
    let seeds = &sampled[..sampled.len().min(MOST_SEEDS)];
    // With so many neighbourhoods tried, the best of them by chance comes to about this.
    let chance = (seeds.len() as f64 * (SHARES.len() as f64).powi(views.len() as i32)).ln();
    let mut found: Vec<Neighbourhood> = seeds
        .par_iter()
        .filter_map(|seed| best_around(*seed, &sampled, views))
        .filter(|one| one.strength > chance)
        .collect();
    found.sort_by(|a, b| b.strength.total_cmp(&a.strength));

    let (mut groups, mut taken) = (Vec::new(), HashSet::new());
    for Neighbourhood { seed, reach, excess, strength } in found {
        if groups.len() == MOST_GROUPS || taken.contains(&seed) {
            continue;
        }
        let is_near =
            |other: &usize| views.iter().zip(&reach).all(|(view, reach)| view(seed, *other) <= *reach);
        let members: Vec<usize> = records.par_iter().copied().filter(is_near).collect();
        if members.iter().filter(|one| taken.contains(*one)).count() * 3 <= members.len() {
            taken.extend(members.iter().copied());
            let (expected, rank_distance) =
                (members.len() as f64 / excess, rank_distance(seed, &sampled, views));
            groups.push(Correlation { seed, members, expected, strength, rank_distance });
        }
    }
    groups
}

fn best_around(seed: usize, records: &[usize], views: &[Distance]) -> Option<Neighbourhood> {
    // The seed is near itself in every view, which proves nothing.
    let others: Vec<usize> = records.iter().copied().filter(|other| *other != seed).collect();
    let (mut cells, mut reaches) = (vec![0; others.len()], Vec::new());
    let stride = |view: usize| LEVELS.pow(view as u32);
    for (at, view) in views.iter().enumerate() {
        let distances: Vec<f32> = others.iter().map(|other| view(seed, *other)).collect();
        let mut ordered = distances.clone();
        let mut at_share = |share: f64| {
            *ordered.select_nth_unstable_by((others.len() as f64 * share) as usize, f32::total_cmp).1
        };
        let limit = MOST_REACH * at_share(0.5);
        let reach = SHARES.map(|share| at_share(share).min(limit));
        for (cell, distance) in cells.iter_mut().zip(distances) {
            *cell += stride(at) * reach.partition_point(|reach| *reach < distance);
        }
        reaches.push(reach);
    }
    // How many lie within each choice of a level for each view; the last level is everywhere.
    let level = |cell: usize, view: usize| cell / stride(view) % LEVELS;
    let mut within = vec![0.0_f64; stride(views.len())];
    cells.into_iter().for_each(|cell| within[cell] += 1.0);
    for view in 0..views.len() {
        (0..within.len())
            .filter(|cell| level(*cell, view) > 0)
            .for_each(|cell| within[cell] += within[cell - stride(view)]);
    }
    let everywhere = within.len() - 1;
    let judged = |cell: usize| {
        let seen = within[cell];
        // Each view must add to the likeness: it is held against what the other views alone would give.
        let expected = |view: usize| {
            let loosened = (LEVELS - 1 - level(cell, view)) * stride(view);
            within[cell + loosened] * within[everywhere - loosened] / within[everywhere]
        };
        let expected = (0..views.len()).map(expected).fold(0.0, f64::max);
        (seen + 1.0 >= SMALLEST_GROUP as f64 && seen > expected)
            .then(|| (seen * (seen / expected).ln() - seen + expected, seen / expected, cell))
    };
    let bounded = |cell: &usize| (0..views.len()).all(|view| level(*cell, view) < SHARES.len());
    let (strength, excess, cell) =
        (0..everywhere).filter(bounded).filter_map(judged).max_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(Neighbourhood {
        seed,
        reach: reaches.iter().enumerate().map(|(view, reach)| reach[level(cell, view)]).collect(),
        excess,
        strength,
    })
}

/// Records that tie share the mean of their ranks.
fn rank_distance(seed: usize, records: &[usize], views: &[Distance]) -> f64 {
    let ranks = |view: &Distance| {
        let distances: Vec<f32> = records.iter().map(|other| view(seed, *other)).collect();
        let mut ordered = distances.clone();
        ordered.sort_unstable_by(f32::total_cmp);
        let rank = |own: &f32| {
            (ordered.partition_point(|other| other < own) + ordered.partition_point(|other| other <= own))
                as f64
                / 2.0
        };
        distances.iter().map(rank).collect::<Vec<f64>>()
    };
    let ranks: Vec<Vec<f64>> = views.iter().map(ranks).collect();
    let pairs: Vec<(usize, usize)> = (0..views.len()).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    let apart =
        |(a, b): &(usize, usize)| ranks[*a].iter().zip(&ranks[*b]).map(|(a, b)| (a - b).abs()).sum::<f64>();
    pairs.iter().map(apart).sum::<f64>() / (pairs.len() * records.len().pow(2)) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    const COUNT: usize = 600;
    const PLANTED: usize = 25;

    /// Three views of one value each; in the first `alike` of them, the first records lie together.
    fn planted(seed: u64, alike: usize) -> [Vec<f32>; 3] {
        let mut random = fastrand::Rng::with_seed(seed);
        [0, 1, 2].map(|view| {
            (0..COUNT)
                .map(|at| if view < alike && at < PLANTED { 0.3 + random.f32() * 0.02 } else { random.f32() })
                .collect()
        })
    }

    fn found(values: &[Vec<f32>; 3]) -> Vec<Correlation> {
        let [a, b, c] = [0, 1, 2]
            .map(|view| move |one: usize, other: usize| (values[view][one] - values[view][other]).abs());
        correlations(&(0..COUNT).collect::<Vec<_>>(), &[&a, &b, &c], 5_000)
    }

    #[test]
    fn a_planted_group_comes_first_and_shuffling_leaves_none() {
        for seed in 0..5 {
            let mut values = planted(seed, 3);
            let first = &found(&values)[0];
            let hits = first.members.iter().filter(|one| **one < PLANTED).count();
            assert!(hits >= PLANTED - 2 && first.members.len() <= PLANTED + 3, "{first:?}");
            let mut random = fastrand::Rng::with_seed(seed);
            values.iter_mut().for_each(|view| random.shuffle(view));
            assert!(found(&values).is_empty());
        }
    }

    #[test]
    fn likeness_in_two_views_of_three_or_of_everything_is_not_enough() {
        assert!(found(&planted(1, 2)).is_empty());
        assert!(found(&[vec![1.0; COUNT], vec![2.0; COUNT], vec![3.0; COUNT]]).is_empty());
    }

    #[test]
    fn the_rank_distance_is_the_papers_mean_difference_of_ranks() {
        let (forwards, backwards) = (|_, other: usize| other as f32, |_, other: usize| -(other as f32));
        assert_eq!(rank_distance(0, &[0, 1, 2, 3], &[&forwards, &forwards]), 0.0);
        // The ranks differ by 3, 1, 1 and 3: two on average, of four records.
        assert_eq!(rank_distance(0, &[0, 1, 2, 3], &[&forwards, &backwards]), 0.5);
    }
}
