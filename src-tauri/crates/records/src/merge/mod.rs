//! Bringing copies of a project together, and settling what is left between them.
//!
//! `report` says what a merge brought. `conflicts` and `duplicates` show what needs someone's choice, and
//! take it; `join` makes one record of two.

mod conflicts;
mod duplicates;
mod join;
mod report;

use std::{
    cell::RefCell,
    path::{Path, PathBuf},
};

use serde::{Deserialize, Serialize};
use sherd_store::{ExchangeFolder, ExchangeProblem, Inbox, Merging, OtherCopy, Store};
use ts_rs::TS;

use crate::{
    Error, ErrorCode, Nothing, Project, Result,
    output::is_same_file,
    problems::Problem,
    stratigraphy::faults::{self, Cycle},
};

pub use conflicts::*;
pub use duplicates::*;
pub use join::*;
pub use report::*;

const MERGES_LISTED: u32 = 30;

#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct MergeRequest {
    /// Another copy's file, or an exchange folder.
    pub path: PathBuf,
    pub dry_run: Option<bool>,
}

/// Brings another copy's changes into this one. With a folder, it also leaves this copy's there.
pub fn merge_copies(project: &mut Project, request: MergeRequest) -> Result<MergeReport> {
    let keep = request.dry_run != Some(true);
    if request.path.is_dir() {
        exchange(project, &request.path, keep)
    } else {
        from_file(project, &request.path, keep)
    }
}

/// Exactly what [`merge_copies`] would do.
pub fn preview_merge(project: &mut Project, request: MergeRequest) -> Result<MergeReport> {
    merge_copies(project, MergeRequest { dry_run: Some(true), ..request })
}

fn from_file(
    Project { store, author, progress }: &mut Project,
    path: &Path,
    keep: bool,
) -> Result<MergeReport> {
    if is_same_file(path, store.path()) {
        // Opening it again would drop the locks that this process holds on it.
        let report = store.snapshot(|| MergeReport::of(store, Default::default()))?;
        return Ok(MergeReport { notes: vec!["That is this very file.".into()], ..report });
    }
    let other = OtherCopy::open(path)?;
    store.merge(
        (author, &source(path)),
        keep,
        &progress.watch(),
        |inbox| other.deliver(inbox),
        MergeReport::of,
    )
}

fn exchange(
    Project { store, author, progress }: &mut Project,
    path: &Path,
    keep: bool,
) -> Result<MergeReport> {
    let (folder, watch) = (RefCell::new(ExchangeFolder::read(path, store)?), progress.watch());
    let look = |store: &Store, received| {
        Ok::<_, Error>((MergeReport::of(store, received)?, folder.borrow().to_send(store)?))
    };
    let bring = |inbox: &mut Inbox| folder.borrow_mut().deliver(inbox);
    let (mut report, mut sent) = store.merge((author, &source(path)), keep, &watch, bring, look)?;
    let mut folder = folder.into_inner();
    if keep {
        sent = folder.send(store, &watch).map_err(|cause| half_done(cause.into(), &report))?;
    }
    report.sent = Some(Sent { changes: sent.changes, files: sent.files });
    report.notes.extend(folder.hindrances.iter().map(|(path, hindrance)| hindrance_words(path, *hindrance)));
    Ok(report)
}

/// The error for an exchange in which receiving worked and sending failed.
fn half_done(error: Error, report: &MergeReport) -> Error {
    if report.changes == 0 {
        return error;
    }
    let message =
        "The others’ changes were merged, but this copy’s could not be left in the folder.".to_owned();
    let details = (error.code != ErrorCode::Cancelled).then_some(error.message).into_iter().collect();
    Error { message, details, ..error }
}

fn source(path: &Path) -> String {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).display().to_string()
}

fn hindrance_words(path: &Path, hindrance: ExchangeProblem) -> String {
    let why = match hindrance {
        ExchangeProblem::Damaged => {
            "is damaged, and nothing was taken from it. Delete it; its copy then writes it again"
        }
        ExchangeProblem::Newer => "was written by a newer Sherd. Update Sherd to read all of it",
        ExchangeProblem::OtherProject => "belongs to a different project, and was left alone",
        ExchangeProblem::BadPicture => {
            "is not whole. If it has finished syncing, delete it; its copy then writes it again"
        }
        _ => "has changes that must wait for the rest to arrive. Exchange again once the folder has synced",
    };
    format!("{} {why}.", path.display())
}

/// All that merges have left for someone to decide.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Unsettled {
    pub conflicts: Vec<ConflictView>,
    pub revived: Vec<Revived>,
    pub duplicates: Vec<Duplicates>,
    pub loops: Vec<Cycle>,
    pub former_units: Vec<Problem>,
    /// The latest merges into this file.
    pub merges: Vec<Merging>,
}

/// What merges have left for someone to settle.
pub fn unsettled(project: &mut Project, _: Nothing) -> Result<Unsettled> {
    project.long_read(|store| {
        Ok(Unsettled {
            conflicts: conflict_views(store, store.conflicts()?)?,
            revived: revived(store)?,
            duplicates: all_duplicates(store)?,
            loops: faults::loops(store, &crate::sites::with_contexts(store)?)?,
            former_units: former_units(store)?,
            merges: store.mergings(MERGES_LISTED)?,
        })
    })
}

/// Every merge into this file, the newest first.
pub fn merges(project: &mut Project, _: Nothing) -> Result<Vec<Merging>> {
    Ok(project.store.mergings(u32::MAX)?)
}

/// For an export, which can hold only the value on show.
pub fn open_conflicts_warning(store: &Store) -> Result<Option<String>> {
    let open = store.count_conflicts()?;
    Ok((open > 0)
        .then(|| format!("The project has open conflicts ({open}). Only one value of each is exported.")))
}
