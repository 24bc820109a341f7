//! A map from numbers to small values, in a third of the memory of a `HashMap<String, _>`: an import holds
//! one entry for each of up to five million rows.

use std::hash::{BuildHasher, RandomState};

use hashbrown::HashTable;

pub(super) struct NumberMap<T> {
    /// All the numbers, end to end.
    text: String,
    /// Where each number ends in `text`, and its value.
    entries: Vec<(u32, T)>,
    places: HashTable<u32>,
    hasher: RandomState,
}

impl<T> Default for NumberMap<T> {
    fn default() -> Self {
        Self {
            text: String::new(),
            entries: Vec::new(),
            places: HashTable::new(),
            hasher: RandomState::new(),
        }
    }
}

fn number_at<'a, T>(text: &'a str, entries: &[(u32, T)], place: u32) -> &'a str {
    let start = place.checked_sub(1).map_or(0, |before| entries[before as usize].0);
    &text[start as usize..entries[place as usize].0 as usize]
}

impl<T: Copy> NumberMap<T> {
    fn place_of(&self, number: &str) -> Option<u32> {
        let is_it = |place: &u32| number_at(&self.text, &self.entries, *place) == number;
        self.places.find(self.hasher.hash_one(number), is_it).copied()
    }

    pub fn get_key_value(&self, number: &str) -> Option<(&str, T)> {
        let place = self.place_of(number)?;
        Some((number_at(&self.text, &self.entries, place), self.entries[place as usize].1))
    }

    pub fn get_mut(&mut self, number: &str) -> Option<&mut T> {
        self.place_of(number).map(|place| &mut self.entries[place as usize].1)
    }

    /// The number must be new. A file is at most 2 GB, so the text's length fits.
    pub fn insert(&mut self, number: &str, value: T) {
        let Self { text, entries, places, hasher } = self;
        text.push_str(number);
        entries.push((text.len() as u32, value));
        let hash_at = |place: &u32| hasher.hash_one(number_at(text, entries, *place));
        places.insert_unique(hasher.hash_one(number), entries.len() as u32 - 1, hash_at);
    }

    pub fn remove(&mut self, number: &str) -> Option<T> {
        let place = self.place_of(number)?;
        self.places.find_entry(self.hasher.hash_one(number), |known| *known == place).ok()?.remove();
        Some(self.entries[place as usize].1)
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.places.iter().map(|place| number_at(&self.text, &self.entries, *place))
    }
}
