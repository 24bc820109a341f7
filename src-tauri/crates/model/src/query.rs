//! Which records are wanted, and in what order.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Field, FieldType, InvalidValue, Kind, RecordId, Schema, TermList, Value,
    dating::read_dating,
    numbering::sort_key,
    reading::{read_day, read_number, read_yes_no},
    text::fold,
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
pub struct Query {
    pub kind: Kind,
    /// Narrows the kinds that are numbered per site, and leaves the others whole.
    #[serde(default)]
    pub site: Option<RecordId>,
    /// Every word must begin a word of the record, or be the number of a record that it links to.
    #[serde(default)]
    pub search: String,
    /// All of them must hold.
    #[serde(default)]
    pub conditions: Vec<Condition>,
    /// Natural order of numbers if there is none.
    #[serde(default)]
    pub sort: Option<Sort>,
}

impl Query {
    pub fn all(kind: Kind) -> Self {
        Self { kind, site: None, search: String::new(), conditions: Vec::new(), sort: None }
    }

    /// Narrows it to the records in which a field is filled.
    pub fn having(mut self, field: &str) -> Self {
        self.conditions.push(Condition { field: field.into(), test: Test::Filled, value: String::new() });
        self
    }

    pub fn in_site(kind: Kind, site: Option<RecordId>) -> Self {
        Self { site, ..Self::all(kind) }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Sort {
    pub field: String,
    pub descending: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Condition {
    pub field: String,
    pub test: Test,
    #[serde(default)]
    pub value: String,
}

/// Text is compared without case or accents. A list passes if any of its items does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Test {
    Is,
    IsNot,
    Contains,
    /// A term or any narrower one; a dating that overlaps the given one.
    Within,
    AtLeast,
    AtMost,
    Empty,
    Filled,
}

/// A condition with its value read once, to be tried on many records.
pub struct Matcher<'a> {
    test: Test,
    wanted: Wanted,
    folded: String,
    list: Option<&'a TermList>,
}

enum Wanted {
    Words,
    Number(f64),
    Years(i64, i64),
}

impl<'a> Matcher<'a> {
    pub fn new(condition: &Condition, field: &Field, schema: &'a Schema) -> Result<Self, InvalidValue> {
        let text = condition.value.trim();
        let test = match condition.test {
            Test::Is if text.is_empty() => Test::Empty,
            Test::IsNot if text.is_empty() => Test::Filled,
            test => test,
        };
        let by_size = matches!(test, Test::AtLeast | Test::AtMost | Test::Within);
        let (mut wanted, mut words) = (Wanted::Words, text.to_owned());
        match field.r#type {
            FieldType::Number => match read_number(text, &field.unit) {
                Ok(number) => wanted = Wanted::Number(number),
                Err(why) if by_size => return Err(InvalidValue(why)),
                Err(_) => {}
            },
            FieldType::Dating if by_size => {
                let dating = read_dating(text, &schema.settings.dating)
                    .map_err(|why| InvalidValue::dating(text, why))?;
                wanted =
                    Wanted::Years(dating.earliest.unwrap_or(i64::MIN), dating.latest.unwrap_or(i64::MAX));
            }
            FieldType::Day => match read_day(text) {
                Ok(day) => words = day.to_string(),
                Err(why) if by_size => return Err(InvalidValue(why)),
                Err(_) => {}
            },
            FieldType::YesNo => words = read_yes_no(text).unwrap_or(text).to_owned(),
            _ => {}
        }
        let list = field.r#type.is_term().then(|| schema.list(&field.list)).flatten();
        Ok(Self { test, wanted, folded: fold(&words), list })
    }

    pub fn matches(&self, value: Option<&Value>, number_of: &mut impl FnMut(RecordId) -> String) -> bool {
        let items = value.map_or(&[][..], Value::items);
        match self.test {
            Test::Empty => items.is_empty(),
            Test::Filled => !items.is_empty(),
            Test::IsNot => !items.iter().any(|item| self.passes(Test::Is, item, number_of)),
            test => items.iter().any(|item| self.passes(test, item, number_of)),
        }
    }

    fn passes(&self, test: Test, item: &Value, number_of: &mut impl FnMut(RecordId) -> String) -> bool {
        match (test, &self.wanted, item) {
            (Test::Is | Test::Within, Wanted::Number(wanted), Value::Number { number, .. }) => {
                number == wanted
            }
            (Test::AtLeast, Wanted::Number(wanted), Value::Number { number, .. }) => number >= wanted,
            (Test::AtMost, Wanted::Number(wanted), Value::Number { number, .. }) => number <= wanted,
            (_, Wanted::Years(from, to), Value::Dating(dating)) => {
                let (earliest, latest) =
                    (dating.earliest.unwrap_or(i64::MIN), dating.latest.unwrap_or(i64::MAX));
                match test {
                    Test::AtLeast => earliest >= *from,
                    Test::AtMost => latest <= *to,
                    _ => earliest <= *to && latest >= *from,
                }
            }
            (Test::AtLeast | Test::AtMost | Test::Within, Wanted::Number(_) | Wanted::Years(..), _) => false,
            _ => self.passes_as_words(test, &item.to_text(number_of)),
        }
    }

    fn passes_as_words(&self, test: Test, words: &str) -> bool {
        match (test, self.list) {
            (Test::Contains, _) => fold(words).contains(&self.folded),
            (Test::AtLeast, _) => sort_key(words) >= sort_key(&self.folded),
            (Test::AtMost, _) => sort_key(words) <= sort_key(&self.folded),
            (Test::Within, Some(list)) => list.lineage(words).any(|label| fold(label) == self.folded),
            _ => fold(words) == self.folded,
        }
    }
}

/// Bytes that order the values of one field: numbers by size, datings by their years, and words
/// naturally. Words that did not fit the field come after the rest.
pub fn value_order(value: &Value, number_of: &mut impl FnMut(RecordId) -> String) -> Vec<u8> {
    let ordered = |whole: i64| (whole.cast_unsigned() ^ (1 << 63)).to_be_bytes();
    match value {
        Value::Number { number, .. } => {
            let bits = number.to_bits();
            [&[0][..], &(if number.is_sign_negative() { !bits } else { bits | 1 << 63 }).to_be_bytes()]
                .concat()
        }
        Value::Dating(dating) => {
            let earliest = dating.earliest.or(dating.latest).unwrap_or_default();
            [&[0][..], &ordered(earliest), &ordered(dating.latest.unwrap_or(i64::MAX))].concat()
        }
        other => [vec![1], sort_key(&other.to_text(number_of))].concat(),
    }
}
