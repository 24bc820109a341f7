//! The grid of a table, or of one of its periods, with the members behind each line.

use std::collections::BTreeMap;

use sherd_analysis::tables::{Grid, Order};
use sherd_model::{
    RecordId,
    text::{listed, note_on},
};
use sherd_records::{Error, Result};

use super::table::{Entry, Table};

const MOST_CELLS: usize = 20_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Whole,
    Period(u32),
    /// A row for each period of each row.
    Split,
}

/// A row or a column.
#[derive(Clone)]
pub(super) struct Line {
    pub name: String,
    /// Its class in the table's variable.
    pub class: usize,
    /// The record that it is, if it is the whole of one.
    pub link: Option<RecordId>,
    pub members: Vec<u32>,
}

#[derive(Clone, Default)]
pub(super) struct Slice {
    pub rows: Vec<Line>,
    pub columns: Vec<Line>,
    pub grid: Grid,
    /// The names of what is left out, and sentences on why.
    pub left_out: Vec<String>,
    pub notes: Vec<String>,
}

pub(super) fn names_of(lines: &[Line]) -> Vec<String> {
    lines.iter().map(|line| line.name.clone()).collect()
}

pub(super) fn nothing_in_it(notes: Vec<String>) -> Error {
    Error::refused("The table has nothing in it.")
        .with_details(notes)
        .with_hint("Choose other fields, widen the filter, or lower the minimum count.")
}

impl Table {
    /// The part of the table that a matrix shows: the whole, or the named period.
    pub fn part_named(&self, period: Option<&str>) -> Result<Part> {
        let Some(periods) = &self.periods else { return Ok(Part::Whole) };
        let Some(wanted) = period else { return Ok(Part::Split) };
        let found = periods.names.iter().position(|name| name == wanted).map(|at| Part::Period(at as u32));
        found.ok_or_else(|| {
            Error::not_found(format!("The table has no period “{wanted}”."))
                .with_hint(format!("It has {}.", listed(&periods.names, 12)))
        })
    }

    /// The entries in a part, each with the period that tells its row from others.
    fn entries_in(&self, part: Part) -> impl Iterator<Item = (&Entry, Option<u32>)> {
        self.entries.iter().flat_map(move |entry| {
            let periods = self.periods.as_ref().map_or(&[][..], |periods| periods.of(entry.member as usize));
            let is_once = match part {
                Part::Period(wanted) => periods.contains(&wanted),
                other => other == Part::Whole,
            };
            let each = periods.iter().filter(move |_| part == Part::Split).map(|period| Some(*period));
            is_once.then_some(None).into_iter().chain(each).map(move |period| (entry, period))
        })
    }

    pub fn slice(&self, part: Part, of_file: bool) -> Result<Slice> {
        // A file's empty lines have no entries, but must be named as left out.
        let every =
            |count: usize| (0..if of_file { count as u32 } else { 0 }).map(|class| ((None, class), 0));
        let mut places: [BTreeMap<(Option<u32>, u32), usize>; 2] =
            [every(self.rows.names.len()).collect(), every(self.columns.names.len()).collect()];
        for (entry, period) in self.entries_in(part).filter(|_| !of_file) {
            places[0].insert((period, entry.row), 0);
            places[1].insert((None, entry.column), 0);
        }
        let [mut rows, mut columns] = [(0, &self.rows), (1, &self.columns)].map(|(side, variable)| {
            let line = |(at, (&(period, class), place)): (usize, (&(Option<u32>, u32), &mut usize))| {
                *place = at;
                let (class, period) = (class as usize, period.zip(self.periods.as_ref()));
                let suffix = period
                    .map_or(String::new(), |(period, all)| format!(" · {}", all.names[period as usize]));
                let link = variable.links[class].filter(|_| suffix.is_empty());
                Line { name: variable.names[class].clone() + &suffix, class, link, members: Vec::new() }
            };
            places[side].iter_mut().enumerate().map(line).collect::<Vec<_>>()
        });
        if rows.len() * columns.len() > MOST_CELLS {
            return Err(Error::refused(format!(
                "A table of {} rows by {} columns is too large.",
                rows.len(),
                columns.len()
            ))
            .with_hint("Choose fields with fewer values, or filter the records."));
        }
        let (mut values, mut is_known) =
            (vec![0.0; rows.len() * columns.len()], vec![false; rows.len() * columns.len()]);
        for (entry, period) in self.entries_in(part) {
            let (row, column) = match of_file {
                true => (entry.row as usize, entry.column as usize),
                false => (places[0][&(period, entry.row)], places[1][&(None, entry.column)]),
            };
            let cell = row * columns.len() + column;
            values[cell] = match (entry.value.is_nan(), is_known[cell]) {
                (true, true) => values[cell],
                (false, true) => values[cell] + entry.value,
                (_, false) => entry.value,
            };
            is_known[cell] |= !entry.value.is_nan();
            for members in [&mut rows[row].members, &mut columns[column].members] {
                members
                    .extend(Some(entry.member).filter(|member| !of_file && members.last() != Some(member)));
            }
        }
        values.iter_mut().filter(|value| self.is_presence && **value > 0.0).for_each(|value| *value = 1.0);
        Ok(Slice { grid: Grid::new(rows.len(), columns.len(), values), rows, columns, ..Slice::default() })
    }
}

impl Slice {
    /// Keeps some rows and columns, and notes which were left out and why.
    fn keeping(mut self, kept: Order, reason: &str) -> Self {
        self.grid = self.grid.picked(&kept);
        for (lines, kept, side) in
            [(&mut self.rows, kept.rows, "Rows"), (&mut self.columns, kept.columns, "Columns")]
        {
            let (stay, go): (Vec<_>, Vec<_>) = std::mem::take(lines)
                .into_iter()
                .enumerate()
                .partition(|(at, _)| kept.binary_search(at).is_ok());
            *lines = stay.into_iter().map(|(_, line)| line).collect();
            let names: Vec<String> = go.into_iter().map(|(_, line)| line.name).collect();
            self.notes.extend(note_on(&format!("{side} left out {reason}"), &names, 8));
            self.left_out.extend(names);
        }
        self
    }

    pub fn without_empty_lines(self) -> Self {
        let occupied = self.grid.occupied();
        self.keeping(occupied, "as empty")
    }

    pub fn with_at_least(self, count: f64) -> Self {
        let rows = self
            .grid
            .totals()
            .into_iter()
            .enumerate()
            .filter(|(_, total)| *total >= count)
            .map(|(row, _)| row);
        let kept = Order { rows: rows.collect(), ..Order::given(&self.grid) };
        self.keeping(kept, &format!("for having fewer than {count}"))
    }

    pub fn require_cells(self) -> Result<Self> {
        if self.rows.is_empty() || self.columns.is_empty() {
            return Err(nothing_in_it(self.notes));
        }
        Ok(self)
    }
}
