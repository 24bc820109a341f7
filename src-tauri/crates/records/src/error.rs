//! The one error that a command returns.

use std::path::Path;

use serde::Serialize;
use sherd_formats::FormatError;
use sherd_model::InvalidValue;
use sherd_store::StoreError;
use ts_rs::TS;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What sort of refusal it is, for a caller that reacts to some of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ErrorCode {
    /// The request cannot be carried out as it stands.
    Refused,
    /// The request is malformed, or lacks something.
    Usage,
    NotFound,
    /// A relation would close a loop; `details` holds the chain.
    Contradiction,
    ReadOnly,
    /// A file cannot be read or written.
    File,
    Cancelled,
    /// A fault in Sherd itself.
    Internal,
    /// The file to merge is not a copy of this project. It can be imported.
    OtherProject,
}

/// A refusal. Whatever the command had begun to change is rolled back.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS, thiserror::Error)]
#[error("{message}")]
#[ts(rename = "Refusal")]
pub struct Error {
    pub code: ErrorCode,
    /// Names the record and the cause, in whole sentences.
    pub message: String,
    /// Lines that belong under the message.
    pub details: Vec<String>,
    /// The way out.
    pub hint: Option<String>,
}

impl Error {
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), details: Vec::new(), hint: None }
    }

    pub fn refused(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Refused, message)
    }

    pub fn usage(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Usage, message)
    }

    pub fn not_found(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::NotFound, message)
    }

    /// "Cannot `verb` PATH: cause."
    pub fn file(verb: &str, path: &Path, cause: impl std::fmt::Display) -> Self {
        let cause = cause.to_string();
        let cause = cause.split(" (os error").next().unwrap_or_default().trim_end_matches('.');
        // Systems word it differently, and Windows may call a drive with room full.
        let is_limit = ["File too large", "exceeds the limit", "no storage space", "not enough space"];
        let limit = match verb != "read" && is_limit.iter().any(|words| cause.contains(words)) {
            true => " (a FAT32 drive takes no file over 4 GB)",
            false => "",
        };
        Self::new(ErrorCode::File, format!("Cannot {verb} {}: {cause}{limit}.", path.display()))
    }

    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    pub fn with_details(self, details: Vec<String>) -> Self {
        Self { details, ..self }
    }
}

impl From<StoreError> for Error {
    fn from(error: StoreError) -> Self {
        let code = match &error {
            StoreError::Io { path, cause } => return Self::file("use", path, cause),
            StoreError::ReadOnly | StoreError::Foreign { .. } => ErrorCode::ReadOnly,
            StoreError::NoSuchRecord(_) | StoreError::NoSuchField { .. } => ErrorCode::NotFound,
            StoreError::Misfit(_) | StoreError::Overtaken { .. } => ErrorCode::Refused,
            StoreError::OtherProject(_) => ErrorCode::OtherProject,
            StoreError::UnknownKind(_) => ErrorCode::Usage,
            StoreError::Cancelled => ErrorCode::Cancelled,
            _ => ErrorCode::File,
        };
        Self { hint: error.hint().map(str::to_owned), ..Self::new(code, error.to_string()) }
    }
}

impl From<InvalidValue> for Error {
    fn from(misfit: InvalidValue) -> Self {
        Self::refused(misfit.0)
    }
}

/// A file that changes or vanishes between two passes over it.
impl From<FormatError> for Error {
    fn from(error: FormatError) -> Self {
        Self::new(ErrorCode::File, format!("The file cannot be used: {}.", error.cause)).with_hint(error.hint)
    }
}
