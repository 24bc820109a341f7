//! What every reader gives: tables of text, perhaps with a geometry on each row.

use std::{
    collections::{HashMap, HashSet},
    ops::ControlFlow,
    sync::Arc,
};

use sherd_model::{
    Kind,
    geometry::{Crs, Geometry},
};

use crate::{FormatError, Result, delimited, limits, reshape::Step};

/// The column in which Sherd's exports say what each row is. It also marks their text as exact.
pub const KIND_COLUMN: &str = "sherd_kind";
/// The column whose first cell defines the fields that a user has added, as JSON.
pub const FIELDS_COLUMN: &str = "sherd_fields";
/// The columns in which an export gives the years of datings whose words cannot be read.
pub const EARLIEST_COLUMN: &str = "dating_earliest";
pub const LATEST_COLUMN: &str = "dating_latest";

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Row {
    /// As a spreadsheet shows it; for a feature or a node, its place in the file.
    pub number: u64,
    /// A row may be shorter than the header.
    pub cells: Vec<String>,
    /// `Err` says why the row's geometry could not be read.
    pub geometry: Option<std::result::Result<Geometry, String>>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty())
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.geometry.is_none() && self.filled().next().is_none()
    }

    /// The columns up to the last one that holds something.
    pub(crate) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1)
    }
}

/// Something that the user should know about how a file was read or written.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Note {
    pub row: Option<u64>,
    pub message: String,
}

impl Note {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { row: None, message: message.into() }
    }
}

/// What a file says about the coordinate system of its geometries.
#[derive(Debug, Clone, PartialEq)]
pub enum DeclaredCrs {
    Known(Crs),
    /// The name that it gives, which may be empty.
    Unknown(String),
}

#[derive(Debug, Clone)]
pub(crate) enum Rows {
    Held(Arc<[Row]>),
    Streamed(delimited::Stream),
}

#[derive(Debug, Clone)]
pub struct Table {
    /// The sheet or layer; empty if the format has none.
    pub name: String,
    /// Distinct and never empty.
    pub columns: Vec<String>,
    pub row_count: u64,
    /// What the rows are, if the file says.
    pub holds: Option<Kind>,
    /// Whether the cells are exact, and must not be tidied.
    pub verbatim: bool,
    /// Present if the rows have geometries.
    pub crs: Option<DeclaredCrs>,
    /// Present if the table is one of a database.
    pub keys: Option<crate::Keys>,
    /// The names of the columns as they were typed.
    pub(crate) header: Vec<String>,
    pub(crate) rows: Rows,
    pub(crate) file_rows: u64,
    /// Narrows the rows to those with this text in this column.
    pub(crate) only: Option<(usize, &'static str)>,
    pub(crate) steps: Vec<Step>,
}

impl Table {
    pub(crate) fn new(name: &str, header: &[String], row_count: u64, rows: Rows) -> Self {
        let columns = distinct_names(header);
        Self {
            name: name.into(),
            columns,
            header: header.to_vec(),
            row_count,
            file_rows: row_count,
            holds: None,
            verbatim: false,
            crs: None,
            keys: None,
            rows,
            only: None,
            steps: Vec::new(),
        }
    }

    pub(crate) fn held(name: &str, header: &[String], rows: Vec<Row>) -> Self {
        Self::new(name, header, rows.len() as u64, Rows::Held(rows.into()))
    }

    /// Whether "4,5" is likely to be a number: files with decimal commas part their cells with something else.
    pub fn may_have_decimal_commas(&self) -> bool {
        matches!(&self.rows, Rows::Streamed(stream) if stream.separator != b',')
    }

    /// Whether its file holds rows of other kinds under the same header.
    pub fn shares_its_columns(&self) -> bool {
        self.only.is_some() && self.row_count < self.file_rows
    }

    /// Visits the rows in order, without the blank ones. A CSV file is read again each time.
    pub fn for_each_row<E: From<FormatError>>(
        &self,
        mut visit: impl FnMut(&Row) -> std::result::Result<ControlFlow<()>, E>,
    ) -> std::result::Result<(), E> {
        let mut visit = |row: &Row| match self.only {
            Some((column, text)) if row.cell(column).trim() != text => Ok(ControlFlow::Continue(())),
            _ if self.steps.is_empty() => visit(row),
            _ => {
                let mut reshaped = row.clone();
                self.steps.iter().for_each(|step| step.apply(&mut reshaped));
                visit(&reshaped)
            }
        };
        match &self.rows {
            Rows::Streamed(stream) => stream.for_each_row(visit),
            Rows::Held(rows) => {
                for row in rows.iter() {
                    if visit(row)?.is_break() {
                        break;
                    }
                }
                Ok(())
            }
        }
    }

    /// All its rows, in memory.
    pub fn collect_rows(&self) -> Result<Vec<Row>> {
        limits::check_grid(self.row_count as usize, self.columns.len())?;
        let mut rows = Vec::new();
        self.for_each_row(|row| {
            rows.push(row.clone());
            Ok::<_, FormatError>(ControlFlow::Continue(()))
        })?;
        Ok(rows)
    }

    /// Parts one of Sherd's own exports into a table for each kind. Any other table stays as it is.
    pub(crate) fn split_by_kind(self) -> Result<Vec<Self>> {
        let Some(column) = self.columns.iter().position(|name| name.eq_ignore_ascii_case(KIND_COLUMN)) else {
            return Ok(vec![self]);
        };
        // An export with a project's own kind always defines its fields.
        let may_have_own = self.columns.iter().any(|name| name.eq_ignore_ascii_case(FIELDS_COLUMN));
        let is_exported = |kind: &Kind| {
            if kind.is_own() { may_have_own } else { kind.is_recorded() || *kind == Kind::Relation }
        };
        let mut counts = std::collections::BTreeMap::new();
        self.for_each_row(|row| {
            let kind = Kind::from_key(row.cell(column).trim()).filter(is_exported).ok_or_else(|| {
                FormatError::new(
                    format!("row {} has “{}” under {KIND_COLUMN}", row.number, row.cell(column)),
                    "Write the kind of record there, such as context or find, or delete that column.",
                )
            })?;
            *counts.entry(kind).or_insert(0) += 1;
            Ok::<_, FormatError>(ControlFlow::Continue(()))
        })?;
        let parts = counts.into_iter().map(|(kind, row_count)| Self {
            name: kind.key().to_owned(),
            holds: Some(kind),
            verbatim: true,
            row_count,
            only: Some((column, kind.key())),
            ..self.clone()
        });
        Ok(parts.collect())
    }
}

/// Gathers rows whose cells come with names, as GeoJSON's and GraphML's do.
#[derive(Default)]
pub(crate) struct NamedRows {
    header: Vec<String>,
    places: HashMap<String, usize>,
    rows: Vec<Row>,
}

impl NamedRows {
    pub fn push(&mut self, mut row: Row, cells: impl IntoIterator<Item = (String, String)>) -> Result<()> {
        for (name, text) in cells {
            let place = *self.places.entry(name).or_insert_with_key(|name| {
                self.header.push(name.clone());
                self.header.len() - 1
            });
            if !text.is_empty() {
                row.cells.resize(row.cells.len().max(place + 1), String::new());
                row.cells[place] = text;
            }
        }
        self.rows.push(row);
        limits::check_grid(self.rows.len(), self.header.len())
    }

    pub fn into_table(self, name: &str) -> Table {
        Table::held(name, &self.header, self.rows)
    }
}

/// Tidies the spacing of names, names the nameless "Column 3", and numbers a name that repeats.
pub(crate) fn distinct_names(header: &[String]) -> Vec<String> {
    let mut taken = HashSet::new();
    let names = (1..).zip(header).map(|(place, name)| {
        let name = name.replace(['\u{feff}', '\0'], "").split_whitespace().collect::<Vec<_>>().join(" ");
        let stem = if name.is_empty() { format!("Column {place}") } else { name };
        let mut candidates =
            std::iter::once(stem.clone()).chain((2..).map(|count| format!("{stem} {count}")));
        candidates.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
    });
    names.collect()
}
