//! Calendar days, such as the day on which a sheet was written.

use chrono::{Datelike, NaiveDate};

const UNAMBIGUOUS: [&str; 9] = [
    "%Y-%m-%d",
    "%Y/%m/%d",
    "%d.%m.%Y",
    "%d %B %Y",
    "%d-%B-%Y",
    "%B %d %Y",
    "%B %d, %Y",
    "%d. %B %Y",
    "%Y.%m.%d",
];

/// Reads a day with a four-digit year. `03/04/2026` is refused: it is April or March by country.
pub fn read_day(text: &str) -> Result<NaiveDate, String> {
    let text = text.trim();
    // Databases write a plain day as its midnight.
    let text = [" 00:00:00", "T00:00:00", " 00:00", " 0:00:00"]
        .iter()
        .find_map(|time| text.strip_suffix(time))
        .unwrap_or(text);
    let read = |text: &str, format| {
        NaiveDate::parse_from_str(text, format).ok().filter(|day| (1000..=9999).contains(&day.year()))
    };
    if let Some(day) = UNAMBIGUOUS.iter().find_map(|format| read(text, format)) {
        return Ok(day);
    }
    let slashed = text.replace('-', "/");
    match (read(&slashed, "%d/%m/%Y"), read(&slashed, "%m/%d/%Y")) {
        (Some(one), Some(other)) if one != other => Err(format!(
            "“{text}” could be {} or {}. Write {one} or {other}.",
            one.format("%-d %B"),
            other.format("%-d %B")
        )),
        (one, other) => {
            one.or(other).ok_or_else(|| format!("“{text}” is not a day. Write it as 2026-07-15."))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_usual_forms() {
        for text in ["2002-07-15", "15.7.2002", "15/07/2002", "7/15/2002", "15 July 2002", "Jul 15, 2002"] {
            assert_eq!(read_day(text).unwrap().to_string(), "2002-07-15", "{text}");
        }
    }

    #[test]
    fn refuses_ambiguous_and_impossible_days() {
        assert!(read_day("03/04/2026").unwrap_err().contains("3 April or 4 March"));
        for text in ["2026-02-30", "15/07/02", "soon"] {
            assert!(read_day(text).is_err(), "{text}");
        }
    }
}
