//! The cells of a neighbourhood, as runs along rows.

use std::f64::consts::TAU;

use crate::landscape::{Frame, Point};

pub const MOST_GROUPS: usize = 64;

/// How the cells within the radius are grouped.
#[derive(Debug, Clone, PartialEq)]
pub enum Structure {
    /// The outer limits of all bands but the last, rising. With none, the neighbourhood is uniform.
    Bands(Vec<f64>),
    /// Equal wedges, clockwise from a bearing in degrees. The focal cell is in the first.
    Wedges { count: usize, from: f64 },
    /// A square picture stretched over the circle, from the north-west: each cell's group, or none.
    Mask(Vec<Vec<Option<usize>>>),
}

impl Structure {
    pub fn groups(&self) -> usize {
        match self {
            Self::Bands(limits) => limits.len() + 1,
            Self::Wedges { count, .. } => *count,
            Self::Mask(rows) => rows.iter().flatten().flatten().max().map_or(0, |last| last + 1),
        }
    }

    /// The group of a cell whose centre is so far east and north of the focal cell's.
    pub fn group_at(&self, [east, north]: Point, radius: f64) -> Option<usize> {
        // A centre on a boundary is inside it, whatever rounding does.
        let distance = east.hypot(north) * (1.0 - 1e-9);
        if distance > radius {
            return None;
        }
        match self {
            Self::Bands(limits) => Some(limits.partition_point(|limit| *limit < distance)),
            Self::Wedges { .. } if distance == 0.0 => Some(0),
            Self::Wedges { count, from } => {
                let turns = (east.atan2(north) / TAU - from / 360.0 + 1e-12).rem_euclid(1.0);
                Some(((turns * *count as f64) as usize).min(count.checked_sub(1)?))
            }
            Self::Mask(rows) => {
                let index = |along: f64, count: usize| {
                    (((along / radius + 1.0) / 2.0 * count as f64) as usize).min(count.saturating_sub(1))
                };
                let row = rows.get(index(-north, rows.len()))?;
                *row.get(index(east, row.len()))?
            }
        }
    }
}

/// Cells side by side, from `first` columns east of the focal cell and `down` rows south.
#[derive(Debug, Clone, Copy)]
pub(super) struct Run {
    pub down: isize,
    pub first: isize,
    pub length: usize,
}

#[derive(Debug, Clone)]
pub struct Layout {
    /// Of each group, from the north.
    pub(super) runs: Vec<Vec<Run>>,
    pub(super) focal_group: usize,
    /// The whole columns and rows within the radius.
    reach: [usize; 2],
}

impl Layout {
    /// `None` unless the structure has from 1 to [`MOST_GROUPS`] groups.
    pub fn new(structure: &Structure, radius: f64, frame: &Frame) -> Option<Self> {
        let groups = Some(structure.groups()).filter(|groups| (1..=MOST_GROUPS).contains(groups))?;
        let reach = frame.cell.map(|size| (radius / size * (1.0 + 1e-9)) as usize);
        // No cell is further from another than the raster is wide.
        let [across, rows] =
            [reach[0].min(frame.columns - 1), reach[1].min(frame.rows - 1)].map(|far| far as isize);
        let mut runs = vec![Vec::<Run>::new(); groups];
        for down in -rows..=rows {
            for column in -across..=across {
                let offset = [column as f64 * frame.cell[0], -down as f64 * frame.cell[1]];
                let Some(group) = structure.group_at(offset, radius) else { continue };
                match runs[group].last_mut() {
                    Some(run) if run.down == down && run.first + run.length as isize == column => {
                        run.length += 1
                    }
                    _ => runs[group].push(Run { down, first: column, length: 1 }),
                }
            }
        }
        Some(Self { runs, focal_group: structure.group_at([0.0; 2], radius).unwrap_or(0), reach })
    }

    /// How many cells each group has.
    pub fn sizes(&self) -> Vec<usize> {
        self.runs.iter().map(|runs| runs.iter().map(|run| run.length).sum()).collect()
    }

    pub(super) fn leaves(&self, frame: &Frame, [column, row]: [usize; 2]) -> bool {
        column.min(frame.columns - 1 - column) < self.reach[0]
            || row.min(frame.rows - 1 - row) < self.reach[1]
    }
}
