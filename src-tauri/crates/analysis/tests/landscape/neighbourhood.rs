use sherd_analysis::landscape::{
    Grid,
    neighbourhood::{Configuration, Evaluated, Group, Layout, Measure, Method, Structure},
};

use crate::{always, cells, grid};

fn methods() -> Vec<Method> {
    let measures = [Measure::Mean, Measure::Minimum, Measure::Maximum, Measure::Range];
    let of_measures = measures
        .into_iter()
        .flat_map(|measure| [Method::Whole, Method::Lowest, Method::Highest].map(|method| method(measure)));
    of_measures.chain([Method::Prominence, Method::Rmse, Method::GroupedRmse]).collect()
}

fn evaluate(structure: &Structure, radius: f64, groups: &[Group], method: Method, trim: bool) -> Evaluated {
    let layout = Layout::new(structure, radius, &groups[0].raster.frame).unwrap();
    Configuration { layout: &layout, groups, method, normalise: true, trim }.evaluate(&always).unwrap()
}

fn measure(measure: Measure, values: &[f64]) -> f64 {
    let [low, high] =
        [f64::min, f64::max].map(|pick| values.iter().copied().reduce(pick).unwrap_or(f64::NAN));
    match measure {
        Measure::Mean => values.iter().sum::<f64>() / values.len() as f64,
        Measure::Minimum => low,
        Measure::Maximum => high,
        Measure::Range => high - low,
    }
}

/// Equations 5.1 to 5.7 on each group's values. The group methods give the numbers of the winners.
fn plainly(method: Method, focal: f64, members: &[Vec<f64>], groups: &[Group]) -> Vec<f64> {
    let filled = || members.iter().enumerate().filter(|(_, values)| !values.is_empty());
    let errors = |(at, values): (usize, &Vec<f64>)| {
        values.iter().map(|value| (value - groups[at].expected).powi(2)).collect::<Vec<_>>()
    };
    let winners = |of: Measure, sign: f64| {
        let best = filled().map(|(_, values)| sign * measure(of, values)).fold(f64::MIN, f64::max);
        filled()
            .filter(|(_, values)| sign * measure(of, values) > best - 1e-12)
            .map(|(at, _)| at as f64 + 1.0)
            .collect()
    };
    vec![match method {
        Method::Whole(of) => measure(of, &members.concat()),
        Method::Prominence => focal - measure(Measure::Mean, &members.concat()),
        Method::Rmse => measure(Measure::Mean, &filled().flat_map(errors).collect::<Vec<_>>()).sqrt(),
        Method::GroupedRmse => measure(
            Measure::Mean,
            &filled().map(|group| measure(Measure::Mean, &errors(group)).sqrt()).collect::<Vec<_>>(),
        ),
        Method::Lowest(of) => return winners(of, -1.0),
        Method::Highest(of) => return winners(of, 1.0),
    }]
}

#[test]
fn every_method_agrees_with_its_equation() {
    let mut random = fastrand::Rng::with_seed(5);
    // Few distinct values, so that there are many ties.
    let rasters = [[100, 106], [0, 3]].map(|[low, high]| {
        grid([23, 41], [10.0, 14.0], |_, _| {
            if random.u8(..25) == 0 { f32::NAN } else { f32::from(random.u8(low..=high)) }
        })
    });
    let mask = (0..5).map(|_| (0..5).map(|_| random.usize(..4).checked_sub(1)).collect()).collect();
    for (structure, radius) in [
        (Structure::Bands(Vec::new()), 900.0),
        (Structure::Bands(vec![0.0, 28.0, 50.0]), 70.0),
        (Structure::Wedges { count: 8, from: 0.0 }, 45.0),
        (Structure::Wedges { count: 11, from: -20.0 }, 60.0),
        (Structure::Mask(mask), 52.0),
    ] {
        let groups: Vec<Group> = (0..structure.groups())
            .map(|at| Group { raster: &rasters[at % 2], expected: random.f64() })
            .collect();
        let ranges: Vec<[f64; 2]> =
            groups.iter().map(|group| group.raster.range().unwrap().map(f64::from)).collect();
        let scaled = |group: usize, cell| {
            (f64::from(groups[group].raster.at(cell)) - ranges[group][0])
                / (ranges[group][1] - ranges[group][0])
        };
        let results: Vec<_> = methods()
            .into_iter()
            .map(|method| (method, evaluate(&structure, radius, &groups, method, false)))
            .collect();
        for focal in cells(&rasters[0]).step_by(5) {
            let (mut members, own) = (
                vec![Vec::new(); groups.len()],
                scaled(structure.group_at([0.0; 2], radius).unwrap_or(0), focal),
            );
            for cell in cells(&rasters[0]) {
                let offset =
                    [(cell[0] as f64 - focal[0] as f64) * 10.0, (focal[1] as f64 - cell[1] as f64) * 14.0];
                if let Some(group) =
                    structure.group_at(offset, radius).filter(|group| !scaled(*group, cell).is_nan())
                {
                    members[group].push(scaled(group, cell));
                }
            }
            for (method, Evaluated { grid, ties }) in &results {
                let found = grid.at(focal);
                let tied = ties
                    .iter()
                    .find(|(code, _)| *code == found)
                    .map(|(_, groups)| groups.iter().map(|group| *group as f64).collect());
                let (found, wanted) =
                    (tied.unwrap_or(vec![f64::from(found)]), plainly(*method, own, &members, &groups));
                let agrees = found.len() == wanted.len()
                    && found.iter().zip(&wanted).all(|(a, b)| (a - b).abs() < 1e-6);
                assert!(
                    if own.is_nan() { found[0].is_nan() } else { agrees },
                    "{method:?} {structure:?} {focal:?}: {found:?}, not {wanted:?}"
                );
            }
        }
    }
}

#[test]
fn groups_lie_where_they_are_said_to() {
    let frame = grid([99, 99], [10.0; 2], |_, _| 0.0).frame;
    // Gauss's circle problem: 81 lattice points within 5, and 3,625 within 34.
    assert_eq!(
        Layout::new(&Structure::Bands(vec![0.0, 50.0]), 340.0, &frame).unwrap().sizes(),
        [1, 80, 3_544]
    );
    let wedges = Structure::Wedges { count: 4, from: 0.0 };
    assert_eq!(Layout::new(&wedges, 50.0, &frame).unwrap().sizes(), [21, 20, 20, 20]);
    assert_eq!(
        [[1.0, 9.0], [9.0, -1.0], [-1.0, -9.0], [-9.0, 1.0]].map(|at| wedges.group_at(at, 50.0).unwrap()),
        [0, 1, 2, 3]
    );
    assert_eq!(
        Structure::Mask(vec![vec![None, Some(1)], vec![Some(0), None]]).group_at([3.0, 3.0], 50.0),
        Some(1)
    );
}

#[test]
fn ties_are_their_groups_digits_and_edges_can_be_trimmed() {
    let level: Grid = grid([12, 9], [10.0; 2], |_, _| 7.0);
    let groups = [Group { raster: &level, expected: 0.0 }; 8];
    let result = evaluate(
        &Structure::Wedges { count: 8, from: 0.0 },
        30.0,
        &groups,
        Method::Highest(Measure::Mean),
        true,
    );
    assert_eq!(result.ties, [(12_345_678.0, Vec::from_iter(1..=8))]);
    let kept: Vec<_> = cells(&level).filter(|cell| result.grid.at(*cell) == 12_345_678.0).collect();
    assert_eq!(
        (kept.len(), kept[0], result.grid.values.iter().filter(|value| value.is_nan()).count()),
        (18, [3, 3], 90)
    );
}
