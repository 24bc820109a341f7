//! Whether a system's units are true metres, and which system to work in if they are not.

use geo::{BoundingRect, MultiPoint, Rect};
use sherd_analysis::landscape::Point;
use sherd_model::geometry::{Axes, Crs, Geometry, Location};

use crate::{Error, Result};

/// A system whose scale is nearer to 1 than this is taken as it is.
const TOLERANCE: f64 = 0.01;
const SEMI_MAJOR_AXIS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_99;

pub fn parse_crs(text: Option<&str>) -> Result<Option<Crs>> {
    let given = text.filter(|text| !text.trim().is_empty()).map(str::parse::<Crs>);
    given.transpose().map_err(|why| Error::refused(format!("{why}.")))
}

pub fn moved([x, y]: Point, from: &Crs, to: &Crs) -> Option<Point> {
    if from == to {
        return Some([x, y]);
    }
    let point = Location { text: String::new(), crs: from.clone(), geometry: Geometry::point(x, y) };
    point.transformed(to).ok()?.geometry.centre().map(|at| [at.x, at.y])
}

/// The bounds of a rectangle after it is transformed to another system.
pub fn moved_bounds(bounds: Rect, from: &Crs, to: &Crs) -> Option<Rect> {
    let node = |at: u8| {
        let [across, up] = [at % 9, at / 9].map(|step| f64::from(step) / 8.0);
        moved([bounds.min().x + bounds.width() * across, bounds.min().y + bounds.height() * up], from, to)
    };
    MultiPoint::from_iter((0..81).filter_map(node)).bounding_rect()
}

/// The bounds of several rectangles together.
pub fn united(boxes: impl IntoIterator<Item = Rect>) -> Option<Rect> {
    MultiPoint::from_iter(boxes.into_iter().flat_map(|one| [one.min(), one.max()])).bounding_rect()
}

/// The length of a degree of longitude and of latitude.
pub(crate) fn metres_per_degree(latitude: f64) -> [f64; 2] {
    let (sin, cos) = latitude.to_radians().sin_cos();
    let flattened = 1.0 - ECCENTRICITY_SQUARED * sin * sin;
    [cos / flattened.sqrt(), (1.0 - ECCENTRICITY_SQUARED) / flattened.powf(1.5)]
        .map(|radius| (radius * SEMI_MAJOR_AXIS).to_radians())
}

/// The metres on the ground to a unit of each axis at a point, unless they are 1 or cannot be known. Degrees, feet and
/// Mercator's stretched metres all show up here. So do axes that run south or west, since a map on them would
/// not have north at the top.
pub fn distortion(crs: &Crs, at: Point) -> Option<[f64; 2]> {
    if crs.is_geographic() {
        let unit = crs.degrees_per_unit();
        return Some(metres_per_degree(at[1] * unit).map(|metres| metres * unit));
    }
    let here = moved(at, crs, &Crs::WGS84)?;
    let along = |step: Point| {
        let (next, [east, north]) =
            (moved([at[0] + step[0], at[1] + step[1]], crs, &Crs::WGS84)?, metres_per_degree(here[1]));
        Some((turned(next[0] - here[0]) * east).hypot((next[1] - here[1]) * north))
    };
    let scales = [along([1.0, 0.0])?, along([0.0, 1.0])?];
    // At a pole the degrees say nothing.
    let is_stretched = here[1].abs() < 89.9 && scales.iter().any(|scale| (scale - 1.0).abs() > TOLERANCE);
    is_stretched.then_some(scales).or((crs.axes() != Axes::EastNorth).then_some([1.0; 2]))
}

fn turned(degrees: f64) -> f64 {
    (degrees + 180.0).rem_euclid(360.0) - 180.0
}

/// A system in metres for some longitudes and latitudes: their UTM zone if they fit one, and otherwise Lambert's
/// equal-area projection round their middle, in which a density is true everywhere.
pub fn system_for(places: &[Point]) -> Crs {
    let (mut x, mut y, mut z) = (0.0, 0.0, 0.0);
    for [(sin_east, cos_east), (sin_north, cos_north)] in
        places.iter().map(|at| at.map(|angle| angle.to_radians().sin_cos()))
    {
        (x, y, z) = (x + cos_north * cos_east, y + cos_north * sin_east, z + sin_north);
    }
    let [longitude, latitude] = [y.atan2(x), z.atan2(x.hypot(y))].map(f64::to_degrees);
    let zone = (((longitude + 180.0) / 6.0) as u32).min(59) + 1;
    let meridian = f64::from(zone) * 6.0 - 183.0;
    if places.iter().all(|[x, y]| turned(x - meridian).abs() < 4.0 && y.abs() < 80.0) {
        return Crs::Epsg(if latitude < 0.0 { 32700 } else { 32600 } + zone);
    }
    Crs::Proj(format!(
        "+proj=laea +lat_0={latitude:.1} +lon_0={longitude:.1} +x_0=0 +y_0=0 +datum=WGS84 +units=m"
    ))
}

pub fn name_of(crs: &Crs) -> String {
    let method = crs.proj_string().and_then(|definition| definition.split_whitespace().next());
    match (crs, method) {
        (Crs::Epsg(_), _) => format!("{} ({crs})", crs.name()),
        (Crs::Proj(_), Some("+proj=laea")) => "Lambert’s azimuthal equal-area projection".into(),
        (Crs::Proj(_), Some("+proj=tmerc" | "+proj=utm")) => "a transverse Mercator projection".into(),
        (Crs::Proj(_), _) => "a system with no EPSG code".into(),
        (Crs::Local(_), _) => "a local grid".into(),
    }
}
