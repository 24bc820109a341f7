//! Editing term lists.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use sherd_model::{Field, Kind, Schema, Term, TermList, Value, key, text::same_name};
use sherd_store::{Store, Writer};
use ts_rs::TS;

use super::live_and_trashed;
use crate::{
    Done, Error, Nothing, Project, Result,
    museum::{Procedure, STORE_LOCATION},
};

fn fields_using<'a>(schema: &'a Schema, list: &'a str) -> impl Iterator<Item = (Kind, &'a Field)> {
    let all = schema
        .kinds()
        .into_iter()
        .flat_map(|kind| schema.fields(kind).iter().map(move |field| (kind, field)));
    all.filter(move |(_, field)| field.r#type.is_term() && field.list == list)
}

/// How many live records use each word, in all the fields that share a list.
pub(crate) fn term_uses(store: &Store, list: &str) -> Result<BTreeMap<String, usize>> {
    let mut uses = BTreeMap::new();
    for (kind, field) in fields_using(&*store.schema()?, list) {
        for (value, count) in store.distinct_values(kind, &field.key)? {
            value
                .items()
                .iter()
                .filter_map(Value::words)
                .for_each(|word| *uses.entry(word.to_owned()).or_default() += count);
        }
    }
    Ok(uses)
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct ListSummary {
    pub name: String,
    pub terms: usize,
    /// "Material (finds)".
    pub used_by: Vec<String>,
}

/// The project's term lists.
pub fn term_lists(project: &mut Project, _: Nothing) -> Result<Vec<ListSummary>> {
    let schema = project.store.schema()?;
    let summary = |(name, list): (&String, &TermList)| ListSummary {
        name: name.clone(),
        terms: list.terms().len(),
        used_by: fields_using(&schema, name)
            .map(|(kind, field)| format!("{} ({})", field.label, kind.plural()))
            .collect(),
    };
    Ok(schema.lists().iter().map(summary).collect())
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct TermListRequest {
    pub list: String,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct TermView {
    pub label: String,
    pub parent: Option<String>,
    pub depth: usize,
    pub uses: usize,
    /// False for a word that records use but the list lacks.
    pub listed: bool,
}

/// A list as an outline, followed by the words in use that are not in it.
pub fn terms(project: &mut Project, request: TermListRequest) -> Result<Vec<TermView>> {
    let schema = project.store.schema()?;
    let (list, mut uses) = (require_list(&schema, &request.list)?, term_uses(&project.store, &request.list)?);
    let mut views = Vec::new();
    for (term, depth) in list.outline() {
        let uses = uses.remove(&term.label).unwrap_or(0);
        views.push(TermView {
            label: term.label.clone(),
            parent: term.parent.clone(),
            depth,
            uses,
            listed: true,
        });
    }
    views.extend(uses.into_iter().map(|(label, uses)| TermView {
        label,
        parent: None,
        depth: 0,
        uses,
        listed: false,
    }));
    Ok(views)
}

fn require_list<'a>(schema: &'a Schema, name: &str) -> Result<&'a TermList> {
    schema.list(name).ok_or_else(|| Error::not_found(format!("There is no term list “{name}”.")))
}

fn store_term(writer: &mut Writer, list: &str, term: &Term, removed: bool) -> Result<bool> {
    Ok(writer.put(Term::record_id(list, &term.label), Kind::Term, term.to_fields(list, removed))?)
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct PutTerms {
    pub list: String,
    pub terms: Vec<Term>,
}

/// Adds terms, or moves them under another parent. A parent that the list lacks is added too.
pub fn put_terms(project: &mut Project, PutTerms { list, terms }: PutTerms) -> Result<Done> {
    let label = match terms.as_slice() {
        [one] => format!("Put “{}” in the list “{list}”", one.label),
        many => format!("Put {} in the list “{list}”", Kind::Term.counted(many.len())),
    };
    project.write(&label, |writer| {
        let schema = writer.schema()?;
        let known = schema.list(&list).cloned().unwrap_or_default();
        let given: std::collections::HashSet<String> =
            terms.iter().map(|term| term.label.trim().to_lowercase()).collect();
        for Term { label, parent } in &terms {
            let term = Term {
                label: label.trim().into(),
                parent: parent.as_deref().map(str::trim).filter(|name| !name.is_empty()).map(Into::into),
            };
            if term.label.is_empty() || list.trim().is_empty() {
                return Err(Error::refused("A term and its list each need a name."));
            }
            if let Some(parent) = term
                .parent
                .clone()
                .filter(|name| known.get(name).is_none() && !given.contains(&name.to_lowercase()))
            {
                store_term(writer, &list, &Term { label: parent, parent: None }, false)?;
            }
            if known.get(&term.label) != Some(&term) {
                store_term(writer, &list, &term, false)?;
            }
        }
        let now = writer.schema()?.list(&list).cloned().unwrap_or_default();
        match now
            .terms()
            .iter()
            .find(|term| term.parent.as_deref().is_some_and(|parent| now.is_within(parent, &term.label)))
        {
            Some(ring) => Err(Error::refused(format!("“{}” would lie under itself.", ring.label))),
            None => Ok(Done::default()),
        }
    })
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct TermRequest {
    pub list: String,
    pub label: String,
}

/// Takes a term out of its list. Records that use it keep the word.
pub fn remove_term(project: &mut Project, TermRequest { list, label }: TermRequest) -> Result<Done> {
    project.write(&format!("Remove “{label}” from the list “{list}”"), |writer| {
        let schema = writer.schema()?;
        let terms = require_list(&schema, &list)?;
        let term = terms
            .get(&label)
            .ok_or_else(|| Error::not_found(format!("“{label}” is not in the list “{list}”.")))?;
        retire(writer, &list, terms, term, term.parent.as_deref())?;
        Ok(Done::default())
    })
}

/// Without these words a loan would no longer count as one, and objects would seem to be where they are not.
fn refuse_relied_on(schema: &Schema, list: &str, label: &str) -> Result<()> {
    let types = |kind| schema.field(kind, key::TYPE).is_some_and(|field| field.list == list);
    if (types(Kind::Event) && Procedure::is_term(label))
        || (types(Kind::Place) && same_name(label, STORE_LOCATION))
    {
        return Err(Error::refused(format!("Sherd relies on the term “{label}” to tell where objects are."))
            .with_hint("Add your own word as a narrower term of it."));
    }
    Ok(())
}

/// Removes a term and hands its narrower terms to `heir`.
fn retire(writer: &mut Writer, list: &str, terms: &TermList, term: &Term, heir: Option<&str>) -> Result<()> {
    refuse_relied_on(&*writer.schema()?, list, &term.label)?;
    for child in terms
        .terms()
        .iter()
        .filter(|child| child.parent.as_deref().is_some_and(|parent| same_name(parent, &term.label)))
    {
        // The heir may itself lie under the term; its line then moves up instead.
        let holds_heir = heir.is_some_and(|heir| terms.is_within(heir, &child.label));
        let parent = if holds_heir { term.parent.clone() } else { heir.map(Into::into) };
        store_term(writer, list, &Term { label: child.label.clone(), parent }, false)?;
    }
    store_term(writer, list, term, true).map(drop)
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct MergeTerms {
    pub list: String,
    pub from: String,
    /// If the list lacks it, this renames the term.
    pub into: String,
}

/// Replaces one term by another, in the list and in every record. The history keeps the old word.
pub fn merge_terms(project: &mut Project, MergeTerms { list, from, into }: MergeTerms) -> Result<Done> {
    let into = into.trim();
    if into.is_empty() {
        return Err(Error::refused(format!("Say which term should take the place of “{from}”.")));
    }
    project.write(&format!("Replace the term “{from}” by “{into}”"), |writer| {
        let schema = writer.schema()?;
        let terms = require_list(&schema, &list)?;
        let old = terms.get(&from);
        if let Some(old) = old.filter(|_| !same_name(&from, into)) {
            retire(writer, &list, terms, old, Some(into))?;
        }
        if terms.get(into).is_none_or(|existing| existing.label != into && same_name(&from, into)) {
            store_term(
                writer,
                &list,
                &Term { label: into.into(), parent: old.and_then(|old| old.parent.clone()) },
                false,
            )?;
        }
        let mut changed = 0;
        for (kind, field) in fields_using(&schema, &list) {
            for record in live_and_trashed(writer, kind)? {
                let replaced = record.get(&field.key).map(|value| replace_word(value, &from, into));
                changed += usize::from(writer.set(record.id, &field.key, replaced)?);
            }
            let tied = schema.fields(kind).iter().filter(|tied| {
                field.key == key::TYPE && tied.only_for.iter().any(|name| same_name(name, &from))
            });
            for tied in tied {
                let only_for = tied
                    .only_for
                    .iter()
                    .map(|name| if same_name(name, &from) { into.into() } else { name.clone() });
                writer.put_field(kind, &Field { only_for: only_for.collect(), ..tied.clone() })?;
            }
        }
        if old.is_none() && changed == 0 {
            return Err(Error::not_found(format!(
                "“{from}” is neither in the list “{list}” nor in any record."
            )));
        }
        Ok(Done {
            notes: vec![format!(
                "“{from}” is now “{into}” in {changed} {}.",
                if changed == 1 { "record" } else { "records" }
            )],
        })
    })
}

fn replace_word(value: &Value, from: &str, into: &str) -> Value {
    match value {
        Value::Text(word) if same_name(word, from) => into.into(),
        Value::List(items) => {
            let mut replaced: Vec<Value> = Vec::new();
            for item in items.iter().map(|item| replace_word(item, from, into)) {
                if item.words() != Some(into) || !replaced.contains(&item) {
                    replaced.push(item);
                }
            }
            Value::List(replaced)
        }
        other => other.clone(),
    }
}
