//! The sites' mean against the means of random locations.

use super::{COLUMN, panel::LINK, prose};
use crate::{
    scene::{Item, Stroke, Text},
    style::palette::{INK, SOFT, UNKNOWN},
};

const HEIGHT: f32 = 42.0;

#[derive(Debug, Clone)]
pub struct Histogram {
    pub counts: Vec<usize>,
    /// Where the sites' mean is, from 0 to 1.
    pub mark: f32,
    /// The words at its two ends.
    pub ends: [String; 2],
    pub verdict: String,
}

impl Histogram {
    /// Its items below `top`, and how far down they reach.
    pub(super) fn drawn(&self, top: f32) -> (Vec<Item>, f32) {
        let mut items =
            vec![Text::new("Means of random locations", [0.0, top + 8.0], 9.0, INK).bold().into()];
        let (floor, width) = (top + HEIGHT + 25.5, COLUMN / self.counts.len() as f32);
        let tallest = self.counts.iter().copied().max().unwrap_or(1).max(1) as f32;
        for (at, count) in self.counts.iter().enumerate().filter(|(_, count)| **count > 0) {
            let (left, top) = (at as f32 * width, floor - HEIGHT * *count as f32 / tallest);
            items.push(Item::rectangle([left, top, left + width - 0.6, floor], UNKNOWN));
        }
        let x = self.mark * COLUMN;
        let observed =
            Text::new("observed", [x.clamp(17.0, COLUMN - 17.0), floor - HEIGHT - 3.5], 7.0, LINK.colour);
        items.extend([
            Item::line([0.0, floor], [COLUMN, floor], Stroke::solid(INK, 0.5)),
            Item::line([x, floor - HEIGHT], [x, floor], Stroke::solid(LINK.colour, 1.3)),
            observed.centred().into(),
            Text::new(&self.ends[0], [0.0, floor + 9.0], 7.0, SOFT).into(),
            Text::new(&self.ends[1], [COLUMN, floor + 9.0], 7.0, SOFT).right_aligned().into(),
        ]);
        items.extend(prose(&self.verdict, [0.0, floor + 15.0, COLUMN, floor + 80.0], 7.5));
        (items, floor + 80.0)
    }
}
