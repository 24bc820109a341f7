//! The timeline: a block for each interval, as high as its count.

use std::collections::BTreeMap;

use serde::Serialize;
use sherd_analysis::explore::{TimeAxis, pack};
use sherd_records::{Project, Result, recording::QueryRequest};
use ts_rs::TS;

use super::collection::{Collection, Interval};

/// With more intervals than this, their ends are rounded outwards until no more are left.
const MOST_BLOCKS: usize = 1_200;
/// As shares of the width: the room for an open end, and the least that a single year takes.
const OPEN_END: f64 = 0.045;
const NARROWEST: f64 = 0.003;

#[derive(Debug, Clone, Serialize, TS)]
pub struct TimeBlock {
    /// Left, top, right and bottom, from 0 to 1.
    pub area: [f64; 4],
    pub name: String,
    /// Whether its start and its end are open.
    pub open: [bool; 2],
    pub circa: bool,
    pub members: Vec<u32>,
}

#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct Timeline {
    pub blocks: Vec<TimeBlock>,
    pub undated: Vec<u32>,
    /// The share of the height that one record takes.
    pub unit: f64,
    /// Each with its place and its year; the roundest come first.
    pub ticks: Vec<(f64, String)>,
    /// Outside these two places the axis is squeezed.
    pub linear: [f64; 2],
    /// To how many years the ends were rounded; 1 if they were not.
    pub rounded_to: i64,
}

fn year(year: i64) -> String {
    match year {
        ..0 => format!("{} BC", year.unsigned_abs()),
        _ => format!("AD {}", year.max(1)),
    }
}

impl Interval {
    pub(super) fn words(self) -> String {
        let years = match (self.earliest, self.latest) {
            (Some(from), Some(to)) if from == to => year(from),
            (Some(from), Some(to)) if to < 0 => format!("{}–{}", from.unsigned_abs(), year(to)),
            (Some(from), Some(to)) if from > 0 => format!("{}–{to}", year(from)),
            (Some(from), Some(to)) => format!("{} – {}", year(from), year(to)),
            (Some(from), None) => format!("{} or later", year(from)),
            (None, to) => format!("{} or earlier", year(to.unwrap_or(1))),
        };
        if self.circa { format!("c. {years}") } else { years }
    }

    fn rounded(self, step: i64) -> Self {
        let down = |year: i64| year - year.rem_euclid(step);
        Self { earliest: self.earliest.map(down), latest: self.latest.map(|year| -down(-year)), ..self }
    }
}

/// 1, 2, 5, 10, 20 and so on.
fn round_steps() -> impl DoubleEndedIterator<Item = i64> {
    (0..12).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i64.pow(power)))
}

pub(super) fn timeline_of(collection: &Collection) -> Timeline {
    let gathered = |step: i64| {
        let mut blocks: BTreeMap<Interval, Vec<u32>> = BTreeMap::new();
        collection.intervals.values.iter().for_each(|(interval, members)| {
            blocks.entry(interval.rounded(step)).or_default().extend(members)
        });
        (blocks.len() <= MOST_BLOCKS).then_some((step, blocks))
    };
    let ((rounded_to, blocks), undated) =
        (round_steps().find_map(gathered).unwrap_or_default(), collection.intervals.lacking());
    let ends = |(interval, members): (&Interval, &Vec<u32>)| {
        [interval.earliest, interval.latest].map(|end| end.map(|year| (year as f64, members.len())))
    };
    let Some(axis) = TimeAxis::of(blocks.iter().flat_map(ends).flatten().collect()) else {
        return Timeline { undated, linear: [0.0, 1.0], unit: 1.0, rounded_to: 1, ..Timeline::default() };
    };
    let place = |year: f64| OPEN_END + (1.0 - 2.0 * OPEN_END) * axis.at(year);
    let span = |(interval, members): (&Interval, &Vec<u32>)| {
        let [from, to] = [interval.earliest, interval.latest].map(|end| end.map(|year| place(year as f64)));
        let (from, to) = (
            from.or(to.map(|to| to - OPEN_END)).unwrap_or(0.0),
            to.or(from.map(|from| from + OPEN_END)).unwrap_or(1.0),
        );
        ([from, to.max(from + NARROWEST)], members.len() as f64)
    };
    let spans: Vec<([f64; 2], f64)> = blocks.iter().map(span).collect();
    let feet = pack(&spans, 0.0);
    // A handful of records should not make blocks as high as the view.
    let height = spans.iter().zip(&feet).map(|((_, count), foot)| foot + count).fold(8.0, f64::max);
    let block = |(at, (interval, members)): (usize, (Interval, Vec<u32>))| TimeBlock {
        area: [
            spans[at].0[0],
            1.0 - (feet[at] + spans[at].1) / height,
            spans[at].0[1],
            1.0 - feet[at] / height,
        ],
        name: interval.words(),
        open: [interval.earliest.is_none(), interval.latest.is_none()],
        circa: interval.circa,
        members,
    };
    let ticks = ticks(&axis).into_iter().map(|at| (place(at as f64), year(at))).collect();
    let linear = [0, 1]
        .map(|end| if axis.linear[end] == axis.whole[end] { end as f64 } else { place(axis.linear[end]) });
    Timeline {
        blocks: blocks.into_iter().enumerate().map(block).collect(),
        undated,
        unit: 1.0 / height,
        ticks,
        linear,
        rounded_to,
    }
}

/// The far outliers, and then round years at ever finer steps, for a view to thin by its zoom.
fn ticks(axis: &TimeAxis) -> Vec<i64> {
    let ([from, to], mut ticks) = (axis.linear.map(|year| year as i64), Vec::new());
    ticks.extend(
        [0, 1]
            .into_iter()
            .filter(|end| axis.whole[*end] != axis.linear[*end])
            .map(|end| axis.whole[end] as i64),
    );
    // Steps of two are left out: they would fall unevenly between the fives.
    let steps =
        round_steps().rev().filter(|step| !step.to_string().starts_with('2') && (to - from) / step <= 300);
    for at in
        steps.flat_map(|step| (from.div_euclid(step)..=to.div_euclid(step)).map(move |count| count * step))
    {
        ticks.extend((at >= from && !ticks.contains(&at)).then_some(at));
    }
    ticks
}

/// Lays out the records' datings as blocks on a timeline.
pub fn explore_timeline(project: &mut Project, QueryRequest { query }: QueryRequest) -> Result<Timeline> {
    Ok(timeline_of(&*Collection::of(project, &query)?))
}
