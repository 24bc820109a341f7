//! `sheets`, `register`, `labels`, `catalogue` and `forms`.

use std::path::{Path, PathBuf};

use clap::Args;
use sherd_figures::paper::{LabelStock, PageSize};
use sherd_model::Kind;
use sherd_records::Result;
use sherd_views::paper::{self, FormChoice, PaperJob, PaperLayout, PrintForms, PrintPaper, Printed};

use crate::{
    console::{Console, ProjectFile, watched},
    parse::{choice, recorded_kind},
    records::Filter,
};

#[derive(Args)]
struct Job {
    #[command(flatten)]
    file: ProjectFile,
    #[arg(value_parser = recorded_kind)]
    kind: Kind,
    #[command(flatten)]
    filter: Filter,
    /// The file to write: .pdf, .svg or .png
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

impl Job {
    fn print(self, layout: PaperLayout, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let job =
            PaperJob { query: self.filter.query(&project, console, self.kind)?, ids: Vec::new(), layout };
        let printed =
            watched(&mut project, paper::print_paper, PrintPaper { job, path: self.output.clone() })?;
        report(&printed, self.kind, &self.output, console)
    }
}

fn report(printed: &Printed, kind: Kind, output: &Path, console: &Console) -> Result<()> {
    let pages = if printed.pages == 1 { "1 page".into() } else { format!("{} pages", printed.pages) };
    console.done(
        printed,
        &printed.notes,
        &format!("Wrote {}: {} on {pages}.", output.display(), kind.counted(printed.records)),
    )
}

#[derive(Args)]
pub struct Sheets {
    #[command(flatten)]
    job: Job,
    /// a4 or letter
    #[arg(long, default_value = "a4", value_parser = choice::<PageSize>)]
    paper: PageSize,
    /// Print the empty fields too, to be filled in by hand
    #[arg(long)]
    empty_fields: bool,
}

impl Sheets {
    pub fn run(self, console: &Console) -> Result<()> {
        self.job.print(PaperLayout::Sheets { paper: self.paper, empty_fields: self.empty_fields }, console)
    }
}

#[derive(Args)]
pub struct Register {
    #[command(flatten)]
    job: Job,
    /// a4 or letter
    #[arg(long, default_value = "a4", value_parser = choice::<PageSize>)]
    paper: PageSize,
    /// The fields to show [default: the table's columns]
    #[arg(long, value_delimiter = ',', value_name = "FIELD,…")]
    columns: Vec<String>,
}

impl Register {
    pub fn run(self, console: &Console) -> Result<()> {
        self.job.print(PaperLayout::Register { paper: self.paper, columns: self.columns }, console)
    }
}

#[derive(Args)]
pub struct Labels {
    #[command(flatten)]
    job: Job,
    /// On A4: L7160 (21 labels), L7163 (14), L7165 (8), L7651 (65). On Letter: 5160 (30), 5163 (10)
    #[arg(long, default_value = "L7160", value_parser = choice::<LabelStock>)]
    stock: LabelStock,
    /// How many labels of the first sheet are already used
    #[arg(long, default_value_t = 0, value_name = "N")]
    skip: usize,
    /// How many of each
    #[arg(long, default_value_t = 1, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=100))]
    copies: u8,
    /// Draw each label's edge, for cutting from plain paper
    #[arg(long)]
    outlines: bool,
    /// Print labels for a display instead, on a4 or letter
    #[arg(long, value_name = "PAPER", num_args = 0..=1, default_missing_value = "a4", value_parser = choice::<PageSize>)]
    exhibition: Option<PageSize>,
}

impl Labels {
    pub fn run(self, console: &Console) -> Result<()> {
        if let Some(paper) = self.exhibition {
            return self.job.print(PaperLayout::ExhibitionLabels { paper }, console);
        }
        self.job.print(
            PaperLayout::Labels {
                stock: self.stock,
                skip: self.skip,
                copies: self.copies.into(),
                outlines: self.outlines,
            },
            console,
        )
    }
}

#[derive(Args)]
pub struct Collection {
    #[command(flatten)]
    file: ProjectFile,
    #[command(flatten)]
    filter: Filter,
    /// a4 or letter
    #[arg(long, default_value = "a4", value_parser = choice::<PageSize>)]
    paper: PageSize,
    /// The file to write: .pdf, .svg or .png
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

impl Collection {
    fn print(
        self,
        kind: Kind,
        layout: impl FnOnce(PageSize) -> PaperLayout,
        console: &Console,
    ) -> Result<()> {
        Job { file: self.file, kind, filter: self.filter, output: self.output }
            .print(layout(self.paper), console)
    }
}

#[derive(Args)]
pub struct Forms {
    #[command(flatten)]
    of: Collection,
    /// Issue a new version from today's records. Without this, a form prints as it was last issued
    #[arg(long, group = "which")]
    new_version: bool,
    /// Print an earlier version, such as 1
    #[arg(long, group = "which", value_name = "VERSION")]
    issued: Option<String>,
    /// Print today's records as a draft, with no place to sign, and issue nothing
    #[arg(long, group = "which")]
    draft: bool,
}

impl Forms {
    pub fn run(self, console: &Console) -> Result<()> {
        let choice = match self.issued {
            Some(version) => FormChoice::Version(version),
            None if self.new_version => FormChoice::New,
            None if self.draft => FormChoice::Draft,
            None => FormChoice::Latest,
        };
        let Collection { file, filter, paper, output } = self.of;
        let mut project = console.open(&file)?;
        let query = filter.query(&project, console, Kind::Event)?;
        let request = PrintForms { query, ids: Vec::new(), paper, choice, path: output.clone() };
        report(&watched(&mut project, paper::print_forms, request)?, Kind::Event, &output, console)
    }
}

#[derive(Args)]
pub struct Catalogue {
    #[command(flatten)]
    of: Collection,
    #[arg(long, default_value = "object", value_parser = recorded_kind)]
    kind: Kind,
    #[arg(long, default_value = "Catalogue")]
    title: String,
}

impl Catalogue {
    pub fn run(self, console: &Console) -> Result<()> {
        self.of.print(self.kind, |paper| PaperLayout::Catalogue { paper, title: self.title }, console)
    }
}
