//! Shows an import before it is made, by rehearsing it.

use std::{collections::HashSet, ops::ControlFlow};

use serde::Serialize;
use sherd_formats::Row;
use sherd_model::{Kind, Record, Relation, Value, key};
use sherd_records::{Error, Project, Result, relations};
use sherd_store::Store;
use ts_rs::TS;

use super::{
    Confidence, ImportReport, ImportRequest, Outcome, Question,
    plan::{self, Part, Plan, Target},
    run::{RowOutcome, cleaned},
};

pub use super::plan::TargetOption;

/// A file of up to this many rows is rehearsed whole. Of a longer one, only the start is.
const WHOLE_ROWS: u64 = 6_000;
const START_ROWS: usize = 1_000;
/// The first rows are shown, and then those with warnings.
const FIRST_SHOWN: usize = 40;
const MOST_SHOWN: usize = 200;
const MOST_CELLS: usize = 5_000;
const EXAMPLES: usize = 3;
const SHOWN_CHARACTERS: usize = 300;

#[derive(Debug, Clone, Serialize, TS)]
pub struct ImportPreview {
    pub format: String,
    pub encoding: Option<String>,
    pub sheets: Vec<String>,
    pub tables: Vec<TablePreview>,
    pub questions: Vec<Question>,
    pub report: ImportReport,
    /// Whether the report covers only the first rows of a long file.
    pub partial: bool,
}

#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "ImportTable")]
pub struct TablePreview {
    pub name: String,
    /// What a request's `map` puts before a column's name, to mean that of this table alone.
    pub prefix: String,
    /// None until it is known what the rows are.
    pub kind: Option<Kind>,
    /// Whether the file itself says so.
    pub kind_is_fixed: bool,
    pub row_count: u64,
    /// Whether the mapping comes from an earlier import of the same columns.
    pub remembered: bool,
    /// The system that its coordinates are read in, if it has any.
    pub crs: Option<String>,
    pub columns: Vec<ColumnPreview>,
    pub targets: Vec<TargetOption>,
    pub rows: Vec<RowPreview>,
}

#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "ImportColumn")]
pub struct ColumnPreview {
    pub name: String,
    pub target: String,
    /// Whether a second column cannot have the same target.
    pub exclusive: bool,
    pub confidence: Confidence,
    /// A few of its distinct values.
    pub examples: Vec<String>,
    /// How many rows have something in it.
    pub filled: u64,
}

#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "ImportRow")]
pub struct RowPreview {
    pub row: u64,
    pub outcome: Option<Outcome>,
    /// The record's number, or the relation as a sentence.
    pub title: String,
    /// How its geometry was understood.
    pub geometry: Option<String>,
    pub cells: Vec<CellPreview>,
}

#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "ImportCell")]
pub struct CellPreview {
    pub text: String,
    /// How it was understood, where that says more than its words.
    pub reading: Option<String>,
}

/// Says how a file would be imported, and changes nothing.
pub fn preview_import(project: &mut Project, request: ImportRequest) -> Result<ImportPreview> {
    let progress = project.progress.clone();
    let file = super::read(project, &request)?;
    let (contents, plans) = (&file.contents, file.plan(project, &request)?);
    let partial = contents.tables.iter().map(|table| table.row_count).sum::<u64>() > WHOLE_ROWS;
    project.store.rehearse(|writer| {
        let finished = file.run(writer, &plans, &request, &progress, partial.then_some(START_ROWS))?;
        let tables = plans
            .iter()
            .zip(&finished.row_outcomes)
            .map(|(plan, row_outcomes)| show_table(writer, plan, row_outcomes, &finished.report));
        Ok(ImportPreview {
            format: contents.format.to_owned(),
            encoding: contents.encoding.map(str::to_owned),
            sheets: contents.sheets.clone(),
            tables: tables.collect::<Result<_>>()?,
            questions: plan::questions(&plans),
            report: finished.report,
            partial,
        })
    })
}

fn show_table(
    store: &Store,
    plan: &Plan,
    row_outcomes: &[RowOutcome],
    report: &ImportReport,
) -> Result<TablePreview> {
    let own = report.warnings.iter().filter(|warning| warning.sheet == plan.table.name);
    let warned: HashSet<u64> = own.filter_map(|warning| warning.row).collect();
    let (mut rows, mut place) = (Vec::new(), 0);
    plan.table.for_each_row(|row| {
        if place < FIRST_SHOWN || warned.contains(&row.number) {
            rows.push(show_row(store, plan, row, row_outcomes.get(place))?);
        }
        place += 1;
        let is_done = rows.len() >= (MOST_CELLS / plan.columns.len().max(1)).clamp(FIRST_SHOWN, MOST_SHOWN)
            || place >= row_outcomes.len().max(FIRST_SHOWN);
        Ok::<_, Error>(if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;
    let columns = plan.columns.iter().enumerate().map(|(at, column)| {
        let target = column.target().name(&plan.schema, plan.kind);
        ColumnPreview {
            name: column.name.clone(),
            exclusive: column.target().is_exclusive() && !target.starts_with("new"),
            target,
            confidence: plan.confidence(at),
            examples: column
                .survey
                .samples
                .iter()
                .take(EXAMPLES)
                .map(|value| value.chars().take(80).collect())
                .collect(),
            filled: column.survey.filled,
        }
    });
    Ok(TablePreview {
        name: plan.table.name.clone(),
        prefix: plan.table.qualified(""),
        kind: plan.has_kind.then_some(plan.kind),
        kind_is_fixed: plan.table.holds.is_some(),
        row_count: plan.table.row_count,
        remembered: plan.is_remembered,
        crs: plan.coordinates.as_ref().map(|system| system.crs.to_string()),
        columns: columns.collect(),
        targets: plan::options(&plan.schema, plan.kind),
        rows,
    })
}

fn show_row(store: &Store, plan: &Plan, row: &Row, row_outcome: Option<&RowOutcome>) -> Result<RowPreview> {
    let record = row_outcome.and_then(|(_, id)| *id).map(|id| store.record(id)).transpose()?;
    let title = match record.as_ref().map(|record| (record, Relation::from_record(record))) {
        Some((_, Some(relation))) => relations::sentence(store, &relation),
        Some((record, None)) => record.number().to_owned(),
        None => String::new(),
    };
    // A skipped row's record does not have the row's values.
    let record = record.filter(|_| row_outcome.is_some_and(|(outcome, _)| *outcome != Outcome::Skipped));
    let cell = |at: usize| {
        let text: String = cleaned(plan, row, at).0.chars().take(SHOWN_CHARACTERS).collect();
        let reading = record
            .as_ref()
            .filter(|_| !text.is_empty())
            .map(|record| reading(store, record, plan.columns[at].target()))
            .transpose()?;
        Ok(CellPreview { reading: reading.flatten().filter(|reading| *reading != text), text })
    };
    Ok(RowPreview {
        row: row.number,
        outcome: row_outcome.map(|(outcome, _)| *outcome),
        title,
        geometry: record
            .as_ref()
            .filter(|_| plan.table.crs.is_some())
            .and_then(Record::location)
            .map(|location| location.explain()),
        cells: (0..plan.columns.len()).map(cell).collect::<Result<_>>()?,
    })
}

fn reading(store: &Store, record: &Record, target: &Target) -> Result<Option<String>> {
    let mut numbers = store.numbers();
    let key = match target {
        Target::Field(field)
            if !field.r#type.is_term() && !matches!(field.r#type.key(), "text" | "long_text") =>
        {
            &field.key
        }
        Target::Part(Part::X | Part::Longitude) => key::LOCATION,
        Target::Part(Part::Earliest | Part::Age) => key::DATING,
        Target::Relation(_) | Target::Part(Part::Relations) if record.kind == Kind::Context => {
            let wanted = |of| !matches!(target, Target::Relation(only) if *only != of);
            let seen = store
                .relations_of(record.id)?
                .into_iter()
                .map(|relation| (relation.seen_from(record.id), relation.uncertain));
            let mut sentences: Vec<_> = seen
                .filter(|((of, _), _)| wanted(*of))
                .map(|((of, other), doubt)| (of, numbers.of(other), doubt))
                .collect();
            sentences.sort();
            let by_type = sentences.chunk_by(|a, b| a.0 == b.0).map(|same| {
                let others: Vec<String> = same
                    .iter()
                    .map(|(_, other, doubt)| format!("{other}{}", if *doubt { "?" } else { "" }))
                    .collect();
                format!("{} {}", same[0].0.phrase(), others.join(", "))
            });
            return Ok(Some(by_type.collect::<Vec<_>>().join("; ")).filter(|words| !words.is_empty()));
        }
        _ => return Ok(None),
    };
    Ok(record.get(key).map(|value| match value {
        Value::Dating(dating) => dating.explain(),
        Value::Location(location) => location.explain(),
        Value::Number { number, text } if text.parse() != Ok(*number) => match target {
            Target::Field(field) => format!("{number} {}", field.unit).trim_end().to_owned(),
            _ => number.to_string(),
        },
        other => numbers.text(other),
    }))
}
