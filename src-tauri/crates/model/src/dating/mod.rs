//! Datings: the words that people write, and the years that they mean.
//!
//! Years are as historians count: 1 BC is -1, AD 1 is 1, and there is no year 0.
//!
//! Reading goes in stages: `shorthand` and `edtf` take what is known as a whole; otherwise `lexer` cuts the text into numbers
//! and words, `vocabulary` and `tokens` give them meanings, `phrases` sets remarks apart from dates, `terms`
//! fills in what a range leaves unsaid, and `years` does the arithmetic.

mod edtf;
mod explain;
mod lexer;
mod phrases;
mod shorthand;
mod terms;
mod tokens;
mod vocabulary;
mod years;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// A dating as it was written, beside the years it was read as.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Dating {
    pub text: String,
    /// `None` is an open end, as in "before 1842". The margin for circa is included.
    pub earliest: Option<i64>,
    pub latest: Option<i64>,
    #[serde(default)]
    pub circa: bool,
    #[serde(default)]
    pub uncertain: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub radiocarbon: Option<Radiocarbon>,
}

/// A radiocarbon age as the laboratory gave it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Radiocarbon {
    /// Radiocarbon years before 1950.
    pub age: i64,
    /// One standard deviation.
    pub error: Option<i64>,
    /// When false, the dating's years are radiocarbon years and not calendar years.
    pub calibrated: bool,
}

/// The conventions on which museums and projects differ.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct DatingRules {
    /// How far "circa" widens each end.
    pub circa_years: u32,
    pub early: CenturyPart,
    pub mid: CenturyPart,
    pub late: CenturyPart,
    pub periods: Vec<NamedPeriod>,
}

/// A stretch of a century, as the years elapsed at its start and end: 0 to 33 is the first third.
/// Decades, millennia and periods are divided in the same proportion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct CenturyPart {
    pub from: u8,
    pub to: u8,
}

/// A period that a dating can name, such as "Late Minoan IB".
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct NamedPeriod {
    pub name: String,
    pub earliest: Option<i64>,
    pub latest: Option<i64>,
}

impl Default for DatingRules {
    fn default() -> Self {
        Self {
            circa_years: 10,
            early: CenturyPart { from: 0, to: 33 },
            mid: CenturyPart { from: 33, to: 67 },
            late: CenturyPart { from: 67, to: 100 },
            periods: Vec::new(),
        }
    }
}

/// Why some words could not be read as a dating.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum UnreadDating {
    #[error("it gives no date")]
    Undated,
    #[error("“{0}” is not a year, a century or one of the project’s periods")]
    UnknownWords(String),
    #[error("its words do not make up a date; write it like 1850, 510-490 BC or late 2nd century AD")]
    Incomplete,
    #[error("it is in a calendar that Sherd does not convert; add the Christian year")]
    OtherCalendar,
    #[error("it lies in the future; add BC or BP")]
    Future,
    #[error("it ends before it begins; add BC if the years are before Christ")]
    Backwards,
    #[error("there is no year 0; write 1 BC or AD 1")]
    YearZero,
    #[error("it is not a day of the calendar")]
    NoSuchDay,
    #[error("it is too long or too far off to be a dating")]
    TooLarge,
}

impl UnreadDating {
    /// The grammar folds case and accents, but a message should quote what was typed.
    fn spelt_as_in(self, text: &str) -> Self {
        let Self::UnknownWords(folded) = self else { return self };
        let typed = |word| {
            text.split(|c: char| !c.is_alphabetic())
                .find(|own| crate::text::fold(own) == word)
                .unwrap_or(word)
        };
        Self::UnknownWords(folded.split(' ').map(typed).collect::<Vec<_>>().join(" "))
    }
}

const LONGEST_TEXT: usize = 1_000;

/// Reads what people write as a dating: years, ranges, centuries and their parts, radiocarbon ages, EDTF and
/// the project's periods, in English, German, French, Italian, Spanish and Dutch.
pub fn read_dating(text: &str, rules: &DatingRules) -> Result<Dating, UnreadDating> {
    if text.len() > LONGEST_TEXT {
        return Err(UnreadDating::TooLarge);
    }
    if shorthand::has_short_year(text) {
        return Err(UnreadDating::Incomplete);
    }
    let reading = match edtf::read(text.trim(), rules) {
        Some(reading) => reading?,
        None => phrases::read(
            &tokens::tokenize(shorthand::spelt_out(text).as_deref().unwrap_or(text), rules)?,
            rules,
        )
        .map_err(|unread| unread.spelt_as_in(text))?,
    };
    Ok(Dating {
        text: text.to_owned(),
        earliest: reading.span.start.map(years::to_historical),
        latest: reading.span.end.map(years::to_historical),
        circa: reading.circa,
        uncertain: reading.uncertain,
        radiocarbon: reading.radiocarbon,
    })
}

impl Dating {
    /// Whether its years cannot be what its words mean. An earlier release took some days and numbers for years.
    pub(crate) fn is_misread(&self, rules: &DatingRules) -> bool {
        match read_dating(&self.text, rules) {
            Ok(now) => {
                let is_before = |one: &Self, other: &Self| {
                    one.latest.zip(other.earliest).is_some_and(|(end, start)| end < start)
                };
                let open_ends = |dating: &Self| (dating.earliest.is_none(), dating.latest.is_none());
                is_before(&now, self) || is_before(self, &now) || open_ends(&now) != open_ends(self)
            }
            // Words that are not understood may have come with years from other columns, but not with such small ones.
            Err(_) => self.latest.is_some_and(|year| {
                let mut numbers = self.text.split(|c: char| !c.is_ascii_digit());
                (1..100).contains(&year) && numbers.any(|number| number.parse() == Ok(year))
            }),
        }
    }
}
