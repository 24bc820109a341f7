//! A layout in which distance is dissimilarity (van Garderen's thesis, 4.3): classical scaling, then
//! stress majorization with weights 1/d². The weight of identical assemblages is undefined, so they share a point.

use fastrand::Rng;
use rayon::prelude::*;

use super::{
    SEED, Watch,
    eigen::{self, dot},
    grid::{Grid, share},
};

type Point = [f64; 2];

const LANES: usize = 8;
const MOST_SWEEPS: usize = 3_000;
/// Counted in pairs of points visited.
const WORK: usize = 2_400_000_000;
/// Any step under twice the way to the majorant's minimum lowers the stress, and longer ones get there sooner.
const STRIDE: f32 = 1.8;
const CHECK_EVERY: usize = 10;
const SETTLED: f32 = 1e-5;
/// Assemblages nearer than this are weighted as if they were this far apart, or neither could move.
const NEAREST: f32 = 1e-4;

/// The places of the rows of a square table of similarities from 0 to 1, centred on the origin.
pub fn lay_out(similarity: &Grid, watch: Watch) -> Vec<Point> {
    let (mut distinct, mut copies) = (Vec::<usize>::new(), Vec::<f32>::new());
    let mut point_of = Vec::new();
    for row in 0..similarity.rows() {
        let point =
            distinct.iter().position(|other| similarity.at(row, *other) >= 1.0).unwrap_or_else(|| {
                distinct.push(row);
                copies.push(0.0);
                distinct.len() - 1
            });
        copies[point] += 1.0;
        point_of.push(point);
    }
    let distance = |a: usize, b: usize| 1.0 - similarity.at(distinct[a], distinct[b]);
    let start = classical(distinct.len(), distance);
    let points = Springs::new(&start, copies, distance).settled(watch);
    let mut places: Vec<Point> = point_of.into_iter().map(|point| points[point]).collect();
    let middle = centre(places.iter().copied());
    places.iter_mut().for_each(|place| *place = [place[0] - middle[0], place[1] - middle[1]]);
    places
}

fn centre(points: impl ExactSizeIterator<Item = Point>) -> Point {
    let count = points.len() as f64;
    points.fold([0.0; 2], |sum, [x, y]| [sum[0] + x, sum[1] + y]).map(|sum| share(sum, count))
}

/// Torgerson's scaling: the leading eigenvectors of the doubly centred squared distances.
fn classical(count: usize, distance: impl Fn(usize, usize) -> f64) -> Vec<Point> {
    let squares = Grid::from_fn(count, count, |a, b| -0.5 * distance(a, b).powi(2));
    let centred = |vector: &[f64]| {
        let mean = vector.iter().sum::<f64>() / count as f64;
        vector.iter().map(|part| part - mean).collect::<Vec<_>>()
    };
    let pairs = eigen::largest(count, 2, |vector| {
        let vector = centred(vector);
        centred(&(0..count).into_par_iter().map(|row| dot(squares.row(row), &vector)).collect::<Vec<_>>())
    });
    // Points that start in one place, or all on one line, could never part.
    let mut random = Rng::with_seed(SEED);
    let mut coordinate = |point: usize, axis: usize| {
        let along = pairs.get(axis).map_or(0.0, |pair| pair.vector[point] * pair.value.max(0.0).sqrt());
        along + (random.f64() - 0.5) * 1e-6
    };
    (0..count).map(|point| [coordinate(point, 0), coordinate(point, 1)]).collect()
}

/// Every array is padded to whole vectors with points that have no copies.
struct Springs {
    count: usize,
    x: Vec<f32>,
    y: Vec<f32>,
    copies: Vec<f32>,
    /// 1/d for each pair, and 0 for a point with itself.
    nearness: Vec<f32>,
}

impl Springs {
    fn new(start: &[Point], mut copies: Vec<f32>, distance: impl Fn(usize, usize) -> f64) -> Self {
        let (count, width) = (start.len(), start.len().next_multiple_of(LANES));
        let along =
            |axis: usize| (0..width).map(|at| start.get(at).map_or(0.0, |at| at[axis] as f32)).collect();
        let mut nearness = vec![0.0; count * width];
        for (a, b) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))).filter(|(a, b)| a != b) {
            nearness[a * width + b] = 1.0 / (distance(a, b) as f32).max(NEAREST);
        }
        copies.resize(width, 0.0);
        Self { count, x: along(0), y: along(1), copies, nearness }
    }

    fn settled(mut self, watch: Watch) -> Vec<Point> {
        let sweeps = if self.count < 2 { 0 } else { (WORK / self.count.pow(2)).min(MOST_SWEEPS) };
        let mut before = f32::INFINITY;
        for sweep in 0..sweeps {
            let stress: f32 = (0..self.count).map(|point| self.relax(point)).sum();
            if sweep % CHECK_EVERY == 0 {
                if (before - stress).abs() <= SETTLED * stress || !watch(sweep as f64 / sweeps as f64) {
                    break;
                }
                before = stress;
            }
        }
        (0..self.count).map(|at| [self.x[at].into(), self.y[at].into()]).collect()
    }

    /// Moves one point with the others held, and gives its part of the stress before the move.
    fn relax(&mut self, point: usize) -> f32 {
        let (width, own_x, own_y) = (self.x.len(), self.x[point], self.y[point]);
        let [xs, ys, copies, nearness] =
            [&self.x[..], &self.y, &self.copies, &self.nearness[point * width..][..width]]
                .map(|all| all.as_chunks::<LANES>().0);
        let [mut pull_x, mut pull_y, mut weights, mut stress] = [[0.0_f32; LANES]; 4];
        for (((x, y), copies), nearness) in xs.iter().zip(ys).zip(copies).zip(nearness) {
            for lane in 0..LANES {
                let (dx, dy) = (x[lane] - own_x, y[lane] - own_y);
                let apart = (dx * dx + dy * dy + 1e-20).sqrt();
                let (strain, grip) = (apart * nearness[lane] - 1.0, copies[lane] * nearness[lane]);
                let pull = grip * strain / apart;
                pull_x[lane] += pull * dx;
                pull_y[lane] += pull * dy;
                weights[lane] += grip * nearness[lane];
                stress[lane] += copies[lane] * strain * strain;
            }
        }
        let [pull_x, pull_y, weight, stress] =
            [pull_x, pull_y, weights, stress].map(|sums| sums.iter().sum::<f32>());
        self.x[point] += STRIDE * pull_x / weight;
        self.y[point] += STRIDE * pull_y / weight;
        // Less the point's strain against itself.
        self.copies[point] * (stress - self.copies[point])
    }
}

/// How true a layout is. Both measures are taken at the scale that suits them best.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Fit {
    /// The mean of (error / distance)², over the pairs that differ.
    pub stress: f64,
    /// The root of the mean squared error, over all cells of the square table.
    pub rmse: f64,
}

impl Fit {
    pub fn of(similarity: &Grid, places: &[Point]) -> Self {
        // The sums of drawn², drawn × wanted and wanted²: weighted by 1/d², and plain.
        let (mut weighted, mut plain) = ([0.0; 3], [0.0; 3]);
        for (a, from) in places.iter().enumerate() {
            for (b, to) in places[..a].iter().enumerate() {
                let drawn = ((from[0] - to[0]).powi(2) + (from[1] - to[1]).powi(2)).sqrt();
                let wanted = 1.0 - similarity.at(a, b);
                for (at, product) in [drawn * drawn, drawn * wanted, wanted * wanted].into_iter().enumerate()
                {
                    plain[at] += product;
                    weighted[at] += share(product, wanted * wanted);
                }
            }
        }
        let least = |[drawn, both, wanted]: [f64; 3]| (wanted - share(both * both, drawn)).max(0.0);
        let cells = places.len().pow(2) as f64;
        Self { stress: share(least(weighted), weighted[2]), rmse: share(2.0 * least(plain), cells).sqrt() }
    }
}

/// Turns, mirrors and shifts `places` so that those with a target lie as near to it as they can (Procrustes).
/// Distances stay as they are.
pub fn align(places: &mut [Point], targets: &[Option<Point>]) {
    let pairs: Vec<[Point; 2]> =
        places.iter().zip(targets).filter_map(|(place, target)| Some([*place, (*target)?])).collect();
    let [from, to] = [0, 1].map(|side| centre(pairs.iter().map(|pair| pair[side])));
    let best_turn = |mirror: f64| {
        let [along, across] = pairs.iter().fold([0.0; 2], |[along, across], [place, target]| {
            let ([x, y], [u, v]) =
                ([place[0] - from[0], mirror * (place[1] - from[1])], [target[0] - to[0], target[1] - to[1]]);
            [along + x * u + y * v, across + x * v - y * u]
        });
        (f64::hypot(along, across), f64::atan2(across, along), mirror)
    };
    let (plain, mirrored) = (best_turn(1.0), best_turn(-1.0));
    let (_, angle, mirror) = if mirrored.0 > plain.0 + 1e-12 { mirrored } else { plain };
    let (sine, cosine) = angle.sin_cos();
    for place in places {
        let (x, y) = (place[0] - from[0], mirror * (place[1] - from[1]));
        *place = [to[0] + cosine * x - sine * y, to[1] + sine * x + cosine * y];
    }
}
