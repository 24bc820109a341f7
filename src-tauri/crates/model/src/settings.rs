//! What a project decides once for all its records.

use crate::{
    Record, RecordId, Value,
    dating::{DatingRules, NamedPeriod},
    geometry::Crs,
    key,
};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Settings {
    pub name: String,
    /// The system in which plain coordinates are typed.
    pub crs: Crs,
    /// With the project's periods.
    pub dating: DatingRules,
    /// See [`crate::numbering::NumberPattern`].
    pub accession_pattern: String,
}

impl Settings {
    pub const CRS: &str = "crs";
    pub const ACCESSION_PATTERN: &str = "accession_pattern";
    pub const DATING_RULES: &str = "dating_rules";

    pub fn record_id() -> RecordId {
        RecordId::derived(&["setting"])
    }

    pub(crate) fn from_records<'a>(
        stored: Option<&Record>,
        periods: impl Iterator<Item = &'a Record>,
    ) -> Self {
        let value = |key| stored.and_then(|record| record.get(key));
        let mut dating: DatingRules = value(Self::DATING_RULES).and_then(Value::content).unwrap_or_default();
        dating.periods = periods.flat_map(named_period).collect();
        Self {
            name: value(key::NAME).and_then(Value::words).unwrap_or_default().to_owned(),
            crs: value(Self::CRS).and_then(Value::content).unwrap_or_default(),
            dating,
            accession_pattern: value(Self::ACCESSION_PATTERN)
                .and_then(Value::words)
                .unwrap_or("{year}.{n}")
                .to_owned(),
        }
    }
}

/// A dated period under each of its names. A short name that is only a figure would hide a year.
fn named_period(period: &Record) -> impl Iterator<Item = NamedPeriod> {
    let names = [period.number(), period.text(key::NAME)]
        .into_iter()
        .filter(|name| name.contains(char::is_alphabetic));
    names.filter_map(|name| {
        let dating = period.dating()?;
        Some(NamedPeriod { name: name.to_owned(), earliest: dating.earliest, latest: dating.latest })
    })
}
