//! The museum part of a record's form: its current location, its origin and its events.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use sherd_model::{Kind, Record, RecordId, key};
use sherd_store::Store;
use ts_rs::TS;

use super::{
    CurrentLocation, Ledger, Procedure, ProvenanceStep, STORE_LOCATION, day_or_today, field,
    inventory::outcome_for, ledger::Event, provenance,
};
use crate::{Project, RecordRef, Result};

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct OnDay {
    pub id: RecordId,
    /// Today if there is none.
    pub day: Option<String>,
}

#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct CollectionSummary {
    /// For an object or a store location.
    pub whereabouts: Option<CurrentLocation>,
    /// For an object: its find, context, groups up to the phase, and site, as they are today.
    pub origin: Vec<RecordRef>,
    pub provenance: Vec<ProvenanceStep>,
    /// The newest first.
    pub events: Vec<EventLine>,
    /// For a find, a context or a group: the objects that came from it.
    pub objects: Vec<RecordRef>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct EventLine {
    pub event: RecordRef,
    pub day: String,
    pub r#type: String,
    /// Where to, with whom, by whom and why.
    pub detail: String,
}

/// What the museum's events say of one record on a day.
pub fn collection_summary(project: &mut Project, request: OnDay) -> Result<CollectionSummary> {
    let (store, day) = (&project.store, day_or_today(request.day.as_deref())?);
    store.snapshot(|| summarise(store, &store.record(request.id)?, &day))
}

pub fn summarise(store: &Store, record: &Record, day: &str) -> Result<CollectionSummary> {
    let schema = store.schema()?;
    if record.kind != Kind::Object
        && !(record.kind == Kind::Place && schema.is_of_type(record, STORE_LOCATION))
    {
        return Ok(CollectionSummary {
            objects: objects_from(store, record)?,
            ..CollectionSummary::default()
        });
    }
    let mut ledger = Ledger::new(store)?;
    let mut events = ledger.events_of(record.id)?;
    events.extend(ledger.events_naming(record.id, &[field::MISSING, field::MISPLACED, field::FOUND])?);
    events.sort_by(|a, b| a.order().cmp(&b.order()));
    events.dedup_by_key(|event| event.record.id);
    Ok(CollectionSummary {
        whereabouts: Some(ledger.whereabouts(record, day)?),
        origin: origin(store, record)?.iter().map(RecordRef::from).collect(),
        provenance: provenance::chain(record.text("provenance"), &schema.settings.dating),
        events: events
            .iter()
            .rev()
            .map(|event| line(store, &ledger, event, record.id))
            .collect::<Result<_>>()?,
        objects: Vec::new(),
    })
}

fn line(store: &Store, ledger: &Ledger, event: &Event, about: RecordId) -> Result<EventLine> {
    let record = &event.record;
    let to = record.link(field::TO).map(|id| store.record(id)).transpose()?;
    let prefixed = |prefix: &str, text: &str| (!text.is_empty()).then(|| format!("{prefix}{text}"));
    let is_inventory = event.is(Procedure::Inventory) || event.links(field::MISSING).any(|id| id == about);
    let parts = [
        is_inventory.then(|| outcome_for(store, record, about)).transpose()?,
        (!is_inventory && !event.names(about)).then(|| "with its whole".to_owned()),
        to.and_then(|place| prefixed("to ", super::ledger::place_name(&place))),
        ledger.party(record)?,
        prefixed("", record.text(field::CONDITION)),
        prefixed("due ", record.text(field::DUE)),
        prefixed("", record.text("reason")),
        prefixed("by ", record.text("by")),
    ];
    let detail = parts.into_iter().flatten().collect::<Vec<_>>().join(" · ");
    Ok(EventLine {
        event: record.into(),
        day: event.day.clone(),
        r#type: record.text(key::TYPE).into(),
        detail,
    })
}

/// Read through the find, so that a correction in the trench's records shows in the museum's.
pub(crate) fn origin(store: &Store, object: &Record) -> Result<Vec<Record>> {
    let mut chain: Vec<Record> = Vec::new();
    let mut next = object.link(field::FIND);
    while let Some(id) = next.filter(|id| chain.iter().all(|seen| seen.id != *id)) {
        let record = store.record(id)?;
        next = record.link(match record.kind {
            Kind::Find => key::CONTEXT,
            Kind::Context => key::GROUP,
            _ => key::PARENT,
        });
        chain.push(record);
    }
    let site = chain.first().and_then(Record::site).filter(|_| object.kind == Kind::Object);
    chain.extend(site.map(|id| store.record(id)).transpose()?);
    Ok(chain)
}

fn objects_from(store: &Store, source: &Record) -> Result<Vec<RecordRef>> {
    let (mut objects, mut seen) = (Vec::new(), HashSet::new());
    let mut pending = vec![(source.id, source.kind)];
    while let Some((id, kind)) =
        pending.pop().filter(|_| store.count(Kind::Object).is_ok_and(|count| count > 0))
    {
        let below: &[(Kind, &str)] = match kind {
            _ if !seen.insert(id) => &[],
            Kind::Group => &[(Kind::Group, key::PARENT), (Kind::Context, key::GROUP)],
            Kind::Context => &[(Kind::Find, key::CONTEXT)],
            Kind::Find => &[(Kind::Object, field::FIND)],
            Kind::Object if id != source.id => {
                objects.push(RecordRef::from(&store.record(id)?));
                &[]
            }
            _ => &[],
        };
        for (kind, key) in below {
            pending.extend(store.backlinks_from(id, *kind, &[key])?.into_iter().map(|id| (id, *kind)));
        }
    }
    objects.sort_by(|a, b| sherd_model::numbering::natural_order(&a.number, &b.number));
    Ok(objects)
}
