//! Documents whose text flows: record sheets, registers, labels, catalogues and forms.
//!
//! Each is a Typst template beside the Rust type that feeds it. Records reach a template as data,
//! never as markup, so nothing that a user typed can be run.

mod forms;
mod labels;
mod museum;
mod qr;
mod register;
mod sheets;
mod typeset;

pub use forms::{FormTable, FormText, SignedForm, form_pages, forms};
pub use labels::{Label, LabelStock, labels};
pub use museum::{EXHIBITION_LABELS_PER_PAGE, Exhibit, catalogue, exhibition_labels};
pub use register::{Register, RegisterColumn, register};
use serde::{Deserialize, Serialize};
pub use sheets::{Sheet, SheetEntry, SheetList, SheetPicture, SheetRelations, SheetSection, sheets};
use ts_rs::TS;
pub use typeset::Document;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum PageSize {
    #[default]
    A4,
    Letter,
}

/// What every page of a document says about where it comes from.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Imprint {
    pub title: String,
    pub project: String,
    /// The day of printing.
    pub printed: String,
    pub paper: PageSize,
}
