//! A copy's file of changes: batches of actions, one after another, each with its checksums.
//!
//! A batch is `MAGIC`, the lengths of its head and body as 64-bit little-endian numbers, the BLAKE3
//! hash of those lengths and the head, the hash of the body, the head as JSON, and the body: an
//! [`Entry`] a line, deflated.

use std::{
    fs::{File, OpenOptions},
    io::{self, BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
};

use flate2::{Compression, read::DeflateDecoder, write::DeflateEncoder};
use serde::{Deserialize, Serialize};

use crate::{Result, StoreError, file::io_error, merge::Entry};

const MAGIC: &[u8; 8] = b"SHRDLOG1";
const FRAME_BYTES: u64 = 8 + 8 + 8 + 32 + 32;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Head {
    pub project: String,
    /// The actions outside the batch that those in it follow.
    pub needs: Vec<String>,
    /// The actions in it that no other in it follows.
    pub tips: Vec<String>,
    /// The hashes of the pictures and other files that go with it.
    pub files: Vec<String>,
    /// How many lines the body has.
    pub entries: usize,
}

#[derive(Debug, Clone)]
pub(super) struct Batch {
    pub path: PathBuf,
    pub head: Head,
    body: std::ops::Range<u64>,
    hash: [u8; 32],
}

/// How a file of changes ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Whole,
    /// Within a batch, as while it is being synced.
    CutShort,
    Damaged,
    Newer,
}

/// The sound heads of a file, and what comes after them. No body is read.
pub(super) fn list(path: &Path) -> io::Result<(Vec<Batch>, Ending)> {
    let mut file = BufReader::new(File::open(path)?);
    let (length, mut batches, mut at) = (file.get_ref().metadata()?.len(), Vec::new(), 0);
    while at < length {
        let mut frame = Vec::new();
        file.by_ref().take(FRAME_BYTES).read_to_end(&mut frame)?;
        if !MAGIC.starts_with(&frame[..frame.len().min(MAGIC.len())]) {
            return Ok((
                batches,
                if frame.starts_with(&MAGIC[..7]) { Ending::Newer } else { Ending::Damaged },
            ));
        }
        if (frame.len() as u64) < FRAME_BYTES {
            return Ok((batches, Ending::CutShort));
        }
        let [head_bytes, body_bytes] = [8, 16].map(|start| u64::from_le_bytes(bytes_at(&frame, start)));
        let start = (at + FRAME_BYTES).saturating_add(head_bytes);
        if start > length {
            return Ok((batches, Ending::CutShort));
        }
        let mut json = vec![0; head_bytes as usize];
        file.read_exact(&mut json)?;
        let sound = head_hash(&frame[8..24], &json) == bytes_at(&frame, 24);
        let Some(head) = serde_json::from_slice(&json).ok().filter(|_| sound) else {
            return Ok((batches, Ending::Damaged));
        };
        at = start.saturating_add(body_bytes);
        if at > length {
            return Ok((batches, Ending::CutShort));
        }
        batches.push(Batch { path: path.to_owned(), head, body: start..at, hash: bytes_at(&frame, 56) });
        file.seek_relative(body_bytes as i64)?;
    }
    Ok((batches, Ending::Whole))
}

fn bytes_at<const N: usize>(frame: &[u8], start: usize) -> [u8; N] {
    std::array::from_fn(|at| frame[start + at])
}

fn head_hash(lengths: &[u8], head: &[u8]) -> [u8; 32] {
    blake3::Hasher::new().update(lengths).update(head).finalize().into()
}

fn hash_of(body: impl Read) -> io::Result<[u8; 32]> {
    Ok(blake3::Hasher::new().update_reader(body)?.finalize().into())
}

impl Batch {
    fn open(&self) -> io::Result<impl Read> {
        let mut file = File::open(&self.path)?;
        file.seek(SeekFrom::Start(self.body.start))?;
        Ok(file.take(self.body.end - self.body.start))
    }

    pub fn is_sound(&self) -> bool {
        self.open().and_then(hash_of).is_ok_and(|hash| hash == self.hash)
    }

    pub fn each_entry(&self, mut take: impl FnMut(Entry) -> Result<()>) -> Result<()> {
        let body = DeflateDecoder::new(self.open().map_err(io_error(&self.path))?);
        BufReader::new(body).lines().try_for_each(|line| {
            let entry = serde_json::from_str(&line.map_err(io_error(&self.path))?);
            take(entry.map_err(|why| StoreError::Unsound(format!("a line cannot be read ({why})")))?)
        })
    }
}

/// A batch being written, in a temporary file.
pub(super) struct Draft(BufWriter<DeflateEncoder<File>>);

impl Draft {
    pub fn new() -> io::Result<Self> {
        Ok(Self(BufWriter::new(DeflateEncoder::new(tempfile::tempfile()?, Compression::fast()))))
    }

    pub fn add(&mut self, entry: &Entry) -> io::Result<()> {
        serde_json::to_writer(&mut self.0, entry)?;
        self.0.write_all(b"\n")
    }

    /// Appends it to a file of changes, in place of any torn end.
    pub fn append_to(self, path: &Path, head: &Head) -> io::Result<()> {
        let mut body = self.0.into_inner()?.finish()?;
        let json = serde_json::to_vec(head)?;
        let lengths = [(json.len() as u64).to_le_bytes(), body.stream_position()?.to_le_bytes()].concat();
        body.rewind()?;
        let frame = [&MAGIC[..], &lengths, &head_hash(&lengths, &json), &hash_of(&body)?, &json].concat();
        body.rewind()?;

        let mut file = OpenOptions::new().create(true).write(true).truncate(false).open(path)?;
        let end = list(path)?.0.last().map_or(0, |last| last.body.end);
        file.set_len(end)?;
        file.seek(SeekFrom::Start(end))?;
        file.write_all(&frame)?;
        io::copy(&mut body, &mut file)?;
        crate::disk::sync(&file)
    }
}
