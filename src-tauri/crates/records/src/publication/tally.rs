//! What the gate has let out and what it has kept in, in sentences.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use sherd_model::{
    Kind, Query, Record, Schema, key,
    text::{counted, note_on},
};

/// What was kept back of one record.
#[derive(Default)]
pub(super) struct Outcome {
    /// The labels of its private fields.
    pub private: Vec<String>,
    /// The keys of the fields that were left out or blurred for the sake of its findspot.
    pub revealing: Vec<String>,
    pub cut_links: usize,
    /// Another number stands in for its own.
    pub is_renumbered: bool,
    /// It is not hidden itself, but lost a text that tells of a record that is.
    pub has_telling_text: bool,
}

#[derive(Clone)]
pub struct Tally {
    schema: Arc<Schema>,
    /// For each kind, the keys of the fields that have gone out.
    let_out: BTreeMap<Kind, BTreeSet<String>>,
    revealing: BTreeMap<Kind, BTreeSet<String>>,
    private: BTreeSet<String>,
    withheld: usize,
    /// Left out of an export of everything, though not marked so.
    kept_apart: usize,
    blurred: usize,
    with_telling_text: usize,
    cut_links: usize,
    is_chosen_by_findspot: bool,
}

impl Tally {
    pub(super) fn new(schema: Arc<Schema>) -> Self {
        let (let_out, revealing, private, is_chosen_by_findspot) = Default::default();
        let [withheld, kept_apart, blurred, with_telling_text, cut_links] = [0; 5];
        Self {
            schema,
            let_out,
            revealing,
            private,
            withheld,
            kept_apart,
            blurred,
            with_telling_text,
            cut_links,
            is_chosen_by_findspot,
        }
    }

    pub(super) fn withhold(&mut self, is_marked: bool) {
        *if is_marked { &mut self.withheld } else { &mut self.kept_apart } += 1;
    }

    pub(super) fn add(&mut self, public: &Record, outcome: Outcome) {
        let let_out = self.let_out.entry(public.kind).or_default();
        for key in public.fields.keys().filter(|key| !(outcome.is_renumbered && *key == key::NUMBER)) {
            if !let_out.contains(key) {
                let_out.insert(key.clone());
            }
        }
        self.blurred += usize::from(!outcome.revealing.is_empty());
        self.revealing.entry(public.kind).or_default().extend(outcome.revealing);
        self.with_telling_text += usize::from(outcome.has_telling_text);
        self.private.extend(outcome.private);
        self.cut_links += outcome.cut_links;
    }

    /// A record that is listed among the finds of one context has told its findspot, whatever its fields say.
    pub(super) fn chosen_by(&mut self, query: &Query) {
        let asked =
            query.conditions.iter().map(|one| &one.field).chain(query.sort.iter().map(|sort| &sort.field));
        let mut asked = asked.filter_map(|name| self.schema.field_named(query.kind, name));
        let revealing = self.revealing.get(&query.kind);
        self.is_chosen_by_findspot |=
            revealing.is_some_and(|keys| asked.any(|field| keys.contains(&field.key)));
    }

    /// Sentences that say what was left out. They name no record, so they can be printed too.
    pub fn notes(&self) -> Vec<String> {
        let fields = self.private.iter().map(|label| format!("“{label}”"));
        let [withheld, kept_apart, blurred, telling] =
            [self.withheld, self.kept_apart, self.blurred, self.with_telling_text]
                .map(|count| counted(count, "record"));
        let notes = [
            (self.withheld > 0).then(|| format!("Left out as not for publication: {withheld}.")),
            (self.kept_apart > 0).then(|| format!("Hidden sites and places, and pictures of no record, are left out: {kept_apart}.")),
            note_on("Fields left out as not for publication", fields, 12),
            (self.blurred > 0).then(|| format!("The findspot of {blurred} is withheld, and coordinates are rounded to a tenth of a degree.")),
            (self.with_telling_text > 0).then(|| format!("In {telling} with no mark, text that tells of a hidden place is left out, and coordinates are rounded.")),
            (self.cut_links > 0).then(|| format!("Pictures and links left out as not for publication: {}.", self.cut_links)),
        ];
        notes.into_iter().flatten().collect()
    }

    /// For whoever publishes, before anything is written: every field that goes out, and those that hidden findspots
    /// lose. `is_used` tells, by its key, whether the output has a place for a field.
    pub fn announcement(&self, is_used: impl Fn(&str) -> bool) -> Vec<String> {
        let labels = |kind: Kind, keys: Option<&BTreeSet<String>>| {
            let is_named = |key: &str| is_used(key) && keys.is_some_and(|keys| keys.contains(key));
            let named = self.schema.fields(kind).iter().filter(|field| is_named(&field.key));
            named.map(|field| field.label.as_str()).collect::<Vec<_>>()
        };
        let mut sentences = Vec::new();
        for (&kind, keys) in &self.let_out {
            let of_kind =
                if self.let_out.len() > 1 { format!(" of {}", kind.plural()) } else { String::new() };
            sentences.extend(note_on(
                &format!("Fields{of_kind} that go out"),
                labels(kind, Some(keys)),
                usize::MAX,
            ));
            let opening = format!("Left out or blurred for {} with a hidden findspot", kind.plural());
            sentences.extend(note_on(&opening, labels(kind, self.revealing.get(&kind)), usize::MAX));
        }
        let has_pictures = is_used(key::MEDIA) && self.let_out.values().any(|keys| keys.contains(key::MEDIA));
        if has_pictures && self.blurred > 0 {
            sentences.push(
                "Sherd cannot see what a picture shows. Look for labels and landmarks in it.".to_owned(),
            );
        }
        if self.blurred > 0 {
            sentences.push("Sherd holds back the names and coordinates that it spots, but cannot understand prose. Read the descriptions.".to_owned());
        }
        if self.is_chosen_by_findspot {
            sentences.push(
                "The filter or the order uses a field that is withheld, and may give a findspot away."
                    .to_owned(),
            );
        }
        sentences
    }
}
