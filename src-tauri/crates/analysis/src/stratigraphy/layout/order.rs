//! The order of the nodes in each row, part by part. Effort is counted in steps and never by the clock.

use fastrand::Rng;
use rayon::prelude::*;

use super::frame::Frame;
use super::layers::{Arrangement, Layers};
use super::rethread::Rethreader;
use super::{Task, start};
use crate::stratigraphy::graph::{Classes, Lists};

/// Effort, in nodes and segments visited: for the starts, for each long search, and for a search at the very most.
const START_WORK: f32 = 80_000.0;
const PASS_WORK: usize = 70_000;
const MOST_WORK: usize = 2_000_000;
/// The noise with which a search begins, in crossings.
const HEAT: f32 = 2.5;

/// The nodes of each row, from left to right. With `wanted` x positions, those nodes keep their order.
pub(super) fn arrange(task: &Task, frame: &Frame, wanted: &[Option<i32>]) -> Vec<Vec<usize>> {
    // Contemporary boxes stand side by side, so they are ordered as one slot.
    let levels = &task.sequence.levels;
    let trunks = (0..frame.nodes() - frame.boxes).map(|trunk| levels.count + trunk);
    let slots = Classes {
        of: levels.of.iter().copied().chain(trunks).collect(),
        count: levels.count + frame.nodes() - frame.boxes,
    };
    let nodes_in = slots.members();
    let mut segments = Vec::new();
    for bar in &frame.bars {
        // A line that passes a bar crosses it once, however many stems the bar has.
        let weight = 1.0 / (bar.pairs().count() as f32).sqrt();
        segments.extend(bar.pairs().map(|(t, b)| (slots.of[bar.tops[t]], slots.of[bar.bottoms[b]], weight)));
    }
    let adjusting = wanted.iter().any(Option::is_some);
    let joins = segments.iter().map(|segment| (segment.0, segment.1));
    let parts =
        Classes::joining(slots.count, joins.chain((1..slots.count).filter(|_| adjusting).map(|s| (0, s))));
    let row_of = |slot: usize| frame.row_of[nodes_in.of(slot)[0]];
    let placed = (0..slots.count).filter(|&slot| row_of(slot).is_some());
    let in_rows = placed.clone().count();
    let slots_in = Lists::new(parts.count, placed.map(|slot| (parts.of[slot], slot)));
    let segments =
        Lists::new(parts.count, segments.into_iter().map(|segment| (parts.of[segment.0], segment)));

    let mut by_size: Vec<usize> = (0..parts.count).filter(|&part| !slots_in.of(part).is_empty()).collect();
    by_size.sort_by_key(|&part| std::cmp::Reverse(slots_in.of(part).len()));
    let order_part = |&part: &usize| -> Vec<usize> {
        let own = slots_in.of(part);
        let local = |slot: usize| own.partition_point(|&other| other < slot) as u32;
        let top = own.iter().filter_map(|&slot| row_of(slot)).min().unwrap_or(0);
        let layers = Layers::new(
            own.iter().filter_map(|&slot| Some((row_of(slot)? - top) as u32)).collect(),
            segments.of(part).iter().map(|&(a, b, weight)| (local(a), local(b), weight)).collect(),
        );
        let arrangement = if adjusting {
            let pinned_first = |slot: usize| {
                let known = nodes_in.of(slot).iter().filter(|&&node| wanted[node].is_some());
                known.max_by_key(|&&node| task.is_pinned(node)).and_then(|&node| wanted[node])
            };
            adjust(&layers, &own.iter().map(|&slot| pinned_first(slot)).collect::<Vec<_>>())
        } else {
            search(&layers, own.len() as f32 / in_rows as f32)
        };
        arrangement.rows.into_iter().flatten().map(|slot| own[slot as usize]).collect()
    };
    let mut rows = vec![Vec::new(); frame.rows];
    for slot in by_size.par_iter().map(order_part).collect::<Vec<_>>().into_iter().flatten() {
        if let Some(row) = row_of(slot) {
            rows[row].extend(nodes_in.of(slot));
        }
    }
    order_contemporaries(frame, &slots, wanted, &mut rows);
    rows
}

/// A tournament: many starts get a short search, and the best of them a long one. `share` is the part's share of
/// the whole drawing, and so of the effort.
fn search(layers: &Layers, share: f32) -> Arrangement {
    let plain = layers.arrange_by(&vec![0.0; layers.nodes()]);
    if layers.crossings(&plain) == 0.0 {
        return plain;
    }
    let size = layers.nodes() + (0..layers.nodes()).map(|node| layers.down.of(node).len()).sum::<usize>();
    let starts = ((START_WORK * share) as usize / size).clamp(4, 32);
    let passes = (PASS_WORK / size).clamp(6, 30).min(1 + MOST_WORK / size);
    let start = |index: usize| {
        let arrangement = start::arrange(layers, &mut Rng::with_seed(index as u64));
        (layers.crossings(&arrangement), arrangement)
    };
    let mut field: Vec<(f64, Arrangement)> = (0..starts).into_par_iter().map(start).collect();
    for (entrants, passes) in [(starts / 2, passes.min(3)), ((starts / 8).max(2), passes)] {
        field.sort_by(|a, b| a.0.total_cmp(&b.0));
        field.truncate(if field[0].0 == 0.0 { 1 } else { entrants });
        field
            .par_iter_mut()
            .enumerate()
            .for_each(|(index, best)| anneal(layers, best, passes, index + passes));
    }
    field.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(plain, |best| best.1)
}

fn anneal(layers: &Layers, best: &mut (f64, Arrangement), passes: usize, seed: usize) {
    let free = vec![true; layers.nodes()];
    let mut rethreader = Rethreader::new(layers, &free, Rng::with_seed(seed as u64));
    let mut arrangement = best.1.clone();
    for left in (0..passes).rev() {
        if best.0 == 0.0 {
            break;
        }
        rethreader.pass(&mut arrangement, 0.01 + HEAT * left.saturating_sub(1) as f32 / passes as f32);
        let crossings = layers.crossings(&arrangement);
        if crossings < best.0 {
            *best = (crossings, arrangement.clone());
        }
    }
}

/// Keeps the nodes that have a place in their order, and threads the others among them.
fn adjust(layers: &Layers, wanted: &[Option<i32>]) -> Arrangement {
    let free: Vec<bool> = wanted.iter().map(Option::is_none).collect();
    let mut key: Vec<Option<f32>> = wanted.iter().map(|x| x.map(|x| x as f32)).collect();
    let mut queue: std::collections::VecDeque<usize> = (0..key.len()).filter(|&node| !free[node]).collect();
    while let Some(node) = queue.pop_front() {
        for &(next, _) in layers.neighbours(node) {
            if key[next as usize].is_none() {
                key[next as usize] = key[node];
                queue.push_back(next as usize);
            }
        }
    }
    let mut arrangement = layers.arrange_by(&key.iter().map(|x| x.unwrap_or(f32::MAX)).collect::<Vec<_>>());
    let mut rethreader = Rethreader::new(layers, &free, Rng::with_seed(0));
    (0..12).for_each(|_| rethreader.pass(&mut arrangement, 0.01));
    arrangement
}

/// Sorts the boxes within each slot by where their lines lead.
fn order_contemporaries(frame: &Frame, slots: &Classes, wanted: &[Option<i32>], rows: &mut [Vec<usize>]) {
    if slots.count == frame.nodes() {
        return;
    }
    let mut across = vec![0.0; frame.nodes()];
    for row in rows.iter() {
        row.iter()
            .enumerate()
            .for_each(|(place, &node)| across[node] = (place as f32 + 0.5) / row.len() as f32);
    }
    let ends = frame
        .bars
        .iter()
        .flat_map(|bar| bar.pairs().map(|(top, bottom)| (bar.tops[top], bar.bottoms[bottom])));
    let neighbours = Lists::new(frame.nodes(), ends.flat_map(|(a, b)| [(a, b), (b, a)]));
    for row in rows.iter_mut() {
        for together in row.chunk_by_mut(|&a, &b| slots.of[a] == slots.of[b]).filter(|nodes| nodes.len() > 1)
        {
            let mut places: Vec<f32> = together.iter().map(|&node| across[node]).collect();
            places.sort_by(f32::total_cmp);
            let pull = |node: usize| {
                let others = neighbours.of(node);
                (across[node] * 0.01 + others.iter().map(|&other| across[other]).sum::<f32>())
                    / (0.01 + others.len() as f32)
            };
            together.sort_by(|&a, &b| wanted[a].cmp(&wanted[b]).then(pull(a).total_cmp(&pull(b))));
            together.iter().zip(places).for_each(|(&node, place)| across[node] = place);
        }
    }
}
