//! Databases: every table of an Access file, an SQLite file or a backup of Field Desktop, with its [`Keys`].
//!
//! Only stored values are read. No view, query, macro, trigger or formula in a file is ever run.

pub(crate) mod access;
pub(crate) mod field_backup;
pub(crate) mod sqlite;

use sherd_model::text::listed;

use crate::{Contents, FormatError, Note, Result, Row, Table, limits, table::distinct_names};

/// What a database declares about a table. Columns are given by their places.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Keys {
    pub primary: Vec<usize>,
    pub foreign: Vec<ForeignKey>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ForeignKey {
    pub columns: Vec<usize>,
    pub table: String,
    /// The names of the columns of that table; none if its primary key is meant.
    pub to: Vec<String>,
}

impl Keys {
    /// Passes over a key that names a column which was not read.
    fn declare(&mut self, header: &[String], from: &[String], table: &str, to: &[String]) {
        let place = |name: &String| header.iter().position(|known| known.eq_ignore_ascii_case(name));
        let columns: Option<Vec<usize>> = from.iter().map(place).collect();
        let to = distinct_names(to);
        self.foreign.extend(columns.map(|columns| ForeignKey { columns, table: table.to_owned(), to }));
    }
}

impl Table {
    /// The same table with other rows, which may have further columns at their end.
    pub fn with_rows(&self, columns: &[String], rows: Vec<Row>) -> Self {
        Self {
            holds: self.holds,
            crs: self.crs.clone(),
            keys: self.keys.clone(),
            ..Self::held(&self.name, columns, rows)
        }
    }

    /// A column's own name, if it is given as `TABLE.COLUMN`. Any other name comes back as it is.
    pub fn unqualified<'a>(&self, name: &'a str) -> &'a str {
        let (table, rest) = name.split_at_checked(self.name.len()).unwrap_or_default();
        rest.strip_prefix('.')
            .filter(|_| self.keys.is_some() && table.eq_ignore_ascii_case(&self.name))
            .unwrap_or(name)
    }

    /// A column's name, with that of its table if it comes from a database.
    pub fn qualified(&self, column: &str) -> String {
        if self.keys.is_some() { format!("{}.{column}", self.name) } else { column.to_owned() }
    }
}

/// Gathers the rows of one table after another, within limits that hold for all of them together.
#[derive(Default)]
struct Gathering {
    rows: Vec<Row>,
    /// Of this table, the blank ones included.
    rows_seen: u64,
    /// How many cells of each column hold something that is no text.
    binary: Vec<usize>,
    all_rows: usize,
    all_cells: u64,
    all_bytes: u64,
}

impl Gathering {
    /// `None` stands for binary data.
    fn push(&mut self, cells: Vec<Option<String>>) -> Result<()> {
        self.binary.resize(cells.len(), 0);
        self.binary.iter_mut().zip(&cells).for_each(|(count, cell)| *count += usize::from(cell.is_none()));
        self.rows_seen += 1;
        let cells: Vec<String> = cells.into_iter().map(Option::unwrap_or_default).collect();
        self.all_rows += 1;
        self.all_cells += cells.len() as u64;
        self.all_bytes += cells.iter().map(|cell| cell.len() as u64).sum::<u64>();
        limits::check_rows(self.all_rows as u64)?;
        limits::check_cells(self.all_cells)?;
        limits::check_bytes(self.all_bytes, limits::UNPACKED_BYTES)?;
        let row = Row { number: self.rows_seen, cells, geometry: None };
        self.rows.extend((!row.is_blank()).then_some(row));
        Ok(())
    }

    fn end_table(
        &mut self,
        name: &str,
        header: &[String],
        keys: Keys,
        contents: &mut Contents,
    ) -> Result<()> {
        limits::check_columns(header.len())?;
        for (column, count) in
            header.iter().zip(std::mem::take(&mut self.binary)).filter(|(_, count)| *count > 0)
        {
            let cells = if count == 1 { "1 cell".to_owned() } else { format!("{count} cells") };
            contents.notes.push(Note::new(format!(
                "“{column}” of “{name}” has files or other binary data in {cells}, which {} not imported.",
                if count == 1 { "was" } else { "were" }
            )));
        }
        self.rows_seen = 0;
        contents
            .tables
            .push(Table { keys: Some(keys), ..Table::held(name, header, std::mem::take(&mut self.rows)) });
        Ok(())
    }
}

/// Names what a database holds besides its tables of records.
fn left_out(what: &str, names: &[String]) -> Option<Note> {
    (!names.is_empty()).then(|| Note::new(format!("{what} were not imported: {}.", listed(names, 40))))
}

fn require_tables(contents: &Contents) -> Result<()> {
    if contents.sheets.is_empty() {
        let notes: Vec<&str> = contents.notes.iter().map(|note| note.message.as_str()).collect();
        let hint = format!("{} Choose the file that holds the records.", notes.join(" "));
        return Err(FormatError::new("it is a database with no tables of its own", hint.trim_start()));
    }
    Ok(())
}
