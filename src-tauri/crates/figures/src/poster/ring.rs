//! Circular boundary labels: each points at the map's centre, with its types as dots and a strip of periods.

use std::f32::consts::TAU;

use sherd_model::Classes;

use super::{Body, Placer, Poster, dots, wide};
use crate::{
    map::View,
    scene::{Anchor, Colour, Item, Path, Stroke, Text, text_width},
    style::{
        legend::{Entry, Key},
        palette::{self, INK, SOFT, UNKNOWN},
    },
};

const LARGEST_TYPE: f32 = 11.0;
/// In multiples of the type's size.
const LINE: f32 = 1.22;
const LONGEST_NAME: f32 = 13.0;
const CELL: f32 = 0.62;
const DOT: f32 = 0.9;
const UNLIT: Colour = Colour::hex(0xe2dbcf);

pub struct RingLabel {
    pub name: String,
    pub types: Vec<usize>,
    /// For each period, whether it was in use then; `None` if it is undated.
    pub periods: Option<Vec<bool>>,
}

pub struct RingLabels {
    pub labels: Vec<RingLabel>,
    pub types: Classes,
    pub periods: Classes,
}

/// From gold for the earliest, through red, to indigo for the latest.
fn period_colour(period: usize, count: usize) -> Colour {
    let [gold, red, indigo] = [0xe0a526, 0xb8402a, 0x33306b].map(Colour::hex);
    let share = 2.0 * period as f32 / (count.max(2) - 1) as f32;
    if share < 1.0 { gold.towards(red, share) } else { red.towards(indigo, share - 1.0) }
}

/// Cells from the earliest outwards, `direction` being 1 or -1. Those of an undated site are hollow.
fn strip(
    periods: Option<&[bool]>,
    count: usize,
    start: f32,
    direction: f32,
    [size, height]: [f32; 2],
) -> impl Iterator<Item = Item> {
    (0..count).map(move |at| {
        let [a, b] = [at as f32, at as f32 + 0.86].map(|cells| direction * (start + cells * CELL * size));
        let cell = Path::rectangle([a.min(b), -height * 0.38, a.max(b), height * 0.38]);
        periods.map_or_else(
            || Item::stroked(cell.clone(), Stroke::solid(UNKNOWN, size * 0.05)),
            |lit| Item::filled(cell.clone(), if lit[at] { period_colour(at, count) } else { UNLIT }),
        )
    })
}

impl RingLabels {
    pub(super) fn keys(&self) -> Vec<Key> {
        let count = self.periods.names.len();
        let size = (60.0 / count.max(1) as f32).min(9.0);
        let width = count as f32 * CELL * size;
        let sample = |lit: Option<usize>, words: &str| {
            let periods = lit.map(|lit| (0..count).map(|at| at == lit).collect::<Vec<_>>());
            Entry {
                sample: strip(periods.as_deref(), count, -width / 2.0, 1.0, [size, 9.0]).collect(),
                size: [width, 10.0],
                words: words.into(),
            }
        };
        let undated = (count > 0 && self.labels.iter().any(|label| label.periods.is_none()))
            .then(|| sample(None, "undated"));
        let entries = self.periods.names.iter().enumerate().map(|(at, name)| sample(Some(at), name));
        let entries = entries.chain(undated);
        vec![
            dots(&self.types, palette::class),
            Key::new(format!("{}, outwards", self.periods.title), entries),
        ]
    }
}

impl Poster<'_> {
    pub(super) fn ring(&self, ring: &RingLabels, area: [f32; 4], placer: &dyn Placer) -> (Body, View) {
        let (centre, outer) = (
            [area[0].midpoint(area[2]), area[1].midpoint(area[3])],
            (area[2] - area[0]).min(area[3] - area[1]) / 2.0,
        );
        let most_dots = ring.labels.iter().map(|label| label.types.len()).max().unwrap_or(0);
        let longest = ring
            .labels
            .iter()
            .map(|label| text_width(&label.name, 1.0, false))
            .fold(0.0, f32::max)
            .min(LONGEST_NAME);
        let (strip_at, name_at) = (
            0.5 + most_dots as f32 * DOT,
            1.0 + most_dots as f32 * DOT + ring.periods.names.len() as f32 * CELL,
        );
        // The largest type at which the labels fit both round the ring and between it and the page's edge.
        let wanted = LARGEST_TYPE * self.symbol_size;
        let size = wanted
            .min(outer * 0.42 / (name_at + longest))
            .min(TAU * outer / (ring.labels.len() as f32 * LINE + TAU * (name_at + longest)));
        let radius = outer - (name_at + longest) * size;

        let square = [centre[0] - radius, centre[1] - radius, centre[0] + radius, centre[1] + radius];
        let fitted = self.view(square, 0.0);
        let from_centre = |view: &View, place| [0, 1].map(|axis| view.at(place)[axis] - centre[axis]);
        let farthest = self
            .base
            .frame(&self.places)
            .into_iter()
            .map(|place| from_centre(&fitted, place))
            .map(|[x, y]| x.hypot(y))
            .fold(radius / 2.0, f32::max);
        let view = fitted.zoomed((radius * 0.92 / farthest).into());
        let spots: Vec<[f32; 2]> = self.places.iter().map(|place| from_centre(&view, *place)).collect();
        let angles = placer.spread_on_ring(
            &spots.iter().copied().map(wide).collect::<Vec<_>>(),
            radius.into(),
            (size * LINE * 1.5 / radius).into(),
        );

        let (mut leaders, mut fronts) = (Vec::new(), Vec::new());
        for ((label, spot), angle) in ring.labels.iter().zip(spots).zip(angles) {
            let (sine, cosine) = (angle as f32).sin_cos();
            let colour = label.types.first().map_or(SOFT, |r#type| palette::class(*r#type));
            leaders.push(Item::line(
                spot,
                [radius * cosine, radius * sine],
                Stroke::solid(
                    colour
                        .towards(SOFT, 0.35)
                        .towards(Colour::WHITE, (ring.labels.len() as f32 / 600.0).min(0.45)),
                    (size * 0.055).max(0.22),
                ),
            ));
            fronts.push(Item::outlined(
                Path::circle(spot, (size * 0.38).max(1.6)),
                colour,
                Stroke::solid(Colour::WHITE, size * 0.07),
            ));
            // On the left the label is turned over, so that no name is upside down.
            let direction = cosine.signum();
            let dot = |(at, r#type): (usize, &usize)| {
                Item::disc(
                    [direction * size * (0.65 + at as f32 * DOT), 0.0],
                    size * 0.38,
                    palette::class(*r#type),
                )
            };
            let name = Text::new(&label.name, [direction * name_at * size, size * 0.36], size, INK)
                .within(longest * size + 0.1);
            let mut items: Vec<Item> = label.types.iter().enumerate().map(dot).collect();
            items.extend(strip(
                label.periods.as_deref(),
                ring.periods.names.len(),
                strip_at * size,
                direction,
                [size; 2],
            ));
            items.push(name.anchored(if direction > 0.0 { Anchor::Start } else { Anchor::End }).into());
            fronts.push(Item::Turned {
                at: [radius * cosine, radius * sine],
                degrees: (angle as f32).to_degrees() + if direction > 0.0 { 0.0 } else { 180.0 },
                items,
            });
        }
        let mut body = Body {
            items: self.map(&view, Path::circle(centre, radius), placer).into(),
            scale: 1.0,
            ..Body::default()
        };
        body.items.push(Item::placed(centre, 1.0, leaders.into_iter().chain(fronts).collect()));
        let cut = ring
            .labels
            .iter()
            .filter(|label| text_width(&label.name, size, false) > longest * size + 0.1)
            .count();
        body.notes
            .extend((cut > 0).then(|| format!("Names that are too long for the ring end in “…”: {cut}.")));
        let printed = size * self.enlargement();
        body.notes.extend((printed < 7.0).then(|| format!("The labels were scaled down to {printed:.1} points to fit the page. Larger paper gives larger type.")));
        (body, view)
    }
}
