//! A register: a line for each record.

use serde::Serialize;
use serde_json::json;

use super::{Document, Imprint};
use crate::scene::SceneError;

#[derive(Debug, Clone, Serialize)]
pub struct RegisterColumn {
    pub label: String,
    pub numeric: bool,
}

#[derive(Debug, Clone)]
pub struct Register {
    /// Which records these are: their site, their count, their filter.
    pub subtitle: String,
    pub columns: Vec<RegisterColumn>,
    pub rows: Vec<Vec<String>>,
}

/// Lays out the first `at_most` rows, in columns as wide as all the rows need, so that a preview of
/// the first pages is true to the print.
pub fn register(imprint: &Imprint, register: &Register, at_most: usize) -> Result<Document, SceneError> {
    let shares: Vec<f64> = register
        .columns
        .iter()
        .enumerate()
        .map(|(at, column)| share(&column.label, register.rows.iter().map(|row| &*row[at])))
        .collect();
    let rows = &register.rows[..at_most.min(register.rows.len())];
    let data = json!({ "imprint": imprint, "subtitle": register.subtitle, "columns": register.columns, "shares": shares, "rows": rows });
    Document::compile(include_str!("register.typ"), &data, [])
}

/// A column's width in characters: enough for its longest word, and more for prose, which wraps.
fn share<'a>(label: &'a str, cells: impl Iterator<Item = &'a str> + Clone) -> f64 {
    let words = cells.clone().chain([label]).flat_map(str::split_whitespace);
    let longest_word = words.map(|word| word.chars().count()).max().unwrap_or(0).min(30);
    let mut lengths: Vec<usize> = cells.map(|cell| cell.chars().count()).collect();
    lengths.sort_unstable();
    let usual = lengths.get(lengths.len() * 9 / 10).copied().unwrap_or(0);
    (longest_word.max(usual.min(20) + usual.saturating_sub(20).min(120) / 3) + 3) as f64
}
