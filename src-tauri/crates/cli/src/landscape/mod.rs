//! `density`, `viewshed` and `vnc`, each on a project or on plain files.

mod common;

use std::path::PathBuf;

use clap::Args;
use common::Common;
use sherd_records::{Error, Result, output};
use sherd_views::landscape::{DensityKernel, LandscapeAnalysis, LandscapeSettings, VncMethod, VncStructure};

use crate::{
    console::Console,
    parse::{choice, is_project, point},
};

#[derive(Args)]
struct Sight {
    /// The observer's height above the ground
    #[arg(long, value_name = "M", default_value_t = 1.7, allow_hyphen_values = true)]
    observer: f64,
    /// The target's height above the ground
    #[arg(long, value_name = "M", default_value_t = 0.0, allow_hyphen_values = true)]
    target: f64,
    /// Turn off curvature and refraction
    #[arg(long)]
    flat: bool,
    /// The coefficient of refraction
    #[arg(
        long,
        value_name = "K",
        default_value_t = 0.13,
        conflicts_with = "flat",
        allow_hyphen_values = true
    )]
    refraction: f64,
}

impl Sight {
    fn set(&self, settings: &mut LandscapeSettings, radius: f64) {
        let sight = &mut settings.sight;
        (sight.radius, sight.observer, sight.target) = (radius, self.observer, self.target);
        (sight.flat, sight.refraction) = (self.flat, self.refraction);
    }
}

#[derive(Args)]
pub struct Density {
    /// A project; or GeoJSON, a shapefile, a GeoPackage, or a table with coordinates
    #[arg(value_name = "FEATURES")]
    source: PathBuf,
    #[arg(long, value_name = "circle|ellipse|polygon", default_value = "polygon", value_parser = choice::<DensityKernel>)]
    kernel: DensityKernel,
    /// The radius of a point's kernel [default: suggested from the features]
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    bandwidth: Option<f64>,
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    cell: Option<f64>,
    /// How many times longer than wide an ellipse may be
    #[arg(long, value_name = "N", default_value_t = 5.0)]
    axis_ratio: f64,
    /// A field of amounts; without it each feature counts 1
    #[arg(long, value_name = "FIELD")]
    weight: Option<String>,
    /// A map for each value of a field; "dating" gives the project's periods
    #[arg(long, value_name = "FIELD")]
    periods: Option<String>,
    /// On a map, hide what is below this share of a lone point's peak
    #[arg(long, value_name = "SHARE", default_value_t = 0.1)]
    threshold: f64,
    /// On a map, shade the density as if it were ground
    #[arg(long)]
    relief: bool,
    #[command(flatten)]
    common: Common,
}

impl Density {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut settings = LandscapeSettings::default();
        settings.analysis = LandscapeAnalysis::Density;
        let own = &mut settings.density;
        (own.kernel, own.bandwidth, own.cell, own.axis_ratio) =
            (self.kernel, self.bandwidth, self.cell, self.axis_ratio);
        (own.weight, own.periods) = (self.weight.unwrap_or_default(), self.periods.unwrap_or_default());
        (own.threshold, own.relief) = (self.threshold, self.relief);
        self.common.run(console, &self.source, settings, |settings| &mut settings.features)
    }
}

#[derive(Args)]
pub struct Viewshed {
    /// A project, or heights as GeoTIFF or ESRI ASCII
    #[arg(value_name = "DEM")]
    source: PathBuf,
    /// An observer, in the terrain's coordinates; repeat it for a cumulative viewshed [default: every site]
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    at: Vec<[f64; 2]>,
    /// For each cell, how many cells are seen from it, or see it
    #[arg(long, value_parser = ["from", "to"], conflicts_with = "at")]
    total: Option<String>,
    /// Which sites see which
    #[arg(long, conflicts_with_all = ["at", "total"])]
    between: bool,
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    radius: f64,
    #[command(flatten)]
    sight: Sight,
    #[command(flatten)]
    common: Common,
}

impl Viewshed {
    pub fn run(self, console: &Console) -> Result<()> {
        if self.at.is_empty()
            && self.total.is_none()
            && self.common.sites.is_none()
            && !is_project(&self.source)
        {
            return Err(Error::usage("Nobody is there to look.")
                .with_hint("Give --at X,Y, --total from|to, or --sites FILE."));
        }
        let mut settings = LandscapeSettings::default();
        settings.analysis = match self.total.as_deref() {
            Some("to") => LandscapeAnalysis::ViewsTo,
            Some(_) => LandscapeAnalysis::ViewsFrom,
            None if self.between => LandscapeAnalysis::Intervisibility,
            None => LandscapeAnalysis::Viewshed,
        };
        settings.observers = self.at;
        self.sight.set(&mut settings, self.radius);
        self.common.run(console, &self.source, settings, |settings| &mut settings.terrain)
    }
}

#[derive(Args)]
pub struct Vnc {
    /// A project, or a total viewshed as GeoTIFF or ESRI ASCII
    #[arg(value_name = "RASTER")]
    source: PathBuf,
    /// The neighbourhood's
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    radius: f64,
    /// mean, prominence, min, max, range, rmse, grouped-rmse, or group-{min,max}-{mean,value,range}
    #[arg(long, value_name = "NAME", value_parser = choice::<VncMethod>)]
    method: VncMethod,
    /// The outer limits of distance bands; what is left up to the radius is one more
    #[arg(long, value_name = "M,…", value_delimiter = ',', group = "structure")]
    bands: Vec<f64>,
    /// Equal wedges, clockwise from north
    #[arg(long, value_name = "N", group = "structure")]
    wedges: Option<u32>,
    /// The bearing at which the first wedge begins
    #[arg(long, value_name = "DEGREES", requires = "wedges", allow_hyphen_values = true)]
    turn: Option<f64>,
    /// Expect a steady change from the centre to the rim
    #[arg(long, group = "structure")]
    gradient: bool,
    /// A text file: rows of groups from 1 to 9, with dots for cells left out
    #[arg(long, value_name = "FILE", group = "structure")]
    mask: Option<PathBuf>,
    /// Each group's expected value, from 0 to 1
    #[arg(long, value_name = "V,…", value_delimiter = ',', allow_hyphen_values = true)]
    expect: Vec<f64>,
    /// The groups, from 1, that read the second raster
    #[arg(long, value_name = "N,…", value_delimiter = ',')]
    second_groups: Vec<u32>,
    /// The second raster [default: the terrain's views-to]
    #[arg(long, value_name = "RASTER", requires = "second_groups")]
    second: Option<String>,
    /// Use the values as they are, and not scaled from 0 to 1
    #[arg(long)]
    raw: bool,
    /// Blank the cells whose neighbourhood leaves the raster
    #[arg(long)]
    trim: bool,
    /// In a project, the layer to read [default: the terrain's views-from]
    #[arg(long, value_name = "LAYER")]
    raster: Option<String>,
    /// The radius of those total viewsheds
    #[arg(long, value_name = "M", default_value_t = 5000.0)]
    view_radius: f64,
    #[command(flatten)]
    sight: Sight,
    #[command(flatten)]
    common: Common,
}

impl Vnc {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut settings = LandscapeSettings::default();
        (settings.analysis, settings.raster) = (LandscapeAnalysis::Vnc, self.raster.unwrap_or_default());
        self.sight.set(&mut settings, self.view_radius);
        let own = &mut settings.vnc;
        own.structure = match (self.wedges, &self.mask) {
            (Some(_), _) => VncStructure::Wedges,
            (_, Some(_)) => VncStructure::Mask,
            _ if self.gradient => VncStructure::Gradient,
            _ if self.bands.is_empty() => VncStructure::Uniform,
            _ => VncStructure::Bands,
        };
        if let Some(path) = &self.mask {
            let bytes = std::fs::read(path).map_err(|cause| Error::file("read", path, cause))?;
            own.mask = output::decode_input(&bytes)?.split(['\n', '\r']).map(str::to_owned).collect();
        }
        (own.radius, own.method, own.bands, own.expect) = (self.radius, self.method, self.bands, self.expect);
        (own.wedges, own.turn) = (self.wedges.unwrap_or(own.wedges), self.turn.unwrap_or_default());
        (own.second, own.second_groups) = (self.second.unwrap_or_default(), self.second_groups);
        (own.normalise, own.trim) = (!self.raw, self.trim);
        self.common.run(console, &self.source, settings, |settings| &mut settings.raster)
    }
}
