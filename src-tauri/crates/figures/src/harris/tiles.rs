//! The matrix on office paper: one page if it fits, or else a key sheet and tiles to be pasted together.

use super::{
    caption::{self, Caption},
    ink,
    sheet::{self, MARGIN},
    signs::Signed,
};
use crate::scene::{Colour, Item, Page, Path, Text, Tiling, text_width};

/// A matrix may shrink to this share of the scale that was asked for, if it then fits one page.
const LEEWAY: f32 = 0.8;

pub(super) fn pages(drawing: Signed, caption: &Caption, [short, long]: [f32; 2], scale: f32) -> Vec<Page> {
    let papers = [[short, long], [long, short]];
    let [upright, turned] = papers.map(|paper| Front::new(drawing, caption, paper));
    let front = if turned.fit > upright.fit && upright.fit < scale { turned } else { upright };
    if front.fit >= scale * LEEWAY {
        return vec![front.page(drawing, scale, None)];
    }
    let grid = Tiling::new(ink::extent(drawing), [short, long], scale);
    let mut tiles = Vec::new();
    for place in grid.places() {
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
    let tile = |(place, figures)| {
        let bands = ink::bands(drawing, grid.area(place), grid.trim());
        grid.page(place, [bands, figures].concat(), &caption.title, &printed)
    };
    std::iter::once(front).chain(tiles.into_iter().map(tile)).collect()
}

/// The first page: the title, the whole matrix as large as fits, and the key.
struct Front {
    paper: [f32; 2],
    title: caption::Block,
    key: caption::Block,
    fit: f32,
}

impl Front {
    fn new(drawing: Signed, caption: &Caption, paper: [f32; 2]) -> Self {
        let [left, _, right, bottom] = ink::extent(drawing);
        let width = paper[0] - 2.0 * MARGIN;
        let (title, key) = (caption::title(caption, width), caption::key(drawing, caption, width));
        let height = (paper[1] - 2.0 * MARGIN - title.height - key.height).max(MARGIN);
        Self { paper, title, key, fit: (width / (right - left)).min(height / bottom) }
    }

    fn page(self, drawing: Signed, scale: f32, tiles: Option<(&Tiling, &[[usize; 2]])>) -> Page {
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
                cell[0] + text_width(&Tiling::name(place), size, true) + size * 0.7,
                cell[1] + size * 1.5,
            ];
            items.extend([
                Item::rectangle(tab, Colour::WHITE),
                Item::stroked(Path::rectangle(cell), Tiling::GUIDE),
            ]);
            items.push(
                Text::new(
                    &Tiling::name(place),
                    [cell[0] + size / 3.0, cell[1] + size * 1.1],
                    size,
                    Tiling::GUIDE.colour,
                )
                .bold()
                .into(),
            );
        }
        Page { width, height, items }
    }
}
