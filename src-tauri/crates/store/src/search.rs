//! The index of words. It holds the live records, each under a number made of its kind and its row,
//! so that one kind's matches are a range that can be counted without reading any record.

use rusqlite::Connection;
use sherd_model::{Kind, Record, Value, key, numbering::sort_key, text::push_search_words};

use crate::{Result, Row, Store};

const ROW_BITS: u32 = 40;
/// A project's own kinds share one range, which leaves room for more built-in ones.
const PLACE_OF_OWN_KINDS: usize = 63;
/// More than anyone types.
const MOST_WORDS: usize = 100;

/// The kinds' places in `Kind::RECORDED` are thereby part of the file format.
fn first_entry(kind: Kind) -> Option<i64> {
    let place = Kind::RECORDED.iter().position(|known| *known == kind);
    place.or(kind.is_own().then_some(PLACE_OF_OWN_KINDS)).map(|place| (place as i64) << ROW_BITS)
}

/// Coordinates and hashes are left out: nobody searches for them, and they would swell the index.
fn words_of(record: Option<&Record>) -> String {
    let mut words = String::new();
    let fields = record.filter(|record| record.is_live()).into_iter().flat_map(|record| &record.fields);
    let searched = fields.filter(|(key, _)| ![key::FILE, key::UNRECORDED].contains(&key.as_str()));
    for item in
        searched.flat_map(|(_, value)| value.items()).filter(|item| !matches!(item, Value::Location(_)))
    {
        if let Some(text) = item.words() {
            push_search_words(text, &mut words);
        }
    }
    words
}

pub(crate) fn update(db: &Connection, row: i64, before: Option<&Record>, record: &Record) -> Result<()> {
    let Some(entry) = first_entry(record.kind).map(|first| first + row) else { return Ok(()) };
    let (old, new) = (words_of(before), words_of(Some(record)));
    if old != new && !old.is_empty() {
        db.prepare_cached("DELETE FROM search WHERE rowid = ?")?.execute([entry])?;
    }
    if old != new && !new.is_empty() {
        db.prepare_cached("INSERT INTO search (rowid, words) VALUES (?, ?)")?.execute((entry, new))?;
    }
    Ok(())
}

impl Store {
    /// The live records of a kind that have every word, by row; `None` if there are no words.
    pub(crate) fn search(&self, kind: Kind, text: &str) -> Result<Option<Vec<Row>>> {
        let mut found: Option<Vec<Row>> = None;
        for word in text.split_whitespace().take(MOST_WORDS) {
            let mut rows = self.with_word(kind, word)?;
            rows.sort_unstable();
            rows.dedup();
            rows.retain(|row| found.as_ref().is_none_or(|earlier| earlier.binary_search(row).is_ok()));
            found = Some(rows);
        }
        Ok(found)
    }

    fn with_word(&self, kind: Kind, typed: &str) -> Result<Vec<Row>> {
        let row = |row: &rusqlite::Row| Ok(Row(row.get::<_, i64>(0)? & ((1 << ROW_BITS) - 1)));
        let mut words = String::new();
        push_search_words(typed, &mut words);
        let Some(first) = first_entry(kind).filter(|_| !words.trim().is_empty()) else {
            let sql = "SELECT row FROM record WHERE kind = ? AND state = 'live' AND instr(number, ?)";
            return self.collect(sql, (kind.key(), typed), row);
        };
        // The words hold only letters, digits and spaces, so nothing in them is FTS syntax.
        let sql = "SELECT rowid FROM search WHERE search MATCH ? AND rowid >= ? AND rowid < ?";
        let mut rows = self.collect(sql, (format!("\"{words}\" *"), first, first + (1 << ROW_BITS)), row)?;
        if kind.is_own() {
            let mut own =
                self.collect("SELECT row FROM record WHERE kind = ? AND state = 'live'", [kind.key()], row)?;
            own.sort_unstable();
            rows.retain(|found| own.binary_search(found).is_ok());
        }
        let linking = "SELECT source FROM record AS linked CROSS JOIN link ON target = linked.id AND field <> 'site'
                       CROSS JOIN record AS this ON this.row = source AND this.kind = ?1 AND this.state = 'live'
                       WHERE linked.kind IN ('site', 'context', 'group', 'find', 'sample', 'object', 'place', 'period')
                         AND linked.state = 'live' AND linked.sort_key = ?2";
        rows.extend(self.collect(linking, (kind.key(), sort_key(typed)), row)?);
        Ok(rows)
    }
}
