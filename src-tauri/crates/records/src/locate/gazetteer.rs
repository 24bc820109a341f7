//! Looks up a place name among the project's places and sites, and then among the countries.

use std::collections::HashMap;

use sherd_model::{Kind, Value, geometry::Crs, text::fold};
use sherd_store::Store;

use super::{Countries, Located};
use crate::Result;

const OTHER_NAMES: [&str; 2] = ["other_names", "names"];

impl Located {
    fn agrees_with(&self, other: &Self) -> bool {
        (0..2).all(|axis| {
            (self.at[axis] - other.at[axis]).abs() <= self.leeway[axis] + other.leeway[axis] + 0.05
        })
    }
}

pub(super) struct Gazetteer {
    /// Main names are tried before other names, and the project's before the countries'.
    names: [HashMap<String, Vec<Located>>; 3],
}

impl Gazetteer {
    pub fn load(store: &Store, system: &Crs, countries: Countries) -> Result<Self> {
        let mut names: [HashMap<String, Vec<Located>>; 3] = Default::default();
        for place in [store.records(Kind::Place)?, store.records(Kind::Site)?].concat() {
            let Some(found) = Located::of_source(&place, system) else { continue };
            names[0].entry(fold(&found.name)).or_default().push(found.clone());
            let others = OTHER_NAMES
                .iter()
                .filter_map(|key| place.get(key))
                .flat_map(Value::items)
                .filter_map(Value::words);
            for other in others.flat_map(|words| words.split([',', ';', '|'])) {
                names[1].entry(fold(other.trim())).or_default().push(found.clone());
            }
        }
        if system.is_geographic() {
            names[2] = countries()
                .into_iter()
                .map(|(name, extent)| (fold(name), vec![Located::within(name, extent)]))
                .collect();
        }
        Ok(Self { names })
    }

    /// "Thebes, Egypt" is the narrowest of its parts that is known and lies in the widest. A name
    /// that several places share, with nothing to tell them apart, is not guessed at.
    pub fn named(&self, text: &str) -> Option<Located> {
        let known = |name: &str| {
            self.names
                .iter()
                .find_map(|names| names.get(&fold(name.trim())).filter(|_| !name.trim().is_empty()))
        };
        let parts: Vec<&Vec<Located>> = match known(text) {
            Some(whole) => vec![whole],
            None => text.split([',', ';', '(', ')', '?', '[', ']']).filter_map(known).collect(),
        };
        let size = |place: &&Located| place.leeway[0] + place.leeway[1];
        let widest = parts
            .iter()
            .filter(|part| part.len() == 1)
            .map(|part| &part[0])
            .max_by(|a, b| size(a).total_cmp(&size(b)));
        let settled = |part: &&'_ Vec<Located>| {
            let mut fitting =
                part.iter().filter(|place| widest.is_none_or(|widest| widest.agrees_with(place)));
            fitting.next().filter(|first| fitting.all(|other| first.agrees_with(other))).cloned()
        };
        parts.iter().filter_map(settled).min_by(|a, b| size(&a).total_cmp(&size(&b)))
    }
}
