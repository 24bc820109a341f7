//! The input of a landscape analysis: a filter's records or a layer's features, with their weights and periods.

use std::{borrow::Cow, sync::Arc};

use rayon::prelude::*;
use sherd_analysis::landscape::{Point, density::Feature};
use sherd_formats::plain_name;
use sherd_model::{
    Query, Record, RecordId,
    geometry::{Crs, Geometry, Location, Position},
    key,
    numbering::natural_order,
    text::{listed, note_on},
};
use sherd_records::{
    Error, Result,
    cache::{Cacheable, cached, key_in, key_of},
    classify::{Classified, amount},
    layers::{
        features::{Features, decimal_mark, number_in},
        systems::{distortion, moved, system_for, united},
    },
    locate::PLACED_INDIRECTLY,
    museum::place_name,
    publication::Publisher,
    recording::{require_field, require_recorded},
};
use sherd_store::Store;

use super::{LandscapeAnalysis, study::Study};
use crate::common::base_map::locator;

const MOST_PERIODS: usize = 12;

pub(super) struct Site {
    pub id: Option<RecordId>,
    pub name: String,
    pub location: Location,
    /// `None` if a weight was asked for, and it has none.
    pub weight: Option<f64>,
    pub periods: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Sites {
    pub key: String,
    pub items: Vec<Site>,
    /// What they are, such as "finds".
    pub plural: String,
    pub singular: &'static str,
    pub periods: Vec<String>,
    pub notes: Vec<String>,
}

impl Cacheable for Sites {
    fn bytes(&self) -> usize {
        self.items.len() * 300
    }
}

/// The sites in one system. Those that have no place in it are `None`.
pub(super) struct ProjectedSites(pub Vec<Option<Feature>>);

impl Cacheable for ProjectedSites {
    fn bytes(&self) -> usize {
        self.0.len() * 200
    }
}

impl ProjectedSites {
    pub fn centres(&self) -> impl Iterator<Item = (usize, Point)> {
        self.0.iter().enumerate().filter_map(|(at, feature)| Some((at, feature.as_ref()?.centroid())))
    }
}

pub(super) fn geometry_in<'a>(location: &'a Location, crs: &Crs) -> Option<Cow<'a, Geometry>> {
    if location.crs == *crs {
        return Some(Cow::Borrowed(&location.geometry));
    }
    Some(Cow::Owned(location.transformed(crs).ok()?.geometry))
}

/// A sentence that ends in some names, if there are any.
pub(super) fn left_out<'a>(why: &str, names: impl IntoIterator<Item = &'a str>) -> Option<String> {
    note_on(&format!("Left out, {why}"), names, 4)
}

impl Sites {
    pub fn of(study: &Study) -> Result<Arc<Self>> {
        let settings = study.settings;
        let [weight, periods] = match settings.analysis {
            LandscapeAnalysis::Density => {
                [&settings.density.weight, &settings.density.periods].map(|name| name.trim())
            }
            _ => [""; 2],
        };
        match (study.store, &settings.records) {
            _ if !settings.features.is_empty() => {
                let features = study.features(&settings.features)?;
                let key = key_of((&features.key, weight, periods));
                cached(&key, || Ok(Self::of_features(&features, weight, periods)?.checked(&key)))
            }
            (Some(store), Some(query)) => {
                let key = key_in(store, (query, weight, periods, settings.for_publication))?;
                study.progress.stage("Reading the records", 0)?;
                cached(&key, || {
                    Ok(Self::of_records(store, query, weight, periods, settings.for_publication)?
                        .checked(&key))
                })
            }
            _ => Ok(Arc::default()),
        }
    }

    fn of_records(
        store: &Store,
        query: &Query,
        weight: &str,
        periods: &str,
        for_publication: bool,
    ) -> Result<Self> {
        require_recorded(query.kind)?;
        let (schema, mut locator) = (store.schema()?, locator(store)?);
        let field =
            |name: &str| (!name.is_empty()).then(|| require_field(&schema, query.kind, name)).transpose();
        let (mut located, mut locations, mut unlocated, mut withheld) = (Vec::new(), Vec::new(), 0, 0);
        for record in store.matching(query)? {
            match locator.location_of(&record)? {
                None => unlocated += 1,
                Some(_) if for_publication && locator.is_private(&record)? => withheld += 1,
                Some(location) => {
                    located.push(record);
                    locations.push(location);
                }
            }
        }
        if for_publication {
            // Their names, weights and periods may be in private fields.
            located = Publisher::new(store)?.publish_all(located)?;
        }
        let classified = match field(periods)? {
            Some(field) if field.key == key::DATING => Classified::by_overlapping_periods(store, &located)?,
            field => Classified::in_order_of_time(store, &located, field, MOST_PERIODS, &[])?,
        };
        let weight = field(weight)?;
        let site = |((record, location), periods): ((&Record, Location), Vec<usize>)| Site {
            id: Some(record.id),
            name: place_name(record).to_owned(),
            location,
            weight: weight.map_or(Some(1.0), |field| amount(record, field)),
            periods,
        };
        let notes = [
            (unlocated, "Left out, having no location"),
            (withheld, "Left out, as not for publication or with a hidden findspot"),
            (located.iter().filter(|record| record.location().is_none()).count(), PLACED_INDIRECTLY),
        ];
        Ok(Self {
            items: located.iter().zip(locations).zip(classified.of).map(site).collect(),
            plural: query.kind.plural().into(),
            singular: query.kind.singular(),
            periods: classified.classes.names,
            notes: notes
                .iter()
                .filter(|(count, _)| *count > 0)
                .map(|(count, why)| format!("{why}: {}.", query.kind.counted(*count)))
                .collect(),
            ..Self::default()
        })
    }

    fn of_features(features: &Features, weight: &str, periods: &str) -> Result<Self> {
        let all_columns = || features.tables.iter().flat_map(|table| &table.columns);
        let is_missing =
            |name: &&str| !name.is_empty() && !all_columns().any(|own| plain_name(own) == plain_name(name));
        if let Some(missing) = [weight, periods].into_iter().find(is_missing) {
            return Err(Error::refused(format!("The features have no column “{missing}”."))
                .with_hint(format!("They have {}.", listed(&all_columns().collect::<Vec<_>>(), 30))));
        }
        let (mut items, mut classes) = (Vec::with_capacity(features.count()), Vec::new());
        for table in &features.tables {
            let column = |name: &str| {
                table.columns.iter().position(|own| !name.is_empty() && plain_name(own) == plain_name(name))
            };
            let named = ["name", "title", "site", "label", "number", "id"].into_iter().find_map(column);
            let (weighed, dated) = (column(weight), column(periods));
            let mark =
                weighed.and_then(|at| table.rows.iter().find_map(|(cells, _)| decimal_mark(cells.get(at)?)));
            for (cells, geometry) in &table.rows {
                let cell = |at: Option<usize>| Some(cells.get(at?)?.trim()).filter(|cell| !cell.is_empty());
                classes.push(cell(dated));
                items.push(Site {
                    id: None,
                    name: cell(named).map_or_else(|| (items.len() + 1).to_string(), str::to_owned),
                    location: Location {
                        text: String::new(),
                        crs: table.crs.clone(),
                        geometry: geometry.clone(),
                    },
                    weight: if weight.is_empty() {
                        Some(1.0)
                    } else {
                        cell(weighed)
                            .and_then(|cell| number_in(cell, mark))
                            .filter(|amount| (0.0..1e15).contains(amount))
                    },
                    periods: Vec::new(),
                });
            }
        }
        let mut names: Vec<&str> =
            std::collections::BTreeSet::from_iter(classes.iter().flatten().copied()).into_iter().collect();
        if names.len() > MOST_PERIODS {
            return Err(Error::refused(format!(
                "“{periods}” has {} values, and {MOST_PERIODS} maps fit side by side.",
                names.len()
            ))
            .with_hint("Choose a column of periods."));
        }
        names.sort_by(|a, b| {
            number_in(a, None)
                .zip(number_in(b, None))
                .map_or_else(|| natural_order(a, b), |(a, b)| a.total_cmp(&b))
        });
        for (site, class) in items.iter_mut().zip(classes) {
            site.periods.extend(names.iter().position(|name| Some(*name) == class));
        }
        let periods = names.into_iter().map(str::to_owned).collect();
        Ok(Self {
            items,
            plural: "features".into(),
            singular: "feature",
            periods,
            notes: features.notes.clone(),
            ..Self::default()
        })
    }

    /// Leaves out the sites whose coordinates are impossible in their own system.
    fn checked(mut self, key: &str) -> Self {
        let is_astray = |site: &mut Site| {
            let Location { crs, geometry, .. } = &site.location;
            let is_beyond = |at: &Position| at.x.abs() > 360.0 || at.y.abs() > 90.0;
            (*geometry == Geometry::point(0.0, 0.0) && !matches!(crs, Crs::Local(_)))
                || (geometry.positions().any(is_beyond) && crs.is_geographic())
        };
        let astray: Vec<Site> = self.items.extract_if(.., is_astray).collect();
        self.notes.extend(left_out(
            "being at 0,0 or beyond the range of degrees",
            astray.iter().map(|site| &*site.name),
        ));
        let mut sample = self.items.iter().step_by(self.items.len() / 50 + 1);
        self.notes.extend(sample.find_map(|site| {
            Some(format!("The location of {} is doubtful: {}.", site.name, site.location.doubt()?))
        }));
        let mut sample = self.items.iter().step_by(self.items.len() / 50 + 1);
        self.notes.extend(
            sample.find_map(|site| Some(format!("For {}, {}.", site.name, site.location.caution()?))),
        );
        Self { key: key.into(), ..self }
    }

    pub fn placed(&self, crs: &Crs) -> Result<Arc<ProjectedSites>> {
        let feature = |site: &Site| Feature::of(&geometry_in(&site.location, crs)?.as_ref().into());
        cached(&key_of((&self.key, crs)), || Ok(ProjectedSites(self.items.par_iter().map(feature).collect())))
    }

    /// A system in true metres for the sites. The one that most of them use is taken if it is suitable.
    pub fn metric_system(&self) -> Option<Crs> {
        let sample: Vec<&Location> =
            self.items.iter().step_by(self.items.len() / 500 + 1).map(|site| &site.location).collect();
        let own =
            &sample.iter().max_by_key(|one| sample.iter().filter(|other| other.crs == one.crs).count())?.crs;
        let boxes = self
            .items
            .iter()
            .filter(|site| site.location.crs == *own)
            .filter_map(|site| site.location.geometry.bounding_rect());
        let bounds = united(boxes)?;
        match own {
            // A GeoTIFF cannot say how a site grid is tied, but can name what it is tied to.
            Crs::Local(Some(tie)) if distortion(&Crs::Epsg(tie.epsg), [tie.east, tie.north]).is_none() => {
                Some(Crs::Epsg(tie.epsg))
            }
            Crs::Local(_) => Some(own.clone()),
            _ if distortion(own, bounds.center().into()).is_none() => Some(own.clone()),
            _ => {
                let centres = sample.iter().filter_map(|one| {
                    moved(one.geometry.bounding_rect()?.center().into(), &one.crs, &Crs::WGS84)
                });
                let corners = [bounds.min(), bounds.max()]
                    .into_iter()
                    .filter_map(|at| moved(at.into(), own, &Crs::WGS84));
                Some(system_for(&centres.chain(corners).collect::<Vec<_>>()))
            }
        }
    }
}
