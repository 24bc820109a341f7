//! Pies, alone or at their places on a map.

use std::f32::consts::TAU;

use sherd_model::numbers::{format_number, format_percent};

use super::{Chart, ChartKind, Tally};
use crate::{
    map::View,
    scene::{Anchor, Drawing, Item, Path, Text, polar},
    style::{
        labels::Label,
        legend::Key,
        palette::{INK, SOFT},
    },
    tables::{
        board::{Board, Frame, LogDiscs, Needs, SMALL, colour_key, colour_of, disc_sample},
        maps::TableMaps,
    },
};

impl Chart {
    /// A disc cut by the classes of one variable. Gives each slice's middle angle and its share of the disc.
    pub(super) fn pie(
        &self,
        board: &mut Board,
        pile: &[(usize, &Tally)],
        by: usize,
        at: [f32; 2],
        radius: f32,
    ) -> Vec<(f32, f64)> {
        let (whole, mut reached) = (pile.iter().map(|(_, tally)| tally.value).sum::<f64>(), 0.0);
        let slice = |(set, tally): &(usize, &Tally)| {
            let share = tally.value / whole;
            let angles = [reached, reached + share as f32 * TAU];
            reached = angles[1];
            let outline =
                if pile.len() == 1 { Path::circle(at, radius) } else { Path::wedge(at, radius, angles) };
            let colour = colour_of(&self.variables[by], tally.classes[by]);
            // On a small disc, a line round each slice would leave no colour.
            if radius > 14.0 || pile.len() == 1 {
                board.mark(outline, colour, self.words_of(tally), vec![*set]);
            } else {
                board.add(Item::filled(outline.clone(), colour));
                board.spot(outline, self.words_of(tally), vec![*set]);
            }
            (angles[0].midpoint(angles[1]), share)
        };
        pile.iter().map(slice).collect()
    }

    /// Absolute pies have areas in proportion to their totals.
    pub(super) fn pies(&self, frame: &Frame) -> Drawing {
        let (mut board, areas) = Board::split(
            frame,
            vec![colour_key(&self.variables[0])],
            &self.panels,
            Needs::squarish([96.0, 84.0]),
        );
        let largest = self.tallest(0);
        for (panel, [left, top, right, bottom]) in areas.into_iter().enumerate() {
            let Some(pile) = self.piles(panel, 0).into_values().next() else { continue };
            let at = [left.midpoint(right), top.midpoint(bottom)];
            let widest = ((right - left) / 2.0 - 20.0).min((bottom - top) / 2.0 - 12.0);
            let radius = widest * (self.height_of(&pile) / largest).sqrt() as f32;
            for ((angle, share), (_, tally)) in
                self.pie(&mut board, &pile, 0, at, radius).into_iter().zip(&pile)
            {
                if share as f32 * TAU * radius < 13.0 {
                    continue;
                }
                let amount =
                    if self.relative { format!("{:.0}%", share * 100.0) } else { format_number(tally.value) };
                let name = &self.variables[0].names[tally.classes[0]];
                let [x, y] = polar(at, radius + 6.0, angle);
                let (anchor, room) = match angle.sin() {
                    ..-0.2 => (Anchor::End, x - left),
                    0.2.. => (Anchor::Start, right - x),
                    _ => (Anchor::Middle, 0.0),
                };
                let words = if radius > 120.0 { format!("{name}: {amount}") } else { amount };
                board.add(
                    Text::new(&words, [x, y + SMALL * 0.36], SMALL, INK)
                        .anchored(anchor)
                        .within(room.max(110.0)),
                );
            }
        }
        board.finish()
    }

    /// Every panel shows all the places, in grey where it has nothing.
    pub(super) fn maps(&self) -> Option<TableMaps<'_>> {
        let (base, place_of) = self.ground.as_ref().filter(|_| self.kind == ChartKind::Map)?;
        let places: Vec<[f64; 2]> = place_of.iter().flatten().copied().collect();
        let widest =
            (66.0 / ((places.len() * self.panels.titles.len().max(1)) as f32).sqrt()).clamp(3.5, 13.0);
        let discs = LogDiscs { largest: self.tallest(1), widest };
        let log_key = discs.key(&self.measure);
        let radius = move |amount: f64| {
            if self.relative { (widest * amount.sqrt() as f32).max(0.8) } else { discs.radius(amount) }
        };
        let shares = [0.1, 0.5, 1.0].map(|share| disc_sample(radius(share), &format_percent(share)));
        let sizes = if self.relative { Key::new(&self.measure, shares) } else { log_key };
        let draw = move |board: &mut Board, panel: usize, view: &View| {
            place_of.iter().flatten().for_each(|place| board.add(Item::disc(view.at(*place), 0.8, SOFT)));
            let mut piles: Vec<_> = self.piles(panel, 1).into_iter().collect();
            piles.sort_by(|a, b| self.height_of(&b.1).total_cmp(&self.height_of(&a.1)));
            let mut labels = Vec::new();
            for (classes, pile) in piles {
                let Some(place) = place_of[classes[0]] else { continue };
                let (at, radius) = (view.at(place), radius(self.height_of(&pile)));
                self.pie(board, &pile, 1, at, radius);
                labels.push(Label {
                    words: &self.variables[0].names[classes[0]],
                    at,
                    radius,
                    colour: INK,
                    bold: false,
                });
            }
            if self.panels.titles.len() <= 1 {
                board.label(&labels, view.area);
            }
        };
        let keys = vec![colour_key(&self.variables[1]), sizes];
        Some(TableMaps { base, places, panels: &self.panels, keys, draw: Box::new(draw) })
    }
}
