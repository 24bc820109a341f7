//! Finds the header of a sheet that may have a title or the details of an export above it.

use crate::{Note, Row};

/// How many rows from the top are looked at.
pub(crate) const SAMPLE_ROWS: usize = 40;

pub(crate) struct Header {
    pub names: Vec<String>,
    /// The data is what comes after this row.
    pub row: u64,
}

/// `top` is the first rows that are not blank, and `width` that of the widest row in the sheet.
pub(crate) fn find(top: &[Row], width: usize, is_known: fn(&str) -> bool, notes: &mut Vec<Note>) -> Header {
    let known = |row: &Row| row.filled().filter(|cell| is_known(cell)).count();
    let by_shape = by_shape(top);
    // Shape alone cannot tell "Site,Silchester" from the header of a narrow table. Known names can.
    let by_names = top.iter().enumerate().take(12).find(|(at, row)| {
        let is_rival = *at < by_shape || top[..*at].last().is_some_and(|above| above.number + 1 < row.number);
        known(row) >= 2
            && known(row) > known(&top[by_shape])
            && (is_rival || known(row) * 2 > row.filled().count())
    });
    let at = by_names.map_or(by_shape, |(at, _)| at);
    let Some(row) = top.get(at) else { return Header { names: Vec::new(), row: 0 } };
    notes.extend(top[..at].iter().map(|title| Note {
        row: Some(title.number),
        message: format!(
            "“{}” stands above the header, and was not imported.",
            title.filled().collect::<Vec<_>>().join(", ")
        ),
    }));
    if row.filled().all(|cell| is_numeric(cell)) {
        notes.push(Note::new("The first row holds numbers and not names, so it is read as data."));
        return Header { names: vec![String::new(); width], row: row.number - 1 };
    }
    if width > row.width() {
        let message = format!(
            "Some rows have more cells than the header has names. From column {} on they are kept under made-up \
             names; check that no separator in a text has shifted them.",
            row.width() + 1
        );
        notes.push(Note { row: Some(row.number), message });
    }
    let mut names = row.cells.clone();
    names.resize(width, String::new());
    Header { names, row: row.number }
}

/// The first row that is about as full as the fullest, unless a fuller row of names follows it.
fn by_shape(top: &[Row]) -> usize {
    let filled = |row: &Row| row.filled().count();
    let fullest = top.iter().map(filled).max().unwrap_or(0);
    let is_names = |row: &Row| !row.filled().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
    let is_header = |at: &usize| {
        let outdone = top.get(at + 1).is_some_and(|next| {
            filled(next) > filled(&top[*at]) + usize::from(top[*at].cell(0).is_empty()) && is_names(next)
        });
        filled(&top[*at]) * 2 > fullest && !outdone
    };
    (0..top.len()).find(is_header).unwrap_or(0)
}

fn is_numeric(cell: &str) -> bool {
    cell.chars().all(|c| c.is_ascii_digit() || "+-.,".contains(c))
}
