//! A collection, run from the command line.

use std::{
    collections::HashMap,
    io::Write,
    process::{Command, Stdio},
};

use serde_json::{Value, json};

use crate::{numbers, paper::tool, real_data::corpus, refused, trench::Trench};

/// Objects 1 to 3 in a box on a shelf, since January 2020.
pub fn museum() -> Trench {
    let trench = Trench::new();
    [
        "place Room type=room",
        "place S1 type=shelf parent=Room",
        "place S2 type=shelf parent=Room",
        "place Box type=box parent=S1",
        "object 1",
        "object 2",
        "object 3",
    ]
    .iter()
    .for_each(|record| trench.set(record));
    event(&trench, "acquisition 1 2 3 on=2020-01-10 to=Box");
    trench
}

pub fn event(trench: &Trench, words: &str) {
    trench.run("event", &words.split(' ').collect::<Vec<_>>());
}

pub fn place_on(trench: &Trench, object: &str, day: &str) -> Value {
    trench.ask("where", &[object, "--on", day])["whereabouts"]["text"].take()
}

#[test]
fn an_accessioned_find_stays_linked_to_its_trench_both_ways() {
    let trench = Trench::new();
    [
        "site A",
        "group P2 type=phase",
        "context 5 group=P2",
        "context 6",
        "find F1 context=5 name=pin material=iron length=45",
        "find F2 context=5",
        "object 2026.7",
    ]
    .iter()
    .for_each(|record| trench.set(record));
    assert_eq!(
        numbers(&trench.ask("accession", &["--where", "context=5", "on=2026-03-01"])["objects"]),
        ["2026.8", "2026.9"]
    );
    let object = &trench.ask("list", &["object", "--where", "find=F1"])[0];
    assert_eq!(
        json!([object["type"], object["materials"], object["length"], object["site"]]),
        json!(["pin", ["iron"], 4.5, "A"])
    );
    assert_eq!(numbers(&trench.ask("where", &["2026.8"])["origin"]), ["F1", "5", "P2", "A"]);

    trench.set("find F2 context=6");
    let phase = json!({ "id": trench.ask("list", &["group"])[0]["id"] }).to_string();
    assert_eq!(numbers(&trench.ask("call", &["collection_summary", &phase])["objects"]), ["2026.8"]);
    assert!(refused(&trench, "accession", &["F1"]).1.contains("already accessioned, as object 2026.8"));
    trench.set("find F3 name=bead");
    assert!(
        refused(&trench, "accession", &["F3", "--number", "2026.8"]).1.contains("by object 2026.8 (pin)")
    );
}

#[test]
fn a_box_takes_its_contents_along_and_any_day_can_be_asked_about() {
    let trench = museum();
    event(&trench, "movement Box on=2021-05-01 to=S2");
    event(&trench, "movement 2 on=2020-06-01 to=S1");
    assert_eq!(
        ["2019-12-31", "2021-04-30", "2021-05-01"].map(|day| place_on(&trench, "1", day)),
        ["No location recorded", "Room › S1 › Box", "Room › S2 › Box"]
    );
    let held = |place, day| {
        trench
            .ask("contents", &[place, "--on", day])
            .as_array()
            .unwrap()
            .iter()
            .map(|held| held["object"]["number"].clone())
            .collect::<Value>()
    };
    assert_eq!(
        [held("S1", "2021-01-01"), held("S1", "2022-01-01"), held("S2", "2022-01-01")],
        [json!(["1", "2", "3"]), json!(["2"]), json!(["1", "3"])]
    );

    assert!(refused(&trench, "event", &["movement", "Box", "to=Box"]).1.contains("inside itself"));
    // Sound on its own day, but the box goes onto that shelf later.
    assert!(
        refused(&trench, "event", &["movement", "S2", "to=Box", "on=2020-02-02"])
            .1
            .contains("inside itself on 2021-05-01")
    );
    assert!(refused(&trench, "set", &["place", "Room", "parent=Box"]).1.contains("inside itself"));
    // The box began on the other shelf, so only its movement makes this a ring.
    assert!(refused(&trench, "set", &["place", "S2", "parent=Box"]).1.contains("S2 in Box in S2"));
}

#[test]
fn a_loan_is_overdue_until_each_object_is_back() {
    let trench = museum();
    event(&trench, "loan_out 1 2 on=2021-03-01 due=2021-09-01 party=Louvre");
    let overdue = |day| trench.ask("overdue", &["--on", day]);
    assert_eq!(
        (place_on(&trench, "1", "2021-03-01"), overdue("2021-09-01")),
        (json!("On loan to Louvre"), json!([]))
    );
    event(&trench, "return 1 on=2021-09-05");
    let open = &overdue("2021-09-11")[0];
    assert_eq!((numbers(&open["objects"]), &open["days_overdue"]), (vec!["2"], &json!(10)));

    for (command, words, cause) in [
        ("event", "return 2 on=2021-02-01", "before its loan"),
        ("event", "return 3", "not on loan"),
        ("event", "loan_out 2 party=Prado", "was away"),
        ("event", "loan_out 3 party=Prado on=2022-01-02 due=2022-01-01", "before it began"),
        ("set", "event R2021.1 on=2020-12-31", "before its loan"),
        ("set", "event LO2021.1 on=2021-09-30 due=", "before its loan"),
    ] {
        let said = refused(&trench, command, &words.split(' ').collect::<Vec<_>>()).1;
        assert!(said.contains(cause), "{words}: {said}");
    }
    event(&trench, "return loan=LO2021.1 on=2021-10-01 to=S2");
    assert_eq!(
        [place_on(&trench, "1", "2021-10-01"), place_on(&trench, "2", "2021-10-01"), overdue("2021-10-01")],
        [json!("Room › S1 › Box"), json!("Room › S2"), json!([])]
    );

    trench.run("check", &[]);
    trench.run("delete", &["event", "LO2021.1"]);
    assert_eq!(trench.ask("check", &[])["groups"][0]["kind"], "event_order");
}

/// Records an inventory, and the misplaced as moved.
pub fn take_inventory(trench: &Trench, place: &str, scanned: &str) -> Value {
    let mut sherd = Command::new(env!("CARGO_BIN_EXE_sherd"));
    sherd.arg("inventory").arg(trench.path("p.sherd")).args([place, "--move-misplaced", "--json"]);
    let mut running = sherd.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    running.stdin.take().unwrap().write_all(scanned.replace(' ', "\n").as_bytes()).unwrap();
    serde_json::from_slice(&running.wait_with_output().unwrap().stdout).unwrap()
}

#[test]
fn an_inventory_lists_the_missing_and_the_misplaced() {
    let trench = museum();
    trench.set("object 4");
    event(&trench, "movement 4 to=S2 on=2020-02-01");
    event(&trench, "loan_out 3 party=Louvre on=2020-02-01");
    let taken = take_inventory(&trench, "S1", "Box 1 1 4 99");
    assert_eq!(numbers(&taken["found"]), ["1"]);
    assert_eq!(
        json!([
            taken["missing"][0]["object"]["number"],
            taken["missing"][1],
            taken["misplaced"][0]["expected"],
            taken["unknown"]
        ]),
        json!(["2", null, "Room › S2", ["99"]])
    );
    assert_eq!(place_on(&trench, "4", "2999-01-01"), "Room › S1 › Box");
}

#[test]
fn the_report_names_what_each_object_lacks() {
    let trench = museum();
    trench.set("object 2 type=cup name=Cup medium=clay height=8");
    trench.set("object 9 type=cup");
    let report = trench.ask("incomplete", &[]);
    let lacking = |what: &str| {
        numbers(
            &report["gaps"].as_array().unwrap().iter().find(|gap| gap["lacking"] == what).unwrap()["objects"],
        )
    };
    assert_eq!(
        [lacking("Object name"), lacking("Location"), lacking("Measurements")],
        [vec!["1", "3"], vec!["9"], vec!["1", "3", "9"]]
    );
}

#[test]
fn nothing_private_reaches_a_catalogue_or_a_public_export_and_each_says_so() {
    let trench = Trench::new();
    ["site Tomb name=SECRETHILL hide_findspot=yes location=35.298412,25.163177", "object 1 name=Ring site=Tomb findspot=SECRETFIELD location=35.298412,25.163177 provenance=From-SECRETHILL valuation=SECRETSUM maker=SECRETMAKER", "object 2 name=SECRETCROWN not_for_publication=yes"]
        .iter()
        .for_each(|record| trench.set(record));
    trench.run("field", &["object", "maker", "--private"]);
    for (command, file, flags) in [
        ("catalogue", "c.pdf", &[][..]),
        ("labels", "l.pdf", &["object", "--exhibition"]),
        ("export", "o.xml", &[]),
        ("export", "o.jsonld", &[]),
        ("export", "o.csv", &["--kind", "object", "--public"]),
    ] {
        let said = trench.run(command, &[flags, &["-o", file]].concat());
        let text = if file.ends_with("pdf") {
            tool(&trench, "pdftotext", &[file, "-"])
        } else {
            std::fs::read_to_string(trench.path(file)).unwrap()
        };
        assert!(
            text.contains("Ring") && !["SECRET", "35.29", "Tomb"].iter().any(|secret| text.contains(secret)),
            "{file}: {text}"
        );
        assert!(
            said.contains("not for publication: 1 record")
                && said.contains("tenth of a degree")
                && said.contains("“Maker”"),
            "{said}"
        );
    }
    assert!(std::fs::read_to_string(trench.path("o.xml")).unwrap().contains("35.3 25.2"));
    assert!(tool(&trench, "pdftotext", &["c.pdf", "-"]).contains("not for publication"));
    trench.run("export", &["--public=false", "-o", "all.xml"]);
    assert!(std::fs::read_to_string(trench.path("all.xml")).unwrap().contains("SECRETCROWN"));
}

#[test]
fn a_findspot_is_hidden_through_a_place_a_find_or_a_whole() {
    let trench = Trench::new();
    [
        "site Tomb name=SECRETHILL hide_findspot=yes",
        "place Isle name=Openisle",
        "place C name=SECRETCAVE parent=Isle hide_findspot=yes",
        "find F1",
        "object 1 place=C location=35.298412,25.163177 description=From-SECRETCAVE",
        "object 2 find=F1 place=Isle provenance=From-SECRETHILL",
        "object 2.1 parent=2 description=From-SECRETHILL",
    ]
    .iter()
    .for_each(|record| trench.set(record));
    assert!(trench.run("export", &["-o", "o.xml"]).contains("findspot of 3 records"));
    let text = std::fs::read_to_string(trench.path("o.xml")).unwrap();
    assert!(text.contains("Openisle") && !text.contains("SECRET") && !text.contains("35.29"), "{text}");
}

#[test]
fn neither_a_renamed_term_nor_a_restored_date_can_undo_a_loan() {
    let trench = museum();
    event(&trench, "loan_out 1 on=2021-09-01 party=Louvre");
    for flags in [["--merge", "loan out=Ausleihe"], ["--remove", "movement"]] {
        assert!(refused(&trench, "terms", &[&["event type"], &flags[..]].concat()).1.contains("relies on"));
    }
    let action = trench.ask("history", &["event", "LO2021.1"])[0]["action"].to_string();
    trench.set("event LO2021.1 on=2021-03-01");
    event(&trench, "return 1 on=2021-04-01");
    assert!(
        refused(&trench, "restore", &["event", "LO2021.1", "--to", &action]).1.contains("before its loan")
    );
}

#[test]
fn lido_with_skos_concepts_two_languages_and_a_projected_point_is_not_misread() {
    let described = |name: &str, system: &str| {
        format!(
            r#"<descriptiveMetadata><objectWorkType><skos:Concept rdf:about="urn:x:1"><skos:prefLabel>{name}</skos:prefLabel></skos:Concept></objectWorkType>
            <titleSet><appellationValue pref="alternate">Old</appellationValue><appellationValue pref="preferred">New</appellationValue></titleSet>
            <workID/><workID>{system}</workID>
            <eventSet><event><eventType><skos:Concept rdf:about="http://terminology.lido-schema.org/lido00007"/></eventType>
            <eventDate><displayDate>1850</displayDate></eventDate></event></eventSet>
            <eventSet><event><eventType><term>Finding</term></eventType>
            <gml:Point srsName="urn:{system}"><gml:pos>25 35</gml:pos></gml:Point></event></eventSet></descriptiveMetadata>"#
        )
    };
    let records = ["CRS84", "EPSG:27700"].map(|system| {
        format!(
            "<lido><lidoRecID>r</lidoRecID>{}{}</lido>",
            described("jug", system),
            described("Kanne", system)
        )
    });
    let trench = Trench::new();
    std::fs::write(trench.path("l.xml"), format!("<lidoWrap>{}</lidoWrap>", records.concat())).unwrap();
    trench.run("import", &["l.xml"]);
    let objects = trench.ask("list", &["object"]);
    assert_eq!(
        json!(["type", "name", "dating", "former_numbers"].map(|key| &objects[0][key])),
        json!(["jug", "New", "1850", null])
    );
    assert_eq!(objects[0]["location_geojson"]["coordinates"], json!([25.0, 35.0]));
    assert_eq!(objects[1]["location"], Value::Null);
    let kept = objects[1]["Other LIDO content"].as_str().unwrap();
    assert!(
        ["Kanne", "urn:x:1", "urn:EPSG:27700", "25 35"].iter().all(|words| kept.contains(words)),
        "{kept}"
    );
}

#[test]
fn a_loan_form_has_the_objects_the_terms_and_both_signatures() {
    let trench = museum();
    event(&trench, "condition_check 1 condition=poor on=2020-02-01");
    event(&trench, "loan_out 1 party=Louvre due=2999-01-01 terms=#Locked-case");
    trench.run("forms", &["--where", "type=loan out", "-o", "form.pdf"]);
    let form = tool(&trench, "pdftotext", &["form.pdf", "-"]);
    assert!(
        ["Loan out", "Louvre", "2999-01-01", "#Locked-case", "poor", "Borrower", "as lender"]
            .iter()
            .all(|words| form.contains(words)),
        "{form}"
    );
}

fn without_ids(trench: &Trench) -> Vec<Value> {
    let mut objects: Vec<Value> = serde_json::from_value(trench.ask("list", &["object"])).unwrap();
    objects.iter_mut().for_each(|object| object["id"] = Value::Null);
    objects
}

fn assert_valid_lido(trench: &Trench, file: &str, schema: &str) {
    let checked = Command::new("xmllint")
        .args(["--noout", "--nonet", "--schema", schema])
        .arg(trench.path(file))
        .output()
        .unwrap();
    assert!(
        checked.status.success(),
        "{}",
        String::from_utf8_lossy(&checked.stderr[..checked.stderr.len().min(2000)])
    );
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn the_walters_catalogue_sorts_as_the_museum_does_and_round_trips_through_valid_lido() {
    let (csv, schema) = (corpus("museum/walters/ancient.csv"), corpus("museum/lido/xsd/lido-v1.1.xsd"));
    let (trench, again) = (Trench::new(), Trench::new());
    trench.run("import", &[&csv, "--as", "object"]);
    let objects = without_ids(&trench);
    assert_eq!(objects.len(), 2011);
    let rows = csv::Reader::from_path(&csv).unwrap().into_records().map(Result::unwrap);
    let museums_key: HashMap<String, String> =
        rows.map(|row| (row[1].trim().to_owned(), row[2].to_owned())).collect();
    let agrees = |pair: &&[Value]| {
        pair.iter().map(|object| &museums_key[object["number"].as_str().unwrap()]).is_sorted()
    };
    assert!(objects.windows(2).filter(agrees).count() * 100 >= 99 * 2010);

    for facet in trench.ask("facets", &["object"]).as_array().unwrap() {
        let value = &facet["values"][0];
        let page = json!({ "query": { "kind": "object", "conditions": [value["condition"]] }, "offset": 0, "limit": 0 });
        assert_eq!(trench.ask("call", &["page", &page.to_string()])["total"], value["count"], "{value}");
    }

    trench.run("export", &["-o", "walters.xml"]);
    assert_valid_lido(&trench, "walters.xml", &schema);
    again.run("import", &[trench.path("walters.xml").to_str().unwrap()]);
    objects.iter().zip(without_ids(&again)).for_each(|(before, after)| assert_eq!(*before, after));
    assert_eq!(without_ids(&again).len(), 2011);
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn real_lido_records_import_and_a_broken_one_gives_what_it_can() {
    let (folder, schema) = (corpus("museum/lido/records"), corpus("museum/lido/xsd/lido-v1.1.xsd"));
    let trench = Trench::new();
    for name in ["LWL-Museum", "SMB_Skulpturensammlung", "minimaldatensatz"] {
        assert_eq!(trench.ask("import", &[&format!("{folder}/{name}.xml")])["created"], 1);
    }
    let objects = trench.ask("list", &["object"]);
    assert_eq!(numbers(&objects), ["1977.20", "2943", "C-567588 PAD"]);
    assert_eq!(
        json!([
            objects[0]["width"],
            objects[0]["techniques"],
            objects[0]["dating"],
            objects[1]["name"],
            objects[1]["weight"]
        ]),
        json!([101.1, ["Gravierung"], "um 1600", "Kniender Engel", 81800])
    );
    assert!(objects[2]["Other LIDO content"].as_str().unwrap().contains("Cochin"));
    trench.run("export", &["-o", "three.xml"]);
    assert_valid_lido(&trench, "three.xml", &schema);

    let whole = std::fs::read_to_string(trench.path("three.xml")).unwrap();
    std::fs::write(trench.path("broken.xml"), whole.replacen("</lido:eventWrap>", "</lido:oops>", 1))
        .unwrap();
    let fresh = Trench::new();
    let report = fresh.ask("import", &[trench.path("broken.xml").to_str().unwrap()]);
    assert!(
        report["created"] == 3 && report["warnings"].to_string().contains("LIDO record 1977.20 is not valid"),
        "{report}"
    );
}
