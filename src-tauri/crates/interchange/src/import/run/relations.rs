//! Stores the stratigraphy: from a register's columns, and from files of pairs. Loops and self-links are
//! stored as they come.

use std::collections::HashMap;

use sherd_formats::{Reference, References, Row, pyarchinit_lists, relation_named, relations_in_words};
use sherd_model::{Kind, LIST_SEPARATOR, RecordId, Relation, RelationType, key, reading::read_yes_no};
use sherd_records::{Result, relations};

use super::{RowOutcome, Run, cleaned, spot};
use crate::import::{
    Outcome, WarningKind,
    plan::{Part, Plan, Target},
    report::Spot,
};

/// Begins the remark on a relation that is set aside, in the register that Sherd exports.
pub(crate) const SET_ASIDE_REMARK: &str = "set aside.";

/// Some teams count their contexts anew in each area or trench, so that a number alone names several.
#[derive(Default)]
struct Areas {
    column: Option<usize>,
    /// By site, area and number.
    contexts: HashMap<(Option<RecordId>, String, String), RecordId>,
}

impl Run<'_, '_> {
    /// A second pass over a register, once all its contexts exist.
    pub(super) fn import_relation_columns(
        &mut self,
        plan: &Plan,
        row_outcomes: &mut [RowOutcome],
    ) -> Result<()> {
        let holds_relations = |at: &usize| {
            matches!(plan.columns[*at].target(), Target::Relation(_) | Target::Part(Part::Relations))
        };
        let columns: Vec<usize> = (0..plan.columns.len())
            .filter(holds_relations)
            .filter(|at| plan.columns[*at].survey.filled > 0)
            .collect();
        if columns.is_empty() {
            return Ok(());
        }
        let areas = self.areas(plan, row_outcomes)?;
        self.each_row(plan, "Importing relations", |run, place, row| {
            let Some((outcome, Some(context))) =
                row_outcomes.get_mut(place).filter(|(outcome, _)| *outcome != Outcome::Skipped)
            else {
                return Ok(());
            };
            let site = run.site_of(plan, row)?;
            for at in &columns {
                if run.import_cell(plan, row, *at, (*context, site), &areas)?
                    && *outcome == Outcome::Unchanged
                {
                    *outcome = Outcome::Updated;
                }
            }
            Ok(())
        })
    }

    fn areas(&mut self, plan: &Plan, row_outcomes: &[RowOutcome]) -> Result<Areas> {
        let by_name = plan.columns.iter().position(|column| column.name.eq_ignore_ascii_case("area"));
        let number =
            plan.field_column(key::NUMBER).filter(|at| plan.columns[*at].survey.distinctness() < 1.0);
        let (Some(area), Some(number)) = (by_name.or(plan.field_column("trench")), number) else {
            return Ok(Areas::default());
        };
        let mut contexts = HashMap::new();
        self.each_row(plan, "Importing relations", |run, place, row| {
            if let Some((_, Some(context))) = row_outcomes.get(place) {
                let [area, number] = [area, number].map(|at| cleaned(plan, row, at).0.into_owned());
                contexts.entry((run.site_of(plan, row)?, area, number)).or_insert(*context);
            }
            Ok(())
        })?;
        Ok(Areas { column: Some(area), contexts })
    }

    /// Says whether anything changed.
    fn import_cell(
        &mut self,
        plan: &Plan,
        row: &Row,
        at: usize,
        (context, site): (RecordId, Option<RecordId>),
        areas: &Areas,
    ) -> Result<bool> {
        let (text, here) = (self.text(plan, row, at), spot(plan, row, at));
        if text.is_empty() {
            return Ok(false);
        }
        let (stated, unread) = match plan.columns[at].target() {
            Target::Relation(relation) => {
                let References { found, unread } = self.references(&text, site, |_| false)?;
                (found.into_iter().map(|reference| (*relation, reference, None)).collect(), unread)
            }
            _ => listed_by_pyarchinit(&text),
        };
        let mut changed = false;
        for (r#type, Reference { number, uncertain, remark }, area) in stated {
            let in_area = areas.column.and_then(|at| {
                let area = area.unwrap_or_else(|| cleaned(plan, row, at).0.into_owned());
                areas.contexts.get(&(site, area, number.clone()))
            });
            let other = match in_area {
                Some(other) => *other,
                None => self.link_to(Kind::Context, site, &number, here)?,
            };
            let (set_aside, note) =
                remark.strip_prefix(SET_ASIDE_REMARK).map_or((false, &*remark), |note| (true, note.trim()));
            let relation = Relation {
                uncertain,
                set_aside,
                note: note.to_owned(),
                ..Relation::new(context, r#type, other)
            };
            changed |=
                matches!(self.store_relation(relation, false, here)?, Outcome::Created | Outcome::Updated);
        }
        if unread.is_empty() {
            return Ok(changed);
        }
        let label = format!("{} as written", plan.columns[at].name);
        for (piece, cause) in unread {
            self.report.warn(
                WarningKind::LeftOut,
                here,
                format!("“{piece}” {cause}, and links nothing. The cell is kept in the field “{label}”."),
            );
        }
        let field = self.text_field(Kind::Context, &label)?;
        Ok(self.writer.set(context, &field, Some(text.as_ref().into()))? || changed)
    }

    pub(super) fn import_pairs(&mut self, plan: &Plan) -> Result<Vec<RowOutcome>> {
        let mut row_outcomes = Vec::new();
        self.each_row(plan, "Importing relations", |run, _, row| {
            row_outcomes.push(run.import_pair(plan, row)?);
            Ok(())
        })?;
        Ok(row_outcomes)
    }

    fn import_pair(&mut self, plan: &Plan, row: &Row) -> Result<RowOutcome> {
        let part = |part| plan.part_column(part);
        let Some(from) = part(Part::Later).or(part(Part::From)) else { return Ok((Outcome::Skipped, None)) };
        let mut ends: Vec<(RelationType, usize)> =
            part(Part::Earlier).map(|at| (RelationType::LaterThan, at)).into_iter().collect();
        ends.extend(plan.columns.iter().enumerate().filter_map(|(at, column)| match column.target() {
            Target::Relation(relation) => Some((*relation, at)),
            _ => None,
        }));
        if let Some((at, to)) = part(Part::Type).zip(part(Part::To)) {
            let words = self.text(plan, row, at);
            let Some(relation) = relation_named(&words) else {
                let message = match &*words {
                    "" => "The row names no relation, and is skipped.".to_owned(),
                    words => format!("“{words}” is not a relation that Sherd knows, so the row is skipped."),
                };
                self.report.warn(WarningKind::LeftOut, spot(plan, row, at), message);
                return Ok((Outcome::Skipped, None));
            };
            ends.push((relation, to));
        }
        let site = self.site_of(plan, row)?;
        let mut flag = |part| {
            plan.part_column(part).is_some_and(|at| read_yes_no(&self.text(plan, row, at)) == Some("yes"))
        };
        let (uncertain, set_aside) = (flag(Part::Uncertain), flag(Part::SetAside));
        let (note, lefts) = (self.note_of(plan, row), self.contexts_in(plan, row, from, site)?);
        let mut row_outcome = (Outcome::Skipped, None);
        for (r#type, at) in ends {
            for right in self.contexts_in(plan, row, at, site)? {
                for left in &lefts {
                    let here = spot(plan, row, at);
                    let ids = [
                        self.link_to(Kind::Context, site, &left.number, spot(plan, row, from))?,
                        self.link_to(Kind::Context, site, &right.number, here)?,
                    ];
                    let notes: Vec<&str> = [&note, &left.remark, &right.remark]
                        .into_iter()
                        .map(String::as_str)
                        .filter(|note| !note.is_empty())
                        .collect();
                    let uncertain = uncertain || left.uncertain || right.uncertain;
                    let relation = Relation {
                        uncertain,
                        set_aside,
                        note: notes.join(LIST_SEPARATOR),
                        ..Relation::new(ids[0], r#type, ids[1])
                    };
                    let id = relation.id();
                    let outcome = self.store_relation(relation, part(Part::Uncertain).is_some(), here)?;
                    if row_outcome.1.is_none() || outcome == Outcome::Created {
                        row_outcome = (outcome, Some(id));
                    }
                }
            }
        }
        if row_outcome.1.is_none() {
            self.report.warn(
                WarningKind::LeftOut,
                spot(plan, row, from),
                "The row does not name two contexts, and is skipped.",
            );
        }
        Ok(row_outcome)
    }

    /// The note, with the columns that a relation has no field for.
    fn note_of(&mut self, plan: &Plan, row: &Row) -> String {
        let mut notes = Vec::new();
        for (at, column) in plan.columns.iter().enumerate().filter(|(at, _)| !row.cell(*at).trim().is_empty())
        {
            match column.target() {
                Target::Part(Part::Note) => notes.push(self.text(plan, row, at).into_owned()),
                Target::Own(_) => notes.push(format!("{}: {}", column.name, self.text(plan, row, at))),
                _ => {}
            }
        }
        notes.join(LIST_SEPARATOR)
    }

    /// A cell in a file of pairs is one name, unless it has the marks of a list or a doubt.
    fn contexts_in(
        &mut self,
        plan: &Plan,
        row: &Row,
        at: usize,
        site: Option<RecordId>,
    ) -> Result<Vec<Reference>> {
        let text = self.text(plan, row, at);
        let is_one_name = |name: &str| {
            plan.table.verbatim
                || (!name.contains([';', ',', '&', '?', '(', '[', '|', '\n', '#']) && name != "-")
        };
        let References { found, unread } = self.references(&text, site, is_one_name)?;
        for (piece, cause) in unread {
            self.report.warn(
                WarningKind::LeftOut,
                spot(plan, row, at),
                format!("“{piece}” {cause}, and links nothing."),
            );
        }
        Ok(found)
    }

    /// Both ends may state a relation, so doubts and notes add up. `exact` lets an update take them away.
    fn store_relation(&mut self, relation: Relation, exact: bool, here: Spot) -> Result<Outcome> {
        let id = relation.id();
        let Some(known) = relations::stored(self.writer, id)? else {
            if relation.from == relation.to {
                self.report.warn(
                    WarningKind::Sequence,
                    here,
                    "The context is related to itself. That is kept, and listed among the problems.",
                );
            }
            self.writer.put(id, Kind::Relation, relation.to_fields())?;
            self.new_relations.insert(id);
            self.report.relations += 1;
            return Ok(Outcome::Created);
        };
        let is_new = self.new_relations.contains(&id);
        let mut merged = Relation {
            uncertain: known.uncertain || relation.uncertain,
            set_aside: known.set_aside || relation.set_aside,
            ..known.clone()
        };
        let has_note = format!("{0}{1}{0}", LIST_SEPARATOR, known.note)
            .contains(&format!("{0}{1}{0}", LIST_SEPARATOR, relation.note));
        if exact && self.request.update && !is_new {
            merged = relation;
        } else if !relation.note.is_empty() && !has_note {
            merged.note = if known.note.is_empty() {
                relation.note
            } else {
                [known.note.as_str(), &relation.note].join(LIST_SEPARATOR)
            };
        }
        if merged == known {
            return Ok(Outcome::Unchanged);
        }
        if !is_new && !self.request.update {
            self.report.warn(WarningKind::LeftOut, here, "The project already has this relation, with another doubt or note. Import with update to add the file’s.");
            return Ok(Outcome::Skipped);
        }
        self.writer.put_relation(&merged)?;
        Ok(if is_new { Outcome::Unchanged } else { Outcome::Updated })
    }
}

/// The relations, each with the area of its other end if that is named, and the pieces that were not read.
type Stated = (Vec<(RelationType, Reference, Option<String>)>, Vec<(String, &'static str)>);

fn listed_by_pyarchinit(cell: &str) -> Stated {
    let items = pyarchinit_lists(cell).unwrap_or_else(|| relations_in_words(cell));
    let (mut stated, mut unread) = (Vec::new(), Vec::new());
    for item in items.iter().filter(|item| item.iter().any(|part| !part.is_empty())) {
        match (
            relation_named(&item[0]),
            item.get(1).map(|number| number.trim()).filter(|number| !number.is_empty()),
        ) {
            (Some(relation), Some(number)) => {
                let area = item.get(2).map(|area| area.trim().to_owned()).filter(|area| !area.is_empty());
                stated.push((relation, Reference { number: number.to_owned(), ..Reference::default() }, area))
            }
            _ => unread.push((item.join(" "), "is not a stratigraphic relation")),
        }
    }
    (stated, unread)
}
