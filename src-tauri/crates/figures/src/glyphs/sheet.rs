//! Glyphs side by side with their legend, or each alone.

use super::GlyphSet;
use crate::{
    scene::{Anchor, Item, Page, Scene, Style, Text},
    style::{
        legend::legend,
        palette::{INK, SOFT},
    },
};

const MARGIN: f32 = 44.0;
const LABEL: f32 = 22.0;

impl GlyphSet {
    /// In their order, on pages of some size, or on one that is as long as it needs to be.
    pub fn sheet(&self, title: &str, notes: &[String], [width, height]: [f32; 2], one_page: bool) -> Scene {
        let (drawn, inner) = (self.drawn(), width - 2.0 * MARGIN);
        let [left, top, right, bottom] =
            [0, 1, 2, 3].map(|edge| drawn.iter().map(|one| one.bounds[edge].abs()).fold(0.0, f32::max));
        let pitch = |scale: f32| {
            let (key, key_height) = legend(self.keys(scale), inner);
            let least = if drawn.len() <= 40 { 82.0 } else { 56.0 };
            let columns = ((inner / (2.0 * left.max(right) * scale + 8.0).max(least)) as usize).max(1);
            let (down, first) = ((top + bottom) * scale + LABEL + 12.0, MARGIN + 58.0 + key_height);
            (key, [columns, ((height - first - MARGIN - 20.0) / down) as usize], down, first)
        };
        // As large as they can be while one page holds them all.
        let scales = if self.r#type.is_of_counts() { &[1.9, 1.6, 1.35][..] } else { &[1.35] };
        let holds_all = |scale: &f32| pitch(*scale).1.iter().product::<usize>() >= drawn.len();
        let scale = scales.iter().copied().find(holds_all).unwrap_or(1.0);
        let (key, [columns, rows], down, first) = pitch(scale);
        let across = inner / columns as f32;
        let rows = if one_page { drawn.len().div_ceil(columns) } else { rows }.max(1);
        let height = if one_page { first + rows as f32 * down + MARGIN + 20.0 } else { height };
        let small = Style::plain([7.5, 5.5], SOFT);
        let caption = Style { anchor: Anchor::Middle, ..small };
        let labelled: Vec<_> = drawn.into_iter().zip(&self.glyphs).collect();
        let page = |glyphs: &[(super::Drawn, &super::Glyph)]| {
            let mut items = vec![
                Text::new(title, [MARGIN, MARGIN + 20.0], 20.0, INK).bold().within(inner).into(),
                Item::placed([MARGIN, MARGIN + 38.0], 1.0, key.clone()),
            ];
            for (at, (drawn, glyph)) in glyphs.iter().enumerate() {
                let [x, y] = [MARGIN + (at % columns) as f32 * across, first + (at / columns) as f32 * down];
                items.push(Item::placed([x + across / 2.0, y + top * scale], scale, drawn.items.clone()));
                let below = y + (top + bottom) * scale + 3.0;
                items.extend(caption.lines(&glyph.label, [x + 2.0, below, x + across - 2.0, below + LABEL]));
            }
            items.extend(small.lines(
                &notes.join(" "),
                [MARGIN, height - MARGIN - 16.0, width - MARGIN, height - MARGIN + 10.0],
            ));
            Page { width, height, items }
        };
        Scene::new(title, labelled.chunks(rows * columns).map(page).collect())
    }

    /// Each glyph on a page of its own, all of one size with the glyph's origin in the middle; then the legend.
    pub fn singles(&self) -> Vec<Scene> {
        let drawn = self.drawn();
        let reach =
            drawn.iter().flat_map(|one| one.bounds).fold(0.0, |most, edge| edge.abs().max(most)) + 2.0;
        let single = |(drawn, glyph): (super::Drawn, &super::Glyph)| {
            Scene::single(
                &glyph.label,
                [2.0 * reach, 2.0 * reach],
                vec![Item::placed([reach; 2], 1.0, drawn.items)],
            )
        };
        let (key, height) = legend(self.keys(1.0), 480.0);
        let key = Scene::single("Legend", [500.0, height + 20.0], vec![Item::placed([10.0; 2], 1.0, key)]);
        drawn.into_iter().zip(&self.glyphs).map(single).chain([key]).collect()
    }
}
