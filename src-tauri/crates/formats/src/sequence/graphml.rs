//! GraphML, as yEd, Gephi, igraph and networkx write it, and as Harris Matrix Composer extends it.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::io::Write;

use sherd_model::{key, text::listed};

use super::{Sequence, Tie, UNCLEAR, Unit, composer};
use crate::xml::{self, Element, escaped};
use crate::{FormatError, Note, Result};

#[derive(Default)]
struct Reader<'a> {
    /// The name of each data key.
    names: HashMap<&'a str, &'a str>,
    sequence: Sequence,
    markers: HashSet<String>,
    is_composer: bool,
    nodes: u64,
}

pub(crate) fn read(text: &str, notes: &mut Vec<Note>) -> Result<Sequence> {
    let root = xml::parse(text).map_err(|error| if is_web_page(text) { web_page() } else { error })?;
    if root.name != "graphml" {
        let other = FormatError::new(
            format!("it is XML (<{}>), but not GraphML", root.name),
            crate::open::FORMATS_HINT,
        );
        return Err(if is_web_page(text) { web_page() } else { other });
    }
    let names =
        root.children_named("key").map(|key| (key.attribute("id"), key.attribute("attr.name"))).collect();
    let mut reader = Reader { names, ..Reader::default() };
    for graph in root.children_named("graph") {
        reader.read_graph(graph, "")?;
    }
    let mut sequence = reader.sequence.without_markers(&reader.markers, notes);
    if !reader.is_composer {
        sequence.number_by_labels();
        set_notes_apart(&mut sequence, notes);
        sequence.note_direction(super::DOWNWARDS, notes);
    }
    Ok(sequence)
}

/// A drawing may explain itself in notes, which are tied to the contexts that they are about.
fn set_notes_apart(sequence: &mut Sequence, notes: &mut Vec<Note>) {
    let drawn = sequence.contexts.iter().filter(|unit| !unit.get(UNCLEAR).is_empty());
    let (ids, texts): (HashSet<&String>, Vec<&str>) = drawn.map(|unit| (&unit.id, unit.number())).unzip();
    for tie in sequence.relations.iter_mut().filter(|tie| ids.contains(&tie.from) || ids.contains(&tie.to)) {
        tie.fields.insert(0, (UNCLEAR.to_owned(), "line to a note".to_owned()));
    }
    notes.extend((!texts.is_empty()).then(|| {
        Note::new(format!(
            "Nodes that are drawn as notes are no contexts, and are left out: {}.",
            listed(&texts, 5)
        ))
    }));
}

fn is_web_page(text: &str) -> bool {
    let start = text.chars().take(500).collect::<String>().to_lowercase();
    start.contains("<html") || start.contains("<table")
}

fn web_page() -> FormatError {
    FormatError::new(
        "it is a web page",
        "If it shows a table, open it in a spreadsheet and save it as XLSX or CSV.",
    )
}

impl Reader<'_> {
    /// The parser has limited how deep this goes.
    fn read_graph(&mut self, graph: &Element, group: &str) -> Result<()> {
        for node in graph.children_named("node") {
            self.nodes += 1;
            let mut unit =
                Unit { id: required(node, "id")?.to_owned(), fields: self.data(node), line: self.nodes };
            let mut is_group = node.children_named("graph").next().is_some();
            let own = |name: &str| node.children_named("data").find_map(|data| data.find(name));
            if let Some(label) = own("NodeLabel") {
                unit.set("label", label.text.trim());
            }
            let is_artifact =
                own("GenericNode").is_some_and(|node| node.attribute("configuration").contains("Artifact"));
            if !is_group && (is_artifact || own("UMLNoteNode").is_some()) {
                unit.set(UNCLEAR, "note");
            }
            if let Some(details) = own("hmcnode") {
                self.is_composer = true;
                match composer::describe(&mut unit, |name| details.attribute(name)) {
                    composer::Role::Marker => drop(self.markers.insert(unit.id.clone())),
                    role => is_group = role == composer::Role::Group,
                }
            }
            if !group.is_empty() {
                unit.set(if is_group { key::PARENT } else { key::GROUP }, group);
            }
            let id = unit.id.clone();
            if is_group { &mut self.sequence.groups } else { &mut self.sequence.contexts }.push(unit);
            node.children_named("graph").try_for_each(|inner| self.read_graph(inner, &id))?;
        }
        for edge in graph.children_named("edge") {
            let place = self.sequence.relations.len() as u64 + 1;
            let mut fields = self.data(edge);
            if let Some(details) = edge.find("hmcedge") {
                fields.extend(composer::edge_fields(|name| details.attribute(name)));
            }
            let label =
                edge.find("EdgeLabel").map(|label| label.text.trim()).filter(|label| !label.is_empty());
            fields.extend(label.map(|label| ("label".to_owned(), label.to_owned())));
            let mut tie =
                Tie::from_edge(required(edge, "source")?, required(edge, "target")?, fields.clone(), place);
            // Each team gives a broken line its own meaning.
            let style = edge.find("LineStyle").map(|line| line.attribute("type").replace('_', " and "));
            if let Some(style) = style.filter(|style| style.starts_with('d') && tie.fields == fields) {
                tie.fields.push((UNCLEAR.to_owned(), format!("{style} line")));
            }
            self.sequence.relations.push(tie);
        }
        Ok(())
    }

    fn data(&self, element: &Element) -> Vec<(String, String)> {
        let plain = element
            .children_named("data")
            .filter(|data| data.children.is_empty() && !data.text.trim().is_empty());
        let named = plain.map(|data| {
            let key = data.attribute("key");
            (
                self.names.get(key).copied().filter(|name| !name.is_empty()).unwrap_or(key).to_owned(),
                data.text.clone(),
            )
        });
        named.collect()
    }
}

/// Composer lets a unit have an empty id.
fn required<'a>(element: &'a Element, attribute: &str) -> Result<&'a str> {
    let missing = || FormatError::damaged("GraphML file", format!("a <{}> has no {attribute}", element.name));
    let (_, id) = element.attributes.iter().find(|(name, _)| name == attribute).ok_or_else(missing)?;
    Ok(if id.trim().is_empty() { "unnamed" } else { id })
}

/// Writes the contexts with all their fields, and an edge from the later context for each relation.
pub fn write_graphml(sequence: &Sequence, mut out: impl Write) -> Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let edges: Vec<_> = sequence
        .relations
        .iter()
        .map(|tie| [vec![("relation".into(), tie.relation.key().into())], tie.fields.clone()].concat())
        .collect();
    let node_keys: BTreeSet<&str> =
        sequence.contexts.iter().flat_map(|unit| &unit.fields).map(|(name, _)| &**name).collect();
    let edge_keys: BTreeSet<&str> =
        edges.iter().flatten().map(|(name, _): &(String, String)| &**name).collect();
    let mut ids = HashMap::new();
    for (scope, name) in
        node_keys.iter().map(|name| ("node", *name)).chain(edge_keys.iter().map(|name| ("edge", *name)))
    {
        writeln!(
            out,
            r#"  <key id="d{}" for="{scope}" attr.name="{}" attr.type="string"/>"#,
            ids.len(),
            escaped(name)
        )?;
        ids.insert((scope, name), ids.len());
    }
    let data = |scope, fields: &[(String, String)]| -> String {
        let entry = |(name, value): &(String, String)| {
            format!(r#"<data key="d{}">{}</data>"#, ids[&(scope, &**name)], escaped(value))
        };
        fields.iter().map(entry).collect()
    };
    writeln!(out, r#"  <graph id="G" edgedefault="directed">"#)?;
    for unit in &sequence.contexts {
        writeln!(out, r#"    <node id="{}">{}</node>"#, escaped(&unit.id), data("node", &unit.fields))?;
    }
    for (tie, fields) in sequence.relations.iter().zip(&edges) {
        writeln!(
            out,
            r#"    <edge source="{}" target="{}">{}</edge>"#,
            escaped(&tie.from),
            escaped(&tie.to),
            data("edge", fields)
        )?;
    }
    Ok(writeln!(out, "  </graph>\n</graphml>")?)
}
