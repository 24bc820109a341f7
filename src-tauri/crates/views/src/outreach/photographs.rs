//! Pictures reduced to the size at which they will be printed.

use std::sync::Arc;

use rayon::prelude::*;
use sherd_figures::{cards::Deck, scene::Image};
use sherd_formats::picture;
use sherd_records::{
    Progress, Result,
    cache::{self, Cacheable, key_of},
};
use sherd_store::Store;

/// Sizes are rounded up to this, so that moving a crop finds the picture already reduced.
const SIZE_STEP: u32 = 400;
/// Originals are held in memory this many at a time.
const BATCH: usize = 4;

struct Reduced(Image);

impl Cacheable for Reduced {
    const MOST_ENTRIES: usize = 64;
}

/// Gives these cards their images, with a note if some cannot be read. `hashes` has one for each card that has a picture.
pub(super) fn load(
    store: &Store,
    deck: &mut Deck,
    hashes: &[Option<String>],
    cards: std::ops::Range<usize>,
    dpi: f32,
    progress: &Progress,
) -> Result<Option<String>> {
    let wanted: Vec<_> = cards
        .filter_map(|card| {
            Some((card, (hashes[card].clone()?, deck.pixels_wanted(card, dpi).next_multiple_of(SIZE_STEP))))
        })
        .collect();
    progress.stage("Preparing the pictures", wanted.len())?;
    for batch in wanted.chunks(BATCH) {
        let mut sources = Vec::new();
        for (_, key) in batch {
            let known = cache::get::<Reduced>(&key_of(key)).map(|known| known.0.clone());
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
            image.iter().for_each(|image| cache::insert(&key_of(key), &Arc::new(Reduced(image.clone()))));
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
