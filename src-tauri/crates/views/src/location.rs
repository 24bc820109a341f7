//! Showing and drawing a location on a map.

use serde::{Deserialize, Serialize};
use sherd_figures::{
    location,
    map::{MapWindow, ScreenMap},
};
use sherd_model::{
    Kind, Query, RecordId,
    geometry::{Crs, Geometry, Location, read_location},
    key,
};
use sherd_records::{Error, Project, Result, locate::map_system};
use ts_rs::TS;

use crate::common::base_map::{BaseLayer, BaseLayers};

/// Enough to find one's way by, and few enough to draw without a GPU.
const MOST_PER_KIND: usize = 1_500;

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ShowLocation {
    pub id: RecordId,
    /// What its box holds.
    pub text: String,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct LocationMap {
    /// Whether coordinates are metres on a site grid; otherwise they are degrees of WGS 84.
    pub site_grid: bool,
    pub own: Option<Geometry>,
    /// The places, the sites, and the other records of its kind.
    pub others: Vec<Landmark>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Landmark {
    pub kind: Kind,
    pub label: String,
    pub geometry: Geometry,
}

/// The shapes to show round a record's location, in the map's system.
pub fn location_map(project: &mut Project, request: ShowLocation) -> Result<LocationMap> {
    let (store, record) = (&project.store, project.store.record(request.id)?);
    let crs = store.schema()?.settings.crs.clone();
    let system = map_system(&crs);
    let on_map = |location: &Location| location.transformed(&system).ok().map(|moved| moved.geometry);
    let mut kinds = vec![Kind::Place, Kind::Site];
    kinds.extend(Some(record.kind).filter(|kind| !kinds.contains(kind)));
    let mut others = Vec::new();
    for kind in kinds {
        for row in store
            .select(&Query::in_site(kind, record.site()).having(key::LOCATION))?
            .iter()
            .take(MOST_PER_KIND)
        {
            let other = store.record_at(*row)?;
            let name = Some(other.text(key::NAME)).filter(|name| !name.is_empty() && !kind.is_per_site());
            let geometry = other.location().filter(|_| other.id != record.id).and_then(on_map);
            others.extend(geometry.map(|geometry| Landmark {
                kind,
                label: name.unwrap_or(other.number()).into(),
                geometry,
            }));
        }
    }
    let own = read_location(&request.text, &crs).ok().as_ref().and_then(on_map);
    Ok(LocationMap { site_grid: system != Crs::WGS84, own, others })
}

#[derive(Debug, Clone, Deserialize, TS)]
#[non_exhaustive]
pub struct DrawLocationMap {
    pub id: RecordId,
    pub text: String,
    pub window: MapWindow,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct DrawnLocationMap {
    map: ScreenMap,
    /// In the map's coordinates. The window draws it, since it can be dragged.
    own: Option<Geometry>,
}

/// Lays out the map round a record's location, for the window.
pub fn draw_location_map(project: &mut Project, request: DrawLocationMap) -> Result<DrawnLocationMap> {
    let LocationMap { site_grid, own, others } =
        location_map(project, ShowLocation { id: request.id, text: request.text })?;
    let base = BaseLayers::load(&project.store, &BaseLayer::default())?.map;
    let others: Vec<_> = others.iter().map(|other| (&*other.label, &other.geometry)).collect();
    let map = location::location_map(&request.window, &base, own.as_ref(), &others);
    let [west, _, east, _] = map.bounds;
    let own = own.map(|own| if site_grid { own } else { own.nearest_to_longitude(west.midpoint(east)) });
    Ok(DrawnLocationMap { map, own })
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct Drawn {
    /// A point, line or area in the map's system.
    pub geometry: Geometry,
}

/// The words for a drawn shape, in the project's system, to about a centimetre.
pub fn drawn_location(project: &mut Project, request: Drawn) -> Result<String> {
    let crs = project.store.schema()?.settings.crs.clone();
    let system = map_system(&crs);
    let geometry =
        if system == Crs::WGS84 { on_the_globe(request.geometry, &crs)? } else { request.geometry };
    let moved = Location::new(geometry, system).transformed(&crs);
    let refused = |why| Error::refused(format!("That shape cannot be given in {}: {why}.", crs.name()));
    Ok(moved.map_err(refused)?.to_centimetres().text)
}

/// The map repeats the world to the east and west, and has room beyond the poles.
fn on_the_globe(drawn: Geometry, crs: &Crs) -> Result<Geometry> {
    let geometry = drawn.nearest_to_longitude(0.0);
    if geometry.positions().any(|at| at.y.abs() > 90.0) {
        return Err(Error::refused("That reaches beyond a pole, where the map has no places."));
    }
    if crs.is_geographic() && geometry.positions().any(|at| at.x.abs() > 180.0) {
        return Err(Error::refused(
            "That shape crosses the 180th meridian, so degrees cannot give it in one piece.",
        )
        .with_hint("Keep it to one side, or give the project a coordinate system in metres."));
    }
    Ok(geometry)
}
