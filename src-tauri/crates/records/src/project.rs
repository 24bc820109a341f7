//! An open project, with who is working on it.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sherd_model::{Kind, RecordId, Settings, Value, fields, geometry::Crs, key};
use sherd_store::{Action, Store, Writer};
use ts_rs::TS;

use crate::{Error, Progress, Result, setup};

pub struct Project {
    pub store: Store,
    pub author: String,
    pub progress: Progress,
}

/// The request of a command that needs none.
#[derive(Debug, Clone, Copy, Default, Deserialize, TS)]
pub struct Nothing {}

/// The reply of a command that changes something.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, TS)]
pub struct Done {
    /// What the user should know: a value kept but flagged, a context added as not yet recorded.
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct NewProject {
    pub path: PathBuf,
    /// The file's name if there is none.
    pub name: Option<String>,
    pub crs: Option<String>,
    /// A project whose fields, terms, periods and settings it starts with.
    pub like: Option<PathBuf>,
    pub demo: Option<bool>,
}

impl Project {
    pub fn open(path: &Path, author: &str) -> Result<Self> {
        Ok(Self::on(Store::open(path)?, author))
    }

    /// The kinds of a project that is not open. Its file is only read.
    pub fn kinds_in(path: &Path) -> Result<Vec<Kind>> {
        Ok(Store::open_untouched(path)?.schema()?.kinds())
    }

    /// Makes the file. If the request asks for the demo, `demo` fills it as part of its first action.
    pub fn create_with(
        request: &NewProject,
        author: &str,
        demo: fn(&mut Writer) -> Result<()>,
    ) -> Result<Self> {
        let crs = request.crs.as_deref().map(str::parse::<Crs>).transpose();
        let crs = crs.map_err(|unknown| Error::refused(format!("{unknown}.")))?;
        let template = request.like.as_deref().map(Store::open).transpose()?;
        let stem = request.path.file_stem().unwrap_or_default().to_string_lossy();
        let name = request.name.as_deref().filter(|name| !name.trim().is_empty()).unwrap_or(&stem);
        let store = Store::create(&request.path, |store| {
            store.write(author, "Start the project", |writer| {
                writer.put(
                    Settings::record_id(),
                    Kind::Setting,
                    fields([(key::NAME, name.trim().into())]),
                )?;
                if let Some(template) = &template {
                    setup::copy_setup(template, writer)?;
                }
                if request.demo == Some(true) {
                    demo(writer)?;
                }
                if let Some(crs) = &crs {
                    writer.set(Settings::record_id(), Settings::CRS, Some(Value::data(crs)))?;
                }
                crate::positions::mark_checked(writer)
            })
        })?;
        Ok(Self::on(store, author))
    }

    pub fn on(store: Store, author: &str) -> Self {
        Self { store, author: author.to_owned(), progress: Progress::default() }
    }

    /// Reads much of one state of the project, and holds up no edit. `read` may be run twice.
    pub fn long_read<T>(&self, read: impl FnMut(&Store) -> Result<T>) -> Result<T> {
        self.store.long_read(&self.progress.watch(), read)
    }

    /// Runs `work` as one action, named by `label` ("Import 705 contexts"). If it changes the
    /// periods or the dating rules, the datings that depend on them follow in the same action.
    pub fn write<T>(&mut self, label: &str, work: impl FnOnce(&mut Writer) -> Result<T>) -> Result<T> {
        self.store.write(&self.author, label, |writer| {
            let before = writer.schema()?;
            let outcome = work(writer)?;
            setup::reread_datings(writer, &before)?;
            Ok(outcome)
        })
    }
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Overview {
    pub name: String,
    pub path: PathBuf,
    pub read_only: bool,
    /// What another program has done to the file's tables, which keeps it read-only.
    pub foreign: Vec<String>,
    pub author: String,
    pub revision: i64,
    pub kinds: Vec<KindSummary>,
    /// How many fields have rival values.
    pub conflicts: usize,
    pub undo: Option<Action>,
    pub redo: Option<Action>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct KindSummary {
    pub kind: Kind,
    pub singular: String,
    pub plural: String,
    pub per_site: bool,
    pub count: usize,
}

/// The project's name, its count of each kind, and what undo and redo would do.
pub fn overview(project: &mut Project, _: Nothing) -> Result<Overview> {
    let store = &project.store;
    let summary = |kind: Kind| {
        let (singular, plural) = (kind.singular().into(), kind.plural().into());
        Ok(KindSummary {
            kind,
            singular,
            plural,
            per_site: store.is_per_site(kind)?,
            count: store.count(kind)?,
        })
    };
    store.snapshot(|| {
        Ok(Overview {
            name: store.schema()?.settings.name.clone(),
            path: store.path().to_owned(),
            read_only: store.is_read_only(),
            foreign: store.foreign().to_vec(),
            author: project.author.clone(),
            revision: store.revision()?,
            kinds: store.schema()?.kinds().into_iter().map(summary).collect::<Result<_>>()?,
            conflicts: store.count_conflicts()?,
            undo: crate::history::next_undo(store)?,
            redo: store.next_redo()?,
        })
    })
}

/// Grows with every change, also by another program: the window watches it.
pub fn revision(project: &mut Project, _: Nothing) -> Result<i64> {
    Ok(project.store.revision()?)
}

/// A record, named well enough to show and to open.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
pub struct RecordRef {
    pub id: RecordId,
    pub kind: Kind,
    pub number: String,
    pub name: String,
    pub site: Option<RecordId>,
    pub live: bool,
}

impl From<&sherd_model::Record> for RecordRef {
    fn from(record: &sherd_model::Record) -> Self {
        let named =
            [key::NAME, key::TYPE].into_iter().map(|key| record.text(key)).find(|name| !name.is_empty());
        let name = named.unwrap_or(if record.is_unrecorded() { "not yet recorded" } else { "" }).to_owned();
        let number = record.number().to_owned();
        Self { id: record.id, kind: record.kind, number, name, site: record.site(), live: record.is_live() }
    }
}
