//! Suggestions while typing: terms, links, and any record at all.

use serde::{Deserialize, Serialize};
use sherd_model::{Field, FieldType, Kind, Query, Record, RecordId, Schema, State, text::fold};
use sherd_store::Store;
use ts_rs::TS;

use super::require_field;
use crate::{Project, RecordRef, Result, setup::term_uses};

const SUGGESTIONS: usize = 40;
const HITS_PER_KIND: usize = 6;
const LABEL_PREFIX: &str = "SHERD";

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct Complete {
    pub kind: Kind,
    /// Without one, the numbers of `kind` itself are completed.
    pub field: Option<String>,
    pub text: String,
    pub site: Option<RecordId>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
pub struct Suggestion {
    pub text: String,
    pub detail: String,
    /// How deep a term lies in its list.
    pub depth: usize,
}

impl Suggestion {
    fn plain(text: &str, detail: &str) -> Self {
        Self { text: text.into(), detail: detail.into(), depth: 0 }
    }
}

/// Suggests how to finish what is being typed into a field.
pub fn complete(project: &mut Project, request: Complete) -> Result<Vec<Suggestion>> {
    let (store, schema) = (&project.store, project.store.schema()?);
    let field = request.field.map(|name| require_field(&schema, request.kind, &name)).transpose()?;
    if let Some(kind) = field.map_or(Some(request.kind), Field::linked_kind) {
        let found = best_matches(
            store,
            Query { search: request.text, ..Query::in_site(kind, request.site) },
            SUGGESTIONS,
        )?;
        return Ok(found.iter().map(|record| Suggestion::plain(&record.number, &record.name)).collect());
    }
    let mut offered = match field {
        Some(field) if field.r#type.is_term() => terms(store, &schema, field)?,
        Some(field) if field.r#type == FieldType::YesNo => {
            ["yes", "no", "unknown"].map(|word| Suggestion::plain(word, "")).into()
        }
        Some(field) if field.r#type == FieldType::Dating => schema
            .settings
            .dating
            .periods
            .iter()
            .map(|period| Suggestion::plain(&period.name, "period"))
            .collect(),
        _ => Vec::new(),
    };
    let typed = fold(request.text.trim());
    if !typed.is_empty() {
        offered.retain(|suggestion| fold(&suggestion.text).contains(&typed));
        offered.iter_mut().for_each(|suggestion| suggestion.depth = 0);
        offered.sort_by_cached_key(|suggestion| {
            let text = fold(&suggestion.text);
            (text != typed, !text.starts_with(&typed))
        });
    }
    offered.truncate(SUGGESTIONS);
    Ok(offered)
}

/// The list's terms, then the words that records use without being in it.
fn terms(store: &Store, schema: &Schema, field: &Field) -> Result<Vec<Suggestion>> {
    let Some(list) = schema.list(&field.list) else { return Ok(Vec::new()) };
    let listed = list
        .outline()
        .into_iter()
        .map(|(term, depth)| Suggestion { depth, ..Suggestion::plain(&term.label, "") });
    let mut unlisted: Vec<(String, usize)> =
        term_uses(store, &field.list)?.into_iter().filter(|(label, _)| list.get(label).is_none()).collect();
    unlisted.sort_by_key(|(_, uses)| std::cmp::Reverse(*uses));
    Ok(listed
        .chain(unlisted.iter().map(|(label, uses)| Suggestion::plain(label, &format!("used {uses}×"))))
        .collect())
}

/// The record with just that number first, then numbers that begin so, then other matches.
fn best_matches(store: &Store, query: Query, limit: usize) -> Result<Vec<RecordRef>> {
    let typed = fold(query.search.trim());
    let mut found = store.numbered_alike(query.kind, &typed)?;
    found.retain(|record| {
        !typed.is_empty()
            && (query.site.is_none() || !record.is_numbered_by_site() || record.site() == query.site)
    });
    for row in &store.stretch(&query, 0..limit * 10)?.1 {
        let record = store.record_at(*row)?;
        if found.iter().all(|known| known.id != record.id) {
            found.push(record);
        }
    }
    found.sort_by_cached_key(|record: &Record| {
        let number = fold(record.number());
        (number != typed, !number.starts_with(&typed))
    });
    Ok(found.iter().take(limit).map(RecordRef::from).collect())
}

/// What a label's QR code holds. Only capitals and digits, so that a scanner types it alike on
/// most keyboard layouts; and the id, so that it outlives renumbering.
pub fn label_code(id: RecordId) -> String {
    format!("{LABEL_PREFIX}{}", id.to_string().replace('-', "").to_uppercase())
}

pub(crate) fn id_in_code(scanned: &str) -> Option<RecordId> {
    scanned.trim().to_uppercase().trim_start_matches(LABEL_PREFIX).parse().ok()
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct SearchText {
    pub text: String,
}

/// The best few records of every kind. A label's code finds its record, also in the trash.
pub fn find_anything(project: &mut Project, request: SearchText) -> Result<Vec<RecordRef>> {
    let (store, text) = (&project.store, request.text.trim());
    if let Some(id) = id_in_code(text) {
        return Ok(store
            .get(id)?
            .iter()
            .filter(|record| record.state != State::Undone)
            .map(RecordRef::from)
            .collect());
    }
    // "context 1001" looks among the contexts only.
    let kinds = store.schema()?.kinds();
    let named = text
        .split_once(' ')
        .and_then(|(word, rest)| Some((*kinds.iter().find(|kind| kind.is_called(word))?, rest)));
    let everywhere = kinds.iter().map(|kind| (*kind, text));
    let mut hits: Vec<RecordRef> = Vec::new();
    for (kind, search) in named.into_iter().chain(everywhere).filter(|(_, search)| !search.is_empty()) {
        let found = best_matches(store, Query { search: search.into(), ..Query::all(kind) }, HITS_PER_KIND)?;
        let new: Vec<RecordRef> = found.into_iter().filter(|hit| !hits.contains(hit)).collect();
        hits.extend(new);
    }
    let number = fold(named.map_or(text, |(_, rest)| rest.trim()));
    hits.sort_by_cached_key(|hit| fold(&hit.number) != number);
    Ok(hits)
}
