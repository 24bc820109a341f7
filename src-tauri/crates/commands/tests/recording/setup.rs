use serde_json::{Value as Json, json};
use sherd_commands::{NewProject, Project};

use crate::Dig;

fn change(dig: &mut Dig, field: &str, changes: Json) {
    dig.call("put_field", json!({ "kind": "find", "field": field, "changes": changes }));
}

#[test]
fn no_change_of_type_loses_a_value() {
    let mut dig = Dig::new();
    dig.set("context", "007", &[]);
    dig.call("put_field", json!({ "kind": "find", "changes": { "label": "Mark" } }));
    let words = ["007", "5.70", "red; blue", "c. 500 BC", "2026-07-15", "yes", "Ænigma <b>"];
    for (number, text) in words.iter().enumerate() {
        dig.set("find", &number.to_string(), &[("Mark", text)]);
    }
    for r#type in [
        "long_text",
        "number",
        "yes_no",
        "term",
        "terms",
        "day",
        "dating",
        "link",
        "links",
        "location",
        "media",
    ] {
        change(&mut dig, "Mark", json!({ "type": r#type, "target": "context" }));
        assert!(
            dig.column("find", "Mark").as_array().unwrap().iter().all(|value| !value.is_null()),
            "{type}"
        );
        change(&mut dig, "Mark", json!({ "type": "text" }));
        assert_eq!(dig.column("find", "Mark"), json!(words), "{type}");
    }
    change(&mut dig, "Mark", json!({ "type": "number" }));
    assert_eq!(
        dig.column("find", "Mark").as_array().unwrap()[..3],
        [json!(7), json!(5.7), json!("red; blue")]
    );
    assert_eq!(dig.problems().len(), 5);
}

#[test]
fn a_new_unit_keeps_what_the_numbers_mean() {
    let mut dig = Dig::new();
    dig.set("find", "1", &[("weight", "1500")]);
    dig.set("find", "2", &[("weight", "2 kg")]);
    change(&mut dig, "weight", json!({ "unit": "kg" }));
    assert_eq!(dig.column("find", "weight"), json!([1.5, 2]));
}

#[test]
fn fields_are_renamed_moved_required_and_hidden_with_their_values_intact() {
    let mut dig = Dig::new();
    let id = dig.set("find", "1", &[("material", "iron"), ("box", "B4")]);
    change(&mut dig, "material", json!({ "label": "Fabric", "before": "type" }));
    change(&mut dig, "box", json!({ "hidden": true }));
    change(&mut dig, "count", json!({ "required": true }));
    let form = dig.call("form", json!({ "id": id }));
    let labels: Vec<&str> = form["entries"]
        .as_array()
        .unwrap()
        .iter()
        .map(|entry| entry["field"]["label"].as_str().unwrap())
        .collect();
    assert_eq!(labels[..3], ["Number", "Fabric", "Type"]);
    assert!(!labels.contains(&"Box"));
    assert_eq!([dig.column("find", "material"), dig.column("find", "box")], [json!(["iron"]), json!(["B4"])]);
    assert_eq!(dig.problems(), ["required: 1"]);
    assert!(
        dig.refusal(
            "put_field",
            json!({ "kind": "find", "field": "context", "changes": { "type": "text" } })
        )
        .contains("relies on")
    );
    assert!(dig.refusal("remove_field", json!({ "kind": "find", "field": "box" })).contains("Hide it"));
}

#[test]
fn merging_terms_reaches_lists_the_trash_and_the_forms_prompts() {
    let mut dig = Dig::new();
    dig.set("context", "1", &[("excavation_method", "mattock; pick; trowel")]);
    let trashed = dig.set("context", "2", &[("excavation_method", "Pick"), ("type", "cut")]);
    dig.call("delete_records", json!({ "ids": [trashed] }));
    dig.call(
        "merge_terms",
        json!({ "list": "context excavation_method", "from": "pick", "into": "mattock" }),
    );
    dig.call("merge_terms", json!({ "list": "context type", "from": "cut", "into": "Schnitt" }));
    dig.call("restore_records", json!({ "ids": [trashed] }));
    assert_eq!(dig.column("context", "excavation_method"), json!([["mattock", "trowel"], ["mattock"]]));
    assert!(dig.call("form", json!({ "id": trashed })).to_string().contains("Shape in plan"));
    let terms = dig.call("terms", json!({ "list": "context type" }));
    assert_eq!(
        terms.as_array().unwrap().iter().find(|term| term["label"] == "interface").unwrap()["parent"],
        "Schnitt"
    );
    assert!(
        dig.refusal(
            "put_terms",
            json!({ "list": "material", "terms": [{ "label": "metal", "parent": "iron" }] })
        )
        .contains("under itself")
    );
}

#[test]
fn datings_follow_their_period_and_the_circa_margin_and_keep_their_words() {
    let mut dig = Dig::new();
    dig.set("find", "1", &[("dating", "Kamares")]);
    dig.set("find", "2", &[("dating", "c. 500 BC")]);
    assert_eq!(dig.problems(), ["misfit: 1"]);
    dig.set("period", "MM", &[("name", "Kamares"), ("dating", "1900-1700 BC")]);
    dig.call("change_settings", json!({ "dating": { "circa_years": 25 } }));
    assert_eq!(dig.column("find", "dating_earliest"), json!([-1900, -525]));
    assert_eq!(dig.column("find", "dating"), json!(["Kamares", "c. 500 BC"]));
    dig.call("undo", json!({}));
    assert_eq!(dig.column("find", "dating_earliest"), json!([-1900, -510]));
}

#[test]
fn one_projects_set_up_starts_another_without_its_records() {
    let mut dig = Dig::new();
    std::fs::write(
        dig.path("wares.csv"),
        b"Term;Broader\r\nTerra sigillata;Fine ware\r\nC\xe9ramique commune \xe0 p\xe2te claire;\r\n",
    )
    .unwrap();
    dig.call(
        "put_field",
        json!({ "kind": "find", "changes": { "label": "Ware", "type": "term", "list": "wares" } }),
    );
    dig.call("import_terms", json!({ "list": "wares", "path": dig.path("wares.csv") }));
    dig.call("change_settings", json!({ "crs": "EPSG:27700" }));
    dig.set("period", "Flavian", &[("dating", "AD 69-96")]);
    dig.set("find", "1", &[]);

    let request = NewProject {
        path: dig.path("next.sherd"),
        like: Some(dig.path("dig.sherd")),
        ..NewProject::default()
    };
    dig.project = Project::create(&request, "bo").unwrap();
    assert!(dig.list("find").is_empty());
    dig.set("find", "1", &[("Ware", "Fine ware"), ("dating", "Flavian"), ("location", "464000 162400")]);
    assert_eq!(
        [dig.column("find", "dating_latest"), dig.column("find", "location_crs")],
        [json!([96]), json!(["EPSG:27700"])]
    );
    let terms = dig.call("terms", json!({ "list": "wares" }));
    let outline: Vec<_> =
        terms.as_array().unwrap().iter().map(|term| json!([term["depth"], term["label"]])).collect();
    assert_eq!(
        json!(outline),
        json!([[0, "Céramique commune à pâte claire"], [0, "Fine ware"], [1, "Terra sigillata"]])
    );
}

#[test]
fn importing_terms_flattens_no_tree_splits_no_amount_and_names_a_word_in_two_places() {
    let mut dig = Dig::new();
    let mut import = |text: &str| {
        std::fs::write(dig.path("t.txt"), text).unwrap();
        dig.call("import_terms", json!({ "list": "own", "path": dig.path("t.txt") }))["notes"].to_string()
    };
    assert!(import("metal > iron\nmetal > other\nstone > other").contains("both “metal” and “stone”"));
    import("iron\ngrit > 2 mm\n<by form>");
    let terms = dig.call("terms", json!({ "list": "own" }));
    let parent =
        |label| &terms.as_array().unwrap().iter().find(|term| term["label"] == label).unwrap()["parent"];
    assert_eq!(json!(["iron", "grit > 2 mm", "<by form>"].map(parent)), json!(["metal", null, null]));
}

#[test]
fn deleting_a_period_names_the_records_that_it_dates() {
    let mut dig = Dig::new();
    let period = dig.set("period", "Flavian", &[("dating", "AD 69-96")]);
    dig.set("find", "1", &[("dating", "late Flavian")]);
    dig.set("find", "2", &[("dating", "AD 70")]);
    assert_eq!(dig.call("dependants", json!({ "ids": [period] })), json!(["Linked to 1 find: 1."]));
}
