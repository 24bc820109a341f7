//! Another project file as the source of a merge. It is only read, whatever its format.

use std::{
    collections::BTreeSet,
    path::{Path, PathBuf},
};

use super::{Inbox, report};
use crate::{ActionRow, Result, Store, StoreError};

/// Up to this size all of the other file's pages are checked. Beyond it only what is taken is, so
/// that a merge costs in proportion to what is new.
const CHECKED_WHOLE: u64 = 32 << 20;

pub struct OtherCopy {
    store: Store,
    path: PathBuf,
}

impl OtherCopy {
    /// Refuses a file with anything [foreign](Store::foreign), whose answers cannot be trusted.
    pub fn open(path: &Path) -> Result<Self> {
        let store = Store::open_untouched(path).map_err(|error| error.in_other(path))?;
        store.require_nothing_foreign()?;
        Ok(Self { store, path: path.to_owned() })
    }

    /// Its records, for a project that it is no copy of.
    pub fn store(&self) -> &Store {
        &self.store
    }

    /// Fails if any of it is damaged.
    pub fn verify(&self, watch: super::Watch) -> Result<()> {
        let found = self.store.verify(watch).map_err(|error| error.in_other(&self.path))?;
        found
            .into_iter()
            .next()
            .map_or(Ok(()), |damage| Err(StoreError::Unsound(damage.cause).in_other(&self.path)))
    }

    /// Brings what it has and the inbox's project lacks.
    pub fn deliver(&self, inbox: &mut Inbox) -> Result<()> {
        let mut deliver = || {
            if self.store.project_id()? != inbox.store.project_id().map_err(Side::Own)? {
                return Err(Side::Own(StoreError::OtherProject(self.path.clone())));
            }
            // Someone may be at work in the other file. Its log and pictures only grow, so they need no lock.
            let missing = self.missing(inbox.store)?;
            self.check(&missing, inbox)?;
            self.deliver_actions(&missing, inbox)?;
            self.deliver_content(inbox)
        };
        deliver().map_err(|side| match side {
            Side::Other(error) | Side::Own(error @ StoreError::Unsound(_)) => error.in_other(&self.path),
            Side::Own(error) => error,
        })
    }

    /// Walks back from its newest actions as far as those that are known.
    fn missing(&self, own: &Store) -> Outcome<BTreeSet<ActionRow>> {
        let mut pending = self.store.collect("SELECT action FROM tip", [], |row| Ok(row.get(0)?))?;
        pending.push(self.store.revision()?);
        let mut missing = BTreeSet::new();
        while let Some(row) = pending.pop() {
            if row == 0 || missing.contains(&row) {
                continue;
            }
            let action = self.store.sent_action(row)?;
            if own.row_of_action(&action.id).map_err(Side::Own)?.is_none() {
                missing.insert(row);
                for id in &action.follows {
                    let gap = || StoreError::Unsound("its log has a gap".into());
                    pending.push(self.store.row_of_action(id)?.ok_or_else(gap)?);
                }
            }
        }
        Ok(missing)
    }

    /// A value that was garbled in the log may still parse, but then differs from its record.
    fn check(&self, missing: &BTreeSet<ActionRow>, inbox: &Inbox) -> Outcome<()> {
        let mut damage = Vec::new();
        if std::fs::metadata(&self.path).is_ok_and(|file| file.len() <= CHECKED_WHOLE) {
            damage.extend(self.store.damaged_pages(inbox.watch)?);
        }
        let records = Vec::from_iter(BTreeSet::from_iter(self.store.records_changed(missing)?));
        let altered =
            self.store.long_read(inbox.watch, |store| store.altered_among(&records, inbox.watch))?;
        damage.extend(altered.into_iter().map(|altered| altered.damage()));
        damage.into_iter().next().map_or(Ok(()), |first| Err(StoreError::Unsound(first.cause).into()))
    }

    fn deliver_actions(&self, missing: &BTreeSet<ActionRow>, inbox: &mut Inbox) -> Outcome<()> {
        let mut total = 0;
        for row in missing {
            total += 1 + self.store.sent_action(*row)?.changes as usize;
        }
        let mut done = 0;
        for row in missing {
            self.store.send(*row, &mut |entry| {
                done += 1;
                report(inbox.watch, "Bringing in changes", done, total)?;
                inbox.take(entry).map_err(Side::Own)
            })?;
        }
        inbox.end_action().map_err(Side::Own)
    }

    fn deliver_content(&self, inbox: &mut Inbox) -> Outcome<()> {
        let own = inbox.store.content_hashes().map_err(Side::Own)?;
        let theirs = self.store.content_hashes()?;
        let missing: Vec<&String> = theirs.difference(&own).collect();
        for (done, hash) in missing.iter().enumerate() {
            report(inbox.watch, "Bringing in pictures", done, missing.len())?;
            let lost = || StoreError::Unsound("one of its pictures is missing".into());
            inbox.take_content(hash, &self.store.content(hash)?.ok_or_else(lost)?).map_err(Side::Own)?;
        }
        Ok(())
    }
}

/// Which of the two files an error is about.
enum Side {
    Own(StoreError),
    Other(StoreError),
}

type Outcome<T> = std::result::Result<T, Side>;

impl From<StoreError> for Side {
    fn from(error: StoreError) -> Self {
        Self::Other(error)
    }
}
