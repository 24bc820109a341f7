//! Which shape a context's type calls for.

use std::collections::HashMap;

use sherd_model::{BoxShape, Record, Schema, key, text::fold};

use super::site::Site;

/// The built-in term for each shape, and then the words and initials that registers use for it.
const SHAPES: [(BoxShape, &[&str]); 4] = [
    (
        BoxShape::Fill,
        &["fill", "f", "backfill", "infill", "riempimento", "verfullung", "remplissage", "relleno"],
    ),
    (BoxShape::Cut, &["cut", "c", "interface", "negative", "negativa", "taglio", "creusement", "corte"]),
    (BoxShape::Masonry, &["masonry", "m", "wall", "structure", "structural", "usm", "mauer", "mur", "muro"]),
    (BoxShape::Burial, &["skeleton", "sk", "burial", "inhumation", "cremation"]),
];
const DEPOSITS: [&str; 8] = ["deposit", "layer", "d", "l", "strato", "schicht", "couche", "capa"];

/// The shape that a context's type calls for, unless it has no type or one that Sherd does not know.
pub(crate) fn of_type(schema: &Schema, context: &Record) -> Option<BoxShape> {
    let by_term = SHAPES.iter().find(|(_, words)| schema.is_of_type(context, words[0]));
    let typed = fold(context.text(key::TYPE));
    let is_mentioned = |word: &&str| {
        typed == *word
            || (word.len() > 2 && typed.split(|c: char| !c.is_alphabetic()).any(|own| own == *word))
    };
    let known = by_term.or_else(|| SHAPES.iter().find(|(_, words)| words.iter().any(is_mentioned)));
    let is_deposit = || schema.is_of_type(context, "deposit") || DEPOSITS.contains(&&*typed);
    known.map(|entry| entry.0).or_else(|| is_deposit().then_some(BoxShape::Deposit))
}

/// The shape of each context.
pub fn of_contexts(site: &Site) -> Vec<BoxShape> {
    let by_type = |context: &Record| of_type(&site.schema, context).unwrap_or(BoxShape::Deposit);
    // A matrix made from a list of relations alone would be faint all over, and the mark would tell nothing.
    let marked = !site.contexts.iter().all(Record::is_unrecorded);
    let mut known = HashMap::new();
    let shapes = site.contexts.iter().map(|context| match marked && context.is_unrecorded() {
        true => BoxShape::Unrecorded,
        false => *known.entry(context.text(key::TYPE)).or_insert_with(|| by_type(context)),
    });
    shapes.collect()
}
