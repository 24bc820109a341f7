//! Locations: points, lines and areas, each in its own coordinate system.
//!
//! - `shape`: the geometry, stored as GeoJSON
//! - `crs`: coordinate systems and their names, with `epsg` for the table of registered ones
//! - `read`, `degrees`, `well_known_text`: what people type
//! - `transform`: from one system to another, with `frame` for projections and `datum` for shifts
//! - `former`: transforms as earlier releases made them
//! - `doubt`: coordinates that are probably wrong, and `caution`: sound ones that cannot be placed well

mod caution;
mod crs;
mod datum;
mod degrees;
mod doubt;
mod epsg;
mod former;
mod frame;
mod read;
mod shape;
mod transform;
mod well_known_text;

pub use crs::{Axes, Crs, GridTie, UnknownCrs};
pub use degrees::{Axis, read_degrees};
pub use epsg::{Dialect, EpsgSystem};
pub use read::{UnreadLocation, read_location};
pub use shape::{Geometry, Position};
pub use transform::TransformError;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// A position that may be further off than this is flagged.
const TOLERANCE_METRES: f64 = 10.0;

/// A place as it was given: the words, and its own coordinates in its own system.
///
/// `text` names the system wherever the words alone would not, so it reads the same in every project.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Location {
    pub text: String,
    pub crs: Crs,
    pub geometry: Geometry,
}

impl Location {
    /// A location that was drawn or imported. Its text holds every coordinate exactly.
    pub fn new(geometry: Geometry, crs: Crs) -> Self {
        let text = match (&geometry, &crs) {
            (Geometry::Point { coordinates: Position { x, y, z: None } }, &Crs::WGS84)
                if x.abs() <= 180.0 && y.abs() <= 90.0 =>
            {
                degrees::write(*x, *y)
            }
            (Geometry::Point { coordinates }, _) if !crs.is_geographic() => format!("{coordinates} ({crs})"),
            (_, Crs::Epsg(code)) => format!("SRID={code};{}", geometry.to_wkt()),
            _ => format!("{crs};{}", geometry.to_wkt()),
        };
        Self { text, crs, geometry }
    }

    /// The same, to about a centimetre.
    pub fn to_centimetres(mut self) -> Self {
        let scale = if self.crs.is_geographic() { 1e7 } else { 1e2 };
        self.geometry
            .positions_mut()
            .for_each(|at| (at.x, at.y) = (rounded(at.x, scale), rounded(at.y, scale)));
        Self::new(self.geometry, self.crs)
    }

    /// Says how the location was understood, for example "a point at 51.357° N, 1.082° W (WGS 84)".
    pub fn explain(&self) -> String {
        let system = self.crs.name();
        let Some(centre) = self.geometry.centre() else { return format!("nothing ({system})") };
        let place = if self.crs.is_geographic() {
            let angles = degrees::write(rounded(centre.x, 1e6), rounded(centre.y, 1e6));
            let angles =
                if self.crs.degrees_per_unit() == 1.0 { angles } else { angles.replace('°', " grads") };
            let is_greenwich =
                self.crs == Crs::WGS84 || self.crs.registered().is_none_or(|it| it.prime_meridian == 0.0);
            if is_greenwich { angles } else { format!("{angles} of the system’s own meridian") }
        } else {
            let [x, y] = self.crs.axes().names();
            format!("{} {x}, {} {y}", rounded(centre.x, 1e3), rounded(centre.y, 1e3))
        };
        let what = match &self.geometry {
            Geometry::Point { coordinates } => {
                let height = coordinates.z.map(|z| format!(", height {}", rounded(z, 1e3)));
                return format!("a point at {place}{} ({system})", height.unwrap_or_default());
            }
            Geometry::LineString { .. } => "a line".to_owned(),
            Geometry::Polygon { .. } => "an area".to_owned(),
            Geometry::MultiPoint { coordinates } => counted(coordinates.len(), "a point", "points"),
            Geometry::MultiLineString { coordinates } => counted(coordinates.len(), "a line", "lines"),
            Geometry::MultiPolygon { coordinates } => counted(coordinates.len(), "an area", "areas"),
            Geometry::GeometryCollection { geometries } => counted(geometries.len(), "a shape", "shapes"),
        };
        format!("{what} around {place} ({system})")
    }
}

fn counted(count: usize, one: &str, many: &str) -> String {
    if count == 1 { one.to_owned() } else { format!("{count} {many}") }
}

fn rounded(value: f64, scale: f64) -> f64 {
    (value * scale).round() / scale
}
