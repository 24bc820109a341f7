//! How each column writes its days, numbers and years. One value that can be read only one way settles it.

use sherd_model::FieldType;
use sherd_model::dating::{UnreadDating, read_dating};

use super::{Part, Plan, Target, day_parts, plain_number, vocabulary};
use crate::import::{DayOrder, DecimalMark};

impl Plan<'_> {
    pub(super) fn settle_conventions(&mut self, was_bc: bool) {
        for at in (0..self.columns.len()).filter(|_| !self.table.verbatim) {
            match self.columns[at].target().clone() {
                Target::Field(field) if field.r#type == FieldType::Day => self.settle_days(at),
                Target::Field(field) if field.r#type == FieldType::Dating => self.offer_bc(at, was_bc),
                Target::Field(field) if field.r#type == FieldType::Number => {
                    self.settle_decimal(at);
                    let unit = vocabulary::split_unit(&self.columns[at].name).map(|(_, unit)| unit);
                    self.columns[at].unit = unit.filter(|unit| !field.unit.is_empty() && *unit != field.unit);
                }
                Target::Part(Part::X | Part::Y | Part::Z) => self.settle_decimal(at),
                _ => {}
            }
        }
    }

    fn settle_days(&mut self, at: usize) {
        let column = &self.columns[at];
        let order = self.request.days.or(column.survey.days.convention());
        if let (None, Some(text)) = (order, &column.survey.days.ambiguous) {
            let (first, second, year) = day_parts(text).unwrap_or_default();
            let spelt = |day, month| {
                chrono::NaiveDate::from_ymd_opt(year, month, day)
                    .map_or_else(String::new, |day| day.format("%-d %B %Y").to_string())
            };
            let answers = vec![
                self.answer(spelt(first, second), "--days day-first", |request| {
                    request.days = Some(DayOrder::DayFirst)
                }),
                self.answer(spelt(second, first), "--days month-first", |request| {
                    request.days = Some(DayOrder::MonthFirst)
                }),
            ];
            self.ask(
                format!(
                    "“{}” does not show whether the day or the month comes first. Which date is {text}?",
                    column.name
                ),
                answers,
            );
        }
        self.columns[at].days = order;
    }

    fn settle_decimal(&mut self, at: usize) {
        let column = &self.columns[at];
        let mark = self.request.decimal.or(column.survey.marks.convention());
        // A point is a decimal point, unless the file is of the sort that has decimal commas.
        let has_commas_elsewhere =
            || self.columns.iter().any(|other| other.survey.marks.convention() == Some(DecimalMark::Comma));
        let in_doubt = |text: &&String| {
            text.contains(',') || (self.table.may_have_decimal_commas() && has_commas_elsewhere())
        };
        if let (None, Some(text)) = (mark, column.survey.marks.ambiguous.as_ref().filter(in_doubt)) {
            let answer = |mark, flags| {
                let number =
                    plain_number(text, mark).and_then(|plain| plain.parse::<f64>().ok()).unwrap_or_default();
                self.answer(number.to_string(), flags, |request| request.decimal = Some(mark))
            };
            let answers = vec![
                answer(DecimalMark::Point, "--decimal point"),
                answer(DecimalMark::Comma, "--decimal comma"),
            ];
            self.ask(
                format!("“{}” does not show its decimal mark. Which number is {text}?", column.name),
                answers,
            );
        }
        self.columns[at].decimal = mark;
    }

    /// `was_bc` is the answer for an earlier file with these columns. It holds only if this one's years fall too.
    fn offer_bc(&mut self, at: usize, was_bc: bool) {
        let column = &self.columns[at];
        let falls =
            |cell: &&String| read_dating(cell, &self.schema.settings.dating) == Err(UnreadDating::Backwards);
        if let (None, Some(example)) = (self.request.bc, column.survey.samples.iter().find(falls)) {
            if was_bc {
                self.bc = true;
                return self
                    .notes
                    .push(format!("Years with no era in “{}” are read as BC, as last time.", column.name));
            }
            let text = format!(
                "“{}” has years that fall and no era, such as {example}. They may all be BC.",
                column.name
            );
            self.offer(
                text,
                self.answer("Read the whole column as BC", "--bc", |request| request.bc = Some(true)),
            );
        }
    }
}
