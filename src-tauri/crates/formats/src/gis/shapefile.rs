//! Shapefiles, zipped or lying beside their `.dbf` and `.prj`.

use std::io::Cursor;
use std::path::Path;

use geo::{Area, Contains};
use shapefile::{Point, PointM, PointZ, PolygonRing, Shape, ShapeReader};
use sherd_model::geometry::{Geometry, Position};

use super::{dbf, enclosed_by, prj};
use crate::error::contained;
use crate::zipped::Zipped;
use crate::{Contents, DeclaredCrs, FormatError, Note, ReadOptions, Result, Row, Table, encoding, limits};

fn damaged(error: impl std::fmt::Display) -> FormatError {
    FormatError::damaged("shapefile", error)
}

pub(crate) fn read_zipped(zipped: &mut Zipped, options: &ReadOptions, contents: &mut Contents) -> Result<()> {
    let shapes = zipped.names.iter().filter(|name| name.to_ascii_lowercase().ends_with(".shp"));
    let stems: Vec<String> = shapes.map(|name| name[..name.len() - 4].to_owned()).collect();
    let short = |stem: &str| stem.rsplit(['/', '\\']).next().unwrap_or(stem).to_owned();
    let is_clear = |stem: &str| stems.iter().filter(|other| short(other) == short(stem)).count() == 1;
    let layers: Vec<String> =
        stems.iter().map(|stem| if is_clear(stem) { short(stem) } else { stem.clone() }).collect();
    let chosen = options.chosen(&layers)?;
    for (stem, layer) in stems.iter().zip(&layers).filter(|(_, layer)| chosen.contains(layer)) {
        let table = read(
            layer,
            |extension| zipped.read(&format!("{stem}.{extension}")),
            options,
            &mut contents.notes,
        )?;
        contents.tables.push(table);
    }
    contents.sheets = layers;
    Ok(())
}

pub(crate) fn read_loose(path: &Path, options: &ReadOptions, contents: &mut Contents) -> Result<()> {
    let beside = |extension: &str| {
        let candidates =
            [extension.to_owned(), extension.to_uppercase()].map(|extension| path.with_extension(extension));
        candidates.iter().find(|file| file.is_file()).map(|file| crate::open::read_whole(file)).transpose()
    };
    let table = read("", beside, options, &mut contents.notes)?;
    contents.tables.push(table);
    Ok(())
}

/// `part` gives the file with an extension.
fn read(
    name: &str,
    mut part: impl FnMut(&str) -> Result<Option<Vec<u8>>>,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<Table> {
    let (shapes, index) = (part("shp")?.ok_or_else(|| damaged("it has no .shp"))?, part("shx")?);
    let shapes = contained("shapefile", || match index {
        Some(index) => ShapeReader::with_shx(Cursor::new(shapes), Cursor::new(index))
            .and_then(ShapeReader::read)
            .map_err(damaged),
        None => ShapeReader::new(Cursor::new(shapes)).and_then(ShapeReader::read).map_err(damaged),
    })?;
    limits::check_rows(shapes.len() as u64)?;
    let code_page = part("cpg")?.map(|label| encoding::mended(&label).into_owned());
    if options.encoding.and_then(dbf::dos_page).is_none() {
        options.encoding()?;
    }
    let table = match part("dbf")? {
        Some(bytes) => dbf::read(&bytes, options.encoding.or(code_page.as_deref()), notes)?,
        None => {
            notes.push(Note::new("There is no .dbf beside the shapes, so they have no attributes."));
            dbf::Dbf { names: Vec::new(), rows: vec![Some(Vec::new()); shapes.len()] }
        }
    };
    if table.rows.len() != shapes.len() {
        return Err(damaged(format!(
            "it has {} shapes but {} rows of attributes",
            shapes.len(),
            table.rows.len()
        )));
    }
    let features = (1..).zip(table.rows.into_iter().zip(shapes));
    let rows = features.filter_map(|(number, (cells, shape))| {
        Some(Row { number, cells: cells?, geometry: super::checked(geometry(&shape)) })
    });
    let crs = part("prj")?.map_or(DeclaredCrs::Unknown(String::new()), |text| {
        prj::recognise(&encoding::decode(&text, encoding_rs::UTF_8))
    });
    Ok(Table { crs: Some(crs), ..Table::held(name, &table.names, rows.collect()) })
}

trait Vertex {
    fn position(&self) -> Position;
}

impl Vertex for Point {
    fn position(&self) -> Position {
        Position::new(self.x, self.y)
    }
}

impl Vertex for PointM {
    fn position(&self) -> Position {
        Position::new(self.x, self.y)
    }
}

impl Vertex for PointZ {
    fn position(&self) -> Position {
        Position { x: self.x, y: self.y, z: Some(self.z).filter(|z| *z > shapefile::NO_DATA) }
    }
}

fn positions(points: &[impl Vertex]) -> Vec<Position> {
    points.iter().map(Vertex::position).collect()
}

fn one_or_many(mut parts: Vec<Geometry>) -> Geometry {
    if parts.len() == 1 { parts.remove(0) } else { Geometry::gathered(parts) }
}

fn lines(parts: &[Vec<impl Vertex>]) -> Geometry {
    one_or_many(parts.iter().map(|part| Geometry::LineString { coordinates: positions(part) }).collect())
}

/// Outer rings run clockwise, and a hole belongs to the smallest of them that holds it.
fn areas(rings: &[PolygonRing<impl Vertex>]) -> Geometry {
    let rings =
        rings.iter().map(|ring| positions(ring.points())).map(|ring| (enclosed_by(&ring), vec![ring]));
    let (mut areas, holes): (Vec<_>, Vec<_>) = rings.partition(|(shape, _)| shape.signed_area() <= 0.0);
    for (shape, hole) in holes {
        let corners = || shape.exterior().coords().take(3);
        let around = areas.iter_mut().filter(|(outer, _)| corners().any(|at| outer.contains(at)));
        match around.max_by(|a, b| a.0.signed_area().total_cmp(&b.0.signed_area())) {
            Some((_, rings)) => rings.extend(hole),
            None => areas.push((shape, hole)),
        }
    }
    one_or_many(areas.into_iter().map(|(_, coordinates)| Geometry::Polygon { coordinates }).collect())
}

fn geometry(shape: &Shape) -> std::result::Result<Geometry, String> {
    Ok(match shape {
        Shape::NullShape => Geometry::gathered(Vec::new()),
        Shape::Point(point) => Geometry::Point { coordinates: point.position() },
        Shape::PointM(point) => Geometry::Point { coordinates: point.position() },
        Shape::PointZ(point) => Geometry::Point { coordinates: point.position() },
        Shape::Multipoint(many) => Geometry::MultiPoint { coordinates: positions(many.points()) },
        Shape::MultipointM(many) => Geometry::MultiPoint { coordinates: positions(many.points()) },
        Shape::MultipointZ(many) => Geometry::MultiPoint { coordinates: positions(many.points()) },
        Shape::Polyline(line) => lines(line.parts()),
        Shape::PolylineM(line) => lines(line.parts()),
        Shape::PolylineZ(line) => lines(line.parts()),
        Shape::Polygon(area) => areas(area.rings()),
        Shape::PolygonM(area) => areas(area.rings()),
        Shape::PolygonZ(area) => areas(area.rings()),
        Shape::Multipatch(_) => {
            return Err("it is a multipatch solid; export its footprint as a polygon".into());
        }
    })
}
