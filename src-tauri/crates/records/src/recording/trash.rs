//! Moving records to the trash and back.

use std::collections::{BTreeMap, HashSet};

use serde::{Deserialize, Serialize};
use sherd_model::{
    Kind, Record, RecordId, State, Value,
    dating::read_dating,
    key,
    numbering::natural_order,
    text::{listed, same_name},
};
use sherd_store::{Edit, Store, Writer};
use ts_rs::TS;

use super::{live_record, require_recorded};
use crate::{Done, Error, Nothing, Project, RecordRef, Result, relations::relations_of};

#[derive(Debug, Clone, Deserialize, TS)]
pub struct RecordIds {
    pub ids: Vec<RecordId>,
}

/// Sentences that name the other records that link to these.
pub fn dependants(project: &mut Project, request: RecordIds) -> Result<Vec<String>> {
    linked_from(&project.store, &request.ids)
}

fn linked_from(store: &Store, ids: &[RecordId]) -> Result<Vec<String>> {
    let mut seen: HashSet<RecordId> = ids.iter().copied().collect();
    let mut by_kind: BTreeMap<Kind, Vec<String>> = BTreeMap::new();
    for id in ids {
        let links = store.backlinks(*id)?.into_iter().filter(|link| link.kind.is_recorded());
        let related = relations_of(store, *id)?
            .into_iter()
            .map(|view| (view.other.id, Kind::Context, view.other.number));
        for (other, kind, number) in links.map(|link| (link.id, link.kind, link.number)).chain(related) {
            if seen.insert(other) {
                by_kind.entry(kind).or_default().push(number);
            }
        }
    }
    for record in dated_by(store, ids)?.iter().filter(|record| seen.insert(record.id)) {
        by_kind.entry(record.kind).or_default().push(record.number().to_owned());
    }
    let sentence = |(kind, mut numbers): (Kind, Vec<String>)| {
        numbers.sort_by(|a, b| natural_order(a, b));
        format!("Linked to {}: {}.", kind.counted(numbers.len()), listed(&numbers, 20))
    };
    Ok(by_kind.into_iter().map(sentence).collect())
}

/// The records whose datings cannot be read without the periods among `ids`.
fn dated_by(store: &Store, ids: &[RecordId]) -> Result<Vec<Record>> {
    let (mut periods, mut dated) = (store.records(Kind::Period)?, Vec::new());
    periods.retain(|period| ids.contains(&period.id));
    if periods.is_empty() {
        return Ok(dated);
    }
    let schema = store.schema()?;
    let (now, mut without) = (&schema.settings.dating, schema.settings.dating.clone());
    let names: Vec<&str> =
        periods.iter().flat_map(|period| [period.number(), period.text(key::NAME)]).collect();
    without.periods.retain(|period| !names.iter().any(|name| same_name(name, &period.name)));
    let needs_them = |value: &Value| matches!(value, Value::Dating(dating) if read_dating(&dating.text, &without).is_err() && read_dating(&dating.text, now).is_ok());
    for kind in store.schema()?.kinds() {
        dated
            .extend(store.records(kind)?.into_iter().filter(|record| record.fields.values().any(needs_them)));
    }
    Ok(dated)
}

fn label(verb: &str, records: &[Record]) -> String {
    match records {
        [one] => format!("{verb} {}", one.title()),
        [first, ..] => format!("{verb} {}", first.kind.counted(records.len())),
        [] => verb.to_owned(),
    }
}

/// Moves records to the trash. Links and relations to them are kept, and work again on restoring.
pub fn delete_records(project: &mut Project, request: RecordIds) -> Result<Done> {
    project.write("Delete", |writer| {
        let records: Vec<Record> =
            request.ids.iter().map(|id| live_record(writer, *id)).collect::<Result<_>>()?;
        let notes = linked_from(writer, &request.ids)?;
        for record in &records {
            require_recorded(record.kind)?;
            refuse_occupied_site(writer, record)?;
            writer.set_state(record.id, State::Trashed)?;
        }
        writer.relabel(label("Delete", &records));
        Ok(Done { notes })
    })
}

/// A site numbers its records, so without it they could not be reached.
fn refuse_occupied_site(writer: &Writer, record: &Record) -> Result<()> {
    let held = |link: &sherd_store::Backlink| link.field == key::SITE && link.kind.is_per_site();
    if record.kind != Kind::Site || !writer.backlinks(record.id)?.iter().any(held) {
        return Ok(());
    }
    Err(Error::refused(format!("Site {} still has records.", record.number()))
        .with_details(linked_from(writer, &[record.id])?)
        .with_hint("Move them to another site, or delete them first."))
}

/// Brings records back from the trash, with their site. One whose number was reused is flagged.
pub fn restore_records(project: &mut Project, request: RecordIds) -> Result<Done> {
    project.write("Restore", |writer| {
        let records: Vec<Record> =
            request.ids.iter().map(|id| writer.record(*id)).collect::<Result<_, _>>()?;
        let mut notes = Vec::new();
        for record in &records {
            require_recorded(record.kind)?;
            let others = writer.numbered(record.kind, record.number(), State::Live)?;
            if others.iter().any(|other| other.id != record.id && other.site() == record.site()) {
                notes.push(format!("There is now a second {}. Renumber one of them.", record.title()));
            }
            for id in [record.id].into_iter().chain(record.site()) {
                writer.set_state(id, State::Live)?;
            }
        }
        writer.relabel(label("Restore", &records));
        Ok(Done { notes })
    })
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct TrashedRecord {
    pub record: RecordRef,
    pub time: String,
    pub author: String,
}

/// What is in the trash, the latest first.
pub fn trash(project: &mut Project, _: Nothing) -> Result<Vec<TrashedRecord>> {
    let store = &project.store;
    let mut all = Vec::new();
    for kind in store.schema()?.kinds() {
        for record in store.records_in_state(kind, State::Trashed)? {
            let deletion = store
                .changes_to(record.id)?
                .into_iter()
                .rfind(|change| matches!(change.edit, Edit::State { .. }));
            let action = deletion.map(|change| store.action(change.action)).transpose()?.flatten();
            let (time, author) = action.map(|action| (action.time, action.author)).unwrap_or_default();
            all.push(TrashedRecord { record: RecordRef::from(&record), time, author });
        }
    }
    all.sort_by(|a, b| b.time.cmp(&a.time));
    Ok(all)
}
