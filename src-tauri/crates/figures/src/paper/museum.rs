//! A museum's documents: the catalogue and exhibition labels.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::json;
use sherd_model::{numbering::sort_key, text::fold};

use super::{Document, Imprint, PageSize, SheetPicture};
use crate::scene::SceneError;

/// What the public is told of an object.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Exhibit {
    pub number: String,
    pub title: String,
    /// Who made it, and when.
    pub origin: String,
    /// Its materials and size.
    pub substance: String,
    pub description: String,
    /// Such as its findspot and provenance, each under a heading.
    pub remarks: Vec<(String, String)>,
    pub credit: String,
    pub picture: Option<SheetPicture>,
    /// The words under which the index lists it.
    #[serde(skip)]
    pub index: Vec<String>,
}

fn picture_files(exhibits: &[Exhibit]) -> impl Iterator<Item = (String, Vec<u8>)> {
    exhibits
        .iter()
        .filter_map(|exhibit| exhibit.picture.as_ref())
        .map(|picture| (picture.hash.clone(), picture.jpeg.clone()))
}

/// Lays out the first `at_most` entries. `notes` say what was left out, and are printed.
pub fn catalogue(
    imprint: &Imprint,
    exhibits: &[Exhibit],
    notes: &[String],
    at_most: usize,
) -> Result<Document, SceneError> {
    let mut index: BTreeMap<_, (&str, Vec<usize>)> = BTreeMap::new();
    for (exhibit, entry) in exhibits.iter().zip(1..) {
        for word in &exhibit.index {
            index.entry((sort_key(word), fold(word))).or_insert((word, Vec::new())).1.push(entry);
        }
    }
    let index: Vec<_> = index.into_values().map(|(word, entries)| (word, ranges(entries))).collect();
    let shown = &exhibits[..at_most.min(exhibits.len())];
    let data = json!({ "imprint": imprint, "count": exhibits.len(), "exhibits": shown, "index": index, "notes": notes });
    Document::compile(include_str!("catalogue.typ"), &data, picture_files(shown))
}

/// "1–3, 7".
fn ranges(mut entries: Vec<usize>) -> String {
    entries.dedup();
    let words = |run: &[usize]| {
        if let [first, .., last] = run { format!("{first}–{last}") } else { run[0].to_string() }
    };
    entries.chunk_by(|a, b| a + 1 == *b).map(words).collect::<Vec<_>>().join(", ")
}

pub const EXHIBITION_LABELS_PER_PAGE: usize = 8;

pub fn exhibition_labels(paper: PageSize, exhibits: &[Exhibit]) -> Result<Document, SceneError> {
    Document::compile(include_str!("exhibition.typ"), &json!({ "paper": paper, "exhibits": exhibits }), [])
}
