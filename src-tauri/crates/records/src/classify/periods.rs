//! A dating's period. There are two rules, since a table must count a record once and a map may show it in several.

use sherd_model::{
    Kind, Record,
    dating::{Dating, DatingRules},
    key,
};
use sherd_store::Store;

use crate::Result;

/// The first and last year, with an open end taken as infinite.
fn span(earliest: Option<i64>, latest: Option<i64>) -> [i64; 2] {
    [earliest.unwrap_or(i64::MIN), latest.unwrap_or(i64::MAX)]
}

/// The shortest of the project's periods that holds the whole of a dating, by the longer of its names.
pub(super) fn holding(rules: &DatingRules, dating: &Dating) -> Option<Dating> {
    let [from, to] = span(dating.earliest, dating.latest);
    let periods = rules.periods.iter().map(|period| (span(period.earliest, period.latest), period));
    let (_, period) = periods
        .filter(|([start, end], _)| *start <= from && to <= *end)
        .min_by_key(|([start, end], period)| (end.abs_diff(*start), usize::MAX - period.name.len()))?;
    Some(Dating {
        text: period.name.clone(),
        earliest: period.earliest,
        latest: period.latest,
        ..dating.clone()
    })
}

/// The periods that are part of no other.
pub(super) fn main_periods(store: &Store) -> Result<Vec<Record>> {
    Ok(store.records(Kind::Period)?.into_iter().filter(|period| period.get(key::PARENT).is_none()).collect())
}

/// A span that only touches a period at a year does not overlap it, but a single year on its boundary does.
pub(super) fn overlaps(period: &Dating, dating: &Dating) -> bool {
    let [[start, end], [from, to]] = [period, dating].map(|one| span(one.earliest, one.latest));
    (start < to && from < end) || (from == to && (start..=end).contains(&from))
}
