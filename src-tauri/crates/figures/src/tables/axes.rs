//! Axes with round ticks.

use sherd_model::numbers::{format_number, format_percent, round_steps};

use super::board::{Board, FAINT, SMALL};
use crate::{
    scene::{Item, Stroke, Text, text_width},
    style::palette::{INK, SOFT},
};

#[derive(Clone)]
pub(super) struct Axis {
    pub ticks: Vec<f64>,
    pub title: String,
    pub of_shares: bool,
}

impl Axis {
    /// The room that an axis with its title takes under a plot.
    pub const BELOW: f32 = 28.0;

    pub fn over(values: impl Iterator<Item = f64>, title: &str, most: usize) -> Self {
        let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), one| (low.min(one), high.max(one)));
        let ticks = if low > high { vec![0.0, 1.0] } else { round_steps(low, high, most) };
        Self { ticks, title: title.to_owned(), of_shares: false }
    }

    /// How far along it a value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f32 {
        ((value - self.ticks[0]) / (self.ticks[self.ticks.len() - 1] - self.ticks[0])) as f32
    }

    pub fn x(&self, value: f64, [left, _, right, _]: [f32; 4]) -> f32 {
        left + self.share(value) * (right - left)
    }

    pub fn y(&self, value: f64, [_, top, _, bottom]: [f32; 4]) -> f32 {
        bottom - self.share(value) * (bottom - top)
    }

    fn words(&self, tick: f64) -> String {
        match format_number(tick) {
            _ if self.of_shares => format_percent(tick),
            // Four figures cannot tell close ticks apart.
            short
                if tick.fract() != 0.0
                    && format_number(tick + (self.ticks[1] - self.ticks[0]) / 4.0) == short =>
            {
                tick.to_string()
            }
            short => short,
        }
    }

    fn widest(&self) -> f32 {
        self.ticks.iter().map(|tick| text_width(&self.words(*tick), SMALL, false)).fold(0.0, f32::max)
    }

    /// The room that it takes to the left of a plot.
    pub fn beside(&self) -> f32 {
        self.widest() + 20.0
    }

    pub fn draw_below(&self, board: &mut Board, plot @ [left, top, right, bottom]: [f32; 4], ruled: bool) {
        let every = ((self.widest() + 6.0) * (self.ticks.len() - 1) as f32 / (right - left)).ceil().max(1.0);
        for &tick in self.ticks.iter().step_by(every as usize) {
            let x = self.x(tick, plot);
            board.rule([x, if ruled { top } else { bottom }], [x, bottom + 2.0], tick == 0.0 || !ruled);
            board.add(Text::new(&self.words(tick), [x, bottom + 12.0], SMALL, SOFT).centred());
        }
        let title = Text::new(&self.title, [left.midpoint(right), bottom + 24.0], SMALL, INK);
        board.add(title.centred().within(right - left));
    }

    pub fn draw_beside(&self, board: &mut Board, plot @ [left, top, right, bottom]: [f32; 4]) {
        let every = (SMALL * 1.5 * (self.ticks.len() - 1) as f32 / (bottom - top)).ceil().max(1.0);
        for &tick in self.ticks.iter().step_by(every as usize) {
            let y = self.y(tick, plot);
            board.rule([left - 2.0, y], [right, y], tick == 0.0);
            board.add(
                Text::new(&self.words(tick), [left - 5.0, y + SMALL * 0.36], SMALL, SOFT).right_aligned(),
            );
        }
        let title = Text::new(&self.title, [0.0; 2], SMALL, INK).centred().within(bottom - top);
        let at = [left - self.beside() + SMALL, top.midpoint(bottom)];
        board.add(Item::Turned { at, degrees: -90.0, items: vec![title.into()] });
    }
}

impl Board {
    pub(super) fn rule(&mut self, from: [f32; 2], to: [f32; 2], strong: bool) {
        self.add(Item::line(from, to, Stroke::solid(if strong { SOFT } else { FAINT }, 0.5)));
    }
}
