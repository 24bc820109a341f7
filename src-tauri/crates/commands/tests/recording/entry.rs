use serde_json::json;

use crate::Dig;

#[test]
fn a_relation_shows_on_both_contexts_and_a_new_number_awaits_its_sheet() {
    let mut dig = Dig::new();
    dig.set("context", "1", &[]);
    dig.call("relate", json!({ "from": "1", "relation": "cuts", "to": "2, 3? 4" }));
    assert_eq!(dig.column("context", "cut_by"), json!([null, ["1"], ["1"], ["1"]]));
    assert_eq!(dig.problems(), ["unrecorded: 2", "unrecorded: 3", "unrecorded: 4"]);

    let [two, three] = [1, 2].map(|at| dig.list("context")[at]["id"].clone());
    assert_eq!(dig.call("form", json!({ "id": three }))["relations"][0]["uncertain"], true);
    dig.edit(&two, "type", "fill");
    assert_eq!(dig.call("create_record", json!({ "kind": "context", "number": "3" }))["id"], three);
    assert_eq!(dig.problems(), ["unrecorded: 4"]);
}

#[test]
fn an_uncertain_relation_is_never_told_as_a_fact() {
    let mut dig = Dig::new();
    let request = json!({ "from": "1", "relation": "cuts", "to": "2?, 3" });
    dig.call("relate", request.clone());
    assert_eq!(
        dig.call("relate", request)["notes"],
        json!([
            "It was already recorded that 1 cuts 2 (uncertain).",
            "It was already recorded that 1 cuts 3."
        ])
    );
    assert!(dig.call("undo", json!({})).to_string().contains("1 cuts 2 (uncertain), 3"));
}

#[test]
fn a_shape_drawn_on_a_repeat_of_the_world_gets_real_longitudes() {
    let mut dig = Dig::new();
    let shape = |r#type, coordinates| json!({ "geometry": { "type": r#type, "coordinates": coordinates } });
    let area = shape("Polygon", json!([[[244, 52], [278, 52], [251, 22], [244, 52]]]));
    assert_eq!(dig.call("drawn_location", area), "SRID=4326;POLYGON ((-116 52, -82 52, -109 22, -116 52))");
    let line = shape("LineString", json!([[-365, 1], [-355, 2]]));
    assert_eq!(dig.call("drawn_location", line), "SRID=4326;LINESTRING (-5 1, 5 2)");
    let [far, near] = [600, -120].map(|x| dig.call("drawn_location", shape("Point", json!([x, 40]))));
    assert_eq!(far, near);
    assert!(
        dig.refusal("drawn_location", shape("LineString", json!([[179, 1], [181, 1]]))).contains("180th")
    );
    assert!(dig.refusal("drawn_location", shape("Point", json!([0, 95]))).contains("pole"));
}

#[test]
fn a_loop_is_refused_with_its_chain_and_leaves_no_placeholder() {
    let mut dig = Dig::new();
    dig.set("context", "1", &[("later_than", "2")]);
    dig.set("context", "2", &[("same_as", "3")]);
    dig.set("context", "3", &[("fills", "4")]);
    let refusal = dig.refusal("relate", json!({ "from": "4", "relation": "later_than", "to": "99, 1" }));
    assert!(
        refusal
            .contains("1 is later than 2, recorded by ann\n2 is the same as 3, recorded by ann\n3 fills 4"),
        "{refusal}"
    );
    assert_eq!(dig.list("context").len(), 4);
    assert!(dig.refusal("relate", json!({ "from": "1", "relation": "cuts", "to": "1" })).contains("itself"));
}

#[test]
fn a_number_is_used_once_in_its_kind_and_site() {
    let mut dig = Dig::new();
    let [a, b] = ["A", "B"].map(|site| dig.set("site", site, &[]));
    let mut create = |kind, site, number| {
        dig.try_call("create_record", json!({ "kind": kind, "site": site, "number": number }))
    };
    let [_, other, in_b, _] =
        [("context", &a, "1"), ("context", &a, "2"), ("context", &b, "1"), ("find", &a, "1")]
            .map(|(kind, site, number)| create(kind, site, number).unwrap()["id"].take());
    assert_eq!(create("context", &a, " 1 ").unwrap_err().hint.unwrap(), "The next free number is 3.");
    assert!(
        dig.refusal("edit_field", json!({ "ids": [other], "field": "number", "text": "1" }))
            .contains("already used")
    );
    assert!(
        dig.refusal("edit_field", json!({ "ids": [in_b], "field": "site", "text": "A" }))
            .contains("already used")
    );
    assert!(
        dig.refusal("edit_field", json!({ "ids": [other], "field": "number", "text": " " }))
            .contains("needs a number")
    );
}

#[test]
fn related_contexts_change_site_together_or_not_at_all() {
    let mut dig = Dig::new();
    dig.set("context", "1", &[("cuts", "2")]);
    dig.set("site", "A", &[]);
    let ids = dig.column("context", "id");
    assert!(
        dig.refusal("edit_field", json!({ "ids": [ids[0]], "field": "site", "text": "A" }))
            .contains("another site")
    );
    dig.call("edit_field", json!({ "ids": ids, "field": "site", "text": "A" }));
    assert_eq!(dig.column("context", "site"), json!(["A", "A"]));
}

#[test]
fn new_like_this_one_copies_what_is_shared_and_counts_on_past_the_trash() {
    let mut dig = Dig::new();
    let deleted = dig.set("find", "SF0100", &[]);
    dig.call("delete_records", json!({ "ids": [deleted] }));
    let model = dig.set("find", "SF0099", &[("material", "iron"), ("context", "5"), ("weight", "12")]);
    dig.call("create_record", json!({ "kind": "find", "like": model }));
    let copy = &dig.list("find")[1];
    assert_eq!(
        json!([copy["number"], copy["material"], copy["context"], copy["weight"]]),
        json!(["SF0101", "iron", "5", null])
    );
    assert_eq!(dig.call("next_number", json!({ "kind": "find" })), "SF0102");
}

#[test]
fn editing_many_changes_only_the_chosen_field_in_one_step() {
    let mut dig = Dig::new();
    let ids = [("1", "red"), ("2", "grey")]
        .map(|(number, colour)| dig.set("context", number, &[("colour", colour), ("trench", number)]));
    dig.call("edit_field", json!({ "ids": ids, "field": "trench", "text": "North" }));
    assert_eq!(
        [dig.column("context", "trench"), dig.column("context", "colour")],
        [json!(["North", "North"]), json!(["red", "grey"])]
    );
    dig.call("undo", json!({}));
    assert_eq!(dig.column("context", "trench"), json!(["1", "2"]));
}

#[test]
fn the_form_keeps_and_flags_a_wrong_value_and_a_script_is_refused() {
    let mut dig = Dig::new();
    let id = dig.set("find", "1", &[("dating", "when the moon was young")]);
    assert!(
        dig.refusal("set_record", json!({ "kind": "find", "number": "1", "values": [["weight", "heavy"]] }))
            .contains("“heavy” is not a number")
    );
    dig.edit(&id, "weight", "heavy");
    let form = dig.call("form", json!({ "id": id }));
    let weight =
        form["entries"].as_array().unwrap().iter().find(|entry| entry["field"]["key"] == "weight").unwrap();
    assert_eq!([&weight["text"], &weight["flag"]], ["heavy", "“heavy” is not a number."]);
    assert_eq!(dig.problems(), ["misfit: 1", "misfit: 1"]);
}

#[test]
fn deleting_names_what_links_to_it_and_restoring_brings_the_links_back() {
    let mut dig = Dig::new();
    dig.set("context", "2", &[]);
    let id = dig.set("context", "1", &[("cuts", "2")]);
    dig.set("find", "F7", &[("context", "1")]);
    let notes = dig.call("delete_records", json!({ "ids": [id] }))["notes"].take();
    assert_eq!(notes, json!(["Linked to 1 context: 2.", "Linked to 1 find: F7."]));
    assert_eq!(
        (dig.column("context", "cut_by"), dig.problems()),
        (json!([null]), vec!["broken_link: F7".to_owned()])
    );
    assert_eq!(dig.call("trash", json!({}))[0]["record"]["id"], id);
    dig.call("restore_records", json!({ "ids": [id] }));
    assert_eq!((dig.column("context", "cut_by"), dig.problems()), (json!([null, ["1"]]), vec![]));
}

#[test]
fn a_group_cannot_be_part_of_itself() {
    let mut dig = Dig::new();
    let phase = dig.set("group", "P1", &[("name", "Foundation")]);
    dig.set("group", "G1", &[("parent", "foundation")]);
    assert!(
        dig.refusal("edit_field", json!({ "ids": [phase], "field": "parent", "text": "G1" }))
            .contains("part of itself")
    );
}

#[test]
fn completion_offers_listed_terms_words_in_use_and_numbers() {
    let mut dig = Dig::new();
    dig.set("find", "1", &[("material", "Irish bog oak"), ("context", "1001")]);
    dig.set("context", "10", &[]);
    let mut offered = |field, text| -> Vec<String> {
        let all = dig.call("complete", json!({ "kind": "find", "field": field, "text": text }));
        all.as_array().unwrap().iter().map(|one| one["text"].as_str().unwrap().to_owned()).collect()
    };
    assert_eq!(offered("material", "IR"), ["iron", "Irish bog oak", "fired clay"]);
    assert_eq!(offered("context", "10"), ["10", "1001"]);
}

#[test]
fn relating_again_keeps_a_doubt_or_says_that_it_is_gone() {
    let mut dig = Dig::new();
    let mut relate = |more: (&str, serde_json::Value)| {
        let request = json!({ "from": "1", "relation": "later_than", "to": "2", more.0: more.1 });
        dig.call("relate", request)["notes"].to_string().contains("now is certain")
    };
    assert!(!relate(("uncertain", json!(true))) && !relate(("note", json!("See the photograph"))));
    assert!(relate(("uncertain", json!(false))));
}
