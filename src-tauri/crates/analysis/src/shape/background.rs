//! The background of a picture as a smooth surface of colour.
//!
//! A plane is chosen by consensus among pixels near the edge, so an object may touch the edge. A
//! quadratic surface is then fitted to all pixels that agree with it, which follows gradients and vignettes.

use ndarray::Array2;

use super::picture::{Colour, Picture, difference, quantile};
use crate::arrays::{from_rows, row};

const TERMS: usize = 6;
const PLANE: usize = 3;
const TRIALS: usize = 48;
const SAMPLES_A_SIDE: usize = 48;
/// Differences of colour below this are put down to compression.
const LEAST_TOLERANCE: f32 = 8.0;
/// The share of the edge that must be background.
const LEAST_AGREEMENT: f32 = 0.35;

struct Sample {
    terms: [f32; TERMS],
    colour: Colour,
    /// Corners count for more: a closely cropped object seldom reaches them.
    weight: f32,
}

pub(super) struct Background {
    coefficients: [Colour; TERMS],
    /// How far a typical pixel of the background is from the surface.
    pub scatter: f32,
}

fn terms((height, width): (usize, usize), x: usize, y: usize) -> [f32; TERMS] {
    let (x, y) = (2.0 * x as f32 / width as f32 - 1.0, 2.0 * y as f32 / height as f32 - 1.0);
    [1.0, x, y, x * x, x * y, y * y]
}

fn sample(picture: &Picture, x: usize, y: usize) -> Sample {
    let terms = terms(picture.colours.dim(), x, y);
    Sample { terms, colour: picture.colours[[y, x]], weight: if terms[4].abs() > 0.7 { 3.0 } else { 1.0 } }
}

impl Background {
    /// None if the edge of the picture is too varied to be a background.
    pub fn of(picture: &Picture) -> Option<Self> {
        let (right, bottom) = (picture.colours.ncols() - 1, picture.colours.nrows() - 1);
        let mut samples = Vec::new();
        for step in 0..SAMPLES_A_SIDE {
            let (x, y) = (step * right / (SAMPLES_A_SIDE - 1), step * bottom / (SAMPLES_A_SIDE - 1));
            let depth = right.min(bottom) * (step % 4) / 150;
            let places = [(x, depth), (x, bottom - depth), (depth, y), (right - depth, y)];
            samples.extend(places.map(|(x, y)| sample(picture, x, y)));
        }
        let edge = samples.len();
        let tolerance = LEAST_TOLERANCE.max(2.5 * picture.grain());
        let agreement = |background: &Self, samples: &[Sample]| -> f32 {
            samples
                .iter()
                .filter(|sample| background.miss(sample) < tolerance)
                .map(|sample| sample.weight)
                .sum()
        };
        let refit = |background: Self, samples: &[Sample]| {
            Self::fit(samples.iter().filter(|sample| background.miss(sample) < tolerance), TERMS)
        };
        let mut random = fastrand::Rng::with_seed(1);
        let trial = |number: usize| {
            let count = if number.is_multiple_of(3) { 1 } else { PLANE };
            let plane = Self::fit((0..count).map(|_| &samples[random.u32(..edge as u32) as usize]), count);
            (agreement(&plane, &samples), plane)
        };
        let (_, mut background) = (0..TRIALS).map(trial).max_by(|a, b| a.0.total_cmp(&b.0))?;
        for _ in 0..6 {
            background = refit(background, &samples);
        }
        let grid =
            (1..24).flat_map(|row| (1..24).map(move |column| (column * right / 24, row * bottom / 24)));
        samples.extend(grid.map(|(x, y)| sample(picture, x, y)));
        for _ in 0..3 {
            background = refit(background, &samples);
        }
        let mut misses: Vec<f32> = samples[..edge].iter().map(|sample| background.miss(sample)).collect();
        misses.retain(|miss| *miss < 3.0 * tolerance);
        background.scatter = quantile(&mut misses, 0.5);
        let whole: f32 = samples[..edge].iter().map(|sample| sample.weight).sum();
        (agreement(&background, &samples[..edge]) >= LEAST_AGREEMENT * whole).then_some(background)
    }

    /// How far each pixel's colour is from the background's.
    pub fn contrasts(&self, picture: &Picture) -> Array2<f32> {
        let (size, mut contrasts) = (picture.colours.dim(), Vec::with_capacity(picture.colours.len()));
        for y in 0..picture.colours.nrows() {
            let contrast =
                |(x, colour): (usize, &Colour)| difference(*colour, self.colour(&terms(size, x, y)));
            contrasts.extend(row(&picture.colours, y).iter().enumerate().map(contrast));
        }
        from_rows(size, contrasts)
    }

    fn colour(&self, terms: &[f32; TERMS]) -> Colour {
        let mut colour = [0.0; 3];
        for (term, coefficient) in terms.iter().zip(&self.coefficients) {
            (0..3).for_each(|channel| colour[channel] += term * coefficient[channel]);
        }
        colour
    }

    fn miss(&self, sample: &Sample) -> f32 {
        difference(sample.colour, self.colour(&sample.terms))
    }

    /// Least squares on the first `used` terms. A slight ridge keeps the equations solvable.
    fn fit<'a>(samples: impl Iterator<Item = &'a Sample>, used: usize) -> Self {
        let mut rows = [[0.0_f64; TERMS + 3]; TERMS];
        for sample in samples {
            for (row, term) in rows.iter_mut().zip(&sample.terms[..used]) {
                (0..used).for_each(|other| row[other] += f64::from(term * sample.terms[other]));
                (0..3).for_each(|channel| row[TERMS + channel] += f64::from(term * sample.colour[channel]));
            }
        }
        for pivot in 0..TERMS {
            rows[pivot][pivot] += if pivot < PLANE { 1e-4 } else { 0.05 };
            let unit = rows[pivot].map(|value| value / rows[pivot][pivot]);
            for row in &mut rows {
                let factor = row[pivot];
                row.iter_mut().zip(unit).for_each(|(value, unit)| *value -= factor * unit);
            }
            rows[pivot] = unit;
        }
        Self {
            coefficients: rows.map(|row| [0, 1, 2].map(|channel| row[TERMS + channel] as f32)),
            scatter: 0.0,
        }
    }
}
