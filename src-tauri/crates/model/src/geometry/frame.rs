//! One system made ready to compute with: from its coordinates to longitude and latitude, and back.

use std::{cell::RefCell, collections::HashMap, rc::Rc};

use proj4rs::Proj;

use super::{Crs, EpsgSystem, TransformError, datum::Shift, former};

/// proj4rs passes over these parameters, and would be silently wrong.
const IGNORED: [&str; 2] = ["+hyperbolic", "+guam"];

#[derive(Clone, Copy)]
pub(super) enum Datum {
    Registered(&'static EpsgSystem),
    /// The PROJ string has its shift, which proj4rs applies.
    Stated,
    /// The PROJ string has only an ellipsoid.
    Unknown,
}

pub(super) struct Frame {
    pub projection: Proj,
    pub datum: Datum,
    /// Longitude and latitude from Greenwich, in WGS 84 if the datum is stated and otherwise in the system's own.
    globe: Proj,
}

thread_local! {
    /// An import asks for the same system on every row.
    static FRAMES: RefCell<HashMap<(u32, String), Rc<Frame>>> = RefCell::default();
}

impl Frame {
    /// For a tied site grid, that of the system it is tied to.
    pub fn of(crs: &Crs) -> Result<Rc<Self>, TransformError> {
        let (code, definition) = match crs {
            Crs::Local(None) => return Err(TransformError::UntiedGrid),
            Crs::Proj(definition) => (0, definition.clone()),
            _ => (crs.epsg_code().unwrap_or_default(), String::new()),
        };
        let make = || match crs {
            Crs::Proj(definition) => Self::of_proj_string(definition),
            _ => Self::of_system(EpsgSystem::of(code)?),
        };
        FRAMES.with_borrow_mut(|known| {
            let key = (code, definition);
            if let Some(found) = known.get(&key) {
                return Ok(Rc::clone(found));
            }
            let made = Rc::new(make().ok_or_else(|| TransformError::Unsupported(crs.to_string()))?);
            known.insert(key, Rc::clone(&made));
            Ok(made)
        })
    }

    fn of_system(system: &'static EpsgSystem) -> Option<Self> {
        // PROJ lacks the Levant zone's projection, for which earlier releases took a similar one.
        let definition = system.projection().or_else(|| former::proj_string(system.code))?;
        // Two withdrawn systems have a scale that is a million times too small.
        Self::new(&definition, Datum::Registered(system))
            .filter(|frame| frame.projection.scaling_factor() > 0.5)
    }

    fn of_proj_string(definition: &str) -> Option<Self> {
        // Sherd ships no shift grids, so datums that name one take their EPSG Helmert parameters instead.
        let definition = definition
            .replace("+datum=potsdam", "+ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7")
            .replace("+datum=NAD27", "+ellps=clrk66 +towgs84=-8,160,176");
        let stating = ["+datum=", "+towgs84=", "+nadgrids=", "+ellps=WGS84", "+ellps=GRS80"];
        let is_stated = stating.iter().any(|term| definition.contains(term));
        Self::new(&definition, if is_stated { Datum::Stated } else { Datum::Unknown })
    }

    fn new(definition: &str, datum: Datum) -> Option<Self> {
        let globe = if matches!(datum, Datum::Stated) { "+datum=WGS84" } else { "+ellps=WGS84" };
        let projection = Proj::from_proj_string(definition).ok().filter(|made| !made.is_geocent())?;
        let globe = Proj::from_proj_string(&format!("+proj=longlat {globe}")).ok()?;
        (!IGNORED.iter().any(|term| definition.contains(term))).then_some(Self { projection, datum, globe })
    }

    /// Radians to a unit if the coordinates are angles, since proj4rs takes only those.
    fn scale(&self) -> f64 {
        match self.datum {
            _ if !self.projection.is_latlong() => 1.0,
            Datum::Registered(system) => system.unit.to_radians(),
            _ => 1f64.to_radians(),
        }
    }

    pub fn unproject(&self, [x, y]: [f64; 2]) -> Option<[f64; 2]> {
        let mut point = (x * self.scale(), y * self.scale(), 0.0);
        proj4rs::transform::transform(&self.projection, &self.globe, &mut point).ok()?;
        Some([point.0.to_degrees(), point.1.to_degrees()])
    }

    pub fn project(&self, [longitude, latitude]: [f64; 2]) -> Option<[f64; 2]> {
        let mut point = (longitude.to_radians(), latitude.to_radians(), 0.0);
        proj4rs::transform::transform(&self.globe, &self.projection, &mut point).ok()?;
        Some([point.0 / self.scale(), point.1 / self.scale()])
    }

    /// Takes a longitude and latitude from the system's datum to WGS 84, or back, if a shift is known.
    pub fn shift(&self, at: [f64; 2], to_wgs84: bool) -> [f64; 2] {
        let Datum::Registered(system) = self.datum else { return at };
        Shift::choose(&system.shifts, at).map_or(at, |shift| shift.apply(at, to_wgs84))
    }
}
