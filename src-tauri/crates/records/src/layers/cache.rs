//! The last few rasters and results, by all that went into them.

use std::{
    any::Any,
    sync::{Arc, Mutex, PoisonError},
};

use serde::Serialize;

use crate::Result;

const MOST_ENTRIES: usize = 32;
const MOST_BYTES: usize = 64 << 20;
/// Beyond those bytes, as many large things stay as one map can need: a terrain in degrees and two of its total
/// viewsheds, each also in metres, and a result.
const MOST_LARGE: usize = 7;
const LARGE_BYTES: usize = 4 << 20;

pub trait Kept: Any + Send + Sync {
    /// Roughly.
    fn bytes(&self) -> usize;
}

/// The most recently used is first.
static ENTRIES: Mutex<Vec<(String, Arc<dyn Kept>)>> = Mutex::new(Vec::new());

pub fn key_of(parts: impl Serialize) -> String {
    blake3::hash(&serde_json::to_vec(&parts).unwrap_or_default()).to_hex().to_string()
}

pub fn cached<T: Kept>(key: &str, make: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
    let key = format!("{} {key}", std::any::type_name::<T>());
    let entries = || ENTRIES.lock().unwrap_or_else(PoisonError::into_inner);
    let found = entries().iter().find(|(known, _)| *known == key).map(|(_, kept)| kept.clone());
    let value = match found.and_then(|kept| (kept as Arc<dyn Any + Send + Sync>).downcast().ok()) {
        Some(value) => value,
        None => Arc::new(make()?),
    };
    let (mut entries, mut bytes, mut large) = (entries(), 0, 0);
    entries.retain(|(known, _)| *known != key);
    entries.insert(0, (key, value.clone()));
    entries.truncate(MOST_ENTRIES);
    entries.retain(|(_, kept)| {
        (bytes, large) = (bytes + kept.bytes(), large + usize::from(kept.bytes() > LARGE_BYTES));
        large <= MOST_LARGE || bytes <= MOST_BYTES
    });
    Ok(value)
}
