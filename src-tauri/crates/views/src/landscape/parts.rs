//! The map as bare parts, for a script that draws it itself. The window uses `screen`.

use serde::{Deserialize, Serialize};
use sherd_figures::{landscape::Panel, map::arrange, scene::Image};
use sherd_model::{
    RecordId,
    numbers::{format_distance, round_step},
};
use sherd_records::{Error, Project, Result};
use ts_rs::TS;

use super::{
    BackgroundTest, LandscapeSettings, SiteValue,
    legend::css,
    screen::{dots, findings, map_despite},
    study::Study,
};

#[derive(Debug, Clone, Deserialize, TS)]
pub struct LandscapeRequest {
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
    pub bandwidths: Option<[f64; 2]>,
    pub has_sea: bool,
    pub suspect: Option<f32>,
    pub has_raster: bool,
    pub has_quartiles: bool,
    pub sites: Vec<SiteValue>,
    pub site_count: usize,
    pub test: Option<BackgroundTest>,
    pub notes: Vec<String>,
}

/// Runs an analysis, and gives the parts of its map for a caller to draw.
pub fn landscape(
    project: &mut Project,
    LandscapeRequest { settings, size, sharpness }: LandscapeRequest,
) -> Result<LandscapeView> {
    let (map, refusal) = map_despite(&Study::of(project, &settings))?;
    let (columns, size) =
        arrange(map.panels(), size.map(|side| side.clamp(16.0, 4096.0)), map.aspect(), [6.0; 2]);
    let (view, found) = (map.view(size.map(f32::floor)), findings(&map, refusal));
    let (sheet, sites) = map.sheet(view, sharpness.clamp(0.5, 2.0), 11.5);
    let panel = |(panel, sites): (&Panel, &Vec<usize>)| LandscapePanel {
        title: panel.title.clone(),
        picture: panel.picture.as_ref().map(Image::data_url),
        dots: dots(&map, sites, panel.dots.iter().copied()),
        labels: panel.labels.iter().map(|label| (label.text.clone(), label.at, label.width)).collect(),
        observers: panel.observers.clone(),
        links: panel.links.clone(),
    };
    let metres = round_step(view.metres_per_point() * f64::from(size[0] / 8.0).min(60.0));
    let (first, swatches, symbols) = (&sheet.panels[0], sheet.legends.first(), sheet.symbols.clone());
    let meanings = [symbols.dot, symbols.observer, symbols.link, symbols.one_way, symbols.layer];
    let symbols = ["dot", "observer", "link", "one-way", "layer"].map(String::from).into_iter().zip(meanings);
    let classes = swatches.iter().flat_map(|swatches| &swatches.classes);
    Ok(LandscapeView {
        title: found.title,
        method: found.method,
        refusal: found.refusal,
        is_empty: found.is_empty,
        columns,
        size: view.size(),
        bounds: view.bounds(),
        reach: first.reach,
        has_coasts: map.base.coastlines,
        land: map.base.land(&view),
        layers: sheet.layers.outlines(&view),
        layer_points: first.layer_points.clone(),
        outlines: first.shapes.outlines(&view),
        panels: sheet.panels.iter().zip(&sites).map(panel).collect(),
        scale_bar: ((metres / view.metres_per_point()) as f32, format_distance(metres)),
        legend_title: swatches.map(|swatches| swatches.title.clone()).unwrap_or_default(),
        legend: classes.map(|(colour, words)| (css(*colour), words.clone())).collect(),
        symbols: symbols.filter(|(_, words)| !words.is_empty()).collect(),
        bandwidths: found.bandwidths,
        has_sea: found.has_sea,
        suspect: found.suspect,
        has_raster: found.has_raster,
        has_quartiles: found.has_quartiles,
        sites: found.sites,
        site_count: found.site_count,
        test: found.test,
        notes: found.notes,
    })
}
