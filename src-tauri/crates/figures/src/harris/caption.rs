//! The title, and a key to the signs that this matrix uses.

use std::collections::BTreeSet;

use sherd_model::BoxShape;

use super::{
    drawing::{MatrixBar, MatrixDrawing, MatrixLink},
    ink::{self, IMPLIED, INK, LINE, MUTED, RULE},
    signs::{MatrixSigns, MatrixTie, Signed},
};
use crate::{
    scene::{Colour, Item, Path, Stroke, Text, wrapped},
    style::legend::{self, Entry, Key, ScreenLegend},
};

const SIZE: f32 = 8.0;
/// The room for one sign.
const SIGN: ink::Area = [-10.0, -5.5, 10.0, 5.5];
const PIN: Colour = Colour::hex(0xa63f17);

#[derive(Clone, Debug, Default)]
pub struct Caption {
    pub title: String,
    pub subtitle: String,
    /// Sentences under the key, such as what was set aside.
    pub notes: Vec<String>,
}

/// Items that start at the origin, and how far down they reach.
pub(super) struct Block {
    pub items: Vec<Item>,
    pub height: f32,
}

pub(super) fn title(caption: &Caption, width: f32) -> Block {
    let mut block = Block { items: Vec::new(), height: 0.0 };
    block.paragraph(&caption.title, Text::new("", [0.0; 2], 15.0, INK).bold(), width);
    block.paragraph(&caption.subtitle, Text::new("", [0.0; 2], 9.0, MUTED), width);
    block.height += 10.0;
    block
}

pub(super) fn key(drawing: Signed, caption: &Caption, width: f32) -> Block {
    let rule = Item::line([0.0, 6.0], [width, 6.0], Stroke::solid(RULE, 0.5));
    let ends_in_a_band = drawing.bands.last().is_some_and(|band| drawing.height - band.bottom < 16.0);
    let (keys, scale) = (vec![signs(drawing, &drawing.implied), colours(drawing)], SIZE / legend::TYPE);
    let (items, height) = legend::legend(keys, width / scale);
    let items =
        (!ends_in_a_band).then_some(rule).into_iter().chain([Item::placed([0.0, 14.0], scale, items)]);
    let mut block = Block { items: items.collect(), height: 16.0 + height * scale };
    for note in &caption.notes {
        block.paragraph(note, Text::new("", [0.0; 2], SIZE, MUTED), width.min(700.0));
    }
    block
}

/// The window shows an implied relation also when one of its boxes is selected, and marks the boxes that are pinned.
pub fn legend_for_screen(
    drawing: &MatrixDrawing,
    signs: &MatrixSigns,
    implied: &[MatrixLink],
    has_pins: bool,
) -> ScreenLegend {
    let drawing = Signed { drawing, signs };
    let mut signs = self::signs(drawing, implied);
    signs.entries.extend(has_pins.then(|| entry(vec![Item::disc([0.0; 2], 3.0, PIN)], "Pinned")));
    ScreenLegend::default().with([signs], true).with([colours(drawing)], false)
}

fn entry(sample: Vec<Item>, words: &str) -> Entry {
    Entry { sample, size: [20.0, 12.0], words: words.to_owned() }
}

fn colours(drawing: Signed) -> Key {
    let sample = |swatch, words| entry(ink::outline(BoxShape::Deposit, SIGN, swatch, true), words);
    let has_blank =
        drawing.coloured_by.is_some() && drawing.boxes.iter().any(|placed| placed.swatch.is_none());
    let entries = drawing.swatches.iter().map(|swatch| sample(Some(swatch), &swatch.label));
    let entries = entries.chain(has_blank.then(|| sample(None, "No value")));
    Key::new(drawing.coloured_by.clone().unwrap_or_default(), entries)
}

fn signs(drawing: Signed, implied: &[MatrixLink]) -> Key {
    let shapes: BTreeSet<BoxShape> = drawing.boxes.iter().map(|placed| placed.shape).collect();
    let name = |shape: BoxShape| match shape {
        BoxShape::Deposit if shapes.range(BoxShape::Fill..BoxShape::Unrecorded).next().is_none() => "Context",
        BoxShape::Deposit => "Deposit or other context",
        BoxShape::Fill => "Fill",
        BoxShape::Cut => "Cut or interface",
        BoxShape::Masonry => "Masonry or structure",
        BoxShape::Burial => "Skeleton or burial",
        BoxShape::Unrecorded => "Not yet recorded",
        BoxShape::Group => "Group",
    };
    let coloured = drawing.coloured_by.is_some();
    let mut entries: Vec<_> =
        shapes.iter().map(|&shape| entry(ink::outline(shape, SIGN, None, coloured), name(shape))).collect();

    let upright = |stroke: Stroke| Item::line([0.0, -6.0], [0.0, 6.0], stroke);
    let mut bar = Path::default();
    ink::trace_bar(&mut bar, &MatrixBar(1.0, -9.0, 9.0, false, vec![0.0]));
    let tied = |same: bool, uncertain: bool, meaning| {
        let is_used =
            drawing.signs.ties.iter().any(|tie| tie.same == same && tie.doubt.is_some() == uncertain);
        let y = if uncertain { 2.5 } else { 0.0 };
        (is_used, ink::tie(&MatrixTie::new([-8.0, 8.0], y, 0.0, same, uncertain)), meaning)
    };
    let small = [-6.5, -2.5, 6.5, 2.5];
    let outsider = [ink::cut_out(small), ink::outline(BoxShape::Deposit, small, None, false)].concat();
    let others = [
        (!drawing.stems.is_empty(), vec![upright(LINE)], "Later above earlier"),
        (
            drawing.stems.iter().any(|stem| stem.3),
            vec![upright(ink::doubted(LINE, true))],
            "Uncertain relation",
        ),
        (
            drawing.bars.iter().any(|bar| !bar.4.is_empty()),
            vec![upright(LINE), Item::stroked(bar, LINE)],
            "Lines cross without joining",
        ),
        tied(false, false, "Contemporary"),
        tied(false, true, "Perhaps contemporary"),
        tied(true, true, "Perhaps the same"),
        (
            drawing.boxes.iter().any(|placed| placed.label.contains('=')),
            vec![Text::new("a=b", [-7.0, 3.0], SIZE, INK).into()],
            "The same: once one whole",
        ),
        (!drawing.signs.outsiders.is_empty(), outsider, "Not part of the band that it stands in"),
        (
            !implied.is_empty(),
            vec![Item::line([-7.0, -5.0], [7.0, 5.0], IMPLIED)],
            "Recorded, but implied by others",
        ),
        (drawing.boxes.iter().any(|placed| placed.flagged), vec![ink::flag(0.0, 0.0)], "See the note"),
    ];
    entries.extend(others.into_iter().filter(|other| other.0).map(|(_, sign, meaning)| entry(sign, meaning)));
    Key::new("", entries)
}

impl Block {
    pub fn placed(self, at: [f32; 2], scale: f32) -> Item {
        Item::Group { at, scale, clip: None, items: self.items }
    }

    /// Adds `text` in the style of `model`.
    fn paragraph(&mut self, text: &str, model: Text, width: f32) {
        for line in wrapped(text, model.size, model.bold, width).iter().take(6) {
            self.height += model.size * 1.45;
            let text = Text::new(line, [0.0, self.height - model.size * 0.35], model.size, model.colour);
            self.items.push(Text { bold: model.bold, ..text }.within(width).into());
        }
    }
}
