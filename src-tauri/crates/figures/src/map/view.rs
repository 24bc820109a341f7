//! Where places fall on the page, in the equidistant cylindrical projection: north is up everywhere, and the scale is
//! true from north to south and along the map's middle latitude.

use geo::{BoundingRect, Intersects, LineString, Rect, Translate};

use super::{METRES_PER_DEGREE, Outline, Place};
use crate::scene::Path;

/// Detail finer than this many points is left out.
const FINEST: f32 = 0.3;

pub(crate) fn bounds_of(places: impl Iterator<Item = Place>) -> Rect {
    LineString::from_iter(places).bounding_rect().unwrap_or(Rect::new([0.0; 2], [0.0; 2]))
}

/// A part of the world, on a part of the page.
#[derive(Debug, Clone, Copy)]
pub struct View {
    /// Left, top, right and bottom.
    pub(crate) area: [f32; 4],
    centre: Place,
    scale: [f64; 2],
    pub(crate) site_grid: bool,
}

impl View {
    /// Shows all the places with a margin, as a share of the area, and at least `least_metres` across.
    pub(crate) fn of(
        places: &[Place],
        site_grid: bool,
        area: [f32; 4],
        margin: f32,
        least_metres: f64,
    ) -> Self {
        let plain = bounds_of(places.iter().copied());
        // Islands on both sides of the date line belong together.
        let eastwards = bounds_of(places.iter().map(|[x, y]| [x.rem_euclid(360.0), *y]));
        let bounds = if !site_grid && eastwards.width() < plain.width() * 0.6 { eastwards } else { plain };
        let least = least_metres / if site_grid { 500.0 } else { METRES_PER_DEGREE };
        Self::centred(bounds.center().into(), site_grid, area).spanning(
            [bounds.width(), bounds.height()],
            least,
            margin,
        )
    }

    /// At one point to a unit of north.
    pub(super) fn centred(centre: Place, site_grid: bool, area: [f32; 4]) -> Self {
        let squeeze = if site_grid { 1.0 } else { centre[1].to_radians().cos().max(0.2) };
        Self { area, centre, scale: [squeeze, 1.0], site_grid }
    }

    /// As large as shows so many units of east and north, and `least` units of north either way.
    pub(super) fn spanning(self, span: [f64; 2], least: f64, margin: f32) -> Self {
        let [across, down] = [0, 1].map(|axis| {
            f64::from(self.size()[axis] * (1.0 - 2.0 * margin))
                / (span[axis] * self.scale[axis]).max(least * self.scale[1])
        });
        self.zoomed(across.min(down))
    }

    pub(crate) fn zoomed(self, factor: f64) -> Self {
        Self { scale: self.scale.map(|scale| scale * factor), ..self }
    }

    pub(crate) fn middle(&self) -> [f32; 2] {
        [self.area[0].midpoint(self.area[2]), self.area[1].midpoint(self.area[3])]
    }

    pub(crate) fn at(&self, [x, y]: Place) -> [f32; 2] {
        let turns = if self.site_grid { 0.0 } else { ((x - self.centre[0]) / 360.0).round() };
        self.unwrapped([x - 360.0 * turns, y])
    }

    pub fn point(&self, place: Place) -> [f64; 2] {
        self.at(place).map(f64::from)
    }

    pub fn centre(&self) -> Place {
        self.centre
    }

    /// Points to a unit of east and of north.
    pub fn scale(&self) -> [f64; 2] {
        self.scale
    }

    pub fn metres_per_point(&self) -> f64 {
        (if self.site_grid { 1.0 } else { METRES_PER_DEGREE }) / self.scale[1]
    }

    fn unwrapped(&self, [x, y]: Place) -> [f32; 2] {
        let [across, down] = self.middle();
        [
            across + ((x - self.centre[0]) * self.scale[0]) as f32,
            down - ((y - self.centre[1]) * self.scale[1]) as f32,
        ]
    }

    /// West, south, east and north. Within these the map is linear.
    pub fn bounds(&self) -> [f64; 4] {
        let [across, down] =
            [0, 1].map(|axis| f64::from(self.area[axis + 2] - self.area[axis]) / 2.0 / self.scale[axis]);
        [self.centre[0] - across, self.centre[1] - down, self.centre[0] + across, self.centre[1] + down]
    }

    pub(crate) fn extent(&self) -> Rect {
        let [west, south, east, north] = self.bounds();
        Rect::new([west, south], [east, north])
    }

    /// Its width and height on the page, in points.
    pub fn size(&self) -> [f32; 2] {
        [self.area[2] - self.area[0], self.area[3] - self.area[1]]
    }

    /// The outlines that are in view, thinned to what can be seen.
    pub(super) fn path<'a>(&self, outlines: impl IntoIterator<Item = &'a Outline>, closed: bool) -> Path {
        let (extent, [left, top, right, bottom]) = (self.extent(), self.area);
        let mut path = Path::default();
        let shifts: &[f64] = if self.site_grid { &[0.0] } else { &[-360.0, 0.0, 360.0] };
        let shifted = |outline| shifts.iter().map(move |shift| (outline, *shift));
        for (Outline { line, bounds }, shift) in outlines.into_iter().flat_map(shifted) {
            if !extent.intersects(&bounds.translate(shift, 0.0))
                || bounds.width().max(bounds.height()) * self.scale[1] < f64::from(2.0 * FINEST)
            {
                continue;
            }
            let sides = |[x, y]: [f32; 2]| {
                u8::from(x < left - 9.0)
                    | u8::from(x > right + 9.0) << 1
                    | u8::from(y < top - 9.0) << 2
                    | u8::from(y > bottom + 9.0) << 3
            };
            let mut kept: Vec<[f32; 2]> = Vec::new();
            for point in line.coords().map(|at| self.unwrapped([at.x + shift, at.y])) {
                match kept[..] {
                    [.., last] if (last[0] - point[0]).abs().max((last[1] - point[1]).abs()) < FINEST => {}
                    // Of three points beyond one edge, the middle one makes no difference.
                    [.., before, ref mut last] if sides(before) & sides(*last) & sides(point) != 0 => {
                        *last = point
                    }
                    _ => kept.push(point),
                }
            }
            if kept.len() > 1 {
                path.extend(&kept, closed);
            }
        }
        path
    }
}
