//! What the public may see. Every catalogue, card, poster and public export passes its records through here.

use std::{
    collections::{BTreeSet, HashMap},
    sync::Arc,
};

use sherd_model::{
    FieldType, Kind, Record, RecordId, Schema, Value,
    geometry::{Crs, Geometry, Location},
    key,
    text::{fold, note_on},
};
use sherd_store::Store;

use crate::{Result, museum::place_name};

/// Hidden findspots are rounded to a tenth of a degree: about 11 km.
const STEPS_PER_DEGREE: f64 = 10.0;
/// The fields, besides locations, that would give a findspot away.
const REVEALING: [&str; 5] = [key::SITE, key::CONTEXT, "find", "findspot", "grid_square"];
/// The links along which a hidden findspot is inherited.
const FOUND_IN: [&str; 5] = [key::SITE, key::CONTEXT, "find", PLACE, key::PARENT];
const PLACE: &str = "place";

#[derive(Debug, Clone, Copy, Default)]
struct Marks {
    withheld: bool,
    findspot_hidden: bool,
}

pub struct Publisher<'a> {
    store: &'a Store,
    schema: Arc<Schema>,
    marks: HashMap<RecordId, Marks>,
    withheld: usize,
    coarsened: usize,
    private_fields: BTreeSet<String>,
    cut_links: usize,
}

/// In doubt, a record stays private: anything but "no" counts.
fn is_marked(record: &Record, key: &str) -> bool {
    record.get(key).is_some() && record.text(key) != "no"
}

impl<'a> Publisher<'a> {
    pub fn new(store: &'a Store) -> Result<Self> {
        let (marks, private_fields) = Default::default();
        Ok(Self {
            store,
            schema: store.schema()?,
            marks,
            withheld: 0,
            coarsened: 0,
            private_fields,
            cut_links: 0,
        })
    }

    /// The records that may be published, as they may be.
    pub fn publish_all(&mut self, records: Vec<Record>) -> Result<Vec<Record>> {
        records.into_iter().filter_map(|record| self.publish(record).transpose()).collect()
    }

    /// The record without what is private, or `None` if it is not for publication at all.
    pub fn publish(&mut self, mut record: Record) -> Result<Option<Record>> {
        let marks = self.marks_of(&record)?;
        if marks.withheld {
            self.withheld += 1;
            return Ok(None);
        }
        let (schema, mut coarsened) = (self.schema.clone(), false);
        let secrets = if marks.findspot_hidden { self.findspot_names(&record)? } else { Vec::new() };
        let place = record.link(PLACE).map(|id| self.store.record(id)).transpose()?;
        let in_hidden_place = match place {
            Some(place) => self.marks_of(&place)?.findspot_hidden,
            None => false,
        };
        let tells = |value: &Value| {
            value
                .items()
                .iter()
                .filter_map(Value::words)
                .any(|words| secrets.iter().any(|name| fold(words).contains(name)))
        };
        for field in schema.fields(record.kind) {
            let Some(value) = record.fields.remove(&field.key) else { continue };
            let numbers_it = field.key == key::NUMBER
                || (field.key == key::SITE && record.kind.is_per_site() && !marks.findspot_hidden);
            let kept = if [key::NOT_FOR_PUBLICATION, key::HIDE_FINDSPOT].contains(&&*field.key) {
                None
            } else if numbers_it {
                Some(value)
            } else if field.private {
                self.private_fields.insert(field.label.clone());
                None
            } else if marks.findspot_hidden
                && (field.r#type == FieldType::Location
                    || REVEALING.contains(&&*field.key)
                    || (field.key == PLACE && in_hidden_place)
                    || tells(&value))
            {
                coarsened = true;
                coarse(&value)
            } else {
                self.with_public_links(value)?
            };
            record.fields.extend(kept.map(|value| (field.key.clone(), value)));
        }
        self.coarsened += usize::from(coarsened);
        Ok(Some(record))
    }

    pub(crate) fn hides_findspot(&mut self, record: &Record) -> Result<bool> {
        Ok(self.marks_of(record)?.findspot_hidden)
    }

    /// Sentences that say what was left out. They name no record, so they can be printed too.
    pub fn notes(&self) -> Vec<String> {
        let records = |count| if count == 1 { "1 record".to_owned() } else { format!("{count} records") };
        let fields: Vec<String> = self.private_fields.iter().map(|label| format!("“{label}”")).collect();
        let notes = [
            (self.withheld > 0).then(|| format!("Left out as not for publication: {}.", records(self.withheld))),
            note_on("Fields left out as not for publication", &fields, 12),
            (self.coarsened > 0).then(|| format!("The findspot of {} is withheld, with any text that names it, and coordinates are rounded to a tenth of a degree.", records(self.coarsened))),
            (self.cut_links > 0).then(|| format!("Pictures and links left out as not for publication: {}.", self.cut_links)),
        ];
        notes.into_iter().flatten().collect()
    }

    /// The names of where a record was found, which its other fields, such as a provenance, may repeat.
    fn findspot_names(&mut self, record: &Record) -> Result<Vec<String>> {
        let mut names = vec![fold(record.text("findspot"))];
        for outer in self.found_in(record)? {
            let marks = self.marks_of(&outer)?;
            let hidden_place = outer.kind == Kind::Place && (marks.findspot_hidden || marks.withheld);
            names.push(fold(outer.text("findspot")));
            names.extend((outer.kind == Kind::Site || hidden_place).then(|| fold(place_name(&outer))));
        }
        names.retain(|name| name.chars().count() > 2 && name.contains(char::is_alphabetic));
        Ok(names)
    }

    /// A record's whole, find, context, site and place, and theirs in turn.
    fn found_in(&self, record: &Record) -> Result<Vec<Record>> {
        let links = |inner: &Record| FOUND_IN.map(|key| inner.link(key)).into_iter().flatten();
        let (mut seen, mut pending) = (BTreeSet::from([record.id]), Vec::from_iter(links(record)));
        let mut found = Vec::new();
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                let outer = self.store.record(id)?;
                pending.extend(links(&outer));
                found.push(outer);
            }
        }
        Ok(found)
    }

    fn with_public_links(&mut self, value: Value) -> Result<Option<Value>> {
        if value.links().next().is_none() {
            return Ok(Some(value));
        }
        let mut kept = Vec::new();
        for item in value.items() {
            let linked = item.links().next().map(|id| self.store.record(id)).transpose()?;
            match linked {
                Some(linked) if !linked.is_live() => {}
                Some(linked) if self.marks_of(&linked)?.withheld => self.cut_links += 1,
                _ => kept.push(item.clone()),
            }
        }
        Ok(if matches!(value, Value::List(_)) && !kept.is_empty() {
            Some(Value::List(kept))
        } else {
            kept.pop()
        })
    }

    /// A site's marks hold for what is numbered in it, and a findspot is hidden for all that was found there.
    fn marks_of(&mut self, record: &Record) -> Result<Marks> {
        if let Some(known) = self.marks.get(&record.id) {
            return Ok(*known);
        }
        let own = |record: &Record| Marks {
            withheld: is_marked(record, key::NOT_FOR_PUBLICATION),
            findspot_hidden: is_marked(record, key::HIDE_FINDSPOT),
        };
        let mut marks = own(record);
        for outer in self.found_in(record)? {
            let theirs = own(&outer);
            marks.withheld |= theirs.withheld && record.site() == Some(outer.id);
            marks.findspot_hidden |=
                theirs.findspot_hidden || (theirs.withheld && outer.kind != Kind::Object);
        }
        self.marks.insert(record.id, marks);
        Ok(marks)
    }
}

/// A point near a location, on a fixed grid, so that many records from one site cannot be averaged.
fn coarse(value: &Value) -> Option<Value> {
    let Value::Location(location) = value else { return None };
    let centre = location.transformed(&Crs::WGS84).ok()?.geometry.centre()?;
    let [x, y] = [centre.x, centre.y].map(|degrees| (degrees * STEPS_PER_DEGREE).round() / STEPS_PER_DEGREE);
    Some(Location::new(Geometry::point(x, y), Crs::WGS84).into())
}
