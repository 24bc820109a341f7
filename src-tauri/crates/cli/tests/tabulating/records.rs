use serde_json::{Value, json};

use crate::{assert_near, names, trench::Trench};

/// Context 1 is the latest and 4 the earliest. The pottery would put 3 before 2.
fn dig() -> Trench {
    let trench = Trench::with(&["1 later_than 2", "2 later_than 9", "9 later_than 3", "3 later_than 4"]);
    let finds = "number,context,ware,count,stage\n1,1,d,9,late\n2,1,c,1,late\n3,3,c,5,early\n4,3,d,2,early\n5,3,b,1,early\n\
                 6,2,b,6,late\n7,2,c,1,late\n8,2,a,2,late\n9,4,a,8,early\n10,4,b,1,early\n11,4,a,3,early\n12,4,c,,early\n13,4,,5,early\n";
    std::fs::write(trench.path("finds.csv"), finds).unwrap();
    trench.run("import", &[trench.path("finds.csv").to_str().unwrap(), "--as", "find"]);
    trench
}

fn ask(trench: &Trench, command: &str, flags: &str) -> Value {
    trench.ask(command, &flags.split(' ').collect::<Vec<_>>())
}

fn call(trench: &Trench, name: &str, request: Value) -> Value {
    trench.ask("call", &[name, &request.to_string()])
}

#[test]
fn records_are_counted_summed_split_and_followed_to_their_phase() {
    let trench = dig();
    let last = |flags: &str| ask(&trench, "table", flags)["values"][3].clone();
    assert_eq!(last("--rows context --columns ware"), json!([2.0, 1.0, 1.0, 0.0]));
    assert_eq!(last("--rows context --columns ware --presence"), json!([1.0, 1.0, 1.0, 0.0]));
    assert_eq!(last("--rows context --columns ware --sum count"), json!([11.0, 1.0, null, 0.0]));
    assert_eq!(
        names(&ask(&trench, "table", "--rows context --columns ware --period stage --only late")["rows"]),
        ["1", "2"]
    );

    [
        "group I type=phase",
        "group II type=phase",
        "group 7 type=group parent=I",
        "context 4 group=7",
        "context 3 group=I",
        "context 1 group=II",
    ]
    .iter()
    .for_each(|record| trench.set(record));
    let phased = ask(&trench, "table", "--rows phase --columns ware --sum count");
    assert_eq!((&phased["rows"], &phased["values"][0]), (&json!(["I", "II"]), &json!([11.0, 2.0, 5.0, 2.0])));

    trench.set("find 2 count=-4");
    let refusal = trench.attempt("seriate", &["--rows", "context", "--columns", "ware", "--sum", "count"]);
    assert!(String::from_utf8(refusal.stderr).unwrap().contains("of find 2 is -4"));
}

fn with_finds(finds: &str) -> Trench {
    let trench = Trench::new();
    std::fs::write(trench.path("finds.csv"), finds).unwrap();
    trench.run("import", &[trench.path("finds.csv").to_str().unwrap(), "--as", "find"]);
    trench
}

#[test]
fn words_that_differ_in_case_or_accents_are_one_class_under_the_commonest_spelling() {
    let trench =
        with_finds("number,spot,stuff\n1,p,BONE\n2,p,Bone\n3,q,Bone\n4,P,gres\n5,q,Grès\n6,q,Grès\n");
    let found = ask(&trench, "table", "--rows spot --columns stuff");
    assert_eq!((names(&found["rows"]), names(&found["columns"])), (vec!["p", "q"], vec!["Bone", "Grès"]));
    assert_eq!(found["values"], json!([[2.0, 1.0], [1.0, 2.0]]));
    let notes = ask(&trench, "seriate", "--rows spot --columns stuff")["notes"].to_string();
    assert!(notes.contains("“BONE” as “Bone” and “gres” as “Grès”"), "{notes}");
}

#[test]
fn the_first_table_takes_well_filled_fields_whose_values_repeat() {
    let row = |at: usize| {
        let (cited, lopsided) =
            (if at < 20 { format!("book {}", at % 10) } else { String::new() }, at.saturating_sub(92));
        format!("{at},{cited},way {lopsided},tag {at},area {},style {}", at % 5, at % 4)
    };
    let rows: Vec<String> = (1..=100).map(row).collect();
    let trench = with_finds(&format!("number,cited,lopsided,tag,zone,manner\n{}", rows.join("\n")));
    let found = trench.ask("table", &[]);
    assert_eq!((&found["rows"][0], &found["columns"][0]), (&json!("style 0"), &json!("area 0")));
}

#[test]
fn an_order_is_checked_against_the_stratigraphy_also_through_contexts_without_finds() {
    let trench = dig();
    trench.run("delete", &["find", "12"]);
    let found = ask(&trench, "seriate", "--rows context --columns ware --sum count --method ca");
    assert_eq!(names(&found["rows"]), ["1", "3", "2", "4"]);
    assert_eq!((&found["relations"], &found["contradictions"]), (&json!(3), &json!([["2", "3"]])));
    let held =
        ask(&trench, "seriate", "--rows context --columns ware --sum count --method association --hold rows");
    assert_eq!((names(&held["rows"]), &held["contradicted"]), (vec!["1", "2", "3", "4"], &json!(0)));
}

#[test]
fn a_selection_is_ordered_within_its_own_places() {
    let source = json!({ "query": { "kind": "find" }, "rows": "context", "columns": "ware", "cells": "sum", "sum": "count" });
    let figure =
        json!({ "source": source, "matrix": { "arrangement": { "rows": ["3", "1", "gone", "4"] } } });
    let found = call(
        &dig(),
        "order_table",
        json!({ "figure": figure, "method": "association", "rows": ["3", "4", "2"] }),
    );
    assert_eq!(
        (names(&found["rows"]), names(&found["columns"])),
        (vec!["4", "1", "2", "3"], vec!["a", "b", "c", "d"])
    );
}

#[test]
fn clusters_are_written_to_the_contexts_as_one_action() {
    let trench = dig();
    ask(
        &trench,
        "seriate",
        "--rows context --columns ware --sum count --method cluster --clusters 4 --write-groups horizon",
    );
    let written = || {
        let contexts = trench.ask("list", &["context"]);
        contexts
            .as_array()
            .unwrap()
            .iter()
            .filter_map(|one| one["horizon"].as_str().map(String::from))
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(written().len(), 4);
    trench.run("undo", &[]);
    assert!(written().is_empty());
}

#[test]
fn periods_with_the_same_assemblages_are_laid_out_alike() {
    let trench = Trench::new();
    let cells = [
        ("p", "a", 30),
        ("p", "b", 5),
        ("q", "b", 20),
        ("q", "c", 20),
        ("r", "c", 9),
        ("r", "a", 3),
        ("s", "a", 9),
        ("s", "b", 9),
        ("s", "c", 9),
    ];
    // The second period has a site more, which comes first and would turn a layout that was not aligned.
    let all = cells.iter().flat_map(|cell| [(cell, "one"), (cell, "two")]).chain([(&("o", "b", 50), "two")]);
    let rows: Vec<String> = all
        .zip(1..)
        .map(|(((spot, rock, count), stage), number)| format!("{number},{spot},{rock},{count},{stage}"))
        .collect();
    std::fs::write(trench.path("finds.csv"), format!("number,spot,rock,count,stage\n{}", rows.join("\n")))
        .unwrap();
    trench.run("import", &[trench.path("finds.csv").to_str().unwrap(), "--as", "find"]);
    let found = ask(&trench, "network", "--rows spot --columns rock --sum count --period stage");
    for (site, axis) in (0..4).flat_map(|site| [(site, "x"), (site, "y")]) {
        assert_near(
            &found["periods"][1]["sites"][site + 1][axis],
            found["periods"][0]["sites"][site][axis].as_f64().unwrap(),
            0.06,
        );
    }
}
