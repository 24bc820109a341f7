//! The fields that a table of some records could be made from, and a first guess at the ones that it should be.

use std::collections::HashSet;

use serde::Serialize;
use sherd_model::{
    Field, FieldType, Kind, Record, Value, key,
    text::{capitalised, fold},
};
use ts_rs::TS;

use super::{
    CellValue, TableSource, Tables,
    facts::{Facts, Records, heading},
    fields::{PHASE, number_in},
};
use crate::{Project, Result};

/// How many records are looked at, spread evenly, and how many of those that they link to.
const SAMPLE: usize = 1_500;
const LINKED_SAMPLE: usize = 30;
/// In order of preference: what holds an assemblage, and what its things are classed by.
const HOLDERS: [&str; 8] =
    ["tomb", "grave", "burial", "feature", key::CONTEXT, "assemblage", key::SITE, "place"];
const CLASSES: [&str; 7] = ["shape", "form", "ware", "fabric", "material", key::TYPE, "category"];

/// Fields are given as their key or path, and their label. Those that no record has are left out.
#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct TableChoices {
    pub groupings: Vec<(String, String)>,
    pub quantities: Vec<(String, String)>,
    /// The source that was asked about, with its rows and columns filled in if they were empty.
    pub suggested: TableSource,
    /// How many different values each grouping has in the sample.
    #[serde(skip)]
    variety: Vec<usize>,
    /// How many of the quantities are number fields.
    #[serde(skip)]
    measured: usize,
}

pub fn table_choices(project: &mut Project, source: TableSource) -> Result<TableChoices> {
    Tables::of(project).choices(source)
}

/// The periods that a table is split into, in order of time.
pub fn table_periods(project: &mut Project, source: TableSource) -> Result<Vec<String>> {
    Ok(Tables::of(project).table(&source)?.periods.iter().flat_map(|periods| periods.names.clone()).collect())
}

impl Tables<'_> {
    pub fn choices(self, mut source: TableSource) -> Result<TableChoices> {
        let found = self.facts(&source)?.choices()?;
        let varied = || {
            found
                .groupings
                .iter()
                .zip(&found.variety)
                .filter(|(field, variety)| **variety > 1 && !field.0.contains('.'))
        };
        let guess = |words: &[&str], taken: &str| {
            let free = || varied().filter(|(field, _)| field.0 != taken && field.0 != key::NUMBER);
            let named = words.iter().find_map(|word| free().find(|(field, _)| fold(&field.1) == *word));
            named
                .or_else(|| {
                    free().filter(|(_, variety)| **variety <= 40).max_by_key(|(_, variety)| **variety)
                })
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
        Ok(TableChoices { suggested: source, ..found })
    }
}

impl TableChoices {
    /// The first or second field with numbers.
    pub(super) fn usual_quantity(&self, place: usize) -> Option<String> {
        self.quantities.get(place).or(self.quantities.first()).map(|(path, _)| path.clone())
    }

    fn add(&mut self, path: String, label: String, field: &Field, values: &[&Value]) {
        let items = || values.iter().flat_map(|value| value.items());
        let numbers = items().filter(|item| number_in(item).is_some()).count();
        let is_measured = matches!(field.r#type, FieldType::Number | FieldType::Dating | FieldType::YesNo);
        if numbers > 0 && field.key != key::NUMBER && (is_measured || numbers == items().count()) {
            // True measurements come first, since the first two make the first scatter plot.
            let before =
                if field.r#type == FieldType::Number { self.measured } else { self.quantities.len() };
            self.quantities.insert(before, (path.clone(), label.clone()));
            self.measured += usize::from(field.r#type == FieldType::Number);
        }
        let distinct: HashSet<String> = items().map(|item| item.to_text(&mut |id| id.to_string())).collect();
        let are_whole = || items().filter_map(number_in).all(|number| number.fract() == 0.0);
        if !distinct.is_empty() && (field.r#type != FieldType::Number || are_whole()) {
            self.groupings.push((path, label));
            self.variety.push(distinct.len());
        }
    }
}

fn is_offered(field: &&Field) -> bool {
    !field.hidden && !matches!(field.r#type, FieldType::Media | FieldType::Location | FieldType::LongText)
}

impl Facts<'_> {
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
            found.add(field.key.clone(), label, field, &column.values().iter().collect::<Vec<_>>());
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
                found.variety.push(0);
            }
            for field in self
                .schema
                .fields(kind)
                .iter()
                .filter(is_offered)
                .filter(|field| ![key::NUMBER, key::NAME, key::SITE].contains(&&*field.key))
            {
                let values: Vec<&Value> = linked.iter().filter_map(|record| record.get(&field.key)).collect();
                found.add(
                    format!("{}.{}", link.key, field.key),
                    format!("{} › {}", link.label, field.label),
                    field,
                    &values,
                );
            }
        }
        Ok(found)
    }
}
