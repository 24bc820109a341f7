//! A raster with its system, and the same in true metres.

use std::{path::Path, sync::Arc};

use sherd_analysis::landscape::{Frame, Grid, Point, Warp};
use sherd_formats::{
    FormatError,
    surface::{self, Placement, Surface, System},
};
use sherd_model::{
    geometry::Crs,
    numbers::{format_distance, format_estimate},
};

use super::{
    legend::Legend,
    systems::{distortion, metres_per_degree, moved, moved_bounds},
};
use crate::{
    Error, Result,
    cache::{Cacheable, cached},
    output,
};

/// Beyond this many degrees of longitude, no one projection keeps distances.
const WIDEST: f64 = 30.0;

pub struct Raster {
    /// Differs whenever the raster does.
    pub key: String,
    pub name: String,
    pub grid: Arc<Grid>,
    pub system: System,
    pub notes: Vec<String>,
    /// A value that is probably no data, though the file does not say so.
    pub suspect: Option<f32>,
    /// How it was drawn, if it is a kept result.
    pub legend: Option<Legend>,
}

impl Cacheable for Raster {
    fn bytes(&self) -> usize {
        self.grid.values.len() * 4
    }
}

pub fn unreadable(path: &Path) -> impl Fn(FormatError) -> Error {
    move |error| Error::file("read", path, &error).with_hint(error.hint)
}

pub fn placement(frame: Frame, system: &System) -> Placement {
    let Frame { columns, rows, corner, cell } = frame;
    Placement { columns, rows, corner, cell, system: system.clone() }
}

pub fn write_tiff(grid: &Grid, system: &System, path: &Path) -> Result<()> {
    output::write_format(path, |out| {
        surface::write_surface(&placement(grid.frame, system), &grid.values, out)
    })
}

impl Raster {
    /// `crs` and `no_data` come from the user, and override what the file declares.
    pub fn new(
        key: String,
        name: &str,
        surface: Surface,
        crs: Option<Crs>,
        no_data: Option<f64>,
    ) -> Result<Self> {
        let Surface { placement: Placement { columns, rows, corner, cell, system }, values, mut notes } =
            surface;
        let mut grid = Grid { frame: Frame { columns, rows, corner, cell }, values };
        if let Some(value) = no_data.filter(|value| grid.blank(*value as f32) == 0) {
            notes.push(format!("No cell of “{name}” is {value}."));
        }
        let suspect = grid.likely_no_data();
        notes.extend(suspect.map(|(value, count)| {
            format!(
                "{} cells of “{name}” are {value}, which probably means no data, but the file does not say so. They \
                 count as values until you name it as the nodata value (--nodata {value}).",
                format_estimate(count as f64)
            )
        }));
        let system = crs.filter(|crs| system.crs() != Some(crs)).map_or(system, System::from);
        let [west, south, east, north] = grid.frame.bounds();
        let could_be_degrees = west >= -181.0 && east <= 361.0 && south >= -91.0 && north <= 91.0;
        let hint =
            "Name its system: EPSG:4326 for degrees, another EPSG code, or “local” for a site grid (--crs).";
        match system.crs() {
            Some(crs) if crs.is_geographic() && !could_be_degrees => Err(Error::refused(format!(
                "“{name}” is said to be in degrees, but its coordinates are too large."
            ))
            .with_hint(hint)),
            None if system == System::default() && could_be_degrees && cell[0] < 0.1 => Err(Error::refused(
                format!("“{name}” names no coordinate system, and its coordinates may be degrees."),
            )
            .with_hint(hint)),
            _ => Ok(Self {
                key,
                name: name.into(),
                grid: Arc::new(grid),
                system,
                notes,
                suspect: suspect.map(|(value, _)| value),
                legend: None,
            }),
        }
    }

    /// The raster's system. One that declares none is on a site grid that is tied to nothing.
    pub fn crs(&self) -> Crs {
        self.system.crs().cloned().unwrap_or(Crs::Local(None))
    }

    /// The metres to a unit of each axis, unless they are 1.
    pub fn distortion(&self) -> Option<[f64; 2]> {
        let declared = Some([self.system.metres_per_unit(); 2]).filter(|[unit, _]| (unit - 1.0).abs() > 1e-3);
        distortion(&self.crs(), self.grid.frame.rect().center().into()).or(declared)
    }

    pub fn cell_metres(&self) -> [f64; 2] {
        let scales = self.distortion().unwrap_or([1.0; 2]);
        [0, 1].map(|axis| self.grid.frame.cell[axis] * scales[axis])
    }

    pub fn in_metres(self: &Arc<Self>) -> Result<Arc<Metric>> {
        cached(&self.key, || {
            let (own, frame, cell) = (self.clone(), self.grid.frame, self.cell_metres());
            let size = format!("{} by {}", format_distance(cell[0]), format_distance(cell[1]));
            if self.crs().is_geographic() {
                let (grid, system) = self.reprojected()?;
                let note = format!(
                    "“{}” is in degrees. It was reprojected to metres, with cells of {size}, and the result is put \
                     back on its own grid.",
                    self.name
                );
                Ok(Metric { own, grid: Arc::new(grid), system: Some(system), note: Some(note) })
            } else if cell == frame.cell {
                Ok(Metric { own, grid: self.grid.clone(), system: None, note: None })
            } else {
                let note = format!(
                    "The units of “{}” are not true metres: its cells measure {size} on the ground. Heights are taken as metres.",
                    self.name
                );
                let grid = Grid { frame: Frame { cell, ..frame }, values: self.grid.values.clone() };
                Ok(Metric { own, grid: Arc::new(grid), system: None, note: Some(note) })
            }
        })
    }

    /// On a transverse Mercator through its middle cell, with cells of that one's size. So the cells stay nearly where
    /// they were, and counts of them keep their meaning.
    fn reprojected(&self) -> Result<(Grid, Crs)> {
        let (frame, own) = (self.grid.frame, self.crs());
        let (bounds, centre) =
            (frame.rect(), frame.point_at([frame.columns, frame.rows].map(|count| (count / 2) as f64 + 0.5)));
        let [longitude, latitude] = moved(centre, &own, &Crs::WGS84).unwrap_or(centre);
        let system = Crs::Proj(format!(
            "+proj=tmerc +lat_0={latitude} +lon_0={longitude} +k_0=1 +datum=WGS84 +units=m"
        ));
        let Some([(west, south), (east, north)]) = moved_bounds(bounds, &own, &system)
            .filter(|_| bounds.width() <= WIDEST)
            .map(|moved| [moved.min().x_y(), moved.max().x_y()])
        else {
            return Err(Error::refused(format!(
                "“{}” is in degrees, and too wide to be measured in metres.",
                self.name
            ))
            .with_hint(format!("Crop it to {WIDEST} degrees of longitude or less.")));
        };
        let cell =
            [0, 1].map(|axis| frame.cell[axis] * own.degrees_per_unit() * metres_per_degree(latitude)[axis]);
        let corner = [
            ((west / cell[0] - 0.5).floor() + 0.5) * cell[0],
            ((north / cell[1] - 0.5).ceil() + 0.5) * cell[1],
        ];
        let [columns, rows] =
            [(east - corner[0]) / cell[0], (corner[1] - south) / cell[1]].map(|count| count.ceil() as usize);
        let warp = Warp::new(Frame { columns, rows, corner, cell }, &frame, |point| {
            let [x, y] = moved(point, &system, &own)?;
            // A raster may count its longitudes past 180.
            Some([x + ((centre[0] - x) / 360.0).round() * 360.0, y])
        });
        Ok((warp.resample(&self.grid, true), system))
    }
}

/// A raster whose cells are measured in true metres.
pub struct Metric {
    pub own: Arc<Raster>,
    pub grid: Arc<Grid>,
    /// If it had to be reprojected.
    system: Option<Crs>,
    pub note: Option<String>,
}

impl Cacheable for Metric {
    fn bytes(&self) -> usize {
        if Arc::ptr_eq(&self.grid, &self.own.grid) { 0 } else { self.own.bytes() }
    }
}

impl Metric {
    /// The cell at a point of the raster's own system.
    pub fn cell_of(&self, point: Point) -> Option<[usize; 2]> {
        let own = self.own.grid.frame.cell_of(point)?;
        self.system
            .as_ref()
            .map_or(Some(own), |system| self.grid.frame.cell_of(moved(point, &self.own.crs(), system)?))
    }

    /// A result, back on the raster's own grid.
    pub fn restore(&self, result: Grid) -> Grid {
        let (frame, own) = (self.own.grid.frame, self.own.crs());
        match &self.system {
            Some(system) => {
                Warp::new(frame, &result.frame, |point| moved(point, &own, system)).resample(&result, false)
            }
            None => Grid { frame, values: result.values },
        }
    }

    pub fn notes(&self) -> Vec<String> {
        self.own.notes.iter().chain(&self.note).cloned().collect()
    }
}
