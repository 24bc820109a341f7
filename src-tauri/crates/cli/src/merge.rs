//! `merge`, `exchange`, `conflicts`, `choose`, `keep` and `join`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use sherd_model::{
    Kind, Record, RecordId, State,
    text::{listed, same_name},
};
use sherd_records::{
    Error, Nothing, Project, RecordRef, Result,
    merge::{self, ChooseValue, ConflictView, Duplicates, JoinRecords, MergeReport, MergeRequest, Revived},
    recording::{RecordIds, require_by_number},
    stratigraphy::faults::Cycle,
};

use crate::{
    console::{Console, ProjectFile, strip_controls, table, watched},
    history::minute,
    parse::recorded_kind,
};

#[derive(Args)]
pub struct Merge {
    #[command(flatten)]
    file: ProjectFile,
    /// Another copy of the project, which is only read; or an exchange folder
    #[arg(value_name = "OTHER")]
    path: PathBuf,
    /// Say what would happen, and change nothing
    #[arg(long)]
    dry_run: bool,
}

impl Merge {
    pub fn run(self, console: &Console) -> Result<()> {
        let request = MergeRequest { path: self.path, dry_run: Some(self.dry_run) };
        let report = watched(&mut console.open(&self.file)?, merge::merge_copies, request)?;
        report.notes.iter().for_each(|note| crate::console::say(&format!("warning: {note}")));
        console.reply(&report, |report| summary(report, self.dry_run))
    }

    pub fn exchange(self, console: &Console) -> Result<()> {
        if !self.path.is_dir() {
            return Err(Error::file("use", &self.path, "there is no such folder")
                .with_hint("Connect its drive, or make the folder."));
        }
        self.run(console)
    }
}

fn summary(report: &MergeReport, dry_run: bool) -> String {
    let mut parts = vec![match (report.changes, report.files) {
        (0, 0) => "Nothing is new to this copy.".to_owned(),
        (changes, files) => format!("New changes: {changes}. New files: {files}."),
    }];
    let counts = report.kinds.iter().map(|one| {
        [one.plural.clone(), one.added.to_string(), one.changed.to_string(), one.deleted.to_string()]
    });
    parts.push(table(&["Records", "Added", "Changed", "Deleted"], counts));
    parts.extend(
        report.sent.map(|sent| format!("Changes sent: {}. Files sent: {}.", sent.changes, sent.files)),
    );
    parts.push(open_questions(&report.conflicts, &report.revived, &report.duplicates, &report.loops));
    parts.extend(dry_run.then(|| "This was a dry run: nothing was changed.".to_owned()));
    parts.retain(|part| !part.is_empty());
    parts.join("\n\n")
}

fn open_questions(
    conflicts: &[ConflictView],
    revived: &[Revived],
    duplicates: &[Duplicates],
    loops: &[Cycle],
) -> String {
    let conflicts = conflicts.iter().flat_map(|conflict| {
        let versions = conflict.versions.iter().zip(1..).map(|(one, place)| {
            let shown = if one.shown { " (on show)" } else { "" };
            format!("  {place}. “{}” by {}, {}{shown}", one.text, one.author, minute(&one.time))
        });
        let id = handle(&conflict.record);
        [format!("{}{id}, {}:", conflict.title, conflict.field)].into_iter().chain(versions)
    });
    let revived = revived.iter().map(|one| {
        format!("{}{}, deleted by {}, {}", one.title, handle(&one.record), one.author, minute(&one.time))
    });
    let (agreeing, differing): (Vec<&Duplicates>, Vec<&Duplicates>) =
        duplicates.iter().partition(|set| set.agree);
    let numbers: Vec<String> = agreeing.iter().map(|set| set.title.to_lowercase()).collect();
    let agreeing = (!numbers.is_empty()).then(|| {
        format!(
            "These agree in every field that both have, and `sherd join PROJECT --agreeing` joins them: {}.",
            listed(&numbers, 8)
        )
    });
    let differing = differing.into_iter().flat_map(|set| {
        let each = set
            .records
            .iter()
            .map(|one| format!("  {} by {}, {}", one.record.id, one.author, minute(&one.time)));
        [format!("{}:", set.title)].into_iter().chain(each)
    });
    let duplicates = agreeing.into_iter().chain(differing);
    let sections: [(&str, Vec<String>); 4] = [
        ("Conflicts. Settle each with `sherd choose` or `sherd set`.", conflicts.collect()),
        ("Deleted in one copy and used in another. `sherd keep` or `sherd delete` each.", revived.collect()),
        (
            "Numbers used twice. `sherd join` them, or `sherd set` one, by its id, to another number.",
            duplicates.collect(),
        ),
        (
            "Loops. `sherd check` names the relations to review.",
            loops.iter().map(|one| one.contexts.join(", ")).collect(),
        ),
    ];
    let section = |(title, lines): &(&str, Vec<String>)| {
        lines
            .iter()
            .fold((*title).to_owned(), |text, line| format!("{text}\n  {}", strip_controls(line, false)))
    };
    sections.iter().filter(|(_, lines)| !lines.is_empty()).map(section).collect::<Vec<_>>().join("\n\n")
}

/// How to name a record that has no number of its own on the command line.
fn handle(record: &RecordRef) -> String {
    if record.kind.is_recorded() { String::new() } else { format!(" ({} {})", record.kind, record.id) }
}

pub fn conflicts(file: &ProjectFile, console: &Console) -> Result<()> {
    console.reply(&merge::unsettled(&mut console.open(file)?, Nothing {})?, |open| {
        let text = open_questions(&open.conflicts, &open.revived, &open.duplicates, &open.loops);
        if text.is_empty() { "Nothing is left to settle.".to_owned() } else { text }
    })
}

// A record of any kind, a relation or a field too.
#[derive(Args)]
pub struct Subject {
    #[command(flatten)]
    file: ProjectFile,
    /// As `sherd conflicts` names it
    kind: Kind,
    /// The record's number, or its id
    number: String,
}

impl Subject {
    fn open(&self, console: &Console) -> Result<(Project, Record)> {
        let project = console.open(&self.file)?;
        let record = console.record(&project, self.kind, &self.number)?;
        Ok((project, record))
    }
}

#[derive(Args)]
#[command(group = ArgGroup::new("choice").required(true))]
pub struct Choose {
    #[command(flatten)]
    subject: Subject,
    field: String,
    /// Which value, from 1, as `sherd conflicts` lists them
    #[arg(group = "choice")]
    version: Option<usize>,
    /// Keep all the values together, in a text or a list
    #[arg(long, group = "choice")]
    all: bool,
}

impl Choose {
    pub fn run(self, console: &Console) -> Result<()> {
        let (mut project, record) = self.subject.open(console)?;
        let named =
            |one: &ConflictView| same_name(&one.field, &self.field) || same_name(&one.label, &self.field);
        let found = merge::conflicts_of(&project.store, record.id)?.into_iter().find(named);
        let conflict = found.ok_or_else(|| {
            Error::not_found(format!("“{}” of {} is not in conflict.", self.field, record.title()))
        })?;
        let text_of = |place: usize| {
            let version = place.checked_sub(1).and_then(|at| conflict.versions.get(at));
            let wrong = || Error::usage(format!("Choose a value from 1 to {}.", conflict.versions.len()));
            version.map(|version| version.text.clone()).ok_or_else(wrong)
        };
        let request = ChooseValue {
            id: record.id,
            field: conflict.field.clone(),
            text: self.version.map(text_of).transpose()?,
        };
        let done = merge::choose_value(&mut project, request)?;
        console.done(&done, &done.notes, &format!("Settled “{}” of {}.", conflict.label, record.title()))
    }
}

pub fn keep(subject: &Subject, console: &Console) -> Result<()> {
    let (mut project, record) = subject.open(console)?;
    let done = merge::keep_records(&mut project, RecordIds { ids: vec![record.id] })?;
    console.done(&done, &done.notes, &format!("Kept {}.", record.title()))
}

#[derive(Args)]
pub struct Join {
    #[command(flatten)]
    file: ProjectFile,
    #[arg(value_parser = recorded_kind, required_unless_present = "agreeing", requires = "numbers")]
    kind: Option<Kind>,
    /// A number that several records share; or several numbers or ids
    #[arg(value_name = "NUMBER")]
    numbers: Vec<String>,
    /// Join all records that share a number and differ in no field that both have
    #[arg(long, conflicts_with = "kind")]
    agreeing: bool,
}

impl Join {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let sets = match self.kind {
            Some(kind) => vec![self.named(&project, kind, console.site_for(&project, kind)?)?],
            None => {
                let all = merge::unsettled(&mut project, Nothing {})?.duplicates.into_iter();
                all.filter(|set| set.agree)
                    .map(|set| set.records.iter().map(|one| one.record.id).collect())
                    .collect()
            }
        };
        let message = format!("Joined {} records as {}.", sets.concat().len(), sets.len());
        let done = merge::join_records(&mut project, JoinRecords { sets })?;
        console.done(&done, &done.notes, &message)
    }

    fn named(&self, project: &Project, kind: Kind, site: Option<RecordId>) -> Result<Vec<RecordId>> {
        let mut ids = Vec::new();
        for number in &self.numbers {
            let mut found = project.store.numbered(kind, number.trim(), State::Live)?;
            found.retain(|record| record.site() == site);
            if found.is_empty() {
                found.push(require_by_number(&project.store, kind, site, number)?);
            }
            ids.extend(found.iter().map(|record| record.id));
        }
        Ok(ids)
    }
}
