//! Facets: how the records of a query divide by each field that has few values.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use sherd_model::{Condition, Field, FieldType, Query, RecordId, Test, Value, key};
use sherd_store::{Column, Row, Store};
use ts_rs::TS;

use crate::{
    Project, Result,
    classify::{Class, Rule, classify},
};

const SAMPLE: usize = 400;
const MOST_VALUES: usize = 60;
const LONGEST_VALUE: usize = 60;

#[derive(Debug, Clone, Deserialize, TS)]
pub struct QueryRequest {
    pub query: Query,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Facet {
    pub field: String,
    pub label: String,
    /// The commonest first; for a dating, the earliest.
    pub values: Vec<FacetValue>,
    /// How many rarer values are not listed.
    pub more: usize,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct FacetValue {
    pub label: String,
    /// For a linked place, site or institution, which people know better than its number.
    pub name: Option<String>,
    pub count: usize,
    /// Added to the query, it leaves just those records.
    pub condition: Condition,
}

/// Counts the records of a query by the values of their fields.
pub fn facets(project: &mut Project, QueryRequest { query }: QueryRequest) -> Result<Vec<Facet>> {
    let store = &project.store;
    store.snapshot(|| {
        let (schema, rows) = (store.schema()?, store.select(&Query { sort: None, ..query.clone() })?);
        let sample: Vec<Row> = rows.iter().step_by((rows.len() / SAMPLE).max(1)).copied().collect();
        let shown: Vec<&Field> = schema
            .fields(query.kind)
            .iter()
            .filter(|field| !field.hidden && field.key != key::NUMBER)
            .collect();
        let keys = |fields: &[&Field]| fields.iter().map(|field| field.key.clone()).collect::<Vec<_>>();
        let columns = |fields: &[&Field], rows| {
            store.columns(query.kind, &keys(fields).iter().map(String::as_str).collect::<Vec<_>>(), rows)
        };
        let sampled = shown.iter().zip(columns(&shown, &sample)?);
        let faceted: Vec<&Field> = sampled
            .filter(|(field, column)| divides(field, column, &sample))
            .map(|(field, _)| *field)
            .collect();

        let mut facets = Vec::new();
        for (field, column) in faceted.iter().zip(columns(&faceted, &rows)?) {
            let counted: Vec<(&Value, usize)> =
                column.values().iter().zip(column.counts(&rows)).filter(|(_, count)| *count > 0).collect();
            let filled: usize = counted.iter().map(|(_, count)| count).sum();
            let mut values = match field.r#type {
                FieldType::Dating => by_time(field, &counted, &query),
                FieldType::Media | FieldType::Location => {
                    vec![choice(field, "given", filled, Test::Filled, "")]
                }
                _ => by_word(store, field, &counted)?,
            };
            let more = values.len().saturating_sub(MOST_VALUES);
            values.truncate(MOST_VALUES);
            values.extend(
                (filled < rows.len())
                    .then(|| choice(field, "not given", rows.len() - filled, Test::Empty, "")),
            );
            facets.push(Facet { field: field.key.clone(), label: field.label.clone(), values, more });
        }
        Ok(facets)
    })
}

/// Judged on a sample, so that a column of prose is never read in full. Text divides the records
/// if its values are short and repeat, as an imported column of periods does.
fn divides(field: &Field, column: &Column, sample: &[Row]) -> bool {
    let values: Vec<&Value> = sample.iter().filter_map(|row| column.get(*row)).collect();
    let repeats = || {
        sample.iter().filter_map(|row| column.code(*row)).collect::<HashSet<_>>().len() * 3 <= values.len()
    };
    let is_word = |value: &&Value| {
        value.words().is_some_and(|words| words.len() <= LONGEST_VALUE && words.parse::<f64>().is_err())
    };
    match field.r#type {
        _ if values.is_empty() => false,
        FieldType::Text => {
            repeats() && values.iter().filter(|value| is_word(value)).count() * 10 >= values.len() * 9
        }
        FieldType::Link | FieldType::Links => repeats(),
        FieldType::LongText | FieldType::Number | FieldType::Day => false,
        _ => true,
    }
}

fn choice(field: &Field, label: &str, count: usize, test: Test, value: &str) -> FacetValue {
    FacetValue {
        label: label.into(),
        name: None,
        count,
        condition: Condition { field: field.key.clone(), test, value: value.into() },
    }
}

fn by_word(store: &Store, field: &Field, counted: &[(&Value, usize)]) -> Result<Vec<FacetValue>> {
    let all = classify(store, counted.iter().map(|(value, count)| (value.items(), *count)), Rule::AsFilter)?;
    let value = |Class { name, record, count, .. }| FacetValue {
        name: record.and_then(|id| name_of(store, field, id)),
        ..choice(field, &name, count, Test::Is, &name)
    };
    Ok(all.commonest_first().classes.into_iter().map(value).collect())
}

fn name_of(store: &Store, field: &Field, id: RecordId) -> Option<String> {
    field.linked_kind().filter(|kind| !kind.is_per_site())?;
    Some(store.get(id).ok()??.get(key::NAME)?.words()?.to_owned())
}

/// By millennium, and by century once one is chosen or the datings are close. A dating counts in
/// each that it overlaps.
fn by_time(field: &Field, counted: &[(&Value, usize)], query: &Query) -> Vec<FacetValue> {
    let span = |(value, count): &(&Value, usize)| match value {
        Value::Dating(dating) => Some((dating.earliest, dating.latest, *count)),
        _ => None,
    };
    let spans: Vec<_> = counted.iter().filter_map(span).collect();
    let years = || spans.iter().flat_map(|(from, to, _)| [*from, *to]).flatten();
    let (first, last) = (years().min().unwrap_or(0).max(-10_000), years().max().unwrap_or(0).min(2_100));
    let narrowed = query
        .conditions
        .iter()
        .any(|condition| condition.field == field.key && condition.test == Test::Within);
    let step = if narrowed || last - first < 1_500 { 100 } else { 1_000 };
    // There is no year 0: the first century is 1 to 100, and the first BC is -100 to -1.
    let starts =
        (first.div_euclid(step) - 1..=last.div_euclid(step)).map(|at| at * step + i64::from(at >= 0));
    let period = |from: i64| {
        let to = from + step - 1;
        let words = if from < 0 { format!("{}–{} BC", -from, -to) } else { format!("AD {from}–{to}") };
        let overlapping =
            spans.iter().filter(|(a, b, _)| a.unwrap_or(i64::MIN) <= to && b.unwrap_or(i64::MAX) >= from);
        choice(field, &words, overlapping.map(|(.., count)| count).sum(), Test::Within, &words)
    };
    starts.filter(|from| from + step > first).map(period).filter(|value| value.count > 0).collect()
}
