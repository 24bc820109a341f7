//! A picture or other file on its way, named by its hash: a line of JSON, its thumbnail, its bytes.

use std::{fs, io::Write, path::Path};

use serde::{Deserialize, Serialize};

use crate::{Content, ContentInfo, Result, content_hash, disk, file::io_error};

#[derive(Serialize, Deserialize)]
struct Label {
    mime: String,
    width: u32,
    height: u32,
    thumbnail_bytes: usize,
    /// Covers what the file's own hash does not.
    checksum: String,
}

fn checksum(ContentInfo { mime, width, height }: &ContentInfo, thumbnail: &[u8]) -> String {
    content_hash(&[format!("{mime} {width} {height}\n").as_bytes(), thumbnail].concat())
}

pub(super) fn write(path: &Path, Content { info, thumbnail, bytes }: &Content) -> Result<()> {
    let ContentInfo { mime, width, height } = info.clone();
    let label =
        Label { mime, width, height, thumbnail_bytes: thumbnail.len(), checksum: checksum(info, thumbnail) };
    let line = serde_json::to_string(&label)? + "\n";
    let written = disk::draft_beside(path).and_then(|mut draft| {
        [line.as_bytes(), thumbnail, bytes].iter().try_for_each(|part| draft.write_all(part))?;
        disk::replace(draft, path)
    });
    written.map_err(io_error(path))
}

/// `None` if it is not whole, or not what `hash` says.
pub(super) fn read(path: &Path, hash: &str) -> Option<Content> {
    let mut bytes = fs::read(path).ok()?;
    let line = bytes.iter().position(|byte| *byte == b'\n')? + 1;
    let label: Label = serde_json::from_slice(&bytes[..line]).ok()?;
    let info = ContentInfo { mime: label.mime, width: label.width, height: label.height };
    let thumbnail = bytes[line..].get(..label.thumbnail_bytes)?.to_vec();
    bytes.drain(..line + thumbnail.len());
    let sound = checksum(&info, &thumbnail) == label.checksum && content_hash(&bytes) == hash;
    sound.then_some(Content { info, thumbnail, bytes })
}
