//! One end of a range, and the years that it covers.

use crate::dating::lexer::{Form, Number};
use crate::dating::tokens::{Bound, Era, Part, Token, Unit};
use crate::dating::years::{FURTHEST, PRESENT, Span, hijri_start};
use crate::dating::{DatingRules, Radiocarbon, UnreadDating};

#[derive(Clone, Copy, Debug)]
pub(super) enum Share {
    Named(Part),
    /// The second of four, for "second quarter".
    Nth(u8, u8),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Term {
    /// What joins it to the term before.
    pub joiner: Option<Token>,
    pub number: Option<Number>,
    pub unit: Option<Unit>,
    pub period: Option<Span>,
    /// Outermost last: "early second half" is the early part of the half.
    pub shares: Vec<Share>,
    pub era: Option<Era>,
    pub era_leads: bool,
    /// Written with a minus sign.
    pub signed: bool,
    pub scale: Option<f64>,
    pub error: Option<f64>,
    pub calibrated: Option<bool>,
    pub bound: Option<Bound>,
    pub circa: bool,
    pub turn: bool,
    pub has_month: bool,
}

impl Term {
    pub fn read(mut tokens: &[Token], joiner: Option<Token>) -> Option<Self> {
        let mut term = Self { joiner, has_month: tokens.contains(&Token::Month), ..Self::default() };
        let is_year = |token: &Token| matches!(token, Token::Number(number) if number.digits > 2);
        let has_day = term.has_month
            && (tokens.iter().any(is_year) || !tokens.iter().any(|t| matches!(t, Token::Era(_))));
        let mut in_decade = false;
        while let [token, rest @ ..] = tokens {
            tokens = rest;
            match (token, rest) {
                (Token::Number(count), [Token::Fraction(of), rest @ ..])
                    if (1.0..=f64::from(*of)).contains(&count.value) =>
                {
                    term.shares.push(Share::Nth(count.value as u8, *of));
                    tokens = rest;
                }
                (Token::Last, [Token::Fraction(of), rest @ ..]) => {
                    term.shares.push(Share::Nth(*of, *of));
                    tokens = rest;
                }
                (Token::PlusMinus, [Token::Number(error), rest @ ..]) => {
                    term.error = Some(error.value);
                    tokens = rest;
                }
                (Token::Number(day), _) if has_day && day.value <= 31.0 => {}
                (Token::Number(number), _) => once(&mut term.number, *number)?,
                (Token::NamedCentury(count), _) => {
                    once(
                        &mut term.number,
                        Number { value: f64::from(*count), digits: 2, form: Form::Ordinal },
                    )?;
                    term.unit = Some(Unit::Century);
                }
                (Token::Period(span), _) => once(&mut term.period, *span)?,
                (Token::Unit(unit), _) => once(&mut term.unit, *unit)?,
                // Italian "metà" and Spanish "mitad" on their own are the middle.
                (Token::Fraction(2), _) => term.shares.push(Share::Named(Part::Mid)),
                (Token::Fraction(10), _) => in_decade = term.number.is_none(),
                (Token::Part(part), _) => term.shares.push(Share::Named(*part)),
                (Token::Era(era), _) if term.era.is_none_or(|known| known == *era) => {
                    (term.era, term.era_leads) = (Some(*era), term.number.is_none() && *era != Era::Bp);
                }
                (Token::Scale(scale, ago), _) => {
                    once(&mut term.scale, *scale)?;
                    let names_era = rest.iter().any(|token| matches!(token, Token::Era(_)));
                    term.era = term.era.or((*ago && !names_era).then_some(Era::Bp));
                }
                (Token::Calibrated(calibrated), _) => term.calibrated = Some(*calibrated),
                (Token::Bound(bound), _) => once(&mut term.bound, *bound)?,
                (Token::Minus, _) => term.signed = true,
                (Token::Circa, _) => term.circa = true,
                (Token::Turn, _) => term.turn = true,
                (Token::Month, _) => {}
                _ => return None,
            }
        }
        if let Some(number) = term.number.as_mut().filter(|number| in_decade && number.value % 10.0 == 0.0) {
            number.form = Form::Decade;
        }
        if term.calibrated == Some(false) {
            term.era = term.era.or(Some(Era::Bp));
        }
        let says_something =
            term.number.is_some() || term.period.is_some() || !term.shares.is_empty() || term.has_month;
        says_something.then_some(term)
    }

    pub fn is_ordinal(&self) -> bool {
        self.number.is_some_and(|number| matches!(number.form, Form::Ordinal | Form::Roman | Form::Dotted))
    }

    /// The number, if it counts years and not centuries.
    pub fn year(&self) -> Option<i64> {
        let number = self.number.filter(|_| self.unit.is_none() && self.scale.is_none())?;
        (!matches!(number.form, Form::Ordinal | Form::Roman)).then_some(number.value as i64)
    }

    pub fn radiocarbon(&self) -> Option<Radiocarbon> {
        let measured = self.calibrated == Some(false) || (self.error.is_some() && self.calibrated.is_none());
        let age = self.year().filter(|_| measured && self.era == Some(Era::Bp))?;
        Some(Radiocarbon { age, error: self.error.map(|error| error as i64), calibrated: false })
    }

    pub fn span(&self, in_range: bool, rules: &DatingRules) -> Result<Span, UnreadDating> {
        let whole = match (self.period, self.number) {
            (Some(period), None) => period,
            (_, Some(number))
                if self.period.is_none()
                    || number.digits > 2
                    || self.unit.is_some()
                    || self.era.is_some() =>
            {
                self.counted_span(number, in_range)?
            }
            _ => return Err(UnreadDating::Incomplete),
        };
        let error =
            (self.error.unwrap_or(0.0) * self.scale.unwrap_or(1.0)).min(FURTHEST as f64).round() as i64;
        let narrowed = self.shares.iter().rev().fold(whole, |span, share| match *share {
            Share::Nth(count, of) => span
                .part(f64::from(count.saturating_sub(1)) / f64::from(of), f64::from(count) / f64::from(of)),
            Share::Named(part) => {
                let part = match part {
                    Part::Early => rules.early,
                    Part::Mid => rules.mid,
                    Part::Late => rules.late,
                };
                span.part(f64::from(part.from) / 100.0, f64::from(part.to) / 100.0)
            }
        });
        Ok(narrowed.widened(error, error))
    }

    fn counted_span(&self, number: Number, in_range: bool) -> Result<Span, UnreadDating> {
        let scaled = number.value * self.scale.unwrap_or(1.0);
        if scaled > FURTHEST as f64 {
            return Err(UnreadDating::TooLarge);
        }
        let count = scaled.round() as i64;
        // "V a.C." and "2nd AD" leave the century unsaid.
        let implied = (matches!(number.form, Form::Ordinal | Form::Roman) && self.era.is_some())
            .then_some(Unit::Century);
        let (low, high) = match (self.unit.or(implied), number.form) {
            _ if self.scale.is_none() && scaled.fract() != 0.0 => return Err(UnreadDating::Incomplete),
            (Some(_), _) if !(1..100).contains(&count) => return Err(UnreadDating::Incomplete),
            (Some(Unit::Century), _) => (count * 100 - 99, count * 100),
            (Some(Unit::Millennium), _) => (count * 1000 - 999, count * 1000),
            (None, Form::Ordinal | Form::Roman) => return Err(UnreadDating::Incomplete),
            // "The 60s" of which century?
            (None, Form::Decade) if count < 100 && self.era.is_none() => {
                return Err(UnreadDating::Incomplete);
            }
            (None, Form::Decade) if count % 100 == 0 && count < 2000 => (count.max(1), count + 99),
            (None, Form::Decade) => (count, count + 9),
            _ if count == 0 && self.era != Some(Era::Bp) && !in_range => return Err(UnreadDating::YearZero),
            _ if self.era == Some(Era::Bp) => (count, count),
            _ => (count.max(1), count.max(1)),
        };
        match self.era {
            Some(Era::Bc) => Ok(Span::new(1 - high, 1 - low)),
            Some(Era::Bp) => Ok(Span::new(PRESENT - high, PRESENT - low)),
            Some(Era::Hijri) => Ok(Span::new(hijri_start(low), hijri_start(high + 1))),
            Some(Era::Other) => Err(UnreadDating::OtherCalendar),
            _ if low > LAST_YEAR => Err(UnreadDating::Future),
            _ => Ok(Span::new(low, high)),
        }
    }
}

/// A later year with no era has lost its BC or BP.
const LAST_YEAR: i64 = 2200;

fn once<T>(slot: &mut Option<T>, value: T) -> Option<()> {
    slot.replace(value).is_none().then_some(())
}
