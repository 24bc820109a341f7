use std::process::Command;

use sherd_model::{FieldType, Kind, Relation, RelationType, State, Value, fields};

use crate::Fixture;

/// What the system's own `sqlite3`, which is older than Sherd's, makes of a query.
fn in_the_shell(fixture: &Fixture, query: &str) -> serde_json::Value {
    let output = Command::new("sqlite3")
        .arg("-json")
        .arg(fixture.store.path())
        .arg(query)
        .output()
        .expect("sqlite3 is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn each_kind_reads_as_a_plain_table() {
    let mut fixture = Fixture::new();
    let [a, b, gone] =
        ["007", "8", "9"].map(|number| fixture.add(Kind::Context, fields([("number", number.into())])));
    let methods = Value::List(vec!["trowel".into(), "sieved".into()]);
    fixture.add(
        Kind::Find,
        fields([
            ("number", "1".into()),
            ("context", Value::link(a)),
            ("weight", Value::number(2.5)),
            ("count", "some".into()),
        ]),
    );
    fixture
        .store
        .write("ann", "Edit", |writer| {
            writer.put_relation(&Relation::new(a, RelationType::CutBy, b))?;
            writer.put_relation(&Relation::new(a, RelationType::Cuts, gone))?;
            writer.set(a, "excavation_method", Some(methods))?;
            writer.set_state(gone, State::Trashed)
        })
        .unwrap();

    let expect = |query, json: &str| assert_eq!(in_the_shell(&fixture, query).to_string(), json);
    expect("SELECT context, weight, count FROM find", r#"[{"context":"007","weight":2.5,"count":"some"}]"#);
    expect("SELECT excavation_method AS m FROM context", r#"[{"m":"trowel; sieved"},{"m":null}]"#);
    expect(
        r#"SELECT "from", relation, "to" FROM relation"#,
        r#"[{"from":"8","relation":"cuts","to":"007"}]"#,
    );
    for kind in Kind::RECORDED {
        in_the_shell(&fixture, &format!("SELECT count(*) FROM (SELECT * FROM \"{kind}\")"));
    }
}

#[test]
fn any_name_makes_a_column_and_stays_text() {
    let mut fixture = Fixture::new();
    let names =
        ["a\"; DROP TABLE record; --", "it's", "ID", "a.b[0]", "back\\slash", "Größe (cm)", "two\nlines"];
    fixture
        .store
        .write("ann", "Add", |writer| {
            let mut values = fields([]);
            for name in names {
                let field = writer.schema()?.new_field(Kind::Find, name, FieldType::Text);
                writer.put_field(Kind::Find, &field)?;
                values.insert(field.key, format!("in {name}").into());
            }
            writer.create(Kind::Find, values)
        })
        .unwrap();
    let row = &in_the_shell(&fixture, "SELECT * FROM find")[0];
    for name in names {
        assert_eq!(row[if name == "ID" { "ID_" } else { name }], format!("in {name}"));
        assert_eq!(
            fixture.store.distinct_values(Kind::Find, name).unwrap(),
            [(format!("in {name}").into(), 1)]
        );
    }
}
