use std::io::Cursor;

use shapefile::dbase::{FieldValue, Record, TableWriterBuilder};
use shapefile::{PointZ, PolygonRing, PolygonZ, ShapeWriter, Writer};
use sherd_formats::{DeclaredCrs, Sheet, write_geojson, write_geopackage};
use sherd_model::geometry::{Crs, Dialect, EpsgSystem, Geometry, read_location};

use crate::{lines, open, rows, sheet, zipped};

/// The .shp and .dbf of one area with a hole, written by the shapefile crate.
pub fn shapefile() -> [Vec<u8>; 2] {
    let ring = |low: f64, high: f64| {
        [(low, low), (low, high), (high, high), (high, low), (low, low)]
            .map(|(x, y)| PointZ::new(x, y, 62.5, 0.0))
            .to_vec()
    };
    let area =
        PolygonZ::with_rings(vec![PolygonRing::Outer(ring(0.0, 9.0)), PolygonRing::Inner(ring(1.0, 2.0))]);
    let [mut shp, mut dbf] = [(); 2].map(|()| Cursor::new(Vec::new()));
    let table = TableWriterBuilder::new()
        .add_numeric_field("SU".try_into().expect("a short name"), 19, 11)
        .build_with_dest(&mut dbf);
    let mut record = Record::default();
    record.insert("SU".into(), FieldValue::Numeric(Some(1350.0)));
    Writer::new(ShapeWriter::new(&mut shp), table)
        .write_shape_and_record(&area, &record)
        .expect("a file in memory");
    [shp.into_inner(), dbf.into_inner()]
}

fn declared(prj: &str) -> Option<DeclaredCrs> {
    let [shp, dbf] = shapefile();
    let zip = zipped(&[("../x/A.SHP", &shp), ("../x/A.DBF", &dbf), ("../x/A.PRJ", prj.as_bytes())]);
    open("a.zip", zip).expect("the shapefile is sound").contents.tables[0].crs.clone()
}

#[test]
fn a_shapefile_keeps_its_heights_and_holes() {
    let [shp, dbf] = shapefile();
    let contents = open("a.zip", zipped(&[("a.shp", &shp), ("a.dbf", &dbf)])).unwrap().contents;
    assert_eq!(lines(&contents.tables[0]), ["SU", "1350"]);
    assert_eq!(contents.tables[0].crs, Some(DeclaredCrs::Unknown(String::new())));
    let Some(Ok(Geometry::Polygon { coordinates })) = rows(&contents.tables[0])[0].geometry.clone() else {
        panic!("not one area")
    };
    assert_eq!((coordinates.len(), coordinates[1][0].z), (2, Some(62.5)));
}

/// The definitions are GDAL 3.6's: `gdalsrsinfo --single-line -o wkt_esri EPSG:CODE`.
#[test]
fn esri_definitions_are_recognised() {
    for (code, prj) in include_str!("esri.txt").lines().filter_map(|line| line.split_once(' ')) {
        assert_eq!(declared(prj), Some(DeclaredCrs::Known(code.parse().unwrap())), "{code}");
    }
    for code in [3844, 4807, 5513, 5514, 6991, 9794, 27572, 31281, 2046, 2263] {
        let prj = EpsgSystem::of(code).unwrap().wkt(Dialect::Esri).unwrap();
        assert_eq!(declared(prj), Some(DeclaredCrs::Known(Crs::Epsg(code))));
    }
    let altered = include_str!("esri.txt")
        .lines()
        .find_map(|line| line.strip_prefix("27700 "))
        .unwrap()
        .replace("400000", "400100");
    assert_eq!(declared(&altered), Some(DeclaredCrs::Unknown("British_National_Grid".into())));
}

#[test]
fn geojson_keeps_its_old_crs_and_a_feature_with_a_broken_geometry() {
    let json = r#"{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::3857"}},"features":[
        {"type":"Feature","id":7,"properties":{"a":["x","y"],"b":2.0},"geometry":{"type":"Point","coordinates":[1]}},
        {"type":"Feature","properties":null,"geometry":{"coordinates":[1,"2",3,4],"type":"Point"}}]}"#;
    let contents = open("a.json", json).unwrap().contents;
    assert_eq!(lines(&contents.tables[0]), ["id|a|b", "7|x; y|2", "||"]);
    assert_eq!(contents.tables[0].crs, Some(DeclaredCrs::Known(Crs::Epsg(3857))));
    let geometries: Vec<_> = rows(&contents.tables[0])
        .into_iter()
        .map(|row| row.geometry.unwrap().map(|shape| shape.to_wkt()).ok())
        .collect();
    assert_eq!(geometries, [None, Some("POINT Z (1 2 3)".into())]);
}

pub fn layer() -> Sheet {
    let shapes = [
        "POINT Z (12 41 3)",
        "MULTIPOINT ((12 41), (13 42))",
        "MULTILINESTRING ((12 41, 13 42), (1 2, 3 4))",
        "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 8 4, 8 1, 5 1)))",
        "GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (1 2, 3 4))",
    ];
    let mut layer = sheet(&["geom"], shapes.map(|wkt| vec![wkt.to_owned()]).into());
    layer.rows.iter_mut().for_each(|row| row.location = read_location(&row.cells[0], &Crs::WGS84).ok());
    layer
}

pub fn geopackage() -> Vec<u8> {
    let file = tempfile::NamedTempFile::new().expect("a scratch file");
    write_geopackage(&[layer()], file.path()).expect("a scratch file");
    std::fs::read(file.path()).expect("a scratch file")
}

#[test]
fn every_type_of_geometry_comes_back() {
    let mut geojson = Vec::new();
    write_geojson(&layer(), &mut geojson).unwrap();
    for (name, bytes) in [("a.geojson", geojson), ("a.gpkg", geopackage())] {
        let read = rows(&open(name, bytes).unwrap().contents.tables[0]);
        assert_eq!(read.len(), 5);
        for row in read {
            assert_eq!(row.cells.last(), Some(&row.geometry.unwrap().unwrap().to_wkt()), "{name}");
        }
    }
}

#[test]
fn a_dbf_from_dos_is_read_by_its_driver_or_its_cpg() {
    let [shp, mut dbf] = shapefile();
    let (cell, field_type) = (dbf.windows(4).position(|bytes| bytes == b"1350").unwrap(), 32 + 11);
    // "Große" in code page 850, before the decimals that the number had.
    dbf[cell..cell + 5].copy_from_slice(b"Gro\xE1e");
    dbf[field_type] = b'C';
    for (driver, cpg) in [(0x02, &b""[..]), (0, b"850"), (0x57, b"OEM 850\r\n")] {
        dbf[29] = driver;
        let zip = zipped(&[("a.shp", &shp), ("a.dbf", &dbf), ("a.cpg", cpg)]);
        assert!(lines(&open("a.zip", zip).unwrap().contents.tables[0])[1].starts_with("Große"), "{driver}");
    }
}
