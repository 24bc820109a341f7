//! The arguments that `table`, `seriate`, `network`, `rank` and `chart` share: which table, and where its picture goes.

use std::path::PathBuf;

use clap::Args;
use sherd_model::Kind;
use sherd_records::{Error, Progress, Project, Result};
use sherd_views::{
    figure::{
        Figure,
        defaults::{TABLE_KINDS, default_kind},
    },
    tables::{CellValue, ExportTable, TableFigure, TableSource, Tables},
};

use crate::{
    console::{self, Console, say},
    figure::draw_and_save,
    parse::{is_project, recorded_kind},
    records::Filter,
};

#[derive(Args)]
#[command(next_help_heading = "The table")]
pub struct Source {
    /// A project, or a CSV file or spreadsheet with row names in its first column
    #[arg(value_name = "TABLE")]
    table: PathBuf,
    /// The kind of record that is counted [default: the first that there is of find, object, sample, site, heritage, context]
    #[arg(long, value_parser = recorded_kind)]
    kind: Option<Kind>,
    #[command(flatten)]
    filter: Filter,
    /// The field for the rows, such as context, site or context.phase
    #[arg(long, value_name = "FIELD")]
    rows: Option<String>,
    /// The field for the columns
    #[arg(long, value_name = "FIELD")]
    columns: Option<String>,
    /// Split by this field
    #[arg(long, value_name = "FIELD")]
    period: Option<String>,
    /// Sum this field, and do not count records
    #[arg(long, value_name = "FIELD", conflicts_with_all = ["presence", "fields"])]
    sum: Option<String>,
    /// Keep only whether a cell has anything
    #[arg(long, conflicts_with = "fields")]
    presence: bool,
    /// Number fields to be the columns
    #[arg(long, value_name = "FIELD,…", value_delimiter = ',', conflicts_with = "columns")]
    fields: Vec<String>,
    /// The sheet of a workbook, by name or number
    #[arg(long)]
    sheet: Option<String>,
    /// The file's encoding, if it is not detected
    #[arg(long)]
    encoding: Option<String>,
    /// What a file's blank cells are [default: missing, unless they are many and the table has no zeros]
    #[arg(long, value_parser = ["zero", "missing"])]
    blanks: Option<String>,
    /// Read a file's rows as columns
    #[arg(long)]
    transpose: bool,
    /// Write the picture (.pdf, .svg, .png), its numbers (.csv) or a network (.graphml)
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    #[arg(long, default_value = "", hide_default_value = true, help_heading = "Output")]
    title: String,
    /// Also save the settings in the project, for `sherd figure` and the window
    #[arg(long, value_name = "NAME", help_heading = "Output")]
    save_as: Option<String>,
}

/// A table that is ready to be worked on.
pub struct Opened {
    pub figure: TableFigure,
    pub project: Option<Project>,
    output: Option<PathBuf>,
    save_as: Option<String>,
}

impl Source {
    pub fn open(self, console: &Console) -> Result<Opened> {
        let cells = match (&self.sum, self.presence, self.fields.is_empty()) {
            (Some(_), ..) => CellValue::Sum,
            (_, true, _) => CellValue::Presence,
            (.., false) => CellValue::Fields,
            _ => CellValue::Count,
        };
        let project =
            is_project(&self.table).then(|| Project::open(&self.table, &console.author())).transpose()?;
        let source = if let Some(project) = &project {
            let kind = self.kind.unwrap_or(default_kind(&project.store, TABLE_KINDS)?);
            let query = Some(self.filter.query(project, console, kind)?);
            let is_guessed = self.fields.is_empty() && (self.rows.is_none() || self.columns.is_none());
            let [rows, columns, period, sum] =
                [self.rows, self.columns, self.period, self.sum].map(Option::unwrap_or_default);
            let asked = TableSource {
                query,
                rows,
                columns,
                period,
                sum,
                cells,
                fields: self.fields,
                ..TableSource::default()
            };
            let source = Tables::of(project).choices(asked)?.suggested;
            if is_guessed {
                say(&format!(
                    "Rows are “{}” and columns “{}”. Choose others with --rows and --columns.",
                    source.rows, source.columns
                ));
            }
            source
        } else {
            let of_records = [&self.rows, &self.columns, &self.period, &self.sum, &self.save_as]
                .iter()
                .any(|flag| flag.is_some());
            if of_records || self.kind.is_some() || !self.fields.is_empty() || self.filter.is_given() {
                return Err(Error::usage(format!(
                    "{} is not a project, so it has no records or fields to choose from or save to.",
                    self.table.display()
                ))
                .with_hint("Import it into a project first, or leave those flags out."));
            }
            let (sheet, encoding, blank_is_zero) =
                (self.sheet, self.encoding, self.blanks.map(|blanks| blanks == "zero"));
            TableSource {
                file: Some(self.table),
                sheet,
                encoding,
                blank_is_zero,
                transposed: self.transpose,
                cells,
                ..TableSource::default()
            }
        };
        let figure = TableFigure { source, title: self.title, ..TableFigure::default() };
        Ok(Opened { figure, project, output: self.output, save_as: self.save_as })
    }
}

impl Opened {
    pub fn run<T>(&self, work: impl FnOnce(Tables, &TableFigure) -> Result<T>) -> Result<T> {
        let progress =
            self.project.as_ref().map_or_else(Progress::default, |project| project.progress.clone());
        let tables = self.project.as_ref().map_or(Tables::of_files(&progress), Tables::of);
        console::with_bar(progress.clone(), || work(tables, &self.figure))
    }

    /// Writes and saves the figure, if either was asked for, and says each note once.
    pub fn finish(&mut self, notes: &[String]) -> Result<()> {
        let request = self.output.clone().map(|path| ExportTable { figure: self.figure.clone(), path });
        let write = |tables: Tables| request.map(|request| tables.export(request)).transpose();
        let written = match &mut self.project {
            Some(project) => {
                let figure = Figure::Table(Box::new(self.figure.clone()));
                draw_and_save(
                    project,
                    (self.save_as.take(), figure),
                    |project, ()| write(Tables::of(project)),
                    (),
                )?
            }
            None => self.run(|tables, _| write(tables))?,
        };
        notes.iter().for_each(|note| say(note));
        if let Some(written) = written {
            written.notes.iter().filter(|note| !notes.contains(note)).for_each(|note| say(note));
            say(&format!("Wrote {}.", written.path.display()));
        }
        Ok(())
    }
}
