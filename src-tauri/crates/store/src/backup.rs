//! Whole copies of a project that is in use.

use std::{path::Path, time::Duration};

use rusqlite::{
    Connection,
    backup::{Backup, StepResult},
};

use crate::{
    Result, Store, StoreError, Watch,
    file::{draft_beside, put_in_place},
    merge::report,
};

/// Writers wait only while this many pages are copied.
const PAGES_AT_ONCE: i32 = 4_096;
/// Each write starts the copy afresh. After so many, the writers wait instead.
const MOST_RESTARTS: u32 = 3;
const MOST_WAITS: u32 = 600;

impl Store {
    /// Writes the project as it is at one moment to a new file, which appears whole or not at all.
    pub fn back_up(&self, path: &Path, watch: Watch) -> Result<()> {
        let draft = draft_beside(path)?;
        self.reading_once(|| self.copy_to(&draft, watch)).map_err(|error| match error {
            StoreError::DiskFull | StoreError::WriteFailed => {
                StoreError::Io { path: path.to_owned(), cause: std::io::ErrorKind::StorageFull.into() }
            }
            other => other,
        })?;
        put_in_place(draft, path)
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

    fn copy_to(&self, draft: &Path, watch: Watch) -> Result<()> {
        let mut target = Connection::open(draft)?;
        target.execute_batch("PRAGMA journal_mode = OFF; PRAGMA synchronous = FULL;")?;
        let backup = Backup::new(&self.db, &mut target)?;
        let (mut restarts, mut waits, mut left) = (0, 0, i32::MAX);
        loop {
            match backup.step(if restarts < MOST_RESTARTS { PAGES_AT_ONCE } else { -1 })? {
                StepResult::Done => return Ok(()),
                StepResult::More => {}
                _ if waits == MOST_WAITS => return Err(StoreError::Busy),
                _ => {
                    waits += 1;
                    std::thread::sleep(Duration::from_millis(50));
                    continue;
                }
            }
            let progress = backup.progress();
            restarts += u32::from(progress.remaining >= left);
            left = progress.remaining;
            report(watch, "Backing up", (progress.pagecount - left) as usize, progress.pagecount as usize)?;
        }
    }
}
