//! The layers of one Landscape map.

use super::Symbols;
use crate::{
    map::{BaseMap, Layer, Map, Symbol, View},
    scene::{Colour, Image, Stroke, Text},
    style::{labels, palette::INK},
};

pub(super) const LINK: Stroke = Stroke::solid(Colour::hex(0x9c2f0f), 0.7);
const LAYER: Stroke = Stroke::solid(Colour::hex(0x34558b), 0.7);
const OUTLINE: Stroke = Stroke::solid(Colour::hex(0x3b332c), 0.4);
const COAST: Stroke = Stroke::solid(Colour::hex(0x5d7682), 0.4);
const DOT: Symbol = Symbol::disc(2.3, Some(INK), Some(Stroke::solid(Colour::WHITE, 0.7)));
const OBSERVER: Symbol =
    Symbol { is_star: true, ..Symbol::disc(7.0, Some(Colour::WHITE), Some(Stroke::solid(INK, 0.9))) };
/// With more points than this, they are drawn as specks.
const MOST_DOTS: usize = 150;
/// With more points than this in view, names would hide the map.
const MOST_LABELLED: usize = 120;

#[derive(Debug, Clone)]
pub struct Label {
    pub text: String,
    /// The start of its baseline.
    pub at: [f32; 2],
    pub width: f32,
}

/// Names beside dots, on a map of some width and height.
pub fn place_labels(points: &[([f32; 2], &str)], [width, height]: [f32; 2], size: f32) -> Vec<Label> {
    let label = |&(at, words)| labels::Label { words, at, radius: size * 0.4, colour: INK, bold: false };
    let wanted: Vec<_> = points.iter().filter(|_| points.len() <= MOST_LABELLED).map(label).collect();
    let placed = |labels::PlacedLabel { text, area, .. }| Label {
        at: [text.x, text.y],
        width: area[2] - area[0] - 1.0,
        text: text.text,
    };
    labels::place(&wanted, size, [0.0, 0.0, width, height]).into_iter().map(placed).collect()
}

/// What is on one map. Points are on the page, from the panel's top left corner.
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

impl<'a> Panel<'a> {
    pub const LABEL_SIZE: f32 = 6.5;
    /// The window is read from further off than paper.
    pub const SCREEN_LABEL_SIZE: f32 = 8.2;

    pub(super) fn map(
        &self,
        base: &'a BaseMap,
        layers: &'a BaseMap,
        symbols: &Symbols,
        label_size: f32,
    ) -> Map<'a> {
        let mut map = Map::plain(self.view, base);
        if let Some(picture) = &self.picture {
            map.add(Layer::Raster(picture.clone()), "");
            map.add(Layer::Coasts(base, COAST), "");
        }
        map.add(Layer::Shapes(layers, LAYER), &symbols.layer);
        map.add(Layer::Points(self.layer_points.clone(), Symbol::disc(1.4, None, Some(LAYER))), "");
        map.add(Layer::Shapes(self.shapes, OUTLINE), "");
        for (is_mutual, stroke, meaning) in
            [(false, LINK.dashed(2.5, 2.0), &symbols.one_way), (true, LINK, &symbols.link)]
        {
            let links = self.links.iter().filter(|link| link.1 == is_mutual).map(|link| link.0);
            map.add(Layer::Links(links.collect(), stroke), meaning);
        }
        let dot = match self.dots.len() {
            count if count > MOST_DOTS => Symbol::disc(0.7, Some(INK), None),
            _ if self.view.size()[0] < 250.0 => Symbol::disc(1.1, Some(INK), None),
            _ => DOT,
        };
        map.add(Layer::Points(self.dots.clone(), dot), &symbols.dot);
        if self.reach > 0.0 {
            let ring = Symbol::disc(self.reach, None, Some(Stroke::solid(INK, 0.5).dashed(3.0, 3.0)));
            map.add(Layer::Points(self.observers.clone(), ring), "");
        }
        map.add(Layer::Points(self.observers.clone(), OBSERVER), &symbols.observer);
        let text = |label: &Label| Text::new(&label.text, label.at, label_size, INK);
        map.add(Layer::Labels(self.labels.iter().map(text).collect()), "");
        map
    }
}
