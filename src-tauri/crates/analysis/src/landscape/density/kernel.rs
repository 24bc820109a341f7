//! A feature's kernel, and its values on the cells of a grid.

use std::f64::consts::TAU;

use geo::{Area, BoundingRect, Centroid, Coord, Line, Polygon, Rect};

use super::feature::Feature;
use crate::landscape::{
    Point,
    vectors::{higher, multiply_add},
};

/// A buffer's round corners have as many sides as this to the full turn.
const ARC_SIDES: f64 = 32.0;
/// Cells are worked out so many at a time, and a patch's rows are padded to it.
pub(super) const CHUNK: usize = 16;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Method {
    /// A circle at the centroid.
    Circle,
    /// An ellipse of the circle's area, shaped like the least rectangle, but at most so many times as long as wide.
    Ellipse(f64),
    /// The convex hull, buffered by the bandwidth, as a fan of triangles from its centroid.
    Polygon,
}

#[derive(Debug, Clone)]
pub struct Kernel {
    pub(super) centre: Coord,
    pub(super) weight: f64,
    /// From the centre.
    pub(super) extent: Rect,
    /// The least distance from the centre to the rim.
    pub(super) narrowest: f64,
    pub(super) area: f64,
    rim: Rim,
}

#[derive(Debug, Clone)]
enum Rim {
    /// u² = a x² + 2 b x y + c y².
    Ellipse([f64; 3]),
    /// In the triangle of each side, u = a x + b y, which no other side's exceeds there. Those that reach north of
    /// the centre are the first `northern`, and those that reach south of it start at `southern`.
    Fan { sides: Vec<[f32; 2]>, northern: usize, southern: usize },
}

/// A kernel on a grid: for each row from `top`, a first column and a number of values.
#[derive(Default)]
pub(super) struct Patch {
    pub top: usize,
    pub spans: Vec<(usize, usize)>,
    pub values: Vec<f32>,
    /// Makes the values sum to the weight.
    pub scale: f64,
}

impl Kernel {
    pub fn new(feature: &Feature, weight: f64, method: Method, bandwidth: f64) -> Self {
        let (direction, ratio) = match method {
            Method::Polygon if !feature.hull.0.is_empty() => return Self::fan(feature, weight, bandwidth),
            Method::Ellipse(limit) => {
                feature.elongation().map(|(direction, ratio)| (direction, ratio.min(limit).max(1.0)))
            }
            _ => None,
        }
        .unwrap_or(([1.0, 0.0], 1.0));
        let ([cos, sin], long, short) = (direction, bandwidth * ratio.sqrt(), bandwidth / ratio.sqrt());
        let (along, across) = (long.powi(-2), short.powi(-2));
        let [east, north] = [(long * cos).hypot(short * sin), (long * sin).hypot(short * cos)];
        Self {
            centre: feature.centroid,
            weight,
            extent: Rect::new((-east, -north), (east, north)),
            narrowest: short,
            area: TAU / 2.0 * bandwidth * bandwidth,
            rim: Rim::Ellipse([
                along * cos * cos + across * sin * sin,
                (along - across) * cos * sin,
                along * sin * sin + across * cos * cos,
            ]),
        }
    }

    fn fan(feature: &Feature, weight: f64, bandwidth: f64) -> Self {
        let hull = &feature.hull.0[..feature.hull.0.len() - 1];
        let outward: Vec<f64> = feature.hull.lines().map(|edge| (-edge.dx()).atan2(edge.dy())).collect();
        let mut rim = Vec::with_capacity(ARC_SIDES as usize + 2 * hull.len() + 1);
        for (at, corner) in hull.iter().enumerate() {
            let from = outward[(at + hull.len() - 1) % hull.len()];
            // Rounding can turn a nearly straight corner slightly backwards.
            let turn = ((outward[at] - from + 1.0).rem_euclid(TAU) - 1.0).max(0.0);
            let steps = (turn / TAU * ARC_SIDES).ceil();
            let (turn_sin, turn_cos) = (turn / steps.max(1.0)).sin_cos();
            let (mut sin, mut cos) = from.sin_cos();
            for _ in 0..=steps as usize {
                rim.push(*corner + Coord { x: cos, y: sin } * bandwidth);
                (sin, cos) = (sin * turn_cos + cos * turn_sin, cos * turn_cos - sin * turn_sin);
            }
        }
        let mut rim = Polygon::new(rim.into(), Vec::new());
        let (double_area, middle) = (2.0 * rim.signed_area(), rim.centroid().unwrap_or_default().0);
        rim.exterior_mut(|ring| ring.coords_mut().for_each(|corner| *corner = *corner - middle));
        let (mut groups, mut steepest) = ([const { Vec::new() }; 3], 0.0_f64);
        for edge @ Line { start, end } in
            rim.exterior().lines().filter(|edge| edge.determinant() > 1e-10 * double_area)
        {
            let side = [edge.dy(), -edge.dx()].map(|part| part / edge.determinant());
            steepest = steepest.max(side[0] * side[0] + side[1] * side[1]);
            groups[usize::from(start.y.min(end.y) <= 0.0) + usize::from(start.y.max(end.y) < 0.0)]
                .push(side.map(|part| part as f32));
        }
        let extent = rim.bounding_rect().unwrap_or(Rect::new(Coord::zero(), Coord::zero()));
        let (southern, northern) = (groups[0].len(), groups[0].len() + groups[1].len());
        Self {
            centre: feature.centroid + middle,
            weight,
            extent,
            narrowest: steepest.sqrt().recip().min(double_area.sqrt()),
            area: double_area / 2.0,
            rim: Rim::Fan { sides: groups.concat(), northern, southern },
        }
    }

    /// Its values at nodes `spacing` apart, of which the first is at `origin`. It must lie wholly south-east of that.
    #[inline(always)]
    pub(super) fn patch<const FUSED: bool>(&self, origin: Point, spacing: f64) -> Patch {
        let [x, y] = [(self.centre.x - origin[0]) / spacing, (origin[1] - self.centre.y) / spacing];
        let [(west, south), (east, north)] =
            [self.extent.min(), self.extent.max()].map(|at| (at / spacing).x_y());
        let (top, bottom) = ((y - north).ceil() as usize, (y - south) as usize);
        let mut patch = Patch { top, ..Patch::default() };
        patch.spans.reserve((bottom + 1).saturating_sub(top));
        patch.values.reserve((self.area / (spacing * spacing)) as usize + CHUNK * patch.spans.capacity());
        for row in top..=bottom {
            let up = (y - row as f64) * spacing;
            let [from, to] =
                if east - west > 5.0 * CHUNK as f64 { self.span(up) } else { [f64::MIN, f64::MAX] };
            let first = (x + west.max(from / spacing)).ceil() as usize;
            let chunks = ((x + east.min(to / spacing)) as usize + 1).saturating_sub(first).div_ceil(CHUNK);
            for chunk in 0..chunks {
                let start = (((first + chunk * CHUNK) as f64 - x) * spacing) as f32;
                let mut values = self.squared_reach::<FUSED>(start, spacing as f32, up);
                for value in &mut values {
                    let inside = higher(1.0 - *value, 0.0);
                    *value = inside * inside;
                }
                patch.values.extend_from_slice(&values);
            }
            patch.spans.push((first, chunks * CHUNK));
        }
        let total = sum(&patch.values);
        if total > 0.0 {
            return Patch { scale: self.weight / total, ..patch };
        }
        // It fell between the nodes.
        Patch {
            top: y.round() as usize,
            spans: vec![(x.round() as usize, 1)],
            values: vec![1.0],
            scale: self.weight,
        }
    }

    #[inline(always)]
    fn sides_at(sides: &[[f32; 2]], northern: usize, southern: usize, up: f64) -> &[[f32; 2]] {
        if up >= 0.0 { &sides[..northern] } else { &sides[southern..] }
    }

    /// Where a row, so far north of the centre, enters and leaves the kernel.
    #[inline(always)]
    fn span(&self, up: f64) -> [f64; 2] {
        match &self.rim {
            Rim::Ellipse([a, b, c]) => {
                let half = ((b * up).powi(2) - a * (c * up * up - 1.0)).max(0.0).sqrt();
                [(-b * up - half) / a, (-b * up + half) / a]
            }
            Rim::Fan { sides, northern, southern } => {
                let [mut from, mut to] = [f32::MIN, f32::MAX];
                for [a, b] in Self::sides_at(sides, *northern, *southern, up) {
                    let limit = (1.0 - b * up as f32) / a;
                    // A side that runs nearly along the row limits nothing that rounding would not.
                    let counts = a.abs() > 1e-4 * b.abs();
                    to = if counts && *a > 0.0 { to.min(limit) } else { to };
                    from = if counts && *a < 0.0 { from.max(limit) } else { from };
                }
                [from, to].map(f64::from)
            }
        }
    }

    /// u² at evenly spaced points of a row.
    #[inline(always)]
    fn squared_reach<const FUSED: bool>(&self, start: f32, spacing: f32, up: f64) -> [f32; CHUNK] {
        let (mut across, mut reach) = ([0.0; CHUNK], [0.0; CHUNK]);
        for (lane, across) in across.iter_mut().enumerate() {
            *across = start + spacing * lane as f32;
        }
        match &self.rim {
            Rim::Ellipse([a, b, c]) => {
                // With the square completed, nothing large is taken from anything large.
                let (shift, rest) = ((b * up / a) as f32, ((c - b * b / a) * up * up) as f32);
                for lane in 0..CHUNK {
                    let along = across[lane] + shift;
                    reach[lane] = multiply_add::<FUSED>(along * *a as f32, along, rest);
                }
            }
            Rim::Fan { sides, northern, southern } => {
                let of_side = |[a, b]: [f32; 2], x: f32| multiply_add::<FUSED>(x, a, b * up as f32);
                // Four at a time, so that each does not wait for the last.
                let (fours, rest) = Self::sides_at(sides, *northern, *southern, up).as_chunks();
                for &[first, second, third, fourth] in fours {
                    for lane in 0..CHUNK {
                        let x = across[lane];
                        let one = higher(of_side(first, x), of_side(second, x));
                        let other = higher(of_side(third, x), of_side(fourth, x));
                        reach[lane] = higher(higher(one, other), reach[lane]);
                    }
                }
                for side in rest {
                    for lane in 0..CHUNK {
                        reach[lane] = higher(of_side(*side, across[lane]), reach[lane]);
                    }
                }
                for reach in &mut reach {
                    *reach *= *reach;
                }
            }
        }
        reach
    }
}

/// Of whole chunks.
#[inline(always)]
fn sum(values: &[f32]) -> f64 {
    let mut sums = [0.0; CHUNK];
    for chunk in values.as_chunks::<CHUNK>().0 {
        for lane in 0..CHUNK {
            sums[lane] += f64::from(chunk[lane]);
        }
    }
    sums.iter().sum()
}
