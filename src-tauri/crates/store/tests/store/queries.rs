use sherd_model::{Condition, Kind, Query, Sort, State, Test, Value, fields};
use sherd_store::{StoreError, Writer};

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

/// Large enough for the cached columns and for both ways of ordering a search.
#[test]
fn every_shortcut_agrees_with_a_plain_filter_through_edits_and_rollbacks() {
    let (mut fixture, mut random) = (Fixture::new(), fastrand::Rng::with_seed(7));
    let words = ["iron", "lead", "iron rare", "glass", "iron", "iron"];
    let add = |writer: &mut Writer| {
        (0..2_500)
            .map(|at| {
                writer.create(
                    Kind::Find,
                    fields([("number", (at * 7 % 2_500).to_string().into()), ("name", words[at % 2].into())]),
                )
            })
            .collect()
    };
    let ids: Vec<_> = fixture.store.write::<_, StoreError>("ann", "Add", add).unwrap();
    let other = fixture.store.connector().connect().unwrap();
    for round in 0..8 {
        let by_name = Query {
            conditions: vec![Condition { field: "name".into(), test: Test::Contains, value: "iron".into() }],
            ..Query::all(Kind::Find)
        };
        let _kept_or_rolled_back = fixture.store.write("ann", "Edit", |writer| {
            for _ in 0..40 {
                writer.set(
                    ids[random.usize(..ids.len())],
                    "name",
                    random.choice(words).map(Into::into).filter(|_| random.u8(..9) > 0),
                )?;
                writer.set_state(
                    ids[random.usize(..60)],
                    if random.bool() { State::Live } else { State::Trashed },
                )?;
            }
            writer.select(&by_name)?;
            if round % 3 == 1 { Err(StoreError::DiskFull) } else { Ok(()) }
        });
        let store = if round % 2 == 0 { &fixture.store } else { &other };
        let all = store.records(Kind::Find).unwrap();
        let searched = |word: &str| Query { search: word.into(), ..Query::all(Kind::Find) };
        for (query, word) in
            [(by_name, "iron"), (searched("iron"), "iron"), (searched("rare"), "rare"), (searched(""), "")]
        {
            let expected: Vec<_> = all
                .iter()
                .filter(|record| record.text("name").contains(word))
                .map(|record| record.id)
                .collect();
            let (total, rows) = store.stretch(&query, 2..12).unwrap();
            assert_eq!(total, expected.len(), "{word}");
            assert!(
                rows.iter().map(|row| store.id_at(*row).unwrap()).eq(expected
                    .iter()
                    .copied()
                    .skip(2)
                    .take(10)),
                "{word}"
            );
            assert!(store.matching(&query).unwrap().iter().map(|record| record.id).eq(expected), "{word}");
        }
    }
}
