//! Finds the record that a row describes, or creates it.

use std::{
    collections::{HashMap, HashSet},
    ops::ControlFlow,
};

use sherd_formats::Row;
use sherd_model::{Fields, Kind, Record, RecordId, Value, key};
use sherd_records::{Error, Result};

use super::{
    RowOutcome, Run, cleaned,
    index::{Entry, Standing, is_placeholder},
    joins::Lookup,
    spot,
};
use crate::import::{
    Outcome, WarningKind,
    plan::{Part, Plan, is_total},
    report::Spot,
};

/// Among records that share a number, this many are compared with a row to find its own.
const DUPLICATES_COMPARED: usize = 20;
const UNNUMBERED: &str = "unnumbered ";

/// What is worked out once for a table.
struct Pass<'p> {
    plan: &'p Plan<'p>,
    place: usize,
    number_column: Option<usize>,
    /// The fields that the file speaks of.
    keys: Vec<String>,
    lookup: Lookup,
    /// Every number in the file, read only if it comes to matter.
    numbers: Option<HashSet<String>>,
    last_given: HashMap<Option<RecordId>, u64>,
}

impl Run<'_, '_> {
    pub(super) fn import_records(&mut self, plan: &Plan, place: usize) -> Result<Vec<RowOutcome>> {
        // Another layer of this file may have added the field since the plan was made.
        let known = self.writer.schema()?;
        self.schema = known.clone();
        for (_, field) in plan.fields().filter(|(_, field)| known.field(plan.kind, &field.key).is_none()) {
            self.writer.put_field(plan.kind, field)?;
            self.report.new_fields.push(field.label.clone());
        }
        let mut keys: Vec<String> =
            plan.fields().map(|(_, field)| field.key.clone()).filter(|name| name != key::NUMBER).collect();
        keys.extend(
            (plan.coordinates.is_some() && plan.field_column(key::LOCATION).is_none())
                .then(|| key::LOCATION.to_owned()),
        );
        let has_parts =
            [Part::Earliest, Part::Latest, Part::Age].iter().any(|part| plan.part_column(*part).is_some());
        keys.extend((has_parts && plan.field_column(key::DATING).is_none()).then(|| key::DATING.to_owned()));
        let number_column = plan.field_column(key::NUMBER);
        let lookup = Lookup::new(self.writer, plan, &keys)?;
        let mut pass =
            Pass { plan, place, number_column, keys, lookup, numbers: None, last_given: HashMap::new() };
        let mut row_outcomes = Vec::new();
        self.each_row(plan, &format!("Importing {}", plan.kind.plural()), |run, row_place, row| {
            row_outcomes.push(run.import_row(&mut pass, row_place, row)?);
            Ok(())
        })?;
        self.import_relation_columns(plan, &mut row_outcomes)?;
        self.import_member_column(plan, &mut row_outcomes)?;
        Ok(row_outcomes)
    }

    fn import_row(&mut self, pass: &mut Pass, row_place: usize, row: &Row) -> Result<RowOutcome> {
        let plan = pass.plan;
        let here = spot(plan, row, pass.number_column);
        if is_total(plan.table, row) {
            self.report.warn(
                WarningKind::LeftOut,
                spot(plan, row, None),
                "This row gives totals, and is skipped.",
            );
            return Ok((Outcome::Skipped, None));
        }
        if let Some(field) = &plan.match_field {
            return self.import_matched(pass, row, field);
        }
        let site = self.site_of(plan, row)?;
        let values = self.read_row(plan, row, site)?;
        let Some(number) = values.get(key::NUMBER).and_then(Value::words).map(str::to_owned) else {
            return self.import_unnumbered(pass, row, site, values);
        };
        self.adopt_alike_placeholder(pass, &number, site, here)?;
        if self.request.gather && plan.table.crs.is_some() {
            return self.gather(pass, (row_place, row), &number, site, values);
        }
        let number_index = self.index.number_index(self.writer, plan.kind, site)?;
        let open: Vec<Entry> = number_index.open(&number).take(DUPLICATES_COMPARED).collect();
        let (is_used, has_duplicates) =
            (number_index.get(&number).is_some(), number_index.has_duplicates(&number));
        let mut candidates = Vec::new();
        for entry in &open {
            candidates.push((self.writer.record(entry.id)?, entry.standing));
        }
        let nearest = candidates.into_iter().min_by_key(|(record, _)| differences(record, &values));
        let Some((record, standing)) = nearest else {
            if is_used {
                self.report.warn(
                    WarningKind::Duplicate,
                    here,
                    format!(
                        "Another {} has the number {number}. Both are kept, and flagged.",
                        plan.kind.singular()
                    ),
                );
            }
            return self.create(plan, &number, site, values, here);
        };
        let may_change = self.request.update || is_placeholder(&record);
        if plan.table.crs.is_some()
            && !plan.table.verbatim
            && may_change
            && !has_duplicates
            && standing == Standing::Open
        {
            self.joins.add(record.id, (pass.place, row_place, row.number), values);
            return Ok((Outcome::Unchanged, Some(record.id)));
        }
        let mut outcome = self.change(plan, &record, values, &pass.keys, here)?;
        if outcome != Outcome::Skipped {
            self.index.number_index(self.writer, plan.kind, site)?.take(&number, record.id);
        }
        if standing == Standing::Named {
            self.count_only_named(plan.kind, -1);
            outcome = Outcome::Created;
        }
        Ok((outcome, Some(record.id)))
    }

    /// Every feature joins the record with its number, which the first of them may have to create.
    fn gather(
        &mut self,
        pass: &Pass,
        (row_place, row): (usize, &Row),
        number: &str,
        site: Option<RecordId>,
        values: Fields,
    ) -> Result<RowOutcome> {
        let plan = pass.plan;
        let row_outcome = match self.index.number_index(self.writer, plan.kind, site)?.get(number) {
            Some(entry) => (Outcome::Unchanged, Some(entry.id)),
            None => {
                let mut identity = values.clone();
                identity.retain(|name, _| name == key::NUMBER || name == key::SITE);
                self.create(plan, number, site, identity, spot(plan, row, pass.number_column))?
            }
        };
        row_outcome
            .1
            .into_iter()
            .zip([values])
            .for_each(|(id, values)| self.joins.add(id, (pass.place, row_place, row.number), values));
        Ok(row_outcome)
    }

    fn create(
        &mut self,
        plan: &Plan,
        number: &str,
        site: Option<RecordId>,
        values: Fields,
        here: Spot,
    ) -> Result<RowOutcome> {
        if plan.kind == Kind::Media {
            // A picture's record follows from its content, which a table does not hold.
            self.report.warn(
                WarningKind::LeftOut,
                here,
                format!(
                    "The project has no picture {number}. Add the pictures first, then import with update."
                ),
            );
            return Ok((Outcome::Skipped, None));
        }
        let id = self.writer.create(plan.kind, values)?;
        self.index
            .number_index(self.writer, plan.kind, site)?
            .add(number, Entry { id, standing: Standing::Taken });
        Ok((Outcome::Created, Some(id)))
    }

    /// A relation may have named as 0087 the context whose row now comes as 87.
    fn adopt_alike_placeholder(
        &mut self,
        pass: &mut Pass,
        number: &str,
        site: Option<RecordId>,
        here: Spot,
    ) -> Result<()> {
        let number_index = self.index.number_index(self.writer, pass.plan.kind, site)?;
        if !number_index.may_have_placeholders || number_index.get(number).is_some() {
            return Ok(());
        }
        number_index.prepare_loose();
        let Some((old, entry)) =
            number_index.alike(number).filter(|(_, entry)| entry.standing != Standing::Taken)
        else {
            return Ok(());
        };
        let old = old.to_owned();
        let is_only_named =
            entry.standing == Standing::Named || self.writer.record(entry.id)?.is_unrecorded();
        if is_only_named && !pass.numbers()?.contains(&old) {
            number_index.renumber(&old, number);
            self.report.warn_once(WarningKind::Reading, "alike", here, || {
                format!("{number} is taken to be the {} that was named as {old}.", pass.plan.kind.singular())
            });
        }
        Ok(())
    }

    /// A row with no number is the record that has all its values, or else a new one.
    fn import_unnumbered(
        &mut self,
        pass: &mut Pass,
        row: &Row,
        site: Option<RecordId>,
        mut values: Fields,
    ) -> Result<RowOutcome> {
        let plan = pass.plan;
        if let Some(id) = pass.lookup.take_identical(&values, &pass.keys) {
            return Ok((Outcome::Unchanged, Some(id)));
        }
        let prefix = if pass.number_column.is_some() { UNNUMBERED } else { "" };
        let number_index = self.index.number_index(self.writer, plan.kind, site)?;
        let count = pass.last_given.entry(site).or_insert_with(|| number_index.highest(prefix));
        let number = loop {
            *count += 1;
            let number = format!("{prefix}{count}");
            if number_index.get(&number).is_none() {
                break number;
            }
        };
        let here = spot(plan, row, pass.number_column);
        if pass.number_column.is_some() {
            self.report.warn(
                WarningKind::Duplicate,
                here,
                format!("The row has no number, and is kept as “{number}”."),
            );
        } else {
            let whole = Spot { row: None, ..here };
            self.report.warn_once(WarningKind::Duplicate, "numbered", whole, || {
                format!("No column gives numbers, so the records are numbered in order from {number}.")
            });
        }
        values.insert(key::NUMBER.to_owned(), number.as_str().into());
        self.create(plan, &number, site, values, here)
    }

    fn import_matched(&mut self, pass: &mut Pass, row: &Row, field: &str) -> Result<RowOutcome> {
        let plan = pass.plan;
        let column = plan.field_column(field);
        let (wanted, here) =
            (column.map(|at| cleaned(plan, row, at).0).unwrap_or_default(), spot(plan, row, column));
        match pass.lookup.take_matching(&wanted) {
            Ok(id) => {
                let record = self.writer.record(id)?;
                let values = self.read_row(plan, row, record.site())?;
                Ok((self.change(plan, &record, values, &pass.keys, here)?, Some(id)))
            }
            Err(cause) => {
                self.report.warn(
                    WarningKind::LeftOut,
                    here,
                    format!("The row is skipped: {cause} {} with {field} “{wanted}”.", plan.kind.singular()),
                );
                Ok((Outcome::Skipped, None))
            }
        }
    }
}

impl Pass<'_> {
    fn numbers(&mut self) -> Result<&HashSet<String>> {
        if self.numbers.is_none() {
            let mut numbers = HashSet::new();
            self.plan.table.for_each_row(|row| {
                numbers.extend(self.number_column.map(|at| cleaned(self.plan, row, at).0.into_owned()));
                Ok::<_, Error>(ControlFlow::Continue(()))
            })?;
            self.numbers = Some(numbers);
        }
        Ok(self.numbers.get_or_insert_default())
    }
}

fn differences(record: &Record, values: &Fields) -> usize {
    values.iter().filter(|(name, value)| record.get(name) != Some(value)).count()
}
