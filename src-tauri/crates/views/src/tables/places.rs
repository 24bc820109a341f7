//! Where the rows and columns of a table lie on the map.

use sherd_figures::map::{BaseMap, Place};
use sherd_model::{Record, text::note_on};
use sherd_records::{Error, Result, locate::Locator};

use super::data::{Records, TableData, Variable};
use crate::common::base_map::{BaseLayer, BaseLayers, locator};

/// A class that is no record lies at the mean place of this many of its members.
const SAMPLE: usize = 25;

pub(super) struct ClassPlaces<'a> {
    records: &'a Records<'a>,
    layers: BaseLayers,
    locator: Locator<'a>,
    /// A map that leaves the program keeps hidden findspots hidden.
    is_public: bool,
    blurred: bool,
    notes: Vec<String>,
}

impl<'a> ClassPlaces<'a> {
    pub fn new(data: &'a TableData<'a>, is_public: bool) -> Result<Self> {
        let TableData::Records(records) = data else {
            return Err(Error::refused("A table from a file has no places to put on a map.")
                .with_hint("Import it as records of sites that have a location."));
        };
        Ok(Self {
            records,
            layers: BaseLayers::load(records.store, &BaseLayer::default())?,
            locator: locator(records.store)?,
            is_public,
            blurred: false,
            notes: Vec::new(),
        })
    }

    fn place_of(&mut self, record: Record) -> Result<Option<Place>> {
        let exact = self.locator.locate(&record)?.map(|found| found.at);
        let shown =
            if self.is_public { self.locator.locate_public(record.id)?.map(|found| found.at) } else { exact };
        self.blurred |= shown != exact;
        Ok(shown)
    }

    /// The places of the classes that are records.
    pub fn own_places(&mut self, variable: &Variable) -> Result<Vec<Option<Place>>> {
        let mut places = Vec::new();
        for link in &variable.links {
            let record = link.map(|id| self.records.live(id)).transpose()?.flatten();
            places.push(record.map(|record| self.place_of(record)).transpose()?.flatten());
        }
        Ok(places)
    }

    /// The places of all classes. It is refused if none has one.
    pub fn places(&mut self, variable: &Variable) -> Result<Vec<Option<Place>>> {
        let mut places = self.own_places(variable)?;
        let mut samples = vec![Vec::new(); places.len()];
        for (member, row) in self.records.rows.iter().enumerate() {
            for class in variable.of(member).iter().map(|class| *class as usize) {
                if places[class].is_none() && samples[class].len() < SAMPLE {
                    samples[class].push(self.place_of(self.records.store.record_at(*row)?)?);
                }
            }
        }
        for (place, sample) in places.iter_mut().zip(samples) {
            let known: Vec<Place> = sample.into_iter().flatten().collect();
            let mean = |axis: usize| known.iter().map(|place| place[axis]).sum::<f64>() / known.len() as f64;
            *place = place.or((!known.is_empty()).then(|| [mean(0), mean(1)]));
        }
        let unplaced: Vec<&String> = variable
            .names
            .iter()
            .zip(&places)
            .filter(|(_, place)| place.is_none())
            .map(|(name, _)| name)
            .collect();
        if unplaced.len() == places.len() {
            return Err(Error::refused(format!("No “{}” has a place on the map.", variable.title))
                .with_hint("Give the records, or their contexts or sites, a location."));
        }
        self.notes.extend(note_on("Left off the map for want of a location", &unplaced, 8));
        Ok(places)
    }

    pub fn finish(mut self) -> (BaseMap, Vec<String>) {
        self.notes.extend(
            self.blurred
                .then(|| "Places that are hidden or not for publication are rounded or left off.".into()),
        );
        (self.layers.map, self.notes)
    }
}
