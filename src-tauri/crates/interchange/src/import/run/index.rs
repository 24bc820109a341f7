//! The numbers of the records that an import may meet, held in memory so that a row costs no query.

use std::collections::{HashMap, VecDeque, hash_map::Entry as Slot};

use sherd_model::{Kind, Record, RecordId, key};
use sherd_records::Result;
use sherd_store::Store;

use super::number_map::NumberMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    /// It was there before, and no row has been matched to it yet.
    Open,
    /// This import added it because something names it.
    Named,
    /// A row of this import is this record.
    Taken,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Entry {
    pub id: RecordId,
    pub standing: Standing,
}

/// The records of one kind in one site.
#[derive(Default)]
pub(super) struct NumberIndex {
    first: NumberMap<Entry>,
    /// For a number that several records have: those after the first that are still open.
    duplicates: HashMap<Box<str>, VecDeque<RecordId>>,
    /// From a loose form to the number as stored, where they differ. Made when first needed.
    loose: Option<HashMap<String, Box<str>>>,
    /// Whether any record here could be a placeholder.
    pub may_have_placeholders: bool,
}

/// "0087", "87.0" and "87" come to the same, and so do "10A" and "10a".
fn loose_form(number: &str) -> String {
    let whole = number
        .strip_suffix(".0")
        .filter(|whole| whole.bytes().all(|byte| byte.is_ascii_digit()))
        .unwrap_or(number);
    let zeros =
        whole.as_bytes().windows(2).take_while(|pair| pair[0] == b'0' && pair[1].is_ascii_digit()).count();
    whole[zeros..].to_lowercase()
}

impl NumberIndex {
    pub fn get(&self, number: &str) -> Option<Entry> {
        self.first.get_key_value(number).map(|(_, entry)| entry)
    }

    pub fn has_duplicates(&self, number: &str) -> bool {
        self.duplicates.contains_key(number)
    }

    /// Builds the index of loose forms, which [`NumberIndex::alike`] needs.
    pub fn prepare_loose(&mut self) {
        self.loose.get_or_insert_with(|| {
            let mut numbers: Vec<_> = self
                .first
                .keys()
                .map(|number| (loose_form(number), number))
                .filter(|(loose, number)| loose != number)
                .collect();
            numbers.sort_unstable();
            numbers.into_iter().map(|(loose, number)| (loose, number.into())).collect()
        });
    }

    /// The record with this number, or else one whose number differs only in zeros and letter case.
    pub fn alike(&self, number: &str) -> Option<(&str, Entry)> {
        self.first.get_key_value(number).or_else(|| {
            let loose = loose_form(number);
            self.first
                .get_key_value(&loose)
                .or_else(|| self.first.get_key_value(self.loose.as_ref()?.get(&loose)?))
        })
    }

    pub fn add(&mut self, number: &str, entry: Entry) {
        self.may_have_placeholders |= entry.standing != Standing::Taken;
        if self.get(number).is_some() {
            let open = self.duplicates.entry(number.into()).or_default();
            return open.extend((entry.standing == Standing::Open).then_some(entry.id));
        }
        self.first.insert(number, entry);
        if let Some(loose) = &mut self.loose {
            loose.extend(Some((loose_form(number), number.into())).filter(|(form, _)| form != number));
        }
    }

    pub fn renumber(&mut self, old: &str, new: &str) {
        if let Some(entry) = self.first.remove(old) {
            self.add(new, entry);
        }
    }

    /// The records with this number that no row has been matched to, oldest first.
    pub fn open(&self, number: &str) -> impl Iterator<Item = Entry> {
        let duplicates = self
            .duplicates
            .get(number)
            .into_iter()
            .flatten()
            .map(|id| Entry { id: *id, standing: Standing::Open });
        self.get(number).filter(|entry| entry.standing != Standing::Taken).into_iter().chain(duplicates)
    }

    pub fn take(&mut self, number: &str, id: RecordId) {
        if let Some(entry) = self.first.get_mut(number).filter(|entry| entry.id == id) {
            entry.standing = Standing::Taken;
        } else if let Some(open) = self.duplicates.get_mut(number) {
            open.iter().position(|duplicate| *duplicate == id).and_then(|at| open.remove(at));
        }
    }

    /// The greatest count that follows `prefix` in a number.
    pub fn highest(&self, prefix: &str) -> u64 {
        self.first
            .keys()
            .filter_map(|number| number.strip_prefix(prefix)?.parse::<u32>().ok())
            .max()
            .map_or(0, u64::from)
    }
}

#[derive(Default)]
pub(super) struct Index {
    number_indexes: HashMap<(Kind, Option<RecordId>), NumberIndex>,
    names: HashMap<(Kind, Option<RecordId>), HashMap<String, Option<RecordId>>>,
}

impl Index {
    pub fn number_index(
        &mut self,
        store: &Store,
        kind: Kind,
        site: Option<RecordId>,
    ) -> Result<&mut NumberIndex> {
        let site = if store.is_per_site(kind)? { site } else { None };
        Ok(match self.number_indexes.entry((kind, site)) {
            Slot::Occupied(known) => known.into_mut(),
            Slot::Vacant(place) => {
                let number_index = place.insert(NumberIndex::default());
                store.numbers_in_site(kind, site)?.into_iter().for_each(|(id, number)| {
                    number_index.add(&number, Entry { id, standing: Standing::Open })
                });
                number_index
            }
        })
    }

    /// The one record with this name, for links such as a site given as "Silchester".
    pub fn named(
        &mut self,
        store: &Store,
        kind: Kind,
        site: Option<RecordId>,
        name: &str,
    ) -> Result<Option<RecordId>> {
        let place = (kind, if store.is_per_site(kind)? { site } else { None });
        if let Slot::Vacant(slot) = self.names.entry(place) {
            let mut names = HashMap::new();
            for record in store.records_in_site(kind, place.1)? {
                names
                    .entry(record.text(key::NAME).to_lowercase())
                    .and_modify(|rival| *rival = None)
                    .or_insert(Some(record.id));
            }
            slot.insert(names);
        }
        Ok(self.names.get(&place).and_then(|names| *names.get(&name.to_lowercase())?))
    }
}

/// Whether a record is only a number, so that a row can fill it in without overwriting anybody's work.
pub(super) fn is_placeholder(record: &Record) -> bool {
    record.is_unrecorded()
        || record.fields.keys().all(|name| [key::NUMBER, key::SITE].contains(&name.as_str()))
}
