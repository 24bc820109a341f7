//! The map on which a record's location is shown and drawn, among the project's places and its other records.

use sherd_model::geometry::Geometry;

use crate::{
    map::{BaseMap, Layer, Map, MapWindow, Place, ScreenMap, Symbol, View},
    scene::{Colour, Stroke},
    style::{
        labels::{self, Label},
        palette::{INK, SOFT},
    },
};

const DOT: Symbol = Symbol::disc(2.6, Some(SOFT), Some(Stroke::solid(Colour::WHITE, 0.9)));

/// `others` are names and shapes. The record's own shape is left to the window, where it can be dragged.
pub fn location_map(
    window: &MapWindow,
    base: &BaseMap,
    own: Option<&Geometry>,
    others: &[(&str, &Geometry)],
) -> ScreenMap {
    let places = |geometry: &Geometry| geometry.positions().map(|at| [at.x, at.y]).collect::<Vec<Place>>();
    let mut shown = own.map(places).unwrap_or_default();
    // A lone point says nothing of scale, so it is shown among the other records.
    if shown.len() < 2 {
        shown.extend(others.iter().flat_map(|(_, geometry)| places(geometry)));
    }
    let (_, size @ [width, height]) = window.panels(1, 1.0);
    let view = window.view(base, size).unwrap_or_else(|| match shown.len() {
        0 if base.site_grid => base.showing([0.0, 0.0, 100.0, 100.0], size),
        0 => base.fitted(&[], size),
        count => View::of(
            &shown,
            base.site_grid,
            [0.0, 0.0, width, height],
            0.1,
            if count == 1 { 100_000.0 } else { 20.0 },
        ),
    });
    let (mut shapes, mut dots, mut names) = (BaseMap::default(), Vec::new(), Vec::new());
    for (words, geometry) in others {
        shapes.add(geometry);
        if matches!(geometry, Geometry::Point { .. } | Geometry::MultiPoint { .. }) {
            dots.extend(places(geometry).into_iter().map(|place| view.at(place)));
        }
        let label = |at: [f32; 2]| Label { words, at, radius: DOT.radius, colour: INK, bold: false };
        names.extend(geometry.centre().map(|at| label(view.at([at.x, at.y]))));
    }
    let names = labels::place(&names, 8.5, view.area).into_iter().map(|label| label.text);
    let mut map = Map::plain(view, base);
    map.add(Layer::Shapes(&shapes, Stroke::solid(SOFT, 0.8)), "");
    map.add(Layer::Points(dots, DOT), "");
    map.add(Layer::Labels(names.collect()), "");
    ScreenMap::new(window, view, 1, vec![(String::new(), map)], Vec::new())
}
