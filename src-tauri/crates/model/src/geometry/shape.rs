//! Points, lines and areas, which serialise as GeoJSON geometries. They keep their heights, and convert to geo's
//! types for anything that is computed.

use std::fmt;

use geo::{BoundingRect, Coord, LineString, Polygon, Rect};
use serde::de::{Error, IgnoredAny, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use ts_rs::TS;

/// East (or longitude), north (or latitude) and perhaps a height, whatever order the system declares.
#[derive(Clone, Copy, Debug, PartialEq, TS)]
#[ts(type = "Array<number>")]
pub struct Position {
    pub x: f64,
    pub y: f64,
    pub z: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type")]
pub enum Geometry {
    Point { coordinates: Position },
    MultiPoint { coordinates: Vec<Position> },
    LineString { coordinates: Vec<Position> },
    MultiLineString { coordinates: Vec<Vec<Position>> },
    Polygon { coordinates: Vec<Vec<Position>> },
    MultiPolygon { coordinates: Vec<Vec<Vec<Position>>> },
    GeometryCollection { geometries: Vec<Geometry> },
}

impl Position {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y, z: None }
    }

    pub fn is_finite(&self) -> bool {
        self.x.is_finite() && self.y.is_finite() && self.z.is_none_or(f64::is_finite)
    }
}

impl Geometry {
    pub fn point(x: f64, y: f64) -> Self {
        Self::Point { coordinates: Position::new(x, y) }
    }

    /// Single points, lines or areas as one geometry: a multiple of their type, or a collection if they differ.
    pub fn gathered(parts: Vec<Self>) -> Self {
        let (mut points, mut lines, mut areas) = (Vec::new(), Vec::new(), Vec::new());
        for part in &parts {
            match part {
                Self::Point { coordinates } => points.push(*coordinates),
                Self::LineString { coordinates } => lines.push(coordinates.clone()),
                Self::Polygon { coordinates } => areas.push(coordinates.clone()),
                _ => {}
            }
        }
        match parts.len() {
            all if all == points.len() => Self::MultiPoint { coordinates: points },
            all if all == lines.len() => Self::MultiLineString { coordinates: lines },
            all if all == areas.len() => Self::MultiPolygon { coordinates: areas },
            _ => Self::GeometryCollection { geometries: parts },
        }
    }

    /// The members of a multiple or a collection; any other geometry is its own only part.
    pub fn into_parts(self) -> Vec<Self> {
        match self {
            Self::MultiPoint { coordinates } => {
                coordinates.into_iter().map(|coordinates| Self::Point { coordinates }).collect()
            }
            Self::MultiLineString { coordinates } => {
                coordinates.into_iter().map(|coordinates| Self::LineString { coordinates }).collect()
            }
            Self::MultiPolygon { coordinates } => {
                coordinates.into_iter().map(|coordinates| Self::Polygon { coordinates }).collect()
            }
            Self::GeometryCollection { geometries } => geometries,
            single => vec![single],
        }
    }

    /// Every position, in order.
    pub fn positions(&self) -> Box<dyn Iterator<Item = &Position> + '_> {
        match self {
            Self::Point { coordinates } => Box::new(std::iter::once(coordinates)),
            Self::MultiPoint { coordinates } | Self::LineString { coordinates } => {
                Box::new(coordinates.iter())
            }
            Self::MultiLineString { coordinates } | Self::Polygon { coordinates } => {
                Box::new(coordinates.iter().flatten())
            }
            Self::MultiPolygon { coordinates } => Box::new(coordinates.iter().flatten().flatten()),
            Self::GeometryCollection { geometries } => Box::new(geometries.iter().flat_map(Self::positions)),
        }
    }

    pub(super) fn positions_mut(&mut self) -> Box<dyn Iterator<Item = &mut Position> + '_> {
        match self {
            Self::Point { coordinates } => Box::new(std::iter::once(coordinates)),
            Self::MultiPoint { coordinates } | Self::LineString { coordinates } => {
                Box::new(coordinates.iter_mut())
            }
            Self::MultiLineString { coordinates } | Self::Polygon { coordinates } => {
                Box::new(coordinates.iter_mut().flatten())
            }
            Self::MultiPolygon { coordinates } => Box::new(coordinates.iter_mut().flatten().flatten()),
            Self::GeometryCollection { geometries } => {
                Box::new(geometries.iter_mut().flat_map(Self::positions_mut))
            }
        }
    }

    /// For degrees: the same place, moved by whole turns of the globe to lie nearest to a longitude.
    pub fn nearest_to_longitude(mut self, longitude: f64) -> Self {
        let turns = self.centre().map_or(0.0, |centre| (longitude - centre.x) / 360.0);
        // A place on the 180th meridian itself stays as it is.
        let by = 360.0 * turns.round_ties_even();
        self.positions_mut().for_each(|at| at.x += by);
        self
    }

    /// `None` when the geometry is empty.
    pub fn bounding_rect(&self) -> Option<Rect> {
        self.positions().copied().collect::<LineString>().bounding_rect()
    }

    /// The same as west, south, east and north.
    pub fn bounds(&self) -> Option<[f64; 4]> {
        self.bounding_rect().map(|rect| [rect.min().x, rect.min().y, rect.max().x, rect.max().y])
    }

    /// The middle of the bounds.
    pub fn centre(&self) -> Option<Position> {
        self.bounding_rect().map(|rect| Position::new(rect.center().x, rect.center().y))
    }
}

impl From<Position> for Coord {
    fn from(Position { x, y, .. }: Position) -> Self {
        Self { x, y }
    }
}

/// Heights are dropped, and rings are closed.
impl From<&Geometry> for geo::Geometry {
    fn from(geometry: &Geometry) -> Self {
        let line = |line: &Vec<Position>| line.iter().copied().collect::<LineString>();
        let area = |rings: &Vec<Vec<Position>>| {
            let mut rings = rings.iter().map(line);
            Polygon::new(rings.next().unwrap_or_else(LineString::empty), rings.collect())
        };
        match geometry {
            Geometry::Point { coordinates } => Self::Point(Coord::from(*coordinates).into()),
            Geometry::MultiPoint { coordinates } => Self::MultiPoint(line(coordinates).points().collect()),
            Geometry::LineString { coordinates } => Self::LineString(line(coordinates)),
            Geometry::MultiLineString { coordinates } => {
                Self::MultiLineString(coordinates.iter().map(line).collect())
            }
            Geometry::Polygon { coordinates } => Self::Polygon(area(coordinates)),
            Geometry::MultiPolygon { coordinates } => {
                Self::MultiPolygon(coordinates.iter().map(area).collect())
            }
            Geometry::GeometryCollection { geometries } => {
                Self::GeometryCollection(geometries.iter().map(Self::from).collect())
            }
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.x, self.y)?;
        self.z.map_or(Ok(()), |z| write!(f, " {z}"))
    }
}

impl Serialize for Position {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.z {
            Some(z) => [self.x, self.y, z].serialize(serializer),
            None => [self.x, self.y].serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Position {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(PositionVisitor)
    }
}

struct PositionVisitor;

impl<'de> Visitor<'de> for PositionVisitor {
    type Value = Position;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("two or three coordinates")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut numbers: A) -> Result<Position, A::Error> {
        let x = numbers.next_element()?.ok_or_else(|| A::Error::invalid_length(0, &self))?;
        let y = numbers.next_element()?.ok_or_else(|| A::Error::invalid_length(1, &self))?;
        let z = numbers.next_element::<Option<f64>>()?.flatten();
        while numbers.next_element::<IgnoredAny>()?.is_some() {}
        Ok(Position { x, y, z })
    }
}
