//! Numbers as labels, and axes with round ticks.

use super::board::{Board, FAINT, SMALL};
use crate::{
    palette::{INK, SOFT},
    scene::{Anchor, Item, Path, Stroke, Text, text_width},
};

/// Evenly spaced round numbers that take in `low` and `high`, in no more than about `most` steps.
pub fn round_steps(low: f64, high: f64, most: usize) -> Vec<f64> {
    let span = if high - low > high.abs() * 1e-12 { high - low } else { high.abs().max(1.0) };
    let rough = (span / most.max(1) as f64).clamp(1e-300, 1e300);
    let power = rough.log10().floor() as i32;
    // Dividing by a power of ten gives 0.3, where multiplying by 0.1 would not.
    let scaled =
        |units: f64| if power < 0 { units / 10_f64.powi(-power) } else { units * 10_f64.powi(power) };
    let digit =
        [1.0, 2.0, 5.0].into_iter().find(|digit| scaled(*digit) >= rough * (1.0 - 1e-12)).unwrap_or(10.0);
    let first = (low / scaled(digit) + 1e-9).floor();
    let steps = (((high / scaled(digit) - 1e-9).ceil() - first) as usize).clamp(1, most + 2);
    (0..=steps).map(|step| scaled((first + step as f64) * digit) + 0.0).collect()
}

/// "26,377", "12.5", "0.0621": whole numbers in full, and others to about four figures.
pub fn figure(value: f64) -> String {
    let decimals = (3.0 - value.abs().log10().floor()).clamp(0.0, 12.0) as usize;
    let text = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let text = format!("{}.{}", sherd_model::text::in_thousands(whole), fraction.trim_end_matches('0'));
    let text = text.trim_end_matches('.');
    if value < 0.0 && text != "0" { format!("−{text}") } else { text.to_owned() }
}

/// "12.5%" for 0.125.
pub fn percent(share: f64) -> String {
    match (share * 1000.0).round() {
        0.0 if share > 0.0 => "under 0.1%".to_owned(),
        per_mille => format!("{}%", per_mille / 10.0),
    }
}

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
        match figure(tick) {
            _ if self.of_shares => percent(tick),
            // Four figures cannot tell close ticks apart.
            short if tick.fract() != 0.0 && figure(tick + (self.ticks[1] - self.ticks[0]) / 4.0) == short => {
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
            board.add(Text::new(&self.words(tick), [x, bottom + 12.0], SMALL, SOFT).anchored(Anchor::Middle));
        }
        let title = Text::new(&self.title, [left.midpoint(right), bottom + 24.0], SMALL, INK);
        board.add(title.anchored(Anchor::Middle).within(right - left));
    }

    pub fn draw_beside(&self, board: &mut Board, plot @ [left, top, right, bottom]: [f32; 4]) {
        let every = (SMALL * 1.5 * (self.ticks.len() - 1) as f32 / (bottom - top)).ceil().max(1.0);
        for &tick in self.ticks.iter().step_by(every as usize) {
            let y = self.y(tick, plot);
            board.rule([left - 2.0, y], [right, y], tick == 0.0);
            board.add(
                Text::new(&self.words(tick), [left - 5.0, y + SMALL * 0.36], SMALL, SOFT)
                    .anchored(Anchor::End),
            );
        }
        let title =
            Text::new(&self.title, [0.0; 2], SMALL, INK).anchored(Anchor::Middle).within(bottom - top);
        let at = [left - self.beside() + SMALL, top.midpoint(bottom)];
        board.add(Item::Turned { at, degrees: -90.0, items: vec![title.into()] });
    }
}

impl Board {
    pub(super) fn rule(&mut self, from: [f32; 2], to: [f32; 2], strong: bool) {
        self.add(Item::stroked(Path::line(from, to), Stroke::solid(if strong { SOFT } else { FAINT }, 0.5)));
    }
}
