//! The scale bar and north arrow of every map.

use sherd_model::numbers::format_distance;

use super::palette::INK;
use crate::{
    map::View,
    scene::{Colour, Item, Path, Stroke, Text},
};

impl View {
    /// A scale bar of at most `longest` points that ends at a point, and north above its end.
    pub(crate) fn scale_and_north(&self, [right, y]: [f32; 2], longest: f32, size: f32) -> Vec<Item> {
        let per_point = self.metres_per_point();
        let most = f64::from(longest) * per_point;
        let power = 10_f64.powi(most.log10().floor() as i32);
        let metres = [5.0, 2.0, 1.0]
            .into_iter()
            .map(|digit| digit * power)
            .find(|metres| *metres <= most)
            .unwrap_or(power);
        let (length, thick) = ((metres / per_point) as f32, size * 0.32);
        let part = |at: u8| {
            let x = right - length + f32::from(at) * length / 4.0;
            Item::outlined(
                Path::rectangle([x, y - thick, x + length / 4.0, y]),
                if at.is_multiple_of(2) { INK } else { Colour::WHITE },
                Stroke::solid(INK, size * 0.05),
            )
        };
        let mut words = format_distance(metres);
        if !self.site_grid && self.extent().height() > 12.0 {
            words += &format!(
                " at {:.0}° {}",
                self.centre()[1].abs(),
                if self.centre()[1] < 0.0 { 'S' } else { 'N' }
            );
        }
        let [x, tip] = [right - size * 0.6, y - size * 4.6];
        let needle = Path::polygon(&[
            [x, tip],
            [x + size * 0.55, tip + size * 1.8],
            [x, tip + size * 1.35],
            [x - size * 0.55, tip + size * 1.8],
        ]);
        let labels = [
            Text::new(&words, [right, y - size * 0.8], size, INK).right_aligned(),
            Text::new("N", [x, tip - size * 0.35], size, INK).bold().centred(),
        ];
        (0..4).map(part).chain([Item::filled(needle, INK)]).chain(labels.map(Item::from)).collect()
    }
}
