//! Long reads that never hold up an edit.
//!
//! With a rollback journal, an edit waits for every read that is under way. So a long read gives way when an
//! edit is waiting, and starts again on a private copy, where nothing can disturb it.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::SeqCst},
        mpsc::{self, RecvTimeoutError},
    },
    time::Duration,
};

use rusqlite::Connection;

use crate::{FORMAT_VERSION, Result, Store, StoreError, Watch, copy::Purpose, file::journal_of};

/// How often to look whether an edit is waiting.
const LOOK_EVERY: Duration = Duration::from_millis(40);
/// An edit waits this long for a read to finish by itself, which most do.
const GRACE: Duration = Duration::from_millis(200);
/// A file this small is read at once, on any drive.
const FEW_PAGES: u32 = 100;

impl Store {
    /// Runs many reads on one state of the project, and holds up no edit for long. `read` is run a second time,
    /// on a [`Store::private_copy`], if an edit arrives while it is at work.
    pub fn long_read<T, E: From<StoreError>>(
        &self,
        watch: Watch,
        mut read: impl FnMut(&Store) -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        match self.unless_disturbed(&mut read)? {
            Some(outcome) => outcome,
            None => read(&self.private_copy(watch)?),
        }
    }

    /// The project as it is at one moment, to be read at leisure. It is kept in the folder for temporary
    /// files until it is dropped, and takes its pictures from the project itself.
    pub fn private_copy(&self, watch: Watch) -> Result<Store> {
        let db = Connection::open("")?;
        db.pragma_update(None, "cache_size", -65_536)?;
        self.copy_rows(&db, FORMAT_VERSION, Purpose::Reading, watch)?;
        db.pragma_update(None, "user_version", FORMAT_VERSION)?;
        let mut copy = Self::on(db, self.path().to_owned(), true);
        copy.original = Some(Box::new(self.connector.connect()?));
        Ok(copy)
    }

    /// Runs `read` on one state of the file, or gives `None` if it had to give way to an edit.
    pub(crate) fn unless_disturbed<T>(&self, read: impl FnOnce(&Store) -> T) -> Result<Option<T>> {
        if self.original.is_some() || !self.db.is_autocommit() {
            return Ok(Some(read(self)));
        }
        if self.db.pragma_query_value(None, "page_count", |row| row.get::<_, u32>(0))? <= FEW_PAGES {
            return self.snapshot(|| Ok(Some(read(self))));
        }
        // It has a connection of its own, since an interruption may strike any statement.
        let (mut reader, disturbed) = (self.connector.connect()?, Arc::new(AtomicBool::new(false)));
        reader.disturbed = Some(disturbed.clone());
        reader.db.execute_batch("BEGIN; PRAGMA schema_version")?;
        let (interrupt, (finished, finish)) = (reader.db.get_interrupt_handle(), mpsc::channel::<()>());
        let (flag, journal) = (disturbed.clone(), journal_of(self.path()));
        std::thread::spawn(move || {
            let mut waited = Duration::ZERO;
            while finish.recv_timeout(LOOK_EVERY) == Err(RecvTimeoutError::Timeout) {
                // An edit makes its journal before it waits. Its lock cannot be seen from a process that is reading.
                waited = if journal.exists() { waited + LOOK_EVERY } else { Duration::ZERO };
                if waited >= GRACE || flag.load(SeqCst) {
                    flag.store(true, SeqCst);
                    interrupt.interrupt();
                }
            }
        });
        let outcome = read(&reader);
        drop(finished);
        Ok((!disturbed.load(SeqCst)).then_some(outcome))
    }

    /// Lets go of the file and fails, if this is a long read and an edit is waiting.
    pub(crate) fn give_way(&self) -> Result<()> {
        if !self.disturbed.as_ref().is_some_and(|disturbed| disturbed.load(SeqCst)) {
            return Ok(());
        }
        if !self.db.is_autocommit() {
            self.db.execute_batch("ROLLBACK")?;
        }
        Err(StoreError::Busy)
    }
}
