//! A laid-out matrix, in points with y growing downwards.

use serde::Serialize;
use ts_rs::TS;

use super::ink::LABEL_SIZE;
use crate::{scene::text_width, style::palette::LIGHT_TO_DARK};

use sherd_model::BoxShape;

/// A box, by its centre.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct MatrixBox {
    pub label: String,
    pub x: f32,
    pub y: f32,
    pub w: f32,
    pub h: f32,
    pub shape: BoxShape,
    /// An index into the drawing's swatches.
    pub swatch: Option<usize>,
    /// Whether a relation of its own is set aside, or its relations keep it out of its band.
    pub flagged: bool,
}

/// A vertical line: x, top, bottom, and whether it is uncertain.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
pub struct MatrixStem(pub f32, pub f32, pub f32, pub bool);

/// A horizontal line: y, left, right, whether it is uncertain, and the x of each stem that it jumps.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct MatrixBar(pub f32, pub f32, pub f32, pub bool, pub Vec<f32>);

/// Two boxes by their indices, the later or the left one first, and whether their link is uncertain.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
pub struct MatrixLink(pub usize, pub usize, pub bool);

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct MatrixBand {
    pub label: String,
    pub top: f32,
    pub bottom: f32,
}

/// A colour and its meaning.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Swatch {
    pub label: String,
    /// As `#rrggbb`.
    pub fill: String,
    /// Whether text on it must be white.
    pub dark: bool,
    #[serde(skip)]
    pub(super) place: usize,
}

impl Swatch {
    /// How many classes can be told apart, also in grey.
    pub const MOST: usize = LIGHT_TO_DARK.len();

    /// Colours for the first [`Self::MOST`] labels, from light to dark. Few classes get steps twice as large.
    pub fn series(labels: Vec<String>) -> Vec<Self> {
        let step = if labels.len() <= 3 { 2 } else { 1 };
        let swatch = |(label, place): (String, usize)| Self {
            label,
            fill: LIGHT_TO_DARK[place].to_string(),
            dark: place >= Self::MOST / 2,
            place,
        };
        labels.into_iter().zip((0..Self::MOST).step_by(step)).map(swatch).collect()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, TS)]
pub struct MatrixDrawing {
    pub width: f32,
    pub height: f32,
    pub boxes: Vec<MatrixBox>,
    pub stems: Vec<MatrixStem>,
    pub bars: Vec<MatrixBar>,
    /// Boxes that are recorded as contemporary, the left one first.
    pub ties: Vec<MatrixLink>,
    /// Recorded relations that others imply, if they are to be shown.
    pub implied: Vec<MatrixLink>,
    pub bands: Vec<MatrixBand>,
    /// The name of the field that the colours show.
    pub coloured_by: Option<String>,
    pub swatches: Vec<Swatch>,
    /// Where the heading of the boxes without relations goes.
    pub unrelated_top: Option<f32>,
}

/// The width that a box needs for its label.
pub fn box_width(label: &str) -> f32 {
    (((text_width(label, LABEL_SIZE, false) + 14.0) / 2.0).ceil() * 2.0).max(30.0)
}
