//! The answers are from NumPy, R's seriation 1.4.1 and Adams's table 2.1.

use sherd_analysis::tables::*;

use crate::{assert_near, ordered, real_data::corpus};

fn table(name: &str) -> Grid {
    let text = std::fs::read_to_string(corpus(&format!("tables/{name}.csv"))).expect("the table is there");
    let rows: Vec<&str> = text.lines().skip(1).filter(|line| !line.trim().is_empty()).collect();
    let values: Vec<f64> = rows
        .iter()
        .flat_map(|row| row.split(',').skip(1))
        .filter_map(|cell| cell.trim().parse().ok())
        .collect();
    Grid::new(rows.len(), values.len() / rows.len(), values)
}

fn shuffled(grid: &Grid, seed: u64) -> Grid {
    let (mut order, mut random) = (Order::given(grid), fastrand::Rng::with_seed(seed));
    random.shuffle(&mut order.rows);
    random.shuffle(&mut order.columns);
    grid.picked(&order)
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn munsingen_has_the_published_measures_and_axes() {
    let grid = table("munsingen");
    assert_eq!(disorder(&grid), 603.0);
    assert_near(gamma(&grid), 0.8536, 5e-5);
    let [first, second] = Correspondence::of(&shuffled(&grid, 1)).eigenvalues;
    assert_near(first, 0.963_322, 1e-6);
    assert_near(second, 0.899_911, 1e-6);
    assert_near(gamma(&ordered(&shuffled(&grid, 2), Method::Correspondence)), 0.8634, 5e-5);
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn shuffled_tables_are_ordered_at_least_as_well_as_by_r() {
    for (name, by_r) in [("munsingen", 489.0), ("townships", 31.0), ("zuni", 26_377.0)] {
        let grid = table(name);
        for grid in (0..3).map(|seed| shuffled(&grid, seed)) {
            let least = disorder(&ordered(&grid, Method::LeastDisorder));
            let [by_axis, greatest] = [Method::Correspondence, Method::GreatestAssociation]
                .map(|method| gamma(&ordered(&grid, method)));
            println!("{name}: disorder {least}, gamma {greatest} against {by_axis}");
            assert!(least <= by_r && greatest >= by_axis);
        }
    }
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn zuni_is_laid_out_with_little_stress() {
    let grid = table("zuni");
    assert_near(Correspondence::of(&grid).eigenvalues[0], 0.789_820, 1e-6);
    for grid in [grid.clone(), shuffled(&grid, 1), shuffled(&grid, 2)] {
        let rows =
            grid.totals().into_iter().enumerate().filter(|(_, total)| *total >= 10.0).map(|(row, _)| row);
        let similarity =
            brainerd_robinson(&grid.picked(&Order { rows: rows.collect(), ..Order::given(&grid) }));
        let fit = Fit::of(&similarity, &lay_out(&similarity, &|_| true));
        println!("{fit:?}");
        assert_eq!(similarity.rows(), 279);
        assert!((0.05..=0.063).contains(&fit.stress));
    }
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn huntley_and_storbeck_give_the_published_figures() {
    let (huntley, storbeck) = (table("huntley"), table("storbeck"));
    assert_near(brainerd_robinson(&huntley).at(0, 1), 0.821_839, 1e-6);
    let even = vec![Criterion { weight: 1.0, less_is_better: false }; storbeck.columns()];
    let standings = Ranking::of(&storbeck, &even, false, 0.5).standings;
    assert_eq!(
        [0, 1, 12].map(|at| (standings[at].row, standings[at].score)),
        [(1, 55.0), (12, 50.0), (6, 21.0)]
    );
}
