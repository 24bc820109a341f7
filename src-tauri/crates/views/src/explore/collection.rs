//! The records that are explored, with each one's place, dating and pictures, kept until the project changes.

use std::{
    collections::{BTreeSet, HashMap},
    path::PathBuf,
    sync::{Arc, Mutex, PoisonError},
};

use serde::Serialize;
use sherd_model::{Query, Record, RecordId, Value, key, text::listed};
use sherd_records::{
    Project, Result,
    media::cover_of,
    recording::{OfQuery, require_recorded},
};
use sherd_store::{Column, Row};
use ts_rs::TS;

use super::{
    gazetteer::{Gazetteer, Whereabouts},
    shape_view::ShapeCache,
};
use crate::common::base_map::{BaseLayer, Ground};

/// Where a record's place is looked for, the most exact first.
const PLACE_FIELDS: [&str; 6] = [key::LOCATION, "find", "context", "place", "findspot", key::SITE];

/// Things that records share, each with its records, and for each record the one that it has.
pub(super) struct Shared<T> {
    pub values: Vec<(T, Vec<u32>)>,
    pub of: Vec<Option<u32>>,
}

impl<T> Shared<T> {
    fn new<Key: std::hash::Hash + Eq>(
        each: impl Iterator<Item = Option<T>>,
        key: impl Fn(&T) -> Key,
    ) -> Self {
        let (mut values, mut known) = (Vec::<(T, Vec<u32>)>::new(), HashMap::new());
        let mut file = |value: T, record: u32| {
            let at = *known.entry(key(&value)).or_insert(values.len());
            values.extend((at == values.len()).then_some((value, Vec::new())));
            values[at].1.push(record);
            at as u32
        };
        let of = each.zip(0..).map(|(value, record)| value.map(|value| file(value, record))).collect();
        Self { values, of }
    }

    pub fn get(&self, record: usize) -> Option<&T> {
        self.of[record].map(|at| &self.values[at as usize].0)
    }

    pub fn lacking(&self) -> Vec<u32> {
        self.of.iter().zip(0..).filter(|(value, _)| value.is_none()).map(|(_, record)| record).collect()
    }
}

/// At least one end is known.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Interval {
    pub earliest: Option<i64>,
    pub latest: Option<i64>,
    pub circa: bool,
}

pub(super) struct Collection {
    source: (PathBuf, String, i64, Query),
    pub rows: Arc<[Row]>,
    pub ground: Ground,
    pub places: Shared<Whereabouts>,
    pub unknown_names: Vec<String>,
    /// How many records have a location of their own that this map cannot show.
    off_the_map: usize,
    pub intervals: Shared<Interval>,
    /// The records that have pictures, each with its place in the collection and its first picture's hash.
    pub pictured: Vec<Record>,
    pub covers: Vec<(u32, String)>,
    pub shapes: ShapeCache,
}

/// The views ask at once, and the first to come reads for all.
static LAST: Mutex<Option<Arc<Collection>>> = Mutex::new(None);

impl Collection {
    pub fn of(project: &Project, query: &Query) -> Result<Arc<Self>> {
        require_recorded(query.kind)?;
        let store = &project.store;
        let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
        store.snapshot(|| {
            let source = (
                store.path().to_owned(),
                store.project_id()?,
                store.revision()?,
                Query { sort: None, ..query.clone() },
            );
            if let Some(known) = last.as_ref().filter(|known| known.source == source) {
                return Ok(known.clone());
            }
            Ok(last.insert(Arc::new(Self::read(project, source)?)).clone())
        })
    }

    fn read(
        Project { store, progress, .. }: &Project,
        source: (PathBuf, String, i64, Query),
    ) -> Result<Self> {
        progress.stage("Reading the records", 0)?;
        let (rows, ground) = (store.select(&source.3)?, Ground::load(store, &BaseLayer::default())?);
        let columns = store.columns(
            source.3.kind,
            &[&[key::DATING, key::MEDIA, key::NAME], &PLACE_FIELDS[..]].concat(),
            &rows,
        )?;
        let (datings, media, names, place_columns) = (&columns[0], &columns[1], &columns[2], &columns[3..]);
        let (locations, findspots) = (&place_columns[0], &place_columns[4]);
        let (gazetteer, mut unknown) = (Gazetteer::load(store, &ground.system)?, BTreeSet::new());
        let mut resolved: HashMap<(usize, usize), Option<Whereabouts>> = HashMap::new();
        let mut resolve = |row: Row, field: usize, column: &Column| {
            let (code, value) = column.code(row).zip(column.get(row))?;
            let found = resolved.entry((field, code)).or_insert_with(|| match value {
                Value::Location(location) => Whereabouts::of("", location, &ground.system),
                Value::Link { link } => gazetteer.linked(*link),
                other => other.words().and_then(|name| {
                    gazetteer.named(name).or_else(|| {
                        unknown.insert(name.to_owned());
                        None
                    })
                }),
            });
            found.clone()
        };
        let place = |row: &Row| {
            let mut found =
                place_columns.iter().enumerate().find_map(|(field, column)| resolve(*row, field, column))?;
            if found.name.is_empty() {
                let named_by = if source.3.kind == sherd_model::Kind::Site { names } else { findspots };
                (found.name, found.leeway) =
                    (named_by.get(*row).and_then(Value::words).unwrap_or_default().into(), [0.0; 2]);
            }
            Some(found)
        };
        let places = Shared::new(rows.iter().map(place), |place| {
            [place.at, place.leeway].map(|pair| pair.map(f64::to_bits))
        });
        let is_off_the_map = |row: &&Row| match locations.get(**row) {
            Some(Value::Location(_)) => resolve(**row, 0, locations).is_none(),
            _ => false,
        };
        let off_the_map = rows.iter().filter(is_off_the_map).count();
        let interval = |row: &Row| match datings.get(*row)? {
            Value::Dating(dating) if dating.earliest.or(dating.latest).is_some() => Some(Interval {
                earliest: dating.earliest,
                latest: dating.latest,
                circa: dating.circa || dating.uncertain,
            }),
            _ => None,
        };
        let intervals = Shared::new(rows.iter().map(interval), |interval| *interval);
        let (mut pictured, mut covers) = (Vec::new(), Vec::new());
        for (row, at) in rows.iter().zip(0..).filter(|(row, _)| media.get(**row).is_some()) {
            let record = store.record_at(*row)?;
            if let Some(hash) = cover_of(store, &record)? {
                covers.push((at, hash));
                pictured.push(record);
            }
        }
        let unknown_names = unknown.into_iter().collect();
        Ok(Self {
            source,
            rows,
            ground,
            places,
            unknown_names,
            off_the_map,
            intervals,
            pictured,
            covers,
            shapes: ShapeCache::default(),
        })
    }

    /// A record's place among those that have pictures.
    pub fn among_pictured(&self, record: u32) -> Option<usize> {
        self.covers.binary_search_by_key(&record, |(at, _)| *at).ok()
    }

    pub fn notes(&self) -> Vec<String> {
        let names = listed(&self.unknown_names, 4);
        let unknown = (!names.is_empty()).then(|| format!("The gazetteer has no single place called {names}. Add or import places to put these on the map."));
        let records = self.source.3.kind.counted(self.off_the_map);
        let off_the_map = (self.off_the_map > 0).then(|| format!("The map cannot show the location of {records}: it is at 0, 0, or in coordinates that do not convert to the project's. Check the coordinate system in Set-up."));
        unknown.into_iter().chain(off_the_map).collect()
    }
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Explored {
    /// Marks name their members by their places in this list.
    pub records: Vec<RecordId>,
    pub notes: Vec<String>,
}

/// The records that the linked views show, in the order by which their marks name them.
pub fn explore(project: &mut Project, OfQuery { query }: OfQuery) -> Result<Explored> {
    let (collection, store) = (Collection::of(project, &query)?, &project.store);
    let records = store.snapshot(|| collection.rows.iter().map(|row| store.id_at(*row)).collect())?;
    Ok(Explored { records, notes: collection.notes() })
}
