//! Creating and opening a project file.

use std::{
    cell::{Cell, RefCell},
    fs,
    io::Read,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, atomic::AtomicBool},
    time::Duration,
};

use rusqlite::{Connection, MAIN_DB, OpenFlags, config::DbConfig};
use sherd_model::Schema;
use uuid::Uuid;

use crate::{
    FORMAT_VERSION, Result, StoreError, columns::ColumnCache, disk, select::CachedSelection, structure,
    tally::Pending, views,
};

/// "SHRD".
pub(crate) const APPLICATION_ID: u32 = 0x5348_5244;

const SQLITE_MAGIC: &[u8] = b"SQLite format 3\0";
const HEADER_BYTES: usize = 100;
/// How long to wait for another program's write before giving up.
const PATIENCE: Duration = Duration::from_secs(30);

/// One connection to a project file.
pub struct Store {
    pub(crate) db: Connection,
    pub(crate) connector: Connector,
    /// Whether an action is under way, and what it has done to the counts of records.
    pub(crate) writing: Cell<bool>,
    pub(crate) pending: RefCell<Pending>,
    /// With the `data_version` that it was read at.
    pub(crate) schema: RefCell<Option<(i64, Arc<Schema>)>>,
    pub(crate) last_selection: RefCell<Option<CachedSelection>>,
    /// Whether the SQL views are known to match the fields.
    pub(crate) views_current: Cell<bool>,
    /// What was foreign in the file's structure when it was opened.
    foreign: Vec<String>,
    /// The `schema_version` at which nothing was foreign.
    checked_at: Cell<Option<i64>>,
    syncing_chosen: Cell<bool>,
    /// In a private copy: the project itself, which has the pictures.
    pub(crate) original: Option<Box<Store>>,
    /// In a long read: whether an edit is waiting for it.
    pub(crate) disturbed: Option<Arc<AtomicBool>>,
}

/// Makes more connections to an open project, which share what they keep in memory.
#[derive(Clone)]
pub struct Connector {
    path: PathBuf,
    read_only: bool,
    pub(crate) columns: Arc<Mutex<ColumnCache>>,
}

impl Connector {
    /// This does not read the header again, because on Unix closing any handle to a file drops
    /// every lock that the process holds on it.
    pub fn connect(&self) -> Result<Store> {
        let mut store = Store { connector: self.clone(), ..Store::connect(&self.path, self.read_only)? };
        store.upgrade()?;
        Ok(store)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl Store {
    /// Makes a new project and lets `fill` write its first records. The file appears whole or not
    /// at all, and never in place of another.
    pub fn create<E: From<StoreError>>(
        path: &Path,
        fill: impl FnOnce(&mut Store) -> std::result::Result<(), E>,
    ) -> std::result::Result<Self, E> {
        require_free(path)?;
        let draft = draft_beside(path)?;
        let mut store = Self::on(connection(&draft, false)?, PathBuf::new(), false);
        store.connector.path = std::path::absolute(path).map_err(io_error(path))?;
        store.initialise()?;
        fill(&mut store)?;
        drop(store);
        put_in_place(draft, path)?;
        Ok(Self::open(path)?)
    }

    /// Opens a project, read-only if the file is, or if it has anything [foreign](Store::foreign). A file that
    /// is refused is left untouched.
    pub fn open(path: &Path) -> Result<Self> {
        let mut store = Self::connect(path, examine(path)?.permissions().readonly())?;
        match store.upgrade() {
            // With no room for the backup or the migration, it can still be read.
            Err(
                StoreError::Io { .. } | StoreError::DiskFull | StoreError::WriteFailed | StoreError::ReadOnly,
            ) => {
                store = Self::open_untouched(path)?;
            }
            outcome => outcome?,
        }
        store.require_readable()?;
        Ok(store)
    }

    /// If what is foreign keeps the file from being read, the error names it.
    fn require_readable(&self) -> Result<()> {
        let outcome = self.schema().and_then(|_| self.revision()).map(drop);
        if !self.foreign.is_empty() && (outcome.is_err() || structure::compare(&self.db)?.lacks_table) {
            self.require_nothing_foreign()?;
        }
        outcome
    }

    /// Opens a project only to read it, and does not migrate it.
    pub fn open_untouched(path: &Path) -> Result<Self> {
        if !examine(path)?.permissions().readonly() && journal_of(path).exists() {
            // Only a connection that may write can take back an action that a crash cut short.
            Self::connect(path, false)?.revision()?;
        }
        let mut store = Self::connect(path, true)?;
        store.upgrade()?;
        Ok(store)
    }

    pub fn connector(&self) -> Connector {
        self.connector.clone()
    }

    pub fn path(&self) -> &Path {
        &self.connector.path
    }

    pub fn is_read_only(&self) -> bool {
        self.connector.read_only || !self.foreign.is_empty()
    }

    /// The triggers, altered tables and the like that another program had left in the file when it was opened.
    /// Each is a clause in lower case. Such a file is never written to.
    pub fn foreign(&self) -> &[String] {
        &self.foreign
    }

    /// Fails if the file has anything [foreign](Store::foreign) now.
    pub fn require_nothing_foreign(&self) -> Result<()> {
        let version = Some(schema_version(&self.db)?);
        if self.checked_at.get() != version {
            let found = structure::compare(&self.db)?.foreign;
            if !found.is_empty() {
                return Err(StoreError::Foreign { path: self.path().to_owned(), found });
            }
            self.checked_at.set(version);
        }
        Ok(())
    }

    /// Fails with the reason if the project cannot be changed.
    pub fn require_writable(&self) -> Result<()> {
        if self.is_read_only() {
            self.require_nothing_foreign()?;
            return Err(StoreError::ReadOnly);
        }
        Ok(())
    }

    /// SQLite fails if it may not sync. After a folder's refusal, it would even call a stored action failed.
    pub(crate) fn choose_syncing(&self) -> Result<()> {
        if !self.syncing_chosen.get() {
            let level = match disk::sync_folder(disk::folder_of(self.path())) {
                true => "EXTRA",
                false if disk::refuses_every_sync(self.path()) => "OFF",
                false => "FULL",
            };
            self.db.pragma_update(None, "synchronous", level)?;
            self.syncing_chosen.set(true);
        }
        Ok(())
    }

    /// The id that all copies of this project share.
    pub fn project_id(&self) -> Result<String> {
        Ok(self.db.query_row("SELECT id FROM project", [], |row| row.get(0))?)
    }

    fn connect(path: &Path, read_only: bool) -> Result<Self> {
        let path = std::path::absolute(path).map_err(io_error(path))?;
        let db = connection(&path, read_only)?;
        let (version, foreign) = (schema_version(&db)?, structure::compare(&db)?.foreign);
        let read_only = read_only || db.is_readonly(MAIN_DB)?;
        if !foreign.is_empty() {
            return Ok(Self { foreign, ..Self::on(connection(&path, true)?, path, true) });
        }
        if !read_only {
            // Not WAL: the one file must hold every saved change, even while it is open.
            db.pragma_update(None, "journal_mode", "DELETE")?;
        }
        Ok(Self { checked_at: Some(version).into(), ..Self::on(db, path, read_only) })
    }

    pub(crate) fn on(db: Connection, path: PathBuf, read_only: bool) -> Self {
        db.set_prepared_statement_cache_capacity(64);
        let (columns, writing, pending, schema, last_selection, views_current) = Default::default();
        let (foreign, checked_at, syncing_chosen, original, disturbed) = Default::default();
        Self {
            db,
            connector: Connector { path, read_only, columns },
            writing,
            pending,
            schema,
            last_selection,
            views_current,
            foreign,
            checked_at,
            syncing_chosen,
            original,
            disturbed,
        }
    }

    fn initialise(&mut self) -> Result<()> {
        self.choose_syncing()?;
        self.db.pragma_update(None, "application_id", APPLICATION_ID)?;
        self.migrate()?;
        let transaction = self.db.unchecked_transaction()?;
        transaction.execute("INSERT INTO project VALUES (?, '', '')", [Uuid::new_v4().to_string()])?;
        views::refresh(self)?;
        Ok(transaction.commit()?)
    }

    /// This file's id as a copy. A file that was copied or moved takes a new one with its first write.
    pub(crate) fn copy_id(&self) -> Result<String> {
        // Laptops may share a name and a path, but a copied file is made anew.
        let made = self.db.path().and_then(|file| fs::metadata(file).and_then(|file| file.created()).ok());
        let made = made.and_then(|time| time.duration_since(std::time::UNIX_EPOCH).ok()).unwrap_or_default();
        let host = whoami::hostname().unwrap_or_default();
        let place = format!("{host}\0{}\0{}", self.path().display(), made.as_nanos());
        let fingerprint = blake3::hash(place.as_bytes()).to_hex();
        self.db
            .prepare_cached("UPDATE project SET copy = ?1, fingerprint = ?2 WHERE fingerprint <> ?2")?
            .execute((Uuid::new_v4().to_string(), fingerprint.as_str()))?;
        Ok(self.db.query_row("SELECT copy FROM project", [], |row| row.get(0))?)
    }
}

fn connection(path: &Path, read_only: bool) -> Result<Connection> {
    let access = if read_only { OpenFlags::SQLITE_OPEN_READ_ONLY } else { OpenFlags::SQLITE_OPEN_READ_WRITE };
    // An absolute path is never taken for a "file:" URI or for ":memory:".
    let path = std::path::absolute(path).map_err(io_error(path))?;
    let db = Connection::open_with_flags(path, access | OpenFlags::SQLITE_OPEN_NO_MUTEX)?;
    db.busy_timeout(PATIENCE)?;
    db.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, true)?;
    db.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false)?;
    // A view could compute for ever, and Sherd reads none.
    db.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false)?;
    // On macOS only `fullfsync` empties the drive's own cache. Other systems ignore it.
    db.execute_batch("PRAGMA foreign_keys = ON; PRAGMA fullfsync = ON; PRAGMA cache_size = -65536;")?;
    Ok(db)
}

/// A number that changes whenever a table, index, view or trigger does.
fn schema_version(db: &Connection) -> Result<i64> {
    Ok(db.prepare_cached("PRAGMA schema_version")?.query_row([], |row| row.get(0))?)
}

fn examine(path: &Path) -> Result<fs::Metadata> {
    let metadata = fs::metadata(path).map_err(|cause| match cause.kind() {
        std::io::ErrorKind::NotFound => StoreError::Missing(path.to_owned()),
        _ => io_error(path)(cause),
    })?;
    if !metadata.is_file() {
        return Err(StoreError::NotAProject { path: path.to_owned(), cause: "it is a folder or a device" });
    }
    check_header(path, metadata.len())?;
    Ok(metadata)
}

/// SQLite would play a leftover journal into a new file.
fn require_free(path: &Path) -> Result<()> {
    let taken = [path.to_owned(), journal_of(path)].into_iter().find(|path| path.symlink_metadata().is_ok());
    taken.map_or(Ok(()), |taken| Err(StoreError::Exists(taken)))
}

pub(crate) fn put_in_place(draft: tempfile::TempPath, path: &Path) -> Result<()> {
    require_free(path)?;
    disk::rename_new(draft, path).map_err(|cause| match cause.kind() {
        std::io::ErrorKind::AlreadyExists => StoreError::Exists(path.to_owned()),
        _ => io_error(path)(cause),
    })
}

pub(crate) fn io_error(path: &Path) -> impl Fn(std::io::Error) -> StoreError {
    move |cause| StoreError::Io { path: path.to_owned(), cause }
}

pub(crate) fn journal_of(path: &Path) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push("-journal");
    name.into()
}

pub(crate) fn draft_beside(path: &Path) -> Result<tempfile::TempPath> {
    let folder = disk::folder_of(path);
    fs::metadata(folder).map_err(io_error(folder))?;
    Ok(disk::draft_beside(path).map_err(io_error(path))?.into_temp_path())
}

/// Judges a file by its first bytes (sqlite.org/fileformat.html, 1.3), before SQLite may touch it.
fn check_header(path: &Path, length: u64) -> Result<()> {
    let mut header = Vec::with_capacity(HEADER_BYTES);
    fs::File::open(path)
        .and_then(|file| file.take(HEADER_BYTES as u64).read_to_end(&mut header))
        .map_err(io_error(path))?;
    let not_a_project = |cause| Err(StoreError::NotAProject { path: path.to_owned(), cause });
    if header.is_empty() {
        return not_a_project("the file is empty");
    }
    if !SQLITE_MAGIC.starts_with(&header[..header.len().min(SQLITE_MAGIC.len())]) {
        return not_a_project("it is another kind of file");
    }
    if header.len() < HEADER_BYTES {
        return not_a_project("it is cut short within its first bytes");
    }
    let word = |at: usize| u32::from_be_bytes([header[at], header[at + 1], header[at + 2], header[at + 3]]);
    if word(68) != APPLICATION_ID || word(60) == 0 {
        return not_a_project("it is another program's SQLite database");
    }
    if word(60) > FORMAT_VERSION {
        return Err(StoreError::Newer { path: path.to_owned(), found: word(60), known: FORMAT_VERSION });
    }
    let page_size = if word(16) >> 16 == 1 { 65_536 } else { u64::from(word(16) >> 16) };
    let expected = page_size * u64::from(word(28));
    // During a write, or after a crash in one, the header runs ahead and the journal puts it right.
    let settled = !journal_of(path).exists() && fs::metadata(path).is_ok_and(|now| now.len() == length);
    if length < expected && settled {
        return Err(StoreError::CutShort { path: path.to_owned(), found: length, expected });
    }
    Ok(())
}
