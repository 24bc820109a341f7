//! A study as a map: which system it is drawn in, what it covers, and what lies where in a view.

use std::{collections::HashSet, sync::Arc};

use geo::{BoundingRect, Coord, Intersects, MultiPoint, Rect, Vector2DOps};
use sherd_analysis::landscape::{Grid, Point};
use sherd_figures::{
    landscape::{Layout, Panel, Sheet, Symbols, place_labels},
    map::{BaseMap, View},
};
use sherd_model::{
    geometry::{Crs, Geometry, Location},
    text::{capitalised, listed},
};
use sherd_records::{
    Result,
    cache::{Cacheable, cached, key_of},
    layers::{
        legend::Legend,
        systems::{distortion, moved, moved_bounds, united},
    },
};

use super::{
    BackgroundTest, LandscapeAnalysis, LandscapeSettings,
    assessment::{Assessment, assess},
    sites::{ProjectedSites, Sites, geometry_in, left_out},
    study::{Outcome, Study},
};
use crate::common::{
    base_map::BaseLayer,
    picture::{Overlay, Terrain, picture, swatches_of},
};

/// Over a shorter distance the built-in coastlines are too coarse to help.
const LEAST_WITH_COASTS: f64 = 8_000.0;
/// More sight lines than this would be a blot.
const MOST_LINKS: usize = 20_000;

/// Lines and areas in the map's system, with the points among them.
#[derive(Default)]
pub(super) struct Shapes {
    pub map: BaseMap,
    points: Vec<Point>,
    bounds: Option<Rect>,
    unplaced: usize,
}

impl Cacheable for Shapes {
    fn bytes(&self) -> usize {
        1 << 20
    }
}

impl Shapes {
    fn add(&mut self, location: &Location, plane: &Crs) {
        let Some(geometry) = geometry_in(location, plane) else { return self.unplaced += 1 };
        self.bounds = united(self.bounds.into_iter().chain(geometry.bounding_rect()));
        match &*geometry {
            Geometry::Point { .. } | Geometry::MultiPoint { .. } => {
                self.points.extend(geometry.positions().map(|at| [at.x, at.y]))
            }
            other => self.map.add(other),
        }
    }
}

pub(super) struct Map<'a> {
    pub settings: &'a LandscapeSettings,
    pub sites: Arc<Sites>,
    pub outcome: Arc<Outcome>,
    pub assessment: Arc<Assessment>,
    pub ground: Option<Terrain>,
    pub legend: Option<Legend>,
    /// Degrees, or a system in true metres.
    pub plane: Crs,
    pub base: BaseMap,
    pub layers: Arc<Shapes>,
    pub shapes: Arc<Shapes>,
    no_shapes: BaseMap,
    placed: Arc<ProjectedSites>,
    /// All that there is to see.
    pub home: Option<Rect>,
    pub notes: Vec<String>,
}

/// A raster is drawn on its own grid if that is in metres. Scattered features go on the globe, among coastlines.
fn plane_for(study: &Study, ground: Option<&Terrain>, outcome: &Outcome, sites: &Sites) -> Result<Crs> {
    let of_terrain = ground.map(|ground| (ground.terrain.crs(), ground.terrain.grid.frame));
    let of_result = outcome
        .grid
        .as_ref()
        .filter(|_| outcome.bandwidths.is_none())
        .map(|grid| (outcome.crs(), grid.frame));
    if let Some((crs, frame)) = of_terrain.or(of_result) {
        return Ok(if distortion(&crs, frame.rect().center().into()).is_none() { crs } else { Crs::WGS84 });
    }
    let Some(crs) = sites.metric_system() else {
        let first = study.settings.layers.first().map(|name| study.features(name)).transpose()?;
        let own = first.and_then(|features| Some(features.tables.first()?.crs.clone()));
        return Ok(own.filter(|crs| *crs == Crs::Local(None)).unwrap_or(Crs::WGS84));
    };
    let bounds = MultiPoint::from_iter(sites.placed(&crs)?.centres().map(|(_, at)| at)).bounding_rect();
    let Some(bounds) = bounds else { return Ok(crs) };
    let is_small = longer_side(bounds) < LEAST_WITH_COASTS;
    Ok(if is_small || moved(bounds.center().into(), &crs, &Crs::WGS84).is_none() { crs } else { Crs::WGS84 })
}

impl<'a> Map<'a> {
    pub fn new(study: &Study<'a>) -> Result<Self> {
        let sites = Sites::of(study)?;
        Self::with(study, study.outcome(&sites)?, sites)
    }

    pub fn with(study: &Study<'a>, outcome: Arc<Outcome>, sites: Arc<Sites>) -> Result<Self> {
        let settings = study.settings;
        let ground = study.terrain()?.map(|terrain| Terrain::new(terrain, settings.sea)).transpose()?;
        let sea = ground.as_ref().filter(|ground| ground.sea).map(|ground| &*ground.terrain);
        let assessment = assess(study, &sites, &outcome, sea)?;
        let plane = plane_for(study, ground.as_ref(), &outcome, &sites)?;
        let is_local = plane != Crs::WGS84;
        let mut base = match study.store.filter(|_| !is_local && ground.is_none()) {
            Some(store) => crate::common::base_map::BaseLayers::load(store, &BaseLayer::default())?.map,
            None => BaseMap::new(is_local),
        };
        if base.site_grid != is_local {
            base = BaseMap::new(is_local);
        }
        base.coastlines &= ground.is_none();

        let features = settings.layers.iter().map(|name| study.features(name)).collect::<Result<Vec<_>>>()?;
        let layers =
            cached(&key_of((features.iter().map(|one| &one.key).collect::<Vec<_>>(), &plane)), || {
                let mut shapes = Shapes::default();
                for table in features.iter().flat_map(|features| &features.tables) {
                    for (_, geometry) in &table.rows {
                        shapes.add(
                            &Location {
                                text: String::new(),
                                crs: table.crs.clone(),
                                geometry: geometry.clone(),
                            },
                            &plane,
                        );
                    }
                }
                Ok(shapes)
            })?;
        let shapes = cached(&key_of((&sites.key, &plane)), || {
            let mut shapes = Shapes::default();
            sites.items.iter().for_each(|site| shapes.add(&site.location, &plane));
            Ok(shapes)
        })?;
        let placed = sites.placed(&plane)?;

        let of_terrain = ground
            .as_ref()
            .and_then(|ground| moved_bounds(ground.terrain.grid.frame.rect(), &ground.terrain.crs(), &plane));
        let of_result =
            outcome.grid.as_ref().and_then(|grid| moved_bounds(grid.frame.rect(), &outcome.crs(), &plane));
        let of_raster = of_terrain.or(of_result.filter(|_| outcome.bandwidths.is_none()));
        // A density's own extent changes with its bandwidth, and the map should not.
        let home = of_raster.or_else(|| Some(with_margin(shapes.bounds.or(layers.bounds)?, is_local)));

        let mut notes = [&sites.notes[..], &outcome.notes, &assessment.notes].concat();
        notes.extend(ground.iter().flat_map(|ground| ground.terrain.notes.clone()));
        let unplaced = sites.items.iter().zip(&placed.0).filter(|(_, feature)| feature.is_none());
        notes.extend(left_out(
            "since their coordinate system and the map’s are not tied together",
            unplaced.map(|(site, _)| &*site.name),
        ));
        notes.extend(
            (layers.unplaced > 0).then(|| {
                format!("Features of the layers that have no place on this map: {}.", layers.unplaced)
            }),
        );
        if let Some(raster) = of_raster.filter(|_| placed.centres().next().is_some()) {
            let is_on = placed.centres().any(|(_, at)| raster.intersects(&Coord::from(at)));
            notes.extend((!is_on).then(|| format!("None of the {} lies on this raster.", sites.plural)));
        }
        notes.extend(
            outcome
                .links
                .as_ref()
                .filter(|links| links.len() > MOST_LINKS)
                .map(|_| "There are too many sight lines to draw. The CSV has them all.".into()),
        );
        let mut seen = HashSet::new();
        notes.retain(|note| seen.insert(note.clone()));

        let in_quartiles = assessment.quartiles.filter(|_| settings.quartiles);
        let legend = assessment.land_legend.as_ref().or(outcome.legend.as_ref()).map(|legend| {
            in_quartiles.map_or_else(|| legend.clone(), |limits| super::legend::in_quartiles(legend, limits))
        });
        Ok(Self {
            settings,
            sites,
            outcome,
            assessment,
            ground,
            legend,
            plane,
            base,
            layers,
            shapes,
            no_shapes: BaseMap::default(),
            placed,
            home,
            notes,
        })
    }

    pub fn panels(&self) -> usize {
        self.outcome.periods.len().max(1)
    }

    pub fn title(&self) -> String {
        let terrain = self.ground.as_ref().map_or("", |ground| &ground.terrain.name);
        let titles = [self.settings.title.trim(), &self.outcome.title, terrain, &self.sites.plural];
        capitalised(titles.into_iter().find(|title| !title.is_empty()).unwrap_or("Landscape"))
    }

    /// The saved extent, unless it was saved for a map in some other system.
    fn extent(&self) -> Rect {
        let home = self.home.unwrap_or(if self.base.site_grid {
            Rect::new((0.0, 0.0), (100.0, 100.0))
        } else {
            Rect::new((-170.0, -60.0), (170.0, 80.0))
        });
        let reach = if self.base.site_grid { 100.0 * longer_side(home) } else { 900.0 };
        let is_sound = |extent: &Rect| {
            (longer_side(home) * 1e-7..reach).contains(&longer_side(*extent))
                && (extent.center() - home.center()).magnitude() < reach
        };
        let saved = self.settings.extent.filter(|[west, south, east, north]| west < east && south < north);
        saved
            .map(|[west, south, east, north]| Rect::new((west, south), (east, north)))
            .filter(is_sound)
            .unwrap_or(home)
    }

    /// The ratio of the map's width to its height.
    pub fn aspect(&self) -> f32 {
        let (extent, [across, down]) = (self.extent(), self.view([100.0; 2]).scale());
        (extent.width() * across / (extent.height() * down)) as f32
    }

    pub fn view(&self, size: [f32; 2]) -> View {
        let (low, high) = (self.extent().min(), self.extent().max());
        self.base.showing([low.x, low.y, high.x, high.y], size)
    }

    /// All its panels, with so many pixels to a point, and for each the sites that its dots stand for.
    pub fn sheet(&self, view: View, density: f32, label_size: f32) -> (Sheet<'_>, Vec<Vec<usize>>) {
        let (panels, sites) =
            (0..self.panels()).map(|panel| self.panel(panel, &view, density, label_size)).unzip();
        let sheet = Sheet {
            title: self.title(),
            subtitle: self.outcome.method.clone(),
            credits: String::new(),
            layout: Layout::new(self.panels(), self.aspect()),
            base: &self.base,
            layers: &self.layers.map,
            panels,
            legends: self
                .legend
                .as_ref()
                .map(swatches_of)
                .or_else(|| self.ground.as_ref().map(Terrain::swatches))
                .into_iter()
                .collect(),
            symbols: self.symbols(),
            test: self.assessment.test.as_ref().map(BackgroundTest::drawn),
        };
        (sheet, sites)
    }

    /// Of dots that would cover each other, only the first is drawn.
    fn panel(&self, panel: usize, view: &View, density: f32, label_size: f32) -> (Panel<'_>, Vec<usize>) {
        let (period, [width, height]) = (self.outcome.periods.get(panel), view.size());
        let grid: Option<&Grid> = period.map(|(_, grid)| &**grid).or(self.outcome.grid.as_deref());
        let relief = self.settings.analysis == LandscapeAnalysis::Density && self.settings.density.relief;
        let overlay = grid.zip(self.legend.as_ref()).map(|(grid, legend)| Overlay {
            grid,
            crs: self.outcome.crs(),
            legend,
            relief,
        });
        let at = |place: Point| view.point(place).map(|along| along as f32);
        let mut taken = HashSet::new();
        let is_shown = |(site, [x, y]): &(usize, [f32; 2])| {
            let is_in_view = (0.0..width).contains(x) && (0.0..height).contains(y);
            is_in_view
                && (period.is_none() || self.sites.items[*site].periods.contains(&panel))
                && taken.insert([x, y].map(|along| (along / 2.5) as u32))
        };
        let sites =
            self.placed.centres().filter(|_| self.settings.show_sites).map(|(site, place)| (site, at(place)));
        let dots: Vec<_> = sites.filter(is_shown).collect();
        let named: Vec<_> = dots
            .iter()
            .filter(|_| self.settings.labels && period.is_none())
            .map(|(site, at)| (*at, &*self.sites.items[*site].name))
            .collect();
        let end = |site: usize| Some(at(self.placed.0[site].as_ref()?.centroid()));
        let links = self.outcome.links.iter().filter(|links| links.len() <= MOST_LINKS).flatten();
        let panel = Panel {
            view: *view,
            shapes: if self.shows_outlines() { &self.shapes.map } else { &self.no_shapes },
            layer_points: self.layer_points(view),
            reach: self.reach(view),
            title: period.map(|(name, _)| name.clone()).unwrap_or_default(),
            picture: picture(view, &self.plane, density, self.ground.as_ref(), overlay.as_ref()),
            labels: place_labels(&named, view.size(), label_size),
            observers: self
                .outcome
                .observers
                .iter()
                .filter_map(|place| moved(*place, &self.outcome.crs(), &self.plane))
                .map(at)
                .collect(),
            links: links
                .filter_map(|link| Some(([end(link.sites[0])?, end(link.sites[1])?], link.sees == [true; 2])))
                .collect(),
            dots: dots.iter().map(|(_, at)| *at).collect(),
        };
        (panel, dots.into_iter().map(|(site, _)| site).collect())
    }

    /// The layers' points in a view, no two on one spot.
    fn layer_points(&self, view: &View) -> Vec<[f32; 2]> {
        let (mut taken, [width, height]) = (HashSet::new(), view.size());
        let points = self.layers.points.iter().map(|place| view.point(*place).map(|along| along as f32));
        points
            .filter(|[x, y]| {
                (0.0..width).contains(x)
                    && (0.0..height).contains(y)
                    && taken.insert([x, y].map(|along| (along / 3.0) as u32))
            })
            .collect()
    }

    /// Outlines would say that a site belongs to every period's panel.
    fn shows_outlines(&self) -> bool {
        let LandscapeSettings { show_sites, outlines, analysis, .. } = *self.settings;
        outlines.unwrap_or(show_sites && analysis != LandscapeAnalysis::Density)
            && self.outcome.periods.is_empty()
    }

    /// The observers' radius in points, or 0 if its rings would crowd the map or lie far outside it.
    fn reach(&self, view: &View) -> f32 {
        let reach = (self.settings.sight.radius / view.metres_per_point()) as f32;
        if self.outcome.observers.len() <= 4 && reach < 4.0 * view.size()[0] { reach } else { 0.0 }
    }

    fn symbols(&self) -> Symbols {
        let words = |is_shown: bool, words: &str| if is_shown { capitalised(words) } else { String::new() };
        let has_link =
            |mutual: bool| self.outcome.links.iter().flatten().any(|link| (link.sees == [true; 2]) == mutual);
        Symbols {
            dot: words(self.settings.show_sites && !self.sites.items.is_empty(), &self.sites.plural),
            observer: words(!self.outcome.observers.is_empty(), "observer"),
            link: words(has_link(true), "each sees the other"),
            one_way: words(has_link(false), "one sees the other"),
            layer: words(!self.settings.layers.is_empty(), &listed(&self.settings.layers, 3)),
        }
    }
}

fn longer_side(bounds: Rect) -> f64 {
    bounds.width().max(bounds.height())
}

fn with_margin(bounds: Rect, in_metres: bool) -> Rect {
    let ((west, south), (east, north)) = (bounds.min().x_y(), bounds.max().x_y());
    let margin = match longer_side(bounds) * 0.1 {
        0.0 if in_metres => 150.0,
        0.0 => 0.5,
        margin => margin,
    };
    let limit = if in_metres { f64::MAX } else { 90.0 };
    Rect::new((west - margin, (south - margin).max(-limit)), (east + margin, (north + margin).min(limit)))
}
