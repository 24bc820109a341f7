//! Turns the routed frame into a drawing: boxes, routes, and the stems and bars with their jumps.

use std::collections::HashMap;

use super::channels::{self, BORDER, Channels};
use super::columns::Columns;
use super::drawing::{Band, Bar, Layout, Pin, PlacedBox, Route, Stem, Tie};
use super::frame::Frame;
use super::rows::Rows;
use super::{BOX_HEIGHT, GRID, MARGIN, Task};
use crate::stratigraphy::graph::Classes;

const HALF: f32 = BOX_HEIGHT / 2.0;
const HEADING: f32 = 22.0;

pub(super) fn draw(
    task: &Task,
    rows: Rows,
    frame: &Frame,
    order: &[Vec<usize>],
    mut columns: Columns,
) -> Layout {
    let reach = |node: usize| columns.widths.get(node).map_or(GRID / 2.0, |width| width / 2.0);
    let edge = |node: &usize, side: f32| columns.x[*node] as f32 * GRID + side * reach(*node);
    let left = order.iter().filter_map(|row| Some(edge(row.first()?, -1.0))).reduce(f32::min).unwrap_or(0.0);
    let right = order.iter().filter_map(|row| Some(edge(row.last()?, 1.0))).reduce(f32::max).unwrap_or(0.0);
    let shift = ((MARGIN - left) / GRID).ceil() as i32;
    columns.x.iter_mut().chain(columns.stems.iter_mut().flatten().flatten()).for_each(|x| *x += shift);

    let mut borders = vec![false; frame.rows + 1];
    rows.bands.iter().for_each(|(_, span)| (borders[span.start], borders[span.end]) = (true, true));
    let channels = channels::route(frame, &columns.stems, &borders);
    let row_y = &channels.row_y;
    let bottom = row_y.last().map_or(MARGIN, |last| last + HALF);
    let border = |row: usize| row_y.get(row).map_or(bottom + BORDER, |y| y - HALF - BORDER);
    let place = |of_box: usize| {
        let (row, width) = (frame.row_of[of_box], columns.widths[of_box]);
        let (x, y) = (columns.x[of_box] as f32 * GRID, row.map_or(0.0, |row| row_y[row]));
        PlacedBox { x, y, width, height: BOX_HEIGHT, row }
    };
    let routes = routes(task, frame, &channels);
    let relation = |route: &Route| &task.sequence.relations()[route.relation];
    let mut layout = Layout {
        width: right + shift as f32 * GRID + MARGIN,
        height: bottom + MARGIN,
        boxes: (0..frame.boxes).map(place).collect(),
        ends: routes.iter().map(|route| (relation(route).later, relation(route).earlier)).collect(),
        routes,
        stems: stems(frame, &channels),
        bars: (0..frame.rows).flat_map(|row| bars(frame, &channels, row)).collect(),
        ties: ties(task, order),
        bands: rows
            .bands
            .iter()
            .map(|(band, span)| Band { band: *band, top: border(span.start), bottom: border(span.end) })
            .collect(),
        misfits: rows.misfits,
        rows: row_y.clone(),
        unrelated_top: None,
        origin: Pin { x: shift as f32 * GRID, row: rows.origin },
    };
    list_unrelated(&mut layout);
    layout
}

fn routes(task: &Task, frame: &Frame, channels: &Channels) -> Vec<Route> {
    let mut routes = Vec::new();
    for (index, net) in frame.nets.iter().enumerate() {
        let mut ports = HashMap::new();
        for bar in frame.bars_of(index) {
            let nodes = frame.bars[bar].tops.iter().chain(&frame.bars[bar].bottoms);
            let ends = nodes.zip(channels.stems[bar].iter().flatten());
            ports
                .extend(ends.filter(|(node, _)| !frame.is_trunk(**node)).map(|(&node, &x)| (node, (bar, x))));
        }
        for &relation in &net.relations {
            let ends = &task.sequence.relations()[relation];
            let ((first, mut x), (last, goal)) = (ports[&ends.later], ports[&ends.earlier]);
            let mut points = vec![[x, channels.row_y[frame.bars[first].row] + HALF]];
            for bar in first..=last {
                let next = if bar == last { goal } else { channels.stems[bar][1][0] };
                if next != x {
                    points.extend([[x, channels.bar_y[bar]], [next, channels.bar_y[bar]]]);
                    x = next;
                }
            }
            points.push([x, channels.row_y[frame.bars[last].row + 1] - HALF]);
            routes.push(Route { relation, points });
        }
    }
    routes.sort_unstable_by_key(|route| route.relation);
    routes
}

fn stems(frame: &Frame, channels: &Channels) -> Vec<Stem> {
    let mut stems = Vec::new();
    for (index, net) in frame.nets.iter().enumerate() {
        let mut pieces = Vec::new();
        for index in frame.bars_of(index) {
            let (bar, y) = (&frame.bars[index], channels.bar_y[index]);
            let half = |node: usize| if frame.is_trunk(node) { 0.0 } else { HALF };
            let [tops, bottoms] = &channels.stems[index];
            let (over, under) = (channels.row_y[bar.row], channels.row_y[bar.row + 1]);
            pieces.extend(bar.tops.iter().zip(tops).map(|(&node, &x)| (x, over + half(node), y)));
            pieces.extend(bar.bottoms.iter().zip(bottoms).map(|(&node, &x)| (x, y, under - half(node))));
        }
        pieces.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
        for run in pieces.chunk_by(|a, b| a.0 == b.0 && a.2 == b.1) {
            stems.push(Stem {
                x: run[0].0,
                top: run[0].1,
                bottom: run[run.len() - 1].2,
                uncertain: net.uncertain,
            });
        }
    }
    stems
}

fn bars(frame: &Frame, channels: &Channels, row: usize) -> Vec<Bar> {
    // Each stem of the channel, with its bar and whether it hangs below it.
    let mut uprights: Vec<(f32, usize, bool)> = Vec::new();
    for &bar in channels.bars.of(row) {
        let [tops, bottoms] = &channels.stems[bar];
        uprights.extend(tops.iter().map(|&x| (x, bar, false)).chain(bottoms.iter().map(|&x| (x, bar, true))));
    }
    uprights.sort_by(|a, b| a.0.total_cmp(&b.0));
    let draw = |&bar: &usize| {
        let own = || channels.stems[bar].iter().flatten().copied();
        let (left, right, y) = (own().reduce(f32::min)?, own().reduce(f32::max)?, channels.bar_y[bar]);
        let within = uprights[uprights.partition_point(|stem| stem.0 <= left)..].iter();
        let mut jumps: Vec<f32> = within
            .take_while(|stem| stem.0 < right)
            .filter(|&&(_, other, hangs)| other != bar && hangs == (channels.bar_y[other] <= y))
            .map(|stem| stem.0)
            .collect();
        jumps.dedup();
        (left < right).then_some(Bar {
            y,
            left,
            right,
            uncertain: frame.nets[frame.bars[bar].net].uncertain,
            jumps,
        })
    };
    channels.bars.of(row).iter().filter_map(draw).collect()
}

fn ties(task: &Task, order: &[Vec<usize>]) -> Vec<Tie> {
    let sequence = task.sequence;
    let certain = sequence.kept_links().filter(|link| link.is_tie() && !link.uncertain);
    let ends = certain.map(|link| (sequence.box_of(link.from), sequence.box_of(link.to)));
    let surely = Classes::joining(sequence.boxes.count, ends);
    let level = |node: usize| sequence.levels.of.get(node);
    let pairs = order.iter().flat_map(|row| row.windows(2));
    pairs
        .filter(|pair| level(pair[0]).is_some() && level(pair[0]) == level(pair[1]))
        .map(|pair| Tie {
            left: pair[0],
            right: pair[1],
            uncertain: surely.of[pair[0]] != surely.of[pair[1]],
        })
        .collect()
}

/// Sets the boxes that have no row in lines under the matrix.
fn list_unrelated(layout: &mut Layout) {
    let unrelated = || layout.boxes.iter().filter(|placed| placed.row.is_none());
    let Some(widest) = unrelated().map(|placed| placed.width).reduce(f32::max) else { return };
    let pitch = BOX_HEIGHT + GRID;
    let area = unrelated().map(|placed| (placed.width + GRID) * pitch).sum::<f32>();
    layout.width = layout.width.max(widest.max((2.0 * area).sqrt()).ceil() + 2.0 * MARGIN);
    let top = if layout.rows.is_empty() { MARGIN } else { layout.height + GRID };
    let (mut x, mut y) = (MARGIN, top + HEADING + HALF);
    for placed in layout.boxes.iter_mut().filter(|placed| placed.row.is_none()) {
        if x + placed.width > layout.width - MARGIN {
            (x, y) = (MARGIN, y + pitch);
        }
        (placed.x, placed.y) = (x + placed.width / 2.0, y);
        x += placed.width + GRID;
    }
    layout.unrelated_top = Some(top);
    layout.height = y + HALF + MARGIN;
}
