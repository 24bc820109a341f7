//! Numbers as people type them: with a decimal point or comma, and perhaps a unit.

/// Units that convert into each other, as a power of ten of their base unit.
const UNITS: [(&str, &str, i32); 11] = [
    ("mm", "m", -3),
    ("cm", "m", -2),
    ("m", "m", 0),
    ("km", "m", 3),
    ("mg", "g", -3),
    ("g", "g", 0),
    ("kg", "g", 3),
    ("ml", "l", -3),
    ("l", "l", 0),
    ("m²", "m²", 0),
    ("ha", "m²", 4),
];

/// Reads a number and expresses it in `unit`.
pub fn read_number(text: &str, unit: &str) -> Result<f64, String> {
    let plain = text.trim().replace('−', "-");
    if let Some(number) = plain.parse::<f64>().ok().filter(|number| number.is_finite()) {
        return Ok(number);
    }
    let end = plain.find(|c: char| !(c.is_ascii_digit() || c.is_whitespace() || "+-.,'".contains(c)));
    let (figures, typed_unit) = plain.split_at(end.unwrap_or(plain.len()));
    let not_a_number = || format!("“{text}” is not a number.");
    if is_ambiguous(figures.trim()) {
        let (whole, decimal) = (figures.trim().replace(',', ""), figures.trim().replace(',', "."));
        return Err(format!("“{text}” could be {whole} or {decimal}. Write one of those."));
    }
    let digits = without_grouping(figures.trim()).ok_or_else(not_a_number)?;
    digits.parse::<f64>().map_err(|_| not_a_number())?;
    let power = power_between(typed_unit.trim(), unit).ok_or_else(|| match unit {
        "" => not_a_number(),
        unit => format!("“{text}” is not a number in {unit}."),
    })?;
    // Shifting the decimal point in the text is exact, as multiplying by 0.01 is not.
    format!("{digits}e{power}")
        .parse::<f64>()
        .ok()
        .filter(|number| number.is_finite())
        .ok_or_else(not_a_number)
}

/// "1,234": a thousands separator in London, a decimal comma in Paris.
fn is_ambiguous(figures: &str) -> bool {
    let all_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    figures.trim_start_matches(['+', '-']).split_once(',').is_some_and(|(before, after)| {
        (1..=3).contains(&before.len())
            && !before.starts_with('0')
            && after.len() == 3
            && all_digits(before)
            && all_digits(after)
    })
}

/// The last point or comma is the decimal mark if it occurs once; all other marks must group threes.
fn without_grouping(figures: &str) -> Option<String> {
    let mark = figures.rfind(['.', ',']).filter(|&at| figures.matches(&figures[at..=at]).count() == 1);
    let (whole, fraction) = mark.map_or((figures, ""), |at| (&figures[..at], &figures[at + 1..]));
    let groups: Vec<&str> = whole.split(|c: char| c.is_whitespace() || ".,'".contains(c)).collect();
    groups.iter().skip(1).all(|group| group.len() == 3).then(|| format!("{}.{fraction}", groups.concat()))
}

fn power_between(typed: &str, wanted: &str) -> Option<i32> {
    if typed.is_empty() || typed.eq_ignore_ascii_case(wanted) {
        return Some(0);
    }
    let find = |name: &str| UNITS.iter().find(|(unit, ..)| unit.eq_ignore_ascii_case(name));
    let ((_, typed_base, typed_power), (_, wanted_base, wanted_power)) = (find(typed)?, find(wanted)?);
    (typed_base == wanted_base).then_some(typed_power - wanted_power)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_marks_groups_and_units() {
        for (text, unit, number) in [
            ("5.71", "m", 5.71),
            ("5,71", "m", 5.71),
            ("0,125", "", 0.125),
            ("−3", "", -3.0),
            ("1 234,5", "", 1234.5),
            ("1,234.5", "", 1234.5),
            ("1.234.567", "", 1_234_567.0),
            ("57 cm", "m", 0.57),
            ("1,5kg", "g", 1500.0),
            ("20 %", "%", 20.0),
        ] {
            assert_eq!(read_number(text, unit), Ok(number), "{text}");
        }
    }

    #[test]
    fn refuses_what_it_would_have_to_guess() {
        assert!(read_number("1,234", "").unwrap_err().contains("1234 or 1.234"));
        for text in ["3 kg", "about 3", "1-2", "1 2", "NaN", "inf", "1e999", ".", "1.2.3"] {
            assert!(read_number(text, "m").is_err(), "{text}");
        }
    }
}
