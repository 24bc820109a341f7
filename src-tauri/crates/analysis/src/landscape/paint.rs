//! Grids as pixels: heights as tinted relief lit from the north-west, and results in classes over it.

use rayon::prelude::*;

use super::{Grid, Warp};

pub type Rgb = [u8; 3];

pub struct Relief<'a> {
    pub heights: &'a Grid,
    pub warp: Warp,
    /// A cell's width and height in metres.
    pub metres: [f64; 2],
    /// Tints from the lowest land to the highest, at even steps.
    pub tints: &'a [Rgb],
    pub range: [f32; 2],
    /// The colour and opacity of heights of 0 and below, if those are sea.
    pub sea: Option<[u8; 4]>,
    /// Whether the sea goes on where there is no data.
    pub is_island: bool,
    /// A value that is drawn as no data.
    pub blank: Option<f32>,
}

pub struct Classes<'a> {
    pub values: &'a Grid,
    pub warp: Warp,
    /// The least value of each class, rising, and its colour. What is below the first is clear.
    pub classes: &'a [(f32, Rgb)],
    /// Whether values are quantities, between which it makes sense to interpolate.
    pub smooth: bool,
    /// Shades the values as if they were heights, with so many units to the width of a cell.
    pub emboss: Option<f32>,
    /// Whether the relief's sea hides them.
    pub land_only: bool,
}

/// Red, green, blue and opacity for each pixel of the warps' frame.
pub fn paint([width, height]: [usize; 2], relief: Option<&Relief>, classes: Option<&Classes>) -> Vec<u8> {
    // Viewers blend the colour of clear pixels into the edges, so it is pale.
    let mut pixels = vec![[236, 238, 226, 0]; width * height];
    pixels.par_chunks_mut(width.max(1)).enumerate().for_each(|(row, pixels)| {
        let mut shading = vec![Shading { light: 1.0, is_sea: false }; width];
        if let Some(relief) = relief {
            relief.paint(row, pixels, &mut shading);
        }
        if let Some(classes) = classes {
            classes.paint(row, pixels, &shading);
        }
    });
    pixels.into_flattened()
}

#[derive(Clone, Copy)]
struct Shading {
    /// 1 on level ground.
    light: f32,
    is_sea: bool,
}

/// How brightly a surface is lit, from its slopes to the east and south. Steep ground is eased, so that mountains
/// keep their detail and plains show theirs.
fn light(east: f32, south: f32) -> f32 {
    let ease = 1.0 / (1.0 + 0.9 * (east * east + south * south).sqrt());
    let (east, south) = (east * ease, south * ease);
    let lit = (0.707 * (east + south) + 1.0) / (1.0 + east * east + south * south).sqrt();
    if lit < 1.0 { 0.45 + 0.55 * lit.max(0.0) } else { 1.0 + 0.3 * (lit - 1.0) }
}

/// The rise for each cell to the east and to the south, over `span` cells either way.
fn slopes(sample: impl Fn([f64; 2]) -> f32, [x, y]: [f64; 2], own: f32, span: f64) -> [f32; 2] {
    let near = |position| Some(sample(position)).filter(|value| !value.is_nan()).unwrap_or(own);
    [near([x + span, y]) - near([x - span, y]), near([x, y + span]) - near([x, y - span])]
        .map(|rise| rise / (2.0 * span) as f32)
}

fn lit(colour: [f32; 3], light: f32) -> [u8; 4] {
    let [red, green, blue] = colour.map(|channel| (channel * light + 0.5) as u8);
    [red, green, blue, 255]
}

impl Relief<'_> {
    fn sample(&self, position: [f64; 2]) -> f32 {
        let blank = self.blank.unwrap_or(f32::NAN);
        self.heights.smooth_as(position, |height| if height == blank { f32::NAN } else { height })
    }

    /// The shore runs halfway between land and sea, and not in steps round the cells.
    fn is_sea(&self, position: [f64; 2]) -> bool {
        self.heights
            .smooth_as(position, |height| if height.is_nan() { height } else { f32::from(height <= 0.0) })
            > 0.5
    }

    fn paint(&self, row: usize, pixels: &mut [[u8; 4]], shading: &mut [Shading]) {
        const EXAGGERATION: f32 = 2.8;
        let span = self.warp.stride().max(1.0) * 0.7;
        let last = (self.tints.len() - 1) as f32;
        let per_metre = last / (self.range[1] - self.range[0]).max(f32::MIN_POSITIVE);
        for ((pixel, shading), position) in pixels.iter_mut().zip(shading).zip(self.warp.row(row)) {
            let height = self.sample(position);
            if let Some(sea) =
                self.sea.filter(|_| self.is_sea(position) || (self.is_island && height.is_nan()))
            {
                (*pixel, shading.is_sea) = (sea, true);
            } else if !height.is_nan() {
                let [east, south] = slopes(|at| self.sample(at), position, height, span);
                let [across, down] = self.metres.map(|size| EXAGGERATION / size as f32);
                shading.light = light(east * across, south * down);
                let along = ((height - self.range[0]) * per_metre).clamp(0.0, last);
                let [low, high] =
                    [along.floor(), along.ceil()].map(|at| self.tints[at as usize].map(f32::from));
                *pixel =
                    lit([0, 1, 2].map(|at| low[at] + (high[at] - low[at]) * along.fract()), shading.light);
            }
        }
    }
}

impl Classes<'_> {
    fn colour_at(&self, position: [f64; 2]) -> Option<Rgb> {
        let value = if self.smooth { self.values.smooth(position) } else { self.values.nearest(position) };
        Some(self.classes[self.classes.partition_point(|(least, _)| *least <= value).checked_sub(1)?].1)
    }

    fn paint(&self, row: usize, pixels: &mut [[u8; 4]], shading: &[Shading]) {
        /// Four places in each pixel give the classes smooth edges.
        const SAMPLES: [[f64; 2]; 4] = [[-0.125, -0.375], [0.375, -0.125], [0.125, 0.375], [-0.375, 0.125]];
        let stride = self.warp.stride();
        let stride = if stride.is_finite() { stride } else { 0.0 };
        for ((pixel, shading), [x, y]) in pixels.iter_mut().zip(shading).zip(self.warp.row(row)) {
            if self.land_only && shading.is_sea {
                continue;
            }
            let (mut sum, mut count) = ([0.0; 3], 0.0);
            for colour in SAMPLES
                .iter()
                .filter_map(|[across, down]| self.colour_at([x + across * stride, y + down * stride]))
            {
                (sum, count) = ([0, 1, 2].map(|at| sum[at] + f32::from(colour[at])), count + 1.0);
            }
            if count == 0.0 {
                continue;
            }
            let light = self.emboss.map_or(shading.light, |units| {
                let [east, south] =
                    slopes(|at| self.values.smooth(at), [x, y], self.values.smooth([x, y]), stride.max(1.0));
                Some(light(east / units, south / units)).filter(|light| light.is_finite()).unwrap_or(1.0)
            });
            let (over, cover) =
                (lit(sum.map(|channel| channel / count), light), count / SAMPLES.len() as f32);
            // The sea shows through, or the coast would be lost.
            let cover = if shading.is_sea { cover * 0.45 } else { cover };
            let mix = |at: usize| {
                (f32::from(pixel[at]) + (f32::from(over[at]) - f32::from(pixel[at])) * cover + 0.5) as u8
            };
            *pixel = if pixel[3] == 0 { [over[0], over[1], over[2], mix(3)] } else { [0, 1, 2, 3].map(mix) };
        }
    }
}
