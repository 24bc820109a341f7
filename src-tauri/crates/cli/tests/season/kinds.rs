//! Kinds of a project's own, wherever built-in ones serve.

use std::fs;

use serde_json::json;

use crate::team::{Team, each};

fn with_pottery() -> Team {
    Team::after(&[
        "set site A",
        "set context 1 type=fill",
        "kind pottery --belongs-to context",
        "field pottery fabric --type term",
        "set pottery 1 context=1 fabric=samian",
        "kind diary",
        "set diary 1 description=samian",
    ])
}

fn format_of(team: &Team, copy: &str) -> u8 {
    team.bytes(copy)[63]
}

#[test]
fn an_own_kind_is_listed_searched_viewed_printed_and_restored() {
    let team = with_pottery();
    assert_eq!(team.column("a", "pottery", "context"), json!(["1"]));
    assert_eq!(each(&team.ask("a", "list pottery --search samian"), "fabric"), json!(["samian"]));
    assert_eq!(team.ask("a", "list diary --search samian --site A").as_array().unwrap().len(), 1);
    assert_eq!(team.ask("a", "list pottery --where fabric=grey"), json!([]));
    let db = rusqlite::Connection::open(team.file("a")).unwrap();
    let row =
        db.query_row("SELECT site || context || fabric FROM pottery", [], |row| row.get::<_, String>(0));
    assert_eq!(row.unwrap(), "A1samian");
    team.does("a", &["register pottery -o register.pdf", "delete pottery 1"]);
    assert_eq!(team.column("a", "pottery", "number"), json!([]));
    team.run("a", "restore pottery 1");
    assert!(team.run("a", "history pottery 1").contains("samian"));
    team.assert_sound("a");
}

#[test]
fn each_site_numbers_what_belongs_to_it_and_nothing_else() {
    let team = with_pottery();
    team.does("a", &["set site B", "set pottery 1 context=1 fabric=grey --site B", "set diary 2"]);
    assert_eq!(team.column("a", "pottery", "site"), json!(["A", "B"]));
    assert_eq!(team.column("a", "context", "site"), json!(["A", "B"]));
    team.does("a", &["field context day --type link --target diary", "set context 1 day=2 --site B"]);
    assert_eq!(team.column("a", "context", "day"), json!([null, "2"]));
}

#[test]
fn a_mistyped_or_unfit_name_is_refused() {
    let team = with_pottery();
    for line in [
        "set potery 2",
        "kind bone --belongs-to contxt",
        r#"call page {"query":{"kind":"potery"},"start":0,"count":1}"#,
    ] {
        assert_eq!(team.command("a", line).output().unwrap().status.code(), Some(2), "{line}");
    }
    let output = team.command("a", "list potery").output().unwrap();
    assert!(String::from_utf8(output.stderr).unwrap().contains("This project adds diary, pottery."));
    for name in ["Pottery", "finds", "record", "number", "a/b", "it's", "9th", &"x".repeat(32)] {
        team.refusal("a", &format!("kind {name}"));
    }
    team.refusal("a", "field pottery context --type text");
}

#[test]
fn an_export_brings_its_kinds_into_a_new_project() {
    let team = with_pottery();
    for format in ["csv", "xlsx", "gpkg"] {
        team.run("a", &format!("export -o all.{format}"));
        team.does(format, &["new", &format!("import all.{format}")]);
        for (kind, field) in
            [("pottery", "context"), ("pottery", "site"), ("pottery", "fabric"), ("diary", "description")]
        {
            assert_eq!(team.column(format, kind, field), team.column("a", kind, field), "{format} {field}");
        }
        assert_eq!(team.ask(format, "field pottery"), team.ask("a", "field pottery"));
        assert_eq!(team.column(format, "context", "type"), json!(["fill"]));
    }
    team.does("whole", &["new", "import a.sherd"]);
    assert_eq!(team.ask("whole", "list pottery"), team.ask("a", "list pottery"));
}

#[test]
fn a_record_is_as_private_as_its_owner() {
    let team = with_pottery();
    team.does("a", &["kind residue --belongs-to pottery", "set residue 1 pottery=1 description=beeswax"]);
    let public = |name: &str| {
        team.run("a", &format!("export --public -o {name}"));
        fs::read_to_string(team.path(name)).unwrap()
    };
    assert!(public("open.csv").contains("beeswax"));
    team.run("a", "set context 1 hide_findspot=yes");
    let hidden = public("hidden.csv");
    assert!(hidden.contains(",residue") && !hidden.contains("beeswax"));
    team.run("a", "set context 1 hide_findspot=no not_for_publication=yes");
    assert!(!public("withheld.csv").contains(",residue"));
}

#[test]
fn two_copies_that_add_one_name_have_one_kind() {
    let team = Team::after(&["set context 1"]);
    team.does("a", &["kind drawing --belongs-to context", "set drawing 1 context=1"]);
    team.does("b", &["kind Drawing", "field drawing scale", "set drawing 2 scale=1:20"]);
    assert_eq!([format_of(&team, "a"), format_of(&team, "c")], [3, 2]);
    for (into, from) in [("a", "b"), ("b", "a"), ("c", "a")] {
        team.merge(into, from);
        assert_eq!(team.column(into, "drawing", "context"), json!(["1", null]));
        assert_eq!(team.column(into, "drawing", "scale"), json!([null, "1:20"]));
        assert_eq!(team.ask(into, "conflicts")["conflicts"], json!([]));
        assert_eq!(format_of(&team, into), 3);
        team.assert_sound(into);
    }
}

#[test]
fn a_kind_that_one_copy_undid_and_another_used_stays() {
    let team = Team::after(&["kind drawing"]);
    team.run("a", "undo");
    let db = rusqlite::Connection::open(team.file("a")).unwrap();
    assert!(db.prepare("SELECT * FROM drawing").is_err());
    team.run("b", "set drawing 1");
    team.merge("a", "b");
    assert_eq!(team.column("a", "drawing", "number"), json!(["1"]));
    team.assert_sound("a");
}
