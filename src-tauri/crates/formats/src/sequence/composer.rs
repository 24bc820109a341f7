//! Harris Matrix Composer: what its nodes and edges mean, and the writing of `.hmcx`.
//!
//! Composer has two types of unit and two of relation. The finer words go into attributes in Sherd's own
//! namespace, so that they come back.

use std::collections::{HashMap, HashSet};
use std::io::{Seek, Write};

use sherd_model::{RelationType, key};
use zip::write::SimpleFileOptions;

use super::{Sequence, Tie, Unit};
use crate::xml::escaped;
use crate::{Result, limits};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Context,
    Group,
    /// The top surface, the unexcavated deposits or the geology.
    Marker,
}

const TYPES: [(&str, &str, Role); 7] = [
    ("DEPOSIT", "deposit", Role::Context),
    ("SURFACE", "interface", Role::Context),
    ("PHASE_GROUP", "phase", Role::Group),
    ("PERIOD_GROUP", "period", Role::Group),
    ("TOP_SURFACE", "", Role::Marker),
    ("UNEXCAVATED", "", Role::Marker),
    ("GEOLOGY", "", Role::Marker),
];
const EDGE_FIELDS: [&str; 3] = ["uncertain", "set_aside", "note"];
/// Stands for a unit that has no type, since Composer demands one.
const NO_TYPE: &str = "-";

/// Fills in a unit from Composer's attributes.
pub(super) fn describe<'a>(unit: &mut Unit, attribute: impl Fn(&str) -> &'a str) -> Role {
    let given = attribute("type").trim();
    let (word, role) = TYPES
        .iter()
        .find(|(name, ..)| name.eq_ignore_ascii_case(given))
        .map_or((given, Role::Context), |(_, word, role)| (*word, *role));
    let word = match attribute("exact") {
        "" => word,
        NO_TYPE => "",
        exact => exact,
    };
    let number =
        Some(attribute("number")).filter(|number| !number.is_empty()).unwrap_or(attribute("id").trim());
    for (key, value) in [
        (key::NUMBER, number),
        (key::TYPE, word),
        (key::NAME, attribute("name")),
        (key::DESCRIPTION, attribute("description")),
    ] {
        unit.set(key, value);
    }
    unit.set(key::UNRECORDED, attribute(key::UNRECORDED));
    role
}

pub(super) fn edge_fields<'a>(attribute: impl Fn(&str) -> &'a str) -> Vec<(String, String)> {
    let relation = match (attribute("relation"), attribute("type")) {
        ("", "CONTEMPORARY") => RelationType::ContemporaryWith.key(),
        ("", _) => RelationType::LaterThan.key(),
        (exact, _) => exact,
    };
    let all = EDGE_FIELDS.map(|name| (name, attribute(name))).into_iter().chain([("relation", relation)]);
    all.filter(|(_, value)| !value.is_empty())
        .map(|(name, value)| (name.to_owned(), value.to_owned()))
        .collect()
}

pub fn write_hmcx(sequence: &Sequence, out: impl Write + Seek) -> Result<()> {
    let declaration = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;
    let name = escaped(&sequence.name);
    let project = format!(r#"<ProjectProperties Name="{name}" Description="" ExcavationSite="{name}"/>"#);
    let mut zip = zip::ZipWriter::new(out);
    for (member, text) in [("project.xml", project), ("matrix.xml", Matrix::write(sequence))] {
        zip.start_file(member, SimpleFileOptions::default()).map_err(std::io::Error::other)?;
        writeln!(zip, "{declaration}\n{text}")?;
    }
    Ok(zip.finish().map_err(std::io::Error::other)?.flush()?)
}

struct Matrix<'a> {
    text: String,
    count: usize,
    /// Contexts, groups and the three markers share one set of ids.
    taken: HashSet<String>,
    contexts_in: HashMap<&'a str, Vec<&'a Unit>>,
    groups_in: HashMap<&'a str, Vec<&'a Unit>>,
    written: HashSet<&'a str>,
}

impl<'a> Matrix<'a> {
    fn write(sequence: &'a Sequence) -> String {
        let known: HashSet<&str> = sequence.groups.iter().map(|group| &*group.id).collect();
        let by = |units: &'a [Unit], link: &str| {
            let mut members: HashMap<&str, Vec<&Unit>> = HashMap::new();
            units.iter().for_each(|unit| {
                members
                    .entry(Some(unit.get(link)).filter(|id| known.contains(id)).unwrap_or(""))
                    .or_default()
                    .push(unit)
            });
            members
        };
        let mut matrix = Self {
            text: HEAD.to_owned(),
            count: 0,
            taken: sequence.contexts.iter().map(|unit| unit.id.clone()).collect(),
            contexts_in: by(&sequence.contexts, key::GROUP),
            groups_in: by(&sequence.groups, key::PARENT),
            written: HashSet::new(),
        };
        let markers = [
            ("T", "Top surface", "TOP_SURFACE"),
            ("U", "Unexcavated", "UNEXCAVATED"),
            ("G", "Interface to Geology", "GEOLOGY"),
        ];
        let [top, unexcavated, geology] = markers.map(|(id, name, kind)| {
            let id = matrix.free_id(id);
            matrix.node(
                &id,
                &Unit { id: id.clone(), fields: vec![(key::NAME.into(), name.into())], line: 0 },
                kind,
                |_| {},
            );
            id
        });
        matrix.members("", 0);
        // Groups that are part of each other, or nested very deep, are not reached from the top.
        sequence.groups.iter().for_each(|group| matrix.group(group, 0));
        sequence.relations.iter().for_each(|tie| matrix.edge(tie));
        let ordering = || sequence.relations.iter().filter(|tie| tie.relation.is_later());
        let (covered, covering): (HashSet<&str>, HashSet<&str>) =
            ordering().map(|tie| (&*tie.to, &*tie.from)).unzip();
        let mut frame = vec![(&*unexcavated, &*geology)];
        for id in sequence.contexts.iter().map(|unit| &*unit.id) {
            frame.extend((!covered.contains(id)).then_some((&*top, id)));
            frame.extend((!covering.contains(id)).then_some((id, &*unexcavated)));
        }
        frame.into_iter().for_each(|(from, to)| matrix.edge(&Tie::new(from, RelationType::LaterThan, to)));
        matrix.text + "</graph>\n</graphml>"
    }

    fn free_id(&mut self, wanted: &str) -> String {
        let mut candidates =
            std::iter::once(wanted.to_owned()).chain((2..).map(|count| format!("{wanted} ({count})")));
        candidates.find(|id| self.taken.insert(id.clone())).unwrap_or_default()
    }

    fn members(&mut self, group: &str, depth: usize) {
        for unit in self.contexts_in.remove(group).unwrap_or_default() {
            let is_surface = ["cut", "interface"].contains(&&*unit.get(key::TYPE).to_lowercase());
            self.node(&unit.id, unit, if is_surface { "SURFACE" } else { "DEPOSIT" }, |_| {});
        }
        if depth < limits::NESTING / 4 {
            self.groups_in
                .remove(group)
                .unwrap_or_default()
                .into_iter()
                .for_each(|inner| self.group(inner, depth + 1));
        }
    }

    fn group(&mut self, group: &'a Unit, depth: usize) {
        if !self.written.insert(&group.id) {
            return;
        }
        let id = self.free_id(&group.id);
        let is_period = group.get(key::TYPE) == "period" || self.groups_in.contains_key(&*group.id);
        self.node(&id, group, if is_period { "PERIOD_GROUP" } else { "PHASE_GROUP" }, |matrix| {
            matrix
                .text
                .push_str(&format!("\n<graph edgedefault=\"directed\" id=\"g{}\">\n", matrix.count + 1));
            matrix.members(&group.id, depth);
            matrix.text.push_str("</graph>\n");
        });
    }

    fn node(&mut self, id: &str, unit: &Unit, kind: &str, inside: impl FnOnce(&mut Self)) {
        // Composer files all of its data under the key d2, whatever it declares.
        let (id, index) = (escaped(id), self.count);
        self.count += 1;
        self.text.push_str(&format!(r#"<node id="{id}">"#));
        inside(self);
        let [name, description] = [key::NAME, key::DESCRIPTION].map(|key| escaped(unit.get(key)));
        let exact = Some(unit.get(key::TYPE)).filter(|word| !word.is_empty()).unwrap_or(NO_TYPE);
        let own = own_attributes([
            ("number", unit.number()),
            ("exact", exact),
            (key::UNRECORDED, unit.get(key::UNRECORDED)),
        ]);
        self.text.push_str(&format!(
            "<data key=\"d2\"><hmcnode bookmarked=\"false\" description=\"{description}\" id=\"{id}\" index=\"{index}\" \
             layer=\"0\" name=\"{name}\" type=\"{kind}\" valid=\"true\"{own} xmlns=\"\"/></data></node>\n"
        ));
    }

    fn edge(&mut self, tie: &Tie) {
        self.count += 1;
        let kind = if tie.relation.is_symmetric() { "CONTEMPORARY" } else { "ABOVE" };
        let fields = EDGE_FIELDS.map(|name| (name, super::field(&tie.fields, name)));
        let own = own_attributes([("relation", tie.relation.key())].into_iter().chain(fields));
        let (count, from, to) = (self.count, escaped(&tie.from), escaped(&tie.to));
        self.text.push_str(&format!(
            "<edge id=\"e{count}\" source=\"{from}\" target=\"{to}\"><data key=\"d2\"><hmcedge type=\"{kind}\"{own} xmlns=\"\"/></data></edge>\n"
        ));
    }
}

fn own_attributes<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let given = pairs.into_iter().filter(|(_, value)| !value.is_empty());
    given.map(|(name, value)| format!(r#" sherd:{name}="{}""#, escaped(value))).collect()
}

const HEAD: &str = r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns/graphml" xmlns:sherd="urn:sherd:matrix">
<key extension.type="hmc" for="node" id="d0"/>
<key extension.type="hmc" for="edge" id="d1"/>
<key extension.type="hmc" for="graph" id="d2"/>
<graph edgedefault="directed" id="g1">
"#;
