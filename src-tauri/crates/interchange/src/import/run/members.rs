//! Puts contexts and smaller groups into the groups that list them.

use sherd_formats::Row;
use sherd_model::{FieldType, Kind, LIST_SEPARATOR, RecordId, Value, key};
use sherd_records::Result;

use super::{RowOutcome, Run, spot};
use crate::import::{
    Outcome, WarningKind,
    plan::{Part, Plan},
    report::Spot,
};

/// A record is in one group. Where a file gives it more, the others are kept in this field.
const OTHER_GROUPS: &str = "Also in groups";

impl Run<'_, '_> {
    /// Imports the members from a table with a row for each group.
    pub(super) fn import_member_column(
        &mut self,
        plan: &Plan,
        row_outcomes: &mut [RowOutcome],
    ) -> Result<()> {
        if plan.part_column(Part::Members).is_none() {
            return Ok(());
        }
        self.each_row(plan, "Filling the groups", |run, place, row| {
            if let Some((outcome @ (Outcome::Created | Outcome::Updated | Outcome::Unchanged), Some(group))) =
                row_outcomes.get_mut(place)
                && run.add_members(plan, row, *group)?
                && *outcome == Outcome::Unchanged
            {
                *outcome = Outcome::Updated;
            }
            Ok(())
        })
    }

    /// Imports the members from a table with a row for each member.
    pub(super) fn import_memberships(&mut self, plan: &Plan) -> Result<Vec<RowOutcome>> {
        let (mut row_outcomes, column) = (Vec::new(), plan.field_column(key::NUMBER));
        self.each_row(plan, "Filling the groups", |run, _, row| {
            let (number, here) =
                (column.map(|at| run.text(plan, row, at)).unwrap_or_default(), spot(plan, row, column));
            if number.is_empty() {
                run.report.warn(WarningKind::LeftOut, here, "The row names no group, and is skipped.");
                row_outcomes.push((Outcome::Skipped, None));
                return Ok(());
            }
            let site = run.site_of(plan, row)?;
            let group = run.link_to(Kind::Group, site, &number, here)?;
            row_outcomes.push((
                if run.add_members(plan, row, group)? { Outcome::Updated } else { Outcome::Unchanged },
                Some(group),
            ));
            Ok(())
        })?;
        Ok(row_outcomes)
    }

    /// Says whether anything changed.
    fn add_members(&mut self, plan: &Plan, row: &Row, group: RecordId) -> Result<bool> {
        let Some(at) = plan.part_column(Part::Members) else { return Ok(false) };
        let (site, text, here) = (self.site_of(plan, row)?, self.text(plan, row, at), spot(plan, row, at));
        let listed = self.references(&text, site, |_| false)?;
        for (piece, cause) in listed.unread {
            self.report.warn(
                WarningKind::LeftOut,
                here,
                format!("“{piece}” {cause}, and is put in no group."),
            );
        }
        let mut changed = false;
        for reference in listed.found {
            let (kind, number) = self.member_named(&reference.number, site)?;
            let member = self.link_to(kind, site, number, here)?;
            changed |= member != group && self.put_in_group(member, group, here)?;
        }
        Ok(changed)
    }

    /// A list of mixed members marks each with a letter: C for a context, G or O for a group or "object".
    fn member_named<'n>(&mut self, name: &'n str, site: Option<RecordId>) -> Result<(Kind, &'n str)> {
        for kind in [Kind::Context, Kind::Group] {
            if self.index.number_index(self.writer, kind, site)?.alike(name).is_some() {
                return Ok((kind, name));
            }
        }
        Ok(match name.split_at_checked(1).filter(|(_, number)| number.parse::<u64>().is_ok()) {
            Some(("C", number)) => (Kind::Context, number),
            Some(("G" | "O", number)) => (Kind::Group, number),
            _ => (Kind::Context, name),
        })
    }

    fn put_in_group(&mut self, member: RecordId, group: RecordId, here: Spot) -> Result<bool> {
        let record = self.writer.record(member)?;
        let link = if record.kind == Kind::Group { key::PARENT } else { key::GROUP };
        if record.link(link).is_none_or(|known| known == group) {
            return Ok(self.writer.set(member, link, Some(Value::link(group)))?);
        }
        self.report.warn_once(WarningKind::Reading, OTHER_GROUPS, here, || {
            format!("A record is in one group, so where it is listed in more, the later ones are kept in the field “{OTHER_GROUPS}”.")
        });
        let field = self.text_field(record.kind, OTHER_GROUPS)?;
        let number = self.writer.numbers().of(group);
        let mut others: Vec<&str> =
            record.text(&field).split(LIST_SEPARATOR).filter(|other| !other.is_empty()).collect();
        if !others.contains(&&*number) {
            others.push(&number);
        }
        Ok(self.writer.set(member, &field, Some(others.join(LIST_SEPARATOR).into()))?)
    }

    /// The key of the field with this label, which is added if need be.
    pub(super) fn text_field(&mut self, kind: Kind, label: &str) -> Result<String> {
        let schema = self.writer.schema()?;
        if let Some(known) = schema.field_named(kind, label) {
            return Ok(known.key.clone());
        }
        let field = schema.new_field(kind, label, FieldType::Text);
        self.writer.put_field(kind, &field)?;
        self.report.new_fields.push(field.label);
        Ok(field.key)
    }
}
