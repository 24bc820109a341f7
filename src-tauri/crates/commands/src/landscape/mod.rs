//! Density, visibility and visual neighbourhoods, over a map of the project's terrain, layers and records.
//!
//! A `study` is some `settings`, applied to a project or to plain files. It draws on:
//!
//! - `raster`, `features` and `sites`: what is analysed. `layers` keeps the first two in the project, and `systems`
//!   brings them into metres.
//! - `density`, `visibility` and `vnc` with its `design`: the analyses. Each gives an outcome with a `legend`, and `assessment` sets the
//!   sites against it. The `cache` holds these while the user pans or changes something else.
//! - `map`: all of that in one view with its `picture`, which `screen` sends to the window and `export` to a file. `backdrop` lays a kept
//!   result under a poster.

mod assessment;
pub(crate) mod backdrop;
mod cache;
mod density;
mod design;
mod export;
mod features;
mod layers;
mod legend;
mod map;
mod picture;
mod raster;
mod screen;
mod settings;
mod sites;
mod study;
mod systems;
mod visibility;
mod vnc;
mod words;

pub use assessment::{BackgroundTest, SiteValue};
pub use backdrop::LAYER_PREFIX;
pub use design::neighbourhood_design;
pub use export::{
    Analysed, ExportLandscape, Files, KeepResult, analyse_files, export_landscape, keep_result,
};
pub(crate) use layers::put_terrain;
pub use layers::{
    AddLayer, ChangeLayer, ExportLayer, LayerName, LayerSummary, add_layer, change_layer, export_layer,
    map_layers, remove_layer,
};
pub use screen::{landscape, landscape_defaults, probe_landscape};
pub use settings::*;
