//! Pictures reduced to the size at which they will be printed.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use sherd_figures::{cards::Deck, scene::Image};
use sherd_formats::picture;
use sherd_records::{Progress, Result};
use sherd_store::Store;

/// Sizes are rounded up to this, so that moving a crop finds the picture already reduced.
const SIZE_STEP: u32 = 400;
const REMEMBERED: usize = 64;
/// Originals are held in memory this many at a time.
const BATCH: usize = 4;

/// By hash and size, the newest last.
static REDUCED: Mutex<Vec<((String, u32), Image)>> = Mutex::new(Vec::new());

/// Gives these cards their images, with a note if some cannot be read. `hashes` has one for each card that has a picture.
pub(super) fn load(
    store: &Store,
    deck: &mut Deck,
    hashes: &[Option<String>],
    cards: std::ops::Range<usize>,
    dpi: f32,
    progress: &Progress,
) -> Result<Option<String>> {
    let reduced = || REDUCED.lock().unwrap_or_else(PoisonError::into_inner);
    let wanted: Vec<_> = cards
        .filter_map(|card| {
            Some((card, (hashes[card].clone()?, deck.pixels_wanted(card, dpi).next_multiple_of(SIZE_STEP))))
        })
        .collect();
    progress.stage("Preparing the pictures", wanted.len())?;
    for batch in wanted.chunks(BATCH) {
        let mut sources = Vec::new();
        for (_, key) in batch {
            let known = reduced().iter().find(|(known, _)| known == key).map(|(_, image)| image.clone());
            let original = if known.is_some() { None } else { store.content_bytes(&key.0)? };
            sources.push((known, original, key.1));
        }
        let reduce = |(known, original, side): (Option<Image>, Option<Vec<u8>>, u32)| {
            known.or_else(|| {
                picture::decode(&original?)
                    .and_then(|pixels| picture::to_jpeg(&pixels, side))
                    .ok()
                    .map(Image::new)
            })
        };
        for ((card, key), image) in batch.iter().zip(sources.into_par_iter().map(reduce).collect::<Vec<_>>())
        {
            let mut remembered = reduced();
            remembered.retain(|(known, _)| known != key);
            remembered.extend(image.clone().map(|image| (key.clone(), image)));
            let excess = remembered.len().saturating_sub(REMEMBERED);
            remembered.drain(..excess);
            deck.cards[*card].picture.iter_mut().for_each(|picture| picture.image.clone_from(&image));
            progress.step()?;
        }
    }
    let cards = wanted.iter().map(|(card, _)| &deck.cards[*card]);
    let unread = cards.filter(|card| card.picture.as_ref().is_some_and(|picture| picture.image.is_none()));
    Ok(super::note_on(
        "Printed without their pictures, which are damaged",
        unread.map(|card| card.name.clone()),
    ))
}
