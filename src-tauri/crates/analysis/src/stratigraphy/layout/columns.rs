//! Positions across the page, on a grid: ports on the boxes, then straight stems and short bars.

use super::frame::{Bar, Frame};
use super::solver::Program;
use super::{GRID, Task, relax};
use crate::stratigraphy::graph::Lists;

/// Clear space, in points, beside a box and beside a trunk.
const BOX_MARGIN: f32 = 5.0;
const TRUNK_MARGIN: f32 = 4.0;
/// Room for the sign between contemporaries.
const TIE: f32 = 8.0;
/// How far a port stays from the corner of its box, which may be rounded or cut off.
const CORNER: f32 = 9.0;
/// The extra pull on the main line of a bar.
const THROUGH: i64 = 5;
/// Solver steps, of which a round takes about one for each node.
const WORK: usize = 32_000_000;

pub(super) struct Columns {
    /// The centre of each node, in grid steps.
    pub x: Vec<i32>,
    /// Each box's width in points, with room for its ports.
    pub widths: Vec<f32>,
    /// For each bar, the grid positions of its stems above and below.
    pub stems: Vec<[Vec<i32>; 2]>,
}

/// One end of a stem: a bar, 0 for its top or 1 for its bottom, and a place there.
type Stem = (usize, usize, usize);

pub(super) fn place(task: &Task, frame: &Frame, rows: &[Vec<usize>], wanted: &[Option<i32>]) -> Columns {
    let mut widths = task.widths.to_vec();
    let ports = ports_in_order(frame, rows);
    let mut stems: Vec<[Vec<i32>; 2]> =
        frame.bars.iter().map(|bar| [vec![0; bar.tops.len()], vec![0; bar.bottoms.len()]]).collect();
    for (side, ports) in ports.iter().enumerate() {
        let half = ports.len() as i32 / 2;
        let offsets = (-half..=half).filter(|&offset| offset != 0 || ports.len() % 2 == 1);
        ports.iter().zip(offsets).for_each(|(&(bar, end, place), offset)| stems[bar][end][place] = offset);
        widths[side / 2] = widths[side / 2].max(2.0 * (half as f32 * GRID + CORNER));
    }

    let origin = frame.nodes();
    let mut program = Program::default();
    let mut x = vec![0; origin + 1];
    let room =
        |node: usize| if frame.is_trunk(node) { TRUNK_MARGIN } else { widths[node] / 2.0 + BOX_MARGIN };
    let level = |node: usize| task.sequence.levels.of.get(node);
    for row in rows {
        for pair in row.windows(2) {
            let tied = level(pair[0]).is_some() && level(pair[0]) == level(pair[1]);
            let gap = ((room(pair[0]) + room(pair[1]) + if tied { TIE } else { 0.0 }) / GRID).ceil() as i32;
            program.at_least(pair[0], pair[1], gap, if tied { 60 } else { 2 });
            x[pair[1]] = x[pair[0]] + gap;
        }
    }
    let mut pulls = Vec::new();
    for (bar, [tops, bottoms]) in frame.bars.iter().zip(&stems) {
        let pairs = bar.pairs().count();
        let through = main_line(frame, bar, &x);
        for (top, bottom) in bar.pairs() {
            let (upper, lower) = (bar.tops[top], bar.bottoms[bottom]);
            let weight = match (frame.is_trunk(upper) && frame.is_trunk(lower), pairs) {
                (true, _) => 48,
                (false, 1) => 28,
                (false, 2) => 6,
                (false, _) => 4,
            };
            let weight = weight + if Some((top, bottom)) == through { THROUGH } else { 0 };
            program.near(upper, lower, tops[top] - bottoms[bottom], weight);
            pulls.extend([(upper, (lower, weight as f32)), (lower, (upper, weight as f32))]);
        }
    }
    for (node, at) in wanted[..frame.boxes].iter().enumerate().filter_map(|(node, at)| Some((node, (*at)?))) {
        program.near(origin, node, at, if task.is_pinned(node) { 1_000_000 } else { 3 });
    }
    if wanted.iter().any(Option::is_some) {
        relax::as_wanted(rows, wanted, &mut x);
    } else {
        relax::align(rows, &Lists::new(origin, pulls), &mut x);
    }
    let lineless =
        |node: usize| !frame.is_trunk(node) && ports[2 * node].len() + ports[2 * node + 1].len() == 0;
    add_walls(&mut program, rows, &mut x, room, lineless);
    program.solve(&mut x, (WORK / (1 + rows.iter().map(Vec::len).sum::<usize>())).clamp(20, 1000));
    let shift = x[origin];
    x.iter_mut().for_each(|x| *x -= shift);

    for (bar, [tops, bottoms]) in frame.bars.iter().zip(&mut stems) {
        let ends = tops.iter_mut().zip(&bar.tops).chain(bottoms.iter_mut().zip(&bar.bottoms));
        ends.for_each(|(stem, &node)| *stem += x[node]);
    }
    let mut columns = Columns { x, widths, stems };
    columns.slide_ports(&ports);
    columns
}

/// Two more variables, which keep loose parts within the width of the rest and rows without lines at the left.
fn add_walls(
    program: &mut Program,
    rows: &[Vec<usize>],
    x: &mut Vec<i32>,
    room: impl Fn(usize) -> f32,
    lineless: impl Fn(usize) -> bool,
) {
    let (left, right) = (x.len(), x.len() + 1);
    x.extend([0, 0]);
    for (&first, &last) in rows.iter().filter_map(|row| row.first().zip(row.last())) {
        let [before, after] = [first, last].map(|node| (room(node) / GRID).ceil() as i32);
        program.at_least(left, first, before, i64::from(lineless(first)));
        program.at_least(last, right, after, 0);
        (x[left], x[right]) = (x[left].min(x[first] - before), x[right].max(x[last] + after));
    }
    program.at_least(left, right, 0, 3 + rows.len() as i64 / 8);
}

/// The pair that a bar should carry straight through: the middle one of those between two boxes.
fn main_line(frame: &Frame, bar: &Bar, x: &[i32]) -> Option<(usize, usize)> {
    let ends = |&(top, bottom): &(usize, usize)| [bar.tops[top], bar.bottoms[bottom]];
    let mut pairs: Vec<(usize, usize)> = bar.pairs().collect();
    pairs.sort_by_key(|pair| ends(pair).map(|node| x[node]));
    let middle = &pairs[(pairs.len() - 1) / 2..=pairs.len() / 2];
    middle.iter().copied().find(|pair| ends(pair).iter().all(|&node| !frame.is_trunk(node)))
}

/// For the lower and then the upper edge of each box, its stems from left to right.
fn ports_in_order(frame: &Frame, rows: &[Vec<usize>]) -> Vec<Vec<Stem>> {
    let mut place = vec![0; frame.nodes()];
    rows.iter().flat_map(|row| row.iter().enumerate()).for_each(|(index, &node)| place[node] = index);
    let mut entries = Vec::new();
    for (index, bar) in frame.bars.iter().enumerate() {
        for (end, (own, far)) in
            [(&bar.tops, &bar.bottoms), (&bar.bottoms, &bar.tops)].into_iter().enumerate()
        {
            let mean =
                |nodes: &[usize]| nodes.iter().map(|&node| place[node] * 16).sum::<usize>() / nodes.len();
            let (near, away) = (mean(own), mean(far));
            for (stem, &node) in own.iter().enumerate().filter(|(_, node)| !frame.is_trunk(**node)) {
                entries.push((node * 2 + end, (away, near, (index, end, stem))));
            }
        }
    }
    entries.sort_unstable();
    let lists = Lists::new(frame.boxes * 2, entries.into_iter().map(|(side, entry)| (side, entry.2)));
    (0..lists.nodes()).map(|side| lists.of(side).to_vec()).collect()
}

impl Columns {
    /// Slides ports along their box where that takes a small step out of a line.
    fn slide_ports(&mut self, ports: &[Vec<Stem>]) {
        for (side, ports) in ports.iter().enumerate() {
            let reach = ((self.widths[side / 2] / 2.0 - CORNER) / GRID) as i32;
            let centre = self.x[side / 2];
            for index in (0..ports.len()).chain((0..ports.len()).rev()) {
                let at = |&(bar, end, place): &Stem| self.stems[bar][end][place];
                let left = index.checked_sub(1).map_or(centre - reach, |before| at(&ports[before]) + 1);
                let right = ports.get(index + 1).map_or(centre + reach, |after| at(after) - 1);
                let (bar, end, place) = ports[index];
                let now = at(&ports[index]);
                let across = self.stems[bar][1 - end].iter().filter(|x| (left..=right).contains(x));
                if let Some(&straight) = across.min_by_key(|&&x| (x - now).abs()) {
                    self.stems[bar][end][place] = straight;
                }
            }
        }
    }
}
