//! The fields of some records, or the columns of a file, as classes or as numbers. A *member* is one of the records,
//! or one of the file's rows, by its place among them.

use std::sync::Arc;

use sherd_formats::{Counts, ReadOptions};
use sherd_model::{
    Kind, Query, RecordId, Schema, key,
    text::{capitalised, counted, listed, same_name},
};
use sherd_records::{Error, Result, cache::cached, layers::raster::unreadable, recording::require_recorded};
use sherd_store::{Row, Store};

use super::{TableSource, Tables};

pub(super) enum TableData<'a> {
    Records(Records<'a>),
    File(Arc<Counts>),
}

pub(super) struct Records<'a> {
    pub store: &'a Store,
    pub schema: Arc<Schema>,
    pub kind: Kind,
    pub rows: Arc<[Row]>,
}

/// A field's classes, and those of each member.
#[derive(Clone, Default)]
pub(super) struct Variable {
    pub title: String,
    /// All different, in natural order or in order of time.
    pub names: Vec<String>,
    /// The record that each class is, if it is one.
    pub links: Vec<Option<RecordId>>,
    pub is_time: bool,
    /// The spellings that are counted as another.
    pub joined: Vec<String>,
    /// Each distinct list of classes once, and which list each member has.
    pub lists: Vec<Vec<u32>>,
    pub list_of: Vec<u32>,
}

impl Variable {
    /// A variable that gives each member a class of its own, named after it.
    pub fn naming(title: &str, names: Vec<String>) -> Self {
        let count = names.len() as u32;
        let (lists, list_of) = ((0..count).map(|class| vec![class]).collect(), (0..count).collect());
        Self {
            title: title.to_owned(),
            links: vec![None; names.len()],
            names,
            is_time: false,
            joined: Vec::new(),
            lists,
            list_of,
        }
    }

    pub fn of(&self, member: usize) -> &[u32] {
        &self.lists[self.list_of[member] as usize]
    }

    pub fn spelling_note(&self) -> Option<String> {
        (!self.joined.is_empty())
            .then(|| format!("Case and accents are ignored, which counts {}.", listed(&self.joined, 4)))
    }

    pub fn overlaps(&self) -> bool {
        self.lists.iter().any(|list| list.len() > 1)
    }
}

pub(super) struct Quantity {
    pub title: String,
    /// For each member; NaN if it has none.
    pub values: Vec<f64>,
    /// The first member that has words for a number, and the words.
    pub unread: Option<(usize, String)>,
}

impl<'a> Tables<'a> {
    pub(super) fn data(self, source: &TableSource) -> Result<TableData<'a>> {
        if let Some(path) = &source.file {
            let read = || {
                let (sheet, encoding) = (source.sheet.as_deref(), source.encoding.as_deref());
                let counts = sherd_formats::read_counts(
                    path,
                    &ReadOptions { sheet, encoding, ..Default::default() },
                    source.blank_is_zero,
                )
                .map_err(unreadable(path))?;
                Ok(if source.transposed { transposed(counts) } else { counts })
            };
            return cached(&self.version_of(source)?, read).map(TableData::File);
        }
        let store = self.store()?;
        let query = source.query.as_ref().ok_or_else(|| Error::usage("A table needs records or a file."))?;
        require_recorded(query.kind)?;
        let rows = store.select(&Query { sort: None, ..query.clone() })?;
        Ok(TableData::Records(Records { store, schema: store.schema()?, kind: query.kind, rows }))
    }
}

/// Imported fields and files keep names such as `rim_diameter`.
pub(super) fn heading(name: &str) -> String {
    capitalised(&name.replace('_', " "))
}

/// A heading inside a sentence. One with capitals of its own, such as "DLH-1" or "pH", keeps them.
pub(super) fn in_sentence(heading: &str) -> String {
    let has_own_capitals = heading.chars().skip(1).any(char::is_uppercase);
    if has_own_capitals { heading.to_owned() } else { heading.to_lowercase() }
}

fn transposed(Counts { rows, columns, values, negative, notes, .. }: Counts) -> Counts {
    let values =
        sherd_analysis::tables::Grid::new(rows.len(), columns.len(), values).transposed().values().to_vec();
    Counts { corner: String::new(), rows: columns, columns: rows, values, negative, notes }
}

impl TableData<'_> {
    pub fn count(&self) -> usize {
        match self {
            Self::Records(records) => records.rows.len(),
            Self::File(counts) => counts.rows.len(),
        }
    }

    /// "12 finds".
    pub fn counted(&self, count: usize) -> String {
        match self {
            Self::Records(records) => records.kind.counted(count),
            Self::File(_) => counted(count, "row"),
        }
    }

    /// The members' plural, such as "Finds", for a heading.
    pub fn plural(&self) -> String {
        match self {
            Self::Records(records) => capitalised(records.kind.plural()),
            Self::File(_) => "Rows".into(),
        }
    }

    pub fn variable(&self, name: &str, is_time: bool) -> Result<Variable> {
        match self {
            Self::Records(records) => records.variable(name, is_time),
            Self::File(counts)
                if ["rows", key::NUMBER, &counts.corner].iter().any(|known| same_name(known, name)) =>
            {
                let title = if counts.corner.is_empty() { "Row".into() } else { heading(&counts.corner) };
                Ok(Variable::naming(&title, counts.rows.clone()))
            }
            Self::File(_) => {
                Err(Error::refused(format!("A table from a file has no field “{name}” to group by."))
                    .with_hint("It has “rows” and “columns”. For more, import it as records."))
            }
        }
    }

    pub fn quantity(&self, name: &str) -> Result<Quantity> {
        match self {
            Self::Records(records) => records.quantity(name),
            Self::File(counts) => {
                let exact = counts.columns.iter().position(|known| known == name);
                let alike = || counts.columns.iter().position(|known| same_name(known, name));
                let column = exact.or_else(alike).ok_or_else(|| {
                    Error::not_found(format!("The table has no column “{name}”."))
                        .with_hint(format!("It has {}.", listed(&counts.columns, 12)))
                })?;
                let values =
                    counts.values.iter().skip(column).step_by(counts.columns.len()).copied().collect();
                Ok(Quantity { title: counts.columns[column].clone(), values, unread: None })
            }
        }
    }
}
