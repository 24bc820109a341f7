//! Importing a file, as one action.
//!
//! `sherd_formats` reads the file as tables, and `reshape` changes their columns as asked. For each, `plan` surveys the columns, decides where they go,
//! and raises a [`Question`] where that cannot be told. `run` then writes the rows. `preview` rehearses the
//! same run, and shows what it would leave behind. `project` takes in another Sherd project.

mod plan;
mod preview;
mod project;
mod report;
mod request;
mod reshape;
mod run;

pub use preview::*;
pub use report::{
    AddedRecords, Confidence, ImportReport, ImportWarning, MappedColumn, Outcome, WarningGroup, WarningKind,
};
pub use request::{Answer, AxisOrder, DayOrder, DecimalMark, ImportRequest, Question};
pub use reshape::{DROP_PREFIX, FILL_ALL, REPLACE, SPLIT_AT};
pub(crate) use run::SET_ASIDE_REMARK;

use sherd_formats::{Contents, ReadOptions};
use sherd_records::{Error, Project, Result, layers::raster::unreadable};
use sherd_store::Writer;

/// The columns in which an export gives the years of datings whose words cannot be read.
pub(crate) const EARLIEST_COLUMN: &str = "dating_earliest";
pub(crate) const LATEST_COLUMN: &str = "dating_latest";

/// Imports every row, or refuses and changes nothing.
pub fn import_file(project: &mut Project, request: ImportRequest) -> Result<ImportReport> {
    if request.path.extension().is_some_and(|end| end.eq_ignore_ascii_case("sherd")) {
        return project::import(project, &request);
    }
    let progress = project.progress.clone();
    let (contents, constants) = read(project, &request)?;
    let plans = plan::for_file(&project.store, &contents, &constants, &request, &progress)?;
    let (required, mut offers): (Vec<_>, Vec<_>) =
        plan::questions(&plans).into_iter().partition(|question| question.required);
    if !required.is_empty() {
        return Err(refusal(&required));
    }
    let work = |writer: &mut Writer| {
        let report = run::run(writer, &contents, &plans, &request, &progress, None)?.report;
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

/// The file's tables, and the columns that were added to them with their targets.
fn read(project: &Project, request: &ImportRequest) -> Result<(Contents, Vec<(String, String)>)> {
    project.progress.stage("Reading the file", 0)?;
    let options = ReadOptions {
        encoding: request.encoding.as_deref(),
        sheet: request.sheet.as_deref(),
        is_known_header: plan::is_known_header,
    };
    let mut contents = sherd_formats::open(&request.path, &options).map_err(unreadable(&request.path))?;
    let constants = reshape::apply(&mut contents, request)?;
    Ok((contents, constants))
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
