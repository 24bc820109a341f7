//! A drawing as the window shows it: the same shapes and text as on paper, in the theme's colours.

use serde::Serialize;
use ts_rs::TS;

use super::{Anchor, Colour, Item, Path, Scene};

/// How much larger than on paper the window shows a figure.
pub(crate) const PIXELS_PER_POINT: f32 = 1.4;
const DARK_BACKGROUND: Colour = Colour::hex(0x24201d);
const DARK_INK: Colour = Colour::hex(0xf2ece4);

/// A mark that can be pointed at. `sets` are the caller's numbers for what it stands for.
pub(crate) struct Spot {
    pub outline: Path,
    pub words: String,
    pub sets: Vec<usize>,
}

/// A scene with its spots.
pub struct Drawing {
    pub scene: Scene,
    pub(crate) spots: Vec<Spot>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct ScreenDrawing {
    pub(crate) size: [f32; 2],
    pub(crate) marks: Vec<ScreenMark>,
    pub(crate) spots: Vec<ScreenSpot>,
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
        /// The colour of a rim that keeps it legible on a map.
        halo: Option<String>,
    },
    Group {
        transform: String,
        clip: Option<String>,
        marks: Vec<ScreenMark>,
    },
    Image {
        href: String,
        /// Left, top, right and bottom.
        area: [f32; 4],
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

impl From<Spot> for ScreenSpot {
    fn from(Spot { outline, words, sets }: Spot) -> Self {
        Self { outline: outline.svg_data(), words, sets }
    }
}

impl Drawing {
    /// Its size and its marks stay in points.
    pub fn for_screen(self, dark: bool) -> ScreenDrawing {
        ScreenDrawing {
            size: self.scene.page_sizes().first().copied().unwrap_or_default(),
            marks: self.scene.pages.iter().flat_map(|page| screen_marks(&page.items, dark)).collect(),
            spots: self.spots.into_iter().map(ScreenSpot::from).collect(),
        }
    }
}

impl ScreenMark {
    /// Gives a text a rim in the colour of the theme's background.
    pub(crate) fn haloed(mut self, dark: bool) -> Self {
        if let Self::Text { halo, .. } = &mut self {
            *halo = Some(if dark { DARK_BACKGROUND } else { Colour::WHITE }.to_string());
        }
        self
    }
}

pub(crate) fn screen_marks(items: &[Item], dark: bool) -> Vec<ScreenMark> {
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
            halo: None,
        }),
        Item::Turned { at: [x, y], degrees, items } => Some(ScreenMark::Group {
            transform: format!("translate({x} {y}) rotate({degrees})"),
            clip: None,
            marks: screen_marks(items, dark),
        }),
        Item::Group { at: [x, y], scale, clip, items } => Some(ScreenMark::Group {
            transform: format!("translate({x} {y}) scale({scale})"),
            clip: clip.as_ref().map(|clip| clip.svg_data()),
            marks: screen_marks(items, dark),
        }),
        Item::Image { image, area } => Some(ScreenMark::Image { href: image.data_url(), area: *area }),
    };
    items.iter().filter_map(mark).collect()
}

/// Greys change places, light for dark. Colours stay themselves, and the darkest are lifted off the background.
fn for_dark(colour @ Colour(red, green, blue): Colour) -> Colour {
    let lightness = colour.lightness();
    if red.max(green).max(blue) - red.min(green).min(blue) > 40 {
        return colour.towards(Colour::WHITE, (0.5 - lightness).max(0.0));
    }
    let Colour(r, g, b) = DARK_INK.towards(DARK_BACKGROUND, ((lightness - 0.1) / 0.9).max(0.0));
    // The background is warm, and would cancel the sea's blue.
    let tint = if blue > red { 3.0 } else { 1.0 };
    let tinted = |grey: u8, own: u8| (f32::from(grey) + (f32::from(own) - lightness * 255.0) * tint) as u8;
    Colour(tinted(r, red), tinted(g, green), tinted(b, blue))
}

impl Colour {
    pub(crate) fn lightness(self) -> f32 {
        (0.3 * f32::from(self.0) + 0.59 * f32::from(self.1) + 0.11 * f32::from(self.2)) / 255.0
    }
}
