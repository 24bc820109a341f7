//! The kinds of record.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// What a record describes. The first twelve are what people record; the rest hold relations and
/// the project's own set-up, so that history, undo and merging need no second mechanism.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Kind {
    Site,
    Context,
    Group,
    Find,
    Sample,
    Object,
    Institution,
    Heritage,
    Place,
    Period,
    Event,
    Media,
    Relation,
    Field,
    Term,
    Setting,
    Saved,
}

impl Kind {
    /// The kinds that have a form, a table and an SQL view.
    pub const RECORDED: [Kind; 12] = [
        Kind::Site,
        Kind::Context,
        Kind::Group,
        Kind::Find,
        Kind::Sample,
        Kind::Object,
        Kind::Institution,
        Kind::Heritage,
        Kind::Place,
        Kind::Period,
        Kind::Event,
        Kind::Media,
    ];
    const INTERNAL: [Kind; 5] = [Kind::Relation, Kind::Field, Kind::Term, Kind::Setting, Kind::Saved];

    /// The name in files and on the command line.
    pub fn key(self) -> &'static str {
        self.words().0
    }

    /// The word for one record, in lower case.
    pub fn singular(self) -> &'static str {
        self.words().1
    }

    /// The word for several, in lower case.
    pub fn plural(self) -> &'static str {
        self.words().2
    }

    /// "1 find", "2 finds".
    pub fn counted(self, count: usize) -> String {
        format!("{count} {}", if count == 1 { self.singular() } else { self.plural() })
    }

    pub fn is_recorded(self) -> bool {
        Self::RECORDED.contains(&self)
    }

    /// Whether each site numbers these records for itself.
    pub fn is_per_site(self) -> bool {
        matches!(self, Kind::Context | Kind::Group | Kind::Find | Kind::Sample)
    }

    fn words(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Kind::Site => ("site", "site", "sites"),
            Kind::Context => ("context", "context", "contexts"),
            Kind::Group => ("group", "group", "groups"),
            Kind::Find => ("find", "find", "finds"),
            Kind::Sample => ("sample", "sample", "samples"),
            Kind::Object => ("object", "object", "objects"),
            Kind::Institution => ("institution", "institution", "institutions"),
            Kind::Heritage => ("heritage", "heritage entry", "heritage entries"),
            Kind::Place => ("place", "place", "places"),
            Kind::Period => ("period", "period", "periods"),
            Kind::Event => ("event", "event", "events"),
            Kind::Media => ("media", "picture", "pictures"),
            Kind::Relation => ("relation", "relation", "relations"),
            Kind::Field => ("field", "field", "fields"),
            Kind::Term => ("term", "term", "terms"),
            Kind::Setting => ("setting", "project settings", "project settings"),
            Kind::Saved => ("saved", "saved item", "saved items"),
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.key())
    }
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("“{0}” is not a kind of record. The kinds are {kinds}.", kinds = Kind::RECORDED.map(Kind::key).join(", "))]
pub struct UnknownKind(pub String);

impl FromStr for Kind {
    type Err = UnknownKind;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::RECORDED
            .into_iter()
            .chain(Self::INTERNAL)
            .find(|kind| kind.key().eq_ignore_ascii_case(text) || kind.plural().eq_ignore_ascii_case(text))
            .ok_or_else(|| UnknownKind(text.to_owned()))
    }
}
