//! The one map: a [`View`] with layers on it, drawn alike on paper and in the window.
//!
//! A figure makes a `Map`, adds its `Layer`s from the bottom up, and says what each means. The map gives the marks,
//! and the key of its legend; the view gives the scale bar. `base` holds land and other shapes, `world` the built-in
//! coasts, `graticule` the coordinates round the edge, and `screen` hands maps to the window.

mod base;
mod graticule;
mod screen;
mod view;
mod world;

pub use base::BaseMap;
use base::Outline;
pub use screen::{MapWindow, ScreenMap, arrange};
pub use view::View;
pub(crate) use view::bounds_of;
pub use world::{CREDIT, country_extents};

use crate::{
    scene::{Colour, Image, Item, Path, Spot, Stroke, Text, letter_outlines},
    style::{
        legend::{Entry, Key},
        palette::{MapColours, PLAIN_MAP},
    },
};

pub(crate) const METRES_PER_DEGREE: f64 = 111_195.0;

/// Longitude and latitude, or metres on a site grid.
pub type Place = [f64; 2];

/// The mark of a point.
#[derive(Clone, Copy)]
pub(crate) struct Symbol {
    pub is_star: bool,
    pub radius: f32,
    pub fill: Option<Colour>,
    pub stroke: Option<Stroke>,
}

impl Symbol {
    pub const fn disc(radius: f32, fill: Option<Colour>, stroke: Option<Stroke>) -> Self {
        Self { is_star: false, radius, fill, stroke }
    }

    pub fn drawn(self, at: [f32; 2]) -> Item {
        let path =
            if self.is_star { Path::star(at, self.radius, 5, 0.45) } else { Path::circle(at, self.radius) };
        Item::Shape { path, fill: self.fill, stroke: self.stroke }
    }
}

/// Shapes are in the map's coordinates. Points, links, labels and marks are on the page, where the view has put them.
pub(crate) enum Layer<'a> {
    /// Sea and land in some colours, with the width of their lines.
    Land(&'a BaseMap, MapColours, f32),
    /// The built-in coasts as bare lines, to lie over a raster.
    Coasts(&'a BaseMap, Stroke),
    /// A picture of just what the view shows.
    Raster(Image),
    /// Lines, and the outlines of areas.
    Shapes(&'a BaseMap, Stroke),
    Points(Vec<[f32; 2]>, Symbol),
    Links(Vec<[[f32; 2]; 2]>, Stroke),
    /// Names that `style::labels` has placed. Each gets a rim, which keeps it legible on any ground.
    Labels(Vec<Text>),
    /// Whatever a figure draws for itself, such as pies, with the parts that can be pointed at.
    Marks(Vec<Item>, Vec<Spot>),
}

pub(crate) struct Map<'a> {
    pub view: View,
    layers: Vec<Layer<'a>>,
    meanings: Vec<Entry>,
}

impl<'a> Map<'a> {
    pub fn new(view: View, layers: impl IntoIterator<Item = Layer<'a>>) -> Self {
        Self { view, layers: layers.into_iter().collect(), meanings: Vec::new() }
    }

    /// Land in plain colours. A map with no coasts has no sea.
    pub fn plain(view: View, base: &'a BaseMap) -> Self {
        let colours =
            if base.coastlines { PLAIN_MAP } else { MapColours { sea: PLAIN_MAP.land, ..PLAIN_MAP } };
        Self::new(view, [Layer::Land(base, colours, 0.35)])
    }

    /// Adds a layer on top. Unless `meaning` is empty, the legend shows a sample of it.
    pub fn add(&mut self, layer: Layer<'a>, meaning: &str) {
        let entry = match &layer {
            Layer::Shapes(_, stroke) | Layer::Links(_, stroke) => Some(Entry::line(*stroke, meaning)),
            Layer::Points(_, symbol) => Some(Entry::small(symbol.drawn([0.0; 2]), meaning)),
            _ => None,
        };
        self.meanings.extend(entry.filter(|_| !meaning.is_empty()));
        self.layers.push(layer);
    }

    /// What its layers mean, the top one first.
    pub fn key(&self) -> Key {
        Key::new("", self.meanings.iter().rev().cloned())
    }

    /// The map for paper, not yet cut to its frame, and its spots.
    pub fn drawn(self) -> (Vec<Item>, Vec<Spot>) {
        let mut spots = Vec::new();
        let items =
            self.layers.into_iter().flat_map(|layer| layer.drawn(&self.view, true, &mut spots)).collect();
        (items, spots)
    }
}

impl Layer<'_> {
    fn drawn(self, view: &View, is_paper: bool, spots: &mut Vec<Spot>) -> Vec<Item> {
        let stroked = |paths: Vec<Path>, stroke| match is_paper {
            true => paths.into_iter().map(|path| Item::stroked(path, stroke)).collect(),
            // The window is far quicker with one long path than with many short ones.
            false => vec![Item::stroked(Path::joined(paths), stroke)],
        };
        match self {
            Self::Land(base, colours, line_width) => base.drawn(view, colours, line_width, is_paper),
            Self::Coasts(base, stroke) => stroked(base.countries(view), stroke),
            Self::Raster(image) => vec![Item::Image { image, area: view.area }],
            Self::Shapes(shapes, stroke) => {
                stroked([shapes.areas(view), vec![shapes.lines(view)]].concat(), stroke)
            }
            // On the screen a speck is a few pixels, which four corners draw as well as a circle does.
            Self::Points(points, Symbol { radius: radius @ ..1.5, fill, stroke, .. }) if !is_paper => {
                let path = Path::joined(points.into_iter().map(|at| Path::star(at, radius * 1.25, 2, 1.0)));
                vec![Item::Shape { path, fill, stroke }]
            }
            Self::Points(points, symbol) => points.into_iter().map(|at| symbol.drawn(at)).collect(),
            Self::Links(links, stroke) => {
                stroked(links.into_iter().map(|[from, to]| Path::line(from, to)).collect(), stroke)
            }
            Self::Labels(labels) => {
                let rim = |text: &Text| {
                    Item::stroked(letter_outlines(text), Stroke::solid(Colour::WHITE, text.size * 0.26))
                };
                labels
                    .into_iter()
                    .flat_map(|text| is_paper.then(|| rim(&text)).into_iter().chain([text.into()]))
                    .collect()
            }
            Self::Marks(items, own) => {
                spots.extend(own);
                items
            }
        }
    }
}
