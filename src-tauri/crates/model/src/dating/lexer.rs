//! Cuts a dating into numbers, words and signs, blind to case and accents.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Lexeme {
    Number(Number),
    Word(String),
    Sign(char),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Number {
    pub value: f64,
    /// How many figures were written before any decimal point.
    pub digits: usize,
    pub form: Form,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Plain,
    /// "5.": an ordinal in German, or a year at the end of a sentence.
    Dotted,
    Ordinal,
    Roman,
    /// "1870s", "1920er".
    Decade,
    /// The year of a whole date such as 15/07/2002.
    OfDay,
}

/// A lexeme, and whether it follows the one before with nothing between.
#[derive(Clone, Debug)]
pub(super) struct Placed {
    pub lexeme: Lexeme,
    pub joined: bool,
}

const ORDINAL_ENDINGS: &[&str] = &[
    "st", "nd", "rd", "th", "d", "e", "er", "re", "ere", "eme", "ieme", "nde", "de", "ste", "te", "tes",
    "ten", "o", "a", "°",
];

pub(super) fn lex(text: &str) -> Vec<Placed> {
    let folded = fold(text);
    let mut lexemes = Vec::new();
    let (mut rest, mut joined) = (folded.as_str(), false);
    while let Some(first) = rest.chars().next() {
        let (lexeme, length) = if first.is_ascii_digit() {
            let (number, length) = whole_date(rest).unwrap_or_else(|| number(rest));
            (Some(Lexeme::Number(number)), length)
        } else if first.is_alphabetic() {
            let length = rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len());
            (Some(Lexeme::Word(rest[..length].to_owned())), length)
        } else {
            let silent = first.is_whitespace() || ".'\"°".contains(first);
            ((!silent).then_some(Lexeme::Sign(first)), first.len_utf8())
        };
        let was_joined = std::mem::replace(&mut joined, lexeme.is_some());
        lexemes.extend(lexeme.map(|lexeme| Placed { lexeme, joined: was_joined }));
        rest = &rest[length..];
    }
    lexemes
}

fn fold(text: &str) -> String {
    let letters =
        text.nfkd().filter(|c| !is_combining_mark(*c)).flat_map(char::to_lowercase).map(|c| match c {
            '‐'..='―' | '−' => '-',
            '‘' | '’' | 'ʼ' | '`' => '\'',
            '[' | '{' => '(',
            ']' | '}' => ')',
            '\n' | '|' => ';',
            '≈' => '~',
            '⁄' => '/',
            _ => c,
        });
    letters.collect::<String>().replace("+/-", "±").replace("+-", "±").replace('ß', "ss")
}

fn figures(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len())]
}

/// Reads 15/07/2002 or 7.15.2002 as its year, which is the same whichever comes first.
fn whole_date(text: &str) -> Option<(Number, usize)> {
    let first = figures(text);
    let mark = text[first.len()..].chars().next().filter(|mark| "./-".contains(*mark))?;
    let second = figures(&text[first.len() + 1..]);
    let rest = text[first.len() + 1 + second.len()..].strip_prefix(mark)?;
    let year = figures(rest);
    let (a, b) = (first.parse::<u8>().ok()?, second.parse::<u8>().ok()?);
    let is_date = year.len() == 4 && (1..=12).contains(&a.min(b)) && a.max(b) <= 31;
    let number = Number { value: year.parse().ok()?, digits: 4, form: Form::OfDay };
    is_date.then_some((number, text.len() - rest.len() + 4))
}

fn number(text: &str) -> (Number, usize) {
    let mut written = figures(text).to_owned();
    let mut at = written.len();
    let can_be_grouped = at <= 3 && !text.starts_with('0');
    while let Some(after) = text[at..].strip_prefix([',', '.', ' ', '\'']).filter(|_| can_be_grouped) {
        let group = figures(after);
        // After a space it might be a year that follows a day, so only a round group counts.
        if group.len() != 3
            || (text[at..].starts_with(' ') && !group.ends_with("00") && !group.starts_with('0'))
        {
            break;
        }
        written.push_str(group);
        at += 4;
    }
    let digits = written.len();
    if let Some(decimals) =
        text[at..].strip_prefix(['.', ',']).map(figures).filter(|d| (1..=2).contains(&d.len()))
    {
        written = format!("{written}.{decimals}");
        at += 1 + decimals.len();
    }
    let value: f64 = written.parse().unwrap_or(f64::INFINITY);
    let tail = &text[at..];
    let word = tail.strip_prefix('\'').unwrap_or(tail);
    let ending = &word[..word.find(|c: char| !c.is_alphabetic() && c != '°').unwrap_or(word.len())];
    let with_ending = at + tail.len() - word.len() + ending.len();
    // In "50a.C." the letter begins the era.
    let begins_era = ["a", "d"].contains(&ending) && word[1..].starts_with(".c");
    let (form, length) = match ending {
        "s" | "er" | "ern" if digits >= 2 && value % 10.0 == 0.0 => (Form::Decade, with_ending),
        "thc" | "stc" | "ndc" | "rdc" => (Form::Ordinal, with_ending - 1),
        _ if digits <= 2 && ORDINAL_ENDINGS.contains(&ending) && !begins_era => (Form::Ordinal, with_ending),
        _ if digits <= 2 && tail.starts_with('.') => (Form::Dotted, at),
        _ => (Form::Plain, at),
    };
    (Number { value, digits, form }, length)
}

/// A Roman numeral up to XXXIX, with or without an ordinal ending: "XIX", "Ve", "Ier".
pub(super) fn roman(word: &str) -> Option<Number> {
    let (numeral, ending) = word.split_at(word.find(|c| !"ivx".contains(c)).unwrap_or(word.len()));
    let units = numeral.trim_start_matches('x');
    let tens = numeral.len() - units.len();
    let ones =
        ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"].iter().position(|one| *one == units)?;
    let fits =
        !numeral.is_empty() && tens <= 3 && ["", "e", "er", "eme", "ieme", "o", "th"].contains(&ending);
    fits.then_some(Number { value: (tens * 10 + ones) as f64, digits: 2, form: Form::Roman })
}
