//! Record numbers: text, sorted as people sort them.

use std::cmp::Ordering;

use crate::text::fold;

const END_OF_WORD: u8 = 0;
const DIGITS: u8 = 1;
const WORD: u8 = 2;

/// Bytes that sort in natural order: `9`, `10`, `10a`; `1990.2.9`, `1990.2.10`. Runs of digits
/// compare by value, words without case or accents, and punctuation only separates.
pub fn sort_key(text: &str) -> Vec<u8> {
    let folded = fold(text);
    let mut key = Vec::with_capacity(folded.len() + 6);
    let mut rest = folded.as_str();
    while let Some(start) = rest.find(char::is_alphanumeric) {
        rest = &rest[start..];
        let numeric = rest.starts_with(|c: char| c.is_ascii_digit());
        let ends_run = |c: char| !c.is_alphanumeric() || c.is_ascii_digit() != numeric;
        let (run, after) = rest.split_at(rest.find(ends_run).unwrap_or(rest.len()));
        if numeric {
            let digits = run.trim_start_matches('0');
            key.extend([DIGITS, u8::try_from(digits.len()).unwrap_or(u8::MAX)]);
            key.extend(digits.bytes());
        } else {
            key.push(WORD);
            key.extend(run.bytes());
            key.push(END_OF_WORD);
        }
        rest = after;
    }
    key
}

/// Natural order; numbers that sort alike, such as `87` and `0087`, fall back on their text.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    sort_key(a).cmp(&sort_key(b)).then_with(|| a.cmp(b))
}

/// The number after this one: its last run of digits goes up by one and keeps its width, and a
/// letter that subdivides it is dropped. `SF0099` gives `SF0100`, and `10a` gives `11`.
pub fn successor(number: &str) -> String {
    let Some(last_digit) = number.rfind(|c: char| c.is_ascii_digit()) else {
        return if number.is_empty() { "1".to_owned() } else { format!("{number} 2") };
    };
    let through_digits = &number[..=last_digit];
    let prefix = through_digits.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &through_digits[prefix.len()..];
    let stem = digits.trim_end_matches('9');
    let zeros = "0".repeat(digits.len() - stem.len());
    match stem.bytes().last() {
        Some(digit) => format!("{prefix}{}{}{zeros}", &stem[..stem.len() - 1], char::from(digit + 1)),
        None => format!("{prefix}1{zeros}"),
    }
}

/// How numbers are given out, such as `ABC {year}.{n}`. `{n}` counts, and `{nnn}` keeps three digits.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct NumberPattern {
    prefix: String,
    digits: usize,
    suffix: String,
}

impl NumberPattern {
    pub fn new(pattern: &str, year: &str) -> Result<Self, String> {
        let filled = pattern.trim().replace("{year}", year);
        let read = || {
            let (prefix, rest) = filled.split_once('{')?;
            let (counter, suffix) = rest.split_once('}')?;
            let sound = !counter.is_empty()
                && counter.bytes().all(|byte| byte == b'n')
                && !suffix.contains(['{', '}']);
            let apart = !prefix.ends_with(|c: char| c.is_ascii_digit())
                && !suffix.starts_with(|c: char| c.is_ascii_digit());
            (sound && apart).then(|| Self {
                prefix: prefix.into(),
                digits: counter.len(),
                suffix: suffix.into(),
            })
        };
        read().ok_or_else(|| format!("“{pattern}” is not a pattern. It needs one counter, parted from any other digits, as in {{year}}.{{n}} or AB-{{nnnn}}."))
    }

    pub fn prefix(&self) -> &str {
        &self.prefix
    }

    /// The number after the highest of those that follow the pattern, their parts included.
    pub fn after<'a>(&self, used: impl Iterator<Item = &'a str>) -> String {
        let count = |number: &str| {
            let rest = number.strip_prefix(&self.prefix)?;
            let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            rest[..rest.len() - after.len()].parse::<u64>().ok().filter(|_| after.starts_with(&self.suffix))
        };
        let next = used.filter_map(count).max().unwrap_or(0).saturating_add(1);
        format!("{}{next:0width$}{}", self.prefix, self.suffix, width = self.digits.min(20))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_sort_naturally() {
        let ordered =
            ["2", "9", "10", "10.1", "10a", "10B", "0087", "87", "1990.2.9", "1990.2.10", "É1", "F2"];
        let mut shuffled = ordered;
        fastrand::Rng::with_seed(1).shuffle(&mut shuffled);
        shuffled.sort_by(|a, b| natural_order(a, b));
        assert_eq!(shuffled, ordered);
    }

    #[test]
    fn plain_numbers_sort_and_count_as_integers_do() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..2000 {
            let (a, b) = (random.u64(..) >> random.u32(1..64), random.u64(..) >> random.u32(1..64));
            assert_eq!(natural_order(&a.to_string(), &b.to_string()), a.cmp(&b));
            assert_eq!(successor(&a.to_string()), (a + 1).to_string());
        }
    }

    #[test]
    fn a_pattern_counts_on_within_its_year() {
        let next = |pattern| {
            NumberPattern::new(pattern, "2026").map(|pattern| {
                pattern.after(["2026.9", "2026.12.3", "2025.80", "AB-0041", "7/2026", "9/2025"].into_iter())
            })
        };
        assert_eq!(
            ["{year}.{n}", "AB-{nnnn}", "{n}/{year}", "X{n}"].map(|pattern| next(pattern).unwrap()),
            ["2026.13", "AB-0042", "8/2026", "X1"]
        );
        assert!(["{year}", "{year}{n}", "{n}.{n}", "{m}"].iter().all(|pattern| next(pattern).is_err()));
    }

    #[test]
    fn the_next_number_keeps_prefix_and_width() {
        for (number, next) in
            [("SF0099", "SF0100"), ("999", "1000"), ("1990.2.9", "1990.2.10"), ("10a", "11")]
        {
            assert_eq!(successor(number), next);
        }
        assert_eq!(successor(""), "1");
        assert_eq!(successor("Höhle"), "Höhle 2");
    }
}
