//! Files to whose tables another program has done something.

use std::fs;

use sherd_model::{Kind, Query, RecordId, fields};
use sherd_store::{DamageKind, OtherCopy, Store, StoreError};

use crate::Fixture;

const ENDLESS: &str =
    "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i AS row FROM n";

fn after(sql: &str) -> (Fixture, RecordId) {
    let mut fixture = Fixture::new();
    let id = fixture.add(Kind::Site, fields([("number", "A".into()), ("name", "Calleva".into())]));
    fixture.outside(sql);
    (fixture, id)
}

fn rename(store: &mut Store, id: RecordId) -> Result<bool, StoreError> {
    store.write("ann", "Set", |writer| writer.set(id, "name", Some("Silchester".into())))
}

fn assert_clean_copy_works(fixture: &Fixture, id: RecordId) {
    let path = fixture.path("clean.sherd");
    Store::write_clean_copy(fixture.store.path(), &path, &|_, _, _| true).unwrap();
    let mut clean = Store::open(&path).unwrap();
    let search = Query { search: "calleva".into(), ..Query::in_site(Kind::Site, None) };
    assert_eq!(clean.matching(&search).unwrap()[0].id, id);
    assert!(rename(&mut clean, id).unwrap());
    assert_eq!(clean.verify(&|_, _, _| true).unwrap(), []);
}

#[test]
fn what_could_change_or_refuse_a_write_is_named_and_the_file_is_left_alone() {
    for (sql, named) in [
        ("CREATE TRIGGER quiet BEFORE UPDATE ON record BEGIN SELECT RAISE(IGNORE); END", "“quiet”"),
        ("CREATE TRIGGER edit INSTEAD OF UPDATE ON site BEGIN SELECT 1; END", "“edit”"),
        ("CREATE TRIGGER record AFTER INSERT ON change BEGIN DELETE FROM tip; END", "trigger “record”"),
        ("DROP TRIGGER change_is_not_edited", "“change_is_not_edited” is missing"),
        (
            "DROP TRIGGER action_is_not_edited; CREATE TRIGGER action_is_not_edited BEFORE INSERT ON action BEGIN SELECT RAISE(IGNORE); END",
            "“action_is_not_edited” was altered",
        ),
        ("ALTER TABLE record ADD COLUMN note TEXT", "“record” was altered"),
        ("DROP INDEX change_by_record", "“change_by_record” is missing"),
        ("CREATE UNIQUE INDEX one ON record (number)", "“one”"),
        ("CREATE INDEX sized ON record (abs(number))", "“sized”"),
        ("CREATE INDEX some ON change (row) WHERE field = 'x' AND field ->> 'a'", "“some”"),
        ("CREATE TABLE notes (kind REFERENCES tally (kind))", "“notes”"),
        ("CREATE TABLE JSON_EACH (value)", "“JSON_EACH”"),
    ] {
        let (mut fixture, id) = after(sql);
        let before = fs::read(fixture.store.path()).unwrap();
        let mut store = Store::open(fixture.store.path()).unwrap();
        assert!(store.is_read_only() && store.foreign()[0].contains(named), "{sql}: {:?}", store.foreign());
        assert_eq!(store.record(id).unwrap().text("name"), "Calleva");
        assert_eq!(store.verify(&|_, _, _| true).unwrap().pop().unwrap().kind, DamageKind::Foreign);
        // The fixture's own connection was open before the change.
        let refusals = [
            rename(&mut store, id).err(),
            rename(&mut fixture.store, id).err(),
            OtherCopy::open(store.path()).err(),
        ];
        assert!(refusals.iter().all(|error| error.as_ref().unwrap().to_string().contains(named)), "{sql}");
        assert!(fs::read(fixture.store.path()).unwrap() == before, "{sql}");
        assert_clean_copy_works(&fixture, id);
    }
}

#[test]
fn an_endless_view_in_place_of_a_table_is_never_run() {
    for table in ["record", "action", "link", "search"] {
        let (fixture, id) = after(&format!(
            "PRAGMA foreign_keys = OFF; DROP TABLE {table}; CREATE VIEW {table} AS {ENDLESS}"
        ));
        for error in [Store::open(fixture.store.path()).err(), OtherCopy::open(fixture.store.path()).err()] {
            assert!(error.unwrap().to_string().contains(&format!("“{table}” was replaced by a view")));
        }
        if ["link", "search"].contains(&table) {
            assert_clean_copy_works(&fixture, id);
        } else {
            let path = fixture.path("clean.sherd");
            assert!(
                Store::write_clean_copy(fixture.store.path(), &path, &|_, _, _| true).is_err()
                    && !path.exists()
            );
        }
    }
}

#[test]
fn what_was_added_for_reading_does_no_harm_and_is_kept() {
    let (fixture, id) = after(&format!(
        "CREATE VIEW forever AS {ENDLESS};
         CREATE INDEX by_number ON record (number COLLATE NOCASE DESC);
         CREATE INDEX by_type ON record (lower(json_extract(data, '$.type')), data ->> 'name') WHERE kind IN ('find');
         CREATE TABLE layer_styles (id INTEGER PRIMARY KEY AUTOINCREMENT, name UNIQUE, parent REFERENCES layer_styles);
         PRAGMA foreign_keys = OFF; INSERT INTO layer_styles VALUES (1, 'red', 7);
         DROP VIEW find; CREATE TABLE Find (note); INSERT INTO find VALUES ('mine');
         DROP VIEW context; CREATE VIEW context AS SELECT 'mine too';
         ANALYZE; VACUUM"
    ));
    let objects = || fixture.sql("SELECT sql FROM sqlite_schema WHERE sql <> '' ORDER BY name");
    let (before, mut store) = (objects(), Store::open(fixture.store.path()).unwrap());
    assert_eq!(store.foreign(), [""; 0]);
    assert!(rename(&mut store, id).unwrap());
    assert_eq!(store.verify(&|_, _, _| true).unwrap(), []);
    assert_eq!(objects(), before);
    assert_eq!(fixture.sql("SELECT * FROM find UNION ALL SELECT * FROM context"), ["mine", "mine too"]);
}
