//! Reading the history.

use std::collections::HashMap;

use rusqlite::{OptionalExtension, Params};
use serde::Serialize;
use sherd_model::{Fields, Kind, RecordId, State, Value};
use ts_rs::TS;

use crate::{
    Result, Store,
    error::{stored, stored_kind},
    read::{state_from, text_at},
};

/// What the log calls a record's state. No field's key starts with "$".
pub(crate) const STATE_FIELD: &str = "$state";

/// An action's place in this file's log, in the order in which the file learnt of it.
pub type ActionRow = i64;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    Do,
    Undo,
    Redo,
}

impl Role {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Role::Do => "do",
            Role::Undo => "undo",
            Role::Redo => "redo",
        }
    }

    pub(crate) fn from_key(key: &str) -> Self {
        [Role::Undo, Role::Redo].into_iter().find(|role| role.key() == key).unwrap_or(Role::Do)
    }
}

/// One thing that somebody did. An undo or redo carries the label of what it reverses or repeats.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
pub struct Action {
    pub row: ActionRow,
    pub id: String,
    pub copy: String,
    /// RFC 3339, in UTC, by the author's clock.
    pub time: String,
    pub author: String,
    pub label: String,
    pub role: Role,
    pub changes: u32,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Change {
    pub action: ActionRow,
    pub record: RecordId,
    pub kind: Kind,
    pub edit: Edit,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Edit {
    Created(Fields),
    Field { key: String, old: Option<Value>, new: Option<Value> },
    State { old: State, new: State },
}

impl Store {
    /// A number that grows with every action, whoever made it.
    pub fn revision(&self) -> Result<ActionRow> {
        Ok(self
            .db
            .prepare_cached("SELECT coalesce(max(row), 0) FROM action")?
            .query_row([], |row| row.get(0))?)
    }

    /// How many actions stand in the longest line of those that lead up to this one. Unlike its
    /// row, that is the same in every copy; in a file that was never merged into, it is its row.
    pub fn clock(&self, action: ActionRow) -> Result<i64> {
        let mut statement = self.db.prepare_cached("SELECT clock FROM action WHERE row = ?")?;
        // The action under way has no row yet.
        statement
            .query_row([action], |row| row.get(0))
            .optional()?
            .map_or_else(|| Ok(self.latest_clock()? + 1), Ok)
    }

    /// The greatest [`Store::clock`].
    pub fn latest_clock(&self) -> Result<i64> {
        let sql = "SELECT coalesce(max(clock), 0) FROM tip CROSS JOIN action ON action.row = tip.action";
        Ok(self.db.query_row(sql, [], |row| row.get(0))?)
    }

    /// Every action, in an order that all copies agree on: by time, but never before one that it knew.
    pub fn agreed_order(&self) -> Result<Vec<ActionRow>> {
        let (mut earliest, mut order) = (HashMap::<String, String>::new(), Vec::new());
        self.collect("SELECT row, id, follows, clock, time FROM action ORDER BY row", [], |row| {
            let follows: Vec<String> = serde_json::from_str(text_at(row, 2)?)?;
            let known = follows.iter().filter_map(|id| earliest.get(id)).map(String::as_str);
            let (id, time) = (row.get::<_, String>(1)?, known.fold(text_at(row, 4)?, Ord::max).to_owned());
            earliest.insert(id.clone(), time.clone());
            order.push((time, row.get::<_, i64>(3)?, id, row.get::<_, ActionRow>(0)?));
            Ok(())
        })?;
        order.sort_unstable();
        Ok(order.into_iter().map(|(.., row)| row).collect())
    }

    /// Up to `limit` actions, newest first, starting at the row `from`.
    pub fn actions(&self, from: ActionRow, limit: u32) -> Result<Vec<Action>> {
        let sql = "SELECT row, id, copy, time, author, label, role, changes FROM action WHERE row <= ? ORDER BY row DESC LIMIT ?";
        self.collect(sql, (from, limit), |row| {
            Ok(Action {
                row: row.get(0)?,
                id: row.get(1)?,
                copy: row.get(2)?,
                time: row.get(3)?,
                author: row.get(4)?,
                label: row.get(5)?,
                role: Role::from_key(text_at(row, 6)?),
                changes: row.get(7)?,
            })
        })
    }

    pub fn action(&self, row: ActionRow) -> Result<Option<Action>> {
        Ok(self.actions(row, 1)?.pop().filter(|action| action.row == row))
    }

    /// Some of an action's changes, by their ordinals, in the order made.
    pub fn changes_in(&self, action: ActionRow, ordinals: std::ops::Range<u32>) -> Result<Vec<Change>> {
        self.changes_where(
            "action = ? AND ordinal >= ? AND ordinal < ? ORDER BY ordinal",
            (action, ordinals.start, ordinals.end),
        )
    }

    /// A record's changes, oldest first.
    pub fn changes_to(&self, record: RecordId) -> Result<Vec<Change>> {
        self.changes_where("record.id = ? ORDER BY change.row", [record.to_string()])
    }

    /// The action that made a record live most recently: who recorded a relation, for one.
    pub fn recorded_in(&self, record: RecordId) -> Result<Option<Action>> {
        let changes = self.changes_to(record)?;
        let made_live = changes
            .iter()
            .filter(|change| matches!(change.edit, Edit::Created(_) | Edit::State { new: State::Live, .. }));
        let mut latest = None;
        for change in made_live {
            // By clock and id, so that every copy names the same one.
            let (clock, action) = (self.clock(change.action)?, self.action(change.action)?);
            let rank = (clock, action.as_ref().map(|action| action.id.clone()));
            latest = latest.filter(|(best, _)| *best > rank).or(Some((rank, action)));
        }
        Ok(latest.and_then(|(_, action)| action))
    }

    /// For each live record of a kind, the action that created it, the oldest first.
    pub fn creations(&self, kind: Kind) -> Result<Vec<(RecordId, ActionRow)>> {
        let sql = "SELECT id, (SELECT action FROM change LEFT JOIN action ON action.row = change.action
                               WHERE change.record = record.row AND field IS NULL ORDER BY clock, action.id LIMIT 1)
                   FROM record WHERE kind = ? AND state = 'live' ORDER BY row";
        self.collect(sql, [kind.key()], |row| Ok((stored(text_at(row, 0)?)?, row.get(1)?)))
    }

    fn changes_where(&self, clause: &str, params: impl Params) -> Result<Vec<Change>> {
        let sql = format!(
            "SELECT action, record.id, kind, field, old, new FROM change JOIN record ON record.row = change.record WHERE {clause}"
        );
        self.collect(&sql, params, |row| {
            let state_at = |column| state_from(text_at(row, column)?.trim_matches('"'));
            let edit = match row.get::<_, Option<String>>(3)? {
                None => Edit::Created(serde_json::from_str(text_at(row, 5)?)?),
                Some(key) if key == STATE_FIELD => Edit::State { old: state_at(4)?, new: state_at(5)? },
                Some(key) => Edit::Field { key, old: value_at(row, 4)?, new: value_at(row, 5)? },
            };
            Ok(Change {
                action: row.get(0)?,
                record: stored(text_at(row, 1)?)?,
                kind: stored_kind(text_at(row, 2)?)?,
                edit,
            })
        })
    }
}

pub(crate) fn value_at(row: &rusqlite::Row, column: usize) -> Result<Option<Value>> {
    Ok(row.get::<_, Option<String>>(column)?.as_deref().map(serde_json::from_str).transpose()?)
}
