//! Importing whole databases.

use std::fs;

use serde_json::{Value, json};

use crate::team::{Team, each};

/// The ids differ from the numbers, and both sites have a context 100.
const DIG: &str = "
    CREATE TABLE sites (id INTEGER PRIMARY KEY, site_code TEXT, name TEXT);
    CREATE TABLE materials (id INTEGER PRIMARY KEY, name TEXT);
    CREATE TABLE tblFinds (id INTEGER PRIMARY KEY, find_no TEXT, found_in REFERENCES contexts,
                           material_id REFERENCES materials (id), photo BLOB);
    CREATE TABLE contexts (id INTEGER PRIMARY KEY, site_id REFERENCES sites, context_no TEXT, description TEXT);
    CREATE TABLE animal_bone (id INTEGER PRIMARY KEY, context_id INTEGER, species TEXT, twice AS (id * 2));
    CREATE TABLE users (name TEXT, password TEXT);
    CREATE TABLE spare (note TEXT);
    CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n;
    INSERT INTO sites VALUES (1, 'HF', 'Hillfort'), (2, 'VL', 'Villa');
    INSERT INTO materials VALUES (1, 'jet'), (2, 'faience'), (3, 'coral');
    INSERT INTO contexts VALUES (1, 1, '100', 'Ash'), (2, 2, '100', 'Clay'), (3, 2, '1', 'Turf');
    INSERT INTO tblFinds VALUES (1, 'SF7', 2, 2, x'00ff'), (2, 'SF8', 1, 1, NULL), (3, 'SF9', 100, NULL, NULL);
    INSERT INTO animal_bone VALUES (1, 3, 'sheep'), (2, 1, 'pig');
    INSERT INTO users VALUES ('admin', 'secret');";

fn with_database(sql: &str) -> Team {
    let team = Team::without_project();
    let db = rusqlite::Connection::open(team.path("old.db")).unwrap();
    db.execute_batch(&format!("PRAGMA foreign_keys = OFF; {sql}")).unwrap();
    team.run("a", "new");
    team
}

fn warnings(report: &Value) -> String {
    each(&report["warnings"], "message").to_string()
}

#[test]
fn keys_become_links_and_terms_and_what_is_left_out_is_named() {
    let team = with_database(DIG);
    let report = team.ask("a", "import old.db");
    assert_eq!(
        each(&report["tables"], "choice"),
        json!(["site", "terms", "find", "context", "own", "ignore", "ignore"])
    );
    assert_eq!(team.column("a", "find", "site"), json!(["VL", "HF", null]));
    // No context has the id 100, so the third find must not be linked to the context of that number.
    assert_eq!(team.column("a", "find", "context"), json!(["100", "100", null]));
    assert_eq!(team.column("a", "find", "found_in not found"), json!([null, null, "100"]));
    assert_eq!(team.column("a", "find", "material"), json!(["faience", "jet", null]));
    assert!(team.run("a", "terms material").contains("coral"));
    assert_eq!(team.column("a", "animal_bone", "context"), json!(["1", "100"]));
    assert_eq!(team.column("a", "animal_bone", "site"), json!(["VL", "HF"]));
    assert_eq!(team.column("a", "context", "number"), json!(["1", "100", "100"]));
    for name in ["endless", "twice", "photo", "users", "spare"] {
        assert!(warnings(&report).contains(name), "{name}");
    }
    team.assert_sound("a");
    team.run("a", "undo");
    assert_eq!(team.column("a", "site", "number"), json!([]));
    assert!(!team.command("a", "list animal_bone").output().unwrap().status.success());
}

#[test]
fn a_table_can_be_given_a_kind_or_taken_alone() {
    let team = with_database(DIG);
    team.does("a", &["import old.db --sheet contexts", "import old.db --sheet animal_bone --as sample"]);
    assert_eq!(team.column("a", "sample", "context"), json!(["1", "100"]));
    assert_eq!(team.column("a", "context", "description").as_array().unwrap().len(), 3);
    assert_eq!(team.column("a", "find", "number"), json!([]));

    team.run("b", "new");
    team.run(
        "b",
        "import old.db --table animal_bone=find --map animal_bone.species=name --map tblFinds.id=number",
    );
    assert_eq!(team.column("b", "find", "number"), json!(["1", "2", "3", "animal_bone 1", "animal_bone 2"]));
    assert_eq!(team.column("b", "find", "name"), json!([null, null, null, "sheep", "pig"]));
    assert!(team.refusal("b", "import old.db --table bones=find").contains("no table “bones”"));
    assert_eq!(team.command("b", "import old.db --as find").output().unwrap().status.code(), Some(2));
}

#[test]
fn columns_that_match_are_linked_without_declared_keys_and_a_second_import_adds_nothing() {
    let team = with_database(
        "CREATE TABLE us_table (id_us INTEGER PRIMARY KEY, sito TEXT, us INTEGER, rapporti TEXT);
         CREATE TABLE sherds (us TEXT, ware TEXT, remark TEXT);
         CREATE TABLE fabric_codes (code TEXT, meaning TEXT);
         INSERT INTO us_table VALUES (1, 'Poggio', 2, '[[''Copre'', ''1'']]'), (2, 'Poggio', 1, '[]');
         INSERT INTO sherds VALUES ('2.00', 'GW', 'burnt'), ('1.00', 'SA', ''), ('1.00', 'BB', '');
         INSERT INTO fabric_codes VALUES ('GW', 'grey'), ('SA', 'samian'), ('BB', 'burnished'), ('AM', 'amphora');",
    );
    assert_eq!(team.ask("a", "import old.db")["relations"], 1);
    assert_eq!(team.column("a", "sherds", "context"), json!(["2", "1", "1"]));
    assert_eq!(team.column("a", "sherds", "site"), json!(["Poggio", "Poggio", "Poggio"]));
    assert!(team.run("a", "terms").contains("fabric codes"));
    assert!(team.run("a", "list fabric_codes --json").contains("amphora"));
    let again = team.ask("a", "import old.db");
    assert_eq!(
        [&again["created"], &again["skipped"], &again["new_fields"]],
        [&json!(0), &json!(0), &json!([])]
    );
}

#[test]
fn a_list_of_explained_words_is_a_lookup_and_a_small_register_is_not() {
    let team = with_database(
        "CREATE TABLE fabric (id INTEGER PRIMARY KEY, name TEXT, description TEXT);
         CREATE TABLE trench (code TEXT PRIMARY KEY, supervisor TEXT);
         CREATE TABLE pottery (id INTEGER PRIMARY KEY, fabric_id REFERENCES fabric, trench REFERENCES trench);
         INSERT INTO fabric VALUES (1, 'Samian', 'red'), (2, 'BB1', 'black');
         INSERT INTO trench VALUES ('T1', 'Ann');
         INSERT INTO pottery VALUES (1, 2, 'T1');",
    );
    assert_eq!(each(&team.ask("a", "import old.db")["tables"], "choice"), json!(["terms", "own", "own"]));
    assert_eq!(team.column("a", "pottery", "fabric"), json!(["BB1"]));
    assert!(team.run("a", "delete trench T1").contains("Linked to 1 pottery"));
}

#[test]
fn a_backup_of_field_desktop_gives_its_newest_living_documents() {
    let team = with_database("");
    let document = |id: &str, revision: &str, resource: Value| json!({ "_id": id, "_rev": revision, "resource": resource });
    let layer = |id: &str, number: &str, relations: Value| json!({ "id": id, "identifier": number, "category": "Layer", "relations": relations });
    let coin = |name: &str| {
        let dating = json!([{ "type": "exact", "end": { "inputYear": 44, "inputType": "bce" } }]);
        json!({ "id": "c", "identifier": "C1", "type": "Coin", "shortDescription": name, "dating": dating, "relations": { "liesWithin": ["l2"] } })
    };
    let documents = [
        document("t", "1-a", json!({ "id": "t", "identifier": "T1", "category": "Trench" })),
        document("l1", "1-a", layer("l1", "10", json!({ "isAbove": ["l2"], "isRecordedIn": ["t"] }))),
        document("l2", "1-a", layer("l2", "11", json!({}))),
        document("c", "10-b", coin("Denarius")),
        document("c", "9-z", coin("As")),
        json!({ "_id": "l3", "_rev": "2-a", "_deleted": true, "resource": layer("l3", "12", json!({})) }),
    ];
    fs::write(
        team.path("backup.jsonl"),
        format!("{}\n{}\n", json!({ "db_info": {} }), json!({ "docs": documents })),
    )
    .unwrap();
    let report = team.ask("a", "import backup.jsonl");
    assert_eq!(report["relations"], 1);
    assert!(warnings(&report).contains("rival versions"));
    assert_eq!(team.column("a", "context", "number"), json!(["10", "11"]));
    assert_eq!(team.column("a", "trench", "number"), json!(["T1"]));
    let find = &team.ask("a", "list find")[0];
    assert_eq!(
        [&find["name"], &find["context"], &find["dating_latest"]],
        [&json!("Denarius"), &json!("11"), &json!(-44)]
    );
}

#[test]
fn a_damaged_database_is_refused() {
    let team = with_database(DIG);
    let whole = fs::read(team.path("old.db")).unwrap();
    fs::write(team.path("short.db"), &whole[..whole.len() / 2]).unwrap();
    fs::write(team.path("noise.mdb"), [&b"\0\x01\0\0Standard Jet DB\0"[..], &whole].concat()).unwrap();
    fs::write(team.path("short.jsonl"), "{\"db_info\":{}}\n{\"docs\":[{\"_id").unwrap();
    for name in ["short.db", "noise.mdb", "short.jsonl"] {
        assert!(team.refusal("a", &format!("import {name}")).contains("not a sound"), "{name}");
    }
}

fn imported(name: &str) -> (Team, Value) {
    let team = with_database("");
    let corpus = std::path::PathBuf::from(std::env::var_os("SHERD_CORPUS").unwrap());
    fs::copy(corpus.join("databases").join(name), team.path(name)).unwrap();
    let report = team.ask("a", &format!("import {name}"));
    (team, report)
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn hartshill_comes_in_whole_with_its_finds_in_their_contexts() {
    let (team, report) = imported("hartshill.db3");
    let choices = each(&report["tables"], "choice");
    assert!(choices.as_array().unwrap().len() == 22 && !choices.to_string().contains("ignore"));
    assert_eq!(report["skipped"], 0);
    assert_eq!(team.column("a", "find", "context")[0], "729");
    assert_eq!(team.column("a", "prehist_pot", "context")[0], "1242");
}

/// The values are those that mdbtools gives.
#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn access_files_are_read_as_mdbtools_reads_them() {
    let (team, report) = imported("ASampleDatabase.accdb");
    assert_eq!(report["created"], 65);
    let first = &team.ask("a", "list asset_items --search 30050")[0];
    assert_eq!(
        [&first["Make"], &first["Acquired"], &first["Cost"]],
        [&json!("GEO Rocket"), &json!("1997-09-02"), &json!(1995.5)]
    );
    let (team, report) = imported("bugs-datesradio.mdb");
    assert_eq!(report["rows"], 20);
    assert_eq!(team.column("a", "sample", "site"), json!(["SITE000001"]));
}
