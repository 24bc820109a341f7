//! One table of a database while it is laid out, and what its values show.

use std::collections::{HashMap, HashSet};

use sherd_formats::{Row, Table, plain_name};
use sherd_model::Kind;
use sherd_records::Result;

use super::{definitions::Need, names};
use crate::import::plan::rank_as_number_of;

/// The values of a key's columns are joined by it.
const BETWEEN_PARTS: &str = "\u{1f}";

pub(super) struct Source {
    pub table: Table,
    pub label: String,
    pub stem: String,
    pub columns: Vec<String>,
    pub rows: Vec<Row>,
    /// The kind of its records, if it makes any.
    pub kind: Option<Kind>,
    /// The kind that it would be on its own.
    pub own: Kind,
    /// Whether the user said what it becomes.
    pub is_chosen: bool,
    /// The column by which the database tells its rows apart.
    pub id: Option<usize>,
    /// The column of its records' numbers.
    pub number: Option<usize>,
    /// In a lookup table: the column of its terms.
    pub term: Option<usize>,
    /// The column that names each row's site.
    pub site: Option<usize>,
    pub needs: Vec<(usize, Need)>,
}

/// A program that keeps numbers as decimals writes 140 as 140.00.
pub(super) fn without_decimals(cell: &str) -> &str {
    let all = |text: &str, test: fn(u8) -> bool| !text.is_empty() && text.bytes().all(test);
    let parts = cell
        .split_once('.')
        .filter(|(whole, rest)| all(whole, |byte| byte.is_ascii_digit()) && all(rest, |byte| byte == b'0'));
    parts.map_or(cell, |(whole, _)| whole)
}

/// Empty if any of its parts is.
pub(super) fn key_of(row: &Row, columns: &[usize]) -> String {
    let parts: Vec<&str> = columns.iter().map(|at| without_decimals(row.cell(*at).trim())).collect();
    if parts.contains(&"") { String::new() } else { parts.join(BETWEEN_PARTS) }
}

/// The rows that have each key.
pub(super) struct RowsByKey(HashMap<String, Vec<usize>>);

impl RowsByKey {
    /// Access compares keys whatever their letter case.
    pub fn find(&self, key: &str) -> &[usize] {
        let alike = || self.0.get(&key.to_lowercase()).or_else(|| self.0.get(&key.to_uppercase()));
        self.0.get(key).or_else(alike).filter(|_| !key.is_empty()).map_or(&[], Vec::as_slice)
    }
}

impl Source {
    pub fn new(label: String, table: Table) -> Result<Self> {
        let mut source = Self {
            stem: names::stem(&label),
            label,
            columns: table.columns.clone(),
            rows: table.collect_rows()?,
            table,
            kind: None,
            own: Kind::Context,
            is_chosen: false,
            id: None,
            number: None,
            term: None,
            site: None,
            needs: Vec::new(),
        };
        let is_id = |name: &str| {
            names::is_among("id,counter,pk,fid,rowid", &plain_name(name))
                || (names::without_id(name) != name && names::is_called_after(name, &source.stem))
        };
        source.id = match source.primary() {
            [only] => Some(*only),
            _ => source.column_where(|at, name| is_id(name) && source.identifies(at)),
        };
        Ok(source)
    }

    pub fn primary(&self) -> &[usize] {
        self.table.keys.as_ref().map_or(&[], |keys| &keys.primary)
    }

    pub fn column_where(&self, test: impl Fn(usize, &str) -> bool) -> Option<usize> {
        self.columns.iter().enumerate().position(|(at, name)| test(at, name))
    }

    /// A column's cells that hold something.
    pub fn values(&self, at: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(at).trim()).filter(|cell| !cell.is_empty())
    }

    pub fn distinct(&self, at: usize) -> HashSet<&str> {
        self.values(at).map(without_decimals).collect()
    }

    pub fn identifies(&self, at: usize) -> bool {
        self.distinct(at).len() == self.rows.len()
    }

    /// Whether more than half of the rows have something in a column that passes a test.
    pub fn mostly(&self, at: usize, test: impl Fn(&str) -> bool) -> bool {
        self.values(at).filter(|cell| test(cell)).count() * 2 > self.rows.len()
    }

    pub fn rows_by_key(&self, columns: &[usize]) -> RowsByKey {
        let mut rows: HashMap<String, Vec<usize>> = HashMap::new();
        self.rows
            .iter()
            .enumerate()
            .for_each(|(place, row)| rows.entry(key_of(row, columns)).or_default().push(place));
        RowsByKey(rows)
    }

    /// The columns that hold something, but for one that only counts the rows.
    pub fn telling_columns(&self) -> Vec<usize> {
        let counts_rows = |at: usize| {
            self.id == Some(at) && self.values(at).all(|cell| without_decimals(cell).parse::<i64>().is_ok())
        };
        (0..self.columns.len()).filter(|at| self.values(*at).next().is_some() && !counts_rows(*at)).collect()
    }

    /// The column whose name says that it has the numbers of a kind. One that is called an id counts last.
    pub fn column_named_for(&self, kind: Kind, test: impl Fn(usize) -> bool) -> Option<usize> {
        let ranked = self
            .columns
            .iter()
            .enumerate()
            .filter_map(|(at, name)| Some((rank_as_number_of(kind, &plain_name(name))?, at)));
        ranked.filter(|(_, at)| self.values(*at).next().is_some() && test(*at)).min().map(|(_, at)| at)
    }

    /// Adds a column at the end, under a name that no other has.
    pub fn add_column(&mut self, name: &str, cells: Vec<String>) -> usize {
        let (at, mut name) = (self.columns.len(), name.to_owned());
        while self.columns.iter().any(|known| plain_name(known) == plain_name(&name)) {
            name.push_str(" 2");
        }
        self.columns.push(name);
        self.set_column(at, cells);
        at
    }

    pub fn set_column(&mut self, at: usize, cells: Vec<String>) {
        for (row, cell) in self.rows.iter_mut().zip(cells) {
            row.cells.resize(row.cells.len().max(at + 1), String::new());
            row.cells[at] = cell;
        }
    }

    pub fn list_name(&self) -> String {
        self.own.singular().to_owned()
    }

    pub fn terms(&self) -> Vec<String> {
        self.term.into_iter().flat_map(|at| self.values(at)).map(str::to_owned).collect()
    }

    pub fn has_passwords(&self) -> bool {
        self.column_where(|at, name| {
            plain_name(name).contains("password") && self.values(at).next().is_some()
        })
        .is_some()
    }

    pub fn why_left_out(&self) -> Option<String> {
        let why = match (self.kind, self.term) {
            (None, None) if self.rows.is_empty() => "has no rows",
            (None, None) if self.is_chosen => "was not wanted",
            (None, None) => "holds passwords",
            _ => return None,
        };
        Some(format!("The table “{}” {why}, and is left out.", self.table.name))
    }
}
