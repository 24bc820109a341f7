//! Field definitions: the data that forms, tables, search, import and export all work from.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Fields, Kind, Record, RecordId, Value, key};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FieldType {
    #[default]
    Text,
    LongText,
    Number,
    YesNo,
    Term,
    Terms,
    Day,
    Dating,
    Link,
    Links,
    Location,
    Media,
}

impl FieldType {
    const KEYS: [(FieldType, &str); 12] = [
        (FieldType::Text, "text"),
        (FieldType::LongText, "long_text"),
        (FieldType::Number, "number"),
        (FieldType::YesNo, "yes_no"),
        (FieldType::Term, "term"),
        (FieldType::Terms, "terms"),
        (FieldType::Day, "day"),
        (FieldType::Dating, "dating"),
        (FieldType::Link, "link"),
        (FieldType::Links, "links"),
        (FieldType::Location, "location"),
        (FieldType::Media, "media"),
    ];

    pub fn key(self) -> &'static str {
        Self::KEYS.iter().find(|(known, _)| *known == self).map_or("text", |(_, key)| key)
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::KEYS.iter().find(|(_, known)| *known == key).map(|(found, _)| *found)
    }

    pub fn keys() -> [&'static str; 12] {
        Self::KEYS.map(|(_, key)| key)
    }

    pub fn is_link(self) -> bool {
        matches!(self, FieldType::Link | FieldType::Links | FieldType::Media)
    }

    pub fn is_term(self) -> bool {
        matches!(self, FieldType::Term | FieldType::Terms)
    }

    pub fn is_list(self) -> bool {
        matches!(self, FieldType::Terms | FieldType::Links | FieldType::Media)
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct Field {
    /// The name in files, SQL views and scripts. Renaming a field changes only its label.
    pub key: String,
    pub label: String,
    pub r#type: FieldType,
    /// The heading that it stands under on the form.
    pub section: String,
    /// What to write here.
    pub prompt: String,
    /// For a number.
    pub unit: String,
    /// For terms: the name of their list.
    pub list: String,
    /// For links: the kind that they lead to.
    pub target: Option<Kind>,
    /// The record types that the form offers it for; all of them if empty.
    pub only_for: Vec<String>,
    pub required: bool,
    pub hidden: bool,
    pub in_table: bool,
    /// Whether "new like this one" leaves it empty.
    pub unique: bool,
    /// Whether catalogues, cards, posters and public exports leave it out.
    pub private: bool,
    pub position: f64,
    pub built_in: bool,
}

impl Field {
    /// A field of the user's own, at the end of the form.
    pub fn custom(key: &str, label: &str, r#type: FieldType, position: f64) -> Self {
        Self {
            key: key.into(),
            label: label.into(),
            r#type,
            section: "More".into(),
            position,
            ..Self::default()
        }
    }

    pub fn record_id(kind: Kind, key: &str) -> RecordId {
        RecordId::derived(&["field", kind.key(), key])
    }

    /// Whether the code depends on this field's type, so that users cannot change it.
    pub fn is_structural(&self) -> bool {
        use key::*;
        self.built_in
            && [
                NUMBER,
                DATING,
                LOCATION,
                SITE,
                CONTEXT,
                GROUP,
                PARENT,
                MEDIA,
                FILE,
                UNRECORDED,
                NOT_FOR_PUBLICATION,
                HIDE_FINDSPOT,
                "find",
                "on",
                "objects",
                "containers",
                "to",
                "loan",
                "due",
            ]
            .contains(&self.key.as_str())
    }

    /// The kind that its links lead to.
    pub fn linked_kind(&self) -> Option<Kind> {
        match self.r#type {
            FieldType::Media => Some(Kind::Media),
            FieldType::Link | FieldType::Links => self.target,
            _ => None,
        }
    }

    /// Whether it is a link that is named as the kind that it leads to. On a project's own kind, that is an owner.
    pub fn leads_to_owner(&self) -> bool {
        self.r#type == FieldType::Link
            && self.target.is_some_and(|owner| owner != Kind::Media && owner.is_called(&self.key))
    }

    /// The record that defines this field. For a built-in field it holds only what differs from
    /// `original`, so that the rest follows later releases.
    pub fn to_fields(&self, kind: Kind, original: Option<&Field>) -> Fields {
        let unchanged = original.map(Field::properties).unwrap_or_default();
        let mut stored = self.properties();
        stored.retain(|name, value| unchanged.get(name) != Some(value));
        stored.insert("kind".into(), kind.key().into());
        stored.insert(key::NUMBER.into(), self.key.as_str().into());
        stored
    }

    /// Takes over whatever the record states.
    pub(crate) fn apply(&mut self, record: &Record) {
        for (name, value) in &record.fields {
            let words = || value.words().unwrap_or_default().to_owned();
            match (name.as_str(), value) {
                ("label", _) => self.label = words(),
                ("type", _) => self.r#type = FieldType::from_key(&words()).unwrap_or_default(),
                ("section", _) => self.section = words(),
                ("prompt", _) => self.prompt = words(),
                ("unit", _) => self.unit = words(),
                ("list", _) => self.list = words(),
                ("target", _) => self.target = Kind::from_key(&words()),
                ("only_for", Value::List(types)) => {
                    self.only_for = types.iter().filter_map(Value::words).map(str::to_owned).collect();
                }
                ("required", Value::Flag(on)) => self.required = *on,
                ("hidden", Value::Flag(on)) => self.hidden = *on,
                ("in_table", Value::Flag(on)) => self.in_table = *on,
                ("unique", Value::Flag(on)) => self.unique = *on,
                ("private", Value::Flag(on)) => self.private = *on,
                ("position", Value::Number { number, .. }) => self.position = *number,
                _ => {}
            }
        }
    }

    fn properties(&self) -> Fields {
        crate::fields([
            ("label", self.label.as_str().into()),
            ("type", self.r#type.key().into()),
            ("section", self.section.as_str().into()),
            ("prompt", self.prompt.as_str().into()),
            ("unit", self.unit.as_str().into()),
            ("list", self.list.as_str().into()),
            ("target", self.target.map(Kind::key).unwrap_or_default().into()),
            ("only_for", Value::List(self.only_for.iter().map(|name| name.as_str().into()).collect())),
            ("required", Value::Flag(self.required)),
            ("hidden", Value::Flag(self.hidden)),
            ("in_table", Value::Flag(self.in_table)),
            ("unique", Value::Flag(self.unique)),
            ("private", Value::Flag(self.private)),
            ("position", Value::number(self.position)),
        ])
    }
}
