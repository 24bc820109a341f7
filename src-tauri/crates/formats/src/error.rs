//! Why a file cannot be read or written.

use std::fmt::Display;

pub type Result<T> = std::result::Result<T, FormatError>;

/// The cause, worded to follow "Cannot read FILE: ", and the way out.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct FormatError {
    pub cause: String,
    pub hint: String,
}

impl FormatError {
    pub(crate) fn new(cause: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { cause: cause.into(), hint: hint.into() }
    }

    pub(crate) fn damaged(format: &str, detail: impl Display) -> Self {
        Self::new(
            format!("it is not a sound {format} ({detail})"),
            "Save or export it again from the program that made it.",
        )
    }
}

impl From<std::io::Error> for FormatError {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::NotFound => Self::new("there is no such file or folder", "Check its name."),
            _ => {
                Self::new(error.to_string(), "Check that the file can be reached and is not open elsewhere.")
            }
        }
    }
}

/// Runs a library's parser, which might panic on a damaged file.
pub(crate) fn contained<T>(format: &str, parse: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(parse))
        .unwrap_or_else(|_| Err(FormatError::damaged(format, "its structure is broken")))
}
