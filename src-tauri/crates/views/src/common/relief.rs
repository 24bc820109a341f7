//! A raster redrawn for a map: a picture as it is, and heights as shaded relief.

use sherd_figures::{map::View, scene::Image};
use sherd_formats::{Cells, Raster, picture};
use sherd_model::geometry::{Crs, Geometry, Location};

const LONGEST_SIDE: f32 = 2_400.0;
/// The transformation is exact on a mesh of this many steps, and linear between.
const MESH: usize = 32;
/// Below the Dead Sea's shore: a value for "no data" that the file does not declare.
const LOWEST_LAND: f32 = -450.0;

/// The part of a view that the raster covers; the rest is transparent.
pub(crate) fn relief(raster: &Raster, crs: &Crs, system: &Crs, view: &View) -> Option<Image> {
    let ([west, south, east, north], size) = (view.bounds(), view.size());
    let [width, height] = size.map(|side| (side / size[0].max(size[1]) * LONGEST_SIDE) as usize);
    let node = |at: usize| {
        let [across, down] = [at % (MESH + 1), at / (MESH + 1)].map(|step| step as f64 / MESH as f64);
        cell_at(raster, crs, system, [west + (east - west) * across, north - (north - south) * down])
    };
    let mesh: Vec<[f64; 2]> = (0..(MESH + 1).pow(2)).map(node).collect();
    let metres = if crs.is_geographic() {
        [111_195.0 * raster.corner[1].to_radians().cos(), 111_195.0]
    } else {
        [1.0; 2]
    };
    let colours = colours(raster, [0, 1].map(|axis| (raster.cell[axis] * metres[axis]) as f32));
    let pixel = |at: usize| {
        let [u, v] =
            [((at % width) as f64 + 0.5) / width as f64, ((at / width) as f64 + 0.5) / height as f64]
                .map(|share| share * MESH as f64);
        let [column, row] = [0, 1].map(|axis| blend([u, v], |x, y| mesh[y * (MESH + 1) + x][axis]));
        if !((0.0..raster.columns as f64).contains(&column) && (0.0..raster.rows as f64).contains(&row)) {
            return [0; 4];
        }
        let cell =
            |x: usize, y: usize| colours[y.min(raster.rows - 1) * raster.columns + x.min(raster.columns - 1)];
        // Weighted by opacity, or the black of blank cells would seep into the edge.
        let [red, green, blue, opacity] = [0, 1, 2, 3].map(|channel| {
            blend([(column - 0.5).max(0.0), (row - 0.5).max(0.0)], |x, y| {
                f64::from(cell(x, y)[3]) * if channel < 3 { f64::from(cell(x, y)[channel]) } else { 1.0 }
            })
        });
        [red / opacity, green / opacity, blue / opacity, opacity].map(|channel| channel.round() as u8)
    };
    let pixels =
        picture::from_rgba(width as u32, height as u32, (0..width * height).flat_map(pixel).collect())?;
    Some(Image::new(picture::to_png(&pixels).ok()?))
}

/// The column and row at a place on the map; NaN if the raster's system does not reach there.
pub(crate) fn cell_at(raster: &Raster, crs: &Crs, system: &Crs, [x, y]: [f64; 2]) -> [f64; 2] {
    let point = Location { text: String::new(), crs: system.clone(), geometry: Geometry::point(x, y) };
    point.transformed(crs).ok().and_then(|moved| moved.geometry.centre()).map_or([f64::NAN; 2], |at| {
        [(at.x - raster.corner[0]) / raster.cell[0], (raster.corner[1] - at.y) / raster.cell[1]]
    })
}

/// Bilinear interpolation in a grid.
fn blend([x, y]: [f64; 2], at: impl Fn(usize, usize) -> f64) -> f64 {
    let along = |row: usize| at(x as usize, row) * (1.0 - x.fract()) + at(x as usize + 1, row) * x.fract();
    along(y as usize) * (1.0 - y.fract()) + along(y as usize + 1) * y.fract()
}

/// Heights are lit from the north-west and tinted, paler with height. The sea, at 0, stays clear.
fn colours(raster: &Raster, cell_metres: [f32; 2]) -> Vec<[u8; 4]> {
    let heights = match &raster.cells {
        Cells::Colours(colours) => return colours.clone(),
        Cells::Values(heights) => heights,
    };
    let is_land = |height: &f32| *height > LOWEST_LAND && *height != 0.0;
    let (low, high) = heights
        .iter()
        .filter(|height| is_land(height))
        .fold((f32::MAX, f32::MIN), |(low, high), height| (low.min(*height), high.max(*height)));
    let colour = |(at, own): (usize, &f32)| {
        let (column, row) = (at % raster.columns, at / raster.columns);
        let near = |column: usize, row: usize| {
            Some(heights[row.min(raster.rows - 1) * raster.columns + column.min(raster.columns - 1)])
                .filter(is_land)
                .unwrap_or(*own)
        };
        let east = (near(column + 1, row) - near(column.saturating_sub(1), row)) / (2.0 * cell_metres[0]);
        let south = (near(column, row + 1) - near(column, row.saturating_sub(1))) / (2.0 * cell_metres[1]);
        let light = (0.5 * east + 0.5 * south + 0.707) / (1.0 + east * east + south * south).sqrt();
        let share = (own - low) / (high - low).max(1.0);
        let [red, green, blue] = [(222.0, 250.0), (226.0, 241.0), (196.0, 226.0)]
            .map(|(foot, top)| ((foot + (top - foot) * share) * (0.62 + 0.5 * light).min(1.04)) as u8);
        if is_land(own) { [red, green, blue, 255] } else { [0; 4] }
    };
    heights.iter().enumerate().map(colour).collect()
}
