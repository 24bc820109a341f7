//! Whole-number positions under differences: "b at least 3 beyond a", "c as near to d as may be".
//! Both rows and x coordinates are found this way, as in Gansner et al. (1993).
//!
//! The problem is the dual of a minimum-cost flow, and is solved by a primal-dual method. Each round moves all
//! variables along one shortest-path forest and passes the unbalanced forces back along it. Every round keeps the
//! constraints and lowers the cost or leaves it, so stopping early is safe.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

const UNBOUNDED: i64 = i64::MAX / 4;
const NONE: u32 = u32::MAX;

/// A cost on `x[to] - x[from] - gap`, with one slope below zero and another above.
struct Term {
    from: usize,
    to: usize,
    gap: i32,
    below: i64,
    above: i64,
}

#[derive(Default)]
pub(super) struct Program {
    terms: Vec<Term>,
}

impl Program {
    /// Requires `to` to be at least `gap` beyond `from`. Each step further costs `weight`.
    pub fn at_least(&mut self, from: usize, to: usize, gap: i32, weight: i64) {
        self.terms.push(Term { from, to, gap, below: -UNBOUNDED, above: weight });
    }

    /// Wants `to` exactly `gap` beyond `from`. Each step off costs `weight`.
    pub fn near(&mut self, from: usize, to: usize, gap: i32, weight: i64) {
        self.terms.push(Term { from, to, gap, below: -weight, above: weight });
    }

    /// Improves `x`, which must meet the requirements, until it is optimal or `rounds` are spent.
    pub fn solve(&self, x: &mut [i32], rounds: usize) {
        // Variables that are near each other are stored together, which spares the processor's cache.
        let mut order: Vec<usize> = (0..x.len()).collect();
        order.sort_by_key(|&variable| x[variable]);
        let mut place = vec![0; x.len()];
        order.iter().enumerate().for_each(|(index, &variable)| place[variable] = index);
        let terms: Vec<Term> = self
            .terms
            .iter()
            .map(|term| Term { from: place[term.from], to: place[term.to], ..*term })
            .collect();
        let mut sorted: Vec<i32> = order.iter().map(|&variable| x[variable]).collect();
        let mut network = Network::new(&terms, &sorted);
        for round in 0..rounds {
            if !network.round(&mut sorted, if round % 2 == 0 { 1 } else { -1 }) {
                break;
            }
        }
        x.iter_mut().zip(place).for_each(|(x, place)| *x = sorted[place]);
    }
}

#[derive(Clone, Copy, Default)]
struct Arc {
    head: u32,
    twin: u32,
    gap: i32,
    /// Whether this arc, and whether its twin, has room for more flow.
    open: [bool; 2],
}

struct Network {
    starts: Vec<u32>,
    arcs: Vec<Arc>,
    room: Vec<i64>,
    /// The slope of the cost at each variable. All are zero at the optimum.
    force: Vec<i64>,
    distance: Vec<i32>,
    reached_by: Vec<u32>,
    settled: Vec<u32>,
}

impl Network {
    fn new(terms: &[Term], x: &[i32]) -> Self {
        let mut starts = vec![0u32; x.len() + 1];
        for term in terms {
            starts[term.from + 1] += 1;
            starts[term.to + 1] += 1;
        }
        for node in 0..x.len() {
            starts[node + 1] += starts[node];
        }
        let mut next = starts.clone();
        let mut take = |node: usize| {
            next[node] += 1;
            next[node] - 1
        };
        let mut arcs = vec![Arc::default(); terms.len() * 2];
        let mut room = vec![0; arcs.len()];
        let mut force = vec![0; x.len()];
        for term in terms {
            let flow = match (x[term.to] - x[term.from]).cmp(&term.gap) {
                std::cmp::Ordering::Less => term.below,
                std::cmp::Ordering::Equal => 0,
                std::cmp::Ordering::Greater => term.above,
            };
            force[term.to] += flow;
            force[term.from] -= flow;
            let (out, back) = (take(term.from), take(term.to));
            (room[out as usize], room[back as usize]) = (term.above - flow, flow - term.below);
            let (more, less) = (flow < term.above, flow > term.below);
            arcs[out as usize] = Arc { head: term.to as u32, twin: back, gap: term.gap, open: [more, less] };
            arcs[back as usize] =
                Arc { head: term.from as u32, twin: out, gap: -term.gap, open: [less, more] };
        }
        let (distance, reached_by) = (vec![0; x.len()], vec![NONE; x.len()]);
        Self { starts, arcs, room, force, distance, reached_by, settled: Vec::new() }
    }

    /// Moves variables in the direction of `sign`. Returns whether there was anything left to do.
    fn round(&mut self, x: &mut [i32], sign: i32) -> bool {
        let Some(farthest) = self.search(x, sign) else { return false };
        for (position, distance) in x.iter_mut().zip(&self.distance) {
            *position += sign * farthest.min(*distance);
        }
        for turn in (0..self.settled.len()).rev() {
            let node = self.settled[turn] as usize;
            // Its way back along the forest comes first, and then any other tight arc to a variable settled before it.
            self.distance[node] = i32::MAX;
            if self.reached_by[node] == NONE || self.pass_on(node, self.reached_by[node] as usize, sign) {
                continue;
            }
            for index in self.starts[node]..self.starts[node + 1] {
                let Arc { head, twin, gap, open } = self.arcs[index as usize];
                let tight = gap + x[node] == x[head as usize] && open[usize::from(sign > 0)];
                if tight
                    && self.distance[head as usize] <= farthest
                    && self.pass_on(node, twin as usize, sign)
                {
                    break;
                }
            }
        }
        true
    }

    /// Passes the force on `node` back along `arc`, which leads to it. Returns whether none is left.
    fn pass_on(&mut self, node: usize, arc: usize, sign: i32) -> bool {
        let (sign, twin) = (i64::from(sign), self.arcs[arc].twin as usize);
        let wanted = -sign * self.force[node];
        if wanted <= 0 {
            return true;
        }
        let (used, freed) = if sign > 0 { (arc, twin) } else { (twin, arc) };
        let amount = wanted.min(self.room[used]);
        self.room[used] -= amount;
        self.room[freed] += amount;
        self.arcs[used].open = [self.room[used] > 0, true];
        self.arcs[freed].open = [true, self.room[used] > 0];
        self.force[node] += sign * amount;
        self.force[self.arcs[twin].head as usize] -= sign * amount;
        amount == wanted
    }

    /// Dijkstra's search from all variables pushed one way, as far as the last that is pushed the other way.
    fn search(&mut self, x: &[i32], sign: i32) -> Option<i32> {
        let (mut level, mut further) = (VecDeque::new(), BinaryHeap::new());
        let mut wanted = 0;
        for (node, force) in self.force.iter().map(|force| force * i64::from(sign)).enumerate() {
            self.distance[node] = if force > 0 { 0 } else { i32::MAX };
            self.reached_by[node] = NONE;
            wanted += usize::from(force < 0);
            if force > 0 {
                level.push_back(node as u32);
            }
        }
        self.settled.clear();
        let (side, mut now) = (usize::from(sign < 0), 0);
        while wanted > 0 {
            let Some(node) = level.pop_front() else {
                let Reverse(entry): Reverse<u64> = further.pop()?;
                now = (entry >> 32) as i32;
                if self.distance[entry as u32 as usize] == now {
                    level.push_back(entry as u32);
                }
                continue;
            };
            self.settled.push(node);
            let node = node as usize;
            wanted -= usize::from(self.force[node] * i64::from(sign) < 0);
            for index in self.starts[node]..self.starts[node + 1] {
                let arc = self.arcs[index as usize];
                let head = arc.head as usize;
                let length = sign * (arc.gap + x[node] - x[head]);
                if arc.open[side] && now + length < self.distance[head] {
                    self.distance[head] = now + length;
                    self.reached_by[head] = index;
                    if length == 0 {
                        level.push_back(arc.head);
                    } else {
                        further.push(Reverse(((now + length) as u64) << 32 | u64::from(arc.head)));
                    }
                }
            }
        }
        (!self.settled.is_empty()).then_some(now)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cost(program: &Program, x: &[i32]) -> i128 {
        let of = |term: &Term| {
            let off = i128::from(x[term.to] - x[term.from] - term.gap);
            off * i128::from(if off < 0 { term.below } else { term.above })
        };
        program.terms.iter().map(of).sum()
    }

    #[test]
    fn reaches_the_optimum_that_exhaustive_search_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..60 {
            let mut program = Program::default();
            for _ in 0..7 {
                let from = random.usize(0..3);
                let to = random.usize(from + 1..4);
                if random.bool() {
                    program.at_least(from, to, random.i32(0..3), random.i64(0..4));
                } else {
                    program.near(from, to, random.i32(-2..3), random.i64(1..6));
                }
            }
            let mut x = [0, 5, 10, 15];
            program.solve(&mut x, usize::MAX);
            let all = (0..13 * 13 * 13).map(|n| [0, n % 13 - 6, n / 13 % 13 - 6, n / 169 - 6]);
            assert_eq!(Some(cost(&program, &x)), all.map(|x| cost(&program, &x)).min());
        }
    }
}
