//! Reads a typed location.

use super::{Crs, Geometry, Location, Position, UnknownCrs, degrees, doubt, well_known_text};

/// Why some words could not be read as a location.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum UnreadLocation {
    #[error(
        "write latitude and longitude (51.357, -1.082 or 51°21.4'N 1°04.9'W), east and \
         north in the project's system, or WKT"
    )]
    NotCoordinates,
    #[error("its WKT is damaged or empty")]
    BrokenWkt,
    #[error(
        "a latitude is at most 90 and a longitude at most 180; if these are grid coordinates, name their \
         system, as in \"464000 162400 (EPSG:27700)\""
    )]
    NotDegrees,
    #[error(transparent)]
    UnknownCrs(#[from] UnknownCrs),
}

/// Reads degrees (latitude first, unless hemispheres say otherwise), east and north with an optional height,
/// or WKT. A system may stand in front (`EPSG:27700; …`) or behind (`… (EPSG:27700)`); otherwise it is the
/// project's, and is added to the location's text.
pub fn read_location(text: &str, project: &Crs) -> Result<Location, UnreadLocation> {
    let text = text.trim();
    let (words, named) = split_system(text)?;
    let (geometry, crs, needs_system) = if well_known_text::looks_like_wkt(words) {
        let geometry = well_known_text::read(words).ok_or(UnreadLocation::BrokenWkt)?;
        (geometry, named.clone().unwrap_or_else(|| project.clone()), true)
    } else {
        read_point(&words.replace(['−', '–'], "-"), named.as_ref(), project)?
    };
    let text = match (needs_system && named.is_none(), &crs) {
        (false, _) => text.to_owned(),
        (true, &Crs::WGS84) => format!("{text} (WGS 84)"),
        (true, crs) => format!("{text} ({crs})"),
    };
    Ok(Location { text, crs, geometry })
}

fn split_system(text: &str) -> Result<(&str, Option<Crs>), UnknownCrs> {
    let names_system = |words: &str| {
        let lower = words.trim_start().chars().take(5).collect::<String>().to_lowercase();
        ["epsg", "esri", "srid", "local", "site", "wgs", "+proj", "urn:"]
            .iter()
            .any(|name| lower.starts_with(name))
    };
    let before =
        text.split_once(';').or_else(|| text.split_once(' ').filter(|(first, _)| first.contains(':')));
    let behind = text.strip_suffix(')').and_then(|open| open.rsplit_once('('));
    match (before, behind) {
        (Some((system, words)), _) if names_system(system) => Ok((words.trim(), Some(system.parse()?))),
        (_, Some((words, system))) if names_system(system) => Ok((words.trim(), Some(system.parse()?))),
        _ => Ok((text, None)),
    }
}

/// The point, its system, and whether the words alone leave the system open.
fn read_point(
    words: &str,
    named: Option<&Crs>,
    project: &Crs,
) -> Result<(Geometry, Crs, bool), UnreadLocation> {
    let system = named.unwrap_or(project);
    let in_degrees = |x: f64, y: f64| x.abs() <= 180.0 && y.abs() <= 90.0;
    let unit = system.degrees_per_unit();
    let point = |coordinates| Geometry::Point { coordinates };
    if let Some((x, y)) = degrees::read_pair(words).or_else(|| degrees::read_pair(&decimal_points(words))) {
        // "1005 E 2010 N" is how surveyors write a grid.
        let lettered_grid = !system.is_geographic()
            && !words.contains(['°', 'º', '˚', '\'', '′'])
            && words
                .split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',')
                .filter(|n| !n.is_empty())
                .count()
                == 2
            && (named.is_some() || matches!(system, Crs::Local(_)) || !in_degrees(x, y));
        if lettered_grid {
            let [x, y] = system.axes().turn([x, y]);
            return Ok((Geometry::point(x, y), system.clone(), true));
        }
        if !in_degrees(x, y) || named.is_some_and(|named| !named.is_geographic()) {
            return Err(UnreadLocation::NotDegrees);
        }
        let has_degree_sign = words.contains(['°', 'º', '˚']);
        // Degrees are degrees also in a system that counts in grads.
        let unit =
            if named.is_some() && words.contains(['°', 'º', '˚', '\'', '′']) { unit } else { 1.0 };
        return Ok((
            Geometry::point(x / unit, y / unit),
            named.cloned().unwrap_or(Crs::WGS84),
            !has_degree_sign,
        ));
    }
    let given = plain_numbers(words).ok_or(UnreadLocation::NotCoordinates)?;
    let as_degrees = Position { x: given.y, y: given.x, z: given.z };
    let fits_degrees = in_degrees(as_degrees.x * unit, as_degrees.y * unit);
    if system.is_geographic() {
        return if fits_degrees {
            Ok((point(as_degrees), system.clone(), true))
        } else {
            Err(UnreadLocation::NotDegrees)
        };
    }
    if named.is_none() && fits_degrees && doubt::too_near_origin(given, system) {
        return Ok((point(as_degrees), Crs::WGS84, true));
    }
    Ok((point(given), system.clone(), true))
}

/// Where spaces or a semicolon part the numbers, a comma between figures is a decimal comma.
fn decimal_points(words: &str) -> String {
    if words.contains('.') || !words.contains([' ', ';', '\t', '/']) {
        return words.to_owned();
    }
    let letters: Vec<char> = words.chars().collect();
    let figure = |at: Option<usize>| at.and_then(|at| letters.get(at)).is_some_and(char::is_ascii_digit);
    let between_figures = |at: usize| figure(at.checked_sub(1)) && figure(Some(at + 1));
    letters.iter().enumerate().map(|(at, &c)| if c == ',' && between_figures(at) { '.' } else { c }).collect()
}

fn plain_numbers(words: &str) -> Option<Position> {
    let numbers: Option<Vec<f64>> = decimal_points(words.trim_matches(['(', ')', '[', ']']))
        .split([' ', ',', ';', '\t', '/'])
        .filter(|word| !word.is_empty())
        .map(|word| word.parse().ok().filter(|value: &f64| value.is_finite()))
        .collect();
    match numbers?[..] {
        [x, y] => Some(Position::new(x, y)),
        [x, y, z] => Some(Position { x, y, z: Some(z) }),
        _ => None,
    }
}
