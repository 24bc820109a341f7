//! What a museum signs and files: forms, inventories, and the parts that go with a whole.

use serde_json::{Value, json};

use crate::{
    museum::{event, museum, place_on, take_inventory},
    numbers,
    paper::tool,
    refused,
    trench::Trench,
};

const BOX: &str = "Room › S1 › Box";

/// The words of an event's form, on one line, and what the command said.
fn print(trench: &Trench, number: &str, flags: &[&str]) -> (String, String) {
    let said =
        trench.run("forms", &[&["--where", &format!("number={number}"), "-o", "f.pdf"], flags].concat());
    let text = tool(trench, "pdftotext", &["-layout", "f.pdf", "-"]);
    (text.split_whitespace().collect::<Vec<_>>().join(" "), said)
}

fn places(trench: &Trench, objects: &str, day: &str) -> Vec<Value> {
    objects.split(' ').map(|object| place_on(trench, object, day)).collect()
}

/// Object 1 is a teapot, with a lid that has a knob.
fn with_teapot() -> Trench {
    let trench = museum();
    ["object lid parent=1", "object knob parent=lid"].iter().for_each(|record| trench.set(record));
    trench
}

#[test]
fn a_form_states_the_condition_of_its_own_moment() {
    let trench = museum();
    event(&trench, "entry 1 condition=good party=Ann on=2021-01-01");
    event(&trench, "loan_out 1 party=Louvre on=2021-01-01");
    event(&trench, "condition_check 1 condition=poor on=2021-01-01");
    for number in ["E2021.1", "LO2021.1"] {
        let (form, _) = print(&trench, number, &[]);
        assert!(form.contains("1 good") && !form.contains("poor"), "{form}");
    }
}

#[test]
fn a_part_keeps_the_condition_that_was_signed_for_with_its_whole() {
    let trench = with_teapot();
    event(&trench, "entry 1 condition=good party=Ann on=2021-01-01");
    event(&trench, "condition_check 1 condition=poor on=2021-02-01");
    event(&trench, "condition_check knob condition=fair on=2021-02-01");
    event(&trench, "loan_out 1 party=Louvre on=2021-03-01");
    let (form, _) = print(&trench, "LO2021.1", &[]);
    assert!(form.contains("1 poor lid part of 1 good knob part of lid fair"), "{form}");
}

#[test]
fn what_an_inventory_missed_is_marked_until_it_is_seen_again() {
    const MISSED: &str = "not found in inventory I1 of 2021-01-01";
    let trench = with_teapot();
    trench.set("event I1 type=inventory on=2021-01-01 at=Box objects=1;lid found=1;lid missing=2;3;knob");
    assert_eq!(place_on(&trench, "2", "2020-12-31"), BOX);
    let shown = |command, number| String::from_utf8(trench.attempt(command, &[number]).stdout).unwrap();
    assert!(shown("where", "2").starts_with(&format!("{BOX} ({MISSED})")));
    assert_eq!(shown("contents", "Room").matches(MISSED).count(), 3);

    event(&trench, "movement Box to=S2 on=2021-02-01");
    event(&trench, "movement 1 to=Room on=2021-02-01");
    event(&trench, "movement 2 to=Room on=2021-02-01");
    event(&trench, "condition_check 3 condition=good on=2021-03-01");
    assert_eq!(
        places(&trench, "2 3 knob", "2021-02-01"),
        ["Room".into(), format!("Room › S2 › Box ({MISSED})"), format!("Room ({MISSED})")]
    );
    let said = trench.run("event", &["loan_out", "1", "2", "3", "party=Louvre", "on=2021-04-01"]);
    assert!(said.contains(&format!("object knob was {MISSED}, with no")), "{said}");
}

#[test]
fn a_form_printed_for_signing_prints_the_same_until_a_new_version_is_issued() {
    let trench = museum();
    event(&trench, "loan_out 1 party=Louvre condition=good on=2021-01-01");
    let job = json!({ "query": { "kind": "event" }, "layout": { "layout": "forms", "paper": "a4" } });
    trench.run("call", &["preview_paper", &json!({ "job": job, "part": 1 }).to_string()]);
    let (draft, _) = print(&trench, "LO2021.1", &["--draft"]);
    assert!(draft.contains("Not for signing") && !draft.contains("Signature"), "{draft}");
    assert!(!trench.attempt("forms", &["-o", "no/such/folder.pdf"]).status.success());

    trench.set("object 1 name=Teapot");
    let (signed, _) = print(&trench, "LO2021.1", &[]);
    let file = std::fs::read(trench.path("f.pdf")).unwrap();
    assert!(signed.contains("Teapot") && signed.contains("Signature"), "{signed}");
    assert!(print(&trench, "LO2021.1", &["--new-version"]).1.contains("no new version"));

    trench.run("undo", &[]);
    ["object 1 name=Kettle", "object lid parent=1", "event LO2021.1 party=Prado"]
        .iter()
        .for_each(|edit| trench.set(edit));
    trench.run("terms", &["condition", "--merge", "good=sound"]);
    let (_, said) = print(&trench, "LO2021.1", &["--paper", "letter"]);
    assert!(std::fs::read(trench.path("f.pdf")).unwrap() == file);
    assert!(["have changed", "Other party", "Objects"].iter().all(|words| said.contains(words)), "{said}");

    let (second, _) = print(&trench, "LO2021.1", &["--new-version"]);
    assert!(
        ["Version 2", "replaces version 1", "Kettle", "Prado"].iter().all(|words| second.contains(words)),
        "{second}"
    );
    assert_eq!(print(&trench, "LO2021.1", &[]).0, second);
    assert_eq!(print(&trench, "LO2021.1", &["--issued", "1"]).0, signed);
    let missing = refused(&trench, "forms", &["--where", "number=LO2021.1", "--issued", "3", "-o", "f.pdf"]);
    assert!(missing.1.contains("It has 1, 2"), "{missing:?}");
}

#[test]
fn issued_forms_travel_through_a_merge_and_rivals_are_both_kept() {
    let (ours, theirs) = (museum(), Trench::new());
    event(&ours, "loan_out 1 party=Louvre on=2021-01-01");
    std::fs::copy(ours.path("p.sherd"), theirs.path("p.sherd")).unwrap();
    let (acquisition, _) = print(&theirs, "A2020.1", &[]);
    let (our_loan, _) = print(&ours, "LO2021.1", &[]);
    theirs.set("object 1 name=Kettle");
    let (their_loan, _) = print(&theirs, "LO2021.1", &[]);
    ours.run("merge", &[theirs.path("p.sherd").to_str().unwrap()]);

    assert_eq!(print(&ours, "A2020.1", &[]).0, acquisition);
    let (both, said) = print(&ours, "LO2021.1", &[]);
    assert!(both.contains(&our_loan) && both.contains(&their_loan) && said.contains("2 copies"), "{said}");
    assert!([our_loan, their_loan].contains(&print(&ours, "LO2021.1", &["--issued", "1b"]).0));
    ours.run("check", &[]);
}

#[test]
fn an_inventory_keeps_and_prints_what_was_where() {
    let trench = museum();
    event(&trench, "movement 3 to=S2 on=2020-02-01");
    let taken = take_inventory(&trench, "Box", "1 3 99");
    let number = taken["event"]["number"].as_str().unwrap();
    trench.set("place Box name=Crate");
    let report = trench.ask("inventory", &[number, "--show"]);
    let line = |what: &str| {
        json!([report[what][0]["object"]["number"], report[what][0]["expected"], report[what][0]["seen_in"]])
    };
    assert_eq!(
        ["found", "missing", "misplaced"].map(line),
        [json!(["1", BOX, null]), json!(["2", BOX, null]), json!(["3", "Room › S2", BOX])]
    );
    let (form, _) = print(&trench, number, &[]);
    for words in [
        format!("MISSING (1) Number Object Should be in 2 {BOX}"),
        format!("MISPLACED (1) Number Object Should be in Seen in 3 Room › S2 {BOX}"),
        format!("FOUND IN PLACE (1) Number Object In 1 {BOX}"),
        "Code or number 99".into(),
    ] {
        assert!(form.replace(' ', "").contains(&words.replace(' ', "")), "{words}: {form}");
    }
    assert!(trench.ask("where", &["3"])["events"].to_string().contains("misplaced, seen in Room"));
}

#[test]
fn an_inventory_of_an_earlier_release_does_not_claim_that_all_were_in_place() {
    let trench = museum();
    // These are all the fields that it stored.
    trench.set("event I1 type=inventory on=2021-01-01 at=Box objects=1;3 missing=2");
    let report = trench.ask("inventory", &["I1", "--show"]);
    assert_eq!(json!([report["found"], report["seen"].as_array().unwrap().len()]), json!([[], 2]));
    let form = print(&trench, "I1", &[]).0.replace(' ', "");
    assert!(
        form.contains("NORECORDOFWHETHER")
            && !form.contains("FOUNDINPLACE")
            && !form.contains("MISPLACED(0)"),
        "{form}"
    );
    assert_eq!(trench.ask("check", &[])["groups"][0]["kind"], "unclear_inventory");
    trench.set("event I1 found=1 misplaced=3");
    assert_eq!(trench.ask("check", &[])["groups"], json!([]));
}

#[test]
fn parts_go_on_loan_with_their_whole() {
    let trench = with_teapot();
    event(&trench, "loan_out 1 party=Louvre on=2021-01-01 due=2021-06-01");
    assert_eq!(places(&trench, "lid knob", "2020-12-31"), [BOX; 2]);
    assert_eq!(places(&trench, "lid knob", "2021-01-01"), ["On loan to Louvre"; 2]);
    assert!(print(&trench, "LO2021.1", &[]).0.contains("lid part of 1 knob part of lid"));
    assert_eq!(numbers(&trench.ask("overdue", &[])[0]["objects"]), ["1", "lid", "knob"]);
    assert!(
        refused(&trench, "event", &["loan_out", "knob", "party=Prado"]).1.contains("away with its whole")
    );

    event(&trench, "return knob on=2021-02-01");
    event(&trench, "return loan=LO2021.1 on=2021-03-01 to=S2");
    assert_eq!(places(&trench, "1 lid knob", "2021-03-01"), ["Room › S2", "Room › S2", BOX]);
    let with = |part| trench.ask("where", &[part])["whereabouts"]["with_whole"]["number"].take();
    assert_eq!(["lid", "knob"].map(with), [json!("1"), json!(null)]);
    assert_eq!(trench.ask("overdue", &[]), json!([]));
    assert!(!trench.ask("incomplete", &[])["gaps"][5].to_string().contains("lid"));
    trench.run("check", &[]);
}

#[test]
fn a_part_moved_by_itself_stays_behind_until_it_is_back() {
    let trench = with_teapot();
    event(&trench, "movement lid to=S2 on=2021-01-01");
    let said = trench.run("event", &["movement", "1", "to=Room", "on=2021-02-01"]);
    assert!(said.contains("kept apart: lid (Room › S2)"), "{said}");
    assert_eq!(places(&trench, "1 lid knob", "2021-02-01"), ["Room", "Room › S2", "Room › S2"]);
    event(&trench, "movement lid to=Room on=2021-03-01");
    event(&trench, "movement 1 to=Box on=2021-04-01");
    assert_eq!(places(&trench, "lid knob", "2021-04-01"), [BOX; 2]);

    event(&trench, "deaccession knob on=2021-05-01");
    event(&trench, "loan_out 1 party=Louvre on=2021-06-01");
    assert_eq!(
        places(&trench, "lid knob", "2021-06-01"),
        ["On loan to Louvre", "Room › S1 › Box (deaccessioned)"]
    );
    event(&trench, "return 1 on=2021-07-01");
    event(&trench, "deaccession 1 on=2021-08-01");
    assert_eq!(place_on(&trench, "lid", "2021-08-01"), "Room › S1 › Box (deaccessioned)");
}

#[test]
fn a_part_may_have_a_loan_or_a_return_of_its_own() {
    let trench = with_teapot();
    [
        "loan_out 1 party=Louvre on=2021-01-01",
        "loan_out lid party=Louvre on=2021-01-01",
        "return 1 lid on=2021-02-01",
        "loan_out 1 party=Prado on=2022-01-01",
        "return 1 on=2022-02-01",
        "return lid loan=LO2022.1 on=2022-03-01",
    ]
    .iter()
    .for_each(|words| event(&trench, words));
    assert_eq!(places(&trench, "1 lid", "2022-02-15"), [BOX, "On loan to Prado"]);
    assert_eq!(place_on(&trench, "lid", "2022-03-01"), BOX);
    assert_eq!(trench.ask("check", &[])["groups"], json!([]));
}

#[test]
fn a_part_that_came_later_has_no_share_in_an_earlier_loan() {
    let trench = with_teapot();
    event(&trench, "loan_out 1 party=Louvre on=2021-01-01");
    event(&trench, "return 1 on=2021-02-01");
    event(&trench, "acquisition lid on=2022-01-01");
    assert_eq!(
        ["2021-01-15", "2022-01-01"].map(|day| place_on(&trench, "knob", day)),
        ["No location recorded", BOX]
    );
}

#[test]
fn parts_are_counted_in_an_inventory_and_stay_where_they_were_seen() {
    let trench = with_teapot();
    let taken = take_inventory(&trench, "Box", "lid 2 3 S2 1");
    assert_eq!(taken["missing"][0]["object"]["number"], "knob");
    assert_eq!(places(&trench, "1 lid", "2999-01-01"), ["Room › S2", BOX]);
    let knob = place_on(&trench, "knob", "2999-01-01");
    assert!(knob.as_str().unwrap().starts_with(&format!("{BOX} (not found in inventory")), "{knob}");
}

#[test]
fn objects_that_a_merge_made_parts_of_each_other_keep_their_own_places() {
    let (ours, theirs) = (museum(), Trench::new());
    std::fs::copy(ours.path("p.sherd"), theirs.path("p.sherd")).unwrap();
    ours.set("object 1 parent=2");
    theirs.set("object 2 parent=1");
    ours.attempt("merge", &[theirs.path("p.sherd").to_str().unwrap()]);
    event(&ours, "movement 1 to=S2 on=2021-01-01");
    assert_eq!(places(&ours, "1 2", "2021-01-01"), ["Room › S2", BOX]);
    assert_eq!(ours.ask("check", &[])["groups"][0]["kind"], "nesting");
}
