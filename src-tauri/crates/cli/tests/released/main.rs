//! What is released keeps working. Each test holds today's answer against a snapshot of a release's, and lets only
//! additions pass.
//!
//! To lock something new, give it the value `null` in its snapshot and run these tests with `SHERD_RECORD=1`. That
//! writes only what is missing, so a wrong result is corrected by deleting its snapshot, which shows in review.

#![allow(clippy::unwrap_used)]

mod compare;
mod fixture;
#[rustfmt::skip]
mod rust_paths;

use std::{collections::BTreeSet, fs};

use compare::{differences, first_missing_word, svg_difference, without_embedded_files, without_what_varies};
use fixture::{Fixture, folder};
use serde_json::{Map, Value, json};

fn is_recording() -> bool {
    std::env::var_os("SHERD_RECORD").is_some()
}

fn read_snapshot(name: &str) -> Map<String, Value> {
    serde_json::from_slice(&fs::read(folder().join("snapshots").join(name)).unwrap()).unwrap()
}

/// Asks each question of a snapshot, and of `required`. `faults` says how an answer falls short of the released one.
fn check(
    name: &str,
    required: impl IntoIterator<Item = String>,
    ask: impl Fn(&str) -> Value,
    faults: impl Fn(&Value, &Value) -> Vec<String>,
) {
    let (mut snapshot, mut found) = (read_snapshot(name), Vec::new());
    for question in required {
        snapshot.entry(question).or_insert(Value::Null);
    }
    for (question, then) in &mut snapshot {
        if then.is_null() && is_recording() {
            *then = without_what_varies(&ask(question), &ask(question));
        } else if then.is_null() {
            found.push(format!("{question}: has no snapshot yet; record it with SHERD_RECORD=1"));
        } else {
            found.extend(
                faults(&ask(question), then).iter().take(3).map(|fault| format!("{question}: {fault}")),
            );
        }
    }
    if is_recording() {
        let lines: Vec<String> =
            snapshot.iter().map(|(key, value)| format!("{}: {value}", json!(key))).collect();
        fs::write(folder().join("snapshots").join(name), format!("{{\n{}\n}}\n", lines.join(",\n"))).unwrap();
    }
    assert!(found.is_empty(), "{name}:\n{}", found.join("\n"));
}

fn lost_words(now: &Value, then: &Value) -> Vec<String> {
    let lost = first_missing_word(now.as_str().unwrap_or_default(), then.as_str().unwrap());
    lost.map(|words| format!("no longer has “{words}”")).into_iter().collect()
}

fn subcommands(fixture: &Fixture) -> Vec<String> {
    let help = fixture.text("--help");
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    listed
        .filter_map(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
        .map(String::from)
        .collect()
}

/// The names that a snapshot's questions begin with.
fn asked_in(snapshot: &str) -> BTreeSet<String> {
    read_snapshot(snapshot).keys().map(|question| question.split(' ').next().unwrap().to_owned()).collect()
}

/// Each type and each command of `sherd typescript`, by name and without comments.
fn declarations(fixture: &Fixture) -> Map<String, Value> {
    let source = fixture.text("typescript");
    let code: String =
        source.split("/**").map(|part| part.split_once("*/").map_or(part, |(_, after)| after)).collect();
    let (types, commands) = code.split_once("export interface Commands {\n").unwrap();
    let types = types.split("export type ").skip(1).map(|one| one.split_once(" = ").unwrap());
    let commands = commands.lines().map_while(|line| line.trim().split_once(": "));
    let tidy = |text: &str| json!(text.split_whitespace().collect::<Vec<_>>().join(" "));
    types.chain(commands).map(|(name, text)| (name.to_owned(), tidy(text))).collect()
}

#[test]
fn every_help_keeps_its_words() {
    let fixture = Fixture::new();
    let asked =
        subcommands(&fixture).into_iter().map(|name| format!("{name} --help")).chain(["--help".into()]);
    check("help.json", asked, |line| json!(fixture.text(line)), lost_words);
}

#[test]
fn every_command_keeps_its_types() {
    let now = declarations(&Fixture::new());
    // A renamed type keeps its old name as another name for the new one.
    let renamed = |word: &str| now.get(word).and_then(Value::as_str).map(|text| text.trim_end_matches(';'));
    let resolved = |text: &Value| {
        let words = text.as_str().unwrap_or_default().split_inclusive(|c: char| !c.is_alphanumeric());
        let word = |piece: &str| {
            let name = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
            piece.replacen(name, renamed(name).filter(|new| now.contains_key(*new)).unwrap_or(name), 1)
        };
        json!(words.map(word).collect::<String>())
    };
    let ask =
        |name: &str| now.get(renamed(name).filter(|new| now.contains_key(*new)).unwrap_or(name)).cloned();
    let faults = |now: &Value, then: &Value| lost_words(&resolved(now), &resolved(then));
    check("types.json", now.keys().cloned(), |name| ask(name).unwrap_or_default(), faults);
}

#[test]
fn every_sql_view_keeps_its_columns_and_rows() {
    let fixture = Fixture::new();
    // A change to the fields makes today's code write the views again.
    fixture.text("field p.sherd context Smell --type text");
    let database = rusqlite::Connection::open(fixture.path("p.sherd")).unwrap();
    let select = |sql: &str| {
        let mut statement = database.prepare(sql).unwrap();
        let names: Vec<String> = statement.column_names().map(String::from).collect();
        let cell = |row: &rusqlite::Row, at: usize| match row.get_unwrap(at) {
            rusqlite::types::Value::Integer(number) => json!(number),
            rusqlite::types::Value::Real(number) => json!(number),
            rusqlite::types::Value::Text(text) => json!(text),
            _ => Value::Null,
        };
        let row = |row: &rusqlite::Row| {
            Ok(names.iter().zip(0..).map(|(name, at)| (name.clone(), cell(row, at))).collect())
        };
        statement.query_map([], row).unwrap().map(Result::unwrap).collect::<Vec<Value>>()
    };
    let views = select("SELECT name FROM sqlite_schema WHERE type = 'view' ORDER BY name");
    let names = views.iter().map(|view| view["name"].as_str().unwrap().to_owned());
    let ask = |view: &str| {
        let columns = select(&format!("SELECT name FROM pragma_table_info('{view}')"));
        let columns: Value = columns.iter().map(|column| (column["name"].as_str().unwrap(), true)).collect();
        json!({ "columns": columns, "rows": select(&format!("SELECT * FROM \"{view}\" LIMIT 3")) })
    };
    check("views.json", names, ask, differences);
}

#[test]
fn every_subcommand_keeps_its_json() {
    check("commands.json", [], |line| Fixture::new().json(line), differences);
    let (asked, mut missing) = (asked_in("commands.json"), subcommands(&Fixture::new()));
    missing.retain(|name| !asked.contains(name) && name != "typescript");
    assert!(missing.is_empty(), "commands.json has no line for {missing:?}");
}

#[test]
fn every_call_keeps_its_json() {
    let call = |question: &str| {
        let (name, request) = question.split_once(' ').unwrap();
        json!({ "reply": Fixture::new().call(name, request) })
    };
    check("calls.json", [], call, differences);
    // The window's own commands, which open and close projects, cannot be called on one.
    let (asked, fixture) = (asked_in("calls.json"), Fixture::new());
    let mut missing: Vec<String> = declarations(&fixture).into_iter().map(|(name, _)| name).collect();
    missing.retain(|name| {
        name.starts_with(char::is_lowercase) && !asked.contains(name) && fixture.can_call(name)
    });
    assert!(missing.is_empty(), "calls.json has no line for {missing:?}");
}

#[test]
fn every_kind_of_figure_is_drawn_as_its_reference_is() {
    let fixture = Fixture::new();
    let saved = fixture.call("figures", "{}");
    let saved = saved.as_array().unwrap().iter().map(|figure| figure["name"].as_str().unwrap());
    let mut figures: Vec<_> = saved.map(|name| (name, format!("figure p.sherd {name}"))).collect();
    assert_eq!(figures.len(), 27);
    // A deck is several pages, which only a PDF holds.
    fixture.text("figure p.sherd cards -o deck.pdf");
    figures.retain(|(name, _)| *name != "cards");
    figures.extend([
        ("cards", "cards p.sherd --kind heritage --page 1".into()),
        ("explore", "explore p.sherd --kind heritage".into()),
        ("explore-shapes", "explore p.sherd --kind object".into()),
        ("labels", "labels p.sherd object".into()),
    ]);
    let mut found = Vec::new();
    for (name, line) in figures {
        fixture.text(&format!("{line} -o now.svg"));
        let now = without_embedded_files(&fs::read_to_string(fixture.path("now.svg")).unwrap());
        let reference = folder().join(format!("figures/{name}.svg"));
        if is_recording() && !reference.exists() {
            fs::write(&reference, &now).unwrap();
        }
        let then = fs::read_to_string(reference).unwrap_or_default();
        found.extend(svg_difference(&now, &then).map(|fault| format!("{name}.svg: {fault}")));
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}
