//! Classes of records, which the rules find and the figures draw.

use serde::Serialize;
use ts_rs::TS;

/// A field and its values.
#[derive(Debug, Clone, Default)]
pub struct Classes {
    pub title: String,
    pub names: Vec<String>,
}

/// The shape that a context's type calls for in a Harris matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum BoxShape {
    /// Also any context of a type that has no shape of its own.
    Deposit,
    Fill,
    Cut,
    Masonry,
    Burial,
    Unrecorded,
    Group,
}
