//! Whole records as plain JSON, for scripts.

use std::collections::HashMap;

use serde::Deserialize;
use serde_json::{Map, Value as Json, json};
use sherd_model::{Field, Kind, Query, RecordId, RelationType, Value, key, numbering::natural_order};
use sherd_store::{Numbers, Store};
use ts_rs::TS;

use super::require_recorded;
use crate::{Project, Result};

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct ListRecords {
    pub query: Query,
    pub limit: Option<usize>,
}

/// A value for a script: a number as a number, a list as an array, a link as its record's number,
/// and everything else as the words that were typed.
pub fn plain_json(value: &Value, numbers: &mut Numbers) -> Json {
    match value {
        Value::Number { number, .. } if number.fract() == 0.0 && number.abs() < 1e15 => json!(*number as i64),
        Value::Number { number, .. } => json!(number),
        Value::List(items) => items.iter().map(|item| plain_json(item, numbers)).collect(),
        Value::Flag(flag) => json!(flag),
        Value::Data { json } => json.clone(),
        other => Json::String(numbers.text(other)),
    }
}

/// Each record with its id and its filled fields; a context also has its relations.
pub fn list_records(project: &mut Project, request: ListRecords) -> Result<Vec<Json>> {
    let kind = request.query.kind;
    require_recorded(kind)?;
    project.store.require_kind(kind)?;
    project.long_read(|store| {
        let (schema, mut numbers) = (store.schema()?, store.numbers());
        let mut relations = if kind == Kind::Context { relation_lists(store)? } else { HashMap::new() };
        let mut listed = Vec::new();
        for row in &store.stretch(&request.query, 0..request.limit.unwrap_or(usize::MAX))?.1 {
            let record = store.record_at(*row)?;
            let mut object = Map::from_iter([
                ("id".into(), json!(record.id)),
                (key::NUMBER.into(), json!(record.number())),
            ]);
            let filled =
                || schema.fields(kind).iter().filter_map(|field| Some((field, record.get(&field.key)?)));
            object
                .extend(filled().map(|(field, value)| (field.key.clone(), plain_json(value, &mut numbers))));
            for (name, part) in filled().flat_map(|(field, value)| parts(field, value)) {
                object.entry(name).or_insert(part);
            }
            for (r#type, others) in
                RelationType::ALL.into_iter().filter_map(|of| Some((of, relations.remove(&(record.id, of))?)))
            {
                object.insert(r#type.key().into(), json!(others));
            }
            listed.push(Json::Object(object));
        }
        Ok(listed)
    })
}

/// How a dating or a location was understood, named as in the SQL views.
fn parts(field: &Field, value: &Value) -> Vec<(String, Json)> {
    let named = |suffix, part| (format!("{}_{suffix}", field.key), part);
    match value {
        Value::Dating(dating) => {
            vec![named("earliest", json!(dating.earliest)), named("latest", json!(dating.latest))]
        }
        Value::Location(location) => {
            vec![named("geojson", json!(location.geometry)), named("crs", json!(location.crs))]
        }
        _ => Vec::new(),
    }
}

fn relation_lists(store: &Store) -> Result<HashMap<(RecordId, RelationType), Vec<String>>> {
    let mut numbers = store.numbers();
    let mut lists: HashMap<_, Vec<String>> = HashMap::new();
    for relation in store.relations()? {
        if numbers.is_live(relation.from) && numbers.is_live(relation.to) {
            lists.entry((relation.from, relation.r#type)).or_default().push(numbers.of(relation.to));
            lists
                .entry((relation.to, relation.r#type.inverse()))
                .or_default()
                .push(numbers.of(relation.from));
        }
    }
    lists.values_mut().for_each(|others| others.sort_by(|a, b| natural_order(a, b)));
    Ok(lists)
}
