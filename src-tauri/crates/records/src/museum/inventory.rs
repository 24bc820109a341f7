//! Taking an inventory, and reading one that was taken.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};
use sherd_model::{Kind, Record, RecordId, Value, numbering::natural_order, text::listed};
use sherd_store::{Store, Writer};
use ts_rs::TS;

use super::{
    Held, Ledger, Procedure, RecordEvent, add_event, field, held_in, ledger::Event, links, parts::with_parts,
    place_name, today,
};
use crate::{
    Error, Project, RecordRef, Result,
    recording::{RecordRequest, find_loosely, id_in_code, live_record},
    saved,
};

/// The category of the saved item that holds an inventory's `Places`, under the id of its event.
const PLACES: &str = "inventory";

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
    /// Once it is recorded.
    pub event: Option<RecordRef>,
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
                let expected = ledger.expected_location(&object, &day)?;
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

/// Where each object was, in the words of that day, so that no later move or new name changes them.
#[derive(Default, Serialize, Deserialize)]
struct Places {
    objects: Vec<ObjectPlaces>,
    unknown: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct ObjectPlaces {
    id: RecordId,
    expected: String,
    seen_in: Option<String>,
}

fn places_of(store: &Store, inventory: &Inventory) -> Result<Places> {
    let (day, mut ledger) = (today(), Ledger::new(store)?);
    let in_place = inventory.found.iter().chain(inventory.missing.iter().map(|held| &held.object));
    let misplaced = inventory.misplaced.iter().map(|one| (one.object.id, Some(one.seen_in.id)));
    let mut objects = Vec::new();
    for (id, seen_in) in in_place.map(|object| (object.id, None)).chain(misplaced) {
        let expected = ledger.expected_location(&store.record(id)?, &day)?.text;
        let seen_in = seen_in.map(|place| {
            let place = store.record(place)?;
            let outer = ledger.holders(&place, &day)?;
            Ok::<_, Error>(outer.iter().rev().chain([&place]).map(place_name).collect::<Vec<_>>().join(" › "))
        });
        objects.push(ObjectPlaces { id, expected, seen_in: seen_in.transpose()? });
    }
    Ok(Places { objects, unknown: inventory.unknown.clone() })
}

/// Records an inventory as an event, with what was found, missing and misplaced, and where.
pub fn record_inventory(project: &mut Project, request: TakeInventory) -> Result<Inventory> {
    project.write("Record an inventory", |writer| {
        let mut inventory = compare(writer, &request)?;
        let found: Vec<RecordId> = inventory.found.iter().map(|object| object.id).collect();
        let misplaced: Vec<RecordId> = inventory.misplaced.iter().map(|one| one.object.id).collect();
        let missing = inventory.missing.iter().map(|held| held.object.id).collect();
        let ids = [found.clone(), misplaced.clone()].concat();
        let outcomes = [(field::FOUND, found), (field::MISPLACED, misplaced), (field::MISSING, missing)];
        let outcomes = outcomes.into_iter().filter_map(|(key, ids)| Some((key, links(ids)?)));
        let taken = add_event(
            writer,
            &RecordEvent { procedure: Procedure::Inventory, ids, values: Vec::new() },
            [("at", Value::link(request.place))].into_iter().chain(outcomes),
        )?;
        let places = places_of(writer, &inventory)?;
        saved::put(writer, PLACES, &taken.id.to_string(), &places)?;
        if request.move_misplaced {
            move_misplaced(writer, &inventory, &taken.number)?;
        }
        inventory.event = Some(RecordRef::from(&writer.record(taken.id)?));
        writer.relabel(format!("Record an inventory of {}", place_name(&writer.record(request.place)?)));
        Ok(inventory)
    })
}

fn move_misplaced(writer: &mut Writer, inventory: &Inventory, number: &str) -> Result<()> {
    let holder = |store: &Store, id| Ledger::new(store)?.holder(&store.record(id)?, &today());
    let record_move = |writer: &mut Writer, ids, to| {
        let values = vec![("reason".to_owned(), format!("Found there in inventory {number}"))];
        let movement = RecordEvent { procedure: Procedure::Movement, ids, values };
        add_event(writer, &movement, [(field::TO, Value::link(to))])
    };
    let mut seen_in: HashMap<RecordId, RecordId> =
        inventory.misplaced.iter().map(|one| (one.object.id, one.seen_in.id)).collect();
    let moving = inventory.misplaced.iter().map(|one| one.object.id);
    let carried = with_parts(writer, moving)?;
    for part in inventory.found.iter().filter(|object| carried.contains(&object.id)) {
        seen_in.extend(holder(writer, part.id)?.map(|place| (part.id, place)));
    }
    for together in inventory.misplaced.chunk_by(|a, b| a.seen_in == b.seen_in) {
        record_move(writer, together.iter().map(|one| one.object.id).collect(), together[0].seen_in.id)?;
    }
    // A whole takes its parts along, but a part that was seen elsewhere must stay there.
    for (id, place) in carried.iter().filter_map(|id| seen_in.get_key_value(id)) {
        if holder(writer, *id)? != Some(*place) {
            record_move(writer, vec![*id], *place)?;
        }
    }
    Ok(())
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct InventoryLine {
    pub object: RecordRef,
    /// Where the records had it on that day, if that was kept.
    pub expected: Option<String>,
    /// For one that was misplaced.
    pub seen_in: Option<String>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct InventoryReport {
    pub missing: Vec<InventoryLine>,
    pub misplaced: Vec<InventoryLine>,
    pub found: Vec<InventoryLine>,
    /// Seen, with no record of whether they were in their place. Earlier releases kept no more than that.
    pub seen: Vec<InventoryLine>,
    /// What was scanned but was no object or place.
    pub unknown: Vec<String>,
}

/// What a recorded inventory found, or nothing if the record is no inventory.
pub fn inventory_report(project: &mut Project, request: RecordRequest) -> Result<Option<InventoryReport>> {
    let store = &project.store;
    store.snapshot(|| report_of(store, &store.record(request.id)?))
}

fn only_seen(event: &Record) -> Vec<RecordId> {
    let sorted: HashSet<RecordId> =
        [field::FOUND, field::MISPLACED, field::MISSING].iter().flat_map(|key| event.links(key)).collect();
    event.links(field::OBJECTS).filter(|id| !sorted.contains(id)).collect()
}

pub fn report_of(store: &Store, event: &Record) -> Result<Option<InventoryReport>> {
    if event.kind != Kind::Event || Procedure::of(&*store.schema()?, event) != Some(Procedure::Inventory) {
        return Ok(None);
    }
    let places: Places = saved::get(store, PLACES, &event.id.to_string())?.unwrap_or_default();
    let by_id: HashMap<RecordId, &ObjectPlaces> = places.objects.iter().map(|one| (one.id, one)).collect();
    let lines = |ids: Vec<RecordId>| -> Result<Vec<InventoryLine>> {
        let mut lines = Vec::new();
        for id in ids {
            lines.push(InventoryLine {
                object: RecordRef::from(&store.record(id)?),
                expected: by_id.get(&id).map(|one| one.expected.clone()),
                seen_in: by_id.get(&id).and_then(|one| one.seen_in.clone()),
            });
        }
        lines.sort_by(|a, b| natural_order(&a.object.number, &b.object.number));
        Ok(lines)
    };
    Ok(Some(InventoryReport {
        missing: lines(event.links(field::MISSING).collect())?,
        misplaced: lines(event.links(field::MISPLACED).collect())?,
        found: lines(event.links(field::FOUND).collect())?,
        seen: lines(only_seen(event))?,
        unknown: places.unknown.clone(),
    }))
}

/// What an inventory says of one object, for the list of its events.
pub(super) fn outcome_for(store: &Store, event: &Record, object: RecordId) -> Result<String> {
    let is_in = |key| event.links(key).any(|id| id == object);
    Ok(if is_in(field::MISSING) {
        "not found".into()
    } else if is_in(field::MISPLACED) {
        let places: Places = saved::get(store, PLACES, &event.id.to_string())?.unwrap_or_default();
        let seen_in = places.objects.into_iter().find(|one| one.id == object).and_then(|one| one.seen_in);
        seen_in.map_or("misplaced".into(), |place| format!("misplaced, seen in {place}"))
    } else if is_in(field::FOUND) {
        "found in place".into()
    } else {
        "seen, in place or not".into()
    })
}

/// Whether an event shows that someone had its objects in hand. A loan or a deaccession may be only on paper.
fn is_sighting(event: &Event) -> bool {
    use Procedure::*;
    match event.procedure {
        Some(Entry | Movement | Inventory | ConditionCheck | Conservation | LoanIn | Return) => true,
        Some(LoanOut | Exit | Deaccession) => false,
        _ => event.record.link(field::TO).is_some(),
    }
}

impl Ledger<'_> {
    /// Says which inventory last missed an object, unless it was seen again by the end of a day.
    /// Moving its box or its whole is no sighting of it.
    pub(super) fn not_found(&mut self, object: RecordId, day: &str) -> Result<Option<String>> {
        let missed = self.events_naming(object, &[field::MISSING])?;
        let Some(missed) = missed.iter().rfind(|event| *event.day <= *day) else { return Ok(None) };
        let is_seen = self
            .events_naming(object, &[field::OBJECTS, field::FOUND, field::MISPLACED])?
            .iter()
            .any(|event| event.order() > missed.order() && *event.day <= *day && is_sighting(event));
        Ok((!is_seen).then(|| format!("not found in {}", missed.name())))
    }

    /// Warns of each object in an event, such as a loan, that is still missing.
    pub(super) fn notes_on_missing(&mut self, event: &Record) -> Result<Vec<String>> {
        let Some(dated) = Event::new(&*self.store.schema()?, event.clone()) else { return Ok(Vec::new()) };
        let mut missing = Vec::new();
        for id in self.objects_in(event)? {
            let words = self.not_found(id, &dated.day)?;
            missing.extend(words.map(|words| format!("{} was {words}", self.store.numbers().of(id))));
        }
        let note = format!("Check this: object {}, with no sighting since.", listed(&missing, 8));
        Ok(Vec::from_iter((!missing.is_empty()).then_some(note)))
    }
}

/// The inventories that do not say whether what they saw was in its place, each with a message.
pub(crate) fn unclear_inventories(store: &Store) -> Result<Vec<(Record, String)>> {
    let schema = store.schema()?;
    let mut events = store.records(Kind::Event)?;
    events.retain(|event| Procedure::of(&schema, event) == Some(Procedure::Inventory));
    let unclear = |event: Record| {
        let count = only_seen(&event).len();
        let message = format!(
            "It lists {} as seen, but not whether in place or misplaced.",
            Kind::Object.counted(count)
        );
        (count > 0).then_some((event, message))
    };
    Ok(events.into_iter().filter_map(unclear).collect())
}
