//! The height of every bar and row, and stems moved apart where two would run into each other.

use std::collections::HashMap;

use rayon::prelude::*;

use super::frame::Frame;
use super::tracks::{self, Comb};
use super::{BOX_HEIGHT, GRID, MARGIN};
use crate::stratigraphy::graph::Lists;

/// From a box to the nearest track, and from one track to the next.
const STEM: f32 = 8.0;
const TRACK: f32 = 6.0;
/// Room for the border between two bands.
pub(super) const BORDER: f32 = 8.0;

pub(super) struct Channels {
    /// The centre of each row.
    pub row_y: Vec<f32>,
    pub bar_y: Vec<f32>,
    /// For each bar, its stems above and below, in points.
    pub stems: Vec<[Vec<f32>; 2]>,
    /// The bars under each row.
    pub bars: Lists<usize>,
}

/// `borders` says for each row whether a band begins or ends just above it.
pub(super) fn route(frame: &Frame, stems: &[[Vec<i32>; 2]], borders: &[bool]) -> Channels {
    let bars = Lists::new(frame.rows, frame.bars.iter().enumerate().map(|(index, bar)| (bar.row, index)));
    let stack = |row: usize| {
        let comb = |&bar: &usize| Comb::new(stems[bar][0].clone(), stems[bar][1].clone());
        tracks::assign(&bars.of(row).iter().map(comb).collect::<Vec<_>>())
    };
    let stacks: Vec<(Vec<usize>, usize)> = (0..frame.rows).into_par_iter().map(stack).collect();

    let (mut row_y, mut bar_y) = (Vec::new(), vec![0.0; frame.bars.len()]);
    let mut y = MARGIN + BOX_HEIGHT / 2.0;
    for (row, (tracks, count)) in stacks.iter().enumerate() {
        row_y.push(y);
        let first = y + BOX_HEIGHT / 2.0 + STEM;
        bars.of(row).iter().zip(tracks).for_each(|(&bar, &track)| bar_y[bar] = first + track as f32 * TRACK);
        let after = if *count == 0 { STEM / 2.0 } else { (count - 1) as f32 * TRACK + STEM };
        y = first + after + BOX_HEIGHT / 2.0 + if borders[row + 1] { BORDER } else { 0.0 };
    }
    Channels { stems: separate(frame, &bars, stems, &bar_y), row_y, bar_y, bars }
}

/// A stem that comes down to a low bar may share its column with one that leaves a higher bar. The second then
/// moves half a grid step aside, and takes along the straight line that follows it.
fn separate(
    frame: &Frame,
    bars: &Lists<usize>,
    stems: &[[Vec<i32>; 2]],
    bar_y: &[f32],
) -> Vec<[Vec<f32>; 2]> {
    let mut placed = vec![[Vec::new(), Vec::new()]; stems.len()];
    let mut trunk_aside = vec![false; frame.nodes()];
    let at = |column: i32, aside: bool| (column as f32 + if aside { 0.5 } else { 0.0 }) * GRID;
    for row in 0..frame.rows {
        let mut arriving = HashMap::new();
        for &bar in bars.of(row) {
            for (&node, &column) in frame.bars[bar].tops.iter().zip(&stems[bar][0]) {
                let aside = frame.is_trunk(node) && trunk_aside[node];
                arriving.insert(column, (bar, aside));
                placed[bar][0].push(at(column, aside));
            }
        }
        for &bar in bars.of(row) {
            for (&node, &column) in frame.bars[bar].bottoms.iter().zip(&stems[bar][1]) {
                trunk_aside[node] = match arriving.get(&column) {
                    Some(&(other, aside)) if other == bar => aside,
                    Some(&(other, aside)) => !aside && bar_y[other] >= bar_y[bar],
                    None => false,
                };
                placed[bar][1].push(at(column, trunk_aside[node]));
            }
        }
    }
    placed
}
