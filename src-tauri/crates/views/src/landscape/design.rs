//! A neighbourhood's settings as groups, with their names and expected values.

use serde::{Deserialize, Serialize};
use sherd_analysis::landscape::neighbourhood::{MOST_GROUPS, Structure};
use sherd_model::numbers::format_estimate;
use sherd_records::{
    Error, Project, Result,
    layers::limits::{length, within},
};
use ts_rs::TS;

use super::{
    VncSettings, VncStructure,
    legend::{css, group_colour},
};

/// A gradient is rings a cell wide, but no more than this many.
const MOST_RINGS: f64 = 48.0;

pub(super) struct Design {
    pub structure: Structure,
    pub names: Vec<String>,
    /// `None` unless they are as many as the structure needs.
    pub expected: Option<Vec<f64>>,
    pub words: String,
}

fn bands(limits: Vec<f64>, radius: f64) -> (Structure, Vec<String>) {
    let edges: Vec<f64> = [0.0].into_iter().chain(limits.iter().copied()).chain([radius]).collect();
    let name = |ends: &[f64]| match ends[1] {
        0.0 => "the focal cell".to_owned(),
        outer => format!("{} to {} m", format_estimate(ends[0]), format_estimate(outer)),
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
    pub fn of(settings: &VncSettings, cell: f64) -> Result<Self> {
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
                        format_estimate(bearing(at)),
                        format_estimate(360.0 - (-bearing(at + 1)).rem_euclid(360.0))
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
                let names = (1..=structure.groups()).map(|number| format!("group {number}")).collect();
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

#[derive(Debug, Clone, Deserialize, TS)]
pub struct NeighbourhoodRequest {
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
    NeighbourhoodRequest { settings, across }: NeighbourhoodRequest,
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
