//! The tree of store locations, and what is in them.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};
use sherd_model::{Kind, RecordId, key, numbering::natural_order};
use sherd_store::Store;
use ts_rs::TS;

use super::{Ledger, OnDay, STORE_LOCATION, day_or_today, field, parts::with_parts};
use crate::{Project, RecordRef, Result};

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
    /// "not found in inventory I2026.1 of 2026-03-01", until it is seen or moved again.
    pub not_found: Option<String>,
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
        for id in with_parts(store, arrived)?.into_iter().chain(store.backlinks_from(
            place.id,
            Kind::Place,
            &[key::PARENT],
        )?) {
            let thing = store.record(id)?;
            if !thing.is_live() || ledger.holder(&thing, day)? != Some(place.id) || !seen.insert(id) {
                continue;
            }
            if thing.kind == Kind::Place {
                pending.push(thing);
            } else {
                let away = ledger
                    .custody(id, day)?
                    .away
                    .map(|_| ledger.expected_location(&thing, day))
                    .transpose()?;
                held.push(Held {
                    object: RecordRef::from(&thing),
                    place: RecordRef::from(&place),
                    away: away.map(|away| away.text),
                    not_found: ledger.not_found(id, day)?,
                });
            }
        }
    }
    held.sort_by(|a, b| natural_order(&a.object.number, &b.object.number));
    Ok(held)
}
