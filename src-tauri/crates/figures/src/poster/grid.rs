//! Full cards in a grid round the map, each as near its place as the others allow, and tied to it by
//! colour and number.

use rayon::prelude::*;

use super::{Body, Placer, Point, Poster, numbered, wide};
use crate::{
    cards::Deck,
    map::View,
    scene::{Item, Path, Stroke},
    style::palette::{self, SOFT, UNKNOWN},
};

/// The least share of the grid that the map takes.
const MAP_SHARE: f32 = 0.24;
/// Between cards, as a share of their size.
const GUTTER: f32 = 0.045;
/// The radius, in printed points, under which a marker shrinks no more.
const LEAST_MARKER: f32 = 7.0;

/// Columns and rows of the whole grid, and of the hole for the map in its middle.
#[derive(Clone, Copy)]
struct Shape {
    whole: [usize; 2],
    hole: [usize; 2],
}

/// The grid with the largest cards that holds them all; then the fewest spare cells and a map of a plain shape.
fn best_shape(count: usize, room: [f32; 2], card: [f32; 2]) -> Shape {
    let most = 2 * count.isqrt() + 6;
    let pairs = |from: usize, [columns, rows]: [usize; 2]| {
        (from..=columns).flat_map(move |across| (from..=rows).map(move |down| [across, down]))
    };
    let shapes = pairs(3, [most; 2]).flat_map(|whole| {
        pairs(1, whole.map(|side| (side - 1) / 2))
            .map(move |border| Shape { whole, hole: [0, 1].map(|axis| whole[axis] - 2 * border[axis]) })
    });
    let cells = |[across, down]: [usize; 2]| across * down;
    let sound = |shape: &Shape| {
        cells(shape.whole) - cells(shape.hole) >= count
            && cells(shape.hole) as f32 >= MAP_SHARE * cells(shape.whole) as f32
    };
    let merit = |shape: &Shape| {
        let scale =
            (room[0] / shape.whole[0] as f32 / card[0]).min(room[1] / shape.whole[1] as f32 / card[1]);
        let filled = cells(shape.whole) as f32 * card[0] * card[1] * scale * scale / (room[0] * room[1]);
        let spare = (cells(shape.whole) - cells(shape.hole) - count) as f32 / count as f32;
        let skew = (shape.hole[0] as f32 * card[0] / (shape.hole[1] as f32 * card[1]) / 1.2).ln().abs();
        scale.ln() + 0.5 * filled.ln() - 0.8 * spare - 0.12 * skew
    };
    shapes
        .filter(sound)
        .max_by(|a, b| merit(a).total_cmp(&merit(b)))
        .unwrap_or(Shape { whole: [count + 4, 4], hole: [2, 2] })
}

impl Poster<'_> {
    pub(super) fn grid(&self, deck: &Deck, area: [f32; 4], placer: &dyn Placer) -> (Body, View) {
        let (card, room) = (deck.size.points(), [area[2] - area[0], area[3] - area[1]]);
        let cell = card.map(|side| side + card[0] * GUTTER);
        let Shape { whole, hole } = best_shape(self.places.len(), room, cell);
        let scale = (room[0] / whole[0] as f32 / cell[0]).min(room[1] / whole[1] as f32 / cell[1]);
        let edge = |axis: usize, line: usize| {
            area[axis].midpoint(area[axis + 2])
                + (line as f32 - whole[axis] as f32 / 2.0) * cell[axis] * scale
        };
        let (border, inset) =
            ([0, 1].map(|axis| (whole[axis] - hole[axis]) / 2), card[0] * GUTTER * scale / 2.0);
        let map_area = [
            edge(0, border[0]) + inset,
            edge(1, border[1]) + inset,
            edge(0, border[0] + hole[0]) - inset,
            edge(1, border[1] + hole[1]) - inset,
        ];
        let view = self.view(map_area, 0.07);

        let in_hole = |place: [usize; 2]| {
            (0..2).all(|axis| (border[axis]..border[axis] + hole[axis]).contains(&place[axis]))
        };
        let places = (0..whole[1])
            .flat_map(|row| (0..whole[0]).map(move |column| [column, row]))
            .filter(|place| !in_hole(*place));
        let corners: Vec<[f32; 2]> =
            places.map(|place| [0, 1].map(|axis| edge(axis, place[axis]) + inset)).collect();
        let centres: Vec<Point> = corners
            .iter()
            .map(|corner| wide([0, 1].map(|axis| corner[axis] + card[axis] * scale / 2.0)))
            .collect();
        let spots: Vec<Point> = self.places.iter().map(|place| wide(view.at(*place))).collect();
        let assigned = placer.assign(&spots, &centres);
        // Numbered in reading order, so that a number on the map leads straight to its card.
        let numbers: Vec<usize> =
            assigned.iter().map(|own| 1 + assigned.iter().filter(|other| *other < own).count()).collect();

        let mut body = Body {
            items: self.map(&view, Path::rounded(map_area, 8.0 * scale), placer).into(),
            scale: 1.0,
            ..Body::default()
        };
        let background = Item::outlined(
            Path::rounded([0.0, 0.0, card[0], card[1]], 10.0),
            deck.background(),
            Stroke::solid(UNKNOWN, 0.8),
        );
        let face = |(index, cell): (usize, &usize)| {
            Item::placed(
                corners[*cell],
                scale,
                [vec![background.clone()], deck.face(index, Some(numbers[index]))].concat(),
            )
        };
        body.items.par_extend(assigned.par_iter().enumerate().map(face));
        let spare = corners.iter().enumerate().filter(|(cell, _)| !assigned.contains(cell));
        body.items.extend(spare.map(|(_, corner)| {
            Item::placed(*corner, scale, [vec![background.clone()], deck.back()].concat())
        }));
        let mut radius = (7.5 * self.symbol_size)
            .min((view.size()[0] * view.size()[1] * 0.13 / spots.len() as f32).sqrt() / 2.0);
        // A crowd of markers shrinks, while it can still be read, so as not to bury its own country.
        let markers = loop {
            let markers = placer.rearrange(
                &spots.iter().map(|spot| (*spot, [f64::from(2.05 * radius); 2], false)).collect::<Vec<_>>(),
            );
            let moved: f64 = spots.iter().zip(&markers).map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1])).sum();
            if moved as f32 <= radius * spots.len() as f32 || radius * self.enlargement() < LEAST_MARKER {
                break markers;
            }
            radius *= 0.88;
        };
        let narrow = |point: &Point| point.map(|value| value as f32);
        body.items.extend(spots.iter().zip(&markers).map(|(spot, marker)| {
            Item::line(narrow(spot), narrow(marker), Stroke::solid(SOFT, radius * 0.07))
        }));
        for ((marker, number), card) in markers.iter().zip(numbers).zip(&deck.cards) {
            body.items.extend(numbered(number, narrow(marker), radius, palette::family(card.family)));
        }
        let printed = scale * self.enlargement();
        body.notes.extend((printed < 0.8).then(|| format!("The cards were scaled down to {:.0}% to fit the page. Larger paper makes them easier to read.", printed * 100.0)));
        (body, view)
    }
}
