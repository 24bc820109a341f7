//! GeoTIFF: heights or a colour picture, north up.

use std::{fs::File, io::BufReader, path::Path};

use sherd_model::geometry::Crs;
use tiff::{ColorType, decoder::DecodingResult, tags::Tag};

use crate::{
    FormatError, Result,
    error::contained,
    surface::{
        Placement,
        blocks::first_band,
        tiff::{no_data, numbers, open},
    },
};

const PALETTE: u16 = 3;

#[derive(Debug, Clone)]
pub enum Cells {
    /// NaN where there is no data.
    Values(Vec<f32>),
    /// Red, green, blue and opacity. One band of bytes is a picture too: a scan or a hillshade.
    Colours(Vec<[u8; 4]>),
}

#[derive(Debug, Clone)]
pub struct Raster {
    pub columns: usize,
    pub rows: usize,
    /// The outer corner of the top left cell.
    pub corner: [f64; 2],
    /// A cell's width and height.
    pub cell: [f64; 2],
    /// If the file names one that Sherd can make out.
    pub crs: Option<Crs>,
    /// Row by row, from the north.
    pub cells: Cells,
}

pub(crate) fn damaged(error: impl std::fmt::Display) -> FormatError {
    FormatError::damaged("GeoTIFF", error)
}

pub(crate) fn undecoded(error: tiff::TiffError) -> FormatError {
    match error {
        tiff::TiffError::UnsupportedError(why) => FormatError::new(
            format!("it is a kind of TIFF that Sherd cannot read ({why})"),
            "Save it as RGB or one band, with DEFLATE, LZW or no compression.",
        ),
        other => damaged(other),
    }
}

pub fn read_geotiff(path: &Path) -> Result<Raster> {
    contained("GeoTIFF", || {
        let (mut tiff, Placement { columns, rows, corner, cell, system }) =
            open(BufReader::new(File::open(path)?))?;
        let no_data = no_data(&mut tiff);
        let cells = if tiff.get_tag_unsigned(Tag::PhotometricInterpretation).ok() == Some(PALETTE) {
            let picture = crate::picture::decode(&std::fs::read(path)?).map_err(damaged)?;
            Cells::Colours(picture.into_rgba8().pixels().map(|pixel| pixel.0).collect())
        } else {
            let colour = tiff.colortype().map_err(undecoded)?;
            let samples = match colour {
                ColorType::Gray(16..) => DecodingResult::F32(first_band(&mut tiff, no_data)?),
                _ => tiff.read_image().map_err(undecoded)?,
            };
            cells(colour, samples, columns * rows, no_data)?
        };
        Ok(Raster { columns, rows, corner, cell, crs: system.crs().cloned(), cells })
    })
}

fn cells(colour: ColorType, samples: DecodingResult, count: usize, no_data: Option<f32>) -> Result<Cells> {
    let unsupported = || {
        FormatError::new(
            format!("its cells are {colour:?}"),
            "Save it with one band of numbers, or as 8-bit RGB with its bands interleaved.",
        )
    };
    let mut values: Vec<f32> = match (colour, samples) {
        (_, DecodingResult::U8(bytes)) => {
            let bands = match colour {
                ColorType::Gray(8) => 1,
                ColorType::GrayA(8) | ColorType::Multiband { bit_depth: 8, num_samples: 2 } => 2,
                ColorType::RGB(8) | ColorType::YCbCr(8) => 3,
                ColorType::RGBA(8) => 4,
                _ => return Err(unsupported()),
            };
            let pixel = |own: &[u8]| {
                let blank = own.iter().all(|band| Some(f32::from(*band)) == no_data);
                let opacity = if bands % 2 == 0 { own[bands - 1] } else { 255 * u8::from(!blank) };
                let [red, green, blue] = match *own {
                    [luma, blue, red] if colour == ColorType::YCbCr(8) => {
                        from_luma_and_chroma(luma, blue, red)
                    }
                    [red, green, blue, ..] => [red, green, blue],
                    _ => [own[0]; 3],
                };
                [red, green, blue, opacity]
            };
            let whole = bytes.len() == bands * count;
            return whole
                .then(|| Cells::Colours(bytes.chunks_exact(bands).map(pixel).collect()))
                .ok_or_else(unsupported);
        }
        (_, samples) => numbers(samples),
    };
    values
        .iter_mut()
        .filter(|value| Some(**value) == no_data || value.is_infinite())
        .for_each(|value| *value = f32::NAN);
    if values.len() == count { Ok(Cells::Values(values)) } else { Err(unsupported()) }
}

/// As JPEG defines it.
fn from_luma_and_chroma(luma: u8, blue: u8, red: u8) -> [u8; 3] {
    let [blue, red] = [blue, red].map(|chroma| f32::from(chroma) - 128.0);
    [1.402 * red, -0.344 * blue - 0.714 * red, 1.772 * blue]
        .map(|more| (f32::from(luma) + more).round() as u8)
}
