//! Maps for the window, which pans and zooms them by asking for another extent.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{BaseMap, CREDIT, Layer, Map, View};
use crate::{
    scene::{Item, PIXELS_PER_POINT, ScreenDrawing, ScreenMark, ScreenSpot, Spot, screen_marks},
    style::legend::{Key, ScreenLegend},
};

/// Between panels, in pixels.
const GAP: f32 = 6.0;
/// The room for the scale bar and north, in points.
const SCALE_BAR: [f32; 2] = [84.0, 46.0];

/// The part of the window that shows a map.
#[derive(Debug, Clone, Copy, Deserialize, TS)]
#[non_exhaustive]
pub struct MapWindow {
    /// The room for all the panels, in CSS pixels.
    pub size: [f32; 2],
    /// The west, south, east and north to show. Without it, the map shows all that it has.
    pub extent: Option<[f64; 4]>,
    /// The screen's pixels to a CSS pixel.
    pub sharpness: f32,
    pub dark: bool,
}

/// One or more panels of the same view. All lengths are CSS pixels.
#[derive(Debug, Clone, Serialize, TS)]
pub struct ScreenMap {
    columns: usize,
    /// Of each panel.
    size: [f32; 2],
    /// The west, south, east and north of each panel. Within these the map is linear.
    pub bounds: [f64; 4],
    /// Whether coordinates are metres; otherwise they are degrees of WGS 84.
    site_grid: bool,
    /// A map with a raster stays light in the dark theme, since its colours have a meaning.
    is_dark: bool,
    panels: Vec<ScreenPanel>,
    scale_bar: ScreenDrawing,
    legend: ScreenLegend,
    credit: String,
}

#[derive(Debug, Clone, Serialize, TS)]
struct ScreenPanel {
    title: String,
    marks: Vec<ScreenMark>,
    spots: Vec<ScreenSpot>,
}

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

impl MapWindow {
    /// How many columns the panels stand in, and the size of each in points.
    pub fn panels(&self, count: usize, aspect: f32) -> (usize, [f32; 2]) {
        let (columns, size) =
            arrange(count, self.size.map(|side| side.clamp(16.0, 4096.0)), aspect, [GAP; 2]);
        (columns, size.map(|side| side.floor() / PIXELS_PER_POINT))
    }

    /// The extent that was asked for, if there is one and it makes sense, on a panel of some size.
    pub fn view(&self, base: &BaseMap, size: [f32; 2]) -> Option<View> {
        let is_sound = |extent @ [west, south, east, north]: &[f64; 4]| {
            extent.iter().all(|edge| edge.abs() < 1e9) && (east - west).min(north - south) > 1e-8
        };
        Some(base.showing(self.extent.filter(is_sound)?, size))
    }

    /// The screen's pixels to a point.
    pub fn density(&self) -> f32 {
        self.sharpness.clamp(0.5, 2.0) * PIXELS_PER_POINT
    }

    /// A point of a view, in CSS pixels.
    pub fn pixels(&self, point: [f32; 2]) -> [f32; 2] {
        point.map(|along| along * PIXELS_PER_POINT)
    }
}

impl ScreenMap {
    /// `panels` are titles and maps of one `view`. The legend has `keys`, and then what the first map's layers mean.
    pub(crate) fn new(
        window: &MapWindow,
        view: View,
        columns: usize,
        panels: Vec<(String, Map)>,
        keys: Vec<Key>,
    ) -> Self {
        let layers = || panels.iter().flat_map(|(_, map)| &map.layers);
        let has_raster = layers().any(|layer| matches!(layer, Layer::Raster(_)));
        let has_coasts = layers().any(|layer| matches!(layer, Layer::Land(base, ..) if base.coastlines));
        let (is_dark, own_key) = (window.dark && !has_raster, panels.first().map(|(_, map)| map.key()));
        let enlarged = |marks| {
            vec![ScreenMark::Group { transform: format!("scale({PIXELS_PER_POINT})"), clip: None, marks }]
        };
        let panel = |(title, map): (String, Map)| {
            let (mut marks, mut spots) = (Vec::new(), Vec::new());
            for layer in map.layers {
                let is_labels = matches!(layer, Layer::Labels(_));
                let own = screen_marks(&layer.drawn(&view, false, &mut spots), is_dark).into_iter();
                marks.extend(own.map(|mark| if is_labels { mark.haloed(is_dark) } else { mark }));
            }
            let spot = |spot: Spot| Spot { outline: spot.outline.scaled(PIXELS_PER_POINT), ..spot }.into();
            ScreenPanel { title, marks: enlarged(marks), spots: spots.into_iter().map(spot).collect() }
        };
        let bar: Vec<Item> = view.scale_and_north(SCALE_BAR.map(|side| side - 2.0), SCALE_BAR[0] - 4.0, 7.5);
        let scale_bar = ScreenDrawing {
            size: window.pixels(SCALE_BAR),
            marks: enlarged(screen_marks(&bar, is_dark)),
            spots: Vec::new(),
        };
        Self {
            columns,
            size: window.pixels(view.size()).map(f32::round),
            bounds: view.bounds(),
            site_grid: view.site_grid,
            is_dark,
            panels: panels.into_iter().map(panel).collect(),
            scale_bar,
            legend: ScreenLegend::default().with(keys.into_iter().chain(own_key), !has_raster),
            credit: if has_coasts { CREDIT.into() } else { String::new() },
        }
    }

    /// Land alone, for a screen that draws marks of its own over it.
    pub fn of_land(window: &MapWindow, base: &BaseMap, view: View) -> Self {
        Self::new(window, view, 1, vec![(String::new(), Map::plain(view, base))], Vec::new())
    }
}
