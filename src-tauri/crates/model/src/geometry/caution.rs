//! What the user must know about a sound location whose place on the globe is not known well.

use geo::Contains;

use super::datum::Shift;
use super::epsg::degrees_outside;
use super::frame::{Datum, Frame};
use super::transform::Transform;
use super::{Crs, Location, TOLERANCE_METRES, TransformError};

impl Crs {
    /// Why positions in this system are rough or missing in any other, judged at the middle of its area.
    /// It is a clause in lower case.
    pub fn caution(&self) -> Option<String> {
        self.caution_at(self.registered().map_or([0.0; 2], |system| system.area.center().into()))
    }

    fn caution_at(&self, at: [f64; 2]) -> Option<String> {
        let name = || {
            self.registered().map_or_else(|| self.to_string(), |it| format!("EPSG:{} ({})", it.code, it.name))
        };
        let unknown = || {
            format!(
                "Sherd knows no shift between {} and WGS 84 for this area, so positions on maps and in other \
                 systems may be hundreds of metres out",
                name()
            )
        };
        let system = match Frame::of(self).map(|frame| frame.datum) {
            Ok(Datum::Registered(system)) => system,
            Ok(Datum::Unknown) => return Some(unknown()),
            Ok(Datum::Stated) | Err(TransformError::UntiedGrid) => return None,
            Err(_) => {
                return Some(format!("Sherd cannot compute with {}, so its positions are on no map", name()));
            }
        };
        if !system.has_projection() {
            return Some(format!(
                "Sherd has only a likeness of the projection of {}, so maps are rough",
                name()
            ));
        }
        // A shift for all of the system's area serves as far as the system is stretched.
        let holds =
            |shift: &&Shift| degrees_outside(shift.area, at) == 0.0 || shift.area.contains(&system.area);
        let Some(shift) = Shift::choose(&system.shifts, at).filter(holds) else { return Some(unknown()) };
        let quality = match shift.accuracy {
            Some(metres) if metres <= TOLERANCE_METRES => return None,
            Some(metres) => format!("is good only to about {metres} m"),
            None => "has no stated accuracy".to_owned(),
        };
        Some(format!(
            "the shift between {} and WGS 84, which places it on maps and in other systems, {quality}",
            name()
        ))
    }
}

impl Location {
    /// Why this location is rough or missing in any other system. It is a clause in lower case.
    pub fn caution(&self) -> Option<String> {
        if matches!(self.crs, Crs::WGS84 | Crs::Local(None)) {
            return None;
        }
        match Transform::between(&self.crs, &Crs::WGS84) {
            Ok(transform) => {
                transform.apply(self.geometry.centre()?).ok().and_then(|at| self.crs.caution_at([at.x, at.y]))
            }
            Err(_) => self.crs.caution(),
        }
    }

    /// Why this location is rough in `target`. Within one datum nothing is shifted, so nothing is lost.
    pub fn caution_in(&self, target: &Crs) -> Option<String> {
        if self.crs == *target || !Transform::between(&self.crs, target).ok()?.shifts() {
            return None;
        }
        self.caution().or_else(|| self.transformed(target).ok()?.caution())
    }
}
