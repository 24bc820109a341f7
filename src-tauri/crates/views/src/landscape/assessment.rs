//! Sets the sites against a result: each site's value, the quartiles of the study area, and a test against random locations.

use std::sync::Arc;

use serde::Serialize;
use sherd_analysis::landscape::{
    Grid, Warp,
    background::{Background, Test},
};
use sherd_figures::landscape::Histogram;
use sherd_model::{RecordId, numbers::format_estimate};
use sherd_records::{
    Result,
    cache::{Cacheable, cached, key_of},
    layers::{legend::Legend, limits::within, raster::Raster, systems::moved},
};
use ts_rs::TS;

use super::{
    sites::{Sites, left_out},
    study::{Outcome, Study},
};

const BARS: usize = 28;
const SIGNIFICANT: f64 = 0.05;

#[derive(Debug, Clone, Serialize, TS)]
#[non_exhaustive]
pub struct SiteValue {
    pub id: Option<RecordId>,
    pub name: String,
    /// In the result's system.
    pub x: f64,
    pub y: f64,
    /// For intervisibility, how many sites it sees. None if it lies off the result.
    pub value: Option<f32>,
    /// The value in the legend's unit.
    pub words: String,
    /// From 1, the lowest, to 4.
    pub quartile: Option<usize>,
    pub seen_by: Option<u32>,
}

#[derive(Debug, Clone, Serialize, TS)]
#[non_exhaustive]
pub struct BackgroundTest {
    pub sites: usize,
    pub mean: f64,
    pub background_mean: f64,
    pub random_sets: u32,
    pub seed: u32,
    /// How often a set's mean is as low as the sites', as high, and twice the lesser of those.
    pub p_lower: f64,
    pub p_higher: f64,
    pub p: f64,
    /// How many sites lie in each quartile.
    pub quartiles: [usize; 4],
    /// The random sets' means in equal bins, where the sites' mean lies along them from 0 to 1, and their two ends.
    pub histogram: Vec<usize>,
    pub mark: f32,
    pub ends: [String; 2],
    pub verdict: String,
}

#[derive(Default)]
pub(super) struct Assessment {
    /// The legend of the land alone, since the sea is not drawn and would take up classes.
    pub land_legend: Option<Legend>,
    pub sites: Vec<SiteValue>,
    /// The lowest value, the three quartiles and the highest.
    pub quartiles: Option<[f32; 5]>,
    pub test: Option<BackgroundTest>,
    pub notes: Vec<String>,
}

impl Cacheable for Assessment {
    fn bytes(&self) -> usize {
        self.sites.len() * 150
    }
}

impl BackgroundTest {
    pub(super) fn drawn(&self) -> Histogram {
        Histogram {
            counts: self.histogram.clone(),
            mark: self.mark,
            ends: self.ends.clone(),
            verdict: self.verdict.clone(),
        }
    }
}

impl Outcome {
    pub(super) fn words_for(&self, value: f32) -> String {
        match self.ties.iter().find(|(code, _)| *code == value) {
            Some((_, groups)) => groups.iter().map(usize::to_string).collect::<Vec<_>>().join(" = "),
            None => {
                format_estimate(f64::from(value) * self.legend.as_ref().map_or(1.0, |legend| legend.factor))
            }
        }
    }
}

/// The result without the cells that lie on a terrain's sea.
fn on_land(grid: &Grid, outcome: &Outcome, terrain: &Raster) -> Grid {
    let (from, to) = (outcome.crs(), terrain.crs());
    let mut land = Warp::new(grid.frame, &terrain.grid.frame, |point| moved(point, &from, &to))
        .resample(&terrain.grid, false);
    land.values
        .iter_mut()
        .zip(&grid.values)
        .for_each(|(height, value)| *height = if *height <= 0.0 { f32::NAN } else { *value });
    land
}

/// `sea` is a terrain whose heights of 0 and below are no part of the study area.
pub(super) fn assess(
    study: &Study,
    sites: &Sites,
    outcome: &Outcome,
    sea: Option<&Raster>,
) -> Result<Arc<Assessment>> {
    let (sets, seed) = (study.settings.random_sets, study.settings.seed);
    within("number of random sets", sets.into(), [19.0, 99_999.0], "")?;
    cached(
        &key_of((
            &outcome.key,
            &sites.key,
            sea.map(|terrain| &terrain.key),
            sets,
            seed,
            outcome.words_for(1.0),
        )),
        || {
            if outcome.grid.is_none() && outcome.links.is_none() {
                return Ok(Assessment::default());
            }
            let land = outcome
                .grid
                .as_deref()
                .zip(sea)
                .filter(|_| outcome.is_testable)
                .map(|(grid, sea)| on_land(grid, outcome, sea));
            let grid = land.as_ref().or(outcome.grid.as_deref());
            let background = grid.filter(|_| outcome.is_testable).and_then(Background::of);
            let mut degrees = vec![[0_u32; 2]; sites.items.len()];
            for link in outcome.links.iter().flatten() {
                for end in 0..2 {
                    degrees[link.sites[end]][0] += u32::from(link.sees[end]);
                    degrees[link.sites[end]][1] += u32::from(link.sees[1 - end]);
                }
            }
            let site = |(at, [x, y]): (usize, [f64; 2])| {
                let ([sees, seen_by], site) = (degrees[at], &sites.items[at]);
                let is_linkable = outcome.linkable.binary_search(&at).is_ok();
                let value = grid.map_or(is_linkable.then_some(sees as f32), |grid| grid.value_at([x, y]));
                SiteValue {
                    id: site.id,
                    name: site.name.clone(),
                    x,
                    y,
                    value,
                    words: value.map(|value| outcome.words_for(value)).unwrap_or_default(),
                    quartile: background
                        .as_ref()
                        .zip(value)
                        .map(|(background, value)| background.quartile_of(value)),
                    seen_by: is_linkable.then_some(seen_by),
                }
            };
            let values: Vec<SiteValue> = sites.placed(&outcome.crs())?.centres().map(site).collect();
            let Some(background) = background else {
                return Ok(Assessment { sites: values, ..Assessment::default() });
            };
            study.progress.stage("Drawing random locations", 0)?;
            let known: Vec<f32> = values.iter().filter_map(|site| site.value).collect();
            let test = background.test(&known, sets as usize, seed.into());
            let off = values.iter().filter(|site| site.value.is_none()).map(|site| &*site.name);
            Ok(Assessment {
                test: test.map(|test| reported(&test, &background, &values, &sites.plural, seed)),
                quartiles: Some(background.quartiles),
                land_legend: outcome
                    .legend
                    .as_ref()
                    .zip(land.as_ref())
                    .and_then(|(legend, land)| super::legend::fitted_to(legend, land)),
                notes: left_out("of the test, lying off the result or at sea", off)
                    .map(|note| note.replacen(',', "", 1))
                    .into_iter()
                    .collect(),
                sites: values,
            })
        },
    )
}

fn reported(
    test: &Test,
    background: &Background,
    values: &[SiteValue],
    plural: &str,
    seed: u32,
) -> BackgroundTest {
    let Test { mean, ref random_means, p_lower, p_higher } = *test;
    let (sets, p) = (random_means.len(), (2.0 * p_lower.min(p_higher)).min(1.0));
    let (low, high) = (random_means[0].min(mean), random_means[sets - 1].max(mean));
    let share = |value: f64| if high > low { (value - low) / (high - low) } else { 0.5 };
    let mut histogram = vec![0; BARS];
    random_means
        .iter()
        .for_each(|mean| histogram[((share(*mean) * BARS as f64) as usize).min(BARS - 1)] += 1);
    let quartiles =
        [1, 2, 3, 4].map(|quartile| values.iter().filter(|site| site.quartile == Some(quartile)).count());
    let sites: usize = quartiles.iter().sum();
    let finding = match (p <= SIGNIFICANT, p_lower < p_higher) {
        (false, _) => "Chance could give that",
        (true, true) => "That is lower than chance would give",
        (true, false) => "That is higher than chance would give",
    };
    let verdict = format!(
        "The mean of {} {plural} is {}, against {} over the study area. {finding} (two-sided p = {}; {} random sets, seed {seed}).",
        format_estimate(sites as f64),
        format_estimate(mean),
        format_estimate(background.mean),
        format_estimate(p),
        format_estimate(sets as f64)
    );
    BackgroundTest {
        sites,
        mean,
        background_mean: background.mean,
        random_sets: sets as u32,
        seed,
        p_lower,
        p_higher,
        p,
        quartiles,
        histogram,
        mark: share(mean) as f32,
        ends: [low, high].map(format_estimate),
        verdict,
    }
}
