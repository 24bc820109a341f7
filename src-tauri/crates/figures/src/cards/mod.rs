//! Playing cards. `face` draws one in a `theme`, `extras` the backs, jokers, rules and credits, and
//! `imposition` puts them on pages for an office printer or a press.

mod extras;
mod face;
mod imposition;
mod theme;

pub(crate) use face::{MINI, MINI_TITLE};
pub use imposition::Imposition;
use serde::{Deserialize, Serialize};
pub use theme::CardTheme;
use ts_rs::TS;

use crate::{
    icons::Icon,
    map::{BaseMap, Place},
    scene::{Image, MM},
};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum CardSize {
    #[default]
    Poker,
    Bridge,
    Tarot,
}

impl CardSize {
    /// After trimming, in points.
    pub(crate) fn points(self) -> [f32; 2] {
        match self {
            Self::Poker => [63.5, 88.9],
            Self::Bridge => [57.15, 88.9],
            Self::Tarot => [70.0, 120.0],
        }
        .map(|side| side * MM)
    }
}

/// Which part of a picture shows: `x` and `y` from 0 to 1 say where the spare part is cut off.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
pub struct Crop {
    pub x: f32,
    pub y: f32,
    pub zoom: f32,
}

impl Default for Crop {
    fn default() -> Self {
        Self { x: 0.5, y: 0.5, zoom: 1.0 }
    }
}

pub struct CardPicture {
    /// Of the original.
    pub pixels: [u32; 2],
    pub crop: Crop,
    pub credit: String,
    /// Needed only for the cards that are drawn.
    pub image: Option<Image>,
}

pub struct Card {
    pub name: String,
    pub text: String,
    /// Places in the deck's categories.
    pub categories: Vec<usize>,
    pub picture: Option<CardPicture>,
    pub place: Option<Place>,
    /// Its family's place in the deck. A family's cards follow each other.
    pub family: usize,
}

pub struct Deck {
    pub title: String,
    pub size: CardSize,
    pub theme: CardTheme,
    pub categories: Vec<(String, Icon)>,
    pub families: Vec<String>,
    pub cards: Vec<Card>,
    pub base: BaseMap,
    /// A heading and, from the second line, the rules; empty for Go Fish in English.
    pub rules: String,
    /// For the credits, such as what was left out.
    pub notes: Vec<String>,
}

/// What a print shop or a reader would find wrong with a card.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Flaw {
    NameCut,
    TextCut,
    /// In dots to the inch.
    Coarse(u32),
    NoFont(String),
    /// It has neither a picture nor a place.
    Blank,
}

impl Deck {
    /// Thirteen families of four have ranks, suits and jokers. Any other deck is a quartet game.
    pub fn is_standard(&self) -> bool {
        self.cards.len() == 52 && self.cards.iter().enumerate().all(|(at, card)| card.family == at / 4)
    }

    /// The places in the deck of a card's family.
    fn family_of(&self, card: usize) -> std::ops::Range<usize> {
        let family = self.cards[card].family;
        self.cards.partition_point(|other| other.family < family)
            ..self.cards.partition_point(|other| other.family <= family)
    }
}
