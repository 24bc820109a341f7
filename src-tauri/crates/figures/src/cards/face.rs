//! The face of a card, and the small card that stands on a map.

use std::collections::BTreeSet;

use super::{CardPicture, Deck, Flaw, theme::Look};
use crate::{
    icons,
    map::{Layer, METRES_PER_DEGREE, Map, Symbol, View},
    scene::{Anchor, Colour, Item, Path, Stroke, Style, Text, missing_characters, paragraph},
    style::palette,
};

/// Nothing that matters comes nearer the edge than this: a little over 3 mm.
pub(super) const SAFE: f32 = 9.0;
const INDEX_WIDTH: f32 = 21.0;
const HEAD: f32 = 34.0;
const ICON_COLUMN: f32 = 24.0;
const FOOT: f32 = 41.0;
const LEAST_DPI: f32 = 200.0;
/// A locator map of a far-flung deck shows a third of the deck's extent, within these bounds. Any closer, and an
/// inland place has no coast to be known by.
const LOCATOR_METRES: [f64; 2] = [1_400_000.0, 3_600_000.0];
const RANKS: [&str; 13] = ["A", "2", "3", "4", "5", "6", "7", "8", "9", "10", "J", "Q", "K"];

pub(crate) const MINI: [f32; 2] = [60.0, 58.0];
/// The part of a small card that shows in a stack: its name and its categories.
pub(crate) const MINI_TITLE: f32 = 21.0;

pub(super) fn style(sizes: [f32; 2], colour: Colour) -> Style {
    Style { leading: 1.26, ..Style::plain(sizes, colour) }
}

pub(super) fn heading(sizes: [f32; 2], colour: Colour) -> Style {
    Style { leading: 1.14, bold: true, anchor: Anchor::Middle, middle: true, ..style(sizes, colour) }
}

impl CardPicture {
    /// Where the whole picture lies so that it covers a frame.
    fn cover_area(&self, [left, top, right, bottom]: [f32; 4]) -> [f32; 4] {
        let [across, down] = self.pixels.map(|side| side.max(1) as f32);
        let scale = ((right - left) / across).max((bottom - top) / down) * self.crop.zoom.clamp(1.0, 8.0);
        let x = left - (across * scale - (right - left)) * self.crop.x.clamp(0.0, 1.0);
        let y = top - (down * scale - (bottom - top)) * self.crop.y.clamp(0.0, 1.0);
        [x, y, x + across * scale, y + down * scale]
    }
}

impl Deck {
    fn picture_frame(&self) -> [f32; 4] {
        let [width, height] = self.size.points();
        let icons = if self.categories.is_empty() { 0.0 } else { ICON_COLUMN };
        let top = SAFE + HEAD + 3.0;
        let bottom = if self.has_texts() { top + height * 0.375 } else { height - SAFE - FOOT - 3.0 };
        [SAFE, top, width - SAFE - icons, bottom]
    }

    fn has_texts(&self) -> bool {
        self.cards.iter().any(|card| !card.text.trim().is_empty())
    }

    /// The icons run down beside the picture, and beside the text too if there are many.
    fn text_panel(&self) -> [f32; 4] {
        let ([width, height], frame) = (self.size.points(), self.picture_frame());
        let right = if self.categories.len() > 5 { frame[2] } else { width - SAFE };
        [SAFE, frame[3] + 3.0, right, height - SAFE - FOOT - 2.0]
    }

    /// How many pixels a card's picture needs on its longer side to print at some resolution.
    pub fn pixels_wanted(&self, card: usize, dpi: f32) -> u32 {
        let area = self.cards[card].picture.as_ref().map(|picture| picture.cover_area(self.picture_frame()));
        area.map_or(0, |[left, top, right, bottom]| ((right - left).max(bottom - top) / 72.0 * dpi) as u32)
    }

    /// Found by laying the card out as it will be printed.
    pub fn flaws(&self, index: usize) -> Vec<Flaw> {
        let (card, mut flaws) = (&self.cards[index], Vec::new());
        self.lettering(index, &mut flaws);
        match &card.picture {
            Some(picture) => {
                let dpi = picture.pixels[0].max(picture.pixels[1]) as f32
                    / self.pixels_wanted(index, 1000.0).max(1) as f32
                    * 1000.0;
                flaws.extend((dpi < LEAST_DPI).then_some(Flaw::Coarse(dpi as u32)));
            }
            None => flaws.extend(card.place.is_none().then_some(Flaw::Blank)),
        }
        let missing: BTreeSet<char> = [&card.name, &card.text, &self.families[card.family]]
            .into_iter()
            .flat_map(|text| missing_characters(text))
            .collect();
        flaws.extend((!missing.is_empty()).then(|| Flaw::NoFont(missing.into_iter().take(8).collect())));
        flaws
    }

    /// From the card's top left corner, without its background. A poster's `number` takes the rank's place.
    pub(crate) fn face(&self, index: usize, number: Option<usize>) -> Vec<Item> {
        let (card, [width, height]) = (&self.cards[index], self.size.points());
        let (look, frame) = (self.theme.look(card.family), self.picture_frame());
        let foot = height - SAFE - FOOT;
        let panel = Item::filled(Path::rounded(self.text_panel(), look.radius), look.panel);
        let mut items = Vec::from_iter(self.has_texts().then_some(panel));
        let bands = [
            [SAFE + INDEX_WIDTH, SAFE, width - SAFE, SAFE + HEAD],
            [SAFE, foot + 1.0, width - SAFE - INDEX_WIDTH, foot + 14.0],
        ];
        match look.band {
            Some(colour) => {
                items.extend(bands.map(|band| Item::filled(Path::rounded(band, look.radius), colour)))
            }
            None => items.extend(
                [foot + 1.0, foot + 14.0]
                    .map(|y| Item::line([SAFE, y], [bands[1][2], y], Stroke::solid(look.family, 0.5))),
            ),
        }
        let outline = if look.arched { arch(frame) } else { Path::rounded(frame, look.radius) };
        items.push(Item::clipped(outline.clone(), self.illustration(index, frame, &look)));
        items.extend(look.band.is_none().then(|| Item::stroked(outline, Stroke::solid(look.family, 1.0))));

        let step = ((if self.categories.len() > 5 { foot - 4.0 } else { frame[3] } - frame[1])
            / self.categories.len().max(1) as f32)
            .min(22.0);
        for (at, (_, icon)) in self.categories.iter().enumerate() {
            let (centre, radius) = ([width - SAFE - 10.5, frame[1] + (at as f32 + 0.5) * step], step * 0.45);
            if card.categories.contains(&at) {
                items.extend([
                    Item::disc(centre, radius, look.family),
                    icon.drawn(centre, radius * 1.42, look.background, look.family),
                ]);
            } else {
                items.push(icon.drawn(centre, radius * 1.42, look.unlit, look.background));
            }
        }
        items.extend(self.lettering(index, &mut Vec::new()));
        let corner = self.corner(index, number, &look);
        items.extend((number.is_none() && self.is_standard()).then(|| Item::Turned {
            at: [width, height],
            degrees: 180.0,
            items: corner.clone(),
        }));
        items.extend(corner);
        items
    }

    fn lettering(&self, index: usize, flaws: &mut Vec<Flaw>) -> Vec<Item> {
        let (card, [width, height]) = (&self.cards[index], self.size.points());
        let (look, panel, foot) = (self.theme.look(card.family), self.text_panel(), height - SAFE - FOOT);
        let (mut items, name_cut) = paragraph(
            &card.name,
            [SAFE + INDEX_WIDTH + 4.0, SAFE + 2.0, width - SAFE - 4.0, SAFE + HEAD - 2.0],
            heading([12.0, 6.5], look.heading),
        );
        let (text, text_cut) = paragraph(
            &card.text,
            [panel[0] + 5.0, panel[1] + 3.0, panel[2] - 4.0, panel[3] - 2.5],
            Style { middle: true, ..style([8.0, 6.0], look.ink) },
        );
        flaws.extend(
            [(name_cut, Flaw::NameCut), (text_cut, Flaw::TextCut)]
                .into_iter()
                .filter(|(cut, _)| *cut)
                .map(|(_, flaw)| flaw),
        );
        items.extend(text);

        let [left, right] = [SAFE + 5.0, width - SAFE - INDEX_WIDTH - 4.0];
        items.extend(
            Style { anchor: Anchor::Start, ..heading([8.0, 6.5], look.heading) }
                .lines(&self.families[card.family], [left, foot + 1.0, right, foot + 14.0]),
        );
        for (line, other) in self.family_of(index).filter(|other| *other != index).take(3).enumerate() {
            let top = foot + 16.0 + line as f32 * 8.4;
            items.extend(
                style([6.6, 6.0], look.ink).lines(&self.cards[other].name, [left, top, right, top + 8.4]),
            );
        }
        items
    }

    fn corner(&self, index: usize, number: Option<usize>, look: &Look) -> Vec<Item> {
        let (family, place, x) = (self.cards[index].family, index - self.family_of(index).start, SAFE + 8.5);
        let rank = |words: &str, y, colour| {
            Text::new(
                words,
                [x, y],
                (36.0 / words.len() as f32).min(16.0) - if words.len() > 1 { 2.5 } else { 0.0 },
                colour,
            )
            .bold()
            .centred()
            .into()
        };
        match number {
            Some(number) => vec![rank(&number.to_string(), SAFE + 22.0, look.family)],
            None if self.is_standard() => {
                let colour = if place == 1 || place == 2 { look.red } else { look.ink };
                // These two hang below the line, and would touch the suit.
                let lift = if ["J", "Q"].contains(&RANKS[family]) { 2.0 } else { 0.0 };
                vec![
                    rank(RANKS[family], SAFE + 14.0 - lift, colour),
                    icons::suit(place).drawn([x, SAFE + 25.0], 14.0, colour, look.background),
                ]
            }
            None => vec![
                rank(&(family + 1).to_string(), SAFE + 14.0, look.family),
                rank(&char::from(b'A' + place.min(25) as u8).to_string(), SAFE + 30.0, look.ink),
            ],
        }
    }

    /// The picture, or else a map with a star, or else the first category's icon.
    fn illustration(&self, index: usize, frame: [f32; 4], look: &Look) -> Vec<Item> {
        let card = &self.cards[index];
        if let Some((picture, image)) =
            card.picture.as_ref().and_then(|picture| Some((picture, picture.image.clone()?)))
        {
            return vec![Item::Image { image, area: picture.cover_area(frame) }];
        }
        let (middle, height) =
            ([frame[0].midpoint(frame[2]), frame[1].midpoint(frame[3])], frame[3] - frame[1]);
        let Some(place) = card.place else {
            let pale = look.family.towards(look.background, 0.8);
            let icon = card
                .categories
                .first()
                .map(|at| self.categories[*at].1.drawn(middle, height * 0.6, look.family, pale));
            return [
                Item::rectangle(frame, pale),
                icon.unwrap_or_else(|| Item::filled(Path::star(middle, height * 0.3, 8, 0.55), look.family)),
            ]
            .into();
        };
        let places: Vec<_> = self.cards.iter().filter_map(|card| card.place).collect();
        let whole = View::of(
            &self.base.frame(&places),
            self.base.site_grid,
            frame,
            0.09,
            60_000.0 * f64::from(u8::from(self.base.frame(&places).len() == places.len())) + 500.0,
        );
        let span = |view: &View| view.extent().height();
        let reach = (span(&whole) * METRES_PER_DEGREE / 3.0).clamp(LOCATOR_METRES[0], LOCATOR_METRES[1]);
        let near = View::of(&[place], false, frame, 0.0, reach);
        let view = if !self.base.site_grid && span(&whole) > span(&near) { near } else { whole };
        let rim = Stroke::solid(Colour::WHITE, height / 110.0);
        let star = Symbol {
            is_star: true,
            ..Symbol::disc((height * 0.085).max(4.0), Some(palette::family(card.family)), Some(rim))
        };
        let layers =
            [Layer::Land(&self.base, look.map, height / 300.0), Layer::Points(vec![view.at(place)], star)];
        Map::new(view, layers).drawn().0
    }

    /// A small card of size [`MINI`], with only its name, its categories and its picture.
    pub(crate) fn mini(&self, index: usize, covered: bool) -> Vec<Item> {
        let (card, [width, height]) = (&self.cards[index], MINI);
        let (colour, white) = (palette::family(card.family), Colour::WHITE);
        let mut items = vec![Item::outlined(
            Path::rounded([0.0, 0.0, width, height], 3.0),
            colour,
            Stroke::solid(white, 0.6),
        )];
        items.extend(heading([6.0, 4.2], white).lines(
            &card.name,
            [2.5, 1.5, width - 2.5, if self.categories.is_empty() { MINI_TITLE - 1.0 } else { 14.0 }],
        ));
        let step = ((width - 6.0) / self.categories.len().max(1) as f32).min(6.8);
        for (at, (_, icon)) in self.categories.iter().enumerate() {
            let centre = [width / 2.0 + (at as f32 + 0.5 - self.categories.len() as f32 / 2.0) * step, 17.2];
            let lit = card.categories.contains(&at);
            items.extend(lit.then(|| Item::disc(centre, step * 0.47, white)));
            items.push(icon.drawn(
                centre,
                step * 0.72,
                if lit { colour } else { colour.towards(white, 0.35) },
                white,
            ));
        }
        let frame = [2.0, MINI_TITLE, width - 2.0, height - 2.0];
        items.extend((!covered).then(|| {
            Item::clipped(
                Path::rounded(frame, 1.8),
                self.illustration(index, frame, &self.theme.look(card.family)),
            )
        }));
        items
    }

    pub(crate) fn background(&self) -> Colour {
        self.theme.look(0).background
    }
}

fn arch([left, top, right, bottom]: [f32; 4]) -> Path {
    let (mut path, rise, middle) = (Path::default(), (bottom - top) * 0.34, left.midpoint(right));
    path.move_to(left, bottom)
        .line_to(left, top + rise)
        .round([left, top + rise], [left, top], [middle, top])
        .round([middle, top], [right, top], [right, top + rise]);
    path.line_to(right, bottom).line_to(left, bottom);
    path
}
