//! What a spreadsheet shows beyond its cells' values: number formats, merged cells and links.

use std::collections::HashMap;

use calamine::{Data, Dimensions, Style};

use crate::{Note, Result, Row, limits};

/// Spreadsheets show 15 figures, which hides the noise of their sums, as in 3.3000000000000003. A number that
/// needs all its figures keeps them.
pub(super) fn without_noise(number: f64) -> f64 {
    let [shown, short] = [14, 11].map(|decimals| format!("{number:.decimals$e}").parse().unwrap_or(number));
    if shown == short && number.fract() != 0.0 { shown } else { number }
}

/// The number formats that change what a cell says: 0087, 3.10 and 25%.
#[derive(Clone, Copy, Default)]
pub(super) struct NumberStyle {
    figures: usize,
    decimals: usize,
    percent: bool,
}

impl NumberStyle {
    pub fn of(style: &Style) -> Self {
        let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
        let plain = code.strip_suffix('%').unwrap_or(code);
        let (whole, fraction) = plain.split_once('.').unwrap_or((plain, ""));
        if code.len() > 40 || whole.bytes().chain(fraction.bytes()).any(|byte| byte != b'0') {
            return Self::default();
        }
        Self { figures: whole.len(), decimals: fraction.len(), percent: plain.len() < code.len() }
    }

    /// Adds the zeros that the format shows, but never rounds to it.
    fn show(self, number: f64) -> String {
        let number = without_noise(if self.percent { number * 100.0 } else { number });
        let plain = number.abs().to_string();
        let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
        let Self { figures, decimals, percent } = self;
        let sign = if number < 0.0 { "-" } else { "" };
        let point = if fraction.is_empty() && decimals == 0 { "" } else { "." };
        format!("{sign}{whole:0>figures$}{point}{fraction:0<decimals$}{}", if percent { "%" } else { "" })
    }
}

/// A cell as the spreadsheet shows it, but with days as 2026-07-15.
pub(super) fn text_of(value: &Data, style: NumberStyle) -> String {
    match value {
        Data::Float(number) => style.show(*number),
        Data::Bool(flag) => if *flag { "TRUE" } else { "FALSE" }.to_owned(),
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            let seconds = (time.as_f64() * 86_400.0).round() as i64;
            format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
        }
        Data::DateTime(time) => time.as_datetime().map_or_else(
            || time.as_f64().to_string(),
            |time| time.format("%Y-%m-%d %H:%M:%S").to_string().trim_end_matches(" 00:00:00").to_owned(),
        ),
        Data::DateTimeIso(time) => time.trim_end_matches("T00:00:00").replace('T', " "),
        other => other.to_string(),
    }
}

/// The rows that a range of cells touches.
fn rows_in<'a>(rows: &'a mut [Row], range: &Dimensions) -> &'a mut [Row] {
    let after = |row: u32| rows.partition_point(|known| known.number <= u64::from(row));
    let span = after(range.start.0)..after(range.end.0.saturating_add(1));
    rows.get_mut(span).unwrap_or_default()
}

fn put(row: &mut Row, column: usize, text: &str) {
    row.cells.resize(row.cells.len().max(column + 1), String::new());
    text.clone_into(&mut row.cells[column]);
}

/// A cell that is merged over several rows speaks for each, but the file has it only in the first.
pub(super) fn fill_merged(rows: &mut [Row], merged: &[Dimensions], notes: &mut Vec<Note>) -> Result<()> {
    let (mut first, mut copied) = (None, 0);
    for range in merged {
        let column = range.start.1 as usize;
        let Some((top, below)) = rows_in(rows, range).split_first_mut() else { continue };
        let text = top.cell(column);
        if top.number != u64::from(range.start.0) + 1 || text.is_empty() {
            continue;
        }
        copied += (below.len() * text.len()) as u64;
        limits::check_bytes(copied, limits::UNPACKED_BYTES)?;
        for row in below.iter_mut().filter(|row| row.cell(column).is_empty()) {
            put(row, column, text);
            first.get_or_insert(top.number);
        }
    }
    notes.extend(first.map(|row| Note {
        row: Some(row),
        message: "A cell that is merged over several rows is read for each of them.".into(),
    }));
    Ok(())
}

/// Gives the addresses behind a column's links a column of their own, unless the cells spell them out.
pub(super) fn add_addresses(
    names: &mut Vec<String>,
    rows: &mut [Row],
    links: &[(Dimensions, String)],
    margin: usize,
) -> Result<()> {
    let (mut added, width, height) = (HashMap::new(), names.len(), rows.len());
    for (range, address) in links {
        let column = (range.start.1 as usize).checked_sub(margin).filter(|at| *at < width);
        let (Some(column), Some(row)) = (column, rows_in(rows, range).first_mut()) else { continue };
        let bare = address.split_once(':').map_or(&**address, |(_, rest)| rest).trim_matches('/');
        if !row.cell(column).contains(bare) {
            let at = *added.entry(column).or_insert_with(|| {
                names.push(format!("{} link", names[column].trim()));
                names.len() - 1
            });
            limits::check_grid(height, names.len())?;
            put(row, at, address);
        }
    }
    Ok(())
}
