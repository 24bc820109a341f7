//! Crossing reduction by rethreading: a downward path is taken out of the arrangement and put back where it
//! crosses least, in all its rows at once.
//!
//! The best way back is found exactly, by dynamic programming over the gaps near each of its nodes. A path of one
//! node makes this sifting; longer ones carry whole lines and columns of boxes across obstacles that no move of a
//! single node gets past. Noise on the costs, fading from pass to pass, shakes the search out of local optima.

use fastrand::Rng;

use super::layers::{Arrangement, Layers, Neighbour};
use crate::stratigraphy::graph::Lists;

/// How many gaps are tried in each row.
const GAPS: usize = 24;
const LONGEST_PATH: usize = 128;
const NOISE_VALUES: usize = 4096;

type Costs = [f32; GAPS];

/// `GAPS` ones and then as many minus ones: any step function over the gaps is a slice of it.
const STEP: [f32; 2 * GAPS] = {
    let mut step = [-1.0; 2 * GAPS];
    let mut index = 0;
    while index < GAPS {
        step[index] = 1.0;
        index += 1;
    }
    step
};

/// A node of the path, and the gaps tried for it. Gaps and places are counted as if the node were not in its row.
#[derive(Clone, Copy)]
struct Window {
    node: u32,
    row: usize,
    place: usize,
    first: usize,
    gaps: usize,
}

impl Window {
    fn place_of(&self, arrangement: &Arrangement, other: u32) -> usize {
        let place = arrangement.place[other as usize] as usize;
        place - usize::from(place > self.place)
    }

    /// The nodes between one gap and the next.
    fn passed<'a>(&self, arrangement: &'a Arrangement) -> impl Iterator<Item = usize> + 'a {
        let row = &arrangement.rows[self.row];
        let around = row[self.first..self.place].iter().chain(&row[self.place + 1..self.first + self.gaps]);
        around.map(|&node| node as usize)
    }
}

pub(super) struct Rethreader<'a> {
    layers: &'a Layers,
    /// The nodes that may move.
    free: &'a [bool],
    random: Rng,
    noise: Vec<f32>,
    path: Vec<Window>,
    /// For each step of the path, the cost so far of each pair of gaps.
    tables: Vec<[Costs; GAPS]>,
}

impl<'a> Rethreader<'a> {
    pub fn new(layers: &'a Layers, free: &'a [bool], mut random: Rng) -> Self {
        let noise = (0..NOISE_VALUES.min(layers.nodes() * 16) + GAPS).map(|_| random.f32()).collect();
        let tables = vec![[[0.0; GAPS]; GAPS]; LONGEST_PATH.min(layers.rows)];
        Self { layers, free, random, noise, path: Vec::new(), tables }
    }

    /// Rethreads every free node at least once. `heat` is the size of the noise, in crossings.
    pub fn pass(&mut self, arrangement: &mut Arrangement, heat: f32) {
        let mut done: Vec<bool> = self.free.iter().map(|free| !free).collect();
        let mut seeds: Vec<usize> = (0..done.len()).collect();
        // Shuffling only nearby seeds keeps the work within the processor's cache.
        seeds.chunks_mut(512).for_each(|nearby| self.random.shuffle(nearby));
        for seed in seeds {
            if !done[seed] {
                self.choose_path(arrangement, seed as u32, &done);
                self.path.iter().for_each(|window| done[window.node as usize] = true);
                self.rethread(arrangement, heat);
            }
        }
    }

    fn choose_path(&mut self, arrangement: &Arrangement, seed: u32, done: &[bool]) {
        let layers = self.layers;
        let window = |node: u32| {
            let (row, place) =
                (layers.row_of[node as usize] as usize, arrangement.place[node as usize] as usize);
            let gaps = GAPS.min(arrangement.rows[row].len());
            let first = place.saturating_sub(GAPS / 2).min(arrangement.rows[row].len() - gaps);
            Window { node, row, place, first, gaps }
        };
        self.path.clear();
        self.path.push(window(seed));
        for side in [&layers.up, &layers.down] {
            self.path.reverse();
            let mut at = seed;
            while self.path.len() < LONGEST_PATH && !side.of(at as usize).is_empty() {
                let choices = side.of(at as usize);
                at = choices[self.random.u32(0..choices.len() as u32) as usize].0;
                let branches = layers.up.of(at as usize).len() > 1 || layers.down.of(at as usize).len() > 1;
                let go_on = if done[at as usize] { 0.55 } else { 0.8 };
                if !self.free[at as usize] || (branches && self.random.f32() > go_on) {
                    break;
                }
                self.path.push(window(at));
            }
        }
    }

    fn rethread(&mut self, arrangement: &mut Arrangement, heat: f32) {
        let mut best = [0.0; GAPS];
        for step in 0..self.path.len() {
            let window = self.path[step];
            let above = step.checked_sub(1).map(|before| self.path[before]);
            if let Some(above) = above {
                best = cross(self.layers, arrangement, above, window, &best, &mut self.tables[step]);
            }
            let below = self.path.get(step + 1).map(|next| next.node);
            add_side_costs(&self.layers.up, arrangement, window, above.map(|above| above.node), &mut best);
            add_side_costs(&self.layers.down, arrangement, window, below, &mut best);
            let noise = &self.noise[self.random.u32(0..(self.noise.len() - GAPS) as u32) as usize..];
            best.iter_mut().zip(noise).for_each(|(cost, noise)| *cost += heat * noise);
        }
        let mut gap = 0;
        for (step, window) in self.path.iter().enumerate().rev() {
            gap = if step + 1 == self.path.len() {
                cheapest(best[..window.gaps].iter().copied())
            } else {
                cheapest(self.tables[step + 1][..window.gaps].iter().map(|costs| costs[gap]))
            };
            if window.first + gap != window.place {
                arrangement.shift(window.row, window.place, window.first + gap);
            }
        }
    }
}

fn cheapest(costs: impl Iterator<Item = f32>) -> usize {
    costs.enumerate().fold((0, f32::INFINITY), |best, next| if next.1 < best.1 { next } else { best }).0
}

/// Adds, for each gap, the crossings of the node's segments on one side, other than that to `along`, with all
/// segments that do not touch the path.
fn add_side_costs(
    side: &Lists<Neighbour>,
    arrangement: &Arrangement,
    window: Window,
    along: Option<u32>,
    costs: &mut Costs,
) {
    let along = along.unwrap_or(u32::MAX);
    for &(end, weight) in side.of(window.node as usize).iter().filter(|end| end.0 != along) {
        let place = arrangement.place[end as usize] as i32;
        let mut change = 0.0;
        for (cost, other) in costs[1..].iter_mut().zip(window.passed(arrangement)) {
            for &(other_end, other_weight) in side.of(other) {
                let lean = (arrangement.place[other_end as usize] as i32 - place).signum();
                change += (lean * i32::from(other_end != along)) as f32 * other_weight;
            }
            *cost += weight * change;
        }
    }
}

/// Carries the costs `so_far` across one segment of the path. Its crossings, and those between the other segments
/// of its two ends, depend on both gaps; `table` is filled by how they change from one gap to the next.
fn cross(
    layers: &Layers,
    arrangement: &Arrangement,
    top: Window,
    bottom: Window,
    so_far: &Costs,
    table: &mut [Costs; GAPS],
) -> Costs {
    let (top_ends, bottom_ends) = (layers.down.of(top.node as usize), layers.up.of(bottom.node as usize));
    let own = bottom_ends.iter().find(|end| end.0 == top.node).map_or(1.0, |end| end.1);

    let mut costs = [0.0; GAPS];
    let lean = |end: u32| if top.place_of(arrangement, end) >= top.first { 1.0 } else { -1.0 };
    let sides: f32 = bottom_ends.iter().filter(|end| end.0 != top.node).map(|end| lean(end.0) * end.1).sum();
    let mut change = 0.0;
    for (cost, other) in costs[1..].iter_mut().zip(bottom.passed(arrangement)) {
        for &(end, weight) in layers.up.of(other) {
            change += weight * if end == top.node { -sides } else { own * lean(end) };
        }
        *cost = change;
    }

    let add_step = |costs: &mut Costs, end: u32, size: f32| {
        let left_of_it = (bottom.place_of(arrangement, end) + 1).saturating_sub(bottom.first).min(GAPS);
        let step = &STEP[GAPS - left_of_it..][..GAPS];
        costs.iter_mut().zip(step).for_each(|(cost, step)| *cost += size * step);
    };
    table[0] = costs.map(|cost| cost + so_far[0]);
    let mut best = table[0];
    for ((row, before), other) in table[1..].iter_mut().zip(&so_far[1..]).zip(top.passed(arrangement)) {
        for &(end, weight) in layers.down.of(other) {
            if end != bottom.node {
                add_step(&mut costs, end, own * weight);
                continue;
            }
            for &(side, side_weight) in top_ends.iter().filter(|side| side.0 != bottom.node) {
                add_step(&mut costs, side, -weight * side_weight);
            }
        }
        for gap in 0..GAPS {
            row[gap] = costs[gap] + before;
            best[gap] = if row[gap] < best[gap] { row[gap] } else { best[gap] };
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_goes_back_where_trying_every_gap_would_put_it() {
        let mut random = Rng::with_seed(2);
        for seed in 0..200 {
            let mut segment =
                |row: u32| (row * 5 + random.u32(0..5), row * 5 + random.u32(5..10), random.u32(1..4) as f32);
            let layers =
                Layers::new((0..15).map(|n| n / 5).collect(), (0..16).map(|n| segment(n % 2)).collect());
            let mut arrangement = layers.arrange_by(&[0.0; 15]);
            let mut search = Rethreader::new(&layers, &[true; 15], Rng::with_seed(seed));
            search.choose_path(&arrangement, 7, &[false; 15]);
            let tries = (0..125usize).map(|choice| {
                let mut tried = arrangement.clone();
                for (window, gap) in search.path.iter().zip([choice % 5, choice / 5 % 5, choice / 25]) {
                    tried.shift(window.row, window.place, gap);
                }
                layers.crossings(&tried)
            });
            let fewest = tries.fold(f64::INFINITY, f64::min);
            search.rethread(&mut arrangement, 0.0);
            assert_eq!(layers.crossings(&arrangement), fewest);
        }
    }
}
