//! The column beside the map: classes, symbols, and the sites against random locations.

use super::{
    COLUMN,
    panel::{LAYER, LINK, ONE_WAY, dot, observer},
    prose,
};
use crate::{
    legend::{Entry, Key},
    palette::{INK, SOFT, UNKNOWN},
    scene::{Anchor, Colour, Item, Path, Stroke, Text, text_width},
};

const LINE: f32 = 13.0;
const TYPE: f32 = 8.0;

/// Classes under a title that states their unit.
#[derive(Debug, Clone)]
pub struct Swatches {
    pub title: String,
    pub classes: Vec<([u8; 3], String)>,
}

/// What the map's symbols stand for. Those with no words are not on it.
#[derive(Debug, Clone, Default)]
pub struct Symbols {
    pub dot: String,
    pub observer: String,
    pub link: String,
    pub one_way: String,
    pub layer: String,
}

#[derive(Debug, Clone)]
pub struct Histogram {
    pub counts: Vec<usize>,
    /// Where the sites' mean is, from 0 to 1.
    pub mark: f32,
    /// The words at its two ends.
    pub ends: [String; 2],
    pub verdict: String,
}

fn swatch(area: [f32; 4], [red, green, blue]: [u8; 3]) -> Item {
    Item::outlined(Path::rectangle(area), Colour(red, green, blue), Stroke::solid(SOFT, 0.3))
}

impl Swatches {
    /// As a key of a poster's legend.
    pub(crate) fn key(&self) -> Key {
        let entry = |(colour, words): &([u8; 3], String)| {
            Entry::small(swatch([-6.0, -5.0, 6.0, 5.0], *colour), words)
        };
        Key { title: self.title.clone(), entries: self.classes.iter().map(entry).collect() }
    }
}

#[derive(Default)]
struct Column {
    items: Vec<Item>,
    top: f32,
}

impl Column {
    fn heading(&mut self, title: &str) {
        let mut lines = vec![String::new()];
        for word in title.split(' ') {
            match lines.last_mut() {
                Some(line) if text_width(&format!("{line} {word}"), 9.0, true) <= COLUMN => {
                    *line = format!("{line} {word}")
                }
                _ => lines.push(word.to_owned()),
            }
        }
        for line in lines.iter().take(4) {
            self.items
                .push(Text::new(line.trim(), [0.0, self.top + 8.0], 9.0, INK).bold().within(COLUMN).into());
            self.top += 11.5;
        }
        self.top += 4.0;
    }

    /// The sample is drawn round the origin.
    fn entry(&mut self, sample: Item, words: &str) {
        self.items.push(Item::placed([10.0, self.top + LINE / 2.0], 1.0, vec![sample]));
        self.items.push(
            Text::new(words, [27.0, self.top + LINE / 2.0 + 2.8], TYPE, INK).within(COLUMN - 27.0).into(),
        );
        self.top += LINE;
    }

    fn histogram(&mut self, test: &Histogram) {
        const HEIGHT: f32 = 42.0;
        self.heading("Means of random locations");
        let (floor, width) = (self.top + HEIGHT + 10.0, COLUMN / test.counts.len() as f32);
        let tallest = test.counts.iter().copied().max().unwrap_or(1).max(1) as f32;
        for (at, count) in test.counts.iter().enumerate().filter(|(_, count)| **count > 0) {
            let (left, top) = (at as f32 * width, floor - HEIGHT * *count as f32 / tallest);
            self.items.push(Item::filled(Path::rectangle([left, top, left + width - 0.6, floor]), UNKNOWN));
        }
        let x = test.mark * COLUMN;
        self.items.extend([
            Item::stroked(Path::line([0.0, floor], [COLUMN, floor]), Stroke::solid(INK, 0.5)),
            Item::stroked(Path::line([x, floor - HEIGHT], [x, floor]), Stroke::solid(LINK.colour, 1.3)),
            Text::new("observed", [x.clamp(17.0, COLUMN - 17.0), floor - HEIGHT - 3.5], 7.0, LINK.colour)
                .anchored(Anchor::Middle)
                .into(),
            Text::new(&test.ends[0], [0.0, floor + 9.0], 7.0, SOFT).into(),
            Text::new(&test.ends[1], [COLUMN, floor + 9.0], 7.0, SOFT).anchored(Anchor::End).into(),
        ]);
        self.items.extend(prose(&test.verdict, [0.0, floor + 15.0, COLUMN, floor + 80.0], 7.5));
        self.top = floor + 80.0;
    }
}

/// The items from the top left corner, and their height.
pub(super) fn column(legends: &[Swatches], symbols: &Symbols, test: Option<&Histogram>) -> (Vec<Item>, f32) {
    let mut column = Column::default();
    for legend in legends {
        column.heading(&legend.title);
        for (colour, words) in legend.classes.iter().rev() {
            column.entry(swatch([-10.0, -LINE / 2.0, 10.0, LINE / 2.0], *colour), words);
        }
        column.top += 14.0;
    }
    let line = |stroke| Item::stroked(Path::line([-10.0, 0.0], [10.0, 0.0]), stroke);
    let samples = [dot([0.0; 2]), observer([0.0; 2]), line(LINK), line(ONE_WAY), line(LAYER)];
    let words = [&symbols.dot, &symbols.observer, &symbols.link, &symbols.one_way, &symbols.layer];
    for (sample, words) in samples.into_iter().zip(words).filter(|(_, words)| !words.is_empty()) {
        column.entry(sample, words);
    }
    column.top += 14.0;
    test.into_iter().for_each(|test| column.histogram(test));
    (column.items, column.top)
}
