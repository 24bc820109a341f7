//! Coordinate systems, and the names by which people and files call them.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Dialect, EpsgSystem};

/// A coordinate system. It is stored as its text: `EPSG:27700`, `+proj=…`, `local`, or for a site grid
/// that is tied down, `local EPSG:27700 464000 162400 12.5`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(into = "String", try_from = "String")]
#[ts(type = "string")]
pub enum Crs {
    Epsg(u32),
    /// A system with no EPSG code, as a PROJ string.
    Proj(String),
    /// A site grid in metres.
    Local(Option<GridTie>),
}

/// Where a site grid lies in a projected EPSG system.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GridTie {
    pub epsg: u32,
    /// The coordinates of the site grid's 0,0.
    pub east: f64,
    pub north: f64,
    /// The bearing of site north, in degrees clockwise from the system's grid north.
    pub rotation: f64,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "\"{0}\" is not a coordinate system that Sherd knows; give an EPSG code such as EPSG:27700, \"local\" for \
     a site grid, or \"local EPSG:N EAST NORTH ROTATION\" for a site grid tied to a projected system"
)]
pub struct UnknownCrs(pub String);

/// Which way x and y run. They come in the order of GIS files, which is east first even where EPSG has north first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axes {
    EastNorth,
    /// As in southern Africa.
    WestSouth,
    /// As in Křovák's projection.
    SouthWest,
    WestNorth,
    NorthWest,
}

impl Axes {
    /// From east and north to x and y.
    pub(super) fn turn(self, [east, north]: [f64; 2]) -> [f64; 2] {
        match self {
            Self::EastNorth => [east, north],
            Self::WestSouth => [-east, -north],
            Self::SouthWest => [-north, -east],
            Self::WestNorth => [-east, north],
            Self::NorthWest => [north, -east],
        }
    }

    /// From x and y to east and north.
    pub(super) fn turn_back(self, [x, y]: [f64; 2]) -> [f64; 2] {
        if self == Self::NorthWest { [-y, x] } else { self.turn([x, y]) }
    }

    pub fn names(self) -> [&'static str; 2] {
        match self {
            Self::EastNorth => ["east", "north"],
            Self::WestSouth => ["west", "south"],
            Self::SouthWest => ["south", "west"],
            Self::WestNorth => ["west", "north"],
            Self::NorthWest => ["north", "west"],
        }
    }
}

impl Crs {
    pub const WGS84: Self = Self::Epsg(4326);

    /// Its own code, or for a tied site grid that of the system it is tied to.
    pub(super) fn epsg_code(&self) -> Option<u32> {
        match self {
            Self::Epsg(code) | Self::Local(Some(GridTie { epsg: code, .. })) => Some(*code),
            _ => None,
        }
    }

    /// What EPSG says of it, or of the system that it is tied to.
    pub fn registered(&self) -> Option<&'static EpsgSystem> {
        EpsgSystem::of(self.epsg_code()?)
    }

    /// Whether coordinates are longitude and latitude.
    pub fn is_geographic(&self) -> bool {
        match self {
            Self::Local(_) => false,
            Self::Epsg(4326) => true,
            Self::Epsg(_) => self.registered().is_some_and(|system| system.is_geographic),
            Self::Proj(definition) => {
                ["+proj=longlat", "+proj=latlong"].iter().any(|name| definition.contains(name))
            }
        }
    }

    /// Degrees to a unit of longitude and latitude: 1, unless the system counts in grads.
    pub fn degrees_per_unit(&self) -> f64 {
        let other = Some(self).filter(|crs| **crs != Self::WGS84).and_then(Self::registered);
        other.filter(|system| system.is_geographic).map_or(1.0, |system| system.unit)
    }

    pub fn axes(&self) -> Axes {
        let letters = match self {
            Self::Epsg(_) => self.registered().map(|system| system.axes),
            Self::Proj(definition) => definition.split_once("+axis=").and_then(|(_, rest)| rest.get(..2)),
            Self::Local(_) => None,
        };
        match letters {
            Some("ws") => Axes::WestSouth,
            Some("sw") => Axes::SouthWest,
            Some("wn") => Axes::WestNorth,
            Some("nw") => Axes::NorthWest,
            _ => Axes::EastNorth,
        }
    }

    /// The name for people, such as "OSGB36 / British National Grid".
    pub fn name(&self) -> String {
        match self {
            Self::Local(_) => "site grid".to_owned(),
            Self::Epsg(4326) => "WGS 84".to_owned(),
            _ => self.registered().map_or_else(|| self.to_string(), |system| system.name.to_owned()),
        }
    }

    /// The definition of an EPSG system as OGC well-known text, where Sherd has it.
    pub fn wkt(&self) -> Option<&'static str> {
        self.registered().filter(|_| matches!(self, Self::Epsg(_)))?.wkt(Dialect::Ogc)
    }

    /// The definition as a PROJ string; for a tied site grid, that of the system it is tied to.
    pub fn proj_string(&self) -> Option<&str> {
        match self {
            Self::Proj(definition) => Some(definition),
            _ => self.registered()?.proj_string(),
        }
    }

    fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        if text.starts_with("+proj=") && !text.contains([';', '(', ')']) {
            return proj4rs::Proj::from_proj_string(text).is_ok().then(|| Self::Proj(text.to_owned()));
        }
        let lower = text.to_lowercase();
        match lower.split_whitespace().collect::<Vec<_>>()[..] {
            ["local"] | ["local" | "site", "grid"] => Some(Self::Local(None)),
            ["wgs84" | "wgs-84"] | ["wgs", "84"] => Some(Self::WGS84),
            ["local", system, east, north, rotation] => {
                let number = |word: &str| word.parse().ok().filter(|value: &f64| value.is_finite());
                let tie = GridTie {
                    epsg: epsg_code(system)?,
                    east: number(east)?,
                    north: number(north)?,
                    rotation: number(rotation)?,
                };
                (!Self::Epsg(tie.epsg).is_geographic()).then_some(Self::Local(Some(tie)))
            }
            _ if lower.ends_with("crs84") => Some(Self::WGS84),
            _ => epsg_code(&lower).map(Self::Epsg),
        }
    }
}

/// Reads `27700`, `epsg:27700`, `srid=27700`, and the OGC's URN and URL forms.
fn epsg_code(lower: &str) -> Option<u32> {
    let authority = lower.trim_end_matches(|c: char| c.is_ascii_digit());
    let named = ["epsg", "srid"].contains(&authority.trim_end_matches([':', '=', ' ']))
        || (authority.starts_with("urn:") || authority.starts_with("http")) && authority.contains("epsg");
    let code = match lower[authority.len()..].parse().ok().filter(|_| named || authority.is_empty())? {
        900_913 | 102_100 => 3857,
        code => code,
    };
    EpsgSystem::of(code).map(|_| code)
}

impl Default for Crs {
    fn default() -> Self {
        Self::WGS84
    }
}

impl FromStr for Crs {
    type Err = UnknownCrs;

    fn from_str(text: &str) -> Result<Self, UnknownCrs> {
        Self::parse(text).ok_or_else(|| UnknownCrs(text.to_owned()))
    }
}

impl fmt::Display for Crs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Epsg(code) => write!(f, "EPSG:{code}"),
            Self::Proj(definition) => f.write_str(definition),
            Self::Local(None) => f.write_str("local"),
            Self::Local(Some(GridTie { epsg, east, north, rotation })) => {
                write!(f, "local EPSG:{epsg} {east} {north} {rotation}")
            }
        }
    }
}

impl From<Crs> for String {
    fn from(crs: Crs) -> Self {
        crs.to_string()
    }
}

impl TryFrom<String> for Crs {
    type Error = UnknownCrs;

    /// A stored code stays readable even if this version has no definition of it.
    fn try_from(text: String) -> Result<Self, UnknownCrs> {
        match text.strip_prefix("EPSG:").and_then(|code| code.parse().ok()) {
            Some(code) => Ok(Self::Epsg(code)),
            None => text.parse(),
        }
    }
}
