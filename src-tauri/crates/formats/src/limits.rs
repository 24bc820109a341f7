//! The sizes past which a file is refused. All are far above real use.

use crate::{FormatError, Result};

/// For CSV, which is streamed.
pub const FILE_BYTES: u64 = 2 << 30;
/// For the formats that are held in memory, and for all that a zip unpacks to.
pub const UNPACKED_BYTES: u64 = 1 << 30;
pub const ROWS: u64 = 5_000_000;
pub const COLUMNS: usize = 2_000;
/// For rows times columns, in the formats that are held in memory.
pub const CELLS: u64 = 100_000_000;
pub const ROW_BYTES: usize = 64 << 20;
pub const NESTING: usize = 100;

fn within(found: u64, limit: u64, cause: impl FnOnce() -> String) -> Result<()> {
    if found <= limit { Ok(()) } else { Err(FormatError::new(cause(), "Split it into smaller files.")) }
}

pub(crate) fn check_bytes(bytes: u64, limit: u64) -> Result<()> {
    within(bytes, limit, || format!("it holds more than {} GB, the limit for this format", limit >> 30))
}

pub(crate) fn check_rows(rows: u64) -> Result<()> {
    within(rows, ROWS, || format!("it has more than the limit of {} million rows", ROWS / 1_000_000))
}

pub(crate) fn check_columns(columns: usize) -> Result<()> {
    within(columns as u64, COLUMNS as u64, || format!("it has more than the limit of {COLUMNS} columns"))
}

pub(crate) fn check_grid(rows: usize, columns: usize) -> Result<()> {
    check_rows(rows as u64)?;
    check_columns(columns)?;
    check_cells(rows as u64 * columns as u64)
}

pub(crate) fn check_cells(cells: u64) -> Result<()> {
    within(cells, CELLS, || format!("it has more than the limit of {} million cells", CELLS / 1_000_000))
}

pub(crate) fn check_nesting(depth: usize) -> Result<()> {
    if depth <= NESTING {
        return Ok(());
    }
    Err(FormatError::new(
        format!("it is nested more than {NESTING} deep"),
        "No real file is; export it again.",
    ))
}
