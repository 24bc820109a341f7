//! `export` and `archive`.

use std::path::PathBuf;

use clap::Args;
use sherd_interchange::export::{self, ExportArchive, ExportRecords, Exported};
use sherd_model::{Kind, Query};
use sherd_records::{Error, Result};

use crate::{
    console::{Console, ProjectFile, strip_controls, watched},
    records::Filter,
};

#[derive(Args)]
pub struct Export {
    #[command(flatten)]
    file: ProjectFile,
    /// A kind of record, or relation [default: everything]
    #[arg(long, value_parser = crate::import::kind_or_relation)]
    kind: Option<Kind>,
    #[command(flatten)]
    filter: Filter,
    /// Leave out what is not for publication [default for .xml and .jsonld]
    #[arg(long, num_args = 0..=1, default_missing_value = "true", require_equals = true)]
    public: Option<bool>,
    /// Ends in .csv, .xlsx, .geojson, .gpkg, .lst, .hmcx, .graphml, .dot, .xml (LIDO) or .jsonld (Linked Art)
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Name the fields that would go out, and write nothing
    #[arg(long)]
    dry_run: bool,
}

impl Export {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        // Relations are chosen by their contexts.
        let filtered = self.kind.filter(|kind| *kind != Kind::Relation).unwrap_or(Kind::Context);
        let query = self.filter.query(&project, console, filtered)?;
        let site = query.site;
        if self.kind.is_none() && query != Query::in_site(filtered, site) {
            return Err(
                Error::usage("A filter is for one kind of record.").with_hint("Say which, with --kind.")
            );
        }
        let request = ExportRecords {
            path: self.output,
            query: self.kind.map(|kind| Query { kind, ..query }),
            site,
            public: self.public,
        };
        if self.dry_run {
            let plan = watched(&mut project, export::plan_export, request)?;
            return console.reply(&plan, |sentences| strip_controls(&sentences.join("\n"), true));
        }
        report(&watched(&mut project, export::export_records, request)?, console)
    }
}

#[derive(Args)]
pub struct Archive {
    #[command(flatten)]
    file: ProjectFile,
    /// A new or empty folder
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
}

impl Archive {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        report(&watched(&mut project, export::export_archive, ExportArchive { path: self.output })?, console)
    }
}

fn report(done: &Exported, console: &Console) -> Result<()> {
    let warnings: Vec<String> = done.warnings.iter().map(|warning| format!("warning: {warning}")).collect();
    let message =
        format!("Wrote {}. Records: {}. Relations: {}.", done.path.display(), done.records, done.relations);
    console.done(done, &warnings, &message)
}
