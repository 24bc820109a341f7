use serde_json::{Value, json};

use crate::trench::{Trench, at, edges, items, node, words};

#[test]
fn equal_contexts_share_a_box_and_contemporary_ones_a_row() {
    let trench = Trench::with(&[
        "1 cuts 7",
        "7 same_as 8",
        "8 later_than 9",
        "1 later_than 9",
        "5 contemporary_with 9",
    ]);
    let drawn = trench.geometry(&[]);
    assert_eq!(words(&node(&drawn, "7")["numbers"]), ["7", "8"]);
    assert_eq!(edges(&drawn), "1>7 8>9");
    assert_eq!(at(&drawn, "5")[1], at(&drawn, "9")[1]);
    assert!(at(&drawn, "1")[1] < at(&drawn, "7")[1]);
    assert!(trench.svg(&[]).contains(">7=8<"));
    assert!(
        !trench.svg(&[]).contains("implied by others")
            && trench.svg(&["--show-implied"]).contains("implied by others")
    );
}

#[test]
fn an_uncertain_path_hides_no_certain_relation() {
    let trench = Trench::with(&["1 later_than 2?", "2 later_than 3", "1 later_than 3"]);
    assert_eq!(edges(&trench.geometry(&[])), "1>2 1>3 2>3");
    assert!(trench.svg(&[]).contains("Uncertain relation"));
}

#[test]
fn sites_never_mix() {
    let trench = Trench::new();
    trench.set("site A name=Alpha");
    trench.set("site B name=Beta");
    trench.relate("1 later_than 2 --site A");
    trench.relate("2 later_than 1 --site B");
    assert_eq!(
        [edges(&trench.geometry(&["--site", "A"])), edges(&trench.geometry(&["--site", "B"]))],
        ["1>2", "2>1"]
    );
    assert_eq!(trench.attempt("matrix", &["-o", "m.pdf"]).status.code(), Some(1));
    assert_eq!(trench.ask("check", &[])["cycles"], json!([]));
}

fn grouped() -> Trench {
    let trench = Trench::with(&[
        "1 later_than 2",
        "2 later_than 3",
        "3 later_than 4",
        "4 later_than 5",
        "1 later_than 6",
    ]);
    ["group II type=phase", "group I type=phase", "group pit type=group parent=II"]
        .iter()
        .for_each(|group| trench.set(group));
    for (context, group) in [(1, "II"), (2, "pit"), (3, "pit"), (4, "I"), (5, "I"), (6, "I")] {
        trench.set(&format!("context {context} group={group} trench={}", ["A", "B"][context % 2]));
    }
    trench
}

#[test]
fn phases_get_rows_of_their_own() {
    let trench = grouped();
    let (banded, plain) = (trench.geometry(&[]), trench.geometry(&["--bands", "none"]));
    assert!(at(&banded, "6")[1] > at(&banded, "3")[1]);
    assert_eq!(at(&plain, "6")[1], at(&plain, "2")[1]);
    assert!(trench.svg(&[]).contains(">Phase II<"));
}

/// The window's matrix: each box's label by its index, and the whole reply.
fn on_screen(trench: &Trench, settings: Value) -> (Vec<String>, Value) {
    let output = trench.attempt("call", &["matrix", &settings.to_string()]);
    let matrix: Value = serde_json::from_slice(&output.stdout).expect("the reply is JSON");
    let labels = items(&matrix["drawing"]["boxes"])
        .iter()
        .map(|one| one["label"].as_str().expect("a label").to_owned());
    (labels.collect(), matrix)
}

#[test]
fn a_context_with_no_phase_stands_between_the_bands_or_is_cut_out_of_one() {
    let trench = Trench::new();
    trench.import_pairs("top,r1\nr1,inner\ninner,r2\nr2,wall\nwall,i1\ni1,i2\nr1,spur\nloose,i2", "Ada");
    ["group Roman type=phase", "group Iron type=phase"].iter().for_each(|group| trench.set(group));
    for (context, phase) in [("r1", "Roman"), ("r2", "Roman"), ("i1", "Iron"), ("i2", "Iron")] {
        trench.set(&format!("context {context} group={phase}"));
    }
    let (labels, matrix) = on_screen(&trench, json!({}));
    let band_of = |label: &str| {
        let y = matrix["drawing"]["boxes"][labels.iter().position(|own| own == label).unwrap()]["y"].as_f64();
        let bands = items(&matrix["drawing"]["bands"]);
        bands.iter().find(|band| band["top"].as_f64() < y && y < band["bottom"].as_f64()).unwrap()["label"]
            .clone()
    };
    assert_eq!(["top", "wall", "spur", "loose"].map(band_of), ["No phase"; 4]);
    assert_eq!(["r1", "inner"].map(band_of), ["Roman"; 2]);
    assert_eq!(matrix["signs"]["outsiders"], json!([labels.iter().position(|label| label == "inner")]));
    assert_eq!(matrix["signs"]["tints"], json!([0, 1, 0, 2]));
    assert!(trench.svg(&[]).contains("Not part of the band that it stands in"));
}

#[test]
fn a_sign_joins_only_boxes_that_are_recorded_as_contemporary() {
    let trench = Trench::with(&[
        "1 contemporary_with 2",
        "1 contemporary_with 3",
        "1 contemporary_with 4",
        "5 same_as 6?",
    ]);
    let tied = |settings: Value| {
        let (labels, matrix) = on_screen(&trench, settings);
        let pair = |tie: &Value| {
            let mut ends = [0, 1].map(|end| labels[tie[end].as_u64().unwrap() as usize].clone());
            ends.sort();
            ends.join("~")
        };
        let pairs: std::collections::BTreeSet<String> =
            items(&matrix["drawing"]["ties"]).iter().map(pair).collect();
        (Vec::from_iter(pairs).join(" "), matrix)
    };
    let (pairs, matrix) = tied(json!({}));
    assert_eq!(pairs, "1~2 1~3 1~4");
    let signs =
        items(&matrix["signs"]["ties"]).iter().map(|tie| (tie["same"] == true, items(&tie["lines"]).len()));
    assert_eq!(Vec::from_iter(signs), [(false, 1), (false, 1), (false, 1), (true, 2)]);
    let drawn = trench.svg(&[]);
    assert!(drawn.contains(">Contemporary<") && drawn.contains(">Perhaps the same<"));

    let without_first =
        json!({ "kind": "context", "conditions": [{ "field": "number", "test": "is_not", "value": "1" }] });
    assert_eq!(tied(json!({ "filter": without_first })).0, "");
    ["group G", "context 2 group=G", "context 5 group=G"].iter().for_each(|record| trench.set(record));
    let (pairs, matrix) = tied(json!({ "level": "group" }));
    assert_eq!(pairs, "1~3 1~4");
    assert!(
        matrix["notes"].to_string().contains("only a part of a group: 1 is contemporary with 2"),
        "{}",
        matrix["notes"]
    );
}

#[test]
fn groups_collapse_and_hidden_contexts_pass_their_order_on() {
    let trench = grouped();
    let drawn = |arguments: &[&str]| edges(&trench.geometry(arguments));
    assert_eq!(drawn(&["--collapse", "pit"]), "1>6 1>pit 4>5 pit>4");
    assert_eq!(drawn(&["--level", "phase"]), "II>I");
    assert_eq!(drawn(&["--level", "phase", "--expand", "II"]), "1>pit pit>I");
    assert_eq!(drawn(&["--where", "trench=B"]), "1>3 3>5");
    assert_eq!(drawn(&["--focus", "3", "--reach", "1"]), "2>3 3>4");
    assert_eq!(drawn(&["--focus", "3", "--reach", "above"]), "1>2 2>3");
    trench.set("context 5 group=pit");
    assert_eq!(trench.geometry(&["--collapse", "pit"])["set_aside"][0]["reason"], "interleaved");
}

/// The pairs of boxes that shared a row before and do now, but have changed sides.
fn swaps(before: &Value, after: &Value) -> usize {
    let numbers: Vec<&str> = items(&before["nodes"]).iter().map(|node| words(&node["numbers"])[0]).collect();
    let places: Vec<[[f64; 2]; 2]> =
        numbers.iter().map(|number| [at(before, number), at(after, number)]).collect();
    let pairs = places.iter().flat_map(|a| places.iter().map(move |b| (a, b)));
    pairs
        .filter(|([a, a_now], [b, b_now])| {
            a[1] == b[1] && a_now[1] == b_now[1] && a[0] < b[0] && a_now[0] > b_now[0]
        })
        .count()
}

#[test]
fn adding_or_removing_one_relation_does_not_reshuffle_the_picture() {
    let trench = Trench::new();
    let pairs = (0..240).map(|n| format!("{},{}", n / 2, n / 2 + 1 + n * 37 % 23));
    trench.import_pairs(&pairs.collect::<Vec<_>>().join("\n"), "Ada");
    let first = trench.geometry(&[]);
    trench.relate("40 later_than 45");
    trench.relate("999 cuts 60");
    let second = trench.geometry(&[]);
    assert!(edges(&second).contains("40>45"));
    assert_eq!(swaps(&first, &second), 0);

    trench.set("context 41 later_than=");
    assert_eq!(swaps(&first, &trench.geometry(&[])), 0);
    trench.run("tidy", &[]);
    assert!(swaps(&first, &trench.geometry(&[])) > 0);
    trench.run("undo", &[]);
    trench.run("undo", &[]);
    assert_eq!(trench.geometry(&[]), second);
}

#[test]
fn a_pin_is_stored_and_can_be_undone() {
    let trench = Trench::with(&["1 later_than 2", "1 later_than 3", "1 later_than 4"]);
    let before = trench.geometry(&[]);
    let mut row = ["2", "3", "4"];
    row.sort_by(|a, b| at(&before, a)[0].total_cmp(&at(&before, b)[0]));
    let id = &trench.ask("list", &["context", "--where", &format!("number={}", row[0])])[0]["id"];
    let [x, y] = at(&before, row[2]);
    trench.run("call", &["pin_box", &json!({ "settings": {}, "id": id, "at": [x + 160.0, y] }).to_string()]);
    let after = trench.geometry(&[]);
    assert_eq!(at(&after, row[0])[0] - at(&after, row[2])[0], 160.0);
    trench.run("undo", &[]);
    assert_eq!(trench.geometry(&[]), before);
}
