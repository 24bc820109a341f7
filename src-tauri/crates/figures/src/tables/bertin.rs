//! Bertin's reorderable matrix. It has no grid lines, which Adams found to spoil the judging of size.

use serde::Serialize;
use ts_rs::TS;

use super::board::{Board, Frame, SMALL, room_for};
use crate::{
    scene::{Colour, Drawing, Item, PIXELS_PER_POINT, Path, Stroke, Text, text_width},
    style::{
        legend::{Entry, Key, ScreenLegend},
        palette::{self, INK, SOFT},
    },
};

/// The share of a cell that the largest mark takes, each way.
const FULL: f32 = 0.88;
const THINNEST: f32 = 0.35;
const OUTLINE: Stroke = Stroke::solid(INK, 0.4);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum BertinMark {
    Standing,
    Lying,
    Centred,
    Circle,
    Square,
}

/// A row or a column.
#[derive(Debug, Clone, Serialize, TS)]
pub struct BertinBand {
    pub name: String,
    /// Its height or width, in plain cells.
    pub size: f32,
    /// How far across it a line marks the mean.
    pub mean: Option<f32>,
}

/// The marks of a matrix, for paper and for the window alike.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Bertin {
    pub mark: BertinMark,
    pub rows: Vec<BertinBand>,
    pub columns: Vec<BertinBand>,
    /// Row by row: the area in ten-thousandths of the cell's largest mark, negative if hollow, null if missing.
    pub cells: Vec<Option<i16>>,
    /// The legend: its title, and marks with their areas as multiples of a plain cell's largest.
    pub measure: String,
    pub samples: Vec<(f32, String)>,
    /// What a filled mark means.
    pub filled: String,
}

/// A named group, by its places in the order shown.
pub struct Bracket {
    pub name: String,
    pub of_rows: bool,
    pub places: Vec<usize>,
}

impl BertinMark {
    /// The mark of some area in a cell.
    fn outline(self, area: f32, [left, top, right, bottom]: [f32; 4]) -> Path {
        let [x, y] = [left.midpoint(right), top.midpoint(bottom)];
        let [wide, high] = [right - left, bottom - top].map(|side| side * FULL / 2.0);
        let length = |half: f32| (2.0 * half * area).max(THINNEST);
        let side = (wide.min(high) * area.sqrt()).max(THINNEST);
        Path::rectangle(match self {
            Self::Standing => [x - wide, y + high - length(high), x + wide, y + high],
            Self::Lying => [x - wide, y - high, x - wide + length(wide), y + high],
            Self::Centred => [x - length(wide) / 2.0, y - high, x + length(wide) / 2.0, y + high],
            Self::Square => [x - side, y - side, x + side, y + side],
            Self::Circle => return Path::circle([x, y], side),
        })
    }
}

fn inked(outline: Path, filled: bool) -> Item {
    Item::outlined(outline, if filled { INK } else { Colour::WHITE }, OUTLINE)
}

fn missing([x, y]: [f32; 2]) -> Item {
    let mut cross = Path::line([x - 1.8, y - 1.8], [x + 1.8, y + 1.8]);
    cross.move_to(x - 1.8, y + 1.8).line_to(x + 1.8, y - 1.8);
    Item::stroked(cross, Stroke::solid(SOFT, 0.5))
}

/// Where each band begins, and where the last ends.
fn edges(bands: &[BertinBand], order: &[usize], cell: f32) -> Vec<f32> {
    order.iter().fold(vec![0.0], |mut edges, band| {
        edges.push(edges[edges.len() - 1] + bands[*band].size * cell);
        edges
    })
}

impl Bertin {
    fn keys(&self, [wide, high]: [f32; 2]) -> Vec<Key> {
        let small = |filled: bool, words: &str| {
            Entry::small(inked(self.mark.outline(1.0, [-5.0, -5.0, 5.0, 5.0]), filled), words)
        };
        let sample = |area: f32, words: &str| {
            let is_long = matches!(self.mark, BertinMark::Lying | BertinMark::Centred);
            let (width, height, area) = if is_long { (wide * area, 10.0, 1.0) } else { (wide, high, area) };
            let outline = self.mark.outline(area, [-width / 2.0, -height / 2.0, width / 2.0, height / 2.0]);
            Entry { sample: vec![inked(outline, true)], size: [width, height], words: words.to_owned() }
        };
        let mut marks = vec![small(true, &self.filled)];
        if self.cells.iter().flatten().any(|cell| *cell < 0) {
            marks.push(small(false, "not above it"));
        }
        marks.extend(
            self.cells.contains(&None).then(|| Entry::small(missing([0.0; 2]), "missing; a blank is zero")),
        );
        let sizes = self.samples.iter().map(|(area, words)| sample(*area, words));
        vec![Key::new(&self.measure, sizes), Key::new("Marks", marks)]
    }

    /// For cells of 20 by 20 pixels.
    pub fn legend_for_screen(&self) -> ScreenLegend {
        ScreenLegend::default().with(self.keys([20.0 / PIXELS_PER_POINT; 2]), true)
    }

    pub fn drawing(&self, frame: &Frame, rows: &[usize], columns: &[usize], groups: &[Bracket]) -> Drawing {
        let [beside, above] =
            [&self.rows, &self.columns].map(|bands| room_for(bands.iter().map(|band| &band.name), 170.0));
        let brackets = |of_rows: bool| groups.iter().filter(move |group| group.of_rows == of_rows);
        let after = brackets(true)
            .next()
            .map_or(0.0, |_| room_for(brackets(true).map(|one| &one.name), 140.0) + 16.0);
        let below = brackets(false).next().map_or(0.0, |_| 22.0);
        let span = |bands: &[BertinBand]| bands.iter().map(|band| band.size).sum::<f32>();
        let fitting = (frame.inner()[0] - beside - after) / span(&self.columns);
        let standing = (frame.inner()[1] - above - 90.0) / span(&self.rows);
        let [wide, high] = match self.mark {
            BertinMark::Circle | BertinMark::Square => [fitting.min(standing).clamp(10.0, 26.0); 2],
            BertinMark::Standing => {
                [fitting.min(standing.max(14.0) * 1.5).clamp(10.0, 32.0), standing.clamp(10.0, 26.0)]
            }
            _ => [fitting.clamp(10.0, 24.0), standing.clamp(10.0, 26.0)],
        };
        let fits = |band: &BertinBand| text_width(&band.name, SMALL, false) + 3.0 < band.size * wide;
        let above =
            if self.mark != BertinMark::Lying && self.columns.iter().all(fits) { SMALL } else { above };
        let (xs, ys) = (edges(&self.columns, columns, wide), edges(&self.rows, rows, high));
        let (width, height) = (xs[columns.len()], ys[rows.len()]);
        let (across, down) = (beside + 6.0 + width + after, above + 6.0 + height + below + 6.0);
        let mut board =
            Board::sized(frame, self.keys([wide, high]), across.max(frame.inner()[0].min(560.0)), [down; 2]);
        let (left, top) = (board.area[0] + beside + 6.0, board.area[1] + above + 6.0);
        let (right, bottom) = (left + width, top + height);

        for (at, group) in groups.iter().enumerate() {
            let colour = palette::family(at);
            for run in group.places.chunk_by(|a, b| a + 1 == *b) {
                let (edges, start) = if group.of_rows { (&ys, top) } else { (&xs, left) };
                let (from, to) = (start + edges[run[0]] + 0.5, start + edges[run[run.len() - 1] + 1] - 0.5);
                let (band, bar) = match group.of_rows {
                    true => ([left, from, right + 5.0, to], [right + 5.0, from, right + 8.0, to]),
                    false => ([from, bottom, to, bottom + 5.0], [from, bottom + 5.0, to, bottom + 8.0]),
                };
                board.add(Item::rectangle(band, colour.towards(Colour::WHITE, 0.88)));
                board.add(Item::rectangle(bar, colour));
                let name = |at| Text::new(&group.name, at, SMALL, colour).bold();
                board.add(match group.of_rows {
                    true => name([right + 12.0, from.midpoint(to) + SMALL * 0.36]).within(after + 10.0),
                    false => name([from.midpoint(to), bottom + 18.0]).centred().within((to - from).max(20.0)),
                });
            }
        }
        for (at, column) in columns.iter().map(|column| &self.columns[*column]).enumerate() {
            let line = column
                .mean
                .map(|mean| left + xs[at] + (xs[at + 1] - xs[at]) * ((1.0 - FULL) / 2.0 + FULL * mean));
            if let Some(x) = line {
                board.add(Item::line([x, top], [x, bottom], Stroke::solid(SOFT, 0.4).dashed(1.0, 1.5)));
            }
            let middle = xs[at].midpoint(xs[at + 1]);
            let x = if self.mark == BertinMark::Lying { middle.min(xs[at] + wide / 2.0) } else { middle };
            board.upright_name(&column.name, [left + x, top - 5.0], above);
        }
        let mut last_named = f32::MIN;
        for (down, row) in rows.iter().enumerate() {
            let middle = top + ys[down].midpoint(ys[down + 1]);
            if middle - last_named >= SMALL {
                board.name(&self.rows[*row].name, [left - 5.0, middle], beside);
                last_named = middle;
            }
            for (across, column) in columns.iter().enumerate() {
                let place = [left + xs[across], top + ys[down], left + xs[across + 1], top + ys[down + 1]];
                match self.cells[row * self.columns.len() + column] {
                    None => board.add(missing([place[0].midpoint(place[2]), middle])),
                    Some(0) => {}
                    Some(area) => {
                        board.add(inked(self.mark.outline(f32::from(area.abs()) / 1e4, place), area > 0))
                    }
                }
            }
        }
        board.finish()
    }
}
