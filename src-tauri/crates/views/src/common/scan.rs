//! A georeferenced picture, such as a scanned map, redrawn for a view.

use ndarray::Array2;
use sherd_analysis::landscape::{Frame, Warp};
use sherd_figures::{map::View, scene::Image};
use sherd_model::geometry::Crs;
use sherd_records::layers::systems::moved;

use super::picture::{frame_of, to_image};

pub(crate) struct Scan {
    pub frame: Frame,
    pub crs: Crs,
    /// Red, green, blue and opacity.
    pub colours: Array2<[u8; 4]>,
}

impl Scan {
    /// Resamples the picture for a view, at `density` pixels to a point. What it does not cover is transparent.
    pub fn image(&self, view: &View, system: &Crs, density: f32) -> Option<Image> {
        let frame = frame_of(view, density);
        let warp = Warp::new(frame, &self.frame, |point| moved(point, system, &self.crs));
        to_image(
            frame,
            (0..frame.rows).flat_map(|row| warp.row(row)).flat_map(|at| self.colour_at(at)).collect(),
        )
    }

    /// Bilinear between the cells' centres.
    fn colour_at(&self, [column, row]: [f64; 2]) -> [u8; 4] {
        let (rows, columns) = self.colours.dim();
        if !((0.0..columns as f64).contains(&column) && (0.0..rows as f64).contains(&row)) {
            return [0; 4];
        }
        let ([x, y], mut sum) = ([column, row].map(|along| (along - 0.5).max(0.0)), [0.0; 4]);
        for (down, tall) in [(0, 1.0 - y.fract()), (1, y.fract())] {
            for (across, wide) in [(0, 1.0 - x.fract()), (1, x.fract())] {
                let cell =
                    self.colours[[(y as usize + down).min(rows - 1), (x as usize + across).min(columns - 1)]];
                // Weighted by opacity, or the black of blank cells would seep into the edge.
                let weight = f64::from(cell[3]) * tall * wide;
                (0..3).for_each(|channel| sum[channel] += f64::from(cell[channel]) * weight);
                sum[3] += weight;
            }
        }
        [sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3], sum[3]].map(|channel| channel.round() as u8)
    }
}
