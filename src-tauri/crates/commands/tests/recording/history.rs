use serde_json::json;

use crate::Dig;

#[test]
fn a_records_history_says_who_changed_what_from_what() {
    let mut dig = Dig::new();
    let id = dig.set("context", "1", &[("name", "pit")]);
    dig.reopen("bo");
    dig.edit(&id, "name", "ditch");
    dig.call("relate", json!({ "from": "2", "relation": "cuts", "to": "1" }));
    let history = dig.call("history", json!({ "id": id }));
    let lines: Vec<_> = history
        .as_array()
        .unwrap()
        .iter()
        .map(|line| json!([line["author"], line["field"], line["old"], line["new"]]))
        .collect();
    let expected = json!([
        ["ann", "number", null, "1"],
        ["ann", "name", null, "pit"],
        ["bo", "name", "pit", "ditch"],
        ["bo", "cut_by", null, "2"]
    ]);
    assert_eq!(json!(lines), expected);
}

#[test]
fn a_field_or_a_whole_record_goes_back_as_it_was() {
    let mut dig = Dig::new();
    let id = dig.set("context", "1", &[("name", "pit"), ("colour", "red"), ("cuts", "2")]);
    let (first, then) = (dig.list("context")[0].clone(), dig.call("revision", json!({})));
    dig.set(
        "context",
        "1",
        &[("name", "ditch"), ("colour", ""), ("depth", "2"), ("cuts", ""), ("cut_by", "2")],
    );

    dig.call("restore_version", json!({ "id": id, "action": then, "field": "name" }));
    let now = &dig.list("context")[0];
    assert_eq!(json!([now["name"], now["colour"], now["depth"]]), json!(["pit", null, 2]));

    dig.call("restore_version", json!({ "id": id, "action": then }));
    assert_eq!(dig.list("context")[0], first);
    dig.call("undo", json!({}));
    assert_eq!(dig.list("context")[0]["cut_by"], json!(["2"]));
}

#[test]
fn a_new_action_ends_redo_and_the_start_cannot_be_undone() {
    let mut dig = Dig::new();
    dig.set("context", "1", &[]);
    dig.call("undo", json!({}));
    assert!(dig.refusal("undo", json!({})).contains("nothing to undo"));
    assert_eq!(dig.call("trash", json!({})), json!([]));
    dig.set("context", "2", &[]);
    assert!(dig.refusal("redo", json!({})).contains("nothing to redo"));
    assert_eq!(dig.column("context", "number"), json!(["2"]));
}
