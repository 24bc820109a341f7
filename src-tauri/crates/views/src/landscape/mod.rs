//! Density, visibility and visual neighbourhoods, over a map of the project's terrain, layers and records.
//!
//! A `study` is some `settings`, applied to a project's layers or to plain files.
//!
//! - `sites` are what is analysed.
//! - `density`, `visibility` and `vnc` with its `design` are the analyses. `assessment` sets the sites against their outcome.
//! - `map` puts all of that in one view, which `screen` sends to the window and `export` to a file.
//!   `parts` gives it to scripts, and `legend` chooses its classes.

mod assessment;
mod density;
mod design;
mod export;
mod legend;
mod map;
mod parts;
mod screen;
mod settings;
mod sites;
mod study;
mod visibility;
mod vnc;

pub use assessment::{BackgroundTest, SiteValue};
pub use design::neighbourhood_design;
pub use export::{
    Analysed, ExportLandscape, Files, KeepResult, analyse_files, export_landscape, keep_result,
};
pub use parts::landscape;
pub use screen::{draw_landscape, landscape_defaults, probe_landscape};
pub use settings::*;
