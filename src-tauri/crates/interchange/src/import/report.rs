//! The report of an import: its counts and its warnings.

use std::collections::HashSet;

use serde::Serialize;
use sherd_model::Kind;
use ts_rs::TS;

use super::Question;

/// More than this many warnings of one kind are counted and not listed.
const LISTED_WARNINGS: u64 = 20_000;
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
    /// The records that have no row, and were added because the file names them.
    pub added: Vec<AddedRecords>,
    /// The labels of the fields that were added.
    pub new_fields: Vec<String>,
    /// How many warnings there are of each kind, listed or not, the gravest first.
    pub warning_groups: Vec<WarningGroup>,
    pub columns: Vec<MappedColumn>,
    /// For a database: what became of each of its tables.
    pub tables: Vec<super::DatabaseTable>,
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
    pub kind: WarningKind,
}

/// The gravest comes first.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "ImportWarningKind")]
#[non_exhaustive]
pub enum WarningKind {
    LeftOut,
    Changed,
    Duplicate,
    Sequence,
    Added,
    Unmapped,
    Unread,
    #[default]
    Reading,
}

impl WarningKind {
    fn title(self) -> &'static str {
        match self {
            Self::LeftOut => "Not imported",
            Self::Changed => "Values emptied",
            Self::Duplicate => "Numbers used twice, or missing",
            Self::Sequence => "Faults in the sequence",
            Self::Added => "Records added on the side",
            Self::Unmapped => "Columns left as text",
            Self::Unread => "Values kept as typed, and flagged",
            Self::Reading => "How the file was read",
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
#[ts(rename = "ImportWarningGroup")]
pub struct WarningGroup {
    pub kind: WarningKind,
    pub title: String,
    pub count: u64,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
pub struct AddedRecords {
    pub kind: Kind,
    pub count: u64,
    /// "3 contexts".
    pub words: String,
}

/// How a column came by its target.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "ImportConfidence")]
#[non_exhaustive]
pub enum Confidence {
    /// The user chose it.
    Chosen,
    /// Its header and its values agree.
    Sure,
    /// It is kept under its own name, and a question or an offer suggests another target.
    Doubtful,
    /// It is kept under its own name, since nothing suggests a target.
    Unknown,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
pub struct MappedColumn {
    pub sheet: String,
    pub column: String,
    /// As `--map` takes it.
    pub target: String,
    pub confidence: Confidence,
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
    pub(super) fn warn(&mut self, kind: WarningKind, spot: Spot, message: impl Into<String>) {
        let groups = &mut self.warning_groups;
        let at = groups.binary_search_by_key(&kind, |group| group.kind).unwrap_or_else(|at| {
            groups.insert(at, WarningGroup { kind, title: kind.title().to_owned(), count: 0 });
            at
        });
        groups[at].count += 1;
        if groups[at].count > LISTED_WARNINGS && spot.row.is_some() {
            self.unlisted_warnings += 1;
            return;
        }
        self.warnings.push(ImportWarning {
            row: spot.row,
            column: spot.column.map(str::to_owned),
            value: spot.value.map(|value| value.chars().take(QUOTED_CHARACTERS).collect()),
            message: message.into(),
            sheet: spot.sheet.to_owned(),
            kind,
        });
    }

    /// Warns only the first time that `topic` comes up.
    pub(super) fn warn_once(
        &mut self,
        kind: WarningKind,
        topic: &str,
        spot: Spot,
        message: impl FnOnce() -> String,
    ) {
        if !self.noted_topics.contains(topic) {
            self.noted_topics.insert(topic.to_owned());
            self.warn(kind, spot, message());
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
