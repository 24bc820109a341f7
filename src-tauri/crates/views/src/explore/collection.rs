//! The records that are explored, with each one's place, dating and pictures, kept until the project changes.

use std::{collections::HashMap, sync::Arc};

use serde::Serialize;
use sherd_model::{Kind, Query, Record, RecordId, Value, key, text::listed};
use sherd_records::{
    Progress, Project, Result,
    cache::{Cacheable, cached, key_in},
    locate::{Located, PLACE_FIELDS},
    media::cover_of,
    recording::{QueryRequest, require_recorded},
};
use sherd_store::{Row, Store};
use ts_rs::TS;

use crate::common::base_map::{BaseLayer, BaseLayers, locator};

/// Distinct values, such as places or datings: each with its records, and each record with its value.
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
    /// Differs whenever the records do.
    pub key: String,
    kind: Kind,
    pub rows: Arc<[Row]>,
    pub layers: BaseLayers,
    pub places: Shared<Located>,
    pub unknown_names: Vec<String>,
    /// How many records have a location of their own that this map cannot show.
    off_the_map: usize,
    pub intervals: Shared<Interval>,
    /// The records that have pictures, each with its place in the collection and its first picture's hash.
    pub pictured: Vec<Record>,
    pub covers: Vec<(u32, String)>,
}

impl Cacheable for Collection {
    const MOST_ENTRIES: usize = 1;
}

impl Collection {
    /// The views ask at the same time, so the result is cached and the records are read once.
    pub fn of(project: &Project, query: &Query) -> Result<Arc<Self>> {
        require_recorded(query.kind)?;
        let query = Query { sort: None, ..query.clone() };
        let key = key_in(&project.store, &query)?;
        cached(&key, || project.long_read(|store| Self::read(store, &project.progress, &query, &key)))
    }

    fn read(store: &Store, progress: &Progress, query: &Query, key: &str) -> Result<Self> {
        progress.stage("Reading the records", 0)?;
        let (rows, layers) = (store.select(query)?, BaseLayers::load(store, &BaseLayer::default())?);
        let named_by = if query.kind == Kind::Site { key::NAME } else { "findspot" };
        // Asked for together, the columns are read in one pass, and the locator finds its own in the store's cache.
        let keys = [&[key::DATING, key::MEDIA, named_by], &PLACE_FIELDS[..]].concat();
        let columns = store.columns(query.kind, &keys, &rows)?;
        let (datings, media, names, locations) = (&columns[0], &columns[1], &columns[2], &columns[3]);
        let mut locator = locator(store)?;
        let mut located = locator.locate_rows(query.kind, &rows)?;
        let mut off_the_map = 0;
        for (row, found) in rows.iter().zip(&mut located) {
            match found {
                Some(own) if own.is_own() => {
                    own.name = names.get(*row).and_then(Value::words).unwrap_or_default().into()
                }
                _ => off_the_map += usize::from(matches!(locations.get(*row), Some(Value::Location(_)))),
            }
        }
        let places = Shared::new(located.into_iter(), |place| {
            [place.at, place.leeway].map(|pair| pair.map(f64::to_bits))
        });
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
        let unknown_names = locator.unknown_names.into_iter().collect();
        Ok(Self {
            key: key.to_owned(),
            kind: query.kind,
            rows,
            layers,
            places,
            unknown_names,
            off_the_map,
            intervals,
            pictured,
            covers,
        })
    }

    /// A record's index among the records that have pictures.
    pub fn among_pictured(&self, record: u32) -> Option<usize> {
        self.covers.binary_search_by_key(&record, |(at, _)| *at).ok()
    }

    pub fn notes(&self) -> Vec<String> {
        let names = listed(&self.unknown_names, 4);
        let unknown = (!names.is_empty()).then(|| format!("The gazetteer has no single place called {names}. Add or import places to put these on the map."));
        let records = self.kind.counted(self.off_the_map);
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
pub fn explore(project: &mut Project, QueryRequest { query }: QueryRequest) -> Result<Explored> {
    let (collection, store) = (Collection::of(project, &query)?, &project.store);
    let records = store.snapshot(|| collection.rows.iter().map(|row| store.id_at(*row)).collect())?;
    Ok(Explored { records, notes: collection.notes() })
}
