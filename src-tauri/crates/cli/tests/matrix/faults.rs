use serde_json::{Value, json};

use crate::trench::{Trench, edges, items, words};

/// The numbers of the records with a problem of one kind, and the messages.
fn problems(trench: &Trench, kind: &str) -> (Vec<String>, String) {
    let check = trench.ask("check", &[]);
    let groups = items(&check["groups"]).iter().filter(|group| group["kind"] == kind);
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    groups
        .flat_map(|group| items(&group["problems"]))
        .map(|one| (text(&one["record"]["number"]), text(&one["message"])))
        .unzip()
}

#[test]
fn an_imported_loop_is_reported_with_its_authors_and_the_rest_is_drawn() {
    let trench = Trench::with(&["2 contemporary_with 3 --author Ada"]);
    trench.import_pairs("1,2\n3,4\n4,5", "Ben");
    trench.import_pairs("4,1\n5,5", "Cleo");
    assert_eq!(trench.attempt("check", &[]).status.code(), Some(3));
    let check = trench.ask("check", &[]);
    let cycle = &check["cycles"][0];
    assert_eq!(
        (words(&cycle["contexts"]), words(&check["self_links"])),
        (vec!["1", "2", "3", "4"], vec!["5"])
    );
    let authors: Vec<&Value> = items(&cycle["chains"][0]).iter().map(|link| &link["author"]).collect();
    assert_eq!(authors, ["Ben", "Ada", "Ben", "Cleo"]);
    let drawn = trench.geometry(&[]);
    assert_eq!(edges(&drawn), "1>2 3>4 4>5");
    assert_eq!(
        drawn["set_aside"],
        json!([{"from": "4", "to": "1", "reason": "cycle"}, {"from": "5", "to": "5", "reason": "self_link"}])
    );

    trench.run(
        "call",
        &["change_relation", &json!({"id": cycle["chains"][0][0]["id"], "set_aside": true}).to_string()],
    );
    assert_eq!(trench.ask("check", &[])["cycles"], json!([]));
    let drawn = trench.geometry(&[]);
    assert_eq!(edges(&drawn), "3>4 4>1 4>5");
    assert_eq!(drawn["set_aside"][1], json!({"from": "1", "to": "2", "reason": "user"}));
}

#[test]
fn lone_contexts_and_fills_without_a_cut_are_worth_a_look_but_no_fault() {
    let trench = Trench::with(&["1 later_than 2", "2 later_than 3", "4 later_than 5"]);
    for (context, kind) in [(1, "fill"), (2, "fill"), (3, "cut"), (4, "fill"), (5, "layer"), (6, "layer")] {
        trench.set(&format!("context {context} type={kind}"));
    }
    assert_eq!(problems(&trench, "fill_without_cut").0, ["4"]);
    assert_eq!(problems(&trench, "unrelated").0, ["6"]);
    assert_eq!(trench.attempt("check", &[]).status.code(), Some(0));
}

#[test]
fn a_phase_against_the_sequence_is_a_fault() {
    let trench = Trench::with(&["1 later_than 3", "2 later_than 3", "3 later_than 4", "4 later_than 5"]);
    trench.set("group 1 type=phase");
    trench.set("group 2 type=phase");
    for (context, phase) in [(1, 2), (2, 2), (3, 1), (5, 1)] {
        trench.set(&format!("context {context} group={phase}"));
    }
    assert_eq!(problems(&trench, "phase_order").1, "");
    trench.set("context 5 group=2");
    let (contexts, message) = problems(&trench, "phase_order");
    assert_eq!(contexts, ["3"]);
    assert!(message.contains("later than 5"), "{message}");
    assert!(trench.svg(&[]).contains("Kept out of their band"));
}

#[test]
fn a_find_gives_an_earliest_date_only_unless_it_dates_the_deposit() {
    let trench = Trench::with(&["1 later_than 2", "2 later_than 3"]);
    trench.set("find coin context=3 dating=69-79");
    trench.set("find bowl context=1 dating=150-200");
    let middle = || {
        let dates = &trench.ask("dates", &[])[1];
        json!(["earliest", "latest"].map(|end| [&dates[end]["year"], &dates[end]["set_by"]["number"]]))
    };
    assert_eq!(middle(), json!([[69, "coin"], [null, null]]));
    let drawn = trench.svg(&["--show-dates"]);
    assert!(drawn.contains("1 · AD 150 or later") && drawn.contains("terminus post quem"), "{drawn}");
    assert!(trench.svg(&["--colour-by", "earliest date"]).contains("terminus post quem"));

    // Older things in later layers are what every dig finds.
    trench.set("find pipe context=3 dating=1650-1700");
    assert_eq!(
        (middle(), problems(&trench, "date_order").1),
        (json!([[1650, "pipe"], [null, null]]), String::new())
    );

    trench.set("find bowl dates_deposit=yes");
    let (contexts, message) = problems(&trench, "date_order");
    assert!(contexts == ["1"] && message.contains("find pipe") && message.contains("find bowl"), "{message}");
    trench.set("find pipe residuality=intrusive");
    assert_eq!(middle(), json!([[69, "coin"], [200, "bowl"]]));
    assert!(trench.svg(&["--show-dates"]).contains("2 · AD 69 to 200"));
    trench.set("sample seed context=1 dating=120-180? dates_deposit=yes");
    assert!(trench.svg(&["--show-dates"]).contains("2 · AD 69 to 180?"));
    trench.set("sample seed residuality=residual");
    trench.set("context 1 dating=160-190");
    assert_eq!(middle(), json!([[69, "coin"], [190, "1"]]));
    assert_eq!(problems(&trench, "date_order").1, "");
}

#[test]
fn a_relation_that_does_not_fit_the_types_is_kept_and_pointed_out() {
    let trench = Trench::new();
    for (context, kind) in [(1, "fill"), (2, "layer"), (3, "cut"), (4, "masonry"), (5, "oddity"), (6, "fill")]
    {
        trench.set(&format!("context {context} type={kind}"));
    }
    for sound in ["1 fills 3", "3 cuts 2", "6 fills 4", "5 cuts 2"] {
        assert!(
            !trench.run("relate", &sound.split(' ').collect::<Vec<_>>()).contains("Check this"),
            "{sound}"
        );
    }
    assert!(trench.run("relate", &["1", "cuts", "2"]).contains("1 cuts 2, but 1 is a fill"));
    assert!(trench.run("set", &["context", "2", "filled_by=6"]).contains("6 fills 2, but 2 is a deposit"));
    trench.set("context 5 type=layer");
    let mut doubted = problems(&trench, "unlikely_relation").0;
    doubted.sort();
    assert_eq!(doubted, ["1", "5", "6"]);
    assert_eq!(trench.attempt("check", &[]).status.code(), Some(0));
}

#[test]
fn a_mistyped_number_goes_with_the_last_relation_or_link_that_names_it() {
    let trench = Trench::new();
    let contexts = || -> Vec<String> {
        let listed = trench.ask("list", &["context"]);
        items(&listed).iter().map(|context| context["number"].as_str().unwrap().to_owned()).collect()
    };
    trench.set("context 1 type=layer later_than=22,33,44");
    trench.set("find F context=33");
    trench.set("context 44 type=layer");
    trench.set("context 1 later_than=2");
    assert_eq!(contexts(), ["1", "2", "33", "44"]);
    trench.set("find F context=2");
    assert_eq!(contexts(), ["1", "2", "44"]);
    trench.run("undo", &[]);
    assert_eq!(contexts(), ["1", "2", "33", "44"]);

    // One that is left behind in any other way is listed, and not removed.
    trench.run("delete", &["find", "F"]);
    assert_eq!([problems(&trench, "left_over").0, problems(&trench, "unrecorded").0], [["33"], ["2"]]);
}
