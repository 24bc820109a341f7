//! New records, and the next free number.

use serde::{Deserialize, Serialize};
use sherd_model::{Fields, Kind, Record, RecordId, State, Value, key, numbering::successor};
use sherd_store::Store;
use ts_rs::TS;

use super::{check_rules, enter_values, find_by_number, live_record, require_recorded};
use crate::{
    Error, Project, Result,
    museum::{next_accession_number, today},
};

/// The first number after `number` that no record has, or had before it went to the trash.
pub(crate) fn free_number_after(
    store: &Store,
    kind: Kind,
    site: Option<RecordId>,
    number: &str,
) -> Result<String> {
    let mut candidate = successor(number);
    loop {
        let holders = [
            store.numbered(kind, &candidate, State::Live)?,
            store.numbered(kind, &candidate, State::Trashed)?,
        ];
        if !holders.iter().flatten().any(|holder| holder.site() == site) {
            return Ok(candidate);
        }
        candidate = successor(&candidate);
    }
}

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct NewRecord {
    pub kind: Kind,
    pub site: Option<RecordId>,
    /// The next free one if there is none.
    pub number: Option<String>,
    /// A record whose values it starts with, but for those that are a record's own.
    pub like: Option<RecordId>,
    /// For an object: whether it is a part of `like`, and numbered after it.
    pub part: Option<bool>,
    /// Field names with their words.
    pub values: Option<Vec<(String, String)>>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Stored {
    pub id: RecordId,
    pub number: String,
    pub created: bool,
    pub notes: Vec<String>,
}

/// Trenches number in blocks, so it counts on from the model or the newest record, not from the highest.
pub fn next_number(project: &mut Project, request: NewRecord) -> Result<String> {
    Ok(draft(&project.store, &NewRecord { number: None, ..request })?.number().to_owned())
}

fn draft(store: &Store, request: &NewRecord) -> Result<Record> {
    let kind = request.kind;
    require_recorded(kind)?;
    store.require_kind(kind)?;
    let is_per_site = store.is_per_site(kind)?;
    let model = request.like.map(|id| live_record(store, id)).transpose()?.filter(|model| model.kind == kind);
    let site = model.as_ref().map_or(request.site, Record::site).filter(|_| is_per_site);
    let whole = model.clone().filter(|_| kind == Kind::Object && request.part == Some(true));
    let number = match (&request.number, &model) {
        (Some(number), _) => number.trim().to_owned(),
        (None, _) if whole.is_some() || (kind == Kind::Object && model.is_none()) => {
            next_accession_number(store, whole.as_ref(), &today())?
        }
        (None, Some(model)) => free_number_after(store, kind, site, model.number())?,
        (None, None) => {
            free_number_after(store, kind, site, &store.newest_number(kind, site)?.unwrap_or_default())?
        }
    };
    let schema = store.schema()?;
    let mut fields = model.map(|model| model.fields).unwrap_or_default();
    fields.retain(|key, _| schema.field(kind, key).is_some_and(|field| !field.unique));
    fields.extend(identity(&number, site));
    fields.extend(whole.map(|whole| (key::PARENT.to_owned(), Value::link(whole.id))));
    Ok(Record { id: RecordId::fresh(), kind, state: State::Live, fields })
}

/// The fields that say which record it is.
pub(super) fn identity(number: &str, site: Option<RecordId>) -> Fields {
    let site = site.map(|site| (key::SITE.to_owned(), Value::link(site)));
    [(key::NUMBER.to_owned(), number.trim().into())].into_iter().chain(site).collect()
}

pub(super) fn refuse_bare_picture(kind: Kind) -> Result<()> {
    if kind == Kind::Media { Err(Error::refused("A picture is made by adding its file.")) } else { Ok(()) }
}

/// Adds a record. If its number so far only stood for a context not yet recorded, this records it.
pub fn create_record(project: &mut Project, request: NewRecord) -> Result<Stored> {
    refuse_bare_picture(request.kind)?;
    project.write("Add a record", |writer| {
        let mut record = draft(writer, &request)?;
        let known = find_by_number(writer, record.kind, record.site(), record.number()).ok().flatten();
        record.id = known.filter(Record::is_unrecorded).map_or(record.id, |placeholder| placeholder.id);
        let notes = enter_values(writer, &mut record, &request.values.unwrap_or_default())?;
        check_rules(writer, None, &record)?;
        writer.relabel(format!("Add {}", record.title()));
        let stored = Stored { id: record.id, number: record.number().into(), created: true, notes };
        writer.put(record.id, record.kind, record.fields)?;
        Ok(stored)
    })
}
