//! The one record type.

use std::collections::BTreeMap;

use crate::{Kind, RecordId, Value, dating::Dating, geometry::Location};

/// A record's values by field key. An empty field has no entry.
pub type Fields = BTreeMap<String, Value>;

/// Keys of the fields that the code relies on.
pub mod key {
    pub const NUMBER: &str = "number";
    pub const NAME: &str = "name";
    pub const TYPE: &str = "type";
    pub const DESCRIPTION: &str = "description";
    pub const DATING: &str = "dating";
    pub const LOCATION: &str = "location";
    pub const SITE: &str = "site";
    pub const CONTEXT: &str = "context";
    pub const GROUP: &str = "group";
    pub const PARENT: &str = "parent";
    pub const MEDIA: &str = "media";
    /// On a picture: the hash of its content.
    pub const FILE: &str = "file";
    /// `yes` on a record that exists only because another one names it.
    pub const UNRECORDED: &str = "unrecorded";
    pub const NOT_FOR_PUBLICATION: &str = "not_for_publication";
    pub const HIDE_FINDSPOT: &str = "hide_findspot";
    /// On a find or a sample: `residual` if it is older than its context, or `intrusive` if it got in later.
    pub const RESIDUALITY: &str = "residuality";
    /// On a find or a sample: `yes` if it is of the time when its context formed, as a grave good is.
    pub const DATES_DEPOSIT: &str = "dates_deposit";
}

/// Whether a record is in use. Nothing is ever removed from a project.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum State {
    Live,
    Trashed,
    /// Its creation was undone: it shows nowhere but in the history.
    Undone,
}

impl State {
    pub fn key(self) -> &'static str {
        match self {
            State::Live => "live",
            State::Trashed => "trashed",
            State::Undone => "undone",
        }
    }

    pub fn from_key(key: &str) -> Option<Self> {
        [State::Live, State::Trashed, State::Undone].into_iter().find(|state| state.key() == key)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Record {
    pub id: RecordId,
    pub kind: Kind,
    pub state: State,
    pub fields: Fields,
}

impl Record {
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.fields.get(key)
    }

    /// The words in a field; empty if it has none.
    pub fn text(&self, key: &str) -> &str {
        self.get(key).and_then(Value::words).unwrap_or_default()
    }

    pub fn flag(&self, key: &str) -> bool {
        self.get(key) == Some(&Value::Flag(true))
    }

    pub fn link(&self, key: &str) -> Option<RecordId> {
        self.links(key).next()
    }

    pub fn links(&self, key: &str) -> impl Iterator<Item = RecordId> + use<'_> {
        self.get(key).into_iter().flat_map(Value::links)
    }

    pub fn number(&self) -> &str {
        self.text(key::NUMBER)
    }

    /// The site that numbers this record.
    pub fn site(&self) -> Option<RecordId> {
        self.kind.is_per_site().then(|| self.link(key::SITE)).flatten()
    }

    /// Whether its number holds only within its site, or among the records of its kind that lack one.
    pub fn is_numbered_by_site(&self) -> bool {
        if self.kind.is_own() { self.site().is_some() } else { self.kind.is_per_site() }
    }

    pub fn dating(&self) -> Option<&Dating> {
        match self.get(key::DATING) {
            Some(Value::Dating(dating)) => Some(dating),
            _ => None,
        }
    }

    pub fn location(&self) -> Option<&Location> {
        match self.get(key::LOCATION) {
            Some(Value::Location(location)) => Some(location),
            _ => None,
        }
    }

    pub fn is_live(&self) -> bool {
        self.state == State::Live
    }

    pub fn is_unrecorded(&self) -> bool {
        self.text(key::UNRECORDED) == "yes"
    }

    /// "context 1001", for messages.
    pub fn title(&self) -> String {
        format!("{} {}", self.kind.singular(), self.number()).trim_end().to_owned()
    }
}

/// Builds [`Fields`] from pairs.
pub fn fields<const N: usize>(pairs: [(&str, Value); N]) -> Fields {
    pairs.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}
