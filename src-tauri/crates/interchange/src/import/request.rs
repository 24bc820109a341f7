//! The request for an import: the file, the mapping and the answers to its questions.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use sherd_model::{Kind, text::same_name};
use ts_rs::TS;

/// A file, and whatever the user has decided about it. The rest is worked out, or asked.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
pub struct ImportRequest {
    pub path: PathBuf,
    pub kind: Option<Kind>,
    /// The number of the site for the rows that name none.
    pub site: Option<String>,
    /// Columns, and where each goes. The targets `prefix:C` and `split:/` change a column first, and a field with
    /// `all:VALUE` gets that value in every row.
    pub map: Vec<(String, String)>,
    /// Whether records that exist already take the file's values.
    pub update: bool,
    pub dry_run: bool,
    /// Whether the features of a layer that share a number become one record.
    pub gather: bool,
    /// Finds existing records by this field in place of their numbers, and creates none.
    pub match_field: Option<String>,
    pub encoding: Option<String>,
    pub sheet: Option<String>,
    /// The system of the coordinates, whatever the file says.
    pub crs: Option<String>,
    pub days: Option<DayOrder>,
    pub decimal: Option<DecimalMark>,
    pub axes: Option<AxisOrder>,
    /// Whether datings with no era are BC.
    pub bc: Option<bool>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum DayOrder {
    DayFirst,
    MonthFirst,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum DecimalMark {
    Point,
    Comma,
}

/// Which comes first in a pair of coordinates, or is meant by x.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum AxisOrder {
    EastFirst,
    NorthFirst,
}

impl ImportRequest {
    pub(super) fn set_target(&mut self, column: &str, target: &str) {
        self.map.retain(|(known, old)| !same_name(known, column) || super::reshape::is_reshaping(old));
        self.map.push((column.to_owned(), target.to_owned()));
    }
}

/// Something that the file leaves open.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "ImportQuestion")]
pub struct Question {
    pub text: String,
    /// Whether the import waits for an answer. Otherwise it is an offer.
    pub required: bool,
    pub answers: Vec<Answer>,
}

#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "ImportAnswer")]
pub struct Answer {
    pub label: String,
    /// How it is given on the command line.
    pub flags: String,
    /// The request with this answer in it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub request: Option<ImportRequest>,
}
