//! A Visual Neighbourhood Configuration, evaluated on one raster or two.

use std::sync::Arc;

use sherd_analysis::landscape::neighbourhood::{Configuration, Group, Layout, MOST_GROUPS, Measure, Method};
use sherd_model::{
    numbers::{format_distance, format_estimate},
    text::{listed, note_on},
};
use sherd_records::{
    Error, Result,
    cache::{cached, key_of},
    layers::{limits::within, raster::Raster},
};

use super::{
    VncMethod, VncStructure,
    design::Design,
    legend,
    study::{Outcome, Study},
    visibility::total,
};

impl VncMethod {
    fn described(self) -> (Method, &'static str) {
        match self {
            Self::Mean => (Method::Whole(Measure::Mean), "Mean"),
            Self::Prominence => (Method::Prominence, "Prominence"),
            Self::Min => (Method::Whole(Measure::Minimum), "Minimum"),
            Self::Max => (Method::Whole(Measure::Maximum), "Maximum"),
            Self::Range => (Method::Whole(Measure::Range), "Range"),
            Self::Rmse => (Method::Rmse, "Global RMSE"),
            Self::GroupedRmse => (Method::GroupedRmse, "Grouped RMSE"),
            Self::GroupMinMean => (Method::Lowest(Measure::Mean), "Group with the lowest mean"),
            Self::GroupMaxMean => (Method::Highest(Measure::Mean), "Group with the highest mean"),
            Self::GroupMinValue => (Method::Lowest(Measure::Minimum), "Group with the lowest value"),
            Self::GroupMaxValue => (Method::Highest(Measure::Maximum), "Group with the highest value"),
            Self::GroupMinRange => (Method::Lowest(Measure::Range), "Group with the least range"),
            Self::GroupMaxRange => (Method::Highest(Measure::Range), "Group with the greatest range"),
        }
    }
}

/// A named raster, or else one of the terrain's total viewsheds.
fn source(study: &Study, name: &str, to: bool) -> Result<Arc<Raster>> {
    if !name.is_empty() {
        return study.raster(name);
    }
    let total = total(study, to)?;
    Ok(Arc::new(Raster {
        key: total.key.clone(),
        name: if to { "views-to" } else { "views-from" }.into(),
        grid: total.grid.clone().ok_or_else(|| Error::refused("The total viewshed is empty."))?,
        system: total.system.clone(),
        notes: total.notes.clone(),
        suspect: None,
        legend: None,
    }))
}

pub(super) fn outcome(study: &Study) -> Result<Arc<Outcome>> {
    let settings = &study.settings.vnc;
    let (method, name) = settings.method.described();
    let is_fit = matches!(method, Method::Rmse | Method::GroupedRmse);
    // Before any total viewshed is worked out for it.
    let draft = Design::of(settings, settings.radius)?;
    if draft.expected.is_none() && (is_fit || !settings.expect.is_empty()) {
        return Err(Error::refused(match settings.structure {
            VncStructure::Gradient => {
                "A gradient needs two expected values: at the centre and at the rim.".to_owned()
            }
            _ => format!(
                "The neighbourhood needs an expected value for each of its groups: {}.",
                listed(&draft.names, 8)
            ),
        })
        .with_hint("Give them from 0 to 1 (--expect V,…)."));
    }
    let first = source(study, &study.settings.raster, false)?.in_metres()?;
    let second = if settings.second_groups.is_empty() {
        first.clone()
    } else {
        source(study, &settings.second, true)?.in_metres()?
    };
    let key = key_of((&first.own.key, &second.own.key, settings));
    cached(&key, || {
        let (frame, other) = (first.grid.frame, second.grid.frame);
        let is_aligned =
            frame.bounds().iter().zip(other.bounds()).all(|(a, b)| (a - b).abs() < frame.cell[0] / 100.0);
        if (frame.columns, frame.rows) != (other.columns, other.rows) || !is_aligned {
            return Err(Error::refused(format!(
                "“{}” and “{}” are not on the same grid.",
                first.own.name, second.own.name
            ))
            .with_hint("Use two results of one terrain, or resample one to the other."));
        }
        let Design { structure, names, expected, words } =
            Design::of(settings, frame.cell[0].max(frame.cell[1]))?;
        let layout = Layout::new(&structure, settings.radius, &frame).ok_or_else(|| {
            Error::refused(format!(
                "A neighbourhood has from 1 to {MOST_GROUPS} groups, and this has {}.",
                names.len()
            ))
            .with_hint("Paint at least one cell, or use fewer bands.")
        })?;
        for number in &settings.second_groups {
            within("group that reads the second raster", f64::from(*number), [1.0, names.len() as f64], "")?;
        }
        let group = |at: usize| Group {
            raster: if settings.second_groups.contains(&(at as u32 + 1)) {
                &second.grid
            } else {
                &first.grid
            },
            expected: expected.as_ref().map_or(0.0, |values| values[at]),
        };
        let groups: Vec<Group> = (0..names.len()).map(group).collect();
        let configuration = Configuration {
            layout: &layout,
            groups: &groups,
            method,
            normalise: settings.normalise,
            trim: settings.trim,
        };
        let result = study.watched("Neighbourhoods", |watcher| configuration.evaluate(watcher))?;
        if result.grid.range().is_none() {
            return Err(Error::refused("No cell is left with a value.")
                .with_hint("Use a smaller radius, keep the edges, or check that the raster has data."));
        }

        let (sizes, is_two) = (layout.sizes(), first.own.key != second.own.key);
        let mut notes = [first.notes(), if is_two { second.notes() } else { Vec::new() }].concat();
        let empty: Vec<&String> =
            names.iter().zip(&sizes).filter(|(_, size)| **size == 0).map(|(name, _)| name).collect();
        notes.extend(note_on("Groups that hold no cell’s centre, and take no part", &empty, 6));
        notes.extend((sizes.iter().sum::<usize>() == 1).then(|| {
            format!(
                "The neighbourhood is a single cell, since cells are {} wide.",
                format_distance(frame.cell[0])
            )
        }));
        let scale = if settings.normalise { " (0–1)" } else { "" };
        let legend = match method {
            Method::Lowest(_) | Method::Highest(_) => {
                legend::of_groups(name, &names, !result.ties.is_empty())
            }
            Method::Prominence => legend::of_difference("Prominence over its neighbourhood", &result.grid),
            Method::Whole(_) => {
                legend::of_quantity(&format!("{name} of its neighbourhood{scale}"), &result.grid, false)
            }
            Method::Rmse | Method::GroupedRmse => {
                legend::of_error(&format!("{name} (0 is a perfect fit)"), &result.grid)
            }
        };
        let values: Vec<String> = settings.expect.iter().map(|value| format_estimate(*value)).collect();
        let expecting = if is_fit { format!(", expecting {}", values.join(", ")) } else { String::new() };
        let is_seen = study.settings.raster.is_empty() || (is_two && settings.second.is_empty());
        let sight = if is_seen { format!(", {}", study.settings.sight.words()) } else { String::new() };
        let also = if is_two { format!(" and {}", second.own.name) } else { String::new() };
        Ok(Outcome {
            key: key.clone(),
            title: format!("Neighbourhoods: {}", name.replacen(&name[..1], &name[..1].to_lowercase(), 1)),
            method: format!(
                "Radius {}, {words}{expecting}; edges {}. Of {}{also}{sight}.",
                format_distance(settings.radius),
                if settings.trim { "trimmed" } else { "kept" },
                first.own.name
            ),
            is_testable: legend.is_quantity,
            legend: Some(legend),
            grid: Some(Arc::new(first.restore(result.grid))),
            system: first.own.system.clone(),
            ties: result.ties,
            notes,
            ..Outcome::default()
        })
    })
}
