//! Records that share a number, side by side.

use std::collections::BTreeSet;

use serde::Serialize;
use sherd_model::{Kind, Record, State, Value, key, text::capitalised};
use sherd_store::Store;
use ts_rs::TS;

use super::{label_of, wordings};
use crate::{RecordRef, Result, recording::free_number_after};

#[derive(Debug, Clone, Serialize, TS)]
pub struct Duplicates {
    pub kind: Kind,
    pub number: String,
    pub title: String,
    pub records: Vec<Duplicate>,
    /// The fields in which they are not all the same.
    pub differences: Vec<Difference>,
    /// Whether they can be joined without a conflict: no field has two values.
    pub agree: bool,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Duplicate {
    pub record: RecordRef,
    /// Who made it, and when.
    pub author: String,
    pub time: String,
    pub unrecorded: bool,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Difference {
    pub label: String,
    /// One for each record.
    pub values: Vec<String>,
}

pub(super) fn duplicates_of(store: &Store, record: &Record) -> Result<Option<Duplicates>> {
    let mut alike = store.numbered(record.kind, record.number(), State::Live)?;
    alike.retain(|other| other.site() == record.site());
    (alike.len() > 1).then(|| side_by_side(store, &alike)).transpose()
}

pub(super) fn all_duplicates(store: &Store) -> Result<Vec<Duplicates>> {
    let sets = store
        .schema()?
        .kinds()
        .into_iter()
        .map(|kind| store.duplicates(kind))
        .collect::<Result<Vec<_>, _>>()?;
    sets.concat().iter().map(|alike| side_by_side(store, alike)).collect()
}

fn side_by_side(store: &Store, alike: &[Record]) -> Result<Duplicates> {
    let (schema, mut numbers, first) = (store.schema()?, store.numbers(), &alike[0]);
    let mut keys =
        Vec::from_iter(alike.iter().flat_map(|record| record.fields.keys()).collect::<BTreeSet<_>>());
    keys.sort_by_key(|key| schema.fields(first.kind).iter().position(|field| field.key == **key));
    let (mut differences, mut agree) = (Vec::new(), first.kind != Kind::Media);
    for key in keys.into_iter().filter(|key| *key != key::UNRECORDED) {
        let values: Vec<Option<&Value>> = alike.iter().map(|record| record.get(key)).collect();
        if values.iter().any(|value| *value != values[0]) {
            let filled: Vec<&Value> = values.iter().copied().flatten().collect();
            agree &= key == key::MEDIA || filled.iter().all(|value| *value == filled[0]);
            differences.push(Difference {
                label: label_of(&schema, first.kind, key),
                values: wordings(&values, &mut numbers),
            });
        }
    }
    let twin = |record: &Record| {
        let (author, time) =
            store.recorded_in(record.id)?.map(|action| (action.author, action.time)).unwrap_or_default();
        Ok(Duplicate { record: record.into(), author, time, unrecorded: record.is_unrecorded() })
    };
    Ok(Duplicates {
        kind: first.kind,
        number: first.number().to_owned(),
        title: capitalised(&first.title()),
        records: alike.iter().map(twin).collect::<Result<_>>()?,
        differences,
        agree,
    })
}

/// The first number after a record's own that is free in its kind and site.
pub fn free_number(project: &mut crate::Project, request: crate::recording::RecordRequest) -> Result<String> {
    let record = project.store.record(request.id)?;
    free_number_after(&project.store, record.kind, record.site(), record.number())
}
