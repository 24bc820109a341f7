//! Viewsheds, total viewsheds and intervisibility on the study's terrain.

use std::sync::Arc;

use sherd_analysis::landscape::{
    Point,
    visibility::{self, Link, Sight},
};
use sherd_model::numbers::{format_distance, format_estimate};
use sherd_records::{
    Error, Result,
    cache::{cached, key_of},
    layers::{
        limits::{length, within},
        raster::Metric,
        systems::name_of,
    },
};

use super::{
    SightSettings, legend,
    sites::{Sites, left_out},
    study::{Outcome, Study},
};

/// Intervisibility is limited to this many sites, which make twelve million pairs.
const MOST_INTERVISIBLE: usize = 5_000;

impl SightSettings {
    fn checked(&self) -> Result<Sight> {
        let refraction = within("coefficient of refraction", self.refraction, [-1.0, 1.0], "")?;
        Ok(Sight {
            observer: within("observer’s height", self.observer, [0.0, 1e5], " m")?,
            target: within("target’s height", self.target, [0.0, 1e5], " m")?,
            radius: length("radius", self.radius)?,
            refraction: (!self.flat).then_some(refraction),
        })
    }

    pub(super) fn words(&self) -> String {
        let earth = if self.flat {
            "a flat Earth".to_owned()
        } else {
            format!("curvature, and refraction of {}", self.refraction)
        };
        format!(
            "within {}; observer {}, target {}; {earth}",
            format_distance(self.radius),
            format_distance(self.observer),
            format_distance(self.target)
        )
    }
}

fn prepared(study: &Study) -> Result<(Arc<Metric>, Sight, Outcome)> {
    let (sight, terrain) = (study.settings.sight.checked()?, study.required_terrain()?.in_metres()?);
    let (mut notes, cell) = (terrain.notes(), terrain.grid.frame.cell);
    notes.extend((sight.radius < cell[0].min(cell[1])).then(|| {
        format!(
            "The radius of {} is less than a cell of {}, so each cell sees only itself.",
            format_distance(sight.radius),
            format_distance(cell[0])
        )
    }));
    let outcome = Outcome { system: terrain.own.system.clone(), notes, ..Outcome::default() };
    Ok((terrain, sight, outcome))
}

/// The terrain's cell at a point, or the reason why no observer can stand there.
fn footing(terrain: &Metric, point: Point) -> Result<[usize; 2], &'static str> {
    let cell = terrain.cell_of(point).ok_or("off the raster")?;
    if terrain.grid.at(cell).is_nan() { Err("on a cell with no data") } else { Ok(cell) }
}

fn extent_of(terrain: &Metric) -> String {
    let decimals = if terrain.own.crs().is_geographic() { 5 } else { 1 };
    let [west, south, east, north] = terrain.own.grid.frame.bounds().map(|edge| format!("{edge:.decimals$}"));
    let system = terrain.own.system.crs().map(|crs| format!(", in {}", name_of(crs))).unwrap_or_default();
    format!(
        "“{}” runs from {west} to {east} east and from {south} to {north} north{system}.",
        terrain.own.name
    )
}

/// The sites that lie on the terrain, each as its index and its cell.
fn standing(
    terrain: &Metric,
    sites: &Sites,
    notes: &mut Vec<String>,
) -> Result<(Vec<usize>, Vec<[usize; 2]>)> {
    let placed = sites.placed(&terrain.own.crs())?;
    let on: (Vec<usize>, Vec<_>) =
        placed.centres().filter_map(|(at, centre)| Some((at, footing(terrain, centre).ok()?))).unzip();
    if on.0.is_empty() {
        return Err(Error::refused("No site stands on the terrain, so there is nobody to look.")
            .with_details(vec![extent_of(terrain)])
            .with_hint("Place an observer (--at X,Y), choose other records, or name the terrain’s coordinate system."));
    }
    let off = sites.items.iter().enumerate().filter(|(at, _)| on.0.binary_search(at).is_err());
    notes.extend(left_out(
        "being off the terrain or on a cell with no data",
        off.map(|(_, site)| &*site.name),
    ));
    Ok(on)
}

pub(super) fn viewshed(study: &Study, sites: &Sites) -> Result<Arc<Outcome>> {
    let ((terrain, sight, mut outcome), settings) = (prepared(study)?, study.settings);
    let key = key_of((
        "viewshed",
        &terrain.own.key,
        settings.sight,
        &settings.observers,
        settings.observers.is_empty().then_some(&sites.key),
    ));
    cached(&key, || {
        let cell = |point: &Point| {
            footing(&terrain, *point).map_err(|why| {
                Error::refused(format!("The observer at {}, {} is {why}.", point[0], point[1]))
                    .with_hint(format!("{} Give east first, and then north.", extent_of(&terrain)))
            })
        };
        let (cells, who) = match settings.observers.is_empty() {
            true => (standing(&terrain, sites, &mut outcome.notes)?.1, &*sites.plural),
            false => (settings.observers.iter().map(cell).collect::<Result<Vec<_>>>()?, "observers"),
        };
        let seen = study.watched("Viewsheds", |watcher| {
            visibility::cumulative_viewshed(&terrain.grid, &cells, &sight, watcher)
        })?;
        let [width, height] = terrain.grid.frame.cell;
        let area = seen.values.iter().filter(|count| **count > 0.0).count() as f64 * width * height;
        let area = if area >= 1e5 {
            format!("{} km²", format_estimate(area / 1e6))
        } else {
            format!("{} m²", format_estimate(area))
        };
        let (title, who) = match cells.len() {
            1 => ("Viewshed", "one observer".to_owned()),
            count => ("Cumulative viewshed", format!("{} {who}", format_estimate(count as f64))),
        };
        Ok(Outcome {
            key: key.clone(),
            title: title.into(),
            method: format!("{area} seen by {who}, {}.", settings.sight.words()),
            legend: Some(legend::of_observers(seen.range().unwrap_or_default()[1] as usize, cells.len())),
            grid: Some(Arc::new(terrain.restore(seen))),
            observers: settings.observers.clone(),
            ..outcome
        })
    })
}

pub(super) fn total(study: &Study, to: bool) -> Result<Arc<Outcome>> {
    let (terrain, sight, outcome) = prepared(study)?;
    let key = key_of(("total", &terrain.own.key, study.settings.sight, to));
    cached(&key, || {
        let (sight, title, unit) = match to {
            true => (sight.reversed(), "Total viewshed: views to", "Cells that see it"),
            false => (sight, "Total viewshed: views from", "Cells seen from it"),
        };
        let counts =
            study.watched(title, |watcher| visibility::total_viewshed(&terrain.grid, &sight, watcher))?;
        let [width, height] = terrain.grid.frame.cell.map(format_distance);
        Ok(Outcome {
            key: key.clone(),
            title: title.into(),
            method: format!("Every cell of {width} by {height}, {}.", study.settings.sight.words()),
            legend: Some(legend::of_quantity(unit, &counts, true)),
            grid: Some(Arc::new(terrain.restore(counts))),
            is_testable: true,
            ..outcome
        })
    })
}

pub(super) fn intervisibility(study: &Study, sites: &Sites) -> Result<Arc<Outcome>> {
    let (terrain, sight, mut outcome) = prepared(study)?;
    let key = key_of(("between", &terrain.own.key, study.settings.sight, &sites.key));
    cached(&key, || {
        let (places, cells) = standing(&terrain, sites, &mut outcome.notes)?;
        let [count, most] = [cells.len(), MOST_INTERVISIBLE].map(|count| format_estimate(count as f64));
        if cells.len() > MOST_INTERVISIBLE {
            return Err(Error::refused(format!(
                "There are {count} sites on the terrain, and the limit is {most}."
            ))
            .with_hint("Narrow the filter, or use the total viewshed."));
        }
        let links = study.watched("Sight lines", |watcher| {
            visibility::intervisibility(&terrain.grid, &cells, &sight, watcher)
        })?;
        let mutual = links.iter().filter(|link| link.sees == [true; 2]).count();
        Ok(Outcome {
            key: key.clone(),
            title: format!("Intervisibility of {}", sites.plural),
            method: format!(
                "Sight lines among {count} {}: {} mutual and {} one way, {}.",
                sites.plural,
                format_estimate(mutual as f64),
                format_estimate((links.len() - mutual) as f64),
                study.settings.sight.words()
            ),
            links: Some(
                links
                    .into_iter()
                    .map(|link| Link { sites: link.sites.map(|at| places[at]), ..link })
                    .collect(),
            ),
            linkable: places,
            ..outcome
        })
    })
}
