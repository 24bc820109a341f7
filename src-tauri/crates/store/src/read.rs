//! Fetching records by id, number and link.

use std::{collections::HashMap, sync::Arc};

use rusqlite::{OptionalExtension, Params};
use sherd_model::{Kind, Record, RecordId, Relation, Schema, State, Value, numbering::sort_key};

use crate::{
    Result, Store, StoreError,
    error::{stored, stored_kind},
};

pub(crate) const RECORD_COLUMNS: &str = "record.id, record.kind, record.state, record.data";

pub(crate) fn record_from(row: &rusqlite::Row) -> Result<Record> {
    Ok(Record {
        id: stored(text_at(row, 0)?)?,
        kind: stored_kind(text_at(row, 1)?)?,
        state: state_from(text_at(row, 2)?)?,
        fields: serde_json::from_str(text_at(row, 3)?)?,
    })
}

pub(crate) fn state_from(key: &str) -> Result<State> {
    State::from_key(key).ok_or_else(|| StoreError::Damaged(format!("“{key}” is not a record's state")))
}

pub(crate) fn text_at<'a>(row: &'a rusqlite::Row, column: usize) -> Result<&'a str> {
    row.get_ref(column)?.as_str().map_err(|error| StoreError::Damaged(error.to_string()))
}

/// A live record that links to another, and the field that does it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Backlink {
    pub id: RecordId,
    pub kind: Kind,
    pub number: String,
    pub field: String,
}

impl Store {
    /// The fields, term lists and settings as they are now.
    pub fn schema(&self) -> Result<Arc<Schema>> {
        let version: i64 = self.db.prepare_cached("PRAGMA data_version")?.query_row([], |row| row.get(0))?;
        if let Some((_, schema)) = self.schema.borrow().as_ref().filter(|(read_at, _)| *read_at == version) {
            return Ok(schema.clone());
        }
        let mut sources = Vec::new();
        for kind in Schema::SOURCES {
            sources.extend(self.records(kind)?);
        }
        let schema = Arc::new(Schema::from_records(&sources));
        self.schema.replace(Some((version, schema.clone())));
        Ok(schema)
    }

    /// Fails if a kind is neither built in nor added to this project.
    pub fn require_kind(&self, kind: Kind) -> Result<()> {
        if !kind.is_own() || self.schema()?.knows(kind) {
            return Ok(());
        }
        Err(StoreError::UnknownKind(
            sherd_model::UnknownKind(kind.to_string()).among(&self.schema()?.kinds()),
        ))
    }

    /// As [`Schema::is_per_site`], without reading the schema for a built-in kind.
    pub fn is_per_site(&self, kind: Kind) -> Result<bool> {
        Ok(if kind.is_own() { self.schema()?.is_per_site(kind) } else { kind.is_per_site() })
    }

    /// Runs several reads on one state of the file. Writers wait meanwhile, so compute afterwards, and
    /// use [`Store::long_read`] for what may be long.
    pub fn snapshot<T, E: From<StoreError>>(
        &self,
        read: impl FnOnce() -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        let held = self.db.is_autocommit().then(|| self.db.unchecked_transaction());
        let _held = held.transpose().map_err(StoreError::from)?;
        read()
    }

    /// A record in any state.
    pub fn get(&self, id: RecordId) -> Result<Option<Record>> {
        Ok(self.records_where("id = ?", [id.to_string()])?.pop())
    }

    /// A record that must exist, in any state.
    pub fn record(&self, id: RecordId) -> Result<Record> {
        self.get(id)?.ok_or(StoreError::NoSuchRecord(id))
    }

    /// Every live record of a kind, in natural order.
    pub fn records(&self, kind: Kind) -> Result<Vec<Record>> {
        self.records_in_state(kind, State::Live)
    }

    pub fn records_in_state(&self, kind: Kind, state: State) -> Result<Vec<Record>> {
        self.records_where(
            "kind = ? AND state = ? ORDER BY sort_key, number, site, iif(number = '', row, id)",
            [kind.key(), state.key()],
        )
    }

    /// The live records of a kind in exactly this site, in natural order; `None` means in no site.
    pub fn records_in_site(&self, kind: Kind, site: Option<RecordId>) -> Result<Vec<Record>> {
        let clause = "kind = ? AND state = 'live' AND site IS ? ORDER BY sort_key, number, id";
        self.records_where(clause, (kind.key(), site.map(|site| site.to_string())))
    }

    /// The id and number of each record that [`Store::records_in_site`] gives, without reading the rest.
    pub fn numbers_in_site(&self, kind: Kind, site: Option<RecordId>) -> Result<Vec<(RecordId, String)>> {
        let sql = "SELECT id, number FROM record WHERE kind = ? AND state = 'live' AND site IS ? ORDER BY sort_key, number, id";
        self.collect(sql, (kind.key(), site.map(|site| site.to_string())), |row| {
            Ok((stored(text_at(row, 0)?)?, row.get(1)?))
        })
    }

    /// The records with exactly this number, in every site, oldest first.
    pub fn numbered(&self, kind: Kind, number: &str, state: State) -> Result<Vec<Record>> {
        let clause = "kind = ? AND state = ? AND sort_key = ? AND number = ? ORDER BY id";
        self.records_where(clause, (kind.key(), state.key(), sort_key(number), number))
    }

    /// The live records whose numbers differ from this one at most in case, punctuation and leading zeros.
    pub fn numbered_alike(&self, kind: Kind, number: &str) -> Result<Vec<Record>> {
        self.records_where(
            "kind = ? AND state = 'live' AND sort_key = ? ORDER BY row",
            (kind.key(), sort_key(number)),
        )
    }

    /// The number of the live record of this kind and site that was made last.
    pub fn newest_number(&self, kind: Kind, site: Option<RecordId>) -> Result<Option<String>> {
        let sql = "SELECT number FROM record NOT INDEXED WHERE kind = ? AND state = 'live' AND site IS ?
                   AND data ->> 'unrecorded' IS NULL ORDER BY row DESC LIMIT 1";
        let params = (kind.key(), site.map(|site| site.to_string()));
        Ok(self.db.prepare_cached(sql)?.query_row(params, |row| row.get(0)).optional()?)
    }

    /// The numbers of a kind, in any state but undone, that sort as `prefix` followed by more, the highest first.
    pub fn numbers_after_prefix(&self, kind: Kind, prefix: &str, at_most: u32) -> Result<Vec<String>> {
        let sql = "SELECT number FROM record WHERE kind = ? AND state = ? AND sort_key > ? AND sort_key < ? ORDER BY sort_key DESC LIMIT ?";
        let (low, high) = (sort_key(prefix), sort_key(&format!("{prefix} {}", "9".repeat(30))));
        let within = |state: State| {
            self.collect(sql, (kind.key(), state.key(), &low, &high, at_most), |row| Ok(row.get(0)?))
        };
        Ok([within(State::Live)?, within(State::Trashed)?].concat())
    }

    /// Each set of live records that share a number within their kind and site.
    pub fn duplicates(&self, kind: Kind) -> Result<Vec<Vec<Record>>> {
        let sql = "SELECT number, site FROM record WHERE kind = ? AND state = 'live'
                   GROUP BY sort_key, number, site HAVING count(*) > 1";
        self.collect(sql, [kind.key()], |row| {
            let site: Option<RecordId> =
                row.get::<_, Option<String>>(1)?.as_deref().map(stored).transpose()?;
            let mut records = self.numbered(kind, text_at(row, 0)?, State::Live)?;
            records.retain(|record| record.site() == site);
            Ok(records)
        })
    }

    /// The live records that link to this one, by kind and number.
    pub fn backlinks(&self, target: RecordId) -> Result<Vec<Backlink>> {
        let sql = "SELECT id, kind, number, field FROM link JOIN record ON record.row = link.source
                   WHERE target = ? AND state = 'live' ORDER BY kind, sort_key, number, id";
        self.collect(sql, [target.to_string()], |row| {
            Ok(Backlink {
                id: stored(text_at(row, 0)?)?,
                kind: stored_kind(text_at(row, 1)?)?,
                number: row.get(2)?,
                field: row.get(3)?,
            })
        })
    }

    /// The live records of one kind that link to this one through one field, the oldest first.
    pub fn linking(&self, target: RecordId, kind: Kind, field: &str) -> Result<Vec<Record>> {
        self.backlinks_from(target, kind, &[field])?.into_iter().map(|id| self.record(id)).collect()
    }

    /// The ids of the live records of one kind that link to this one through any of some fields.
    pub fn backlinks_from(&self, target: RecordId, kind: Kind, fields: &[&str]) -> Result<Vec<RecordId>> {
        let sql = "SELECT id FROM link CROSS JOIN record ON record.row = source WHERE target = ? AND field = ? AND kind = ? AND state = 'live' ORDER BY id";
        let through = |field: &&str| {
            self.collect(sql, (target.to_string(), field, kind.key()), |row| stored(text_at(row, 0)?))
        };
        Ok(fields.iter().map(through).collect::<Result<Vec<_>>>()?.concat())
    }

    /// Every relation in use. One of its contexts may be in the trash, which hides it until restored.
    pub fn relations(&self) -> Result<Vec<Relation>> {
        Ok(self.records(Kind::Relation)?.iter().filter_map(Relation::from_record).collect())
    }

    /// The records, in any state, of all relations that a context has ever had.
    pub fn relation_records(&self, context: RecordId) -> Result<Vec<Record>> {
        let clause = "row IN (SELECT source FROM link WHERE target = ? AND field IN ('from', 'to')) AND +kind = 'relation'";
        self.records_where(clause, [context.to_string()])
    }

    /// A context's relations in use.
    pub fn relations_of(&self, context: RecordId) -> Result<Vec<Relation>> {
        Ok(self
            .relation_records(context)?
            .iter()
            .filter(|record| record.is_live())
            .filter_map(Relation::from_record)
            .collect())
    }

    /// A memory of the numbers of linked records, for showing many values.
    pub fn numbers(&self) -> Numbers<'_> {
        Numbers { store: self, known: HashMap::new() }
    }

    fn records_where(&self, clause: &str, params: impl Params) -> Result<Vec<Record>> {
        self.collect(&format!("SELECT {RECORD_COLUMNS} FROM record WHERE {clause}"), params, record_from)
    }

    pub(crate) fn collect<T>(
        &self,
        sql: &str,
        params: impl Params,
        read: impl FnMut(&rusqlite::Row) -> Result<T>,
    ) -> Result<Vec<T>> {
        self.give_way()?;
        self.db.prepare_cached(sql)?.query_and_then(params, read)?.collect()
    }
}

/// Looks up the numbers of records, each once.
pub struct Numbers<'a> {
    store: &'a Store,
    known: HashMap<RecordId, (String, bool)>,
}

impl Numbers<'_> {
    /// A record's number, or its id if it cannot be read, so that a link never shows as empty.
    pub fn of(&mut self, id: RecordId) -> String {
        self.entry(id).0.clone()
    }

    pub fn is_live(&mut self, id: RecordId) -> bool {
        self.entry(id).1
    }

    /// A value as a person would type it.
    pub fn text(&mut self, value: &Value) -> String {
        // A long read that has given way is run again, so what it gets here is never used.
        self.store.give_way().ok();
        value.to_text(&mut |id| self.of(id))
    }

    fn entry(&mut self, id: RecordId) -> &(String, bool) {
        self.known.entry(id).or_insert_with(|| {
            let statement =
                self.store.db.prepare_cached("SELECT number, state = 'live' FROM record WHERE id = ?");
            let found = statement.and_then(|mut found| {
                found.query_row([id.to_string()], |row| Ok((row.get(0)?, row.get(1)?)))
            });
            found.unwrap_or_else(|_| (id.to_string(), false))
        })
    }
}
