//! Glyphs or small cards on the map, moved apart, with a leader back to each one's place.

use super::{Body, PAPER, Placer, Point, Poster, Subject, wide};
use crate::{
    cards::{MINI, MINI_TITLE},
    glyphs::Drawn,
    map::View,
    scene::{Colour, Item, Path, Stroke, Text, text_width},
    style::palette::INK,
};

/// Symbols are scaled down until they cover no more of the map than this.
const MOST_COVER: f32 = 0.3;
/// Nor do they lie further from home than this share of the map, on average, while they stay legible.
const MOST_DRIFT: f32 = 0.035;
const LEAST_LEGIBLE: f32 = 0.9;
/// A glyph with no name to read may be smaller, and is held closer to home.
const LEAST_UNNAMED: f32 = 0.4;
const MOST_DRIFT_UNNAMED: f32 = 0.008;
const GAP: f32 = 2.5;
const TALLEST_STACK: usize = 6;
/// With more glyphs than this, their names would bury them.
const MOST_NAMED: usize = 60;
const LEADER: Stroke = Stroke::solid(Colour::hex(0x7d766c), 0.35);

/// A symbol, and the places that it stands for.
struct Symbol {
    drawn: Drawn,
    places: Vec<usize>,
}

impl Poster<'_> {
    fn symbols(&self, spots: &[Point], scale: f32, placer: &dyn Placer) -> Vec<Symbol> {
        match self.subject {
            Subject::Glyphs(set) => {
                let named = |(at, mut drawn): (usize, Drawn)| {
                    if spots.len() <= MOST_NAMED {
                        let name = Text::new(&set.glyphs[at].label, [0.0, drawn.bounds[3] + 9.0], 8.0, INK)
                            .centred()
                            .within(90.0);
                        let half = text_width(&name.text, name.size, false) / 2.0;
                        drawn.bounds = [
                            drawn.bounds[0].min(-half),
                            drawn.bounds[1],
                            drawn.bounds[2].max(half),
                            name.y + 2.0,
                        ];
                        let plate = Path::rounded([-half - 1.2, name.y - 7.2, half + 1.2, name.y + 2.2], 2.0);
                        drawn.items.extend(self.base.has_raster.then(|| Item::filled(plate, PAPER)));
                        drawn.items.push(name.into());
                    }
                    Symbol { drawn, places: vec![at] }
                };
                set.drawn().into_iter().enumerate().map(named).collect()
            }
            Subject::Cards { deck, stacked } => {
                let stack = |places: Vec<usize>| {
                    let height = MINI[1] + MINI_TITLE * (places.len() - 1) as f32;
                    let card = |(at, card): (usize, &usize)| {
                        Item::placed(
                            [-MINI[0] / 2.0, at as f32 * MINI_TITLE - height / 2.0],
                            1.0,
                            deck.mini(*card, at + 1 < places.len()),
                        )
                    };
                    let drawn = Drawn {
                        items: places.iter().enumerate().map(card).collect(),
                        bounds: [-MINI[0] / 2.0, -height / 2.0, MINI[0] / 2.0, height / 2.0],
                    };
                    Symbol { drawn, places }
                };
                placer
                    .stacks(spots, f64::from(MINI[0] * scale * 0.6), if stacked { TALLEST_STACK } else { 1 })
                    .into_iter()
                    .map(stack)
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn scatter(&self, area: [f32; 4], placer: &dyn Placer) -> (Body, View) {
        let view = self.view(area, 0.08);
        let spots: Vec<Point> = self.places.iter().map(|place| wide(view.at(*place))).collect();
        let wanted = self.symbol_size * if matches!(self.subject, Subject::Cards { .. }) { 1.2 } else { 1.0 };
        let symbols = self.symbols(&spots, wanted, placer);
        let size = |symbol: &Symbol| {
            [0, 1].map(|axis| symbol.drawn.bounds[axis + 2] - symbol.drawn.bounds[axis] + GAP)
        };
        let cover: f32 = symbols.iter().map(|symbol| size(symbol)[0] * size(symbol)[1]).sum();
        let mut scale = wanted.min((MOST_COVER * view.size()[0] * view.size()[1] / cover).sqrt());

        let unnamed = matches!(self.subject, Subject::Glyphs(_)) && spots.len() > MOST_NAMED;
        let (least, share) =
            if unnamed { (LEAST_UNNAMED, MOST_DRIFT_UNNAMED) } else { (LEAST_LEGIBLE, MOST_DRIFT) };
        let allowed_drift = share * self.symbol_size.powi(2) * view.size()[0].min(view.size()[1]);

        // From a symbol's origin to the middle of its box.
        let middle =
            |symbol: &Symbol, axis: usize| symbol.drawn.bounds[axis].midpoint(symbol.drawn.bounds[axis + 2]);
        let boxes = loop {
            let rectangle = |symbol: &Symbol| {
                let size = size(symbol).map(|side| side * scale);
                let home = [0, 1].map(|axis| {
                    (symbol.places.iter().map(|at| spots[*at][axis]).sum::<f64>()
                        / symbol.places.len() as f64) as f32
                        + middle(symbol, axis) * scale
                });
                let nudged = self.nudged[symbol.places[0]]
                    .map(|shares| [0, 1].map(|axis| shares[axis] * self.page()[axis]));
                let inside = [0, 1].map(|axis| {
                    nudged.unwrap_or(home)[axis]
                        .max(area[axis] + size[axis] / 2.0)
                        .min(area[axis + 2] - size[axis] / 2.0)
                });
                (wide(inside), wide(size), nudged.is_some())
            };
            let rectangles: Vec<_> = symbols.iter().map(rectangle).collect();
            let edges = |(centre, (_, size, _)): (&Point, &(Point, Point, bool))| {
                [-0.5, 0.5].map(|side| [0, 1].map(|axis| (centre[axis] + side * size[axis]) as f32))
            };
            let boxes: Vec<[[f32; 2]; 2]> =
                placer.rearrange(&rectangles).iter().zip(&rectangles).map(edges).collect();
            let fits = |[from, to]: &[[f32; 2]; 2]| {
                (0..2).all(|axis| from[axis] > area[axis] - 6.0 && to[axis] < area[axis + 2] + 6.0)
            };
            let moved = |([from, to], (home, ..)): (&[[f32; 2]; 2], &(Point, Point, bool))| {
                (from[0].midpoint(to[0]) - home[0] as f32).hypot(from[1].midpoint(to[1]) - home[1] as f32)
            };
            let drift = boxes.iter().zip(&rectangles).map(moved).sum::<f32>() / boxes.len() as f32;
            let near_enough = drift <= allowed_drift || scale * self.enlargement() < least;
            if (near_enough && boxes.iter().all(fits)) || scale < 0.02 {
                break boxes;
            }
            // Drift falls about as the scale does, so a crowd can skip the sizes between.
            let to_least = least / (scale * self.enlargement()) * 0.99;
            scale *= (allowed_drift / drift).max(to_least).min(0.88);
        };

        let mut body =
            Body { items: self.map(&view, Path::rectangle(area), placer).into(), scale, ..Body::default() };
        let (mut dots, mut fronts) = (Vec::new(), Vec::new());
        for (symbol, [from, to]) in symbols.into_iter().zip(boxes) {
            let origin = [0, 1].map(|axis| from[axis].midpoint(to[axis]) - middle(&symbol, axis) * scale);
            for spot in symbol.places.iter().map(|at| spots[*at].map(|value| value as f32)) {
                if (0..2).any(|axis| spot[axis] < from[axis] || spot[axis] > to[axis]) {
                    body.items.push(Item::line(spot, origin, LEADER));
                    dots.push(Item::outlined(
                        Path::circle(spot, (1.6 * scale).clamp(0.7, 1.8)),
                        INK,
                        Stroke::solid(Colour::WHITE, 0.3),
                    ));
                }
            }
            body.symbols.push((symbol.places[0], [from[0], from[1], to[0], to[1]]));
            fronts.push(Item::placed(origin, scale, symbol.drawn.items));
        }
        body.items.extend(dots.into_iter().chain(fronts));
        body.notes.extend((scale < wanted * 0.99).then(|| {
            format!("The symbols were scaled down to {:.0}% to fit the page.", scale / wanted * 100.0)
        }));
        (body, view)
    }
}
