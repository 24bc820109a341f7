//! One group's sums or extremes, for each focal cell in a band of rows.
//!
//! A run's sum is the difference of two running sums, and its extreme that of two overlapping stretches whose length
//! is a power of two. Either way a run costs the same however long it is, so the work grows with the radius and not
//! with its square.

use std::ops::Range;

use super::layout::Run;
use crate::landscape::{
    Grid,
    vectors::{Work, higher},
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Needs {
    Sums,
    Squares,
    Extremes,
}

/// A raster and its scaling. Sums are of the excess over its lowest value, which keeps them precise.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub raster: &'a Grid,
    lowest: f64,
    /// What the lowest value becomes, and each unit above it.
    base: f64,
    unit: f64,
    /// The range after scaling.
    pub span: f64,
}

impl<'a> Source<'a> {
    pub fn new(raster: &'a Grid, normalise: bool) -> Self {
        let [lowest, highest] = raster.range().unwrap_or_default().map(f64::from);
        let unit = if normalise && highest > lowest { 1.0 / (highest - lowest) } else { 1.0 };
        Self {
            raster,
            lowest,
            base: if normalise { 0.0 } else { lowest },
            unit,
            span: (highest - lowest) * unit,
        }
    }

    pub fn scaled(&self, value: f32) -> f64 {
        self.base + (f64::from(value) - self.lowest) * self.unit
    }
}

/// Of some cells' scaled values. `error` is the sum of their squared differences from what is expected.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    pub count: f64,
    pub sum: f64,
    pub error: f64,
    pub low: f64,
    pub high: f64,
}

impl Tally {
    pub const EMPTY: Self =
        Self { count: 0.0, sum: 0.0, error: 0.0, low: f64::INFINITY, high: f64::NEG_INFINITY };
}

pub(super) enum Gathered {
    /// Counts, sums, and squares if they were needed.
    Sums(Vec<Vec<f64>>),
    /// The highest of the negated values, and of the values.
    Extremes([Vec<f32>; 2]),
}

impl Gathered {
    #[inline]
    pub fn tally(&self, cell: usize, source: &Source, expected: f64) -> Option<Tally> {
        match self {
            Self::Sums(powers) => {
                let (count, excess) = (powers[0][cell], powers[1][cell] * source.unit);
                let gap = source.base - expected;
                let error = powers.get(2).map_or(0.0, |squares| {
                    (squares[cell] * source.unit * source.unit + 2.0 * gap * excess + gap * gap * count)
                        .max(0.0)
                });
                (count > 0.0).then_some(Tally {
                    count,
                    sum: excess + source.base * count,
                    error,
                    ..Tally::EMPTY
                })
            }
            Self::Extremes([negated, high]) => (high[cell] > f32::NEG_INFINITY).then(|| Tally {
                count: 1.0,
                low: source.scaled(-negated[cell]),
                high: source.scaled(high[cell]),
                ..Tally::EMPTY
            }),
        }
    }
}

pub(super) struct Gathering<'a> {
    pub source: &'a Source<'a>,
    pub runs: &'a [Run],
    pub rows: Range<usize>,
    pub needs: Needs,
}

impl Work for Gathering<'_> {
    type Output = Gathered;

    #[inline(always)]
    fn run<const LANES: usize, const FUSED: bool>(self) -> Gathered {
        match self.needs {
            Needs::Sums => Gathered::Sums(self.sums::<2>().into()),
            Needs::Squares => Gathered::Sums(self.sums::<3>().into()),
            Needs::Extremes => Gathered::Extremes([self.highest(-1.0), self.highest(1.0)]),
        }
    }
}

impl Gathering<'_> {
    fn columns(&self) -> usize {
        self.source.raster.frame.columns
    }

    /// How far any run reaches to either side.
    fn margin(&self) -> usize {
        self.runs
            .iter()
            .map(|run| run.first.unsigned_abs().max((run.first + run.length as isize).unsigned_abs()))
            .max()
            .unwrap_or(0)
    }

    /// The raster's rows that any run of the band touches.
    fn touched(&self) -> impl Iterator<Item = (usize, &[f32])> {
        let [above, below] = [self.runs.first(), self.runs.last()].map(|run| run.map_or(0, |run| run.down));
        let (first, end) =
            (self.rows.start.saturating_add_signed(above), self.rows.end.saturating_add_signed(below));
        self.source.raster.values.chunks(self.columns()).enumerate().take(end).skip(first)
    }

    /// The runs that reach a row from the band, each with the index of its focal row's first cell.
    fn reaching(&self, row: usize) -> impl Iterator<Item = (usize, &Run)> {
        let up_to = |focal: usize| self.runs.partition_point(|run| run.down <= row as isize - focal as isize);
        let start = move |run: &Run| (row.wrapping_add_signed(-run.down) - self.rows.start) * self.columns();
        self.runs[up_to(self.rows.end)..up_to(self.rows.start)].iter().map(move |run| (start(run), run))
    }

    #[inline(always)]
    fn sums<const POWERS: usize>(&self) -> [Vec<f64>; POWERS] {
        let (columns, margin) = (self.columns(), self.margin());
        let mut totals: [_; POWERS] = std::array::from_fn(|_| vec![0.0; self.rows.len() * columns]);
        let mut running: [_; POWERS] = std::array::from_fn(|_| vec![0.0; columns + 2 * margin + 1]);
        for (row, values) in self.touched() {
            let mut so_far = [0.0; POWERS];
            for (column, value) in values.iter().enumerate() {
                let excess = f64::from(*value) - self.source.lowest;
                let powers = if value.is_nan() { [0.0; 3] } else { [1.0, excess, excess * excess] };
                for power in 0..POWERS {
                    so_far[power] += powers[power];
                    running[power][margin + column + 1] = so_far[power];
                }
            }
            for ((running, totals), whole) in running.iter_mut().zip(&mut totals).zip(so_far) {
                running[margin + columns..].fill(whole);
                for (start, run) in self.reaching(row) {
                    let before = &running[margin.wrapping_add_signed(run.first)..];
                    let ends = before.iter().zip(&before[run.length..]);
                    for (total, (before, after)) in totals[start..start + columns].iter_mut().zip(ends) {
                        *total += after - before;
                    }
                }
            }
        }
        totals
    }

    #[inline(always)]
    fn highest(&self, sign: f32) -> Vec<f32> {
        let (columns, margin) = (self.columns(), self.margin());
        let levels = self.runs.iter().map(|run| run.length.ilog2() as usize + 1).max().unwrap_or(1);
        let mut highest = vec![f32::NEG_INFINITY; self.rows.len() * columns];
        // Level k holds the highest of the 2^k cells from each.
        let mut stretches = vec![vec![f32::NEG_INFINITY; columns + 2 * margin + 1]; levels];
        for (row, values) in self.touched() {
            for (own, value) in stretches[0][margin..].iter_mut().zip(values) {
                *own = higher(sign * value, f32::NEG_INFINITY);
            }
            for level in 1..levels {
                let (shorter, longer) = stretches.split_at_mut(level);
                let halves = shorter[level - 1].iter().zip(&shorter[level - 1][1 << (level - 1)..]);
                for (own, (left, right)) in longer[0].iter_mut().zip(halves) {
                    *own = higher(*left, *right);
                }
            }
            for (start, run) in self.reaching(row) {
                let level = run.length.ilog2();
                let left = &stretches[level as usize][margin.wrapping_add_signed(run.first)..];
                let ends = left.iter().zip(&left[run.length - (1 << level)..]);
                for (own, (left, right)) in highest[start..start + columns].iter_mut().zip(ends) {
                    *own = higher(higher(*left, *right), *own);
                }
            }
        }
        highest
    }
}
