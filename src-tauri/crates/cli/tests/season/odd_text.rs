//! Markup, quotes and SQL, as values and as the names of fields, stay text in every export.

use std::fs;

use serde_json::Value;

use crate::team::{Team, succeeded};

const ODD: &str = r#"<b>&amp;"'); DROP TABLE record;-- #panic() $x$ \n ]]></svg>"#;
const FORMULA: &str = "=1+1";

fn project() -> Team {
    let team = Team::after(&[]);
    let run =
        |line: &str, more: &[&str]| drop(succeeded(team.command("a", line).args(more).output().unwrap()));
    for kind in ["context", "object", "heritage"] {
        run(&format!("field {kind}"), &[ODD, "--in-table"]);
        for number in ["1", ODD] {
            let values = [
                format!("name={ODD}"),
                format!("type={ODD}"),
                format!("description={FORMULA}"),
                format!("{ODD}={ODD}"),
            ];
            run(
                &format!("set {kind}"),
                &[number, "location=12.5 41.9", &values[0], &values[1], &values[2], &values[3]],
            );
        }
    }
    run("relate 1 cuts", &[ODD]);
    team
}

fn peer(team: &Team, program: &str, arguments: &[&str]) -> String {
    succeeded(
        team.within(program)
            .args(arguments)
            .output()
            .unwrap_or_else(|_| panic!("{program} is not installed")),
    )
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

#[test]
fn it_comes_back_from_every_table_and_from_a_merge() {
    let team = project();
    let without_ids = |copy: &str| {
        let mut list = team.ask(copy, "list context");
        list.as_array_mut().unwrap().iter_mut().for_each(|record| record["id"] = Value::Null);
        list
    };
    let original = without_ids("a");
    assert_eq!([&original[0][ODD], &original[0]["description"]], [ODD, FORMULA]);
    team.merge("b", "a");
    assert_eq!(without_ids("b"), original);
    for format in ["csv", "xlsx", "geojson", "gpkg"] {
        team.run("a", &format!("export --kind context -o out.{format}"));
        team.does(format, &["new", &format!("import out.{format} --as context")]);
        for field in ["number", "name", "description", "cuts", ODD] {
            assert_eq!(
                team.column(format, "context", field),
                team.column("a", "context", field),
                "{field} in {format}"
            );
        }
    }
    assert!(!fs::read_to_string(team.path("out.csv")).unwrap().contains(&format!(",{FORMULA}")));
    let view = format!("SELECT \"{}\" FROM context LIMIT 1", ODD.replace('"', "\"\""));
    assert_eq!(peer(&team, "sqlite3", &["b.sherd", &view]).trim_end(), ODD);
}

#[test]
fn it_stays_text_in_xml_graphs_and_print() {
    let team = project();
    for line in [
        "export --kind object -o out.xml",
        "export -o out.graphml",
        "matrix -o out.svg",
        "cards -o card.svg --page 1",
    ] {
        team.run("a", line);
        let file = line.split(' ').find(|word| word.contains('.')).unwrap();
        assert_eq!(
            peer(&team, "xmllint", &["--xpath", "count(//*[local-name()='b'])", file]).trim(),
            "0",
            "{file}"
        );
        assert!(
            squeezed(&peer(&team, "xmllint", &["--xpath", "string(/)", file])).contains("<b>&amp;"),
            "{file}"
        );
    }
    team.run("a", "export -o out.dot");
    assert_eq!(
        peer(&team, "dot", &["-Tplain", "out.dot"]).lines().filter(|line| line.starts_with("node")).count(),
        2
    );
    team.run("a", "export --kind object -o out.jsonld");
    let linked: Value = serde_json::from_slice(&fs::read(team.path("out.jsonld")).unwrap()).unwrap();
    assert!(linked.to_string().contains(&Value::from(ODD).to_string()));
    for line in ["sheets context", "register context", "labels context", "catalogue"] {
        team.run("a", &format!("{line} -o out.pdf"));
        assert!(
            squeezed(&peer(&team, "pdftotext", &["-raw", "out.pdf", "-"])).contains("<b>&amp;"),
            "{line}"
        );
    }
}
