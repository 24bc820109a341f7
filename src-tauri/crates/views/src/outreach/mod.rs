//! Print for the public: playing cards, glyphs and posters. All of it goes through the
//! [`Publisher`], and a preview is the very layout that is exported.
//!
//! - `cards` makes a deck, with `families` for its fours and `photographs` for its pictures.
//! - `glyphs` and `poster` do the same for theirs.
//! - `placing` lends them the placement analyses, and runs the first on a plain file.

mod cards;
mod families;
mod glyphs;
mod photographs;
mod placing;
mod poster;

use std::collections::{BTreeSet, HashMap};

use sherd_figures::map::Place;
use sherd_model::{Field, Kind, Query, Record, RecordId, key};
use sherd_records::{
    Error, Result,
    classify::field_for,
    locate::{Located, PLACED_INDIRECTLY},
    publication::{Publisher, Tally},
    recording::require_recorded,
};
use sherd_store::Store;

use crate::common::base_map::locator;

pub use cards::*;
pub use families::Family;
pub use glyphs::*;
pub use placing::{PlaceRectangles, Placed, place_rectangles};
pub use poster::*;

/// The records of a query that may be published, and what was left out.
fn published(store: &Store, query: &Query, limit: Option<usize>) -> Result<(Vec<Record>, Tally)> {
    require_recorded(query.kind)?;
    let mut publisher = Publisher::new(store)?;
    let records = publisher.select(query, limit)?;
    if records.is_empty() {
        return Err(Error::not_found(format!("There are no {} to print.", query.kind.plural()))
            .with_details(publisher.notes())
            .with_hint("Add some, or widen the filter."));
    }
    Ok((records, publisher.tally().clone()))
}

/// The keys of the fields that a print takes from its records.
#[derive(Default)]
struct UsedFields(BTreeSet<String>);

impl UsedFields {
    /// As `field_for`, and notes the field as used.
    fn choose(
        &mut self,
        store: &Store,
        records: &[Record],
        named: &str,
        usual: &[&str],
    ) -> Result<Option<Field>> {
        self.add(field_for(store, records, named, usual)?)
    }

    /// A picture's file name is no text for the public, and may tell where it was taken.
    fn add(&mut self, field: Option<Field>) -> Result<Option<Field>> {
        if let Some(field) = field.as_ref().filter(|field| field.linked_kind() == Some(Kind::Media)) {
            return Err(Error::refused(format!(
                "“{}” holds pictures, and cannot be printed as words.",
                field.label
            )));
        }
        self.0.extend(field.iter().map(|field| field.key.clone()));
        Ok(field)
    }

    /// As [`name_of`], and notes the field that gave the name.
    fn name_of(&mut self, record: &Record, field: &str) -> String {
        self.0.insert(naming_field(record, field).to_owned());
        name_of(record, field)
    }

    fn add_places(&mut self, places: &Places) {
        self.0.extend(places.0.values().map(|found| found.field().to_owned()));
    }

    fn announcement(&self, tally: &Tally) -> Vec<String> {
        tally.announcement(|key| self.0.contains(key))
    }
}

/// Where the public may be shown some records.
struct Places(HashMap<RecordId, Located>);

impl Places {
    fn find(store: &Store, records: &[Record]) -> Result<Self> {
        let mut locator = locator(store)?;
        let located = |record: &Record| Ok(locator.locate_public(record.id)?.map(|found| (record.id, found)));
        records.iter().map(located).filter_map(Result::transpose).collect::<Result<_>>().map(Self)
    }

    fn of(&self, record: &Record) -> Option<Place> {
        self.0.get(&record.id).map(|found| found.at)
    }

    fn note(&self, records: &[Record]) -> Option<String> {
        let borrowed =
            records.iter().filter(|record| self.0.get(&record.id).is_some_and(|found| !found.is_own()));
        note_on(PLACED_INDIRECTLY, borrowed.map(|record| name_of(record, key::NAME)))
    }
}

/// A sentence that ends in some names, if there are any.
fn note_on(opening: &str, names: impl IntoIterator<Item = String>) -> Option<String> {
    sherd_model::text::note_on(opening, names, 6)
}

/// The words in a field, or else the record's name, or else its number.
fn name_of(record: &Record, field: &str) -> String {
    record.text(naming_field(record, field)).to_owned()
}

fn naming_field<'a>(record: &Record, field: &'a str) -> &'a str {
    [field, key::NAME].into_iter().find(|key| !record.text(key).is_empty()).unwrap_or(key::NUMBER)
}
