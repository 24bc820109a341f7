//! Names beside points. Each takes the first of six places that is free, or is left out.

use crate::scene::{Text, text_width};

/// With more points than this in view, names would hide the map.
const MOST_POINTS: usize = 120;

#[derive(Debug, Clone)]
pub struct Label {
    pub text: String,
    /// The start of its baseline.
    pub at: [f32; 2],
    pub width: f32,
}

pub fn place_labels(points: &[([f32; 2], &str)], [width, height]: [f32; 2], size: f32) -> Vec<Label> {
    if points.len() > MOST_POINTS {
        return Vec::new();
    }
    let (dot, gap) = (size * 0.36, size * 0.6);
    let mut taken: Vec<[f32; 4]> =
        points.iter().map(|([x, y], _)| [x - dot, y - dot, x + dot, y + dot]).collect();
    let mut place = |&([x, y], name): &([f32; 2], &str)| {
        let text = Text::new(name, [0.0; 2], size, crate::palette::INK).within(size * 14.0).text;
        let length = text_width(&text, size, false);
        let (level, above, below) = (y + size * 0.35, y - gap - size * 0.1, y + gap + size * 0.8);
        let middle = x - length / 2.0;
        let places = [
            [x + gap, level],
            [x - gap - length, level],
            [middle, above],
            [middle, below],
            [x + dot, above],
            [x + dot, below],
        ];
        let area = |[x, y]: [f32; 2]| [x - 1.0, y - size * 0.82, x + length + 1.0, y + size * 0.22];
        let at = places.into_iter().find(|at| {
            let [left, top, right, bottom] = area(*at);
            let is_inside = left > 0.0 && top > 0.0 && right < width && bottom < height;
            is_inside
                && !taken
                    .iter()
                    .any(|other| left < other[2] && other[0] < right && top < other[3] && other[1] < bottom)
        })?;
        taken.push(area(at));
        Some(Label { text, at, width: length })
    };
    points.iter().filter(|(_, name)| !name.is_empty()).filter_map(&mut place).collect()
}
