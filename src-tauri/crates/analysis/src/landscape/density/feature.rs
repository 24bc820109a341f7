//! What the kernels need to know of a geometry.

use crate::landscape::Point;

/// Longer rings are not searched for crossings; their centroid is only checked against the hull.
const LONGEST_CHECKED_RING: usize = 300;

#[derive(Debug, Clone, PartialEq)]
pub enum Part {
    Point(Point),
    Line(Vec<Point>),
    /// The outer ring and then the holes, closed or not, either way round.
    Area(Vec<Vec<Point>>),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Feature {
    pub(super) centroid: Point,
    /// Anticlockwise, from the centroid. A point has one corner, and a straight line two.
    pub(super) hull: Vec<Point>,
}

pub(super) fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

pub(super) fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

pub(super) fn edges(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> + Clone {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// Twice the signed area of a ring, and its centroid.
pub(super) fn ring_centroid(ring: &[Point]) -> (f64, Point) {
    let origin = ring.first().copied().unwrap_or_default();
    let (mut area, mut moment) = (0.0, [0.0; 2]);
    for (a, b) in edges(ring).map(|(a, b)| (minus(a, origin), minus(b, origin))) {
        area += cross(a, b);
        moment = [0, 1].map(|axis| moment[axis] + (a[axis] + b[axis]) * cross(a, b));
    }
    (area, [0, 1].map(|axis| origin[axis] + moment[axis] / (3.0 * area)))
}

fn weighted_mean(points: impl Iterator<Item = (f64, Point)>) -> Option<Point> {
    let (total, x, y) =
        points.filter(|(weight, _)| *weight != 0.0).fold((0.0, 0.0, 0.0), |(total, x, y), (weight, at)| {
            (total + weight, x + weight * at[0], y + weight * at[1])
        });
    (total > 0.0).then(|| [x / total, y / total])
}

fn crosses_itself(ring: &[Point]) -> bool {
    let parts = |(a, b): (Point, Point), (c, d): (Point, Point)| {
        cross(minus(b, a), minus(c, a)) * cross(minus(b, a), minus(d, a)) < 0.0
    };
    ring.len() <= LONGEST_CHECKED_RING
        && edges(ring).enumerate().any(|(at, one)| {
            edges(ring).take(at.saturating_sub(1)).any(|other| parts(one, other) && parts(other, one))
        })
}

/// Andrew's monotone chain.
fn convex_hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_unstable_by(|a, b| (a[0] + 0.0).total_cmp(&(b[0] + 0.0)).then(a[1].total_cmp(&b[1])));
    points.dedup();
    if points.len() < 3 {
        return points;
    }
    let mut hull: Vec<Point> = Vec::new();
    for _ in 0..2 {
        let start = hull.len();
        for point in &points {
            while let [.., a, b] = hull[start..]
                && cross(minus(b, a), minus(*point, a)) <= 0.0
            {
                hull.pop();
            }
            hull.push(*point);
        }
        hull.pop();
        points.reverse();
    }
    hull
}

impl Feature {
    /// `None` if it has no coordinates, or one that is not a number.
    ///
    /// The centroid is that of the areas. Where they have none or cross themselves it is that of the lines and
    /// outlines, and where those have no length, the mean of the points.
    pub fn new(parts: &[Part]) -> Option<Self> {
        let (mut points, mut rings, mut segments) = (Vec::new(), Vec::new(), Vec::new());
        for part in parts {
            match part {
                Part::Point(point) => points.push(*point),
                Part::Line(line) => {
                    points.extend(line);
                    segments.extend(line.windows(2).map(|ends| (ends[0], ends[1])));
                }
                Part::Area(area) => {
                    points.extend(area.iter().flatten());
                    rings.extend(
                        area.iter().enumerate().map(|(at, ring)| (if at == 0 { 1.0 } else { -1.0 }, ring)),
                    );
                    segments.extend(area.iter().flat_map(|ring| edges(ring)));
                }
            }
        }
        if !points.iter().flatten().all(|along| along.is_finite()) {
            return None;
        }
        let of_points = weighted_mean(points.iter().map(|point| (1.0, *point)))?;
        let hull = convex_hull(points);
        let is_inside =
            |at: &Point| hull.len() > 2 && edges(&hull).all(|(a, b)| cross(minus(b, a), minus(*at, a)) > 0.0);
        let of_areas = weighted_mean(rings.iter().map(|(sign, ring)| {
            let (area, centroid) = ring_centroid(ring);
            (sign * area.abs(), centroid)
        }));
        let middle = |(a, b): &(Point, Point)| {
            ((b[0] - a[0]).hypot(b[1] - a[1]), [a[0].midpoint(b[0]), a[1].midpoint(b[1])])
        };
        let centroid = of_areas
            .filter(|at| is_inside(at) && !rings.iter().any(|(_, ring)| crosses_itself(ring)))
            .or_else(|| weighted_mean(segments.iter().map(middle)))
            .unwrap_or(of_points);
        Some(Self { centroid, hull: hull.into_iter().map(|corner| minus(corner, centroid)).collect() })
    }

    pub fn centroid(&self) -> Point {
        self.centroid
    }

    /// The direction of the longer side of the rectangle of least area, and how many times longer it is.
    /// One side of that rectangle lies along an edge of the hull; calipers find the other three.
    pub(super) fn elongation(&self) -> Option<(Point, f64)> {
        let hull = &self.hull;
        let (mut calipers, mut best) = (None::<[usize; 3]>, None::<(f64, Point, f64)>);
        for (a, b) in edges(hull).filter(|(a, b)| a != b) {
            let length = (b[0] - a[0]).hypot(b[1] - a[1]);
            let along = minus(b, a).map(|part| part / length);
            let directions = [along, [-along[1], along[0]], along.map(|part| -part)];
            let reach = |side: usize, corner: usize| {
                let at = minus(hull[corner % hull.len()], a);
                at[0] * directions[side][0] + at[1] * directions[side][1]
            };
            let furthest = |side| (0..hull.len()).max_by(|a, b| reach(side, *a).total_cmp(&reach(side, *b)));
            let corners = calipers.get_or_insert_with(|| [0, 1, 2].map(|side| furthest(side).unwrap_or(0)));
            for (side, corner) in corners.iter_mut().enumerate() {
                while reach(side, *corner + 1) > reach(side, *corner) {
                    *corner += 1;
                }
            }
            let (long, wide) = (reach(0, corners[0]) + reach(2, corners[2]), reach(1, corners[1]).max(0.0));
            if best.is_none_or(|(area, ..)| long * wide < area) {
                let (direction, ratio) =
                    if long >= wide { (along, long / wide) } else { (directions[1], wide / long) };
                best = Some((long * wide, direction, ratio));
            }
        }
        best.map(|(_, direction, ratio)| (direction, ratio))
    }
}
