//! A damaged file of any format is read whole or refused with a cause. It never panics.

use std::io::Cursor;
use std::sync::LazyLock;

use proptest::prelude::*;
use sherd_formats::museum::{MuseumObject, write_lido};
use sherd_formats::{write_csv, write_geojson, write_xlsx};

use crate::{layers, matrices, open, rows, seeded, zipped};

static SOUND: LazyLock<Vec<(&str, Vec<u8>)>> = LazyLock::new(|| {
    let fields = [("number", "1"), ("maker", "A & B"), ("dating", "1850"), ("findspot", "Ur")];
    let object = MuseumObject {
        fields: fields.map(|(key, text)| (key.into(), text.into())).into(),
        point: Some([46.1, 30.9]),
        ..Default::default()
    };
    let [mut csv, mut geojson, mut xlsx, mut lido] = [(); 4].map(|()| Cursor::new(Vec::new()));
    let layer = layers::layer();
    let results = [
        write_csv(&layer, &mut csv),
        write_geojson(&layer, &mut geojson).map(drop),
        write_xlsx(&[layer], &mut xlsx),
        write_lido(&[object], "Museum", &mut lido),
    ];
    assert!(results.iter().all(Result::is_ok));
    vec![
        ("a.csv", csv.into_inner()),
        ("a.geojson", geojson.into_inner()),
        ("a.xlsx", xlsx.into_inner()),
        ("a.gpkg", layers::geopackage()),
        ("a.xls", include_bytes!("register.xls").to_vec()),
        ("a.xml", lido.into_inner()),
    ]
});

fn damaged(mut bytes: Vec<u8>, edits: &[(usize, u8)], cut: Option<usize>) -> Vec<u8> {
    let length = bytes.len();
    edits.iter().for_each(|(at, byte)| bytes[at % length] = *byte);
    bytes.truncate(cut.map_or(length, |cut| cut % length));
    bytes
}

fn is_read_or_refused(name: &str, bytes: Vec<u8>) -> bool {
    match open(name, bytes) {
        Ok(opened) => opened.contents.tables.iter().all(|table| rows(table).len() as u64 == table.row_count),
        Err(error) => !error.cause.is_empty() && !error.hint.is_empty(),
    }
}

fn damage() -> impl Strategy<Value = (Vec<(usize, u8)>, Option<usize>)> {
    let byte = prop_oneof![any::<u8>(), prop::sample::select(b"\"<>{}[]\\\n,\0\xFF".to_vec())];
    (prop::collection::vec((any::<usize>(), byte), 0..6), prop::option::weighted(0.3, any::<usize>()))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn tables_and_layers((edits, cut) in damage()) {
        for (name, bytes) in SOUND.iter() {
            prop_assert!(is_read_or_refused(name, damaged(bytes.clone(), &edits, cut)), "{}", name);
        }
    }

    #[test]
    fn matrices(sequence in matrices::sequences(), (edits, cut) in damage()) {
        for (name, bytes) in matrices::written(&sequence) {
            prop_assert!(is_read_or_refused(name, damaged(bytes, &edits, cut)), "{}", name);
        }
    }

    /// Few of a file's bytes are its shapes, so these are damaged by themselves.
    #[test]
    fn the_shapes_in_a_geopackage(damages in prop::collection::vec(damage(), 5)) {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, &SOUND[3].1).unwrap();
        let db = rusqlite::Connection::open(&file).unwrap();
        db.execute_batch("PRAGMA synchronous = OFF").unwrap();
        let (table, column): (String, String) =
            db.query_row("SELECT table_name, column_name FROM gpkg_geometry_columns", [], |row| row.try_into()).unwrap();
        for (id, (edits, cut)) in (1..).zip(damages) {
            let shape = db.query_row(&format!("SELECT {column:?} FROM {table:?} WHERE rowid = {id}"), [], |row| row.get(0));
            let update = format!("UPDATE {table:?} SET {column:?} = ? WHERE rowid = {id}");
            db.execute(&update, [damaged(shape.unwrap(), &edits, cut)]).unwrap();
        }
        prop_assert_eq!(rows(&open("a.gpkg", std::fs::read(&file).unwrap()).unwrap().contents.tables[0]).len(), 5);
    }

    #[test]
    fn each_part_of_a_shapefile((edits, cut) in damage(), part in 0..3_usize) {
        let [shp, dbf] = layers::shapefile();
        let prj = include_str!("esri.txt").lines().find_map(|line| line.strip_prefix("27700 ")).unwrap();
        let mut parts = [shp, dbf, prj.into()];
        parts[part] = damaged(parts[part].clone(), &edits, cut);
        prop_assert!(is_read_or_refused("a.zip", zipped(&[("a.shp", &parts[0]), ("a.dbf", &parts[1]), ("a.prj", &parts[2])])));
    }
}

#[test]
fn a_zip_that_would_unpack_to_too_much_is_refused_unopened() {
    let mut zip = zipped(&[("matrix.xml", b"<graphml/>")]);
    let directory = zip.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    zip[directory + 24..directory + 28].copy_from_slice(&(3_u32 << 30).to_le_bytes());
    assert!(crate::refusal("a.hmcx", zip).contains("more than 1 GB"));
}

#[test]
fn a_geopackage_runs_none_of_its_own_code() {
    let folder = tempfile::tempdir().unwrap();
    let read = |sql: &str| {
        let file = tempfile::NamedTempFile::new_in(&folder).unwrap();
        rusqlite::Connection::open(&file).unwrap().execute_batch(sql).unwrap();
        open("a.gpkg", std::fs::read(file).unwrap()).map(|opened| opened.contents)
    };
    let endless = "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i AS table_name, i AS data_type FROM n";
    assert!(read(&format!("CREATE VIEW gpkg_contents AS {endless}")).is_err());
    let contents = read(&format!(
        "CREATE TABLE gpkg_contents (table_name, data_type);
         INSERT INTO gpkg_contents VALUES ('pits', 'attributes'), ('forever', 'attributes'), ('words', 'attributes');
         CREATE VIEW forever AS {endless};
         CREATE VIRTUAL TABLE words USING fts5 (table_name, content = forever, content_rowid = data_type);
         CREATE TABLE pits (number, depth); INSERT INTO pits VALUES (1, 2);
         ALTER TABLE pits ADD COLUMN huge AS (hex(zeroblob(400000000)))"
    ))
    .unwrap();
    assert_eq!(contents.tables.iter().map(crate::lines).collect::<Vec<_>>(), [["number|depth", "1|2"]]);
    assert_eq!(contents.notes.len(), 3);
}
