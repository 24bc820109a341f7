//! How each column writes its days, numbers, units, years and blanks. One value that can be read only one way settles it.

use sherd_model::{
    FieldType, Kind,
    dating::{DatingRules, UnreadDating, read_dating},
    key,
};

use super::{
    Column, Part, Plan, Target, day_parts,
    looks::{NULLS, PLAIN_NULLS},
    plain_number,
};
use crate::import::{DayOrder, DecimalMark};

impl Plan<'_> {
    pub(super) fn settle_conventions(&mut self, was_bc: bool) {
        for at in (0..self.columns.len()).filter(|_| !self.table.verbatim) {
            self.settle_nulls(at);
            self.settle_point_zeros(at);
            match self.columns[at].target().clone() {
                Target::Field(field) if field.r#type == FieldType::Day => self.settle_days(at),
                Target::Field(field) if field.r#type == FieldType::Dating => self.offer_bc(at, was_bc),
                Target::Field(field) if field.r#type == FieldType::Number => {
                    self.settle_decimal(at);
                    let has_unit = !field.unit.is_empty();
                    self.columns[at].unit =
                        self.columns[at].header.unit.filter(|unit| has_unit && *unit != field.unit);
                    self.columns[at].unit_column = self.unit_column_of(at).filter(|_| has_unit);
                }
                Target::Part(Part::X | Part::Y | Part::Z) => self.settle_decimal(at),
                Target::Part(Part::Age) => {
                    let names_method =
                        |column: &Column| column.header.rank("method,datingmethod,datemethod").is_some();
                    self.method_column = self.columns.iter().position(names_method);
                }
                _ => {}
            }
        }
    }

    /// "NA" is no number and no dating, but in a column of words it may be Namibia.
    fn settle_nulls(&mut self, at: usize) {
        let column = &self.columns[at];
        let is_typed = match column.target() {
            Target::Field(field) if field.key == key::NUMBER => return,
            // A list of contexts has its own rules for what means none.
            Target::Field(field) if field.linked_kind() == Some(Kind::Context) => return,
            Target::Field(field) => !matches!(
                field.r#type,
                FieldType::Text | FieldType::LongText | FieldType::Term | FieldType::Terms
            ),
            Target::Part(part) => [
                Part::Longitude,
                Part::Latitude,
                Part::X,
                Part::Y,
                Part::Z,
                Part::Earliest,
                Part::Latest,
                Part::Age,
                Part::Error,
            ]
            .contains(part),
            _ => return,
        };
        let is_null = |word: &&str| is_typed || NULLS[..PLAIN_NULLS].contains(word);
        let nulls: Vec<&str> = column.survey.nulls.iter().copied().filter(is_null).collect();
        if !nulls.is_empty() {
            self.notes.push(format!(
                "Under “{}”, {} is taken to mean no value.",
                column.name,
                nulls.join(" or ")
            ));
        }
        self.columns[at].nulls = nulls;
    }

    /// A program that holds a column as decimals writes the number 1001 as 1001.0.
    fn settle_point_zeros(&mut self, at: usize) {
        let column = &mut self.columns[at];
        let names_records = match column.target() {
            Target::Field(field) => field.key == key::NUMBER || field.r#type.is_link(),
            Target::Part(part) => {
                [Part::Members, Part::Later, Part::Earlier, Part::From, Part::To].contains(part)
            }
            other => matches!(other, Target::Relation(_)),
        };
        column.drops_point_zero = names_records && column.survey.has_point_zeros();
        if column.drops_point_zero {
            self.notes.push(format!("Every number under “{}” ends in .0, which is left off.", column.name));
        }
    }

    /// The column of units that names this measure, or else one that names none.
    fn unit_column_of(&self, measure: usize) -> Option<usize> {
        let measure = &self.columns[measure];
        let units = self
            .columns
            .iter()
            .enumerate()
            .filter(|(_, column)| *column.target() == Target::Part(Part::Unit));
        let subjects = units.filter_map(|(at, column)| {
            let subject = column.unit_subject();
            subject.iter().all(|word| measure.header.core.contains(word)).then_some((subject.is_empty(), at))
        });
        subjects.min().map(|(_, at)| at).filter(|_| measure.header.unit.is_none())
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

    /// `was_bc` is the answer for an earlier file with these columns. It holds only if this one looks like BC too.
    fn offer_bc(&mut self, at: usize, was_bc: bool) {
        let (column, rules) = (&self.columns[at], &self.schema.settings.dating);
        if self.request.bc.is_some() || column.header.era.is_some() {
            return;
        }
        let (mut falling, mut rising, mut bc, mut bare, mut all) = (Vec::new(), 0, 0, Vec::new(), 0);
        for text in column.survey.values() {
            match read_dating(text, rules) {
                Err(UnreadDating::Backwards) => falling.push(text),
                Ok(dating) if dating.latest.is_some_and(|year| year < 0) => bc += 1,
                Ok(_) if !lacks_era(text, rules) => {}
                Ok(_)
                    if text
                        .split(|c: char| !c.is_ascii_digit())
                        .filter(|figures| !figures.is_empty())
                        .count()
                        > 1 =>
                {
                    rising += 1
                }
                Ok(_) => bare.push(text),
                Err(_) => continue,
            }
            all += 1;
        }
        // A range that rises shows that this column leaves AD unsaid, and columns of years settle each row.
        let is_mostly_bc = rising == 0 && bc * 5 >= all * 3 && self.part_column(Part::Earliest).is_none();
        let text = match (falling.iter().min(), bare.iter().min()) {
            (Some(example), _) => format!(
                "“{}” has years that fall and no era, such as {example}. They may all be BC.",
                column.name
            ),
            (None, Some(example)) if is_mostly_bc => {
                format!("“{}” is mostly BC, but {example} has no era.", column.name)
            }
            _ => return,
        };
        if was_bc || self.bc {
            self.bc = true;
            return self
                .notes
                .push(format!("Years with no era in “{}” are read as BC, as last time.", column.name));
        }
        let mut answers =
            vec![self.answer("Read the whole column as BC", "--bc", |request| request.bc = Some(true))];
        let era_is_open = is_mostly_bc || falling.len() > rising;
        answers.extend(era_is_open.then(|| {
            self.answer("Read years with no era as AD", "--bc=false", |request| request.bc = Some(false))
        }));
        self.columns[at].era_is_open = era_is_open;
        self.offer_any(text, answers);
    }
}

/// Whether a text counts years without saying from when, so that "BC" after it would change them.
pub(in crate::import) fn lacks_era(text: &str, rules: &DatingRules) -> bool {
    let is_era = |word: &str| ["BC", "BCE", "AD", "CE", "BP"].contains(&&*word.to_uppercase());
    let years = |text: &str| read_dating(text, rules).ok().map(|dating| (dating.earliest, dating.latest));
    // "Dynasty 5" is no dating, and an era after it must not make it one.
    let counts_years =
        matches!(read_dating(text, rules), Ok(_) | Err(UnreadDating::Backwards | UnreadDating::Future));
    counts_years
        && !text.starts_with('-')
        && !text.split(|c: char| !c.is_alphabetic()).any(is_era)
        && years(&format!("{text} BC")).is_some_and(|as_bc| Some(as_bc) != years(text))
}
