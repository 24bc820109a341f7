//! Forms that are known only as a whole: numbers that are no years, and the Dutch way of writing parts of a century.

use super::lexer::{self, Form, Lexeme};
use super::tokens::Token;
use super::vocabulary;

/// Whether the text is a day or a month with a two-figure year, such as 03/08/19, 3 Feb 58 or 04/87.
pub(super) fn has_short_year(text: &str) -> bool {
    let text = text.trim();
    let day = text.split_once(' ').filter(|(_, time)| time.contains(':')).map_or(text, |(day, _)| day);
    let is_short =
        |part: &&str| (1..=2).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_of_figures =
        ['/', '.', '-'].into_iter().any(|mark| match day.split(mark).collect::<Vec<_>>()[..] {
            ref parts if !parts.iter().all(is_short) => false,
            [first, _] => {
                first.starts_with('0') && first.len() == 2
                    || (mark == '/' && first.parse().is_ok_and(|month: u8| month <= 12))
            }
            [_, _, _] => true,
            _ => false,
        });
    if is_of_figures || !day.contains(char::is_alphabetic) {
        return is_of_figures;
    }
    let (mut months, mut numbers) = (0, 0);
    for placed in lexer::lex(day) {
        match placed.lexeme {
            Lexeme::Word(word) if vocabulary::meaning(&word) == Some(Token::Month) => months += 1,
            Lexeme::Number(number) if number.digits <= 2 && number.form != Form::Decade => numbers += 1,
            Lexeme::Sign(_) => {}
            _ => return false,
        }
    }
    months > 0 && numbers > 0
}

/// Spells out "XIV b-c" and "XVB-XVIa", in which a to d are quarters, and A and B halves. Lower numerals are left
/// alone, since "III B" is a period. So is "XIV c", which in English is the whole century.
pub(super) fn spelt_out(text: &str) -> Option<String> {
    let (text, doubt) = text.trim().strip_suffix('?').map_or((text.trim(), ""), |sure| (sure, "?"));
    let mut century = None;
    let end = |end: &str| {
        let end = end.trim();
        let (numeral, part) = end.split_at(end.find(|c| !"IVX".contains(c)).unwrap_or(end.len()));
        if !numeral.is_empty() {
            century = Some(lexer::roman(&numeral.to_lowercase())?.value)
                .filter(|count| (9.0..=21.0).contains(count));
        }
        let share = match part.trim_start() {
            "a" => "first quarter",
            "b" => "second quarter",
            "c" => "third quarter",
            "d" => "fourth quarter",
            "A" => "first half",
            "B" => "second half",
            "" if !numeral.is_empty() => "",
            _ => return None,
        };
        Some(format!("{share} {}th century", century?))
    };
    let ends: Vec<String> = text.split(['-', '–', '/']).map(end).collect::<Option<_>>()?;
    let has_part = ends.iter().any(|end| !end.starts_with(' '));
    (has_part && (ends.len() == 2 || (ends.len() == 1 && !text.ends_with(" c"))))
        .then(|| ends.join(" to ") + doubt)
}
