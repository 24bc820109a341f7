//! Round and pointed outlines, and moving items about.

use std::f32::consts::{FRAC_PI_2, TAU};

use super::{Colour, Item, Path, Stroke, path::Segment};

/// The point at an angle clockwise from the top.
pub(crate) fn polar([x, y]: [f32; 2], radius: f32, angle: f32) -> [f32; 2] {
    [x + radius * angle.sin(), y - radius * angle.cos()]
}

fn edges(ring: &[[f32; 2]]) -> impl Iterator<Item = [[f32; 2]; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(a, b)| [*a, *b])
}

fn signed_area(ring: &[[f32; 2]]) -> f32 {
    edges(ring).map(|[a, b]| a[0] * b[1] - a[1] * b[0]).sum::<f32>() / 2.0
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
        let rings: Vec<Vec<[f32; 2]>> = outlines.map(|outline| Self(outline.to_vec()).flattened()).collect();
        if rings.len() < 2 {
            return self;
        }
        let mut path = Self::default();
        for (at, ring) in rings.iter().enumerate() {
            let Some(&[x, y]) = ring.first() else { continue };
            let others = rings
                .iter()
                .enumerate()
                .filter(|(other, _)| *other != at)
                .flat_map(|(_, other)| edges(other));
            let to_the_right = |[a, b]: &[[f32; 2]; 2]| {
                (a[1] > y) != (b[1] > y) && a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]) > x
            };
            let mut ring = ring.clone();
            if (others.filter(to_the_right).count() % 2 == 1) == (signed_area(&ring) > 0.0) {
                ring.reverse();
            }
            path.extend(&ring, true);
        }
        path
    }

    /// Left, top, right and bottom.
    pub fn bounds(&self) -> [f32; 4] {
        let grown = |[left, top, right, bottom]: [f32; 4], [x, y]: [f32; 2]| {
            [left.min(x), top.min(y), right.max(x), bottom.max(y)]
        };
        self.flattened().into_iter().fold([f32::MAX, f32::MAX, f32::MIN, f32::MIN], grown)
    }

    #[cfg(test)]
    pub fn area(&self) -> f32 {
        signed_area(&self.flattened()).abs()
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
