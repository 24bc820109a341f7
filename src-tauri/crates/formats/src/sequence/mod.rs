//! Formats that hold a stratigraphic sequence: units, their groups, and the relations between them.

pub(crate) mod composer;
pub(crate) mod composer_csv;
pub(crate) mod dot;
pub(crate) mod graphml;
pub(crate) mod lst;

use std::collections::{HashMap, HashSet};

use sherd_model::{Kind, RelationType, key};

use crate::table::NamedRows;
use crate::{Note, Result, Row, Table};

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
        let named = fields.iter().enumerate().find_map(|(at, (name, value))| {
            let names_relation =
                ["relation", "relationship", "type", "label"].contains(&&*name.to_lowercase());
            Some((at, crate::relation_words::relation_named(value).filter(|_| names_relation)?))
        });
        let relation = named.map_or(RelationType::LaterThan, |(at, relation)| {
            fields.remove(at);
            relation
        });
        Self { fields, line, ..Self::new(from, relation, to) }
    }
}

impl Sequence {
    /// Takes out the units that only mark the top and the bottom of a drawing.
    fn without_markers(mut self, markers: &HashSet<String>, notes: &mut Vec<Note>) -> Self {
        let found: Vec<&str> =
            self.contexts.iter().map(|unit| &*unit.id).filter(|id| markers.contains(*id)).collect();
        if !found.is_empty() {
            let names = sherd_model::text::listed(&found, 5);
            notes.push(Note::new(format!(
                "{names} only mark the top and bottom of the drawing, so they and their lines are left out."
            )));
        }
        self.contexts.retain(|unit| !markers.contains(&unit.id));
        self.relations.retain(|tie| !markers.contains(&tie.from) && !markers.contains(&tie.to));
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

    fn note_direction(&self, notes: &mut Vec<Note>) {
        if let Some(tie) = self.relations.iter().find(|tie| tie.relation == RelationType::LaterThan) {
            let number = |id: &str| {
                self.contexts.iter().find(|unit| unit.id == id).map_or(id, Unit::number).to_owned()
            };
            let message = format!(
                "Edges are read from later to earlier: {} lies above {}.",
                number(&tie.from),
                number(&tie.to)
            );
            notes.push(Note::new(message));
        }
    }

    /// A relation that both of its ends state is given once.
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
            for unit in units {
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
        for tie in &self.relations {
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
                let ends =
                    [("from", number(from)), ("relation", relation.key().to_owned()), ("to", number(to))];
                let ends = ends.into_iter().chain(site).map(|(name, text)| (name.to_owned(), text));
                let others = tie.fields.iter().map(|(name, text)| {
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
