//! Paper sizes, as the short and the long side in points.

use crate::{paper::PageSize, scene::MM};

pub const A3: [f32; 2] = a_series(3);
pub const A4: [f32; 2] = a_series(4);
pub const LETTER: [f32; 2] = [612.0, 792.0];

/// From A0 to A4.
pub const fn a_series(number: usize) -> [f32; 2] {
    let sides = [1189.0, 841.0, 594.0, 420.0, 297.0, 210.0];
    [sides[number + 1] * MM, sides[number] * MM]
}

impl PageSize {
    pub fn points(self) -> [f32; 2] {
        if self == Self::Letter { LETTER } else { A4 }
    }
}
