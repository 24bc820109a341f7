//! Spreadsheets: XLSX, XLS, XLSB and ODS in, XLSX out.

mod cells;
mod open_document;

use std::collections::HashSet;
use std::fs::File;
use std::io::{BufReader, Seek, Write};
use std::path::Path;

use calamine::{DataRef, Ods, Reader, SheetType, Sheets, Xls, Xlsb, Xlsx};
use rust_xlsxwriter::{Format, Workbook, XlsxError};

use crate::error::contained;
use crate::{
    Contents, FormatError, KIND_COLUMN, Note, ReadOptions, Result, Row, Sheet, Table, header, limits,
};
use cells::{NumberStyle, add_addresses, fill_merged, text_of, without_noise};

/// Excel holds 32,767 UTF-16 units in a cell. Longer text runs on in further columns.
const CELL_CHARACTERS: usize = 16_000;
const CONTINUED: &str = " (continued ";
pub(crate) const CELL_NOTES: &str = "The workbook has notes attached to cells, which are not imported. To keep them, copy them into a column.";
const SHEET_ROWS: usize = 1_048_575;

#[derive(Clone, Copy)]
pub(crate) enum Flavour {
    Xlsx,
    Xlsb,
    Xls,
    Ods,
}

type Book = Sheets<BufReader<File>>;

fn damaged(error: impl std::fmt::Display) -> FormatError {
    let detail = error.to_string();
    if detail.to_lowercase().contains("password") {
        return FormatError::new("it is protected by a password", "Save a copy without one.");
    }
    FormatError::damaged("spreadsheet", detail)
}

/// Reads the sheet asked for; otherwise all of one of Sherd's own exports, or the first that has rows.
pub(crate) fn read(
    path: &Path,
    flavour: Flavour,
    options: &ReadOptions,
    contents: &mut Contents,
) -> Result<()> {
    contained("spreadsheet", || {
        let file = BufReader::new(File::open(path)?);
        let mut book = match flavour {
            Flavour::Xlsx => Sheets::Xlsx(Xlsx::new(file).map_err(damaged)?),
            Flavour::Xlsb => Sheets::Xlsb(Xlsb::new(file).map_err(damaged)?),
            Flavour::Xls => Sheets::Xls(Xls::new(file).map_err(damaged)?),
            Flavour::Ods => Sheets::Ods(Ods::new(file).map_err(damaged)?),
        };
        let mut sheets = book.sheets_metadata().to_vec();
        sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
        contents.sheets = sheets.iter().map(|sheet| sheet.name.clone()).collect();
        let mut passed_over = Vec::new();
        let is_own = |table: &Table| table.columns.iter().any(|name| name == KIND_COLUMN);
        let wanted = options.chosen(&contents.sheets)?;
        let mut read = Vec::new();
        for name in &wanted {
            let mut notes = Vec::new();
            let table = read_sheet(&mut book, path, name, options, &mut notes)?;
            if !table.columns.is_empty() {
                let is_known = table.columns.iter().any(|name| (options.is_known_header)(name));
                let rank = (table.row_count == 0, !is_known);
                read.push((table, notes, rank));
            }
        }
        // A cover sheet often comes first, so one with a known header is preferred.
        let first = (0..read.len()).min_by_key(|at| read[*at].2).unwrap_or(0);
        for (at, (table, notes, _)) in read.into_iter().enumerate() {
            if at == first || is_own(&table) {
                contents.notes.extend(notes);
                contents.tables.push(if is_own(&table) { rejoined(table)? } else { table });
            } else {
                passed_over.push(format!("“{}”", table.name));
            }
        }
        if let (Some(table), false) = (contents.tables.first(), passed_over.is_empty()) {
            let others = sherd_model::text::listed(&passed_over, 12);
            contents.notes.push(Note::new(format!(
                "The sheet “{}” was read. Choose a sheet to import {others}.",
                table.name
            )));
        }
        Ok(())
    })
}

fn read_sheet(
    book: &mut Book,
    path: &Path,
    name: &str,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<Table> {
    let mut rows: Vec<Row> = Vec::new();
    let mut width = 0;
    let mut put = |(row, column): (u32, u32), text: String| {
        if text.trim().is_empty() {
            return Ok(());
        }
        let (number, column) = (u64::from(row) + 1, column as usize);
        if rows.last().is_none_or(|last| last.number != number) {
            rows.push(Row { number, ..Row::default() });
        }
        width = width.max(column + 1);
        limits::check_grid(rows.len(), width)?;
        if let Some(row) = rows.last_mut() {
            row.cells.resize(row.cells.len().max(column + 1), String::new());
            row.cells[column] = text;
        }
        Ok::<_, FormatError>(())
    };
    if let Sheets::Xlsx(book) = book {
        let mut blanks = HashSet::new();
        let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
        let styles: Vec<NumberStyle> = cells.styles().iter().map(NumberStyle::of).collect();
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let style = styles.get(style).copied().unwrap_or_default();
            blanks.extend((*cell.get_value() == DataRef::Empty).then(|| cell.get_position()));
            put(cell.get_position(), text_of(&cell.get_value().clone().into(), style))?;
        }
        drop(cells);
        notes.extend(uncalculated(book, name, &blanks)?);
    } else {
        let range = book.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            put((top + row as u32, left + column as u32), text_of(value, NumberStyle::default()))?;
        }
    }
    let (merged, links) = match book {
        Sheets::Xlsx(book) => {
            let links = book.hyperlinks_by_sheet_name(name).map_err(damaged)?.into_iter();
            let links = links.filter_map(|link| Some((link.range, link.target?))).collect();
            (book.merge_cells_by_sheet_name(name).map_err(damaged)?, links)
        }
        Sheets::Xls(book) => (book.merge_cells_by_sheet_name(name).map_err(damaged)?, Vec::new()),
        Sheets::Xlsb(book) => (book.merge_cells_by_sheet_name(name).map_err(damaged)?, Vec::new()),
        Sheets::Ods(_) => {
            let extras = open_document::extras(path, name)?;
            notes.extend(extras.has_notes.then(|| Note::new(CELL_NOTES)));
            (extras.merged, extras.links)
        }
    };
    fill_merged(&mut rows, &merged, notes)?;
    // A table need not start in column A.
    let margin =
        rows.iter().filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty())).min().unwrap_or(0);
    rows.iter_mut().for_each(|row| drop(row.cells.drain(..margin)));
    let mut header = header::find(
        &rows[..rows.len().min(header::SAMPLE_ROWS)],
        width - margin,
        options.is_known_header,
        notes,
    );
    rows.retain(|row| row.number > header.row);
    add_addresses(&mut header.names, &mut rows, &links, margin)?;
    Ok(Table::held(name, &header.names, rows))
}

/// Scripts write formulas without their results, and such a cell would pass for an empty one.
fn uncalculated(
    book: &mut Xlsx<BufReader<File>>,
    name: &str,
    blanks: &HashSet<(u32, u32)>,
) -> Result<Option<Note>> {
    if blanks.is_empty() {
        return Ok(None);
    }
    let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = cells.next_formula().map_err(damaged)? {
        if !cell.get_value().is_empty() && blanks.contains(&cell.get_position()) {
            let message = "A formula here was saved without its result, so it is read as empty, and so are any like it. \
                           To get the results, open the file in a spreadsheet program and save it.";
            return Ok(Some(Note {
                row: Some(u64::from(cell.get_position().0) + 1),
                message: message.into(),
            }));
        }
    }
    Ok(None)
}

/// Puts back together the texts that were too long for one cell.
fn rejoined(table: Table) -> Result<Table> {
    let start_of = |name: &String| {
        let (stem, _) = name.rsplit_once(CONTINUED)?;
        table.columns.iter().position(|known| known == stem)
    };
    let Some(first) = table.columns.iter().position(|name| start_of(name).is_some()) else {
        return Ok(table);
    };
    let parts: Vec<(usize, usize)> =
        (first..table.columns.len()).filter_map(|at| Some((at, start_of(&table.columns[at])?))).collect();
    let mut rows = table.collect_rows()?;
    let mut header = table.columns.clone();
    for row in &mut rows {
        row.cells.resize(header.len(), String::new());
        for (part, start) in &parts {
            let text = std::mem::take(&mut row.cells[*part]);
            row.cells[*start].push_str(&text);
        }
        parts.iter().rev().for_each(|(part, _)| drop(row.cells.remove(*part)));
    }
    parts.iter().rev().for_each(|(part, _)| drop(header.remove(*part)));
    Ok(Table::held(&table.name, &header, rows))
}

/// Writes a worksheet for each sheet. Text is written as text, so nothing in it can run as a formula.
pub fn write_xlsx(sheets: &[Sheet], out: impl Write + Seek + Send) -> Result<()> {
    if let Some(long) = sheets.iter().find(|sheet| sheet.rows.len() > SHEET_ROWS) {
        let cause = format!("the sheet “{}” would have more rows than Excel can hold", long.name);
        return Err(FormatError::new(cause, "Export it as CSV."));
    }
    let mut book = Workbook::new();
    let written = sheets
        .iter()
        .try_for_each(|sheet| write_sheet(&mut book, sheet))
        .and_then(|()| book.save_to_writer(out));
    written.map_err(|error| FormatError::new(error.to_string(), "Export it as CSV."))
}

fn write_sheet(book: &mut Workbook, sheet: &Sheet) -> std::result::Result<(), XlsxError> {
    let page = book.add_worksheet_with_low_memory()?;
    page.set_name(&sheet.name)?.set_freeze_panes(1, 0)?;
    let mut header = sheet.columns.clone();
    let mut run_on = Vec::new();
    for (column, name) in sheet.columns.iter().enumerate() {
        let lengths = sheet.rows.iter().filter_map(|row| Some(row.cells.get(column)?.chars().count()));
        let longest = lengths.max().unwrap_or(0);
        page.set_column_width(column as u16, (longest.max(name.len()) + 2).min(50) as f64)?;
        run_on.push(header.len());
        header
            .extend((2..=longest.div_ceil(CELL_CHARACTERS)).map(|part| format!("{name}{CONTINUED}{part})")));
    }
    let bold = Format::new().set_bold();
    for (column, name) in (0..).zip(&header) {
        page.write_string_with_format(0, column, name, &bold)?;
    }
    for (place, row) in (1..).zip(&sheet.rows) {
        for (column, text) in row.cells.iter().enumerate().filter(|(_, text)| !text.is_empty()) {
            if let Some(number) =
                sheet.quantity(column, text).filter(|number| without_noise(*number) == *number)
            {
                page.write_number(place, column as u16, number)?;
                continue;
            }
            let mut rest = text.as_str();
            for column in std::iter::once(column).chain(run_on[column]..) {
                let (part, after) =
                    rest.split_at(rest.char_indices().nth(CELL_CHARACTERS).map_or(rest.len(), |(at, _)| at));
                page.write_string(place, column as u16, part)?;
                rest = after;
                if rest.is_empty() {
                    break;
                }
            }
        }
    }
    Ok(())
}
