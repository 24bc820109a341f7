//! The legend of each type of glyph.

use std::f32::consts::TAU;

use super::{
    Glyph, GlyphSet, GlyphType,
    marks::{self, OUTLINE},
};
use crate::{
    scene::{Colour, Item, Path},
    style::{
        legend::{Entry, Key},
        palette::{self, SOFT, UNKNOWN},
    },
};

impl GlyphSet {
    /// `scale` is how much larger than the legend the glyphs are drawn, so that its sizes are theirs.
    pub(crate) fn keys(&self, scale: f32) -> Vec<Key> {
        let swatch = |colour, words: &str| {
            Entry::small(Item::outlined(Path::rectangle([-5.0, -5.0, 5.0, 5.0]), colour, OUTLINE), words)
        };
        let any = |lacks: fn(&Glyph) -> bool| self.glyphs.iter().any(lacks);
        let mut colours: Vec<Entry> = self
            .colours
            .names
            .iter()
            .enumerate()
            .map(|(at, name)| swatch(palette::class(at), name))
            .collect();
        let form = |index, words: &str| {
            Entry::small(Item::outlined(marks::shape(index, 4.8), Colour::WHITE, OUTLINE), words)
        };
        let mut shapes: Vec<Entry> =
            self.shapes.names.iter().enumerate().map(|(at, name)| form(Some(at), name)).collect();
        if self.r#type == GlyphType::Symbol {
            colours.extend(
                (!colours.is_empty() && any(|glyph| glyph.colour.is_none()))
                    .then(|| swatch(UNKNOWN, "unknown")),
            );
            shapes.extend(
                (!shapes.is_empty() && any(|glyph| glyph.shape.is_none())).then(|| form(None, "unknown")),
            );
        }
        let mut sizes = self.size_samples(scale);
        if self.r#type == GlyphType::Stack {
            let block = |(value, words): (_, &str)| Entry {
                sample: marks::stack_block([-7.0, -4.0, 7.0, 4.0], 0, value),
                size: [14.0, 12.0],
                words: words.into(),
            };
            colours.extend([(Some(0.0), "absent"), (None, "unknown")].map(block));
        } else if !self.measure.is_empty()
            && (any(|glyph| glyph.incomplete || glyph.values.iter().flatten().any(Option::is_none))
                || (self.r#type == GlyphType::Symbol && any(|glyph| glyph.size.is_none())))
        {
            sizes.push(Entry::small(
                marks::question_mark([0.0; 2], 10.0),
                if self.r#type.is_of_counts() { "some counts unknown" } else { "unknown" },
            ));
        }
        let measure = format!("{}{}", self.measure, if self.logarithmic { " (logarithmic)" } else { "" });
        let titled = [
            (self.colours.title.clone(), colours),
            (self.shapes.title.clone(), shapes),
            (self.periods.title.clone(), self.period_samples()),
            (measure, sizes),
        ];
        titled.into_iter().map(|(title, entries)| Key { title, entries }).collect()
    }

    fn period_samples(&self) -> Vec<Entry> {
        let count = self.periods.names.len();
        let part = |at: usize| {
            let edges = [at, at + 1].map(|edge| edge as f32 / count as f32);
            match self.r#type {
                GlyphType::AngularFan => Path::wedge([0.0; 2], 8.0, edges.map(|edge| edge * TAU)),
                GlyphType::RadialFan => Path::wedge([-7.0, 7.0], 15.0, edges.map(|edge| edge * TAU / 4.0)),
                _ => Path::rectangle([edges[0] * 16.0 - 8.0, -7.0, edges[1] * 16.0 - 8.0, 7.0]),
            }
        };
        let sample = |lit: usize| {
            (0..count)
                .map(|at| Item::outlined(part(at), if at == lit { SOFT } else { Colour::WHITE }, OUTLINE))
                .collect()
        };
        self.periods
            .names
            .iter()
            .enumerate()
            .map(|(at, name)| Entry { sample: sample(at), size: [17.0; 2], words: name.clone() })
            .collect()
    }

    /// Three round amounts, drawn by the same code as the glyphs.
    fn size_samples(&self, scale: f32) -> Vec<Entry> {
        let largest = self.largest();
        let most = if self.logarithmic { f64::from(largest).exp_m1() } else { f64::from(largest) };
        if self.measure.is_empty() || self.r#type == GlyphType::Stack || most < 1e-9 {
            return Vec::new();
        }
        let round = |value: f64| {
            let exponent = (value * 1.0001).log10().floor() as i32;
            let amount = |digit: u8| format!("{digit}e{exponent}").parse::<f64>().unwrap_or(value);
            [5, 2, 1].map(amount).into_iter().find(|amount| *amount <= value * 1.0001).unwrap_or(value)
        };
        let step: f64 = if self.logarithmic { 10.0 } else { 4.0 };
        let amounts = [2, 1, 0]
            .map(|power| round(most / step.powi(power)))
            .into_iter()
            .filter(|amount| *amount >= 1.0 || most < 5.0);
        let sample = |amount: f64| {
            let values = if self.r#type == GlyphType::Symbol { Vec::new() } else { vec![vec![Some(amount)]] };
            let drawn = self.draw(
                &Glyph {
                    shape: Some(0),
                    colour: None,
                    size: values.is_empty().then_some(amount),
                    values,
                    ..Glyph::default()
                },
                largest,
            );
            let [left, top, right, bottom] = drawn.bounds.map(|edge| edge * scale);
            let pale = drawn.items.into_iter().map(|item| match item {
                Item::Shape { path, fill: Some(_), .. } => Item::outlined(path, Colour::WHITE, OUTLINE),
                other => other,
            });
            Entry {
                sample: vec![Item::placed(
                    [-left.midpoint(right), -top.midpoint(bottom)],
                    scale,
                    pale.collect(),
                )],
                size: [right - left, bottom - top],
                words: amount.to_string(),
            }
        };
        amounts.map(sample).collect()
    }
}
