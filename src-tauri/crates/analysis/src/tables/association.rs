//! The order with the greatest gamma. Agreements and disagreements have the same sum in every order, so it is enough
//! to raise their difference. Each row in turn is moved to its best place, then each column, until nothing gains;
//! the best order so far is then shaken and settled again, within a fixed amount of work.

use fastrand::Rng;

use super::{
    SEED, Watch,
    grid::{Grid, Order, or_zero, share},
    measures::gamma,
    seriation::Movable,
};

/// Both are counted in cells visited.
const WORK: usize = 300_000_000;
const WORK_PER_PASS: usize = 15_000_000;
const MOST_SHAKES: usize = 200;
const LEAST_GAIN: f64 = 1e-12;

/// The result is at least as good as each of `starts`.
pub(super) fn greatest(grid: &Grid, starts: Vec<Order>, movable: Movable, watch: Watch) -> Order {
    let scored = |order: Order| (gamma(&grid.picked(&order)), order);
    let mut starts: Vec<(f64, Order)> = starts.into_iter().map(scored).collect();
    starts.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut best = starts.first().cloned().unwrap_or_else(|| scored(Order::given(grid)));
    let (rows, columns) = (Lines::new(grid), Lines::new(&grid.transposed()));
    let (mut starts, mut random, mut work) = (starts.into_iter(), Rng::with_seed(SEED), 0);
    for _ in 0..MOST_SHAKES {
        let mut order = starts.next().map_or_else(|| shaken(&best.1, movable, &mut random), |start| start.1);
        let mut gaining = true;
        while gaining && work < WORK && watch(work as f64 / WORK as f64) {
            gaining = movable.rows && rows.improve(&mut order.rows, &order.columns, &mut work);
            gaining |= movable.columns && columns.improve(&mut order.columns, &order.rows, &mut work);
        }
        work += 8 * grid.values().len();
        best = Some(scored(order)).filter(|found| found.0 > best.0 + LEAST_GAIN).unwrap_or(best);
        if gaining {
            break;
        }
    }
    best.1
}

/// Reverses or rotates a stretch of one side.
fn shaken(order: &Order, movable: Movable, random: &mut Rng) -> Order {
    let mut order = order.clone();
    let of_rows = movable.rows && (!movable.columns || random.bool());
    let side = if of_rows { &mut order.rows } else { &mut order.columns };
    let ends = [random.usize(..=side.len()), random.usize(..=side.len())];
    let stretch = &mut side[ends[0].min(ends[1])..ends[0].max(ends[1])];
    if random.bool() {
        stretch.reverse();
    } else {
        stretch.rotate_left(random.usize(..=stretch.len()));
    }
    order
}

/// The cells of each row that hold something, as shares of the whole table.
struct Lines {
    cells: Vec<Vec<(usize, f64)>>,
    /// How many places a row may move at once.
    reach: usize,
}

impl Lines {
    fn new(grid: &Grid) -> Self {
        let whole: f64 = grid.totals().iter().sum();
        let held = |row: usize| {
            let shares = grid.row(row).iter().map(|value| share(or_zero(*value), whole));
            shares.enumerate().filter(|(_, value)| *value > 0.0).collect()
        };
        let cells: Vec<Vec<(usize, f64)>> = (0..grid.rows()).map(held).collect();
        let filled: usize = cells.iter().map(|line| line.len() + 1).sum();
        Self { cells, reach: (WORK_PER_PASS / (2 * filled).max(1)).max(4) }
    }

    /// Moves each row to its best place, and says whether any moved.
    fn improve(&self, order: &mut [usize], across: &[usize], work: &mut usize) -> bool {
        let (mut balance, mut moved) = (vec![0.0; across.len()], false);
        let turns = order.to_vec();
        for line in turns {
            // For each column: how much of this row lies before it, less how much after.
            balance.fill(0.0);
            self.cells[line].iter().for_each(|&(column, value)| balance[column] = value);
            let mut lead = -self.cells[line].iter().map(|cell| cell.1).sum::<f64>();
            for &column in across {
                let own = balance[column];
                balance[column] = lead + own;
                lead += 2.0 * own;
            }
            let at = order.iter().position(|other| *other == line).unwrap_or_default();
            *work += 2 * across.len() + at / 4;
            let mut agreement_above = |other: usize| {
                *work += self.cells[other].len() + 4;
                self.cells[other].iter().map(|&(column, value)| value * balance[column]).sum::<f64>()
            };
            let (mut best, mut gain) = ((LEAST_GAIN, at), 0.0);
            for to in (0..at).rev().take(self.reach) {
                gain += agreement_above(order[to]);
                best = if gain > best.0 { (gain, to) } else { best };
            }
            gain = 0.0;
            for (to, other) in order.iter().enumerate().skip(at + 1).take(self.reach) {
                gain -= agreement_above(*other);
                best = if gain > best.0 { (gain, to) } else { best };
            }
            match best.1 {
                to if to < at => order[to..=at].rotate_right(1),
                to => order[at..=to].rotate_left(1),
            }
            moved |= best.1 != at;
        }
        moved
    }
}
