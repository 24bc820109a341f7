//! First arrangements. Local search cannot unfold a site that starts out folded, so these get the large scale right.

use fastrand::Rng;

use super::layers::{Arrangement, Layers};

/// A depth-first start pays only on graphs smaller than this.
const WALKABLE: usize = 2000;
const SMOOTHING: usize = 40;
const SWEEPS: usize = 8;

/// A start that depends on `random`: nodes spread along an axis of the graph, then sorted by barycentres.
pub(super) fn arrange(layers: &Layers, random: &mut Rng) -> Arrangement {
    let mut key = if layers.nodes() < WALKABLE && random.f32() < 0.3 {
        depth_first(layers, random)
    } else {
        axis(layers, random)
    };
    let mut arrangement = layers.arrange_by(&key);
    let mut best = (layers.crossings(&arrangement), arrangement.clone());
    let first = random.usize(0..2);
    for sweep in first..first + SWEEPS {
        barycentres(layers, &mut arrangement, &mut key, sweep % 2 == 0);
        let crossings = layers.crossings(&arrangement);
        if crossings < best.0 {
            best = (crossings, arrangement.clone());
        }
    }
    best.1
}

/// How much nearer each node is to one far end of the graph than to the other, smoothed.
fn axis(layers: &Layers, random: &mut Rng) -> Vec<f32> {
    let farthest = |from: &[f32]| {
        // Distance that is merely depth says nothing about left and right.
        let mut sideways = from.to_vec();
        centre_rows(layers, &mut sideways);
        (0..from.len()).max_by(|&a, &b| sideways[a].total_cmp(&sideways[b])).unwrap_or(0)
    };
    let one = distances(layers, farthest(&distances(layers, random.usize(0..layers.nodes()))));
    let other = distances(layers, farthest(&one));
    let mut key: Vec<f32> = one.iter().zip(other).map(|(a, b)| a - b + random.f32()).collect();
    // Deep, narrow sites need depth taken out of the axis; on wide ones that only adds noise.
    let centred = random.f32() < 0.3;
    for round in 0..SMOOTHING {
        if round % 4 == 0 && centred {
            centre_rows(layers, &mut key);
        }
        for node in 0..key.len() {
            let (sum, weight) =
                layers.neighbours(node).fold((0.1 * key[node], 0.1), |(sum, all), &(other, w)| {
                    (sum + w * key[other as usize], all + w)
                });
            key[node] = sum / weight;
        }
    }
    key
}

fn centre_rows(layers: &Layers, values: &mut [f32]) {
    let mut sums = vec![(0.0f32, 0.0f32); layers.rows];
    for (value, &row) in values.iter().zip(&layers.row_of) {
        sums[row as usize] = (sums[row as usize].0 + value, sums[row as usize].1 + 1.0);
    }
    for (value, &row) in values.iter_mut().zip(&layers.row_of) {
        *value -= sums[row as usize].0 / sums[row as usize].1;
    }
}

fn distances(layers: &Layers, start: usize) -> Vec<f32> {
    let mut distance = vec![-1.0; layers.nodes()];
    distance[start] = 0.0;
    let mut queue = std::collections::VecDeque::from([start]);
    while let Some(node) = queue.pop_front() {
        for &(next, _) in layers.neighbours(node) {
            if distance[next as usize] < 0.0 {
                distance[next as usize] = distance[node] + 1.0;
                queue.push_back(next as usize);
            }
        }
    }
    distance
}

/// The order of a depth-first walk, which draws a tree without crossings.
fn depth_first(layers: &Layers, random: &mut Rng) -> Vec<f32> {
    let downwards = random.bool();
    let (ahead, behind) = if downwards { (&layers.down, &layers.up) } else { (&layers.up, &layers.down) };
    let ends = (0..layers.nodes()).filter(|&node| behind.of(node).is_empty());
    let root = ends.min_by_key(|&node| if downwards { layers.row_of[node] } else { !layers.row_of[node] });
    let mut key = vec![-1.0; layers.nodes()];
    let (mut stack, mut count) = (Vec::from_iter(root), 0.0);
    while let Some(node) = stack.pop() {
        if key[node] < 0.0 {
            key[node] = count;
            count += 1.0;
            for side in [behind, ahead] {
                let from = stack.len();
                stack.extend(side.of(node).iter().map(|next| next.0 as usize));
                random.shuffle(&mut stack[from..]);
            }
        }
    }
    key
}

fn barycentres(layers: &Layers, arrangement: &mut Arrangement, key: &mut [f32], downwards: bool) {
    let settled = if downwards { &layers.up } else { &layers.down };
    for step in 1..layers.rows {
        let row = if downwards { step } else { layers.rows - 1 - step };
        // Nodes with no neighbour on the settled side keep their places, and the others are sorted round them.
        let mut moving = Vec::new();
        for &node in &arrangement.rows[row] {
            let neighbours = settled.of(node as usize);
            let (sum, weight) = neighbours.iter().fold((0.0, 0.0), |(sum, all), &(other, w)| {
                (sum + w * arrangement.place[other as usize] as f32, all + w)
            });
            if !neighbours.is_empty() {
                key[node as usize] = sum / weight;
                moving.push(node);
            }
        }
        moving.sort_by(|&a, &b| key[a as usize].total_cmp(&key[b as usize]));
        let places = arrangement.rows[row].iter_mut().zip(0..);
        for ((slot, place), node) in places.filter(|(n, _)| !settled.of(**n as usize).is_empty()).zip(moving)
        {
            *slot = node;
            arrangement.place[node as usize] = place;
        }
    }
}
