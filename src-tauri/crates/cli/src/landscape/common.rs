//! What the analyses share: their sources, their outputs and their report.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;
use sherd_model::Kind;
use sherd_records::{Error, Nothing, Progress, Project, Result};
use sherd_views::{
    figure::Figure,
    landscape::{self, Analysed, ExportLandscape, Files, KeepResult, LandscapeAnalysis, LandscapeSettings},
};

use crate::{
    console::{Console, plain, print, table, with_bar},
    figure::draw_and_save,
    parse::{is_project, recorded_kind},
    records::Filter,
};

const MOST_SITES_PRINTED: usize = 60;

#[derive(Args)]
pub struct Common {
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
    pub sites: Option<String>,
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

impl Common {
    /// `slot` is the setting that a plain file fills.
    pub fn run(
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
        let figure = Figure::Landscape(Box::new(settings.clone()));
        let draw = |project: &mut Project, request| {
            let done = landscape::export_landscape(project, request)?;
            self.keep
                .map(|name| landscape::keep_result(project, KeepResult { settings, name }))
                .transpose()?;
            Ok(done)
        };
        report(console, &draw_and_save(&mut project, (self.save_as, figure), draw, request)?)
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
    let row = |site: &landscape::SiteValue| {
        let [quartile, seen_by] = [json!(site.quartile), json!(site.seen_by)].map(|number| plain(&number));
        [site.name.clone(), site.words.clone(), quartile, seen_by]
    };
    let header = ["site", if done.columns == 0 { "sees" } else { "value" }, "quartile", "seen by"];
    let more = (done.sites.len() > MOST_SITES_PRINTED)
        .then(|| ["… (all are in --json, or -o FILE.csv)", "", "", ""].map(String::from));
    print(&table(&header, done.sites.iter().take(MOST_SITES_PRINTED).map(row).chain(more)))
}
