//! Saved figures of every kind share one set of names, and one choice of what a new one shows.

use serde_json::{Value, json};

use super::{refused, trench::Trench};

fn call(trench: &Trench, name: &str, request: &Value) -> Value {
    trench.ask("call", &[name, &request.to_string()])
}

fn with_finds() -> Trench {
    let trench = Trench::with(&["1 cuts 2"]);
    ["find 1 type=cup context=1 dating=AD50", "find 2 type=jar context=2"]
        .iter()
        .for_each(|find| trench.set(find));
    trench
}

#[test]
fn a_name_that_another_kind_of_figure_has_is_refused_on_every_route() {
    let trench = with_finds();
    let deck = json!({ "picture": "cards", "settings": { "title": "First" } });
    call(&trench, "save_figure", &json!({ "name": "X", "figure": deck }));
    let output = trench.path("x.svg");
    let table = json!({ "picture": "table", "settings": {} });
    let as_figure = json!({ "name": " X ", "figure": table }).to_string();
    let as_item = json!({ "category": "figure", "name": "X", "content": table }).to_string();
    let drawing = ["-o", output.to_str().unwrap(), "--save-as", "X"];
    for (command, arguments) in [
        ("matrix", &drawing[..]),
        ("explore", &drawing),
        ("glyphs", &drawing),
        ("chart", &drawing),
        ("call", &["save_figure", &as_figure]),
        ("call", &["save_item", &as_item]),
    ] {
        let (code, message) = refused(&trench, command, arguments);
        assert!(code == 1 && message.contains("“X” is the name of a saved deck"), "{command}: {message}");
        assert!(message.contains("Choose another name") && !output.exists(), "{command}: {message}");
    }
    let other_deck = json!({ "picture": "cards", "settings": { "title": "Second" } });
    call(&trench, "save_figure", &json!({ "name": "X", "figure": other_deck }));
    assert_eq!(call(&trench, "figures", &json!({}))[0]["figure"]["settings"]["title"], "Second");
}

#[test]
fn a_figure_that_cannot_be_read_is_a_problem_until_it_is_deleted() {
    let trench = Trench::with(&["1 cuts 2"]);
    let faults = || call(&trench, "check", &json!({}))["faults"].as_u64().unwrap();
    let before = faults();
    let content = json!({ "picture": "matrix", "settings": { "paper": "papyrus" } });
    call(&trench, "save_item", &json!({ "category": "figure", "name": "Plate", "content": content }));
    assert_eq!(faults(), before + 1);
    let report = String::from_utf8(trench.attempt("check", &[]).stdout).unwrap();
    assert!(report.contains("Plate: Its settings cannot be read") && report.contains("papyrus"), "{report}");

    let output = trench.path("plate.svg");
    let output = output.to_str().unwrap();
    assert!(refused(&trench, "figure", &["Plate", "-o", output]).1.contains("papyrus"));
    assert!(refused(&trench, "matrix", &["-o", output, "--save-as", "Plate"]).1.contains("cannot be read"));
    call(&trench, "forget_item", &json!({ "category": "figure", "name": "Plate" }));
    assert_eq!(faults(), before);
}

#[test]
fn saved_views_are_drawn_again_alike() {
    let trench = with_finds();
    let [first, again] = ["first.svg", "again.svg"].map(|name| trench.path(name));
    trench.run("explore", &["-o", first.to_str().unwrap(), "--save-as", "Views"]);
    trench.run("figure", &["Views", "-o", again.to_str().unwrap()]);
    assert_eq!(std::fs::read_to_string(first).unwrap(), std::fs::read_to_string(again).unwrap());
}

#[test]
fn a_saved_map_that_is_wider_than_the_paper_keeps_both_its_ends() {
    let trench = with_finds();
    trench.run("set", &["find", "1", "location=POINT(-30 40)"]);
    trench.run("set", &["find", "2", "location=POINT(30 40)"]);
    let (path, settings) =
        (trench.path("wide.svg"), json!({ "query": { "kind": "find" }, "extent": [-32, 38, 32, 42] }));
    call(
        &trench,
        "export_figure",
        &json!({ "figure": { "picture": "explore", "settings": settings }, "path": path }),
    );
    let svg = std::fs::read_to_string(path).unwrap();
    let counts = svg.lines().filter(|line| line.contains("#ffffff") && line.ends_with(">1</text>"));
    let across: Vec<f32> = counts.map(|line| line.split('"').nth(1).unwrap().parse().unwrap()).collect();
    assert!(across.len() == 2 && across.iter().all(|x| (0.0..600.0).contains(x)), "{across:?}");
}

#[test]
fn the_window_and_the_command_line_start_from_the_same_kind() {
    let trench = with_finds();
    trench.run("explore", &["--save-as", "Deck"]);
    trench.run("table", &["--save-as", "Table"]);
    let (saved, defaults) = (call(&trench, "figures", &json!({})), call(&trench, "defaults", &json!({})));
    let kind_of = |table: &Value| table["source"]["query"]["kind"].clone();
    assert_eq!(
        [&saved[0]["figure"]["settings"]["query"]["kind"], &defaults["explore_kinds"][0]],
        ["find"; 2]
    );
    assert_eq!([kind_of(&saved[1]["figure"]["settings"]), kind_of(&defaults["table"])], ["find"; 2]);

    trench.set("object 1 name=Jug");
    let deck = call(&trench, "new_design", &json!({ "kind": "cards" }));
    assert_eq!([&deck["name"], &deck["figure"]["settings"]["query"]["kind"]], ["Deck 2", "object"]);
}
