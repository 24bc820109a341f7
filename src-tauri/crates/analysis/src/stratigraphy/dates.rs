//! Dates flow through the sequence: nothing is earlier than what lies under it, or later than what lies over it.

use super::graph::{Lists, steps_down, steps_up};
use super::link::Step;
use super::sequence::Sequence;

/// The years between which something lies. An open end is `None`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub earliest: Option<i64>,
    pub latest: Option<i64>,
}

/// A limit on a context's date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bound {
    pub year: i64,
    /// The context whose own evidence sets it.
    pub source: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bounds {
    pub earliest: Option<Bound>,
    pub latest: Option<Bound>,
}

impl Bounds {
    /// Whether the evidence leaves no year at all.
    pub fn conflict(&self) -> bool {
        self.earliest.zip(self.latest).is_some_and(|(earliest, latest)| earliest.year > latest.year)
    }
}

impl Sequence {
    /// The tightest bounds on each context, given what each one's `own` evidence says.
    /// Equal and contemporary contexts share their bounds. Uncertain links carry none.
    pub fn dates(&self, own: &[Span]) -> Vec<Bounds> {
        let certain = |link: usize| self.kept[link] && !self.links[link].uncertain;
        let up = steps_up(self.contexts(), &self.links, certain);
        let down = steps_down(self.contexts(), &self.links, certain);
        let earliest = spread(own.iter().map(|span| span.earliest), |year| -i128::from(year), &up);
        let latest = spread(own.iter().map(|span| span.latest), i128::from, &down);
        earliest.into_iter().zip(latest).map(|(earliest, latest)| Bounds { earliest, latest }).collect()
    }
}

/// Floods the graph from the tightest evidence first, so that each context is visited once.
fn spread(
    years: impl Iterator<Item = Option<i64>>,
    slackness: impl Fn(i64) -> i128,
    next: &Lists<Step>,
) -> Vec<Option<Bound>> {
    let mut evidence: Vec<Bound> =
        years.enumerate().filter_map(|(source, year)| Some(Bound { year: year?, source })).collect();
    evidence.sort_by_key(|bound| slackness(bound.year));
    let mut bounds = vec![None; next.nodes()];
    for equal in evidence.chunk_by(|a, b| a.year == b.year) {
        // Breadth first from all of them at once names the nearest source.
        let mut queue: std::collections::VecDeque<_> =
            equal.iter().map(|bound| (bound.source, *bound)).collect();
        while let Some((context, bound)) = queue.pop_front() {
            if bounds[context].is_none() {
                bounds[context] = Some(bound);
                let other_end = |step: &Step| if step.from == context { step.to } else { step.from };
                queue.extend(next.of(context).iter().map(|step| (other_end(step), bound)));
            }
        }
    }
    bounds
}
