//! Formats that hold a stratigraphic sequence: units, their groups, and the relations between them.

pub(crate) mod composer;
pub(crate) mod composer_csv;
pub(crate) mod dot;
pub(crate) mod graphml;
pub(crate) mod lst;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use sherd_model::{Kind, RelationType, key};

use crate::table::NamedRows;
use crate::{Note, Result, Row, Table};

const DOWNWARDS: &str = "from later to earlier";
/// The key of a field that says why an edge's relation is unknown, or that a node is a note. No file can have it.
const UNCLEAR: &str = "\0unclear";
/// With more unknown labels than this, they are remarks and not the names of relations.
const MOST_UNKNOWN_WORDS: usize = 12;
const GROUP_TIES: &str = "relations as written";

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Sequence {
    pub name: String,
    pub groups: Vec<Unit>,
    pub contexts: Vec<Unit>,
    pub relations: Vec<Tie>,
}

/// A context or a group.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Unit {
    /// Distinct within the sequence; it is the unit's number unless `fields` has one.
    pub id: String,
    /// By field key. A context names its group under `group`, and a group under `parent`.
    pub fields: Vec<(String, String)>,
    /// Where it stands in the file that it was read from.
    pub line: u64,
}

/// A relation between two units, by their ids.
#[derive(Debug, Clone, PartialEq)]
pub struct Tie {
    pub from: String,
    pub relation: RelationType,
    pub to: String,
    /// `uncertain`, `set_aside`, `note`, and whatever else the file says of it.
    pub fields: Vec<(String, String)>,
    pub line: u64,
}

fn field<'a>(fields: &'a [(String, String)], key: &str) -> &'a str {
    fields.iter().find(|(known, _)| known == key).map_or("", |(_, value)| value)
}

impl Unit {
    pub fn get(&self, key: &str) -> &str {
        field(&self.fields, key)
    }

    fn number(&self) -> &str {
        Some(self.get(key::NUMBER)).filter(|number| !number.is_empty()).unwrap_or(&self.id)
    }

    fn set(&mut self, key: &str, value: &str) {
        self.fields.retain(|(known, _)| known != key);
        if !value.trim().is_empty() {
            self.fields.push((key.to_owned(), value.to_owned()));
        }
    }
}

impl Tie {
    pub fn new(from: &str, relation: RelationType, to: &str) -> Self {
        Self { from: from.to_owned(), relation, to: to.to_owned(), fields: Vec::new(), line: 0 }
    }

    fn is_set_aside(&self) -> bool {
        field(&self.fields, "set_aside") == "yes"
    }

    /// An edge of a general graph: the source is the later, unless an attribute names the relation.
    fn from_edge(from: &str, to: &str, mut fields: Vec<(String, String)>, line: u64) -> Self {
        let may_name =
            |name: &str| ["relation", "relationship", "type", "label"].contains(&&*name.to_lowercase());
        let named = fields.iter().enumerate().find_map(|(at, (name, value))| {
            Some((at, crate::relation_words::relation_named(value).filter(|_| may_name(name))?))
        });
        let is_word = |value: &str| {
            value.contains(char::is_alphabetic) && !["directed", "edge"].contains(&&*value.to_lowercase())
        };
        let unknown = fields.iter().find(|(name, value)| may_name(name) && is_word(value));
        if let (None, Some((_, word))) = (named, unknown) {
            fields.push((UNCLEAR.to_owned(), word.trim().replace('=', "-")));
        }
        let relation = named.map_or(RelationType::LaterThan, |(at, relation)| {
            fields.remove(at);
            relation
        });
        Self { fields, line, ..Self::new(from, relation, to) }
    }
}

impl Sequence {
    /// Takes out the units that only mark the top and the bottom of a drawing. One that has contexts both
    /// above and below it is part of the sequence, and stays.
    fn without_markers(mut self, markers: &HashSet<String>, notes: &mut Vec<Note>) -> Self {
        let (mut covered, mut covering) = (HashSet::new(), HashSet::new());
        for tie in self.relations.iter().filter(|tie| !tie.relation.is_symmetric()) {
            let (upper, lower) =
                if tie.relation.is_later() { (&tie.from, &tie.to) } else { (&tie.to, &tie.from) };
            covered.extend((markers.contains(lower) && !markers.contains(upper)).then_some(lower));
            covering.extend((markers.contains(upper) && !markers.contains(lower)).then_some(upper));
        }
        let is_idle = |id: &&String| !(covered.contains(id) && covering.contains(id));
        let markers: HashSet<String> = markers.iter().filter(is_idle).cloned().collect();
        let is_frame = |tie: &Tie| markers.contains(&tie.from) || markers.contains(&tie.to);
        // Both ends may state a line.
        let lines: HashSet<_> = self
            .relations
            .iter()
            .filter(|tie| is_frame(tie))
            .map(|tie| ((&tie.from).min(&tie.to), (&tie.from).max(&tie.to)))
            .collect();
        let named = self.contexts.iter().map(|unit| &unit.id).chain(lines.iter().flat_map(|(a, b)| [*a, *b]));
        let found: BTreeSet<&String> = named.filter(|id| markers.contains(*id)).collect();
        if !found.is_empty() {
            notes.push(Note::new(format!(
                "The marks for the top and bottom of the drawing ({}) are no contexts, and are left out with their {} {}.",
                sherd_model::text::listed(&Vec::from_iter(found), 5),
                lines.len(),
                if lines.len() == 1 { "line" } else { "lines" }
            )));
        }
        self.contexts.retain(|unit| !markers.contains(&unit.id));
        self.relations.retain(|tie| !is_frame(tie));
        self.without_group_ties(notes)
    }

    /// Only contexts have relations. One that the file gives a group is kept in words, in a field of the group.
    fn without_group_ties(mut self, notes: &mut Vec<Note>) -> Self {
        let mut places: HashMap<String, usize> =
            self.groups.iter().enumerate().map(|(at, group)| (group.id.clone(), at)).collect();
        for unit in &self.contexts {
            places.remove(&unit.id);
        }
        let mut stated: BTreeMap<usize, BTreeSet<String>> = BTreeMap::new();
        self.relations.retain(|tie| {
            let ends = [(&tie.from, tie.relation, &tie.to), (&tie.to, tie.relation.inverse(), &tie.from)];
            let mut is_of_contexts = true;
            for (own, relation, other) in ends {
                let Some(at) = places.get(own) else { continue };
                let other = places.get(other).map_or(&**other, |at| self.groups[*at].number());
                stated.entry(*at).or_default().insert(format!("{} {other}", relation.phrase()));
                is_of_contexts = false;
            }
            is_of_contexts
        });
        notes.extend((!stated.is_empty()).then(|| {
            Note::new(format!(
                "Relations of groups are not drawn. They are kept in the field “{GROUP_TIES}”."
            ))
        }));
        for (at, words) in stated {
            self.groups[at].set(GROUP_TIES, &Vec::from_iter(words).join(sherd_model::LIST_SEPARATOR));
        }
        self
    }

    /// Programs number nodes n0, n1… and keep the name that people know in a label.
    fn number_by_labels(&mut self) {
        let counted = |start: usize| {
            let ids: HashSet<&str> =
                self.contexts.iter().map(|unit| unit.id.trim_start_matches(char::is_alphabetic)).collect();
            (start..start + self.contexts.len()).all(|count| ids.contains(&*count.to_string()))
        };
        let is_synthetic = |unit: &Unit| {
            let stem = unit.id.trim_end_matches(|c: char| c.is_ascii_digit());
            ["n", "node", "v"].contains(&&*stem.to_lowercase())
                || unit.id.contains("::n")
                || unit.id.len() >= 32
        };
        if !(self.contexts.iter().all(is_synthetic) || counted(0)) {
            return;
        }
        let has = |key: &&str| self.contexts.iter().all(|unit| !unit.get(key).trim().is_empty());
        if let Some(key) = [key::NUMBER, "label", "Label", key::NAME].into_iter().find(has) {
            for unit in self.contexts.iter_mut().chain(&mut self.groups) {
                let label = unit.get(key).trim().to_owned();
                unit.set(key, "");
                unit.set(key::NUMBER, &label);
            }
        }
    }

    fn note_direction(&self, how: &str, notes: &mut Vec<Note>) {
        let is_plain =
            |tie: &&Tie| tie.relation == RelationType::LaterThan && field(&tie.fields, UNCLEAR).is_empty();
        if let Some(tie) = self.relations.iter().find(is_plain) {
            let number = |id: &str| {
                self.contexts.iter().find(|unit| unit.id == id).map_or(id, Unit::number).to_owned()
            };
            let message =
                format!("Edges are read {how}: {} lies above {}.", number(&tie.from), number(&tie.to));
            notes.push(Note::new(message));
        }
    }

    /// A relation that both of its ends state is given once. One that is unclear keeps the file's word, to be asked about.
    pub(crate) fn into_tables(self) -> Result<Vec<Table>> {
        let finish = |rows: NamedRows, kind: Kind| Table {
            holds: Some(kind),
            verbatim: true,
            ..rows.into_table(kind.plural())
        };
        let row = |line| Row { number: line, ..Row::default() };
        let numbers = |units: &'_ [Unit]| {
            units.iter().map(|unit| (unit.id.clone(), unit.number().to_owned())).collect()
        };
        let (contexts, groups): (HashMap<String, String>, HashMap<String, String>) =
            (numbers(&self.contexts), numbers(&self.groups));
        let mut tables = Vec::new();
        for (kind, units) in [(Kind::Group, &self.groups), (Kind::Context, &self.contexts)] {
            let mut rows = NamedRows::default();
            for unit in units.iter().filter(|unit| unit.get(UNCLEAR).is_empty()) {
                let others =
                    unit.fields.iter().filter(|(name, _)| name != key::NUMBER).map(|(name, value)| {
                        let group = groups.get(value).filter(|_| name == key::GROUP || name == key::PARENT);
                        (name.clone(), group.unwrap_or(value).clone())
                    });
                rows.push(
                    row(unit.line),
                    std::iter::once((key::NUMBER.to_owned(), unit.number().to_owned())).chain(others),
                )?;
            }
            tables.push(finish(rows, kind));
        }
        let sites: HashMap<&str, &str> =
            self.contexts.iter().map(|unit| (&*unit.id, unit.get(key::SITE))).collect();
        let (mut rows, mut seen) = (NamedRows::default(), HashSet::new());
        let words: HashSet<&str> = self.relations.iter().map(|tie| field(&tie.fields, UNCLEAR)).collect();
        for tie in &self.relations {
            let word = Some(field(&tie.fields, UNCLEAR)).filter(|word| {
                !word.is_empty()
                    && words.len() <= MOST_UNKNOWN_WORDS
                    && tie.relation == RelationType::LaterThan
            });
            let as_given = tie.relation.is_later() || (tie.relation.is_symmetric() && tie.from <= tie.to);
            let (from, relation, to) = if as_given {
                (&tie.from, tie.relation, &tie.to)
            } else {
                (&tie.to, tie.relation.inverse(), &tie.from)
            };
            if seen.insert((from, relation, to, &tie.fields)) {
                let number = |id: &String| contexts.get(id).unwrap_or(id).clone();
                let site = sites
                    .get(&**from)
                    .filter(|site| !site.is_empty())
                    .map(|site| (key::SITE, (*site).to_owned()));
                let ends = [
                    ("from", number(from)),
                    ("relation", word.unwrap_or(relation.key()).to_owned()),
                    ("to", number(to)),
                ];
                let ends = ends.into_iter().chain(site).map(|(name, text)| (name.to_owned(), text));
                let others = tie.fields.iter().filter(|(name, _)| name != UNCLEAR).map(|(name, text)| {
                    let clashes = ["from", "relation", "to"].contains(&&**name);
                    (if clashes { format!("{name} given") } else { name.clone() }, text.clone())
                });
                rows.push(row(tie.line), ends.chain(others))?;
            }
        }
        tables.push(finish(rows, Kind::Relation));
        tables.retain(|table| table.row_count > 0);
        Ok(tables)
    }
}
