//! What Explore shows, as a saved figure holds it.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use sherd_figures::views::MAP_SIZE;
use sherd_model::{Query, RecordId};
use ts_rs::TS;

use super::{ExportViews, map::MapCamera};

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

    /// The map on paper is as high as the extent, about the same centre.
    pub(crate) fn export_to(self, path: PathBuf) -> ExportViews {
        let camera = self.extent.map(|[west, south, east, north]| MapCamera {
            centre: [(west + east) / 2.0, (south + north) / 2.0],
            scale: f64::from(MAP_SIZE[1]) / (north - south),
        });
        ExportViews { query: self.query, path, camera, open: self.open, selection: self.selection }
    }
}
