//! Whole copies of a project that is in use.

use std::{fs, io::ErrorKind, path::Path};

use rusqlite::{
    Connection,
    backup::{Backup, Progress, StepResult},
};

use crate::{
    Result, Store, StoreError, Watch,
    copy::Purpose,
    disk,
    file::{APPLICATION_ID, draft_beside, io_error, put_in_place},
    merge::report,
    migrate::MIGRATED_FORMAT,
    views,
};

/// Writers wait only while this many pages are copied.
const PAGES_AT_ONCE: i32 = 128;

impl Store {
    /// Writes the project as it is at one moment to a new file, which appears whole or not at all.
    pub fn back_up(&self, path: &Path, watch: Watch) -> Result<()> {
        write_whole(path, |draft| {
            if self.reading_once(|| self.copy_pages(draft, watch))? {
                return Ok(());
            }
            fs::File::create(draft).map_err(io_error(path))?;
            self.copy_as_project(draft, self.format()?, Purpose::Backup, watch).map(drop)
        })
    }

    /// Writes the records, history and pictures of the project at `source` to a new file, with only the tables
    /// that the format defines. It is the way out for a file with something [foreign](Store::foreign).
    pub fn write_clean_copy(source: &Path, path: &Path, watch: Watch) -> Result<()> {
        let store = Self::open_untouched(source)?;
        write_whole(path, |draft| {
            let db = store.copy_as_project(
                draft,
                store.format()?.max(MIGRATED_FORMAT),
                Purpose::Cleaning,
                watch,
            )?;
            views::refresh(&Self::on(db, draft.to_owned(), false))
        })
        .map_err(|error| error.in_other(source))
    }

    fn copy_as_project(
        &self,
        draft: &Path,
        format: u32,
        purpose: Purpose,
        watch: Watch,
    ) -> Result<Connection> {
        let target = open_draft(draft)?;
        self.copy_rows(&target, format, purpose, watch)?;
        target.pragma_update(None, "application_id", APPLICATION_ID)?;
        target.pragma_update(None, "user_version", format)?;
        Ok(target)
    }

    /// Whether SQLite can read every page. Much quicker than [`Store::verify`].
    pub fn has_sound_pages(&self) -> bool {
        let check = || Ok(self.db.query_row("PRAGMA quick_check(1)", [], |row| row.get::<_, String>(0))?);
        self.reading_once(check).is_ok_and(|verdict| verdict == "ok")
    }

    /// Pages that are read once would only fill the cache, and stay in memory.
    fn reading_once<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let usual: i64 = self.db.pragma_query_value(None, "cache_size", |row| row.get(0))?;
        self.db.pragma_update(None, "cache_size", 500)?;
        let outcome = work();
        self.db.pragma_update(None, "cache_size", usual)?;
        outcome
    }

    /// The quick and exact way. It gives up at an edit, since SQLite would start afresh after each.
    fn copy_pages(&self, draft: &Path, watch: Watch) -> Result<bool> {
        let mut target = open_draft(draft)?;
        // SQLite would sync the copy while it still holds the project.
        target
            .execute_batch("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = 500;")?;
        let (backup, mut done) = (Backup::new(&self.db, &mut target)?, 0);
        loop {
            match backup.step(PAGES_AT_ONCE)? {
                StepResult::Done => return Ok(true),
                StepResult::More => {}
                _ => return Err(StoreError::Busy),
            }
            let Progress { remaining, pagecount } = backup.progress();
            if pagecount - remaining <= done {
                return Ok(false);
            }
            done = pagecount - remaining;
            report(watch, "Backing up", done as usize, pagecount as usize)?;
        }
    }
}

fn open_draft(draft: &Path) -> Result<Connection> {
    Ok(Connection::open(std::path::absolute(draft).map_err(io_error(draft))?)?)
}

fn write_whole(path: &Path, fill: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
    let draft = draft_beside(path)?;
    fill(&draft).map_err(|error| match error {
        StoreError::DiskFull | StoreError::WriteFailed => io_error(path)(ErrorKind::StorageFull.into()),
        other => other,
    })?;
    let file = fs::File::options().write(true).open(&draft);
    file.and_then(|file| disk::sync(&file)).map_err(io_error(path))?;
    put_in_place(draft, path)
}
