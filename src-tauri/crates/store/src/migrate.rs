//! Bringing a file of an earlier format up to date.

use std::path::{Path, PathBuf};

use rusqlite_migration::{M, Migrations};

use crate::{Result, Store, StoreError};

pub(crate) const MIGRATIONS: [&str; 2] = [
    include_str!("../../../../migrations/0001_records_and_log.sql"),
    include_str!("../../../../migrations/0002_merging.sql"),
];
/// The format of a new file, and the one that older files are migrated to.
pub(crate) const MIGRATED_FORMAT: u32 = MIGRATIONS.len() as u32;
/// The newest format that can be read. It has the same tables, and a file takes it with its first kind of its own.
pub const FORMAT_VERSION: u32 = 3;

/// An earlier release would call a record of a kind that it does not know damaged. This makes it ask for a newer Sherd.
pub(crate) fn raise_format_for(db: &rusqlite::Connection, record: &sherd_model::Record) -> Result<()> {
    use sherd_model::Kind;
    if record.kind == Kind::Field && Kind::from_key(record.text("kind")).is_some_and(Kind::is_own) {
        db.pragma_update(None, "user_version", FORMAT_VERSION)?;
    }
    Ok(())
}

/// Where the file as it was is kept when it is migrated from a format. `attempt` counts from 1.
pub fn backup_before_migration(project: &Path, format: u32, attempt: u32) -> PathBuf {
    let mut name = project.file_stem().unwrap_or_default().to_owned();
    let count = if attempt > 1 { format!(" {attempt}") } else { String::new() };
    name.push(format!(" (format {format} backup{count}).sherd"));
    project.with_file_name(name)
}

impl Store {
    pub(crate) fn format(&self) -> Result<u32> {
        Ok(self.db.pragma_query_value(None, "user_version", |row| row.get(0))?)
    }

    /// Backs the file up and migrates it, if it is of an earlier format. A read-only file is not
    /// touched: this connection gets the tables that it lacks in memory.
    pub(crate) fn upgrade(&mut self) -> Result<()> {
        let format = self.format()?;
        if format >= MIGRATED_FORMAT {
            return Ok(());
        }
        if self.is_read_only() {
            self.db.pragma_update(None, "temp_store", "MEMORY")?;
            let missing = MIGRATIONS[format as usize..].concat();
            return Ok(self.db.execute_batch(&missing.replace("CREATE TABLE", "CREATE TEMP TABLE"))?);
        }
        let mut names = (1..).map(|attempt| backup_before_migration(self.path(), format, attempt));
        let free = names.find(|path| path.symlink_metadata().is_err()).unwrap_or_default();
        match self.back_up(&free, &|_, _, _| true) {
            // Another program that opened it at the same moment has just made it.
            Ok(()) | Err(StoreError::Exists(_)) => {}
            Err(error) => return Err(error),
        }
        self.migrate().or_else(|_| {
            // It may be migrating too: wait for its write to end, and see what is left to do.
            self.db.execute_batch("BEGIN IMMEDIATE; COMMIT")?;
            self.migrate()
        })
    }

    pub(crate) fn migrate(&mut self) -> Result<()> {
        self.choose_syncing()?;
        let steps = MIGRATIONS.map(|sql| M::up(sql).foreign_key_check());
        Migrations::from_slice(&steps).to_latest(&mut self.db).map_err(|error| match error {
            rusqlite_migration::Error::RusqliteError { err, .. } => err.into(),
            other => StoreError::Damaged(other.to_string()),
        })
    }
}
