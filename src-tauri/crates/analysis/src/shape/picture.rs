//! A picture at the size at which it is traced.

use ndarray::Array2;

use crate::arrays::{flat, flat_mut, from_rows};

/// Row by row, with one to four bytes for each pixel: grey or red, green and blue, and perhaps opacity.
#[derive(Debug, Clone, Copy)]
pub struct Pixels<'a> {
    pub width: usize,
    pub height: usize,
    pub bytes: &'a [u8],
}

pub(super) type Colour = [f32; 3];

pub(super) struct Picture {
    /// By row and then column.
    pub colours: Array2<Colour>,
}

pub(super) fn difference(a: Colour, b: Colour) -> f32 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2) + (a[2] - b[2]).powi(2)).sqrt()
}

impl Picture {
    /// Averaged down to at most `side` either way. A cut-out is read by its opacity alone.
    pub fn reduced(pixels: &Pixels, side: usize) -> Option<Self> {
        let count = pixels.width.checked_mul(pixels.height)?;
        let channels = pixels.bytes.len().checked_div(count).filter(|channels| (1..=4).contains(channels))?;
        let clear = || pixels.bytes.chunks_exact(channels).filter(|pixel| pixel[channels - 1] < 128).count();
        let read = match channels {
            2 | 4 if clear() > count / 20 => [channels - 1; 3],
            1 | 2 => [0; 3],
            _ => [0, 1, 2],
        };
        let longer = pixels.width.max(pixels.height);
        let [width, height] =
            [pixels.width, pixels.height].map(|length| (length * side.min(longer)).div_ceil(longer));
        let columns: Vec<usize> = (0..pixels.width).map(|x| x * width / pixels.width).collect();
        let mut sums = Array2::from_elem((height, width), [0_u32; 4]);
        for (y, row) in pixels.bytes.chunks_exact(pixels.width * channels).take(pixels.height).enumerate() {
            let sums = &mut flat_mut(&mut sums)[y * height / pixels.height * width..];
            for (pixel, &column) in row.chunks_exact(channels).zip(&columns) {
                let sum = &mut sums[column];
                (0..3).for_each(|channel| sum[channel] += u32::from(pixel[read[channel]]));
                sum[3] += 1;
            }
        }
        let mean = |sum: &[u32; 4]| [0, 1, 2].map(|channel| sum[channel] as f32 / sum[3] as f32);
        Some(Self { colours: sums.map(mean) })
    }

    /// The median difference between pixels a little apart: the grain, since edges are few.
    pub fn grain(&self) -> f32 {
        let pairs = flat(&self.colours).iter().zip(flat(&self.colours).iter().skip(3)).step_by(13);
        let mut steps: Vec<f32> = pairs.map(|(a, b)| difference(*a, *b)).collect();
        quantile(&mut steps, 0.5)
    }

    pub fn blur(&mut self) {
        let mean = |a: Colour, b: Colour, c: Colour| [0, 1, 2].map(|at| (a[at] + b[at] + c[at]) / 3.0);
        self.colours = spread(&self.colours, mean);
    }
}

/// Combines each value with its two neighbours across, and then with its two neighbours down.
pub(super) fn spread<T: Copy>(values: &Array2<T>, combine: impl Fn(T, T, T) -> T) -> Array2<T> {
    let (last, width) = (values.nrows() - 1, values.ncols());
    let mut across = Vec::with_capacity(values.len());
    for row in flat(values).chunks_exact(width) {
        across.push(combine(row[0], row[0], row[1]));
        across.extend(row.iter().zip(&row[1..]).zip(&row[2..]).map(|((a, b), c)| combine(*a, *b, *c)));
        across.push(combine(row[width - 2], row[width - 1], row[width - 1]));
    }
    let row = |y: usize| &across[y.min(last) * width..][..width];
    let mut down = Vec::with_capacity(values.len());
    for y in 0..=last {
        let triples = row(y.saturating_sub(1)).iter().zip(row(y)).zip(row(y + 1));
        down.extend(triples.map(|((a, b), c)| combine(*a, *b, *c)));
    }
    from_rows(values.dim(), down)
}

/// Zero if there are no values.
pub(super) fn quantile(values: &mut [f32], share: f32) -> f32 {
    let Some(last) = values.len().checked_sub(1) else { return 0.0 };
    *values.select_nth_unstable_by((last as f32 * share) as usize, f32::total_cmp).1
}
