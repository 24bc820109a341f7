//! The years that each context can have, and the record that sets each limit.
//!
//! A context is no earlier than the youngest thing in it, unless that is intrusive. Its finds also close its date,
//! at the end of the one that runs latest, unless they are residual or intrusive. Its own dating and those of its
//! groups bound it at both ends. The sequence then carries these limits up and down.

use serde::Serialize;
use sherd_analysis::stratigraphy::{Bound, Bounds, Span};
use sherd_model::{Kind, Record, dating::Dating, key, text::fold};
use sherd_store::Store;
use ts_rs::TS;

use super::site::{MatrixSite, Site};
use crate::{Project, RecordRef, Result};

/// A year, and the record whose dating gives it.
type Evidence = Option<(i64, RecordRef)>;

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
    own: Vec<[Evidence; 2]>,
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

fn keep(best: &mut Evidence, year: Option<i64>, record: &Record, better: fn(&i64, &i64) -> bool) {
    if let Some(year) = year.filter(|year| best.as_ref().is_none_or(|known| better(year, &known.0))) {
        *best = Some((year, record.into()));
    }
}

impl Dates {
    pub fn read(store: &Store, site: &Site) -> Result<Self> {
        let mut own: Vec<[Evidence; 2]> = vec![[None, None]; site.contexts.len()];
        let mut open_ended = vec![false; own.len()];
        for find in [store.records(Kind::Find)?, store.records(Kind::Sample)?].iter().flatten() {
            let Some(&context) = find.link(key::CONTEXT).and_then(|id| site.place_of.get(&id)) else {
                continue;
            };
            let ([earliest, latest], mark) = (years(find), fold(find.text(key::RESIDUALITY)));
            if mark != "intrusive" {
                keep(&mut own[context][0], earliest, find, i64::gt);
            }
            if mark != "intrusive" && mark != "residual" {
                keep(&mut own[context][1], latest, find, i64::gt);
                open_ended[context] |= earliest.is_some() && latest.is_none();
            }
        }
        for (context, [earliest, latest]) in own.iter_mut().enumerate() {
            latest.take_if(|_| open_ended[context]);
            let groups = site.groups.holding(context).iter().map(|&group| &site.groups.tree.records[group]);
            for record in std::iter::once(&site.contexts[context]).chain(groups) {
                keep(earliest, years(record)[0], record, i64::gt);
                keep(latest, years(record)[1], record, i64::lt);
            }
        }
        let year = |evidence: &Evidence| evidence.as_ref().map(|known| known.0);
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
        self.own[context][1].as_ref().filter(|latest| latest.0 < earliest.year)?;
        Some([self.limit(site, earliest.source, 0)?, self.limit(site, context, 1)?])
    }

    fn limit(&self, site: &Site, source: usize, end: usize) -> Option<DateLimit> {
        let ((year, set_by), context) = (self.own[source][end].clone()?, site.number(source).to_owned());
        let from = match set_by.kind {
            Kind::Context => format!("the dating of context {context}"),
            Kind::Group => format!("group {}, which holds context {context}", set_by.number),
            kind => format!("{} {} in context {context}", kind.singular(), set_by.number),
        };
        Some(DateLimit { year, words: format!("{}, from {from}", self::year(year)), set_by, context })
    }

    /// "AD 50 to 120", or nothing if no date reaches the context.
    pub fn range(&self, context: usize) -> Option<String> {
        let (Bounds { earliest, latest }, of) = (self.bounds[context], |bound: Bound| bound.year);
        match earliest.or(latest)? {
            _ if self.bounds[context].conflict() => Some("dates conflict".to_owned()),
            _ => Some(words(earliest.map(of), latest.map(of))),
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
