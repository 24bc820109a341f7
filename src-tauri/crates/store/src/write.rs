//! The one write path.

use std::{collections::HashSet, ops::Deref};

use chrono::{SecondsFormat, Utc};
use rusqlite::{Transaction, TransactionBehavior};
use sherd_model::{Field, Fields, Kind, Record, RecordId, Relation, Schema, State, Value};
use uuid::Uuid;

use crate::{
    Result, Role, Store, StoreError, index,
    log::STATE_FIELD,
    read::{RECORD_COLUMNS, record_from, text_at},
    seal::Seal,
    views,
};

pub(crate) const APPEND: &str =
    "INSERT INTO change (action, ordinal, record, field, old, new, supersedes) VALUES (?, ?, ?, ?, ?, ?, ?)";

impl Store {
    /// Runs `work` as one action: one transaction, one entry in the history, one step of undo. If it
    /// fails, nothing has changed. If it changes nothing, nothing is logged.
    pub fn write<T, E: From<StoreError>>(
        &mut self,
        author: &str,
        label: &str,
        work: impl FnOnce(&mut Writer) -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        self.transact(author, label, true, work)
    }

    /// Runs `work` exactly as [`Store::write`] would, and keeps none of it.
    pub fn rehearse<T, E: From<StoreError>>(
        &mut self,
        work: impl FnOnce(&mut Writer) -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        self.transact("", "", false, work)
    }

    fn transact<T, E: From<StoreError>>(
        &mut self,
        author: &str,
        label: &str,
        keep: bool,
        work: impl FnOnce(&mut Writer) -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        self.in_transaction(|store| {
            let mut writer = Writer::begin(store, author, label)?;
            let value = work(&mut writer)?;
            // An undo is logged even if it finds nothing left to do, so that the next goes further back.
            let keep = keep && (writer.changes > 0 || writer.reverts.is_some() || writer.repaired);
            if keep {
                writer.finish()?;
            }
            Ok((value, keep))
        })
    }

    /// `work` gives its outcome, and whether to commit.
    pub(crate) fn in_transaction<T, E: From<StoreError>>(
        &mut self,
        work: impl FnOnce(&Store) -> std::result::Result<(T, bool), E>,
    ) -> std::result::Result<T, E> {
        self.require_writable()?;
        self.choose_syncing()?;
        let transaction =
            Transaction::new_unchecked(&self.db, TransactionBehavior::Immediate).map_err(StoreError::from)?;
        // Another program may have added a trigger since the file was opened.
        self.require_nothing_foreign()?;
        let mut committed = false;
        self.writing.set(true);
        let outcome = work(self).and_then(|(value, keep)| {
            if keep {
                transaction.commit().map_err(StoreError::from)?;
                committed = true;
            }
            Ok(value)
        });
        self.writing.set(false);
        if !committed {
            self.pending.take();
            self.schema.take();
            self.last_selection.take();
            self.views_current.set(false);
        }
        outcome
    }

    /// Counts a change to a stored record, and forgets what was worked out from it.
    pub(crate) fn note_change(&self, before: Option<&Record>, after: &Record) {
        self.tally(before, after);
        self.last_selection.take();
        if Schema::SOURCES.contains(&after.kind) {
            self.schema.take();
        }
        if after.kind == Kind::Field {
            self.views_current.set(false);
        }
    }
}

/// Changes a project within one action. It reads as the [`Store`] does, and sees its own changes.
pub struct Writer<'a> {
    store: &'a Store,
    id: String,
    row: i64,
    author: String,
    label: String,
    pub(crate) role: Role,
    pub(crate) reverts: Option<String>,
    changes: i64,
    seal: Seal,
    /// Whether it mended the stored state, which is kept even if nothing needs logging.
    pub(crate) repaired: bool,
}

impl Deref for Writer<'_> {
    type Target = Store;

    fn deref(&self) -> &Store {
        self.store
    }
}

impl<'a> Writer<'a> {
    fn begin(store: &'a Store, author: &str, label: &str) -> Result<Self> {
        let (id, row) = (Uuid::now_v7().to_string(), store.revision()? + 1);
        Ok(Self {
            store,
            id,
            row,
            author: author.into(),
            label: label.into(),
            role: Role::Do,
            reverts: None,
            changes: 0,
            seal: Seal::default(),
            repaired: false,
        })
    }

    /// Names the action anew, once it is known what it came to.
    pub fn relabel(&mut self, label: impl Into<String>) {
        self.label = label.into();
    }

    pub(crate) fn id(&self) -> &str {
        &self.id
    }

    pub fn author(&self) -> &str {
        &self.author
    }

    pub fn create(&mut self, kind: Kind, fields: Fields) -> Result<RecordId> {
        let id = RecordId::fresh();
        self.insert(Record { id, kind, state: State::Live, fields })?;
        Ok(id)
    }

    /// Makes the record with this id live and gives it exactly these fields, creating it if need
    /// be. Says whether anything changed.
    pub fn put(&mut self, id: RecordId, kind: Kind, fields: Fields) -> Result<bool> {
        match self.load(id)? {
            None => self.insert(Record { id, kind, state: State::Live, fields }).map(|()| true),
            Some((row, before)) => {
                self.replace(row, &before, Record { state: State::Live, fields, ..before.clone() })
            }
        }
    }

    /// Sets some fields and leaves the others; `None` empties one. Says whether anything changed.
    pub fn update(
        &mut self,
        id: RecordId,
        values: impl IntoIterator<Item = (String, Option<Value>)>,
    ) -> Result<bool> {
        self.edit(id, |record| {
            for (key, value) in values {
                match value {
                    Some(value) => record.fields.insert(key, value),
                    None => record.fields.remove(&key),
                };
            }
        })
    }

    pub fn set(&mut self, id: RecordId, key: &str, value: Option<Value>) -> Result<bool> {
        self.update(id, [(key.to_owned(), value)])
    }

    pub fn set_state(&mut self, id: RecordId, state: State) -> Result<bool> {
        self.edit(id, |record| record.state = state)
    }

    /// Stores a relation as given, without asking whether it fits the sequence.
    pub fn put_relation(&mut self, relation: &Relation) -> Result<bool> {
        self.put(relation.id(), Kind::Relation, relation.to_fields())
    }

    /// Adds a field to a kind, or changes its definition.
    pub fn put_field(&mut self, kind: Kind, field: &Field) -> Result<bool> {
        let stored = field.to_fields(kind, Schema::built_in(kind, &field.key));
        self.put(Field::record_id(kind, &field.key), Kind::Field, stored)
    }

    fn edit(&mut self, id: RecordId, change: impl FnOnce(&mut Record)) -> Result<bool> {
        let (row, before) = self.load(id)?.ok_or(StoreError::NoSuchRecord(id))?;
        let mut after = before.clone();
        change(&mut after);
        self.replace(row, &before, after)
    }

    pub(crate) fn load(&self, id: RecordId) -> Result<Option<(i64, Record)>> {
        let sql = format!("SELECT {RECORD_COLUMNS}, row FROM record WHERE id = ?");
        Ok(self.collect(&sql, [id.to_string()], |row| Ok((row.get(4)?, record_from(row)?)))?.pop())
    }

    fn insert(&mut self, record: Record) -> Result<()> {
        self.require_kind(record.kind)?;
        let data = serde_json::to_string(&record.fields)?;
        let row = index::insert(&self.db, &record, &data)?;
        self.note_change(None, &record);
        self.append(row, [None, None, Some(&data), None])
    }

    fn replace(&mut self, row: i64, before: &Record, mut after: Record) -> Result<bool> {
        if *before == after {
            return Ok(false);
        }
        if before.state != after.state {
            let [old, new] = [before.state, after.state].map(|state| Value::from(state.key()));
            self.append_edit(row, after.kind, STATE_FIELD, Some(&old), Some(&new))?;
        }
        let added = after.fields.keys().filter(|key| !before.fields.contains_key(*key));
        let mut disputed = false;
        for key in before.fields.keys().chain(added).filter(|key| before.get(key) != after.get(key)) {
            disputed |= self.append_edit(row, after.kind, key, before.get(key), after.get(key))?;
        }
        if disputed {
            // A field that was emptied shows its rival.
            after.fields = self.versions(row, &self.id)?.replay(after.kind)?.fields;
        }
        self.store_state(row, before, &after)?;
        Ok(true)
    }

    pub(crate) fn store_state(&self, row: i64, before: &Record, after: &Record) -> Result<()> {
        index::update(&self.db, row, before, after)?;
        self.note_change(Some(before), after);
        Ok(())
    }

    pub(crate) fn append_to_field(
        &mut self,
        record: i64,
        field: &str,
        old: Option<&Value>,
        new: Option<&Value>,
        supersedes: &[String],
    ) -> Result<()> {
        let json = |value: Option<&Value>| value.map(serde_json::to_string).transpose();
        let supersedes = serde_json::to_string(supersedes)?;
        self.append(record, [Some(field), json(old)?.as_deref(), json(new)?.as_deref(), Some(&supersedes)])
    }

    fn append(&mut self, record: i64, [field, old, new, supersedes]: [Option<&str>; 4]) -> Result<()> {
        self.db.prepare_cached(APPEND)?.execute((
            self.row,
            self.changes,
            record,
            field,
            old,
            new,
            supersedes,
        ))?;
        self.seal.add([field, old, new, supersedes]);
        self.changes += 1;
        Ok(())
    }

    /// The changes to a field that nothing has superseded: one at most, until a merge brings in a rival.
    pub(crate) fn heads(&self, record: i64, field: &str) -> Result<Vec<String>> {
        let sql = "SELECT coalesce(action.id, ?4) || '/' || ordinal, coalesce(supersedes, '[]')
                   FROM change LEFT JOIN action ON action.row = change.action
                   WHERE record = ?1 AND (field = ?2 OR field IS NULL AND (?2 = '$state' OR new -> ?3 IS NOT NULL))";
        let mut superseded = HashSet::new();
        let mut all = self.collect(sql, (record, field, json_path(field), &self.id), |row| {
            superseded.extend(serde_json::from_str::<Vec<String>>(text_at(row, 1)?)?);
            Ok(row.get::<_, String>(0)?)
        })?;
        all.retain(|change| !superseded.contains(change));
        Ok(all)
    }

    fn finish(self) -> Result<()> {
        let time = Utc::now().to_rfc3339_opts(SecondsFormat::Millis, true);
        self.db
            .prepare_cached(
                "INSERT INTO action (row, id, copy, follows, clock, time, author, label, role, reverts, changes)
                 SELECT ?, ?, ?, json_group_array(id), coalesce(max(clock), 0) + 1, ?, ?, ?, ?, ?, ?
                 FROM tip CROSS JOIN action ON action.row = tip.action",
            )?
            .execute((self.row, &self.id, self.copy_id()?, time, &self.author, &self.label, self.role.key(), &self.reverts, self.changes))?;
        self.db.execute("DELETE FROM tip", [])?;
        self.db.execute("INSERT INTO tip VALUES (?)", [self.row])?;
        let store = self.store;
        store.store_seal(self.row, &self.seal.close(&store.sent_action(self.row)?))?;
        store.store_tally()?;
        views::refresh(store)
    }
}

/// SQLite reads a quoted label in a path as a JSON string.
fn json_path(key: &str) -> String {
    format!("$.{}", serde_json::Value::from(key))
}
