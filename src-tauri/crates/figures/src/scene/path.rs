//! Outlines made of straight lines and cubic curves.

/// How far the control points of a quarter circle lie along its tangents.
const QUARTER: f32 = 0.5523;

type Point = [f32; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Segment {
    Move(Point),
    Line(Point),
    Curve([Point; 3]),
    Close,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Path(pub(super) Vec<Segment>);

impl Path {
    pub fn move_to(&mut self, x: f32, y: f32) -> &mut Self {
        self.0.push(Segment::Move([x, y]));
        self
    }

    pub fn line_to(&mut self, x: f32, y: f32) -> &mut Self {
        self.0.push(Segment::Line([x, y]));
        self
    }

    pub fn curve_to(&mut self, first: Point, second: Point, end: Point) -> &mut Self {
        self.0.push(Segment::Curve([first, second, end]));
        self
    }

    /// A quarter of an ellipse that rounds off `corner`. The path must already be at `start`.
    pub fn round(&mut self, start: Point, corner: Point, end: Point) -> &mut Self {
        let towards = |from: Point| [0, 1].map(|axis| from[axis] + (corner[axis] - from[axis]) * QUARTER);
        self.curve_to(towards(start), towards(end), end)
    }

    pub fn line(from: Point, to: Point) -> Self {
        Self(vec![Segment::Move(from), Segment::Line(to)])
    }

    pub fn polygon(points: &[Point]) -> Self {
        let start = points.iter().take(1).map(|&point| Segment::Move(point));
        Self(
            start
                .chain(points.iter().skip(1).map(|&point| Segment::Line(point)))
                .chain([Segment::Close])
                .collect(),
        )
    }

    pub fn rectangle([left, top, right, bottom]: [f32; 4]) -> Self {
        Self::polygon(&[[left, top], [right, top], [right, bottom], [left, bottom]])
    }

    pub fn rounded([left, top, right, bottom]: [f32; 4], radius: f32) -> Self {
        let mut path = Self::default();
        path.move_to(left + radius, top);
        for (start, corner, end) in [
            ([right - radius, top], [right, top], [right, top + radius]),
            ([right, bottom - radius], [right, bottom], [right - radius, bottom]),
            ([left + radius, bottom], [left, bottom], [left, bottom - radius]),
            ([left, top + radius], [left, top], [left + radius, top]),
        ] {
            path.line_to(start[0], start[1]).round(start, corner, end);
        }
        path.0.push(Segment::Close);
        path
    }
}
