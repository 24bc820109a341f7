//! Every view finds the same position, phase, period and classes for the same records.

use serde_json::{Value, json};

use crate::trench::{Trench, items, words};

fn project(records: &[&str]) -> Trench {
    let trench = Trench::new();
    records.iter().for_each(|record| trench.set(record));
    trench
}

/// The rows of a CSV file that a command writes, without its header.
fn written(trench: &Trench, command: &str, arguments: &str) -> Vec<String> {
    trench.run(command, &arguments.split(' ').chain(["-o", "out.csv"]).collect::<Vec<_>>());
    std::fs::read_to_string(trench.path("out.csv")).unwrap().lines().skip(1).map(str::to_owned).collect()
}

fn call(trench: &Trench, name: &str, request: Value) -> Value {
    trench.ask("call", &[name, &request.to_string()])
}

#[test]
fn a_find_is_placed_by_its_own_location_its_context_or_its_site_on_every_map() {
    let trench = project(&[
        "site A location=37.1,25.1",
        "context 1 location=37.2,25.2",
        "find 1 type=pot location=37.3,25.3",
        "find 2 type=pot context=1",
        "find 3 type=pot",
    ]);
    let explored = call(&trench, "explore_map", json!({ "query": { "kind": "find" }, "size": [600, 400] }));
    assert_eq!([items(&explored["marks"]).len(), items(&explored["unplaced"]).len()], [3, 0]);
    assert_eq!(
        written(&trench, "poster", "--kind find"),
        ["1,1,25.3,37.3", "2,2,25.2,37.2", "3,3,25.1,37.1"]
    );
    let chart =
        trench.run("chart", &["--type", "map", "--rows", "number", "--columns", "type", "-o", "map.svg"]);
    assert!(!chart.contains("Left off"), "{chart}");
    assert_eq!(written(&trench, "density", "--kind find").len(), 3);
    for (command, file) in [("poster", "out.csv"), ("density", "out.tif")] {
        let notes = trench.run(command, &["--kind", "find", "-o", file]);
        assert!(notes.contains("Placed by their context, place or site"), "{notes}");
    }
}

#[test]
fn a_hidden_findspot_reaches_no_print_through_a_link_or_a_name() {
    let trench = project(&[
        "site A name=Barrow location=37.123,25.123 hide_findspot=yes",
        "place P name=Chora location=37.456,25.456",
        "place Q name=Cave location=37.789,25.789 not_for_publication=yes",
        "object 1 place=P",
        "object 2 site=A",
        "object 3 findspot=Barrow",
        "object 4 findspot=Cave",
        "object 5 place=Q",
        "object 6 place=P hide_findspot=yes",
        "object 7 location=37.321,25.321 hide_findspot=yes",
    ]);
    let explored = call(&trench, "explore_map", json!({ "query": { "kind": "object" }, "size": [600, 400] }));
    assert_eq!(explored["unplaced"], json!([]));
    assert_eq!(written(&trench, "poster", "--kind object"), ["1,1,25.456,37.456", "7,7,25.3,37.3"]);
    assert_eq!(written(&trench, "density", "--kind object --bandwidth 500 --for-publication").len(), 1);
}

#[test]
fn the_phase_is_the_phase_and_not_the_period_that_it_lies_in() {
    let trench = project(&[
        "group Roman type=period",
        "group Forum type=phase parent=Roman",
        "group Baths type=phase parent=Roman",
        "context 1 type=layer group=Baths",
        "context 2 type=layer group=Forum",
    ]);
    trench.relate("1 later_than 2");
    let table = trench.ask("table", &["--kind", "context", "--rows", "phase", "--columns", "type"]);
    assert_eq!(words(&table["rows"]), ["Baths", "Forum"]);
    let shown = |flags: &[&str]| ["Baths", "Forum", "Roman"].map(|name| trench.svg(flags).contains(name));
    assert_eq!(shown(&["--bands", "phase"]), [true, true, false]);
    assert_eq!(shown(&["--bands", "none", "--colour-by", "phase"]), [true, true, false]);
    assert_eq!(shown(&["--bands", "none", "--level", "phase"]), [true, true, false]);
    assert_eq!([shown(&[]), shown(&["--bands", "period"])], [[false, false, true]; 2]);
}

#[test]
fn spellings_and_datings_fall_into_the_same_classes() {
    let trench = project(&[
        "site A location=37.1,25.1",
        "period Roman dating=43-410",
        "context 1 trench=NORTH dating=100-150",
        "context 2 trench=North dating=200-250",
        "context 3 trench=North dating=300-350",
    ]);
    let table = trench.ask("table", &["--kind", "context", "--rows", "dating", "--columns", "trench"]);
    assert_eq!([words(&table["rows"]), words(&table["columns"])], [["Roman"], ["North"]]);
    written(&trench, "glyphs", "--kind context --type block --class trench");
    assert!(
        std::fs::read_to_string(trench.path("out.csv")).unwrap().contains("name,Roman: North,some unknown")
    );
    let matrix = trench.svg(&["--colour-by", "trench"]);
    assert!(matrix.contains("North") && !matrix.contains("NORTH"));
    let facets = call(&trench, "facets", json!({ "query": { "kind": "context" } }));
    let values = &items(&facets).iter().find(|facet| facet["field"] == "trench").unwrap()["values"];
    assert_eq!([&values[0]["label"], &values[0]["count"]], [&json!("North"), &json!(3)]);
}
