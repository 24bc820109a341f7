//! What a merge brought, and what it leaves to be decided.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use serde::Serialize;
use sherd_model::{Kind, RecordId, Relation, key};
use sherd_store::{Action, MergeEffect, Received, Store};
use ts_rs::TS;

use super::{ConflictView, Duplicates, Revived, conflict_views, duplicates_of, former_units, revived};
use crate::{
    Result, problems,
    stratigraphy::faults::{self, Cycle},
};

const ACTIONS_LISTED: u32 = 200;

#[derive(Debug, Clone, Serialize, TS)]
pub struct MergeReport {
    /// How many entries of the log were new to this copy.
    pub changes: usize,
    /// Every conflict that is open afterwards, also from earlier merges.
    pub conflicts: Vec<ConflictView>,
    /// Every record that has outlived its deletion, and that nobody has decided on.
    pub revived: Vec<Revived>,
    /// The numbers that the arriving records share with others.
    pub duplicates: Vec<Duplicates>,
    /// The loops that the arriving relations are part of.
    pub loops: Vec<Cycle>,
    /// Pictures and other files.
    pub files: usize,
    pub kinds: Vec<KindMerged>,
    pub actions: usize,
    /// The newest of those actions.
    pub latest: Vec<Action>,
    /// What was left in an exchange folder.
    pub sent: Option<Sent>,
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
pub struct KindMerged {
    pub kind: Kind,
    pub plural: String,
    pub added: usize,
    pub changed: usize,
    pub deleted: usize,
}

#[derive(Debug, Clone, Copy, Serialize, TS)]
#[ts(rename = "SentChanges")]
pub struct Sent {
    pub changes: usize,
    pub files: usize,
}

impl MergeReport {
    pub fn of(store: &Store, received: Received) -> Result<Self> {
        let mut kinds = BTreeMap::new();
        let (mut duplicates, mut sites, mut related, mut notes) =
            (Vec::new(), BTreeSet::new(), HashSet::new(), Vec::new());
        let mut paired = HashSet::new();
        for touched in &received.records {
            let kind = touched.kind;
            let blank =
                || KindMerged { kind, plural: kind.plural().into(), added: 0, changed: 0, deleted: 0 };
            let counts = kinds.entry(kind).or_insert_with(blank);
            match touched.fate {
                MergeEffect::Added => counts.added += 1,
                MergeEffect::Changed => counts.changed += 1,
                MergeEffect::Deleted => {
                    counts.deleted += 1;
                    continue;
                }
            }
            let record = store.record(touched.id)?;
            if let Some(relation) = Relation::from_record(&record).filter(|_| kind == Kind::Relation) {
                related.insert(relation.from);
            } else if kind == Kind::Context
                && touched.fate == MergeEffect::Added
                && !store.relations_of(record.id)?.is_empty()
            {
                related.insert(record.id);
            }
            if kind == Kind::Term {
                let (schema, list, term) = (store.schema()?, record.text("list"), record.number());
                if schema.list(list).is_some_and(|terms| terms.is_within(record.text(key::PARENT), term)) {
                    notes.push(format!(
                        "The term “{term}” in {list} is now under itself. Move it in the set-up."
                    ));
                }
            }
            if kind.is_recorded() && !paired.contains(&record.id) {
                if let Some(twins) = duplicates_of(store, &record)? {
                    paired.extend(twins.records.iter().map(|twin| twin.record.id));
                    duplicates.push(twins);
                }
                if record.link(key::PARENT).is_some() && problems::is_inside_itself(store, &record)? {
                    notes.push(format!(
                        "The {} is now part of itself. Change what it belongs to.",
                        record.title()
                    ));
                }
            }
        }
        for context in &related {
            sites.insert(store.record(*context)?.site());
        }
        let mut loops = faults::loops(store, &Vec::from_iter(sites))?;
        loops.retain(|cycle| is_among(store, cycle, &related));
        if received.changes > 0 {
            notes.extend(former_units(store)?.iter().take(20).map(|problem| {
                format!(
                    "{} {}: {}",
                    sherd_model::text::capitalised(problem.record.kind.singular()),
                    problem.record.number,
                    problem.message
                )
            }));
        }
        let actions = received.actions.clone().count();
        Ok(Self {
            changes: received.changes,
            conflicts: conflict_views(store, store.conflicts()?)?,
            revived: revived(store)?,
            duplicates,
            loops,
            files: received.files,
            kinds: kinds.into_values().collect(),
            actions,
            latest: store.actions(received.actions.end - 1, ACTIONS_LISTED.min(actions as u32))?,
            sent: None,
            notes,
        })
    }
}

fn is_among(store: &Store, cycle: &Cycle, contexts: &HashSet<RecordId>) -> bool {
    let named = cycle
        .contexts
        .iter()
        .flat_map(|number| store.numbered(Kind::Context, number, sherd_model::State::Live));
    named.flatten().any(|context| context.site() == cycle.site && contexts.contains(&context.id))
}
