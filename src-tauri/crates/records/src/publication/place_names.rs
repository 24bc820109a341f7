//! Spots the name of a hidden place in free text, whole or by a word that would be enough to look it up.

use std::collections::HashMap;

use sherd_model::{
    Record, RecordId, key,
    text::{fold, push_search_words},
};

/// Words that many places have in their names, or that any description may have. One alone gives nothing away.
const COMMON: &str = "field,fields,farm,meadow,hill,wood,road,lane,street,park,house,church,manor,castle,abbey,mill,\
    bridge,river,valley,village,town,city,parish,county,site,area,trench,land,near,found,behind,from,with,north,south,\
    east,west,upper,lower,great,little,long,high,saint,black,white,green,roman,saxon,medieval,early,late,villa,fort,\
    tomb,grave,barrow,hoard,cemetery,temple,settlement,cave,tell,gold,silver,bronze,copper,iron,stone,flint,clay,\
    glass,bone,hollow,unknown,probably,possibly,said,excavation,excavations,project";
/// No name is looked for that has more words than this. A script without spaces has one for each character.
const LONGEST_NAME: usize = 12;

/// Letters and figures alone, so that "Long-Meadow" and "LONG MEADOW" are one name.
pub(super) fn squeezed(text: &str) -> String {
    fold(text).chars().filter(|c| c.is_alphanumeric()).collect()
}

pub(super) fn words_of(text: &str) -> Vec<String> {
    let mut words = String::new();
    push_search_words(text, &mut words);
    words.split_whitespace().map(str::to_owned).collect()
}

/// Each name in a text such as "Long Meadow, Wixford". One or two Latin letters would be found in any text.
pub(super) fn parts_of(names: &str) -> impl Iterator<Item = String> {
    let parts = names.split([',', ';', '(', ')', '/', '>']).map(squeezed);
    parts.filter(|name| name.len() > 2 && name.contains(char::is_alphabetic))
}

/// The "marlpit" of "Field behind Marlpit Farm". Where a text has capitals, only they begin names.
pub(super) fn telling_words(names: &str) -> Vec<String> {
    let has_capitals = names.contains(char::is_uppercase);
    let words = names.split(|c: char| !c.is_alphabetic());
    let words = words
        .filter(|word| word.chars().count() > 3 && !(has_capitals && word.starts_with(char::is_lowercase)));
    words.map(fold).filter(|word| COMMON.split(',').all(|common| common != word)).collect()
}

/// All that a site or a place is called.
pub(super) fn names_of(place: &Record) -> [&str; 3] {
    [key::NUMBER, key::NAME, "other_names"].map(|key| place.text(key))
}

/// How much of a place's name a text has.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Mention {
    ShortWord,
    /// A word that is too long to be there by chance.
    LongWord,
    Whole,
}

/// Sites and places by their names.
#[derive(Default)]
pub(super) struct PlaceNames(HashMap<String, Vec<(RecordId, Mention)>>);

impl PlaceNames {
    pub fn add(&mut self, place: &Record) {
        // The town or the county that follows a name is also that of other places. But "Trench 2" is no name
        // by itself, so what follows it counts.
        let names = names_of(place).into_iter().flat_map(|names| names.split(';'));
        let own_parts = names.flat_map(|name| {
            let parts = name.split([',', '(']);
            let telling = parts.clone().position(|part| !telling_words(part).is_empty());
            parts.take(telling.map_or(usize::MAX, |at| at + 1))
        });
        for name in own_parts {
            let by_length = |word: String| {
                let mention = if word.chars().count() > 5 { Mention::LongWord } else { Mention::ShortWord };
                (word, mention)
            };
            let whole = parts_of(name).map(|name| (name, Mention::Whole));
            for (name, mention) in whole.chain(telling_words(name).into_iter().map(by_length)) {
                self.0.entry(name).or_default().push((place.id, mention));
            }
        }
    }

    /// The places that a text mentions at least so fully, among whatever other words.
    pub fn in_text(&self, text: &str, at_least: Mention) -> Vec<RecordId> {
        let words = if self.0.is_empty() { Vec::new() } else { words_of(text) };
        let (mut found, mut run) = (Vec::new(), String::new());
        for start in 0..words.len() {
            run.clear();
            for word in words[start..].iter().take(LONGEST_NAME) {
                run += word;
                let named = self
                    .0
                    .get(&run)
                    .or_else(|| {
                        self.0.get(run.strip_suffix('s').unwrap_or(run.trim_end_matches(char::is_numeric)))
                    })
                    .into_iter()
                    .flatten();
                found.extend(named.filter(|(_, mention)| *mention >= at_least).map(|(id, _)| *id));
            }
        }
        found
    }
}
