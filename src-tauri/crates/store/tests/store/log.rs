use sherd_model::{Field, FieldType, Kind, fields};
use sherd_store::{Store, StoreError};

use crate::Fixture;

#[test]
fn each_change_names_the_one_it_supersedes_and_each_action_the_one_it_follows() {
    let mut fixture = Fixture::new();
    let id = fixture.add(Kind::Context, fields([("number", "1".into()), ("name", "pit".into())]));
    fixture.set(id, "name", "ditch");
    fixture.set(id, "colour", "red");
    fixture.set(id, "name", "drain");

    let actions = fixture.sql("SELECT id FROM action ORDER BY clock");
    let change = |action: usize| format!("[\"{}/0\"]", actions[action]);
    assert_eq!(
        fixture.sql("SELECT supersedes FROM change WHERE field IS NOT NULL"),
        [change(0), "[]".into(), change(1)]
    );
    let follows = ["[]".to_owned()].into_iter().chain(actions[..3].iter().map(|id| format!("[\"{id}\"]")));
    assert_eq!(fixture.sql("SELECT follows FROM action"), follows.collect::<Vec<_>>());
    assert_eq!(
        fixture.sql("SELECT old || new FROM change WHERE field = 'name'"),
        [r#""pit""ditch""#, r#""ditch""drain""#]
    );
}

#[test]
fn a_failed_action_leaves_no_trace() {
    let mut fixture = Fixture::new();
    let before = std::fs::read(fixture.store.path()).unwrap();
    let failed = fixture.store.write("ann", "Fail", |writer| {
        writer.put_field(Kind::Find, &Field::custom("ware", "Ware", FieldType::Text, 0.0))?;
        writer.create(Kind::Find, fields([("number", "1".into())]))?;
        assert!(writer.schema()?.field(Kind::Find, "ware").is_some());
        Err::<(), _>(StoreError::DiskFull)
    });
    assert!(failed.is_err());
    assert!(fixture.store.schema().unwrap().field(Kind::Find, "ware").is_none());
    assert_eq!(fixture.store.count(Kind::Find).unwrap(), 0);
    assert_eq!(std::fs::read(fixture.store.path()).unwrap(), before);
}

#[test]
fn setting_a_field_to_what_it_holds_logs_nothing() {
    let mut fixture = Fixture::new();
    let id = fixture.add(Kind::Context, fields([("name", "pit".into())]));
    fixture.set(id, "name", "pit");
    assert_eq!(fixture.store.revision().unwrap(), 1);
}

#[test]
fn the_log_cannot_be_rewritten_even_by_another_program() {
    let mut fixture = Fixture::new();
    fixture.add(Kind::Context, fields([]));
    let db = rusqlite::Connection::open(fixture.store.path()).unwrap();
    for sql in [
        "DELETE FROM change",
        "UPDATE change SET new = '{}'",
        "DELETE FROM action",
        "UPDATE action SET author = 'x'",
    ] {
        assert!(db.execute(sql, []).unwrap_err().to_string().contains("never rewritten"), "{sql}");
    }
}

#[test]
fn one_connection_sees_what_another_has_changed() {
    let mut fixture = Fixture::new();
    let other = Store::open(fixture.store.path()).unwrap();
    let field = Field::custom("ware", "Ware", FieldType::Text, 0.0);
    fixture.store.write("ann", "Add", |writer| writer.put_field(Kind::Find, &field)).unwrap();
    assert!(other.schema().unwrap().field(Kind::Find, "ware").is_some());
}
