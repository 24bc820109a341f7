//! What the kernels need to know of a geometry.

use geo::{
    Centroid, Contains, Coord, CoordsIter, Geometry, HasDimensions, Line, LineString, MapCoords,
    MultiLineString, Polygon, Vector2DOps, convex_hull::graham_hull, dimensions::Dimensions,
    line_intersection::line_intersection,
};

use crate::landscape::Point;

/// Longer rings are not searched for crossings; their centroid is only checked against the hull.
const LONGEST_CHECKED_RING: usize = 300;

#[derive(Debug, Clone, PartialEq)]
pub struct Feature {
    pub(super) centroid: Coord,
    /// Closed and anticlockwise, from the centroid. A straight line has two corners, and a point no hull.
    pub(super) hull: LineString,
}

/// The lines of a geometry, and the rings of its areas.
fn outlines(geometry: &Geometry) -> Vec<&LineString> {
    fn rings(area: &Polygon) -> impl Iterator<Item = &LineString> {
        [area.exterior()].into_iter().chain(area.interiors())
    }
    match geometry {
        Geometry::LineString(line) => vec![line],
        Geometry::MultiLineString(lines) => lines.iter().collect(),
        Geometry::Polygon(area) => rings(area).collect(),
        Geometry::MultiPolygon(areas) => areas.iter().flat_map(rings).collect(),
        Geometry::GeometryCollection(parts) => parts.iter().flat_map(outlines).collect(),
        _ => Vec::new(),
    }
}

fn crosses_itself(ring: &LineString) -> bool {
    let cross = |one: Line, other: Line| line_intersection(one, other).is_some_and(|at| at.is_proper());
    ring.is_closed()
        && ring.0.len() <= LONGEST_CHECKED_RING
        && ring
            .lines()
            .enumerate()
            .any(|(at, one)| ring.lines().take(at.saturating_sub(1)).any(|other| cross(one, other)))
}

impl Feature {
    /// `None` if it has no coordinates, or one that is not a number.
    ///
    /// The centroid is that of the areas. Where they have none or cross themselves it is that of the lines and
    /// outlines, and where those have no length, the mean of the points.
    pub fn of(geometry: &Geometry) -> Option<Self> {
        let mut points: Vec<Coord> = geometry.coords_iter().collect();
        if !points.iter().all(|point| point.is_finite()) {
            return None;
        }
        let mut centroid = geometry.centroid()?.0;
        if points.iter().all(|point| *point == points[0]) {
            return Some(Self { centroid, hull: LineString::empty() });
        }
        // Unlike Quickhull, Graham's scan never leaves a corner in a straight side.
        let hull = Polygon::new(graham_hull(&mut points, false), Vec::new());
        if geometry.dimensions() == Dimensions::TwoDimensional {
            let outlines = outlines(geometry);
            if !centroid.is_finite()
                || !hull.contains(&centroid)
                || outlines.iter().copied().any(crosses_itself)
            {
                let lines: MultiLineString = outlines.into_iter().cloned().collect();
                centroid = lines.centroid().map_or(centroid, Coord::from);
            }
        }
        Some(Self { centroid, hull: hull.exterior().map_coords(|corner| corner - centroid) })
    }

    pub fn centroid(&self) -> Point {
        self.centroid.into()
    }

    /// The direction of the longer side of the rectangle of least area, and how many times longer it is.
    /// One side of that rectangle lies along an edge of the hull; calipers find the other three. geo's
    /// `minimum_rotated_rect` tries every corner against every edge, which is too slow for a surveyed curve.
    pub(super) fn elongation(&self) -> Option<(Point, f64)> {
        let (_, hull) = self.hull.0.split_last()?;
        let (mut calipers, mut best) = (None::<[usize; 3]>, None::<(f64, Coord, f64)>);
        for edge in self.hull.lines().filter(|edge| edge.start != edge.end) {
            let along = edge.delta() / edge.dx().hypot(edge.dy());
            let directions = [along, along.left(), -along];
            let reach = |side: usize, corner: usize| {
                (hull[corner % hull.len()] - edge.start).dot_product(directions[side])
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
        best.map(|(_, direction, ratio)| (direction.into(), ratio))
    }
}
