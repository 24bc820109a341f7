use sherd_model::{Condition, Kind, Query, Sort, Test, Value, fields};

use crate::Fixture;

fn finds() -> Fixture {
    let mut fixture = Fixture::new();
    let context = fixture.add(Kind::Context, fields([("number", "2035".into())]));
    let schema = fixture.store.schema().unwrap();
    for (number, material, weight, dating, name) in [
        ("10a", "iron", "9", "2nd century AD", "Épingle à tête"),
        ("9", "pottery", "1.2 kg", "500-400 BC", "Κρατήρας \"x\" OR y*"),
        ("10", "Copper alloy", "100", "", "青铜镜 mirror"),
        ("2", "", "heavy", "50 BC - AD 150", ""),
    ] {
        let typed = [
            ("number", number),
            ("material", material),
            ("weight", weight),
            ("dating", dating),
            ("name", name),
        ];
        let read = |(key, text): (&str, &str)| {
            Some((key.to_owned(), schema.field(Kind::Find, key)?.read_or_keep(text, &schema.settings).0?))
        };
        let link = (number == "9").then(|| ("context".to_owned(), Value::link(context)));
        fixture.add(Kind::Find, typed.into_iter().filter_map(read).chain(link).collect());
    }
    fixture
}

fn numbers(fixture: &Fixture, query: Query) -> String {
    fixture.store.matching(&query).unwrap().iter().map(|record| record.number()).collect::<Vec<_>>().join(" ")
}

#[test]
fn search_is_blind_to_case_and_accents_and_takes_no_syntax() {
    let fixture = finds();
    for (search, found) in [
        ("", "2 9 10 10a"),
        ("EPINGLE tet", "10a"),
        ("κρατηρασ", "9"),
        ("铜镜", "10"),
        ("镜铜", ""),
        ("2035", "9"),
        ("\"x\" OR", "9"),
        ("iron OR pottery", ""),
        ("* ( '", ""),
    ] {
        assert_eq!(
            numbers(&fixture, Query { search: search.into(), ..Query::all(Kind::Find) }),
            found,
            "{search}"
        );
    }
}

#[test]
fn search_follows_an_edit() {
    let mut fixture = finds();
    let id = fixture.store.records(Kind::Find).unwrap()[3].id;
    fixture.set(id, "name", "needle");
    let search = |text: &str| numbers(&fixture, Query { search: text.into(), ..Query::all(Kind::Find) });
    assert_eq!([search("epingle"), search("needle")], ["", "10a"]);
}

#[test]
fn conditions_compare_by_the_fields_type() {
    let fixture = finds();
    for (field, test, value, found) in [
        ("material", Test::Is, "copper ALLOY", "10"),
        ("material", Test::Is, "metal", ""),
        ("material", Test::Within, "metal", "10 10a"),
        ("material", Test::IsNot, "iron", "2 9 10"),
        ("material", Test::Empty, "", "2"),
        ("weight", Test::AtLeast, "0.1 kg", "9 10"),
        ("dating", Test::Within, "AD 120", "2 10a"),
        ("dating", Test::AtMost, "1 BC", "9"),
        ("context", Test::Is, "2035", "9"),
    ] {
        let conditions = vec![Condition { field: field.into(), test, value: value.into() }];
        assert_eq!(
            numbers(&fixture, Query { conditions, ..Query::all(Kind::Find) }),
            found,
            "{field} {test:?} {value}"
        );
    }
}

#[test]
fn sorting_goes_by_meaning_and_leaves_empty_fields_last() {
    let fixture = finds();
    for (field, descending, found) in [
        ("weight", false, "10a 10 9 2"),
        ("dating", false, "9 2 10a 10"),
        ("dating", true, "10a 2 9 10"),
        ("number", true, "10a 10 9 2"),
    ] {
        assert_eq!(
            numbers(
                &fixture,
                Query { sort: Some(Sort { field: field.into(), descending }), ..Query::all(Kind::Find) }
            ),
            found
        );
    }
}
