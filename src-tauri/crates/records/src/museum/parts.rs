//! A part, such as a teapot's lid, shares the events of its whole for as long as the two are together.
//!
//! They are together while they are in the same place and on the same terms. So a part that is moved, lent or given up
//! by itself stays behind, and follows again once it is back with its whole.

use std::{collections::HashSet, rc::Rc};

use sherd_model::{Kind, Record, RecordId, key, numbering::natural_order};
use sherd_store::Store;

use super::{
    Ledger, Procedure, field,
    ledger::{Custody, Event},
};
use crate::Result;

/// One event in the life of an object or a box.
#[derive(Debug)]
pub(super) struct Step {
    pub event: Rc<Event>,
    /// False if the event names only its whole.
    pub own: bool,
    pub after: Custody,
}

fn are_together(part: &Custody, whole: &Custody) -> bool {
    let state = |custody: &Custody| {
        let id = |event: &Option<Rc<Event>>| event.as_ref().map(|event| event.record.id);
        let place = custody.placed.as_ref().and_then(|event| event.record.link(field::TO));
        [place, id(&custody.away), id(&custody.borrowed), id(&custody.deaccessioned)]
    };
    state(part) == state(whole)
}

/// An inventory or a check speaks only of what it names.
fn takes_parts_along(event: &Event) -> bool {
    use Procedure::*;
    event.record.link(field::TO).is_some()
        || !matches!(event.procedure, None | Some(Inventory | ConditionCheck | Conservation))
}

fn is_arrival(event: &Event) -> bool {
    matches!(event.procedure, Some(Procedure::Entry | Procedure::Acquisition | Procedure::LoanIn))
}

/// Whether an event of the whole is recorded for the part separately, among the `later` events of both. Some registrars
/// write a loan for each piece, and a lid can come back after its teapot.
fn has_own_record(event: &Event, custody: &Custody, later: &[(Rc<Event>, bool)]) -> bool {
    let is_twin = |other: &Event| {
        !event.is(Procedure::Movement)
            && (other.procedure, &other.day) == (event.procedure, &event.day)
            && [field::PARTY, "institution"].iter().all(|key| other.record.get(key) == event.record.get(key))
    };
    let loan = custody.returnable().filter(|_| event.is(Procedure::Return)).map(|loan| loan.record.id);
    later.first().is_some_and(|(next, own)| *own && is_twin(next))
        || loan.is_some_and(|loan| {
            later.iter().any(|(other, own)| *own && other.record.link(field::LOAN) == Some(loan))
        })
}

/// Weaves a thing's own events with those of its whole, which has none if the thing is no part.
fn weave(own: Vec<Rc<Event>>, whole: &[Step]) -> Vec<Step> {
    let is_shared = |event: &Event| whole.iter().any(|step| step.event.record.id == event.record.id);
    // A part that came to the museum by itself has no share in what its whole did before.
    let arrival = own
        .iter()
        .find(|event| takes_parts_along(event))
        .filter(|first| is_arrival(first) && !is_shared(first))
        .map(|first| first.record.id);
    let mut all: Vec<(Rc<Event>, bool)> = own.into_iter().map(|event| (event, true)).collect();
    all.extend(whole.iter().map(|step| (step.event.clone(), false)));
    all.sort_by(|a, b| a.0.order().cmp(&b.0.order()));
    all.dedup_by_key(|(event, _)| event.record.id);

    let (mut custody, mut of_whole, mut steps) = (Custody::default(), Custody::default(), Vec::<Step>::new());
    let (mut whole, mut has_arrived) = (whole.iter().peekable(), arrival.is_none());
    for (at, (event, own)) in all.iter().cloned().enumerate() {
        let whole_after =
            whole.next_if(|step| step.event.record.id == event.record.id).map(|step| &step.after);
        if Some(event.record.id) == arrival {
            (has_arrived, custody.placed) = (true, of_whole.placed.clone());
        }
        let follows = || {
            has_arrived
                && takes_parts_along(&event)
                && are_together(&custody, &of_whole)
                && !has_own_record(&event, &custody, &all[at + 1..])
        };
        if own || follows() {
            // The rules refuse such a move, but an import can bring one, and then the part is where it was put.
            if own && event.is(Procedure::Movement) {
                let went_along = |away: &mut Rc<Event>| {
                    steps.iter().any(|step| !step.own && Rc::ptr_eq(&step.event, away))
                };
                custody.away.take_if(went_along);
            }
            custody.apply(&event);
            if !own && custody.placed.is_none() {
                custody.placed = whole_after.and_then(|after| after.placed.clone());
            }
            steps.push(Step { event: event.clone(), own, after: custody.clone() });
        }
        if let Some(after) = whole_after {
            of_whole = after.clone();
        }
    }
    steps
}

/// Some objects, each followed by its parts at any depth, and none twice.
pub(super) fn with_parts(
    store: &Store,
    objects: impl IntoIterator<Item = RecordId>,
) -> Result<Vec<RecordId>> {
    let (mut all, mut seen) = (Vec::new(), HashSet::new());
    for object in objects {
        let mut pending = vec![object];
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                all.push(id);
                let mut parts = store.linking(id, Kind::Object, key::PARENT)?;
                parts.sort_by(|a, b| natural_order(b.number(), a.number()));
                pending.extend(parts.iter().map(|part| part.id));
            }
        }
    }
    Ok(all)
}

impl Ledger<'_> {
    /// All that happened to an object or a box, the earliest first.
    pub(super) fn timeline(&mut self, id: RecordId) -> Result<Rc<[Step]>> {
        let (mut chain, mut next) = (Vec::new(), Some(id));
        let mut above: Rc<[Step]> = Rc::new([]);
        // Objects that are parts of each other are a fault under Problems, and none of them follows another.
        let mut ring_from = usize::MAX;
        while let Some(id) = next {
            if let Some(known) = self.timelines.get(&id) {
                above = known.clone();
                break;
            }
            if let Some(at) = chain.iter().position(|seen| *seen == id) {
                ring_from = at;
                break;
            }
            chain.push(id);
            next = self.whole_of(id)?;
        }
        for (at, id) in chain.into_iter().enumerate().rev() {
            let own = self.events_naming(id, &[field::OBJECTS, field::CONTAINERS])?;
            above = weave(own, if at >= ring_from { &[] } else { &above }).into();
            self.timelines.insert(id, above.clone());
        }
        Ok(above)
    }

    fn whole_of(&self, id: RecordId) -> Result<Option<RecordId>> {
        let part = self.store.get(id)?.filter(|record| record.kind == Kind::Object);
        let whole =
            part.and_then(|part| part.link(key::PARENT)).map(|whole| self.store.get(whole)).transpose()?;
        Ok(whole.flatten().filter(Record::is_live).map(|whole| whole.id))
    }

    /// The whole that a part is together with at the end of a day, if it is.
    pub(super) fn whole_with(&mut self, part: RecordId, day: &str) -> Result<Option<Record>> {
        let Some(whole) = self.whole_of(part)? else { return Ok(None) };
        let custody = self.custody(part, day)?;
        let is_somewhere = custody.placed.is_some() || custody.away.is_some();
        let is_together = is_somewhere && are_together(&custody, &self.custody(whole, day)?);
        Ok(is_together.then(|| self.store.record(whole)).transpose()?)
    }

    /// The objects that an event names, each followed by the parts that went along with it.
    pub fn objects_in(&mut self, event: &Record) -> Result<Vec<RecordId>> {
        let named: HashSet<RecordId> = event.links(field::OBJECTS).collect();
        let mut objects = Vec::new();
        for id in with_parts(self.store, event.links(field::OBJECTS))? {
            if named.contains(&id) || self.timeline(id)?.iter().any(|step| step.event.record.id == event.id) {
                objects.push(id);
            }
        }
        Ok(objects)
    }

    /// Says which parts went along with an event's objects, and which stayed behind.
    pub(super) fn notes_on_parts(&mut self, event: &Record) -> Result<Vec<String>> {
        let Some(dated) = Event::new(&*self.store.schema()?, event.clone()).filter(takes_parts_along) else {
            return Ok(Vec::new());
        };
        let named: HashSet<RecordId> = event.links(field::OBJECTS).collect();
        let taken: HashSet<RecordId> = self.objects_in(event)?.into_iter().collect();
        let (mut along, mut behind) = (Vec::new(), Vec::new());
        for id in
            with_parts(self.store, event.links(field::OBJECTS))?.into_iter().filter(|id| !named.contains(id))
        {
            let part = self.store.record(id)?;
            if taken.contains(&id) {
                along.push(part.number().to_owned());
            } else {
                behind.push(format!("{} ({})", part.number(), self.whereabouts(&part, &dated.day)?.text));
            }
        }
        let lists = [("Parts included", along), ("Parts not included, as they were kept apart", behind)];
        let note = |(words, parts): (&str, Vec<String>)| {
            (!parts.is_empty()).then(|| format!("{words}: {}.", sherd_model::text::listed(&parts, 8)))
        };
        Ok(lists.into_iter().filter_map(note).collect())
    }
}
