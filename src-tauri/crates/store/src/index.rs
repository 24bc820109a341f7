//! A record's row, and what is derived from it: its links and its search words.

use std::collections::BTreeSet;

use rusqlite::Connection;
use sherd_model::{Fields, Record, RecordId, numbering::sort_key};

use crate::{Result, search};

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
    derive(db, row, None, record)?;
    crate::migrate::raise_format_for(db, record)?;
    Ok(row)
}

/// Replaces a stored record.
pub(crate) fn update(db: &Connection, row: i64, before: &Record, record: &Record) -> Result<()> {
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
    derive(db, row, Some(before), record)
}

pub(crate) fn derive(db: &Connection, row: i64, before: Option<&Record>, record: &Record) -> Result<()> {
    let (old_links, new_links) =
        (before.map(|before| links(&before.fields)).unwrap_or_default(), links(&record.fields));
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
    search::update(db, row, before, record)
}

fn links(fields: &Fields) -> BTreeSet<(RecordId, &str)> {
    fields.iter().flat_map(|(key, value)| value.links().map(move |target| (target, key.as_str()))).collect()
}
