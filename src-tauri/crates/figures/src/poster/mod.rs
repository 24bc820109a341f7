//! Posters: a map with its title, legend, scale, north and credits, in one of three layouts.
//! `scatter` puts glyphs or cards on the map, `ring` labels round it, and `grid` full cards round it.
//!
//! Everything is laid out for an A3 page and then enlarged, so a poster looks the same at any size.

mod grid;
mod ring;
mod scatter;

pub use ring::{RingLabel, RingLabels};

use sherd_model::Classes;

use crate::{
    cards::Deck,
    glyphs::GlyphSet,
    map::{BaseMap, Layer, Map, Place, View},
    scene::{Colour, Image, Item, Path, Scene, Style, Text, paragraph, text_width},
    style::{
        legend::{Entry, Key, Swatches, legend},
        palette::{self, INK, MapColours, SOFT},
    },
};

const SHORT_SIDE: f32 = 842.0;
const MARGIN: f32 = 40.0;
const PAPER: Colour = Colour::hex(0xfbf8f2);
const MAP: MapColours =
    MapColours { sea: Colour::hex(0xb7d5dc), land: Colour::hex(0xf6efdc), line: Colour::hex(0x84a0a3) };
/// The least that a map shows, so that one record alone has surroundings.
const LEAST_METRES: f64 = 2_000.0;

pub type Point = [f64; 2];

/// The geometry that a poster needs solved. It is the caller's, because figures only draw.
pub trait Placer {
    /// New centres with no overlap, for rectangles given as centre, size and whether they are pinned.
    fn rearrange(&self, rectangles: &[(Point, Point, bool)]) -> Vec<Point>;
    fn stacks(&self, points: &[Point], reach: f64, tallest: usize) -> Vec<Vec<usize>>;
    /// An angle for each point's label, on a ring round the origin.
    fn spread_on_ring(&self, points: &[Point], radius: f64, gap: f64) -> Vec<f64>;
    /// A cell for each point.
    fn assign(&self, points: &[Point], cells: &[Point]) -> Vec<usize>;
    /// The user's own raster under a view.
    fn relief(&self, view: &View) -> Option<Image>;
    /// What its colours mean, if it is an analysis.
    fn relief_legend(&self) -> Option<Swatches> {
        None
    }
}

pub enum Subject<'a> {
    Glyphs(&'a GlyphSet),
    /// Small cards; those that are close together may be stacked.
    Cards {
        deck: &'a Deck,
        stacked: bool,
    },
    Ring(&'a RingLabels),
    Grid(&'a Deck),
}

pub struct Poster<'a> {
    pub title: String,
    pub subtitle: String,
    pub credits: Vec<String>,
    /// Width and height, in points.
    pub paper: [f32; 2],
    pub base: &'a BaseMap,
    pub subject: Subject<'a>,
    /// One for each glyph, card or label.
    pub places: Vec<Place>,
    /// For each, where its symbol was put by hand, as shares of the page's width and height.
    pub nudged: Vec<Option<[f32; 2]>>,
    /// 1 is the usual size of symbols.
    pub symbol_size: f32,
}

pub struct LaidOut {
    pub scene: Scene,
    /// The symbols that can be moved: each as the first of its places, and its box in shares of the page.
    pub symbols: Vec<(usize, [f32; 4])>,
    pub notes: Vec<String>,
}

/// What a layout adds to the page.
#[derive(Default)]
struct Body {
    items: Vec<Item>,
    symbols: Vec<(usize, [f32; 4])>,
    notes: Vec<String>,
    /// How large the glyphs came out.
    scale: f32,
}

impl Poster<'_> {
    /// Whether the places lie wider than tall.
    pub fn suits_landscape(base: &BaseMap, places: &[Place]) -> bool {
        let span = |area| View::of(&base.frame(places), base.site_grid, area, 0.0, LEAST_METRES).extent();
        let [wide, tall] = [[0.0, 0.0, 1110.0, 620.0], [0.0, 0.0, 760.0, 950.0]]
            .map(|area| span(area).height() / f64::from(area[3]));
        wide < tall * 1.15
    }

    fn enlargement(&self) -> f32 {
        self.paper[0].min(self.paper[1]) / SHORT_SIDE
    }

    fn page(&self) -> [f32; 2] {
        self.paper.map(|side| side / self.enlargement())
    }

    pub fn lay_out(&self, placer: &dyn Placer) -> LaidOut {
        let ([width, height], inner) = (self.page(), self.page()[0] - 2.0 * MARGIN);
        let top = MARGIN + if self.subtitle.is_empty() { 52.0 } else { 72.0 };
        // Many photographers need more lines than the bottom margin holds.
        let credits = self.credits.join(" ");
        let credit_lines = (text_width(&credits, 6.0, false) * 1.1 / inner).ceil().clamp(3.0, 18.0);
        let credits_top = height - MARGIN + 16.0 - credit_lines * 7.3;
        // The legend gets room for glyphs at their full size, and is drawn for the size that they came to.
        let of_relief = || placer.relief_legend().map(|swatches| swatches.key([12.0, 10.0]));
        let key = |scale| legend(self.keys(scale).into_iter().chain(of_relief()).collect(), inner - 170.0);
        let key_top = credits_top - key(self.symbol_size).1.clamp(52.0, height / 4.0) - 8.0;
        let area = [MARGIN, top, width - MARGIN, key_top - 14.0];
        let (mut body, view) = match self.subject {
            Subject::Glyphs(_) | Subject::Cards { .. } => self.scatter(area, placer),
            Subject::Ring(labels) => self.ring(labels, area, placer),
            Subject::Grid(deck) => self.grid(deck, area, placer),
        };
        let mut items = vec![Item::rectangle([0.0, 0.0, width, height], PAPER)];
        let large = Style { bold: true, ..Style::plain([40.0, 14.0], INK) };
        items.extend(large.lines(&self.title, [MARGIN, MARGIN - 8.0, width - MARGIN, MARGIN + 41.0]));
        items.extend(
            Style::plain([14.0, 8.0], SOFT)
                .lines(&self.subtitle, [MARGIN, MARGIN + 42.0, width - MARGIN, top - 8.0]),
        );
        items.extend(body.items);
        // A legend that must shrink keeps its samples at the size of the glyphs.
        let shrunk = |by: f32, _| ((credits_top - key_top) / key(body.scale / by).1).min(1.0);
        let by = (0..4).fold(1.0, shrunk);
        items.push(Item::placed([MARGIN, key_top], by, key(body.scale / by).0));
        items.extend(view.scale_and_north([width - MARGIN, key_top + 50.0], 140.0, 9.0));
        let (credits, cut) = paragraph(
            &credits,
            [MARGIN, credits_top, width - MARGIN, height - MARGIN + 20.0],
            Style::plain([7.0, 5.0], SOFT),
        );
        items.extend(credits);
        body.notes.extend(cut.then(|| "The credits are too long for the page, and had to be cut.".into()));

        let items = vec![Item::placed([0.0; 2], self.enlargement(), items)];
        let shares = |(first, [left, top, right, bottom]): (usize, [f32; 4])| {
            (first, [left / width, top / height, right / width, bottom / height])
        };
        LaidOut {
            scene: Scene::single(&self.title, self.paper, items),
            symbols: body.symbols.into_iter().map(shares).collect(),
            notes: body.notes,
        }
    }

    fn keys(&self, scale: f32) -> Vec<Key> {
        match self.subject {
            Subject::Glyphs(set) => set.keys(scale),
            Subject::Ring(labels) => labels.keys(),
            Subject::Cards { deck, .. } | Subject::Grid(deck) => {
                let icons = deck
                    .categories
                    .iter()
                    .map(|(name, icon)| Entry::small(icon.drawn([0.0; 2], 13.0, INK, PAPER), name));
                vec![
                    dots(&Classes { title: "Colours".into(), names: deck.families.clone() }, palette::family),
                    Key::new("Icons", icons),
                ]
            }
        }
    }

    fn view(&self, area: [f32; 4], margin: f32) -> View {
        View::of(&self.base.frame(&self.places), self.base.site_grid, area, margin, LEAST_METRES)
    }

    fn map(&self, view: &View, outline: Path, placer: &dyn Placer) -> [Item; 2] {
        let edge = Item::stroked(outline.clone(), crate::scene::Stroke::solid(MAP.line, 0.8));
        let layers =
            [Layer::Land(self.base, MAP, 0.45)].into_iter().chain(placer.relief(view).map(Layer::Raster));
        [Item::clipped(outline, Map::new(*view, layers).drawn().0), edge]
    }
}

fn dots(classes: &Classes, colour: fn(usize) -> Colour) -> Key {
    let entry = |(at, name): (usize, &String)| Entry::small(Item::disc([0.0; 2], 5.0, colour(at)), name);
    Key::new(&classes.title, classes.names.iter().enumerate().map(entry))
}

fn wide([x, y]: [f32; 2]) -> Point {
    [x.into(), y.into()]
}

fn numbered(number: usize, at: [f32; 2], radius: f32, colour: Colour) -> [Item; 2] {
    let size = radius * if number < 100 { 1.15 } else { 0.9 };
    let figure =
        Text::new(&number.to_string(), [at[0], at[1] + size * 0.36], size, Colour::WHITE).bold().centred();
    [
        Item::outlined(
            Path::circle(at, radius),
            colour,
            crate::scene::Stroke::solid(Colour::WHITE, radius * 0.1),
        ),
        figure.into(),
    ]
}
