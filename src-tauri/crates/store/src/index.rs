//! A record's row, and what is derived from it: its links and its search words.

use std::collections::BTreeSet;

use rusqlite::Connection;
use sherd_model::{Fields, Record, RecordId, Value, key, numbering::sort_key, text::push_search_words};

use crate::Result;

/// Stores a new record and gives its row. `data` is its fields as JSON.
pub(crate) fn insert(db: &Connection, record: &Record, data: &str) -> Result<i64> {
    db.prepare_cached(
        "INSERT INTO record (id, kind, state, site, number, sort_key, data) VALUES (?, ?, ?, ?, ?, ?, ?)",
    )?
    .execute((
        record.id.to_string(),
        record.kind.key(),
        record.state.key(),
        record.site().map(|site| site.to_string()),
        record.number(),
        sort_key(record.number()),
        data,
    ))?;
    let row = db.last_insert_rowid();
    derive(db, row, &Fields::new(), record)?;
    Ok(row)
}

/// Replaces a stored record, whose fields were `before`.
pub(crate) fn update(db: &Connection, row: i64, before: &Fields, record: &Record) -> Result<()> {
    db.prepare_cached(
        "UPDATE record SET state = ?, site = ?, number = ?, sort_key = ?, data = ? WHERE row = ?",
    )?
    .execute((
        record.state.key(),
        record.site().map(|site| site.to_string()),
        record.number(),
        sort_key(record.number()),
        serde_json::to_string(&record.fields)?,
        row,
    ))?;
    derive(db, row, before, record)
}

fn derive(db: &Connection, row: i64, before: &Fields, record: &Record) -> Result<()> {
    let (old_links, new_links) = (links(before), links(&record.fields));
    for (target, field) in old_links.difference(&new_links) {
        db.prepare_cached("DELETE FROM link WHERE target = ? AND field = ? AND source = ?")?.execute((
            target.to_string(),
            field,
            row,
        ))?;
    }
    for (target, field) in new_links.difference(&old_links) {
        db.prepare_cached("INSERT INTO link VALUES (?, ?, ?)")?.execute((target.to_string(), field, row))?;
    }
    if !record.kind.is_recorded() {
        return Ok(());
    }
    let (old_words, new_words) = (search_words(before), search_words(&record.fields));
    if old_words != new_words {
        if !old_words.is_empty() {
            db.prepare_cached("DELETE FROM search WHERE rowid = ?")?.execute([row])?;
        }
        if !new_words.is_empty() {
            db.prepare_cached("INSERT INTO search (rowid, words) VALUES (?, ?)")?
                .execute((row, new_words))?;
        }
    }
    Ok(())
}

fn links(fields: &Fields) -> BTreeSet<(RecordId, &str)> {
    fields.iter().flat_map(|(key, value)| value.links().map(move |target| (target, key.as_str()))).collect()
}

/// Coordinates and hashes are left out: nobody searches for them, and they would swell the index.
fn search_words(fields: &Fields) -> String {
    let mut words = String::new();
    let searched = fields.iter().filter(|(key, _)| ![key::FILE, key::UNRECORDED].contains(&key.as_str()));
    for item in
        searched.flat_map(|(_, value)| value.items()).filter(|item| !matches!(item, Value::Location(_)))
    {
        if let Some(text) = item.words() {
            push_search_words(text, &mut words);
        }
    }
    words
}
