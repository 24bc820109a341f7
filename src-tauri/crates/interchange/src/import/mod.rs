//! Importing a file, as one action.
//!
//! `sherd_formats` reads the file as tables, and `reshape` changes their columns as asked. For each, `plan` surveys the columns, decides where they go,
//! and raises a [`Question`] where that cannot be told. `run` then writes the rows. `preview` rehearses the
//! same run, and shows what it would leave behind. `project` takes in another Sherd project.
//! Before planning, `database` lays out a whole database, and `own_kinds` finds the kinds that an export brings.

mod database;
mod own_kinds;
mod plan;
mod preview;
mod project;
mod report;
mod request;
mod reshape;
mod run;

pub use database::{DatabaseTable, TABLE_AS};
pub use preview::*;
pub use report::{
    AddedRecords, Confidence, ImportReport, ImportWarning, MappedColumn, Outcome, WarningGroup, WarningKind,
};
pub use request::{Answer, AxisOrder, DayOrder, DecimalMark, ImportRequest, Question};
pub use reshape::{DROP_PREFIX, FILL_ALL, REPLACE, SPLIT_AT};
pub(crate) use run::SET_ASIDE_REMARK;

use sherd_formats::{Contents, Note, ReadOptions};
use sherd_records::{Error, Progress, Project, Result, layers::raster::unreadable};
use sherd_store::{Store, Writer};

/// Imports every row, or refuses and changes nothing.
pub fn import_file(project: &mut Project, request: ImportRequest) -> Result<ImportReport> {
    if request.path.extension().is_some_and(|end| end.eq_ignore_ascii_case("sherd")) {
        return project::import(project, &request);
    }
    let progress = project.progress.clone();
    let file = read(project, &request)?;
    let plans = file.plan(project, &request)?;
    let (required, mut offers): (Vec<_>, Vec<_>) =
        plan::questions(&plans).into_iter().partition(|question| question.required);
    if !required.is_empty() {
        return Err(refusal(&required));
    }
    let work = |writer: &mut Writer| {
        let report = file.run(writer, &plans, &request, &progress, None)?.report;
        plans.iter().try_for_each(|plan| plan.remember(writer))?;
        let name = request.path.file_name().unwrap_or_default().to_string_lossy();
        writer.relabel(match &plans[..] {
            [only] => format!("Import {} from {name}", only.kind.counted(report.rows as usize)),
            _ => format!("Import {name}"),
        });
        Ok(report)
    };
    let mut report =
        if request.dry_run { project.store.rehearse(work)? } else { project.write("Import", work)? };
    offers.iter_mut().flat_map(|offer| &mut offer.answers).for_each(|answer| answer.request = None);
    report.offers = offers;
    Ok(report)
}

/// A file, ready to be planned.
struct ReadFile {
    contents: Contents,
    /// The columns that were added to its tables, with their targets.
    constants: Vec<(String, String)>,
    missing_kinds: own_kinds::MissingKinds,
    layout: database::Layout,
}

impl ReadFile {
    /// Gives the project what the file needs, and says which columns go to that.
    fn define(&self, writer: &mut Writer) -> Result<Vec<(String, String)>> {
        self.missing_kinds.define(writer)?;
        self.layout.define(writer)
    }

    /// A plan must see the kinds and fields that the import will add first, so their adding is rehearsed.
    fn plan<'a>(&'a self, project: &mut Project, request: &'a ImportRequest) -> Result<Vec<plan::Plan<'a>>> {
        let progress = &project.progress;
        let plans = |store: &Store, laid_out: &[(String, String)]| {
            plan::for_file(store, &self.contents, &self.constants, laid_out, request, progress)
        };
        if self.missing_kinds.is_empty() && self.layout.tables.is_empty() {
            return plans(&project.store, &[]);
        }
        project.store.rehearse(|writer| self.define(writer).and_then(|laid_out| plans(writer, &laid_out)))
    }

    fn run(
        &self,
        writer: &mut Writer,
        plans: &[plan::Plan],
        request: &ImportRequest,
        progress: &Progress,
        row_limit: Option<usize>,
    ) -> Result<run::Finished> {
        self.define(writer)?;
        let mut finished = run::run(writer, &self.contents, plans, request, progress, row_limit)?;
        finished.report.tables.clone_from(&self.layout.tables);
        Ok(finished)
    }
}

fn read(project: &Project, request: &ImportRequest) -> Result<ReadFile> {
    project.progress.stage("Reading the file", 0)?;
    let options = ReadOptions {
        encoding: request.encoding.as_deref(),
        sheet: request.sheet.as_deref(),
        is_known_header: plan::is_known_header,
    };
    let open = |sheet| sherd_formats::open(&request.path, &ReadOptions { sheet, ..options });
    let mut contents = open(options.sheet).map_err(unreadable(&request.path))?;
    let of_database =
        contents.tables.first().filter(|table| table.keys.is_some()).map(|table| table.name.clone());
    let only = of_database.as_deref().filter(|_| request.sheet.is_some());
    // One table's keys are looked up in the others, if those can be read.
    match only.map(|_| open(None)) {
        Some(Ok(whole)) => contents.tables = whole.tables,
        Some(Err(why)) => contents.notes.push(Note {
            row: None,
            message: format!(
                "This table’s keys stay as they are, since the whole database cannot be read: {why}."
            ),
        }),
        None => {}
    }
    let constants = reshape::apply(&mut contents, request)?;
    let layout = match of_database {
        Some(_) => database::lay_out(&project.store, &mut contents, only, request)?,
        None if request.map.iter().any(|(_, target)| target.starts_with(TABLE_AS)) => {
            return Err(Error::usage("The file is no database, so it has no tables to choose kinds for."));
        }
        None => database::Layout::default(),
    };
    let missing_kinds = own_kinds::MissingKinds::find(&project.store, &contents)?;
    Ok(ReadFile { contents, constants, missing_kinds, layout })
}

fn refusal(questions: &[Question]) -> Error {
    let mut details = Vec::new();
    for question in questions {
        details.push(question.text.clone());
        details.extend(
            question.answers.iter().take(14).map(|answer| format!("  {}: {}", answer.label, answer.flags)),
        );
    }
    Error::refused("The file can be read in more than one way, so nothing was imported.")
        .with_details(details)
        .with_hint("Import it again with the flags that are right.")
}
