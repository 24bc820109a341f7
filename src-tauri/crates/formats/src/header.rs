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
            && (is_rival || row.width() > top[by_shape].width())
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
    if row.filled().all(is_numeric) || (known(row) == 0 && is_like_the_data(row, &top[at + 1..])) {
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
    let Some(units) = top.get(at + 1).filter(|below| below.filled().all(|cell| unit_in(cell).is_some()))
    else {
        return Header { names, row: row.number };
    };
    for (name, unit) in names.iter_mut().zip(&units.cells) {
        let is_new = |unit: &&str| {
            !unit.is_empty() && !name.ends_with([')', ']']) && !name.ends_with(&format!(" {unit}"))
        };
        let added = unit_in(unit.trim()).filter(is_new).map(|unit| format!(" ({unit})"));
        name.extend(added);
    }
    notes.push(Note {
        row: Some(units.number),
        message: "This row gives units, and is read as part of the header.".into(),
    });
    Header { names, row: units.number }
}

/// The unit that a cell names, as in "cm" or "[m OD]"; a dash names none. `None` if it is not such a cell.
fn unit_in(cell: &str) -> Option<&str> {
    let bracketed = cell.strip_prefix(['(', '[']).and_then(|open| open.strip_suffix([')', ']']));
    match bracketed.unwrap_or(cell) {
        "-" | "–" => Some(""),
        unit @ ("mm" | "cm" | "m" | "km" | "m²" | "g" | "kg" | "ml" | "l" | "%" | "°") => Some(unit),
        _ => bracketed.filter(|unit| unit.len() <= 10 && !unit.contains(|c: char| c.is_ascii_digit())),
    }
}

/// The first row that is about as full as the fullest, unless a fuller row of names follows it.
fn by_shape(top: &[Row]) -> usize {
    let filled = |at: usize| top[at].filled().count();
    let is_names = |at: usize| !top[at].filled().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
    let follows_preamble = |at: &usize| {
        let after_gap = top[at - 1].number + 1 < top[*at].number;
        after_gap && is_names(*at) && (0..*at).all(|above| filled(above) < filled(*at))
    };
    let start = (1..top.len()).rfind(follows_preamble).unwrap_or(0);
    let fullest = (0..top.len()).map(filled).max().unwrap_or(0);
    let is_header = |at: &usize| {
        // A header may leave its first cell empty, over a column of row names.
        let own = filled(*at) + usize::from(top[*at].cell(0).is_empty());
        let outdone = at + 1 < top.len() && filled(at + 1) > own && is_names(at + 1);
        filled(*at) * 2 > fullest && !outdone
    };
    match (start..top.len()).find(is_header).unwrap_or(start) {
        // Many columns have no names, and the data has begun.
        at if at > start && !is_names(at) && is_names(at - 1) && filled(at - 1) > 1 => at - 1,
        at => at,
    }
}

/// Whether a row has measurements where the rows below have numbers. A header may name its columns by years or by
/// whole numbers, but not by decimals, and then it begins with a word.
fn is_like_the_data(row: &Row, below: &[Row]) -> bool {
    let has_figure = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
    let shape = |row: &Row| {
        row.cells
            .iter()
            .map(|cell| has_figure(cell) && is_numeric(cell.trim()))
            .take(row.width())
            .collect::<Vec<_>>()
    };
    let measured =
        row.filled().filter(|cell| has_figure(cell) && is_numeric(cell) && cell.contains(['.', ',']));
    let alike = below.iter().filter(|other| shape(other) == shape(row)).count();
    alike * 2 > below.len() && has_figure(row.cell(0)) && measured.count() >= 1
}

fn is_numeric(cell: &str) -> bool {
    cell.chars().all(|c| c.is_ascii_digit() || "+-.,".contains(c))
}
