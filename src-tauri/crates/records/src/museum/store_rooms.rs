//! The tree of store locations, what is in them, and taking an inventory.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};
use sherd_model::{Kind, Record, RecordId, Value, key, numbering::natural_order};
use sherd_store::Store;
use ts_rs::TS;

use super::{
    Ledger, OnDay, Procedure, RecordEvent, STORE_LOCATION, add_event, day_or_today, field,
    ledger::place_name, links, today,
};
use crate::{
    Project, RecordRef, Result,
    recording::{find_loosely, id_in_code, live_record},
};

#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct AsOf {
    /// Today if there is none.
    pub day: Option<String>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct StoreLocation {
    pub place: RecordRef,
    pub depth: usize,
}

/// The store locations as they stood on a day, each after the one that it was in.
pub fn store_tree(project: &mut Project, request: AsOf) -> Result<Vec<StoreLocation>> {
    let (store, day) = (&project.store, day_or_today(request.day.as_deref())?);
    let (schema, mut ledger) = (store.schema()?, Ledger::new(store)?);
    let mut places = store.records(Kind::Place)?;
    let mut wanted = HashSet::new();
    for place in &places {
        if schema.is_of_type(place, STORE_LOCATION)
            || !ledger.events_naming(place.id, &[field::TO, field::CONTAINERS])?.is_empty()
        {
            wanted.insert(place.id);
            // A building lies in a town, which is no part of the store; a place with no type may be.
            wanted.extend(
                ledger
                    .holders(place, &day)?
                    .iter()
                    .take_while(|outer| outer.text(key::TYPE).is_empty())
                    .map(|outer| outer.id),
            );
        }
    }
    places.retain(|place| wanted.contains(&place.id));
    let rank: HashMap<RecordId, usize> =
        places.iter().enumerate().map(|(at, place)| (place.id, at)).collect();
    let mut paths = Vec::new();
    for (at, place) in places.iter().enumerate() {
        let outer = ledger
            .holders(place, &day)?
            .iter()
            .map_while(|outer| rank.get(&outer.id).copied())
            .collect::<Vec<_>>();
        paths.push((outer.into_iter().rev().chain([at]).collect::<Vec<_>>(), place));
    }
    paths.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(paths
        .into_iter()
        .map(|(path, place)| StoreLocation { place: place.into(), depth: path.len() - 1 })
        .collect())
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Held {
    pub object: RecordRef,
    /// The place that it is directly in.
    pub place: RecordRef,
    /// Why it is not there, if it belongs there but is on loan or has gone out.
    pub away: Option<String>,
}

/// The objects in a place on a day, at any depth.
pub fn contents(project: &mut Project, request: OnDay) -> Result<Vec<Held>> {
    let store = &project.store;
    store.snapshot(|| held_in(store, request.id, &day_or_today(request.day.as_deref())?))
}

pub fn held_in(store: &Store, place: RecordId, day: &str) -> Result<Vec<Held>> {
    let (mut ledger, mut held) = (Ledger::new(store)?, Vec::new());
    let (mut pending, mut seen) = (vec![store.record(place)?], HashSet::from([place]));
    while let Some(place) = pending.pop() {
        let arrivals = ledger.events_naming(place.id, &[field::TO])?;
        let arrived = arrivals
            .iter()
            .flat_map(|event| event.links(field::OBJECTS).chain(event.links(field::CONTAINERS)));
        for id in arrived.chain(store.backlinks_from(place.id, Kind::Place, &[key::PARENT])?) {
            let thing = store.record(id)?;
            if !thing.is_live() || ledger.holder(&thing, day)? != Some(place.id) || !seen.insert(id) {
                continue;
            }
            if thing.kind == Kind::Place {
                pending.push(thing);
            } else {
                let away =
                    ledger.custody(id, day)?.away.map(|_| ledger.whereabouts(&thing, day)).transpose()?;
                held.push(Held {
                    object: RecordRef::from(&thing),
                    place: RecordRef::from(&place),
                    away: away.map(|away| away.text),
                });
            }
        }
    }
    held.sort_by(|a, b| natural_order(&a.object.number, &b.object.number));
    Ok(held)
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct TakeInventory {
    pub place: RecordId,
    /// Label codes or accession numbers, in the order scanned. A box's label says that what follows is in that box.
    pub scanned: Vec<String>,
    /// When it is recorded: whether the misplaced are recorded as moved to where they were seen.
    #[serde(default)]
    pub move_misplaced: bool,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Misplaced {
    pub object: RecordRef,
    pub seen_in: RecordRef,
    pub expected: String,
}

#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct Inventory {
    pub found: Vec<RecordRef>,
    pub missing: Vec<Held>,
    pub misplaced: Vec<Misplaced>,
    /// What was scanned but is no object or place.
    pub unknown: Vec<String>,
}

/// Compares what was scanned with what should be there, and records nothing.
pub fn compare_inventory(project: &mut Project, request: TakeInventory) -> Result<Inventory> {
    project.store.snapshot(|| compare(&project.store, &request))
}

fn scanned_record(store: &Store, text: &str) -> Result<Option<Record>> {
    let Some(id) = id_in_code(text) else {
        return find_loosely(store, Kind::Object, None, text)?
            .map_or_else(|| find_loosely(store, Kind::Place, None, text), |object| Ok(Some(object)));
    };
    // An object may still be in the bag that it got in the field.
    let accessioned = store.linking(id, Kind::Object, field::FIND)?.pop();
    Ok(accessioned
        .or(store.get(id)?)
        .filter(|record| record.is_live() && [Kind::Object, Kind::Place].contains(&record.kind)))
}

fn compare(store: &Store, request: &TakeInventory) -> Result<Inventory> {
    let (day, mut ledger) = (today(), Ledger::new(store)?);
    let (mut here, mut seen, mut inventory) =
        (live_record(store, request.place)?, HashSet::new(), Inventory::default());
    for text in request.scanned.iter().map(|text| text.trim()).filter(|text| !text.is_empty()) {
        match scanned_record(store, text)? {
            None => inventory.unknown.push(text.into()),
            Some(place) if place.kind == Kind::Place => here = place,
            Some(object) if seen.insert(object.id) => {
                let expected = ledger.whereabouts(&object, &day)?;
                if !expected.away && expected.path.iter().any(|outer| outer.id == here.id) {
                    inventory.found.push(RecordRef::from(&object));
                } else {
                    inventory.misplaced.push(Misplaced {
                        object: RecordRef::from(&object),
                        seen_in: RecordRef::from(&here),
                        expected: expected.text,
                    });
                }
            }
            Some(_) => {}
        }
    }
    inventory.missing = held_in(store, request.place, &day)?;
    inventory.missing.retain(|held| held.away.is_none() && !seen.contains(&held.object.id));
    Ok(inventory)
}

/// Records an inventory as an event, with what was seen and what was missing.
pub fn record_inventory(project: &mut Project, request: TakeInventory) -> Result<Inventory> {
    project.write("Record an inventory", |writer| {
        let inventory = compare(writer, &request)?;
        let ids = inventory
            .found
            .iter()
            .chain(inventory.misplaced.iter().map(|one| &one.object))
            .map(|object| object.id)
            .collect();
        let missing =
            links(inventory.missing.iter().map(|held| held.object.id)).map(|list| ("missing", list));
        let more = [("at", Value::link(request.place))].into_iter().chain(missing);
        let taken = add_event(
            writer,
            &RecordEvent { procedure: Procedure::Inventory, ids, values: Vec::new() },
            more,
        )?;
        for together in
            inventory.misplaced.chunk_by(|a, b| a.seen_in == b.seen_in).filter(|_| request.move_misplaced)
        {
            let values = vec![("reason".to_owned(), format!("Found there in inventory {}", taken.number))];
            let movement = RecordEvent {
                procedure: Procedure::Movement,
                ids: together.iter().map(|one| one.object.id).collect(),
                values,
            };
            add_event(writer, &movement, [(field::TO, Value::link(together[0].seen_in.id))])?;
        }
        writer.relabel(format!("Record an inventory of {}", place_name(&writer.record(request.place)?)));
        Ok(inventory)
    })
}
