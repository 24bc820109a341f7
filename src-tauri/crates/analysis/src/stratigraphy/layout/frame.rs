//! The nets cut up by the rows. Between two rows a net is a bar; where it passes a row it has one trunk node.

use super::Task;
use super::nets::Net;

/// The part of a net between `row` and the next: stems from nodes above, a horizontal, and stems to nodes below.
pub(super) struct Bar {
    pub net: usize,
    pub row: usize,
    pub tops: Vec<usize>,
    pub bottoms: Vec<usize>,
}

impl Bar {
    /// Pairs of a top and a bottom, by their place in the bar, that stand in for it when it is ordered and placed.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let (tops, bottoms) = (self.tops.len(), self.bottoms.len());
        let partners = if tops * bottoms <= 24 { bottoms } else { 1 };
        (0..tops).flat_map(move |top| (0..if top == 0 { bottoms } else { partners }).map(move |b| (top, b)))
    }
}

/// Nodes are the boxes, by their own numbers, and then the trunk nodes.
pub(super) struct Frame {
    pub boxes: usize,
    pub row_of: Vec<Option<usize>>,
    pub rows: usize,
    pub nets: Vec<Net>,
    /// Net by net, from the top down.
    pub bars: Vec<Bar>,
    pub first_bar: Vec<usize>,
}

impl Frame {
    pub fn new(task: &Task, mut row_of: Vec<Option<usize>>, rows: usize, nets: Vec<Net>) -> Self {
        let boxes = row_of.len();
        let (mut bars, mut first_bar) = (Vec::new(), Vec::new());
        for (index, net) in nets.iter().enumerate() {
            let relations = || net.relations.iter().map(|&relation| &task.sequence.relations()[relation]);
            let ends = |mut boxes: Vec<usize>| {
                boxes.sort_unstable();
                boxes.dedup();
                boxes.into_iter().filter_map(|of_box| Some((row_of[of_box]?, of_box))).collect::<Vec<_>>()
            };
            let uppers = ends(relations().map(|relation| relation.later).collect());
            let lowers = ends(relations().map(|relation| relation.earlier).collect());
            let top = uppers.iter().map(|end| end.0).min().unwrap_or(0);
            let bottom = lowers.iter().map(|end| end.0).max().unwrap_or(0);
            let first = bars.len();
            first_bar.push(first);
            bars.extend((top..bottom).map(|row| Bar {
                net: index,
                row,
                tops: Vec::new(),
                bottoms: Vec::new(),
            }));
            for row in top + 1..bottom {
                bars[first + row - 1 - top].bottoms.push(row_of.len());
                bars[first + row - top].tops.push(row_of.len());
                row_of.push(Some(row));
            }
            uppers.into_iter().for_each(|(row, of_box)| bars[first + row - top].tops.push(of_box));
            lowers.into_iter().for_each(|(row, of_box)| bars[first + row - 1 - top].bottoms.push(of_box));
        }
        first_bar.push(bars.len());
        Self { boxes, row_of, rows, nets, bars, first_bar }
    }

    pub fn nodes(&self) -> usize {
        self.row_of.len()
    }

    pub fn is_trunk(&self, node: usize) -> bool {
        node >= self.boxes
    }

    pub fn bars_of(&self, net: usize) -> std::ops::Range<usize> {
        self.first_bar[net]..self.first_bar[net + 1]
    }

    /// A net's trunk nodes, each with its row.
    pub fn trunk(&self, net: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.bars[self.bars_of(net)].iter().skip(1).map(|bar| (bar.row, bar.tops[0]))
    }
}
