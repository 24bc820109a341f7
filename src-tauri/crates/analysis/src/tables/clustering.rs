//! Average-linkage clustering (UPGMA) of rows by city-block distance, with the nearest-neighbour chain.
//! It holds every distance, so its memory grows with the square of the rows.

use super::{distances::CityBlock, grid::Grid};
use crate::arrays::flat_mut;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Join {
    /// Rows, or earlier joins counted on from the last row.
    pub parts: [usize; 2],
    /// The mean distance between the rows of the two parts.
    pub height: f64,
}

#[derive(Clone, Debug, Default)]
pub struct Tree {
    /// The rows, with branches turned so that like ends meet.
    pub leaves: Vec<usize>,
    /// The lowest first.
    pub joins: Vec<Join>,
}

impl Tree {
    pub fn of(grid: &Grid) -> Self {
        let rows = CityBlock::new(grid, &(0..grid.rows()).collect::<Vec<_>>());
        let mut merges = merges(flat_mut(&mut rows.all()), rows.count);
        merges.sort_by(|a, b| a.1.total_cmp(&b.1));
        // A cluster is kept in the place of one of its rows.
        let mut clusters: Vec<(usize, Vec<usize>)> = (0..rows.count).map(|row| (row, vec![row])).collect();
        let mut joins = Vec::new();
        for ([kept, gone], height) in merges {
            let ((one, mut first), (other, mut second)) =
                (std::mem::take(&mut clusters[kept]), std::mem::take(&mut clusters[gone]));
            let gap = |[turn_first, turn_second]: &[bool; 2]| {
                let end = |leaves: &[usize], last: bool| leaves[if last { leaves.len() - 1 } else { 0 }];
                rows.between(end(&first, !turn_first), end(&second, *turn_second))
            };
            let ways = [[false, false], [false, true], [true, false], [true, true]];
            let turns = ways.into_iter().min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or_default();
            for (leaves, _) in [&mut first, &mut second].into_iter().zip(turns).filter(|(_, turn)| *turn) {
                leaves.reverse();
            }
            first.append(&mut second);
            clusters[kept] = (rows.count + joins.len(), first);
            joins.push(Join { parts: [one, other], height: f64::from(height) * rows.unit });
        }
        Self { leaves: clusters.into_iter().flat_map(|(_, leaves)| leaves).collect(), joins }
    }

    /// The rows of each of at most `count` clusters, in the order of the leaves.
    pub fn cut(&self, count: usize) -> Vec<Vec<usize>> {
        let rows = self.leaves.len();
        let mut top: Vec<usize> = (0..rows + self.joins.len()).collect();
        for (at, join) in self.joins.iter().enumerate().take(rows.saturating_sub(count.max(1))).rev() {
            join.parts.iter().for_each(|part| top[*part] = top[rows + at]);
        }
        self.leaves.chunk_by(|a, b| top[*a] == top[*b]).map(<[usize]>::to_vec).collect()
    }
}

/// Each merge as the place kept and the place given up, with a height no lower than those it rests on.
fn merges(distances: &mut [f32], count: usize) -> Vec<([usize; 2], f32)> {
    let (mut sizes, mut heights) = (vec![1.0_f64; count], vec![0.0_f32; count]);
    let (mut open, mut chain, mut merges) = ((0..count).collect::<Vec<_>>(), Vec::new(), Vec::new());
    while open.len() > 1 {
        let tip = chain.pop().unwrap_or(open[0]);
        let (before, from_tip) = (chain.last().copied(), &distances[tip * count..][..count]);
        // The one before it in the chain wins a tie, or the chain might never end.
        let others = before.into_iter().chain(open.iter().copied().filter(|other| *other != tip));
        let Some(nearest) = others.min_by(|a, b| from_tip[*a].total_cmp(&from_tip[*b])) else { break };
        if Some(nearest) != before {
            chain.extend([tip, nearest]);
            continue;
        }
        chain.pop();
        let (kept, gone) = (tip.min(nearest), tip.max(nearest));
        heights[kept] = from_tip[nearest].max(heights[kept]).max(heights[gone]);
        merges.push(([kept, gone], heights[kept]));
        open.retain(|other| *other != gone);
        for &other in &open {
            let part = |of: usize| sizes[of] * f64::from(distances[of * count + other]);
            let mean = ((part(kept) + part(gone)) / (sizes[kept] + sizes[gone])) as f32;
            (distances[kept * count + other], distances[other * count + kept]) = (mean, mean);
        }
        sizes[kept] += sizes[gone];
    }
    merges
}
