//! A map's own shapes as bare outlines, to lie over a picture.

use super::{BaseMap, View, world};
use crate::scene::Path;

impl BaseMap {
    /// The built-in coasts and borders.
    pub(crate) fn coast_paths(&self, view: &View) -> impl Iterator<Item = Path> {
        let paths =
            world::countries().iter().map(|rings| view.path(rings, true, |ring| !self.replaces(ring)));
        paths.filter(|path| !path.is_empty())
    }

    /// Its areas' rings, and its lines.
    pub(crate) fn outline_paths(&self, view: &View) -> impl Iterator<Item = Path> {
        let rings = self.areas.iter().map(|rings| view.path(rings, true, |_| true));
        rings.chain([view.path(&self.lines, false, |_| true)]).filter(|path| !path.is_empty())
    }

    /// The same, as the data of an SVG path.
    pub fn outlines(&self, view: &View) -> String {
        self.outline_paths(view).map(|path| path.svg_data()).collect()
    }

    /// The largest view of some size that shows all of west, south, east and north.
    pub fn showing(&self, [west, south, east, north]: [f64; 4], size: [f32; 2]) -> View {
        let centre = [west.midpoint(east), south.midpoint(north)];
        let squeeze = self.centred(centre, 1.0, size).scale[0];
        let scale =
            (f64::from(size[0]) / ((east - west) * squeeze)).min(f64::from(size[1]) / (north - south));
        self.centred(centre, scale, size)
    }
}
