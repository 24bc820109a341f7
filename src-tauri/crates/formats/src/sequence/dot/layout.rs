//! What a hand-written DOT matrix says by its layout: direction, shared rows, junctions and clusters.

use std::collections::{HashMap, HashSet};

use sherd_model::text::listed;
use sherd_model::{RelationType, key};

use crate::sequence::{Sequence, Tie, Unit};
use crate::{Note, Result, limits};

/// Nodes and edges go by their places in the sequence.
#[derive(Default)]
pub(super) struct Layout {
    pub is_upward: bool,
    /// Whether each node is drawn as a point.
    pub points: HashMap<usize, bool>,
    /// The edges that name no relation, with their ends.
    pub plain_edges: Vec<(usize, usize, usize)>,
    /// For a node in a `rank=same` block, the first node of its row.
    rows: HashMap<usize, usize>,
    /// Labelled clusters with their nodes, inner ones first.
    clusters: Vec<(String, Vec<usize>)>,
}

impl Layout {
    pub fn close_block(&mut self, name: &str, is_root: bool, settings: &[(String, String)], nodes: &[usize]) {
        let setting = |key: &str| {
            settings.iter().rfind(|(known, _)| known == key).map_or("", |(_, value)| value.trim())
        };
        if is_root {
            self.is_upward = setting("rankdir").eq_ignore_ascii_case("BT");
        } else if setting("rank") == "same" {
            let row = nodes.iter().find_map(|node| self.rows.get(node)).or(nodes.first()).copied();
            self.rows.extend(nodes.iter().filter_map(|node| Some((*node, row?))));
        }
        if name.starts_with("cluster") && !setting("label").is_empty() {
            self.clusters.push((setting("label").to_owned(), nodes.to_vec()));
        }
    }

    pub fn apply(self, sequence: &mut Sequence, notes: &mut Vec<Note>) -> Result<()> {
        let is_point = |node: usize| self.points.get(&node) == Some(&true);
        let mut level = None;
        for &(edge, from, to) in &self.plain_edges {
            let tie = &mut sequence.relations[edge];
            let shares_row = self.rows.get(&from).is_some_and(|row| self.rows.get(&to) == Some(row));
            if shares_row && !is_point(from) && !is_point(to) {
                tie.relation = RelationType::ContemporaryWith;
                level.get_or_insert(tie.line);
            } else if self.is_upward {
                std::mem::swap(&mut tie.from, &mut tie.to);
            }
        }
        notes.extend(level.map(|line| Note {
            row: Some(line),
            message: "An edge within a row (rank=same) is read as “contemporary with”.".into(),
        }));
        self.add_groups(sequence);
        // A drawing made of nothing but points has no junctions.
        if !(0..sequence.contexts.len()).all(is_point) {
            let points = sequence.contexts.iter().enumerate().filter(|(node, _)| is_point(*node));
            bridge(points.map(|(_, unit)| unit.id.clone()).collect(), sequence, notes)?;
        }
        Ok(())
    }

    fn add_groups(&self, sequence: &mut Sequence) {
        let (mut places, mut outermost) = (HashMap::new(), HashMap::new());
        for (label, nodes) in &self.clusters {
            let place = *places.entry(label).or_insert_with(|| {
                sequence.groups.push(Unit { id: label.clone(), ..Unit::default() });
                sequence.groups.len() - 1
            });
            for node in nodes {
                match outermost.insert(*node, place) {
                    None => sequence.contexts[*node].set(key::GROUP, label),
                    Some(inner) if inner < place => sequence.groups[inner].set(key::PARENT, label),
                    Some(_) => {}
                }
            }
        }
    }
}

/// Takes out the points at which lines only meet, and relates what lies above each to what lies below.
fn bridge(points: Vec<String>, sequence: &mut Sequence, notes: &mut Vec<Note>) -> Result<()> {
    let is_order = |tie: &Tie| tie.relation == RelationType::LaterThan;
    let others = sequence.relations.iter().filter(|tie| !is_order(tie));
    let otherwise_related: HashSet<&String> = others.flat_map(|tie| [&tie.from, &tie.to]).collect();
    let points: Vec<String> = points.into_iter().filter(|id| !otherwise_related.contains(id)).collect();
    if points.is_empty() {
        return Ok(());
    }
    let junctions: HashSet<&String> = points.iter().collect();
    let mut under: HashMap<&String, Vec<&String>> = HashMap::new();
    for tie in sequence.relations.iter().filter(|tie| junctions.contains(&tie.from)) {
        under.entry(&tie.from).or_default().push(&tie.to);
    }
    let (mut bridged, mut steps) = (Vec::new(), 0);
    for tie in sequence.relations.iter().filter(|tie| !junctions.contains(&tie.from)) {
        let (mut open, mut seen) = (vec![&tie.to], HashSet::new());
        while let Some(next) = open.pop() {
            steps += 1;
            limits::check_rows(steps)?;
            if !junctions.contains(next) {
                bridged.push(Tie { to: next.clone(), ..tie.clone() });
            } else if seen.insert(next) {
                open.extend(under.get(next).into_iter().flatten().rev());
            }
        }
    }
    sequence.relations = bridged;
    sequence.contexts.retain(|unit| !junctions.contains(&unit.id));
    notes.push(Note::new(format!(
        "Nodes drawn as points are read as junctions of lines, and not as contexts: {}.",
        listed(&points, 5)
    )));
    Ok(())
}
