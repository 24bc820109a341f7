//! GeoTIFF: heights or a colour picture, north up.

use std::{fs::File, io::BufReader, path::Path};

use sherd_model::geometry::Crs;
use tiff::{
    ColorType,
    decoder::{Decoder, DecodingResult, Limits},
    tags::Tag,
};

use crate::{FormatError, Result, error::contained};

const MOST_CELLS: u64 = 400_000_000;
const PALETTE: u16 = 3;
const MODEL_TYPE_KEY: u16 = 1024;
const PROJECTED: u16 = 1;
const RASTER_TYPE_KEY: u16 = 1025;
const PIXEL_IS_POINT: u16 = 2;
const GEOGRAPHIC_KEY: u16 = 2048;
const PROJECTED_KEY: u16 = 3072;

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
    /// If the file names it by an EPSG code.
    pub crs: Option<Crs>,
    /// Row by row, from the north.
    pub cells: Cells,
}

fn damaged(error: impl std::fmt::Display) -> FormatError {
    FormatError::damaged("GeoTIFF", error)
}

fn undecoded(error: tiff::TiffError) -> FormatError {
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
        let mut limits = Limits::default();
        limits.decoding_buffer_size = MOST_CELLS as usize * 8;
        let mut tiff = Decoder::new(BufReader::new(File::open(path)?)).map_err(damaged)?.with_limits(limits);
        let (columns, rows) = tiff.dimensions().map_err(damaged)?;
        if u64::from(columns) * u64::from(rows) > MOST_CELLS {
            return Err(FormatError::new(
                format!("it has {columns} by {rows} cells, and the limit is 400 million"),
                "Crop or resample it.",
            ));
        }
        let [scale, tie] = [Tag::ModelPixelScaleTag, Tag::ModelTiepointTag]
            .map(|tag| tiff.get_tag_f64_vec(tag).unwrap_or_default());
        let (&[width, height, ..], &[column, row, _, x, y, ..]) = (&scale[..], &tie[..]) else {
            return Err(FormatError::new(
                "it does not say where it lies, or is rotated",
                "Georeference it, north up, in QGIS or with gdalwarp.",
            ));
        };
        // After a header of four, each key is four numbers: its id, where its value is, how many, and the value.
        let keys = tiff.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default();
        let key =
            |id: u16| keys.chunks_exact(4).skip(1).find(|key| key[0] == id && key[1] == 0).map(|key| key[3]);
        let shift = if key(RASTER_TYPE_KEY) == Some(PIXEL_IS_POINT) { 0.5 } else { 0.0 };
        // A projection with no code of its own still names its datum, but is not in degrees.
        let datum = key(GEOGRAPHIC_KEY).filter(|_| key(MODEL_TYPE_KEY) != Some(PROJECTED));
        let crs = key(PROJECTED_KEY).or(datum).and_then(|code| format!("EPSG:{code}").parse().ok());
        let no_data = tiff
            .get_tag_ascii_string(Tag::GdalNodata)
            .ok()
            .and_then(|text| text.trim().parse::<f64>().ok())
            .map(|value| value as f32);
        let (columns, rows) = (columns as usize, rows as usize);
        let cells = if tiff.get_tag_unsigned(Tag::PhotometricInterpretation).ok() == Some(PALETTE) {
            let picture = crate::picture::decode(&std::fs::read(path)?).map_err(damaged)?;
            Cells::Colours(picture.into_rgba8().pixels().map(|pixel| pixel.0).collect())
        } else {
            cells(
                tiff.colortype().map_err(undecoded)?,
                tiff.read_image().map_err(undecoded)?,
                columns * rows,
                no_data,
            )?
        };
        Ok(Raster {
            columns,
            rows,
            corner: [x - (column + shift) * width, y + (row + shift) * height],
            cell: [width, height],
            crs,
            cells,
        })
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
        (_, DecodingResult::F32(values)) => values,
        (_, DecodingResult::F64(values)) => values.into_iter().map(|value| value as f32).collect(),
        (_, DecodingResult::U16(values)) => values.into_iter().map(f32::from).collect(),
        (_, DecodingResult::I16(values)) => values.into_iter().map(f32::from).collect(),
        (_, DecodingResult::U32(values)) => values.into_iter().map(|value| value as f32).collect(),
        (_, DecodingResult::I32(values)) => values.into_iter().map(|value| value as f32).collect(),
        _ => return Err(unsupported()),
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
