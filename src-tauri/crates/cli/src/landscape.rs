//! `density`, `viewshed` and `vnc`, each on a project or on plain files.

use std::{
    io::Read,
    path::{Path, PathBuf},
};

use clap::Args;
use serde::de::DeserializeOwned;
use sherd_commands::{
    Error, Nothing, Progress, Project, Result,
    figure::{self, Figure, NamedFigure},
    landscape::{
        self, Analysed, DensityKernel, ExportLandscape, Files, KeepResult, LandscapeAnalysis,
        LandscapeSettings, VncMethod, VncStructure,
    },
    output,
};
use sherd_model::Kind;

use crate::{
    console::{Console, recorded_kind, table, watched, with_bar},
    records::Filter,
};

const MOST_SITES_PRINTED: usize = 60;

/// What the three share.
#[derive(Args)]
struct Common {
    /// A .tif; a map as .pdf, .svg or .png; or the sites' values as .csv
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The coordinate system of the file, whatever it says; "local" is a site grid
    #[arg(long, value_name = "EPSG:N")]
    crs: Option<String>,
    /// A raster's value that means no data, if the file does not say
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    nodata: Option<f64>,
    /// The terrain: a layer of the project [default: its first], or with no project a file
    #[arg(long, value_name = "LAYER")]
    terrain: Option<String>,
    /// Take the sites from a vector layer, or with no project from a file
    #[arg(long, value_name = "LAYER")]
    sites: Option<String>,
    /// The coordinate system of that file
    #[arg(long, value_name = "EPSG:N", requires = "sites")]
    sites_crs: Option<String>,
    /// Which records are the sites [default: the first kind that has locations]
    #[arg(long, value_parser = recorded_kind, conflicts_with = "sites")]
    kind: Option<Kind>,
    #[command(flatten)]
    filter: Filter,
    /// Leave out what is not for publication or has a hidden findspot
    #[arg(long)]
    for_publication: bool,
    /// Draw this vector layer too
    #[arg(long, value_name = "LAYER")]
    show: Vec<String>,
    /// Whether heights of 0 and below are sea [default: judged from the terrain]
    #[arg(long, value_name = "true|false", hide_possible_values = true)]
    sea: Option<bool>,
    #[arg(long)]
    title: Option<String>,
    /// Draw the map in quartiles
    #[arg(long)]
    quartiles: bool,
    /// How many sets of random locations the sites are tested against
    #[arg(long, value_name = "N", default_value_t = 999)]
    random_sets: u32,
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u32,
    /// Keep the result in the project, as a layer
    #[arg(long, value_name = "NAME")]
    keep: Option<String>,
    /// Also save the settings in the project, for `sherd figure`
    #[arg(long, value_name = "NAME")]
    save_as: Option<String>,
}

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

/// One of a setting's names, as the project stores them.
fn named<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    serde_json::from_value(text.into())
        .map_err(|why| why.to_string().replace("unknown variant", "there is no"))
}

fn point(text: &str) -> Result<[f64; 2], String> {
    let number = |part: &str| part.trim().parse().ok().filter(|value: &f64| value.is_finite());
    text.split_once(',')
        .and_then(|(x, y)| Some([number(x)?, number(y)?]))
        .ok_or_else(|| "write it as X,Y".to_owned())
}

/// A GeoPackage is a database too, so the name decides between them.
fn is_project(path: &Path) -> bool {
    let (mut start, extension) = ([0; 15], path.extension().unwrap_or_default());
    let is_database = std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == *b"SQLite format 3";
    extension.eq_ignore_ascii_case("sherd") || (is_database && !extension.eq_ignore_ascii_case("gpkg"))
}

impl Sight {
    fn set(&self, settings: &mut LandscapeSettings, radius: f64) {
        let sight = &mut settings.sight;
        (sight.radius, sight.observer, sight.target) = (radius, self.observer, self.target);
        (sight.flat, sight.refraction) = (self.flat, self.refraction);
    }
}

impl Common {
    /// `slot` is the setting that a plain file fills.
    fn run(
        self,
        console: &Console,
        source: &Path,
        mut settings: LandscapeSettings,
        slot: fn(&mut LandscapeSettings) -> &mut String,
    ) -> Result<()> {
        (settings.title, settings.layers, settings.sea) =
            (self.title.unwrap_or_default(), self.show, self.sea);
        (settings.quartiles, settings.random_sets, settings.seed) =
            (self.quartiles, self.random_sets, self.seed);
        (settings.features, settings.for_publication) =
            (self.sites.unwrap_or_default(), self.for_publication);
        let is_density = settings.analysis == LandscapeAnalysis::Density;
        if !is_project(source) {
            if self.keep.is_some() || self.save_as.is_some() || self.kind.is_some() || self.filter.is_given()
            {
                return Err(Error::usage(
                    "--keep, --save-as, --kind and filters need a project, and this is a plain file.",
                ));
            } else if self.output.is_none() && settings.features.is_empty() {
                return Err(Error::usage("There is nowhere to put the result.")
                    .with_hint("Name a file with -o, such as -o result.tif."));
            }
            settings.terrain = self.terrain.unwrap_or_default();
            *slot(&mut settings) = source.to_string_lossy().into_owned();
            let (mut files, progress) = (Files::default(), Progress::default());
            (files.crs, files.features_crs) =
                if is_density { (None, self.crs) } else { (self.crs.clone(), self.sites_crs.or(self.crs)) };
            files.no_data = self.nodata;
            let request = ExportLandscape { settings, path: self.output };
            return report(
                console,
                &with_bar(progress.clone(), || landscape::analyse_files(&request, files, &progress))?,
            );
        }
        if self.crs.is_some() || self.nodata.is_some() || self.sites_crs.is_some() {
            return Err(Error::usage("--crs and --nodata describe a plain file.")
                .with_hint("Change a project’s layer with `sherd layers --change`."));
        }
        let mut project = Project::open(source, &console.author())?;
        let usual = landscape::landscape_defaults(&mut project, Nothing {})?;
        settings.terrain = self.terrain.unwrap_or(usual.terrain);
        match self.kind.or(usual.records.map(|query| query.kind)).filter(|_| settings.features.is_empty()) {
            Some(kind) => settings.records = Some(self.filter.query(&project, console, kind)?),
            None if settings.features.is_empty() => settings.features = usual.features,
            None => {}
        }
        let request = ExportLandscape { settings: settings.clone(), path: self.output };
        let done = watched(&mut project, |project| landscape::export_landscape(project, request))?;
        if let Some(name) = self.keep {
            watched(&mut project, |project| {
                landscape::keep_result(project, KeepResult { settings: settings.clone(), name })
            })?;
        }
        if let Some(name) = self.save_as {
            figure::save_figure(
                &mut project,
                NamedFigure { name, figure: Figure::Landscape(Box::new(settings)) },
            )?;
        }
        report(console, &done)
    }
}

fn report(console: &Console, done: &Analysed) -> Result<()> {
    let written = done.paths.iter().map(|path| format!("Wrote {}.", path.display()));
    let lines = [format!("{}. {}", done.title, done.method)]
        .into_iter()
        .chain(done.test.iter().map(|test| test.verdict.clone()));
    console.done(done, &done.notes, &lines.chain(written).collect::<Vec<_>>().join("\n"))?;
    if console.json || !done.paths.is_empty() {
        return Ok(());
    }
    let text = |number: Option<String>| number.unwrap_or_default();
    let row = |site: &landscape::SiteValue| {
        vec![
            site.name.clone(),
            site.words.clone(),
            text(site.quartile.map(|own| own.to_string())),
            text(site.seen_by.map(|own| own.to_string())),
        ]
    };
    let header = ["site", if done.columns == 0 { "sees" } else { "value" }, "quartile", "seen by"]
        .map(String::from)
        .into();
    let more = (done.sites.len() > MOST_SITES_PRINTED).then(|| {
        vec!["… (all are in --json, or -o FILE.csv)".into(), String::new(), String::new(), String::new()]
    });
    crate::console::print(&table(
        [header].into_iter().chain(done.sites.iter().take(MOST_SITES_PRINTED).map(row)).chain(more),
    ))
}

#[derive(Args)]
pub struct Density {
    /// A project; or GeoJSON, a shapefile, a GeoPackage, or a table with coordinates
    #[arg(value_name = "FEATURES")]
    source: PathBuf,
    #[arg(long, value_name = "circle|ellipse|polygon", default_value = "polygon", value_parser = named::<DensityKernel>)]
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
    #[arg(long, value_name = "NAME", value_parser = named::<VncMethod>)]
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
            own.mask = output::decode_input(&bytes)?.lines().map(str::to_owned).collect();
        }
        (own.radius, own.method, own.bands, own.expect) = (self.radius, self.method, self.bands, self.expect);
        (own.wedges, own.turn) = (self.wedges.unwrap_or(own.wedges), self.turn.unwrap_or_default());
        (own.second, own.second_groups) = (self.second.unwrap_or_default(), self.second_groups);
        (own.normalise, own.trim) = (!self.raw, self.trim);
        self.common.run(console, &self.source, settings, |settings| &mut settings.raster)
    }
}
