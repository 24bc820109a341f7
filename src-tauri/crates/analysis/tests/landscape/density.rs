use std::f64::consts::PI;

use sherd_analysis::landscape::{
    Grid, Point,
    density::{Feature, Kernel, Method, Part, covering, density, suggested_bandwidth},
};

use crate::{always, cells};

const METHODS: [Method; 3] = [Method::Circle, Method::Ellipse(5.0), Method::Polygon];

fn surface(parts: &[Part], method: Method, bandwidth: f64, cell: f64) -> Grid {
    let kernel = Kernel::new(&Feature::new(parts).unwrap(), 1.0, method, bandwidth);
    density(&[&kernel], covering(std::slice::from_ref(&kernel), cell), &always).unwrap()
}

fn volume(grid: &Grid) -> f64 {
    grid.values.iter().map(|value| f64::from(*value)).sum::<f64>() * grid.frame.cell[0].powi(2)
}

/// The greatest difference from a formula, as a share of the peak.
fn worst(grid: &Grid, formula: impl Fn(Point) -> f64) -> f64 {
    let gap = |cell: [usize; 2]| {
        (f64::from(grid.at(cell)) - formula(grid.frame.point_at(cell.map(|at| at as f64 + 0.5)))).abs()
    };
    cells(grid).map(gap).fold(0.0, f64::max) / f64::from(grid.range().unwrap()[1])
}

/// Over any area that it tapers across, a quartic's mean height is a third.
fn quartic(reach: f64, area: f64) -> f64 {
    3.0 / area * (1.0 - reach * reach).max(0.0).powi(2)
}

fn area(ring: &[Point]) -> Part {
    Part::Area(vec![ring.to_vec()])
}

#[test]
fn every_geometry_adds_the_same_volume() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut scribble = |count| {
        (0..count).map(|_| [5e5 + random.f64() * 400.0, 4e6 + random.f64() * 90.0]).collect::<Vec<_>>()
    };
    let geometries = [
        vec![Part::Point([3.0, 4.0])],
        vec![Part::Point([3.0, 4.0]), Part::Point([300.0, -40.0])],
        vec![Part::Line(vec![[0.0, 0.0], [700.0, 410.0]])],
        vec![Part::Line(vec![[0.0, 0.0], [0.0, 100.0], [0.0, 50.0]])],
        vec![Part::Line(vec![[5.0, 5.0]; 3])],
        vec![Part::Line(scribble(40))],
        vec![area(&[[0.0, 0.0], [100.0, 100.0], [100.0, 0.0], [0.0, 100.0]])],
        vec![area(&[[0.0, 0.0], [0.1, 0.1], [0.2, 0.2], [0.3, 0.3]])],
        vec![area(&scribble(500))],
        vec![area(&scribble(3)), Part::Line(Vec::new()), Part::Area(Vec::new())],
    ];
    for (parts, method) in geometries.iter().flat_map(|parts| METHODS.map(|method| (parts, method))) {
        for (bandwidth, cell) in [(50.0, 2.0), (7.0, 5.0), (0.01, 30.0)] {
            let grid = surface(parts, method, bandwidth, cell);
            assert!((volume(&grid) - 1.0).abs() < 1e-5, "{method:?} {bandwidth} {parts:?}");
            assert!(grid.values.iter().all(|value| *value >= 0.0));
        }
    }
    assert_eq!((Feature::new(&[]), Feature::new(&[Part::Point([f64::NAN, 0.0])])), (None, None));
}

#[test]
fn each_kernel_is_its_formula() {
    for method in METHODS {
        let grid = surface(&[Part::Point([10.3, -4.0])], method, 60.0, 2.0);
        assert!(worst(&grid, |[x, y]| quartic((x - 10.3).hypot(y + 4.0) / 60.0, PI * 3600.0)) < 1e-4);
    }
    // A rectangle of 200 by 50, turned to lie along (0.8, 0.6).
    let turned = |[along, across]: Point| [0.8 * along - 0.6 * across, 0.6 * along + 0.8 * across];
    let rectangle = [area(&[[-100.0, -25.0], [100.0, -25.0], [100.0, 25.0], [-100.0, 25.0]].map(turned))];
    for (limit, ratio) in [(5.0, 4.0_f64), (2.0, 2.0)] {
        let reach = |[x, y]: Point| {
            ((0.8 * x + 0.6 * y) / ratio.sqrt()).hypot((0.8 * y - 0.6 * x) * ratio.sqrt()) / 60.0
        };
        assert!(
            worst(&surface(&rectangle, Method::Ellipse(limit), 60.0, 2.0), |at| quartic(
                reach(at),
                PI * 3600.0
            )) < 1e-4
        );
    }
    // How far the buffer must be shrunk towards its middle to pass through a point, by bisection.
    let reach = |[x, y]: Point| {
        let is_inside = |scale: f64| {
            ((0.8 * x + 0.6 * y).abs() / scale - 100.0)
                .max(0.0)
                .hypot(((0.8 * y - 0.6 * x).abs() / scale - 25.0).max(0.0))
                <= 30.0
        };
        (1..30).fold(1.0, |scale, step| {
            if is_inside(scale) { scale - 0.5_f64.powi(step) } else { scale + 0.5_f64.powi(step) }
        })
    };
    let buffered = 200.0 * 50.0 + 500.0 * 30.0 + PI * 900.0;
    assert!(
        worst(&surface(&rectangle, Method::Polygon, 30.0, 1.0), |at| quartic(reach(at), buffered)) < 0.005
    );
}

#[test]
fn centroids_weigh_areas_then_lengths() {
    let centroid = |part| Feature::new(&[part]).unwrap().centroid().map(|along| (along * 1e6).round() / 1e6);
    let square = |[x, y]: Point, side: f64| vec![[x, y], [x + side, y], [x + side, y + side], [x, y + side]];
    assert_eq!(centroid(Part::Area(vec![square([0.0, 0.0], 6.0), square([0.0, 0.0], 3.0)])), [3.5, 3.5]);
    assert_eq!(centroid(Part::Line(vec![[0.0, 0.0], [6.0, 0.0], [6.0, 2.0]])), [3.75, 0.25]);
    assert_eq!(centroid(area(&[[0.0, 0.0], [4.0, 4.0], [4.0, 0.0], [0.0, 4.0]])), [2.0, 2.0]);
}

#[test]
fn a_large_job_keeps_its_volume_and_stays_within_a_hundredth_of_the_peak() {
    let point = Feature::new(&[Part::Point([7.0, 3.0])]).unwrap();
    for bandwidth in [110.0, 131.0, 400.0] {
        let kernels = vec![Kernel::new(&point, 2.5, Method::Circle, bandwidth); 2_000];
        let grid = density(&Vec::from_iter(&kernels), covering(&kernels, 1.0), &always).unwrap();
        assert!((volume(&grid) / 5_000.0 - 1.0).abs() < 1e-6);
        let error = worst(&grid, |[x, y]| {
            5_000.0 * quartic((x - 7.0).hypot(y - 3.0) / bandwidth, PI * bandwidth * bandwidth)
        });
        assert!(error < 0.01, "{bandwidth}: {error}");
    }
}

#[test]
fn a_far_outlier_hardly_moves_the_suggested_bandwidth() {
    let mut ring: Vec<Point> = (0..32)
        .map(|at| f64::from(at) * PI / 16.0)
        .map(|angle| [100.0 * angle.cos(), 100.0 * angle.sin()])
        .collect();
    assert!((suggested_bandwidth(&ring).unwrap() - 45.0).abs() < 1e-6);
    ring.push([1e6, 0.0]);
    assert!(suggested_bandwidth(&ring).unwrap() < 60.0);
    assert_eq!((suggested_bandwidth(&[[1.0, 2.0]; 4]), suggested_bandwidth(&[])), (None, None));
}

#[test]
fn a_large_job_of_lines_or_areas_stays_close_to_the_sum_cell_by_cell() {
    let shapes = [
        Part::Line(vec![[0.0, 0.0], [300.0, 170.0]]),
        area(&[[0.0, 0.0], [400.0, 30.0], [150.0, 380.0]]),
        area(&[[0.0, 0.0], [300.0, 0.0], [300.0, 300.0], [0.0, 300.0]]),
    ];
    for part in shapes {
        let feature = Feature::new(std::slice::from_ref(&part)).unwrap();
        for (method, bandwidth, bound) in [
            (Method::Ellipse(5.0), 150.0, 0.01),
            (Method::Polygon, 5.0, 0.06),
            (Method::Polygon, 120.0, 0.06),
        ] {
            let whole = Kernel::new(&feature, 1.0, method, bandwidth);
            let frame = covering(std::slice::from_ref(&whole), 1.0);
            let share = Kernel::new(&feature, 1e-3, method, bandwidth);
            let [exact, coarse] =
                [vec![&whole], vec![&share; 1_000]].map(|kernels| density(&kernels, frame, &always).unwrap());
            let error = worst(&coarse, |point| f64::from(exact.at(frame.cell_of(point).unwrap())));
            assert!((volume(&coarse) - 1.0).abs() < 1e-5);
            assert!(error < bound, "{method:?} {bandwidth} {part:?}: {error}");
        }
    }
}
