//! Moves coordinates from one system to another: to longitude and latitude, through WGS 84, and on.
//!
//! Datums are shifted by EPSG's parameters for the region and not by national grids, which is mostly good to a
//! few metres. Heights are carried over unchanged.

use std::rc::Rc;

use super::frame::{Datum, Frame};
use super::{Crs, Geometry, GridTie, Location, Position};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TransformError {
    #[error("the site grid is not tied to a coordinate system, so it has no place on the globe")]
    UntiedGrid,
    #[error("Sherd cannot compute with the coordinate system {0}")]
    Unsupported(String),
    #[error("the coordinates lie outside what {0} can express")]
    OutOfRange(String),
}

impl Location {
    /// The same place in another system.
    pub fn transformed(&self, target: &Crs) -> Result<Self, TransformError> {
        if self.crs == *target {
            return Ok(self.clone());
        }
        Ok(Self::new(Transform::between(&self.crs, target)?.apply_to(&self.geometry)?, target.clone()))
    }
}

pub(super) struct Transform<'a> {
    source: (&'a Crs, Rc<Frame>),
    target: (&'a Crs, Rc<Frame>),
}

impl<'a> Transform<'a> {
    pub(super) fn between(source: &'a Crs, target: &'a Crs) -> Result<Self, TransformError> {
        Ok(Self { source: (source, Frame::of(source)?), target: (target, Frame::of(target)?) })
    }

    /// By the definitions of earlier releases.
    pub(super) fn former(source: &'a Crs, target: &'a Crs) -> Result<Self, TransformError> {
        Ok(Self {
            source: (source, Frame::of(&source.former())?),
            target: (target, Frame::of(&target.former())?),
        })
    }

    /// Whether the two systems have different datums.
    pub(super) fn shifts(&self) -> bool {
        !matches!((self.source.1.datum, self.target.1.datum), (Datum::Registered(a), Datum::Registered(b)) if a.base == b.base)
    }

    pub(super) fn apply_to(&self, geometry: &Geometry) -> Result<Geometry, TransformError> {
        let mut geometry = geometry.clone();
        for position in geometry.positions_mut() {
            *position = self.apply(*position)?;
        }
        Ok(geometry)
    }

    pub(super) fn apply(&self, position: Position) -> Result<Position, TransformError> {
        let ((source, from), (target, to)) = (&self.source, &self.target);
        let mut at = [position.x, position.y];
        if let Crs::Local(Some(tie)) = source {
            at = tie.leave_grid(at, from.projection.to_meter());
        }
        if !Rc::ptr_eq(from, to) {
            at = from.unproject(at).ok_or_else(|| self.out_of_range())?;
            // A bare ellipsoid is likelier to mean the other system's datum than WGS 84.
            if self.shifts() && ![from, to].iter().any(|frame| matches!(frame.datum, Datum::Unknown)) {
                at = to.shift(from.shift(at, true), false);
            }
            at = to.project(at).ok_or_else(|| self.out_of_range())?;
        }
        if let Crs::Local(Some(tie)) = target {
            at = tie.enter_grid(at, to.projection.to_meter());
        }
        let [x, y] = at;
        Some(Position { x, y, z: position.z }).filter(Position::is_finite).ok_or_else(|| self.out_of_range())
    }

    fn out_of_range(&self) -> TransformError {
        let (source, target) = (self.source.0, self.target.0);
        TransformError::OutOfRange(if target.is_geographic() { source } else { target }.to_string())
    }
}

impl GridTie {
    fn leave_grid(&self, [x, y]: [f64; 2], metres_per_unit: f64) -> [f64; 2] {
        let (sin, cos) = self.rotation.to_radians().sin_cos();
        let [x, y] = Crs::Epsg(self.epsg).axes().turn([x * cos + y * sin, y * cos - x * sin]);
        [self.east + x / metres_per_unit, self.north + y / metres_per_unit]
    }

    fn enter_grid(&self, [x, y]: [f64; 2], metres_per_unit: f64) -> [f64; 2] {
        let (sin, cos) = self.rotation.to_radians().sin_cos();
        let from_origin = [(x - self.east) * metres_per_unit, (y - self.north) * metres_per_unit];
        let [east, north] = Crs::Epsg(self.epsg).axes().turn_back(from_origin);
        [east * cos - north * sin, east * sin + north * cos]
    }
}
