//! Overlap removal by ReArrange (van Garderen, *Pictures of the Past*, section 7.3): each overlapping
//! pair is pushed apart along the axis that costs least, in their original order, until none is left.
//!
//! Several things are added. Order is repaired by isotonic regression, the least-squares form of the
//! thesis's averaging. Rectangles at one spot, which it excludes, are first set out in a block.
//! Input that stays crowded is slowly enlarged, so the method always ends. Last, each rectangle
//! slides back towards its origin as far as there is room. Where order need not be kept, rectangles
//! are also drawn homewards during the first rounds, and improved by `reinsertion` at the end.

use std::collections::BTreeMap;

use super::{Point, distance, isotonic::make_ascending, reinsertion::reinsert};

/// The least push, as a share of a typical side; smaller ones would never end.
const LEAST_PUSH: f64 = 0.004;
/// Rounds before crowded input starts to be enlarged, and by how much in each further round.
const PATIENCE: usize = 400;
const GROWTH: f64 = 1.0005;
/// Rounds with a pull towards home, and that pull at their start and end, as shares of a typical side.
const PULLED_ROUNDS: usize = 100;
const PULL: [f64; 2] = [0.2, 0.002];
const SLIDES: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rectangle {
    pub centre: Point,
    pub size: Point,
    /// It stays where it is, takes no part in the order, and may overlap others that are pinned.
    pub pinned: bool,
}

/// New centres, in the order given, with no overlap. With `keep_order`, a rectangle that was left of
/// or above another never ends up right of or below it. All numbers must be finite.
pub fn rearrange(rectangles: &[Rectangle], keep_order: bool) -> Vec<Point> {
    let mut layout = Layout::new(rectangles);
    let mut random = fastrand::Rng::with_seed(0);
    for round in 0.. {
        if keep_order {
            layout.repair_order();
        } else if round < PULLED_ROUNDS {
            layout.pull_home(PULL[0] * (PULL[1] / PULL[0]).powf(round as f64 / PULLED_ROUNDS as f64));
        }
        let mut pairs = layout.close_pairs(0.0);
        if pairs.is_empty() && (keep_order || round == 0 || round >= PULLED_ROUNDS) {
            break;
        }
        random.shuffle(&mut pairs);
        pairs.into_iter().for_each(|(a, b)| layout.push_apart(a, b));
        if round >= PATIENCE {
            layout.enlarge(GROWTH.powi((round / PATIENCE) as i32));
        }
    }
    for _ in 0..SLIDES {
        layout.slide_home(keep_order);
    }
    if !keep_order {
        reinsert(rectangles, &mut layout.at, layout.clearance, &mut random);
        layout.slide_home(false);
    }
    layout.at
}

struct Layout<'a> {
    given: &'a [Rectangle],
    at: Vec<Point>,
    /// The free rectangles along each axis, in their original order, and each one's place in it.
    order: [Vec<usize>; 2],
    rank: [Vec<usize>; 2],
    /// Kept between rounds, because it is nearly sorted already.
    by_left: Vec<usize>,
    side: f64,
    /// Left between neighbours, so that rounding never makes them overlap.
    clearance: f64,
}

impl<'a> Layout<'a> {
    fn new(given: &'a [Rectangle]) -> Self {
        let at = unstacked(given);
        let along = |axis: usize| {
            let mut order: Vec<usize> = (0..given.len()).filter(|one| !given[*one].pinned).collect();
            order.sort_by(|a, b| {
                (given[*a].centre[axis] + 0.0)
                    .total_cmp(&(given[*b].centre[axis] + 0.0))
                    .then(at[*a][axis].total_cmp(&at[*b][axis]))
            });
            order
        };
        let order = [along(0), along(1)];
        let rank = [0, 1].map(|axis| {
            let mut rank = vec![0; given.len()];
            order[axis].iter().enumerate().for_each(|(place, one)| rank[*one] = place);
            rank
        });
        let side =
            given.iter().map(|one| one.size[0].min(one.size[1])).sum::<f64>() / given.len().max(1) as f64;
        let reach = given
            .iter()
            .flat_map(|one| [one.centre, one.size])
            .flatten()
            .fold(0.0, |most, value| value.abs().max(most));
        Self {
            given,
            at,
            order,
            rank,
            by_left: (0..given.len()).collect(),
            side,
            clearance: (side * 1e-6).max(reach * 1e-12),
        }
    }

    /// How far apart two centres must be on an axis.
    fn needed(&self, a: usize, b: usize, axis: usize) -> f64 {
        self.given[a].size[axis].midpoint(self.given[b].size[axis]) + self.clearance
    }

    fn within(&self, a: usize, b: usize, axis: usize, margin: f64) -> bool {
        (self.at[a][axis] - self.at[b][axis]).abs() < self.needed(a, b, axis) - self.clearance / 2.0 + margin
    }

    /// The pairs that overlap or come within a margin, by a sweep from left to right. Every rectangle moves in
    /// every round, so an R-tree would have to be built anew each time.
    fn close_pairs(&mut self, margin: f64) -> Vec<(usize, usize)> {
        let edge = |one: usize, side: f64| self.at[one][0] + side * self.given[one].size[0] / 2.0;
        self.by_left.sort_by(|a, b| edge(*a, -1.0).total_cmp(&edge(*b, -1.0)));
        let swept: Vec<[f64; 3]> = self
            .by_left
            .iter()
            .map(|one| [edge(*one, -1.0), self.at[*one][1], self.given[*one].size[1] / 2.0])
            .collect();
        let mut pairs = Vec::new();
        for (place, &a) in self.by_left.iter().enumerate() {
            let ([_, y, half], reach) = (swept[place], margin + self.clearance / 2.0);
            let right = edge(a, 1.0) + reach;
            for (other, &b) in swept[place + 1..]
                .iter()
                .zip(&self.by_left[place + 1..])
                .take_while(|(other, _)| other[0] < right)
            {
                if (other[1] - y).abs() < half + other[2] + reach
                    && !(self.given[a].pinned && self.given[b].pinned)
                {
                    pairs.push((a, b));
                }
            }
        }
        pairs
    }

    fn push_apart(&mut self, a: usize, b: usize) {
        if !(self.within(a, b, 0, self.clearance / 4.0) && self.within(a, b, 1, self.clearance / 4.0)) {
            return;
        }
        let pinned = self.given[a].pinned || self.given[b].pinned;
        let [across, down] = [0, 1].map(|axis| {
            let a_first = if pinned {
                self.at[a][axis] < self.at[b][axis]
            } else {
                self.rank[axis][a] < self.rank[axis][b]
            };
            let (low, high) = if a_first { (a, b) } else { (b, a) };
            (self.needed(a, b, axis) - (self.at[high][axis] - self.at[low][axis]), axis, low, high)
        });
        let (overlap, axis, low, high) = if across.0 < down.0 { across } else { down };
        let push = overlap.max(self.side * LEAST_PUSH).max(self.clearance) * if pinned { 1.0 } else { 0.5 };
        for (one, direction) in
            [(low, -1.0), (high, 1.0)].into_iter().filter(|(one, _)| !self.given[*one].pinned)
        {
            self.at[one][axis] += direction * push;
        }
    }

    fn pull_home(&mut self, share: f64) {
        for (at, Rectangle { centre, .. }) in self.at.iter_mut().zip(self.given) {
            let (away, step) = (distance(*at, *centre), share * self.side);
            *at = if away <= step {
                *centre
            } else {
                [0, 1].map(|axis| at[axis] + (centre[axis] - at[axis]) * step / away)
            };
        }
    }

    fn repair_order(&mut self) {
        for (axis, order) in self.order.iter().enumerate() {
            let mut values: Vec<f64> = order.iter().map(|one| self.at[*one][axis]).collect();
            make_ascending(&mut values);
            order.iter().zip(values).for_each(|(one, value)| self.at[*one][axis] = value);
        }
    }

    fn enlarge(&mut self, factor: f64) {
        for (axis, free) in self.order.iter().enumerate() {
            let middle = free.iter().map(|one| self.at[*one][axis]).sum::<f64>() / free.len() as f64;
            free.iter()
                .for_each(|one| self.at[*one][axis] = middle + (self.at[*one][axis] - middle) * factor);
        }
    }

    /// No step is longer than half the margin, so only the pairs that were within it can collide.
    fn slide_home(&mut self, keep_order: bool) {
        let mut neighbours = vec![Vec::new(); self.at.len()];
        for (a, b) in self.close_pairs(self.side) {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        for axis in 0..2 {
            // Those in front go first, to make room for those behind them.
            let count = self.order[axis].len();
            for (place, direction) in
                (0..count).map(|place| (place, -1.0)).chain((0..count).rev().map(|place| (place, 1.0)))
            {
                let one = self.order[axis][place];
                let ahead = |other: usize| (self.at[other][axis] - self.at[one][axis]) * direction;
                let mut room =
                    ((self.given[one].centre[axis] - self.at[one][axis]) * direction).min(self.side / 2.0);
                for other in neighbours[one]
                    .iter()
                    .copied()
                    .filter(|other| {
                        room > 0.0 && ahead(*other) > 0.0 && self.within(one, *other, 1 - axis, 0.0)
                    })
                    .collect::<Vec<_>>()
                {
                    room = room.min(ahead(other) - self.needed(one, other, axis));
                }
                if room > 0.0 {
                    let next = place
                        .checked_add_signed(direction as isize)
                        .and_then(|next| self.order[axis].get(next))
                        .filter(|_| keep_order);
                    let goal = self.at[one][axis] + direction * room;
                    self.at[one][axis] = next.map_or(goal, |next| {
                        if direction > 0.0 {
                            goal.min(self.at[*next][axis])
                        } else {
                            goal.max(self.at[*next][axis])
                        }
                    });
                }
            }
        }
    }
}

/// The centres, with those that coincide set out in a block round their spot.
fn unstacked(given: &[Rectangle]) -> Vec<Point> {
    let mut at: Vec<Point> = given.iter().map(|one| one.centre).collect();
    let mut spots: BTreeMap<[u64; 2], Vec<usize>> = BTreeMap::new();
    for one in (0..given.len()).filter(|one| !given[*one].pinned) {
        spots.entry(given[one].centre.map(|value| (value + 0.0).to_bits())).or_default().push(one);
    }
    for stack in spots.values().filter(|stack| stack.len() > 1) {
        let [width, height] = [0, 1]
            .map(|axis| stack.iter().map(|one| given[*one].size[axis]).sum::<f64>() / stack.len() as f64);
        let columns = ((stack.len() as f64 * height / width).sqrt().round() as usize).clamp(1, stack.len());
        let rows = stack.len().div_ceil(columns);
        for (place, one) in stack.iter().enumerate() {
            at[*one][0] += ((place % columns) as f64 - (columns - 1) as f64 / 2.0) * width;
            at[*one][1] += ((place / columns) as f64 - (rows - 1) as f64 / 2.0) * height;
        }
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;

    fn free(centre: Point, size: Point) -> Rectangle {
        Rectangle { centre, size, pinned: false }
    }

    #[test]
    fn a_pair_parts_along_the_cheaper_axis_and_the_rest_stay() {
        let placed = rearrange(
            &[free([0.0, 0.0], [10.0; 2]), free([6.0, 1.0], [10.0; 2]), free([50.0, 50.0], [10.0; 2])],
            false,
        );
        let [a, b, apart] = placed[..] else { panic!("three go in") };
        assert!((b[0] - a[0] - 10.0).abs() < 1e-3 && (-4.0..=0.0).contains(&a[0]), "{placed:?}");
        assert_eq!([a[1], b[1], apart[0], apart[1]], [0.0, 1.0, 50.0, 50.0]);
    }

    #[test]
    fn scattered_stacked_collinear_and_dense_input_ends_apart_and_in_order() {
        for seed in 0..40 {
            let mut random = fastrand::Rng::with_seed(seed);
            let spread =
                [[300.0, 300.0], [0.0, 0.0], [200.0, 0.0], [9.0, 9.0], [4.0, 400.0]][seed as usize % 5];
            let mut one = |at| Rectangle {
                centre: spread.map(|reach: f64| (random.f64() * reach).round()),
                size: [2.0 + random.f64() * 40.0, 2.0 + random.f64() * 20.0],
                pinned: at == 0 && seed % 4 == 0,
            };
            let given: Vec<Rectangle> = (0..60).map(&mut one).collect();
            for keep_order in [false, true] {
                let placed = rearrange(&given, keep_order);
                assert_eq!(placed, rearrange(&given, keep_order));
                assert!(!given[0].pinned || placed[0] == given[0].centre);
                for (a, b) in (0..60).flat_map(|a| (0..60).map(move |b| (a, b))).filter(|(a, b)| a != b) {
                    let apart = |axis: usize| {
                        (placed[a][axis] - placed[b][axis]).abs()
                            >= (given[a].size[axis] + given[b].size[axis]) / 2.0
                    };
                    assert!(apart(0) || apart(1), "seed {seed}: {a} and {b} overlap");
                    let inverted = |axis: usize| {
                        given[a].centre[axis] < given[b].centre[axis] && placed[a][axis] > placed[b][axis]
                    };
                    assert!(
                        !keep_order || given[a].pinned || given[b].pinned || !(inverted(0) || inverted(1)),
                        "seed {seed}"
                    );
                }
            }
        }
    }
}
