//! The matrix on office paper: one page if it fits, or else a key sheet and tiles to be pasted together.

use super::drawing::MatrixDrawing;
use super::ink::{self, Area, INK, MUTED};
use super::legend::{self, Caption};
use super::sheet::{self, MARGIN};
use crate::scene::{Anchor, Colour, Item, Page, Path, Stroke, Text, text_width};

/// Ten millimetres, which each tile shares with the next.
const OVERLAP: f32 = 28.35;
const FOOTER: f32 = 14.0;
/// A matrix may shrink to this share of the scale that was asked for, if it then fits one page.
const LEEWAY: f32 = 0.8;
const GUIDE: Stroke = Stroke::solid(Colour::hex(0x2a5e9e), 0.5);

pub(super) fn pages(
    drawing: &MatrixDrawing,
    caption: &Caption,
    [short, long]: [f32; 2],
    scale: f32,
) -> Vec<Page> {
    let papers = [[short, long], [long, short]];
    let [upright, turned] = papers.map(|paper| Front::new(drawing, caption, paper));
    let front = if turned.fit > upright.fit && upright.fit < scale { turned } else { upright };
    if front.fit >= scale * LEEWAY {
        return vec![front.page(drawing, scale, None)];
    }
    let [upright, turned] = papers.map(|paper| Grid::new(ink::extent(drawing), paper, scale));
    let grid = if turned.counts[0] * turned.counts[1] < upright.counts[0] * upright.counts[1] {
        turned
    } else {
        upright
    };

    let mut tiles = Vec::new();
    for place in (0..grid.counts[1]).flat_map(|row| (0..grid.counts[0]).map(move |column| [column, row])) {
        let figures = ink::figures(drawing, grid.area(place), true);
        if !figures.is_empty() {
            tiles.push((place, figures));
        }
    }
    let printed: Vec<[usize; 2]> = tiles.iter().map(|tile| tile.0).collect();
    let mut caption = caption.clone();
    caption.notes.push(format!(
        "{} sheets follow; those that would be blank are left out. Neighbours share 10 mm. \
         Trim each along its dashed lines and lay it over the last so that the crosses meet.",
        printed.len()
    ));
    let front = Front::new(drawing, &caption, front.paper).page(drawing, scale, Some((&grid, &printed)));
    let tile = |(place, figures)| grid.tile(drawing, &caption, place, figures, &printed);
    std::iter::once(front).chain(tiles.into_iter().map(tile)).collect()
}

/// The first page: the title, the whole matrix as large as fits, and the key.
struct Front {
    paper: [f32; 2],
    title: legend::Block,
    key: legend::Block,
    fit: f32,
}

impl Front {
    fn new(drawing: &MatrixDrawing, caption: &Caption, paper: [f32; 2]) -> Self {
        let [left, _, right, bottom] = ink::extent(drawing);
        let width = paper[0] - 2.0 * MARGIN;
        let (title, key) = (legend::title(caption, width), legend::key(drawing, caption, width));
        let height = (paper[1] - 2.0 * MARGIN - title.height - key.height).max(MARGIN);
        Self { paper, title, key, fit: (width / (right - left)).min(height / bottom) }
    }

    fn page(self, drawing: &MatrixDrawing, scale: f32, tiles: Option<(&Grid, &[[usize; 2]])>) -> Page {
        let ([width, height], scale) = (self.paper, self.fit.min(scale));
        let (top, inner, key_top) =
            (MARGIN + self.title.height, width - 2.0 * MARGIN, height - MARGIN - self.key.height);
        let mut items = vec![
            self.title.placed([MARGIN, MARGIN], 1.0),
            sheet::matrix(drawing, [MARGIN, top], inner, scale, tiles.is_none()),
            self.key.placed([MARGIN, key_top], 1.0),
        ];
        let [left, _, right, bottom] = ink::extent(drawing);
        let start = MARGIN + (inner - (right - left) * scale) / 2.0;
        for (grid, &place) in
            tiles.iter().flat_map(|(grid, printed)| printed.iter().map(move |place| (grid, place)))
        {
            let [x, y, ..] = grid.area(place);
            let (x2, y2) = ((x + grid.step(0)).min(right), (y + grid.step(1)).min(bottom));
            let cell =
                [start + (x - left) * scale, top + y * scale, start + (x2 - left) * scale, top + y2 * scale];
            let size = (grid.step(0) * scale / 4.0).min(10.0);
            let tab = [
                cell[0],
                cell[1],
                cell[0] + text_width(&name(place), size, true) + size * 0.7,
                cell[1] + size * 1.5,
            ];
            items.extend([
                Item::filled(Path::rectangle(tab), Colour::WHITE),
                Item::stroked(Path::rectangle(cell), GUIDE),
            ]);
            items.push(
                Text::new(&name(place), [cell[0] + size / 3.0, cell[1] + size * 1.1], size, GUIDE.colour)
                    .bold()
                    .into(),
            );
        }
        Page { width, height, items }
    }
}

struct Grid {
    paper: [f32; 2],
    /// The size of a tile's picture on the paper.
    window: [f32; 2],
    /// Columns and rows.
    counts: [usize; 2],
    left: f32,
    scale: f32,
}

impl Grid {
    fn new([left, _, right, bottom]: Area, paper: [f32; 2], scale: f32) -> Self {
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
    }

    /// From one tile to the next along an axis, in the drawing's own points.
    fn step(&self, axis: usize) -> f32 {
        (self.window[axis] - OVERLAP) / self.scale
    }

    fn area(&self, [column, row]: [usize; 2]) -> Area {
        let (x, y) = (self.left + column as f32 * self.step(0), row as f32 * self.step(1));
        [x, y, x + self.window[0] / self.scale, y + self.window[1] / self.scale]
    }

    fn tile(
        &self,
        drawing: &MatrixDrawing,
        caption: &Caption,
        place: [usize; 2],
        figures: Vec<Item>,
        printed: &[[usize; 2]],
    ) -> Page {
        let (area, [width, height]) = (self.area(place), self.paper);
        let frame = [MARGIN, MARGIN, MARGIN + self.window[0], MARGIN + self.window[1]];
        let mut picture = ink::bands(drawing, area, OVERLAP / 2.0 / self.scale);
        picture.extend(figures);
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
            .map(|(side, at)| format!("{side} {}", name(*at)));
        let baseline = height - MARGIN + 4.0;
        let title =
            Text::new(&caption.title, [MARGIN + 50.0, baseline], 8.0, MUTED).within(self.window[0] - 260.0);
        let joins =
            Text::new(&joins.collect::<Vec<_>>().join("  ·  "), [frame[2] - 24.0, baseline], 8.0, MUTED);
        items.push(Text::new(&name(place), [MARGIN + 22.0, baseline], 10.0, INK).bold().into());
        items.extend([title.into(), joins.anchored(Anchor::End).into()]);
        Page { width, height, items }
    }
}

/// The middle of each shared strip: dashed in the margins, with a cross where two meet.
fn overlap_marks([left, top, right, bottom]: Area) -> [Item; 2] {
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

/// Rows are lettered and columns numbered: B3 is the third tile of the second row.
fn name([column, row]: [usize; 2]) -> String {
    let places = std::iter::successors(Some(row), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = places.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    format!("{}{}", letters.iter().rev().collect::<String>(), column + 1)
}
