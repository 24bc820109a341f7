//! Cards on pages: several to a sheet for an office printer, or one to a page for a press.

use std::ops::Range;

use rayon::prelude::*;

use super::{Deck, face::style};
use crate::{
    scene::{Colour, Item, MM, Page, Path, Scene, Stroke, Text},
    style::palette::{INK, SOFT},
};

const BLEED: f32 = 3.0 * MM;
/// What an office printer leaves blank.
const UNPRINTABLE: f32 = 5.0 * MM;
const MARK: Stroke = Stroke::solid(Colour::hex(0x8a8a8a), 0.3);

#[derive(Debug, Clone, Copy)]
pub enum Imposition {
    /// With bleed and a trim box. The last page is the back of every card.
    Press,
    Sheets {
        /// In points.
        paper: [f32; 2],
        /// Whether each sheet of faces is followed by its backs, mirrored for turning on the long edge.
        backs: bool,
        /// How far to move the backs, right and down, in millimetres.
        offset: [f32; 2],
    },
}

struct Grid {
    paper: [f32; 2],
    card: [f32; 2],
    counts: [usize; 2],
}

impl Grid {
    fn new(paper: [f32; 2], card: [f32; 2]) -> Self {
        Self {
            paper,
            card,
            counts: [0, 1].map(|axis| ((paper[axis] - 2.0 * UNPRINTABLE) / card[axis]) as usize),
        }
    }

    fn len(&self) -> usize {
        self.counts[0] * self.counts[1]
    }

    /// Where a cutting line lies. The grid is centred, so it is its own mirror image.
    fn cut(&self, axis: usize, line: usize) -> f32 {
        self.paper[axis] / 2.0 + (line as f32 - self.counts[axis] as f32 / 2.0) * self.card[axis]
    }

    /// Lines in the margins, and a small cross at every corner, which is still there when the margins are cut off.
    fn marks(&self) -> Item {
        let mut path = Path::default();
        for (column, row) in
            (0..=self.counts[0]).flat_map(|column| (0..=self.counts[1]).map(move |row| (column, row)))
        {
            let [x, y] = [self.cut(0, column), self.cut(1, row)];
            let reach = |outermost: bool| if outermost { 12.0 * MM } else { 2.0 * MM };
            path.move_to(x - reach(column == 0), y).line_to(x + reach(column == self.counts[0]), y);
            path.move_to(x, y - reach(row == 0)).line_to(x, y + reach(row == self.counts[1]));
        }
        Item::stroked(path, MARK)
    }
}

impl Deck {
    fn jokers(&self) -> usize {
        if self.is_standard() { 2 } else { 0 }
    }

    /// The records' cards, then the jokers, the rules and the credits.
    fn count_with_extras(&self) -> usize {
        self.cards.len() + self.jokers() + 1 + self.credit_texts().len()
    }

    fn front(&self, index: usize) -> Vec<Item> {
        match index.checked_sub(self.cards.len()) {
            None => self.face(index, None),
            Some(extra) if extra < self.jokers() => self.joker(extra),
            Some(extra) if extra == self.jokers() => self.rules().0,
            Some(extra) => self
                .credit_texts()
                .get(extra - self.jokers() - 1)
                .map_or_else(|| self.back(), |text| self.credits(text)),
        }
    }

    pub fn page_count(&self, imposition: Imposition) -> usize {
        match imposition {
            Imposition::Press => self.count_with_extras() + 1,
            Imposition::Sheets { paper, backs, .. } => {
                self.count_with_extras().div_ceil(Grid::new(paper, self.size.points()).len())
                    * (1 + usize::from(backs))
            }
        }
    }

    /// The records' cards whose faces are on a page.
    pub fn cards_on(&self, imposition: Imposition, page: usize) -> Range<usize> {
        let (first, count) = match imposition {
            Imposition::Press => (page, 1),
            Imposition::Sheets { backs: true, .. } if page % 2 == 1 => (0, 0),
            Imposition::Sheets { paper, backs, .. } => {
                let each = Grid::new(paper, self.size.points()).len();
                (page / (1 + usize::from(backs)) * each, each)
            }
        };
        first.min(self.cards.len())..(first + count).min(self.cards.len())
    }

    pub fn scene(&self, imposition: Imposition, pages: Range<usize>) -> Scene {
        let page = |page| match imposition {
            Imposition::Press => self.alone(page, BLEED),
            Imposition::Sheets { paper, backs, offset } => {
                let grid = Grid::new(paper, self.size.points());
                if backs {
                    self.sheet(&grid, page / 2, (page % 2 == 1).then_some(offset))
                } else {
                    self.sheet(&grid, page, None)
                }
            }
        };
        let bleed = if matches!(imposition, Imposition::Press) { BLEED } else { 0.0 };
        Scene { title: self.title.clone(), pages: pages.into_par_iter().map(page).collect(), bleed }
    }

    /// One card as it is after trimming.
    pub fn trimmed(&self, index: usize) -> Scene {
        Scene::new(&self.title, vec![self.alone(index, 0.0)])
    }

    fn alone(&self, index: usize, bleed: f32) -> Page {
        let [width, height] = self.size.points().map(|side| side + 2.0 * bleed);
        Page {
            width,
            height,
            items: vec![
                Item::rectangle([0.0, 0.0, width, height], self.background()),
                Item::placed([bleed; 2], 1.0, self.front(index)),
            ],
        }
    }

    fn sheet(&self, grid: &Grid, sheet: usize, backs_moved_by: Option<[f32; 2]>) -> Page {
        let (mut backgrounds, mut cards) = (Vec::new(), Vec::new());
        for (place, index) in (sheet * grid.len()..self.count_with_extras()).take(grid.len()).enumerate() {
            let column = if backs_moved_by.is_some() {
                grid.counts[0] - 1 - place % grid.counts[0]
            } else {
                place % grid.counts[0]
            };
            let [x, y] = [grid.cut(0, column), grid.cut(1, place / grid.counts[0])];
            backgrounds.push(Item::rectangle(
                [x - BLEED, y - BLEED, x + grid.card[0] + BLEED, y + grid.card[1] + BLEED],
                self.background(),
            ));
            cards.push(Item::placed(
                [x, y],
                1.0,
                if backs_moved_by.is_some() { self.back() } else { self.front(index) },
            ));
        }
        backgrounds.extend(cards);
        let items = match backs_moved_by {
            Some(offset) => vec![Item::placed(offset.map(|by| by * MM), 1.0, backgrounds)],
            None => backgrounds.into_iter().chain([grid.marks()]).collect(),
        };
        Page { width: grid.paper[0], height: grid.paper[1], items }
    }
}

impl Imposition {
    /// Two pages to print back to back. Held to the light, they show how far a printer shifts the second.
    pub fn test_pages([width, height]: [f32; 2], offset: [f32; 2]) -> Scene {
        let ([x, y], pen) = ([width / 2.0, height / 2.0], Stroke::solid(INK, 0.4));
        let cross = [
            Path::line([x - 25.0 * MM, y], [x + 25.0 * MM, y]),
            Path::line([x, y - 25.0 * MM], [x, y + 25.0 * MM]),
        ];
        let mut front: Vec<Item> = cross.map(|line| Item::stroked(line, Stroke::solid(INK, 0.8))).into();
        let how = "Print both pages on one sheet at actual size, turned on the long edge. Hold it to the light and look at the side with \
                   the scales. Where the cross shows through them, read how far to move the backs to the right and down, in millimetres, and add that to the offset.";
        front
            .extend(style([11.0, 9.0], INK).lines(how, [25.0 * MM, 25.0 * MM, width - 25.0 * MM, 70.0 * MM]));
        let mut back = Vec::new();
        for step in -8_i8..=8 {
            let (along, length) = (f32::from(step) * MM, if step % 2 == 0 { 4.0 * MM } else { 2.5 * MM });
            back.extend(
                [
                    Path::line([x + along, y - 12.0 * MM], [x + along, y - 12.0 * MM - length]),
                    Path::line([x + 12.0 * MM, y + along], [x + 12.0 * MM + length, y + along]),
                ]
                .map(|tick| Item::stroked(tick, pen)),
            );
            let figure = |at| Text::new(&step.to_string(), at, 5.0, SOFT).centred().into();
            back.extend(
                [[x + along, y - 17.0 * MM], [x + 18.0 * MM, y + along + 1.8]]
                    .map(figure)
                    .into_iter()
                    .filter(|_| step % 2 == 0),
            );
        }
        back.extend(
            [("right", [x, y - 21.0 * MM]), ("down", [x + 26.0 * MM, y + 3.0])]
                .map(|(words, at)| Text::new(words, at, 8.0, INK).centred().into()),
        );
        Scene::new(
            "Duplex test",
            [front, vec![Item::placed(offset.map(|by| by * MM), 1.0, back)]]
                .map(|items| Page { width, height, items })
                .into(),
        )
    }
}
