//! Where an object was on any day, derived from its events and those of the boxes that it was in.

use std::{collections::HashMap, rc::Rc, sync::Arc};

use serde::{Deserialize, Serialize};
use sherd_model::{Kind, Record, RecordId, Schema, key, reading::read_day, text::same_name};
use sherd_store::Store;
use ts_rs::TS;

use super::{field, parts::Step};
use crate::{RecordRef, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Procedure {
    Entry,
    Acquisition,
    Movement,
    Inventory,
    ConditionCheck,
    Conservation,
    LoanIn,
    LoanOut,
    Return,
    Exit,
    Deaccession,
}

impl Procedure {
    /// Each with its term among the event types, and the letters that its events' numbers begin with.
    const ALL: [(Procedure, &str, &str); 11] = [
        (Self::Entry, "entry", "E"),
        (Self::Acquisition, "acquisition", "A"),
        (Self::Movement, "movement", "M"),
        (Self::Inventory, "inventory", "I"),
        (Self::ConditionCheck, "condition check", "C"),
        (Self::Conservation, "conservation", "T"),
        (Self::LoanIn, "loan in", "LI"),
        (Self::LoanOut, "loan out", "LO"),
        (Self::Return, "return", "R"),
        (Self::Exit, "exit", "X"),
        (Self::Deaccession, "deaccession", "D"),
    ];

    pub fn term(self) -> &'static str {
        Self::ALL.iter().find(|(known, ..)| *known == self).map_or("", |(_, term, _)| term)
    }

    pub fn is_term(label: &str) -> bool {
        Self::ALL.iter().any(|(_, term, _)| same_name(term, label))
    }

    pub(super) fn letters(self) -> &'static str {
        Self::ALL.iter().find(|(known, ..)| *known == self).map_or("", |(.., letters)| letters)
    }

    pub fn of(schema: &Schema, event: &Record) -> Option<Self> {
        Self::ALL.iter().find(|(_, term, _)| schema.is_of_type(event, term)).map(|(procedure, ..)| *procedure)
    }
}

#[derive(Debug)]
pub struct Event {
    pub record: Record,
    pub procedure: Option<Procedure>,
    pub day: String,
}

impl Event {
    /// `None` if it has no sound date, and so no place in any sequence.
    pub fn new(schema: &Schema, record: Record) -> Option<Self> {
        let day = read_day(record.text(field::ON)).ok()?.to_string();
        Some(Self { procedure: Procedure::of(schema, &record), day, record })
    }

    /// Ids grow with time, so the events of one day are in the order in which they were entered.
    pub fn order(&self) -> (&str, RecordId) {
        (&self.day, self.record.id)
    }

    pub fn links(&self, key: &str) -> impl Iterator<Item = RecordId> + '_ {
        self.record.links(key)
    }

    /// Whether it names an object or a box itself, and not only its whole.
    pub fn names(&self, thing: RecordId) -> bool {
        self.links(field::OBJECTS).chain(self.links(field::CONTAINERS)).any(|id| id == thing)
    }

    pub fn is(&self, procedure: Procedure) -> bool {
        self.procedure == Some(procedure)
    }

    /// "loan out LO2026.1 of 2026-03-01".
    pub fn name(&self) -> String {
        format!(
            "{} {} of {}",
            self.procedure.map_or("event", Procedure::term),
            self.record.number(),
            self.day
        )
    }
}

/// What an object's events add up to.
#[derive(Debug, Clone, Default)]
pub struct Custody {
    /// The last event that put it somewhere.
    pub placed: Option<Rc<Event>>,
    /// The event by which it is out of the building.
    pub away: Option<Rc<Event>>,
    /// The loan by which it is here, but someone else's.
    pub borrowed: Option<Rc<Event>>,
    pub deaccessioned: Option<Rc<Event>>,
}

impl Custody {
    pub fn apply(&mut self, event: &Rc<Event>) {
        use Procedure::*;
        let this = Some(event.clone());
        match event.procedure {
            Some(Entry) => self.away = None,
            Some(Acquisition) => (self.away, self.borrowed, self.deaccessioned) = (None, None, None),
            Some(LoanIn) => (self.away, self.borrowed) = (None, this.clone()),
            Some(LoanOut) => self.away = this.clone(),
            Some(Exit) if self.away.is_none() => self.away = this.clone(),
            // What was out comes home; what was borrowed goes home.
            Some(Return) if self.borrowed.is_some() => (self.away, self.borrowed) = (this.clone(), None),
            Some(Return) => self.away = None,
            Some(Deaccession) => self.deaccessioned = this.clone(),
            _ => {}
        }
        if event.record.link(field::TO).is_some() {
            self.placed = this;
        }
    }

    /// The loan or exit that a return would end.
    pub fn returnable(&self) -> Option<&Rc<Event>> {
        self.borrowed.as_ref().or(self.away.as_ref().filter(|event| !event.is(Procedure::Return)))
    }
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct CurrentLocation {
    /// "Main store › Shelf 2 › Box 4", "On loan to …", or "No location recorded".
    pub text: String,
    /// The outermost first. For an object that is away, where it was before.
    pub path: Vec<RecordRef>,
    pub away: bool,
    /// The event that put it there, or took it away.
    pub event: Option<RecordRef>,
    pub since: Option<String>,
    pub due: Option<String>,
    /// For a part that is together with its whole: that whole.
    pub with_whole: Option<RecordRef>,
    /// "not found in inventory I2026.1 of 2026-03-01", until it is seen or moved again. `text` says so too.
    pub not_found: Option<String>,
}

/// Reads each event once, however many objects it names.
pub struct Ledger<'a> {
    pub(super) store: &'a Store,
    schema: Arc<Schema>,
    events: HashMap<RecordId, Option<Rc<Event>>>,
    pub(super) timelines: HashMap<RecordId, Rc<[Step]>>,
}

impl<'a> Ledger<'a> {
    pub fn new(store: &'a Store) -> Result<Self> {
        Ok(Self { store, schema: store.schema()?, events: HashMap::new(), timelines: HashMap::new() })
    }

    /// The events that name a record in one of these fields, the earliest first.
    pub fn events_naming(&mut self, id: RecordId, keys: &[&str]) -> Result<Vec<Rc<Event>>> {
        let mut found = Vec::new();
        for link in self.store.backlinks_from(id, Kind::Event, keys)? {
            if !self.events.contains_key(&link) {
                self.events.insert(link, Event::new(&self.schema, self.store.record(link)?).map(Rc::new));
            }
            found.extend(self.events[&link].clone());
        }
        found.sort_by(|a, b| a.order().cmp(&b.order()));
        Ok(found)
    }

    /// The events of an object or a container. A part's include those that it shared with its whole.
    pub fn events_of(&mut self, id: RecordId) -> Result<Vec<Rc<Event>>> {
        Ok(self.timeline(id)?.iter().map(|step| step.event.clone()).collect())
    }

    /// An object's custody at the end of a day.
    pub fn custody(&mut self, id: RecordId, day: &str) -> Result<Custody> {
        let timeline = self.timeline(id)?;
        let last = timeline.iter().rfind(|step| *step.event.day <= *day);
        Ok(last.map(|step| step.after.clone()).unwrap_or_default())
    }

    /// An object's condition as an event states it, or else as it was last recorded before that event.
    /// A part has the condition of an event that it went along with, because that event's form lists it so.
    pub fn condition_at(&mut self, object: RecordId, event: &Record) -> Result<String> {
        if event.get(field::CONDITION).is_some() {
            return Ok(event.text(field::CONDITION).into());
        }
        let moment = Event::new(&self.schema, event.clone());
        let checked = self.events_of(object)?.into_iter().rfind(|earlier| {
            moment.as_ref().is_some_and(|moment| earlier.order() < moment.order())
                && earlier.record.get(field::CONDITION).is_some()
        });
        Ok(checked.map(|check| check.record.text(field::CONDITION).into()).unwrap_or_default())
    }

    /// What a thing is directly in. A container that was never moved is where its own record says.
    pub fn holder(&mut self, thing: &Record, day: &str) -> Result<Option<RecordId>> {
        let moved_to = self.custody(thing.id, day)?.placed.and_then(|event| event.record.link(field::TO));
        Ok(moved_to.or(thing.link(key::PARENT).filter(|_| thing.kind == Kind::Place)))
    }

    /// What a thing is in, from the inside out. A ring ends with the place that repeats.
    pub fn holders(&mut self, thing: &Record, day: &str) -> Result<Vec<Record>> {
        let mut path: Vec<Record> = Vec::new();
        while let Some(id) = self.holder(path.last().unwrap_or(thing), day)? {
            let repeats = id == thing.id || path.iter().any(|seen| seen.id == id);
            path.push(self.store.record(id)?);
            if repeats {
                break;
            }
        }
        Ok(path)
    }

    pub fn whereabouts(&mut self, thing: &Record, day: &str) -> Result<CurrentLocation> {
        let mut location = self.expected_location(thing, day)?;
        location.not_found = self.not_found(thing.id, day)?;
        location.text.extend(location.not_found.iter().map(|words| format!(" ({words})")));
        Ok(location)
    }

    /// Where a thing should be, whether or not an inventory found it there.
    pub(super) fn expected_location(&mut self, thing: &Record, day: &str) -> Result<CurrentLocation> {
        let custody = self.custody(thing.id, day)?;
        let path: Vec<Record> = self.holders(thing, day)?.into_iter().rev().collect();
        let mut text = match &custody.away {
            Some(event) => {
                let party =
                    self.party(&event.record)?.map(|party| format!(" to {party}")).unwrap_or_default();
                match event.procedure {
                    Some(Procedure::LoanOut) => format!("On loan{party}"),
                    Some(Procedure::Return) => "Returned to its lender".into(),
                    _ => format!("Gone out{party}"),
                }
            }
            None if path.is_empty() => "No location recorded".into(),
            None => path.iter().map(place_name).collect::<Vec<_>>().join(" › "),
        };
        text.extend(custody.deaccessioned.as_ref().map(|_| " (deaccessioned)"));
        text.extend(custody.borrowed.as_ref().map(|_| " (borrowed)"));
        let decisive = custody.away.as_ref().or(custody.placed.as_ref());
        let due = custody
            .borrowed
            .as_ref()
            .or(decisive)
            .map(|event| event.record.text(field::DUE))
            .filter(|due| !due.is_empty());
        Ok(CurrentLocation {
            with_whole: self.whole_with(thing.id, day)?.as_ref().map(RecordRef::from),
            text,
            path: path.iter().map(RecordRef::from).collect(),
            away: custody.away.is_some(),
            event: decisive.map(|event| RecordRef::from(&event.record)),
            since: decisive.map(|event| event.day.clone()),
            due: due.map(str::to_owned),
            not_found: None,
        })
    }

    /// The lender, borrower or depositor of an event.
    pub fn party(&self, event: &Record) -> Result<Option<String>> {
        let institution = event.link("institution").map(|id| self.store.record(id)).transpose()?;
        let named = institution.as_ref().map(place_name).unwrap_or(event.text(field::PARTY));
        Ok((!named.is_empty()).then(|| named.to_owned()))
    }
}

/// A record's name, or its number if it has none.
pub fn place_name(place: &Record) -> &str {
    Some(place.text(key::NAME)).filter(|name| !name.is_empty()).unwrap_or(place.number())
}
