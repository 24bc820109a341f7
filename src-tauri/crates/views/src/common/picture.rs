//! Terrain and a result, painted for one view.

use std::sync::Arc;

use sherd_analysis::landscape::{
    Frame, Grid, Warp,
    paint::{Classes, Relief, Rgb, paint},
};
use sherd_figures::{map::View, scene::Image, style::legend::Swatches};
use sherd_formats::picture;
use sherd_model::{
    geometry::Crs,
    numbers::{format_estimate, round_step},
};
use sherd_records::{
    Result,
    cache::{Cacheable, cached},
    layers::{legend::Legend, raster::Raster, systems::moved},
};

const TINTS: [Rgb; 5] = [[196, 212, 178], [224, 226, 190], [235, 221, 184], [224, 200, 172], [243, 236, 228]];
/// The terrain's one colour under a result, so that only its shading shows.
const PLAIN: [Rgb; 1] = [[229, 226, 219]];
const SEA: Rgb = [205, 223, 232];

/// The range of a terrain's heights, without any value that probably means no data.
pub(crate) struct Heights {
    range: [f32; 2],
    /// Whether it looks like a coast: partly above 0 and partly not, and tied to the globe.
    pub has_sea: bool,
    /// Whether its whole rim is at 0 or below.
    is_island: bool,
}

impl Cacheable for Heights {}

impl Heights {
    pub fn of(terrain: &Raster) -> Result<Arc<Self>> {
        cached(&terrain.key, || {
            let sample = terrain.grid.values.iter().step_by((terrain.grid.values.len() / 200_000) | 1);
            let known: Vec<f32> = sample
                .copied()
                .filter(|height| !height.is_nan() && Some(*height) != terrain.suspect)
                .collect();
            let range = known
                .iter()
                .fold([f32::MAX, f32::MIN], |[low, high], height| [low.min(*height), high.max(*height)]);
            let low = known.iter().filter(|height| **height <= 0.0).count();
            let has_sea =
                range[1] > 0.0 && low * 100 > known.len() && !matches!(terrain.crs(), Crs::Local(_));
            let (grid, Frame { columns, rows, .. }) = (&terrain.grid, terrain.grid.frame);
            let ends = (0..rows).flat_map(|row| [[0, row], [columns - 1, row]]);
            let is_island = ends
                .chain((0..columns).flat_map(|column| [[column, 0], [column, rows - 1]]))
                .all(|cell| grid.at(cell) <= 0.0);
            Ok(Self { range: if known.is_empty() { [0.0; 2] } else { range }, has_sea, is_island })
        })
    }
}

#[derive(Clone)]
pub(crate) struct Terrain {
    pub terrain: Arc<Raster>,
    pub sea: bool,
    /// How much of what is under it the sea covers.
    sea_opacity: u8,
    is_island: bool,
    range: [f32; 2],
}

impl Terrain {
    pub fn new(terrain: Arc<Raster>, sea: Option<bool>) -> Result<Self> {
        let heights = Heights::of(&terrain)?;
        let (sea, [low, high]) = (sea.unwrap_or(heights.has_sea), heights.range);
        Ok(Self {
            terrain,
            sea,
            sea_opacity: 255,
            is_island: heights.is_island,
            range: if sea { [low.max(0.0), high.max(0.0)] } else { [low, high] },
        }
        .rounded())
    }

    pub fn with_clear_sea(self) -> Self {
        Self { sea_opacity: 0, ..self }
    }

    /// Widens the range so that each tint stands for a round height.
    fn rounded(self) -> Self {
        let ([low, high], steps) = (self.range.map(f64::from), (TINTS.len() - 1) as f64);
        let grain = round_step(((high - low) / 24.0).max(1e-3));
        let foot = (low / grain).floor() * grain;
        Self {
            range: [foot, foot + ((high - foot) / steps / grain).ceil().max(1.0) * grain * steps]
                .map(|height| height as f32),
            ..self
        }
    }

    pub fn swatches(&self) -> Swatches {
        let [low, high] = self.range.map(f64::from);
        let tint = |(at, tint): (usize, Rgb)| {
            (tint, format_estimate(low + (high - low) * at as f64 / (TINTS.len() - 1) as f64))
        };
        let sea = self.sea.then(|| (SEA, "sea".to_owned()));
        Swatches {
            title: "Height in metres".into(),
            classes: sea.into_iter().chain(TINTS.into_iter().enumerate().map(tint)).collect(),
        }
    }
}

pub(crate) struct Overlay<'a> {
    pub grid: &'a Grid,
    pub crs: Crs,
    pub legend: &'a Legend,
    pub relief: bool,
}

/// The pixels of a view, so many to a point.
pub(super) fn frame_of(view: &View, density: f32) -> Frame {
    let [west, south, east, north] = view.bounds();
    let [columns, rows] = view.size().map(|side| (side * density).max(1.0) as usize);
    Frame {
        columns,
        rows,
        corner: [west, north],
        cell: [(east - west) / columns as f64, (north - south) / rows as f64],
    }
}

pub(super) fn to_image(frame: Frame, pixels: Vec<u8>) -> Option<Image> {
    picture::to_png(&picture::from_rgba(frame.columns as u32, frame.rows as u32, pixels)?)
        .ok()
        .map(Image::new)
}

/// A PNG of a view whose places are in `plane`, with so many pixels to a point. `None` if there is nothing to paint.
pub(crate) fn picture(
    view: &View,
    plane: &Crs,
    density: f32,
    ground: Option<&Terrain>,
    result: Option<&Overlay>,
) -> Option<Image> {
    ground.map(drop).or(result.map(drop))?;
    let frame = frame_of(view, density);
    let warp = |grid: &Grid, crs: &Crs| Warp::new(frame, &grid.frame, |point| moved(point, plane, crs));
    let relief = ground.map(|Terrain { terrain, sea, sea_opacity, is_island, range }| Relief {
        heights: &terrain.grid,
        warp: warp(&terrain.grid, &terrain.crs()),
        metres: terrain.cell_metres(),
        tints: if result.is_some() { &PLAIN } else { &TINTS },
        range: *range,
        sea: sea.then_some([SEA[0], SEA[1], SEA[2], *sea_opacity]),
        is_island: *is_island,
        blank: terrain.suspect,
    });
    let steps: Vec<_> = result
        .iter()
        .flat_map(|result| &result.legend.classes)
        .map(|class| (class.from, class.colour))
        .collect();
    let classes = result.map(|Overlay { grid, crs, legend, relief }| Classes {
        values: grid,
        warp: warp(grid, crs),
        classes: &steps,
        smooth: legend.is_quantity,
        // A middling class stands a fiftieth of the grid high.
        emboss: steps
            .get(steps.len() * 2 / 3)
            .filter(|_| *relief)
            .map(|(from, _)| from * 50.0 / grid.frame.columns.max(grid.frame.rows) as f32),
        land_only: legend.land_only,
    });
    to_image(frame, paint([frame.columns, frame.rows], relief.as_ref(), classes.as_ref()))
}

pub(crate) fn swatches_of(legend: &Legend) -> Swatches {
    let classes = legend.classes.iter().map(|class| (class.colour, class.words.clone())).collect();
    Swatches { title: legend.title.clone(), classes }
}
