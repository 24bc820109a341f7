//! A field as the few classes that a legend can show, or as an amount, and which field to take if none is named.

use sherd_model::{
    Classes, Field, Record, Value, key,
    reading::read_number,
    text::{capitalised, fold},
};
use sherd_store::Store;

use super::{Classification, Rule, classify};
use crate::{Result, museum::place_name, recording::require_field};

/// The classes of a field, and those of each record in the order in which they were typed.
pub struct Classified {
    pub classes: Classes,
    pub of: Vec<Vec<usize>>,
}

/// The named field; with no name, the first of the usual ones that any record has filled.
pub fn field_for(store: &Store, records: &[Record], named: &str, usual: &[&str]) -> Result<Option<Field>> {
    let (schema, Some(first)) = (store.schema()?, records.first()) else { return Ok(None) };
    if !named.is_empty() {
        return require_field(&schema, first.kind, named).map(|field| Some(field.clone()));
    }
    let count = |key: &str| records.iter().filter(|record| record.get(key).is_some()).count();
    let filled = usual.iter().find(|key| 2 * count(key) >= records.len());
    let filled = filled.or_else(|| usual.iter().find(|key| count(key) > 0));
    Ok(filled.and_then(|key| schema.field(first.kind, key)).cloned())
}

/// The named field, or else the one that tells each record's region: Sherd's own, or an imported column such as "country".
pub fn region_field(store: &Store, records: &[Record], named: &str) -> Result<Option<Field>> {
    let (usual, schema) = (field_for(store, records, named, &["region", "place"])?, store.schema()?);
    let imported = |word: &str| {
        let is_filled = |field: &Field| {
            2 * records.iter().filter(|record| !record.text(&field.key).is_empty()).count() > records.len()
        };
        schema
            .fields(records.first()?.kind)
            .iter()
            .find(|field| fold(&field.label).contains(word) && is_filled(field))
            .cloned()
    };
    Ok(usual.or_else(|| imported("region")).or_else(|| imported("country")))
}

/// A field's items as words; a link is its record's name.
pub fn words_in(store: &Store, record: &Record, field: &Field) -> Vec<String> {
    let word = |item: &Value| match item {
        Value::Link { link } => store.record(*link).ok().map(|linked| place_name(&linked).to_owned()),
        other => other.words().map(str::to_owned),
    };
    items(record, &field.key).iter().filter_map(word).collect()
}

impl Classified {
    /// At most `most` classes, the commonest first; the rarest are gathered as "other".
    pub fn commonest(store: &Store, records: &[Record], field: Option<&Field>, most: usize) -> Result<Self> {
        Ok(Self::titled(field, by_field(store, records, field)?.at_most(most)))
    }

    /// The same in the `given` order, then by their years where their names can be read, then naturally.
    pub fn in_order_of_time(
        store: &Store,
        records: &[Record],
        field: Option<&Field>,
        most: usize,
        given: &[String],
    ) -> Result<Self> {
        Ok(Self::titled(
            field,
            by_field(store, records, field)?.at_most(most).in_order_of_time(store, given)?,
        ))
    }

    /// The project's main periods that each record's dating overlaps, leaving out those that none does.
    pub fn by_overlapping_periods(store: &Store, records: &[Record]) -> Result<Self> {
        let datings =
            records.iter().map(|record| (record.dating().map_or(&[][..], |_| items(record, key::DATING)), 1));
        let all = classify(store, datings, Rule::OverlappingPeriods)?;
        Ok(Self { classes: Classes { title: "Period".into(), names: all.names() }, of: all.of })
    }

    fn titled(field: Option<&Field>, all: Classification) -> Self {
        let title = field.map(|field| capitalised(&field.label)).unwrap_or_default();
        Self { classes: Classes { title, names: all.names() }, of: all.of }
    }
}

fn items<'a>(record: &'a Record, key: &str) -> &'a [Value] {
    record.get(key).map_or(&[], Value::items)
}

fn by_field(store: &Store, records: &[Record], field: Option<&Field>) -> Result<Classification> {
    let lists = records.iter().map(|record| (field.map_or(&[][..], |field| items(record, &field.key)), 1));
    classify(store, lists, Rule::HoldingPeriod)
}

/// A field as an amount that an area can stand for. Anything else, a negative number too, is unknown.
pub fn amount(record: &Record, field: &Field) -> Option<f64> {
    let number = match record.get(&field.key)? {
        Value::Number { number, .. } => *number,
        other => match sherd_model::reading::read_yes_no(other.words()?) {
            Some("yes") => 1.0,
            Some("no") => 0.0,
            _ => read_number(other.words()?, "").ok()?,
        },
    };
    (0.0..1e15).contains(&number).then_some(number)
}
