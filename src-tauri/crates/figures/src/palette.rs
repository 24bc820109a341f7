//! Colours that stand for classes.

use crate::scene::Colour;

pub(crate) const INK: Colour = Colour::hex(0x1e1915);
pub(crate) const SOFT: Colour = Colour::hex(0x5c5348);
pub(crate) const UNKNOWN: Colour = Colour::hex(0xb5aea4);

/// Paul Tol's "muted" scheme, which colour-blind readers can tell apart, with dark and light in turn.
const CLASSES: [u32; 9] =
    [0x332288, 0xddcc77, 0x117733, 0x88ccee, 0x882255, 0x44aa99, 0xcc6677, 0x999933, 0xaa4499];
/// Dark enough to carry white letters. A family also has its name and rank, so colour is never all.
const FAMILIES: [u32; 13] = [
    0xb5482a, 0x1f6a8f, 0x5b7a2b, 0x8a3a72, 0xa86f0c, 0x17756b, 0x4a4a9c, 0xb03a55, 0x6d4c34, 0x2f8050,
    0x35505f, 0x7a52a8, 0x7a1f24,
];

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
