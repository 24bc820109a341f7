//! The title, and a key to the signs that this matrix uses.

use std::collections::BTreeSet;

use super::drawing::{BoxShape, MatrixBar, MatrixDrawing};
use super::ink::{self, IMPLIED, INK, LINE, MUTED, RULE};
use crate::scene::{Item, Path, Stroke, Text, text_width};

const SIZE: f32 = 8.0;
const LEADING: f32 = 16.0;
/// The room for one sign.
const SIGN: ink::Area = [0.0, -8.5, 20.0, 2.5];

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

pub(super) fn key(drawing: &MatrixDrawing, caption: &Caption, width: f32) -> Block {
    let rule = Item::stroked(Path::line([0.0, 6.0], [width, 6.0]), Stroke::solid(RULE, 0.5));
    let ends_in_a_band = drawing.bands.last().is_some_and(|band| drawing.height - band.bottom < LEADING);
    let mut block = Block { items: if ends_in_a_band { Vec::new() } else { vec![rule] }, height: 8.0 };
    block.entries(None, signs(drawing), width);
    if let Some(field) = &drawing.coloured_by {
        let sample = |swatch| ink::outline(BoxShape::Deposit, SIGN, swatch, true);
        let colours = drawing.swatches.iter().map(|swatch| (sample(Some(swatch)), swatch.label.as_str()));
        let blank =
            drawing.boxes.iter().any(|placed| placed.swatch.is_none()).then(|| (sample(None), "No value"));
        block.entries(Some(field), colours.chain(blank).collect(), width);
    }
    block.height += 6.0;
    for note in &caption.notes {
        block.paragraph(note, Text::new("", [0.0; 2], SIZE, MUTED), width.min(700.0));
    }
    block
}

fn signs(drawing: &MatrixDrawing) -> Vec<(Vec<Item>, &'static str)> {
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
    let mut signs: Vec<_> =
        shapes.iter().map(|&shape| (ink::outline(shape, SIGN, None, coloured), name(shape))).collect();

    let upright = |stroke: Stroke| Item::stroked(Path::line([10.0, -9.0], [10.0, 3.0]), stroke);
    let mut bar = Path::default();
    ink::trace_bar(&mut bar, &MatrixBar(-2.0, 1.0, 19.0, false, vec![10.0]));
    let tied = |uncertain: bool| drawing.ties.iter().any(|tie| tie.2 == uncertain);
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
        (tied(false), vec![ink::tie(3.0, 17.0, -3.0, false)], "Contemporary"),
        (tied(true), vec![ink::tie(3.0, 17.0, -3.0, true)], "Perhaps equal or contemporary"),
        (
            drawing.boxes.iter().any(|placed| placed.label.contains('=')),
            vec![Text::new("a=b", [3.0, 0.0], SIZE, INK).into()],
            "Once one whole",
        ),
        (
            !drawing.implied.is_empty(),
            vec![Item::stroked(Path::line([3.0, -8.0], [17.0, 2.0]), IMPLIED)],
            "Recorded, but implied by others",
        ),
        (drawing.boxes.iter().any(|placed| placed.flagged), vec![ink::flag(10.0, -3.0)], "See the note"),
    ];
    signs.extend(others.into_iter().filter(|entry| entry.0).map(|(_, sign, meaning)| (sign, meaning)));
    signs
}

impl Block {
    pub fn placed(self, at: [f32; 2], scale: f32) -> Item {
        Item::Group { at, scale, clip: None, items: self.items }
    }

    /// Adds `text` in the style of `model`, broken into lines at its spaces.
    fn paragraph(&mut self, text: &str, model: Text, width: f32) {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split_whitespace() {
            match lines.last_mut() {
                Some(line) if text_width(&format!("{line} {word}"), model.size, model.bold) <= width => {
                    *line += &format!(" {word}");
                }
                _ => lines.push(word.to_owned()),
            }
        }
        for line in lines.iter().take(6) {
            self.height += model.size * 1.45;
            let text = Text::new(line, [0.0, self.height - model.size * 0.35], model.size, model.colour);
            self.items.push(Text { bold: model.bold, ..text }.within(width).into());
        }
    }

    /// Adds signs with their meanings, as many to a line as fit.
    fn entries(&mut self, heading: Option<&str>, entries: Vec<(Vec<Item>, &str)>, width: f32) {
        self.height += LEADING;
        let mut x = 0.0;
        if let Some(heading) = heading {
            let text = Text::new(heading, [0.0, self.height], SIZE, INK).bold().within(width / 2.0);
            x = text_width(&text.text, SIZE, true) + 10.0;
            self.items.push(text.into());
        }
        for (mut items, meaning) in entries {
            let text = Text::new(meaning, [SIGN[2] + 5.0, 0.0], SIZE, INK).within(180.0);
            let length = text.x + text_width(&text.text, SIZE, false);
            if x + length > width {
                (x, self.height) = (0.0, self.height + LEADING);
            }
            items.push(text.into());
            self.items.push(Item::Group { at: [x, self.height], scale: 1.0, clip: None, items });
            x += length + 14.0;
        }
    }
}
