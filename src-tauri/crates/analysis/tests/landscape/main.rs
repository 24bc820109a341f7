//! Density, visibility and neighbourhoods, each against a plain version or an answer from geometry.

#![allow(clippy::unwrap_used)]

mod density;
mod neighbourhood;
mod visibility;

use sherd_analysis::landscape::{Frame, Grid, background::Background};

fn always(_: f64) -> bool {
    true
}

fn grid([columns, rows]: [usize; 2], cell: [f64; 2], mut value: impl FnMut(usize, usize) -> f32) -> Grid {
    let frame = Frame { columns, rows, corner: [0.0; 2], cell };
    Grid { frame, values: (0..columns * rows).map(|at| value(at % columns, at / columns)).collect() }
}

fn cells(grid: &Grid) -> impl Iterator<Item = [usize; 2]> + use<> {
    let columns = grid.frame.columns;
    (0..grid.values.len()).map(move |at| [at % columns, at / columns])
}

#[test]
fn the_background_test_agrees_with_the_normal_distribution() {
    let uniform = grid([100, 100], [1.0; 2], |x, y| if y == 0 { f32::NAN } else { x as f32 });
    let background = Background::of(&uniform).unwrap();
    assert_eq!((background.quartiles, background.mean), ([0.0, 24.0, 49.0, 74.0, 99.0], 49.5));
    assert_eq!([0.0, 24.0, 25.0, 99.0].map(|value| background.quartile_of(value)), [1, 1, 2, 4]);

    // The mean of 36 has a standard error of 28.866 / 6, and this is 1.645 of those above the middle.
    let test = background.test(&[57.414; 36], 19_999, 7).unwrap();
    assert!((test.p_higher - 0.05).abs() < 0.005 && (test.p_lower - 0.95).abs() < 0.005, "{}", test.p_higher);
    assert_eq!(background.test(&[57.414; 36], 19_999, 7).unwrap(), test);
    assert_ne!(background.test(&[57.414; 36], 19_999, 8).unwrap(), test);
    assert_eq!(background.test(&[99.0; 9], 99, 1).unwrap().p_higher, 0.01);
}

#[test]
fn a_stand_in_for_no_data_is_suspected_and_a_true_depth_is_not() {
    let with_gap = grid([50, 50], [1.0; 2], |x, y| if x < 2 { -9999.0 } else { (x + y) as f32 });
    assert_eq!(with_gap.likely_no_data(), Some((-9999.0, 100)));
    let sea_floor = grid([1000, 3], [1.0; 2], |x, _| -(x as f32));
    assert_eq!(sea_floor.likely_no_data(), None);
}
