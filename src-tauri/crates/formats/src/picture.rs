//! Photographs and drawings: checking them, standing them upright and making thumbnails.

use std::{io::Cursor, path::Path};

use image::{
    DynamicImage, ImageDecoder, ImageFormat, ImageReader, Limits, RgbImage, codecs::jpeg::JpegEncoder,
};

const MOST_BYTES: u64 = 200_000_000;
const MOST_PIXELS: u64 = 250_000_000;
/// Four channels of 16 bits, and room for a decoder's own buffers.
const MOST_MEMORY: u64 = MOST_PIXELS * 12;
const THUMBNAIL_SIDE: u32 = 400;
const JPEG_QUALITY: u8 = 85;

/// Why a file is not taken as a picture; it reads on after the file's name.
#[derive(Debug, thiserror::Error)]
pub enum PictureError {
    #[error("it is {} MB, and the limit is {} MB", .0.div_ceil(1_000_000), MOST_BYTES / 1_000_000)]
    TooManyBytes(u64),
    #[error("it is {0} by {1} pixels, and the limit is {limit} megapixels", limit = MOST_PIXELS / 1_000_000)]
    TooManyPixels(u32, u32),
    #[error("it is not a JPEG, PNG, TIFF, WebP, GIF or BMP picture")]
    NotAPicture,
    #[error("it is damaged ({0})")]
    Damaged(String),
    #[error("Sherd cannot read this kind of picture ({0}); save it again as an RGB JPEG, PNG or TIFF")]
    Unsupported(String),
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

impl From<image::ImageError> for PictureError {
    fn from(error: image::ImageError) -> Self {
        match error {
            image::ImageError::Unsupported(why) => Self::Unsupported(why.to_string()),
            other => Self::Damaged(other.to_string().trim().to_owned()),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Picture {
    pub mime: &'static str,
    /// In pixels, standing upright.
    pub width: u32,
    pub height: u32,
    /// A JPEG.
    pub thumbnail: Vec<u8>,
    /// The day that the camera noted, as `2026-07-15`.
    pub taken_on: Option<String>,
    /// The copyright or the photographer that the camera noted.
    pub credit: Option<String>,
}

/// Reads a file's bytes, unless it is over the limit.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, PictureError> {
    let metadata = std::fs::metadata(path)?;
    match metadata.len() {
        _ if !metadata.is_file() => Err(PictureError::NotAPicture),
        length if length > MOST_BYTES => Err(PictureError::TooManyBytes(length)),
        _ => Ok(std::fs::read(path)?),
    }
}

/// Decodes a picture whole, which proves it sound, and describes it.
pub fn inspect(bytes: &[u8]) -> Result<Picture, PictureError> {
    let image = decode(bytes)?;
    let exif = exif::Reader::new().read_from_container(&mut Cursor::new(bytes)).ok();
    let noted = |tag| match &exif.as_ref()?.get_field(tag, exif::In::PRIMARY)?.value {
        exif::Value::Ascii(parts) => {
            Some(String::from_utf8_lossy(parts.first()?).trim().to_owned()).filter(|text| !text.is_empty())
        }
        _ => None,
    };
    let day = |time: String| chrono::NaiveDate::parse_from_str(time.get(..10)?, "%Y:%m:%d").ok();
    Ok(Picture {
        mime: format_of(bytes)?.to_mime_type(),
        width: image.width(),
        height: image.height(),
        thumbnail: to_jpeg(&image, THUMBNAIL_SIDE)?,
        taken_on: noted(exif::Tag::DateTimeOriginal).and_then(day).map(|day| day.to_string()),
        credit: noted(exif::Tag::Copyright).or_else(|| noted(exif::Tag::Artist)),
    })
}

/// The picture's pixels, turned as its EXIF orientation says.
pub fn decode(bytes: &[u8]) -> Result<DynamicImage, PictureError> {
    let format = format_of(bytes)?;
    if let Some((as_grey, palette)) = (format == ImageFormat::Tiff).then(|| indexed_tiff(bytes)).flatten() {
        let indices = decode_as(&as_grey, format)?.into_luma8();
        let colour = |x, y| image::Rgb(palette[usize::from(indices.get_pixel(x, y).0[0])]);
        return Ok(RgbImage::from_fn(indices.width(), indices.height(), colour).into());
    }
    decode_as(bytes, format)
}

fn decode_as(bytes: &[u8], format: ImageFormat) -> Result<DynamicImage, PictureError> {
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut limits = Limits::no_limits();
    limits.max_alloc = Some(MOST_MEMORY);
    reader.limits(limits);
    let mut decoder = reader.into_decoder()?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MOST_PIXELS {
        return Err(PictureError::TooManyPixels(width, height));
    }
    if format == ImageFormat::Jpeg && !jpeg_is_complete(bytes) {
        return Err(PictureError::Damaged("the file is cut short".into()));
    }
    let orientation = decoder.orientation().unwrap_or(image::metadata::Orientation::NoTransforms);
    let mut image = DynamicImage::from_decoder(decoder)?;
    image.apply_orientation(orientation);
    Ok(image)
}

/// A JPEG no larger than `side` either way, with anything transparent set on white.
pub fn to_jpeg(image: &DynamicImage, side: u32) -> Result<Vec<u8>, PictureError> {
    let fits = image.width().max(image.height()) <= side;
    let pixels = if fits { image.to_rgba8() } else { image.thumbnail(side, side).into_rgba8() };
    let mut flat = RgbImage::new(pixels.width(), pixels.height());
    for (out, pixel) in flat.pixels_mut().zip(pixels.pixels()) {
        let [red, green, blue, alpha] = pixel.0.map(u32::from);
        out.0 = [red, green, blue].map(|channel| ((channel * alpha + 255 * (255 - alpha)) / 255) as u8);
    }
    let mut jpeg = Vec::new();
    JpegEncoder::new_with_quality(&mut jpeg, JPEG_QUALITY).encode_image(&flat)?;
    Ok(jpeg)
}

/// Red, green, blue and opacity for each pixel, row by row.
pub fn from_rgba(width: u32, height: u32, bytes: Vec<u8>) -> Option<DynamicImage> {
    image::RgbaImage::from_raw(width, height, bytes).map(Into::into)
}

/// Pixels as a PNG file.
pub fn to_png(image: &DynamicImage) -> Result<Vec<u8>, PictureError> {
    let mut png = Cursor::new(Vec::new());
    image.write_to(&mut png, ImageFormat::Png)?;
    Ok(png.into_inner())
}

fn format_of(bytes: &[u8]) -> Result<ImageFormat, PictureError> {
    use ImageFormat::*;
    image::guess_format(bytes)
        .ok()
        .filter(|format| [Jpeg, Png, Tiff, WebP, Gif, Bmp].contains(format))
        .ok_or(PictureError::NotAPicture)
}

/// Scanners save plans as TIFFs of 256 colours, which the decoder refuses. Gives such a file
/// relabelled as grey, so that its pixels decode as indices, and the colours that they stand for.
fn indexed_tiff(bytes: &[u8]) -> Option<(Vec<u8>, Vec<[u8; 3]>)> {
    const PHOTOMETRIC: usize = 262;
    const COLOUR_MAP: usize = 320;
    const INDEXED: usize = 3;
    let big_endian = bytes.starts_with(b"MM");
    let number = |at: usize, length: usize| {
        let digits = bytes.get(at..)?.get(..length)?.iter();
        let push = |number: usize, digit: &u8| number << 8 | usize::from(*digit);
        Some(if big_endian { digits.fold(0, push) } else { digits.rev().fold(0, push) })
    };
    let directory = number(4, 4)?;
    let entries = (0..number(directory, 2)?).map(|entry| directory + 2 + 12 * entry);
    let entry = |tag| entries.clone().find(|at| number(*at, 2) == Some(tag));
    let (photometric, map) = (entry(PHOTOMETRIC)? + 8, entry(COLOUR_MAP)?);
    if number(photometric, 2)? != INDEXED || number(map + 4, 4)? != 3 * 256 {
        return None;
    }
    let start = number(map + 8, 4)?;
    let level =
        |channel: usize, index: usize| Some((number(start + 2 * (256 * channel + index), 2)? >> 8) as u8);
    let palette = (0..256)
        .map(|index| Some([level(0, index)?, level(1, index)?, level(2, index)?]))
        .collect::<Option<_>>()?;
    let mut as_grey = bytes.to_vec();
    as_grey[photometric..photometric + 2].copy_from_slice(if big_endian { &[0, 1] } else { &[1, 0] });
    Some((as_grey, palette))
}

/// The decoder fills a JPEG that is cut short with grey and says nothing, so look for its end
/// marker. The segments before the first scan are skipped: one may hold a whole thumbnail.
fn jpeg_is_complete(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    let mut rest = bytes.get(2..).unwrap_or_default();
    while let [0xff, marker, high, low, ..] = *rest {
        let skipped = match marker {
            START_OF_SCAN => break,
            0xff => 1,
            _ => 2 + usize::from(u16::from_be_bytes([high, low])),
        };
        rest = rest.get(skipped..).unwrap_or_default();
    }
    rest.windows(2).rev().any(|pair| pair == [0xff, 0xd9])
}
