//! The years that each context can have, and the record that sets each limit.
//!
//! A context is no earlier than the youngest thing in it, unless that is intrusive: this is its terminus post quem.
//! A find may have been old when it was buried, so it gives no latest date unless it is marked as dating the deposit
//! itself. A context's own dating and those of its groups bound it at both ends. The sequence then carries these limits
//! up and down.

use serde::Serialize;
use sherd_analysis::stratigraphy::{Bound, Bounds, Span};
use sherd_model::{Kind, Record, dating::Dating, key, text::fold};
use sherd_store::Store;
use ts_rs::TS;

use super::site::{MatrixSite, Site};
use crate::{Project, RecordRef, Result};

/// Stands under every figure that shows these dates.
pub const MEANING: &str = "Dates are the limits within which a context formed. The earliest is set by the youngest find \
    or dating in or under it (terminus post quem), and the context may be much later. A latest date comes only from a \
    dated context or group, or from a find or sample that dates its deposit. A limit from an uncertain dating is \
    marked as such.";

/// A year, and the record whose dating gives it.
#[derive(Clone)]
struct Evidence {
    year: i64,
    set_by: RecordRef,
    uncertain: bool,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct DateLimit {
    pub year: i64,
    /// The find, sample, context or group whose dating it is.
    pub set_by: RecordRef,
    /// The number of the context through which it enters the sequence.
    pub context: String,
    /// "AD 69, from find 12 in context 1003".
    pub words: String,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct ContextDates {
    pub number: String,
    pub earliest: Option<DateLimit>,
    pub latest: Option<DateLimit>,
    /// Whether the earliest possible date is after the latest.
    pub conflict: bool,
}

pub struct Dates {
    pub bounds: Vec<Bounds>,
    /// Each context's own evidence for its earliest and its latest date.
    own: Vec<[Option<Evidence>; 2]>,
}

/// Each context's earliest and latest possible date, in natural order.
pub fn context_dates(project: &mut Project, request: MatrixSite) -> Result<Vec<ContextDates>> {
    let store = &project.store;
    store.snapshot(|| {
        let site = Site::read(store, request.site)?;
        let dates = Dates::read(store, &site)?;
        Ok((0..site.contexts.len()).map(|context| dates.of(&site, context)).collect())
    })
}

/// Radiocarbon years are not calendar years, so an uncalibrated date bounds nothing.
fn years(record: &Record) -> [Option<i64>; 2] {
    let dating =
        record.dating().filter(|dating| dating.radiocarbon.as_ref().is_none_or(|age| age.calibrated));
    dating.map_or([None; 2], |dating| [dating.earliest, dating.latest])
}

/// Takes a record's dating as evidence for the earliest (0) or the latest (1) date, if it is tighter than the rest.
fn tighten(own: &mut [Option<Evidence>; 2], end: usize, record: &Record) {
    let Some(year) = years(record)[end] else { return };
    let uncertain = record.dating().is_some_and(|dating| dating.uncertain);
    let tightness =
        |year: i64, uncertain: bool| (if end == 0 { year } else { year.saturating_neg() }, !uncertain);
    if own[end]
        .as_ref()
        .is_none_or(|known| tightness(year, uncertain) > tightness(known.year, known.uncertain))
    {
        own[end] = Some(Evidence { year, set_by: record.into(), uncertain });
    }
}

impl Dates {
    pub fn read(store: &Store, site: &Site) -> Result<Self> {
        let mut own = vec![[None, None]; site.contexts.len()];
        for find in [store.records(Kind::Find)?, store.records(Kind::Sample)?].iter().flatten() {
            let Some(&context) = find.link(key::CONTEXT).and_then(|id| site.place_of.get(&id)) else {
                continue;
            };
            // "Intrusive?" is doubt enough not to date a whole sequence by it.
            let mark = fold(find.text(key::RESIDUALITY));
            if !mark.contains("intrusive") {
                tighten(&mut own[context], 0, find);
                if find.text(key::DATES_DEPOSIT) == "yes" && !mark.contains("residual") {
                    tighten(&mut own[context], 1, find);
                }
            }
        }
        for (context, own) in own.iter_mut().enumerate() {
            let groups = site.groups.holding(context).iter().map(|&group| &site.groups.tree.records[group]);
            for record in std::iter::once(&site.contexts[context]).chain(groups) {
                (0..2).for_each(|end| tighten(own, end, record));
            }
        }
        let year = |evidence: &Option<Evidence>| evidence.as_ref().map(|known| known.year);
        let spans: Vec<Span> =
            own.iter().map(|[from, to]| Span { earliest: year(from), latest: year(to) }).collect();
        Ok(Self { bounds: site.sequence.dates(&spans), own })
    }

    pub fn of(&self, site: &Site, context: usize) -> ContextDates {
        let bounds = self.bounds[context];
        ContextDates {
            number: site.number(context).to_owned(),
            earliest: bounds.earliest.and_then(|bound| self.limit(site, bound.source, 0)),
            latest: bounds.latest.and_then(|bound| self.limit(site, bound.source, 1)),
            conflict: bounds.conflict(),
        }
    }

    /// The two limits that clash, if a context's own evidence ends before the sequence lets it begin.
    pub fn clash(&self, site: &Site, context: usize) -> Option<[DateLimit; 2]> {
        let earliest = self.bounds[context].earliest?;
        self.own[context][1].as_ref().filter(|latest| latest.year < earliest.year)?;
        Some([self.limit(site, earliest.source, 0)?, self.limit(site, context, 1)?])
    }

    fn limit(&self, site: &Site, source: usize, end: usize) -> Option<DateLimit> {
        let Evidence { year, set_by, uncertain } = self.own[source][end].clone()?;
        let (context, doubt) = (site.number(source).to_owned(), if uncertain { " (uncertain)" } else { "" });
        let from = match set_by.kind {
            Kind::Context => format!("the dating of context {context}"),
            Kind::Group => format!("group {}, which holds context {context}", set_by.number),
            kind => format!("{} {} in context {context}", kind.singular(), set_by.number),
        };
        Some(DateLimit { year, words: format!("{}{doubt}, from {from}", self::year(year)), set_by, context })
    }

    /// "AD 50 or later" or "AD 50 to 120", or nothing if no date reaches the context.
    pub fn range(&self, context: usize) -> Option<String> {
        let Bounds { earliest, latest } = self.bounds[context];
        let is_uncertain = |bound: Option<Bound>, end: usize| {
            bound.and_then(|bound| self.own[bound.source][end].as_ref()).is_some_and(|known| known.uncertain)
        };
        let doubt = if is_uncertain(earliest, 0) || is_uncertain(latest, 1) { "?" } else { "" };
        match earliest.or(latest)? {
            _ if self.bounds[context].conflict() => Some("dates conflict".to_owned()),
            _ => Some(words(earliest.map(|bound| bound.year), latest.map(|bound| bound.year)) + doubt),
        }
    }
}

pub fn year(year: i64) -> String {
    words(Some(year), Some(year))
}

fn words(earliest: Option<i64>, latest: Option<i64>) -> String {
    Dating { text: String::new(), earliest, latest, circa: false, uncertain: false, radiocarbon: None }
        .explain()
}
