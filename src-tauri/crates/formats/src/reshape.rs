//! Changes to a table's columns that the user asks for. They are made as the rows are read.

use std::ops::ControlFlow;

use crate::{FormatError, Result, Row, Table, limits, table::distinct_names};

/// The last of the new columns takes all that is left.
const MOST_PARTS: usize = 12;

#[derive(Debug, Clone)]
pub(crate) enum Step {
    DropPrefix(usize, String),
    /// The column, its separator, the first new column and how many there are.
    Split(usize, String, usize, usize),
    Constant(usize, String),
    Replace(usize, String, String),
}

impl Step {
    pub(crate) fn apply(&self, row: &mut Row) {
        let put = |at: usize, cells: Vec<String>, row: &mut Row| {
            row.cells.resize(row.cells.len().max(at + cells.len()), String::new());
            row.cells[at..at + cells.len()].clone_from_slice(&cells);
        };
        match self {
            Self::DropPrefix(at, prefix) => put(*at, vec![without_prefix(row.cell(*at), prefix)], row),
            Self::Split(at, separator, first, count) => {
                put(*first, parts(row.cell(*at), separator, *count).map(str::to_owned).collect(), row)
            }
            Self::Constant(at, value) => put(*at, vec![value.clone()], row),
            Self::Replace(at, old, new) if row.cell(*at).trim() == old => put(*at, vec![new.clone()], row),
            Self::Replace(..) => {}
        }
    }
}

fn parts<'a>(cell: &'a str, separator: &'a str, most: usize) -> impl Iterator<Item = &'a str> {
    cell.trim().splitn(most, separator).map(str::trim)
}

/// Each item of a list loses it.
fn without_prefix(cell: &str, prefix: &str) -> String {
    let item = |item: &str| {
        let (space, words) = item.split_at(item.len() - item.trim_start().len());
        [space, words.strip_prefix(prefix).map_or(words, str::trim_start)].concat()
    };
    cell.split_inclusive([';', ',']).map(item).collect()
}

impl Table {
    /// Takes these letters off the start of a column's values.
    pub fn drop_prefix(&mut self, column: usize, prefix: &str) {
        self.steps.push(Step::DropPrefix(column, prefix.to_owned()));
    }

    /// Gives the cells of a column that hold just `old` another value.
    pub fn replace(&mut self, column: usize, old: &str, new: &str) {
        self.steps.push(Step::Replace(column, old.trim().to_owned(), new.to_owned()));
    }

    /// Adds columns "NAME 1", "NAME 2" and so on for the parts of a column, which itself stays.
    pub fn split(&mut self, column: usize, separator: &str) -> Result<()> {
        let mut count = 1;
        self.for_each_row(|row| {
            count = count.max(parts(row.cell(column), separator, MOST_PARTS).count());
            Ok::<_, FormatError>(ControlFlow::Continue(()))
        })?;
        if count == 1 || separator.is_empty() {
            let cause = format!("no value under “{}” has “{separator}” in it", self.columns[column]);
            return Err(FormatError::new(cause, "Split it at another sign."));
        }
        self.steps.push(Step::Split(column, separator.to_owned(), self.columns.len(), count));
        let stem = self.columns[column].clone();
        (1..=count).try_for_each(|part| self.add_column(&format!("{stem} {part}")).map(drop))
    }

    /// Adds a column with one value in every row, and gives its name.
    pub fn add_constant(&mut self, name: &str, value: &str) -> Result<String> {
        self.steps.push(Step::Constant(self.columns.len(), value.to_owned()));
        self.add_column(name)
    }

    fn add_column(&mut self, name: &str) -> Result<String> {
        limits::check_grid(1, self.columns.len() + 1)?;
        self.columns.push(name.to_owned());
        self.columns = distinct_names(&self.columns);
        Ok(self.columns.last().cloned().unwrap_or_default())
    }
}
