//! The legend of every figure: titled keys of samples with their meanings. It is laid out in rows under a figure, in a
//! column beside it, or handed to the window.

use serde::Serialize;
use ts_rs::TS;

use super::palette::{INK, SOFT};
use crate::scene::{
    Colour, Item, PIXELS_PER_POINT, Path, ScreenMark, Stroke, Text, screen_marks, text_width, wrapped,
};

/// Sizes are for a legend whose type is 9 points.
pub(crate) const TYPE: f32 = 9.0;

#[derive(Clone)]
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

    pub fn line(stroke: Stroke, words: &str) -> Self {
        Self { size: [20.0, 8.0], ..Self::small(Item::line([-9.0, 0.0], [9.0, 0.0], stroke), words) }
    }
}

#[derive(Clone)]
pub(crate) struct Key {
    pub title: String,
    pub entries: Vec<Entry>,
}

impl Key {
    pub fn new(title: impl Into<String>, entries: impl IntoIterator<Item = Entry>) -> Self {
        Self { title: title.into(), entries: Vec::from_iter(entries) }
    }
}

/// The colours of a raster's classes, rising, under a title that states their unit.
#[derive(Debug, Clone)]
pub struct Swatches {
    pub title: String,
    pub classes: Vec<([u8; 3], String)>,
}

impl Swatches {
    pub(crate) fn key(&self, size @ [width, height]: [f32; 2]) -> Key {
        let area = Path::rectangle([-width / 2.0, -height / 2.0, width / 2.0, height / 2.0]);
        let entry = |([red, green, blue], words): &([u8; 3], String)| {
            let sample = Item::outlined(area.clone(), Colour(*red, *green, *blue), Stroke::solid(SOFT, 0.3));
            Entry { size, ..Entry::small(sample, words) }
        };
        Key::new(&self.title, self.classes.iter().map(entry))
    }
}

/// Each key flows across a width after its title. Gives the items from the top left corner, and their height.
pub(crate) fn legend(keys: Vec<Key>, width: f32) -> (Vec<Item>, f32) {
    let titles =
        keys.iter().map(|key| text_width(&key.title, TYPE, true)).fold(0.0, f32::max).min(width / 4.0) + 14.0;
    let (mut items, mut top) = (Vec::new(), 0.0);
    for key in keys.into_iter().filter(|key| !key.entries.is_empty()) {
        let height = key.entries.iter().map(|entry| entry.size[1]).fold(12.0, f32::max) + 4.0;
        let baseline = |top: f32| top + height / 2.0 + TYPE * 0.36;
        let title = Text::new(&key.title, [0.0, baseline(top)], TYPE, INK).bold().within(titles - 10.0);
        items.push(title.into());
        let titles = if key.title.is_empty() { 0.0 } else { titles };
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

/// Each entry has a line of its own. Gives the items from the top left corner, and their height.
pub(crate) fn legend_column(keys: Vec<Key>, width: f32) -> (Vec<Item>, f32) {
    let (mut items, mut top) = (Vec::new(), 0.0);
    for key in keys {
        for line in wrapped(&key.title, TYPE, true, width).iter().take(4) {
            items.push(Text::new(line, [0.0, top + 8.0], TYPE, INK).bold().within(width).into());
            top += 11.5;
        }
        top += if key.title.is_empty() { 0.0 } else { 4.0 };
        for Entry { sample, size, words } in key.entries {
            let height = size[1].max(13.0);
            let label =
                Text::new(&words, [27.0, top + height / 2.0 + 2.8], TYPE - 1.0, INK).within(width - 27.0);
            items.extend([Item::placed([10.0, top + height / 2.0], 1.0, sample), label.into()]);
            top += height;
        }
        top += 14.0;
    }
    (items, top)
}

/// A legend for the window, which flows the words itself. Sizes are in CSS pixels.
#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct ScreenLegend(Vec<ScreenKey>);

#[derive(Debug, Clone, Serialize, TS)]
struct ScreenKey {
    title: String,
    entries: Vec<ScreenEntry>,
}

#[derive(Debug, Clone, Serialize, TS)]
struct ScreenEntry {
    words: String,
    size: [f32; 2],
    /// Drawn round the origin, for the light theme and for the dark.
    sample: [Vec<ScreenMark>; 2],
}

impl ScreenLegend {
    /// Adds keys. With `follows_theme` their greys change places in the dark theme, as a figure's do.
    pub(crate) fn with(mut self, keys: impl IntoIterator<Item = Key>, follows_theme: bool) -> Self {
        let entry = |Entry { sample, size, words }| {
            let sample = [Item::placed([0.0; 2], PIXELS_PER_POINT, sample)];
            let sample = [false, follows_theme].map(|dark| screen_marks(&sample, dark));
            ScreenEntry { words, size: size.map(|side| side * PIXELS_PER_POINT), sample }
        };
        for Key { title, entries } in keys.into_iter().filter(|key| !key.entries.is_empty()) {
            self.0.push(ScreenKey { title, entries: entries.into_iter().map(entry).collect() });
        }
        self
    }
}
