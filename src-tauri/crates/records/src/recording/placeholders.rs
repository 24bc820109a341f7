//! Contexts that exist only because another record names them.

use sherd_model::{Kind, Record, RecordId, State, fields, key};
use sherd_store::{Store, Writer};

use super::lookup::{find_by_number, find_loosely};
use crate::{Error, Result};

/// The context with this number; if there is none, a new one that is marked as not yet recorded.
pub fn context_or_placeholder(
    writer: &mut Writer,
    site: Option<RecordId>,
    number: &str,
    notes: &mut Vec<String>,
) -> Result<Record> {
    let number = number.trim();
    if let Some(found) = find_loosely(writer, Kind::Context, site, number)? {
        return Ok(found);
    }
    if number.is_empty() {
        return Err(Error::refused("A context needs a number."));
    }
    let mut placeholder = fields([(key::NUMBER, number.into()), (key::UNRECORDED, "yes".into())]);
    placeholder.extend(site.map(|site| (key::SITE.to_owned(), sherd_model::Value::link(site))));
    let id = writer.create(Kind::Context, placeholder)?;
    notes.push(format!("Context {number} was added as not yet recorded."));
    Ok(writer.record(id)?)
}

/// Whether a record is a placeholder that holds nothing, and that no live record or relation names.
pub(crate) fn is_left_over(store: &Store, record: &Record) -> Result<bool> {
    let is_bare = |field: &String| [key::NUMBER, key::SITE, key::UNRECORDED].contains(&field.as_str());
    Ok(record.kind == Kind::Context
        && record.is_live()
        && record.is_unrecorded()
        && record.fields.keys().all(is_bare)
        && store.backlinks(record.id)?.is_empty())
}

/// Moves to the trash those of `ids` that are left over, now that a link or a relation to them has gone.
pub(crate) fn remove_left_over(
    writer: &mut Writer,
    ids: impl IntoIterator<Item = RecordId>,
    notes: &mut Vec<String>,
) -> Result<()> {
    for id in ids {
        let Some(record) = writer.get(id)? else { continue };
        if is_left_over(writer, &record)? {
            writer.set_state(id, State::Trashed)?;
            notes.push(format!("Context {} had no record of its own, so it went too.", record.number()));
        }
    }
    Ok(())
}

/// The record that an earlier link to `id` means today. A placeholder that has gone since comes back, unless its
/// number is in use again.
pub(crate) fn bring_back(writer: &mut Writer, id: RecordId) -> Result<RecordId> {
    let is_gone = |record: &Record| {
        record.kind == Kind::Context && record.state == State::Trashed && record.is_unrecorded()
    };
    let Some(gone) = writer.get(id)?.filter(is_gone) else { return Ok(id) };
    if let Some(successor) = find_by_number(writer, Kind::Context, gone.site(), gone.number())? {
        return Ok(successor.id);
    }
    writer.set_state(id, State::Live)?;
    Ok(id)
}
