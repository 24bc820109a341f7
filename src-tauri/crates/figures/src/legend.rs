//! A legend: titled groups of samples with their meanings, flowing across a given width.

use crate::{
    palette::{INK, SOFT},
    scene::{Item, Text, text_width},
};

/// Sizes are for a legend whose type is 9 points.
pub(crate) const TYPE: f32 = 9.0;

pub(crate) struct Entry {
    /// Drawn round the origin.
    pub sample: Vec<Item>,
    pub size: [f32; 2],
    pub words: String,
}

impl Entry {
    pub fn small(sample: Item, words: &str) -> Self {
        Self { sample: vec![sample], size: [12.0; 2], words: words.into() }
    }
}

pub(crate) struct Key {
    pub title: String,
    pub entries: Vec<Entry>,
}

/// The items from the top left corner, and their height.
pub(crate) fn legend(keys: Vec<Key>, width: f32) -> (Vec<Item>, f32) {
    let titles =
        keys.iter().map(|key| text_width(&key.title, TYPE, true)).fold(0.0, f32::max).min(width / 4.0) + 14.0;
    let (mut items, mut top) = (Vec::new(), 0.0);
    for key in keys.into_iter().filter(|key| !key.entries.is_empty()) {
        let height = key.entries.iter().map(|entry| entry.size[1]).fold(12.0, f32::max) + 4.0;
        let baseline = |top: f32| top + height / 2.0 + TYPE * 0.36;
        items
            .push(Text::new(&key.title, [0.0, baseline(top)], TYPE, INK).bold().within(titles - 10.0).into());
        let mut x = titles;
        for Entry { sample, size, words } in key.entries {
            let label = Text::new(&words, [0.0; 2], TYPE, SOFT).within(width - titles - size[0] - 5.0);
            let length = size[0] + 5.0 + text_width(&label.text, TYPE, false);
            if x + length > width && x > titles {
                (x, top) = (titles, top + height);
            }
            items.extend([
                Item::placed([x + size[0] / 2.0, top + height / 2.0], 1.0, sample),
                Text { x: x + size[0] + 5.0, y: baseline(top), ..label }.into(),
            ]);
            x += length + 14.0;
        }
        top += height + 3.0;
    }
    (items, top)
}
