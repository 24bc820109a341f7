//! The cards that show no record: the back, the jokers, the rules and the credits.

use std::collections::BTreeMap;

use super::{
    Deck,
    face::{SAFE, heading, style},
};
use crate::{
    map,
    scene::{Item, Path, Stroke, Style, Text, paragraph, polar},
};

const RULES: &str = "Deal five cards each and put the rest face down. On your turn, ask one player for a card that is named at the foot \
    of one of yours. If they have it, take it and ask again. If not, they say “Go fish”, and you draw a card.\n\
    Lay down each family of four as you complete it. Whoever has the most families at the end wins.";
/// About as many characters as a credits card holds at a readable size.
const CREDITS_PER_CARD: usize = 1_000;

impl Deck {
    /// It looks the same upside down, but for the title.
    pub(crate) fn back(&self) -> Vec<Item> {
        let ([width, height], look) = (self.size.points(), self.theme.look(1));
        let (panel, middle) = ([SAFE, SAFE, width - SAFE, height - SAFE], [width / 2.0, height / 2.0]);
        let deep = self
            .theme
            .look([1, 0, 10][self.theme as usize])
            .family
            .towards(look.background, if look.band.is_none() && !look.arched { 0.72 } else { 0.0 });
        let pale = deep.towards(crate::scene::Colour::WHITE, 0.28);
        let mut pattern = vec![Item::rectangle(panel, deep)];
        for (column, row) in (-6..=6).flat_map(|column| (-9..=9).map(move |row| (column, row))) {
            let at = [middle[0] + column as f32 * 20.0, middle[1] + row as f32 * 20.0];
            pattern.extend([
                Item::stroked(Path::circle(at, 14.14), Stroke::solid(pale, 0.6)),
                Item::filled(Path::star(at, 3.0, 4, 0.35), pale),
            ]);
        }
        let radius = width * 0.29;
        let mut items = vec![
            Item::clipped(Path::rounded(panel, look.radius), pattern),
            Item::outlined(
                Path::star(middle, radius + 7.0, 24, 0.93),
                deep,
                Stroke::solid(look.background, 0.8),
            ),
            Item::disc(middle, radius, look.background),
        ];
        let reach = [radius * 0.8, radius * 0.56];
        items.extend(heading([15.0, 6.0], look.ink).lines(
            &self.title,
            [middle[0] - reach[0], middle[1] - reach[1], middle[0] + reach[0], middle[1] + reach[1]],
        ));
        items
    }

    pub(super) fn joker(&self, which: usize) -> Vec<Item> {
        let ([width, height], look) = (self.size.points(), self.theme.look(0));
        let (colour, middle) = (if which == 0 { look.red } else { look.ink }, [width / 2.0, height / 2.0]);
        let letter = |(at, letter): (usize, char)| {
            Text::new(&letter.to_string(), [SAFE + 7.0, SAFE + 11.0 + at as f32 * 11.5], 11.5, colour)
                .bold()
                .centred()
                .into()
        };
        let mut items: Vec<Item> = "JOKER".chars().enumerate().map(letter).collect();
        items.push(Item::Turned { at: [width, height], degrees: 180.0, items: items.clone() });
        // A compass rose in the colours of all the families.
        let turn = std::f32::consts::TAU / 13.0;
        for family in 0..13 {
            let angle = family as f32 * turn;
            let petal = [
                middle,
                polar(middle, width * 0.2, angle - turn / 2.0),
                polar(middle, width * 0.36, angle),
                polar(middle, width * 0.2, angle + turn / 2.0),
            ];
            items.push(Item::outlined(
                Path::polygon(&petal),
                self.theme.look(family).family,
                Stroke::solid(look.background, 0.8),
            ));
        }
        items.extend([
            Item::disc(middle, width * 0.115, look.background),
            Item::filled(Path::star(middle, width * 0.09, 5, 0.45), colour),
        ]);
        items
    }

    /// With whether the text had to be cut.
    fn notice(&self, title: &str, text: &str, bottom: f32) -> (Vec<Item>, bool) {
        let ([width, _], look) = (self.size.points(), self.theme.look(10));
        let band = [SAFE, SAFE, width - SAFE, SAFE + 24.0];
        let mut items =
            Vec::from_iter(look.band.map(|colour| Item::filled(Path::rounded(band, look.radius), colour)));
        items.extend(heading([12.5, 8.0], look.heading).lines(title, band));
        let (lines, cut) = paragraph(
            text,
            [SAFE + 4.0, SAFE + 30.0, width - SAFE - 4.0, bottom],
            Style { leading: 1.38, ..style([7.75, 5.0], look.ink) },
        );
        ([items, lines].concat(), cut)
    }

    /// The preflight of the cards that show no record.
    pub fn extras_note(&self) -> Option<String> {
        self.rules().1.then(|| "The rules are too long for their card, and had to be cut.".into())
    }

    /// With the key to the icons; and whether the rules had to be cut.
    pub(super) fn rules(&self) -> (Vec<Item>, bool) {
        let ([width, height], look) = (self.size.points(), self.theme.look(10));
        let top = height - SAFE - self.categories.len().div_ceil(2) as f32 * 15.0;
        let more = if self.is_standard() { "\nThe ranks and suits serve for any other game." } else { "" };
        let usual = format!("Go Fish\n{RULES}{more}");
        let rules = Some(self.rules.trim()).filter(|own| !own.is_empty()).unwrap_or(&usual);
        let (title, text) = rules.split_once('\n').unwrap_or((&self.title, rules));
        let (mut items, cut) = self.notice(title, text, top - 4.0);
        for (at, (name, icon)) in self.categories.iter().enumerate() {
            let [x, y] = [SAFE + 4.0 + (at % 2) as f32 * (width / 2.0 - SAFE), top + (at / 2) as f32 * 15.0];
            items.push(icon.drawn([x + 6.0, y + 7.0], 12.0, look.family, look.background));
            items.extend(
                style([7.25, 5.5], look.ink)
                    .lines(name, [x + 16.0, y + 2.5, x + width / 2.0 - SAFE - 4.0, y + 12.0]),
            );
        }
        (items, cut)
    }

    /// The text of each credits card: as many as are needed, so that no credit is cut.
    pub(super) fn credit_texts(&self) -> Vec<String> {
        let mut by_maker: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        for (card, picture) in self
            .cards
            .iter()
            .filter_map(|card| Some((card, card.picture.as_ref()?)))
            .filter(|(_, picture)| !picture.credit.is_empty())
        {
            by_maker.entry(&picture.credit).or_default().push(&card.name);
        }
        let pictured = self.cards.iter().filter(|card| card.picture.is_some()).count();
        let line = |(maker, cards): (&&str, &Vec<&str>)| {
            if cards.len() == pictured {
                format!("Pictures: {maker}.")
            } else {
                format!("{maker}: {}.", cards.join(", "))
            }
        };
        let mapped = self.base.coastlines
            && self.cards.iter().any(|card| card.picture.is_none() && card.place.is_some());
        let lines = [format!("{}.", self.title)]
            .into_iter()
            .chain(by_maker.iter().map(line))
            .chain(mapped.then(|| format!("{}.", map::CREDIT)))
            .chain(self.notes.clone());
        let (mut texts, mut used) = (vec![String::new()], 0);
        for word in lines.map(|line| line + "\n").collect::<String>().split_inclusive([' ', '\n']) {
            if used > CREDITS_PER_CARD {
                texts.push(String::new());
                used = 0;
            }
            // A line that ends early wastes about half its room.
            used += word.len() + if word.ends_with('\n') { 30 } else { 0 };
            texts.last_mut().into_iter().for_each(|text| text.push_str(word));
        }
        texts
    }

    pub(super) fn credits(&self, text: &str) -> Vec<Item> {
        self.notice("Credits", text, self.size.points()[1] - SAFE).0
    }
}
