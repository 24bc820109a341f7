//! What is drawn on a matrix besides its boxes and its lines of order: ties, and what is not part of a band.

use std::{collections::HashMap, f32::consts::PI};

use serde::Serialize;
use ts_rs::TS;

use super::drawing::{MatrixDrawing, MatrixLink};

const WAVE_LENGTH: f32 = 6.0;
const WAVE_HEIGHT: f32 = 1.2;
/// How far a tie stays from the boxes that it passes.
const CLEARANCE: f32 = 4.5;

#[derive(Clone, Debug, Default, PartialEq, Serialize, TS)]
pub struct MatrixSigns {
    pub ties: Vec<MatrixTie>,
    /// The boxes that stand in a band without being part of it.
    pub outsiders: Vec<usize>,
    /// For each band: 0 if it is only a strip for boxes that are in none, or else 1 and 2 in turn.
    pub tints: Vec<u8>,
}

/// A wavy line between contemporary boxes, or a double one between boxes that are perhaps the same.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct MatrixTie {
    pub same: bool,
    pub lines: Vec<Vec<[f32; 2]>>,
    /// Where its question mark stands, if it is uncertain.
    pub doubt: Option<[f32; 2]>,
}

impl MatrixSigns {
    /// `same` has the boxes that are perhaps the same, and `is_named` tells a band from a strip between bands.
    pub fn new(
        drawing: &MatrixDrawing,
        same: &[MatrixLink],
        outsiders: Vec<usize>,
        is_named: impl Fn(usize) -> bool,
    ) -> Self {
        let mut rows: HashMap<u32, Vec<f32>> = HashMap::new();
        drawing.boxes.iter().for_each(|placed| rows.entry(placed.y.to_bits()).or_default().push(placed.x));
        let mut passes_under = true;
        let pairs = drawing.ties.iter().map(|tie| (tie, false)).chain(same.iter().map(|tie| (tie, true)));
        let tie = |(&MatrixLink(left, right, uncertain), same)| {
            let (left, right) = (&drawing.boxes[left], &drawing.boxes[right]);
            let (from, to) = (left.x + left.w / 2.0, right.x - right.w / 2.0);
            if !rows[&left.y.to_bits()].iter().any(|&x| left.x < x && x < right.x) {
                return MatrixTie::new([from + 1.0, to - 1.0], left.y, 0.0, same, uncertain);
            }
            // It must not seem to end at the boxes in between, so it goes round them, above and below in turn.
            passes_under = !passes_under;
            let side = if passes_under { 1.0 } else { -1.0 };
            MatrixTie::new(
                [from - 6.0, to + 6.0],
                left.y + side * left.h / 2.0,
                side * CLEARANCE,
                same,
                uncertain,
            )
        };
        let mut named = 0;
        let tint = |band| {
            named += u8::from(is_named(band));
            named %= 2;
            if is_named(band) { 2 - named } else { 0 }
        };
        Self {
            ties: pairs.map(tie).collect(),
            outsiders,
            tints: (0..drawing.bands.len()).map(tint).collect(),
        }
    }
}

impl MatrixTie {
    /// From left to right at the height `y`. Between its ends it lies lower by `sag`.
    pub(super) fn new([left, right]: [f32; 2], y: f32, sag: f32, same: bool, uncertain: bool) -> Self {
        let length = (right - left).max(1.0);
        let waves = (length / WAVE_LENGTH).round().max(1.0);
        let line = |aside: &dyn Fn(f32) -> f32| {
            let point = |step: usize| {
                let share = step as f32 / (waves * 8.0);
                let from_the_end = (share.min(1.0 - share) * length / CLEARANCE).min(1.0);
                [left + share * length, y + sag * from_the_end + aside(share)]
            };
            (0..=waves as usize * 8).map(point).collect()
        };
        let lines = match same {
            true => vec![line(&|_| -1.3), line(&|_| 1.3)],
            false => vec![line(&|share| -WAVE_HEIGHT * (2.0 * PI * waves * share).sin())],
        };
        let doubt = [(left + right) / 2.0, y + sag + if sag > 0.0 { 7.5 } else { -2.6 }];
        Self { same, lines, doubt: uncertain.then_some(doubt) }
    }
}

/// A drawing with its signs.
#[derive(Clone, Copy)]
pub(super) struct Signed<'a> {
    pub drawing: &'a MatrixDrawing,
    pub signs: &'a MatrixSigns,
}

impl std::ops::Deref for Signed<'_> {
    type Target = MatrixDrawing;

    fn deref(&self) -> &MatrixDrawing {
        self.drawing
    }
}
