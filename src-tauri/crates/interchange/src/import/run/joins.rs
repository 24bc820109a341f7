//! Matches rows to records by fields other than their number.

use std::collections::{BTreeMap, HashMap, VecDeque};

use sherd_model::{
    Fields, LIST_SEPARATOR, Query, RecordId, Value,
    geometry::{Geometry, Location},
    key,
};
use sherd_records::Result;
use sherd_store::Store;

use super::{RowOutcome, Run};
use crate::import::{Outcome, WarningKind, plan::Plan, report::Spot};

/// The records that were there before, by their content or by one field.
#[derive(Default)]
pub(super) struct Lookup {
    by_content: HashMap<blake3::Hash, VecDeque<RecordId>>,
    by_field: HashMap<String, Match>,
}

#[derive(Clone, Copy)]
enum Match {
    One(RecordId),
    Several,
    Taken,
}

fn content_hash(values: &Fields, keys: &[String]) -> blake3::Hash {
    let mut names: Vec<&str> = keys.iter().map(String::as_str).chain([key::SITE]).collect();
    names.sort_unstable();
    let content: Vec<Option<&Value>> = names.into_iter().map(|name| values.get(name)).collect();
    blake3::hash(&serde_json::to_vec(&content).unwrap_or_default())
}

impl Lookup {
    /// Reads the records only if the table will need them.
    pub fn new(store: &Store, plan: &Plan, keys: &[String]) -> Result<Self> {
        let mut lookup = Self::default();
        let numbered = plan.field_column(key::NUMBER).map_or(0, |at| plan.columns[at].survey.filled);
        if plan.match_field.is_none() && numbered == plan.table.row_count {
            return Ok(lookup);
        }
        for row in store.select(&Query::in_site(plan.kind, plan.site))?.iter() {
            let record = store.record_at(*row)?;
            match plan.match_field.as_deref().map(|field| record.text(field)) {
                Some("") => {}
                Some(words) => drop(
                    lookup
                        .by_field
                        .entry(words.to_owned())
                        .and_modify(|rival| *rival = Match::Several)
                        .or_insert(Match::One(record.id)),
                ),
                None => lookup
                    .by_content
                    .entry(content_hash(&record.fields, keys))
                    .or_default()
                    .push_back(record.id),
            }
        }
        Ok(lookup)
    }

    pub fn take_identical(&mut self, values: &Fields, keys: &[String]) -> Option<RecordId> {
        if self.by_content.is_empty() {
            return None;
        }
        self.by_content.get_mut(&content_hash(values, keys))?.pop_front()
    }

    /// The cause of a failure is worded to be followed by "context with …".
    pub fn take_matching(&mut self, words: &str) -> Result<RecordId, &'static str> {
        let found = self.by_field.get_mut(words).ok_or("there is no")?;
        match *found {
            Match::One(id) => {
                *found = Match::Taken;
                Ok(id)
            }
            Match::Several => Err("there is more than one"),
            Match::Taken => Err("an earlier row has already changed the"),
        }
    }
}

/// A table's place in the file, a row's place in the table, and the row's number.
type RowPlace = (usize, usize, u64);

/// The features that belong to existing records. A context may have many plans, on several layers.
#[derive(Default)]
pub(super) struct PlanJoins(BTreeMap<RecordId, Vec<(RowPlace, Fields)>>);

impl PlanJoins {
    pub fn add(&mut self, id: RecordId, row: RowPlace, values: Fields) {
        self.0.entry(id).or_default().push((row, values));
    }
}

impl Run<'_, '_> {
    pub(super) fn finish_joins(
        &mut self,
        plans: &[Plan],
        row_outcomes: &mut [Vec<RowOutcome>],
    ) -> Result<()> {
        for (id, features) in std::mem::take(&mut self.joins.0) {
            let (rows, all): (Vec<RowPlace>, Vec<Fields>) = features.into_iter().unzip();
            let plan = &plans[rows[0].0];
            let mut merged = Fields::new();
            for (&(table, _, row), values) in rows.iter().zip(all) {
                for (name, value) in values {
                    if let Some(left_out) = merge(&mut merged, &name, value) {
                        let here = Spot {
                            sheet: &plans[table].table.name,
                            row: Some(row),
                            column: Some(&name),
                            value: left_out.words(),
                        };
                        self.report.warn(WarningKind::LeftOut, here, "This feature joins another of the same number, whose value here is kept in place of its own.");
                    }
                }
            }
            let here = Spot { sheet: &plan.table.name, row: Some(rows[0].2), ..Spot::default() };
            let outcome = self.change(plan, &self.writer.record(id)?, merged, &[], here)?;
            for (table, row, _) in rows {
                let (row_outcome, _) = &mut row_outcomes[table][row];
                *row_outcome = if *row_outcome == Outcome::Created { *row_outcome } else { outcome };
            }
        }
        Ok(())
    }
}

/// Adds a value to those of a record's other features. Gives it back if the field cannot hold both.
fn merge(merged: &mut Fields, name: &str, value: Value) -> Option<Value> {
    match (merged.get_mut(name), &value) {
        (None, _) => drop(merged.insert(name.to_owned(), value)),
        (Some(known), _) if *known == value => {}
        (Some(Value::Text(known)), Value::Text(text)) => {
            if !known.split(LIST_SEPARATOR).any(|part| part == text) {
                known.extend([LIST_SEPARATOR, text]);
            }
        }
        (Some(Value::Location(known)), Value::Location(location)) => {
            let Ok(location) = location.transformed(&known.crs) else { return Some(value) };
            let mut parts = known.geometry.clone().into_parts();
            for part in location.geometry.into_parts() {
                if !parts.contains(&part) {
                    parts.push(part);
                }
            }
            **known = Location::new(Geometry::gathered(parts), location.crs);
        }
        _ => return Some(value),
    }
    None
}
