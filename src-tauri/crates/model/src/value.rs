//! What a field holds.

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::Value as Json;

use crate::{RecordId, dating::Dating, geometry::Location};

/// Separates the items of a list wherever one is typed or shown as text.
pub const LIST_SEPARATOR: &str = "; ";

/// A field's value, as it is stored in the project file. Each keeps the words that were typed, so
/// any field can hold plain [`Value::Text`]: that is how a value that does not fit is kept.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged, try_from = "Json")]
#[non_exhaustive]
pub enum Value {
    /// Text, a term, a day as `2026-07-15`, or `yes`, `no` or `unknown`.
    Text(String),
    /// `number` is in the field's unit, whatever unit `text` names.
    Number {
        text: String,
        number: f64,
    },
    Link {
        link: RecordId,
    },
    Dating(Box<Dating>),
    Location(Box<Location>),
    List(Vec<Value>),
    /// A switch on an internal record.
    Flag(bool),
    /// Structured content of an internal record.
    Data {
        json: Json,
    },
}

impl Value {
    pub fn link(link: RecordId) -> Self {
        Value::Link { link }
    }

    pub fn number(number: f64) -> Self {
        Value::Number { text: number.to_string(), number }
    }

    /// Holds any serialisable content; [`Value::content`] gives it back.
    pub fn data(content: &impl Serialize) -> Self {
        Value::Data { json: serde_json::to_value(content).unwrap_or_default() }
    }

    pub fn content<T: DeserializeOwned>(&self) -> Option<T> {
        match self {
            Value::Data { json } => T::deserialize(json).ok(),
            _ => None,
        }
    }

    /// The items of a list; any other value is its own only item.
    pub fn items(&self) -> &[Value] {
        match self {
            Value::List(items) => items,
            single => std::slice::from_ref(single),
        }
    }

    /// The records that this value links to.
    pub fn links(&self) -> impl Iterator<Item = RecordId> + '_ {
        self.items().iter().filter_map(|item| match item {
            Value::Link { link } => Some(*link),
            _ => None,
        })
    }

    /// The words that were typed, for a single value that has them.
    pub fn words(&self) -> Option<&str> {
        match self {
            Value::Text(text) | Value::Number { text, .. } => Some(text),
            Value::Dating(dating) => Some(&dating.text),
            Value::Location(location) => Some(&location.text),
            _ => None,
        }
    }

    /// The value as a person would type it. `number_of` names a linked record.
    pub fn to_text(&self, number_of: &mut impl FnMut(RecordId) -> String) -> String {
        match self {
            Value::Link { link } => number_of(*link),
            Value::List(items) => {
                items.iter().map(|item| item.to_text(number_of)).collect::<Vec<_>>().join(LIST_SEPARATOR)
            }
            Value::Flag(flag) => if *flag { "yes" } else { "no" }.to_owned(),
            Value::Data { json } => json.to_string(),
            worded => worded.words().unwrap_or_default().to_owned(),
        }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Value::Text(text.to_owned())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Value::Text(text)
    }
}

impl From<Dating> for Value {
    fn from(dating: Dating) -> Self {
        Value::Dating(Box::new(dating))
    }
}

impl From<Location> for Value {
    fn from(location: Location) -> Self {
        Value::Location(Box::new(location))
    }
}

/// An object's keys say which variant it is; trying each in turn would be slower and laxer.
impl TryFrom<Json> for Value {
    type Error = serde_json::Error;

    fn try_from(json: Json) -> Result<Self, Self::Error> {
        let take = |mut json: Json, key: &str| json.get_mut(key).map(Json::take).unwrap_or_default();
        Ok(match json {
            Json::String(text) => Value::Text(text),
            Json::Bool(flag) => Value::Flag(flag),
            Json::Array(items) => {
                Value::List(items.into_iter().map(Value::try_from).collect::<Result<_, _>>()?)
            }
            json if json.get("link").is_some() => Value::link(serde_json::from_value(take(json, "link"))?),
            json if json.get("json").is_some() => Value::Data { json: take(json, "json") },
            json if json.get("number").is_some() => Value::Number {
                number: f64::deserialize(&json["number"])?,
                text: serde_json::from_value(take(json, "text"))?,
            },
            json if json.get("geometry").is_some() => Value::Location(serde_json::from_value(json)?),
            json => Value::Dating(serde_json::from_value(json)?),
        })
    }
}
