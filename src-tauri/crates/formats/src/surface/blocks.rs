//! A TIFF's first band, from its strips or tiles.
//!
//! The `tiff` crate's `read_image` will not do for heights: it refuses some sound LZW tiles when it reads them row by
//! row, takes the file's header for the cells of a block that GDAL left out, and inverts "white is zero". So it is
//! given each block as a plain image of its own, which it reads in one piece.

use std::io::{Cursor, Read, Seek};

use ndarray::{Array2, Array3, s};
use tiff::{
    decoder::{ChunkType, Decoder},
    tags::{ByteOrder, Tag},
};

use super::tiff::{limits, numbers};
use crate::{
    Result,
    geotiff::{damaged, undecoded},
};

const TAGS: usize = 11;
const HEADER_BYTES: u32 = 8 + 2 + 12 * TAGS as u32 + 4;

/// Row by row as the file has them. A block that was never written is `no_data`, or 0, as it is to GDAL.
pub(crate) fn first_band<R: Read + Seek>(tiff: &mut Decoder<R>, no_data: Option<f32>) -> Result<Vec<f32>> {
    let (columns, rows) = tiff.dimensions().map_err(damaged)?;
    let [offsets, lengths] = match tiff.get_chunk_type() {
        ChunkType::Strip => [Tag::StripOffsets, Tag::StripByteCounts],
        ChunkType::Tile => [Tag::TileOffsets, Tag::TileByteCounts],
    }
    .map(|tag| tiff.get_tag_u64_vec(tag).map_err(damaged));
    let mut blocks = offsets?.into_iter().zip(lengths?);
    let [bits, compression, samples, planes, predictor, format] = [
        Tag::BitsPerSample,
        Tag::Compression,
        Tag::SamplesPerPixel,
        Tag::PlanarConfiguration,
        Tag::Predictor,
        Tag::SampleFormat,
    ]
    .map(|tag| tiff.find_tag_unsigned_vec::<u32>(tag).ok().flatten().and_then(|all| all.first().copied()))
    .map(|value| value.unwrap_or(1));
    let samples = if planes == 1 { samples.max(1) } else { 1 };
    let (width, height) = tiff.chunk_dimensions();
    let mut values = Array2::zeros((rows as usize, columns as usize));
    for top in (0..rows).step_by(height.max(1) as usize) {
        for left in (0..columns).step_by(width.max(1) as usize) {
            let (offset, length) = blocks.next().ok_or_else(|| damaged("some of its cells are missing"))?;
            let (across, down) = (width.min(columns - left) as usize, height.min(rows - top));
            let [top, left] = [top, left].map(|at| at as usize);
            let mut cells = values.slice_mut(s![top..top + down as usize, left..left + across]);
            if length == 0 {
                cells.fill(no_data.unwrap_or(0.0));
                continue;
            }
            let mut image = header(
                tiff.byte_order(),
                [
                    (Tag::ImageWidth, width),
                    (Tag::ImageLength, down),
                    (Tag::BitsPerSample, bits),
                    (Tag::Compression, compression),
                    (Tag::PhotometricInterpretation, 1),
                    (Tag::StripOffsets, HEADER_BYTES),
                    (Tag::SamplesPerPixel, samples),
                    (Tag::RowsPerStrip, down),
                    (Tag::StripByteCounts, u32::try_from(length).map_err(damaged)?),
                    (Tag::Predictor, predictor),
                    (Tag::SampleFormat, format),
                ],
            );
            tiff.goto_offset_u64(offset)?;
            tiff.inner().take(length).read_to_end(&mut image)?;
            let block = Decoder::new(Cursor::new(image))
                .and_then(|block| block.with_limits(limits()).read_image())
                .map(numbers)
                .map_err(undecoded)?;
            let block = if bits == 1 { bits_of(&block, width as usize) } else { block };
            let block = Array3::from_shape_vec([down, width, samples].map(|count| count as usize), block)
                .map_err(|_| damaged("its cells are not as many as it says"))?;
            cells.assign(&block.slice(s![.., ..across, 0]));
        }
    }
    Ok(values.into_raw_vec_and_offset().0)
}

/// A mask has eight cells in each byte, and begins each row with a new one.
fn bits_of(bytes: &[f32], width: usize) -> Vec<f32> {
    let cells = |row: &[f32]| {
        (0..width)
            .map(|at| row.get(at / 8).map_or(0.0, |byte| f32::from(*byte as u8 >> (7 - at % 8) & 1)))
            .collect::<Vec<_>>()
    };
    bytes.chunks(width.div_ceil(8).max(1)).flat_map(cells).collect()
}

/// The start of a TIFF whose one directory has these tags, each a single 32-bit number.
fn header(order: ByteOrder, tags: [(Tag, u32); TAGS]) -> Vec<u8> {
    let is_big = order == ByteOrder::BigEndian;
    let short = |value: u16| if is_big { value.to_be_bytes() } else { value.to_le_bytes() };
    let long = |value: u32| if is_big { value.to_be_bytes() } else { value.to_le_bytes() };
    let mut bytes =
        [if is_big { &b"MM"[..] } else { b"II" }, &short(42), &long(8), &short(TAGS as u16)].concat();
    for (tag, value) in tags {
        bytes.extend([&short(tag.to_u16())[..], &short(4), &long(1), &long(value)].concat());
    }
    bytes.extend(long(0));
    bytes
}
