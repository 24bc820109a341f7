//! Term lists. A record holds a term's words; its list offers them and arranges them in a tree.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Fields, Record, RecordId, Value, fields, key, text::same_name};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Term {
    pub label: String,
    /// The broader term.
    pub parent: Option<String>,
}

impl Term {
    pub fn record_id(list: &str, label: &str) -> RecordId {
        RecordId::derived(&["term", list, &label.to_lowercase()])
    }

    /// The record that adds this term to a list, or takes it out: a built-in term has no record
    /// that could be deleted.
    pub fn to_fields(&self, list: &str, removed: bool) -> Fields {
        let mut all = fields([("list", list.into()), (key::NUMBER, self.label.as_str().into())]);
        all.extend(self.parent.as_deref().map(|parent| (key::PARENT.to_owned(), parent.into())));
        all.extend(removed.then(|| ("removed".to_owned(), Value::Flag(true))));
        all
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct TermList {
    terms: Vec<Term>,
    by_label: std::collections::HashMap<String, usize>,
}

impl TermList {
    /// Builds a list from the built-in terms and the records that add to them or remove them.
    pub(crate) fn new<'a>(built_in: &[String], records: impl Iterator<Item = &'a Record>) -> Self {
        let mut all = Self::default();
        for path in built_in {
            let (parent, label) =
                path.rsplit_once('>').map_or((None, path.as_str()), |(up, own)| (Some(up), own));
            all.put(Term { label: label.trim().into(), parent: parent.map(|name| name.trim().into()) });
        }
        let mut removed = std::collections::HashSet::new();
        for record in records {
            let parent = record.get(key::PARENT).and_then(Value::words).map(str::to_owned);
            all.put(Term { label: record.number().into(), parent });
            removed.extend(record.flag("removed").then(|| record.number().to_owned()));
        }
        let mut kept = Self::default();
        all.terms.into_iter().filter(|term| !removed.contains(&term.label)).for_each(|term| kept.put(term));
        kept
    }

    fn put(&mut self, term: Term) {
        let place = *self.by_label.entry(term.label.to_lowercase()).or_insert(self.terms.len());
        match self.terms.get_mut(place) {
            Some(existing) => *existing = term,
            None => self.terms.push(term),
        }
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn get(&self, label: &str) -> Option<&Term> {
        self.terms.get(*self.by_label.get(&label.to_lowercase())?)
    }

    /// The term and each broader one. It ends even if merged copies have made the tree a ring.
    pub fn lineage<'a>(&'a self, label: &'a str) -> impl Iterator<Item = &'a str> {
        let mut seen = Vec::new();
        std::iter::successors(Some(label), |label| self.get(label)?.parent.as_deref()).take_while(
            move |label| {
                let fresh = !seen.contains(label);
                seen.push(*label);
                fresh
            },
        )
    }

    /// Whether `label` is `broader` or lies under it.
    pub fn is_within(&self, label: &str, broader: &str) -> bool {
        self.lineage(label).any(|name| same_name(name, broader))
    }

    /// Every term with its depth, each after its parent.
    pub fn outline(&self) -> Vec<(&Term, usize)> {
        let place = |label: &str| self.by_label.get(&label.to_lowercase()).copied();
        let mut paths: Vec<(Vec<usize>, &Term)> = self
            .terms
            .iter()
            .map(|term| (self.lineage(&term.label).map_while(place).collect::<Vec<_>>(), term))
            .collect();
        paths.iter_mut().for_each(|(path, _)| path.reverse());
        paths.sort_by(|a, b| a.0.cmp(&b.0));
        paths.into_iter().map(|(path, term)| (term, path.len().saturating_sub(1))).collect()
    }
}
