//! The density of the sites, as a whole and for each period.

use std::sync::Arc;

use rayon::prelude::*;
use sherd_analysis::landscape::{
    Frame, Grid,
    density::{self, Kernel, Method},
};
use sherd_formats::surface::MOST_CELLS;
use sherd_model::{
    geometry::Crs,
    numbers::{format_distance, format_estimate, round_step, round_to_figures},
    text::capitalised,
};
use sherd_records::{
    Error, Result,
    cache::{Cacheable, cached, key_of},
    layers::{
        limits::{length, within},
        systems::name_of,
    },
};

use super::{
    DensityKernel, DensitySettings, legend,
    sites::{Site, Sites, left_out},
    study::{Outcome, Study},
};

/// For features that are all in one place.
const USUAL_BANDWIDTH: f64 = 100.0;
/// Unless a cell is given, the grid's longer side has about as many cells as the first, and more up to the second if
/// the kernels need them.
const SIDES: [f64; 2] = [600.0, 3_000.0];

/// The density grids, cached apart from the threshold so that changing it is quick.
struct Surfaces {
    whole: Arc<Grid>,
    periods: Vec<(String, Arc<Grid>)>,
    crs: Crs,
    bandwidths: [f64; 2],
    count: usize,
    mean_weight: f64,
    notes: Vec<String>,
}

impl Cacheable for Surfaces {
    fn bytes(&self) -> usize {
        self.whole.values.len() * 4 * (1 + self.periods.len())
    }
}

pub(super) fn outcome(study: &Study, sites: &Sites) -> Result<Arc<Outcome>> {
    let settings = &study.settings.density;
    let threshold = within("threshold", settings.threshold, [0.0, 1e6], "")?;
    let key = key_of((&sites.key, DensitySettings { threshold: 0.0, relief: false, ..settings.clone() }));
    let made = cached(&key, || surfaces(study, sites))?;
    let ([bandwidth, _], weight) = (made.bandwidths, settings.weight.trim());
    let lone_peak = made.mean_weight * 3.0 / (std::f64::consts::PI * bandwidth * bandwidth);
    let shown: Vec<&Grid> = if made.periods.is_empty() {
        vec![&made.whole]
    } else {
        made.periods.iter().map(|(_, grid)| &**grid).collect()
    };
    let counted = capitalised(if weight.is_empty() { &sites.plural } else { weight });
    let kernels = match settings.kernel {
        DensityKernel::Circle => "circular kernels".to_owned(),
        DensityKernel::Ellipse => {
            format!("elliptical kernels (axes at most {} to 1)", format_estimate(settings.axis_ratio))
        }
        DensityKernel::Polygon => "convex polygon kernels".to_owned(),
    };
    let weighted = if weight.is_empty() { String::new() } else { format!(" weighted by {weight}") };
    Ok(Arc::new(Outcome {
        key,
        title: format!("Density of {}", sites.plural),
        method: format!(
            "{} {}{weighted}; {kernels} with a bandwidth of {}, on cells of {}.",
            format_estimate(made.count as f64),
            if made.count == 1 { sites.singular } else { &sites.plural },
            format_distance(bandwidth),
            format_distance(made.whole.frame.cell[0])
        ),
        legend: Some(legend::of_density(&counted, &shown, threshold * lone_peak)),
        grid: Some(made.whole.clone()),
        periods: made.periods.clone(),
        system: made.crs.clone().into(),
        bandwidths: Some(made.bandwidths),
        notes: made.notes.clone(),
        ..Outcome::default()
    }))
}

fn surfaces(study: &Study, sites: &Sites) -> Result<Surfaces> {
    let settings = &study.settings.density;
    let nothing = |notes: &[String]| {
        Error::refused("There is nothing to count: no record or feature here has a location and, if one is asked for, a weight.")
            .with_details([&sites.notes, notes].concat())
            .with_hint("Choose other records, or import their coordinates.")
    };
    let crs = sites.metric_system().ok_or_else(|| nothing(&[]))?;
    let placed = sites.placed(&crs)?;
    let all = || sites.items.iter().zip(&placed.0);
    let mut notes: Vec<String> = [
        left_out(
            "having no place in the others’ coordinate system",
            all().filter(|(_, own)| own.is_none()).map(|(site, _)| &*site.name),
        ),
        left_out(
            "since the weight is not a number of 0 or more",
            sites.items.iter().filter(|site| site.weight.is_none()).map(|site| &*site.name),
        ),
        sites
            .items
            .iter()
            .any(|site| site.location.crs != crs)
            .then(|| format!("Worked out in metres, on {}.", name_of(&crs))),
    ]
    .into_iter()
    .flatten()
    .collect();
    let counted: Vec<(&Site, _, f64)> =
        all().filter_map(|(site, feature)| Some((site, feature.as_ref()?, site.weight?))).collect();
    let total: f64 = counted.iter().map(|(.., weight)| weight).sum();
    if total == 0.0 {
        return Err(nothing(&notes));
    }

    let centres: Vec<_> = counted.iter().map(|(_, feature, _)| feature.centroid()).collect();
    let suggested = density::suggested_bandwidth(&centres)
        .map_or(USUAL_BANDWIDTH, |bandwidth| round_to_figures(bandwidth.max(1e-3), 2));
    let bandwidth = length("bandwidth", settings.bandwidth.unwrap_or(suggested))?;
    let method = match settings.kernel {
        DensityKernel::Circle => Method::Circle,
        DensityKernel::Ellipse => {
            Method::Ellipse(within("ratio of the axes", settings.axis_ratio, [1.0, 100.0], "")?)
        }
        DensityKernel::Polygon => Method::Polygon,
    };
    let kernels: Vec<Kernel> = counted
        .par_iter()
        .map(|(_, feature, weight)| Kernel::new(feature, *weight, method, bandwidth))
        .collect();
    let frame = frame_for(&kernels, bandwidth, settings.cell, sites.periods.len())?;
    notes.extend((bandwidth < 1.5 * frame.cell[0]).then(|| {
        format!("The bandwidth is narrow for cells of {}, so the kernels are coarse. Each still adds its whole volume.", format_distance(frame.cell[0]))
    }));
    let sum = |stage: &str, wanted: &dyn Fn(&Site) -> bool| -> Result<(usize, Arc<Grid>)> {
        let own: Vec<&Kernel> = kernels
            .iter()
            .zip(&counted)
            .filter(|(_, (site, ..))| wanted(site))
            .map(|(kernel, _)| kernel)
            .collect();
        Ok((own.len(), Arc::new(study.watched(stage, |watcher| density::density(&own, frame, watcher))?)))
    };
    let period = |(at, name): (usize, &String)| {
        let (count, grid) = sum(&format!("Density: {name}"), &|site| site.periods.contains(&at))?;
        Ok((format!("{name} ({})", format_estimate(count as f64)), grid))
    };
    if !settings.periods.trim().is_empty() {
        let undated = counted.iter().filter(|(site, ..)| site.periods.is_empty());
        notes.extend(left_out("being in none of the periods", undated.map(|(site, ..)| &*site.name)));
    }
    Ok(Surfaces {
        periods: sites.periods.iter().enumerate().map(period).collect::<Result<_>>()?,
        whole: sum("Density", &|_| true)?.1,
        crs,
        bandwidths: [bandwidth, suggested],
        count: counted.len(),
        mean_weight: total / counted.len() as f64,
        notes,
    })
}

fn frame_for(kernels: &[Kernel], bandwidth: f64, cell: Option<f64>, periods: usize) -> Result<Frame> {
    let [west, south, east, north] = density::covering(kernels, bandwidth / 100.0).bounds();
    let side = (east - west).max(north - south);
    // Periods side by side are each shown small.
    let [usual, most] = SIDES.map(|cells| cells / (periods.max(1) as f64).sqrt());
    let suited = round_step((side / usual).min(bandwidth / 8.0).max(side / most));
    let frame = density::covering(kernels, cell.map_or(Ok(suited), |cell| length("cell", cell))?);
    if frame.cells().saturating_mul(periods + 1) as u64 > MOST_CELLS {
        let [columns, rows] = [frame.columns, frame.rows].map(|count| format_estimate(count as f64));
        return Err(Error::refused(format!(
            "The grid would have {columns} by {rows} cells, and the limit is 400 million in all."
        ))
        .with_hint(format!("Choose larger cells, such as {}.", format_distance(suited))));
    }
    Ok(frame)
}
