//! The page of a picture: its heading, its legend, the panels between them, and the marks that can be pointed at.

use sherd_model::{Classes, numbers::format_number};

use crate::{
    map::{Layer, Map},
    scene::{Colour, Drawing, Item, Page, Path, Scene, Spot, Stroke, Text, text_width, wrapped},
    style::{
        labels::{self, Label},
        legend::{Entry, Key, legend},
        palette::{self, DISTINCT_CLASSES, INK, SOFT, UNKNOWN},
        paper::A4,
    },
};

/// What the last class is called if it holds the small classes, the records with no class, or both. It is grey.
pub const REST: [&str; 3] = ["All others", "Not recorded", "Others or not recorded"];
pub(super) const SMALL: f32 = 8.0;
pub(super) const FAINT: Colour = Colour::hex(0xe2dfda);
/// For marks that stand for no class.
pub(super) const PLAIN: Colour = Colour::hex(0x1f6a8f);
pub(super) const HALO: Stroke = Stroke::solid(Colour::WHITE, 0.6);
/// PDF readers take no longer page.
const LONGEST_PAGE: f32 = 14_400.0;
const GAP: f32 = 16.0;
const PANEL_HEADING: f32 = 17.0;

#[derive(Clone, Debug)]
pub struct Frame {
    pub title: String,
    /// What the reader must know to read it.
    pub caption: String,
    /// The room there is in the window, in points. Paper, for `None`, is A4 on its side. Either grows if it must.
    pub room: Option<[f32; 2]>,
}

/// Small multiples. A picture that is not split has one panel with no title.
#[derive(Clone, Debug, Default)]
pub struct Panels {
    /// Each one's title, and a remark.
    pub titles: Vec<[String; 2]>,
    /// How many stand in a row, where that means something.
    pub across: Option<usize>,
}

pub(super) struct Board {
    /// What is left for the picture: left, top, right and bottom.
    pub area: [f32; 4],
    title: String,
    is_paper: bool,
    page: Page,
    spots: Vec<Spot>,
}

impl Frame {
    fn margin(&self) -> f32 {
        if self.room.is_some() { 12.0 } else { 32.0 }
    }

    /// The room inside the margins.
    pub(super) fn inner(&self) -> [f32; 2] {
        self.room
            .unwrap_or([A4[1].round(), A4[0].round()])
            .map(|side| side.clamp(240.0, 4000.0) - 2.0 * self.margin())
    }
}

/// The room that each panel of a picture needs, and can use.
pub(super) struct Needs {
    pub least: [f32; 2],
    /// The greatest height: so many points, and so many times the width.
    pub tallest: [f32; 2],
    /// The room before each row of panels, for names.
    pub gutter: f32,
}

impl Needs {
    pub fn squarish(least: [f32; 2]) -> Self {
        Self { least, tallest: [0.0, 1.1], gutter: 0.0 }
    }

    /// For rows of marks, which may be spread out only so far.
    pub fn rows(least: [f32; 2], spread: f32, gutter: f32) -> Self {
        Self { least, tallest: [least[1] * spread, 0.0], gutter }
    }
}

impl Board {
    pub fn new(frame: &Frame, keys: Vec<Key>, least: [f32; 2]) -> Self {
        Self::sized(frame, keys, frame.inner()[0].max(least[0]), [least[1], f32::MAX])
    }

    /// The area is as high as the frame allows, within the least and the most.
    pub fn sized(frame: &Frame, keys: Vec<Key>, width: f32, [least_height, most_height]: [f32; 2]) -> Self {
        let (margin, mut items) = (frame.margin(), Vec::<Item>::new());
        let mut top = margin;
        if frame.room.is_none() {
            items.push(Text::new(&frame.title, [margin, top + 12.0], 15.0, INK).bold().within(width).into());
            top += 20.0;
        }
        for line in wrapped(&frame.caption, 9.0, false, width) {
            items.push(Text::new(&line, [margin, top + 8.0], 9.0, SOFT).into());
            top += 12.5;
        }
        top += 8.0;
        // A page that has grown is scrolled or is long, and its legend should be met first.
        let (key_items, key_height) = legend(keys, width.min(frame.inner()[0]));
        let room = margin + frame.inner()[1] - top - key_height - 10.0;
        let legend_first = least_height > room;
        let (area_top, area_height) = (
            top + if legend_first { key_height + 8.0 } else { 0.0 },
            room.min(most_height).max(least_height),
        );
        items.push(Item::placed(
            [margin, if legend_first { top } else { top + area_height + 10.0 }],
            1.0,
            key_items,
        ));
        let page = Page {
            width: width + 2.0 * margin,
            height: top + area_height + key_height + 10.0 + margin,
            items,
        };
        let area = [margin, area_top, margin + width, area_top + area_height];
        Self { area, title: frame.title.clone(), is_paper: frame.room.is_none(), page, spots: Vec::new() }
    }

    /// A board with the area of each panel.
    pub fn split(
        frame: &Frame,
        keys: Vec<Key>,
        panels: &Panels,
        Needs { least, tallest, gutter }: Needs,
    ) -> (Self, Vec<[f32; 4]>) {
        let count = panels.titles.len().max(1);
        let heading =
            if panels.titles.iter().any(|[title, _]| !title.is_empty()) { PANEL_HEADING } else { 0.0 };
        let (least, [width, height]) = ([least[0] + GAP, least[1] + heading + GAP], frame.inner());
        let fitting = (((width - gutter + GAP) / least[0]) as usize).clamp(1, count);
        let roominess = |across: &usize| {
            ((width - gutter) / *across as f32 / least[0])
                .min((height - 80.0) / count.div_ceil(*across) as f32 / least[1])
        };
        let best = (1..=fitting).rev().max_by(|a, b| roominess(a).total_cmp(&roominess(b)));
        let across = panels.across.or(best).unwrap_or(1).max(1);
        let down = count.div_ceil(across);
        let width = width.max(gutter + least[0] * across as f32 - GAP);
        let most = tallest[0] + tallest[1] * (width - gutter) / across as f32 + heading + GAP;
        let mut board =
            Self::sized(frame, keys, width, [least[1], most].map(|each| each * down as f32 - GAP));
        let [left, top, right, bottom] = board.area;
        let step = [(right - left - gutter + GAP) / across as f32, (bottom - top + GAP) / down as f32];
        let mut areas = Vec::new();
        for at in 0..count {
            let (x, y) =
                (left + gutter + (at % across) as f32 * step[0], top + (at / across) as f32 * step[1]);
            let end = x + step[0] - GAP;
            if let Some([title, remark]) = panels.titles.get(at).filter(|_| heading > 0.0) {
                let title = Text::new(title, [x, y + 9.0], 9.0, INK).bold().within(end - x);
                let after = x + text_width(&title.text, 9.0, true) + 7.0;
                board.add(title);
                if after + text_width(remark, SMALL, false) < end {
                    board.add(Text::new(remark, [after, y + 9.0], SMALL, SOFT));
                }
            }
            areas.push([x, y + heading, end, y + step[1] - GAP]);
        }
        (board, areas)
    }

    pub fn add(&mut self, item: impl Into<Item>) {
        self.page.items.push(item.into());
    }

    pub fn spot(&mut self, outline: Path, words: String, sets: Vec<usize>) {
        self.spots.push(Spot { outline, words, sets });
    }

    /// A shape that is drawn and can be pointed at.
    pub fn mark(&mut self, outline: Path, colour: Colour, words: String, sets: Vec<usize>) {
        self.add(Item::outlined(outline.clone(), colour, HALO));
        self.spot(outline, words, sets);
    }

    /// A row's name, which ends at `right` and is centred on `y`.
    pub fn name(&mut self, name: &str, [right, y]: [f32; 2], width: f32) {
        self.add(Text::new(name, [right, y + SMALL * 0.36], SMALL, INK).right_aligned().within(width));
    }

    /// A column's name, which is centred on `x` and rises from `bottom`. Given only a line's height, it lies level.
    pub fn upright_name(&mut self, name: &str, [x, bottom]: [f32; 2], height: f32) {
        if height <= SMALL {
            return self.add(Text::new(name, [x, bottom], SMALL, INK).centred());
        }
        let items = vec![Text::new(name, [0.0, SMALL * 0.36], SMALL, INK).within(height).into()];
        self.add(Item::Turned { at: [x, bottom], degrees: -90.0, items });
    }

    /// Names beside marks, each on a white plate that keeps lines off it.
    pub fn label(&mut self, labels: &[Label], area: [f32; 4]) {
        let size = if area[2] - area[0] < 300.0 { SMALL - 1.5 } else { SMALL - 0.5 };
        for label in labels::place(labels, size, area) {
            if !label.covers_a_mark {
                self.add(Item::filled(Path::rounded(label.area, 1.5), Colour::WHITE));
            }
            self.add(label.text);
        }
    }

    /// Lets `draw` put marks on a board that has nothing else, and gives them as a layer of a map.
    pub fn layer(area: [f32; 4], draw: impl FnOnce(&mut Self)) -> Layer<'static> {
        let page = Page { width: 0.0, height: 0.0, items: Vec::new() };
        let mut board = Self { area, title: String::new(), is_paper: false, page, spots: Vec::new() };
        draw(&mut board);
        Layer::Marks(board.page.items, board.spots)
    }

    /// A map, cut to its area, with a scale bar and north.
    pub fn map(&mut self, map: Map) {
        let (view, (items, spots)) = (map.view, map.drawn());
        let [left, _, right, bottom] = view.area;
        self.add(Item::clipped(Path::rectangle(view.area), items));
        let size = ((right - left) / 36.0).clamp(5.0, SMALL);
        self.page.items.extend(view.scale_and_north([right - 6.0, bottom - 6.0], (right - left) / 4.5, size));
        self.spots.extend(spots);
    }

    pub fn finish(mut self) -> Drawing {
        let scale = LONGEST_PAGE / self.page.width.max(self.page.height);
        if scale < 1.0 && self.is_paper {
            let Page { width, height, items } = self.page;
            self.page = Page {
                width: width * scale,
                height: height * scale,
                items: vec![Item::placed([0.0; 2], scale, items)],
            };
        }
        Drawing { scene: Scene::new(&self.title, vec![self.page]), spots: self.spots }
    }
}

/// The room that the longest of some names needs, within a limit.
pub(super) fn room_for<'a>(names: impl IntoIterator<Item = &'a String>, most: f32) -> f32 {
    let mut names = Vec::from_iter(names);
    // Shaping is slow, and the widest is among the longest.
    names.sort_by_key(|name| std::cmp::Reverse(name.len()));
    names.iter().take(40).map(|name| text_width(name, SMALL, false)).fold(SMALL, f32::max).min(most) + 1.0
}

/// Past the colours that can be told apart there is only grey.
pub(super) fn colour_of(classes: &Classes, class: usize) -> Colour {
    match class {
        _ if classes.names.is_empty() => PLAIN,
        0..DISTINCT_CLASSES if classes.names.get(class).is_some_and(|name| !REST.contains(&&**name)) => {
            palette::class(class)
        }
        _ => UNKNOWN,
    }
}

pub(super) fn swatch(colour: Colour, words: &str) -> Entry {
    Entry::small(Item::filled(Path::rounded([-5.0, -5.0, 5.0, 5.0], 1.5), colour), words)
}

pub(super) fn colour_key(classes: &Classes) -> Key {
    let entries =
        classes.names.iter().enumerate().map(|(class, name)| swatch(colour_of(classes, class), name));
    Key::new(&classes.title, entries)
}

/// Discs whose area grows with the logarithm of a count.
pub(super) struct LogDiscs {
    pub largest: f64,
    pub widest: f32,
}

impl LogDiscs {
    pub fn radius(&self, count: f64) -> f32 {
        (self.widest * (count.max(0.0).ln_1p() / self.largest.max(1e-9).ln_1p()).sqrt() as f32).max(1.0)
    }

    pub fn key(&self, title: &str) -> Key {
        let powers = (0..15).map(|power| 10_f64.powi(power)).take_while(|power| *power < self.largest * 0.6);
        let samples =
            powers.chain([self.largest]).map(|count| disc_sample(self.radius(count), &format_number(count)));
        Key::new(format!("{title} (log)"), samples)
    }
}

pub(super) fn disc_sample(radius: f32, words: &str) -> Entry {
    let sample = vec![Item::stroked(Path::circle([0.0; 2], radius), Stroke::solid(SOFT, 0.7))];
    Entry { sample, size: [2.0 * radius; 2], words: words.to_owned() }
}
