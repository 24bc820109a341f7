//! The name of a kind that a project has added.

use std::{
    collections::BTreeMap,
    sync::{Mutex, PoisonError},
};

/// Each name is kept once until the program ends, so that a [`Kind`](crate::Kind) can be copied freely.
static NAMES: Mutex<BTreeMap<&'static str, &'static Names>> = Mutex::new(BTreeMap::new());

#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Names {
    key: String,
    singular: String,
    plural: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct OwnKind(&'static Names);

impl OwnKind {
    /// The longest name that Excel gives a sheet.
    pub const MOST_LETTERS: usize = 31;

    /// A key also names an SQL view, a sheet and a file, so it has no punctuation.
    pub(crate) fn with_key(key: &str) -> Option<Self> {
        let is_sound = key.starts_with(char::is_alphabetic)
            && key.chars().count() <= Self::MOST_LETTERS
            && key.chars().all(|letter| letter.is_alphanumeric() || " _-".contains(letter));
        if !is_sound {
            return None;
        }
        let mut known = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(names) = known.get(key) {
            return Some(Self(names));
        }
        let singular = key.replace('_', " ");
        // No rule makes the plural of "pottery", or of a word in another language.
        let plural = format!("{singular} records");
        let names: &'static Names = Box::leak(Box::new(Names { key: key.to_owned(), singular, plural }));
        known.insert(&names.key, names);
        Some(Self(names))
    }

    pub(crate) fn words(self) -> (&'static str, &'static str, &'static str) {
        (&self.0.key, &self.0.singular, &self.0.plural)
    }
}
