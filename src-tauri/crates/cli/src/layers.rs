//! `layers`.

use std::path::PathBuf;

use clap::Args;
use sherd_records::{
    Nothing, Result,
    layers::{self, AddLayer, ChangeLayer, ExportLayer, LayerName, LayerSummary},
};

use crate::console::{Console, ProjectFile, table, watched};

#[derive(Args)]
pub struct Layers {
    #[command(flatten)]
    file: ProjectFile,
    /// Keep a GeoTIFF, an ESRI ASCII grid, GeoJSON, a shapefile, a GeoPackage or a table with coordinates
    #[arg(long, value_name = "FILE", groups = ["action", "described"])]
    add: Option<PathBuf>,
    /// Its name [default: the file's]
    #[arg(long, requires = "add")]
    name: Option<String>,
    /// Give a layer another --crs or --nodata
    #[arg(long, value_name = "NAME", groups = ["action", "described"])]
    change: Option<String>,
    /// Its coordinate system, whatever the file says; "local" is a site grid
    #[arg(long, value_name = "EPSG:N", requires = "described")]
    crs: Option<String>,
    /// A value that means no data, if the file does not say
    #[arg(long, value_name = "VALUE", requires = "described", allow_hyphen_values = true)]
    nodata: Option<f64>,
    #[arg(long, value_name = "NAME", group = "action")]
    remove: Option<String>,
    /// Write a raster as .tif, or a vector layer as .geojson
    #[arg(long, value_name = "NAME", group = "action", requires = "output")]
    export: Option<String>,
    #[arg(short, long, value_name = "FILE", requires = "export")]
    output: Option<PathBuf>,
}

impl Layers {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let (layers, crs, no_data) = (layers::map_layers(&mut project, Nothing {})?, self.crs, self.nodata);
        let (done, message) = if let Some(path) = self.add {
            let name = self
                .name
                .unwrap_or_else(|| path.file_stem().unwrap_or_default().to_string_lossy().into_owned());
            let message = format!("Added the layer “{name}”.");
            (watched(&mut project, layers::add_layer, AddLayer { path, name, crs, no_data })?, message)
        } else if let Some(name) = self.change {
            let old = layers.iter().find(|layer| layer.name == name);
            let (crs, no_data) = (crs.or_else(|| old?.crs.clone()), no_data.or_else(|| old?.no_data));
            (
                layers::change_layer(&mut project, ChangeLayer { name, crs, no_data })?,
                "Changed the layer.".into(),
            )
        } else if let Some(name) = self.remove {
            (layers::remove_layer(&mut project, LayerName { name })?, "Removed the layer.".into())
        } else if let Some((name, path)) = self.export.zip(self.output) {
            let message = format!("Wrote {}.", path.display());
            (layers::export_layer(&mut project, ExportLayer { name, path })?, message)
        } else {
            let row = |layer: &LayerSummary| {
                let kind = match (layer.is_result, layer.is_raster) {
                    (true, _) => "result",
                    (_, true) => "raster",
                    _ => "vector",
                };
                [layer.name.clone(), kind.into(), layer.about.clone()]
            };
            return console.reply(&layers, |layers| table(&["name", "type", "size"], layers.iter().map(row)));
        };
        console.done(&done, &done.notes, &message)
    }
}
