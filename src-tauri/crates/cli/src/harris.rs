//! `matrix`, `dates` and `tidy`.

use std::path::PathBuf;

use clap::Args;
use sherd_figures::harris::MatrixPaper;
use sherd_model::{Kind, RecordId};
use sherd_records::{
    Project, Result,
    recording::require_by_number,
    sites,
    stratigraphy::{
        dates::{self, DateLimit},
        groups::GroupLevel,
        site::MatrixSite,
    },
};
use sherd_views::{
    figure::Figure,
    harris::{self, ExportMatrix, MatrixFocus, MatrixSettings, Reach, TidyMatrix},
};

use crate::{
    console::{Console, ProjectFile, strip_controls},
    figure::draw_and_save,
    parse::one_of,
    records::Filter,
};

#[derive(Args)]
pub struct Matrix {
    #[command(flatten)]
    file: ProjectFile,
    /// A .pdf, .svg or .png picture; .json for its geometry; .csv for its numbers
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// [default: the site's name]
    #[arg(long)]
    title: Option<String>,
    /// One large sheet, or tiles of office paper
    #[arg(long, default_value = "sheet", ignore_case = true, value_parser = one_of::<MatrixPaper>(&["sheet", "a4", "a3", "letter"]))]
    paper: MatrixPaper,
    /// The size of tiles, where 100 prints numbers at 9 points [default: 80]
    #[arg(long, value_name = "PERCENT")]
    scale: Option<u16>,
    /// A context field, or "phase", or "earliest date"
    #[arg(long, alias = "color-by", value_name = "FIELD")]
    colour_by: Option<String>,
    /// A context field whose values become bands, or "none" [default: the phases]
    #[arg(long, value_name = "FIELD")]
    bands: Option<String>,
    /// Draw the recorded relations that others imply, too
    #[arg(long)]
    show_implied: bool,
    /// Give each context's possible years in its box
    #[arg(long)]
    show_dates: bool,
    /// Draw each group of this level as one box
    #[arg(long, value_parser = one_of::<GroupLevel>(&["subgroup", "group", "phase"]))]
    level: Option<GroupLevel>,
    /// Draw this group as one box
    #[arg(long, value_name = "GROUP")]
    collapse: Vec<String>,
    /// Keep this group open
    #[arg(long, value_name = "GROUP", requires = "level")]
    expand: Vec<String>,
    /// Draw only what lies around this context
    #[arg(long, value_name = "CONTEXT")]
    focus: Option<String>,
    /// How far the focus reaches: a number of lines, "above", "below" or "all" [default: 2]
    #[arg(long, value_parser = reach, requires = "focus")]
    reach: Option<Reach>,
    #[command(flatten)]
    filter: Filter,
    /// Also save these settings in the project, for `sherd figure`
    #[arg(long, value_name = "NAME")]
    save_as: Option<String>,
}

fn reach(text: &str) -> Result<Reach, String> {
    match text {
        "above" => Ok(Reach::Above),
        "below" => Ok(Reach::Below),
        "all" => Ok(Reach::AboveAndBelow),
        lines => {
            lines.parse().map(Reach::Near).map_err(|_| "give a number, “above”, “below” or “all”".to_owned())
        }
    }
}

fn open_site(file: &ProjectFile, console: &Console) -> Result<(Project, Option<RecordId>)> {
    let project = console.open(file)?;
    let site = sites::resolve_excavated(&project.store, console.site.as_deref())?;
    Ok((project, site))
}

impl Matrix {
    pub fn run(self, console: &Console) -> Result<()> {
        let (mut project, site) = open_site(&self.file, console)?;
        let id = |kind: Kind, number: &String| Ok(require_by_number(&project.store, kind, site, number)?.id);
        let groups =
            |numbers: &[String]| numbers.iter().map(|number| id(Kind::Group, number)).collect::<Result<_>>();
        let focus = self.focus.as_ref().map(|number| id(Kind::Context, number)).transpose()?;
        let filter = self.filter.query(&project, console, Kind::Context)?;
        let settings = MatrixSettings {
            site,
            filter: Some(filter).filter(|query| !query.search.is_empty() || !query.conditions.is_empty()),
            focus: focus.map(|context| MatrixFocus { context, reach: self.reach.unwrap_or_default() }),
            level: self.level,
            collapse: groups(&self.collapse)?,
            expand: groups(&self.expand)?,
            colour_by: self.colour_by,
            bands: self.bands,
            show_implied: self.show_implied,
            show_dates: self.show_dates,
            title: self.title,
            paper: self.paper,
            scale: self.scale,
        };
        let request = ExportMatrix { settings: settings.clone(), path: self.output.clone() };
        let figure = Figure::Matrix(Box::new(settings));
        let drawn = draw_and_save(&mut project, (self.save_as, figure), harris::export_matrix, request)?;
        let pages = if drawn.pages > 1 { format!(", pages {}", drawn.pages) } else { String::new() };
        let (path, contexts, relations) = (self.output.display(), drawn.contexts, drawn.relations);
        let message = format!(
            "Wrote {path}: contexts {contexts}, relations {relations}, crossings {}{pages}.",
            drawn.crossings
        );
        console.done(&drawn, &drawn.notes, &message)
    }
}

pub fn dates(file: &ProjectFile, console: &Console) -> Result<()> {
    let (mut project, site) = open_site(file, console)?;
    console.reply(&dates::context_dates(&mut project, MatrixSite { site })?, |all| {
        let mut lines = Vec::new();
        for dates in all.iter().filter(|dates| dates.earliest.is_some() || dates.latest.is_some()) {
            lines.push(format!("{}{}", dates.number, if dates.conflict { "  (these conflict)" } else { "" }));
            let line = |end: &str, limit: &DateLimit| format!("  no {end} than {}", limit.words);
            lines.extend(dates.earliest.iter().map(|limit| line("earlier", limit)));
            lines.extend(dates.latest.iter().map(|limit| line("later", limit)));
        }
        if lines.is_empty() {
            lines.push("No dating reaches any context. Date some finds, contexts or phases.".to_owned());
        } else {
            lines.extend([String::new(), dates::MEANING.to_owned()]);
        }
        lines.iter().map(|line| strip_controls(line, false) + "\n").collect()
    })
}

pub fn tidy(file: &ProjectFile, console: &Console) -> Result<()> {
    let (mut project, site) = open_site(file, console)?;
    let done = harris::tidy_matrix(
        &mut project,
        TidyMatrix { settings: MatrixSettings { site, ..Default::default() } },
    )?;
    console.done(&done, &done.notes, "The matrix will be laid out afresh.")
}
