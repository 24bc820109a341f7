//! Transitive reduction of an acyclic graph.
//!
//! Reachability is kept as rows of bits, for one strip of targets at a time, so memory grows only with the number
//! of nodes. Each node takes its successors nearest first and skips those already reached (Goralčíková and Koubek),
//! so the rows merged are as many as the arcs that survive, however dense the input.

use super::graph::{Lists, topological_order};

const WORDS: usize = 32;
const STRIP: usize = WORDS * 64;

/// For each of `arcs`, which must be distinct, whether a longer path joins its ends.
pub(super) fn redundant(nodes: usize, arcs: &[(usize, usize)]) -> Vec<bool> {
    let mut place = vec![0; nodes];
    for (index, node) in topological_order(&Lists::new(nodes, arcs.iter().copied())).into_iter().enumerate() {
        place[node] = index;
    }
    let mut sorted: Vec<(usize, (usize, usize))> =
        arcs.iter().enumerate().map(|(arc, &(from, to))| (place[from], (place[to], arc))).collect();
    sorted.sort_unstable();
    let below = Lists::new(nodes, sorted);

    let mut implied = vec![false; arcs.len()];
    let mut reach = vec![[0u64; WORDS]; nodes];
    let mut reaches_strip = vec![false; nodes];
    for start in (0..nodes).step_by(STRIP) {
        let end = nodes.min(start + STRIP);
        for node in (0..end).rev() {
            let mut row = [0u64; WORDS];
            let mut any = false;
            for &(next, arc) in below.of(node).iter().take_while(|(next, _)| *next < end) {
                if let Some(bit) = next.checked_sub(start) {
                    implied[arc] = row[bit / 64] >> (bit % 64) & 1 == 1;
                    row[bit / 64] |= 1 << (bit % 64);
                    any = true;
                }
                if !implied[arc] && reaches_strip[next] {
                    row.iter_mut().zip(&reach[next]).for_each(|(word, more)| *word |= more);
                    any = true;
                }
            }
            reaches_strip[node] = any;
            if any {
                reach[node] = row;
            }
        }
    }
    implied
}
