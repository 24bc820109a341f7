//! The map as the window draws it.

use serde::{Deserialize, Serialize};
use sherd_figures::landscape::arrange;
use sherd_model::{
    Kind, Query, RecordId, key,
    numbers::{format_distance, format_estimate, round_step},
};
use sherd_records::{
    Error, ErrorCode, Nothing, Project, Result,
    layers::{map_layers, systems::moved},
};
use ts_rs::TS;

use super::{
    BackgroundTest, LandscapeSettings, SiteValue, legend::css, map::Map, sites::Sites, study::Study,
};
use crate::common::written::png_address;

const LABEL_SIZE: f32 = 11.5;
const GAP: f32 = 6.0;
/// The rest are in the CSV.
const MOST_LISTED: usize = 300;

/// A first map: the project's terrain, and the first kind of record that has locations.
pub fn landscape_defaults(project: &mut Project, _: Nothing) -> Result<LandscapeSettings> {
    let (layers, mut settings) = (map_layers(project, Nothing {})?, LandscapeSettings::default());
    for kind in [Kind::Site, Kind::Heritage, Kind::Find, Kind::Object, Kind::Context, Kind::Place] {
        let count = project.store.select(&Query::all(kind).having(key::LOCATION))?.len();
        if count > 1 || (count == 1 && settings.records.is_none()) {
            settings.records = Some(Query::all(kind));
        }
        if count > 1 {
            break;
        }
    }
    let first = |is_raster: bool| {
        layers
            .iter()
            .find(|layer| layer.is_raster == is_raster && !layer.is_result)
            .map(|layer| layer.name.clone())
    };
    settings.terrain = first(true).unwrap_or_default();
    settings.features = first(false).filter(|_| settings.records.is_none()).unwrap_or_default();
    let vectors = layers.into_iter().filter(|layer| !layer.is_raster && layer.name != settings.features);
    settings.layers = vectors.map(|layer| layer.name).collect();
    Ok(settings)
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct OfLandscape {
    pub settings: LandscapeSettings,
    /// The room for all the panels, in CSS pixels, and the screen's pixels to one of those.
    pub size: [f32; 2],
    pub sharpness: f32,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct LandscapePanel {
    pub title: String,
    /// A `data:` address.
    pub picture: Option<String>,
    pub dots: Vec<(Option<RecordId>, String, [f32; 2])>,
    /// Each with the start of its baseline, and its width.
    pub labels: Vec<(String, [f32; 2], f32)>,
    pub observers: Vec<[f32; 2]>,
    /// With whether each end sees the other.
    pub links: Vec<([[f32; 2]; 2], bool)>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct LandscapeView {
    pub title: String,
    pub method: String,
    /// Why there is no result, though there is a map.
    pub refusal: Option<Error>,
    pub is_empty: bool,
    pub columns: usize,
    /// Of each panel, with the west, south, east and north of what it shows.
    pub size: [f32; 2],
    pub bounds: [f64; 4],
    /// The radius of the ring round each observer.
    pub reach: f32,
    pub has_coasts: bool,
    /// SVG paths: the land, the layers, and the sites' own outlines.
    pub land: String,
    pub layers: String,
    pub layer_points: Vec<[f32; 2]>,
    pub outlines: String,
    pub panels: Vec<LandscapePanel>,
    /// Its length in pixels, and in words.
    pub scale_bar: (f32, String),
    pub legend_title: String,
    /// Colours and their meanings, rising.
    pub legend: Vec<(String, String)>,
    /// Which symbols are on the map, and what each means.
    pub symbols: Vec<(String, String)>,
    /// The one in use, and the one suggested.
    pub bandwidths: Option<[f64; 2]>,
    pub has_sea: bool,
    /// A value of the terrain that is probably no data.
    pub suspect: Option<f32>,
    pub has_raster: bool,
    pub has_quartiles: bool,
    /// The highest values first, and how many there are in all.
    pub sites: Vec<SiteValue>,
    pub site_count: usize,
    pub test: Option<BackgroundTest>,
    pub notes: Vec<String>,
}

/// The map is still worth seeing when its analysis is refused: the way out is often a click on it.
fn map_despite<'a>(study: &Study<'a>) -> Result<(Map<'a>, Option<Error>)> {
    let sites = Sites::of(study)?;
    match study.outcome(&sites) {
        Err(refusal) if refusal.code != ErrorCode::Cancelled => {
            Ok((Map::with(study, Default::default(), sites)?, Some(refusal)))
        }
        outcome => Ok((Map::with(study, outcome?, sites)?, None)),
    }
}

/// Runs an analysis, and gives the parts of its map for a caller to draw.
pub fn landscape(
    project: &mut Project,
    OfLandscape { settings, size, sharpness }: OfLandscape,
) -> Result<LandscapeView> {
    let (map, refusal) = map_despite(&Study::of(project, &settings))?;
    project.progress.stage("Drawing the map", 0)?;
    let (columns, size) =
        arrange(map.panels(), size.map(|side| side.clamp(16.0, 4096.0)), map.aspect(), [GAP; 2]);
    let view = map.view(size.map(f32::floor));
    let panel = |at: usize| {
        let contents = map.contents(at, &view, sharpness.clamp(0.5, 2.0), LABEL_SIZE);
        let dot = |(site, at): (usize, [f32; 2])| {
            (map.sites.items[site].id, map.sites.items[site].name.clone(), at)
        };
        LandscapePanel {
            title: contents.title,
            picture: contents.picture.as_deref().map(png_address),
            dots: contents.dots.into_iter().map(dot).collect(),
            labels: contents.labels.into_iter().map(|label| (label.text, label.at, label.width)).collect(),
            observers: contents.observers,
            links: contents.links,
        }
    };
    let metres = round_step(view.metres_per_point() * f64::from(size[0] / 8.0).min(60.0));
    let (swatches, symbols) = (map.swatches(), map.symbols());
    let symbols = [
        ("dot", symbols.dot),
        ("observer", symbols.observer),
        ("link", symbols.link),
        ("one-way", symbols.one_way),
        ("layer", symbols.layer),
    ];
    let mut sites: Vec<&SiteValue> = map.assessment.sites.iter().collect();
    sites.sort_by(|a, b| b.value.unwrap_or(f32::MIN).total_cmp(&a.value.unwrap_or(f32::MIN)));
    Ok(LandscapeView {
        title: map.title(),
        method: map.outcome.method.clone(),
        refusal,
        is_empty: map.home.is_none(),
        columns,
        size: view.size(),
        bounds: view.bounds(),
        reach: map.reach(&view),
        has_coasts: map.base.coastlines,
        land: map.base.land(&view),
        layers: map.layers.map.outlines(&view),
        layer_points: map.layer_points(&view),
        outlines: if map.shows_outlines() { map.shapes.map.outlines(&view) } else { String::new() },
        panels: (0..map.panels()).map(panel).collect(),
        scale_bar: ((metres / view.metres_per_point()) as f32, format_distance(metres)),
        legend_title: swatches.as_ref().map(|swatches| swatches.title.clone()).unwrap_or_default(),
        legend: swatches
            .into_iter()
            .flat_map(|swatches| swatches.classes)
            .map(|(colour, words)| (css(colour), words))
            .collect(),
        symbols: symbols
            .into_iter()
            .filter(|(_, words)| !words.is_empty())
            .map(|(symbol, words)| (symbol.into(), words))
            .collect(),
        bandwidths: map.outcome.bandwidths,
        has_sea: map.ground.as_ref().is_some_and(|ground| ground.sea),
        suspect: map.ground.as_ref().and_then(|ground| ground.terrain.suspect),
        has_raster: map.outcome.grid.is_some(),
        has_quartiles: map.assessment.quartiles.is_some(),
        site_count: sites.len(),
        sites: sites.into_iter().take(MOST_LISTED).cloned().collect(),
        test: map.assessment.test.clone(),
        notes: map.notes.clone(),
    })
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ProbeLandscape {
    pub settings: LandscapeSettings,
    /// A place on the map, and the panel that it is in.
    pub place: [f64; 2],
    pub panel: usize,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Probed {
    /// In the terrain's own coordinates, if it has a height there.
    pub on_terrain: Option<[f64; 2]>,
    /// The coordinates, the height and the result.
    pub words: String,
}

/// The coordinates, the height and the result at one place on the map.
pub fn probe_landscape(
    project: &mut Project,
    ProbeLandscape { settings, place, panel }: ProbeLandscape,
) -> Result<Probed> {
    let (map, _) = map_despite(&Study::of(project, &settings))?;
    let standing = map.ground.as_ref().and_then(|ground| {
        // A click is no finer than a small part of a cell.
        let steps = 10_f64.powf(2.0 - ground.terrain.grid.frame.cell[0].log10().floor()).max(1.0);
        let point =
            moved(place, &map.plane, &ground.terrain.crs())?.map(|along| (along * steps).round() / steps);
        Some((point, ground.terrain.grid.value_at(point)?))
    });
    let grid = map.outcome.periods.get(panel).map(|(_, grid)| grid).or(map.outcome.grid.as_ref());
    let value = grid.and_then(|grid| grid.value_at(moved(place, &map.plane, &map.outcome.crs())?));
    let decimals = if map.base.site_grid { 1 } else { 5 };
    let words = [
        Some(format!("{:.decimals$} east, {:.decimals$} north", place[0], place[1])),
        standing.map(|(_, height)| format!("height {} m", format_estimate(height.into()))),
        value
            .zip(map.outcome.legend.as_ref())
            .map(|(value, legend)| format!("{}: {}", legend.title, map.outcome.words_for(value))),
    ];
    Ok(Probed {
        on_terrain: standing.map(|(point, _)| point),
        words: words.into_iter().flatten().collect::<Vec<_>>().join(" · "),
    })
}
