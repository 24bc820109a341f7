//! Reading and transforming locations.

mod systems;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use sherd_model::geometry::{
    Crs, Geometry, Location, Position, TransformError, UnreadLocation, read_location,
};

fn crs(text: &str) -> Crs {
    text.parse().expect("a known system")
}

fn point(location: &Location) -> (f64, f64) {
    location.geometry.centre().map(|at| (at.x, at.y)).expect("a position")
}

fn distance(a: (f64, f64), b: (f64, f64)) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

/// From PROJ 9.1.1: `echo LAT LON | cs2cs -f %.3f EPSG:4326 EPSG:CODE`. The last figure is the tolerance in
/// metres, which is larger where PROJ chooses a different datum shift.
#[test]
fn transforms_agree_with_proj() {
    let cases = [
        (32635, 35.298, 25.163, 332_971.121, 3_907_638.461, 0.002),
        (3857, 41.8875, 12.7158, 1_415_516.381, 5_144_142.358, 0.002),
        (2154, 43.6778, 4.6311, 831_554.553, 6_287_888.079, 0.002),
        (3035, 55.0, 12.0, 4_449_020.354, 3_545_613.591, 0.002),
        (2100, 35.298, 25.163, 605_592.663, 3_906_421.980, 0.01),
        (2056, 46.95, 7.44, 2_600_104.109, 1_199_879.628, 0.01),
        (3004, 41.8875, 12.7158, 2_330_493.836, 4_639_818.686, 0.01),
        (27700, 51.357, -1.082, 464_017.956, 162_391.755, 0.01),
        (27572, 47.0, 2.0, 574_407.684, 2_222_291.959, 0.01),
        (28992, 52.09, 5.12, 136_687.493, 455_782.610, 0.1),
        (31467, 48.37, 9.88, 3_565_274.540, 5_359_504.030, 2.0),
        (5514, 50.08, 14.42, -743_011.723, -1_043_823.181, 12.0),
        (26712, 35.07, -108.85, 696_103.171, 3_882_718.661, 12.0),
        (2039, 31.77, 35.23, 221_877.538, 630_814.885, 12.0),
    ];
    for (code, latitude, longitude, east, north, tolerance) in cases {
        let grid = Location::new(Geometry::point(longitude, latitude), Crs::WGS84)
            .transformed(&Crs::Epsg(code))
            .unwrap();
        let off = distance(point(&grid), (east, north));
        assert!(off < tolerance, "EPSG:{code} is {off} m off");
        assert_eq!(grid.doubt(), None, "EPSG:{code}");
        assert!(
            distance(point(&grid.transformed(&Crs::WGS84).unwrap()), (longitude, latitude)) < 1e-6,
            "EPSG:{code}"
        );
    }
}

#[test]
fn a_tied_site_grid_turns_about_its_origin() {
    let site = crs("local EPSG:27700 464000 162000 90");
    let peg = read_location("10 20 91.5", &site).unwrap();
    let national = peg.transformed(&Crs::Epsg(27700)).unwrap();
    // Site north points east, so site east points south.
    assert!(distance(point(&national), (464_020.0, 161_990.0)) < 1e-9);
    assert_eq!(national.geometry.positions().next().unwrap().z, Some(91.5));
    assert!(distance(point(&national.transformed(&site).unwrap()), (10.0, 20.0)) < 1e-9);
    let loose = read_location("10 20", &crs("local")).unwrap();
    assert_eq!(loose.transformed(&Crs::WGS84), Err(TransformError::UntiedGrid));
}

#[test]
fn reads_degrees_however_they_are_written() {
    for text in [
        "51.5, -1.25",
        "51,5; −1,25",
        "51.5N 1.25W",
        "1.25° W, 51.5° N",
        "51°30'N 1°15'W",
        "N 51° 30.0′ W 001° 15.0′",
        "51 30 00 N, 1 15 00 W",
        "51°30'00\", -1°15'00\"",
        "SRID=4326;POINT(-1.25 51.5)",
    ] {
        for project in [Crs::WGS84, Crs::Epsg(27700)] {
            let location = read_location(text, &project).unwrap();
            assert_eq!((point(&location), &location.crs), ((-1.25, 51.5), &Crs::WGS84), "{text}");
            assert!(location.text.starts_with(text));
        }
    }
}

#[test]
fn reads_grid_coordinates_in_the_projects_system_or_a_named_one() {
    let national = Crs::Epsg(27700);
    for (text, project) in [
        ("464000 162400", &national),
        ("N 162400 E 464000", &national),
        ("EPSG:27700; 464000, 162400", &Crs::WGS84),
    ] {
        let location = read_location(text, project).unwrap();
        assert_eq!((point(&location), &location.crs), ((464_000.0, 162_400.0), &national), "{text}");
    }
    assert_eq!(read_location("464000 162400", &Crs::WGS84), Err(UnreadLocation::NotDegrees));
    assert_eq!(read_location("51°75'N 1°W", &Crs::WGS84), Err(UnreadLocation::NotCoordinates));
    assert_eq!(
        read_location(&"GEOMETRYCOLLECTION(".repeat(100_000), &national),
        Err(UnreadLocation::BrokenWkt)
    );
    assert!(matches!(read_location("EPSG:1; 1 2", &national), Err(UnreadLocation::UnknownCrs(_))));
}

#[test]
fn doubts_what_is_probably_wrong() {
    let doubt = |text| read_location(text, &Crs::WGS84).unwrap().doubt().unwrap_or_default();
    assert!(doubt("0, 0").contains("0,0"));
    assert!(doubt("0.7 15.4 (EPSG:27700)").contains("local site grid"));
    assert!(doubt("4639818 2330493 (EPSG:3004)").contains("outside the area"));
    assert!(doubt("POINT (464000 162400)").contains("too large"));
    assert_eq!(doubt("0.7 15.4 (local)"), "");
}

#[test]
fn is_stored_as_geojson_and_explains_itself() {
    let location = read_location("POINT (464000 162400 91.5)", &Crs::Epsg(27700)).unwrap();
    let stored = r#"{"text":"POINT (464000 162400 91.5) (EPSG:27700)","crs":"EPSG:27700","geometry":{"type":"Point","coordinates":[464000.0,162400.0,91.5]}}"#;
    assert_eq!(serde_json::to_string(&location).unwrap(), stored);
    assert_eq!(serde_json::from_str::<Location>(stored).unwrap(), location);
    assert_eq!(
        location.explain(),
        "a point at 464000 east, 162400 north, height 91.5 (OSGB36 / British National Grid)"
    );
}

fn some_systems() -> impl Strategy<Value = Crs> {
    prop::sample::select(
        ["EPSG:4326", "EPSG:4258", "EPSG:27700", "local", "local EPSG:32635 1.5 -2 30"].map(crs).to_vec(),
    )
}

fn geometries() -> impl Strategy<Value = Geometry> {
    (prop::collection::vec((-200.0..200.0, -100.0..100.0, -50.0..50.0), 1..5), any::<bool>(), 0..7).prop_map(
        |(points, high, kind)| {
            let line: Vec<Position> =
                points.iter().map(|&(x, y, z)| Position { x, y, z: high.then_some(z) }).collect();
            match kind {
                0 => Geometry::Point { coordinates: line[0] },
                1 => Geometry::MultiPoint { coordinates: line },
                2 => Geometry::LineString { coordinates: line },
                3 => Geometry::MultiLineString { coordinates: vec![line.clone(), line] },
                4 => Geometry::Polygon { coordinates: vec![line] },
                5 => Geometry::MultiPolygon { coordinates: vec![vec![line.clone()], vec![line]] },
                _ => Geometry::GeometryCollection {
                    geometries: vec![
                        Geometry::Point { coordinates: line[0] },
                        Geometry::LineString { coordinates: line },
                    ],
                },
            }
        },
    )
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), cases: 2000, failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_drawn_location_reads_back_in_any_project(geometry in geometries(), own in some_systems(), project in some_systems()) {
        let location = Location::new(geometry, own);
        prop_assert_eq!(read_location(&location.text, &project), Ok(location));
    }

    #[test]
    fn typed_words_read_back_in_any_project(
        words in prop::collection::vec("-?[0-9]{1,2}([.,][0-9]{1,3})?|-?[0-9]{1,6}|[NSEW°'\",; ()]|POINT\\(|local;|\\PC", 1..7),
        gap in " ?", first in some_systems(), second in some_systems(),
    ) {
        if let Ok(location) = read_location(&words.join(&gap), &first) {
            prop_assert_eq!(read_location(&location.text, &second), Ok(location));
        }
    }
}
