//! The log as it travels: by ids, with no rows.

use serde::{Deserialize, Serialize};
use sherd_model::{Kind, RecordId};

use crate::{
    ActionRow, Result, Store, StoreError,
    error::{stored, stored_kind},
    read::text_at,
};

/// A large action is read in parts, so that edits can go on while it is sent.
const CHANGES_AT_ONCE: u32 = 1_000;

/// An action is followed by each of its changes. As JSON, these are the lines of an exchange file.
#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Entry {
    Action(SentAction),
    Change(SentChange),
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct SentAction {
    pub id: String,
    pub copy: String,
    pub follows: Vec<String>,
    pub clock: i64,
    pub time: String,
    pub author: String,
    pub label: String,
    pub role: String,
    pub reverts: Option<String>,
    pub changes: u32,
    pub seal: Option<String>,
}

/// The values stay the JSON text that was logged.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct SentChange {
    pub record: RecordId,
    pub kind: Kind,
    pub field: Option<String>,
    pub old: Option<String>,
    pub new: Option<String>,
    pub supersedes: Option<String>,
}

impl SentChange {
    pub fn parts(&self) -> [Option<&str>; 4] {
        [&self.field, &self.old, &self.new, &self.supersedes].map(Option::as_deref)
    }
}

impl Store {
    pub(crate) fn sent_action(&self, row: ActionRow) -> Result<SentAction> {
        let sql = "SELECT id, copy, follows, clock, time, author, label, role, reverts, changes FROM action WHERE row = ?";
        let seal = self.seal_of(row)?;
        let mut found = self.collect(sql, [row], |row| {
            Ok(SentAction {
                id: row.get(0)?,
                copy: row.get(1)?,
                follows: serde_json::from_str(text_at(row, 2)?)?,
                clock: row.get(3)?,
                time: row.get(4)?,
                author: row.get(5)?,
                label: row.get(6)?,
                role: row.get(7)?,
                reverts: row.get(8)?,
                changes: row.get(9)?,
                seal: seal.clone(),
            })
        })?;
        found.pop().ok_or_else(|| StoreError::Damaged(format!("action {row} is missing from the log")))
    }

    /// The row of the record of each change in some actions.
    pub(crate) fn records_changed<'a>(
        &self,
        actions: impl IntoIterator<Item = &'a ActionRow>,
    ) -> Result<Vec<i64>> {
        let within = |action| {
            self.collect("SELECT record FROM change WHERE action = ?", [action], |row| Ok(row.get(0)?))
        };
        Ok(actions.into_iter().map(within).collect::<Result<Vec<Vec<i64>>>>()?.concat())
    }

    /// Hands an action and its changes to `take`, one at a time.
    pub(crate) fn send<E: From<StoreError>>(
        &self,
        action: ActionRow,
        take: &mut impl FnMut(Entry) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        take(Entry::Action(self.sent_action(action)?))?;
        let sql = "SELECT id, kind, field, old, new, supersedes, ordinal FROM change CROSS JOIN record ON record.row = change.record
                   WHERE action = ? AND ordinal > ? ORDER BY ordinal LIMIT ?";
        let read = |row: &rusqlite::Row| {
            let change = SentChange {
                record: stored(text_at(row, 0)?)?,
                kind: stored_kind(text_at(row, 1)?)?,
                field: row.get(2)?,
                old: row.get(3)?,
                new: row.get(4)?,
                supersedes: row.get(5)?,
            };
            Ok((row.get(6)?, change))
        };
        let mut reached = i64::MIN;
        loop {
            let changes = self.collect(sql, (action, reached, CHANGES_AT_ONCE), read)?;
            let is_last = changes.len() < CHANGES_AT_ONCE as usize;
            for (ordinal, change) in changes {
                reached = ordinal;
                take(Entry::Change(change))?;
            }
            if is_last {
                return Ok(());
            }
        }
    }
}
