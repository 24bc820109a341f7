//! From a stored picture to its outline, which is cached by the picture's hash and its correction.

use std::{collections::HashMap, path::PathBuf, sync::Arc};

use rayon::prelude::*;
use sherd_analysis::shape::{self, Descriptor, Hints, Outline, Pixels};
use sherd_formats::picture;
use sherd_store::Store;

use super::OutlineCorrection;
use crate::{
    Project, Result,
    cache::{self, Cacheable, key_of},
    saved,
};

pub const CATEGORY: &str = "outline";
/// The number in this name must rise whenever the same picture would be traced differently.
const CACHE_FOLDER: &str = "outlines-1";
/// Thumbnails are held in memory this many at a time, and originals a few.
const BATCH: usize = 64;
const ORIGINALS: usize = 4;
const EXCLUDED: &str = "it was excluded by hand";

/// A result, or why the picture gives none.
pub type Traced<T> = std::result::Result<T, String>;

impl Cacheable for Traced<Arc<Descriptor>> {
    const MOST_ENTRIES: usize = 50_000;
}

/// The stored corrections, by their picture's hash.
pub(crate) fn corrections(store: &Store) -> Result<HashMap<String, OutlineCorrection>> {
    Ok(saved::all(store, CATEGORY)?.into_iter().collect())
}

pub fn trace_file(bytes: &[u8], hints: Hints) -> Traced<Outline> {
    let image = picture::decode(bytes).map_err(|why| why.to_string())?;
    let (width, height) = (image.width() as usize, image.height() as usize);
    let channels = usize::from(image.color().channel_count());
    let bytes = if usize::from(image.color().bytes_per_pixel()) == channels {
        image.into_bytes()
    } else {
        image.into_rgba8().into_raw()
    };
    shape::silhouette(&Pixels { width, height, bytes: &bytes }, hints).map_err(|why| why.to_string())
}

/// The outlines of pictures given by hash. A thumbnail serves where the object is large in it.
pub fn trace(store: &Store, wanted: &[&(String, OutlineCorrection)]) -> Result<Vec<Traced<Outline>>> {
    let mut sources = Vec::new();
    for (hash, correction) in wanted {
        sources.push((store.thumbnail(hash)?, store.content_info(hash)?, correction));
    }
    let mut traced: Vec<Option<Traced<Outline>>> = sources
        .into_par_iter()
        .map(|(thumbnail, info, correction)| {
            let Some(info) = info else { return Some(Err("its file is not in the project".into())) };
            if correction.excluded {
                return Some(Err(EXCLUDED.into()));
            }
            if !correction.drawn.is_empty() {
                let drawn = Outline::drawn(&correction.drawn, info.width as f32 / info.height as f32);
                return Some(drawn.ok_or_else(|| "the drawn outline encloses nothing".into()));
            }
            trace_file(&thumbnail?, correction.hints()).ok().filter(|outline| !outline.is_small()).map(Ok)
        })
        .collect();
    let again: Vec<usize> = (0..wanted.len()).filter(|&index| traced[index].is_none()).collect();
    for batch in again.chunks(ORIGINALS) {
        let read = |&index: &usize| Ok((index, store.content_bytes(&wanted[index].0)?.unwrap_or_default()));
        let originals: Vec<_> = batch.iter().map(read).collect::<Result<_>>()?;
        let closer = |(index, bytes): (usize, Vec<u8>)| (index, trace_file(&bytes, wanted[index].1.hints()));
        for (index, outline) in originals.into_par_iter().map(closer).collect::<Vec<_>>() {
            traced[index] = Some(outline);
        }
    }
    Ok(traced.into_iter().flatten().collect())
}

/// A descriptor for each of `wanted`. What was traced before a cancellation stays in the cache.
pub(crate) fn descriptors(
    project: &Project,
    wanted: &[(String, OutlineCorrection)],
) -> Result<Vec<Traced<Arc<Descriptor>>>> {
    let keys: Vec<String> = wanted.iter().map(key_of).collect();
    let mut found: Vec<Option<Traced<Arc<Descriptor>>>> =
        keys.iter().map(|key| cache::get(key).map(Arc::unwrap_or_clone)).collect();
    let missing: Vec<usize> = (0..wanted.len()).filter(|&index| found[index].is_none()).collect();
    if !missing.is_empty() {
        project.progress.stage("Tracing outlines", missing.len())?;
    }
    let describe = |outline: Outline| Arc::new(Descriptor::of(&outline));
    for (number, batch) in missing.chunks(BATCH).enumerate() {
        project.progress.at(number * BATCH)?;
        let cached: Vec<_> = batch.par_iter().map(|&index| read_cached(&keys[index]).map(describe)).collect();
        batch.iter().zip(cached).for_each(|(&index, descriptor)| found[index] = descriptor.map(Ok));
        let new: Vec<usize> = batch.iter().copied().filter(|&index| found[index].is_none()).collect();
        let traced = trace(&project.store, &new.iter().map(|&index| &wanted[index]).collect::<Vec<_>>())?;
        for (&index, outline) in new.iter().zip(traced) {
            found[index] = Some(outline.inspect(|outline| write_cached(&keys[index], outline)).map(describe));
        }
        for &index in batch {
            found[index].iter().for_each(|traced| cache::insert(&keys[index], &Arc::new(traced.clone())));
        }
    }
    Ok(found.into_iter().flatten().collect())
}

fn cache_path(key: &str) -> PathBuf {
    crate::output::home().join(CACHE_FOLDER).join(&key[..32])
}

/// A file is its content's hash and then the content, so that a damaged one is traced anew.
fn read_cached(key: &str) -> Option<Outline> {
    let bytes = std::fs::read(cache_path(key)).ok()?;
    let (check, content) = bytes.split_first_chunk::<32>()?;
    (blake3::hash(content) == *check).then(|| Outline::from_bytes(content))?
}

/// A cache that cannot be written costs only time.
fn write_cached(key: &str, outline: &Outline) {
    let (path, content) = (cache_path(key), outline.to_bytes());
    path.parent().map(std::fs::create_dir_all);
    std::fs::write(path, [blake3::hash(&content).as_bytes(), &content[..]].concat()).ok();
}
