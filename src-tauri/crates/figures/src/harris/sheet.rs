//! The whole matrix on one page, between its title and its key.

use super::{
    caption::{self, Caption},
    ink,
    signs::Signed,
};
use crate::scene::{Item, Page};

pub(super) const MARGIN: f32 = 30.0;
const NARROWEST: f32 = 300.0;

/// A page as large as the matrix needs.
pub(super) fn whole(drawing: Signed, caption: &Caption) -> Page {
    let [left, _, right, bottom] = ink::extent(drawing);
    // A wall poster is read from further off, so its title and key grow with it.
    let lettering = (((right - left) * bottom).sqrt() / 1000.0).clamp(1.0, 4.0);
    let (margin, inner) = (MARGIN * lettering, (right - left).max(NARROWEST * lettering));
    let (title, key) =
        (caption::title(caption, inner / lettering), caption::key(drawing, caption, inner / lettering));
    let top = margin + title.height * lettering;
    let height = top + bottom + key.height * lettering + margin;
    let items = vec![
        title.placed([margin, margin], lettering),
        matrix(drawing, [margin, top], inner, 1.0, true),
        key.placed([margin, top + bottom], lettering),
    ];
    Page { width: inner + 2.0 * margin, height, items }
}

/// The matrix, centred in a column of `width` that starts at `at`. Its bands fill the column.
pub(super) fn matrix(drawing: Signed, at: [f32; 2], width: f32, scale: f32, labels: bool) -> Item {
    let [left, top, right, bottom] = ink::extent(drawing);
    let spare = (width / scale - (right - left)) / 2.0;
    let area = [left - spare, top, right + spare, bottom];
    let mut items = ink::bands(drawing, area, 0.0);
    items.extend(ink::figures(drawing, area, labels));
    Item::Group { at: [at[0] - area[0] * scale, at[1]], scale, clip: None, items }
}
