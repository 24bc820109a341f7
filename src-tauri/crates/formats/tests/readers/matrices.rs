use std::collections::BTreeSet;
use std::io::Cursor;

use proptest::prelude::*;
use sherd_formats::{Sequence, Tie, Unit, write_dot, write_graphml, write_hmcx, write_lst};
use sherd_model::{Kind, RelationType};

use crate::{grid, lines, open, refusal, seeded};

fn part(name: &str, bytes: impl AsRef<[u8]>, kind: Kind) -> Vec<String> {
    let opened = open(name, bytes).expect("the file is sound");
    opened.contents.tables.iter().find(|table| table.holds == Some(kind)).map(lines).unwrap_or_default()
}

#[test]
fn in_a_list_above_names_the_later_units() {
    let list = b"Stratigraphic Dataset x\r\n\r\nName\r\n+\r\n  below: S::1\r\nS::1\r\n  Below: S::2 S::3\r\n  Part of: A\r\nS::2\r\n  above: S::1, \xC49\r\n  equal to: S::3\r\nA\r\n  Unit class: phase\r\n";
    assert_eq!(part("a.lst", list, Kind::Context), ["number|group", "S::1|A", "S::2|"]);
    assert_eq!(part("a.lst", list, Kind::Group), ["number|type", "A|phase"]);
    assert_eq!(
        part("a.lst", list, Kind::Relation)[1..],
        ["S::1|later_than|S::2", "S::1|later_than|S::3", "Ä9|later_than|S::2", "S::2|same_as|S::3"]
    );
}

#[test]
fn in_composers_csv_above_names_the_earlier_units() {
    let csv = "HEADER;ID;TYPE;NAME;ABOVE;BELOW\nUNIT;\"49/3\";DEPOSIT;pit;\" 16/9,U\";T\nUNIT;\" 16/9\";SURFACE;;;49/3\nUNIT;U;UNEXCAVATED;;;\nUNIT;T;TOP_SURFACE;;;\n";
    assert_eq!(
        part("a.csv", csv, Kind::Context),
        ["number|type|name", "49/3|deposit|pit", "16/9|interface|"]
    );
    assert_eq!(part("a.csv", csv, Kind::Relation)[1..], ["49/3|later_than|16/9"]);
}

#[test]
fn reads_the_dot_language() {
    let dot = "/* a */ strict digraph \"T 1\" { rankdir=TB; node [shape=box]\n 1 -> {2; 3} -> \"4\" + \"a\":n // b\n 2 -> 3 [label=cuts] 3 -> 1 [style=invis] subgraph c { 5 [label=<<b>wall</b>>] } }";
    assert_eq!(part("a.gv", dot, Kind::Context), ["number|label", "1|", "2|", "3|", "4a|", "5|wall"]);
    assert_eq!(
        part("a.gv", dot, Kind::Relation)[1..],
        ["1|later_than|2", "1|later_than|3", "2|later_than|4a", "3|later_than|4a", "2|cuts|3"]
    );
}

#[test]
fn dot_is_read_as_it_is_drawn() {
    let upward = "digraph { rankdir=BT; 2 -> 1; 3 -> 4 [label=cuts] }";
    assert_eq!(part("a.dot", upward, Kind::Relation)[1..], ["1|later_than|2", "3|cuts|4"]);
    let drawn = "digraph { subgraph cluster_a { label=Roman; 1; subgraph cluster_b { graph [label=Pit] 2 } }
        { node [shape=point] j } k [shape=point] 1 -> j -> k -> {3 4} 2 -> j {rank=same; 3; 4} 3 -> 4 }";
    assert_eq!(part("a.dot", drawn, Kind::Context), ["number|group", "1|Roman", "2|Pit", "3|", "4|"]);
    assert_eq!(part("a.dot", drawn, Kind::Group), ["number|parent", "Pit|Roman", "Roman|"]);
    assert_eq!(
        part("a.dot", drawn, Kind::Relation)[1..],
        ["1|later_than|3", "1|later_than|4", "2|later_than|3", "2|later_than|4", "3|contemporary_with|4"]
    );
}

#[test]
fn composers_marks_and_groups_lose_no_order_and_add_no_contexts() {
    let csv = "HEADER;ID;TYPE;ABOVE;BELOW;LATER;CHILDREN\nUNIT;P;PERIOD_GROUP;;;Q;1\nUNIT;Q;PERIOD_GROUP;;;;\n\
               UNIT;T;TOP_SURFACE;1;;;\nUNIT;1;DEPOSIT;U;T;;\nUNIT;U;UNEXCAVATED;2;;;\nUNIT;2;DEPOSIT;;;;\n";
    assert_eq!(part("a.csv", csv, Kind::Context), ["number|type|group", "1|deposit|P", "U||", "2|deposit|"]);
    assert_eq!(part("a.csv", csv, Kind::Relation)[1..], ["1|later_than|U", "U|later_than|2"]);
    assert_eq!(
        part("a.csv", csv, Kind::Group)[1..],
        ["P|period|is later than Q", "Q|period|is earlier than P"]
    );
    let notes = open("a.csv", csv).unwrap().contents.notes;
    assert!(notes[0].message.contains("(T) are no contexts, and are left out with their 1 line."));
}

#[test]
fn takes_numbers_from_labels_where_ids_are_made_up() {
    let node = |id, label| {
        format!(
            r#"<node id="{id}"><data key="d"><y:ShapeNode><y:NodeLabel>{label}</y:NodeLabel></y:ShapeNode></data></node>"#
        )
    };
    let yed = format!(
        r#"<graphml><graph>{}{}<edge source="n1" target="n0"/></graph></graphml>"#,
        node("n0", "1002"),
        node("n1", "10&#48;1")
    );
    assert_eq!(part("a.graphml", yed, Kind::Relation)[1..], ["1001|later_than|1002"]);
}

#[test]
fn refuses_entities_and_deep_nesting() {
    let entity = r#"<?xml version="1.0"?><!DOCTYPE g [<!ENTITY x "xx">]><graphml><graph><node id="&x;"/></graph></graphml>"#;
    assert!(refusal("a.graphml", entity).contains("never expands"));
    assert!(refusal("a.graphml", "<graphml>".repeat(50_000)).contains("100 deep"));
    assert!(refusal("a.dot", format!("digraph {}", "{".repeat(50_000))).contains("100 deep"));
    assert!(refusal("a.geojson", "{\"a\":".repeat(50_000)).contains("100 deep"));
}

pub fn written(sequence: &Sequence) -> [(&'static str, Vec<u8>); 4] {
    let [mut lst, mut graphml, mut dot, mut hmcx] = [(); 4].map(|()| Cursor::new(Vec::new()));
    let results = [
        write_lst(sequence, &mut lst).map(drop),
        write_graphml(sequence, &mut graphml),
        write_dot(sequence, &mut dot),
        write_hmcx(sequence, &mut hmcx),
    ];
    assert!(results.iter().all(Result::is_ok));
    [("a.lst", lst), ("a.graphml", graphml), ("a.dot", dot), ("a.hmcx", hmcx)]
        .map(|(name, file)| (name, file.into_inner()))
}

pub fn sequences() -> impl Strategy<Value = Sequence> {
    let units = prop::collection::btree_map("[TUGn0-9é\"<&\\\\:/]{1,3}", "[a-z\"<&\\\\\n ]{0,6}x", 1..7);
    (units, prop::collection::vec((0..7_usize, 0..7_usize), 0..10)).prop_map(|(units, pairs)| {
        let unit = |(id, text): (&String, &String)| Unit {
            id: id.clone(),
            fields: vec![("number".into(), id.clone()), ("description".into(), text.clone())],
            line: 0,
        };
        let contexts: Vec<Unit> = units.iter().map(unit).collect();
        let id = |at: usize| &*contexts[at % contexts.len()].id;
        let relations =
            pairs.into_iter().map(|(from, to)| Tie::new(id(from), RelationType::LaterThan, id(to))).collect();
        Sequence { name: "a \"site\"".into(), contexts, relations, groups: Vec::new() }
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_sequence_comes_back_from_every_format(sequence in sequences()) {
        for (name, bytes) in written(&sequence) {
            let opened = open(name, bytes).unwrap();
            let width = if name == "a.lst" { 1 } else { 2 };
            let cells = |kind, width: usize| -> BTreeSet<Vec<String>> {
                let tables = opened.contents.tables.iter().filter(|table| table.holds == Some(kind));
                tables.flat_map(|table| grid(table).split_off(1)).map(|row| row[..width].to_vec()).collect()
            };
            let units = sequence.contexts.iter().map(|unit| unit.fields.iter().take(width).map(|(_, text)| text.clone()).collect());
            prop_assert_eq!(cells(Kind::Context, width), units.collect(), "{}", name);
            let ties = sequence.relations.iter().map(|tie| vec![tie.from.clone(), "later_than".into(), tie.to.clone()]);
            prop_assert_eq!(cells(Kind::Relation, 3), ties.collect(), "{}", name);
        }
    }
}
