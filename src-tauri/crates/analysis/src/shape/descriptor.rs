//! How unlike two outlines are, whatever their size, position, turn, mirroring and starting point.
//!
//! The outlines are first laid over each other rigidly (Procrustes, at every start and both ways
//! round). Dynamic time warping then lets points slide along the contour, so that a notch meets a
//! notch, and sums the differences in position, direction and bending.

use std::{array::from_fn, borrow::Borrow, f32::consts::TAU};

use super::outline::{Outline, Point, centre, length};

const POINTS: usize = 128;
/// The rigid fit uses every second point.
pub(super) const DOTS: usize = POINTS / 2;
/// A point may slide this many places either way.
const SLIDE: usize = 12;
const BAND: usize = 2 * SLIDE;
/// Bending is measured between the points this many places before and after.
const REACHES: [usize; 3] = [4, 8, 16];
/// Position (two), direction (two) and bending.
const FEATURES: usize = 4 + REACHES.len();
const HARMONICS: usize = 12;
pub(super) const SKETCH: usize = 2 * HARMONICS + 1;

#[derive(Debug, Clone, PartialEq)]
pub struct Descriptor {
    /// Positions are about the centre, with a root mean square radius of one.
    features: [[f32; POINTS]; FEATURES],
    /// The sizes of the first Fourier terms: a rough likeness that needs no fitting.
    pub(super) sketch: [f32; SKETCH],
}

/// How one outline is laid over another.
#[derive(Clone, Copy)]
struct Fit {
    mirrored: bool,
    start: usize,
    /// Cosine and sine.
    turn: Point,
    agreement: f32,
}

impl Descriptor {
    pub fn of(outline: &Outline) -> Self {
        let middle = centre(&outline.points);
        let squares: f32 = outline.points.iter().map(|point| length(*point, middle).powi(2)).sum();
        let radius = (squares / outline.points.len() as f32).sqrt();
        let every = outline.points.len() / POINTS;
        let point = |at: usize| {
            [0, 1].map(|axis| (outline.points[at % POINTS * every][axis] - middle[axis]) / radius)
        };
        let heading = |from: usize, to: usize| {
            let (a, b) = (point(from), point(to));
            [0, 1].map(|axis| (b[axis] - a[axis]) / length(a, b).max(1e-6))
        };
        let mut features = [[0.0; POINTS]; FEATURES];
        for at in 0..POINTS {
            let bend = |reach: usize| {
                let (a, b) = (heading(at + POINTS - reach, at), heading(at, at + reach));
                (a[0] * b[1] - a[1] * b[0]).atan2(a[0] * b[0] + a[1] * b[1]) / (REACHES.len() as f32).sqrt()
            };
            let values =
                point(at).into_iter().chain(heading(at + POINTS - 1, at + 1)).chain(REACHES.map(bend));
            features.iter_mut().zip(values).for_each(|(feature, value)| feature[at] = value);
        }
        let circle: [(f32, f32); POINTS] = from_fn(|at| (TAU * at as f32 / POINTS as f32).sin_cos());
        let sketch = from_fn(|term| {
            let mut sum = [0.0; 2];
            for at in 0..POINTS {
                let (sin, cos) = circle[(term + POINTS - HARMONICS) * at % POINTS];
                let (x, y) = (features[0][at], features[1][at]);
                sum = [sum[0] + x * cos + y * sin, sum[1] + y * cos - x * sin];
            }
            length(sum, [0.0; 2]) / POINTS as f32 * (term.abs_diff(HARMONICS) as f32).sqrt()
        });
        Self { features, sketch }
    }

    /// Zero for the same outline, and the same either way round.
    pub fn distance(&self, other: &Self) -> f32 {
        let (a, b) = match self.features.partial_cmp(&other.features) {
            Some(std::cmp::Ordering::Equal) => return 0.0,
            Some(std::cmp::Ordering::Less) => (self, other),
            _ => (other, self),
        };
        let [plain, mirrored] = [false, true].map(|mirrored| a.warp(b, a.fit(b, mirrored)));
        plain.min(mirrored)
    }

    /// Every second point of `other`, laid over this outline's.
    pub(super) fn overlay(&self, other: &Self) -> [Point; DOTS] {
        let [plain, mirrored] = [false, true].map(|mirrored| self.fit(other, mirrored));
        let laid = other.laid(if mirrored.agreement > plain.agreement + 1e-3 { mirrored } else { plain });
        from_fn(|dot| [laid[0][SLIDE + 2 * dot], laid[1][SLIDE + 2 * dot]])
    }

    fn fit(&self, other: &Self, mirrored: bool) -> Fit {
        let source = |dot: usize| if mirrored { (2 * POINTS - 2 * dot) % POINTS } else { 2 * dot % POINTS };
        let flip = if mirrored { -1.0 } else { 1.0 };
        let xs: [f32; POINTS] = from_fn(|dot| flip * other.features[0][source(dot)]);
        let ys: [f32; POINTS] = from_fn(|dot| other.features[1][source(dot)]);
        let (mut cos, mut sin) = ([0.0_f32; DOTS], [0.0_f32; DOTS]);
        for dot in 0..DOTS {
            let (x, y) = (self.features[0][2 * dot], self.features[1][2 * dot]);
            for start in 0..DOTS {
                cos[start] += x * xs[dot + start] + y * ys[dot + start];
                sin[start] += y * xs[dot + start] - x * ys[dot + start];
            }
        }
        let sizes: [f32; DOTS] = from_fn(|start| length([cos[start], sin[start]], [0.0; 2]).max(1e-6));
        let best = (0..DOTS).fold(0, |best, start| if sizes[start] > sizes[best] { start } else { best });
        let turn = [cos[best] / sizes[best], sin[best] / sizes[best]];
        Fit { mirrored, start: 2 * best, turn, agreement: sizes[best] }
    }

    /// The features as the fit lays them, with `SLIDE` more points at each end.
    fn laid(&self, fit: Fit) -> [[f32; POINTS + BAND]; FEATURES] {
        let source = |at: usize| {
            let at = (at + fit.start + POINTS - SLIDE) % POINTS;
            if fit.mirrored { (POINTS - at) % POINTS } else { at }
        };
        let mut laid = [[0.0; POINTS + BAND]; FEATURES];
        for (row, feature) in laid.iter_mut().zip(&self.features) {
            row.iter_mut().enumerate().for_each(|(at, value)| *value = feature[source(at)]);
        }
        // A mirrored outline is walked backwards, which turns its directions round as well.
        let flip = if fit.mirrored { -1.0 } else { 1.0 };
        let [cos, sin] = fit.turn;
        for ([xs, ys], [across, down]) in laid.as_chunks_mut().0.iter_mut().zip([[flip, 1.0], [1.0, flip]]) {
            for (x, y) in xs.iter_mut().zip(ys) {
                (*x, *y) = (*x * across * cos - *y * down * sin, *x * across * sin + *y * down * cos);
            }
        }
        laid
    }

    /// The root mean square difference along the best matching. Either outline may advance up to
    /// twice as fast as the other, so no part is skipped.
    fn warp(&self, other: &Self, fit: Fit) -> f32 {
        const FAR: f32 = 1e9;
        let laid = other.laid(fit);
        // Each row has a cell that cannot be reached at either end.
        let (mut last, mut before, mut last_costs) = ([0.0; BAND + 2], [FAR; BAND + 2], [FAR; BAND + 2]);
        for at in 0..POINTS {
            let mut costs = [0.0; BAND + 2];
            for (own, theirs) in self.features.iter().zip(&laid) {
                for (cost, value) in costs[1..=BAND].iter_mut().zip(&theirs[at..at + BAND]) {
                    *cost += (own[at] - value) * (own[at] - value);
                }
            }
            (costs[0], costs[BAND + 1]) = (FAR, FAR);
            let mut row = [FAR; BAND + 2];
            for slide in 1..=BAND {
                let even = last[slide] + costs[slide];
                let faster = last[slide - 1] + 0.75 * (costs[slide] + costs[slide - 1]);
                let slower = before[slide + 1] + 0.75 * (costs[slide] + last_costs[slide + 1]);
                let uneven = if faster < slower { faster } else { slower };
                row[slide] = if even < uneven { even } else { uneven };
            }
            (before, last, last_costs) = (last, row, costs);
        }
        (last.into_iter().fold(FAR, f32::min) / POINTS as f32).sqrt()
    }
}

/// The distance between two objects: the least over their pictures. None if either has none.
pub fn least_distance<View: Borrow<Descriptor>>(a: &[View], b: &[View]) -> Option<f32> {
    a.iter().flat_map(|a| b.iter().map(|b| a.borrow().distance(b.borrow()))).min_by(f32::total_cmp)
}
