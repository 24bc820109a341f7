//! Runs the analysis that the settings ask for, on a project or on plain files.

use std::{path::Path, sync::Arc};

use sherd_analysis::landscape::{Cancelled, Grid, Point, Watcher, visibility::Link};
use sherd_formats::surface::{System, read_surface};
use sherd_model::geometry::Crs;
use sherd_records::{
    Error, Progress, Project, Result,
    cache::{Cacheable, cached, key_of},
    layers::{
        features::Features,
        layer,
        legend::Legend,
        raster::{Raster, unreadable},
        systems::parse_crs,
    },
};
use sherd_store::Store;

use super::{Files, LandscapeAnalysis, LandscapeSettings, density, legend, sites::Sites, visibility, vnc};

pub(super) struct Study<'a> {
    /// With none, layers are files.
    pub store: Option<&'a Store>,
    pub files: Files,
    pub settings: &'a LandscapeSettings,
    pub progress: &'a Progress,
}

#[derive(Default)]
pub(super) struct Outcome {
    /// Differs whenever the outcome does.
    pub key: String,
    pub title: String,
    /// The method and its settings, in a sentence.
    pub method: String,
    /// The whole result, and the same for each period.
    pub grid: Option<Arc<Grid>>,
    pub periods: Vec<(String, Arc<Grid>)>,
    pub system: System,
    pub legend: Option<Legend>,
    /// In the result's system.
    pub observers: Vec<Point>,
    /// Between sites, by their places among all the sites.
    pub links: Option<Vec<Link>>,
    /// The sites among which they were sought.
    pub linkable: Vec<usize>,
    /// For a density: the one used, and the one suggested.
    pub bandwidths: Option<[f64; 2]>,
    /// The values that stand for tied groups.
    pub ties: Vec<(f32, Vec<usize>)>,
    /// Whether it is fair to test the sites against it: a quantity that they had no part in making.
    pub is_testable: bool,
    pub notes: Vec<String>,
}

impl Cacheable for Outcome {
    fn bytes(&self) -> usize {
        self.grid.as_ref().map_or(0, |grid| grid.values.len() * 4 * (1 + self.periods.len()))
    }
}

impl Outcome {
    pub fn crs(&self) -> Crs {
        self.system.crs().cloned().unwrap_or(Crs::Local(None))
    }
}

impl<'a> Study<'a> {
    pub fn of(project: &'a Project, settings: &'a LandscapeSettings) -> Self {
        Self { store: Some(&project.store), files: Files::default(), settings, progress: &project.progress }
    }

    fn file_key(&self, path: &Path) -> String {
        let stamp = std::fs::metadata(path).ok().map(|about| (about.len(), about.modified().ok()));
        key_of((path.to_string_lossy(), stamp, &self.files.crs, self.files.no_data))
    }

    pub fn raster(&self, name: &str) -> Result<Arc<Raster>> {
        self.progress.stage("Reading the raster", 0)?;
        if let Some(store) = self.store {
            return layer(store, name)?.raster(store, name);
        }
        let (path, key) = (Path::new(name), self.file_key(Path::new(name)));
        cached(&key, || {
            let (crs, name) = (
                parse_crs(self.files.crs.as_deref())?,
                path.file_name().unwrap_or_default().to_string_lossy(),
            );
            Raster::new(
                key.clone(),
                &name,
                read_surface(path).map_err(unreadable(path))?,
                crs,
                self.files.no_data,
            )
        })
    }

    pub fn features(&self, name: &str) -> Result<Arc<Features>> {
        if let Some(store) = self.store {
            return layer(store, name)?.features(store, name);
        }
        // Not cached: the sites are made from it once, and then its memory is free for the analysis.
        let (path, crs) = (Path::new(name), parse_crs(self.files.features_crs.as_deref())?);
        Features::read(self.file_key(path), path, crs.as_ref(), self.progress).map(Arc::new)
    }

    pub fn terrain(&self) -> Result<Option<Arc<Raster>>> {
        (!self.settings.terrain.is_empty()).then(|| self.raster(&self.settings.terrain)).transpose()
    }

    pub fn required_terrain(&self) -> Result<Arc<Raster>> {
        self.terrain()?.ok_or_else(|| {
            Error::refused("This needs a terrain.")
                .with_hint("Add a GeoTIFF or an ESRI ASCII grid of heights as a layer, and choose it.")
        })
    }

    /// Runs an analysis as one stage of the progress.
    pub fn watched<T>(&self, stage: &str, work: impl FnOnce(Watcher) -> Result<T, Cancelled>) -> Result<T> {
        const STEPS: usize = 1_000_000;
        let progress = self.progress;
        progress.stage(stage, STEPS)?;
        work(&|share| progress.at((share * STEPS as f64) as usize).is_ok())
            .or_else(|Cancelled| progress.check().and(Err(Error::refused("The analysis was stopped."))))
    }

    pub fn outcome(&self, sites: &Sites) -> Result<Arc<Outcome>> {
        match self.settings.analysis {
            LandscapeAnalysis::None => Ok(Arc::default()),
            LandscapeAnalysis::Density => density::outcome(self, sites),
            LandscapeAnalysis::Viewshed => visibility::viewshed(self, sites),
            LandscapeAnalysis::Intervisibility => visibility::intervisibility(self, sites),
            LandscapeAnalysis::ViewsFrom => visibility::total(self, false),
            LandscapeAnalysis::ViewsTo => visibility::total(self, true),
            LandscapeAnalysis::Vnc => vnc::outcome(self),
            LandscapeAnalysis::Raster if self.settings.raster.is_empty() => {
                Err(Error::refused("Choose a raster to show."))
            }
            LandscapeAnalysis::Raster => {
                let raster = self.raster(&self.settings.raster)?;
                cached(&raster.key, || {
                    let legend = raster
                        .legend
                        .clone()
                        .unwrap_or_else(|| legend::of_quantity(&raster.name, &raster.grid, false));
                    Ok(Outcome {
                        key: raster.key.clone(),
                        title: raster.name.clone(),
                        grid: Some(raster.grid.clone()),
                        system: raster.system.clone(),
                        is_testable: legend.is_quantity,
                        legend: Some(legend),
                        notes: raster.notes.clone(),
                        ..Outcome::default()
                    })
                })
            }
        }
    }
}
