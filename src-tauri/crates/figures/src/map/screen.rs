//! The base map for a view that the user pans and zooms, and the countries by name.

use super::{BaseMap, METRES_PER_DEGREE, Place, View, world};

/// Each country's name, with the west, south, east and north of its largest piece of land.
pub fn country_extents() -> impl Iterator<Item = (&'static str, [f64; 4])> {
    let area = |[west, south, east, north]: &[f64; 4]| (east - west) * (north - south);
    world::names().iter().zip(world::countries()).filter_map(move |(name, rings)| {
        Some((
            name.as_str(),
            rings.iter().map(|ring| ring.bounds).max_by(|a, b| area(a).total_cmp(&area(b)))?,
        ))
    })
}

impl BaseMap {
    /// A view of these places, on an area of some size.
    pub fn fitted(&self, places: &[Place], [width, height]: [f32; 2]) -> View {
        let places = if places.is_empty() {
            vec![[-170.0, -55.0], [0.0, 0.0], [170.0, 75.0]]
        } else {
            self.frame(places)
        };
        View::of(&places, self.site_grid, [0.0, 0.0, width, height], 0.1, 5_000.0)
    }

    /// `scale` is points to a unit of north.
    pub fn centred(&self, centre: Place, scale: f64, size: [f32; 2]) -> View {
        let view = self.fitted(&[centre], size);
        View { centre, scale: [view.scale[0] / view.scale[1] * scale, scale], ..view }
    }

    /// The land in view, as the data of an SVG path.
    pub fn land(&self, view: &View) -> String {
        let world = if self.coastlines { world::countries() } else { &[] };
        let built_in = world.iter().map(|rings| view.path(rings, true, |ring| !self.replaces(ring)));
        built_in
            .chain(self.areas.iter().map(|rings| view.path(rings, true, |_| true)))
            .map(|path| path.svg_data())
            .collect()
    }
}

impl View {
    pub fn point(&self, place: Place) -> [f64; 2] {
        self.at(place).map(f64::from)
    }

    pub fn centre(&self) -> Place {
        self.centre
    }

    /// Points to a unit of east and of north.
    pub fn scale(&self) -> [f64; 2] {
        self.scale
    }

    pub fn metres_per_point(&self) -> f64 {
        (if self.site_grid { 1.0 } else { METRES_PER_DEGREE }) / self.scale[1]
    }
}
