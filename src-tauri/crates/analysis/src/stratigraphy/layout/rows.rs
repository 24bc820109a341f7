//! The row of each box: lines as short as they can be, contemporaries level, and each band in rows of its own.

use super::solver::Program;
use super::strips::strips;
use super::{Hint, Task};
use crate::stratigraphy::graph::{Classes, Lists, topological_order};

const ROUNDS: usize = 600;
/// So many unconnected parts stand side by side. More are stacked in columns.
const SIDE_BY_SIDE: usize = 8;

pub(super) struct Rows {
    /// `None` for a box that has neither relations nor any other reason to stand in a row.
    pub of_box: Vec<Option<usize>>,
    pub count: usize,
    /// The row that hints call 0.
    pub origin: i32,
    /// Each band that has boxes, with its rows.
    pub bands: Vec<(Option<usize>, std::ops::Range<usize>)>,
    /// Boxes whose relations keep them out of their band.
    pub misfits: Vec<usize>,
}

pub(super) fn assign(task: &Task) -> Rows {
    let levels = &task.sequence.levels;
    let members = levels.members();
    let arcs: Vec<(usize, usize)> =
        task.lines().map(|(_, r)| (levels.of[r.later], levels.of[r.earlier])).collect();
    let mut related = vec![false; levels.count];
    arcs.iter().for_each(|&(a, b)| (related[a], related[b]) = (true, true));
    let named = consistent_bands(task, &members, &arcs);
    let (band_of, band_in) = strips(&named, &arcs, |level| related[level] || members.of(level).len() > 1);
    let mut bands: Vec<usize> = band_of.iter().flatten().copied().collect();
    bands.sort_unstable();
    bands.dedup();

    // The variables: the levels, the first row of each band and the row after them all, and the origin.
    let (border, origin) = (|place: usize| levels.count + place, levels.count + bands.len() + 1);
    let place_of = |level: usize| band_of[level].and_then(|band| bands.binary_search(&band).ok());
    // Levels without lines fill rows of their own at the foot of their band.
    let lone = (0..levels.count).filter(|&level| !related[level]);
    let lone = Lists::new(bands.len(), lone.filter_map(|level| Some((place_of(level)?, level))));
    let per_row = 2 * levels.count.isqrt().max(4);
    let foot = |place: usize| lone.of(place).len().div_ceil(per_row) as i32;
    let mut needs: Vec<(usize, usize, i32, i64)> = arcs.iter().map(|&(a, b)| (a, b, 1, 2)).collect();
    for (level, place) in (0..levels.count).filter_map(|level| Some((level, place_of(level)?))) {
        let to_the_foot = if related[level] { 1 + foot(place) } else { 1 };
        needs.extend([(border(place), level, 0, 1), (level, border(place + 1), to_the_foot, 1)]);
    }
    needs.extend((0..bands.len()).map(|place| (border(place), border(place + 1), foot(place), 0)));
    let mut row = earliest_rows(origin + 1, &needs);
    let mut program = Program::default();
    needs.iter().for_each(|&(from, to, gap, weight)| program.at_least(from, to, gap, weight));
    let hint_of =
        |level: usize| members.of(level).iter().filter_map(|&b| task.hints[b]).max_by_key(|h| h.pinned);
    for (level, Hint { row, pinned, .. }) in (0..levels.count).filter_map(|l| Some((l, hint_of(l)?))) {
        program.near(origin, level, row, if pinned { 1_000_000 } else { 20 });
    }
    program.solve(&mut row, ROUNDS);

    let placed: Vec<bool> = (0..levels.count)
        .map(|l| related[l] || members.of(l).len() > 1 || band_of[l].is_some() || hint_of(l).is_some())
        .collect();
    let held = (0..levels.count).filter(|&l| band_of[l].is_some() || hint_of(l).is_some());
    let held: Vec<usize> =
        held.chain((0..bands.len() + 1).map(border).filter(|_| !bands.is_empty())).collect();
    let shift =
        row[if task.hints.iter().any(Option::is_some) { origin } else { *held.first().unwrap_or(&origin) }];
    held_and_loose_parts(&mut row, &arcs, &held, &placed, shift);

    let span = |place: usize| row[border(place)]..row[border(place + 1)];
    let spans: Vec<_> = (0..bands.len()).map(span).collect();
    for (place, span) in spans.iter().enumerate() {
        for (turn, &level) in
            lone.of(place).iter().enumerate().filter(|(_, level)| hint_of(**level).is_none())
        {
            row[level] = span.end - foot(place) + (turn / per_row) as i32;
        }
    }
    let mut used: Vec<i32> =
        (0..levels.count).filter(|&level| placed[level]).map(|level| row[level]).collect();
    used.sort_unstable();
    used.dedup();
    let top = used.first().copied().unwrap_or(0);
    // Rows that have fallen empty close up, unless a pin counts on them.
    if task.hints.iter().flatten().any(|hint| hint.pinned) {
        used = (top..=used.last().copied().unwrap_or(-1)).collect();
    }
    let (count, index) = (used.len(), |row: i32| used.partition_point(|&other| other < row));
    Rows {
        of_box: levels.of.iter().map(|&level| placed[level].then(|| index(row[level]))).collect(),
        count,
        origin: -top,
        bands: bands
            .iter()
            .zip(spans)
            .map(|(&band, span)| (band_in[band], index(span.start)..index(span.end)))
            .collect(),
        misfits: (0..levels.of.len())
            .filter(|&b| task.bands[b].is_some() && task.bands[b] != named[levels.of[b]])
            .collect(),
    }
}

fn earliest_rows(variables: usize, needs: &[(usize, usize, i32, i64)]) -> Vec<i32> {
    let gaps = Lists::new(variables, needs.iter().map(|&(from, to, gap, _)| (from, (to, gap))));
    let mut row = vec![0; variables];
    for from in topological_order(&Lists::new(variables, needs.iter().map(|need| (need.0, need.1)))) {
        for &(to, gap) in gaps.of(from) {
            row[to] = row[to].max(row[from] + gap);
        }
    }
    row
}

/// Moves the parts that bands or hints hold up by `shift`, and stacks the others in columns beside them.
fn held_and_loose_parts(
    row: &mut [i32],
    arcs: &[(usize, usize)],
    held: &[usize],
    placed: &[bool],
    shift: i32,
) {
    let joins = arcs.iter().copied().chain(held.windows(2).map(|pair| (pair[0], pair[1])));
    let parts = Classes::joining(row.len(), joins);
    let members = parts.members();
    let fixed = held.first().map(|&level| parts.of[level]);
    let extent = |row: &[i32], part: usize| {
        members
            .of(part)
            .iter()
            .fold((i32::MAX, i32::MIN), |(a, b), &level| (a.min(row[level]), b.max(row[level])))
    };
    let (mut ceiling, mut height) = (0, placed.iter().filter(|placed| **placed).count().isqrt() as i32);
    if let Some(part) = fixed {
        members.of(part).iter().for_each(|&level| row[level] -= shift);
        let (top, bottom) = extent(row, part);
        (ceiling, height) = (top, height.max(bottom - top + 1));
    }
    let is_placed = |part: usize| placed.get(members.of(part)[0]).is_some_and(|placed| *placed);
    let mut loose: Vec<usize> =
        (0..parts.count).filter(|&part| Some(part) != fixed && is_placed(part)).collect();
    loose.sort_by_key(|&part| std::cmp::Reverse(members.of(part).len()));
    height = loose.iter().map(|&part| extent(row, part)).fold(height, |most, (a, b)| most.max(b - a + 1));
    let (mut next, stacked) = (0, loose.len() > SIDE_BY_SIDE);
    for part in loose {
        let (top, bottom) = extent(row, part);
        if !stacked || next + bottom - top >= height {
            next = 0;
        }
        members.of(part).iter().for_each(|&level| row[level] += ceiling + next - top);
        next += bottom - top + 2;
    }
}

/// The band of each level, without those that the order forbids. Of the two sweeps that decide whom to believe,
/// from the top and from the bottom, the one that leaves fewer out wins.
fn consistent_bands(task: &Task, members: &Lists<usize>, arcs: &[(usize, usize)]) -> Vec<Option<usize>> {
    let levels = members.nodes();
    let wanted: Vec<Option<usize>> =
        (0..levels).map(|l| members.of(l).iter().find_map(|&b| task.bands[b])).collect();
    let sweep = |next: Lists<usize>, sign: i64| {
        let (mut bands, mut limit) = (wanted.clone(), vec![i64::MIN; levels]);
        for level in topological_order(&next) {
            bands[level] = bands[level].filter(|&band| sign * band as i64 >= limit[level]);
            let passed_on = bands[level].map_or(limit[level], |band| sign * band as i64);
            next.of(level).iter().for_each(|&other| limit[other] = limit[other].max(passed_on));
        }
        bands
    };
    let down = sweep(Lists::new(levels, arcs.iter().copied()), 1);
    let up = sweep(Lists::new(levels, arcs.iter().map(|&(a, b)| (b, a))), -1);
    if up.iter().flatten().count() > down.iter().flatten().count() { up } else { down }
}
