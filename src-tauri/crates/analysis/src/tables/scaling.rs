//! A layout in which distance is dissimilarity (van Garderen's thesis, 4.3): classical scaling, then
//! stress majorization with weights 1/d². The weight of identical assemblages is undefined, so they share a point.

use fastrand::Rng;
use ndarray::Array2;
use rayon::prelude::*;

use super::{
    SEED, Watch,
    eigen::{self, dot},
    grid::{Grid, share},
};
use crate::arrays::row;

type Point = [f64; 2];

const LANES: usize = 16;
const MOST_SWEEPS: usize = 3_000;
/// Counted in pairs of points visited.
const WORK: usize = 2_000_000_000;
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

struct Springs {
    x: Vec<f32>,
    y: Vec<f32>,
    copies: Vec<f32>,
    /// 1/d for each pair, and 0 for a point with itself.
    nearness: Array2<f32>,
}

impl Springs {
    fn new(start: &[Point], copies: Vec<f32>, distance: impl Fn(usize, usize) -> f64) -> Self {
        let [x, y] = [0, 1].map(|axis| start.iter().map(|point| point[axis] as f32).collect());
        let near = |(a, b)| if a == b { 0.0 } else { 1.0 / (distance(a, b) as f32).max(NEAREST) };
        Self { x, y, copies, nearness: Array2::from_shape_fn((start.len(), start.len()), near) }
    }

    /// Moves each point in turn with the others held, which never raises the stress.
    fn settled(mut self, watch: Watch) -> Vec<Point> {
        let count = self.x.len();
        let sweeps = if count < 2 { 0 } else { (WORK / count.pow(2)).min(MOST_SWEEPS) };
        let weight =
            |row: &[f32]| row.iter().zip(&self.copies).map(|(near, copies)| copies * near * near).sum();
        let weights: Vec<f32> = (0..count).map(|point| weight(row(&self.nearness, point))).collect();
        let (mut terms, mut before) = ([(); 3].map(|()| vec![0.0; count]), f32::INFINITY);
        for sweep in 0..sweeps {
            let mut stress = 0.0;
            for (point, weight) in weights.iter().enumerate() {
                let [pull_x, pull_y, strains] = &mut terms;
                self.forces(point, pull_x, pull_y, strains);
                self.x[point] += STRIDE * total(pull_x) / weight;
                self.y[point] += STRIDE * total(pull_y) / weight;
                if sweep % CHECK_EVERY == 0 {
                    strains[point] = 0.0;
                    stress += self.copies[point] * total(strains);
                }
            }
            if sweep % CHECK_EVERY == 0 {
                if (before - stress).abs() <= SETTLED * stress || !watch(sweep as f64 / sweeps as f64) {
                    break;
                }
                before = stress;
            }
        }
        self.x.iter().zip(&self.y).map(|(x, y)| [f64::from(*x), f64::from(*y)]).collect()
    }

    /// What each other point does to this one. Summing in the same loop would keep it from being vectorised.
    #[inline(never)]
    fn forces(&self, point: usize, pull_x: &mut [f32], pull_y: &mut [f32], strains: &mut [f32]) {
        let (count, own_x, own_y) = (self.x.len(), self.x[point], self.y[point]);
        let (x, y, copies) = (&self.x[..count], &self.y[..count], &self.copies[..count]);
        let (pull_x, pull_y, strains) = (&mut pull_x[..count], &mut pull_y[..count], &mut strains[..count]);
        let nearness = &row(&self.nearness, point)[..count];
        for other in 0..count {
            let (dx, dy) = (x[other] - own_x, y[other] - own_y);
            let apart = (dx * dx + dy * dy + 1e-20).sqrt();
            let strain = apart * nearness[other] - 1.0;
            let pull = copies[other] * nearness[other] * strain / apart;
            (pull_x[other], pull_y[other], strains[other]) =
                (pull * dx, pull * dy, copies[other] * strain * strain);
        }
    }
}

fn total(terms: &[f32]) -> f32 {
    let (whole, rest) = terms.as_chunks::<LANES>();
    let sums =
        whole.iter().fold([0.0; LANES], |sums, terms| std::array::from_fn(|lane| sums[lane] + terms[lane]));
    sums.iter().chain(rest).sum()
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
