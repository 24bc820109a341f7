//! Sets remarks apart from dates, and combines the dates.
//!
//! ```text
//! dating = clause { ";" clause }                 the whole stretch that the clauses cover
//! clause = [ label ":" ] phrase { "," phrase }   phrases that overlap narrow each other
//! phrase = [ remark ] range | remark
//! ```
//!
//! Words that are not understood are passed over only where they cannot change the meaning. Directly after
//! a number they might name an era or a dynasty, so there the dating is refused.

use super::lexer::{Form, Number};
use super::terms::read_range;
use super::tokens::{Era, Token};
use super::years::Reading;
use super::{DatingRules, Radiocarbon, UnreadDating};

struct Phrase {
    tokens: Vec<Token>,
    /// It follows "with" or a word such as "restored", and so adds a date and narrows none.
    adds: bool,
}

pub(super) fn read(tokens: &[Token], rules: &DatingRules) -> Result<Reading, UnreadDating> {
    let has_lab_code = tokens.contains(&Token::LabCode);
    if is_a_code(tokens) {
        return Err(unread(tokens));
    }
    let mut readings = Vec::new();
    for clause in tokens.split(|token| *token == Token::Semicolon) {
        readings.extend(read_clause(clause, has_lab_code, rules)?);
    }
    let mut whole = combine(readings.into_iter().map(|reading| (reading, true)).collect())
        .ok_or_else(|| unread(tokens))?;
    whole.uncertain |= tokens.contains(&Token::Uncertain);
    Ok(whole)
}

/// "Image: 77" has a small number beside a word, and nothing that makes it a year. In "ED01" the word is an Italian "and".
fn is_a_code(tokens: &[Token]) -> bool {
    let has_word = matches!(tokens.first(), Some(Token::And | Token::Or))
        || tokens.iter().any(|token| matches!(token, Token::Unknown(_)));
    let dates = |token: &Token| {
        marks_date(token)
            || is_long_number(token)
            || matches!(token, Token::Period(_) | Token::NamedCentury(_))
    };
    has_word && !tokens.iter().any(dates)
}

pub(super) fn unread(tokens: &[Token]) -> UnreadDating {
    let words: Vec<&str> = tokens
        .iter()
        .filter_map(|token| if let Token::Unknown(word) = token { Some(&**word) } else { None })
        .collect();
    if !words.is_empty() {
        UnreadDating::UnknownWords(words.join(" "))
    } else if tokens
        .iter()
        .all(|token| matches!(token, Token::Undated | Token::Uncertain | Token::Pause | Token::To))
    {
        UnreadDating::Undated
    } else {
        UnreadDating::Incomplete
    }
}

fn read_clause(
    tokens: &[Token],
    has_lab_code: bool,
    rules: &DatingRules,
) -> Result<Option<Reading>, UnreadDating> {
    let phrases = split_phrases(tokens);
    let stands_alone = phrases.len() == 1 && !tokens.contains(&Token::Colon);
    let mut readings = Vec::new();
    for (index, phrase) in phrases.iter().enumerate() {
        let Some((date, after_remark)) = date_in(&phrase.tokens, stands_alone)? else { continue };
        // In "Late Period (664-332), 4th century BC" the era comes last.
        let later_bc = phrases[index + 1..].iter().any(|later| later.tokens.contains(&Token::Era(Era::Bc)));
        let era = if later_bc && !after_remark { Some(Era::Bc) } else { has_lab_code.then_some(Era::Bp) };
        match read_range(date, era, rules) {
            Ok(reading) => readings.push((reading, phrase.adds || after_remark)),
            Err(UnreadDating::OtherCalendar) if phrases.len() > 1 => {}
            Err(error) => return Err(error),
        }
    }
    Ok(combine(readings))
}

fn split_phrases(tokens: &[Token]) -> Vec<Phrase> {
    let mut phrases: Vec<Phrase> = Vec::new();
    let mut adds = false;
    // "1850 (?)-1860" is one range.
    let mut kept: Vec<Token> = Vec::new();
    for token in tokens.iter().filter(|token| **token != Token::LabCode) {
        match (&kept[..], token) {
            ([.., Token::Pause, Token::Uncertain], Token::Pause) => kept.truncate(kept.len() - 2),
            _ => kept.push(token.clone()),
        }
    }
    kept.retain(|token| *token != Token::Uncertain);
    for piece in kept.split_inclusive(|token| matches!(token, Token::Pause | Token::Colon | Token::Remark)) {
        let (words, end) = match piece {
            [words @ .., end @ (Token::Pause | Token::Colon | Token::Remark)] => (words, Some(end)),
            words => (words, None),
        };
        match phrases.last_mut() {
            _ if words.is_empty() => {}
            Some(last) if !adds && only_qualifies(words) => {
                drop(last.tokens.splice(0..0, words.iter().cloned()))
            }
            Some(last) if matches!(words, [Token::OrLater | Token::OrEarlier]) => {
                last.tokens.extend_from_slice(words)
            }
            _ => phrases.push(Phrase { tokens: words.to_vec(), adds }),
        }
        adds |= end == Some(&Token::Remark);
    }
    phrases
}

/// "First half" or "circa" standing after the date, as in "19th century, first half".
fn only_qualifies(tokens: &[Token]) -> bool {
    matches!(
        tokens,
        [Token::Circa | Token::Part(_) | Token::Fraction(2) | Token::Bound(_)]
            | [Token::Number(_) | Token::Last, Token::Fraction(_)]
    )
}

/// The part of a phrase that is a date, and whether words were passed over; `None` if it is all remark.
fn date_in(tokens: &[Token], stands_alone: bool) -> Result<Option<(&[Token], bool)>, UnreadDating> {
    let is_unknown = |token: &Token| matches!(token, Token::Unknown(_) | Token::Undated);
    if !tokens.iter().any(is_unknown) {
        let has_date = tokens.iter().any(|token| match token {
            Token::Number(number) => {
                stands_alone || number.form != Form::Roman || tokens.iter().any(marks_date)
            }
            other => matches!(other, Token::Period(_) | Token::NamedCentury(_)),
        });
        // The day in "1776, December 25".
        let is_day = !stands_alone
            && tokens.contains(&Token::Month)
            && tokens.len() <= 2
            && !tokens.iter().any(is_long_number);
        return Ok((has_date && !is_day).then_some((tokens, false)));
    }
    let has_number = |run: &[Token]| run.iter().any(|token| matches!(token, Token::Number(_)));
    let looks_dated =
        |run: &[Token]| (has_number(run) && run.iter().any(marks_date)) || run.iter().any(is_long_number);
    let mut runs = tokens.split(is_unknown).filter(|run| looks_dated(run));
    let (Some(run), None) = (runs.next(), runs.next()) else {
        return if tokens.split(is_unknown).any(looks_dated) { Err(unread(tokens)) } else { Ok(None) };
    };
    let start = (0..tokens.len()).find(|at| tokens[*at..].starts_with(run)).unwrap_or(0);
    let is_verb = |token: &Token| matches!(token, Token::Unknown(word) if word.len() > 4 && (word.ends_with("ed") || word.ends_with("ert")));
    let is_range = run.iter().filter(|token| is_long_number(token)).count() > 1;
    let safe_before = start == 0 || run.iter().any(marks_date) || is_range || is_verb(&tokens[start - 1]);
    // Eras are abbreviated, so a long word after a century, as in "19th century restorations", is not one.
    let is_long_word =
        |token: &Token| matches!(token, Token::Unknown(word) if word.len() > 6 && !word.contains("chr"));
    let after = &tokens[start + run.len()..];
    let safe_after = after.is_empty()
        || (is_long_word(&after[0]) && matches!(run.last(), Some(Token::Unit(_))))
        || run.iter().any(|token| matches!(token, Token::Era(_)));
    let negated = tokens.iter().any(|token| matches!(token, Token::Unknown(word) if ["not", "nicht", "pas", "non", "no", "niet"].contains(&&**word)));
    if !safe_before || !safe_after || negated {
        return Err(unread(tokens));
    }
    // The number of "Dynasty 18" or "Ramesses II" belongs to the remark.
    let date = match run {
        [Token::Number(Number { digits: ..=2, .. }), rest @ ..]
            if start > 0 && matches!(rest.first(), Some(Token::Circa | Token::Number(_))) =>
        {
            rest
        }
        [first, rest @ ..] if start > 0 && first.joins_terms() => rest,
        _ => run,
    };
    Ok(Some((date, start > 0)))
}

fn marks_date(token: &Token) -> bool {
    matches!(
        token,
        Token::Era(_)
            | Token::Unit(_)
            | Token::Circa
            | Token::Month
            | Token::Scale(_, true)
            | Token::Bound(_)
            | Token::Number(Number { form: Form::Decade | Form::OfDay, .. })
    )
}

fn is_long_number(token: &Token) -> bool {
    matches!(token, Token::Number(Number { digits: 3.., .. }))
}

/// Each reading comes with whether it only adds a date.
fn combine(mut readings: Vec<(Reading, bool)>) -> Option<Reading> {
    let measured = readings.iter().find_map(|(reading, _)| reading.radiocarbon.clone());
    if readings.iter().any(|(reading, _)| !reading.derived) {
        readings.retain(|(reading, _)| !reading.derived);
    }
    let mut readings = readings.into_iter();
    let (mut whole, _) = readings.next()?;
    for (next, adds) in readings {
        let narrower = whole
            .span
            .intersection(next.span)
            .filter(|both| !adds && (both.start != both.end || *both == whole.span || *both == next.span));
        whole.span = narrower.unwrap_or(whole.span.union(next.span));
        whole.circa |= next.circa;
        whole.uncertain |= next.uncertain;
    }
    // Calendar years beside a radiocarbon age are its calibration.
    let calibrated = !whole.derived;
    whole.radiocarbon = measured.map(|measured| Radiocarbon { calibrated, ..measured });
    Some(whole)
}
