//! Spots a position in free text. It errs towards yes, since a text that is held back can be reworded.

/// Two capitals before figures that are a year, and not a square of a national grid.
const ERAS: [&str; 6] = ["AD", "BC", "CE", "BP", "AH", "AM"];

/// Whether a text seems to hold coordinates, a grid reference, or the address of a point on a web map.
pub(super) fn has_position(text: &str) -> bool {
    let numbers = numbers_in(text);
    let count = |is_like: fn(&Number) -> bool| numbers.iter().filter(|number| is_like(number)).count();
    count(|number| number.whole >= 6 || (number.whole <= 3 && number.decimals >= 4)) >= 1
        || count(|number| number.whole == 5) >= 2
        || count(|number| number.whole <= 3 && number.decimals == 3 && number.has_point) >= 2
        || count(|number| number.whole <= 3 && number.is_bearing()) >= 2
        || numbers.iter().any(Number::is_in_grid_square)
        || text.contains("///")
        || text.split_whitespace().any(is_plus_code)
}

struct Number<'a> {
    /// How many figures it has before and after its decimal mark.
    whole: usize,
    decimals: usize,
    has_point: bool,
    before: &'a str,
    after: &'a str,
}

impl Number<'_> {
    /// "52°", "7′" or "52.12 N".
    fn is_bearing(&self) -> bool {
        let mut after = self.after.trim_start().chars();
        match after.next() {
            Some('°' | 'º' | '˚') => !after.as_str().trim_start().starts_with('C'),
            Some('′') => true,
            Some('N' | 'S' | 'E' | 'W' | 'O') => !after.next().is_some_and(char::is_alphabetic),
            _ => false,
        }
    }

    /// "SP 237 473", "SP2347", or Ireland's "O 159 346".
    fn is_in_grid_square(&self) -> bool {
        let before = self.before.trim_end();
        let square = &before[before.trim_end_matches(char::is_alphabetic).len()..];
        let second = self
            .after
            .strip_prefix(", ")
            .or(self.after.strip_prefix("; "))
            .or(self.after.strip_prefix(' '))
            .map_or(0, |rest| rest.chars().take_while(char::is_ascii_digit).count());
        let is_pair = self.whole >= 2 && second == self.whole;
        // Small letters could be a word, so they need figures that leave no doubt.
        let is_plain = (is_pair && self.whole >= 3) || (self.whole == 4 && before == self.before);
        square.chars().all(|c| c.is_ascii_uppercase() || (is_plain && square.len() == 2 && c.is_ascii()))
            && !ERAS.contains(&square)
            && match square.len() {
                1 => is_pair,
                2 => is_pair || self.whole == 4,
                _ => false,
            }
    }
}

/// Runs with several marks, such as the accession number 1990.2.100, are no numbers, but "52.1234,-1.6543" is two.
fn numbers_in(text: &str) -> Vec<Number<'_>> {
    let digits = |from: usize| text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let (mut numbers, mut from) = (Vec::new(), 0);
    while let Some(start) = text[from..].find(|c: char| c.is_ascii_digit()).map(|at| from + at) {
        let whole = digits(start);
        let mark = text.as_bytes().get(start + whole).copied().filter(|mark| b".,".contains(mark));
        let decimals = mark.map_or(0, |_| digits(start + whole + 1));
        from = start + whole + if decimals > 0 { decimals + 1 } else { 0 };
        let (before, after) = (&text[..start], &text[from..]);
        let is_dotted =
            before.strip_suffix('.').is_some_and(|rest| rest.ends_with(|c: char| c.is_ascii_digit()));
        let has_point = mark == Some(b'.');
        numbers.extend((!is_dotted).then_some(Number { whole, decimals, has_point, before, after }));
        // Two grid coordinates with only a comma between them.
        if whole == 5 && decimals == 5 {
            numbers.push(Number { whole, decimals: 0, has_point, before, after });
        }
    }
    numbers
}

/// "9C4W48FW+9F", or the short "48FW+9F".
fn is_plus_code(word: &str) -> bool {
    let is_code = |part: &str| part.chars().all(|c| "23456789CFGHJMPQRVWX".contains(c));
    let parts = word.trim_matches(|c: char| !c.is_alphanumeric()).split_once('+');
    parts.is_some_and(|(area, spot)| area.len() >= 4 && spot.len() >= 2 && is_code(area) && is_code(spot))
}

#[cfg(test)]
mod tests {
    use super::has_position;

    #[test]
    fn positions_are_spotted_however_they_are_written() {
        for text in [
            "Found at 52.123456, -1.654321.",
            "52,1234 1,6543",
            "52.123,-1.654",
            "52°07′24″N 1°39′16″W",
            "52° 7' N, 1° 39' W",
            "52.12N 1.65W",
            "E 423761 N 247312",
            "at 23761,47312",
            "NGR SP 237 473",
            "SP2347",
            "at sp 237 473",
            "sp2347",
            "ngr sp 3123, 4712",
            "SP23764731",
            "O 159 346",
            "35S 0334567",
            "///index.home.raft",
            "(9C4W48FW+9F)",
            "https://example.org/map/@52.1234,-1.6543,17z",
        ] {
            assert!(has_position(text), "{text}");
        }
    }

    #[test]
    fn years_measures_and_accession_numbers_are_no_positions() {
        for text in [
            "Made in AD 1850, or between 1850 and 1900.",
            "About 12000 BC, or 10,000 years before 1,500 BC.",
            "H. 12.5 cm, 1.234 g; fired at 900 °C to 950 °C; bent by 45°.",
            "Compare 1990.2.1001 and 2021.123.",
            "Ωραίο δαχτυλίδι, 3 γρ.",
        ] {
            assert!(!has_position(text), "{text}");
        }
    }
}
