//! Names beside points. Each takes the first free side, and one that finds none is left to the pointer.

use super::board::{Board, SMALL};
use crate::scene::{Colour, Item, Path, Text, text_width};

/// More names than this would hide what they name.
const MOST_NAMED: usize = 90;
const MOST_TRIED: usize = 200;

pub(super) struct Label<'a> {
    pub words: &'a str,
    pub at: [f32; 2],
    /// Of the mark that it names, which no label may cover.
    pub radius: f32,
    pub colour: Colour,
    pub bold: bool,
}

fn overlap(a: &[f32; 4], b: &[f32; 4]) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

impl Board {
    /// The labels that matter most come first. Bold ones may cover marks if they must.
    pub(super) fn label(&mut self, labels: &[Label], [left, top, right, bottom]: [f32; 4]) {
        let round = |Label { at: [x, y], radius, .. }: &Label| {
            [x - radius * 0.9, y - radius * 0.9, x + radius * 0.9, y + radius * 0.9]
        };
        let (marks, mut taken): (Vec<[f32; 4]>, Vec<[f32; 4]>) =
            (labels.iter().map(round).collect(), Vec::new());
        let size = if right - left < 300.0 { SMALL - 1.5 } else { SMALL - 0.5 };
        for label in labels.iter().take(MOST_TRIED) {
            if taken.len() >= MOST_NAMED {
                break;
            }
            let text = Text { bold: label.bold, ..Text::new(label.words, [0.0; 2], size, label.colour) }
                .within(130.0);
            let (width, [x, y], gap) =
                (text_width(&text.text, size, label.bold), label.at, label.radius + 1.5);
            let corners = [
                [x + gap, y - size / 2.0],
                [x - gap - width, y - size / 2.0],
                [x - width / 2.0, y - gap - size],
                [x - width / 2.0, y + gap],
                [x + gap * 0.9, y - gap * 0.9 - size],
                [x - gap * 0.9 - width, y + gap * 0.9],
            ];
            let free =
                corners.map(|[x, y]| [x - 0.5, y, x + width + 0.5, y + size]).into_iter().filter(|place| {
                    let is_inside =
                        place[0] >= left && place[1] >= top && place[2] <= right && place[3] <= bottom;
                    is_inside && !taken.iter().any(|other| overlap(place, other))
                });
            let clear = free.clone().find(|place| !marks.iter().any(|mark| overlap(place, mark)));
            if let Some(place) = clear.or(free.clone().next().filter(|_| label.bold)) {
                // A ground keeps lines off the name, but must not hide a mark.
                if clear.is_some() {
                    self.add(Item::filled(Path::rounded(place, 1.5), Colour::WHITE));
                }
                self.add(Text { x: place[0] + 0.5, y: place[1] + size * 0.86, ..text });
                taken.push(place);
            }
        }
    }
}
