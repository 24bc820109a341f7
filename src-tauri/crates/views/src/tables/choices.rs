//! The fields that a table of some records could be made from, and a first guess at the ones that it should be.

use std::collections::HashMap;

use serde::Serialize;
use sherd_model::{
    Field, FieldType, Kind, Record, Value, key,
    text::{capitalised, fold},
};
use sherd_records::{Project, Result, phases::PHASE};
use ts_rs::TS;

use super::{
    CellValue, TableSource, Tables,
    data::{Records, TableData, heading},
    fields::number_in,
};

/// How many records are looked at, spread evenly, and how many of those that they link to.
const SAMPLE: usize = 1_500;
const LINKED_SAMPLE: usize = 30;
/// In order of preference: what holds an assemblage, and what its things are classed by.
const HOLDERS: [&str; 8] =
    ["tomb", "grave", "burial", "feature", key::CONTEXT, "assemblage", key::SITE, "place"];
const CLASSES: [&str; 7] = ["shape", "form", "ware", "fabric", "material", key::TYPE, "category"];
/// About as many classes, and as long a name, as a first table can show.
const LEGIBLE_CLASSES: usize = 30;
const LEGIBLE_NAME: usize = 30;
/// How many number fields a first table of them has.
const FIRST_FIELDS: usize = 5;
/// A field is not taken for its name alone if fewer of the records than this have it.
const LEAST_FILLED: f64 = 1.0 / 3.0;

/// How a field divides the sampled records into classes.
#[derive(Debug, Clone, Default)]
struct Spread {
    classes: usize,
    /// The share of the records that have a value.
    filled: f64,
    /// High if most records fall, and fall evenly, into classes that repeat and can be read.
    merit: f64,
}

impl Spread {
    /// `values` are the field's distinct values, each with how many of the records have it.
    fn of(field: &Field, values: &[(&Value, usize)], records: usize) -> Self {
        let mut classes = HashMap::<String, usize>::new();
        for (value, count) in values {
            for item in value.items() {
                *classes.entry(fold(&item.to_text(&mut |id| id.to_string()))).or_default() += count;
            }
        }
        let is_legible = |name: &str| field.linked_kind().is_some() || name.chars().count() <= LEGIBLE_NAME;
        let repeated = classes.iter().filter(|(name, count)| **count > 1 && is_legible(name));
        let mut counts: Vec<f64> = repeated.map(|(_, count)| *count as f64).collect();
        counts.sort_by(|a, b| b.total_cmp(a));
        counts.truncate(LEGIBLE_CLASSES);
        let (covered, records) = (counts.iter().sum::<f64>(), records.max(1) as f64);
        let entropy: f64 = counts.iter().map(|count| count / covered * (covered / count).ln()).sum();
        // Whole numbers can be classes, but are mostly measurements.
        let are_numbers = field.r#type == FieldType::Number;
        Self {
            classes: classes.len(),
            filled: values.iter().map(|(_, count)| *count as f64).sum::<f64>() / records,
            merit: (covered / records).min(1.0).powi(2) * entropy * if are_numbers { 0.1 } else { 1.0 },
        }
    }
}

/// Fields are given as their key or path, and their label. Those that no record has are left out.
#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct TableChoices {
    pub groupings: Vec<(String, String)>,
    pub quantities: Vec<(String, String)>,
    /// The source that was asked about, with its rows and columns, or its number fields, filled in if they were empty.
    pub suggested: TableSource,
    /// The groupings that tell sites apart. A table by one of them covers all sites, being no use within one.
    across_sites: Vec<String>,
    /// For each grouping.
    #[serde(skip)]
    spreads: Vec<Spread>,
    /// How many of the quantities are number fields.
    #[serde(skip)]
    measured: usize,
}

/// The fields from which a table can be made, and a first choice among them.
pub fn table_choices(project: &mut Project, source: TableSource) -> Result<TableChoices> {
    Tables::of(project).choices(source)
}

/// The periods that a table is split into, in order of time.
pub fn table_periods(project: &mut Project, source: TableSource) -> Result<Vec<String>> {
    Ok(Tables::of(project).table(&source)?.periods.iter().flat_map(|periods| periods.names.clone()).collect())
}

impl Tables<'_> {
    pub fn choices(self, mut source: TableSource) -> Result<TableChoices> {
        let found = self.data(&source)?.choices()?;
        let varied = || {
            found
                .groupings
                .iter()
                .zip(&found.spreads)
                .filter(|(field, spread)| spread.classes > 1 && !field.0.contains('.'))
        };
        let guess = |words: &[&str], taken: &str| {
            let free = || varied().filter(|(field, _)| field.0 != taken && field.0 != key::NUMBER);
            let filled = || free().filter(|(_, spread)| spread.filled >= LEAST_FILLED);
            let named = words.iter().find_map(|word| filled().find(|(field, _)| fold(&field.1) == *word));
            let usable = free().filter(|(_, spread)| spread.merit > 0.0 || spread.classes <= LEGIBLE_CLASSES);
            named
                .or_else(|| usable.max_by(|(_, a), (_, b)| a.merit.total_cmp(&b.merit)))
                .map(|(field, _)| field.0.clone())
        };
        if source.columns.is_empty() && source.cells != CellValue::Fields {
            source.columns = guess(&CLASSES, &source.rows).unwrap_or(key::TYPE.into());
        }
        if source.rows.is_empty() {
            source.rows = guess(&HOLDERS, &source.columns)
                .filter(|_| source.cells != CellValue::Fields)
                .unwrap_or(key::NUMBER.into());
        }
        if source.cells == CellValue::Fields && source.fields.is_empty() {
            source.fields =
                found.quantities.iter().take(FIRST_FIELDS).map(|(path, _)| path.clone()).collect();
        }
        let paths = found.groupings.iter().map(|(path, _)| path);
        let across_sites = paths.filter(|path| path.split('.').next() == Some(key::SITE)).cloned().collect();
        Ok(TableChoices { suggested: source, across_sites, ..found })
    }
}

impl TableChoices {
    /// The default for a numeric axis: the first or the second field that holds numbers.
    pub(super) fn usual_quantity(&self, place: usize) -> Option<String> {
        self.quantities.get(place).or(self.quantities.first()).map(|(path, _)| path.clone())
    }

    fn add(
        &mut self,
        path: String,
        label: String,
        field: &Field,
        values: &[(&Value, usize)],
        records: usize,
    ) {
        let items = || values.iter().flat_map(|(value, _)| value.items());
        let numbers = items().filter(|item| number_in(item).is_some()).count();
        let is_measured = matches!(field.r#type, FieldType::Number | FieldType::Dating | FieldType::YesNo);
        if numbers > 0 && field.key != key::NUMBER && (is_measured || numbers == items().count()) {
            // True measurements come first, since the first two make the first scatter plot.
            let before =
                if field.r#type == FieldType::Number { self.measured } else { self.quantities.len() };
            self.quantities.insert(before, (path.clone(), label.clone()));
            self.measured += usize::from(field.r#type == FieldType::Number);
        }
        let spread = Spread::of(field, values, records);
        let are_whole = || items().filter_map(number_in).all(|number| number.fract() == 0.0);
        if spread.classes > 0 && (field.r#type != FieldType::Number || are_whole()) {
            self.groupings.push((path, label));
            self.spreads.push(spread);
        }
    }
}

fn is_offered(field: &&Field) -> bool {
    !field.hidden && !matches!(field.r#type, FieldType::Media | FieldType::Location | FieldType::LongText)
}

impl TableData<'_> {
    pub(super) fn choices(&self) -> Result<TableChoices> {
        match self {
            Self::Records(records) => records.choices(),
            Self::File(counts) => Ok(TableChoices {
                groupings: ["rows", "columns"].map(|side| (side.to_owned(), capitalised(side))).into(),
                quantities: counts.columns.iter().map(|name| (name.clone(), name.clone())).collect(),
                ..TableChoices::default()
            }),
        }
    }
}

impl Records<'_> {
    fn choices(&self) -> Result<TableChoices> {
        let sample: Vec<_> =
            self.rows.iter().copied().step_by(self.rows.len().div_ceil(SAMPLE).max(1)).collect();
        let fields: Vec<&Field> = self.schema.fields(self.kind).iter().filter(is_offered).collect();
        let columns = self.store.columns(
            self.kind,
            &fields.iter().map(|field| &*field.key).collect::<Vec<_>>(),
            &sample,
        )?;
        let mut found = TableChoices::default();
        for (field, column) in fields.iter().zip(&columns) {
            let label = if field.key == key::NUMBER {
                format!("Each {}", self.kind.singular())
            } else {
                heading(&field.label)
            };
            let values: Vec<_> = column.values().iter().zip(column.counts(&sample)).collect();
            found.add(field.key.clone(), label, field, &values, sample.len());
        }
        for (link, column) in fields.iter().zip(&columns) {
            let Some(kind) = link.linked_kind() else { continue };
            let ids = column
                .values()
                .iter()
                .step_by(column.values().len().div_ceil(LINKED_SAMPLE).max(1))
                .flat_map(Value::links);
            let linked = ids.filter_map(|id| self.live(id).transpose()).collect::<Result<Vec<Record>>>()?;
            if kind == Kind::Group && !linked.is_empty()
                || kind == Kind::Context && linked.iter().any(|one| one.link(key::GROUP).is_some())
            {
                found.groupings.push((format!("{}.{PHASE}", link.key), format!("{} › Phase", link.label)));
                found.spreads.push(Spread::default());
            }
            for field in self
                .schema
                .fields(kind)
                .iter()
                .filter(is_offered)
                .filter(|field| ![key::NUMBER, key::NAME, key::SITE].contains(&&*field.key))
            {
                let values: Vec<_> =
                    linked.iter().filter_map(|record| Some((record.get(&field.key)?, 1))).collect();
                found.add(
                    format!("{}.{}", link.key, field.key),
                    format!("{} › {}", link.label, field.label),
                    field,
                    &values,
                    linked.len(),
                );
            }
        }
        Ok(found)
    }
}
