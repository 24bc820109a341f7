//! The kinds of record.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use ts_rs::TS;

use crate::own_kind::OwnKind;

/// What a record describes. The first twelve are what people record; the rest hold relations and
/// the project's own set-up, so that history, undo and merging need no second mechanism. Any other
/// name is that of a kind which the project has added.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, TS)]
#[ts(
    type = r#""site" | "context" | "group" | "find" | "sample" | "object" | "institution" | "heritage" | "place"
  | "period" | "event" | "media" | "relation" | "field" | "term" | "setting" | "saved" | (string & {})"#
)]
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
    Own(#[ts(type = "string")] OwnKind),
}

impl Kind {
    /// The built-in kinds that have a form, a table and an SQL view. [`Schema::kinds`](crate::Schema::kinds) has a
    /// project's own too.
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

    /// The kind that a project would have if it added one of this name, or `None` if no kind can be called so.
    pub fn own(name: &str) -> Option<Self> {
        let key = name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
        key.parse::<Self>().is_err().then(|| OwnKind::with_key(&key)).flatten().map(Self::Own)
    }

    /// Reads a key as it is stored. Only a project's schema can say whether it has that kind.
    pub fn from_key(key: &str) -> Option<Self> {
        key.parse().ok().or_else(|| Self::own(key)).filter(|kind: &Self| kind.key() == key)
    }

    pub fn is_own(self) -> bool {
        matches!(self, Kind::Own(_))
    }

    /// Whether a person means this kind by these words.
    pub fn is_called(self, words: &str) -> bool {
        let plain = |words: &str| words.trim().to_lowercase().replace(['_', '-'], " ");
        let (words, key) = (plain(words), plain(self.key()));
        words == key || words == plain(self.plural()) || (self.is_own() && words == format!("{key}s"))
    }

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
        !Self::INTERNAL.contains(&self)
    }

    /// Whether each site numbers these records for itself. Of a project's own kind it says only that this may be
    /// so: [`Schema::is_per_site`](crate::Schema::is_per_site) knows.
    pub fn is_per_site(self) -> bool {
        matches!(self, Kind::Context | Kind::Group | Kind::Find | Kind::Sample | Kind::Own(_))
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
            Kind::Own(own) => own.words(),
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.key())
    }
}

impl Serialize for Kind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.key())
    }
}

impl<'de> Deserialize<'de> for Kind {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let key = String::deserialize(deserializer)?;
        Self::from_key(&key)
            .ok_or_else(|| D::Error::custom(UnknownKind(key).to_string().trim_end_matches('.')))
    }
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("“{0}” is not a kind of record. The kinds are {kinds}.", kinds = Kind::RECORDED.map(Kind::key).join(", "))]
pub struct UnknownKind(pub String);

impl UnknownKind {
    /// The message for a project, which names its own kinds too.
    pub fn among(&self, kinds: &[Kind]) -> String {
        let own: Vec<&str> = kinds.iter().filter(|kind| kind.is_own()).map(|kind| kind.key()).collect();
        if own.is_empty() {
            self.to_string()
        } else {
            format!("{self} This project adds {}.", own.join(", "))
        }
    }
}

/// Reads the name of a built-in kind.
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
