//! Round and pointed outlines, and moving items about.

use std::f32::consts::{FRAC_PI_2, TAU};

use geo::{Area, BoundingRect, Contains, Coord, LineString, Polygon};

use super::{Colour, Item, Path, Stroke, path::Segment};

/// The point at an angle clockwise from the top.
pub(crate) fn polar([x, y]: [f32; 2], radius: f32, angle: f32) -> [f32; 2] {
    [x + radius * angle.sin(), y - radius * angle.cos()]
}

fn polygon(ring: &[[f32; 2]]) -> Polygon<f32> {
    Polygon::new(ring.to_vec().into(), Vec::new())
}

impl Path {
    pub fn circle(centre: [f32; 2], radius: f32) -> Self {
        let mut path = Self(vec![Segment::Move(polar(centre, radius, 0.0))]);
        path.arc(centre, radius, [0.0, TAU]);
        path
    }

    /// A slice between two angles, clockwise from the top.
    pub fn wedge(centre: [f32; 2], radius: f32, angles: [f32; 2]) -> Self {
        let mut path = Self(vec![Segment::Move(centre), Segment::Line(polar(centre, radius, angles[0]))]);
        path.arc(centre, radius, angles);
        path
    }

    /// With `inner` at 1 it is a regular polygon of twice as many corners as `points`.
    pub fn star(centre: [f32; 2], radius: f32, points: usize, inner: f32) -> Self {
        let corner = |at: usize| {
            polar(
                centre,
                radius * if at.is_multiple_of(2) { 1.0 } else { inner },
                at as f32 * TAU / (2 * points) as f32,
            )
        };
        Self::polygon(&(0..2 * points).map(corner).collect::<Vec<_>>())
    }

    /// Adds a line through some points.
    pub fn extend(&mut self, points: &[[f32; 2]], closed: bool) {
        self.0.extend(
            points
                .iter()
                .enumerate()
                .map(|(at, point)| if at == 0 { Segment::Move(*point) } else { Segment::Line(*point) }),
        );
        self.0.extend(closed.then_some(Segment::Close));
    }

    pub fn joined(paths: impl IntoIterator<Item = Self>) -> Self {
        Self(paths.into_iter().flat_map(|path| path.0).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Its corners, and points along its curves.
    fn flattened(&self) -> Vec<[f32; 2]> {
        let mut points: Vec<[f32; 2]> = Vec::new();
        for segment in &self.0 {
            match (*segment, points.last().copied()) {
                (Segment::Move(to) | Segment::Line(to), _) => points.push(to),
                (Segment::Curve([first, second, end]), Some(start)) => {
                    points.extend((1..=24_u8).map(|step| {
                        let (t, rest) = (f32::from(step) / 24.0, 1.0 - f32::from(step) / 24.0);
                        [0, 1].map(|axis| {
                            rest.powi(3) * start[axis]
                                + 3.0 * rest * t * (rest * first[axis] + t * second[axis])
                                + t.powi(3) * end[axis]
                        })
                    }))
                }
                _ => {}
            }
        }
        points
    }

    /// The shape that the even-odd rule would fill: an outline inside another runs against it, and is a hole.
    pub fn with_holes(self) -> Self {
        let outlines = self.0.chunk_by(|_, next| !matches!(next, Segment::Move(_)));
        let rings: Vec<Polygon<f32>> =
            outlines.map(|outline| polygon(&Self(outline.to_vec()).flattened())).collect();
        if rings.len() < 2 {
            return self;
        }
        let mut path = Self::default();
        for (at, ring) in rings.iter().enumerate() {
            let mut points: Vec<[f32; 2]> =
                ring.exterior().coords().map(|point| [point.x, point.y]).collect();
            let Some(first) = points.pop().map(Coord::from) else { continue };
            let around =
                rings.iter().enumerate().filter(|(other, outer)| *other != at && outer.contains(&first));
            if (around.count() % 2 == 1) == (ring.signed_area() > 0.0) {
                points.reverse();
            }
            path.extend(&points, true);
        }
        path
    }

    /// Left, top, right and bottom.
    pub fn bounds(&self) -> [f32; 4] {
        let bounds = LineString::from(self.flattened()).bounding_rect();
        bounds.map_or([f32::MAX, f32::MAX, f32::MIN, f32::MIN], |rect| {
            [rect.min().x, rect.min().y, rect.max().x, rect.max().y]
        })
    }

    /// Enlarged about the origin.
    pub fn scaled(mut self, factor: f32) -> Self {
        for segment in &mut self.0 {
            let points = match segment {
                Segment::Move(point) | Segment::Line(point) => std::slice::from_mut(point),
                Segment::Curve(points) => points,
                Segment::Close => continue,
            };
            points.as_flattened_mut().iter_mut().for_each(|along| *along *= factor);
        }
        self
    }

    #[cfg(test)]
    pub fn area(&self) -> f32 {
        polygon(&self.flattened()).unsigned_area()
    }

    fn arc(&mut self, centre: [f32; 2], radius: f32, [from, to]: [f32; 2]) {
        let parts = ((to - from) / FRAC_PI_2).ceil().max(1.0);
        let step = (to - from) / parts;
        let handle = radius * 4.0 / 3.0 * (step / 4.0).tan();
        for start in (0..parts as usize).map(|part| from + part as f32 * step) {
            let (first, last) = (polar(centre, radius, start), polar(centre, radius, start + step));
            self.curve_to(
                polar(first, handle, start + FRAC_PI_2),
                polar(last, handle, start + step - FRAC_PI_2),
                last,
            );
        }
        self.0.push(Segment::Close);
    }
}

impl Item {
    pub fn outlined(path: Path, fill: Colour, stroke: Stroke) -> Self {
        Self::Shape { path, fill: Some(fill), stroke: Some(stroke) }
    }

    pub fn placed(at: [f32; 2], scale: f32, items: Vec<Item>) -> Self {
        Self::Group { at, scale, clip: None, items }
    }

    pub fn clipped(clip: Path, items: Vec<Item>) -> Self {
        Self::Group { at: [0.0; 2], scale: 1.0, clip: Some(clip), items }
    }
}

impl Colour {
    /// A share of the way to another colour.
    pub fn towards(self, other: Self, share: f32) -> Self {
        let mix = |a: u8, b: u8| (f32::from(a) + (f32::from(b) - f32::from(a)) * share).round() as u8;
        Self(mix(self.0, other.0), mix(self.1, other.1), mix(self.2, other.2))
    }
}
