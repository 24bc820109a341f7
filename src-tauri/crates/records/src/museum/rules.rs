//! Events that cannot have happened as recorded. Typed in, they are refused; imported, they are flagged.

use std::collections::HashSet;

use sherd_model::{Kind, Record, RecordId, key};
use sherd_store::Store;

use super::{
    Procedure, field,
    ledger::{Custody, Event, Ledger, place_name},
    parts::with_parts,
};
use crate::{Error, Result};

/// The event at fault, the one that it clashes with, and the reason.
struct Clash {
    event: RecordId,
    with: Option<RecordId>,
    reason: String,
}

fn object_clashes(store: &Store, ledger: &mut Ledger, object: RecordId) -> Result<Vec<Clash>> {
    let (events, number) = (ledger.events_of(object)?, store.numbers().of(object));
    let (timeline, at_first, mut clashes) = (ledger.timeline(object)?, Custody::default(), Vec::new());
    // What a part only shares with its whole is judged with the whole.
    for (at, event) in events.iter().enumerate().filter(|(at, _)| timeline[*at].own) {
        let custody = at.checked_sub(1).map_or(&at_first, |before| &timeline[before].after);
        let mut clash = |with: Option<&Event>, reason| {
            clashes.push(Clash { event: event.record.id, with: with.map(|other| other.record.id), reason })
        };
        let (day, open) = (&event.day, custody.returnable());
        let is_loan =
            |other: &&std::rc::Rc<Event>| other.is(Procedure::LoanOut) || other.is(Procedure::LoanIn);
        match (event.procedure, &custody.away, &custody.deaccessioned) {
            (Some(Procedure::Return), ..) => {
                match (open, event.record.link(field::LOAN), events[at..].iter().find(is_loan)) {
                    (Some(open), Some(named), _) if open.record.id != named => {
                        clash(
                            Some(open),
                            format!(
                                "On {day} object {number} was out under {}, not under the loan that the return names.",
                                open.name()
                            ),
                        );
                    }
                    (Some(_), ..) => {}
                    (None, _, Some(loan)) => clash(
                        Some(loan),
                        format!(
                            "The return of object {number} on {day} would come before its loan, {}.",
                            loan.name()
                        ),
                    ),
                    (None, ..) => clash(
                        None,
                        format!("Object {number} cannot be returned on {day}: it was not on loan then."),
                    ),
                }
            }
            (Some(Procedure::LoanOut | Procedure::Movement), Some(away), _) if !away.names(object) => {
                clash(
                    Some(away),
                    format!(
                        "On {day} object {number} was away with its whole, since {}. Record its return first. \
                         If it never left, record a movement of it on an earlier day than that.",
                        away.name()
                    ),
                );
            }
            (Some(Procedure::LoanOut | Procedure::Movement), Some(away), _) => {
                clash(
                    Some(away),
                    format!(
                        "On {day} object {number} was away, since {}. Record its return first.",
                        away.name()
                    ),
                );
            }
            (Some(Procedure::LoanOut | Procedure::Deaccession), _, Some(gone)) => {
                clash(
                    Some(gone),
                    format!(
                        "On {day} object {number} was no longer in the collection, since {}.",
                        gone.name()
                    ),
                );
            }
            (Some(Procedure::LoanOut | Procedure::LoanIn | Procedure::Deaccession), ..)
                if custody.borrowed.is_some() =>
            {
                clash(custody.borrowed.as_deref(), format!("On {day} object {number} was itself borrowed."));
            }
            _ => {}
        }
    }
    Ok(clashes)
}

/// Finds a box that a movement would put inside itself, on that day or on the day of any later movement.
fn ring(store: &Store, ledger: &mut Ledger, event: &Event, moves: &[Event]) -> Result<Option<String>> {
    for container in event.links(field::CONTAINERS) {
        if let Some(reason) = ring_since(ledger, &store.record(container)?, &event.day, moves)? {
            return Ok(Some(reason));
        }
    }
    Ok(None)
}

fn ring_since(
    ledger: &mut Ledger,
    container: &Record,
    since: &str,
    moves: &[Event],
) -> Result<Option<String>> {
    for day in moves.iter().map(|other| other.day.as_str()).filter(|day| *day >= since) {
        let path = ledger.holders(container, day)?;
        if path.last().is_some_and(|outer| outer.id == container.id) {
            let chain: Vec<&str> = [container].into_iter().chain(&path).map(place_name).collect();
            return Ok(Some(format!(
                "{} would be inside itself on {day}: {}.",
                chain[0],
                chain.join(" in ")
            )));
        }
    }
    Ok(None)
}

fn own_fault(store: &Store, event: &Event) -> Result<Option<String>> {
    let due = event.record.text(field::DUE);
    if sherd_model::reading::read_day(due).is_ok() && *due < *event.day {
        return Ok(Some(format!("It would be due on {due}, before it began on {}.", event.day)));
    }
    let loan = event.record.link(field::LOAN).map(|id| store.record(id)).transpose()?;
    let later =
        loan.and_then(|loan| Event::new(&*store.schema().ok()?, loan)).filter(|loan| loan.day > event.day);
    Ok(later.map(|loan| format!("The return on {} would come before its loan, {}.", event.day, loan.name())))
}

pub(super) fn dated_events(store: &Store, filled: Option<&str>) -> Result<Vec<Event>> {
    let schema = store.schema()?;
    let records = store.matching(
        &filled.into_iter().fold(sherd_model::Query::all(Kind::Event), sherd_model::Query::having),
    )?;
    Ok(records.into_iter().filter_map(|record| Event::new(&schema, record)).collect())
}

/// Refuses an event, already written, that contradicts itself or the others. One that came faulty
/// by import can still have its other fields edited. Where a box began must agree with the movements too.
pub(crate) fn check_event(store: &Store, before: Option<&Record>, record: &Record) -> Result<()> {
    if record.kind == Kind::Place
        && before.is_some_and(|before| before.get(key::PARENT) != record.get(key::PARENT))
    {
        let moves = dated_events(store, Some(field::CONTAINERS))?;
        let reason = ring_since(&mut Ledger::new(store)?, record, "", &moves)?;
        return reason.map_or(Ok(()), |reason| Err(Error::refused(reason)));
    }
    let decisive =
        [key::TYPE, field::ON, field::OBJECTS, field::CONTAINERS, field::TO, field::DUE, field::LOAN];
    if record.kind != Kind::Event
        || before.is_some_and(|before| decisive.iter().all(|key| before.get(key) == record.get(key)))
    {
        return Ok(());
    }
    let Some(event) = Event::new(&*store.schema()?, record.clone()) else { return Ok(()) };
    let mut ledger = Ledger::new(store)?;
    let mut reason = own_fault(store, &event)?;
    if reason.is_none() && record.get(field::CONTAINERS).is_some() {
        reason = ring(store, &mut ledger, &event, &dated_events(store, Some(field::CONTAINERS))?)?;
    }
    for object in with_parts(store, event.links(field::OBJECTS))? {
        if reason.is_none() {
            let involved = |clash: &Clash| clash.event == record.id || clash.with == Some(record.id);
            reason = object_clashes(store, &mut ledger, object)?
                .into_iter()
                .find(involved)
                .map(|clash| clash.reason);
        }
    }
    reason.map_or(Ok(()), |reason| Err(Error::refused(reason)))
}

/// Every event that contradicts the others, with the reason.
pub(crate) fn event_problems(store: &Store) -> Result<Vec<(Record, String)>> {
    let (events, moves) = (dated_events(store, None)?, dated_events(store, Some(field::CONTAINERS))?);
    let (mut ledger, mut seen, mut problems) = (Ledger::new(store)?, HashSet::new(), Vec::new());
    for event in &events {
        let reasons = [own_fault(store, event)?, ring(store, &mut ledger, event, &moves)?];
        problems.extend(reasons.into_iter().flatten().map(|reason| (event.record.clone(), reason)));
        // Only an object that has left, been borrowed or been given up can have events that clash.
        let risky = [
            Procedure::LoanOut,
            Procedure::LoanIn,
            Procedure::Return,
            Procedure::Exit,
            Procedure::Deaccession,
        ];
        let objects = event.links(field::OBJECTS).filter(|_| risky.iter().any(|one| event.is(*one)));
        for object in with_parts(store, objects)?.into_iter().filter(|object| seen.insert(*object)) {
            for clash in object_clashes(store, &mut ledger, object)? {
                problems.push((store.record(clash.event)?, clash.reason));
            }
        }
    }
    Ok(problems)
}
