//! What lies under a map's symbols: the built-in coastlines, the project's own areas, or a file.

use std::{ops::ControlFlow, path::PathBuf};

use geo::Rect;
use serde::{Deserialize, Serialize};
use sherd_figures::map::{BaseMap, Place, country_extents};
use sherd_formats::{DeclaredCrs, ReadOptions};
use sherd_model::{
    Kind, Query, Record,
    geometry::{Crs, Location},
    key,
};
use sherd_records::{
    Error, Result,
    layers::{raster::unreadable, systems::parse_crs},
    locate::{Locator, map_system},
    publication::Publisher,
};
use sherd_store::Store;
use ts_rs::TS;

use crate::common::backdrop::{Backdrop, LAYER_PREFIX};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct BaseLayer {
    /// GeoJSON, a zipped shapefile or a GeoPackage of land, or a GeoTIFF of heights or colours; or
    /// `layer:NAME` for one of the project's raster layers.
    pub path: Option<PathBuf>,
    /// Its system, if the file does not say.
    pub crs: Option<String>,
    /// Whether to leave out the built-in coastlines, which are too coarse for a small island.
    pub without_coastlines: bool,
}

pub(crate) struct BaseLayers {
    pub map: BaseMap,
    pub backdrop: Option<Backdrop>,
    /// The system of the map's places.
    pub system: Crs,
    /// Whether the user gave a file.
    is_own: bool,
    /// How many of its shapes could not be read or placed.
    unread: usize,
}

impl BaseLayers {
    pub fn load(store: &Store, layer: &BaseLayer) -> Result<Self> {
        let system = map_system(&store.schema()?.settings.crs);
        let mut layers = Self {
            map: BaseMap::new(system != Crs::WGS84),
            backdrop: None,
            system,
            is_own: layer.path.is_some(),
            unread: 0,
        };
        layers.map.coastlines &= !layer.without_coastlines;
        let Some(path) = &layer.path else {
            layers.add_recorded_land(store)?;
            return Ok(layers);
        };
        if let Some(name) = path.to_str().and_then(|path| path.strip_prefix(LAYER_PREFIX)) {
            (layers.backdrop, layers.map.has_raster) = (Some(Backdrop::of_layer(store, name)?), true);
            layers.add_recorded_land(store)?;
            return Ok(layers);
        }
        let given = parse_crs(layer.crs.as_deref())?;
        let system_of = |declared: Option<Crs>| {
            let unknown = || {
                Error::file("use", path, "it does not name its coordinate system")
                    .with_hint("Give it, as an EPSG code (--base-crs EPSG:N).")
            };
            given.clone().or(declared).ok_or_else(unknown)
        };
        if path
            .extension()
            .is_some_and(|end| ["tif", "tiff"].iter().any(|known| end.eq_ignore_ascii_case(known)))
        {
            let raster = sherd_formats::read_geotiff(path).map_err(unreadable(path))?;
            let crs = system_of(raster.crs.clone())?;
            (layers.backdrop, layers.map.has_raster) = (Some(Backdrop::of_file(path, raster, crs)?), true);
            layers.add_recorded_land(store)?;
            return Ok(layers);
        }
        for table in sherd_formats::open(path, &ReadOptions::default()).map_err(unreadable(path))?.tables {
            let crs = match &table.crs {
                None => return Err(Error::file("use", path, "it has no lines or areas")),
                Some(DeclaredCrs::Known(crs)) => system_of(Some(crs.clone()))?,
                Some(DeclaredCrs::Unknown(_)) => system_of(None)?,
            };
            let add = |row: &sherd_formats::Row| {
                layers.unread += usize::from(matches!(row.geometry, Some(Err(_))));
                row.geometry.iter().flatten().for_each(|geometry| {
                    layers.add(&Location {
                        text: String::new(),
                        crs: crs.clone(),
                        geometry: geometry.clone(),
                    })
                });
                Ok(ControlFlow::Continue(()))
            };
            table.for_each_row(add).map_err(unreadable(path))?;
        }
        if layers.map.own_bounds().is_none() {
            return Err(Error::file(
                "use",
                path,
                "it has no lines or areas that can be put on this project’s map",
            )
            .with_hint("Points are not drawn; import them as records."));
        }
        Ok(layers)
    }

    /// Land only: the outline of a park or a town would be taken for a coast.
    fn add_recorded_land(&mut self, store: &Store) -> Result<()> {
        let schema = store.schema()?;
        let mut places = store.matching(&Query::all(Kind::Place).having(key::LOCATION))?;
        places.retain(|place| {
            ["island", "region", "country"].iter().any(|r#type| schema.is_of_type(place, r#type))
        });
        let public = Publisher::new(store)?.publish_all(places)?;
        public.iter().filter_map(Record::location).for_each(|location| self.add(location));
        Ok(())
    }

    /// Warnings of shapes left out, and of a user's layer that lies under none of the places, as it will in the wrong coordinate system.
    pub fn notes(&self, places: impl Iterator<Item = Place>) -> Vec<String> {
        let covers = |[x, y]: Place| match &self.backdrop {
            Some(backdrop) => backdrop.covers([x, y], &self.system),
            None => self.map.own_bounds().is_some_and(|[west, south, east, north]| {
                (west..=east).contains(&x) && (south..=north).contains(&y)
            }),
        };
        let mut places = places.peekable();
        let stray = (self.is_own && places.peek().is_some() && !places.any(covers))
            .then(|| "None of the records lies on your base layer. Is its coordinate system right?".into());
        let unread = (self.unread > 0).then(|| {
            format!("Shapes left off the base map, since their coordinates cannot be used: {}.", self.unread)
        });
        stray.into_iter().chain(unread).chain(self.backdrop.iter().filter_map(Backdrop::warning)).collect()
    }

    fn add(&mut self, location: &Location) {
        match location.transformed(&self.system) {
            Ok(moved) => self.map.add(&moved.geometry),
            Err(_) => self.unread += 1,
        }
    }
}

/// A locator that knows the countries of the built-in coastlines.
pub(crate) fn locator(store: &Store) -> Result<Locator<'_>> {
    Locator::new(store, || {
        country_extents()
            .map(|(name, [west, south, east, north])| (name, Rect::new((west, south), (east, north))))
            .collect()
    })
}
