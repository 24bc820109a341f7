//! Orders, layouts and rankings against plain exact versions, and against published answers for real tables.

mod corpus;
mod layouts;
mod orders;
#[path = "../../../../../tests/corpus.rs"]
mod real_data;

use proptest::{prelude::*, test_runner::RngSeed};
use sherd_analysis::tables::{Grid, Method, Movable, seriate};

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(9), failure_persistence: None, ..Default::default() }
}

/// Small tables of counts with many zeros, and so with empty lines, twins and blocks.
fn grids(most_rows: usize, most_columns: usize) -> impl Strategy<Value = Grid> {
    (1..=most_rows, 1..=most_columns).prop_flat_map(|(rows, columns)| {
        prop::collection::vec((-5..6).prop_map(|count: i32| f64::from(count.max(0))), rows * columns)
            .prop_map(move |values| Grid::new(rows, columns, values))
    })
}

fn ordered(grid: &Grid, method: Method) -> Grid {
    grid.picked(&seriate(grid, grid, method, Movable::BOTH, &|_| true))
}

#[track_caller]
fn assert_near(found: f64, wanted: f64, within: f64) {
    assert!((found - wanted).abs() <= within, "{found} is not within {within} of {wanted}");
}
