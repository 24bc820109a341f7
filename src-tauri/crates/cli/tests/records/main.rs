//! The `sherd` command as a script sees it: its JSON, its exit codes, and what it prints.

#![allow(clippy::unwrap_used)]

mod agreement;
mod explore;
mod figures;
mod museum;
mod outreach;
mod paper;
mod paperwork;
#[path = "../../../../../tests/corpus.rs"]
mod real_data;
#[allow(dead_code)]
#[path = "../matrix/trench.rs"]
mod trench;

use std::{
    io::Write,
    process::{Command, Stdio},
};

use serde_json::{Value, json};
use trench::Trench;

fn refused(trench: &Trench, command: &str, arguments: &[&str]) -> (i32, String) {
    let before = std::fs::read(trench.path("p.sherd")).unwrap();
    let output = trench.attempt(command, arguments);
    assert!(output.stdout.is_empty() && std::fs::read(trench.path("p.sherd")).unwrap() == before);
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

fn numbers(listed: &Value) -> Vec<&str> {
    listed.as_array().unwrap().iter().map(|record| record["number"].as_str().unwrap()).collect()
}

#[test]
fn records_are_set_listed_deleted_and_brought_back() {
    let trench = Trench::new();
    [
        "context 10a type=fill",
        "context 9 type=cut name=Grübe",
        "context 010 type=fill",
        "context 9 depth=57cm",
    ]
    .iter()
    .for_each(|record| trench.set(record));
    let listed = trench.ask("list", &["context"]);
    assert_eq!(numbers(&listed), ["9", "010", "10a"]);
    assert_eq!(
        listed[0],
        json!({ "id": listed[0]["id"], "number": "9", "type": "cut", "name": "Grübe", "depth": 0.57 })
    );
    assert_eq!(numbers(&trench.ask("list", &["context", "--where", "type=fill", "--limit", "1"])), ["010"]);
    assert_eq!(numbers(&trench.ask("list", &["context", "--search", "GRUBE"])), ["9"]);

    trench.run("delete", &["context", "9", "--author", "Bo"]);
    assert_eq!(numbers(&trench.ask("list", &["context"])), ["010", "10a"]);
    let history = trench.ask("history", &["context", "9"]);
    let last = history.as_array().unwrap().last().unwrap();
    assert_eq!(
        ["author", "kind", "number", "field", "old", "new"].map(|key| &last[key]),
        ["Bo", "context", "9", "state", "live", "trashed"]
    );
    trench.run("undo", &[]);
    assert_eq!(trench.ask("list", &["context"]), listed);
}

#[test]
fn refusals_exit_1_wrong_usage_2_and_neither_changes_anything() {
    let trench = Trench::with(&["1 cuts 2", "2 later_than 3"]);
    for (command, arguments, code, cause) in [
        ("new", &[][..], 1, "already exists"),
        ("relate", &["3", "cuts", "1"], 1, "1 cuts 2"),
        ("set", &["context", "1", "name=pit", "colur=red"], 1, "no field “colur”"),
        ("set", &["context", "1", "--site", "X"], 1, "no site X"),
        ("delete", &["context", "99"], 1, "no context 99"),
        ("list", &["context", "--where", "colur=red"], 1, "no field “colur”"),
        ("set", &["widget", "1"], 2, "not a kind of record"),
        ("set", &["context", "1", "name"], 2, "NAME=VALUE"),
        ("relate", &["1", "above", "2"], 2, "not a relation"),
        ("sheets", &["context", "-o", "sheets.docx"], 2, ".pdf"),
    ] {
        let (found, said) = refused(&trench, command, arguments);
        assert!(found == code && said.contains(cause), "{command} {arguments:?}: {found} {said}");
    }
}

#[test]
fn each_site_has_its_own_numbers_and_must_be_named_once_there_are_two() {
    let trench = Trench::new();
    ["site A", "context 1 name=first", "site B", "context 1 name=second --site B"]
        .iter()
        .for_each(|record| trench.set(record));
    assert!(refused(&trench, "set", &["context", "1", "name=third"]).1.contains("--site"));
    assert_eq!(trench.ask("list", &["context"]).as_array().unwrap().len(), 2);
    assert_eq!(trench.ask("list", &["context", "--site", "A"])[0]["name"], "first");
}

#[test]
fn date_reads_each_line_or_says_why_not() {
    let mut date = Command::new(env!("CARGO_BIN_EXE_sherd"))
        .args(["date", "--json"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    date.stdin.take().unwrap().write_all("\u{feff}1240/35 BC\r\nno idea\r\n".as_bytes()).unwrap();
    let read: Value = serde_json::from_slice(&date.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(
        read[0],
        json!({ "text": "1240/35 BC", "earliest": -1240, "latest": -1235, "circa": false, "uncertain": false })
    );
    assert!(read[1]["text"] == "no idea" && read[1]["error"].is_string());
}

#[test]
fn the_demo_is_sound_marked_as_invented_and_the_same_each_time() {
    let [one, other] = [(); 2].map(|()| {
        let trench = Trench::new();
        std::fs::remove_file(trench.path("p.sherd")).unwrap();
        trench.run("new", &["--demo"]);
        trench
    });
    one.run("check", &[]);
    assert!(one.ask("settings", &[])["name"].as_str().unwrap().contains("invented"));
    let descriptions = |trench: &Trench| {
        trench
            .ask("list", &["context"])
            .as_array()
            .unwrap()
            .iter()
            .map(|context| context["description"].clone())
            .collect::<Vec<_>>()
    };
    assert!(descriptions(&one).len() > 100 && descriptions(&one) == descriptions(&other));
    assert_eq!(numbers(&one.ask("list", &["site"])).len(), 30);
}
