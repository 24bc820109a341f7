//! An offline base map, in the equidistant cylindrical projection: north is up everywhere, and the
//! scale is true from north to south and along the map's middle latitude.

mod outlines;
mod screen;
mod world;

pub use screen::country_extents;
use sherd_model::geometry::{Geometry, Position};
pub use world::CREDIT;

use crate::{
    palette::INK,
    scene::{Anchor, Colour, Image, Item, Path, Stroke, Text},
};

pub(crate) const METRES_PER_DEGREE: f64 = 111_195.0;
/// Detail finer than this many points is left out.
const FINEST: f32 = 0.3;
/// Under this width, as on a card, the world's coasts are drawn without shallows.
const SMALL_MAP: f32 = 200.0;
/// Two outlines are of one island if their boxes share this much, and are under so many degrees across.
const TWIN_SHARE: f64 = 0.45;
const LARGEST_TWIN: f64 = 1.0;

/// Longitude and latitude, or metres on a site grid.
pub type Place = [f64; 2];

#[derive(Clone)]
struct Outline {
    points: Vec<Place>,
    bounds: [f64; 4],
}

impl Outline {
    fn new(points: Vec<Place>) -> Self {
        Self { bounds: bounds_of(points.iter().copied()), points }
    }
}

fn bounds_of(places: impl Iterator<Item = Place>) -> [f64; 4] {
    places.fold([f64::MAX, f64::MAX, f64::MIN, f64::MIN], |[west, south, east, north], [x, y]| {
        [west.min(x), south.min(y), east.max(x), north.max(y)]
    })
}

/// What lies under the symbols.
#[derive(Clone, Default)]
pub struct BaseMap {
    /// Whether places are metres on a grid that is tied to nothing.
    pub site_grid: bool,
    pub coastlines: bool,
    /// Whether a picture lies on it, against which names need a ground.
    pub has_raster: bool,
    areas: Vec<Vec<Outline>>,
    lines: Vec<Outline>,
    own_bounds: Option<[f64; 4]>,
}

#[derive(Clone, Copy)]
pub(crate) struct MapColours {
    pub sea: Colour,
    pub land: Colour,
    pub line: Colour,
}

impl BaseMap {
    pub fn new(site_grid: bool) -> Self {
        Self { site_grid, coastlines: !site_grid, ..Self::default() }
    }

    /// Adds areas as land and lines as lines. Points are passed over.
    pub fn add(&mut self, geometry: &Geometry) {
        let outline = |ring: &Vec<Position>| Outline::new(ring.iter().map(|at| [at.x, at.y]).collect());
        // A hole shows only if it runs against its outer ring.
        let area = |rings: &Vec<Vec<Position>>| {
            let wound = |(at, mut ring): (usize, Outline)| {
                let clockwise = ring
                    .points
                    .windows(2)
                    .map(|edge| (edge[1][0] - edge[0][0]) * (edge[1][1] + edge[0][1]))
                    .sum::<f64>()
                    > 0.0;
                if clockwise != (at == 0) {
                    ring.points.reverse();
                }
                ring
            };
            rings.iter().map(outline).enumerate().map(wound).collect()
        };
        let before = [self.areas.len(), self.lines.len()];
        match geometry {
            Geometry::Polygon { coordinates } => self.areas.push(area(coordinates)),
            Geometry::MultiPolygon { coordinates } => self.areas.extend(coordinates.iter().map(area)),
            Geometry::LineString { coordinates } => self.lines.push(outline(coordinates)),
            Geometry::MultiLineString { coordinates } => self.lines.extend(coordinates.iter().map(outline)),
            Geometry::GeometryCollection { geometries } => {
                geometries.iter().for_each(|inner| self.add(inner))
            }
            _ => {}
        }
        let added = self.areas[before[0]..].iter().flatten().chain(&self.lines[before[1]..]);
        let boxes = added
            .filter(|outline| !outline.points.is_empty())
            .map(|outline| outline.bounds)
            .chain(self.own_bounds);
        let corners: Vec<Place> = boxes.flat_map(|[a, b, c, d]| [[a, b], [c, d]]).collect();
        self.own_bounds = (!corners.is_empty()).then(|| bounds_of(corners.into_iter()));
    }

    /// West, south, east and north of all that was added.
    pub fn own_bounds(&self) -> Option<[f64; 4]> {
        self.own_bounds
    }

    /// Whether a built-in island is a coarse twin of land that was added, and would stick out from under it.
    fn replaces(&self, ring: &Outline) -> bool {
        let size = |[west, south, east, north]: [f64; 4]| (east - west).max(0.0) * (north - south).max(0.0);
        let [a, b, c, d] = ring.bounds;
        let alike = |own: [f64; 4]| {
            size([a.max(own[0]), b.max(own[1]), c.min(own[2]), d.min(own[3])])
                > TWIN_SHARE * size(own).max(size(ring.bounds))
        };
        // A country that borders on others must stay, or there would be sea between them.
        let each = self.areas.iter().filter_map(|rings| rings.first()).map(|outer| outer.bounds);
        (c - a).max(d - b) < LARGEST_TWIN && !self.areas.is_empty() && each.chain(self.own_bounds).any(alike)
    }

    /// What a map of these places should show: they, and the whole of an island that they are on.
    pub(crate) fn frame(&self, places: &[Place]) -> Vec<Place> {
        let [west, south, east, north] = bounds_of(places.iter().copied());
        let holds_one =
            |[a, b, c, d]: [f64; 4]| places.iter().any(|[x, y]| (a..=c).contains(x) && (b..=d).contains(y));
        let alike_in_size = |[a, b, c, d]: [f64; 4]| {
            (c - a).max(d - b)
                < ((east - west).max(north - south) * 3.0).max(if self.site_grid { 0.0 } else { 0.6 })
        };
        let around = self
            .areas
            .iter()
            .filter_map(|rings| rings.first())
            .filter(|ring| holds_one(ring.bounds) && alike_in_size(ring.bounds));
        places.iter().copied().chain(around.flat_map(|ring| ring.points.iter().copied())).collect()
    }

    pub(crate) fn drawn(
        &self,
        view: &View,
        colours: MapColours,
        line_width: f32,
        relief: Option<Image>,
    ) -> Vec<Item> {
        let mut items = vec![Item::filled(Path::rectangle(view.area), colours.sea)];
        let world = if self.coastlines { world::countries() } else { &[] };
        let stroke = Stroke::solid(colours.line, line_width);
        let mut areas: Vec<Path> =
            world.iter().map(|rings| view.path(rings, true, |ring| !self.replaces(ring))).collect();
        areas.retain(|path| !path.is_empty());
        let countries = areas.len();
        areas.extend(
            self.areas.iter().map(|rings| view.path(rings, true, |_| true)).filter(|path| !path.is_empty()),
        );
        // Strokes under the land show only at the coast: first the shallows, and then the shore.
        let shallows = [(26.0, 0.12), (14.0, 0.26), (6.0, 0.42)]
            .map(|(width, pale)| Stroke::solid(colours.sea.towards(colours.land, pale), line_width * width));
        let is_small = view.size()[0] < SMALL_MAP && self.areas.is_empty();
        for pen in shallows
            .into_iter()
            .chain([Stroke::solid(colours.line, line_width * 2.0)])
            .skip(if is_small { 3 } else { 0 })
        {
            items.extend(areas.iter().map(|path| Item::stroked(path.clone(), pen)));
        }
        let border = |pale| Stroke::solid(colours.line.towards(colours.land, pale), line_width * 0.7);
        // On a country, land of one's own has no coast to show it, so it is tinted.
        let (own_land, own_border) = if countries > 0 {
            (colours.land.towards(colours.line, 0.14), border(0.0))
        } else {
            (colours.land, border(0.8))
        };
        let own = areas.split_off(countries);
        items.extend(
            areas
                .into_iter()
                .map(|path| Item::outlined(path, colours.land, border(if is_small { 0.1 } else { 0.45 }))),
        );
        items.extend(own.into_iter().map(|path| Item::outlined(path, own_land, own_border)));
        items.extend(relief.map(|image| Item::Image { image, area: view.area }));
        items.push(Item::stroked(view.path(&self.lines, false, |_| true), stroke));
        items
    }
}

/// A part of the world, on a part of the page.
#[derive(Debug, Clone, Copy)]
pub struct View {
    /// Left, top, right and bottom.
    pub(crate) area: [f32; 4],
    centre: Place,
    /// Points to a unit of east and of north.
    scale: [f64; 2],
    site_grid: bool,
}

impl View {
    /// Shows all the places with a margin, as a share of the area, and at least `least_metres` across.
    pub(crate) fn of(
        places: &[Place],
        site_grid: bool,
        area: [f32; 4],
        margin: f32,
        least_metres: f64,
    ) -> Self {
        let plain = bounds_of(places.iter().copied());
        // Islands on both sides of the date line belong together.
        let eastwards = bounds_of(places.iter().map(|[x, y]| [x.rem_euclid(360.0), *y]));
        let narrower = !site_grid && eastwards[2] - eastwards[0] < (plain[2] - plain[0]) * 0.6;
        let [west, south, east, north] = if narrower { eastwards } else { plain };
        let centre = [west.midpoint(east), south.midpoint(north)];
        let (squeeze, least) = if site_grid {
            (1.0, least_metres / 500.0)
        } else {
            (centre[1].to_radians().cos().max(0.2), least_metres / METRES_PER_DEGREE)
        };
        let room = |side: f32| f64::from(side * (1.0 - 2.0 * margin));
        let scale = (room(area[2] - area[0]) / ((east - west) * squeeze).max(least))
            .min(room(area[3] - area[1]) / (north - south).max(least));
        Self { area, centre, scale: [scale * squeeze, scale], site_grid }
    }

    pub(crate) fn zoomed(self, factor: f32) -> Self {
        Self { scale: self.scale.map(|scale| scale * f64::from(factor)), ..self }
    }

    pub(crate) fn middle(&self) -> [f32; 2] {
        [self.area[0].midpoint(self.area[2]), self.area[1].midpoint(self.area[3])]
    }

    pub(crate) fn at(&self, [x, y]: Place) -> [f32; 2] {
        let turns = if self.site_grid { 0.0 } else { ((x - self.centre[0]) / 360.0).round() };
        self.unwrapped([x - 360.0 * turns, y])
    }

    fn unwrapped(&self, [x, y]: Place) -> [f32; 2] {
        let [across, down] = self.middle();
        [
            across + ((x - self.centre[0]) * self.scale[0]) as f32,
            down - ((y - self.centre[1]) * self.scale[1]) as f32,
        ]
    }

    /// West, south, east and north. Within these the map is linear.
    pub fn bounds(&self) -> [f64; 4] {
        let [across, down] =
            [0, 1].map(|axis| f64::from(self.area[axis + 2] - self.area[axis]) / 2.0 / self.scale[axis]);
        [self.centre[0] - across, self.centre[1] - down, self.centre[0] + across, self.centre[1] + down]
    }

    /// Its width and height on the page, in points.
    pub fn size(&self) -> [f32; 2] {
        [self.area[2] - self.area[0], self.area[3] - self.area[1]]
    }

    fn path(&self, outlines: &[Outline], closed: bool, wanted: impl Fn(&Outline) -> bool) -> Path {
        let ([west, south, east, north], [left, top, right, bottom]) = (self.bounds(), self.area);
        let mut path = Path::default();
        let shifts: &[f64] = if self.site_grid { &[0.0] } else { &[-360.0, 0.0, 360.0] };
        for (outline @ Outline { points, bounds: [a, b, c, d] }, shift) in
            outlines.iter().flat_map(|outline| shifts.iter().map(move |shift| (outline, shift)))
        {
            if a + shift > east
                || c + shift < west
                || *b > north
                || *d < south
                || (c - a).max(d - b) * self.scale[1] < f64::from(2.0 * FINEST)
                || !wanted(outline)
            {
                continue;
            }
            let sides = |[x, y]: [f32; 2]| {
                u8::from(x < left - 9.0)
                    | u8::from(x > right + 9.0) << 1
                    | u8::from(y < top - 9.0) << 2
                    | u8::from(y > bottom + 9.0) << 3
            };
            let mut kept: Vec<[f32; 2]> = Vec::new();
            for point in points.iter().map(|[x, y]| self.unwrapped([x + shift, *y])) {
                match kept[..] {
                    [.., last] if (last[0] - point[0]).abs().max((last[1] - point[1]).abs()) < FINEST => {}
                    // Of three points beyond one edge, the middle one makes no difference.
                    [.., before, ref mut last] if sides(before) & sides(*last) & sides(point) != 0 => {
                        *last = point
                    }
                    _ => kept.push(point),
                }
            }
            if kept.len() > 1 {
                path.extend(&kept, closed);
            }
        }
        path
    }

    /// A scale bar of at most `longest` points that ends at a point, and north above its end.
    pub(crate) fn scale_and_north(&self, [right, y]: [f32; 2], longest: f32, size: f32) -> Vec<Item> {
        let per_point = if self.site_grid { 1.0 } else { METRES_PER_DEGREE } / self.scale[1];
        let most = f64::from(longest) * per_point;
        let power = 10_f64.powi(most.log10().floor() as i32);
        let metres = [5.0, 2.0, 1.0]
            .into_iter()
            .map(|digit| digit * power)
            .find(|metres| *metres <= most)
            .unwrap_or(power);
        let (length, thick) = ((metres / per_point) as f32, size * 0.32);
        let part = |at: u8| {
            let x = right - length + f32::from(at) * length / 4.0;
            Item::outlined(
                Path::rectangle([x, y - thick, x + length / 4.0, y]),
                if at.is_multiple_of(2) { INK } else { Colour::WHITE },
                Stroke::solid(INK, size * 0.05),
            )
        };
        let mut words =
            if metres >= 1000.0 { format!("{} km", metres / 1000.0) } else { format!("{metres} m") };
        if !self.site_grid && self.bounds()[3] - self.bounds()[1] > 12.0 {
            words +=
                &format!(" at {:.0}° {}", self.centre[1].abs(), if self.centre[1] < 0.0 { 'S' } else { 'N' });
        }
        let [x, tip] = [right - size * 0.6, y - size * 4.6];
        let needle = Path::polygon(&[
            [x, tip],
            [x + size * 0.55, tip + size * 1.8],
            [x, tip + size * 1.35],
            [x - size * 0.55, tip + size * 1.8],
        ]);
        let labels = [
            Text::new(&words, [right, y - size * 0.8], size, INK).anchored(Anchor::End),
            Text::new("N", [x, tip - size * 0.35], size, INK).bold().anchored(Anchor::Middle),
        ];
        (0..4).map(part).chain([Item::filled(needle, INK)]).chain(labels.map(Item::from)).collect()
    }
}
