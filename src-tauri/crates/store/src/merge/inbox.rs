//! Taking other copies' actions into the log, and bringing the records up to date with it.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use rusqlite::OptionalExtension;
use sherd_model::{Fields, Kind, Record, RecordId, State, Value};

use super::{
    Entry, Received, Watch,
    entry::{SentAction, SentChange},
    report,
};
use crate::{
    ActionRow, Content, Result, Store, StoreError, index,
    lineage::{Seen, Tails},
    log::STATE_FIELD,
    revival::Dependencies,
    seal::{Seal, garbled},
    views,
};

/// What a merge did to a record.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum MergeEffect {
    Added,
    Changed,
    Deleted,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct MergedRecord {
    pub id: RecordId,
    pub kind: Kind,
    pub fate: MergeEffect,
}

/// The action whose changes are arriving.
#[derive(Default)]
struct Arriving {
    /// `None` if the log has it already.
    row: Option<ActionRow>,
    ordinal: u32,
    action: Option<SentAction>,
    seal: Seal,
}

pub struct Inbox<'a> {
    pub(crate) store: &'a Store,
    pub(crate) watch: Watch<'a>,
    tails: Tails,
    arriving: Arriving,
    received: Received,
    /// The records that are new here, by row.
    added: BTreeMap<i64, (RecordId, Kind)>,
    /// The rows whose stored state may no longer be what their changes make it.
    stale: BTreeSet<i64>,
    reliance: Dependencies,
    relied_on: HashSet<RecordId>,
}

fn unsound(cause: impl std::fmt::Display) -> StoreError {
    StoreError::Unsound(cause.to_string())
}

fn parse<T: serde::de::DeserializeOwned>(json: &Option<String>) -> Result<Option<T>> {
    let parsed = json.as_deref().map(serde_json::from_str).transpose();
    parsed.map_err(|why| unsound(format!("a value in its log cannot be read ({why})")))
}

impl<'a> Inbox<'a> {
    pub(super) fn new(store: &'a Store, watch: Watch<'a>) -> Result<Self> {
        let next = store.revision()? + 1;
        let received = Received { actions: next..next, ..Received::default() };
        let (arriving, added, stale, reliance, relied_on) = Default::default();
        Ok(Self {
            store,
            watch,
            tails: store.tails()?,
            arriving,
            received,
            added,
            stale,
            reliance,
            relied_on,
        })
    }

    pub(crate) fn take(&mut self, entry: Entry) -> Result<()> {
        match entry {
            Entry::Action(action) => {
                self.end_action()?;
                self.take_action(&action)?;
                self.arriving.action = Some(action);
                Ok(())
            }
            Entry::Change(change) => self.take_change(&change),
        }
    }

    pub(crate) fn take_content(&mut self, hash: &str, content: &Content) -> Result<()> {
        if crate::content_hash(&content.bytes) != hash {
            return Err(unsound("one of its pictures is not what was stored"));
        }
        self.received.files += 1;
        self.store.store_content(hash, content)
    }

    /// Fails if the last action lacks some of its changes, or is not what was sealed.
    pub(crate) fn end_action(&mut self) -> Result<()> {
        let Arriving { ordinal, action, seal, .. } = std::mem::take(&mut self.arriving);
        if ordinal != action.as_ref().map_or(0, |action| action.changes) {
            return Err(unsound("an action in its log is not whole"));
        }
        let broken =
            action.filter(|action| action.seal.as_ref().is_some_and(|hash| *hash != seal.close(action)));
        broken.map_or(Ok(()), |action| Err(unsound(garbled(&action))))
    }

    fn take_action(&mut self, action: &SentAction) -> Result<()> {
        let store = self.store;
        if store.row_of_action(&action.id)?.is_some() {
            return Ok(());
        }
        let (row, mut seen, mut clock) = (self.received.actions.end, Seen::default(), 0);
        for id in &action.follows {
            let known = store.row_of_action(id)?.ok_or_else(|| unsound("its log has a gap"))?;
            seen.absorb(&store.place(known)?.seen);
            clock = clock.max(store.clock(known)?);
            store.db.prepare_cached("DELETE FROM tip WHERE action = ?")?.execute([known])?;
        }
        if action.clock != clock + 1 || !["do", "undo", "redo"].contains(&action.role.as_str()) {
            return Err(unsound("an action in its log is garbled"));
        }
        let SentAction { id, copy, follows, clock, time, author, label, role, reverts, changes, seal } =
            action;
        let follows = serde_json::to_string(follows)?;
        store
            .db
            .prepare_cached("INSERT INTO action VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")?
            .execute((row, id, copy, follows, clock, time, author, label, role, reverts, changes))?;
        store.db.prepare_cached("INSERT INTO tip VALUES (?)")?.execute([row])?;
        seal.iter().try_for_each(|hash| store.store_seal(row, hash))?;
        self.tails.extend(store, row, seen)?;
        self.arriving.row = Some(row);
        self.received.actions.end += 1;
        Ok(())
    }

    fn take_change(&mut self, change: &SentChange) -> Result<()> {
        let ordinal = self.arriving.ordinal;
        self.arriving.ordinal += 1;
        self.arriving.seal.add(change.parts());
        let Some(action) = self.arriving.row else { return Ok(()) };
        let created = self.read_values(change)?;
        let mut find = self.store.db.prepare_cached("SELECT row, kind = ? FROM record WHERE id = ?")?;
        let wanted = (change.kind.key(), change.record.to_string());
        let row = match (find.query_row(wanted, |row| Ok((row.get(0)?, row.get(1)?))).optional()?, created) {
            (Some((row, true)), _) => {
                self.stale.insert(row);
                row
            }
            (None, Some(fields)) => {
                let record = Record { id: change.record, kind: change.kind, state: State::Live, fields };
                let row = index::insert(&self.store.db, &record, change.new.as_deref().unwrap_or_default())?;
                self.store.note_change(None, &record);
                self.added.insert(row, (record.id, record.kind));
                row
            }
            _ => return Err(unsound("its log changes a record that it never made")),
        };
        let SentChange { field, old, new, supersedes, .. } = change;
        self.store
            .db
            .prepare_cached(crate::write::APPEND)?
            .execute((action, ordinal, row, field, old, new, supersedes))?;
        self.received.changes += 1;
        Ok(())
    }

    /// Checks that a change can be read and notes what it relies on. Gives the fields of a creation.
    fn read_values(&mut self, change: &SentChange) -> Result<Option<Fields>> {
        let rely = &mut |id| {
            self.relied_on.insert(id);
        };
        let Some(key) = &change.field else {
            let fields = parse(&change.new)?.ok_or_else(|| unsound("its log makes a record of nothing"))?;
            self.reliance.of_fields(change.kind, &fields, rely);
            return Ok(Some(fields));
        };
        let (old, new) = (parse::<Value>(&change.old)?, parse::<Value>(&change.new)?);
        let is_state =
            |value: &Option<Value>| value.as_ref().and_then(Value::words).and_then(State::from_key).is_some();
        let sound = key != STATE_FIELD || (is_state(&old) && is_state(&new));
        if !sound || parse::<Vec<String>>(&change.supersedes)?.is_none() {
            return Err(unsound("a change in its log is garbled"));
        }
        if let Some(new) = new.filter(|_| key != STATE_FIELD) {
            self.reliance.of_value(change.kind, key, old.as_ref(), &new, rely);
        }
        Ok(None)
    }

    pub(super) fn settle(mut self) -> Result<Received> {
        self.end_action()?;
        let store = self.store;
        let sql = "SELECT row FROM record WHERE id = ? AND state <> 'live'";
        for id in &self.relied_on {
            self.stale.extend(store.collect(sql, [id.to_string()], |row| Ok(row.get::<_, i64>(0)?))?);
        }
        let (mut deleted, mut waiting) = (HashMap::new(), Vec::new());
        let stale = std::mem::take(&mut self.stale);
        for (done, row) in stale.iter().copied().enumerate() {
            report(self.watch, "Combining edits", done, stale.len())?;
            let before = store.record_at(crate::Row(row))?;
            let replayed = store.versions(row, "")?.replay(before.kind)?;
            store.db.prepare_cached("DELETE FROM dispute WHERE record = ?")?.execute([row])?;
            replayed.disputed.iter().try_for_each(|field| store.mark_dispute(row, field, true))?;
            let after = Record { state: replayed.state, fields: replayed.fields, ..before };
            if after.is_live() {
                self.update(row, &before, &after)?;
            } else {
                deleted.insert(after.id, replayed.deleted_by);
                waiting.push((row, before, after));
            }
        }
        let revived = store.revived(&deleted)?;
        for (row, before, mut after) in waiting {
            if revived.contains(&after.id) {
                after.state = State::Live;
                store.mark_dispute(row, STATE_FIELD, true)?;
            }
            self.update(row, &before, &after)?;
        }
        store.store_tally()?;
        views::refresh(store)?;
        let added =
            self.added.into_values().map(|(id, kind)| MergedRecord { id, kind, fate: MergeEffect::Added });
        self.received.records.extend(added);
        Ok(self.received)
    }

    fn update(&mut self, row: i64, before: &Record, after: &Record) -> Result<()> {
        if before == after {
            return Ok(());
        }
        index::update(&self.store.db, row, before, after)?;
        self.store.note_change(Some(before), after);
        let fate = match (self.added.contains_key(&row), before.is_live(), after.is_live()) {
            (true, _, false) => self.added.remove(&row).and(None),
            (true, _, true) | (false, false, false) => None,
            (false, true, true) => Some(MergeEffect::Changed),
            (false, false, true) => Some(MergeEffect::Added),
            (false, true, false) => Some(MergeEffect::Deleted),
        };
        self.received.records.extend(fate.map(|fate| MergedRecord { id: after.id, kind: after.kind, fate }));
        Ok(())
    }
}
