//! The Landscape screen's map on a page: one panel or several, with a column for the legend and the test.
//!
//! `panel` draws one map, `labels` places its names, and `margin` is the column.

mod labels;
mod margin;
mod panel;

pub use labels::{Label, place_labels};
pub use margin::{Histogram, Swatches, Symbols};
pub use panel::Panel;

use crate::{
    map::BaseMap,
    palette::{INK, SOFT},
    scene::{Anchor, Item, MM, Page, Scene, Style, Text, paragraph},
};

const A4: [f32; 2] = [297.0 * MM, 210.0 * MM];
const MARGIN: f32 = 32.0;
const HEAD: f32 = 80.0;
const FOOT: f32 = 52.0;
const COLUMN: f32 = 158.0;
const GAP: f32 = 20.0;
/// Above each of several panels, for its title.
const CAPTION: f32 = 16.0;

/// How many columns of panels show a map of this width to height largest, and the size of each panel.
pub fn arrange(count: usize, [width, height]: [f32; 2], aspect: f32, gap: [f32; 2]) -> (usize, [f32; 2]) {
    let size = |columns: usize| {
        let share = |whole: f32, parts: usize, gap: f32| ((whole + gap) / parts as f32 - gap).max(8.0);
        [share(width, columns, gap[0]), share(height, count.max(1).div_ceil(columns), gap[1])]
    };
    let shown = |columns: &usize| (size(*columns)[0] / aspect).min(size(*columns)[1]);
    let columns = (1..=count.max(1)).rev().max_by(|a, b| shown(a).total_cmp(&shown(b))).unwrap_or(1);
    (columns, size(columns))
}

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
    let style = Style {
        sizes: [size, size * 0.8],
        leading: 1.3,
        colour: SOFT,
        bold: false,
        anchor: Anchor::Start,
        middle: false,
    };
    paragraph(text, area, style).0
}

impl Sheet<'_> {
    pub fn scene(&self) -> Scene {
        let Layout { page: [width, height], corners, panel: size } = &self.layout;
        let right = width - MARGIN;
        let mut items =
            vec![Text::new(&self.title, [MARGIN, 45.0], 18.0, INK).bold().within(right - MARGIN).into()];
        items.extend(prose(&self.subtitle, [MARGIN, 52.0, right, HEAD - 3.0], 9.0));
        let is_alone = self.panels.len() == 1;
        for (panel, [x, y]) in self.panels.iter().zip(corners) {
            if !is_alone {
                items.push(Text::new(&panel.title, [*x, y - 5.0], 9.0, INK).bold().within(size[0]).into());
            }
            let mut drawn = panel.drawn(self.base, self.layers);
            if is_alone {
                drawn.extend(panel.graticule(self.base.site_grid));
            }
            items.push(Item::placed([*x, *y], 1.0, drawn));
        }
        let (column, length) = margin::column(&self.legends, &self.symbols, self.test.as_ref());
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
        Scene::new(&self.title, vec![Page { width: *width, height: *height, items }])
    }
}
