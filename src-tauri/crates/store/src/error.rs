//! What can go wrong with a project file.

use std::path::{Path, PathBuf};

use rusqlite::ErrorCode;
use sherd_model::{Kind, Misfit, RecordId};

pub type Result<T> = std::result::Result<T, StoreError>;

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoreError {
    #[error("There is no project at {0}.")]
    Missing(PathBuf),
    #[error("{0} already exists, and Sherd never overwrites it.")]
    Exists(PathBuf),
    #[error("{path} is not a Sherd project: {cause}.")]
    NotAProject { path: PathBuf, cause: &'static str },
    #[error("{path} is cut short: it has {found} of its {expected} bytes.")]
    CutShort { path: PathBuf, found: u64, expected: u64 },
    #[error(
        "{path} was saved by a newer Sherd: it has format {found}, and this Sherd reads up to format {known}."
    )]
    Newer { path: PathBuf, found: u32, known: u32 },
    #[error("{0}")]
    UnknownKind(String),
    #[error("Cannot use {path}: {cause}.")]
    Io { path: PathBuf, cause: std::io::Error },
    #[error("The project is read-only, so nothing was changed.")]
    ReadOnly,
    #[error("Another program is using the project, so nothing was changed.")]
    Busy,
    #[error("The disk is full, so nothing was changed.")]
    DiskFull,
    #[error("The project's file cannot be written, so nothing was changed.")]
    WriteFailed,
    #[error("The project's file can no longer be reached, so nothing was changed.")]
    Unreachable,
    #[error("The project's file is damaged: {0}.")]
    Damaged(String),
    #[error("Another program has written to the project, so nothing was sent: {0}.")]
    Altered(String),
    #[error("Another program has changed the structure of {path}, so nothing was changed: {}.", found.join("; "))]
    Foreign { path: PathBuf, found: Vec<String> },
    #[error("{0} is a different project, not a copy of this one, so nothing was merged.")]
    OtherProject(PathBuf),
    #[error("{path} is damaged, so nothing was changed: {cause}.")]
    OtherDamaged { path: PathBuf, cause: String },
    /// What arrived in a merge makes no sense. It becomes [`StoreError::OtherDamaged`] where its source is known.
    #[error("The other copy is damaged, so nothing was changed: {0}.")]
    Unsound(String),
    #[error(
        "{author} has since changed or used {record}, so “{label}” cannot be taken back without losing that."
    )]
    Overtaken { label: String, record: String, author: String },
    #[error("Cancelled. Nothing was changed.")]
    Cancelled,
    #[error("The project has no record {0}.")]
    NoSuchRecord(RecordId),
    #[error("There is no field “{name}” on {}.", kind.plural())]
    NoSuchField { kind: Kind, name: String },
    #[error(transparent)]
    Misfit(#[from] Misfit),
    #[error("The project's database refused: {0}.")]
    Database(rusqlite::Error),
}

impl StoreError {
    /// The way out, where there is one.
    pub fn hint(&self) -> Option<&'static str> {
        Some(match self {
            Self::Exists(_) => "Choose another name.",
            Self::CutShort { .. } => {
                "Copying it was probably interrupted. Copy it again; this file was not touched."
            }
            Self::Newer { .. } => "Update Sherd to open it. The file was not touched.",
            Self::ReadOnly => {
                "Make the file and its folder writable, with room for a backup, or work on a copy."
            }
            Self::Busy => "Try again when it has finished.",
            Self::DiskFull => {
                "Free some space and try again. A FAT32 drive takes no file over 4 GB, whatever room it has."
            }
            Self::WriteFailed => {
                "Check that its drive is connected and has room, then try again. A FAT32 drive takes no file over 4 GB."
            }
            Self::Foreign { .. } => {
                "Go on with a clean copy: save one in the window, or with `sherd recover FILE -o NEW.sherd`."
            }
            Self::Altered(_) => "Repair it first: in the window, or with `sherd repair`.",
            Self::OtherProject(_) => {
                "Import it to add its records to this project: `sherd import PROJECT OTHER`."
            }
            Self::OtherDamaged { .. } => "Copy it again from its source, or run `sherd check` on it.",
            Self::Overtaken { .. } => "Change the record itself, or restore a field from its history.",
            Self::Unreachable => {
                "Check that its drive is connected and that it was not moved, then try again."
            }
            Self::Damaged(_) => "Keep this file as it is, and go on from a copy or a backup.",
            _ => return None,
        })
    }

    /// The same fault, in a file that is being merged from.
    pub(crate) fn in_other(self, path: &Path) -> Self {
        let path = path.to_owned();
        match self {
            Self::Damaged(cause) | Self::Unsound(cause) => Self::OtherDamaged { path, cause },
            Self::Database(cause) => Self::OtherDamaged { path, cause: cause.to_string() },
            Self::Unreachable | Self::ReadOnly => {
                Self::Io { path, cause: std::io::Error::other("it cannot be read") }
            }
            other => other,
        }
    }
}

impl From<rusqlite::Error> for StoreError {
    fn from(error: rusqlite::Error) -> Self {
        let extended = error.sqlite_error().map(|error| error.extended_code);
        match error.sqlite_error_code() {
            _ if extended == Some(rusqlite::ffi::SQLITE_READONLY_DBMOVED) => Self::Unreachable,
            _ if extended == Some(rusqlite::ffi::SQLITE_IOERR_WRITE) => Self::WriteFailed,
            Some(ErrorCode::ReadOnly | ErrorCode::PermissionDenied) => Self::ReadOnly,
            Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => Self::Busy,
            Some(ErrorCode::DiskFull) => Self::DiskFull,
            Some(ErrorCode::SystemIoFailure | ErrorCode::CannotOpen) => Self::Unreachable,
            Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase) => Self::Damaged(error.to_string()),
            _ => Self::Database(error),
        }
    }
}

impl From<serde_json::Error> for StoreError {
    fn from(error: serde_json::Error) -> Self {
        Self::Damaged(format!("a stored value cannot be read ({error})"))
    }
}

/// Parses a stored id or kind.
pub(crate) fn stored_kind(key: &str) -> Result<Kind> {
    Kind::from_key(key).map_or_else(|| stored(key), Ok)
}

pub(crate) fn stored<T: std::str::FromStr>(text: &str) -> Result<T> {
    text.parse().map_err(|_| StoreError::Damaged(format!("“{text}” is not a known id or kind")))
}
