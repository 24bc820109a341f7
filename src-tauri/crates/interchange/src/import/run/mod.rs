//! Carries out plans.
//!
//! - `values` reads a row's cells, `datings` those of its dating, and `links` resolves the numbers in them against the `index`.
//! - `records` finds or creates the row's record, and `update` changes one that exists.
//! - `joins` matches rows by something other than one row, one number.
//! - `relations` stores the stratigraphy, and `members` fills groups.

mod datings;
mod index;
mod joins;
mod links;
mod members;
mod number_map;
mod records;
mod relations;
mod update;
mod values;

pub(crate) use relations::SET_ASIDE_REMARK;
pub(super) use values::cleaned;

use std::{
    collections::{HashMap, HashSet},
    ops::ControlFlow,
    sync::Arc,
};

use index::Index;
use joins::PlanJoins;
use sherd_formats::{Contents, Row};
use sherd_model::{Kind, RecordId, Schema, dating::Dating, text::listed};
use sherd_records::{Progress, Result};
use sherd_store::Writer;

use super::{AddedRecords, ImportReport, ImportRequest, MappedColumn, Outcome, plan::Plan, report::Spot};
use crate::import::WarningKind;

/// In a project with more relations than this, loops are left for `check` to find.
const LOOPS_SOUGHT_UP_TO: usize = 20_000;

/// What became of a row, and its record.
pub(super) type RowOutcome = (Outcome, Option<RecordId>);

pub(super) struct Finished {
    pub report: ImportReport,
    /// For each table, each row's outcome.
    pub row_outcomes: Vec<Vec<RowOutcome>>,
}

struct Run<'a, 'w> {
    writer: &'a mut Writer<'w>,
    /// As it was when the table began: an earlier one may have brought periods that its datings name.
    schema: Arc<Schema>,
    request: &'a ImportRequest,
    progress: &'a Progress,
    row_limit: Option<usize>,
    report: ImportReport,
    index: Index,
    joins: PlanJoins,
    /// Datings that were read already: a register has few, many times over.
    datings: HashMap<String, Option<Dating>>,
    /// The relations that this import has added, which later rows may add to.
    new_relations: HashSet<RecordId>,
    /// The records that were added because something names them, and have had no row since.
    only_named: Vec<(Kind, usize)>,
}

pub(super) fn run(
    writer: &mut Writer,
    contents: &Contents,
    plans: &[Plan],
    request: &ImportRequest,
    progress: &Progress,
    row_limit: Option<usize>,
) -> Result<Finished> {
    let mut run = Run {
        schema: writer.schema()?,
        writer,
        request,
        progress,
        row_limit,
        report: ImportReport::default(),
        index: Index::default(),
        joins: PlanJoins::default(),
        datings: HashMap::new(),
        new_relations: HashSet::new(),
        only_named: Vec::new(),
    };
    for note in &contents.notes {
        run.report.warn(WarningKind::Reading, Spot { row: note.row, ..Spot::default() }, &note.message);
    }
    let mut row_outcomes = Vec::new();
    for (place, plan) in plans.iter().enumerate() {
        run.describe(plan);
        row_outcomes.push(match plan.kind {
            _ if !plan.is_ready => Vec::new(),
            Kind::Relation => run.import_pairs(plan)?,
            _ if plan.lists_members => run.import_memberships(plan)?,
            _ => run.import_records(plan, place)?,
        });
    }
    run.finish_joins(plans, &mut row_outcomes)?;
    row_outcomes.iter().flatten().for_each(|(outcome, _)| run.report.count(*outcome));
    run.report_only_named();
    run.report_loops()?;
    Ok(Finished { report: run.report, row_outcomes })
}

impl Run<'_, '_> {
    fn describe(&mut self, plan: &Plan) {
        let sheet = &plan.table.name;
        plan.notes
            .iter()
            .for_each(|note| self.report.warn(WarningKind::Reading, Spot { sheet, ..Spot::default() }, note));
        plan.unmapped.iter().for_each(|note| {
            self.report.warn(WarningKind::Unmapped, Spot { sheet, ..Spot::default() }, note)
        });
        if plan.table.row_count == 0 {
            self.report.warn(
                WarningKind::LeftOut,
                Spot { sheet, ..Spot::default() },
                "There is a header, but no rows under it.",
            );
        }
        self.report.columns.extend(plan.columns.iter().enumerate().map(|(at, column)| MappedColumn {
            confidence: plan.confidence(at),
            sheet: sheet.clone(),
            column: column.name.clone(),
            target: column.target().name(&plan.schema, plan.kind),
        }));
    }

    /// One pass over a table, with progress. `visit` also gets the row's place among the rows.
    fn each_row(
        &mut self,
        plan: &Plan,
        stage: &str,
        mut visit: impl FnMut(&mut Self, usize, &Row) -> Result<()>,
    ) -> Result<()> {
        self.progress.stage(stage, plan.table.row_count as usize)?;
        let mut place = 0;
        plan.table.for_each_row(|row| {
            if self.row_limit.is_some_and(|limit| place >= limit) {
                return Ok(ControlFlow::Break(()));
            }
            visit(self, place, row)?;
            place += 1;
            self.progress.at(place).map(ControlFlow::Continue)
        })
    }

    fn count_only_named(&mut self, kind: Kind, change: isize) {
        match self.only_named.iter_mut().find(|(known, _)| *known == kind) {
            Some((_, count)) => *count = count.saturating_add_signed(change),
            None => self.only_named.push((kind, change.max(0).cast_unsigned())),
        }
    }

    fn report_loops(&mut self) -> Result<()> {
        if self.report.relations == 0 || self.writer.count(Kind::Relation)? > LOOPS_SOUGHT_UP_TO {
            return Ok(());
        }
        self.progress.stage("Looking for loops", 0)?;
        for cycle in sherd_records::stratigraphy::faults::find(self.writer, None)?.cycles {
            let contexts = listed(&cycle.contexts, 12);
            self.report.warn(
                WarningKind::Sequence,
                Spot::default(),
                format!("Contexts {contexts} form a loop. It is kept, and listed among the problems."),
            );
        }
        Ok(())
    }

    fn report_only_named(&mut self) {
        for (kind, count) in self.only_named.iter().copied().filter(|(_, count)| *count > 0) {
            let how = if kind == Kind::Context { "as not yet recorded" } else { "with only a number" };
            let message = format!(
                "Added {} {how}: the file names {}, but no record had that number.",
                kind.counted(count),
                if count == 1 { "it" } else { "them" }
            );
            self.report.warn(WarningKind::Added, Spot::default(), message);
            self.report.added.push(AddedRecords { kind, count: count as u64, words: kind.counted(count) });
            if kind == Kind::Context {
                self.report.unrecorded = count as u64;
            }
        }
    }
}

/// Where a cell is, or without a column its row.
fn spot<'a>(plan: &'a Plan, row: &'a Row, column: impl Into<Option<usize>>) -> Spot<'a> {
    let column = column.into();
    Spot {
        sheet: &plan.table.name,
        row: Some(row.number),
        column: column.map(|at| &*plan.columns[at].name),
        value: column.map(|at| row.cell(at).trim()),
    }
}
