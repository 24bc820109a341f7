//! One map, drawn from its own top left corner.

use super::Label;
use crate::{
    map::{BaseMap, MapColours, View},
    palette::{INK, SOFT},
    scene::{Anchor, Colour, Image, Item, Path, Stroke, Text, letter_outlines},
};

pub(super) const LINK: Stroke = Stroke::solid(Colour::hex(0x9c2f0f), 0.7);
pub(super) const ONE_WAY: Stroke = LINK.dashed(2.5, 2.0);
pub(super) const LAYER: Stroke = Stroke::solid(Colour::hex(0x34558b), 0.7);
const OUTLINE: Stroke = Stroke::solid(Colour::hex(0x3b332c), 0.4);
const COAST: Stroke = Stroke::solid(Colour::hex(0x5d7682), 0.4);
const LAND: Colour = Colour::hex(0xf4f1ea);
const MAP: MapColours = MapColours { sea: Colour::hex(0xd3e3ea), land: LAND, line: Colour::hex(0x8fa3ab) };
/// With more points than this, they are drawn as specks.
const MOST_DOTS: usize = 150;

pub struct Panel<'a> {
    pub title: String,
    pub view: View,
    pub picture: Option<Image>,
    /// The lines and areas among the sites.
    pub shapes: &'a BaseMap,
    pub dots: Vec<[f32; 2]>,
    pub layer_points: Vec<[f32; 2]>,
    pub labels: Vec<Label>,
    pub observers: Vec<[f32; 2]>,
    /// How far they look.
    pub reach: f32,
    /// The ends of a sight line, and whether each sees the other.
    pub links: Vec<([[f32; 2]; 2], bool)>,
}

pub(super) fn dot(at: [f32; 2]) -> Item {
    Item::outlined(Path::circle(at, 2.3), INK, Stroke::solid(Colour::WHITE, 0.7))
}

pub(super) fn observer(at: [f32; 2]) -> Item {
    Item::outlined(Path::star(at, 7.0, 5, 0.45), Colour::WHITE, Stroke::solid(INK, 0.9))
}

/// Text on a white rim, which keeps it legible on any ground.
fn haloed(text: Text) -> [Item; 2] {
    [Item::stroked(letter_outlines(&text), Stroke::solid(Colour::WHITE, text.size * 0.26)), text.into()]
}

impl Panel<'_> {
    pub const LABEL_SIZE: f32 = 6.5;

    pub(super) fn drawn(&self, base: &BaseMap, layers: &BaseMap) -> Vec<Item> {
        let view = &self.view;
        let colours = if base.site_grid || !base.coastlines { MapColours { sea: LAND, ..MAP } } else { MAP };
        let mut items = base.drawn(view, colours, 0.35, self.picture.clone());
        if self.picture.is_some() && base.coastlines {
            items.extend(base.coast_paths(view).map(|path| Item::stroked(path, COAST)));
        }
        items.extend(layers.outline_paths(view).map(|path| Item::stroked(path, LAYER)));
        items.extend(self.layer_points.iter().map(|at| Item::stroked(Path::circle(*at, 1.4), LAYER)));
        items.extend(self.shapes.outline_paths(view).map(|path| Item::stroked(path, OUTLINE)));
        let link = |([from, to], mutual): &([[f32; 2]; 2], bool)| {
            Item::stroked(Path::line(*from, *to), if *mutual { LINK } else { ONE_WAY })
        };
        items.extend(self.links.iter().map(link));
        let are_specks = self.dots.len() > MOST_DOTS || view.size()[0] < 250.0;
        let speck = if self.dots.len() > MOST_DOTS { 0.7 } else { 1.1 };
        items.extend(
            self.dots
                .iter()
                .map(|at| if are_specks { Item::filled(Path::circle(*at, speck), INK) } else { dot(*at) }),
        );
        let ring = |at: &[f32; 2]| {
            Item::stroked(Path::circle(*at, self.reach), Stroke::solid(INK, 0.5).dashed(3.0, 3.0))
        };
        items.extend(self.observers.iter().filter(|_| self.reach > 0.0).map(ring));
        items.extend(self.observers.iter().copied().map(observer));
        items.extend(
            self.labels
                .iter()
                .flat_map(|label| haloed(Text::new(&label.text, label.at, Self::LABEL_SIZE, INK))),
        );
        let frame = Path::rectangle(view.area);
        vec![Item::clipped(frame.clone(), items), Item::stroked(frame, Stroke::solid(INK, 0.6))]
    }

    /// Ticks and coordinates outside the bottom and left edges.
    pub(super) fn graticule(&self, in_metres: bool) -> Vec<Item> {
        let (bounds, [width, height]) = (self.view.bounds(), self.view.size());
        let least = (bounds[2] - bounds[0]) / f64::from(width) * 70.0;
        let power = 10_f64.powf(least.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .into_iter()
            .map(|digit| digit * power)
            .find(|step| *step >= least)
            .unwrap_or(10.0 * power);
        let decimals = (-step.log10().floor()).clamp(0.0, 8.0) as usize;
        let mut items = Vec::new();
        for axis in 0..2 {
            let (low, high) = (bounds[axis], bounds[axis + 2]);
            let values = (0..40)
                .map(|at| ((low / step).ceil() + f64::from(at)) * step)
                .take_while(|value| *value < high);
            for value in values.filter(|value| in_metres || axis == 0 || value.abs() <= 90.0) {
                let turned =
                    if value.abs() > 180.0 { (value + 180.0).rem_euclid(360.0) - 180.0 } else { value };
                let words = match in_metres {
                    true => format!("{value:.decimals$}"),
                    false => format!(
                        "{:.decimals$}° {}",
                        turned.abs(),
                        [["E", "W"], ["N", "S"]][axis][usize::from(turned < 0.0)]
                    ),
                };
                let share = ((value - low) / (high - low)) as f32;
                if share.min(1.0 - share) * [width, height][axis] < 14.0 {
                    continue;
                }
                let (at, degrees, out) = if axis == 0 {
                    ([share * width, height], 0.0, 1.0)
                } else {
                    ([0.0, (1.0 - share) * height], -90.0, -1.0)
                };
                let label = Text::new(&words, [0.0, 2.2 + 7.7 * out], 6.0, SOFT).anchored(Anchor::Middle);
                let tick = Item::stroked(Path::line([0.0; 2], [0.0, 3.0 * out]), Stroke::solid(INK, 0.5));
                items.push(Item::Turned { at, degrees, items: vec![tick, label.into()] });
            }
        }
        items
    }
}
