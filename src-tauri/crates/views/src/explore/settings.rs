//! What Explore shows, as a saved figure holds it.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use sherd_figures::explore::MAP_SIZE;
use sherd_model::{Query, RecordId};
use sherd_records::{Project, Result};
use ts_rs::TS;

use super::{ExportViews, collection::Collection, export_views, map::MapCamera};
use crate::common::written::FigureWritten;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct ExploreSettings {
    pub query: Query,
    /// West, south, east and north on the map; every place if unset.
    #[serde(default)]
    pub extent: Option<[f64; 4]>,
    /// The groups of shapes that are opened, each by its path from the root.
    #[serde(default)]
    pub open: Vec<Vec<usize>>,
    #[serde(default)]
    pub selection: Vec<RecordId>,
}

impl ExploreSettings {
    /// Settings that show the whole map, with every group of shapes closed.
    pub fn new(query: Query, selection: Vec<RecordId>) -> Self {
        Self { query, extent: None, open: Vec::new(), selection }
    }

    /// The map on paper has another shape than the window's, so it shows the whole extent and some more.
    pub(crate) fn export(self, project: &mut Project, path: PathBuf) -> Result<FigureWritten> {
        let collection = Collection::of(project, &self.query)?;
        let view = self.extent.map(|extent| collection.layers.map.showing(extent, MAP_SIZE));
        let camera = view.map(|view| MapCamera { centre: view.centre(), scale: view.scale()[1] });
        let Self { query, open, selection, .. } = self;
        export_views(project, ExportViews { query, path, camera, open, selection })
    }
}
