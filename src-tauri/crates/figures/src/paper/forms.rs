//! The forms that people sign when objects change hands, or when a store has been checked.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Document, Imprint, SheetEntry, qr::qr_files};
use crate::scene::SceneError;

/// Every word of one form. Projects store this to print it again, so its keys can never change, and `form.typ` must
/// go on printing the same words from it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct FormText {
    pub imprint: Imprint,
    /// "Loan out".
    pub title: String,
    pub number: String,
    /// What stands under the title of a draft or a later version.
    pub mark: String,
    pub code: String,
    pub entries: Vec<SheetEntry>,
    pub tables: Vec<FormTable>,
    /// Each as who signs, and what they confirm by it.
    pub signatures: Vec<(String, String)>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct FormTable {
    pub title: String,
    /// Each as its heading and its share of the page's width.
    pub columns: Vec<(String, u8)>,
    pub rows: Vec<Vec<String>>,
}

impl FormTable {
    pub fn new<const N: usize>(title: &str, columns: [(&str, u8); N], rows: Vec<[String; N]>) -> Self {
        Self {
            title: title.into(),
            columns: columns.map(|(heading, share)| (heading.into(), share)).into(),
            rows: rows.into_iter().map(Vec::from).collect(),
        }
    }

    /// Each object as its number, what it is, its size and its condition.
    pub fn of_objects(rows: Vec<[String; 4]>) -> Self {
        Self::new("Objects", [("Number", 28), ("Object", 72), ("Size", 46), ("Condition", 26)], rows)
    }
}

/// Each form has its own paper, footer and page numbers, so it looks the same whatever is printed with it.
pub fn form_pages(forms: &[FormText]) -> Result<Document, SceneError> {
    let files = qr_files(forms.iter().map(|form| &form.code))?;
    Document::compile(include_str!("form.typ"), &json!({ "forms": forms }), files)
}

/// The paper that two parties sign when objects change hands.
#[derive(Debug, Clone, Serialize)]
pub struct SignedForm {
    /// "Loan out".
    pub title: String,
    pub number: String,
    pub code: String,
    pub entries: Vec<SheetEntry>,
    /// Each as its number, what it is, its size and its last recorded condition.
    pub objects: Vec<[String; 4]>,
    /// Each as who signs, and what they confirm by it.
    pub signatures: Vec<(String, String)>,
}

pub fn forms(imprint: &Imprint, forms: &[SignedForm]) -> Result<Document, SceneError> {
    let text = |SignedForm { title, number, code, entries, objects, signatures }| FormText {
        imprint: imprint.clone(),
        mark: String::new(),
        tables: vec![FormTable::of_objects(objects)],
        title,
        number,
        code,
        entries,
        signatures,
    };
    form_pages(&forms.iter().cloned().map(text).collect::<Vec<_>>())
}
