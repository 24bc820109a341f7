//! One record's form: its fields, its relations, and what links to it.

use serde::{Deserialize, Serialize};
use sherd_model::{Field, FieldType, Kind, Record, RecordId, State, Value, key};
use sherd_store::Store;
use ts_rs::TS;

use super::require_field;
use crate::{
    Project, RecordRef, Result,
    media::{PictureView, picture_view},
    merge::{ConflictView, conflicts_of},
    problems::flags_of,
    relations::{RelationView, relations_of},
};

/// How many of the records that link here are named on the form; the table shows them all.
const BACKLINKS_SHOWN: usize = 24;

#[derive(Debug, Clone, Deserialize, TS)]
pub struct RecordRequest {
    pub id: RecordId,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Form {
    pub record: RecordRef,
    pub trashed: bool,
    pub unrecorded: bool,
    /// The fields that its type asks for, and any other visible one that has a value.
    pub entries: Vec<FormEntry>,
    pub conflicts: Vec<ConflictView>,
    pub relations: Vec<RelationView>,
    pub backlinks: Vec<Backlinks>,
    /// If the record is itself a picture.
    pub picture: Option<PictureView>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct FormEntry {
    pub field: Field,
    pub text: String,
    /// How the words were read, where that is not obvious.
    pub understood: Option<String>,
    pub flag: Option<String>,
    pub links: Vec<RecordRef>,
    pub pictures: Vec<PictureView>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Backlinks {
    pub kind: Kind,
    pub field: String,
    pub total: usize,
    pub records: Vec<RecordRef>,
}

/// One record as its form shows it: fields, relations, linked records and flags.
pub fn form(project: &mut Project, request: RecordRequest) -> Result<Form> {
    let store = &project.store;
    store.snapshot(|| {
        let (record, schema, mut numbers) = (store.record(request.id)?, store.schema()?, store.numbers());
        let mut flags = flags_of(&schema, &mut numbers, &record);
        if store
            .numbered(record.kind, record.number(), State::Live)?
            .iter()
            .any(|other| other.id != record.id && other.site() == record.site())
        {
            flags.push(crate::problems::Flag::duplicate(&record));
        }
        let mut entries = Vec::new();
        for field in schema.fields(record.kind) {
            let value = record.get(&field.key);
            if !schema.asks_for(&record, field) && (field.hidden || value.is_none()) {
                continue;
            }
            let linked: Vec<Record> = value
                .into_iter()
                .flat_map(Value::links)
                .map(|id| store.record(id))
                .collect::<Result<_, _>>()?;
            entries.push(FormEntry {
                field: field.clone(),
                text: value.map(|value| numbers.text(value)).unwrap_or_default(),
                understood: value.and_then(|value| explain(field, value)),
                flag: flags.iter().find(|flag| flag.field == field.key).map(|flag| flag.message.clone()),
                links: linked.iter().map(RecordRef::from).collect(),
                pictures: linked
                    .iter()
                    .filter(|linked| linked.is_live())
                    .filter_map(|linked| picture_view(store, linked).transpose())
                    .collect::<Result<_>>()?,
            });
        }
        Ok(Form {
            record: RecordRef::from(&record),
            trashed: record.state == State::Trashed,
            unrecorded: record.is_unrecorded(),
            entries,
            conflicts: conflicts_of(store, record.id)?,
            relations: relations_of(store, record.id)?,
            backlinks: backlinks(store, record.id)?,
            picture: picture_view(store, &record)?,
        })
    })
}

fn backlinks(store: &Store, id: RecordId) -> Result<Vec<Backlinks>> {
    let mut groups: Vec<Backlinks> = Vec::new();
    for link in store.backlinks(id)?.into_iter().filter(|link| link.kind.is_recorded()) {
        let place = groups
            .iter()
            .position(|group| group.kind == link.kind && group.field == link.field)
            .unwrap_or_else(|| {
                groups.push(Backlinks {
                    kind: link.kind,
                    field: link.field.clone(),
                    total: 0,
                    records: Vec::new(),
                });
                groups.len() - 1
            });
        let group = &mut groups[place];
        group.total += 1;
        if group.records.len() < BACKLINKS_SHOWN {
            group.records.push(RecordRef::from(&store.record(link.id)?));
        }
    }
    groups.sort_by_key(|group| group.kind);
    Ok(groups)
}

fn explain(field: &Field, value: &Value) -> Option<String> {
    let explanation = match value {
        Value::Dating(dating) => dating.explain(),
        Value::Location(location) => location.explain(),
        Value::Number { text, number } if text.parse() != Ok(*number) => {
            format!("{number} {}", field.unit).trim_end().to_owned()
        }
        _ => return None,
    };
    (Some(explanation.as_str()) != value.words()).then_some(explanation)
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ParseRequest {
    pub kind: Kind,
    pub field: String,
    pub text: String,
}

#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct Understanding {
    pub understood: Option<String>,
    pub flag: Option<String>,
}

/// How words would be read in a field, to show while they are typed.
pub fn understand(project: &mut Project, request: ParseRequest) -> Result<Understanding> {
    let schema = project.store.schema()?;
    let field = require_field(&schema, request.kind, &request.field)?;
    if field.r#type.is_link() || field.key == key::NUMBER {
        return Ok(Understanding::default());
    }
    Ok(match field.read(&request.text, &schema.settings) {
        Ok(None) => Understanding::default(),
        Ok(Some(value)) => {
            let as_day =
                value.words().filter(|day| field.r#type == FieldType::Day && *day != request.text.trim());
            let understood = explain(field, &value).or(as_day.map(str::to_owned));
            Understanding { understood, flag: field.fault(&value, &schema.settings).map(|misfit| misfit.0) }
        }
        Err(misfit) => Understanding { understood: None, flag: Some(misfit.0) },
    })
}
