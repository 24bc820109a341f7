//! Text into glyphs: split by direction and by font, then shaped.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use rustybuzz::{Direction, Script, ShapePlan, UnicodeBuffer};
use unicode_bidi::ParagraphBidiInfo;

use super::{Anchor, Text};
use crate::fonts::{self, Font};

/// Lengths are in ems.
pub(super) struct Glyph {
    pub id: u16,
    pub advance: f32,
    pub offset: [f32; 2],
    /// The bytes of the run's text that it stands for.
    pub text: Range<usize>,
}

/// A stretch of one font and direction, with its glyphs from left to right.
pub(super) struct Run<'a> {
    pub font: &'static Font,
    pub text: &'a str,
    pub glyphs: Vec<Glyph>,
    /// Its left end and its width, in points.
    pub x: f32,
    pub width: f32,
}

/// The width of a line of text in points, as it will be drawn.
pub fn text_width(text: &str, size: f32, bold: bool) -> f32 {
    shape(&one_line(text), size, bold).iter().map(|run| run.width).sum()
}

/// Line breaks become spaces, and so do the control characters that XML cannot hold.
pub(super) fn one_line(text: &str) -> String {
    text.replace(
        |character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}'),
        " ",
    )
}

pub(crate) fn missing(text: &str) -> impl Iterator<Item = char> + '_ {
    text.chars().filter(|&character| {
        !character.is_ascii()
            && !character.is_whitespace()
            && !character.is_control()
            && fonts::covering(character, false).is_none()
    })
}

/// The runs of a text from left to right, at their places on the page.
pub(super) fn runs(text: &Text) -> Vec<Run<'_>> {
    let mut runs = shape(&text.text, text.size, text.bold);
    let width: f32 = runs.iter().map(|run| run.width).sum();
    let left = match text.anchor {
        Anchor::Start => text.x,
        Anchor::Middle => text.x - width / 2.0,
        Anchor::End => text.x - width,
    };
    runs.iter_mut().for_each(|run| run.x += left);
    runs
}

fn shape(text: &str, size: f32, bold: bool) -> Vec<Run<'_>> {
    let mut stretches = vec![(text, false)];
    if !text.is_ascii() {
        let (levels, ranges) = ParagraphBidiInfo::new(text, None).visual_runs(0..text.len());
        stretches =
            ranges.into_iter().map(|range| (&text[range.clone()], levels[range.start].is_rtl())).collect();
    }
    let (mut runs, mut x) = (Vec::new(), 0.0);
    for (stretch, backwards) in stretches {
        let mut pieces = by_font(stretch, bold);
        if backwards {
            pieces.reverse();
        }
        for (font, range) in pieces {
            let glyphs = glyphs(font, &stretch[range.clone()], backwards);
            let width = glyphs.iter().map(|glyph| glyph.advance * size).sum();
            runs.push(Run { font, text: &stretch[range], glyphs, x, width });
            x += width;
        }
    }
    runs
}

fn by_font(text: &str, bold: bool) -> Vec<(&'static Font, Range<usize>)> {
    let mut pieces: Vec<(&'static Font, Range<usize>)> = Vec::new();
    for (start, character) in text.char_indices() {
        // Spaces and accents stay with the letters before them.
        let current = pieces.last().map(|piece| piece.0);
        let follows = current.filter(|font| !character.is_alphanumeric() && font.has(character));
        let font = follows.or_else(|| fonts::covering(character, bold)).or(fonts::preferred(bold).first());
        let (Some(font), end) = (font, start + character.len_utf8()) else { continue };
        match pieces.last_mut() {
            Some((last, range)) if std::ptr::eq(*last, font) => range.end = end,
            _ => pieces.push((font, start..end)),
        }
    }
    pieces
}

fn glyphs(font: &'static Font, text: &str, backwards: bool) -> Vec<Glyph> {
    thread_local! {
        /// Making a plan takes far longer than shaping a context number with it.
        static PLANS: RefCell<HashMap<(&'static str, Script, Direction), ShapePlan>> = RefCell::default();
    }
    let direction = if backwards { Direction::RightToLeft } else { Direction::LeftToRight };
    let mut buffer = UnicodeBuffer::new();
    buffer.push_str(text);
    buffer.set_direction(direction);
    buffer.guess_segment_properties();
    let script = Some(buffer.script()).filter(|script| *script != rustybuzz::script::UNKNOWN);
    let script = script.unwrap_or(rustybuzz::script::LATIN);
    buffer.set_script(script);
    let shaped = PLANS.with_borrow_mut(|plans| {
        let plan = plans.entry((&font.name, script, direction));
        let plan = plan.or_insert_with(|| ShapePlan::new(&font.face, direction, Some(script), None, &[]));
        rustybuzz::shape_with_plan(&font.face, plan, buffer)
    });

    let mut starts: Vec<usize> = shaped.glyph_infos().iter().map(|info| info.cluster as usize).collect();
    starts.sort_unstable();
    let em = font.face.units_per_em() as f32;
    let glyph = |(info, place): (&rustybuzz::GlyphInfo, &rustybuzz::GlyphPosition)| {
        let start = info.cluster as usize;
        let end = starts.get(starts.partition_point(|&other| other <= start)).copied().unwrap_or(text.len());
        let offset = [place.x_offset as f32 / em, place.y_offset as f32 / em];
        Glyph { id: info.glyph_id as u16, advance: place.x_advance as f32 / em, offset, text: start..end }
    };
    shaped.glyph_infos().iter().zip(shaped.glyph_positions()).map(glyph).collect()
}
