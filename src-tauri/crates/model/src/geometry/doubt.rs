//! Coordinates that can be stored but are probably wrong.

use std::collections::HashMap;
use std::sync::LazyLock;

use geo::Rect;

use super::transform::{Transform, projection};
use super::{Crs, Geometry, Location, Position, TransformError};

/// Projects commonly stretch a system a little beyond its official area, such as one UTM zone too far.
const MARGIN_DEGREES: f64 = 6.0;
/// Site grids are rarely numbered further than this from their origin.
const SITE_GRID_METRES: f64 = 10_000.0;

/// Where each EPSG system is used. An area that straddles the 180th meridian runs on east of it.
static AREAS: LazyLock<HashMap<u32, Rect>> = LazyLock::new(|| {
    let mut areas = HashMap::new();
    for (bounds, codes) in include_str!("epsg-areas.txt").lines().filter_map(|line| line.split_once('|')) {
        let bounds: Vec<f64> = bounds.split(' ').filter_map(|number| number.parse().ok()).collect();
        if let [west, south, east, north] = bounds[..] {
            let bounds = Rect::new((west, south), (if east < west { east + 360.0 } else { east }, north));
            areas.extend(codes.split(' ').filter_map(|code| Some((code.parse::<u32>().ok()?, bounds))));
        }
    }
    areas
});

pub(super) fn is_registered(code: u32) -> bool {
    AREAS.contains_key(&code)
}

impl Location {
    /// Why the location is probably wrong, if it is.
    pub fn doubt(&self) -> Option<String> {
        let bounds = self.geometry.bounding_rect()?;
        if matches!(self.geometry, Geometry::Point { .. }) && bounds.min().x_y() == (0.0, 0.0) {
            return Some("it is at 0,0, which usually means that the position is not known".to_owned());
        }
        let corners = [bounds.min(), bounds.max()].map(|at| Position::new(at.x, at.y));
        let crs = &self.crs;
        if crs.is_geographic() && corners.iter().any(|at| at.x.abs() > 180.0 || at.y.abs() > 90.0) {
            return Some(format!(
                "its coordinates are too large for degrees ({crs}); they may be swapped, or in another system"
            ));
        }
        if corners.iter().all(|at| too_near_origin(*at, crs)) {
            return Some(format!(
                "its coordinates are too small for {crs} ({}); they look like a local site grid or degrees",
                crs.name()
            ));
        }
        corners.iter().any(|at| outside_area(*at, crs)).then(|| {
            format!(
                "it lies outside the area of {crs} ({}); east and north may be swapped, or in another system",
                crs.name()
            )
        })
    }
}

/// Most projected systems put 0,0 far out at sea, so that no real coordinate is small.
pub(super) fn too_near_origin(at: Position, crs: &Crs) -> bool {
    if matches!(crs, Crs::Local(_)) || at.x.abs().max(at.y.abs()) > SITE_GRID_METRES || crs.is_geographic() {
        return false;
    }
    let Ok(system) = projection(crs) else { return true };
    system.false_easting() != 0.0 || system.false_northing() != 0.0 || system.latitude_of_origin() == 0.0
}

fn outside_area(at: Position, crs: &Crs) -> bool {
    let Crs::Epsg(code) = crs else { return false };
    if *crs == Crs::WGS84 {
        return false;
    }
    let Some(area) = AREAS.get(code) else { return false };
    match Transform::between(crs, &Crs::WGS84).and_then(|transform| transform.apply(at)) {
        Ok(Position { x, y, .. }) => {
            (x - area.min().x + MARGIN_DEGREES).rem_euclid(360.0) > area.width() + 2.0 * MARGIN_DEGREES
                || !(area.min().y - MARGIN_DEGREES..=area.max().y + MARGIN_DEGREES).contains(&y)
        }
        Err(error) => matches!(error, TransformError::OutOfRange(_)),
    }
}
