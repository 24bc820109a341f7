use sherd_analysis::landscape::{
    Cancelled, Grid,
    visibility::{Sight, cumulative_viewshed, intervisibility, total_viewshed},
};

use crate::{always, cells, grid};

const SIGHT: Sight = Sight { observer: 1.7, target: 0.0, radius: 1_500.0, refraction: Some(0.13) };

fn hills(seed: u64, size: [usize; 2], cell: [f64; 2], gaps: f32) -> Grid {
    let mut random = fastrand::Rng::with_seed(seed);
    let waves: Vec<[f32; 3]> =
        (0..12).map(|_| [random.f32() - 0.5, random.f32() - 0.5, random.f32() * 6.0]).collect();
    grid(size, cell, |x, y| {
        let height: f32 = waves
            .iter()
            .map(|[a, b, shift]| (a * x as f32 + b * y as f32 + shift).sin() / (0.1 + a.hypot(*b)))
            .sum();
        if random.f32() < gaps { f32::NAN } else { 400.0 + height + random.f32() }
    })
}

fn viewshed(terrain: &Grid, from: [usize; 2], sight: &Sight) -> Grid {
    cumulative_viewshed(terrain, &[from], sight, &always).unwrap()
}

#[test]
fn a_wall_casts_the_shadow_that_similar_triangles_give() {
    // An eye 10 m up looks over 6 m at 100 m, and meets the ground again at 250 m.
    let terrain = grid([40, 1], [10.0; 2], |x, _| if x == 10 { 6.0 } else { 0.0 });
    let sight = Sight { observer: 10.0, refraction: None, ..SIGHT };
    let hidden = |sight| {
        cells(&terrain)
            .filter(|cell| viewshed(&terrain, [0, 0], &sight).at(*cell) == 0.0)
            .map(|[x, _]| x)
            .collect::<Vec<_>>()
    };
    assert_eq!(hidden(sight), Vec::from_iter(11..25));
    assert_eq!(hidden(Sight { target: 2.0, ..sight }), Vec::from_iter(11..20));
}

#[test]
fn the_sea_horizon_is_where_the_navigators_formula_puts_it() {
    let sea = grid([400, 1], [50.0; 2], |_, _| 0.0);
    for (refraction, kilometres) in [(Some(0.0), 3.57 * 3.0), (Some(0.13), 3.83 * 3.0), (None, 19.95)] {
        let sight = Sight { observer: 9.0, radius: 50_000.0, refraction, ..SIGHT };
        let single: f32 = viewshed(&sea, [0, 0], &sight).values.iter().sum();
        for seen in [single, total_viewshed(&sea, &sight, &always).unwrap().values[0]] {
            assert!(((seen - 1.0) * 0.05 - kilometres).abs() < 0.2, "{refraction:?}: {seen}");
        }
    }
}

#[test]
fn no_data_neither_blocks_nor_is_seen() {
    let terrain = grid([21, 21], [10.0; 2], |x, _| if x == 12 { f32::NAN } else { 5.0 });
    let sight = Sight { observer: 0.0, refraction: None, ..SIGHT };
    let (single, total) =
        (viewshed(&terrain, [3, 3], &sight), total_viewshed(&terrain, &sight, &always).unwrap());
    for cell in cells(&terrain) {
        assert!(if cell[0] == 12 {
            single.at(cell).is_nan() && total.at(cell).is_nan()
        } else {
            single.at(cell) == 1.0 && total.at(cell) == 420.0
        });
    }
}

#[test]
fn a_viewshed_is_exactly_its_sight_lines() {
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let size = [random.usize(1..70), random.usize(1..70)];
        let terrain = hills(seed, size, [30.0, random.f64() * 60.0 + 10.0], [0.0, 0.05][seed as usize % 2]);
        let sight = Sight { target: random.f64() * 3.0, radius: random.f64() * 2_500.0, ..SIGHT };
        let observers = [(); 3].map(|()| size.map(|side| random.usize(..side)));
        let counts = cumulative_viewshed(&terrain, &observers, &sight, &always).unwrap();
        for cell in cells(&terrain).filter(|cell| !terrain.at(*cell).is_nan()) {
            let plain = observers.iter().filter(|from| sight.sees(&terrain, **from, cell)).count();
            assert_eq!(counts.at(cell), plain as f32, "seed {seed}, cell {cell:?}");
        }
    }
}

#[test]
fn total_viewsheds_are_close_to_counting_every_sight_line() {
    for (seed, cell, gaps) in [(1, [30.0, 30.0], 0.0), (2, [20.0, 45.0], 0.0), (3, [30.0, 30.0], 0.01)] {
        let terrain = hills(seed, [131, 90], cell, gaps);
        let [from, to] =
            [SIGHT, SIGHT.reversed()].map(|sight| total_viewshed(&terrain, &sight, &always).unwrap());
        let sample = || cells(&terrain).step_by(149).filter(|cell| !terrain.at(*cell).is_nan());
        for (total, is_from) in [(&from, true), (&to, false)] {
            let error = |cell| {
                let sees = |other: &[usize; 2]| {
                    if is_from {
                        SIGHT.sees(&terrain, cell, *other)
                    } else {
                        SIGHT.sees(&terrain, *other, cell)
                    }
                };
                (total.at(cell) / cells(&terrain).filter(sees).count() as f32 - 1.0).abs()
            };
            let mut errors: Vec<f32> = sample().map(error).collect();
            errors.sort_by(f32::total_cmp);
            assert!(
                errors[errors.len() / 2] < 0.015 && errors[errors.len() * 9 / 10] < 0.05,
                "seed {seed}: {errors:?}"
            );
        }
        assert!(sample().filter(|cell| (from.at(*cell) / to.at(*cell) - 1.0).abs() > 0.1).count() > 10);
    }
}

#[test]
fn intervisibility_can_be_one_way() {
    // The first sees over the bank beside it, which hides its feet from the others.
    let terrain = grid([30, 1], [10.0; 2], |x, _| if x == 1 { 1.0 } else { 0.0 });
    let links =
        intervisibility(&terrain, &[[0, 0], [20, 0], [29, 0]], &Sight { radius: 250.0, ..SIGHT }, &always)
            .unwrap();
    let found: Vec<_> = links.iter().map(|link| (link.sites, link.sees)).collect();
    assert_eq!(found, [([0, 1], [true, false]), ([1, 2], [true, true])]);
}

#[test]
fn long_work_stops_when_asked() {
    let terrain = hills(1, [80, 80], [30.0; 2], 0.0);
    assert_eq!(total_viewshed(&terrain, &SIGHT, &|share| share < 0.3), Err(Cancelled));
    assert_eq!(cumulative_viewshed(&terrain, &[[40, 40]], &SIGHT, &|share| share < 0.3), Err(Cancelled));
}
