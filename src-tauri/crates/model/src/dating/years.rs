//! Arithmetic on years. Inside the grammar they are astronomical (1 BC is 0), so that sums need no care.

use super::Radiocarbon;

/// BP counts back from this year.
pub(super) const PRESENT: i64 = 1950;
/// Older than the Earth.
pub(super) const FURTHEST: i64 = 5_000_000_000;

/// Years from `start` to `end`, both included; `None` is an open end.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Span {
    pub start: Option<i64>,
    pub end: Option<i64>,
}

/// What some words came to.
#[derive(Clone, Debug, Default)]
pub(super) struct Reading {
    pub span: Span,
    pub circa: bool,
    pub uncertain: bool,
    pub radiocarbon: Option<Radiocarbon>,
    /// Converted from another calendar or looked up from a period's name, so years given outright beat it.
    pub derived: bool,
}

impl Span {
    pub fn new(start: i64, end: i64) -> Self {
        Self { start: Some(start), end: Some(end) }
    }

    /// The stretch between two proportions of the span. One with an open end has no parts.
    pub fn part(self, from: f64, to: f64) -> Self {
        let (Some(start), Some(end)) = (self.start, self.end) else { return self };
        let elapsed = |share: f64| ((end - start + 1) as f64 * share.clamp(0.0, 1.0)).round() as i64;
        let first = (start + elapsed(from)).min(end);
        Self::new(first, (start + elapsed(to) - 1).max(first))
    }

    pub fn widened(self, before: i64, after: i64) -> Self {
        Self { start: self.start.map(|year| year - before), end: self.end.map(|year| year + after) }
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            start: self.start.zip(other.start).map(|(a, b)| a.min(b)),
            end: self.end.zip(other.end).map(|(a, b)| a.max(b)),
        }
    }

    pub fn intersection(self, other: Self) -> Option<Self> {
        let both =
            Self { start: self.start.max(other.start), end: self.end.into_iter().chain(other.end).min() };
        (!both.is_backwards()).then_some(both)
    }

    pub fn is_backwards(self) -> bool {
        self.start.zip(self.end).is_some_and(|(start, end)| start > end)
    }
}

pub(super) fn to_historical(year: i64) -> i64 {
    if year <= 0 { year - 1 } else { year }
}

pub(super) fn to_astronomical(year: i64) -> i64 {
    let year = year.clamp(-FURTHEST, FURTHEST);
    if year < 0 { year + 1 } else { year }
}

/// The Christian year in which a Hijri year begins, by the mean length of the tabular calendar's year.
pub(super) fn hijri_start(year: i64) -> i64 {
    (0.970_224 * year as f64 + 621.577_4).floor() as i64
}
