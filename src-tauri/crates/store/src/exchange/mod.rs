//! An exchange folder. Each copy appends to its own `COPY.changes` and adds pictures to its own
//! `COPY.files`, and only reads the rest, so no two machines ever write one file.
//!
//! A copy sends whatever the folder lacks, whoever made it. A file that is lost or deleted is
//! therefore made good by the next copy that has its actions.

mod batch;
mod parcel;
mod sending;

use std::{
    collections::HashMap,
    fs,
    path::{Path, PathBuf},
};

use batch::{Batch, Ending};
pub use sending::Sent;

use crate::{Inbox, Result, Store, StoreError, file::io_error, merge::report};

const CHANGES: &str = "changes";
const FILES: &str = "files";

/// Why some of a file in the folder was left alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ExchangeProblem {
    Damaged,
    Newer,
    OtherProject,
    /// It is cut short, or needs changes or pictures that are not there.
    Incomplete,
    /// It is a picture that is cut short or damaged.
    BadPicture,
}

/// What an exchange folder holds for one project.
pub struct ExchangeFolder {
    path: PathBuf,
    batches: Vec<Batch>,
    /// The files that are named by each hash.
    parcels: HashMap<String, Vec<PathBuf>>,
    pub hindrances: Vec<(PathBuf, ExchangeProblem)>,
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let listed = fs::read_dir(folder).and_then(|all| all.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = listed.map_err(io_error(folder))?;
    // Drafts, and the "._" twins that macOS leaves on a stick.
    paths.retain(|path| !path.file_name().unwrap_or_default().as_encoded_bytes().starts_with(b"."));
    paths.sort();
    Ok(paths)
}

impl ExchangeFolder {
    pub fn read(path: &Path, store: &Store) -> Result<Self> {
        let (batches, parcels, hindrances) = Default::default();
        let mut folder = Self { path: path.to_owned(), batches, parcels, hindrances };
        for entry in entries(path)? {
            match entry.extension().and_then(|end| end.to_str()) {
                Some(CHANGES) if entry.is_file() => folder.add_changes(entry, store)?,
                Some(FILES) if entry.is_dir() => {
                    for parcel in entries(&entry)? {
                        let hash = parcel.file_name().unwrap_or_default().to_string_lossy().into_owned();
                        folder.parcels.entry(hash).or_default().push(parcel);
                    }
                }
                _ => {}
            }
        }
        Ok(folder)
    }

    fn add_changes(&mut self, path: PathBuf, store: &Store) -> Result<()> {
        // A sync service may list a file that it cannot give yet.
        let (batches, ending) = batch::list(&path).unwrap_or((Vec::new(), Ending::CutShort));
        let project = store.project_id()?;
        let mut hindrance = match ending {
            _ if batches.iter().any(|batch| batch.head.project != project) => {
                Some(ExchangeProblem::OtherProject)
            }
            Ending::Whole => None,
            Ending::CutShort => Some(ExchangeProblem::Incomplete),
            Ending::Damaged => Some(ExchangeProblem::Damaged),
            Ending::Newer => Some(ExchangeProblem::Newer),
        };
        for batch in
            batches.iter().filter(|_| hindrance != Some(ExchangeProblem::OtherProject)).collect::<Vec<_>>()
        {
            if !store.knows(&batch.head.tips)? && !batch.is_sound() {
                hindrance = Some(ExchangeProblem::Damaged);
            }
        }
        if matches!(hindrance, None | Some(ExchangeProblem::Incomplete | ExchangeProblem::Newer)) {
            self.batches.extend(batches);
        }
        self.hindrances.extend(hindrance.map(|hindrance| (path, hindrance)));
        Ok(())
    }

    /// Brings every batch that the project lacks and has all the makings of.
    pub fn deliver(&mut self, inbox: &mut Inbox) -> Result<()> {
        let mut pending = self.batches.clone();
        loop {
            let mut waiting = Vec::new();
            for batch in &pending {
                if inbox.store.knows(&batch.head.tips)? {
                    continue;
                }
                if inbox.store.knows(&batch.head.needs)? && self.deliver_files(batch, inbox)? {
                    deliver_batch(batch, inbox)?;
                } else {
                    waiting.push(batch.clone());
                }
            }
            if waiting.len() == std::mem::replace(&mut pending, waiting.clone()).len() {
                break;
            }
        }
        self.hindrances.extend(pending.into_iter().map(|batch| (batch.path, ExchangeProblem::Incomplete)));
        self.hindrances.sort();
        self.hindrances.dedup();
        Ok(())
    }

    /// Says whether the project now has all of a batch's files.
    fn deliver_files(&mut self, batch: &Batch, inbox: &mut Inbox) -> Result<bool> {
        let mut all = true;
        for (done, hash) in batch.head.files.iter().enumerate() {
            report(inbox.watch, "Bringing in pictures", done, batch.head.files.len())?;
            if inbox.store.content_info(hash)?.is_some() {
                continue;
            }
            let paths = self.parcels.get(hash).map_or(&[][..], Vec::as_slice);
            match paths.iter().find_map(|path| parcel::read(path, hash)) {
                Some(content) => inbox.take_content(hash, &content)?,
                None => {
                    self.hindrances
                        .extend(paths.iter().map(|path| (path.clone(), ExchangeProblem::BadPicture)));
                    all = false;
                }
            }
        }
        Ok(all)
    }
}

fn deliver_batch(batch: &Batch, inbox: &mut Inbox) -> Result<()> {
    let mut done = 0;
    let outcome = batch.each_entry(|entry| {
        done += 1;
        report(inbox.watch, "Bringing in changes", done, batch.head.entries)?;
        inbox.take(entry)
    });
    outcome.and_then(|()| inbox.end_action()).map_err(|error| match error {
        StoreError::Unsound(_) => error.in_other(&batch.path),
        own => own,
    })
}

impl Store {
    fn knows(&self, actions: &[String]) -> Result<bool> {
        actions.iter().try_fold(true, |all, id| Ok(all && self.row_of_action(id)?.is_some()))
    }
}
