//! Where a record is: the one rule for every map.
//!
//! A record is placed by the first of its `PLACE_FIELDS` that gives a position. A link leads to that record, or to the
//! nearest thing that it lies in, and words are looked up in the `gazetteer`. Anything that leaves the program for the
//! public must use [`Locator::locate_public`].

mod gazetteer;

use std::{
    collections::{BTreeSet, HashMap},
    sync::Arc,
};

use geo::Rect;
use sherd_model::{
    Kind, Record, RecordId, Value,
    geometry::{Crs, Geometry, Location},
    key,
};
use sherd_store::{Row, Store};

use crate::{Result, museum::place_name, publication::Publisher};
use gazetteer::Gazetteer;

/// The fields that can give a record its position, the most exact first.
pub const PLACE_FIELDS: [&str; 6] = [key::LOCATION, "find", key::CONTEXT, "place", "findspot", key::SITE];
/// The links from a linked record to what it lies in.
const OUTER_FIELDS: [&str; 4] = [key::PARENT, key::CONTEXT, key::SITE, "place"];
/// Links are followed no further than this, which also ends a loop of them.
const MOST_LINKS: usize = 12;

/// Opens the note by which a figure says that some of its positions are not the records' own.
pub const PLACED_INDIRECTLY: &str = "Placed by their context, place or site, having no location of their own";

/// Gives the countries' names and extents, in degrees. They come with the coastlines, which this crate does not know.
pub type Countries = fn() -> Vec<(&'static str, Rect)>;

/// The system of the project's maps: the world's, unless the project's grid is tied to nothing.
pub fn map_system(project: &Crs) -> Crs {
    if *project == Crs::Local(None) { Crs::Local(None) } else { Crs::WGS84 }
}

/// A position in the system of the project's maps.
#[derive(Debug, Clone)]
pub struct Located {
    pub at: [f64; 2],
    /// Half the extent of the place that it lies in; nothing for a record's own location.
    pub leeway: [f64; 2],
    /// Of the place that it lies in.
    pub name: String,
    /// The record whose location it is, unless that is the located record or a country.
    source: Option<Arc<Record>>,
    /// Which of the `PLACE_FIELDS` led to it.
    field: &'static str,
}

impl Located {
    fn within(name: &str, bounds: Rect) -> Self {
        let leeway = [bounds.width() / 2.0, bounds.height() / 2.0];
        Self { at: bounds.center().into(), leeway, name: name.into(), source: None, field: key::LOCATION }
    }

    /// `None` if it does not convert, or cannot be on the globe. 0,0 there stands for "unknown".
    fn of_location(location: &Location, system: &Crs) -> Option<Self> {
        let found = Self::within("", location.transformed(system).ok()?.geometry.bounding_rect()?);
        let [x, y] = found.at;
        (!system.is_geographic() || (found.at != [0.0; 2] && y.abs() <= 90.0 && x.abs() <= 360.0))
            .then_some(found)
    }

    fn of_source(record: &Record, system: &Crs) -> Option<Self> {
        let found = Self::of_location(record.location()?, system)?;
        let name = if record.kind == Kind::Context { record.title() } else { place_name(record).to_owned() };
        Some(Self { name, source: Some(Arc::new(record.clone())), ..found })
    }

    /// The key of the record's field that led to it.
    pub fn field(&self) -> &'static str {
        self.field
    }

    /// Whether it is the record's own location, and not that of something that it lies in.
    pub fn is_own(&self) -> bool {
        self.field == key::LOCATION
    }
}

/// Locates many records, and reads what they share only once.
pub struct Locator<'a> {
    store: &'a Store,
    system: Crs,
    countries: Countries,
    publisher: Publisher<'a>,
    /// Loaded when a name is first looked up.
    gazetteer: Option<Gazetteer>,
    linked: HashMap<RecordId, Option<Located>>,
    /// The findspots that fit no place, or several.
    pub unknown_names: BTreeSet<String>,
}

impl<'a> Locator<'a> {
    pub fn new(store: &'a Store, countries: Countries) -> Result<Self> {
        Ok(Self {
            store,
            countries,
            system: map_system(&store.schema()?.settings.crs),
            publisher: Publisher::new(store)?,
            gazetteer: None,
            linked: HashMap::new(),
            unknown_names: BTreeSet::new(),
        })
    }

    pub fn locate(&mut self, record: &Record) -> Result<Option<Located>> {
        let mut given = PLACE_FIELDS.into_iter().filter_map(|field| Some((field, record.get(field)?)));
        given.find_map(|(field, value)| self.resolve(field, value).transpose()).transpose()
    }

    /// The same for many records of a kind. It reads their columns, and resolves each distinct value once.
    pub fn locate_rows(&mut self, kind: Kind, rows: &[Row]) -> Result<Vec<Option<Located>>> {
        let mut found = vec![None; rows.len()];
        for (field, column) in PLACE_FIELDS.into_iter().zip(self.store.columns(kind, &PLACE_FIELDS, rows)?) {
            let mut resolved = vec![None; column.values().len()];
            for (row, found) in rows.iter().zip(&mut found).filter(|(_, found)| found.is_none()) {
                let Some(code) = column.code(*row) else { continue };
                *found = match &mut resolved[code] {
                    Some(known) => Option::clone(known),
                    new => new.insert(self.resolve(field, &column.values()[code])?).clone(),
                };
            }
        }
        Ok(found)
    }

    /// For analyses that measure in metres: its own whole shape, in whatever system, or else the point where it is placed.
    pub fn location_of(&mut self, record: &Record) -> Result<Option<Location>> {
        if let Some(own) = record.location() {
            return Ok(Some(Location {
                text: String::new(),
                crs: own.crs.clone(),
                geometry: own.geometry.clone(),
            }));
        }
        Ok(self
            .locate(record)?
            .map(|Located { at: [x, y], .. }| Location::new(Geometry::point(x, y), self.system.clone())))
    }

    /// Whether showing where a record is would give away what is hidden or not for publication: of the record, of the
    /// field that places it, or of the record that it is placed by.
    pub fn is_private(&mut self, record: &Record) -> Result<bool> {
        let Some(public) = self.publisher.publish(record.clone())? else { return Ok(true) };
        if record.location().is_some() {
            return Ok(self.publisher.hides_findspot(record)? || public.location() != record.location());
        }
        self.gives_away(record, &public)
    }

    /// Where the public may be shown a record. A hidden findspot has its own location, rounded, or none: it is never
    /// placed by another record. The record is read by its id, since a published copy has lost its marks.
    pub fn locate_public(&mut self, id: RecordId) -> Result<Option<Located>> {
        let record = self.store.record(id)?;
        let Some(public) = self.publisher.publish(record.clone())? else { return Ok(None) };
        match public.location().and_then(|own| Located::of_location(own, &self.system)) {
            None if !self.gives_away(&record, &public)? => self.locate(&record),
            own => Ok(own),
        }
    }

    fn gives_away(&mut self, record: &Record, public: &Record) -> Result<bool> {
        let Some(Located { source, field, .. }) = self.locate(record)? else { return Ok(false) };
        if self.publisher.hides_findspot(record)? || public.get(field).is_none() {
            return Ok(true);
        }
        source.map_or(Ok(false), |source| self.is_private(&source))
    }

    fn resolve(&mut self, field: &'static str, value: &Value) -> Result<Option<Located>> {
        let found = match (value, value.words()) {
            (Value::Location(own), _) => {
                Located::of_location(own, &self.system).map(|own| Located { leeway: [0.0; 2], ..own })
            }
            (Value::Link { link }, _) => self.follow(*link)?,
            (_, Some(name)) => {
                let found = self.look_up(name)?;
                self.unknown_names.extend(found.is_none().then(|| name.to_owned()));
                found
            }
            _ => None,
        };
        Ok(found.map(|found| Located { field, ..found }))
    }

    fn follow(&mut self, link: RecordId) -> Result<Option<Located>> {
        let (mut next, mut found) = (Some(link), None);
        for _ in 0..MOST_LINKS {
            if let Some(known) = next.and_then(|id| self.linked.get(&id)) {
                found.clone_from(known);
                break;
            }
            let record = next.map(|id| self.store.get(id)).transpose()?.flatten();
            let Some(record) = record.filter(Record::is_live) else { break };
            found = match Located::of_source(&record, &self.system) {
                None if record.kind == Kind::Place => self.look_up(place_name(&record))?,
                found => found,
            };
            if found.is_some() {
                self.linked.insert(record.id, found.clone());
                break;
            }
            next = OUTER_FIELDS.iter().find_map(|field| record.link(field));
        }
        self.linked.insert(link, found.clone());
        Ok(found)
    }

    fn look_up(&mut self, name: &str) -> Result<Option<Located>> {
        Ok(match &mut self.gazetteer {
            Some(loaded) => loaded.named(name),
            empty => empty.insert(Gazetteer::load(self.store, &self.system, self.countries)?).named(name),
        })
    }
}
