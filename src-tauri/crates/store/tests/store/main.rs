//! The project file, tried as a file: opened, damaged, copied, and read by other programs.

#![allow(clippy::unwrap_used)]

mod busy;
mod files;
mod foreign;
mod log;
mod merging;
mod queries;
mod views;

use std::path::PathBuf;

use sherd_model::{Fields, Kind, RecordId};
use sherd_store::{Store, StoreError};
use tempfile::TempDir;

struct Fixture {
    store: Store,
    folder: TempDir,
}

impl Fixture {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::create(&folder.path().join("dig.sherd"), |_| Ok::<_, StoreError>(())).unwrap();
        Self { store, folder }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn add(&mut self, kind: Kind, fields: Fields) -> RecordId {
        self.store.write("ann", "Add", |writer| writer.create(kind, fields)).unwrap()
    }

    fn set(&mut self, id: RecordId, key: &str, text: &str) {
        self.store.write("ann", "Set", |writer| writer.set(id, key, Some(text.into()))).unwrap();
    }

    /// Changes the file as another program would.
    fn outside(&self, sql: &str) {
        rusqlite::Connection::open(self.store.path()).unwrap().execute_batch(sql).unwrap();
    }

    /// The first column of each row, through a connection that is not Sherd's.
    fn sql(&self, query: &str) -> Vec<String> {
        let db = rusqlite::Connection::open(self.store.path()).unwrap();
        let mut statement = db.prepare(query).unwrap();
        statement.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
    }
}
