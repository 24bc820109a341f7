//! The report of an import: its counts and its warnings.

use std::collections::HashSet;

use serde::Serialize;
use ts_rs::TS;

use super::Question;

/// More than this many warnings are counted and not listed.
const LISTED_WARNINGS: usize = 20_000;
const QUOTED_CHARACTERS: usize = 500;

/// Every row is counted once, as created, updated, unchanged or skipped.
#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct ImportReport {
    pub rows: u64,
    pub created: u64,
    pub updated: u64,
    pub unchanged: u64,
    pub skipped: u64,
    pub warnings: Vec<ImportWarning>,
    pub unlisted_warnings: u64,
    /// New relations, from rows or from columns.
    pub relations: u64,
    /// Contexts that were added because the file names them, and have no row.
    pub unrecorded: u64,
    pub columns: Vec<MappedColumn>,
    pub offers: Vec<Question>,
    #[serde(skip)]
    noted_topics: HashSet<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, TS)]
pub struct ImportWarning {
    /// As a spreadsheet shows it; none if the warning is about the whole file or column.
    pub row: Option<u64>,
    pub column: Option<String>,
    pub value: Option<String>,
    pub message: String,
    /// The sheet or layer, in a file that has them.
    pub sheet: String,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
pub struct MappedColumn {
    pub sheet: String,
    pub column: String,
    /// As `--map` takes it.
    pub target: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "ImportOutcome")]
pub enum Outcome {
    Created,
    Updated,
    Unchanged,
    Skipped,
}

/// The cell, row, column or sheet that a warning is about.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Spot<'a> {
    pub sheet: &'a str,
    pub row: Option<u64>,
    pub column: Option<&'a str>,
    pub value: Option<&'a str>,
}

impl ImportReport {
    pub(super) fn warn(&mut self, spot: Spot, message: impl Into<String>) {
        if self.warnings.len() >= LISTED_WARNINGS && spot.row.is_some() {
            self.unlisted_warnings += 1;
            return;
        }
        self.warnings.push(ImportWarning {
            row: spot.row,
            column: spot.column.map(str::to_owned),
            value: spot.value.map(|value| value.chars().take(QUOTED_CHARACTERS).collect()),
            message: message.into(),
            sheet: spot.sheet.to_owned(),
        });
    }

    /// Warns only the first time that `topic` comes up.
    pub(super) fn warn_once(&mut self, topic: &str, spot: Spot, message: impl FnOnce() -> String) {
        if !self.noted_topics.contains(topic) {
            self.noted_topics.insert(topic.to_owned());
            self.warn(spot, message());
        }
    }

    pub(super) fn count(&mut self, outcome: Outcome) {
        self.rows += 1;
        *match outcome {
            Outcome::Created => &mut self.created,
            Outcome::Updated => &mut self.updated,
            Outcome::Unchanged => &mut self.unchanged,
            Outcome::Skipped => &mut self.skipped,
        } += 1;
    }
}
