//! Points, lines and areas from a GIS file, or from a table with coordinates.

use std::{ops::ControlFlow, path::Path};

use serde::{Deserialize, Serialize};
use sherd_formats::{DeclaredCrs, FormatError, ReadOptions, Row, Table, plain_name};
use sherd_model::{
    geometry::{Crs, Geometry, Location, read_degrees, read_location},
    reading::read_number,
    text::listed,
};

use super::raster::unreadable;
use crate::{Error, Progress, Result, cache::Cacheable};

/// Each coordinate, with the plain names of the headers that stand for it, the likeliest first.
pub const COORDINATE_HEADERS: [(&str, &str); 4] = [
    (
        "longitude",
        "longitude,lon,long,lng,longitudenumber,decimallongitude,reprlong,langengrad,laengengrad,longitudine,longitud,lengtegraad",
    ),
    (
        "latitude",
        "latitude,lat,latitudenumber,decimallatitude,reprlat,breitengrad,latitudine,latitud,breedtegraad",
    ),
    ("x", "easting,eastings,east,x,xcoord,xcoordinate,coordx,pointx,rechtswert,ostwert,ost,est,este,oost"),
    ("y", "northing,northings,north,y,ycoord,ycoordinate,coordy,pointy,hochwert,nordwert,nord,norte,noord"),
];

fn coordinate_named(header: &str) -> Option<&'static str> {
    let plain = plain_name(header);
    COORDINATE_HEADERS
        .iter()
        .find(|(_, names)| names.split(',').any(|name| name == plain))
        .map(|(part, _)| *part)
}

/// One for each layer or sheet of the file.
#[derive(Serialize, Deserialize)]
pub struct FeatureTable {
    pub crs: Crs,
    pub columns: Vec<String>,
    pub rows: Vec<(Vec<String>, Geometry)>,
}

pub struct Features {
    pub key: String,
    pub tables: Vec<FeatureTable>,
    pub notes: Vec<String>,
}

impl Cacheable for Features {
    fn bytes(&self) -> usize {
        self.count() * 400
    }
}

/// Which of a table's columns hold the coordinates.
enum Source {
    Geometry,
    Degrees([usize; 2]),
    /// With their decimal mark.
    Grid([usize; 2], Option<char>),
    /// Well-known text, or a location as Sherd writes it.
    Text(usize),
}

/// The decimal mark that a number shows beyond doubt: not "1.200" or "1,200".
pub fn decimal_mark(cell: &str) -> Option<char> {
    let (at, mark) = cell.char_indices().rfind(|(_, mark)| ['.', ','].contains(mark))?;
    let (whole, decimals) = (cell[..at].trim_start_matches([' ', '-', '+']), cell[at + 1..].trim_end());
    let is_number =
        !decimals.is_empty() && decimals.bytes().all(|digit| digit.is_ascii_digit()) && !whole.contains(mark);
    (is_number && (decimals.len() != 3 || whole.len() > 3 || whole == "0")).then_some(mark)
}

/// Reads a coordinate with the decimal mark that the rest of its column uses.
pub fn number_in(cell: &str, mark: Option<char>) -> Option<f64> {
    let plain = match (mark, decimal_mark(cell)) {
        (Some(','), None | Some(',')) => cell.replace('.', "").replace(',', "."),
        (Some('.'), None) => cell.replace(',', ""),
        _ => return read_number(cell, "").ok(),
    };
    read_number(&plain, "").ok()
}

fn mark_of(table: &Table, columns: [usize; 2]) -> Option<char> {
    let mut mark = None;
    let look = |row: &Row| {
        mark = columns.iter().find_map(|at| decimal_mark(row.cell(*at)));
        Ok::<_, FormatError>(if mark.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    };
    // A fault in the file is reported when its rows are read.
    table.for_each_row(look).ok();
    mark
}

impl Source {
    fn of(table: &Table) -> Option<Self> {
        let column = |part: &str| table.columns.iter().position(|name| coordinate_named(name) == Some(part));
        let pair = |east, north| Some([column(east)?, column(north)?]);
        let is_text =
            |name: &String| ["wkt", "geometry", "geom", "thegeom", "location"].contains(&&*plain_name(name));
        (table.crs.as_ref().map(|_| Self::Geometry))
            .or_else(|| pair("longitude", "latitude").map(Self::Degrees))
            .or_else(|| pair("x", "y").map(|columns| Self::Grid(columns, mark_of(table, columns))))
            .or_else(|| table.columns.iter().position(is_text).map(Self::Text))
    }

    fn read(&self, row: &Row, crs: &Crs) -> Option<Geometry> {
        let angle =
            |at: usize| row.cell(at).trim().parse().ok().or_else(|| Some(read_degrees(row.cell(at))?.0));
        let geometry = match *self {
            Self::Geometry => row.geometry.clone()?.ok()?,
            Self::Degrees([x, y]) => Geometry::point(angle(x)?, angle(y)?),
            Self::Grid([x, y], mark) => {
                Geometry::point(number_in(row.cell(x), mark)?, number_in(row.cell(y), mark)?)
            }
            Self::Text(at) => read_location(row.cell(at), crs).ok()?.transformed(crs).ok()?.geometry,
        };
        let is_sound = geometry.positions().next().is_some()
            && geometry.positions().all(|at| at.x.abs() < 1e12 && at.y.abs() < 1e12);
        is_sound.then_some(geometry)
    }
}

/// Small numbers are degrees only if they have more decimals than a survey in metres would.
fn looks_like_degrees(rows: &[(Vec<String>, Geometry)]) -> bool {
    let positions = || rows.iter().flat_map(|(_, geometry)| geometry.positions());
    let is_fine = |value: f64| (value * 1000.0 - (value * 1000.0).round()).abs() > 1e-6;
    positions().all(|at| at.x.abs() <= 180.0 && at.y.abs() <= 90.0)
        && 2 * positions().filter(|at| is_fine(at.x) && is_fine(at.y)).count() > positions().count()
}

/// The system of the first location that names one.
fn system_in_text(table: &Table, column: usize) -> Result<Option<Crs>, FormatError> {
    let mut found = None;
    table.for_each_row(|row| {
        let read: Option<Location> = read_location(row.cell(column), &Crs::Local(None)).ok();
        found = read.as_ref().map(|location| location.crs.clone()).filter(|crs| *crs != Crs::Local(None));
        Ok::<_, FormatError>(if read.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;
    Ok(found)
}

impl Features {
    pub fn count(&self) -> usize {
        self.tables.iter().map(|table| table.rows.len()).sum()
    }

    pub fn read(key: String, path: &Path, given: Option<&Crs>, progress: &Progress) -> Result<Self> {
        progress.stage("Reading the features", 0)?;
        let options = ReadOptions {
            is_known_header: |name| coordinate_named(name).is_some(),
            ..ReadOptions::default()
        };
        let contents = sherd_formats::open(path, &options).map_err(unreadable(path))?;
        let mut features = Self {
            key,
            tables: Vec::new(),
            notes: contents.notes.into_iter().map(|note| note.message).collect(),
        };
        for table in &contents.tables {
            if let Some(source) = Source::of(table) {
                features.add(path, table, &source, given)?;
            }
        }
        if features.count() == 0 {
            return Err(Error::file("use", path, "it has no points, lines or areas").with_details(features.notes).with_hint(
                "Give GeoJSON, a shapefile, a GeoPackage, or a table with columns x and y, longitude and latitude, or wkt.",
            ));
        }
        Ok(features)
    }

    fn add(&mut self, path: &Path, table: &Table, source: &Source, given: Option<&Crs>) -> Result<()> {
        let known = match (given, &table.crs, source) {
            (Some(crs), ..) | (_, Some(DeclaredCrs::Known(crs)), _) => Some(crs.clone()),
            (_, Some(DeclaredCrs::Unknown(name)), _) => {
                let cause = match name.is_empty() {
                    true => "it does not name its coordinate system".to_owned(),
                    false => format!("its coordinate system “{name}” is not recognised"),
                };
                return Err(Error::file("use", path, cause)
                    .with_hint("Give it as an EPSG code, or “local” for a site grid (--crs)."));
            }
            (.., Source::Degrees(_)) => Some(Crs::WGS84),
            (.., Source::Text(column)) => system_in_text(table, *column).map_err(unreadable(path))?,
            _ => None,
        };
        let (mut rows, mut unread) = (Vec::new(), Vec::new());
        let read = |row: &Row| {
            match source.read(row, known.as_ref().unwrap_or(&Crs::Local(None))) {
                Some(geometry) => rows.push((row.cells.clone(), geometry)),
                None => unread.push(row.number.to_string()),
            }
            Ok(ControlFlow::Continue(()))
        };
        table.for_each_row(read).map_err(unreadable(path))?;
        if !unread.is_empty() {
            self.notes.push(format!(
                "Rows left out, having no coordinates that can be read: {}.",
                listed(&unread, 8)
            ));
        }
        let crs = known.unwrap_or_else(|| {
            let (crs, words) = match looks_like_degrees(&rows) {
                true => (Crs::WGS84, "longitude and latitude"),
                false => (Crs::Local(None), "metres on a local grid"),
            };
            self.notes.push(format!(
                "The coordinates are taken as {words}. If they are in another system, name it (--crs)."
            ));
            crs
        });
        self.tables.push(FeatureTable { crs, columns: table.columns.clone(), rows });
        Ok(())
    }
}
