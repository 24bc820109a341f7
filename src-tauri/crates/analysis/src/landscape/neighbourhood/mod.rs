//! Visual Neighbourhood Configurations, after Van Garderen's thesis, chapter 5.
//!
//! - `layout` says which cells round a focal cell belong to which group.
//! - `gather` sums a group, or finds its extremes, for a band of focal cells at once.
//! - This file makes each method's answer of those.

mod gather;
mod layout;

use std::collections::BTreeSet;

use gather::{Gathering, Needs, Source, Tally};
pub use layout::{Layout, MOST_GROUPS, Structure};
use rayon::prelude::*;

use super::{Cancelled, Grid, Watcher, progress::Progress, vectors::widest};

/// With no more groups than this, a tie is written as its groups' digits, which a 32-bit float holds exactly.
const MOST_AS_DIGITS: usize = 8;
/// With more, ties are numbered from here.
const FIRST_TIE: usize = 101;
/// Groups tie if they differ by less than this share of the raster's range.
const TIE: f64 = 1e-10;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    Mean,
    Minimum,
    Maximum,
    Range,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// Of the whole neighbourhood.
    Whole(Measure),
    /// The focal cell less the mean.
    Prominence,
    /// The group, or groups, in which a measure is lowest.
    Lowest(Measure),
    Highest(Measure),
    Rmse,
    /// The mean of the groups' own RMSEs.
    GroupedRmse,
}

#[derive(Debug, Clone, Copy)]
pub struct Group<'a> {
    /// All groups' rasters have one frame.
    pub raster: &'a Grid,
    pub expected: f64,
}

#[derive(Debug, Clone, Copy)]
pub struct Configuration<'a> {
    pub layout: &'a Layout,
    /// One for each of the layout's.
    pub groups: &'a [Group<'a>],
    pub method: Method,
    /// Whether each raster is first scaled to run from 0 to 1.
    pub normalise: bool,
    /// Whether cells whose neighbourhood leaves the raster are blanked. Otherwise they use the part inside.
    pub trim: bool,
}

pub struct Evaluated {
    /// For the group methods, a group's number from 1, or the code of a tie.
    pub grid: Grid,
    /// Each code that occurs, with its groups' numbers.
    pub ties: Vec<(f32, Vec<usize>)>,
}

/// What is known of one focal cell after some of the groups.
#[derive(Clone, Copy)]
struct Answer {
    all: Tally,
    best: f64,
    winners: u64,
}

impl Method {
    fn needs(self) -> Needs {
        match self {
            Self::Rmse | Self::GroupedRmse => Needs::Squares,
            Self::Prominence => Needs::Sums,
            Self::Whole(measure) | Self::Lowest(measure) | Self::Highest(measure) => match measure {
                Measure::Mean => Needs::Sums,
                _ => Needs::Extremes,
            },
        }
    }
}

impl Measure {
    fn of(self, tally: &Tally) -> f64 {
        match self {
            Self::Mean => tally.sum / tally.count,
            Self::Minimum => tally.low,
            Self::Maximum => tally.high,
            Self::Range => tally.high - tally.low,
        }
    }
}

impl Answer {
    fn add(&mut self, method: Method, group: usize, tally: Tally, tie: f64) {
        let Tally { count, sum, error, low, high } = self.all;
        let (more, worse) = match method {
            Method::GroupedRmse => (1.0, (tally.error / tally.count).sqrt()),
            _ => (tally.count, tally.error),
        };
        let (low, high) = (low.min(tally.low), high.max(tally.high));
        self.all = Tally { count: count + more, sum: sum + tally.sum, error: error + worse, low, high };
        let score = match method {
            Method::Lowest(measure) => -measure.of(&tally),
            Method::Highest(measure) => measure.of(&tally),
            _ => return,
        };
        if score > self.best + tie {
            (self.best, self.winners) = (score, 1 << group);
        } else if score >= self.best - tie {
            self.winners |= 1 << group;
        }
    }

    fn value(&self, method: Method, focal: f64) -> f64 {
        match method {
            Method::Whole(measure) => measure.of(&self.all),
            Method::Prominence => focal - Measure::Mean.of(&self.all),
            Method::Rmse => (self.all.error / self.all.count).sqrt(),
            Method::GroupedRmse => self.all.error / self.all.count,
            Method::Lowest(_) | Method::Highest(_) => 0.0,
        }
    }
}

impl Configuration<'_> {
    /// Cells with no data take no part, and get no value. Nor does a group that has no cell with data.
    ///
    /// # Panics
    /// If the groups are not the layout's, or their rasters differ in size.
    pub fn evaluate(&self, watcher: Watcher) -> Result<Evaluated, Cancelled> {
        let Self { layout, groups, method, .. } = *self;
        let frame = groups[0].raster.frame;
        assert!(
            groups.len() == layout.runs.len()
                && groups.iter().all(|group| group.raster.values.len() == frame.cells())
        );
        let mut sources: Vec<Source> = Vec::new();
        for group in groups {
            let known = sources.iter().find(|source| std::ptr::eq(source.raster, group.raster)).copied();
            sources.push(known.unwrap_or_else(|| Source::new(group.raster, self.normalise)));
        }
        let tie = TIE * sources.iter().map(|source| source.span).fold(0.0, f64::max);
        let (focal, columns) = (&sources[layout.focal_group], frame.columns);
        let band = (32_768 / columns).clamp(1, 32);
        let progress = Progress::new(watcher, frame.rows * groups.len());
        let mut values = vec![f32::NAN; frame.cells()];
        let has_winners = matches!(method, Method::Lowest(_) | Method::Highest(_));
        let evaluate_band = |(at, values): (usize, &mut [f32])| {
            let rows = at * band..at * band + values.len() / columns;
            let mut answers =
                vec![Answer { all: Tally::EMPTY, best: f64::NEG_INFINITY, winners: 0 }; values.len()];
            for (group, (source, runs)) in sources.iter().zip(&layout.runs).enumerate() {
                let gathered = widest(Gathering { source, runs, rows: rows.clone(), needs: method.needs() });
                for (cell, answer) in answers.iter_mut().enumerate() {
                    if let Some(tally) = gathered.tally(cell, source, groups[group].expected) {
                        answer.add(method, group, tally, tie);
                    }
                }
                progress.advance(rows.len())?;
            }
            for (cell, (value, answer)) in values.iter_mut().zip(&mut answers).enumerate() {
                let place = [cell % columns, rows.start + cell / columns];
                let own = focal.scaled(focal.raster.at(place));
                if own.is_nan() || answer.all.count == 0.0 || (self.trim && layout.leaves(&frame, place)) {
                    answer.winners = 0;
                } else {
                    *value = answer.value(method, own) as f32;
                }
            }
            Ok(answers.iter().filter(|_| has_winners).map(|answer| answer.winners).collect())
        };
        let winners: Vec<Vec<u64>> =
            values.par_chunks_mut(band * columns).enumerate().map(evaluate_band).collect::<Result<_, _>>()?;
        let ties = name_winners(&mut values, &winners, groups.len());
        Ok(Evaluated { grid: Grid { frame, values }, ties })
    }
}

fn name_winners(values: &mut [f32], winners: &[Vec<u64>], groups: usize) -> Vec<(f32, Vec<usize>)> {
    let mut tied = BTreeSet::new();
    tied.extend(winners.iter().flatten().filter(|set| set.count_ones() > 1));
    let sets: Vec<u64> = tied.into_iter().collect();
    let named = |(at, set): (usize, &u64)| {
        let numbers: Vec<usize> = (1..=groups).filter(|number| set >> (number - 1) & 1 == 1).collect();
        let digits = || numbers.iter().fold(0, |code, number| code * 10 + number);
        (if groups <= MOST_AS_DIGITS { digits() } else { FIRST_TIE + at } as f32, numbers)
    };
    let mut ties: Vec<(f32, Vec<usize>)> = sets.iter().enumerate().map(named).collect();
    for (value, set) in values.iter_mut().zip(winners.iter().flatten()).filter(|(_, set)| **set != 0) {
        *value = sets.binary_search(set).map_or((set.trailing_zeros() + 1) as f32, |tie| ties[tie].0);
    }
    ties.sort_by(|a, b| a.0.total_cmp(&b.0));
    ties
}
