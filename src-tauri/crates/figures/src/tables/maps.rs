//! A table's marks on maps, a panel for each period or class. All panels show the same places at one scale.

use super::board::{Board, Frame, Needs, Panels};
use crate::{
    map::{BaseMap, Layer, Map, MapWindow, Place, ScreenMap, View},
    scene::Drawing,
    style::{legend::Key, palette::PALE_MAP},
};

/// Draws the marks of one panel, given its number and its view.
type DrawPanel<'a> = Box<dyn Fn(&mut Board, usize, &View) + 'a>;

pub(super) struct TableMaps<'a> {
    pub base: &'a BaseMap,
    pub places: Vec<Place>,
    pub panels: &'a Panels,
    pub keys: Vec<Key>,
    pub draw: DrawPanel<'a>,
}

impl TableMaps<'_> {
    fn whole_view(&self, area: [f32; 4]) -> View {
        View::of(&self.base.frame(&self.places), self.base.site_grid, area, 0.07, 2_000.0)
    }

    fn map(&self, panel: usize, view: View) -> Map<'_> {
        let marks = Board::layer(view.area, |board| (self.draw)(board, panel, &view));
        Map::new(view, [Layer::Land(self.base, PALE_MAP, 0.35), marks])
    }

    /// `least` is the smallest that a panel may be.
    pub fn drawing(&self, frame: &Frame, least: [f32; 2]) -> Drawing {
        let (mut board, areas) = Board::split(frame, self.keys.clone(), self.panels, Needs::squarish(least));
        for (panel, area) in areas.into_iter().enumerate() {
            board.map(self.map(panel, self.whole_view(area)));
        }
        board.finish()
    }

    pub fn for_screen(&self, window: &MapWindow) -> ScreenMap {
        let count = self.panels.titles.len().max(1);
        let (columns, size @ [width, height]) = window.panels(count, 1.2);
        let view = window.view(self.base, size).unwrap_or_else(|| self.whole_view([0.0, 0.0, width, height]));
        let title =
            |panel: usize| self.panels.titles.get(panel).map(|[title, _]| title.clone()).unwrap_or_default();
        let panels = (0..count).map(|panel| (title(panel), self.map(panel, view))).collect();
        ScreenMap::new(window, view, columns, panels, self.keys.clone())
    }
}
