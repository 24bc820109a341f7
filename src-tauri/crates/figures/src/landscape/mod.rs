//! Landscape's maps, one panel or several: on a page with a column for the legend and the test, or in the window.

mod histogram;
mod panel;

pub use histogram::Histogram;
pub use panel::{Label, Panel, place_labels};

pub use crate::compat::landscape::*;
use crate::{
    map::{BaseMap, Map, MapWindow, ScreenMap, View},
    scene::{Item, Path, Scene, Stroke, Style, Text},
    style::{
        legend::{Key, legend_column},
        palette::{INK, SOFT},
        paper,
    },
};

const A4: [f32; 2] = [paper::A4[1], paper::A4[0]];
const MARGIN: f32 = 32.0;
const HEAD: f32 = 80.0;
const FOOT: f32 = 52.0;
const COLUMN: f32 = 158.0;
const GAP: f32 = 20.0;
/// Above each of several panels, for its title.
const CAPTION: f32 = 16.0;

/// Where the panels of a sheet go. The page is A4, trimmed to the shape of the map.
pub struct Layout {
    page: [f32; 2],
    corners: Vec<[f32; 2]>,
    pub panel: [f32; 2],
}

impl Layout {
    pub fn new(count: usize, aspect: f32) -> Self {
        let caption = if count > 1 { CAPTION } else { 0.0 };
        let (aspect, gap) = (aspect.clamp(0.5, 2.2), [8.0, 8.0 + caption]);
        let room = [A4[0] - 2.0 * MARGIN - GAP - COLUMN, A4[1] - HEAD - FOOT - caption];
        let (columns, [width, height]) = arrange(count, room, aspect, gap);
        let panel = [width.min(height * aspect), if count > 1 { height.min(width / aspect) } else { height }];
        let corner = |at: usize| {
            [
                MARGIN + (at % columns) as f32 * (panel[0] + gap[0]),
                HEAD + caption + (at / columns) as f32 * (panel[1] + gap[1]),
            ]
        };
        let page = [corner(columns - 1)[0] + panel[0] + GAP + COLUMN + MARGIN, A4[1]];
        Self { page, corners: (0..count).map(corner).collect(), panel }
    }
}

/// What the map's symbols stand for. Those with no words are not on it.
#[derive(Debug, Clone, Default)]
pub struct Symbols {
    pub dot: String,
    pub observer: String,
    pub link: String,
    pub one_way: String,
    pub layer: String,
}

pub struct Sheet<'a> {
    pub title: String,
    /// The method and its settings.
    pub subtitle: String,
    pub credits: String,
    pub layout: Layout,
    pub base: &'a BaseMap,
    /// The vector layers.
    pub layers: &'a BaseMap,
    pub panels: Vec<Panel<'a>>,
    pub legends: Vec<Swatches>,
    pub symbols: Symbols,
    pub test: Option<Histogram>,
}

fn prose(text: &str, area: [f32; 4], size: f32) -> Vec<Item> {
    Style { leading: 1.3, ..Style::plain([size, size * 0.8], SOFT) }.lines(text, area)
}

impl Sheet<'_> {
    fn maps(&self, label_size: f32) -> Vec<(String, Map<'_>)> {
        let maps =
            self.panels.iter().map(|panel| panel.map(self.base, self.layers, &self.symbols, label_size));
        self.panels.iter().map(|panel| panel.title.clone()).zip(maps).collect()
    }

    /// The highest class stands at the top.
    fn keys(&self) -> Vec<Key> {
        let mut keys: Vec<Key> = self.legends.iter().map(|swatches| swatches.key([20.0, 13.0])).collect();
        keys.iter_mut().for_each(|key| key.entries.reverse());
        keys
    }

    /// Its maps and legend, without the page.
    pub fn for_screen(&self, window: &MapWindow, view: View, columns: usize) -> ScreenMap {
        ScreenMap::new(window, view, columns, self.maps(Panel::SCREEN_LABEL_SIZE), self.keys())
    }

    pub fn scene(&self) -> Scene {
        let Layout { page: [width, height], corners, panel: size } = &self.layout;
        let right = width - MARGIN;
        let mut items =
            vec![Text::new(&self.title, [MARGIN, 45.0], 18.0, INK).bold().within(right - MARGIN).into()];
        items.extend(prose(&self.subtitle, [MARGIN, 52.0, right, HEAD - 3.0], 9.0));
        let is_alone = self.panels.len() == 1;
        let (maps, mut keys) = (self.maps(Panel::LABEL_SIZE), self.keys());
        keys.extend(maps.first().map(|(_, map)| map.key()));
        for ((title, map), [x, y]) in maps.into_iter().zip(corners) {
            if !is_alone {
                items.push(Text::new(&title, [*x, y - 5.0], 9.0, INK).bold().within(size[0]).into());
            }
            let (view, frame) = (map.view, Path::rectangle(map.view.area));
            let mut drawn = vec![
                Item::clipped(frame.clone(), map.drawn().0),
                Item::stroked(frame, Stroke::solid(INK, 0.6)),
            ];
            drawn.extend(if is_alone { view.graticule() } else { Vec::new() });
            items.push(Item::placed([*x, *y], 1.0, drawn));
        }
        let (mut column, top) = legend_column(keys, COLUMN);
        let (test, length) = self.test.as_ref().map_or((Vec::new(), top), |test| test.drawn(top));
        column.extend(test);
        items.push(Item::placed(
            [right - COLUMN, HEAD],
            ((height - HEAD - FOOT - 50.0) / length).min(1.0),
            column,
        ));
        items.extend(
            self.panels.iter().take(1).flat_map(|panel| {
                panel.view.scale_and_north([right, height - FOOT], COLUMN.min(size[0]), 8.0)
            }),
        );
        items.extend(prose(&self.credits, [MARGIN, height - FOOT + 17.0, right, height - 12.0], 7.0));
        Scene::single(&self.title, [*width, *height], items)
    }
}
