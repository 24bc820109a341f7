//! From a place's name, or a link to one, to where it is.

use std::collections::HashMap;

use sherd_figures::map::{Place, country_extents};
use sherd_model::{
    Kind, Record, RecordId, Value,
    geometry::{Crs, Location},
    key,
    text::fold,
};
use sherd_records::Result;
use sherd_store::Store;

const OTHER_NAMES: [&str; 2] = ["other_names", "names"];
/// Links are followed no further than this, which also ends a loop of them.
const MOST_LINKS: usize = 12;

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Whereabouts {
    pub at: Place,
    /// Half its extent; nothing for a record's own location.
    pub leeway: [f64; 2],
    pub name: String,
}

impl Whereabouts {
    fn within(name: &str, [west, south, east, north]: [f64; 4]) -> Self {
        Self {
            at: [west.midpoint(east), south.midpoint(north)],
            leeway: [(east - west) / 2.0, (north - south) / 2.0],
            name: name.into(),
        }
    }

    /// Nobody's record is at 0,0 on the globe.
    pub fn of(name: &str, location: &Location, system: &Crs) -> Option<Self> {
        let found = Self::within(name, location.transformed(system).ok()?.geometry.bounds()?);
        let [x, y] = found.at;
        (!system.is_geographic() || (found.at != [0.0; 2] && y.abs() <= 90.0 && x.abs() <= 360.0))
            .then_some(found)
    }

    fn agrees_with(&self, other: &Self) -> bool {
        (0..2).all(|axis| {
            (self.at[axis] - other.at[axis]).abs() <= self.leeway[axis] + other.leeway[axis] + 0.05
        })
    }
}

pub(super) struct Gazetteer<'a> {
    store: &'a Store,
    system: &'a Crs,
    /// Main names are tried before other names, and the project's before the countries'.
    names: [HashMap<String, Vec<Whereabouts>>; 3],
}

impl<'a> Gazetteer<'a> {
    pub fn load(store: &'a Store, system: &'a Crs) -> Result<Self> {
        let mut names: [HashMap<String, Vec<Whereabouts>>; 3] = Default::default();
        for place in [store.records(Kind::Place)?, store.records(Kind::Site)?].concat() {
            let name = sherd_records::museum::place_name(&place);
            let Some(found) = place.location().and_then(|location| Whereabouts::of(name, location, system))
            else {
                continue;
            };
            names[0].entry(fold(name)).or_default().push(found.clone());
            let others = OTHER_NAMES
                .iter()
                .filter_map(|key| place.get(key))
                .flat_map(Value::items)
                .filter_map(Value::words);
            for other in others.flat_map(|words| words.split([',', ';', '|'])) {
                names[1].entry(fold(other.trim())).or_default().push(found.clone());
            }
        }
        if system.is_geographic() {
            names[2] = country_extents()
                .map(|(name, extent)| (fold(name), vec![Whereabouts::within(name, extent)]))
                .collect();
        }
        Ok(Self { store, system, names })
    }

    /// "Thebes, Egypt" is the narrowest of its parts that is known and lies in the widest. A name
    /// that several places share, with nothing to tell them apart, is not guessed at.
    pub fn named(&self, text: &str) -> Option<Whereabouts> {
        let known = |name: &str| {
            self.names
                .iter()
                .find_map(|names| names.get(&fold(name.trim())).filter(|_| !name.trim().is_empty()))
        };
        let parts: Vec<&Vec<Whereabouts>> = match known(text) {
            Some(whole) => vec![whole],
            None => text.split([',', ';', '(', ')', '?', '[', ']']).filter_map(known).collect(),
        };
        let size = |place: &&Whereabouts| place.leeway[0] + place.leeway[1];
        let widest = parts
            .iter()
            .filter(|part| part.len() == 1)
            .map(|part| &part[0])
            .max_by(|a, b| size(a).total_cmp(&size(b)));
        let settled = |part: &&'_ Vec<Whereabouts>| {
            let mut fitting =
                part.iter().filter(|place| widest.is_none_or(|widest| widest.agrees_with(place)));
            fitting.next().filter(|first| fitting.all(|other| first.agrees_with(other))).cloned()
        };
        parts.iter().filter_map(settled).min_by(|a, b| size(&a).total_cmp(&size(&b)))
    }

    /// Of a place, site, context or find, or of the nearest thing that it lies in.
    pub fn linked(&self, id: RecordId) -> Option<Whereabouts> {
        let live = |id| self.store.get(id).ok().flatten().filter(Record::is_live);
        let outer = |record: &Record| {
            [key::PARENT, "context", key::SITE, "place"]
                .iter()
                .find_map(|key| record.link(key))
                .and_then(live)
        };
        std::iter::successors(live(id), outer).take(MOST_LINKS).find_map(|record| {
            let name = if record.kind == Kind::Context {
                record.title()
            } else {
                sherd_records::museum::place_name(&record).to_owned()
            };
            match record.location().and_then(|location| Whereabouts::of(&name, location, self.system)) {
                None if record.kind == Kind::Place => self.named(&name),
                found => found,
            }
        })
    }
}
