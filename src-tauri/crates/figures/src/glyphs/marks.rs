//! Symbols, presence stacks and bars.

use std::f32::consts::PI;

use super::{Drawn, Glyph, GlyphSet, REACH};
use crate::{
    scene::{Colour, Item, Path, Stroke, Text},
    style::palette::{self, INK, SOFT, UNKNOWN},
};

pub(super) const OUTLINE: Stroke = Stroke::solid(INK, 0.5);
pub(super) const DOUBT: Stroke = Stroke::solid(SOFT, 0.6).dashed(1.6, 1.3);
pub(super) const PLAIN_RADIUS: f32 = 7.0;

/// Shapes of the same area as a circle of this radius. An unknown one is a cross.
pub(crate) fn shape(index: Option<usize>, radius: f32) -> Path {
    let area = PI * radius * radius;
    let star = |points: usize, inner: f32| {
        Path::star(
            [0.0; 2],
            (area / (points as f32 * inner * (PI / points as f32).sin())).sqrt(),
            points,
            inner,
        )
    };
    let half = area.sqrt() / 2.0;
    let arm = (area / 5.0).sqrt() / 2.0;
    match index.map(|index| index % 7) {
        Some(0) => Path::circle([0.0; 2], radius),
        Some(1) => Path::rectangle([-half, -half, half, half]),
        Some(2) => star(3, 0.5),
        Some(3) => star(2, 0.8),
        Some(4) => star(5, 0.55),
        Some(5) => star(3, 1.0),
        Some(_) => star(4, 0.5),
        None => {
            let across = [-1, 1, 1, 3, 3, 1, 1, -1, -1, -3, -3, -1].map(|steps: i8| f32::from(steps) * arm);
            // A quarter turn later, the cross's heights repeat its widths.
            Path::polygon(&Vec::from_iter((0..12).map(|at| [across[at], across[(at + 9) % 12]])))
        }
    }
}

pub(super) fn question_mark(at: [f32; 2], size: f32) -> Item {
    Text::new("?", [at[0], at[1] + size * 0.36], size, SOFT).bold().centred().into()
}

impl GlyphSet {
    pub(super) fn symbol(&self, glyph: &Glyph, largest: f32) -> Drawn {
        let sized = !self.measure.is_empty();
        // Zero is a speck: something must mark the place.
        let radius = glyph
            .size
            .filter(|_| sized)
            .map_or(PLAIN_RADIUS, |size| (REACH * 0.6 * (self.scaled(size) / largest).sqrt()).max(1.0));
        let form = if self.shapes.names.is_empty() { Some(0) } else { glyph.shape };
        let colour = if self.colours.names.is_empty() {
            palette::family(0)
        } else {
            glyph.colour.map_or(UNKNOWN, palette::class)
        };
        let items = if sized && glyph.size.is_none() {
            let pen = Stroke { colour, width: 1.3, ..DOUBT };
            vec![
                Item::filled(shape(form, radius), Colour::WHITE),
                Item::stroked(shape(form, radius), pen),
                question_mark([0.0; 2], 8.0),
            ]
        } else {
            vec![Item::outlined(shape(form, radius), colour, OUTLINE)]
        };
        Drawn { bounds: shape(form, radius).bounds(), items }
    }

    pub(super) fn bars(&self, glyph: &Glyph, largest: f32) -> Drawn {
        let values = glyph.values.first().map_or(&[][..], Vec::as_slice);
        let step = (2.0 * REACH / values.len().max(1) as f32).min(8.0);
        let (left, mut items, mut tallest) = (-step * values.len() as f32 / 2.0, Vec::new(), 7.0_f32);
        for (at, value) in values.iter().enumerate() {
            let (x, height) = (
                left + at as f32 * step,
                value.map_or(0.0, |value| 1.6 * REACH * self.scaled(value) / largest),
            );
            items.extend(value.is_none().then(|| question_mark([x + step / 2.0, -4.0], step.min(7.0))));
            items.extend((height > 0.0).then(|| {
                Item::outlined(Path::rectangle([x, -height, x + step, 0.0]), palette::class(at), OUTLINE)
            }));
            tallest = tallest.max(height);
        }
        items.push(Item::line([left - 1.0, 0.0], [1.0 - left, 0.0], Stroke::solid(INK, 0.9)));
        Drawn { items, bounds: [left - 1.5, -tallest, 1.5 - left, 1.0] }
    }
}

pub(super) fn stack_block(area: [f32; 4], class: usize, value: Option<f64>) -> Vec<Item> {
    let block = |colour| Item::outlined(Path::rectangle(area), colour, OUTLINE);
    match value {
        Some(present) if present > 0.0 => vec![block(palette::class(class))],
        Some(_) => vec![block(Colour::WHITE)],
        None => vec![
            block(Colour::hex(0xe4e0da)),
            question_mark([area[0].midpoint(area[2]), area[1].midpoint(area[3])], (area[3] - area[1]) * 0.95),
        ],
    }
}

/// Each class has its own place, the first at the bottom.
pub(super) fn stack(glyph: &Glyph) -> Drawn {
    let values = glyph.values.first().map_or(&[][..], Vec::as_slice);
    let step = (2.0 * REACH / values.len().max(1) as f32).min(7.5);
    let bottom = step * values.len() as f32 / 2.0;
    let block = |(at, value): (usize, &Option<f64>)| {
        stack_block([-7.0, bottom - (at + 1) as f32 * step, 7.0, bottom - at as f32 * step], at, *value)
    };
    Drawn { items: values.iter().enumerate().flat_map(block).collect(), bounds: [-7.0, -bottom, 7.0, bottom] }
}
