use proptest::prelude::*;
use sherd_analysis::tables::*;

use crate::{assert_near, grids, ordered, seeded};

const METHODS: [Method; 4] =
    [Method::Correspondence, Method::LeastDisorder, Method::GreatestAssociation, Method::Clustering];

fn permutations(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![Vec::new()], |shorter, item| {
        let longer = |order: &Vec<usize>, at: usize| [&order[..at], &[item], &order[at..]].concat();
        shorter.iter().flat_map(|order| (0..=item).map(move |at| longer(order, at))).collect()
    })
}

fn city_block(grid: &Grid, a: usize, b: usize) -> f64 {
    grid.row(a).iter().zip(grid.row(b)).map(|(a, b)| (a - b).abs()).sum()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn gamma_is_the_sum_over_all_pairs_of_cells(grid in grids(6, 6)) {
        let cells: Vec<_> = (0..grid.rows()).flat_map(|i| (0..grid.columns()).map(move |j| (i, j))).collect();
        let pairs = |wanted: std::cmp::Ordering| -> f64 {
            let all = cells.iter().flat_map(|a| cells.iter().map(move |b| (a, b)));
            all.filter(|(a, b)| a.0 < b.0 && a.1.cmp(&b.1) == wanted)
                .map(|(a, b)| grid.at(a.0, a.1) * grid.at(b.0, b.1))
                .sum()
        };
        let (with, against) = (pairs(std::cmp::Ordering::Less), pairs(std::cmp::Ordering::Greater));
        assert_near(gamma(&grid), (with - against) / (with + against).max(1.0), 1e-12);
    }

    #[test]
    fn least_disorder_is_the_least_of_all_orders(grid in grids(7, 5)) {
        let least = |grid: &Grid| {
            let length = |order: Vec<usize>| order.windows(2).map(|two| city_block(grid, two[0], two[1])).sum();
            permutations(grid.rows()).into_iter().map(length).fold(f64::MAX, f64::min)
        };
        prop_assert_eq!(disorder(&ordered(&grid, Method::LeastDisorder)), least(&grid) + least(&grid.transposed()));
    }

    #[test]
    fn greatest_association_is_the_greatest_of_all_orders(grid in grids(5, 4)) {
        let all = permutations(grid.rows()).into_iter().flat_map(|rows| {
            permutations(grid.columns()).into_iter().map(move |columns| Order { rows: rows.clone(), columns })
        });
        let greatest = all.map(|order| gamma(&grid.picked(&order))).fold(-1.0, f64::max);
        assert_near(gamma(&ordered(&grid, Method::GreatestAssociation)), greatest, 1e-9);
    }

    #[test]
    fn every_method_keeps_each_line_once_and_a_held_side_still(grid in grids(9, 9), rows: bool, columns: bool) {
        let gappy = Grid::from_fn(grid.rows(), grid.columns(), |i, j| match grid.at(i, j) {
            5.0 => f64::NAN,
            count => count,
        });
        for method in METHODS {
            let (mut order, given) = (seriate(&gappy, &gappy, method, Movable { rows, columns }, &|_| true), Order::given(&grid));
            prop_assert!(rows || order.rows == given.rows);
            prop_assert!(columns || order.columns == given.columns);
            prop_assert!(disorder(&gappy.picked(&order)).is_finite() && gamma(&gappy.picked(&order)).is_finite());
            order.rows.sort_unstable();
            order.columns.sort_unstable();
            prop_assert_eq!(order, given);
        }
    }

    #[test]
    fn each_join_is_as_high_as_its_parts_are_apart_and_holds_neighbouring_leaves(grid in grids(12, 5)) {
        let tree = Tree::of(&grid);
        let mut members: Vec<Vec<usize>> = (0..grid.rows()).map(|row| vec![row]).collect();
        let mut open: Vec<usize> = (0..grid.rows()).collect();
        for join in &tree.joins {
            let apart = |a: usize, b: usize| {
                let all = members[a].iter().flat_map(|a| members[b].iter().map(|b| city_block(&grid, *a, *b)));
                all.sum::<f64>() / (members[a].len() * members[b].len()) as f64
            };
            let pairs = open.iter().flat_map(|a| open.iter().filter(move |b| a < *b).map(|b| apart(*a, *b)));
            assert_near(join.height, pairs.fold(f64::MAX, f64::min), 1e-4);
            assert_near(join.height, apart(join.parts[0], join.parts[1]), 1e-4);
            let joined = join.parts.map(|part| members[part].clone()).concat();
            prop_assert!(tree.leaves.windows(joined.len()).any(|run| run.iter().all(|leaf| joined.contains(leaf))));
            open.retain(|part| !join.parts.contains(part));
            open.push(members.len());
            members.push(joined);
        }
        prop_assert_eq!(tree.cut(3).len(), grid.rows().min(3));
    }

    #[test]
    fn classes_are_far_enough_apart(step in 0.001..1e7, count in 2..13_usize, sides in 1..3) {
        let limits: Vec<f64> = (0..=count).map(|at| at as f64 * step).collect();
        let Grades { classes } = Grades::new(&limits, sides);
        prop_assert_eq!((classes.len(), classes[count - 1].1), (count, 1.0));
        for two in classes.windows(2) {
            prop_assert!((two[1].1 / two[0].1).powf(1.0 / f64::from(sides)) >= 1.12 - 1e-9);
        }
    }
}

#[test]
fn a_shuffled_band_is_found_again_in_each_of_two_blocks() {
    let band = |row: usize, column: usize| row / 150 == column / 150 && row.abs_diff(column) < 3;
    let mut order = Order { rows: (0..300).collect(), columns: (0..300).collect() };
    let mut random = fastrand::Rng::with_seed(4);
    random.shuffle(&mut order.rows);
    random.shuffle(&mut order.columns);
    let sound = Grid::from_fn(300, 300, |row, column| f64::from(band(row, column)));
    let grid = sound.picked(&order);
    assert_eq!(grid.blocks().len(), 2);
    assert_near(gamma(&ordered(&grid, Method::Correspondence)), gamma(&sound), 1e-12);
    assert!(disorder(&ordered(&grid, Method::LeastDisorder)) <= disorder(&sound));
}

#[test]
fn a_missing_cell_is_not_a_zero() {
    let with = |middle: f64| Grid::new(1, 3, vec![4.0, middle, 2.0]);
    assert_eq!([disorder(&with(f64::NAN)), disorder(&with(0.0))], [0.0, 6.0]);
    let mean = |middle: f64| Symbols::new(&with(middle), Scale::Table).mean_at(0, 0);
    assert_eq!([mean(f64::NAN), mean(0.0)], [3.0, 2.0]);
    // Proportional rows have no inertia, and a gap must not give them any.
    assert!(Correspondence::of(&Grid::new(2, 3, vec![2.0, 4.0, 6.0, 1.0, f64::NAN, 3.0])).inertia < 1e-6);
}

#[test]
fn a_tipping_weight_makes_the_rival_draw_level() {
    let grid = Grid::new(3, 2, vec![5.0, 9.0, 3.0, 1.0, 1.0, 5.0]);
    let by = |weight: f64| {
        let criteria =
            [Criterion { weight, less_is_better: false }, Criterion { weight: 1.0, less_is_better: true }];
        Ranking::of(&grid, &criteria, false, 0.5)
    };
    let even = by(1.0);
    let scores: Vec<_> = even.standings.iter().map(|one| (one.row, one.score, one.rank)).collect();
    assert_eq!(scores, [(1, 12.0, 1), (0, 6.0, 2), (2, 6.0, 2)]);
    assert_eq!((even.standings[0].leads, even.standings[1].extremes), (1.0, [2, 3]));
    assert_eq!(even.tippings[0], Some(Tipping { weight: 4.0, rival: 0 }));
    let level = by(4.0);
    assert_eq!([level.standings[0].rank, level.standings[1].rank], [1, 1]);
    assert_near(level.standings[0].leads, 0.5, 0.05);
}
