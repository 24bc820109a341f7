//! Rasters and vector layers kept in the project: their bytes as content, described by a saved record.
//!
//! `raster` and `features` read them, `systems` brings them into metres, and `legend` has the classes of a kept result.

pub mod features;
pub mod legend;
pub mod limits;
pub mod raster;
pub mod systems;

use std::{
    io::Cursor,
    path::{Path, PathBuf},
    sync::Arc,
};

use serde::{Deserialize, Serialize};
use sherd_analysis::landscape::Grid;
use sherd_formats::{
    Sheet, SheetRow,
    surface::{self, System},
};
use sherd_model::{
    geometry::{Crs, Location},
    numbers::{format_distance, format_estimate},
    text::listed,
};
use sherd_store::{Content, ContentInfo, Store, Writer};
use ts_rs::TS;

use self::{
    features::{FeatureTable, Features},
    legend::Legend,
    raster::{Raster, placement, unreadable, write_tiff},
    systems::{name_of, parse_crs},
};
use crate::{
    Done, Error, ErrorCode, Nothing, Project, Result,
    cache::{cached, key_of},
    output, positions, saved,
};

const CATEGORY: &str = "layer";
/// Well under SQLite's limit for one value.
const PIECE_BYTES: usize = 32 << 20;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Layer {
    pub is_raster: bool,
    /// The hashes of the pieces of a GeoTIFF, or of feature tables as JSON.
    pieces: Vec<String>,
    /// What the user says of the system and of no data. The bytes never change.
    crs: Option<Crs>,
    no_data: Option<f64>,
    about: String,
    columns: Vec<String>,
    pub result: Option<KeptResult>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct KeptResult {
    pub legend: Legend,
    /// The terrain that it lay on, if any, and whether that has a sea.
    pub terrain: String,
    pub sea: bool,
    /// Whether hidden findspots went into it.
    pub is_sensitive: bool,
}

pub fn layer(store: &Store, name: &str) -> Result<Layer> {
    saved::get(store, CATEGORY, name.trim())?.map_or_else(|| Err(no_such_layer(store, name)?), Ok)
}

fn no_such_layer(store: &Store, name: &str) -> Result<Error> {
    let names: Vec<String> =
        saved::all::<Layer>(store, CATEGORY)?.into_iter().map(|(name, _)| name).collect();
    Ok(Error::not_found(format!("There is no layer called “{name}”.")).with_hint(match names.is_empty() {
        true => "Add one on the Landscape screen, or with `sherd layers --add`.".to_owned(),
        false => format!("The project has {}.", listed(&names, 12)),
    }))
}

impl Layer {
    fn bytes(&self, store: &Store, name: &str) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        for hash in &self.pieces {
            bytes.extend(store.content_bytes(hash)?.ok_or_else(|| damaged(name, "a part of it is missing"))?);
        }
        Ok(bytes)
    }

    fn key(&self, name: &str) -> String {
        key_of((name, &self.pieces, &self.crs, self.no_data, &self.result))
    }

    pub fn raster(&self, store: &Store, name: &str) -> Result<Arc<Raster>> {
        if !self.is_raster {
            return Err(Error::refused(format!("“{name}” is a vector layer, and a raster is needed.")));
        }
        cached(&self.key(name), || {
            let surface = surface::decode_surface(Cursor::new(self.bytes(store, name)?))
                .map_err(|why| damaged(name, why))?;
            let raster = Raster::new(self.key(name), name, surface, self.crs.clone(), self.no_data)?;
            Ok(Raster { legend: self.result.clone().map(|result| result.legend), ..raster })
        })
    }

    pub fn features(&self, store: &Store, name: &str) -> Result<Arc<Features>> {
        if self.is_raster {
            return Err(Error::refused(format!(
                "“{name}” is a raster, and points, lines or areas are needed."
            )));
        }
        cached(&self.key(name), || {
            let mut tables: Vec<FeatureTable> =
                serde_json::from_slice(&self.bytes(store, name)?).map_err(|why| damaged(name, why))?;
            if let Some(crs) = &self.crs {
                tables.iter_mut().for_each(|table| table.crs = crs.clone());
            }
            Ok(Features { key: self.key(name), tables, notes: Vec::new() })
        })
    }

    pub fn put(mut self, writer: &mut Writer, name: &str, bytes: &[u8]) -> Result<()> {
        let mime = if self.is_raster { "application/x-sherd-raster" } else { "application/x-sherd-features" };
        for piece in bytes.chunks(PIECE_BYTES) {
            let info = ContentInfo { mime: mime.into(), width: 0, height: 0 };
            self.pieces.push(writer.put_content(&Content {
                info,
                thumbnail: Vec::new(),
                bytes: piece.to_vec(),
            })?);
        }
        saved::put(writer, CATEGORY, name, &self).map(drop)
    }

    pub fn of_grid(grid: &Grid, system: &System, result: Option<KeptResult>) -> Result<(Self, Vec<u8>)> {
        let mut bytes = Cursor::new(Vec::new());
        surface::write_surface(&placement(grid.frame, system), &grid.values, &mut bytes)?;
        let crs = system.crs().filter(|crs| matches!(crs, Crs::Local(_))).cloned();
        let [columns, rows] =
            [grid.frame.columns, grid.frame.rows].map(|count| format_estimate(count as f64));
        Ok((
            Self {
                is_raster: true,
                crs,
                about: format!("{columns} by {rows} cells"),
                result,
                ..Self::default()
            },
            bytes.into_inner(),
        ))
    }
}

fn damaged(name: &str, why: impl std::fmt::Display) -> Error {
    Error::new(ErrorCode::File, format!("The layer “{name}” cannot be read: {why}."))
        .with_hint("Remove it and add its file again.")
}

/// Stores a grid as a terrain layer, as the demo does.
pub fn put_terrain(writer: &mut Writer, name: &str, grid: &Grid, crs: Crs) -> Result<()> {
    let (layer, bytes) = Layer::of_grid(grid, &crs.into(), None)?;
    layer.put(writer, name, &bytes)
}

/// A name that no layer has.
pub fn free_name<'a>(store: &Store, name: &'a str) -> Result<&'a str> {
    match (name.trim(), saved::get::<Layer>(store, CATEGORY, name.trim())?) {
        ("", _) => Err(Error::refused("A layer needs a name.")),
        (name, Some(_)) => Err(Error::refused(format!("There is a layer called “{name}” already."))
            .with_hint("Give another name, or remove that one.")),
        (name, None) => Ok(name),
    }
}

#[derive(Debug, Clone, Serialize, TS)]
#[non_exhaustive]
pub struct LayerSummary {
    pub name: String,
    pub is_raster: bool,
    /// Whether it is a kept analysis.
    pub is_result: bool,
    pub about: String,
    pub columns: Vec<String>,
    pub crs: Option<String>,
    pub no_data: Option<f64>,
}

/// The project's rasters and vector layers.
pub fn map_layers(project: &mut Project, _: Nothing) -> Result<Vec<LayerSummary>> {
    let summary = |(name, Layer { is_raster, crs, no_data, about, columns, result, .. })| {
        let crs = crs.map(String::from);
        LayerSummary { name, is_raster, is_result: result.is_some(), about, columns, crs, no_data }
    };
    Ok(saved::all(&project.store, CATEGORY)?.into_iter().map(summary).collect())
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct AddLayer {
    pub path: PathBuf,
    pub name: String,
    /// Its system, whatever the file says.
    pub crs: Option<String>,
    pub no_data: Option<f64>,
}

/// Reads a raster or a GIS file, and keeps it in the project as a layer.
pub fn add_layer(project: &mut Project, AddLayer { path, name, crs, no_data }: AddLayer) -> Result<Done> {
    let (name, crs) = (free_name(&project.store, &name)?, parse_crs(crs.as_deref())?);
    let (layer, bytes, notes) = if surface::is_surface(&path) {
        read_raster(project, &path, name, crs, no_data)?
    } else {
        let features = Features::read(String::new(), &path, crs.as_ref(), &project.progress)?;
        let mut columns: Vec<String> =
            features.tables.iter().flat_map(|table| table.columns.clone()).collect();
        columns.sort();
        columns.dedup();
        let about = format!("{} features", format_estimate(features.count() as f64));
        let bytes = serde_json::to_vec(&features.tables).map_err(|why| Error::file("keep", &path, why))?;
        let mut cautions: Vec<_> =
            features.tables.iter().filter_map(|table| positions::caution_note(&table.crs)).collect();
        cautions.dedup();
        (Layer { about, columns, ..Layer::default() }, bytes, [features.notes, cautions].concat())
    };
    project.progress.check()?;
    project.write(&format!("Add the layer “{name}”"), |writer| layer.put(writer, name, &bytes))?;
    Ok(Done { notes })
}

fn read_raster(
    project: &Project,
    path: &Path,
    name: &str,
    mut crs: Option<Crs>,
    no_data: Option<f64>,
) -> Result<(Layer, Vec<u8>, Vec<String>)> {
    project.progress.stage("Reading the raster", 0)?;
    let surface = surface::read_surface(path).map_err(unreadable(path))?;
    let (own, mut bytes) = (project.store.schema()?.settings.crs.clone(), Cursor::new(Vec::new()));
    project.progress.stage("Packing the raster", 0)?;
    surface::write_surface(&surface.placement, &surface.values, &mut bytes)?;
    let says_nothing = crs.is_none() && surface.placement.system == System::default();
    let raster = Raster::new(String::new(), name, surface, crs.clone(), no_data)?;
    let mut notes = raster.notes.clone();
    if says_nothing && !own.is_geographic() {
        notes.push(format!(
            "“{name}” names no coordinate system, and is taken to be in the project’s: {}.",
            name_of(&own)
        ));
        crs = Some(own);
    } else if raster.system.crs().is_none() {
        notes.push(format!(
            "Sherd does not know the coordinate system of “{name}”. Name it, to see records on it."
        ));
    }
    notes.extend(crs.as_ref().or(raster.system.crs()).and_then(positions::caution_note));
    let [columns, rows] =
        [raster.grid.frame.columns, raster.grid.frame.rows].map(|count| format_estimate(count as f64));
    let about = format!("{columns} by {rows} cells of {}", format_distance(raster.cell_metres()[1]));
    Ok((Layer { is_raster: true, crs, no_data, about, ..Layer::default() }, bytes.into_inner(), notes))
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ChangeLayer {
    pub name: String,
    /// Each replaces what was said before; none goes back to the file's own.
    pub crs: Option<String>,
    pub no_data: Option<f64>,
}

/// Sets a layer's coordinate system, and the value that means no data.
pub fn change_layer(project: &mut Project, ChangeLayer { name, crs, no_data }: ChangeLayer) -> Result<Done> {
    let name = name.trim();
    let changed = Layer { crs: parse_crs(crs.as_deref())?, no_data, ..layer(&project.store, name)? };
    let notes =
        if changed.is_raster { changed.raster(&project.store, name)?.notes.clone() } else { Vec::new() };
    project.write(&format!("Change the layer “{name}”"), |writer| {
        saved::put(writer, CATEGORY, name, &changed)
    })?;
    Ok(Done { notes })
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct LayerName {
    pub name: String,
}

/// Moves a layer to the trash.
pub fn remove_layer(project: &mut Project, LayerName { name }: LayerName) -> Result<Done> {
    layer(&project.store, &name)?;
    saved::forget_item(project, saved::SavedName { category: CATEGORY.into(), name: name.trim().into() })
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ExportLayer {
    pub name: String,
    /// A `.tif` for a raster, and a `.geojson` for features.
    pub path: PathBuf,
}

/// Writes a layer as GeoTIFF or GeoJSON.
pub fn export_layer(project: &mut Project, ExportLayer { name, path }: ExportLayer) -> Result<Done> {
    let layer = layer(&project.store, &name)?;
    if layer.is_raster {
        output::format_of(&path, &["tif", "tiff"])?;
        let raster = layer.raster(&project.store, &name)?;
        return write_tiff(&raster.grid, &raster.system, &path).map(|()| Done::default());
    }
    output::format_of(&path, &["geojson"])?;
    let sheet = |table: &FeatureTable| {
        let row = |(cells, geometry): &(Vec<String>, _)| SheetRow {
            cells: cells.clone(),
            location: Some(Location::new(Clone::clone(geometry), table.crs.clone())),
        };
        Sheet {
            columns: table.columns.clone(),
            rows: table.rows.iter().map(row).collect(),
            ..Sheet::default()
        }
    };
    let all = Sheet::stacked(layer.features(&project.store, &name)?.tables.iter().map(sheet).collect());
    let notes = output::write_format(&path, |out| sherd_formats::write_geojson(&all, out))?;
    Ok(Done { notes: notes.into_iter().map(|note| note.message).collect() })
}
