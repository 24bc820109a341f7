//! What is due, and which objects lack the minimum of a catalogue record.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use sherd_model::{Kind, Query, RecordId, key, reading::read_day};
use sherd_store::Row;
use ts_rs::TS;

use super::{AsOf, Ledger, Procedure, day_or_today, field, ledger::Event, rules::dated_events};
use crate::{Project, RecordRef, Result};

#[derive(Debug, Clone, Serialize, TS)]
pub struct Due {
    pub event: RecordRef,
    pub r#type: String,
    pub party: Option<String>,
    pub due: String,
    /// Negative while there is still time.
    pub days_overdue: i64,
    /// Those that it is still open for.
    pub objects: Vec<RecordRef>,
}

/// Whether a later event settles what an earlier one was due for.
fn settles(open: &Event, later: &Event) -> bool {
    use Procedure::*;
    let any_of = |procedures: &[Procedure]| procedures.iter().any(|one| later.is(*one));
    match open.procedure {
        Some(LoanIn | LoanOut) => any_of(&[Return, Acquisition, Deaccession]),
        Some(Exit) => any_of(&[Return, Entry]),
        Some(Entry) => any_of(&[Acquisition, LoanIn, Exit]),
        Some(Movement) => later.record.link(field::TO).is_some(),
        Some(ConditionCheck | Conservation) => any_of(&[ConditionCheck, Conservation]),
        _ => later.record.text(key::TYPE) == open.record.text(key::TYPE),
    }
}

/// Every event with a due date that was still open on a day, the most overdue first.
pub fn due(project: &mut Project, request: AsOf) -> Result<Vec<Due>> {
    let (store, day) = (&project.store, day_or_today(request.day.as_deref())?);
    let (mut ledger, mut all) = (Ledger::new(store)?, Vec::new());
    for event in dated_events(store, Some(field::DUE))?.into_iter().filter(|event| event.day <= day) {
        let (Ok(due), Ok(now)) = (read_day(event.record.text(field::DUE)), read_day(&day)) else { continue };
        let mut objects = Vec::new();
        for id in ledger.objects_in(&event.record)?.into_iter().chain(event.links(field::CONTAINERS)) {
            let settled = ledger
                .events_of(id)?
                .iter()
                .any(|later| later.order() > event.order() && later.day <= day && settles(&event, later));
            objects
                .extend(Some(RecordRef::from(&store.record(id)?)).filter(|object| object.live && !settled));
        }
        if !objects.is_empty() {
            let (record, days_overdue) = (&event.record, (now - due).num_days());
            let (r#type, party) = (record.text(key::TYPE).into(), ledger.party(record)?);
            all.push(Due {
                event: record.into(),
                r#type,
                party,
                due: due.to_string(),
                days_overdue,
                objects,
            });
        }
    }
    all.sort_by_key(|open| std::cmp::Reverse(open.days_overdue));
    Ok(all)
}

/// What every object should have; any one of the fields will do.
const MINIMUM: [(&str, &[&str]); 5] = [
    ("Object name", &[key::TYPE]),
    ("Title or description", &[key::NAME, key::DESCRIPTION]),
    ("Materials", &["materials", "medium"]),
    ("Measurements", &["dimensions", "height", "length", "width", "diameter", "weight"]),
    ("Picture", &[key::MEDIA]),
];

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct ListGaps {
    pub query: Query,
    /// How many objects to name for each gap; all if there is none.
    pub limit: Option<usize>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Gaps {
    pub objects: usize,
    pub complete: usize,
    pub gaps: Vec<Gap>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Gap {
    pub lacking: String,
    /// Where to fill it in.
    pub field: Option<String>,
    pub count: usize,
    pub objects: Vec<RecordRef>,
}

/// The objects that lack part of the minimum, or a field that the project requires.
pub fn gaps(project: &mut Project, request: ListGaps) -> Result<Gaps> {
    project.long_read(|store| {
        let (schema, rows) =
            (store.schema()?, store.select(&Query { kind: Kind::Object, ..request.query.clone() })?);
        let events = dated_events(store, None)?;
        let mut ledger = Ledger::new(store)?;
        let parts = store.matching(&Query::all(Kind::Object).having(key::PARENT))?;
        let parts: Vec<_> =
            parts.iter().map(|part| Ok((part.id, ledger.events_of(part.id)?))).collect::<Result<_>>()?;
        let named_by = |counts: &dyn Fn(&Event) -> bool| -> Result<HashSet<Row>> {
            let ids: HashSet<RecordId> = events
                .iter()
                .filter(|event| counts(event))
                .flat_map(|event| event.links(field::OBJECTS))
                .chain(
                    parts
                        .iter()
                        .filter(|(_, events)| events.iter().any(|event| counts(event)))
                        .map(|(id, _)| *id),
                )
                .collect();
            Ok(ids.into_iter().filter_map(|id| store.row_of(id).transpose()).collect::<Result<_, _>>()?)
        };
        let mut needs: Vec<(&str, Vec<&str>, HashSet<Row>)> =
            MINIMUM.iter().map(|(name, keys)| (*name, keys.to_vec(), HashSet::new())).collect();
        needs.push((
            "Location",
            Vec::new(),
            named_by(&|event| event.record.link(field::TO).is_some() || event.is(Procedure::Exit))?,
        ));
        let came_in = |event: &Event| {
            [Procedure::Acquisition, Procedure::LoanIn, Procedure::Entry].iter().any(|one| event.is(*one))
        };
        needs.push(("How it was acquired", vec!["provenance", "credit_line"], named_by(&came_in)?));
        let required =
            schema.fields(Kind::Object).iter().filter(|field| field.required && field.only_for.is_empty());
        needs.extend(required.map(|field| (&*field.label, vec![&*field.key], HashSet::new())));

        let (mut incomplete, mut gaps) = (HashSet::new(), Vec::new());
        for (lacking, keys, satisfied) in needs {
            let columns = store.columns(Kind::Object, &keys, &rows)?;
            let lacks = |row: &&Row| {
                !satisfied.contains(row) && columns.iter().all(|column| column.get(**row).is_none())
            };
            let without: Vec<Row> = rows.iter().filter(lacks).copied().collect();
            let named = without
                .iter()
                .take(request.limit.unwrap_or(usize::MAX))
                .map(|row| Ok(RecordRef::from(&store.record_at(*row)?)));
            gaps.push(Gap {
                lacking: lacking.into(),
                field: keys.first().map(|key| (*key).into()),
                count: without.len(),
                objects: named.collect::<Result<_>>()?,
            });
            incomplete.extend(without);
        }
        Ok(Gaps { objects: rows.len(), complete: rows.len() - incomplete.len(), gaps })
    })
}
