//! Tables to be looked at: blocks as wide as their counts, and dots under grouped names.

use sherd_model::numbers::{format_number, format_percent};

use super::Chart;
use crate::{
    scene::{Colour, Drawing, Item, Path, Text, text_width},
    style::{
        legend::Key,
        palette::{INK, SOFT},
    },
    tables::board::{Board, Frame, Needs, SMALL, colour_key, colour_of, disc_sample, room_for},
};

const BAND: f32 = 26.0;
const CELL: f32 = 11.0;
const GROUP_GAP: f32 = 7.0;
/// Text on a class's colour must not turn with the theme, as the plain greys do.
const ON_DARK: Colour = Colour::hex(0xfffbd2);
const ON_LIGHT: Colour = Colour::hex(0x2f1400);

impl Chart {
    /// A band for each variable. Each block lies under the block of the band above that it is part of.
    pub(super) fn blocks(&self, frame: &Frame) -> Drawing {
        let levels = &self.variables
            [..self.variables.iter().take_while(|variable| !variable.names.is_empty()).count()];
        let beside = room_for(levels.iter().map(|level| &level.title), 110.0) + 6.0;
        let least = [
            (frame.inner()[0] - beside) * if self.panels.across.is_some() { 0.25 } else { 0.6 },
            BAND * levels.len() as f32,
        ];
        let (mut board, areas) = Board::split(
            frame,
            levels.iter().map(colour_key).collect(),
            &self.panels,
            Needs::rows(least, 2.5, beside),
        );
        let widest = self.tallest(0);
        for (panel, &[left, top, right, bottom]) in areas.iter().enumerate() {
            let band = ((bottom - top) / levels.len() as f32).min(BAND * 3.0);
            for (level, variable) in levels.iter().enumerate() {
                let (y, mut x) = (top + level as f32 * band, left);
                if left == areas[0][0] {
                    board.name(&variable.title, [left - 5.0, y + band / 2.0], beside - 5.0);
                }
                for (classes, pile) in self.piles(panel, level + 1) {
                    let width = (right - left) * (self.height_of(&pile) / widest) as f32;
                    let (value, share) = pile
                        .iter()
                        .fold((0.0, 0.0), |sum, (_, tally)| (sum.0 + tally.value, sum.1 + tally.share));
                    let (block, colour) = ([x, y, x + width, y + band], colour_of(variable, classes[level]));
                    let sets = pile.iter().map(|(set, _)| *set).collect();
                    board.mark(Path::rectangle(block), colour, self.words(classes, value, share), sets);
                    let amount = if self.relative { format_percent(share) } else { format_number(value) };
                    inscribe(&mut board, block, colour, [&variable.names[classes[level]], &amount], value);
                    x += width;
                }
            }
        }
        board.finish()
    }

    pub(super) fn dot_table(&self, frame: &Frame) -> Drawing {
        let [rows, columns, colours] = &self.variables;
        let (beside, above) = (room_for(&rows.names, 150.0) + 6.0, room_for(&columns.names, 110.0) + 6.0);
        let before = if self.groups[0].is_empty() { 0.0 } else { room_for(&self.groups[0], 100.0) + 16.0 };
        let over = if self.groups[1].is_empty() { 0.0 } else { 16.0 };
        let [ys, xs] = [0, 1].map(|side| middles(self.variables[side].names.len(), &self.groups[side]));
        let [height, width] = [&ys, &xs].map(|middles| middles.last().map_or(0.0, |last| last + CELL / 2.0));
        let radius = |share: f64| {
            if self.relative { (CELL * 0.5 * share.sqrt() as f32).max(0.8) } else { CELL * 0.36 }
        };
        let sizes = [0.1, 0.5, 1.0]
            .iter()
            .filter(|_| self.relative)
            .map(|share| disc_sample(radius(*share), &format_percent(*share)));
        let keys = vec![colour_key(colours), Key::new(&self.measure, sizes)];
        let (mut board, areas) = Board::split(
            frame,
            keys,
            &self.panels,
            Needs::rows([width, over + above + height], 1.6, before + beside),
        );
        for (panel, &[left, heading, right, bottom]) in areas.iter().enumerate() {
            let top = heading + over + above;
            let [across, down] =
                [(right - left) / width, (bottom - top) / height].map(|stretch| stretch.min(2.0));
            let (x, y) = (|column: usize| left + xs[column] * across, |row: usize| top + ys[row] * down);
            for (row, name) in rows.names.iter().enumerate() {
                board.rule([left, y(row)], [left + width * across, y(row)], false);
                if left == areas[0][0] {
                    board.name(name, [left - 5.0, y(row)], beside - 5.0);
                }
            }
            for (column, name) in columns.names.iter().enumerate() {
                board.rule([x(column), top], [x(column), top + height * down], false);
                board.upright_name(name, [x(column), top - 4.0], above - 5.0);
            }
            for (first, last) in runs(&self.groups[0]).filter(|_| left == areas[0][0]) {
                let edge = left - beside - 3.0;
                board.rule([edge, y(first) - 4.0], [edge, y(last) + 4.0], true);
                let name =
                    Text::new(&self.groups[0][first], [edge - 4.0, y(first) + SMALL * 0.36], SMALL, INK);
                board.add(name.bold().right_aligned().within(before - 4.0));
            }
            for (first, last) in runs(&self.groups[1]) {
                board.rule([x(first) - 4.0, heading + 12.0], [x(last) + 4.0, heading + 12.0], true);
                let name = Text::new(&self.groups[1][first], [x(first) - 4.0, heading + 8.0], SMALL, INK);
                board.add(name.bold().within(x(last) - x(first) + CELL * across + GROUP_GAP - 2.0));
            }
            for (classes, pile) in self.piles(panel, 2) {
                self.pie(&mut board, &pile, 2, [x(classes[1]), y(classes[0])], radius(self.height_of(&pile)));
            }
        }
        board.finish()
    }
}

/// Writes in a block as much as fits: its name and amount, its amount, or a dot for each of up to three.
fn inscribe(
    board: &mut Board,
    [left, top, right, bottom]: [f32; 4],
    background: Colour,
    [name, amount]: [&str; 2],
    value: f64,
) {
    let ink = if background.lightness() > 0.52 { ON_LIGHT } else { ON_DARK };
    let ([x, y], room) = ([left.midpoint(right), top.midpoint(bottom)], right - left - 3.0);
    let line = |words: &str, down: f32| Text::new(words, [x, y + down], SMALL, ink).centred();
    if room > 6.0 && text_width(amount, SMALL, false) <= room {
        let is_named = text_width(name, SMALL, true) <= room;
        board.add(line(amount, if is_named { 8.0 } else { 3.0 }));
        if is_named {
            board.add(line(name, -2.0).bold());
        }
    } else if [1.0, 2.0, 3.0].contains(&value) && right - left > 1.2 {
        for dot in 0..value as u8 {
            let at = [x, y + (f32::from(dot) - (value as f32 - 1.0) / 2.0) * 3.5];
            board.add(Item::disc(
                at,
                ((right - left) / 3.0).min(1.1),
                if right - left > 2.0 { ink } else { SOFT },
            ));
        }
    }
}

/// The middle of each row or column, with a gap between groups.
fn middles(count: usize, groups: &[String]) -> Vec<f32> {
    let mut gaps = 0.0;
    let middle = |at: usize| {
        gaps += if at > 0 && groups.get(at) != groups.get(at - 1) { GROUP_GAP } else { 0.0 };
        (at as f32 + 0.5) * CELL + gaps
    };
    (0..count).map(middle).collect()
}

/// The first and last place of each group.
fn runs(groups: &[String]) -> impl Iterator<Item = (usize, usize)> {
    groups.chunk_by(|a, b| a == b).scan(0, |next, run| {
        *next += run.len();
        Some((*next - run.len(), *next - 1))
    })
}
