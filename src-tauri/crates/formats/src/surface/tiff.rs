//! GeoTIFFs of numbers.

use std::io::{Read, Seek, Write};

use tiff::{
    ColorType,
    decoder::{Decoder, DecodingResult, Limits},
    encoder::{Compression, DeflateLevel, TiffEncoder, colortype::Gray32Float},
    tags::Tag,
};

use super::{MOST_CELLS, Placement, Surface, System, blocks::first_band, check_size, system::Keys};
use crate::{
    FormatError, Result,
    error::contained,
    geotiff::{damaged, undecoded},
};

const GDAL_METADATA: Tag = Tag::Unknown(42112);
/// Small strips let other programs read a part without the whole.
const STRIP_CELLS: usize = 65_536;

pub(super) fn limits() -> Limits {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = MOST_CELLS as usize * 8;
    limits.intermediate_buffer_size = limits.decoding_buffer_size;
    limits
}

/// Opens a GeoTIFF and says where it lies. A cell's height is negative if the rows run from the south.
pub(crate) fn open<R: Read + Seek>(source: R) -> Result<(Decoder<R>, Placement)> {
    let mut tiff = Decoder::new(source).map_err(undecoded)?.with_limits(limits());
    let (columns, rows) = tiff.dimensions().map_err(damaged)?;
    check_size(columns.into(), rows.into())?;
    let [scale, tie, matrix, doubles] = [
        Tag::ModelPixelScaleTag,
        Tag::ModelTiepointTag,
        Tag::ModelTransformationTag,
        Tag::GeoDoubleParamsTag,
    ]
    .map(|tag| tiff.get_tag_f64_vec(tag).unwrap_or_default());
    let ([width, height], [column, row], [x, y]) = match (&scale[..], &tie[..], &matrix[..]) {
        (&[width, height, ..], &[column, row, _, x, y, ..], _) => ([width, height], [column, row], [x, y]),
        (_, _, &[width, 0.0, _, x, 0.0, rise, _, y, ..]) => ([width, -rise], [0.0; 2], [x, y]),
        _ => {
            return Err(FormatError::new(
                "it does not say where it lies, or is rotated",
                "Georeference it, north up, in QGIS or with gdalwarp.",
            ));
        }
    };
    let directory = tiff.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default();
    let keys = Keys::read(
        &directory,
        &doubles,
        &tiff.get_tag_ascii_string(Tag::GeoAsciiParamsTag).unwrap_or_default(),
    );
    let shift = if keys.pixel_is_point() { 0.5 } else { 0.0 };
    let placement = Placement {
        columns: columns as usize,
        rows: rows as usize,
        corner: [x - (column + shift) * width, y + (row + shift) * height],
        cell: [width, height],
        system: System::from_keys(keys),
    };
    Ok((tiff, placement))
}

pub(crate) fn no_data<R: Read + Seek>(tiff: &mut Decoder<R>) -> Option<f32> {
    Some(tiff.get_tag_ascii_string(Tag::GdalNodata).ok()?.trim().parse::<f64>().ok()? as f32)
}

pub(crate) fn numbers(samples: DecodingResult) -> Vec<f32> {
    match samples {
        DecodingResult::F32(values) => values,
        DecodingResult::F16(values) => values.into_iter().map(f32::from).collect(),
        DecodingResult::F64(values) => values.into_iter().map(|value| value as f32).collect(),
        DecodingResult::U8(values) => values.into_iter().map(f32::from).collect(),
        DecodingResult::I8(values) => values.into_iter().map(f32::from).collect(),
        DecodingResult::U16(values) => values.into_iter().map(f32::from).collect(),
        DecodingResult::I16(values) => values.into_iter().map(f32::from).collect(),
        DecodingResult::U32(values) => values.into_iter().map(|value| value as f32).collect(),
        DecodingResult::I32(values) => values.into_iter().map(|value| value as f32).collect(),
        DecodingResult::U64(values) => values.into_iter().map(|value| value as f32).collect(),
        DecodingResult::I64(values) => values.into_iter().map(|value| value as f32).collect(),
    }
}

/// GDAL keeps a band's scale and offset as `<Item name="SCALE" sample="0" role="scale">0.1</Item>`.
fn item(metadata: &str, role: &str) -> Option<f64> {
    let (_, rest) = metadata.split_once(&format!("sample=\"0\" role=\"{role}\">"))?;
    rest.split('<').next()?.trim().parse().ok().filter(|value: &f64| value.abs() < 1e9)
}

/// The cells of an internal mask, in which 0 means no data; none if there is no mask. It is a later image of the file.
fn mask<R: Read + Seek>(tiff: &mut Decoder<R>) -> Result<Vec<f32>> {
    const IS_FULL_SIZE_MASK: u32 = 4;
    let size = tiff.dimensions().map_err(damaged)?;
    while tiff.more_images() && tiff.next_image().is_ok() {
        let role = tiff.find_tag_unsigned::<u32>(Tag::NewSubfileType).ok().flatten();
        if role == Some(IS_FULL_SIZE_MASK) && tiff.dimensions().ok() == Some(size) {
            return first_band(tiff, None);
        }
    }
    Ok(Vec::new())
}

pub fn decode_surface(source: impl Read + Seek) -> Result<Surface> {
    contained("GeoTIFF", || {
        let (mut tiff, mut placement) = open(source)?;
        let bands = match tiff.colortype().map_err(undecoded)? {
            ColorType::Gray(8..) => 1,
            ColorType::GrayA(8..) => 2,
            ColorType::Multiband { bit_depth: 8.., num_samples } => num_samples,
            other => {
                return Err(FormatError::new(
                    format!("it is a picture ({other:?}), and not a grid of heights or other numbers"),
                    "Give a raster with one band. A picture can be a poster’s base map.",
                ));
            }
        };
        let blank = no_data(&mut tiff);
        let mut values = first_band(&mut tiff, blank)?;
        let metadata = tiff.get_tag_ascii_string(GDAL_METADATA).unwrap_or_default();
        let masked = values.iter_mut().zip(mask(&mut tiff)?).filter(|(_, shown)| *shown == 0.0);
        masked.for_each(|(value, _)| *value = f32::NAN);
        if placement.cell[1] < 0.0 {
            placement.cell[1] *= -1.0;
            placement.corner[1] += placement.cell[1] * placement.rows as f64;
            values.reverse();
            values.chunks_mut(placement.columns).for_each(<[f32]>::reverse);
        }
        let mut surface = Surface::new(placement, values, blank)?;
        let (scale, offset) =
            (item(&metadata, "scale").unwrap_or(1.0), item(&metadata, "offset").unwrap_or(0.0));
        if (scale, offset) != (1.0, 0.0) {
            surface.values.iter_mut().for_each(|value| *value = (f64::from(*value) * scale + offset) as f32);
        }
        surface
            .notes
            .extend((bands > 1).then(|| format!("It has {bands} bands, and only the first is read.")));
        Ok(surface)
    })
}

/// Writes 32-bit floats with Deflate, and NaN declared as no data.
pub fn write_surface(placement: &Placement, values: &[f32], out: impl Write + Seek) -> Result<()> {
    let Placement { columns, rows, corner: [x, y], cell: [width, height], .. } = *placement;
    let write = || {
        let mut tiff = TiffEncoder::new(out)?.with_compression(Compression::Deflate(DeflateLevel::Fast));
        let mut image = tiff.new_image::<Gray32Float>(columns as u32, rows as u32)?;
        image.rows_per_strip((STRIP_CELLS / columns.max(1)).clamp(1, rows.max(1)) as u32)?;
        let tags = image.encoder();
        tags.write_tag(Tag::ModelPixelScaleTag, &[width, height, 0.0][..])?;
        tags.write_tag(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, x, y, 0.0][..])?;
        tags.write_tag(Tag::GdalNodata, "nan")?;
        if let Some((directory, doubles, text)) = placement.system.tags() {
            tags.write_tag(Tag::GeoKeyDirectoryTag, &directory[..])?;
            if !doubles.is_empty() {
                tags.write_tag(Tag::GeoDoubleParamsTag, &doubles[..])?;
            }
            if !text.is_empty() {
                tags.write_tag(Tag::GeoAsciiParamsTag, &*text)?;
            }
        }
        image.write_data(values)
    };
    write().map_err(|error| match error {
        tiff::TiffError::IoError(error) => error.into(),
        other => damaged(other),
    })
}
