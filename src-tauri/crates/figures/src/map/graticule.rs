//! Coordinates round the edge of a map.

use super::View;
use crate::{
    scene::{Item, Stroke, Text},
    style::palette::{INK, SOFT},
};

impl View {
    /// Ticks and coordinates outside the bottom and left edges.
    pub(crate) fn graticule(&self) -> Vec<Item> {
        let (bounds, [width, height]) = (self.bounds(), self.size());
        let least = (bounds[2] - bounds[0]) / f64::from(width) * 70.0;
        let power = 10_f64.powf(least.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .into_iter()
            .map(|digit| digit * power)
            .find(|step| *step >= least)
            .unwrap_or(10.0 * power);
        let decimals = (-step.log10().floor()).clamp(0.0, 8.0) as usize;
        let mut items = Vec::new();
        for axis in 0..2 {
            let (low, high) = (bounds[axis], bounds[axis + 2]);
            let values = (0..40)
                .map(|at| ((low / step).ceil() + f64::from(at)) * step)
                .take_while(|value| *value < high);
            for value in values.filter(|value| self.site_grid || axis == 0 || value.abs() <= 90.0) {
                let turned =
                    if value.abs() > 180.0 { (value + 180.0).rem_euclid(360.0) - 180.0 } else { value };
                let words = match self.site_grid {
                    true => format!("{value:.decimals$}"),
                    false => format!(
                        "{:.decimals$}° {}",
                        turned.abs(),
                        [["E", "W"], ["N", "S"]][axis][usize::from(turned < 0.0)]
                    ),
                };
                let share = ((value - low) / (high - low)) as f32;
                if share.min(1.0 - share) * [width, height][axis] < 14.0 {
                    continue;
                }
                let (at, degrees, out) = if axis == 0 {
                    ([share * width, height], 0.0, 1.0)
                } else {
                    ([0.0, (1.0 - share) * height], -90.0, -1.0)
                };
                let label = Text::new(&words, [0.0, 2.2 + 7.7 * out], 6.0, SOFT).centred();
                let tick = Item::line([0.0; 2], [0.0, 3.0 * out], Stroke::solid(INK, 0.5));
                items.push(Item::Turned { at, degrees, items: vec![tick, label.into()] });
            }
        }
        items
    }
}
