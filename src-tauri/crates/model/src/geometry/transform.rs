//! Moves coordinates from one system to another, with proj4rs.
//!
//! Datums are shifted by each system's Helmert parameters and not by national grids, which is good to a
//! few metres. Heights are carried over unchanged.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use proj4rs::Proj;

use super::{Crs, GridTie, Location, Position};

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
        let transform = Transform::between(&self.crs, target)?;
        let mut geometry = self.geometry.clone();
        for position in geometry.positions_mut() {
            *position = transform.apply(*position)?;
        }
        Ok(Self::new(geometry, target.clone()))
    }
}

pub(super) struct Transform<'a> {
    source: (&'a Crs, Rc<Proj>),
    target: (&'a Crs, Rc<Proj>),
}

impl<'a> Transform<'a> {
    pub(super) fn between(source: &'a Crs, target: &'a Crs) -> Result<Self, TransformError> {
        Ok(Self { source: (source, projection(source)?), target: (target, projection(target)?) })
    }

    pub(super) fn apply(&self, position: Position) -> Result<Position, TransformError> {
        let ((source, from), (target, to)) = (&self.source, &self.target);
        let (mut x, mut y) = (position.x, position.y);
        if let Crs::Local(Some(tie)) = source {
            (x, y) = tie.leave_grid(x, y, from.to_meter());
        }
        if !Rc::ptr_eq(from, to) {
            let mut point =
                if from.is_latlong() { (x.to_radians(), y.to_radians(), 0.0) } else { (x, y, 0.0) };
            proj4rs::transform::transform(from, to, &mut point).map_err(|_| self.out_of_range())?;
            (x, y) = if to.is_latlong() {
                (point.0.to_degrees(), point.1.to_degrees())
            } else {
                (point.0, point.1)
            };
        }
        if let Crs::Local(Some(tie)) = target {
            (x, y) = tie.enter_grid(x, y, to.to_meter());
        }
        Some(Position { x, y, z: position.z }).filter(Position::is_finite).ok_or_else(|| self.out_of_range())
    }

    fn out_of_range(&self) -> TransformError {
        let (source, target) = (self.source.0, self.target.0);
        TransformError::OutOfRange(if target.is_geographic() { source } else { target }.to_string())
    }
}

impl GridTie {
    fn leave_grid(&self, x: f64, y: f64, metres_per_unit: f64) -> (f64, f64) {
        let (sin, cos) = self.rotation.to_radians().sin_cos();
        (
            self.east + (x * cos + y * sin) / metres_per_unit,
            self.north + (y * cos - x * sin) / metres_per_unit,
        )
    }

    fn enter_grid(&self, east: f64, north: f64, metres_per_unit: f64) -> (f64, f64) {
        let (sin, cos) = self.rotation.to_radians().sin_cos();
        let (east, north) = ((east - self.east) * metres_per_unit, (north - self.north) * metres_per_unit);
        (east * cos - north * sin, east * sin + north * cos)
    }
}

thread_local! {
    /// An import asks for the same projection on every row.
    static PROJECTIONS: RefCell<HashMap<String, Rc<Proj>>> = RefCell::default();
}

pub(super) fn projection(crs: &Crs) -> Result<Rc<Proj>, TransformError> {
    if *crs == Crs::Local(None) {
        return Err(TransformError::UntiedGrid);
    }
    let unsupported = || TransformError::Unsupported(crs.to_string());
    let definition = crs.proj_string().ok_or_else(unsupported)?;
    PROJECTIONS.with_borrow_mut(|known| {
        if let Some(found) = known.get(definition) {
            return Ok(Rc::clone(found));
        }
        let made = Rc::new(Proj::from_proj_string(&without_grids(definition)).map_err(|_| unsupported())?);
        known.insert(definition.to_owned(), Rc::clone(&made));
        Ok(made)
    })
}

/// Sherd ships no shift grids, so datums that name one take their EPSG Helmert parameters instead.
fn without_grids(definition: &str) -> String {
    definition
        .replace("+datum=potsdam", "+ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7")
        .replace("+datum=NAD27", "+ellps=clrk66 +towgs84=-8,160,176")
}
