//! The Extended Date/Time Format (ISO 8601-2), levels 0 to 2, reduced to years.
//!
//! A text is taken as EDTF only if something in it belongs to EDTF alone. ISO has a year zero, so `-0499`
//! is 500 BC; but `-750` and `-1200` are what a column of plain years holds, and mean 750 and 1200 BC.

use chrono::NaiveDate;

use super::years::{FURTHEST, Reading, Span};
use super::{DatingRules, UnreadDating};

struct Date {
    reading: Reading,
    only_edtf: bool,
    real_day: bool,
}

pub(super) fn read(text: &str, rules: &DatingRules) -> Option<Result<Reading, UnreadDating>> {
    let set = text.strip_prefix(['[', '{']).and_then(|open| open.strip_suffix([']', '}']));
    // Libraries write an unknown figure as a dash: [190-], 187-?, 18--
    let year = set.unwrap_or(text).trim_end_matches('?');
    let is_marked = set.is_some() || text.ends_with('?');
    if year.len() == 4 && year.ends_with(if is_marked { "-" } else { "--" }) && !year.starts_with('-') {
        return date(&set.unwrap_or(text).replace('-', "X"), rules).map(|date| Ok(date.reading));
    }
    let pieces: Vec<&str> = match set {
        Some(members) => members.split(',').flat_map(|member| member.trim().split("..")).collect(),
        None => text.splitn(2, '/').collect(),
    };
    let is_open = |piece: &str| piece.is_empty() || piece == "..";
    let dates = pieces.iter().filter(|piece| !is_open(piece)).map(|piece| date(piece, rules));
    let dates: Vec<Date> = dates.collect::<Option<_>>()?;
    let (first, last) = (dates.first()?, dates.last()?);
    if set.is_none() && dates.len() == pieces.len() && !dates.iter().any(|date| date.only_edtf) {
        return None;
    }
    if !dates.iter().all(|date| date.real_day) {
        return Some(Err(UnreadDating::NoSuchDay));
    }
    if set.is_none() && (Span { start: first.reading.span.start, end: last.reading.span.end }).is_backwards()
    {
        return Some(Err(UnreadDating::Backwards));
    }
    let whole = dates.iter().map(|date| date.reading.span).reduce(Span::union)?;
    Some(Ok(Reading {
        span: Span {
            start: whole.start.filter(|_| !pieces.first().is_some_and(|piece| is_open(piece))),
            end: whole.end.filter(|_| !pieces.last().is_some_and(|piece| is_open(piece))),
        },
        circa: dates.iter().any(|date| date.reading.circa),
        uncertain: dates.iter().any(|date| date.reading.uncertain),
        ..Reading::default()
    }))
}

fn date(text: &str, rules: &DatingRules) -> Option<Date> {
    let (circa, uncertain) = (text.contains(['~', '%']), text.contains(['?', '%']));
    let plain = without_time(text).replace(['~', '%', '?'], "");
    let (long, plain) = plain.strip_prefix('Y').map_or((false, plain.as_str()), |rest| (true, rest));
    let (negative, plain) = plain.strip_prefix('-').map_or((false, plain), |rest| (true, rest));
    let mut fields = plain.split('-');
    let (year, month, day) = (fields.next()?, fields.next(), fields.next());
    let (low, high) = year_digits(year, long)?;
    let two_digits = |field: &str| field.len() == 2 && field.bytes().all(|b| b.is_ascii_digit() || b == b'X');
    if fields.next().is_some() || !month.into_iter().chain(day).all(two_digits) {
        return None;
    }
    let month_number = month.and_then(|month| month.parse::<u32>().ok());
    if let (Some(month), None) = (month_number, day) {
        // Catalogues write 1905-06 for two years, and ISO months are a habit of this century.
        let could_be_range = !negative && low < 2000 && i64::from(month) > low % 100;
        if !matches!(month, 1..=12 | 21..=24) || (could_be_range && (month > 12 || !circa)) {
            return None;
        }
    }
    let span = if negative { Span::new(-high, -low) } else { Span::new(low, high) };
    let real_day = match (month_number, day.and_then(|day| day.parse().ok())) {
        // Any leap year will do: the Julian calendar had 29 February where the Gregorian has none.
        (Some(month), Some(day)) => {
            NaiveDate::from_ymd_opt(if low % 4 == 0 || low != high { 2000 } else { 2001 }, month, day)
                .is_some()
        }
        _ => true,
    };
    let margin = if circa { i64::from(rules.circa_years) } else { 0 };
    // A leading tilde is how people abbreviate circa, so it does not show which count of years is meant.
    let qualified = text.ends_with(['~', '%']);
    Some(Date {
        reading: Reading { span: span.widened(margin, margin), circa, uncertain, ..Reading::default() },
        only_edtf: long || qualified || month.is_some() || low != high || year.starts_with('0'),
        real_day,
    })
}

fn without_time(text: &str) -> &str {
    let is_time =
        |time: &str| time.contains(':') && time.chars().all(|c| c.is_ascii_digit() || ":.+-Z".contains(c));
    text.split_once(['T', ' ']).filter(|(_, time)| is_time(time)).map_or(text, |(day, _)| day)
}

/// The least and greatest year that `19XX`, `17E7` or `1950S2` can stand for.
fn year_digits(text: &str, long: bool) -> Option<(i64, i64)> {
    let (text, significant) = match text.split_once('S') {
        Some((year, significant)) => (year, significant.parse::<usize>().ok().filter(|count| *count > 0)?),
        None => (text, usize::MAX),
    };
    let digits = match text.split_once('E').filter(|_| long) {
        Some((digits, zeros)) => format!("{digits}{}", "0".repeat(zeros.parse().ok().filter(|n| *n < 10)?)),
        None => text.replace(['x', 'u'], "X"),
    };
    if (!long && digits.len() != 4) || !digits.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let filled = |with: char| {
        let figures =
            digits.chars().enumerate().map(|(at, c)| if c == 'X' || at >= significant { with } else { c });
        figures.collect::<String>().parse::<i64>().ok().filter(|year| *year <= FURTHEST)
    };
    filled('0').zip(filled('9'))
}
