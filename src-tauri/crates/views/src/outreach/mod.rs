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

use std::collections::HashMap;

use sherd_figures::map::Place;
use sherd_model::{Query, Record, RecordId, key};
use sherd_records::{
    Error, Result,
    locate::{Located, PLACED_INDIRECTLY},
    publication::Publisher,
    recording::require_recorded,
};
use sherd_store::Store;

use crate::common::base_map::locator;

pub use cards::*;
pub use families::Family;
pub use glyphs::*;
pub use placing::{PlaceRectangles, Placed, place_rectangles};
pub use poster::*;

/// The records of a query that may be published, and sentences on what was left out.
fn published(store: &Store, query: &Query, limit: Option<usize>) -> Result<(Vec<Record>, Vec<String>)> {
    require_recorded(query.kind)?;
    let mut publisher = Publisher::new(store)?;
    let mut records = Vec::new();
    for row in store.select(query)?.iter() {
        if limit.is_some_and(|limit| records.len() >= limit) {
            break;
        }
        records.extend(publisher.publish(store.record_at(*row)?)?);
    }
    if records.is_empty() {
        return Err(Error::not_found(format!("There are no {} to print.", query.kind.plural()))
            .with_details(publisher.notes())
            .with_hint("Add some, or widen the filter."));
    }
    Ok((records, publisher.notes()))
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
    [record.text(field), record.text(key::NAME), record.number()]
        .into_iter()
        .find(|name| !name.is_empty())
        .unwrap_or_default()
        .to_owned()
}
