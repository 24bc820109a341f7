//! ESRI ASCII grids: a header of names and numbers, and then the cells from the north-west.

use std::{
    collections::HashMap,
    fs::File,
    io::{BufRead, BufReader},
};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{Placement, Surface, System, check_size};
use crate::{FormatError, Result, encoding};

const NAMES: [&str; 11] = [
    "ncols",
    "nrows",
    "xllcorner",
    "yllcorner",
    "xllcenter",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
    "nodata_value",
    "nodata",
];

fn encoding_of(start: &[u8]) -> &'static Encoding {
    match start {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

pub(super) fn is_ascii_grid(start: &[u8]) -> bool {
    let text = encoding_of(start).decode(start).0;
    text.split_whitespace().next().is_some_and(|word| NAMES.contains(&&*word.to_lowercase()))
}

fn damaged(detail: String) -> FormatError {
    FormatError::damaged("ESRI ASCII grid", detail)
}

/// Programs write the decimal mark of their country, and never a mark between thousands.
fn number(word: &str, line: usize) -> Result<f64> {
    word.parse().or_else(|_| word.replace(',', ".").parse()).map_err(|_| {
        damaged(format!("“{}” on line {line} is not a number", word.chars().take(40).collect::<String>()))
    })
}

fn placement(header: &HashMap<String, f64>) -> Result<Placement> {
    let get =
        |name: &str| header.get(name).copied().ok_or_else(|| damaged(format!("its header has no {name}")));
    let count = |name: &str| match get(name)? {
        count if count >= 0.0 && count.fract() == 0.0 => Ok(count as u64),
        count => Err(damaged(format!("its {name} is {count}"))),
    };
    let (columns, rows) = (count("ncols")?, count("nrows")?);
    check_size(columns, rows)?;
    let cell = [get("dx").or_else(|_| get("cellsize"))?, get("dy").or_else(|_| get("cellsize"))?];
    let edge = |axis: &str, size: f64| {
        get(&format!("{axis}llcenter"))
            .map(|centre| centre - size / 2.0)
            .or_else(|_| get(&format!("{axis}llcorner")))
    };
    let corner = [edge("x", cell[0])?, edge("y", cell[1])? + rows as f64 * cell[1]];
    Ok(Placement { columns: columns as usize, rows: rows as usize, corner, cell, system: System::default() })
}

pub(super) fn read(file: File, start: &[u8]) -> Result<Surface> {
    let (mut header, mut name, mut values) = (HashMap::new(), None, Vec::new());
    let mut placed: Option<Placement> = None;
    for (text, line) in BufReader::new(encoding::decoding(file, encoding_of(start))).lines().zip(1..) {
        // Old DOS programs end a file with Ctrl+Z.
        for word in text?.trim_matches(['\u{feff}', '\u{1a}']).split_whitespace() {
            if let Some(Placement { columns, rows, .. }) = placed {
                if values.len() == columns * rows {
                    return Err(damaged(format!("line {line} goes beyond its {columns} by {rows} cells")));
                }
            } else if let Some(name) = name.take() {
                header.insert(name, number(word, line)?);
                continue;
            } else if NAMES.contains(&&*word.to_lowercase()) {
                name = Some(word.to_lowercase());
                continue;
            } else {
                number(word, line)?;
                placed = Some(placement(&header)?);
            }
            values.push(number(word, line)? as f32);
        }
    }
    let placed = placed.map_or_else(|| placement(&header), Ok)?;
    if values.len() < placed.columns * placed.rows {
        return Err(damaged(format!(
            "it ends after {} of its {} by {} cells",
            values.len(),
            placed.columns,
            placed.rows
        )));
    }
    values.shrink_to_fit();
    Surface::new(
        placed,
        values,
        header.get("nodata_value").or(header.get("nodata")).map(|value| *value as f32),
    )
}
