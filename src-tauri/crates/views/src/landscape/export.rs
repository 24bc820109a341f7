//! A study as a GeoTIFF, a picture or a table, or kept in the project.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sherd_analysis::landscape::Grid;
use sherd_figures::{
    landscape::{Layout, Panel},
    map::CREDIT,
};
use sherd_formats::Sheet;
use sherd_model::geometry::Crs;
use sherd_records::{
    Done, Error, Progress, Project, Result,
    layers::{KeptResult, Layer, free_name, raster::write_tiff, systems::name_of},
    output,
};
use ts_rs::TS;

use super::{
    BackgroundTest, LandscapeAnalysis, LandscapeSettings, SiteValue,
    map::Map,
    sites::Sites,
    study::{Outcome, Study},
};
use crate::common::{
    base_map::locator,
    written::{write_numbers, write_scene},
};

const FORMATS: [&str; 6] = ["tif", "tiff", "pdf", "svg", "png", "csv"];
/// Pixels to a point: 300 to the inch.
const PRINT_DENSITY: f32 = 300.0 / 72.0;
/// A result that has no sites is listed cell by cell, up to this many.
const MOST_LISTED_CELLS: usize = 4_000_000;

/// The user's settings for plain files, which override what the files declare.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Files {
    /// The rasters' system, and the features'.
    pub crs: Option<String>,
    pub features_crs: Option<String>,
    pub no_data: Option<f64>,
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ExportLandscape {
    pub settings: LandscapeSettings,
    /// A `.tif`, a `.pdf`, `.svg` or `.png`, or a `.csv` of the sites' values. With none, there is only the reply.
    pub path: Option<PathBuf>,
}

#[derive(Debug, Clone, Default, Serialize, TS)]
#[non_exhaustive]
pub struct Analysed {
    /// A density by periods writes a GeoTIFF for each beside that of the whole.
    pub paths: Vec<PathBuf>,
    pub title: String,
    pub method: String,
    /// The result's grid.
    pub columns: usize,
    pub rows: usize,
    pub cell: [f64; 2],
    pub crs: Option<String>,
    pub bandwidth: Option<f64>,
    /// The values that stand for ties, each with its groups.
    pub ties: Vec<(f32, Vec<usize>)>,
    /// Who sees whom.
    pub sight_lines: Vec<[String; 2]>,
    pub sites: Vec<SiteValue>,
    pub quartiles: Option<[f32; 5]>,
    pub test: Option<BackgroundTest>,
    pub notes: Vec<String>,
}

/// Runs an analysis, and writes its raster, its map or its numbers.
pub fn export_landscape(
    project: &mut Project,
    ExportLandscape { settings, path }: ExportLandscape,
) -> Result<Analysed> {
    export(&Study::of(project, &settings), path.as_deref())
}

/// The same with no project: the settings name files where they would name layers.
pub fn analyse_files(request: &ExportLandscape, files: Files, progress: &Progress) -> Result<Analysed> {
    export(&Study { store: None, files, settings: &request.settings, progress }, request.path.as_deref())
}

fn export(study: &Study, path: Option<&Path>) -> Result<Analysed> {
    let format = path.map(|path| output::format_of(path, &FORMATS)).transpose()?;
    let sites = Sites::of(study)?;
    let outcome = study.outcome(&sites)?;
    let frame = outcome.grid.as_ref().map(|grid| grid.frame);
    let mut reply = Analysed {
        paths: path.map(Path::to_owned).into_iter().collect(),
        title: outcome.title.clone(),
        method: outcome.method.clone(),
        columns: frame.map_or(0, |frame| frame.columns),
        rows: frame.map_or(0, |frame| frame.rows),
        cell: frame.map(|frame| frame.cell).unwrap_or_default(),
        crs: outcome.system.crs().map(Crs::to_string),
        bandwidth: outcome.bandwidths.map(|[used, _]| used),
        ties: outcome.ties.clone(),
        sight_lines: sight_lines(&outcome, &sites),
        notes: [&sites.notes[..], &outcome.notes].concat(),
        ..Analysed::default()
    };
    let is_raster = matches!(format, Some("tif" | "tiff"));
    // A bare raster needs no map, and a density's own features are no news.
    if !is_raster || !(sites.items.is_empty() || outcome.bandwidths.is_some()) {
        let map = Map::with(study, outcome.clone(), sites.clone())?;
        (reply.sites, reply.quartiles, reply.test) =
            (map.assessment.sites.clone(), map.assessment.quartiles, map.assessment.test.clone());
        reply.notes.clone_from(&map.notes);
        match path.filter(|_| !is_raster) {
            Some(path) if format == Some("csv") => {
                drop(write_numbers(&numbers(&map)?, path.into(), Vec::new())?)
            }
            Some(path) => reply.notes.extend(draw(study, &map, path)?),
            None => {}
        }
    }
    if let Some(path) = path.filter(|_| is_raster) {
        study.progress.stage("Writing the raster", 0)?;
        write_tiff(grid_of(&outcome)?, &outcome.system, path)?;
        for ((name, grid), number) in outcome.periods.iter().zip(1..) {
            let words: Vec<&str> = name
                .rsplit_once(" (")
                .map_or("", |(name, _)| name)
                .split(|c: char| !c.is_alphanumeric())
                .filter(|word| !word.is_empty())
                .take(6)
                .collect();
            let own = path.with_file_name(format!(
                "{}-{number}-{}.tif",
                path.file_stem().unwrap_or_default().to_string_lossy(),
                words.join("-")
            ));
            write_tiff(grid, &outcome.system, &own)?;
            reply.paths.push(own);
        }
    }
    if path.is_some()
        && (!is_raster || is_made_of_sites(study.settings))
        && gives_findspots_away(study, &sites)?
    {
        reply.notes.push("This shows records that are not for publication, or whose findspots are hidden. To publish it, leave them out (--for-publication).".into());
    }
    Ok(reply)
}

fn grid_of(outcome: &Outcome) -> Result<&Grid> {
    outcome.grid.as_deref().ok_or_else(|| {
        Error::refused("This map has no raster of its own.")
            .with_hint("Export it as .pdf, .svg, .png or .csv.")
    })
}

fn is_made_of_sites(settings: &LandscapeSettings) -> bool {
    settings.analysis == LandscapeAnalysis::Density
        || (settings.analysis == LandscapeAnalysis::Viewshed && settings.observers.is_empty())
}

fn gives_findspots_away(study: &Study, sites: &Sites) -> Result<bool> {
    let Some(store) = study.store.filter(|_| !study.settings.for_publication) else { return Ok(false) };
    let mut locator = locator(store)?;
    for id in sites.items.iter().filter_map(|site| site.id) {
        if locator.is_private(&store.record(id)?)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn sight_lines(outcome: &Outcome, sites: &Sites) -> Vec<[String; 2]> {
    let ways = outcome.links.iter().flatten().flat_map(|link| {
        (0..2).filter(|end| link.sees[*end]).map(|end| [link.sites[end], link.sites[1 - end]])
    });
    ways.map(|ends| ends.map(|site| sites.items[site].name.clone())).collect()
}

/// The sight lines, or else the sites' values, or else the cells'.
fn numbers(map: &Map) -> Result<Sheet> {
    let text = |value: Option<String>| value.unwrap_or_default();
    let (columns, rows): (&[&str], Vec<Vec<String>>) = match &map.outcome.grid {
        _ if map.outcome.links.is_some() => {
            (&["from", "sees"], sight_lines(&map.outcome, &map.sites).into_iter().map(Vec::from).collect())
        }
        _ if !map.assessment.sites.is_empty() => {
            let row = |site: &SiteValue| {
                let (value, quartile) = (
                    site.value.map(|value| value.to_string()),
                    site.quartile.map(|quartile| quartile.to_string()),
                );
                vec![site.name.clone(), site.x.to_string(), site.y.to_string(), text(value), text(quartile)]
            };
            (&["name", "x", "y", "value", "quartile"], map.assessment.sites.iter().map(row).collect())
        }
        Some(grid) if grid.values.len() <= MOST_LISTED_CELLS => {
            let row = |(at, value): (usize, &f32)| {
                let [x, y] = grid.frame.point_at(
                    [at % grid.frame.columns, at / grid.frame.columns].map(|index| index as f64 + 0.5),
                );
                vec![x.to_string(), y.to_string(), value.to_string()]
            };
            (
                &["x", "y", "value"],
                grid.values.iter().enumerate().filter(|(_, value)| !value.is_nan()).map(row).collect(),
            )
        }
        _ => {
            return Err(Error::refused("There are no sites’ values to list.")
                .with_hint("Choose an analysis and some records, or export a .tif."));
        }
    };
    Ok(Sheet::new("landscape", columns.iter().copied(), rows)
        .with_quantities(&["x", "y", "value", "quartile"]))
}

fn draw(study: &Study, map: &Map, path: &Path) -> Result<Vec<String>> {
    study.progress.stage("Drawing the map", 0)?;
    let view = map.view(Layout::new(map.panels(), map.aspect()).panel);
    let (mut page, _) = map.sheet(view, PRINT_DENSITY, Panel::LABEL_SIZE);
    let project =
        study.store.map(|store| store.schema()).transpose()?.map(|schema| schema.settings.name.clone());
    let credits = [
        project
            .filter(|_| map.settings.features.is_empty() && !map.sites.items.is_empty())
            .map(|name| format!("Records: {name}.")),
        map.ground.as_ref().map(|ground| format!("Terrain: {}.", ground.terrain.name)),
        map.base.coastlines.then(|| format!("{CREDIT}.")),
        Some(match map.base.site_grid {
            true => format!("Coordinates are metres on {}; north is the grid’s.", name_of(&map.plane)),
            false => "Equidistant cylindrical projection, WGS 84.".into(),
        }),
    ];
    page.credits = credits.into_iter().flatten().collect::<Vec<_>>().join(" ");
    Ok(write_scene(&page.scene(), path, Vec::new())?.notes)
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct KeepResult {
    pub settings: LandscapeSettings,
    pub name: String,
}

/// Keeps a result as a raster layer, with its legend: for a neighbourhood to read, or a poster to lie on.
pub fn keep_result(project: &mut Project, KeepResult { mut settings, name }: KeepResult) -> Result<Done> {
    // The legend must be that of the whole, which is what is kept.
    settings.density.periods.clear();
    let (name, study) = (free_name(&project.store, &name)?, Study::of(project, &settings));
    let map = Map::new(&study)?;
    let is_sensitive = is_made_of_sites(&settings) && gives_findspots_away(&study, &map.sites)?;
    let sea = map.ground.as_ref().is_some_and(|ground| ground.sea);
    let result = map.legend.clone().map(|legend| KeptResult {
        legend,
        terrain: settings.terrain.clone(),
        sea,
        is_sensitive,
    });
    let (layer, bytes) = Layer::of_grid(grid_of(&map.outcome)?, &map.outcome.system, result)?;
    project.write(&format!("Keep the result “{name}”"), |writer| layer.put(writer, name, &bytes))?;
    Ok(Done::default())
}
