use proptest::prelude::*;
use sherd_analysis::tables::*;

use crate::{grids, seeded};

fn apart(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn points() -> impl Strategy<Value = Vec<[f64; 2]>> {
    prop::collection::vec([0.0..0.7, 0.0..0.7], 3..30)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn points_in_a_plane_are_found_again_and_aligned_with_themselves(points in points()) {
        let similarity = Grid::from_fn(points.len(), points.len(), |a, b| 1.0 - apart(points[a], points[b]));
        let mut places = lay_out(&similarity, &|_| true);
        let Fit { stress, rmse } = Fit::of(&similarity, &places);
        prop_assert!(stress < 1e-6 && rmse < 1e-4);
        align(&mut places, &points.iter().copied().map(Some).collect::<Vec<_>>());
        prop_assert!(places.iter().zip(&points).all(|(a, b)| apart(*a, *b) < 1e-3));
    }

    #[test]
    fn identical_assemblages_share_a_place_and_nothing_is_undefined(grid in grids(10, 3)) {
        for similarity in [brainerd_robinson(&grid), jaccard(&grid)] {
            let places = lay_out(&similarity, &|_| true);
            let fit = Fit::of(&similarity, &places);
            prop_assert!(fit.stress.is_finite() && fit.rmse.is_finite());
            for (at, alike) in similarity.values().iter().enumerate() {
                prop_assert!((0.0..=1.0).contains(alike));
                prop_assert_eq!(apart(places[at / grid.rows()], places[at % grid.rows()]) == 0.0, *alike == 1.0);
            }
        }
    }

    #[test]
    fn the_mini_max_threshold_is_the_last_that_joins_all(points in points()) {
        let count = points.len();
        let weights = Grid::from_fn(count, count, |a, b| 1.0 - apart(points[a], points[b]));
        let parts = |least: f64| Grid::from_fn(count, count, |a, b| f64::from(weights.at(a, b) >= least)).blocks().len();
        prop_assert_eq!(parts(mini_max(&weights)), 1);
        prop_assert!(parts(mini_max(&weights) + 1e-12) > 1);
    }
}

#[test]
fn rows_are_compared_on_the_classes_known_in_both() {
    let grid = Grid::new(3, 3, vec![1.0, 3.0, f64::NAN, 2.0, 6.0, 8.0, 0.0, 4.0, 4.0]);
    assert_eq!(brainerd_robinson(&grid).row(1), [1.0, 1.0, 0.875]);
    assert_eq!(jaccard(&grid).row(2), [0.5, 2.0 / 3.0, 1.0]);
    assert_eq!(shared_classes(&grid).row(1), [2.0, 0.0, 2.0]);
}
