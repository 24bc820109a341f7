//! One pass over a table, to learn what each column holds.

use std::{collections::HashSet, ops::ControlFlow};

use sherd_formats::{Row, Table, plain_name};
use sherd_model::FieldType;
use sherd_records::{Progress, Result};

use super::{
    looks::{NULLS, number, whole_number, without_time},
    vocabulary::rank_in,
};
use crate::import::{DayOrder, DecimalMark};

const SAMPLES: usize = 200;
/// Whether values repeat is judged on this many.
const COMPARED: usize = 5_000;
const LONG_TEXT: usize = 120;

#[derive(Debug, Clone, Default)]
pub(in crate::import) struct Survey {
    pub filled: u64,
    /// The first distinct values.
    pub samples: Vec<String>,
    compared: usize,
    distinct: HashSet<String>,
    pub is_long: bool,
    /// The words for no value that it has. They count as filled, but are no samples.
    pub nulls: Vec<&'static str>,
    /// How many values are whole numbers with ".0" after them, and how many are anything else.
    point_zeros: [u64; 2],
    has_words: bool,
    has_padded_number: bool,
    has_other_than_iso_days: bool,
    pub marks: Evidence<DecimalMark>,
    pub days: Evidence<DayOrder>,
}

/// Which of two conventions a column's values follow.
#[derive(Debug, Clone)]
pub(in crate::import) struct Evidence<T> {
    shown: Vec<T>,
    /// The first value that could follow either.
    pub ambiguous: Option<String>,
}

impl<T> Default for Evidence<T> {
    fn default() -> Self {
        Self { shown: Vec::new(), ambiguous: None }
    }
}

impl<T: Copy + PartialEq> Evidence<T> {
    fn show(&mut self, convention: T) {
        if !self.shown.contains(&convention) {
            self.shown.push(convention);
        }
    }

    /// The convention, if the values show one and only one.
    pub fn convention(&self) -> Option<T> {
        self.shown.first().copied().filter(|_| self.shown.len() == 1)
    }
}

impl Survey {
    fn add(&mut self, text: &str) {
        self.filled += 1;
        if let Some(null) = NULLS.iter().find(|null| **null == text) {
            return self.nulls.extend((!self.nulls.contains(null)).then_some(null));
        }
        self.point_zeros[usize::from(!text.ends_with(".0") || whole_number(text).is_none())] += 1;
        self.is_long |= text.len() > LONG_TEXT || text.contains('\n');
        if self.compared < COMPARED {
            self.compared += 1;
            if !self.distinct.contains(text) {
                self.distinct.insert(text.to_owned());
                self.samples.extend((self.samples.len() < SAMPLES).then(|| text.to_owned()));
            }
        }
        let starts_with_figure =
            text.trim_start_matches(['-', '+']).starts_with(|c: char| c.is_ascii_digit());
        self.has_words |= !(starts_with_figure && self.add_number(text));
        self.has_other_than_iso_days =
            self.has_other_than_iso_days || text.len() != 10 || text.parse::<chrono::NaiveDate>().is_err();
        let day = Some(text).filter(|text| starts_with_figure && !text.contains('.')).map(without_time);
        match day.and_then(day_parts) {
            Some((13.., ..=12, _)) => self.days.show(DayOrder::DayFirst),
            Some((..=12, 13.., _)) => self.days.show(DayOrder::MonthFirst),
            Some((a @ ..=12, b, _)) if a != b => {
                self.days.ambiguous.get_or_insert_with(|| without_time(text).to_owned());
            }
            _ => {}
        }
    }

    /// Notes the decimal mark, and says whether the text is a number at all.
    fn add_number(&mut self, text: &str) -> bool {
        let figures = text.trim_start_matches(['-', '+']);
        self.has_padded_number |=
            figures.starts_with('0') && figures[1..].starts_with(|c: char| c.is_ascii_digit());
        if figures.bytes().all(|byte| byte.is_ascii_digit()) {
            return true;
        }
        if self.marks.shown.contains(&DecimalMark::Point) && text.parse::<f64>().is_ok_and(f64::is_finite) {
            return true;
        }
        match [DecimalMark::Point, DecimalMark::Comma].map(|mark| plain_number(text, mark).is_some()) {
            [true, false] => self.marks.show(DecimalMark::Point),
            [false, true] => self.marks.show(DecimalMark::Comma),
            [true, true] if text.contains([',', '.']) => {
                self.marks.ambiguous.get_or_insert_with(|| text.to_owned());
            }
            [either, _] => return either,
        }
        true
    }

    /// Whether every value is a whole number that a program has written as 1001.0.
    pub fn has_point_zeros(&self) -> bool {
        self.point_zeros[0] > 0 && self.point_zeros[1] == 0
    }

    pub fn has(&self, value: &str) -> bool {
        self.distinct.contains(value)
    }

    /// The distinct values of its first few thousand rows.
    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.distinct.iter().map(String::as_str)
    }

    /// How many of its values an earlier row has.
    pub fn repeats(&self) -> usize {
        self.compared - self.distinct.len()
    }

    /// The share of its values that no earlier row has.
    pub fn distinctness(&self) -> f64 {
        self.distinct.len() as f64 / self.compared.max(1) as f64
    }

    /// The share of its samples that pass.
    pub fn share(&self, test: impl Fn(&str) -> bool) -> f64 {
        self.samples.iter().filter(|sample| test(sample)).count() as f64 / self.samples.len().max(1) as f64
    }

    /// The type for a new field. Only what is surely a measurement or a day is more than text, because a
    /// whole number is as often a name as a quantity.
    pub fn suitable_type(&self, names_identifiers: bool, may_have_decimal_commas: bool) -> FieldType {
        let has_fractions = match (self.marks.convention(), &self.marks.ambiguous) {
            (Some(mark), _) => mark == DecimalMark::Point || may_have_decimal_commas,
            (None, ambiguous) => {
                self.marks.shown.is_empty()
                    && !may_have_decimal_commas
                    && ambiguous.as_ref().is_some_and(|text| text.contains('.'))
            }
        };
        if has_fractions && !self.has_words && !self.has_padded_number && !names_identifiers {
            FieldType::Number
        } else if !self.samples.is_empty() && !self.has_other_than_iso_days {
            FieldType::Day
        } else if self.is_long {
            FieldType::LongText
        } else {
            FieldType::Text
        }
    }
}

/// The first rows, and a survey of each column.
pub(super) fn survey(table: &Table, progress: &Progress) -> Result<(Vec<Row>, Vec<Survey>)> {
    progress.stage("Looking through the columns", table.row_count as usize)?;
    let (mut top, mut columns) = (Vec::new(), vec![Survey::default(); table.columns.len()]);
    table.for_each_row(|row| {
        if is_total(table, row) {
            return Ok(ControlFlow::Continue(()));
        }
        top.extend((top.len() < SAMPLES).then(|| row.clone()));
        let cells = columns.iter_mut().zip(&row.cells).map(|(column, cell)| (column, cell.trim()));
        cells.filter(|(_, cell)| !cell.is_empty()).for_each(|(column, cell)| column.add(cell));
        progress.step().map(ControlFlow::Continue)
    })?;
    Ok((top, columns))
}

/// Whether a row only adds up the others: it begins with a word for that, and has nothing else but numbers.
pub(in crate::import) fn is_total(table: &Table, row: &Row) -> bool {
    const WORDS: &str = "total,totals,grandtotal,subtotal,sum,summe,gesamt,insgesamt,totale,totaal,totalgeneral,totalgenerale";
    let mut cells = row.cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty());
    let is_word = |cell: &str| {
        cell.len() <= 16
            && !cell.ends_with(|c: char| c.is_ascii_digit())
            && rank_in(WORDS, &plain_name(cell)).is_some()
    };
    let is_sum = |cell: &str| number(cell).is_some();
    !table.verbatim
        && row.geometry.is_none()
        && cells.next().is_some_and(is_word)
        && cells.next().is_some_and(is_sum)
        && cells.all(is_sum)
}

/// The three numbers of 03/04/2026, in the order written.
pub(in crate::import) fn day_parts(text: &str) -> Option<(u32, u32, i32)> {
    let mut parts = text.split(['/', '-', '.']);
    let (first, second, year) = (parts.next()?, parts.next()?, parts.next()?);
    let fits = first.len() <= 2 && second.len() <= 2 && year.len() == 4 && parts.next().is_none();
    Some((first.parse().ok().filter(|_| fits)?, second.parse().ok()?, year.parse().ok()?))
}

/// A number written with this decimal mark, rewritten with a point and no grouping.
pub(in crate::import) fn plain_number(text: &str, mark: DecimalMark) -> Option<String> {
    let (decimal, grouping) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = text.split_once(decimal).unwrap_or((text, "0"));
    let mut groups = whole.split([grouping, ' ', '\u{a0}', '\u{202f}', '\'']);
    let first = groups.next()?;
    let mut plain = first.to_owned();
    for group in groups {
        let lead = first.trim_start_matches(['-', '+']);
        if group.len() != 3 || !(1..=3).contains(&lead.len()) || lead.starts_with('0') {
            return None;
        }
        plain.push_str(group);
    }
    plain = format!("{plain}.{fraction}");
    let has_figure = text.contains(|c: char| c.is_ascii_digit());
    (has_figure && plain.parse::<f64>().is_ok_and(f64::is_finite)).then_some(plain)
}
