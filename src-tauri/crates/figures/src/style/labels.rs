//! Names beside points. Each takes the first free side of its mark, and one that finds none is left out.

use rstar::{AABB, RTree, primitives::Rectangle};

use crate::scene::{Colour, Text, text_width};

/// More names than this would hide what they name.
const MOST_NAMED: usize = 90;
const MOST_TRIED: usize = 200;

pub(crate) struct Label<'a> {
    pub words: &'a str,
    pub at: [f32; 2],
    /// Of the mark that it names, which no label may cover.
    pub radius: f32,
    pub colour: Colour,
    pub bold: bool,
}

pub(crate) struct PlacedLabel {
    pub text: Text,
    /// Left, top, right and bottom.
    pub area: [f32; 4],
    pub covers_a_mark: bool,
}

fn envelope([left, top, right, bottom]: [f32; 4]) -> AABB<[f32; 2]> {
    AABB::from_corners([left, top], [right, bottom])
}

/// The labels that matter most come first. Bold ones may cover marks if they must.
pub(crate) fn place(labels: &[Label], size: f32, [left, top, right, bottom]: [f32; 4]) -> Vec<PlacedLabel> {
    let is_in_view =
        |label: &&Label| (left..=right).contains(&label.at[0]) && (top..=bottom).contains(&label.at[1]);
    let mark = |Label { at: [x, y], radius, .. }: &Label| {
        Rectangle::from(envelope([x - radius * 0.9, y - radius * 0.9, x + radius * 0.9, y + radius * 0.9]))
    };
    let (marks, mut taken) =
        (RTree::bulk_load(labels.iter().filter(is_in_view).map(mark).collect()), RTree::new());
    let is_free = |tree: &RTree<Rectangle<[f32; 2]>>, area: &[f32; 4]| {
        tree.locate_in_envelope_intersecting(envelope(*area)).next().is_none()
    };
    let place = |label: &Label| {
        let text =
            Text { bold: label.bold, ..Text::new(label.words, [0.0; 2], size, label.colour) }.within(130.0);
        let (width, [x, y], gap) = (text_width(&text.text, size, label.bold), label.at, label.radius + 1.5);
        let corners = [
            [x + gap, y - size / 2.0],
            [x - gap - width, y - size / 2.0],
            [x - width / 2.0, y - gap - size],
            [x - width / 2.0, y + gap],
            [x + gap * 0.9, y - gap * 0.9 - size],
            [x - gap * 0.9 - width, y + gap * 0.9],
        ];
        let mut free = Vec::from(corners.map(|[x, y]| [x - 0.5, y, x + width + 0.5, y + size]));
        free.retain(|area| {
            area[0] >= left
                && area[1] >= top
                && area[2] <= right
                && area[3] <= bottom
                && is_free(&taken, area)
        });
        let clear = free.iter().find(|area| is_free(&marks, area));
        let area = *clear.or(free.first().filter(|_| label.bold))?;
        taken.insert(envelope(area).into());
        let text = Text { x: area[0] + 0.5, y: area[1] + size * 0.86, ..text };
        Some(PlacedLabel { text, area, covers_a_mark: clear.is_none() })
    };
    let named = labels.iter().filter(is_in_view).filter(|label| !label.words.is_empty());
    named.take(MOST_TRIED).filter_map(place).take(MOST_NAMED).collect()
}
