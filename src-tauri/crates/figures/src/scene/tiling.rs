//! One large picture on many small pages, to be trimmed and pasted together.

use super::{Colour, Item, MM, Page, Path, Scene, Stroke, Text};
use crate::style::palette::{INK, SOFT};

const MARGIN: f32 = 30.0;
/// What each tile shares with the next.
const OVERLAP: f32 = 10.0 * MM;
const FOOTER: f32 = 14.0;
const GUIDE: Stroke = Tiling::GUIDE;

/// A tile's place is its column and its row.
pub(crate) struct Tiling {
    paper: [f32; 2],
    /// The size of a tile's picture on the paper.
    window: [f32; 2],
    counts: [usize; 2],
    left: f32,
    scale: f32,
}

impl Tiling {
    pub const GUIDE: Stroke = Stroke::solid(Colour::hex(0x2a5e9e), 0.5);

    /// Tiles for a picture whose top is at 0, on paper that is turned whichever way takes fewer.
    pub fn new([left, _, right, bottom]: [f32; 4], [short, long]: [f32; 2], scale: f32) -> Self {
        let [upright, turned] = [[short, long], [long, short]].map(|paper| {
            let window = [paper[0] - 2.0 * MARGIN, paper[1] - 2.0 * MARGIN - FOOTER];
            let count = |length: f32, window: f32| {
                ((length * scale - OVERLAP) / (window - OVERLAP)).ceil().max(1.0) as usize
            };
            Self {
                paper,
                window,
                counts: [count(right - left, window[0]), count(bottom, window[1])],
                left,
                scale,
            }
        });
        if turned.places().count() < upright.places().count() { turned } else { upright }
    }

    pub fn places(&self) -> impl Iterator<Item = [usize; 2]> {
        (0..self.counts[1]).flat_map(|row| (0..self.counts[0]).map(move |column| [column, row]))
    }

    /// From one tile to the next along an axis, in the picture's own points.
    pub fn step(&self, axis: usize) -> f32 {
        (self.window[axis] - OVERLAP) / self.scale
    }

    /// How much of the picture is trimmed off each edge of a tile.
    pub fn trim(&self) -> f32 {
        OVERLAP / 2.0 / self.scale
    }

    /// The part of the picture that a tile shows.
    pub fn area(&self, [column, row]: [usize; 2]) -> [f32; 4] {
        let (x, y) = (self.left + column as f32 * self.step(0), row as f32 * self.step(1));
        [x, y, x + self.window[0] / self.scale, y + self.window[1] / self.scale]
    }

    /// Rows are lettered and columns numbered: B3 is the third tile of the second row.
    pub fn name([column, row]: [usize; 2]) -> String {
        let places = std::iter::successors(Some(row), |rest| (rest / 26).checked_sub(1));
        let letters: Vec<char> = places.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
        format!("{}{}", letters.iter().rev().collect::<String>(), column + 1)
    }

    /// A tile, with marks to trim it by, and a footer that names its neighbours among those `printed`.
    pub fn page(&self, place: [usize; 2], picture: Vec<Item>, footer: &str, printed: &[[usize; 2]]) -> Page {
        let (area, [width, height]) = (self.area(place), self.paper);
        let frame = [MARGIN, MARGIN, MARGIN + self.window[0], MARGIN + self.window[1]];
        let at = [MARGIN - area[0] * self.scale, MARGIN - area[1] * self.scale];
        let mut items =
            vec![Item::Group { at, scale: self.scale, clip: Some(Path::rectangle(frame)), items: picture }];
        items.extend(overlap_marks(frame));

        let [column, row] = place;
        let sides = [
            ("left", [column.wrapping_sub(1), row]),
            ("above", [column, row.wrapping_sub(1)]),
            ("right", [column + 1, row]),
            ("below", [column, row + 1]),
        ];
        let joins = sides
            .iter()
            .filter(|side| printed.contains(&side.1))
            .map(|(side, at)| format!("{side} {}", Self::name(*at)));
        let baseline = height - MARGIN + 4.0;
        let title = Text::new(footer, [MARGIN + 50.0, baseline], 8.0, SOFT).within(self.window[0] - 260.0);
        let joins =
            Text::new(&joins.collect::<Vec<_>>().join("  ·  "), [frame[2] - 24.0, baseline], 8.0, SOFT);
        items.push(Text::new(&Self::name(place), [MARGIN + 22.0, baseline], 10.0, INK).bold().into());
        items.extend([title.into(), joins.right_aligned().into()]);
        Page { width, height, items }
    }
}

/// The middle of each shared strip: dashed in the margins, with a cross where two meet.
fn overlap_marks([left, top, right, bottom]: [f32; 4]) -> [Item; 2] {
    let (mut cuts, mut crosses) = (Path::default(), Path::default());
    let (xs, ys) =
        ([left + OVERLAP / 2.0, right - OVERLAP / 2.0], [top + OVERLAP / 2.0, bottom - OVERLAP / 2.0]);
    for (x, y) in xs.into_iter().zip(ys) {
        cuts.move_to(x, top - 14.0).line_to(x, top).move_to(x, bottom).line_to(x, bottom + 14.0);
        cuts.move_to(left - 14.0, y).line_to(left, y).move_to(right, y).line_to(right + 14.0, y);
    }
    for (x, y) in xs.into_iter().flat_map(|x| ys.map(|y| (x, y))) {
        crosses.move_to(x - 6.0, y).line_to(x + 6.0, y).move_to(x, y - 6.0).line_to(x, y + 6.0);
    }
    [Item::stroked(cuts, GUIDE.dashed(3.0, 2.0)), Item::stroked(crosses, GUIDE)]
}

impl Scene {
    /// The first page on tiles of some paper.
    pub fn tiled(self, paper: [f32; 2]) -> Self {
        let Some(whole) = self.pages.first() else { return self };
        let tiling = Tiling::new([0.0, 0.0, whole.width, whole.height], paper, 1.0);
        let places: Vec<[usize; 2]> = tiling.places().collect();
        let footer = "Trim at the dashes, and lay it over the last so that the crosses meet.";
        let pages =
            places.iter().map(|place| tiling.page(*place, whole.items.clone(), footer, &places)).collect();
        Self { pages, ..self }
    }
}
