//! What calamine passes over in an ODS sheet: merged cells, links, and whether cells have notes.

use std::path::Path;

use calamine::Dimensions;
use quick_xml::{Reader, events::Event};

use super::damaged;
use crate::{Result, xml, zipped::Zipped};

#[derive(Default)]
pub(super) struct Extras {
    pub merged: Vec<Dimensions>,
    /// Each with its cell.
    pub links: Vec<(Dimensions, String)>,
    pub has_notes: bool,
}

pub(super) fn extras(path: &Path, sheet: &str) -> Result<Extras> {
    let content = Zipped::open(path)?.read("content.xml")?.unwrap_or_default();
    let content = String::from_utf8_lossy(&content);
    let mut reader = Reader::from_str(&content);
    reader.config_mut().expand_empty_elements = true;
    let (mut found, mut inside) = (Extras::default(), false);
    let (mut cell, mut next_row, mut next_column) = ((0, 0), 0_u32, 0_u32);
    loop {
        let element = match reader.read_event().map_err(damaged)? {
            Event::Start(start) => xml::element(&start)?,
            Event::Eof => return Ok(found),
            _ => continue,
        };
        let count = |name| element.attribute(name).parse::<u32>().unwrap_or(1).max(1);
        match element.name.as_str() {
            "table" => inside = element.attribute("name") == sheet,
            _ if !inside => {}
            "table-row" => {
                (cell.0, next_column) = (next_row, 0);
                next_row = next_row.saturating_add(count("number-rows-repeated"));
            }
            "table-cell" | "covered-table-cell" => {
                cell.1 = next_column;
                next_column = next_column.saturating_add(count("number-columns-repeated"));
                let end = (cell.0.saturating_add(count("number-rows-spanned") - 1), cell.1);
                found.merged.extend((end != cell).then(|| Dimensions::new(cell, end)));
            }
            "a" => found.links.push((Dimensions::new(cell, cell), element.attribute("href").to_owned())),
            "annotation" => found.has_notes = true,
            _ => {}
        }
    }
}
