//! Cuts delimited text into rows and cells.
//!
//! The `csv` crate reads on past a quote that is never closed, which would fold the rest of a register into
//! one cell without a word, and it does not count blank lines as a spreadsheet does. Hence this.

use std::io::BufRead;

use crate::{FormatError, Result, Row, encoding, limits};

#[derive(Clone, Copy, PartialEq)]
enum State {
    CellStart,
    Plain,
    Quoted,
    /// Just after a quote inside quotes: it is doubled, or it closes them.
    Quote,
    Closed,
}

pub(super) struct Splitter<R> {
    source: R,
    separator: u8,
    rows: u64,
    after_return: bool,
    cell: Vec<u8>,
}

impl<R: BufRead> Splitter<R> {
    pub fn new(source: R, separator: u8) -> Self {
        Self { source, separator, rows: 0, after_return: false, cell: Vec::new() }
    }

    /// Fills `row` with the next row, reusing its strings. False at the end.
    pub fn read(&mut self, row: &mut Row) -> Result<bool> {
        let (separator, number) = (self.separator, self.rows + 1);
        let (mut state, mut cells, mut bytes, mut closed_at) = (State::CellStart, 0, 0, 0);
        let cell = &mut self.cell;
        let mut ended = false;
        while !ended {
            let buffer = self.source.fill_buf()?;
            if buffer.is_empty() {
                break;
            }
            let mut at = usize::from(std::mem::take(&mut self.after_return) && buffer[0] == b'\n');
            let first = at;
            while at < buffer.len() && !ended {
                let byte = buffer[at];
                at += 1;
                state = match (state, byte) {
                    (State::Quoted, b'"') => {
                        closed_at = cell.len();
                        State::Quote
                    }
                    (State::Quote, b'"') => {
                        cell.push(byte);
                        State::Quoted
                    }
                    (State::Quoted, _) => {
                        at = copy_run(buffer, at, cell, |byte| byte == b'"');
                        State::Quoted
                    }
                    _ if byte == separator || byte == b'\n' || byte == b'\r' => {
                        end_cell(cell, (state == State::Closed).then_some(closed_at), row, &mut cells)?;
                        ended = byte != separator;
                        self.after_return = byte == b'\r';
                        State::CellStart
                    }
                    (State::CellStart, b'"') => {
                        cell.clear();
                        State::Quoted
                    }
                    (State::CellStart | State::Quote | State::Closed, b' ') => {
                        cell.push(byte);
                        if state == State::CellStart { state } else { State::Closed }
                    }
                    _ => {
                        // As in `"Big" pit`: the quotes were part of the text.
                        if matches!(state, State::Quote | State::Closed) {
                            if cell.contains(&b'\n') || cell.contains(&b'\r') {
                                return Err(unclosed_quote(number));
                            }
                            cell.insert(closed_at, b'"');
                            cell.insert(0, b'"');
                        }
                        at = copy_run(buffer, at, cell, |byte| {
                            byte == separator || byte == b'\n' || byte == b'\r'
                        });
                        State::Plain
                    }
                };
            }
            bytes += at - first;
            self.source.consume(at);
            if bytes > limits::ROW_BYTES {
                let cause =
                    format!("row {number} is longer than the limit of {} MB", limits::ROW_BYTES >> 20);
                return Err(FormatError::new(
                    cause,
                    "Check that the file is a table, and that its quotes are closed.",
                ));
            }
        }
        if state == State::Quoted {
            return Err(unclosed_quote(number));
        }
        if !ended && bytes > 0 {
            end_cell(cell, (state == State::Closed).then_some(closed_at), row, &mut cells)?;
        }
        row.cells.truncate(cells);
        (row.number, self.rows) = (number, number);
        Ok(bytes > 0)
    }
}

/// Copies from the byte just read up to the next that matters, and gives that one's place.
fn copy_run(buffer: &[u8], at: usize, cell: &mut Vec<u8>, matters: impl Fn(u8) -> bool) -> usize {
    let mut end = at;
    while end < buffer.len() && !matters(buffer[end]) {
        end += 1;
    }
    cell.extend_from_slice(&buffer[at - 1..end]);
    end
}

fn end_cell(cell: &mut Vec<u8>, closed_at: Option<usize>, row: &mut Row, count: &mut usize) -> Result<()> {
    let text = encoding::mended(&cell[..closed_at.unwrap_or(cell.len())]);
    // Spreadsheets pad rows with thousands of empty cells, which do not count against the limit.
    if *count >= limits::COLUMNS {
        return if text.is_empty() { Ok(()) } else { limits::check_columns(*count + 1) };
    }
    let text = super::unguarded(&text);
    match row.cells.get_mut(*count) {
        Some(reused) => text.clone_into(reused),
        None => row.cells.push(text.to_owned()),
    }
    *count += 1;
    cell.clear();
    Ok(())
}

fn unclosed_quote(row: u64) -> FormatError {
    FormatError::new(
        format!(
            "a quotation mark in row {row} is never closed, so the rows after it would run into one cell"
        ),
        "Close or remove it; if it is the last row, the file may be cut short.",
    )
}
