//! The map as the window draws it.

use serde::{Deserialize, Serialize};
use sherd_figures::{
    landscape::Panel,
    map::{MapWindow, ScreenMap},
};
use sherd_model::{Kind, Query, RecordId, key, numbers::format_estimate};
use sherd_records::{
    Error, ErrorCode, Nothing, Project, Result,
    layers::{map_layers, systems::moved},
};
use ts_rs::TS;

use super::{BackgroundTest, LandscapeSettings, SiteValue, map::Map, sites::Sites, study::Study};

/// The window lists this many sites, and the CSV has them all.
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
#[non_exhaustive]
pub struct DrawLandscape {
    pub settings: LandscapeSettings,
    pub window: MapWindow,
}

/// A site's record, its name, and where its dot is in the panel.
pub(super) type Dot = (Option<RecordId>, String, [f32; 2]);

#[derive(Debug, Clone, Serialize, TS)]
pub struct LandscapeMap {
    map: ScreenMap,
    /// For each panel.
    dots: Vec<Vec<Dot>>,
    findings: LandscapeFindings,
}

#[derive(Debug, Clone, Serialize, TS)]
pub(super) struct LandscapeFindings {
    pub title: String,
    pub method: String,
    /// Why there is no result, though there is a map.
    pub refusal: Option<Error>,
    pub is_empty: bool,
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
pub(super) fn map_despite<'a>(study: &Study<'a>) -> Result<(Map<'a>, Option<Error>)> {
    let sites = Sites::of(study)?;
    match study.outcome(&sites) {
        Err(refusal) if refusal.code != ErrorCode::Cancelled => {
            Ok((Map::with(study, Default::default(), sites)?, Some(refusal)))
        }
        outcome => Ok((Map::with(study, outcome?, sites)?, None)),
    }
}

pub(super) fn findings(map: &Map, refusal: Option<Error>) -> LandscapeFindings {
    let mut sites: Vec<&SiteValue> = map.assessment.sites.iter().collect();
    sites.sort_by(|a, b| b.value.unwrap_or(f32::MIN).total_cmp(&a.value.unwrap_or(f32::MIN)));
    LandscapeFindings {
        title: map.title(),
        method: map.outcome.method.clone(),
        refusal,
        is_empty: map.home.is_none(),
        bandwidths: map.outcome.bandwidths,
        has_sea: map.ground.as_ref().is_some_and(|ground| ground.sea),
        suspect: map.ground.as_ref().and_then(|ground| ground.terrain.suspect),
        has_raster: map.outcome.grid.is_some(),
        has_quartiles: map.assessment.quartiles.is_some(),
        site_count: sites.len(),
        sites: sites.into_iter().take(MOST_LISTED).cloned().collect(),
        test: map.assessment.test.clone(),
        notes: map.notes.clone(),
    }
}

pub(super) fn dots(map: &Map, sites: &[usize], at: impl Iterator<Item = [f32; 2]>) -> Vec<Dot> {
    sites
        .iter()
        .map(|site| &map.sites.items[*site])
        .zip(at)
        .map(|(site, at)| (site.id, site.name.clone(), at))
        .collect()
}

/// Runs an analysis, and lays out its map for the window.
pub fn draw_landscape(
    project: &mut Project,
    DrawLandscape { settings, window }: DrawLandscape,
) -> Result<LandscapeMap> {
    let settings = LandscapeSettings { extent: window.extent.or(settings.extent), ..settings };
    let (map, refusal) = map_despite(&Study::of(project, &settings))?;
    project.progress.stage("Drawing the map", 0)?;
    let (columns, size) = window.panels(map.panels(), map.aspect());
    let view = map.view(size);
    let (sheet, sites) = map.sheet(view, window.density(), Panel::SCREEN_LABEL_SIZE);
    let dots = |(panel, sites): (&Panel, &Vec<usize>)| {
        dots(&map, sites, panel.dots.iter().map(|at| window.pixels(*at)))
    };
    Ok(LandscapeMap {
        map: sheet.for_screen(&window, view, columns),
        dots: sheet.panels.iter().zip(&sites).map(dots).collect(),
        findings: findings(&map, refusal),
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
