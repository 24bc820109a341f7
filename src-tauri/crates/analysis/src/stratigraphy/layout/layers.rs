//! One connected part of the frame as a plain layered graph, on which crossings are counted and reduced.

use crate::stratigraphy::graph::Lists;

/// A neighbour in the next row, and the weight of the segment to it.
pub(super) type Neighbour = (u32, f32);

pub(super) struct Layers {
    pub row_of: Vec<u32>,
    pub up: Lists<Neighbour>,
    pub down: Lists<Neighbour>,
    pub rows: usize,
}

/// The nodes of each row from left to right.
#[derive(Clone)]
pub(super) struct Arrangement {
    pub rows: Vec<Vec<u32>>,
    pub place: Vec<u32>,
}

impl Layers {
    /// `segments` run from a node to one in the next row. Repeated ones add up.
    pub fn new(row_of: Vec<u32>, mut segments: Vec<(u32, u32, f32)>) -> Self {
        segments.sort_by_key(|segment| (segment.0, segment.1));
        let merged: Vec<(u32, u32, f32)> = segments
            .chunk_by(|a, b| (a.0, a.1) == (b.0, b.1))
            .map(|same| (same[0].0, same[0].1, same.iter().map(|segment| segment.2).sum()))
            .collect();
        Self {
            down: Lists::new(row_of.len(), merged.iter().map(|&(a, b, weight)| (a as usize, (b, weight)))),
            up: Lists::new(row_of.len(), merged.iter().map(|&(a, b, weight)| (b as usize, (a, weight)))),
            rows: row_of.iter().max().map_or(0, |last| *last as usize + 1),
            row_of,
        }
    }

    pub fn nodes(&self) -> usize {
        self.row_of.len()
    }

    pub fn neighbours(&self, node: usize) -> impl Iterator<Item = &Neighbour> {
        self.up.of(node).iter().chain(self.down.of(node))
    }

    pub fn arrange_by(&self, key: &[f32]) -> Arrangement {
        let mut arrangement = Arrangement { rows: vec![Vec::new(); self.rows], place: vec![0; self.nodes()] };
        for (node, &row) in self.row_of.iter().enumerate() {
            arrangement.rows[row as usize].push(node as u32);
        }
        (0..self.rows).for_each(|row| arrangement.sort_row(row, key));
        arrangement
    }

    /// The weighted crossings between straight segments (Barth, Jünger and Mutzel).
    pub fn crossings(&self, arrangement: &Arrangement) -> f64 {
        let mut total = 0.0;
        for pair in arrangement.rows.windows(2) {
            // A Fenwick tree over the lower row, from the right.
            let mut tree = vec![0.0f64; pair[1].len() + 1];
            let slot = |node: u32| pair[1].len() - arrangement.place[node as usize] as usize;
            for segments in pair[0].iter().map(|&node| self.down.of(node as usize)) {
                for &(lower, weight) in segments {
                    let mut index = slot(lower) - 1;
                    while index > 0 {
                        total += tree[index] * f64::from(weight);
                        index &= index - 1;
                    }
                }
                for &(lower, weight) in segments {
                    let mut index = slot(lower);
                    while index < tree.len() {
                        tree[index] += f64::from(weight);
                        index += index & index.wrapping_neg();
                    }
                }
            }
        }
        total
    }
}

impl Arrangement {
    pub fn sort_row(&mut self, row: usize, key: &[f32]) {
        self.rows[row].sort_by(|&a, &b| key[a as usize].total_cmp(&key[b as usize]));
        for (place, &node) in self.rows[row].iter().enumerate() {
            self.place[node as usize] = place as u32;
        }
    }

    pub fn shift(&mut self, row: usize, from: usize, to: usize) {
        let (first, last) = (from.min(to), from.max(to));
        let moved = &mut self.rows[row][first..=last];
        if from < to {
            moved.rotate_left(1)
        } else {
            moved.rotate_right(1)
        }
        for (place, &node) in (first..).zip(moved.iter()) {
            self.place[node as usize] = place as u32;
        }
    }
}
