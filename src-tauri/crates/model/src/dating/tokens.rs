//! Gives lexemes their meanings. A few words and signs mean different things by what stands beside them.

use super::lexer::{self, Form, Lexeme, Number, Placed};
use super::years::{FURTHEST, Span, to_astronomical};
use super::{DatingRules, UnreadDating, vocabulary};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(Number),
    NamedCentury(u8),
    Period(Span),
    Present,
    Month,
    Unit(Unit),
    /// Half, third, quarter or decade, by how many make the whole.
    Fraction(u8),
    Part(Part),
    Last,
    Turn,
    Era(Era),
    /// A multiplier, and whether it also means "ago".
    Scale(f64, bool),
    Calibrated(bool),
    PlusMinus,
    Minus,
    Circa,
    Uncertain,
    Bound(Bound),
    OrLater,
    OrEarlier,
    To,
    Slash,
    And,
    Or,
    /// A comma or a bracket.
    Pause,
    Colon,
    Semicolon,
    /// "With", which begins a remark.
    Remark,
    /// A laboratory's code such as OxA-1234.
    LabCode,
    Undated,
    Filler,
    Unknown(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    Century,
    Millennium,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Early,
    Mid,
    Late,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Era {
    Bc,
    Ad,
    Bp,
    Hijri,
    /// A calendar that is only read beside a Christian year.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bound {
    Before,
    After,
    Until,
    From,
}

impl Token {
    pub fn ordinal(count: u8) -> Self {
        Self::Number(Number { value: f64::from(count), digits: 2, form: Form::Ordinal })
    }

    pub fn joins_terms(&self) -> bool {
        matches!(self, Self::To | Self::Slash | Self::And | Self::Or)
    }

    fn is_ordinal(&self) -> bool {
        matches!(
            self,
            Self::Last | Self::Number(Number { form: Form::Ordinal | Form::Dotted | Form::Roman, .. })
        )
    }

    /// Whether it can count a half, a third or a quarter.
    fn counts_fraction(&self) -> bool {
        self.is_ordinal() && !matches!(self, Self::Number(number) if number.value > 4.0)
    }
}

pub(super) fn tokenize(text: &str, rules: &DatingRules) -> Result<Vec<Token>, UnreadDating> {
    let lexemes = lexer::lex(text);
    let mut tokens: Vec<Token> = Vec::new();
    let mut rest = &lexemes[..];
    let periods = period_names(text, &lexemes, rules);
    while !rest.is_empty() {
        let (token, used) = match (period(rest, &periods), next(rest, &tokens)) {
            (Some(named), (_, used)) if named.1 >= used => named,
            (_, other) => other,
        };
        if matches!(token, Token::Number(number) if number.value > FURTHEST as f64) {
            return Err(UnreadDating::TooLarge);
        }
        push(&mut tokens, token, rest.get(used));
        rest = &rest[used..];
    }
    Ok(tokens)
}

/// Appends a token, and drops the dashes and commas that turn out to join nothing.
fn push(tokens: &mut Vec<Token>, token: Token, following: Option<&Placed>) {
    let is_day = |token: &Token| matches!(token, Token::Number(number) if number.digits <= 2);
    let drops_last = match (&tokens[..], &token) {
        ([.., Token::Number(_), Token::To], Token::Unit(_) | Token::Fraction(_)) => {
            following.is_none_or(|next| match &next.lexeme {
                Lexeme::Word(word) => lexer::roman(word).is_none(),
                other => !matches!(other, Lexeme::Number(_)),
            })
        }
        ([.., Token::Part(_), Token::To | Token::And], next) => !matches!(next, Token::Part(_)),
        ([.., Token::Bound(_) | Token::Circa | Token::To, Token::To | Token::And], _) => true,
        ([.., Token::Pause], Token::Era(Era::Bc | Era::Ad)) => following.is_none(),
        ([.., Token::Month, Token::Pause], Token::Number(_)) => true,
        ([.., Token::Month, day, Token::Pause], Token::Number(_)) => is_day(day),
        _ => false,
    };
    if token == Token::Filler {
        return;
    }
    if drops_last {
        tokens.pop();
    }
    // "Late 18th early 19th century" has lost its dash.
    if let ([.., Token::Part(_), Token::Number(Number { form: Form::Ordinal, .. })], Token::Part(_)) =
        (&tokens[..], &token)
    {
        tokens.push(Token::To);
    }
    tokens.push(token);
}

/// The project's periods as lexemes. Most datings have no word at all, and skip the work.
fn period_names(text: &str, lexemes: &[Placed], rules: &DatingRules) -> Vec<(Vec<Lexeme>, Span)> {
    if lexemes.is_empty() || !text.contains(char::is_alphabetic) {
        return Vec::new();
    }
    let dated = rules.periods.iter().filter(|period| period.earliest.or(period.latest).is_some());
    let named = dated.map(|period| {
        let words = lexer::lex(&period.name).into_iter().map(|placed| placed.lexeme);
        let span =
            Span { start: period.earliest.map(to_astronomical), end: period.latest.map(to_astronomical) };
        (words.filter(|word| *word != Lexeme::Sign('-')).collect::<Vec<_>>(), span)
    });
    named
        .filter(|(words, span)| {
            !span.is_backwards() && words.iter().any(|word| matches!(word, Lexeme::Word(_)))
        })
        .collect()
}

/// The longest of the project's periods that stands here, whatever its hyphens.
fn period(lexemes: &[Placed], periods: &[(Vec<Lexeme>, Span)]) -> Option<(Token, usize)> {
    let matching = periods.iter().filter_map(|(name, span)| {
        let mut words =
            (1..).zip(lexemes).filter(|(at, placed)| *at == 1 || placed.lexeme != Lexeme::Sign('-'));
        let used = name
            .iter()
            .try_fold(0, |_, word| words.next().filter(|(_, p)| p.lexeme == *word).map(|(at, _)| at));
        Some((Token::Period(*span), used?))
    });
    matching.max_by_key(|(_, used)| *used)
}

/// The token that the lexemes begin with, and how many of them it takes.
fn next(lexemes: &[Placed], before: &[Token]) -> (Token, usize) {
    let at = |index: usize| lexemes.get(index).map(|placed| &placed.lexeme);
    let joined_number = |index: usize| match lexemes.get(index) {
        Some(Placed { lexeme: Lexeme::Number(number), joined: true }) => Some(*number),
        _ => None,
    };
    let is_word = |index: usize, words: &[&str]| matches!(at(index), Some(Lexeme::Word(word)) if words.contains(&&**word));
    let previous = before.last();
    match &lexemes[0].lexeme {
        // Probabilities, as in "(95.4%)" and "2σ".
        Lexeme::Number(_) if at(1) == Some(&Lexeme::Sign('%')) || is_word(1, &["σ", "sigma"]) => {
            (Token::Filler, 2)
        }
        Lexeme::Number(Number { value: 14.0, .. })
            if is_word(1, &["c"]) && matches!(previous, Some(Token::Number(_))) =>
        {
            (Token::Calibrated(false), 2)
        }
        // "1st 1/2", "2nd 1/4".
        Lexeme::Number(Number { value: 1.0, .. })
            if previous.is_some_and(Token::counts_fraction) && at(1) == Some(&Lexeme::Sign('/')) =>
        {
            joined_number(2)
                .filter(|of| (2.0..=4.0).contains(&of.value))
                .map_or((Token::Slash, 2), |of| (Token::Fraction(of.value as u8), 3))
        }
        Lexeme::Number(number) => (Token::Number(*number), 1),
        Lexeme::Sign('-') => {
            let opens = previous.is_none_or(|token| {
                token.joins_terms()
                    || matches!(token, Token::Pause | Token::Colon | Token::Semicolon)
                    || (matches!(token, Token::Circa | Token::Bound(_)) && !lexemes[0].joined)
            });
            let opens = opens && !before.ends_with(&[Token::Uncertain, Token::Pause]);
            (if opens && joined_number(1).is_some() { Token::Minus } else { Token::To }, 1)
        }
        Lexeme::Sign(sign) => (sign_meaning(*sign, previous), 1),
        Lexeme::Word(word) => {
            let phrase = longest_phrase(lexemes);
            if let Some(found @ (_, 2..)) = phrase {
                return found;
            }
            let after_number = matches!(previous, Some(Token::Number(_)));
            let small = |number: Number| number.value <= 21.0;
            let after_count = matches!(previous, Some(Token::Number(number)) if small(*number));
            let before_number = matches!(at(1), Some(Lexeme::Number(_) | Lexeme::Sign('-')));
            let after_fraction_count = previous.is_some_and(Token::counts_fraction);
            let abbreviates_part = previous.is_none_or(Token::joins_terms)
                && (is_word(1, &["c"])
                    || matches!(
                        at(1),
                        Some(Lexeme::Number(Number { form: Form::Ordinal | Form::Dotted, .. }))
                    ));
            let token = match word.as_str() {
                "c" if after_count || joined_number(1).is_some_and(small) => Token::Unit(Unit::Century),
                "c" => Token::Circa,
                // British spot dates: "L C2-E C3", "M 4th cent.".
                "e" if abbreviates_part => Token::Part(Part::Early),
                "m" if abbreviates_part => Token::Part(Part::Mid),
                "l" if abbreviates_part => Token::Part(Part::Late),
                "h" if after_fraction_count => Token::Fraction(2),
                "h" if after_number => Token::Era(Era::Hijri),
                // "Begun 1795" leaves the end open, unless a later date closes it.
                "begun" | "begonnen" | "commence"
                    if lexemes.iter().filter(|placed| matches!(placed.lexeme, Lexeme::Number(_))).count()
                        == 1 =>
                {
                    Token::Bound(Bound::From)
                }
                "begun" | "begonnen" | "commence" => Token::Unknown("started".into()),
                // "Period 4" counts periods, and "part 2" parts.
                "period" | "era" | "part"
                    if matches!(
                        at(1),
                        Some(Lexeme::Number(Number { digits: ..=2, form: Form::Plain | Form::Dotted, .. }))
                    ) && !lexemes[2..]
                        .iter()
                        .take_while(|next| !matches!(next.lexeme, Lexeme::Sign(',' | ';' | ':' | '(')))
                        .take(4)
                        .any(names_its_scale) =>
                {
                    Token::Unknown(word.clone())
                }
                "am" if after_number => Token::Era(Era::Other),
                "am" => Token::Filler,
                "v" | "quarto" | "cuarto" if after_fraction_count => Token::Fraction(4),
                "third" | "terzo" | "derde" if after_fraction_count => Token::Fraction(3),
                "h" | "v" if before_number && matches!(at(1), Some(Lexeme::Number(n)) if !small(*n)) => {
                    Token::Circa
                }
                _ => match (phrase, lexer::roman(word)) {
                    (Some((token, _)), _) => token,
                    (None, Some(number)) => Token::Number(number),
                    _ if at(1) == Some(&Lexeme::Sign('-'))
                        && joined_number(2).is_some()
                        && has_error(lexemes, before) =>
                    {
                        return (Token::LabCode, 3);
                    }
                    _ => Token::Unknown(word.clone()),
                },
            };
            (token, 1)
        }
    }
}

fn names_its_scale(placed: &Placed) -> bool {
    let Lexeme::Word(word) = &placed.lexeme else { return false };
    matches!(vocabulary::meaning(word), Some(Token::Era(_) | Token::Unit(_) | Token::Scale(..)))
}

fn has_error(lexemes: &[Placed], before: &[Token]) -> bool {
    before.contains(&Token::PlusMinus) || lexemes.iter().any(|placed| placed.lexeme == Lexeme::Sign('±'))
}

fn sign_meaning(sign: char, previous: Option<&Token>) -> Token {
    match sign {
        '±' if matches!(previous, Some(Token::Number(_) | Token::Era(_) | Token::Scale(..))) => {
            Token::PlusMinus
        }
        '±' | '~' => Token::Circa,
        '+' if matches!(previous, Some(Token::Number(_) | Token::Era(_) | Token::Unit(_))) => Token::OrLater,
        '+' => Token::Filler,
        '?' | '¿' => Token::Uncertain,
        '/' => Token::Slash,
        '&' => Token::And,
        '<' => Token::Bound(Bound::Before),
        '>' => Token::Bound(Bound::After),
        ',' | '(' | ')' | '=' => Token::Pause,
        ':' => Token::Colon,
        ';' => Token::Semicolon,
        _ => Token::Unknown(sign.to_string()),
    }
}

/// The longest entry of the vocabulary that stands here. Hyphens inside it, as in "av. J.-C.", are passed over.
fn longest_phrase(lexemes: &[Placed]) -> Option<(Token, usize)> {
    let (mut phrase, mut found) = (String::new(), None);
    let words = (1..).zip(lexemes).filter(|(_, placed)| placed.lexeme != Lexeme::Sign('-'));
    for (used, placed) in words.take(vocabulary::LONGEST_PHRASE) {
        let Lexeme::Word(word) = &placed.lexeme else { break };
        if !phrase.is_empty() {
            phrase.push(' ');
        }
        phrase.push_str(word);
        found = vocabulary::meaning(&phrase).map(|token| (token, used)).or(found);
    }
    found
}
