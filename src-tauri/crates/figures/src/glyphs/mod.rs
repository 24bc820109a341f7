//! Glyphs: a small picture of each record's values (van Garderen, *Pictures of the Past*, section 3.2).
//! What is unknown is grey, dashed or a question mark, and never looks like zero.

mod counts;
mod keys;
pub(crate) mod marks;
mod sheet;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

pub use crate::compat::glyphs::*;
use crate::scene::Item;

/// How far the largest glyph reaches from its centre, in points.
pub(crate) const REACH: f32 = 30.0;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum GlyphType {
    /// Shape, colour and size.
    #[default]
    Symbol,
    /// A block for each class that is present.
    Stack,
    /// A bar for each class.
    Bars,
    /// A sector for each period, divided by class.
    AngularFan,
    /// A sector for each class, divided by period.
    RadialFan,
    /// A column for each period, divided by class.
    Block,
}

impl GlyphType {
    /// Whether it shows counts by period and class.
    pub fn is_of_counts(self) -> bool {
        matches!(self, Self::AngularFan | Self::RadialFan | Self::Block)
    }
}

/// `None` is unknown.
#[derive(Debug, Clone, Default)]
pub struct Glyph {
    pub label: String,
    pub shape: Option<usize>,
    pub colour: Option<usize>,
    pub size: Option<f64>,
    /// By period and then by class. A stack and bars have one period.
    pub values: Vec<Vec<Option<f64>>>,
    /// For counts: whether some records lack theirs, so that there was more than is shown.
    pub incomplete: bool,
}

impl Glyph {
    pub fn total(&self) -> f64 {
        self.size.unwrap_or(0.0) + self.values.iter().flatten().flatten().sum::<f64>()
    }
}

#[derive(Debug, Clone, Default)]
pub struct GlyphSet {
    pub r#type: GlyphType,
    pub glyphs: Vec<Glyph>,
    pub shapes: Classes,
    pub colours: Classes,
    pub periods: Classes,
    /// What sizes measure; empty if all are of one size.
    pub measure: String,
    pub logarithmic: bool,
}

/// A glyph round the origin, with the left, top, right and bottom of its ink.
pub(crate) struct Drawn {
    pub items: Vec<Item>,
    pub bounds: [f32; 4],
}

impl GlyphSet {
    /// All on one scale.
    pub(crate) fn drawn(&self) -> Vec<Drawn> {
        let largest = self.largest();
        self.glyphs.iter().map(|glyph| self.draw(glyph, largest)).collect()
    }

    /// What area or height stands for.
    fn scaled(&self, value: f64) -> f32 {
        (if self.logarithmic { value.max(0.0).ln_1p() } else { value.max(0.0) }) as f32
    }

    /// The greatest scaled value that decides a glyph's reach.
    fn largest(&self) -> f32 {
        let sum = |values: &Vec<Option<f64>>| values.iter().flatten().sum::<f64>();
        let deciding = |glyph: &Glyph| match self.r#type {
            GlyphType::Symbol | GlyphType::Block => glyph.total(),
            GlyphType::AngularFan => glyph.values.iter().map(sum).fold(0.0, f64::max),
            _ => glyph.values.iter().flatten().flatten().copied().fold(0.0, f64::max),
        };
        self.scaled(self.glyphs.iter().map(deciding).fold(0.0, f64::max)).max(f32::MIN_POSITIVE)
    }

    fn draw(&self, glyph: &Glyph, largest: f32) -> Drawn {
        match self.r#type {
            GlyphType::Symbol => self.symbol(glyph, largest),
            GlyphType::Stack => marks::stack(glyph),
            GlyphType::Bars => self.bars(glyph, largest),
            GlyphType::AngularFan | GlyphType::RadialFan | GlyphType::Block => self.counts(glyph, largest),
        }
    }
}
