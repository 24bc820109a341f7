//! A row's dating, from its words, from columns of years, or from a radiocarbon age with its error.

use sherd_formats::Row;
use sherd_model::{
    Field, Value,
    dating::{Dating, read_dating},
    key,
    text::fold,
};

use super::{Run, cleaned, spot};
use crate::import::{
    WarningKind,
    plan::{Era, Part, Plan, lacks_era, whole_number},
};

const DATINGS_REMEMBERED: usize = 20_000;

impl Run<'_, '_> {
    /// A register has few datings, many times over, so each is read once.
    fn dating(&mut self, text: &str) -> Option<Dating> {
        if let Some(known) = self.datings.get(text) {
            return known.clone();
        }
        let dating = read_dating(text, &self.schema.settings.dating).ok();
        if self.datings.len() < DATINGS_REMEMBERED {
            self.datings.insert(text.to_owned(), dating.clone());
        }
        dating
    }

    /// The words in a column. Where they are not understood, the row's columns of years say what they mean.
    pub(super) fn read_dating_words(
        &mut self,
        plan: &Plan,
        row: &Row,
        at: usize,
        field: &Field,
        text: &str,
    ) -> Option<Value> {
        let column = &plan.columns[at];
        let years =
            Some(field).filter(|field| field.key == key::DATING).and_then(|_| years_in_words(plan, row));
        let years = years.and_then(|words| self.dating(&words));
        let is_before_christ = years.as_ref().and_then(|years| years.latest).is_some_and(|year| year < 0);
        let era = column.header.era.or((plan.bc || is_before_christ).then_some(Era::Bc));
        let is_bare = (era.is_some() || column.era_is_open) && lacks_era(text, &self.schema.settings.dating);
        let read = match era.filter(|_| is_bare) {
            Some(era) => self.dating(&format!("{text} {}", era.words())),
            None if is_bare && years.is_none() => {
                let message = format!(
                    "“{text}” has no era, in a column of years BC. It is kept as typed, and flagged."
                );
                self.report.warn(WarningKind::Unread, spot(plan, row, at), message);
                return Some(text.into());
            }
            None => self.dating(text),
        };
        match (read, years) {
            (Some(dating), _) => Some(dating.into()),
            (None, Some(years)) => {
                self.report.warn_once(WarningKind::Reading, "years for words", spot(plan, row, at), || {
                    format!("Words that are not understood, such as “{text}”, are kept with the years of their row.")
                });
                Some(Dating { text: text.to_owned(), ..years }.into())
            }
            (None, None) => self.read_or_flag(plan, row, at, field, text),
        }
    }

    /// The dating of a row that has no words for it.
    pub(super) fn read_dating_parts(&mut self, plan: &Plan, row: &Row) -> Option<Value> {
        let at =
            [Part::Age, Part::Earliest, Part::Latest].into_iter().find_map(|part| plan.part_column(part))?;
        let words = match (self.radiocarbon_in_words(plan, row), years_in_words(plan, row)) {
            (Some(age), Some(years)) => format!("{age} ({years})"),
            (age, years) => age.or(years)?,
        };
        match self.dating(&words) {
            Some(dating) => Some(dating.into()),
            None => self.read_or_flag(plan, row, at, plan.schema.field(plan.kind, key::DATING)?, &words),
        }
    }

    /// "1850 ± 30 BP". A table of dates may mix methods, and a luminescence age is no radiocarbon age.
    fn radiocarbon_in_words(&mut self, plan: &Plan, row: &Row) -> Option<String> {
        let at = plan.part_column(Part::Age)?;
        let cell = |at: usize| {
            let text = cleaned(plan, row, at).0;
            Some(whole_number(&text).map_or(text.into_owned(), |number| number.to_string()))
                .filter(|text| !text.is_empty())
        };
        let age = cell(at)?;
        let method =
            plan.method_column.map(|at| fold(row.cell(at)).replace([' ', '-'], "")).unwrap_or_default();
        if !method.is_empty()
            && !["14c", "c14", "ams", "radio", "conventional"].iter().any(|own| method.contains(own))
        {
            self.report.warn_once(WarningKind::Reading, &method, spot(plan, row, plan.method_column), || {
                "Rows dated by this method get no radiocarbon age. Their ages stay in their own fields."
                    .to_owned()
            });
            return None;
        }
        Some(match plan.part_column(Part::Error).and_then(cell) {
            Some(error) => format!("{age} ± {} BP", error.trim_start_matches(['±', ' '])),
            None => format!("{age} uncal BP"),
        })
    }
}

/// The columns of earliest and latest years as words. 0 means none, and a minus sign BC.
fn years_in_words(plan: &Plan, row: &Row) -> Option<String> {
    let columns = [Part::Earliest, Part::Latest].map(|part| plan.part_column(part));
    let era = columns.into_iter().flatten().find_map(|at| plan.columns[at].header.era);
    let mut cells = columns.map(|at| at.map(|at| cleaned(plan, row, at).0).unwrap_or_default());
    let years = [0, 1].map(|end| whole_number(&cells[end]));
    // "Lower" and "upper" name either end of years that count backwards.
    if era.is_some() && matches!(years, [Some(first), Some(last)] if 0 < first && first < last) {
        cells.swap(0, 1);
    }
    let [earliest, latest] = cells.map(|text| match (whole_number(&text), era) {
        (Some(0), _) => None,
        (Some(year), Some(era @ (Era::Bp | Era::CalBp))) => Some(format!("{year} {}", era.words())),
        (Some(year), _) if year < 0 || plan.bc || era == Some(Era::Bc) => {
            Some(format!("{} BC", year.unsigned_abs()))
        }
        (Some(year), _) => Some(format!("AD {year}")),
        (None, _) => Some(text.into_owned()).filter(|text| !text.is_empty()),
    });
    Some(match (earliest, latest) {
        (Some(earliest), Some(latest)) if earliest == latest => earliest,
        (Some(earliest), Some(latest)) => format!("{earliest} to {latest}"),
        (Some(earliest), None) => format!("{earliest} or later"),
        (None, latest) => format!("{} or earlier", latest?),
    })
}
