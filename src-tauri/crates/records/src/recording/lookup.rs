//! Finds records by their numbers, and fields by their names.

use sherd_model::{Field, Kind, Record, RecordId, Schema, State, text::listed};
use sherd_store::Store;

use crate::{Error, Result};

/// The live record with exactly this number, or with this id: that is how one of two records that
/// share a number is named. `site` counts only for the kinds that are numbered per site.
pub fn find_by_number(
    store: &Store,
    kind: Kind,
    site: Option<RecordId>,
    number: &str,
) -> Result<Option<Record>> {
    let number = number.trim();
    let mut found = store.numbered(kind, number, State::Live)?;
    let is_per_site = store.is_per_site(kind)?;
    found.retain(|record| !is_per_site || record.site() == site);
    if found.len() > 1 {
        return Err(Error::refused(format!("{} share the number {number}.", kind.counted(found.len())))
            .with_details(found.iter().map(|record| record.id.to_string()).collect())
            .with_hint("Give one of these ids in place of the number, or renumber one of the records."));
    }
    match (found.pop(), number.parse()) {
        (None, Ok(id)) => Ok(store.get(id)?.filter(|record| record.kind == kind && record.is_live())),
        (found, _) => Ok(found),
    }
}

/// As [`find_by_number`], for a record that must exist.
pub fn require_by_number(store: &Store, kind: Kind, site: Option<RecordId>, number: &str) -> Result<Record> {
    find_by_number(store, kind, site, number)?
        .ok_or_else(|| Error::not_found(format!("There is no {} {number}.", kind.singular())))
}

/// As [`find_by_number`], but `87` also finds `0087` and `sf1` finds `SF1`, if that is the only one like it.
pub(crate) fn find_loosely(
    store: &Store,
    kind: Kind,
    site: Option<RecordId>,
    number: &str,
) -> Result<Option<Record>> {
    if let Some(exact) = find_by_number(store, kind, site, number)? {
        return Ok(Some(exact));
    }
    let plain = |number: &str| number.trim().trim_start_matches('0').to_lowercase();
    let mut alike = store.numbered_alike(kind, number)?;
    let is_per_site = store.is_per_site(kind)?;
    alike.retain(|record| (!is_per_site || record.site() == site) && plain(record.number()) == plain(number));
    Ok(if alike.len() == 1 { alike.pop() } else { None })
}

pub fn live_record(store: &Store, id: RecordId) -> Result<Record> {
    let record = store.record(id)?;
    match record.state {
        State::Live => Ok(record),
        State::Trashed => {
            Err(Error::refused(format!("The {} is in the trash.", record.title()))
                .with_hint("Restore it first."))
        }
        State::Undone => Err(Error::not_found(format!("Adding the {} was undone.", record.title()))),
    }
}

pub fn require_field<'a>(schema: &'a Schema, kind: Kind, name: &str) -> Result<&'a Field> {
    schema.field_named(kind, name).ok_or_else(|| {
        let keys: Vec<&str> = schema.fields(kind).iter().map(|field| field.key.as_str()).collect();
        Error::not_found(format!("There is no field “{name}” on {}.", kind.plural()))
            .with_hint(format!("The fields are {}.", listed(&keys, 80)))
    })
}

/// Refuses the kinds that hold relations and the set-up, which have commands of their own.
pub fn require_recorded(kind: Kind) -> Result<()> {
    if kind.is_recorded() {
        Ok(())
    } else {
        Err(Error::usage(sherd_model::UnknownKind(kind.to_string()).to_string()))
    }
}
