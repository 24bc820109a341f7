//! The cross-tabulation of two fields, with the records or rows that add to each cell.

use std::sync::Arc;

use sherd_formats::Counts;
use sherd_records::{
    Error, Result,
    cache::{Cacheable, cached},
};

use super::{
    CellValue, TableSource, Tables,
    data::{Quantity, TableData, Variable, heading, in_sentence},
};

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub member: u32,
    pub row: u32,
    pub column: u32,
    /// NaN if it is not known.
    pub value: f64,
}

#[derive(Default)]
pub(super) struct Table {
    pub title: String,
    /// What the cells hold: "Finds", "Weight (g)".
    pub measure: String,
    pub rows: Variable,
    pub columns: Variable,
    pub periods: Option<Variable>,
    pub entries: Vec<Entry>,
    pub is_presence: bool,
    /// Why the cells are not counts, which only a ranking can do without.
    pub fault: Option<Error>,
    pub notes: Vec<String>,
}

impl Cacheable for Table {
    const MOST_ENTRIES: usize = 1;
}

impl TableSource {
    /// Whether each member has a value in every column, as a file's rows have.
    pub(super) fn is_wide(&self) -> bool {
        self.file.is_some() || self.cells == CellValue::Fields
    }
}

impl Tables<'_> {
    pub(super) fn table(self, source: &TableSource) -> Result<Arc<Table>> {
        cached(&self.version_of(source)?, || {
            self.progress.stage("Counting", 0)?;
            let count = |tables: Tables| match tables.data(source)? {
                TableData::File(counts) => of_file(source, &counts),
                records => of_records(source, &records),
            };
            let table = match self.store {
                Some(store) => store.long_read(&self.progress.watch(), |store| {
                    count(Tables { store: Some(store), ..self })
                })?,
                None => count(self)?,
            };
            Ok(Table { is_presence: source.cells == CellValue::Presence, ..table })
        })
    }
}

fn of_file(source: &TableSource, counts: &Arc<Counts>) -> Result<Table> {
    let path = source.file.clone().unwrap_or_default();
    let width = counts.columns.len();
    let entry = |(at, value): (usize, &f64)| Entry {
        member: (at / width) as u32,
        row: (at / width) as u32,
        column: (at % width) as u32,
        value: *value,
    };
    let refusal = |cause| {
        Error::file("count", &path, cause)
            .with_hint("Counts cannot be negative. Write NA if it is not known.")
    };
    Ok(Table {
        title: heading(&path.file_stem().unwrap_or_default().to_string_lossy()),
        measure: if source.cells == CellValue::Presence { "Presence" } else { "Value" }.into(),
        rows: TableData::File(counts.clone()).variable("rows", false)?,
        columns: Variable::naming("Column", counts.columns.clone()),
        entries: counts.values.iter().enumerate().filter(|(_, value)| **value != 0.0).map(entry).collect(),
        fault: counts.negative.as_ref().map(refusal),
        notes: counts.notes.clone(),
        ..Table::default()
    })
}

fn of_records(source: &TableSource, data: &TableData) -> Result<Table> {
    let lacks = |what: &str| {
        Error::usage(format!("The table needs {what}.")).with_hint("Choose the fields that it is made from.")
    };
    let chosen = |name: &str, what: &str| {
        Some(name.trim().to_owned()).filter(|name| !name.is_empty()).ok_or_else(|| lacks(what))
    };
    let mut table = Table {
        rows: data.variable(&chosen(&source.rows, "a field for its rows")?, false)?,
        ..Table::default()
    };
    let quantities = match source.cells {
        CellValue::Fields if source.fields.is_empty() => return Err(lacks("number fields for its columns")),
        CellValue::Fields => source.fields.iter().map(|name| data.quantity(name)).collect::<Result<_>>()?,
        CellValue::Sum => vec![data.quantity(&chosen(&source.sum, "a field to sum")?)?],
        _ => Vec::new(),
    };
    table.columns = match source.cells {
        CellValue::Fields => Variable::naming("Field", distinct_titles(&quantities, &source.fields)),
        _ => data.variable(&chosen(&source.columns, "a field for its columns")?, false)?,
    };
    table.periods = Some(source.period.trim())
        .filter(|name| !name.is_empty())
        .map(|name| data.variable(name, true))
        .transpose()?;
    let every_column: Vec<u32> = (0..quantities.len() as u32).collect();
    let (mut lacking, mut unknown) = ([0; 3], 0);
    for member in 0..data.count() {
        let (rows, columns) =
            (table.rows.of(member), if source.is_wide() { &every_column } else { table.columns.of(member) });
        let is_dated = table.periods.as_ref().is_none_or(|periods| !periods.of(member).is_empty());
        if let Some(side) = [rows.is_empty(), columns.is_empty(), !is_dated].iter().position(|lacks| *lacks) {
            lacking[side] += 1;
        }
        for (&row, &column) in rows.iter().flat_map(|row| columns.iter().map(move |column| (row, column))) {
            let quantity = quantities.get(if source.is_wide() { column as usize } else { 0 });
            let value = quantity.map_or(1.0, |quantity| quantity.values[member]);
            unknown += usize::from(value.is_nan());
            table.entries.push(Entry { member: member as u32, row, column, value });
        }
    }
    let sides = [Some(&table.rows), Some(&table.columns), table.periods.as_ref()].into_iter().zip(lacking);
    table
        .notes
        .extend(sides.clone().filter_map(|(variable, count)| lacking_note(data, count, &variable?.title)));
    table.notes.extend(sides.filter_map(|(variable, _)| variable?.spelling_note()));
    if unknown > 0 {
        table.notes.push(format!(
            "Values that are not recorded ({unknown}) add nothing. A cell with no other is missing, not zero."
        ));
    }
    for quantity in &quantities {
        require_numbers(data, quantity)?;
        table.fault = table.fault.or(negative_in(data, quantity)?);
    }
    table.measure = match source.cells {
        CellValue::Sum => quantities[0].title.clone(),
        CellValue::Presence => "Presence".into(),
        CellValue::Fields => "Value".into(),
        _ => data.plural(),
    };
    let by = [&table.rows, &table.columns].map(|side| in_sentence(&side.title));
    table.title =
        if source.is_wide() { data.plural() } else { format!("{} by {}", data.plural(), by.join(" and ")) };
    Ok(table)
}

fn distinct_titles(quantities: &[Quantity], paths: &[String]) -> Vec<String> {
    let is_shared = |title: &String| quantities.iter().filter(|other| other.title == *title).count() > 1;
    let title = |(at, Quantity { title, .. }): (usize, &Quantity)| {
        if is_shared(title) { format!("{} {}", paths[at], at + 1) } else { title.clone() }
    };
    quantities.iter().enumerate().map(title).collect()
}

pub(super) fn lacking_note(data: &TableData, count: usize, field: &str) -> Option<String> {
    (count > 0).then(|| format!("Left out for want of “{field}”: {}.", data.counted(count)))
}

fn title_of(data: &TableData, member: usize) -> Result<String> {
    Ok(match data {
        TableData::Records(records) => records.store.record_at(records.rows[member])?.title(),
        TableData::File(counts) => counts.rows[member].clone(),
    })
}

pub(super) fn require_numbers(data: &TableData, quantity: &Quantity) -> Result<()> {
    let Some((member, words)) = &quantity.unread else { return Ok(()) };
    Err(Error::refused(format!(
        "“{}” of {} is “{words}”, which is not a number.",
        quantity.title,
        title_of(data, *member)?
    ))
    .with_hint("Correct it, or filter that record out."))
}

pub(super) fn negative_in(data: &TableData, quantity: &Quantity) -> Result<Option<Error>> {
    let Some(member) = quantity.values.iter().position(|value| *value < 0.0) else { return Ok(None) };
    let message = format!(
        "“{}” of {} is {}, and counts cannot be negative.",
        quantity.title,
        title_of(data, member)?,
        quantity.values[member]
    );
    Ok(Some(Error::refused(message).with_hint("Correct it, or filter that record out.")))
}
