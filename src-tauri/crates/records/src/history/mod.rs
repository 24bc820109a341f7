//! Who changed what and when, and the ways back: undo, redo and restore.

mod describe;
mod restore;

use std::{cmp::Reverse, collections::HashMap};

use describe::Describer;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use sherd_model::{Kind, RecordId};
use sherd_store::{Action, ActionRow, Store};
use ts_rs::TS;

use crate::{Error, Nothing, Project, Result, recording::RecordRequest};

pub use describe::HistoryLine;
pub use restore::*;

/// An action with what it changed.
#[derive(Debug, Clone, Serialize, TS)]
pub struct HistoryStep {
    pub action: Action,
    pub lines: Vec<HistoryLine>,
}

/// A record's history, the newest first. A context's includes its relations.
pub fn record_history(project: &mut Project, request: RecordRequest) -> Result<Vec<HistoryStep>> {
    let store = &project.store;
    store.snapshot(|| {
        let mut changes = store.changes_to(request.id)?;
        for relation in store.relation_records(request.id)? {
            changes.extend(store.changes_to(relation.id)?);
        }
        changes.sort_by_key(|change| change.action);
        let mut describer = Describer::new(store, Some(request.id))?;
        let mut steps = Vec::new();
        for together in changes.chunk_by(|a, b| a.action == b.action).rev() {
            let lines = describer.lines(together)?;
            steps.extend(store.action(together[0].action)?.map(|action| HistoryStep { action, lines }));
        }
        Ok(steps)
    })
}

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct ListActions {
    /// The newest action to give; the newest of all if there is none.
    pub from: Option<ActionRow>,
    pub limit: u32,
}

/// The project's actions, the newest first.
pub fn actions(project: &mut Project, request: ListActions) -> Result<Vec<Action>> {
    Ok(project.store.actions(request.from.unwrap_or(ActionRow::MAX), request.limit)?)
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ActionChanges {
    pub action: ActionRow,
    pub offset: u32,
    pub limit: u32,
}

/// Some of the changes that one action made.
pub fn action_changes(project: &mut Project, request: ActionChanges) -> Result<Vec<HistoryLine>> {
    let changes = project
        .store
        .changes_in(request.action, request.offset..request.offset.saturating_add(request.limit))?;
    Describer::new(&project.store, None)?.lines(&changes)
}

/// One changed field, as scripts read it.
#[derive(Debug, Clone, Serialize, TS)]
pub struct HistoryEntry {
    pub time: String,
    pub author: String,
    pub kind: Kind,
    pub number: String,
    pub field: String,
    pub old: Json,
    pub new: Json,
    pub id: RecordId,
    pub action: ActionRow,
    pub label: String,
    pub role: sherd_store::Role,
}

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct ListHistory {
    /// The whole project's if there is none.
    pub id: Option<RecordId>,
}

/// Every changed field, the oldest first, and in the same order in every copy.
pub fn history(project: &mut Project, request: ListHistory) -> Result<Vec<HistoryEntry>> {
    let mut steps = match request.id {
        Some(id) => record_history(project, RecordRequest { id })?,
        None => project.long_read(whole_history)?,
    };
    if !project.store.mergings(1)?.is_empty() {
        let places: HashMap<ActionRow, usize> = project.store.agreed_order()?.into_iter().zip(0..).collect();
        steps.sort_by_key(|step| Reverse(places.get(&step.action.row).copied()));
    }
    let entries = steps.into_iter().rev().flat_map(|HistoryStep { action, lines }| {
        lines.into_iter().map(move |line| HistoryEntry {
            time: action.time.clone(),
            author: action.author.clone(),
            kind: line.kind,
            number: line.number,
            field: line.field,
            old: line.old,
            new: line.new,
            id: line.id,
            action: action.row,
            label: action.label.clone(),
            role: action.role,
        })
    });
    Ok(entries.collect())
}

fn whole_history(store: &Store) -> Result<Vec<HistoryStep>> {
    let mut describer = Describer::new(store, None)?;
    let step = |action: Action| {
        Ok(HistoryStep { lines: describer.lines(&store.changes_in(action.row, 0..action.changes)?)?, action })
    };
    store.actions(ActionRow::MAX, u32::MAX)?.into_iter().map(step).collect()
}

/// Starting the project is the one action that cannot be taken back.
pub(crate) fn next_undo(store: &Store) -> Result<Option<Action>> {
    Ok(store.next_undo()?.filter(|action| action.row > 1))
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Reverted {
    /// The label of what was undone or redone.
    pub label: String,
    /// The record that it began with, to show.
    pub record: Option<crate::RecordRef>,
    /// Whether it reached back past a merge, which stays.
    pub past_merge: bool,
}

/// Takes back the last action, with new changes.
pub fn undo(project: &mut Project, _: Nothing) -> Result<Reverted> {
    revert(project, "undo", next_undo)
}

/// Does again what was last undone.
pub fn redo(project: &mut Project, _: Nothing) -> Result<Reverted> {
    revert(project, "redo", |store| Ok(store.next_redo()?))
}

fn revert(
    project: &mut Project,
    verb: &str,
    next: impl Fn(&Store) -> Result<Option<Action>>,
) -> Result<Reverted> {
    let Project { store, author, progress } = project;
    store.write(author, verb, |writer| {
        let action = next(writer)?.ok_or_else(|| Error::refused(format!("There is nothing to {verb}.")))?;
        progress.stage(&action.label, action.changes as usize)?;
        writer.revert(&action, |done| progress.at(done as usize))?;
        let first = writer.changes_in(action.row, 0..1)?.pop().filter(|change| change.kind.is_recorded());
        let record = first.map(|change| writer.record(change.record)).transpose()?;
        let past_merge = writer.mergings(1)?.iter().any(|merge| merge.first > action.row);
        Ok(Reverted { past_merge, label: action.label, record: record.as_ref().map(Into::into) })
    })
}
