//! `history`, `undo`, `redo`, `trash` and `restore`.

use clap::Args;
use sherd_model::{Kind, Record, State};
use sherd_records::{
    Error, Nothing, Project, RecordRef, Result,
    history::{self, ListHistory, RestoreVersion},
    recording::{self, RecordIds, find_by_number},
};

use crate::{
    console::{Console, ProjectFile, plain, table, watched},
    parse::recorded_kind,
    records::Named,
};

/// The newest record with this number among those in the given state.
fn find_in(
    project: &Project,
    console: &Console,
    kind: Kind,
    number: &str,
    state: State,
) -> Result<Option<Record>> {
    let site = console.site_for(project, kind)?;
    let by_id = number.parse().ok().map(|id| project.store.get(id)).transpose()?.flatten();
    let by_number =
        project.store.numbered(kind, number.trim(), state)?.into_iter().rfind(|record| record.site() == site);
    Ok(by_number.or(by_id.filter(|record| record.kind == kind && record.state == state)))
}

/// A record has a history even when it is deleted, or its creation was undone.
fn find_anywhere(project: &Project, console: &Console, kind: Kind, number: &str) -> Result<Record> {
    let mut found = find_by_number(&project.store, kind, console.site_for(project, kind)?, number)?;
    for state in [State::Trashed, State::Undone] {
        found = found
            .map_or_else(|| find_in(project, console, kind, number, state), |record| Ok(Some(record)))?;
    }
    found.ok_or_else(|| Error::not_found(format!("There is no {} {number}.", kind.singular())))
}

#[derive(Args)]
pub struct History {
    #[command(flatten)]
    file: ProjectFile,
    #[arg(value_parser = recorded_kind, requires = "number")]
    kind: Option<Kind>,
    number: Option<String>,
}

impl History {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let record = self
            .kind
            .zip(self.number)
            .map(|(kind, number)| find_anywhere(&project, console, kind, &number))
            .transpose()?;
        let entries = history::history(&mut project, ListHistory { id: record.map(|record| record.id) })?;
        console.reply(&entries, |entries| {
            let rows = entries.iter().map(|entry| {
                let record = format!("{} {}", entry.kind.singular(), entry.number);
                let [old, new] = [&entry.old, &entry.new].map(plain);
                [
                    entry.action.to_string(),
                    minute(&entry.time),
                    entry.author.clone(),
                    record,
                    entry.field.clone(),
                    old,
                    new,
                ]
            });
            table(&["Action", "Time (UTC)", "Author", "Record", "Field", "Old", "New"], rows)
        })
    }
}

pub fn minute(time: &str) -> String {
    time.get(..16).unwrap_or(time).replace('T', " ")
}

pub fn undo(file: &ProjectFile, console: &Console) -> Result<()> {
    let undone = watched(&mut console.open(file)?, history::undo, Nothing {})?;
    let notes = Vec::from_iter(undone.past_merge.then(|| "What came with a merge is not undone.".to_owned()));
    console.done(&undone, &notes, &format!("Undone: {}.", undone.label))
}

pub fn redo(file: &ProjectFile, console: &Console) -> Result<()> {
    let redone = watched(&mut console.open(file)?, history::redo, Nothing {})?;
    console.done(&redone, &[], &format!("Redone: {}.", redone.label))
}

pub fn trash(file: &ProjectFile, console: &Console) -> Result<()> {
    console.reply(&recording::trash(&mut console.open(file)?, Nothing {})?, |all| {
        let rows = all.iter().map(|item| {
            let RecordRef { kind, number, name, .. } = item.record.clone();
            [kind.to_string(), number, name, minute(&item.time), item.author.clone()]
        });
        table(&["Kind", "Number", "Name", "Deleted (UTC)", "By"], rows)
    })
}

#[derive(Args)]
pub struct Restore {
    #[command(flatten)]
    record: Named,
    /// Put it back as it stood just after this action; `history` shows their numbers
    #[arg(long, value_name = "ACTION")]
    to: Option<i64>,
    /// Put back only this field
    #[arg(long, requires = "to")]
    field: Option<String>,
}

impl Restore {
    pub fn run(self, console: &Console) -> Result<()> {
        let Named { file, kind, number } = &self.record;
        let mut project = console.open(file)?;
        let done = if let Some(action) = self.to {
            let id = find_anywhere(&project, console, *kind, number)?.id;
            history::restore_version(&mut project, RestoreVersion { id, action, field: self.field })?
        } else {
            let missing =
                || Error::not_found(format!("There is no {} {number} in the trash.", kind.singular()));
            let id = find_in(&project, console, *kind, number, State::Trashed)?.ok_or_else(missing)?.id;
            recording::restore_records(&mut project, RecordIds { ids: vec![id] })?
        };
        console.done(&done, &done.notes, &format!("Restored {} {number}.", kind.singular()))
    }
}
