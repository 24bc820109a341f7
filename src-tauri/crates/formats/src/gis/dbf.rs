//! The dBase table beside a shapefile. Its cells are text already, so they are read as such: the `dbase`
//! crate would round long numbers and cannot detect a code page.

use oem_cp::{code_table::DECODING_TABLE_CP_MAP, code_table_type::TableType};

use crate::{FormatError, Note, Result, encoding, limits};

pub(super) struct Dbf {
    pub names: Vec<String>,
    /// `None` for a row that is marked as deleted.
    pub rows: Vec<Option<Vec<String>>>,
}

/// The code pages of DOS, by the "language driver" byte that dBase puts in its header.
const DRIVERS: [(u8, u16); 12] = [
    (0x01, 437),
    (0x02, 850),
    (0x1F, 852),
    (0x24, 860),
    (0x25, 850),
    (0x37, 850),
    (0x64, 852),
    (0x65, 866),
    (0x66, 865),
    (0x67, 861),
    (0x6A, 737),
    (0x6B, 857),
];

/// A code page of DOS by a name such as "850", "CP850" or "OEM 850". The web's encodings, which all else uses, lack them.
pub(super) fn dos_page(label: &str) -> Option<&'static TableType> {
    let number = label.trim().trim_start_matches(|c: char| c.is_ascii_alphabetic() || " -_".contains(c));
    DECODING_TABLE_CP_MAP.get(&number.parse().ok()?)
}

/// `label` names the encoding, if the user or a `.cpg` file does.
pub(super) fn read(bytes: &[u8], label: Option<&str>, notes: &mut Vec<Note>) -> Result<Dbf> {
    let cut_short = || FormatError::damaged("shapefile", "its .dbf is cut short");
    let head = bytes.first_chunk::<32>().ok_or_else(cut_short)?;
    let count = u32::from_le_bytes([head[4], head[5], head[6], head[7]]) as usize;
    let [start, length] = [8, 10].map(|at| usize::from(u16::from_le_bytes([head[at], head[at + 1]])));
    let descriptors =
        bytes.get(32..start).ok_or_else(cut_short)?.chunks_exact(32).take_while(|field| field[0] != b'\r');
    let descriptors: Vec<&[u8]> = descriptors.collect();
    limits::check_grid(count, descriptors.len())?;
    let body = bytes.get(start..start + count * length).filter(|_| length > 0).ok_or_else(cut_short)?;
    let declared = label.and_then(|label| encoding::named(label).ok());
    // Programs that write UTF-8 often leave an old driver in the header.
    let driver = DRIVERS
        .iter()
        .find(|(byte, _)| *byte == head[29] && declared.is_none() && str::from_utf8(body).is_err());
    let dos = label.and_then(dos_page).or_else(|| DECODING_TABLE_CP_MAP.get(&driver?.1));
    let encoding = match declared.or(dos.map(|_| encoding_rs::UTF_8)) {
        Some(declared) => declared,
        None => encoding::detect(&body.iter().map(|byte| (*byte).max(b' ')).collect::<Vec<_>>()[..], notes)?,
    };
    let text = |bytes: &[u8]| {
        let bytes = bytes.split(|byte| *byte == 0).next().unwrap_or_default();
        let text =
            dos.map_or_else(|| encoding::decode(bytes, encoding), |page| page.decode_string_lossy(bytes));
        text.trim().to_owned()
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
