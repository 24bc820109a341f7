//! Print for the public: playing cards, glyphs and posters. All of it goes through the
//! [`Publisher`], and a preview is the very layout that is exported.
//!
//! - `cards` makes a deck, with `families` for its fours and `photographs` for its pictures.
//! - `glyphs` and `poster` do the same for theirs, on `classes` of values and a `base_map` with its `relief`.
//! - `placing` lends them the placement analyses, and runs the first on a plain file.

mod base_map;
mod cards;
pub(crate) mod classes;
mod families;
mod glyphs;
mod photographs;
mod placing;
mod poster;
mod relief;

use std::path::{Path, PathBuf};

pub use base_map::BaseLayer;
pub(crate) use base_map::Ground;
pub use cards::*;
pub use families::Family;
pub use glyphs::*;
pub use placing::{PlaceRectangles, Placed, place_rectangles};
pub use poster::*;
use serde::Serialize;
use sherd_figures::scene::{Format, MM, Scene};
pub use sherd_figures::{
    cards::{CardSize, CardTheme},
    glyphs::GlyphType,
};
use sherd_model::{Query, Record, key, text::listed};
use sherd_store::Store;
use ts_rs::TS;

use crate::{Error, Result, output, paper::PageSize, publication::Publisher, records::require_recorded};

#[derive(Debug, Clone, Serialize, TS)]
pub struct FigureWritten {
    pub path: PathBuf,
    pub pages: usize,
    pub notes: Vec<String>,
}

/// The records of a query that may be published, and sentences on what was left out.
fn published(store: &Store, query: &Query, limit: Option<usize>) -> Result<(Vec<Record>, Vec<String>)> {
    require_recorded(query.kind)?;
    let mut publisher = Publisher::new(store)?;
    let mut records = Vec::new();
    for row in store.select(query)?.iter() {
        if limit.is_some_and(|limit| records.len() >= limit) {
            break;
        }
        records.extend(publisher.publish(store.record_at(*row)?)?);
    }
    if records.is_empty() {
        return Err(Error::not_found(format!("There are no {} to print.", query.kind.plural()))
            .with_details(publisher.notes())
            .with_hint("Add some, or widen the filter."));
    }
    Ok((records, publisher.notes()))
}

/// A sentence that ends in some names, if there are any.
fn note_on(opening: &str, names: impl IntoIterator<Item = String>) -> Option<String> {
    let names = Vec::from_iter(names);
    (!names.is_empty()).then(|| format!("{opening}: {}.", listed(&names, 6)))
}

/// The words in a field, or else the record's name, or else its number.
fn name_of(record: &Record, field: &str) -> String {
    [record.text(field), record.text(key::NAME), record.number()]
        .into_iter()
        .find(|name| !name.is_empty())
        .unwrap_or_default()
        .to_owned()
}

fn points_of(paper: PageSize) -> [f32; 2] {
    if paper == PageSize::Letter { [612.0, 792.0] } else { [210.0 * MM, 297.0 * MM] }
}

fn format_of(path: &Path) -> Result<Format> {
    Ok(match output::format_of(path, &["pdf", "svg", "png"])? {
        "pdf" => Format::Pdf,
        "svg" => Format::Svg,
        _ => Format::Png,
    })
}

pub(crate) fn write_scene(scene: &Scene, path: &Path, notes: Vec<String>) -> Result<FigureWritten> {
    let written = scene.write(format_of(path)?).map_err(|why| Error::refused(why.to_string()))?;
    output::write_bytes(path, &written.bytes)?;
    Ok(FigureWritten {
        path: path.to_owned(),
        pages: scene.page_sizes().len(),
        notes: [notes, written.warnings].concat(),
    })
}

/// A scene's page as a `data:` address.
fn preview_of(scene: &Scene, page: usize, pixels: u16) -> Result<String> {
    scene
        .preview(page, pixels)
        .map(|png| output::png_address(&png))
        .map_err(|why| Error::refused(why.to_string()))
}
