//! What a column's values look like, whatever its header says.

use sherd_model::{
    Field, FieldType, Settings,
    dating::{DatingRules, UnreadDating, read_dating},
    geometry::{Crs, read_degrees, read_location},
    reading::{read_day, read_number},
};

use super::{Column, Part, Target, day_parts, plain_number};
use crate::import::DecimalMark;

/// What databases, R, pandas and spreadsheets write for no value. The first four can mean nothing else.
pub(super) const NULLS: [&str; 14] =
    ["NULL", "\\N", "#N/A", "<NA>", "null", "(null)", "NA", "N/A", "n/a", "NaN", "nan", "None", "NaT", "-"];
pub(super) const PLAIN_NULLS: usize = 4;

/// The day of "2021-06-01 09:30:00", or the text as it is.
pub(in crate::import) fn without_time(cell: &str) -> &str {
    let is_time = |time: &str| time.contains(':') && time.starts_with(|c: char| c.is_ascii_digit());
    let parts = cell.match_indices([' ', 'T']).map(|(at, _)| (&cell[..at], &cell[at + 1..]));
    parts.into_iter().find(|(_, time)| is_time(time)).map_or(cell, |(day, _)| day)
}

/// A day with a two-figure year, in the latest century that does not put it in the future.
pub(in crate::import) fn short_day(cell: &str, day_first: bool) -> Option<chrono::NaiveDate> {
    use chrono::Datelike;
    let spaced = cell.replace(['/', '-', '.', ','], " ");
    // chrono lets a space match nothing, and would read 1998 as 19 9 8.
    let spaced = Some(spaced).filter(|spaced| spaced.split_whitespace().count() == 3)?;
    let in_figures = if day_first { "%d %m %y" } else { "%m %d %y" };
    let formats = [in_figures, "%d %B %y", "%B %d %y"];
    let day = formats.iter().find_map(|format| chrono::NaiveDate::parse_from_str(&spaced, format).ok())?;
    let this_year = chrono::Local::now().year();
    day.with_year(this_year - (this_year - day.year()).rem_euclid(100))
}

pub(super) fn has_short_year(cell: &str) -> bool {
    [true, false].into_iter().any(|day_first| short_day(without_time(cell), day_first).is_some())
}

pub(super) fn is_day(cell: &str) -> bool {
    let day = without_time(cell);
    read_day(day).is_ok() || day_parts(day).is_some() || has_short_year(day)
}

/// A whole number, also as a spreadsheet or pandas may write it.
pub(in crate::import) fn whole_number(cell: &str) -> Option<i64> {
    cell.strip_suffix(".0").unwrap_or(cell).replace('−', "-").parse().ok()
}

pub(super) fn number(cell: &str) -> Option<f64> {
    [DecimalMark::Point, DecimalMark::Comma]
        .into_iter()
        .find_map(|mark| plain_number(cell, mark)?.parse().ok())
}

pub(super) fn is_dating(cell: &str, rules: &DatingRules) -> bool {
    matches!(read_dating(cell, rules), Ok(_) | Err(UnreadDating::Backwards | UnreadDating::Undated))
}

/// Whether a text would be taken for a dating with no header to help: it has an era, a century, a circa or two years.
pub(super) fn is_plainly_dating(cell: &str, rules: &DatingRules) -> bool {
    let years = cell.split(|c: char| !c.is_ascii_digit()).filter(|figures| figures.len() == 4).count();
    let has_word = cell.split(|c: char| !c.is_alphabetic()).any(|word| word.len() >= 2);
    cell.len() <= 60 && (has_word || years == 2) && !is_day(cell) && read_dating(cell, rules).is_ok()
}

/// Well-known text, a pair of decimal degrees, or a square of a national grid.
pub(super) fn is_plainly_position(cell: &str) -> bool {
    let (square, figures) = cell.split_at(cell.find(|c: char| !c.is_ascii_uppercase()).unwrap_or(0));
    let figures = figures.replace(' ', "");
    let is_in_square = square.len() == 2
        && square.starts_with(['S', 'T', 'N', 'H'])
        && [6, 8, 10].contains(&figures.len())
        && figures.bytes().all(|byte| byte.is_ascii_digit());
    let is_marked = cell.contains(['(', '°']) || cell.matches('.').count() >= 2 && cell.contains([',', ' ']);
    is_in_square || (is_marked && read_location(cell, &Crs::Local(None)).is_ok())
}

pub(super) fn is_unit(cell: &str) -> bool {
    !cell.contains(|c: char| c.is_ascii_digit())
        && ["m", "g", "l"].iter().any(|unit| read_number(&format!("1 {cell}"), unit).is_ok())
}

impl Column {
    /// Whether most of its values can be read as the target needs.
    pub(super) fn fits(&self, target: &Target, settings: &Settings) -> bool {
        let is_number = |cell: &str| {
            read_number(cell, "").is_ok() || number(cell).is_some() || read_degrees(cell).is_some()
        };
        let is_angle = |cell: &str, most: f64| {
            // Among degrees, the comma of 52,125 is a decimal mark.
            read_degrees(cell)
                .map(|angle| angle.0)
                .or_else(|| number(cell))
                .is_some_and(|degrees| degrees.abs() <= most)
        };
        let passes = |cell: &str| match target {
            Target::Field(field) => match field.r#type {
                FieldType::Dating => is_dating(cell, &settings.dating),
                FieldType::Location => read_location(cell, &Crs::Local(None)).is_ok(),
                FieldType::Day => is_day(cell),
                FieldType::Number => is_number(cell) || field.read(cell, settings).is_ok(),
                FieldType::YesNo => field.read(cell, settings).is_ok(),
                _ => !needs_words(field) || cell.contains(char::is_alphabetic) || cell.contains('×'),
            },
            Target::Part(Part::Members) => true,
            Target::Part(Part::Latitude) => is_angle(cell, 90.0),
            Target::Part(Part::Longitude) => is_angle(cell, 360.0),
            _ => is_number(cell),
        };
        self.survey.samples.is_empty() || self.survey.share(passes) >= 0.5
    }
}

/// A column of bare numbers under such a header holds a database's keys.
fn needs_words(field: &Field) -> bool {
    let keys = [
        "maker",
        "culture",
        "materials",
        "techniques",
        "medium",
        "dimensions",
        "credit_line",
        "classification",
    ];
    keys.contains(&&*field.key)
}
