//! Bag and box labels with QR codes, on sheets of label stock.

use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::{Document, PageSize, qr::qr_files};
use crate::scene::SceneError;

/// By Avery's product codes, which other makers quote too.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub enum LabelStock {
    #[default]
    L7160,
    L7163,
    L7165,
    L7651,
    #[serde(rename = "5160")]
    Us5160,
    #[serde(rename = "5163")]
    Us5163,
}

/// In millimetres. On all these stocks the rows touch, and the block is centred on the page.
#[derive(Serialize)]
struct Geometry {
    paper: PageSize,
    across: usize,
    down: usize,
    width: f64,
    height: f64,
    gap: f64,
}

impl LabelStock {
    pub fn per_page(self) -> usize {
        self.geometry().across * self.geometry().down
    }

    fn geometry(self) -> Geometry {
        let (paper, across, down, width, height, gap) = match self {
            Self::L7160 => (PageSize::A4, 3, 7, 63.5, 38.1, 2.54),
            Self::L7163 => (PageSize::A4, 2, 7, 99.1, 38.1, 2.5),
            Self::L7165 => (PageSize::A4, 2, 4, 99.1, 67.7, 2.5),
            Self::L7651 => (PageSize::A4, 5, 13, 38.1, 21.2, 2.54),
            Self::Us5160 => (PageSize::Letter, 3, 10, 66.675, 25.4, 3.175),
            Self::Us5163 => (PageSize::Letter, 2, 5, 101.6, 50.8, 4.7625),
        };
        Geometry { paper, across, down, width, height, gap }
    }
}

#[derive(Debug, Clone, Serialize)]
pub struct Label {
    /// The small line on top, such as "KAL · find".
    pub heading: String,
    pub number: String,
    /// The most important first; those that do not fit are left out.
    pub lines: Vec<String>,
    /// What its QR code holds.
    pub code: String,
}

/// `None` leaves a place empty. With `outlines` the labels can be cut from plain paper.
pub fn labels(labels: &[Option<Label>], stock: LabelStock, outlines: bool) -> Result<Document, SceneError> {
    let files = qr_files(labels.iter().flatten().map(|label| &label.code))?;
    let data = json!({ "stock": stock.geometry(), "outlines": outlines, "labels": labels });
    Document::compile(include_str!("labels.typ"), &data, files)
}
