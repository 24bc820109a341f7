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

/// Each with its names, and its exact size in a metric unit.
const IMPERIAL: [(&str, f64, &str); 5] = [
    ("in,ins,inch,inches,\",″,”", 2.54, "cm"),
    ("ft,foot,feet,',′,’", 30.48, "cm"),
    ("yd,yds,yard,yards", 91.44, "cm"),
    ("oz,ounce,ounces", 28.349_523_125, "g"),
    ("lb,lbs,pound,pounds", 453.592_37, "g"),
];
const FRACTIONS: [(char, f64); 9] = [
    ('½', 0.5),
    ('¼', 0.25),
    ('¾', 0.75),
    ('⅓', 1.0 / 3.0),
    ('⅔', 2.0 / 3.0),
    ('⅛', 0.125),
    ('⅜', 0.375),
    ('⅝', 0.625),
    ('⅞', 0.875),
];

/// Reads a number and expresses it in `unit`.
pub fn read_number(text: &str, unit: &str) -> Result<f64, String> {
    if let Some(number) = text.trim().parse::<f64>().ok().filter(|number| number.is_finite()) {
        return Ok(number);
    }
    let plain: String = text.trim().chars().map(ordinary).collect();
    if let Some(number) =
        plain.parse::<f64>().ok().filter(|number| number.is_finite()).or_else(|| in_parts(&plain, unit))
    {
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

/// Full-width and Arabic figures, and the true minus sign, as ASCII has them.
fn ordinary(sign: char) -> char {
    let from = |first: char, ascii: u8| char::from(ascii + (u32::from(sign) - u32::from(first)) as u8);
    match sign {
        '！'..='～' => from('！', b'!'),
        '٠'..='٩' => from('٠', b'0'),
        '۰'..='۹' => from('۰', b'0'),
        '٫' => '.',
        '−' => '-',
        '⁄' => '/',
        _ => sign,
    }
}

/// Measures with fractions or imperial units: "4 3/8 in.", "12½ cm", "5 ft 3 in", "2 lb 3 oz".
fn in_parts(text: &str, unit: &str) -> Option<f64> {
    let is_figure = |c: char| c.is_ascii_digit() || FRACTIONS.iter().any(|(sign, _)| *sign == c);
    let (mut rest, mut total, mut is_needed, mut last_size) = (text, 0.0, false, f64::INFINITY);
    while !rest.is_empty() {
        let (figures, after) =
            rest.split_at(rest.find(|c| !is_figure(c) && !" ./-".contains(c)).unwrap_or(rest.len()));
        let (typed, after) = after.split_at(after.find(is_figure).unwrap_or(after.len()));
        let (typed, (amount, has_fraction)) =
            (typed.trim_end_matches([' ', '.', ',']), mixed_number(figures)?);
        let imperial =
            IMPERIAL.iter().find(|(names, ..)| names.split(',').any(|name| name.eq_ignore_ascii_case(typed)));
        let size = match imperial {
            Some((_, size, metric)) => size * 10_f64.powi(power_between(metric, unit)?),
            // A bare 3/4 may be a day, or two numbers.
            None if typed.is_empty() && (figures.contains('/') || total > 0.0) => return None,
            None => 10_f64.powi(power_between(typed, unit)?),
        };
        // Feet come before inches, and only imperial units are added up.
        if size >= last_size || (imperial.is_none() && (last_size.is_finite() || !after.is_empty())) {
            return None;
        }
        (rest, total, last_size) = (after, total + amount * size, size);
        is_needed |= has_fraction || imperial.is_some();
    }
    // Twelve figures are more than any measure has, and drop the noise of the multiplication.
    format!("{total:.11e}").parse().ok().filter(|total: &f64| is_needed && total.is_finite())
}

/// "4", "4 3/8", "4-3/8" or "4½", and whether it has a fraction.
fn mixed_number(figures: &str) -> Option<(f64, bool)> {
    let figures = figures.trim();
    let whole =
        |text: &str| if text.is_empty() { Some(0.0) } else { text.parse::<u32>().ok().map(f64::from) };
    if let Some((rest, share)) =
        FRACTIONS.iter().find_map(|(sign, share)| Some((figures.strip_suffix(*sign)?, share)))
    {
        return Some((whole(rest.trim_end())? + share, true));
    }
    let Some((over, under)) = figures.split_once('/') else {
        return figures.parse().ok().filter(|number| *number >= 0.0).map(|number| (number, false));
    };
    let (before, over) = over.rsplit_once([' ', '-']).unwrap_or(("", over));
    let (over, under) = (over.parse::<u8>().ok()?, under.parse::<u8>().ok()?);
    Some((whole(before.trim_end())? + f64::from(over) / f64::from(under), true)).filter(|_| over < under)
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
            ("４２．５", "g", 42.5),
            ("4 in", "cm", 10.16),
            ("2 5/16 in.", "mm", 58.7375),
            ("5' 3\"", "m", 1.6002),
            ("7¼ cm", "mm", 72.5),
            ("1 lb 4 oz", "g", 566.9904625),
        ] {
            assert_eq!(read_number(text, unit), Ok(number), "{text}");
        }
    }

    #[test]
    fn refuses_what_it_would_have_to_guess() {
        assert!(read_number("1,234", "").unwrap_err().contains("1234 or 1.234"));
        for text in [
            "3 kg",
            "about 3",
            "1-2",
            "1 2",
            "NaN",
            "inf",
            "1e999",
            ".",
            "1.2.3",
            "3/4",
            "2 lb",
            "3 in 5 ft",
            "1-2 in",
            "4 in x 5 in",
        ] {
            assert!(read_number(text, "m").is_err(), "{text}");
        }
    }
}
