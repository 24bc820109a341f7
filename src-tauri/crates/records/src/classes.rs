//! Sorting records into a few classes by a field, and reading amounts from them.

use std::collections::HashMap;

use sherd_model::{
    Classes, Field, Record, Value, dating::read_dating, key, numbering::natural_order, reading::read_number,
    text::fold,
};
use sherd_store::Store;

use crate::{Result, museum::place_name, recording::require_field};

const OTHER: &str = "other";

/// The classes of a field, and those of each record in the order in which they were typed.
#[derive(Default)]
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
    record.get(&field.key).map_or(&[][..], Value::items).iter().filter_map(word).collect()
}

/// At most `most` classes, the commonest first; the rarest are gathered as "other".
pub fn classify(store: &Store, records: &[Record], field: Option<&Field>, most: usize) -> Classified {
    let Some(field) = field else {
        return Classified { of: vec![Vec::new(); records.len()], ..Classified::default() };
    };
    let words: Vec<Vec<String>> = records.iter().map(|record| words_in(store, record, field)).collect();
    let mut counts: HashMap<String, (&str, usize)> = HashMap::new();
    words.iter().flatten().for_each(|word| counts.entry(fold(word)).or_insert((word, 0)).1 += 1);
    let mut ranked: Vec<(&str, usize)> = counts.into_values().collect();
    ranked.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| natural_order(a.0, b.0)));
    let mut names: Vec<String> = ranked.iter().map(|(name, _)| (*name).to_owned()).collect();
    if names.len() > most {
        names.retain(|name| fold(name) != OTHER);
        names.splice(most - 1.., [OTHER.to_owned()]);
    }
    let places: HashMap<String, usize> =
        names.iter().enumerate().map(|(at, name)| (fold(name), at)).collect();
    let classes_of = |words: &Vec<String>| {
        let mut own = Vec::new();
        for class in words.iter().map(|word| places.get(&fold(word)).copied().unwrap_or(most - 1)) {
            own.extend((!own.contains(&class)).then_some(class));
        }
        own
    };
    Classified {
        of: words.iter().map(classes_of).collect(),
        classes: Classes { title: sherd_model::text::capitalised(&field.label), names },
    }
}

impl Classified {
    /// Puts periods in the given order, then by their years where Sherd can read them, then naturally.
    pub fn in_order_of_time(self, store: &Store, given: &[String]) -> Result<Self> {
        let (rules, names) = (&store.schema()?.settings.dating, &self.classes.names);
        let mut order: Vec<usize> = (0..names.len()).collect();
        order.sort_by_cached_key(|at| {
            let name = &names[*at];
            let year = read_dating(&name.replace('-', " "), rules)
                .or_else(|_| read_dating(name, rules))
                .ok()
                .and_then(|dating| dating.earliest);
            (
                given.iter().position(|one| fold(one.trim()) == fold(name)).unwrap_or(usize::MAX),
                name == OTHER,
                year.unwrap_or(i64::MAX),
                sherd_model::numbering::sort_key(name),
            )
        });
        let moved = |own: &Vec<usize>| {
            own.iter().filter_map(|class| order.iter().position(|at| at == class)).collect()
        };
        let classes = Classes {
            title: self.classes.title.clone(),
            names: order.iter().map(|at| names[*at].clone()).collect(),
        };
        Ok(Self { of: self.of.iter().map(moved).collect(), classes })
    }

    /// The project's periods that each record's dating overlaps, leaving out those that none does.
    pub fn by_project_periods(store: &Store, records: &[Record]) -> Result<Self> {
        let span = |record: &Record| {
            record
                .dating()
                .map(|dating| (dating.earliest.unwrap_or(i64::MIN), dating.latest.unwrap_or(i64::MAX)))
        };
        // Periods that only touch at a year do not count as overlapping.
        let overlap = |period: &Record, record: &Record| {
            span(period)
                .zip(span(record))
                .is_some_and(|((a, b), (c, d))| (a < d && c < b) || (c == d && a <= c && c <= b))
        };
        let mut periods = store.records(sherd_model::Kind::Period)?;
        periods.retain(|period| {
            period.get(key::PARENT).is_none() && records.iter().any(|record| overlap(period, record))
        });
        periods.sort_by_key(span);
        let of = records
            .iter()
            .map(|record| (0..periods.len()).filter(|at| overlap(&periods[*at], record)).collect())
            .collect();
        Ok(Self {
            of,
            classes: Classes {
                title: "Period".into(),
                names: periods.iter().map(|period| place_name(period).to_owned()).collect(),
            },
        })
    }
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
