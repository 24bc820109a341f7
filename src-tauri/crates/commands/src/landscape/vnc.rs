//! A Visual Neighbourhood Configuration: its design, and its result on one raster or two.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use sherd_analysis::landscape::neighbourhood::{
    Configuration, Group, Layout, MOST_GROUPS, Measure, Method, Structure,
};
use sherd_model::text::listed;
use ts_rs::TS;

use super::{
    VncMethod, VncSettings, VncStructure,
    cache::{cached, key_of},
    legend::{Legend, css, group_colour},
    raster::Raster,
    study::{Outcome, Study},
    visibility::total,
    words::{distance, figure, length, within},
};
use crate::{Error, Project, Result};

/// A gradient is rings a cell wide, but no more than this many.
const MOST_RINGS: f64 = 48.0;

struct Design {
    structure: Structure,
    names: Vec<String>,
    /// `None` unless they are as many as the structure needs.
    expected: Option<Vec<f64>>,
    words: String,
}

fn bands(limits: Vec<f64>, radius: f64) -> (Structure, Vec<String>) {
    let edges: Vec<f64> = [0.0].into_iter().chain(limits.iter().copied()).chain([radius]).collect();
    let name = |ends: &[f64]| match ends[1] {
        0.0 => "the focal cell".to_owned(),
        outer => format!("{} to {} m", figure(ends[0]), figure(outer)),
    };
    (Structure::Bands(limits), edges.windows(2).map(name).collect())
}

fn mask(rows: &[String]) -> Result<Structure> {
    let cell = |mark: char| match mark {
        '1'..='9' => Ok(Some(mark as usize - '1' as usize)),
        '.' | '0' => Ok(None),
        _ => Err(Error::refused(format!("The mask has a “{mark}”."))
            .with_hint("Write each cell as a group from 1 to 9, or a dot for none.")),
    };
    let row = |row: &String| {
        row.chars().filter(|mark| !mark.is_whitespace() && !",;".contains(*mark)).map(cell).collect()
    };
    let mut rows: Vec<Vec<Option<usize>>> = rows.iter().map(row).collect::<Result<_>>()?;
    rows.retain(|row| !row.is_empty());
    if rows.iter().any(|row| row.len() != rows[0].len()) {
        return Err(Error::refused("The mask’s rows are not all as long.")
            .with_hint("Write a dot for each cell that is left out."));
    }
    Ok(Structure::Mask(rows))
}

impl Design {
    fn of(settings: &VncSettings, cell: f64) -> Result<Self> {
        let radius = length("neighbourhood’s radius", settings.radius)?;
        let mut expect = settings
            .expect
            .iter()
            .map(|value| {
                within(
                    "expected value",
                    *value,
                    if settings.normalise { [0.0, 1.0] } else { [-1e12, 1e12] },
                    "",
                )
            })
            .collect::<Result<Vec<f64>>>()?;
        let ((structure, names), words) = match settings.structure {
            VncStructure::Uniform => (bands(Vec::new(), radius), "uniform"),
            VncStructure::Bands => {
                let limits = &settings.bands;
                if !limits.is_sorted_by(|a, b| a < b)
                    || limits.iter().any(|limit| !(0.0..=radius).contains(limit))
                {
                    return Err(Error::refused("The bands’ limits must rise, from 0 to the radius at most.")
                        .with_hint(format!("The radius is {radius} m.")));
                }
                (
                    bands(limits.iter().copied().filter(|limit| *limit < radius).collect(), radius),
                    "distance bands",
                )
            }
            VncStructure::Gradient => {
                let rings = (radius / cell).round().clamp(1.0, MOST_RINGS);
                let shares = (0..=rings as usize).map(|ring| ring as f64 / rings);
                expect = match expect[..] {
                    [centre, rim] => shares.clone().map(|share| centre + (rim - centre) * share).collect(),
                    _ => Vec::new(),
                };
                (
                    bands(
                        shares.take(rings as usize).map(|share| (share + 0.5 / rings) * radius).collect(),
                        radius,
                    ),
                    "a gradient",
                )
            }
            VncStructure::Wedges => {
                let count =
                    within("number of wedges", settings.wedges.into(), [1.0, MOST_GROUPS as f64], "")?;
                let from = within("first wedge’s bearing", settings.turn, [-360.0, 360.0], "°")?;
                let bearing = |at: u32| (from + 360.0 * f64::from(at) / count).rem_euclid(360.0);
                let name = |at| {
                    format!(
                        "{}° to {}°",
                        figure(bearing(at)),
                        figure(360.0 - (-bearing(at + 1)).rem_euclid(360.0))
                    )
                };
                (
                    (
                        Structure::Wedges { count: count as usize, from },
                        (0..settings.wedges).map(name).collect(),
                    ),
                    "wedges",
                )
            }
            VncStructure::Mask => {
                let structure = mask(&settings.mask)?;
                let names = (1..=structure.groups()).map(|number| format!("paint {number}")).collect();
                ((structure, names), "a painted mask")
            }
        };
        let expected = match expect[..] {
            [all] => Some(vec![all; names.len()]),
            _ => Some(expect).filter(|each| each.len() == names.len()),
        };
        Ok(Self { structure, names, expected, words: words.into() })
    }
}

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
        notes.extend(
            (!empty.is_empty()).then(|| {
                format!("Groups that hold no cell’s centre, and take no part: {}.", listed(&empty, 6))
            }),
        );
        notes.extend((sizes.iter().sum::<usize>() == 1).then(|| {
            format!("The neighbourhood is a single cell, since cells are {} wide.", distance(frame.cell[0]))
        }));
        let scale = if settings.normalise { ", 0 to 1" } else { "" };
        let legend = match method {
            Method::Lowest(_) | Method::Highest(_) => {
                Legend::of_groups(name, &names, !result.ties.is_empty())
            }
            Method::Prominence => Legend::of_difference("Prominence over its neighbourhood", &result.grid),
            Method::Whole(_) => {
                Legend::of_quantity(&format!("{name} of its neighbourhood{scale}"), &result.grid, false)
            }
            Method::Rmse | Method::GroupedRmse => {
                Legend::of_error(&format!("{name} (0 is a perfect fit)"), &result.grid)
            }
        };
        let values: Vec<String> = settings.expect.iter().map(|value| figure(*value)).collect();
        let expecting = if is_fit { format!(", expecting {}", values.join(", ")) } else { String::new() };
        let is_seen = study.settings.raster.is_empty() || (is_two && settings.second.is_empty());
        let sight = if is_seen { format!(", {}", study.settings.sight.words()) } else { String::new() };
        let also = if is_two { format!(" and {}", second.own.name) } else { String::new() };
        Ok(Outcome {
            key: key.clone(),
            title: format!(
                "Visual neighbourhoods: {}",
                name.replacen(&name[..1], &name[..1].to_lowercase(), 1)
            ),
            method: format!(
                "Radius {}, {words}{expecting}; edges {}. Of {}{also}{sight}.",
                distance(settings.radius),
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

#[derive(Debug, Clone, Deserialize, TS)]
pub struct OfNeighbourhood {
    pub settings: VncSettings,
    /// How many cells to draw it with, across.
    pub across: u8,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct NeighbourhoodDesign {
    /// Rows from the north: each cell's group from 0, -1 if it has none, and -2 outside the circle.
    pub cells: Vec<Vec<i32>>,
    /// The name and colour of each.
    pub groups: Vec<(String, String)>,
}

/// A neighbourhood as a small picture, to design it by eye.
pub fn neighbourhood_design(
    _: &mut Project,
    OfNeighbourhood { settings, across }: OfNeighbourhood,
) -> Result<NeighbourhoodDesign> {
    let Design { structure, names, .. } = Design::of(&settings, settings.radius / 10.0)?;
    let offset = |at: u8| ((f64::from(at) + 0.5) / f64::from(across) * 2.0 - 1.0) * settings.radius;
    let cell = |column: u8, row: u8| match structure.group_at([offset(column), -offset(row)], settings.radius)
    {
        Some(group) => group as i32,
        None => -1 - i32::from(offset(column).hypot(offset(row)) > settings.radius),
    };
    let groups = if settings.structure == VncStructure::Mask { 9 } else { names.len() };
    Ok(NeighbourhoodDesign {
        cells: (0..across).map(|row| (0..across).map(|column| cell(column, row)).collect()).collect(),
        groups: (0..groups)
            .map(|at| (names.get(at).cloned().unwrap_or_default(), css(group_colour(at, groups))))
            .collect(),
    })
}
