//! Fields with rival values: reading them, and choosing.

use sherd_model::{Kind, Record, RecordId, State, Value};

use crate::{
    Action, Result, Role, Store, StoreError, Writer,
    log::STATE_FIELD,
    read::{RECORD_COLUMNS, record_from},
    replay::{Version, Versions, distinct, is_disputed, state_of},
};

/// A field of a live record that two people set in ignorance of each other.
#[derive(Debug, Clone, PartialEq)]
pub struct Conflict {
    pub record: Record,
    pub field: String,
    /// In the same order in every copy.
    pub rivals: Vec<Rival>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Rival {
    /// `None` if the field was emptied.
    pub value: Option<Value>,
    /// Who gave the value, and when.
    pub action: Action,
}

/// A record that was deleted in one copy while it was edited or linked to in another.
#[derive(Debug, Clone, PartialEq)]
pub struct Revival {
    pub record: Record,
    pub deletion: Action,
}

impl Store {
    /// Every open conflict, by kind, number and field.
    pub fn conflicts(&self) -> Result<Vec<Conflict>> {
        self.conflicts_among(self.disputes("field <> ?", STATE_FIELD)?)
    }

    pub fn conflicts_of(&self, id: RecordId) -> Result<Vec<Conflict>> {
        self.conflicts_among(self.disputes("id = ? AND field <> '$state'", &id.to_string())?)
    }

    pub fn count_conflicts(&self) -> Result<usize> {
        let sql = "SELECT count(*) FROM dispute CROSS JOIN record ON record.row = dispute.record WHERE state = 'live' AND field <> ?";
        Ok(self.db.prepare_cached(sql)?.query_row([STATE_FIELD], |row| row.get::<_, u32>(0))? as usize)
    }

    /// The records that outlived a deletion, until someone keeps them or deletes them again.
    pub fn revivals(&self) -> Result<Vec<Revival>> {
        let mut found = Vec::new();
        for (row, record, _) in self.disputes("field = ?", STATE_FIELD)? {
            let versions = self.versions(row, "")?;
            let heads = versions.heads(STATE_FIELD);
            if let Some(deletion) =
                heads.iter().rfind(|head| state_of(head).is_ok_and(|state| state != State::Live))
            {
                found.push(Revival { record, deletion: self.action_of(deletion)? });
            }
        }
        Ok(found)
    }

    fn disputes(&self, clause: &str, parameter: &str) -> Result<Vec<(i64, Record, String)>> {
        let sql = format!(
            "SELECT {RECORD_COLUMNS}, row, field FROM dispute CROSS JOIN record ON record.row = dispute.record
             WHERE state = 'live' AND {clause} ORDER BY kind, sort_key, number, id, field"
        );
        self.collect(&sql, [parameter], |row| Ok((row.get(4)?, record_from(row)?, row.get(5)?)))
    }

    fn conflicts_among(&self, disputes: Vec<(i64, Record, String)>) -> Result<Vec<Conflict>> {
        let conflict = |(row, record, field): (i64, Record, String)| {
            let versions = self.versions(row, "")?;
            let rival = |head: &Version| {
                Ok(Rival { value: head.value.clone(), action: self.origin(&versions, &field, head)? })
            };
            let rivals = distinct(&versions.heads(&field)).into_iter().map(rival).collect::<Result<_>>()?;
            Ok(Conflict { record, field, rivals })
        };
        disputes.into_iter().map(conflict).collect()
    }

    /// An undo only puts back what somebody else gave.
    fn origin(&self, versions: &Versions, field: &str, head: &Version) -> Result<Action> {
        let own = self.action_of(head)?;
        if own.role == Role::Undo {
            for earlier in versions.of(field).iter().filter(|earlier| earlier.value == head.value) {
                let action = self.action_of(earlier)?;
                if action.role == Role::Do {
                    return Ok(action);
                }
            }
        }
        Ok(own)
    }

    fn action_of(&self, version: &Version) -> Result<Action> {
        self.action(version.action)?
            .ok_or_else(|| StoreError::Damaged("a change belongs to no action".into()))
    }

    pub(crate) fn is_in_dispute(&self, record: i64, field: &str) -> Result<bool> {
        Ok(self
            .db
            .prepare_cached("SELECT 1 FROM dispute WHERE record = ? AND field = ?")?
            .exists((record, field))?)
    }

    pub(crate) fn mark_dispute(&self, record: i64, field: &str, open: bool) -> Result<()> {
        let sql = match open {
            true => "INSERT INTO dispute VALUES (?, ?) ON CONFLICT DO NOTHING",
            false => "DELETE FROM dispute WHERE record = ? AND field = ?",
        };
        self.db.prepare_cached(sql)?.execute((record, field))?;
        Ok(())
    }
}

impl Writer<'_> {
    /// Ends a field's conflict with this value, even if it is the one on show, and says whether there
    /// was one. Any other write replaces only the value on show, and leaves its rivals standing.
    pub fn choose(&mut self, id: RecordId, key: &str, value: Option<Value>) -> Result<bool> {
        let Some((row, _)) = self.load(id)? else { return Ok(false) };
        let open = self.is_in_dispute(row, key)?;
        if open {
            self.contest(id, key, &[value])?;
        }
        Ok(open)
    }

    /// Gives a field these values in place of all that it has. If they differ, that is a conflict,
    /// and the last that is not empty is on show.
    pub fn contest(&mut self, id: RecordId, key: &str, values: &[Option<Value>]) -> Result<()> {
        self.supersede(id, key, |_| true, values)
    }

    /// Adds a value that was given in ignorance of the field's present one, which stays as its rival.
    pub fn add_rival(&mut self, id: RecordId, key: &str, value: Option<Value>) -> Result<()> {
        self.supersede(id, key, |_| false, &[value])
    }

    fn supersede(
        &mut self,
        id: RecordId,
        key: &str,
        goes: impl Fn(&Version) -> bool,
        values: &[Option<Value>],
    ) -> Result<()> {
        let (row, before) = self.load(id)?.ok_or(StoreError::NoSuchRecord(id))?;
        let versions = self.versions(row, self.id())?;
        let heads: Vec<String> =
            versions.heads(key).into_iter().filter(|head| goes(head)).map(|head| head.id.clone()).collect();
        for value in values {
            self.append_to_field(row, key, before.get(key), value.as_ref(), &heads)?;
        }
        let replayed = self.versions(row, self.id())?.replay(before.kind)?;
        self.mark_dispute(row, key, replayed.disputed.contains(key))?;
        self.store_state(row, &before, &Record { fields: replayed.fields, ..before.clone() })
    }

    /// Logs that a live record is to stay, which outweighs any deletion known here or made meanwhile.
    pub fn keep(&mut self, id: RecordId) -> Result<()> {
        let (row, record) = self.load(id)?.ok_or(StoreError::NoSuchRecord(id))?;
        let [old, live] = [record.state, State::Live].map(|state| Value::from(state.key()));
        self.append_edit(row, record.kind, STATE_FIELD, Some(&old), Some(&live))?;
        self.store_state(row, &record, &Record { state: State::Live, ..record.clone() })
    }

    /// Logs an ordinary edit. It supersedes every head of its field, but for rivals that it may not know of.
    /// Says whether the field has rivals afterwards.
    pub(crate) fn append_edit(
        &mut self,
        row: i64,
        kind: Kind,
        key: &str,
        old: Option<&Value>,
        new: Option<&Value>,
    ) -> Result<bool> {
        if !self.is_in_dispute(row, key)? {
            let heads = self.heads(row, key)?;
            return self.append_to_field(row, key, old, new, &heads).map(|()| false);
        }
        let versions = self.versions(row, self.id())?;
        let replaces = |head: &&Version| key == STATE_FIELD || head.value.as_ref() == old;
        let replaced: Vec<String> =
            versions.heads(key).into_iter().filter(replaces).map(|head| head.id.clone()).collect();
        self.append_to_field(row, key, old, new, &replaced)?;
        let open = is_disputed(kind, key, &self.versions(row, self.id())?.heads(key));
        self.mark_dispute(row, key, open).map(|()| open)
    }

    /// Reverses one change to a field. If the change ended a conflict, that opens again; if it opened one, that ends.
    pub(crate) fn revert_field(
        &mut self,
        id: RecordId,
        key: &str,
        (action, ordinal): (&Action, u32),
        old: Option<Value>,
    ) -> Result<()> {
        let sql = "SELECT 1 FROM change WHERE action = ? AND ordinal = ? AND (json_array_length(supersedes) > 1 OR EXISTS (SELECT 1 FROM merging)
                     OR EXISTS (SELECT 1 FROM dispute WHERE dispute.record = change.record AND dispute.field = change.field))";
        if !self.db.prepare_cached(sql)?.exists((action.row, ordinal))? {
            return self.set(id, key, old).map(drop);
        }
        let change = format!("{}/{ordinal}", action.id);
        let (row, record) = self.load(id)?.ok_or(StoreError::NoSuchRecord(id))?;
        let versions = self.versions(row, self.id())?;
        let all = versions.of(key);
        let Some(reverted) = all.iter().find(|version| version.id == change) else {
            return Err(StoreError::Damaged(format!("the change {change} is missing")));
        };
        let together: Vec<&Version> = all
            .iter()
            .filter(|other| other.action == reverted.action && other.supersedes == reverted.supersedes)
            .collect();
        if together.last().is_some_and(|last| last.id != change) {
            return Ok(());
        }
        let replaced: Vec<&Version> =
            all.iter().filter(|other| reverted.supersedes.contains(&other.id)).collect();
        if is_disputed(record.kind, key, &replaced) {
            let mut values: Vec<Option<Value>> =
                distinct(&replaced).iter().map(|rival| rival.value.clone()).collect();
            values.sort_by_key(|value| *value == old);
            self.contest(id, key, &values)
        } else if together.len() > 1 {
            self.contest(id, key, &[old])
        } else if key == sherd_model::key::MEDIA {
            self.set(id, key, old).map(drop)
        } else {
            let former = replaced.first().map_or(old, |version| version.value.clone());
            self.supersede(id, key, |head| head.value == reverted.value, &[former])
        }
    }
}
