//! What boxes, lines and bands look like.

use sherd_model::BoxShape;

use super::{
    drawing::{MatrixBar, MatrixBox, MatrixLink, MatrixStem, Swatch},
    signs::{MatrixTie, Signed},
};
use crate::{
    scene::{Colour, Item, Path, Stroke, Text, text_width},
    style::palette::LIGHT_TO_DARK,
};

pub(super) const LABEL_SIZE: f32 = 9.0;
pub(super) const INK: Colour = Colour::hex(0x1b1b1b);
pub(super) const MUTED: Colour = Colour::hex(0x5c5c5c);
pub(super) const RULE: Colour = Colour::hex(0xb4b0a8);
/// Every band has a tint, so that white means no band.
const TINTS: [Colour; 3] = [Colour::WHITE, Colour::hex(0xf3eee3), Colour::hex(0xe6ebee)];
const TIE: Colour = Colour::hex(0x00695c);
const FLAG: Colour = Colour::hex(0xb3261e);
pub(super) const LINE: Stroke = Stroke::solid(INK, 0.7);
pub(super) const IMPLIED: Stroke = Stroke::solid(Colour::hex(0x6f93c0), 0.5);
const JUMP: f32 = 2.4;
const WIDEST_BAND_LABEL: f32 = 220.0;
/// Lines go into paths of this many, since viewers are slow to draw a part of one huge path.
const BATCH: usize = 200;

/// Left, top, right and bottom.
pub(super) type Area = [f32; 4];

/// The whole matrix, with the margin on its left where the bands are named.
pub(super) fn extent(drawing: Signed) -> Area {
    let widest = drawing.bands.iter().map(|band| text_width(&band.label, LABEL_SIZE, true)).reduce(f32::max);
    let heading = if drawing.unrelated_top.is_some() { 130.0 } else { 0.0 };
    [
        widest.map_or(0.0, |width| -width.min(WIDEST_BAND_LABEL) - 12.0),
        0.0,
        drawing.width.max(heading),
        drawing.height,
    ]
}

/// The bands that reach into `area`, named `inset` from its edges.
pub(super) fn bands(drawing: Signed, [left, top, right, bottom]: Area, inset: f32) -> Vec<Item> {
    let mut items = Vec::new();
    let shown =
        || drawing.bands.iter().enumerate().filter(|(_, band)| band.bottom > top && band.top < bottom);
    let tint = |index: usize| usize::from(drawing.signs.tints[index]);
    for (index, band) in shown().filter(|(index, _)| tint(*index) > 0) {
        items.push(Item::rectangle([left, band.top, right, band.bottom], TINTS[tint(index)]));
    }
    for (index, band) in shown() {
        let rule = |y: f32| Item::line([left, y], [right, y], Stroke::solid(RULE, 0.4));
        let baseline = band.top.max(top + inset).min(band.bottom - 20.0) + 14.0;
        let label = Text::new(&band.label, [left + inset + 6.0, baseline], LABEL_SIZE, MUTED);
        let label = Text { bold: tint(index) > 0, ..label };
        items.extend([rule(band.top), rule(band.bottom), label.within(WIDEST_BAND_LABEL).into()]);
    }
    items
}

/// The lines and boxes that reach into `area`. Without `labels` it is a thumbnail.
pub(super) fn figures(drawing: Signed, area: Area, labels: bool) -> Vec<Item> {
    let meets = |[left, top, right, bottom]: Area| {
        left <= area[2] && right >= area[0] && top <= area[3] && bottom >= area[1]
    };
    let outsiders = drawing.signs.outsiders.iter().map(|&index| edges(&drawing.boxes[index]));
    let mut items: Vec<Item> = outsiders.filter(|area| meets(*area)).flat_map(cut_out).collect();
    for &MatrixLink(later, earlier, uncertain) in &drawing.implied {
        let (from, to) = (&drawing.boxes[later], &drawing.boxes[earlier]);
        if meets([from.x.min(to.x) - 40.0, from.y, from.x.max(to.x) + 40.0, to.y]) {
            items.push(Item::stroked(bow([from.x, from.y], [to.x, to.y]), doubted(IMPLIED, uncertain)));
        }
    }
    for uncertain in [false, true] {
        let stems = drawing.stems.iter().filter(|s| s.3 == uncertain && meets([s.0, s.1, s.0, s.2]));
        for batch in stems.collect::<Vec<_>>().chunks(BATCH) {
            let mut path = Path::default();
            for &&MatrixStem(x, top, bottom, _) in batch {
                path.move_to(x, top).line_to(x, bottom);
            }
            items.push(Item::stroked(path, doubted(LINE, uncertain)));
        }
        let bars = drawing.bars.iter().filter(|b| b.3 == uncertain && meets([b.1, b.0 - JUMP, b.2, b.0]));
        for batch in bars.collect::<Vec<_>>().chunks(BATCH) {
            let mut path = Path::default();
            batch.iter().for_each(|bar| trace_bar(&mut path, bar));
            items.push(Item::stroked(path, doubted(LINE, uncertain)));
        }
    }
    let is_shown = |one: &&MatrixTie| one.lines.iter().flatten().any(|&[x, y]| meets([x, y, x, y]));
    items.extend(drawing.signs.ties.iter().filter(is_shown).flat_map(tie));
    for placed in drawing.boxes.iter().filter(|placed| meets(edges(placed))) {
        let swatch = placed.swatch.and_then(|swatch| drawing.swatches.get(swatch));
        items.extend(outline(placed.shape, edges(placed), swatch, drawing.coloured_by.is_some()));
        if labels {
            let plain = if placed.shape == BoxShape::Unrecorded { MUTED } else { INK };
            let colour = if swatch.is_some_and(|swatch| swatch.dark) { Colour::WHITE } else { plain };
            let label = Text::new(&placed.label, [placed.x, placed.y + 3.2], LABEL_SIZE, colour);
            items.push(label.centred().into());
            items.extend(placed.flagged.then(|| flag(edges(placed)[2] - 1.0, edges(placed)[1])));
        }
    }
    if let Some(top) = drawing.unrelated_top.filter(|&top| labels && meets([0.0, top, 130.0, top + 16.0])) {
        items.push(Text::new("No relations drawn", [12.0, top + 13.0], LABEL_SIZE, MUTED).bold().into());
    }
    items
}

fn edges(placed: &MatrixBox) -> Area {
    [
        placed.x - placed.w / 2.0,
        placed.y - placed.h / 2.0,
        placed.x + placed.w / 2.0,
        placed.y + placed.h / 2.0,
    ]
}

pub(super) fn doubted(stroke: Stroke, uncertain: bool) -> Stroke {
    if uncertain { stroke.dashed(2.6, 1.8) } else { stroke }
}

/// A curve, so that it cannot be taken for a line of the matrix or hide behind one.
pub(super) fn bow([x1, y1]: [f32; 2], [x2, y2]: [f32; 2]) -> Path {
    let aside = if x2 < x1 { -36.0 } else { 36.0 };
    let mut path = Path::default();
    path.move_to(x1, y1).curve_to(
        [x1 + aside, y1 + (y2 - y1) / 3.0],
        [x2 + aside, y2 - (y2 - y1) / 3.0],
        [x2, y2],
    );
    path
}

/// Stems too close together for an arch each are jumped in one.
pub(super) fn trace_bar(path: &mut Path, MatrixBar(y, left, right, _, jumps): &MatrixBar) {
    path.move_to(*left, *y);
    for close in jumps.chunk_by(|a, b| b - a <= 2.0 * JUMP) {
        let (first, last, y) = (close[0], close[close.len() - 1], *y);
        path.line_to(first - JUMP, y).round([first - JUMP, y], [first - JUMP, y - JUMP], [first, y - JUMP]);
        path.line_to(last, y - JUMP).round([last, y - JUMP], [last + JUMP, y - JUMP], [last + JUMP, y]);
    }
    path.line_to(*right, *y);
}

pub(super) fn tie(tie: &MatrixTie) -> Vec<Item> {
    let (mut path, colour) = (Path::default(), if tie.same { INK } else { TIE });
    for (step, &[x, y]) in tie.lines.iter().flat_map(|line| line.iter().enumerate()) {
        if step == 0 {
            path.move_to(x, y)
        } else {
            path.line_to(x, y)
        };
    }
    let doubt = tie.doubt.map(|at| Text::new("?", at, 7.0, colour).bold().centred().into());
    [Item::stroked(path, Stroke::solid(colour, 0.7))].into_iter().chain(doubt).collect()
}

/// A hatched hole in a band, round a box that is not part of it.
pub(super) fn cut_out([left, top, right, bottom]: Area) -> Vec<Item> {
    let [left, top, right, bottom] = [left - 3.8, top - 5.0, right + 3.8, bottom + 5.0];
    let (height, mut hatching) = (bottom - top, Path::default());
    for start in (0..(right - left + height) as usize).step_by(3).map(|step| left - height + step as f32) {
        let (from, to) = (start.max(left), (start + height).min(right));
        hatching.move_to(from, bottom - (from - start)).line_to(to, bottom - (to - start));
    }
    let hole = Item::rectangle([left, top, right, bottom], Colour::WHITE);
    vec![hole, Item::stroked(hatching, Stroke::solid(MUTED, 0.45))]
}

pub(super) fn flag(x: f32, y: f32) -> Item {
    let path = Path::polygon(&[[x, y - 4.0], [x + 4.0, y + 3.0], [x - 4.0, y + 3.0]]);
    Item::Shape { path, fill: Some(FLAG), stroke: Some(Stroke::solid(Colour::WHITE, 0.5)) }
}

/// In a `coloured` matrix the shapes lose their own tints, and white means no value.
pub(super) fn outline(shape: BoxShape, area: Area, swatch: Option<&Swatch>, coloured: bool) -> Vec<Item> {
    let [left, top, right, bottom] = area;
    let (middle, half) = ((top + bottom) / 2.0, (bottom - top) / 2.0);
    let slant = half * 0.5;
    let (path, tint, stroke) = match shape {
        BoxShape::Deposit | BoxShape::Group => (Path::rectangle(area), 0xffffff, LINE),
        BoxShape::Unrecorded => (Path::rectangle(area), 0xffffff, Stroke::solid(MUTED, 0.7).dashed(0.9, 1.3)),
        BoxShape::Cut => (Path::rounded(area, half), 0xe4e4e4, LINE),
        BoxShape::Masonry => (Path::rectangle(area), 0xd9cfbf, Stroke { width: 1.7, ..LINE }),
        BoxShape::Fill => (
            Path::polygon(&[[left, top], [right, top], [right - slant, bottom], [left + slant, bottom]]),
            0xffffff,
            LINE,
        ),
        BoxShape::Burial => {
            let (near, far) = (left + slant, right - slant);
            let corners =
                [[left, middle], [near, top], [far, top], [right, middle], [far, bottom], [near, bottom]];
            (Path::polygon(&corners), 0xffffff, LINE)
        }
    };
    let plain = if coloured { Colour::WHITE } else { Colour::hex(tint) };
    let fill = swatch.map_or(plain, |swatch| LIGHT_TO_DARK[swatch.place]);
    let mut items = vec![Item::Shape { path, fill: Some(fill), stroke: Some(stroke) }];
    if shape == BoxShape::Group {
        let inner = Path::rectangle([left + 1.8, top + 1.8, right - 1.8, bottom - 1.8]);
        items.push(Item::stroked(inner, Stroke { width: 0.4, ..LINE }));
    }
    items
}
