//! The dBase table beside a shapefile. Its cells are text already, so they are read as such: the `dbase`
//! crate would round long numbers and cannot detect a code page.

use encoding_rs::Encoding;

use crate::{FormatError, Note, Result, encoding, limits};

pub(super) struct Dbf {
    pub names: Vec<String>,
    /// `None` for a row that is marked as deleted.
    pub rows: Vec<Option<Vec<String>>>,
}

pub(super) fn read(bytes: &[u8], declared: Option<&'static Encoding>, notes: &mut Vec<Note>) -> Result<Dbf> {
    let cut_short = || FormatError::damaged("shapefile", "its .dbf is cut short");
    let head = bytes.first_chunk::<32>().ok_or_else(cut_short)?;
    let count = u32::from_le_bytes([head[4], head[5], head[6], head[7]]) as usize;
    let [start, length] = [8, 10].map(|at| usize::from(u16::from_le_bytes([head[at], head[at + 1]])));
    let descriptors =
        bytes.get(32..start).ok_or_else(cut_short)?.chunks_exact(32).take_while(|field| field[0] != b'\r');
    let descriptors: Vec<&[u8]> = descriptors.collect();
    limits::check_grid(count, descriptors.len())?;
    let body = bytes.get(start..start + count * length).filter(|_| length > 0).ok_or_else(cut_short)?;
    let encoding = match declared {
        Some(declared) => declared,
        None => encoding::detect(&body.iter().map(|byte| (*byte).max(b' ')).collect::<Vec<_>>()[..], notes)?,
    };
    let text = |bytes: &[u8]| {
        encoding::decode(bytes.split(|byte| *byte == 0).next().unwrap_or_default(), encoding)
            .trim()
            .to_owned()
    };
    let read_row = |row: &[u8]| {
        let mut rest = &row[1..];
        let cells = descriptors.iter().map(|field| {
            let (cell, after) = rest.split_at_checked(usize::from(field[16])).ok_or_else(cut_short)?;
            rest = after;
            Ok(plain(text(cell), field[11]))
        });
        (row[0] != b'*').then(|| cells.collect::<Result<Vec<_>>>()).transpose()
    };
    let names = descriptors.iter().map(|field| text(&field[..11])).collect();
    Ok(Dbf { names, rows: body.chunks_exact(length).map(read_row).collect::<Result<_>>()? })
}

/// Numbers without their padding, and days as 2026-07-15. Stars, zeros and question marks mean no value.
fn plain(cell: String, field_type: u8) -> String {
    let only = |mark: u8| cell.bytes().all(|byte| byte == mark);
    match field_type {
        b'N' | b'F' if only(b'*') => String::new(),
        b'N' | b'F' if cell.contains(['e', 'E']) => {
            cell.parse::<f64>().map_or(cell, |number| number.to_string())
        }
        b'N' | b'F' if cell.contains('.') => cell.trim_end_matches('0').trim_end_matches('.').to_owned(),
        b'D' if only(b'0') => String::new(),
        b'D' if cell.len() == 8 && cell.is_ascii() => {
            format!("{}-{}-{}", &cell[..4], &cell[4..6], &cell[6..])
        }
        b'L' => match cell.as_str() {
            "T" | "t" | "Y" | "y" => "TRUE".to_owned(),
            "F" | "f" | "N" | "n" => "FALSE".to_owned(),
            _ => String::new(),
        },
        _ => cell,
    }
}
