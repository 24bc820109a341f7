//! A font cut down to some characters, in a form that browsers accept.

use std::collections::BTreeSet;

use rustybuzz::ttf_parser;
use subsetter::GlyphRemapper;
use write_fonts::FontBuilder;
use write_fonts::tables::cmap::Cmap;
use write_fonts::types::{GlyphId, Tag};

use crate::fonts::Font;

/// `None` if the font cannot be embedded.
pub(super) fn subset(font: &Font, characters: &BTreeSet<char>) -> Option<Vec<u8>> {
    // Combining accents, and the scripts from Hebrew to Mongolian, need the shaping tables that a subset loses.
    let shaped = |character: &char| matches!(character, '\u{300}'..='\u{36f}' | '\u{590}'..='\u{1cff}');
    if characters.iter().any(shaped) && ttf_parser::fonts_in_collection(font.data).is_none() {
        return Some(font.data.to_vec());
    }
    let mut kept = GlyphRemapper::new();
    let mut glyph = |character: char| Some(GlyphId::from(kept.remap(font.face.glyph_index(character)?.0)));
    let mappings: Vec<(char, GlyphId)> = characters.iter().filter_map(|&c| Some((c, glyph(c)?))).collect();
    let outlines = subsetter::subset(font.data, font.index, &kept).ok()?;

    // The subsetter serves PDF, which needs neither of these tables.
    let mut builder = FontBuilder::new();
    builder.add_table(&Cmap::from_mappings(mappings).ok()?).ok()?;
    builder.add_raw(Tag::new(b"OS/2"), font.face.raw_face().table(ttf_parser::Tag::from_bytes(b"OS/2"))?);
    let tables = ttf_parser::RawFace::parse(&outlines, 0).ok()?;
    for record in tables.table_records {
        builder.add_raw(Tag::new(&record.tag.to_bytes()), tables.table(record.tag)?);
    }
    Some(builder.build())
}
