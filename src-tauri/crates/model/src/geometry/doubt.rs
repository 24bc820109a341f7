//! Coordinates that can be stored but are probably wrong.

use super::epsg::degrees_outside;
use super::frame::Frame;
use super::{Crs, Geometry, Location, Position};

/// Projects commonly stretch a system a little beyond its official area, such as one UTM zone too far.
const MARGIN_DEGREES: f64 = 6.0;
/// Site grids are rarely numbered further than this from their origin.
const SITE_GRID_METRES: f64 = 10_000.0;

/// Beyond this far outside its area, a position that would lie within it if swapped probably is swapped.
const SWAPPED_DEGREES: f64 = 0.5;

impl Location {
    /// Why the location is probably wrong, if it is.
    pub fn doubt(&self) -> Option<String> {
        let bounds = self.geometry.bounding_rect()?;
        if matches!(self.geometry, Geometry::Point { .. }) && bounds.min().x_y() == (0.0, 0.0) {
            return Some("it is at 0,0, which usually means that the position is not known".to_owned());
        }
        let corners = [bounds.min(), bounds.max()].map(|at| Position::new(at.x, at.y));
        let crs = &self.crs;
        let unit = crs.degrees_per_unit();
        if crs.is_geographic()
            && corners.iter().any(|at| at.x.abs() * unit > 180.0 || at.y.abs() * unit > 90.0)
        {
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
            let [x, y] = crs.axes().names();
            format!(
                "it lies outside the area of {crs} ({}); {x} and {y} may be swapped, or in another system",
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
    let Ok(frame) = Frame::of(crs) else { return true };
    let system = &frame.projection;
    system.false_easting() != 0.0 || system.false_northing() != 0.0 || system.latitude_of_origin() == 0.0
}

fn outside_area(Position { x, y, .. }: Position, crs: &Crs) -> bool {
    if *crs == Crs::WGS84 || !matches!(crs, Crs::Epsg(_)) {
        return false;
    }
    let (Some(system), Ok(frame)) = (crs.registered(), Frame::of(crs)) else { return false };
    let outside = |at| {
        let place = frame.unproject(at).filter(|place| place.iter().all(|angle| angle.is_finite()));
        place.map_or(f64::INFINITY, |place| degrees_outside(system.area, place))
    };
    let degrees = outside([x, y]);
    degrees > MARGIN_DEGREES || degrees > SWAPPED_DEGREES && outside([y, x]) == 0.0
}
