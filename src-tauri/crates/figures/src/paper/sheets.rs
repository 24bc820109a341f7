//! A sheet for each record, such as a context sheet.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Document, Imprint, qr::qr_files};
use crate::scene::SceneError;

#[derive(Debug, Clone, Serialize)]
pub struct Sheet {
    /// "Context".
    pub kind: String,
    pub number: String,
    pub site: String,
    /// Its name and type.
    pub summary: String,
    /// What its QR code holds.
    pub code: String,
    pub sections: Vec<SheetSection>,
    pub relations: Option<SheetRelations>,
    /// The records that link to it, such as its finds.
    pub lists: Vec<SheetList>,
    pub pictures: Vec<SheetPicture>,
}

#[derive(Debug, Clone, Serialize)]
pub struct SheetSection {
    pub title: String,
    pub entries: Vec<SheetEntry>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct SheetEntry {
    pub label: String,
    pub text: String,
    /// Whether it takes the page's whole width.
    pub wide: bool,
}

/// Each neighbour as its number and the relation, such as "cut by".
#[derive(Debug, Clone, Default, Serialize)]
pub struct SheetRelations {
    pub above: Vec<(String, String)>,
    pub level: Vec<(String, String)>,
    pub below: Vec<(String, String)>,
}

#[derive(Debug, Clone, Serialize)]
pub struct SheetList {
    pub title: String,
    /// Each as its number and a few words.
    pub items: Vec<(String, String)>,
}

#[derive(Debug, Clone, Serialize)]
pub struct SheetPicture {
    pub hash: String,
    pub caption: String,
    #[serde(skip)]
    pub jpeg: Vec<u8>,
}

pub fn sheets(imprint: &Imprint, sheets: &[Sheet]) -> Result<Document, SceneError> {
    let mut files = qr_files(sheets.iter().map(|sheet| &sheet.code))?;
    let pictures = sheets.iter().flat_map(|sheet| &sheet.pictures);
    files.extend(pictures.map(|picture| (picture.hash.clone(), picture.jpeg.clone())));
    Document::compile(include_str!("sheets.typ"), &json!({ "imprint": imprint, "sheets": sheets }), files)
}
