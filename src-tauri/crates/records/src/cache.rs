//! The one cache of worked-out results. A key must name all that its result depends on, such as the project's
//! revision, so the cache only ever saves time.
//!
//! It is bounded by a count for each type and by bytes over all types, and drops the least recently used first.

use std::{
    any::{Any, TypeId},
    cmp::Reverse,
    collections::{BTreeMap, HashMap},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Instant,
};

use serde::Serialize;
use sherd_store::Store;

use crate::Result;

const LARGE_BYTES: usize = 4 << 20;
/// Large values may take this much together.
const MOST_BYTES: usize = 64 << 20;
/// Beyond those bytes, as many stay as one map can need: a terrain in degrees and two of its total viewsheds, each
/// also in metres, and a result.
const MOST_LARGE: usize = 7;

pub trait Cacheable: Any + Send + Sync {
    const MOST_ENTRIES: usize = 16;

    /// Its rough size in memory. Only types whose values can be large need to give it.
    fn bytes(&self) -> usize {
        0
    }
}

impl Cacheable for sherd_formats::Counts {
    const MOST_ENTRIES: usize = 1;
}

/// The cell of one key. It is locked while its value is made.
type Slot = Arc<Mutex<Option<Arc<dyn Any + Send + Sync>>>>;

struct Entry {
    slot: Slot,
    used: Instant,
    bytes: usize,
}

static ENTRIES: Mutex<BTreeMap<TypeId, HashMap<String, Entry>>> = Mutex::new(BTreeMap::new());

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A short key from anything that can be written as JSON.
pub fn key_of(parts: impl Serialize) -> String {
    blake3::hash(&serde_json::to_vec(&parts).unwrap_or_default()).to_hex().to_string()
}

/// The same for a result that any change to the project may alter.
pub fn key_in(store: &Store, parts: impl Serialize) -> Result<String> {
    Ok(key_of((store.path().to_string_lossy(), store.project_id()?, store.revision()?, parts)))
}

/// The value for a key, made if need be. Of several threads that ask at once, one makes it and the others wait.
pub fn cached<T: Cacheable>(key: &str, make: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
    let slot = slot_for::<T>(key);
    let mut held = lock(&slot);
    if let Some(known) = held.clone().and_then(|known| known.downcast().ok()) {
        return Ok(known);
    }
    let made = Arc::new(make()?);
    *held = Some(made.clone());
    weigh(key, &*made);
    Ok(made)
}

/// With [`insert`], for values that are made in batches.
pub fn get<T: Cacheable>(key: &str) -> Option<Arc<T>> {
    let slot = lock(&ENTRIES).get_mut(&TypeId::of::<T>())?.get_mut(key)?.touch();
    lock(&slot).clone()?.downcast().ok()
}

pub fn insert<T: Cacheable>(key: &str, value: &Arc<T>) {
    *lock(&slot_for::<T>(key)) = Some(value.clone());
    weigh(key, &**value);
}

/// Forgets everything, also what is still being made.
pub fn clear() {
    lock(&ENTRIES).clear();
}

impl Entry {
    fn touch(&mut self) -> Slot {
        self.used = Instant::now();
        self.slot.clone()
    }
}

/// Room is made first, so that an old value and its successor are not held together.
fn slot_for<T: Cacheable>(key: &str) -> Slot {
    let mut all = lock(&ENTRIES);
    let entries = all.entry(TypeId::of::<T>()).or_default();
    if entries.len() >= T::MOST_ENTRIES && !entries.contains_key(key) {
        // A hundredth goes at once, so that a type with many entries is not searched on every insertion.
        let mut uses: Vec<Instant> = entries.values().map(|entry| entry.used).collect();
        let last_dropped = *uses.select_nth_unstable(T::MOST_ENTRIES / 100).1;
        entries.retain(|_, entry| entry.used > last_dropped);
    }
    let empty = || Entry { slot: Slot::default(), used: Instant::now(), bytes: 0 };
    entries.entry(key.to_owned()).or_insert_with(empty).touch()
}

fn weigh<T: Cacheable>(key: &str, value: &T) {
    let mut all = lock(&ENTRIES);
    let entry = all.get_mut(&TypeId::of::<T>()).and_then(|entries| entries.get_mut(key));
    let Some(entry) = entry.filter(|_| value.bytes() > LARGE_BYTES) else { return };
    (entry.bytes, entry.used) = (value.bytes(), Instant::now());
    let mut large: Vec<&Entry> =
        all.values().flat_map(HashMap::values).filter(|entry| entry.bytes > 0).collect();
    large.sort_by_key(|entry| Reverse(entry.used));
    let mut bytes = 0;
    let first_dropped = large.iter().zip(1..).find_map(|(entry, count)| {
        bytes += entry.bytes;
        (count > MOST_LARGE && bytes > MOST_BYTES).then_some(entry.used)
    });
    for entries in all.values_mut() {
        entries.retain(|_, entry| entry.bytes == 0 || Some(entry.used) > first_dropped);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::*;

    /// Each test has a type of its own, since all share the cache.
    struct Value<const MOST: usize, const BYTES: usize>;

    impl<const MOST: usize, const BYTES: usize> Cacheable for Value<MOST, BYTES> {
        const MOST_ENTRIES: usize = MOST;

        fn bytes(&self) -> usize {
            BYTES
        }
    }

    fn kept<const MOST: usize, const BYTES: usize>(asked: &str) -> String {
        asked.split(' ').for_each(|key| drop(cached(key, || Ok(Value::<MOST, BYTES>))));
        ('a'..='z').filter(|key| get::<Value<MOST, BYTES>>(&key.to_string()).is_some()).collect()
    }

    #[test]
    fn the_least_recently_used_go_when_there_are_too_many_or_too_large() {
        assert_eq!(kept::<2, 0>("a b a c"), "ac");
        assert_eq!(kept::<16, { 30 << 20 }>("a b c d e f g a h i"), "adefghi");
    }

    #[test]
    fn threads_that_ask_at_once_share_one_making() {
        let (made, start) = (AtomicUsize::new(0), std::sync::Barrier::new(4));
        let make = || {
            made.fetch_add(1, Relaxed);
            (0..1_000).for_each(|_| std::thread::yield_now());
            Ok(Value::<1, 0>)
        };
        std::thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| (start.wait(), cached("one", make)));
            }
        });
        assert_eq!(made.into_inner(), 1);
    }
}
