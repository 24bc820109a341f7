//! Counts by period and class, as an angular fan, a radial fan or a block. Areas are true to the counts.

use std::f32::consts::TAU;

use super::{
    Drawn, Glyph, GlyphSet, GlyphType, REACH,
    marks::{DOUBT, question_mark},
};
use crate::{
    scene::{Colour, Item, Path, Stroke, polar},
    style::palette::{self, INK, UNKNOWN},
};

const SEAM: Stroke = Stroke::solid(Colour::WHITE, 0.25);
const GUIDE_RADIUS: f32 = 7.0;

impl GlyphSet {
    /// The shape of each count above zero, with its period and class.
    fn pieces(&self, glyph: &Glyph, largest: f32) -> Vec<(usize, usize, Path)> {
        let (periods, classes) =
            (self.periods.names.len().max(1) as f32, self.colours.names.len().max(1) as f32);
        let reach = |value: f64| REACH * (self.scaled(value) / largest).sqrt();
        let (total, mut pieces) = (glyph.total(), Vec::new());
        let side = 1.7 * reach(total);
        let mut left = -side / 2.0;
        for (period, counts) in glyph.values.iter().enumerate() {
            let (sum, mut before) = (counts.iter().flatten().sum::<f64>(), 0.0);
            let width = if sum > 0.0 { side * (sum / total) as f32 } else { 0.0 };
            for (class, count) in counts
                .iter()
                .enumerate()
                .filter_map(|(class, count)| Some((class, count.filter(|count| *count > 0.0)?)))
            {
                let shares = [before / sum, (before + count) / sum].map(|share| share as f32);
                before += count;
                let piece = match self.r#type {
                    GlyphType::AngularFan => Path::wedge(
                        [0.0; 2],
                        reach(sum),
                        shares.map(|share| (period as f32 + share) * TAU / periods),
                    ),
                    GlyphType::RadialFan => Path::wedge(
                        [0.0; 2],
                        reach(count),
                        [0.0, 1.0]
                            .map(|edge| (class as f32 + (period as f32 + edge) / periods) * TAU / classes),
                    ),
                    _ => Path::rectangle([
                        left,
                        side * (0.5 - shares[1]),
                        left + width,
                        side * (0.5 - shares[0]),
                    ]),
                };
                pieces.push((period, class, piece));
            }
            left += width;
        }
        pieces
    }

    pub(super) fn counts(&self, glyph: &Glyph, largest: f32) -> Drawn {
        let sectors = match self.r#type {
            GlyphType::AngularFan => self.periods.names.len(),
            GlyphType::RadialFan => self.colours.names.len(),
            _ => 0,
        };
        let mut bounds = [-GUIDE_RADIUS, -GUIDE_RADIUS, GUIDE_RADIUS, GUIDE_RADIUS];
        let spoke = |at: usize| {
            Item::line(
                [0.0; 2],
                polar([0.0; 2], GUIDE_RADIUS, at as f32 * TAU / sectors as f32),
                Stroke::solid(UNKNOWN, 0.4),
            )
        };
        let mut items: Vec<Item> = (0..sectors).map(spoke).collect();
        let pieces = self.pieces(glyph, largest);
        for (_, class, piece) in &pieces {
            let own = piece.bounds();
            bounds =
                [bounds[0].min(own[0]), bounds[1].min(own[1]), bounds[2].max(own[2]), bounds[3].max(own[3])];
            items.push(Item::outlined(piece.clone(), palette::class(*class), SEAM));
        }
        // In a block, a dark frame parts the periods.
        for column in pieces.chunk_by(|a, b| a.0 == b.0).filter(|_| sectors == 0) {
            let [lowest, highest] = [0, column.len() - 1].map(|at| column[at].2.bounds());
            items.push(Item::stroked(
                Path::rectangle([lowest[0], highest[1], lowest[2], lowest[3]]),
                Stroke::solid(INK, 0.5),
            ));
        }
        if glyph.incomplete {
            let at = [bounds[2] + 3.5, bounds[1] + 3.5];
            items.extend([
                Item::outlined(Path::circle(at, 3.5), Colour::WHITE, DOUBT),
                question_mark(at, 5.5),
            ]);
            bounds[2] += 7.0;
        } else if pieces.is_empty() {
            items.push(Item::disc([0.0; 2], 1.0, INK));
        }
        Drawn { items, bounds }
    }
}

#[cfg(test)]
mod tests {
    use super::{super::Classes, *};

    #[test]
    fn every_piece_has_the_same_area_for_each_thing_counted() {
        let named = |count| Classes { title: String::new(), names: vec![String::new(); count] };
        let glyph = |values: [[f64; 3]; 2]| Glyph {
            values: values.iter().map(|row| row.map(Some).into()).collect(),
            ..Glyph::default()
        };
        let glyphs = vec![glyph([[120.0, 0.0, 7.0], [33.0, 60.0, 1.0]]), glyph([[0.0; 3], [5.0, 9.0, 2.0]])];
        for r#type in [GlyphType::AngularFan, GlyphType::RadialFan, GlyphType::Block] {
            let set = GlyphSet {
                r#type,
                glyphs: glyphs.clone(),
                colours: named(3),
                periods: named(2),
                ..GlyphSet::default()
            };
            let each = |glyph: &Glyph| {
                set.pieces(glyph, set.largest())
                    .into_iter()
                    .map(|(period, class, path)| {
                        f64::from(path.area()) / glyph.values[period][class].unwrap()
                    })
                    .collect::<Vec<_>>()
            };
            let areas: Vec<f64> = glyphs.iter().flat_map(each).collect();
            assert_eq!(areas.len(), 8);
            assert!(areas.iter().all(|area| (area / areas[0] - 1.0).abs() < 0.005), "{type:?}: {areas:?}");
        }
    }
}
