//! A scatter plot whose points are glyphs: colour, shape and area can each show a field.

use std::collections::{BTreeMap, HashSet};

use sherd_model::numbers::format_number;

use super::{Chart, Dot};
use crate::{
    glyphs::marks::shape,
    scene::{Drawing, Item, Path, Stroke},
    style::{
        labels::Label,
        legend::{Entry, Key},
        palette::{INK, SOFT},
    },
    tables::{
        axes::Axis,
        board::{Board, Frame, Needs, REST, colour_key, colour_of, disc_sample},
    },
};

const MOST_NAMED: usize = 60;
/// Points within a square of this side are pointed at together.
const SPOT: f32 = 4.0;

impl Chart {
    pub(super) fn scatter(&self, frame: &Frame) -> Drawing {
        let [_, colours, shapes] = &self.variables;
        let plain = (45.0 / (self.dots.len() as f32).sqrt()).clamp(1.7, 4.0);
        let largest = self.dots.iter().filter_map(|dot| dot.size).fold(0.0, f64::max);
        let radius = |size: Option<f64>| match size.filter(|_| largest > 0.0) {
            Some(size) => (plain * 3.0 * (size.max(0.0) / largest).sqrt() as f32).max(0.8),
            None => plain,
        };
        let is_rest = |class: usize| shapes.names.get(class).is_some_and(|name| REST.contains(&&**name));
        let outline = |class: usize, radius: f32| shape(Some(class).filter(|_| !is_rest(class)), radius);
        let shaped = shapes
            .names
            .iter()
            .enumerate()
            .map(|(class, name)| Entry::small(Item::filled(outline(class, 3.6), SOFT), name));
        let sized = [0.1, 0.5, 1.0]
            .iter()
            .filter(|_| largest > 0.0)
            .map(|share| disc_sample(radius(Some(largest * share)), &format_number(largest * share)));
        let keys =
            vec![colour_key(colours), Key::new(&shapes.title, shaped), Key::new(&self.quantities[2], sized)];
        let (mut board, areas) = Board::split(frame, keys, &self.panels, Needs::squarish([150.0, 130.0]));
        let [across, up] = [0, 1]
            .map(|axis| Axis::over(self.dots.iter().map(|dot| dot.at[axis]), &self.quantities[axis], 8));
        for (panel, [left, top, right, bottom]) in areas.into_iter().enumerate() {
            let plot = [left + up.beside(), top + 5.0, right - 10.0, bottom - Axis::BELOW];
            across.draw_below(&mut board, plot, true);
            up.draw_beside(&mut board, plot);
            let place = |dot: &Dot| [across.x(dot.at[0], plot), up.y(dot.at[1], plot)];
            let mut dots: Vec<(usize, &Dot)> =
                self.dots.iter().enumerate().filter(|(_, dot)| dot.panel == panel).collect();
            dots.sort_by(|a, b| radius(b.1.size).total_cmp(&radius(a.1.size)));
            let (mut drawn, mut spots) = (HashSet::new(), BTreeMap::<_, Vec<usize>>::new());
            for &(set, dot) in &dots {
                let (at, radius, colour) = (place(dot), radius(dot.size), colour_of(colours, dot.colour));
                // A glyph that lies exactly on an identical one adds nothing to see.
                if drawn.insert((
                    at.map(|side| (side / plain * 2.0) as i32),
                    dot.colour,
                    dot.shape,
                    radius as i32,
                )) {
                    let edge = Stroke::solid(colour.towards(INK, 0.45), 0.3);
                    board.add(Item::placed(
                        at,
                        1.0,
                        vec![Item::outlined(outline(dot.shape, radius), colour, edge)],
                    ));
                }
                spots.entry(at.map(|side| (side / SPOT) as i32)).or_default().push(set);
            }
            for sets in spots.into_values() {
                let dot = &self.dots[sets[0]];
                let others = if sets.len() > 1 {
                    format!(", and {} more here", sets.len() - 1)
                } else {
                    String::new()
                };
                let words = format!(
                    "{}: {}, {}{others}",
                    dot.name,
                    format_number(dot.at[0]),
                    format_number(dot.at[1])
                );
                board.spot(Path::circle(place(dot), radius(dot.size).max(SPOT * 0.7)), words, sets);
            }
            let labels = dots.iter().filter(|_| self.dots.len() <= MOST_NAMED).map(|(_, dot)| Label {
                words: &dot.name,
                at: place(dot),
                radius: radius(dot.size),
                colour: SOFT,
                bold: false,
            });
            board.label(&labels.collect::<Vec<_>>(), plot);
        }
        board.finish()
    }
}
