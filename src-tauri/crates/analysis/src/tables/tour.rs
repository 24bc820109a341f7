//! The order of rows with the least disorder, which is a shortest path through them. It is found by iterated local
//! search: 2-opt and Or-opt moves among near neighbours, shaken by swapping two stretches. It is not proven shortest.

use std::collections::HashMap;

use fastrand::Rng;
use rayon::prelude::*;

use super::{SEED, Watch, distances::CityBlock, grid::Grid};

const NEIGHBOURS: usize = 10;
const LONGEST_MOVED: usize = 3;
const LONGEST_SHAKEN: usize = 30;
const SHAKES_PER_ROW: usize = 300;
/// Counted in swaps of two stops. Looking for a move at one stop costs about as much as so many.
const WORK: usize = 120_000_000;
const WORK_PER_LOOK: usize = 400;
/// For more rows than this the distances are worked out as they are needed.
const MOST_HELD: usize = 5_000;
const LEAST_GAIN: f64 = 1e-9;

pub(super) fn shortest(grid: &Grid, watch: Watch) -> Vec<usize> {
    // Equal rows belong together, and would crowd each other's lists of neighbours.
    let (mut alike, mut known) = (Vec::<Vec<usize>>::new(), HashMap::new());
    for row in 0..grid.rows() {
        let bits: Vec<u64> = grid.row(row).iter().map(|value| value.to_bits()).collect();
        let place = *known.entry(bits).or_insert(alike.len());
        alike.resize_with(alike.len().max(place + 1), Vec::new);
        alike[place].push(row);
    }
    drop(known);
    if alike.len() < 3 {
        return alike.concat();
    }
    let rows = CityBlock::new(grid, &alike.iter().map(|same| same[0]).collect::<Vec<_>>());
    let costs = Costs {
        held: if rows.count <= MOST_HELD { rows.all().into_raw_vec_and_offset().0 } else { Vec::new() },
        rows,
    };
    let Some(near) = costs.neighbours(watch) else { return alike.concat() };
    let mut tour = Tour::nearest_first(&costs, &near);
    tour.settle();
    let mut random = Rng::with_seed(SEED);
    tour.work = 0;
    for shake in 0..alike.len() * SHAKES_PER_ROW {
        if tour.work > WORK || shake % 256 == 0 && !watch(tour.work as f64 / WORK as f64) {
            break;
        }
        tour.try_shaking(&mut random);
    }
    let gap = tour.place[alike.len()];
    tour.stops[gap + 1..].iter().chain(&tour.stops[..gap]).flat_map(|stop| alike[*stop].clone()).collect()
}

/// One stop more than there are rows costs nothing to reach. It turns the path into a round tour.
struct Costs {
    rows: CityBlock,
    /// Row by row, as a slice: looking one up is the whole of the inner loop.
    held: Vec<f32>,
}

impl Costs {
    fn of(&self, a: usize, b: usize) -> f64 {
        let count = self.rows.count;
        if a == count || b == count {
            return 0.0;
        }
        self.held.get(a * count + b).copied().unwrap_or_else(|| self.rows.between(a, b)).into()
    }

    /// For each stop, the nearest others in order, with their costs. `None` if the watcher has had enough.
    fn neighbours(&self, watch: Watch) -> Option<Vec<Vec<(f64, usize)>>> {
        let count = self.rows.count;
        let nearest = |stop: usize| {
            let others = (0..=count).filter(|other| *other != stop);
            let mut others: Vec<(f64, usize)> = others.map(|other| (self.of(stop, other), other)).collect();
            let by_cost = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
            if others.len() > NEIGHBOURS {
                others.select_nth_unstable_by(NEIGHBOURS, by_cost);
                others.truncate(NEIGHBOURS);
            }
            others.sort_unstable_by(by_cost);
            watch(0.0).then(|| others.to_vec())
        };
        (0..=count).into_par_iter().map(nearest).collect()
    }
}

struct Tour<'a> {
    costs: &'a Costs,
    near: &'a [Vec<(f64, usize)>],
    stops: Vec<usize>,
    place: Vec<usize>,
    /// The stops at which a move may have become possible.
    waiting: Vec<usize>,
    is_waiting: Vec<bool>,
    /// The stretches reversed since the last shake began, and by how much they lengthened the tour.
    reversed: Vec<[usize; 2]>,
    change: f64,
    work: usize,
}

impl<'a> Tour<'a> {
    fn nearest_first(costs: &'a Costs, near: &'a [Vec<(f64, usize)>]) -> Self {
        let size = near.len();
        let (mut stops, mut place) = (Vec::new(), vec![usize::MAX; size]);
        let mut next = Some(size - 1);
        while let Some(stop) = next {
            place[stop] = stops.len();
            stops.push(stop);
            let is_free = |other: &usize| place[*other] == usize::MAX;
            next = near[stop].iter().map(|near| near.1).find(is_free).or_else(|| {
                (0..size).filter(is_free).min_by(|a, b| costs.of(stop, *a).total_cmp(&costs.of(stop, *b)))
            });
        }
        let (waiting, is_waiting) = (stops.clone(), vec![true; size]);
        Self { costs, near, stops, place, waiting, is_waiting, reversed: Vec::new(), change: 0.0, work: 0 }
    }

    fn beside(&self, stop: usize, forwards: bool) -> usize {
        let (at, last) = (self.place[stop], self.stops.len() - 1);
        self.stops[match forwards {
            true if at == last => 0,
            true => at + 1,
            false => at.checked_sub(1).unwrap_or(last),
        }]
    }

    /// Reverses the stretch between two places, or the rest of the tour if that is shorter.
    fn reverse(&mut self, [from, to]: [usize; 2]) {
        let size = self.stops.len();
        let length = (to + size - from) % size + 1;
        let (mut low, mut high, length) = match 2 * length > size {
            true => ((to + 1) % size, (from + size - 1) % size, size - length),
            false => (from, to, length),
        };
        self.work += length / 2;
        for _ in 0..length / 2 {
            self.stops.swap(low, high);
            (self.place[self.stops[low]], self.place[self.stops[high]]) = (low, high);
            low = if low + 1 == size { 0 } else { low + 1 };
            high = high.checked_sub(1).unwrap_or(size - 1);
        }
    }

    /// Replaces the steps a–b and c–d, which run the same way round, by a–c and b–d.
    fn exchange(&mut self, [a, b, c, d]: [usize; 4]) {
        self.change += self.costs.of(a, c) + self.costs.of(b, d) - self.costs.of(a, b) - self.costs.of(c, d);
        let stretch = if self.beside(a, true) == b { [b, c] } else { [c, b] }.map(|stop| self.place[stop]);
        self.reverse(stretch);
        self.reversed.push(stretch);
        for stop in [a, b, c, d] {
            if !std::mem::replace(&mut self.is_waiting[stop], true) {
                self.waiting.push(stop);
            }
        }
    }

    /// Takes `first` to `last` from between `before` and `after`, and puts them between `u` and `v`.
    fn shift(&mut self, [before, first, last, after]: [usize; 4], [u, v]: [usize; 2], turned: bool) {
        self.exchange([before, first, u, v]);
        self.exchange([before, u, after, last]);
        if !turned {
            self.exchange([u, last, first, v]);
        }
    }

    fn settle(&mut self) {
        while let Some(stop) = self.waiting.pop() {
            self.is_waiting[stop] = false;
            self.work += WORK_PER_LOOK;
            let _ = [true, false].into_iter().any(|way| self.two_opt(stop, way) || self.or_opt(stop, way));
        }
    }

    fn two_opt(&mut self, a: usize, forwards: bool) -> bool {
        let (costs, b) = (self.costs, self.beside(a, forwards));
        let step = costs.of(a, b);
        for &(to_c, c) in self.near[a].iter().take_while(|near| near.0 < step) {
            let d = self.beside(c, forwards);
            if d != a && step + costs.of(c, d) - to_c - costs.of(b, d) > LEAST_GAIN {
                self.exchange([a, b, c, d]);
                return true;
            }
        }
        false
    }

    fn or_opt(&mut self, first: usize, forwards: bool) -> bool {
        let (costs, before) = (self.costs, self.beside(first, !forwards));
        let (mut moved, mut last) = ([first; LONGEST_MOVED], first);
        for length in 0..LONGEST_MOVED.min(self.stops.len() - 3) {
            moved[length] = last;
            let after = self.beside(last, forwards);
            let saved = costs.of(before, first) + costs.of(last, after) - costs.of(before, after);
            let reach = saved.max(costs.of(before, first));
            for &(to_c, c) in self.near[first].iter().take_while(|near| near.0 < reach) {
                for turned in [false, true] {
                    let e = self.beside(c, forwards != turned);
                    let added = to_c + costs.of(last, e) - costs.of(c, e);
                    if saved - added > LEAST_GAIN && !moved.contains(&c) && !moved.contains(&e) {
                        self.shift(
                            [before, first, last, after],
                            if turned { [e, c] } else { [c, e] },
                            turned,
                        );
                        return true;
                    }
                }
            }
            last = after;
        }
        false
    }

    /// Swaps two neighbouring stretches and settles again, and takes it all back if the tour has grown.
    fn try_shaking(&mut self, random: &mut Rng) {
        self.reversed.clear();
        self.change = 0.0;
        let size = self.stops.len();
        let longest = LONGEST_SHAKEN.min((size - 2) / 2);
        let (start, one, other) =
            (random.usize(..size), random.usize(1..=longest), random.usize(1..=longest));
        let stop = |step: usize| self.stops[(start + step) % size];
        self.shift([0, 1, one, one + 1].map(stop), [one + other, one + other + 1].map(stop), false);
        self.settle();
        if self.change > LEAST_GAIN {
            while let Some(stretch) = self.reversed.pop() {
                self.reverse(stretch);
            }
        }
    }
}
