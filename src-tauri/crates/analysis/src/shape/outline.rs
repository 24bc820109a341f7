//! A closed contour, as points evenly spaced along it.

use geo::{Area, BoundingRect, Centroid, MultiPoint, Polygon, Rect};

pub(super) type Point = [f32; 2];

/// The points of an outline.
const DETAIL: usize = 256;
/// An object that spans less of the picture's longer side is worth a closer look.
const SMALL: f32 = 0.35;

/// Runs clockwise, with y downwards, from the point farthest from its centre.
#[derive(Debug, Clone, PartialEq)]
pub struct Outline {
    /// The picture's width and height, in the units of the points.
    size: Point,
    pub(super) points: Vec<Point>,
}

impl Outline {
    /// From corners given in shares of a picture that is `aspect` times as wide as high.
    /// None if they enclose nothing.
    pub fn drawn(corners: &[[f32; 2]], aspect: f32) -> Option<Self> {
        Self::through(corners.iter().map(|[x, y]| [x * aspect, *y]).collect(), [aspect, 1.0])
    }

    /// From the sides of pixels, whose steps are smoothed away.
    pub(super) fn traced(mut points: Vec<Point>, size: Point) -> Option<Self> {
        let count = points.len();
        for _ in 0..4 + count / 150 {
            let mean = |at: usize, axis: usize| {
                (points[(at + count - 1) % count][axis]
                    + 2.0 * points[at][axis]
                    + points[(at + 1) % count][axis])
                    / 4.0
            };
            points = (0..count).map(|at| [mean(at, 0), mean(at, 1)]).collect();
        }
        Self::through(points, size)
    }

    fn through(mut points: Vec<Point>, size: Point) -> Option<Self> {
        let enclosed = polygon(&points).signed_area();
        if !enclosed.is_finite() || enclosed.abs() < 1e-5 * size[0] * size[1] {
            return None;
        }
        if enclosed < 0.0 {
            points.reverse();
        }
        let middle = centre(&evenly(&points));
        let reach = |at: &usize| length(points[*at], middle);
        let start = (0..points.len()).max_by(|a, b| reach(a).total_cmp(&reach(b)))?;
        points.rotate_left(start);
        Some(Self { size, points: evenly(&points) })
    }

    /// The points in shares of the picture's width and height.
    pub fn in_picture(&self) -> Vec<[f32; 2]> {
        self.points.iter().map(|[x, y]| [x / self.size[0], y / self.size[1]]).collect()
    }

    /// Whether the object takes up little of its picture.
    pub fn is_small(&self) -> bool {
        let span = self.points.iter().map(|point| length(*point, self.points[0])).fold(0.0, f32::max);
        span < SMALL * self.size[0].max(self.size[1])
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        self.size.iter().chain(self.points.as_flattened()).flat_map(|value| value.to_le_bytes()).collect()
    }

    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let values: Vec<f32> = bytes.as_chunks().0.iter().map(|value| f32::from_le_bytes(*value)).collect();
        let (size, points) = values.as_chunks().0.split_first()?;
        (points.len() == DETAIL).then(|| Self { size: *size, points: points.to_vec() })
    }
}

pub(super) fn length(a: Point, b: Point) -> f32 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub(super) fn centre(points: &[Point]) -> Point {
    MultiPoint::from_iter(points.iter().copied()).centroid().unwrap_or_default().into()
}

pub(super) fn bounds(points: impl Iterator<Item = Point>) -> Rect<f32> {
    MultiPoint::from_iter(points).bounding_rect().unwrap_or(Rect::new([0.0; 2], [0.0; 2]))
}

fn sides(points: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    points.iter().copied().zip(points.iter().copied().cycle().skip(1))
}

/// Its signed area is positive if the points run clockwise, with y downwards.
pub(super) fn polygon(points: &[Point]) -> Polygon<f32> {
    Polygon::new(points.iter().copied().collect(), Vec::new())
}

fn evenly(points: &[Point]) -> Vec<Point> {
    let spacing = sides(points).map(|(a, b)| length(a, b)).sum::<f32>() / DETAIL as f32;
    let (mut even, mut walked) = (Vec::with_capacity(DETAIL), 0.0);
    for (a, b) in sides(points) {
        let side = length(a, b);
        while even.len() < DETAIL && (even.len() as f32 * spacing) < walked + side {
            let share = (even.len() as f32 * spacing - walked) / side;
            even.push([0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis])));
        }
        walked += side;
    }
    even.resize(DETAIL, points[0]);
    even
}
