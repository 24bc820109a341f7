//! The `.lst` lists of BASP Harris, ArchEd and Stratify. Here "above" lists the later units.

use std::collections::{HashMap, HashSet};
use std::io::Write;

use sherd_model::text::listed;
use sherd_model::{RelationType, key};

use super::{Sequence, Tie, Unit};
use crate::{FormatError, Note, Result};

const HEADER_LINES: usize = 3;
const LONGEST_NAME: usize = 8;
const KEYS: [(&str, RelationType); 4] = [
    ("above", RelationType::EarlierThan),
    ("contemporary with", RelationType::ContemporaryWith),
    ("equal to", RelationType::SameAs),
    ("below", RelationType::LaterThan),
];

pub(crate) fn read(text: &str, notes: &mut Vec<Note>) -> Result<Sequence> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{1a}', "");
    let lines = || (1..).zip(text.lines()).skip(HEADER_LINES).filter(|(_, line)| !line.trim().is_empty());
    let opens_unit = |line: &str| !line.starts_with(char::is_whitespace);
    let names: HashSet<&str> =
        lines().filter(|(_, line)| opens_unit(line)).map(|(_, line)| line.trim()).collect();
    let mut sequence = Sequence::default();
    let mut last_relation = None;
    for (number, line) in lines() {
        if opens_unit(line) {
            sequence.contexts.push(Unit { id: line.trim().to_owned(), line: number, ..Unit::default() });
            last_relation = None;
            continue;
        }
        let broken = |what: &str| FormatError::damaged(".lst file", format!("line {number} {what}"));
        let unit = sequence
            .contexts
            .last_mut()
            .ok_or_else(|| broken("belongs to no unit; there must be three header lines"))?;
        // A long list may run on, and its names may hold "::".
        let (relation, values) = match line.split_once(':').filter(|(_, values)| !values.starts_with(':')) {
            None => (last_relation.ok_or_else(|| broken("has no colon"))?, line),
            Some((name, values)) => {
                let plain = name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
                last_relation = KEYS.iter().find(|(known, _)| *known == plain).map(|(_, relation)| *relation);
                let Some(relation) = last_relation else {
                    unit.set(if plain == "part of" { key::GROUP } else { name.trim() }, values.trim());
                    continue;
                };
                (relation, values)
            }
        };
        for item in values.split(',').map(str::trim) {
            let others = if names.contains(item) { vec![item] } else { item.split_whitespace().collect() };
            sequence.relations.extend(
                others.into_iter().map(|other| Tie { line: number, ..Tie::new(&unit.id, relation, other) }),
            );
        }
    }
    Ok(with_groups(sequence).without_markers(&["+".to_owned(), "-".to_owned()].into(), notes))
}

/// Stratify lists its groups and phases among the contexts.
fn with_groups(mut sequence: Sequence) -> Sequence {
    let related: HashSet<String> =
        sequence.relations.iter().flat_map(|tie| [tie.from.clone(), tie.to.clone()]).collect();
    for mut unit in std::mem::take(&mut sequence.contexts) {
        let class = unit.fields.iter().position(|(name, _)| name.eq_ignore_ascii_case("unit class"));
        let level = class.map(|at| unit.fields[at].1.to_lowercase()).unwrap_or_default();
        let is_group = ["group", "phase", "period"].contains(&&*level) && !related.contains(&unit.id);
        if let Some(at) = class.filter(|_| is_group || level == "context") {
            unit.fields.remove(at);
        }
        if is_group {
            let parent = unit.get(key::GROUP).to_owned();
            [(key::GROUP, ""), (key::PARENT, &parent), (key::TYPE, &level)]
                .iter()
                .for_each(|(key, value)| unit.set(key, value));
            sequence.groups.push(unit);
        } else {
            sequence.contexts.push(unit);
        }
    }
    sequence
}

/// Writes all four keys at both ends, in ISO-8859-1 if every name fits it and otherwise in UTF-8.
pub fn write_lst(sequence: &Sequence, mut out: impl Write) -> Result<Vec<Note>> {
    let mut lists: HashMap<(&str, RelationType), Vec<&str>> = HashMap::new();
    for tie in sequence.relations.iter().filter(|tie| !tie.is_set_aside()) {
        let relation = if tie.relation.is_later() { RelationType::LaterThan } else { tie.relation };
        lists.entry((&tie.from, relation)).or_default().push(&tie.to);
        lists.entry((&tie.to, relation.inverse())).or_default().push(&tie.from);
    }
    let one_line = |text: &str| text.replace(['\r', '\n'], " ");
    let mut text = format!("{:15}Stratigraphic Dataset {}\r\n\r\n  Name\r\n", "", one_line(&sequence.name));
    for unit in &sequence.contexts {
        text.push_str(&format!("{}\r\n", one_line(&unit.id)));
        for (name, relation) in KEYS {
            let mut others = lists.remove(&(&unit.id, relation)).unwrap_or_default();
            others.sort_by(|a, b| sherd_model::numbering::natural_order(a, b));
            others.dedup();
            text.push_str(&format!("{:12}{name}: {}\r\n", "", one_line(&others.join(", "))));
        }
    }
    let (latin, _, unmappable) = encoding_rs::WINDOWS_1252.encode(&text);
    out.write_all(if unmappable { text.as_bytes() } else { &latin })?;
    Ok(losses(sequence, unmappable))
}

fn losses(sequence: &Sequence, in_unicode: bool) -> Vec<Note> {
    let named = |fault: fn(&str) -> bool, what: &str| {
        let names: Vec<&str> =
            sequence.contexts.iter().map(|unit| &*unit.id).filter(|name| fault(name)).collect();
        (!names.is_empty())
            .then(|| format!("Other programs may misread names {what}: {}.", listed(&names, 10)))
    };
    let is_simplified = |tie: &Tie| {
        !tie.fields.is_empty() || (tie.relation.is_later() && tie.relation != RelationType::LaterThan)
    };
    let messages = [
        named(|name| name.chars().count() > LONGEST_NAME, "of over 8 characters"),
        named(|name| name.contains([' ', ',']), "with spaces or commas"),
        named(|name| name == "+" || name == "-", "that mean the top or the bottom"),
        in_unicode.then(|| "Some names do not fit ISO-8859-1, so the file is UTF-8.".to_owned()),
        sequence.relations.iter().any(is_simplified).then(|| {
            "A .lst file knows only above and below: cuts, fills and abuts are written as those, doubts and notes \
             are left out, and so are relations that were set aside."
                .to_owned()
        }),
    ];
    messages.into_iter().flatten().map(Note::new).collect()
}
