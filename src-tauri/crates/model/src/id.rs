//! Record identity.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use uuid::Uuid;

/// Stored in project files through every derived id: it can never change.
const NAMESPACE: Uuid = Uuid::from_u128(0x5e4d_0c1a_7b52_4f0e_9a63_2d8f_61c7_b904);

/// A record's identity, the same in every copy of a project.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, TS)]
pub struct RecordId(#[ts(type = "string")] Uuid);

impl RecordId {
    /// A new id. Ids grow with time, so that inserting many appends to their index.
    pub fn fresh() -> Self {
        Self(Uuid::now_v7())
    }

    /// The id of a thing that is defined by its parts, such as a relation or a term. Two copies
    /// that enter the same thing get the same record, and so have nothing to reconcile.
    pub fn derived(parts: &[&str]) -> Self {
        Self(Uuid::new_v5(&NAMESPACE, parts.join("\u{0}").as_bytes()))
    }
}

impl fmt::Display for RecordId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for RecordId {
    type Err = uuid::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().map(Self)
    }
}
