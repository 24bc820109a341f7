//! The looks of a deck.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    scene::Colour,
    style::palette::{self, INK, MapColours},
};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CardTheme {
    /// White, with the family's colour in bold bands.
    #[default]
    Bright,
    /// Cream, with fine rules and an arched picture.
    Atlas,
    /// Dark, with light type.
    Night,
}

/// A theme's colours, for one family.
pub(super) struct Look {
    /// The same on every card, so that cards can be cut edge to edge.
    pub background: Colour,
    pub panel: Colour,
    pub ink: Colour,
    pub family: Colour,
    /// Behind the name and the family's name, if they stand on a band.
    pub band: Option<Colour>,
    pub heading: Colour,
    pub unlit: Colour,
    pub red: Colour,
    pub radius: f32,
    pub arched: bool,
    pub map: MapColours,
}

impl CardTheme {
    pub(super) fn look(self, family: usize) -> Look {
        let (colour, white) = (palette::family(family), Colour::WHITE);
        let map = |sea, land, line| MapColours {
            sea: Colour::hex(sea),
            land: Colour::hex(land),
            line: Colour::hex(line),
        };
        let bright = Look {
            background: white,
            panel: colour.towards(white, 0.91),
            ink: INK,
            family: colour,
            band: Some(colour),
            heading: white,
            unlit: Colour::hex(0xbfbab3),
            red: Colour::hex(0xc1272d),
            radius: 6.0,
            arched: false,
            map: map(0xbcdbe6, 0xfaf4e4, 0x8ba6ad),
        };
        match self {
            Self::Bright => bright,
            Self::Atlas => {
                let cream = Colour::hex(0xf7efdc);
                Look {
                    background: cream,
                    panel: cream,
                    band: None,
                    heading: colour,
                    unlit: Colour::hex(0xc4bba6),
                    radius: 0.0,
                    arched: true,
                    map: map(0xc9d6c9, 0xfbf6e8, 0x8f8a6e),
                    ..bright
                }
            }
            Self::Night => {
                let (dark, light) = (Colour::hex(0x161c26), colour.towards(white, 0.45));
                Look {
                    background: dark,
                    panel: Colour::hex(0x232c3a),
                    ink: Colour::hex(0xf4efe6),
                    family: light,
                    band: None,
                    heading: light,
                    unlit: Colour::hex(0x566070),
                    red: Colour::hex(0xff8a80),
                    radius: 4.0,
                    map: map(0x1b3a4e, 0x5b6878, 0x93a1b0),
                    ..bright
                }
            }
        }
    }
}
