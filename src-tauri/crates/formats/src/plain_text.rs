//! A text file that is no table.

use std::path::Path;

use crate::{Result, encoding, open::read_whole};

/// The whole file, in whatever encoding it was saved.
pub fn read_plain_text(path: &Path) -> Result<String> {
    decode_plain_text(&read_whole(path)?)
}

pub fn decode_plain_text(bytes: &[u8]) -> Result<String> {
    Ok(encoding::decode(bytes, encoding::detect(bytes, &mut Vec::new())?))
}
