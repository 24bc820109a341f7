//! Stratigraphic relations between contexts.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Fields, Record, RecordId, Value, fields};

/// A relation, read from left to right: "1001 cuts 1002".
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum RelationType {
    EarlierThan,
    CutBy,
    FilledBy,
    AbuttedBy,
    SameAs,
    ContemporaryWith,
    LaterThan,
    Cuts,
    Fills,
    Abuts,
}

use RelationType::*;

impl RelationType {
    /// In the order of a context sheet: what lies above, beside and below.
    pub const ALL: [RelationType; 10] =
        [EarlierThan, CutBy, FilledBy, AbuttedBy, SameAs, ContemporaryWith, LaterThan, Cuts, Fills, Abuts];

    pub fn key(self) -> &'static str {
        match self {
            LaterThan => "later_than",
            EarlierThan => "earlier_than",
            Cuts => "cuts",
            CutBy => "cut_by",
            Fills => "fills",
            FilledBy => "filled_by",
            Abuts => "abuts",
            AbuttedBy => "abutted_by",
            SameAs => "same_as",
            ContemporaryWith => "contemporary_with",
        }
    }

    /// The words between two numbers in a sentence.
    pub fn phrase(self) -> &'static str {
        match self {
            LaterThan => "is later than",
            EarlierThan => "is earlier than",
            Cuts => "cuts",
            CutBy => "is cut by",
            Fills => "fills",
            FilledBy => "is filled by",
            Abuts => "abuts",
            AbuttedBy => "is abutted by",
            SameAs => "is the same as",
            ContemporaryWith => "is contemporary with",
        }
    }

    /// "Cut by", as a form labels it.
    pub fn label(self) -> String {
        crate::text::capitalised(&self.key().replace('_', " "))
    }

    /// The same relation, seen from the other context.
    pub fn inverse(self) -> Self {
        match self {
            LaterThan => EarlierThan,
            EarlierThan => LaterThan,
            Cuts => CutBy,
            CutBy => Cuts,
            Fills => FilledBy,
            FilledBy => Fills,
            Abuts => AbuttedBy,
            AbuttedBy => Abuts,
            SameAs | ContemporaryWith => self,
        }
    }

    /// Whether it makes the context on its left the later one.
    pub fn is_later(self) -> bool {
        matches!(self, LaterThan | Cuts | Fills | Abuts)
    }

    pub fn is_symmetric(self) -> bool {
        self.inverse() == self
    }
}

impl fmt::Display for RelationType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.key())
    }
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("“{0}” is not a relation. The relations are {all}.", all = RelationType::ALL.map(RelationType::key).join(", "))]
pub struct UnknownRelation(pub String);

impl FromStr for RelationType {
    type Err = UnknownRelation;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let key = text.trim().to_ascii_lowercase().replace([' ', '-'], "_");
        Self::ALL.into_iter().find(|known| known.key() == key).ok_or_else(|| UnknownRelation(text.to_owned()))
    }
}

/// A relation as it is stored: once, with the later context first, whichever end it was entered from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Relation {
    pub from: RecordId,
    pub r#type: RelationType,
    pub to: RecordId,
    pub uncertain: bool,
    /// Kept on record but left out of the sequence, by someone's decision.
    pub set_aside: bool,
    pub note: String,
}

impl Relation {
    pub const UNCERTAIN: &str = "uncertain";
    pub const SET_ASIDE: &str = "set_aside";
    pub const NOTE: &str = "note";

    pub fn new(left: RecordId, r#type: RelationType, right: RecordId) -> Self {
        let as_given = r#type.is_later() || (r#type.is_symmetric() && left <= right);
        let (from, r#type, to) =
            if as_given { (left, r#type, right) } else { (right, r#type.inverse(), left) };
        Self { from, r#type, to, uncertain: false, set_aside: false, note: String::new() }
    }

    pub fn id(&self) -> RecordId {
        RecordId::derived(&["relation", &self.from.to_string(), self.r#type.key(), &self.to.to_string()])
    }

    /// How this reads on the sheet of one of its contexts, and the context at the other end.
    pub fn seen_from(&self, context: RecordId) -> (RelationType, RecordId) {
        if context == self.from { (self.r#type, self.to) } else { (self.r#type.inverse(), self.from) }
    }

    pub fn from_record(record: &Record) -> Option<Self> {
        Some(Self {
            from: record.link("from")?,
            r#type: record.text("type").parse().ok()?,
            to: record.link("to")?,
            uncertain: record.flag(Self::UNCERTAIN),
            set_aside: record.flag(Self::SET_ASIDE),
            note: record.text(Self::NOTE).to_owned(),
        })
    }

    pub fn to_fields(&self) -> Fields {
        let mut all = fields([
            ("from", Value::link(self.from)),
            ("type", self.r#type.key().into()),
            ("to", Value::link(self.to)),
        ]);
        let switches = [(Self::UNCERTAIN, self.uncertain), (Self::SET_ASIDE, self.set_aside)];
        all.extend(
            switches.into_iter().filter(|(_, on)| *on).map(|(key, _)| (key.to_owned(), Value::Flag(true))),
        );
        if !self.note.is_empty() {
            all.insert(Self::NOTE.to_owned(), self.note.as_str().into());
        }
        all
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_relation_is_the_same_from_either_end() {
        let (a, b) = (RecordId::fresh(), RecordId::fresh());
        for r#type in RelationType::ALL {
            let relation = Relation::new(a, r#type, b);
            assert_eq!(relation.id(), Relation::new(b, r#type.inverse(), a).id());
            assert_eq!(relation.seen_from(a), (r#type, b));
            assert_eq!(relation.seen_from(b), (r#type.inverse(), a));
        }
    }
}
