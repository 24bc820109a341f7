//! The linked views, through the commands that the window calls.

use serde_json::{Value, json};

use crate::{
    paper::tool,
    trench::{Trench, items, words},
};

fn import(trench: &Trench, kind: &str, csv: &str) {
    std::fs::write(trench.path("rows.csv"), csv).unwrap();
    trench.run("import", &["rows.csv", "--as", kind]);
}

fn view(trench: &Trench, name: &str, mut request: Value) -> Value {
    request["query"] = json!({ "kind": "object" });
    trench.ask("call", &[name, &request.to_string()])
}

/// 400 objects, the first 20 of one place and time and the last 100 with neither. A step other than
/// 1 deals the datings out afresh.
fn catalogue(step: usize) -> String {
    let scatter = |at: usize, salt: usize| ((at * at * 7919 + at * salt) % 1009) as f64 / 1009.0;
    let row = |at: usize| {
        let dated = at * step % 300;
        let year = if dated < 20 { 500 + dated } else { 50 + (scatter(dated, 577) * 1900.0) as usize };
        let [x, y] = if at < 20 {
            [22.0 + at as f64 / 500.0, 38.0]
        } else {
            [scatter(at, 131) * 30.0, 30.0 + scatter(at, 313) * 20.0]
        };
        if at < 300 { format!("{at},AD {year},{x},{y}\n") } else { format!("{at},,,\n") }
    };
    "number,dating,longitude,latitude\n".to_owned() + &(0..400).map(row).collect::<String>()
}

#[test]
fn a_planted_correlation_comes_first_and_neither_shuffled_nor_missing_values_give_one() {
    let [planted, shuffled] = [1, 77].map(|step| {
        let trench = Trench::new();
        import(&trench, "object", &catalogue(step));
        let found = trench.ask("explore", &["-o", "views.pdf"]);
        assert!(tool(&trench, "pdftotext", &["views.pdf", "-"]).contains("With no place: 100."));
        found
    });
    assert_eq!([&planted["views"], &planted["compared"]], [&json!(["place", "time"]), &json!(300)]);
    let first = &planted["groups"][0];
    let numbers: Vec<usize> = words(&first["numbers"]).iter().map(|number| number.parse().unwrap()).collect();
    assert!(numbers.iter().filter(|number| **number < 20).count() >= 18 && numbers.len() <= 24, "{first}");
    assert!(first["sentence"].as_str().unwrap().contains("date within AD "), "{first}");
    assert_eq!(shuffled["groups"], json!([]));
}

#[test]
fn names_resolve_through_the_gazetteer_and_the_countries_but_are_never_guessed() {
    let trench = Trench::new();
    import(
        &trench,
        "place",
        "number,name,other_names,longitude,latitude\n1,Thebes,Waset,32.6,25.7\n2,Thebes,,23.3,38.3\n",
    );
    import(
        &trench,
        "object",
        "number,findspot\n1,\"Thebes, Egypt\"\n2,waset\n3,Thebes\n4,Spain\n5,Atlantis\n6,\n",
    );
    assert!(trench.run("explore", &["-o", "views.csv"]).contains("Atlantis and Thebes"));
    let rows: Vec<csv::StringRecord> =
        csv::Reader::from_path(trench.path("views.csv")).unwrap().records().map(Result::unwrap).collect();
    assert_eq!(rows.iter().map(|row| &row[1]).collect::<Vec<_>>(), ["Thebes", "Thebes", "", "Spain", "", ""]);
    assert_eq!([&rows[0][2], &rows[1][3]], ["32.6", "25.7"]);

    let map = view(&trench, "explore_map", json!({ "size": [600, 400] }));
    assert_eq!(map["unplaced"], json!([2, 4, 5]));
    let marks: Vec<_> = items(&map["marks"])
        .iter()
        .map(|mark| json!([mark["name"], mark["vague"], mark["members"]]))
        .collect();
    assert_eq!(marks, [json!(["Thebes", false, [0, 1]]), json!(["Spain", true, [3]])]);
}

#[test]
fn each_interval_is_one_block_as_high_as_its_count() {
    let trench = Trench::new();
    import(
        &trench,
        "object",
        "number,dating\n1,500-400 BC\n2,5th century BC\n3,500-400 BC\n4,c. 300 BC\n5,after AD 100\n6,400000 BC\n7,\n",
    );
    let timeline = view(&trench, "explore_timeline", json!({}));
    let block = |member: usize| {
        items(&timeline["blocks"])
            .iter()
            .find(|block| items(&block["members"]).contains(&json!(member)))
            .unwrap()
    };
    let edge = |member: usize, edge: usize| block(member)["area"][edge].as_f64().unwrap();
    assert_eq!([&block(0)["members"], &timeline["undated"]], [&json!([0, 2]), &json!([6])]);
    assert!(((edge(0, 3) - edge(0, 1)) / (edge(3, 3) - edge(3, 1)) - 2.0).abs() < 1e-9);
    assert_eq!([&block(3)["circa"], &block(4)["open"]], [&json!(true), &json!([false, true])]);
    assert!(edge(4, 0) - edge(0, 0) > 0.7, "the Palaeolithic date leaves the others their room");
}

#[test]
fn a_location_that_the_map_cannot_show_is_reported_and_an_empty_view_says_why() {
    let trench = Trench::new();
    import(&trench, "object", "number,x,y\n1,100,200\n2,140,260\n3,,\n");
    assert!(trench.run("explore", &["-o", "views.pdf"]).contains("cannot show the location of 2 objects"));
    let page = tool(&trench, "pdftotext", &["views.pdf", "-"]);
    assert!(page.contains("No record has a place") && page.contains("No record has a dating."), "{page}");
}
