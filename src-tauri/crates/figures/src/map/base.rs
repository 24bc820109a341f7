//! Land and lines to draw under a map's symbols: the world's coasts, and shapes of one's own.

use geo::{Area, BoundingRect, Intersects, LineString, Rect, Winding, coord};
use sherd_model::geometry::{Geometry, Position};

use super::{Place, View, view::bounds_of, world};
use crate::{
    scene::{Item, Path, Stroke},
    style::palette::MapColours,
};

/// Under this width, as on a card, the world's coasts are drawn without shallows.
const SMALL_MAP: f32 = 200.0;
/// Two outlines are of one island if their bounds share this much, and are under so many degrees across.
const SHARED_BY_DUPLICATES: f64 = 0.45;
const LARGEST_DUPLICATE: f64 = 1.0;

#[derive(Clone)]
pub(super) struct Outline {
    pub line: LineString,
    pub bounds: Rect,
}

impl Outline {
    pub fn new(line: LineString) -> Option<Self> {
        Some(Self { bounds: line.bounding_rect()?, line })
    }
}

#[derive(Clone, Default)]
pub struct BaseMap {
    /// Whether places are metres on a grid that is tied to nothing.
    pub site_grid: bool,
    pub coastlines: bool,
    /// Whether a picture lies on it, against which names need a plate behind them.
    pub has_raster: bool,
    areas: Vec<Vec<Outline>>,
    lines: Vec<Outline>,
    own_bounds: Option<Rect>,
}

impl BaseMap {
    pub fn new(site_grid: bool) -> Self {
        Self { site_grid, coastlines: !site_grid, ..Self::default() }
    }

    /// Adds areas as land and lines as lines. Points are passed over.
    pub fn add(&mut self, geometry: &Geometry) {
        let line =
            |positions: &Vec<Position>| positions.iter().map(|at| [at.x, at.y]).collect::<LineString>();
        // A hole shows only if it runs against its outer ring.
        let wound = |(at, mut ring): (usize, LineString)| {
            if at == 0 {
                ring.make_cw_winding()
            } else {
                ring.make_ccw_winding()
            }
            Outline::new(ring)
        };
        let area =
            |rings: &Vec<Vec<Position>>| rings.iter().map(line).enumerate().filter_map(wound).collect();
        let before = [self.areas.len(), self.lines.len()];
        match geometry {
            Geometry::Polygon { coordinates } => self.areas.push(area(coordinates)),
            Geometry::MultiPolygon { coordinates } => self.areas.extend(coordinates.iter().map(area)),
            Geometry::LineString { coordinates } => self.lines.extend(Outline::new(line(coordinates))),
            Geometry::MultiLineString { coordinates } => {
                self.lines.extend(coordinates.iter().map(line).filter_map(Outline::new))
            }
            Geometry::GeometryCollection { geometries } => {
                geometries.iter().for_each(|inner| self.add(inner))
            }
            _ => {}
        }
        let added = self.areas[before[0]..].iter().flatten().chain(&self.lines[before[1]..]);
        let all = added.map(|outline| outline.bounds).chain(self.own_bounds);
        self.own_bounds =
            all.flat_map(|bounds| [bounds.min(), bounds.max()]).collect::<LineString>().bounding_rect();
    }

    /// West, south, east and north of all that was added.
    pub fn own_bounds(&self) -> Option<[f64; 4]> {
        self.own_bounds.map(|bounds| [bounds.min().x, bounds.min().y, bounds.max().x, bounds.max().y])
    }

    /// Whether a built-in island is a coarse duplicate of land that was added, and would stick out from under it.
    fn replaces(&self, ring: Rect) -> bool {
        let alike = |own: Rect| {
            let shared = Rect::new(
                coord! { x: ring.min().x.max(own.min().x), y: ring.min().y.max(own.min().y) },
                coord! { x: ring.max().x.min(own.max().x), y: ring.max().y.min(own.max().y) },
            );
            ring.intersects(&own)
                && shared.unsigned_area()
                    > SHARED_BY_DUPLICATES * own.unsigned_area().max(ring.unsigned_area())
        };
        // A country that borders on others must stay, or there would be sea between them.
        let each = self.areas.iter().filter_map(|rings| rings.first()).map(|outer| outer.bounds);
        ring.width().max(ring.height()) < LARGEST_DUPLICATE
            && !self.areas.is_empty()
            && each.chain(self.own_bounds).any(alike)
    }

    /// What a map of these places should show: they, and the whole of an island that they are on.
    pub(crate) fn frame(&self, places: &[Place]) -> Vec<Place> {
        let longer_side = |bounds: Rect| bounds.width().max(bounds.height());
        let largest = (longer_side(bounds_of(places.iter().copied())) * 3.0).max(if self.site_grid {
            0.0
        } else {
            0.6
        });
        let holds_one =
            |bounds: Rect| places.iter().any(|[x, y]| bounds.intersects(&coord! { x: *x, y: *y }));
        let islands = self.areas.iter().filter_map(|rings| rings.first());
        let around = islands.filter(|ring| longer_side(ring.bounds) < largest && holds_one(ring.bounds));
        places
            .iter()
            .copied()
            .chain(around.flat_map(|ring| ring.line.coords().map(|at| [at.x, at.y])))
            .collect()
    }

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
    pub fn centred(&self, centre: Place, scale: f64, [width, height]: [f32; 2]) -> View {
        View::centred(centre, self.site_grid, [0.0, 0.0, width, height]).zoomed(scale)
    }

    /// The largest view of some size that shows all of west, south, east and north.
    pub fn showing(&self, [west, south, east, north]: [f64; 4], size: [f32; 2]) -> View {
        let centre = [west.midpoint(east), south.midpoint(north)];
        self.centred(centre, 1.0, size).spanning([east - west, north - south], 0.0, 0.0)
    }

    /// Each built-in country that is in view.
    pub(crate) fn countries(&self, view: &View) -> Vec<Path> {
        let world = if self.coastlines { world::countries() } else { &[] };
        let paths = world
            .iter()
            .map(|rings| view.path(rings.iter().filter(|ring| !self.replaces(ring.bounds)), true));
        paths.filter(|path| !path.is_empty()).collect()
    }

    /// Each added area that is in view.
    pub(crate) fn areas(&self, view: &View) -> Vec<Path> {
        self.areas.iter().map(|rings| view.path(rings, true)).filter(|path| !path.is_empty()).collect()
    }

    pub(crate) fn lines(&self, view: &View) -> Path {
        view.path(&self.lines, false)
    }

    /// Sea, land and lines. The window does without shallows, which would make it slow to pan.
    pub(super) fn drawn(
        &self,
        view: &View,
        colours: MapColours,
        line_width: f32,
        is_paper: bool,
    ) -> Vec<Item> {
        let (countries, own) = (self.countries(view), self.areas(view));
        let mut items = vec![Item::rectangle(view.area, colours.sea)];
        // Strokes under the land show only at the coast: first the shallows, and then the shore.
        let is_small = view.size()[0] < SMALL_MAP && self.areas.is_empty();
        let shallows = [(26.0, 0.12), (14.0, 0.26), (6.0, 0.42)]
            .map(|(width, pale)| Stroke::solid(colours.sea.towards(colours.land, pale), line_width * width));
        let shore = Stroke::solid(colours.line, line_width * 2.0);
        for pen in shallows.into_iter().filter(|_| !is_small).chain([shore]).filter(|_| is_paper) {
            items.extend(countries.iter().chain(&own).map(|path| Item::stroked(path.clone(), pen)));
        }
        let border = |pale| match is_paper {
            true => Stroke::solid(colours.line.towards(colours.land, pale), line_width * 0.7),
            false => Stroke::solid(colours.line, line_width),
        };
        // On a country, land of one's own has no coast to show it, so it is tinted.
        let (own_land, own_border) = match countries.is_empty() {
            true => (colours.land, border(0.8)),
            false => (colours.land.towards(colours.line, 0.14), border(0.0)),
        };
        let country_border = border(if is_small { 0.1 } else { 0.45 });
        items.extend(countries.into_iter().map(|path| Item::outlined(path, colours.land, country_border)));
        items.extend(own.into_iter().map(|path| Item::outlined(path, own_land, own_border)));
        items.push(Item::stroked(self.lines(view), Stroke::solid(colours.line, line_width)));
        items
    }
}
