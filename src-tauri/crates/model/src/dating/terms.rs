//! Reads one range, and fills in what each of its ends leaves unsaid.
//!
//! ```text
//! range = term { ( "-" | "/" | "or" | "and" ) term } [ "or later" ]
//! term  = a year, decade, century, millennium or period, with its circa, bound, parts and era in any order
//! ```
//!
//! So in "late 4th-early 3rd century BC" the first term takes "century" and "BC" from the second.

mod term;

use term::{Share, Term};

use super::lexer::{Form, Number};
use super::tokens::{Bound, Era, Token, Unit};
use super::years::{Reading, Span, hijri_start};
use super::{DatingRules, UnreadDating};

/// `default_era` is for when the range names none.
pub(super) fn read_range(
    tokens: &[Token],
    default_era: Option<Era>,
    rules: &DatingRules,
) -> Result<Reading, UnreadDating> {
    let (tokens, open_start, open_end) = open_ends(tokens);
    let mut terms = split_terms(tokens)?;
    share_counts(&mut terms);
    mark_hijri_pairs(&mut terms);
    let written_bc: Vec<bool> =
        terms.iter().map(|term| term.era == Some(Era::Bc) && !term.era_leads).collect();
    share_eras(&mut terms, default_era);
    complete_short_years(&mut terms, &written_bc);
    let is_foreign = |term: &Term| matches!(term.era, Some(Era::Hijri | Era::Other));
    if !terms.iter().all(is_foreign) {
        terms.retain(|term| !is_foreign(term));
    }
    let in_range = terms.len() > 1;
    let spans = terms.iter().map(|term| term.span(in_range, rules)).collect::<Result<Vec<_>, _>>()?;
    let mut span = whole_span(&terms, &spans)?;
    let (first, last) = terms.first().zip(terms.last()).ok_or(UnreadDating::Incomplete)?;
    if first.turn {
        let year = if in_range { spans[0].end } else { spans[0].start.map(|year| year - 1) };
        span = Span { start: year, end: year };
    }
    let circa = first.turn || terms.iter().any(|term| term.circa);
    let margin = |applies: bool| if applies { i64::from(rules.circa_years) } else { 0 };
    // A leading circa covers both ends, and so does one that trails; "1700-ca. 1755" has it on one.
    let both = first.circa || first.turn || tokens.last() == Some(&Token::Circa);
    span = bounded(span, first.bound, last.bound, in_range).widened(margin(both), margin(circa));
    span = Span { start: span.start.filter(|_| !open_start), end: span.end.filter(|_| !open_end) };
    if span == Span::default() {
        return Err(UnreadDating::Incomplete);
    }
    let radiocarbon = terms.iter().find_map(Term::radiocarbon);
    let derived = radiocarbon.is_some() || terms.iter().all(|term| is_foreign(term) || term.period.is_some());
    Ok(Reading { span, circa, uncertain: false, radiocarbon, derived })
}

/// Takes off "until …", "… or later" and a dash that leads nowhere.
fn open_ends(mut tokens: &[Token]) -> (&[Token], bool, bool) {
    let (mut open_start, mut open_end) = (false, false);
    loop {
        tokens = match tokens {
            [Token::And | Token::Or, rest @ ..] => rest,
            [Token::To, rest @ ..] | [rest @ .., Token::OrEarlier] => {
                open_start = true;
                rest
            }
            [rest @ .., Token::To | Token::OrLater | Token::Present] => {
                open_end = true;
                rest
            }
            _ => return (tokens, open_start, open_end),
        };
    }
}

fn split_terms(tokens: &[Token]) -> Result<Vec<Term>, UnreadDating> {
    let mut joiner = None;
    let mut terms = Vec::new();
    for piece in tokens.split_inclusive(Token::joins_terms) {
        let (words, next_joiner) = match piece {
            [words @ .., last] if last.joins_terms() => (words, Some(last.clone())),
            words => (words, None),
        };
        terms.push(
            Term::read(words, std::mem::replace(&mut joiner, next_joiner)).ok_or(UnreadDating::Incomplete)?,
        );
    }
    Ok(terms)
}

/// Passes "century", "quarter" and whole dates between the ends: "early-mid 19th century", "siglos V-IV".
fn share_counts(terms: &mut [Term]) {
    for at in (1..terms.len()).rev() {
        let (term, next) = (terms[at - 1].clone(), terms[at].clone());
        let target = &mut terms[at - 1];
        if let (Some(number), None, Some(&Share::Nth(count, of))) =
            (term.number, term.unit, next.shares.first())
            && term.shares.is_empty()
            && term.era.is_none()
            && number.value < f64::from(count)
        {
            target.shares.push(Share::Nth(number.value as u8, of));
            target.number = None;
        }
        if target.number.is_none() && target.period.is_none() {
            (target.number, target.unit, target.period) = (next.number, next.unit, next.period);
        } else if term.unit.is_none()
            && term.number.is_some_and(|n| n.value <= 21.0 || n.form == Form::Ordinal)
            && (term.is_ordinal() || term.era.is_none())
        {
            target.unit = next.unit;
            // The day in "3-5 May 1850".
            if next.has_month && term.era.is_none() {
                target.number = next.number;
            }
        }
        if term.scale.is_none() && term.era.is_none() && term.number.is_some_and(|number| number.value < 1e3)
        {
            target.scale = next.scale;
        }
    }
    for at in 1..terms.len() {
        let previous = terms[at - 1].clone();
        let term = &mut terms[at];
        if term.unit.is_none() && term.is_ordinal() {
            term.unit = previous.unit;
        } else if term.number.is_none() && term.period.is_none() && !term.shares.is_empty() {
            (term.number, term.unit, term.period) = (previous.number, previous.unit, previous.period);
        }
    }
}

/// "1073/1663" is one year in two calendars.
fn mark_hijri_pairs(terms: &mut [Term]) {
    for at in 1..terms.len() {
        let (first, second) = (&terms[at - 1], &terms[at]);
        let Some((hijri, christian)) = first.year().zip(second.year()) else { continue };
        if second.joiner == Some(Token::Slash)
            && matches!((first.era, second.era), (None | Some(Era::Hijri), None | Some(Era::Ad)))
            && (0..=1).contains(&(christian - hijri_start(hijri)))
        {
            terms[at - 1].era = Some(Era::Hijri);
            (terms[at].era, terms[at].era_leads) = (Some(Era::Ad), true);
        }
    }
}

/// An era written after a range covers what stands before it, and one written in front covers what follows.
fn share_eras(terms: &mut [Term], default_era: Option<Era>) {
    let written: Vec<_> = terms.iter().map(|term| term.era.map(|era| (era, term.era_leads))).collect();
    for at in 0..terms.len() {
        let before = written[..at].iter().rev().flatten().next();
        let after = written[at..].iter().flatten().next();
        let rises = at > 0 && terms[at].number.map(|n| n.value) > terms[at - 1].number.map(|n| n.value);
        // "1340 BC or early 20th century" offers a modern copy as the other choice.
        let is_modern = terms[at].joiner == Some(Token::Or)
            && terms[at].unit == Some(Unit::Century)
            && terms[at].number.is_some_and(|number| (16.0..=21.0).contains(&number.value));
        let term = &mut terms[at];
        term.era = term.era.or(match (before, after) {
            _ if term.period.is_some() => None,
            _ if term.signed => Some(Era::Bc),
            (_, Some(&(era, false))) => Some(era),
            // "100 BC-400" runs on into AD.
            (Some(&(Era::Bc, false)), _) if rises || is_modern => Some(Era::Ad),
            (Some(&(era, _)), _) => Some(era),
            // Nothing but a radiocarbon age is this large and has an error.
            _ if term.error.is_some() && term.year().is_some_and(|year| year > 2100) => Some(Era::Bp),
            (None, Some(_)) => None,
            (None, None) => default_era,
        });
    }
}

/// "1640-80" ends in 1680 and "1240/35 BC" in 1235; but "332-30 BC" ends in 30.
fn complete_short_years(terms: &mut [Term], written_bc: &[bool]) {
    for at in (1..terms.len()).filter(|at| !written_bc[at - 1]) {
        let (previous, term) = (&terms[at - 1], &terms[at]);
        let (Some(full), Some(short), Some(number)) = (previous.year(), term.year(), term.number) else {
            continue;
        };
        let unit = 10_i64.pow(number.digits.min(3) as u32);
        let era = |term: &Term| term.era.unwrap_or(Era::Ad);
        if number.digits > 2 || full < unit || era(previous) != era(term) || term.signed || term.era_leads {
            continue;
        }
        let same_hundred = full - full % unit + short;
        let slash = term.joiner == Some(Token::Slash);
        let completed = match era(term) {
            Era::Bp => None,
            Era::Bc => {
                let year = if same_hundred < full { same_hundred } else { same_hundred - unit };
                let round_and_near = full >= 200 && full % 5 == 0 && short % 5 == 0 && full - year <= 25;
                let likely = if year == same_hundred {
                    slash || full >= 1000 || round_and_near
                } else {
                    slash && full - year <= 10
                };
                likely.then_some(year)
            }
            _ if same_hundred > full => Some(same_hundred),
            _ => Some(same_hundred + unit).filter(|year| year - full <= 20),
        };
        if let Some(year) = completed {
            let form = if number.form == Form::Decade { Form::Decade } else { Form::Plain };
            terms[at].number = Some(Number { value: year as f64, digits: 4, form });
        }
    }
}

fn whole_span(terms: &[Term], spans: &[Span]) -> Result<Span, UnreadDating> {
    for (at, pair) in spans.windows(2).enumerate() {
        // Years that fall with no era are probably BC, which is not ours to guess.
        let ordered = terms[at + 1].joiner == Some(Token::To) || terms[at + 1].joiner == Some(Token::Slash);
        let named = terms[at].period.is_some() || matches!(terms[at].era, Some(Era::Bp | Era::Bc));
        if ordered && !named && (Span { start: pair[0].start, end: pair[1].end }).is_backwards() {
            return Err(UnreadDating::Backwards);
        }
    }
    spans.iter().copied().reduce(Span::union).ok_or(UnreadDating::Incomplete)
}

fn bounded(span: Span, first: Option<Bound>, last: Option<Bound>, in_range: bool) -> Span {
    let Span { start, end } = span;
    match (first, last) {
        (Some(Bound::Before), _) if !in_range => Span { start: None, end: start },
        (Some(Bound::After), _) if !in_range => Span { start: end, end: None },
        (Some(Bound::From), _) if !in_range => Span { start, end: None },
        (Some(Bound::Before | Bound::Until), None | Some(Bound::Before | Bound::Until)) => {
            Span { start: None, end }
        }
        (Some(Bound::After), None) | (None | Some(Bound::After), Some(Bound::After)) => {
            Span { start, end: None }
        }
        _ => span,
    }
}
