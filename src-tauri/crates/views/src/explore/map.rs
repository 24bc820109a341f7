//! The map: previews gathered by place, for one window on the world.

use std::{collections::BTreeMap, f64::consts::TAU};

use serde::{Deserialize, Serialize};
use sherd_analysis::explore::{Disc, Spot, gather, radius};
use sherd_figures::map::{MapWindow, Place, ScreenMap, View};
use sherd_model::Query;
use sherd_records::{Project, Result};
use ts_rs::TS;

use super::collection::Collection;

/// Previews are laid out this far beyond the edges, so that a short pan finds them there.
const MARGIN: f64 = 120.0;
/// What lies further out is gathered by its direction, for the signposts.
const DIRECTIONS: f64 = 16.0;
/// The first view is shrunk by this, so that the outermost previews clear the heading.
const ROOM_FOR_PREVIEWS: f64 = 0.88;

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, TS)]
pub struct MapCamera {
    pub centre: Place,
    /// Pixels to a degree of latitude, or to a metre on a site grid.
    pub scale: f64,
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct MapRequest {
    pub query: Query,
    pub size: [f32; 2],
    /// Without one, all places are shown.
    #[serde(default)]
    pub camera: Option<MapCamera>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct MapMark {
    pub at: [f64; 2],
    /// 0 for what is far out of view.
    pub radius: f64,
    pub name: String,
    pub picture: Option<String>,
    /// Whether it stands for a place's whole extent, and not for a point.
    pub vague: bool,
    pub members: Vec<u32>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct MapView {
    pub marks: Vec<MapMark>,
    pub unplaced: Vec<u32>,
    /// The data of an SVG path.
    pub land: String,
    pub size: [f32; 2],
    pub centre: Place,
    /// Pixels to a unit of east and of north.
    pub scale: [f64; 2],
    pub metres_per_pixel: f64,
}

pub(super) fn view_of(collection: &Collection, size: [f32; 2], camera: Option<MapCamera>) -> View {
    let (map, size) = (&collection.layers.map, size.map(|side| side.clamp(50.0, 8_000.0)));
    if let Some(MapCamera { centre, scale }) = camera {
        return map.centred(centre, scale.clamp(1e-3, 1e8), size);
    }
    let corners = |side: f64| {
        collection
            .places
            .values
            .iter()
            .map(move |(place, _)| [0, 1].map(|axis| place.at[axis] + side * place.leeway[axis] / 2.0))
    };
    let tight = map.fitted(&corners(-1.0).chain(corners(1.0)).collect::<Vec<_>>(), size);
    map.centred(tight.centre(), tight.scale()[1] * ROOM_FOR_PREVIEWS, size)
}

/// The marks in a view whose units are the window's pixels.
pub(super) fn marks_in(collection: &Collection, view: &View) -> Vec<MapMark> {
    let (places, size) = (&collection.places.values, view.size().map(f64::from));
    // Measured from the world's origin, so that the same places gather however the map is panned.
    let origin = [-view.centre()[0] * view.scale()[0], view.centre()[1] * view.scale()[1]];
    let (mut near, mut spots, mut beyond) = (Vec::new(), Vec::new(), BTreeMap::<i32, MapMark>::new());
    for (place, members) in places {
        let at = view.point(place.at);
        if (0..2).all(|axis| (-MARGIN..size[axis] + MARGIN).contains(&at[axis])) {
            let [at, leeway] = [
                [0, 1].map(|axis| at[axis] - origin[axis]),
                [0, 1].map(|axis| place.leeway[axis] * view.scale()[axis]),
            ];
            spots.push(Spot { at, leeway, count: members.len() });
            near.push((place, members));
        } else {
            let direction =
                ((at[1] - size[1] / 2.0).atan2(at[0] - size[0] / 2.0) / TAU * DIRECTIONS).round() as i32;
            let far = || MapMark {
                at,
                radius: 0.0,
                name: String::new(),
                picture: None,
                vague: false,
                members: Vec::new(),
            };
            beyond.entry(direction).or_insert_with(far).members.extend(members);
        }
    }
    let mark = |Disc { at, count, spots }: Disc| {
        let members: Vec<u32> = spots.iter().flat_map(|spot| near[*spot].1).copied().collect();
        let place = near[spots[0]].0;
        let name = match (place.name.as_str(), spots.len()) {
            ("", 1) => "One place".to_owned(),
            ("", places) => format!("{places} places"),
            (name, 1) => name.to_owned(),
            (name, places) => format!("{name} and {} more", places - 1),
        };
        let picture = members
            .iter()
            .find_map(|member| collection.among_pictured(*member))
            .map(|at| collection.covers[at].1.clone());
        let vague = place.leeway[1] * view.scale()[1] > radius(1);
        MapMark {
            at: [0, 1].map(|axis| at[axis] + origin[axis]),
            radius: radius(count),
            name,
            picture,
            vague,
            members,
        }
    };
    gather(&spots).into_iter().map(mark).chain(beyond.into_values()).collect()
}

/// The marks of Explore's map, and the land as a path for a caller to draw.
pub fn explore_map(project: &mut Project, MapRequest { query, size, camera }: MapRequest) -> Result<MapView> {
    let collection = Collection::of(project, &query)?;
    let view = view_of(&collection, size, camera);
    Ok(MapView {
        marks: marks_in(&collection, &view),
        unplaced: collection.places.lacking(),
        land: collection.layers.map.land(&view),
        size: view.size(),
        centre: view.centre(),
        scale: view.scale(),
        metres_per_pixel: view.metres_per_point(),
    })
}

#[derive(Debug, Clone, Deserialize, TS)]
#[non_exhaustive]
pub struct DrawExploreMap {
    pub query: Query,
    pub window: MapWindow,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct ExploreMap {
    map: ScreenMap,
    /// The window draws these itself, since they follow the selection.
    marks: Vec<MapMark>,
    unplaced: Vec<u32>,
}

/// Lays out Explore's map for the window.
pub fn draw_explore_map(
    project: &mut Project,
    DrawExploreMap { query, window }: DrawExploreMap,
) -> Result<ExploreMap> {
    let (collection, (_, points)) = (Collection::of(project, &query)?, window.panels(1, 1.0));
    let (base, pixels) = (&collection.layers.map, window.pixels(points));
    let view = window.view(base, pixels).unwrap_or_else(|| view_of(&collection, pixels, None));
    Ok(ExploreMap {
        map: ScreenMap::of_land(&window, base, base.showing(view.bounds(), points)),
        marks: marks_in(&collection, &view),
        unplaced: collection.places.lacking(),
    })
}
