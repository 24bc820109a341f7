//! Geometries as well-known text (WKT).

use std::fmt::Write;
use std::str::FromStr;

use wkt::Wkt;
use wkt::types::{Coord, LineString, Polygon};

use super::{Geometry, Position};

/// The parser recurses, so deeper brackets are refused before it starts.
const DEEPEST: i32 = 24;

pub(super) fn looks_like_wkt(text: &str) -> bool {
    let start = text.chars().take(10).collect::<String>().to_uppercase();
    ["POINT", "LINESTRING", "POLYGON", "MULTI", "GEOMETRY"].iter().any(|word| start.starts_with(word))
}

pub(super) fn read(text: &str) -> Option<Geometry> {
    let mut depth = 0;
    for (at, bracket) in text.match_indices(['(', ')']) {
        depth += if bracket == "(" { 1 } else { -1 };
        if depth > DEEPEST || (depth <= 0 && at + 1 != text.len()) {
            return None;
        }
    }
    // Many programs write heights without the Z that the standard asks for.
    let wkt = Wkt::from_str(text).or_else(|_| Wkt::from_str(&text.replacen('(', " Z (", 1))).ok()?;
    convert(&wkt).filter(|geometry| {
        geometry.positions().next().is_some() && geometry.positions().all(Position::is_finite)
    })
}

fn convert(wkt: &Wkt<f64>) -> Option<Geometry> {
    let position = |coord: &Coord<f64>| Position { x: coord.x, y: coord.y, z: coord.z };
    let line = |line: &LineString<f64>| line.coords().iter().map(position).collect::<Vec<_>>();
    let area = |area: &Polygon<f64>| area.rings().iter().map(line).collect::<Vec<_>>();
    Some(match wkt {
        Wkt::Point(point) => Geometry::Point { coordinates: position(point.coord()?) },
        Wkt::LineString(one) => Geometry::LineString { coordinates: line(one) },
        Wkt::Polygon(one) => Geometry::Polygon { coordinates: area(one) },
        Wkt::MultiPoint(many) => Geometry::MultiPoint {
            coordinates: many.points().iter().filter_map(|point| point.coord()).map(position).collect(),
        },
        Wkt::MultiLineString(many) => {
            Geometry::MultiLineString { coordinates: many.line_strings().iter().map(line).collect() }
        }
        Wkt::MultiPolygon(many) => {
            Geometry::MultiPolygon { coordinates: many.polygons().iter().map(area).collect() }
        }
        Wkt::GeometryCollection(many) => Geometry::GeometryCollection {
            geometries: many.geometries().iter().map(convert).collect::<Option<_>>()?,
        },
    })
}

impl Geometry {
    /// Well-known text, with each coordinate in the fewest figures that read back exactly.
    pub fn to_wkt(&self) -> String {
        let mut text = String::new();
        self.write_wkt(&mut text);
        text
    }

    fn write_wkt(&self, out: &mut String) {
        let heights = self.positions().any(|at| at.z.is_some());
        let position = |at: &Position, out: &mut String| {
            let _ = write!(out, "{}", Position { z: heights.then(|| at.z.unwrap_or(0.0)), ..*at });
        };
        let line = |line: &Vec<Position>, out: &mut String| list(line, out, position);
        let area = |rings: &Vec<Vec<Position>>, out: &mut String| list(rings, out, line);
        let point = |at: &Position, out: &mut String| list(&[*at], out, position);
        out.push_str(match self {
            Self::Point { .. } => "POINT",
            Self::MultiPoint { .. } => "MULTIPOINT",
            Self::LineString { .. } => "LINESTRING",
            Self::MultiLineString { .. } => "MULTILINESTRING",
            Self::Polygon { .. } => "POLYGON",
            Self::MultiPolygon { .. } => "MULTIPOLYGON",
            Self::GeometryCollection { .. } => "GEOMETRYCOLLECTION",
        });
        let collection = matches!(self, Self::GeometryCollection { .. });
        out.push_str(if heights && !collection { " Z " } else { " " });
        match self {
            Self::Point { coordinates } => point(coordinates, out),
            Self::MultiPoint { coordinates } => list(coordinates, out, point),
            Self::LineString { coordinates } => line(coordinates, out),
            Self::MultiLineString { coordinates } | Self::Polygon { coordinates } => area(coordinates, out),
            Self::MultiPolygon { coordinates } => list(coordinates, out, area),
            Self::GeometryCollection { geometries } => list(geometries, out, Self::write_wkt),
        }
    }
}

fn list<T>(items: &[T], out: &mut String, write: impl Fn(&T, &mut String)) {
    for (index, item) in items.iter().enumerate() {
        out.push_str(if index == 0 { "(" } else { ", " });
        write(item, out);
    }
    out.push_str(if items.is_empty() { "EMPTY" } else { ")" });
}
