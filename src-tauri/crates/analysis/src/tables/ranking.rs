//! Ranking alternatives by a weighted sum of criteria (Adams, chapter 2), and how far that rests on the weights.

use fastrand::Rng;

use super::{
    SEED,
    grid::{Grid, share},
};

const TRIALS: usize = 2_000;
/// Counted in cells visited. A large table gets fewer trials.
const WORK: usize = 400_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Criterion {
    /// Zero or more.
    pub weight: f64,
    pub less_is_better: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Standing {
    pub row: usize,
    pub score: f64,
    /// From 1. Equal scores share a rank.
    pub rank: usize,
    /// Over the trials: the best and worst rank, and those between which nine in ten fall.
    pub extremes: [usize; 2],
    pub usual: [usize; 2],
    /// The share of the trials that it leads, alone or level.
    pub leads: f64,
}

/// The nearest weight of one criterion at which another row draws level with the leader.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tipping {
    pub weight: f64,
    pub rival: usize,
}

#[derive(Clone, Debug)]
pub struct Ranking {
    /// The best first.
    pub standings: Vec<Standing>,
    /// For each criterion; `None` if no weight of it unseats the leader.
    pub tippings: Vec<Option<Tipping>>,
    /// What each cell is worth before it is weighted.
    pub merits: Grid,
    pub trials: usize,
}

impl Ranking {
    /// Where less is better, values are mirrored within their range. `rescale` brings each criterion to 0–1. A missing
    /// cell counts as its criterion's mean. In each trial every weight moves at random by up to the share `spread`.
    pub fn of(grid: &Grid, criteria: &[Criterion], rescale: bool, spread: f64) -> Self {
        let merits = merits(grid, criteria, rescale);
        let weights: Vec<f64> = criteria.iter().map(|criterion| criterion.weight).collect();
        let scores_by = |weights: &[f64]| -> Vec<f64> {
            (0..grid.rows()).map(|row| super::eigen::dot(merits.row(row), weights)).collect()
        };
        let trials = (WORK / (grid.rows() * (grid.columns() + 100)).max(1)).clamp(40, TRIALS);
        let (mut random, mut tried) = (Rng::with_seed(SEED), vec![Vec::new(); grid.rows()]);
        for _ in 0..trials {
            let moved: Vec<f64> =
                weights.iter().map(|weight| weight * (1.0 + spread * (2.0 * random.f64() - 1.0))).collect();
            tried.iter_mut().zip(ranks(&scores_by(&moved))).for_each(|(all, rank)| all.push(rank));
        }
        let scores = scores_by(&weights);
        let standing = |(row, (mut tried, rank)): (usize, (Vec<usize>, usize))| {
            tried.sort_unstable();
            Standing {
                row,
                score: scores[row],
                rank,
                extremes: [tried[0].min(rank), tried[trials - 1].max(rank)],
                usual: [tried[trials / 20], tried[trials - 1 - trials / 20]],
                leads: tried.partition_point(|rank| *rank == 1) as f64 / trials as f64,
            }
        };
        let mut standings: Vec<Standing> =
            tried.into_iter().zip(ranks(&scores)).enumerate().map(standing).collect();
        standings.sort_by_key(|standing| standing.rank);
        let tipping = |(criterion, weight): (usize, &f64)| {
            let (leader, rivals) = standings.split_first()?;
            let level_with = |rival: &Standing| {
                let edge = merits.at(rival.row, criterion) - merits.at(leader.row, criterion);
                Tipping { weight: weight + (leader.score - rival.score) / edge, rival: rival.row }
            };
            let possible =
                rivals.iter().map(level_with).filter(|one| one.weight.is_finite() && one.weight >= 0.0);
            possible.min_by(|a, b| (a.weight - weight).abs().total_cmp(&(b.weight - weight).abs()))
        };
        Self { tippings: weights.iter().enumerate().map(tipping).collect(), standings, merits, trials }
    }
}

fn merits(grid: &Grid, criteria: &[Criterion], rescale: bool) -> Grid {
    let summary = |column: usize| {
        let known = grid.0.column(column).into_iter().copied().filter(|value| !value.is_nan());
        let [low, high] = [f64::min, f64::max].map(|pick| known.clone().reduce(pick).unwrap_or(0.0));
        [low, share(known.clone().sum(), known.count() as f64), high]
    };
    let summaries: Vec<[f64; 3]> = (0..grid.columns()).map(summary).collect();
    Grid::from_fn(grid.rows(), grid.columns(), |row, column| {
        let [low, mean, high] = summaries[column];
        let value = Some(grid.at(row, column)).filter(|value| !value.is_nan()).unwrap_or(mean);
        let value = if criteria[column].less_is_better { low + high - value } else { value };
        if rescale { share(value - low, high - low) } else { value }
    })
}

fn ranks(scores: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..scores.len()).collect();
    order.sort_unstable_by(|a, b| scores[*b].total_cmp(&scores[*a]));
    let (mut ranks, mut ahead) = (vec![0; scores.len()], 0);
    for level in order.chunk_by(|a, b| scores[*a] - scores[*b] <= scores[*a].abs() * 1e-12) {
        level.iter().for_each(|row| ranks[*row] = ahead + 1);
        ahead += level.len();
    }
    ranks
}
