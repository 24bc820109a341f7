//! A form that is printed for signing is issued: its words are stored, and it prints the same from then on.
//!
//! Each issue is a saved item that is numbered with its event's id. Its own id is derived from its words, so merging
//! two copies that each issued a form keeps both, or one if they are the same.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use sherd_figures::paper::{self, Document, FormText, PageSize};
use sherd_model::{Kind, Query, Record, RecordId, State, Value, fields, key, text::listed};
use sherd_records::{Error, Project, Result, output, recording::RecordRequest};
use sherd_store::{Store, Writer};
use ts_rs::TS;

use super::{Gathered, PaperJob, PaperLayout, Printed, form_text::form_text, imprint};
use crate::common::written::{format_of, refused};

const CATEGORY: &str = "issued form";
const CONTENT: &str = "content";

#[derive(Debug, Clone, Serialize, Deserialize)]
struct Issue {
    version: u32,
    text: FormText,
}

/// Every issue of an event's form under its name, the oldest first. Rivals from two copies are "1a" and "1b".
fn issues_of(store: &Store, event: &Record) -> Result<Vec<(String, Issue)>> {
    let mut found = Vec::new();
    // No undo takes back a paper that may have been signed.
    for state in [State::Live, State::Trashed, State::Undone] {
        let items = store.numbered(Kind::Saved, &event.id.to_string(), state)?;
        for item in items.iter().filter(|item| item.text(key::TYPE) == CATEGORY) {
            let issue: Issue = item.get(CONTENT).and_then(Value::content).ok_or_else(|| {
                Error::refused(format!("The issued form of {} cannot be read.", event.title()))
                    .with_hint("A newer Sherd may have issued it. Print it with that one.")
            })?;
            found.push((item.id, issue));
        }
    }
    found.sort_by_key(|(id, issue)| (issue.version, *id));
    let named = found.chunk_by(|a, b| a.1.version == b.1.version).flat_map(|rivals| {
        rivals.iter().zip('a'..).map(move |((_, issue), letter)| {
            let letter = (rivals.len() > 1).then_some(letter);
            (issue.version.to_string().chars().chain(letter).collect(), issue.clone())
        })
    });
    Ok(named.collect())
}

fn store_issue(writer: &mut Writer, event: RecordId, issue: &Issue) -> Result<()> {
    let (event, content) = (event.to_string(), Value::data(issue));
    let id = RecordId::derived(&[CATEGORY, &event, &content.to_text(&mut |id| id.to_string())]);
    writer.put(
        id,
        Kind::Saved,
        fields([(key::TYPE, CATEGORY.into()), (key::NUMBER, event.into()), (CONTENT, content)]),
    )?;
    Ok(())
}

/// The names of the things on an issued form that would be printed differently now.
fn differences(then: &FormText, now: &FormText) -> Vec<String> {
    let whole = [
        ("the project’s name", then.imprint.project != now.imprint.project),
        ("the type", then.title != now.title),
        ("the number", then.number != now.number),
    ];
    let mut names: Vec<String> =
        whole.iter().filter(|(_, differs)| *differs).map(|(name, _)| (*name).into()).collect();
    for (one, other) in [(then, now), (now, then)] {
        let entries =
            one.entries.iter().filter(|entry| !entry.text.is_empty() && !other.entries.contains(entry));
        let tables = one.tables.iter().filter(|table| !other.tables.contains(table));
        for name in entries
            .map(|entry| &entry.label)
            .chain(tables.map(|table| &table.title))
            .map(|name| format!("“{name}”"))
        {
            if !names.contains(&name) {
                names.push(name);
            }
        }
    }
    names
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum FormChoice {
    /// As it was last issued. One that never was is issued now.
    #[default]
    Latest,
    /// A new version from today's records, if they have changed.
    New,
    /// From today's records, with no place to sign. Nothing is issued.
    Draft,
    /// An issued version, such as "1".
    Version(String),
}

/// What is to be printed, and which of it is issued by that.
#[derive(Default)]
pub(super) struct Prepared {
    texts: Vec<FormText>,
    issuing: Vec<(RecordId, Issue)>,
    pub notes: Vec<String>,
}

impl Prepared {
    pub(super) fn new(store: &Store, ids: &[RecordId], paper: PageSize, choice: &FormChoice) -> Result<Self> {
        let mut prepared = Self::default();
        for id in ids {
            // One short read for each, so that a long print holds up no edit.
            store.snapshot(|| prepared.add(store, &store.record(*id)?, paper, choice))?;
        }
        Ok(prepared)
    }

    pub(super) fn lay_out(&self) -> Result<Document> {
        paper::form_pages(&self.texts).map_err(refused)
    }

    fn add(&mut self, store: &Store, event: &Record, paper: PageSize, choice: &FormChoice) -> Result<()> {
        if event.kind != Kind::Event {
            return Err(Error::refused(format!(
                "The {} is no event, so it has no form to sign.",
                event.title()
            )));
        }
        let (issues, number) = (issues_of(store, event)?, event.number());
        let mut now = form_text(store, event, imprint(store, "Forms".into(), paper)?)?;
        let newest = issues.last().map_or(0, |(_, issue)| issue.version);
        let latest: Vec<_> = issues.iter().filter(|(_, issue)| issue.version == newest).collect();
        let is_current = matches!(latest[..], [(_, only)] if differences(&only.text, &now).is_empty());
        match choice {
            FormChoice::Version(wanted) => {
                let (name, issue) =
                    issues.iter().find(|(name, _)| name == wanted.trim()).ok_or_else(|| {
                        let names: Vec<&str> = issues.iter().map(|(name, _)| name.as_str()).collect();
                        let hint = if names.is_empty() {
                            "It has not been issued.".into()
                        } else {
                            format!("It has {}.", names.join(", "))
                        };
                        Error::not_found(format!("The form of {number} has no version {wanted}."))
                            .with_hint(hint)
                    })?;
                self.notes.extend(
                    (issue.version < newest)
                        .then(|| format!("Version {newest} of {number} has replaced this one.")),
                );
                self.reprint(name, issue, &now);
            }
            FormChoice::Draft => self.draft(now),
            FormChoice::New if is_current => {
                self.notes.push(format!(
                    "Nothing on the form of {number} has changed, so there is no new version."
                ));
                latest.iter().for_each(|(name, issue)| self.reprint(name, issue, &now));
            }
            FormChoice::Latest if !latest.is_empty() => {
                self.notes.extend((latest.len() > 1).then(|| {
                    format!("The form of {number} was issued differently in {} copies of the project. Each is printed; a new version replaces them all.", latest.len())
                }));
                latest.iter().for_each(|(name, issue)| self.reprint(name, issue, &now));
            }
            _ if store.is_read_only() || !event.is_live() => {
                let why = if event.is_live() { "the project is read-only" } else { "the event was deleted" };
                self.notes.push(format!(
                    "The form of {number} is only a draft: it cannot be issued, because {why}."
                ));
                self.draft(now);
            }
            _ => {
                if let Some((_, earlier)) = latest.first() {
                    let printed = &earlier.text.imprint.printed;
                    now.mark = format!("Version {}. It replaces version {newest} of {printed}.", newest + 1);
                }
                self.issuing.push((event.id, Issue { version: newest + 1, text: now.clone() }));
                self.texts.push(now);
            }
        }
        Ok(())
    }

    fn draft(&mut self, now: FormText) {
        self.texts.push(FormText { mark: "Draft. Not for signing.".into(), signatures: Vec::new(), ..now });
    }

    fn reprint(&mut self, name: &str, issue: &Issue, now: &FormText) {
        let (changed, text) = (differences(&issue.text, now), &issue.text);
        let issued =
            format!("Version {name} of {} prints as it was issued on {}", now.number, text.imprint.printed);
        if !changed.is_empty() {
            self.notes.push(format!(
                "{issued}. The records have changed since, in {}. Issue a new version to print them.",
                listed(&changed, 6)
            ));
        } else if text.imprint.paper != now.imprint.paper {
            self.notes.push(format!("{issued}, on the size of paper that it had then."));
        }
        self.texts.push(text.clone());
    }
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct PrintForms {
    pub query: Query,
    /// If there are any, these events are printed in place of the query's.
    #[serde(default)]
    pub ids: Vec<RecordId>,
    pub paper: PageSize,
    #[serde(default)]
    pub choice: FormChoice,
    pub path: PathBuf,
}

/// Writes the forms of events. The first print of a form for signing fixes its words for ever.
pub fn print_forms(project: &mut Project, request: PrintForms) -> Result<Printed> {
    let PrintForms { query, ids, paper, choice, path } = request;
    let format = format_of(&path)?;
    let job = PaperJob { query, ids, layout: PaperLayout::Forms { paper } };
    let ids = Gathered::new(&project.store, &job)?.ids;
    project.progress.stage("Laying out the forms", 0)?;
    let prepared = Prepared::new(&project.store, &ids, paper, &choice)?;
    let document = prepared.lay_out()?;
    let written = document.write(format).map_err(refused)?;
    project.progress.check()?;
    let Prepared { issuing, mut notes, .. } = prepared;
    let write_file = || output::write_bytes(&path, &written.bytes);
    if issuing.is_empty() {
        write_file()?;
    } else {
        let numbers: Vec<&str> = issuing.iter().map(|(_, issue)| issue.text.number.as_str()).collect();
        // The file is written before the commit, so a form that could not be saved is not issued.
        project.write(
            &format!("Issue the form of {} (it stays issued if this is undone)", listed(&numbers, 3)),
            |writer| {
                issuing.iter().try_for_each(|(event, issue)| store_issue(writer, *event, issue))?;
                write_file()
            },
        )?;
        if choice == FormChoice::New {
            notes.extend(
                issuing
                    .iter()
                    .map(|(_, issue)| format!("Issued version {} of {}.", issue.version, issue.text.number)),
            );
        }
    }
    Ok(Printed {
        records: ids.len(),
        pages: document.page_count(),
        notes: [notes, written.warnings].concat(),
    })
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct FormVersion {
    /// "1", or "1a" and "1b" if two copies of the project each issued one.
    pub name: String,
    /// The day of issue, as it is printed.
    pub printed: String,
    /// What today's records would print differently.
    pub changed: Vec<String>,
}

/// The issued versions of an event's form, the oldest first.
pub fn form_versions(project: &mut Project, request: RecordRequest) -> Result<Vec<FormVersion>> {
    let store = &project.store;
    store.snapshot(|| {
        let event = store.record(request.id)?;
        let version = |(name, Issue { text, .. }): (String, Issue)| {
            let changed = differences(
                &text,
                &form_text(store, &event, imprint(store, String::new(), text.imprint.paper)?)?,
            );
            Ok(FormVersion { name, printed: text.imprint.printed, changed })
        };
        issues_of(store, &event)?.into_iter().map(version).collect()
    })
}
