//! A drawing as the window shows it: the same shapes and text as on paper, in the theme's colours.

use serde::Serialize;
use ts_rs::TS;

use super::Drawing;
use crate::scene::{Anchor, Colour, Item};

const DARK_GROUND: Colour = Colour::hex(0x24201d);
const DARK_INK: Colour = Colour::hex(0xf2ece4);

#[derive(Debug, Clone, Serialize, TS)]
pub struct ScreenDrawing {
    /// Width and height, in points.
    size: [f32; 2],
    marks: Vec<ScreenMark>,
    spots: Vec<ScreenSpot>,
}

/// Outlines and transforms are written as SVG writes them.
#[derive(Debug, Clone, Serialize, TS)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum ScreenMark {
    Shape {
        outline: String,
        fill: Option<String>,
        stroke: Option<String>,
        width: f32,
        dash: Option<[f32; 2]>,
    },
    Text {
        text: String,
        at: [f32; 2],
        size: f32,
        fill: String,
        bold: bool,
        anchor: ScreenAnchor,
    },
    Group {
        transform: String,
        clip: Option<String>,
        marks: Vec<ScreenMark>,
    },
}

#[derive(Debug, Clone, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum ScreenAnchor {
    Start,
    Middle,
    End,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct ScreenSpot {
    outline: String,
    words: String,
    sets: Vec<usize>,
}

impl Drawing {
    pub fn for_screen(self, dark: bool) -> ScreenDrawing {
        let spots = self.spots.into_iter();
        ScreenDrawing {
            size: self.scene.page_sizes().first().copied().unwrap_or_default(),
            marks: self.scene.pages.iter().flat_map(|page| marks(&page.items, dark)).collect(),
            spots: spots
                .map(|spot| ScreenSpot {
                    outline: spot.outline.svg_data(),
                    words: spot.words,
                    sets: spot.sets,
                })
                .collect(),
        }
    }
}

fn marks(items: &[Item], dark: bool) -> Vec<ScreenMark> {
    let css = |colour: Colour| if dark { for_dark(colour) } else { colour }.to_string();
    let mark = |item: &Item| match item {
        Item::Shape { path, fill, stroke } => (!path.is_empty()).then(|| ScreenMark::Shape {
            outline: path.svg_data(),
            fill: fill.map(css),
            stroke: stroke.map(|stroke| css(stroke.colour)),
            width: stroke.map_or(0.0, |stroke| stroke.width),
            dash: stroke.and_then(|stroke| stroke.dash),
        }),
        Item::Text(text) => Some(ScreenMark::Text {
            text: text.text.clone(),
            at: [text.x, text.y],
            size: text.size,
            fill: css(text.colour),
            bold: text.bold,
            anchor: match text.anchor {
                Anchor::Start => ScreenAnchor::Start,
                Anchor::Middle => ScreenAnchor::Middle,
                Anchor::End => ScreenAnchor::End,
            },
        }),
        Item::Turned { at: [x, y], degrees, items } => Some(ScreenMark::Group {
            transform: format!("translate({x} {y}) rotate({degrees})"),
            clip: None,
            marks: marks(items, dark),
        }),
        Item::Group { at: [x, y], scale, clip, items } => Some(ScreenMark::Group {
            transform: format!("translate({x} {y}) scale({scale})"),
            clip: clip.as_ref().map(|clip| clip.svg_data()),
            marks: marks(items, dark),
        }),
        Item::Image { .. } => None,
    };
    items.iter().filter_map(mark).collect()
}

/// Greys change places, light for dark. Colours stay themselves, and the darkest are lifted off the ground.
fn for_dark(colour @ Colour(red, green, blue): Colour) -> Colour {
    let lightness = colour.lightness();
    if red.max(green).max(blue) - red.min(green).min(blue) > 40 {
        return colour.towards(Colour::WHITE, (0.5 - lightness).max(0.0));
    }
    let Colour(r, g, b) = DARK_INK.towards(DARK_GROUND, ((lightness - 0.1) / 0.9).max(0.0));
    // The ground is warm, and would cancel the sea's blue.
    let tint = if blue > red { 3.0 } else { 1.0 };
    let tinted = |grey: u8, own: u8| (f32::from(grey) + (f32::from(own) - lightness * 255.0) * tint) as u8;
    Colour(tinted(r, red), tinted(g, green), tinted(b, blue))
}

impl Colour {
    pub(super) fn lightness(self) -> f32 {
        (0.3 * f32::from(self.0) + 0.59 * f32::from(self.1) + 0.11 * f32::from(self.2)) / 255.0
    }
}
