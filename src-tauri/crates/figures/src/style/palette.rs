//! The colours of classes, quantities and maps. Colour-blind readers can tell those of each scheme apart.

use crate::scene::Colour;

pub(crate) const INK: Colour = Colour::hex(0x1e1915);
pub(crate) const SOFT: Colour = Colour::hex(0x5c5348);
pub(crate) const UNKNOWN: Colour = Colour::hex(0xb5aea4);

/// Paul Tol's "muted" scheme, with dark and light in turn.
pub const CLASSES: [u32; 9] =
    [0x332288, 0xddcc77, 0x117733, 0x88ccee, 0x882255, 0x44aa99, 0xcc6677, 0x999933, 0xaa4499];
/// Dark enough to carry white letters. A family also has its name and rank, so colour is never all.
const FAMILIES: [u32; 13] = [
    0xb5482a, 0x1f6a8f, 0x5b7a2b, 0x8a3a72, 0xa86f0c, 0x17756b, 0x4a4a9c, 0xb03a55, 0x6d4c34, 0x2f8050,
    0x35505f, 0x7a52a8, 0x7a1f24,
];

/// Each is about ten units of lightness darker than the last, so that they differ without colour vision or in grey.
pub(crate) const LIGHT_TO_DARK: [Colour; 8] = [
    Colour::hex(0xf7e58c),
    Colour::hex(0x9cd0ea),
    Colour::hex(0xe9a03b),
    Colour::hex(0x3fa388),
    Colour::hex(0xb24f7a),
    Colour::hex(0x2a5e9e),
    Colour::hex(0x66330f),
    Colour::hex(0x221a40),
];

/// A ramp for a quantity. Each darkens steadily, so that it survives a grey printer.
pub type Ramp = [u32; 7];
/// The greens and the two-way ramp follow ColorBrewer, by Cynthia Brewer. Yellow to green is Bär and Hurni's choice for density.
pub const GREENS: Ramp = [0xfbf8b8, 0xd9f0a3, 0xaddd8e, 0x78c679, 0x41ab5d, 0x238443, 0x005a32];
pub const EMBERS: Ramp = [0xfdf6dc, 0xfbe5ab, 0xf7cb80, 0xefa860, 0xe0814d, 0xc25a44, 0x93393f];
pub const BLUES: Ramp = [0xf8f9de, 0xd8ecc4, 0xa9d8c2, 0x79bfc6, 0x559fc2, 0x4779b0, 0x3f5596];
pub const BOTH_WAYS: Ramp = [0x542788, 0x998ec3, 0xd8daeb, 0xf7f7f7, 0xfee0b6, 0xf1a340, 0xb35806];

#[derive(Clone, Copy)]
pub(crate) struct MapColours {
    pub sea: Colour,
    pub land: Colour,
    pub line: Colour,
}

/// For maps that carry an analysis. Cards and posters have warmer colours of their own.
pub(crate) const PLAIN_MAP: MapColours =
    MapColours { sea: Colour::hex(0xd3e3ea), land: Colour::hex(0xf4f1ea), line: Colour::hex(0x8fa3ab) };

/// For maps whose marks are faint lines and pale colours.
pub(crate) const PALE_MAP: MapColours =
    MapColours { sea: Colour::hex(0xe6eef1), land: Colour::hex(0xfdfcfa), line: Colour::hex(0xa3adb0) };

pub const DISTINCT_CLASSES: usize = CLASSES.len();

pub(crate) fn class(index: usize) -> Colour {
    Colour::hex(CLASSES[index % CLASSES.len()])
}

pub(crate) fn family(index: usize) -> Colour {
    Colour::hex(FAMILIES[index % FAMILIES.len()])
}

/// A family's colour as CSS writes it.
pub fn family_colour(index: usize) -> String {
    family(index).to_string()
}
