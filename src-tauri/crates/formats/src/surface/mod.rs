//! Rasters of numbers, such as heights: GeoTIFF and ESRI ASCII in, GeoTIFF out.
//!
//! `tiff` and `ascii` are the formats, `blocks` a TIFF's cells, and `system` is a GeoTIFF's coordinate system.

mod ascii;
pub(crate) mod blocks;
mod system;
pub(crate) mod tiff;

use std::{
    fs::File,
    io::{BufReader, Read, Seek},
    path::Path,
};

pub use system::System;
pub use tiff::{decode_surface, write_surface};

use crate::{FormatError, Result};

pub const MOST_CELLS: u64 = 400_000_000;
/// No height or count is this large, and sums of such values would overflow.
const ABSURD: f32 = 1e20;

/// Where a raster lies, north up.
#[derive(Debug, Clone, PartialEq)]
pub struct Placement {
    pub columns: usize,
    pub rows: usize,
    /// The outer corner of the top left cell.
    pub corner: [f64; 2],
    /// A cell's width and height.
    pub cell: [f64; 2],
    pub system: System,
}

#[derive(Debug, Clone)]
pub struct Surface {
    pub placement: Placement,
    /// Row by row from the north, with NaN where there is no data.
    pub values: Vec<f32>,
    pub notes: Vec<String>,
}

fn is_tiff(start: &[u8]) -> bool {
    [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"].iter().any(|mark| start.starts_with(*mark))
}

fn start_of(file: &mut File) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    file.take(1024).read_to_end(&mut start)?;
    file.rewind()?;
    Ok(start)
}

/// Whether a file begins as one of the rasters that [`read_surface`] reads.
pub fn is_surface(path: &Path) -> bool {
    let start = File::open(path).ok().and_then(|mut file| start_of(&mut file).ok());
    start.is_some_and(|start| is_tiff(&start) || ascii::is_ascii_grid(&start))
}

pub fn read_surface(path: &Path) -> Result<Surface> {
    if !std::fs::metadata(path)?.is_file() {
        return Err(FormatError::new("it is not a file", "Choose a GeoTIFF or an ESRI ASCII grid."));
    }
    let mut file = File::open(path)?;
    let start = start_of(&mut file)?;
    let mut surface = if is_tiff(&start) {
        decode_surface(BufReader::new(file))?
    } else if ascii::is_ascii_grid(&start) {
        ascii::read(file, &start)?
    } else {
        return Err(FormatError::new(
            "it is neither a GeoTIFF nor an ESRI ASCII grid",
            "Save it as one of those, in QGIS or with gdal_translate.",
        ));
    };
    if surface.placement.system == System::default() {
        let beside =
            ["prj", "PRJ"].iter().find_map(|end| crate::read_plain_text(&path.with_extension(end)).ok());
        surface.placement.system = beside.map(|wkt| System::from_wkt(&wkt)).unwrap_or_default();
    }
    Ok(surface)
}

pub(crate) fn check_size(columns: u64, rows: u64) -> Result<()> {
    match columns.saturating_mul(rows) {
        0 => Err(FormatError::new("it has no cells", "Export it again from the program that made it.")),
        1..=MOST_CELLS => Ok(()),
        _ => Err(FormatError::new(
            format!("it has {columns} by {rows} cells, and the limit is 400 million"),
            "Crop or resample it.",
        )),
    }
}

impl Surface {
    fn new(placement: Placement, mut values: Vec<f32>, no_data: Option<f32>) -> Result<Self> {
        let (corner, cell) = (placement.corner, placement.cell);
        if !(corner.iter().all(|at| at.abs() < 1e12) && cell.iter().all(|size| (1e-12..1e9).contains(size))) {
            return Err(FormatError::new(
                format!("its cells measure {} by {}, from {}, {}", cell[0], cell[1], corner[0], corner[1]),
                "Georeference it, north up, in QGIS or with gdalwarp.",
            ));
        }
        let (blank, mut absurd) = (no_data.unwrap_or(f32::NAN), 0);
        for value in &mut values {
            if *value == blank || *value >= ABSURD || *value <= -ABSURD {
                absurd += usize::from(*value != blank);
                *value = f32::NAN;
            }
        }
        let note = (absurd > 0).then(|| {
            format!(
                "Cells taken as no data, since their values are infinite or beyond ±{ABSURD:e}: {absurd}."
            )
        });
        Ok(Self { placement, values, notes: note.into_iter().collect() })
    }
}
