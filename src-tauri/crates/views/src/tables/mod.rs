//! Tables of counts, from records or from a file: the reorderable matrix, networks, charts and rankings.
//!
//! - `settings` say what is wanted, and `choices` what could be.
//! - `data` is a file's columns or the `fields` of records. `table` crosses two of them, and `slice` gives the grid
//!   of one period or all.
//! - `bertin` arranges a slice and `marks` sizes it. `order` arranges it automatically, `strata` checks it against the
//!   stratigraphy, and `groups` writes marked groups back. `axes` has the biplot and the dendrogram.
//! - `network` lays out assemblages, `links` joins them, on a map of their `places` or not, and `network_picture` draws.
//! - `charts` tallies `observations`, and `ranking` weighs criteria.
//! - `pictures` sends any of them to the window or to a file.

mod axes;
mod bertin;
mod charts;
mod choices;
mod data;
mod fields;
mod groups;
mod links;
mod marks;
mod network;
mod network_picture;
mod observations;
mod order;
mod pictures;
mod places;
mod ranking;
mod settings;
mod slice;
mod strata;
mod table;

use sherd_records::{Error, Progress, Project, Result, cache::key_in};
use sherd_store::Store;

pub use bertin::{Orderliness, TableCells, TableValues, measure_table, table_cells};
pub use choices::{TableChoices, table_choices, table_periods};
pub use groups::{WriteGroups, write_groups};
pub use network::{NetworkReport, NetworkSite};
pub use order::{OrderMethod, OrderTable, Seriation, order_table};
pub use pictures::{DrawTable, ExportTable, TablePicture, draw_table, draw_table_map, export_table};
pub use ranking::{RankReport, Ranked, Weighed, rank_table};
pub use settings::*;
pub use sherd_figures::tables::{ChartKind, figure as number_words};

const PROGRESS_STEPS: usize = 1_000;

/// The analyses, on a project or on files alone.
#[derive(Clone, Copy)]
pub struct Tables<'a> {
    store: Option<&'a Store>,
    progress: &'a Progress,
}

impl<'a> Tables<'a> {
    pub fn of(project: &'a Project) -> Self {
        Self { store: Some(&project.store), progress: &project.progress }
    }

    pub fn of_files(progress: &'a Progress) -> Self {
        Self { store: None, progress }
    }

    fn store(self) -> Result<&'a Store> {
        self.store.ok_or_else(|| Error::usage("This needs a project, and not only a file."))
    }

    /// Runs an analysis as a stage of the progress. What a cancelled one gives is thrown away.
    fn watched<T>(self, stage: &str, work: impl FnOnce(sherd_analysis::tables::Watch) -> T) -> Result<T> {
        let progress = self.progress;
        progress.stage(stage, PROGRESS_STEPS)?;
        let found = work(&|share| progress.at((share * PROGRESS_STEPS as f64) as usize).is_ok());
        progress.check().map(|()| found)
    }

    /// A cache key that changes whenever the source's table may have changed.
    fn version_of(self, source: &TableSource) -> Result<String> {
        Ok(match &source.file {
            Some(path) => {
                let state = std::fs::metadata(path).ok().map(|file| (file.len(), file.modified().ok()));
                format!("{source:?} {state:?}")
            }
            None => key_in(self.store()?, source)?,
        })
    }
}
