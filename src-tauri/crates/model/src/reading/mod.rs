//! From typed words to values, and what is wrong with a stored value.

mod day;
mod number;

pub use crate::compat::*;
pub use day::read_day;
pub use number::read_number;

use crate::{Field, FieldType, Settings, Value, dating::read_dating, geometry::read_location, text::fold};

/// Why some words do not fit a field, as a sentence.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct InvalidValue(pub String);

impl InvalidValue {
    pub(crate) fn dating(text: &str, why: impl std::fmt::Display) -> Self {
        Self(format!("“{text}” is not understood as a dating: {why}."))
    }
}

/// The items of a typed list, without blanks.
pub fn split_list(text: &str) -> impl Iterator<Item = &str> {
    text.split([';', '\n']).map(str::trim).filter(|item| !item.is_empty())
}

/// `yes`, `no` or `unknown`, from the words for them in the main European languages.
pub fn read_yes_no(text: &str) -> Option<&'static str> {
    match fold(text.trim()).as_str() {
        "yes" | "y" | "true" | "1" | "ja" | "wahr" | "waar" | "oui" | "vrai" | "si" | "vero"
        | "verdadero" => Some("yes"),
        "no" | "n" | "false" | "0" | "nein" | "falsch" | "nee" | "onwaar" | "non" | "faux" | "falso" => {
            Some("no")
        }
        "unknown" | "u" | "?" | "unbekannt" | "onbekend" | "inconnu" | "ignoto" | "desconocido" => {
            Some("unknown")
        }
        _ => None,
    }
}

impl Field {
    /// Reads typed words as this field's value; blank words give none. Links need the project to
    /// resolve them, so here they never fit.
    pub fn read(&self, text: &str, settings: &Settings) -> Result<Option<Value>, InvalidValue> {
        let trimmed = text.trim();
        if trimmed.is_empty() {
            return Ok(None);
        }
        let value = match self.r#type {
            FieldType::LongText => Ok(text.into()),
            FieldType::Text | FieldType::Term => Ok(trimmed.into()),
            FieldType::Terms => {
                let terms: Vec<Value> = split_list(trimmed).map(Value::from).collect();
                return Ok((!terms.is_empty()).then_some(Value::List(terms)));
            }
            FieldType::Number => {
                read_number(trimmed, &self.unit).map(|number| Value::Number { text: trimmed.into(), number })
            }
            FieldType::YesNo => read_yes_no(trimmed)
                .map(Value::from)
                .ok_or_else(|| format!("“{trimmed}” is not yes, no or unknown.")),
            FieldType::Day => read_day(trimmed).map(|day| day.to_string().into()),
            FieldType::Dating => read_dating(trimmed, &settings.dating)
                .map(Value::from)
                .map_err(|why| InvalidValue::dating(trimmed, why).0),
            FieldType::Location => read_location(trimmed, &settings.crs)
                .map(Value::from)
                .map_err(|why| format!("“{trimmed}” is not understood as a location: {why}.")),
            FieldType::Link | FieldType::Links | FieldType::Media => {
                let kind = self.linked_kind().map_or("record", |kind| kind.singular());
                Err(format!("“{trimmed}” is not linked to any {kind}."))
            }
        };
        value.map(Some).map_err(InvalidValue)
    }

    /// Like [`Field::read`], but words that do not fit are kept as they are, for [`Field::fault`] to flag.
    pub fn read_or_keep(&self, text: &str, settings: &Settings) -> (Option<Value>, Option<InvalidValue>) {
        match self.read(text, settings) {
            Ok(value) => (value, None),
            Err(misfit) => (Some(text.trim().into()), Some(misfit)),
        }
    }

    /// What is doubtful about a stored value of this field.
    pub fn fault(&self, value: &Value, settings: &Settings) -> Option<InvalidValue> {
        value.items().iter().find_map(|item| match (self.r#type, item) {
            (FieldType::Text | FieldType::LongText | FieldType::Term | FieldType::Terms, _) => None,
            (_, Value::Location(location)) => location.doubt().map(InvalidValue),
            (_, Value::Dating(dating)) if dating.is_misread(&settings.dating) => Some(InvalidValue(format!(
                "“{}” is stored as {}, which is not what it says. Empty the field, and enter it again.",
                dating.text,
                dating.explain()
            ))),
            (_, Value::Text(text)) => match self.read(text, settings) {
                Err(misfit) => Some(misfit),
                Ok(Some(read)) if read != *item => Some(InvalidValue(format!(
                    "“{text}” was kept as plain words. Enter it again to have it read."
                ))),
                Ok(_) => None,
            },
            _ => None,
        })
    }
}
