//! Merging is the union of two logs. `entry` is an action as it travels, `inbox` takes actions in and
//! brings the records up to date, and `other` finds what another project file has that this one lacks.

mod entry;
mod inbox;
mod other;

use chrono::{SecondsFormat, Utc};
pub(crate) use entry::{Entry, SentAction};
pub use inbox::{Inbox, MergeEffect, MergedRecord};
pub use other::OtherCopy;
use serde::Serialize;
use ts_rs::TS;

use crate::{ActionRow, Result, Store, StoreError};

/// Hears how much of a stage of long work is done, out of how much, and says whether to go on.
pub type Watch<'a> = &'a dyn Fn(&str, usize, usize) -> bool;

pub(crate) fn report(watch: Watch, stage: &str, done: usize, total: usize) -> Result<()> {
    if watch(stage, done, total) { Ok(()) } else { Err(StoreError::Cancelled) }
}

/// One merge into this file.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
pub struct Merging {
    /// The rows of the first and the last action that came with it.
    pub first: ActionRow,
    pub last: ActionRow,
    pub changes: u32,
    pub time: String,
    pub author: String,
    /// The file or folder that they came from.
    pub source: String,
}

/// What a merge brought.
#[derive(Debug, Clone, Default)]
pub struct Received {
    pub actions: std::ops::Range<ActionRow>,
    pub changes: usize,
    /// Pictures and other files.
    pub files: usize,
    pub records: Vec<MergedRecord>,
}

impl Store {
    /// Lets `bring` put other copies' actions into an inbox, brings the records up to date, and lets
    /// `look` at the outcome. It is one transaction, which is kept only if `keep` is set.
    pub fn merge<T, E: From<StoreError>>(
        &mut self,
        (author, source): (&str, &str),
        keep: bool,
        watch: Watch,
        bring: impl FnOnce(&mut Inbox) -> Result<()>,
        look: impl FnOnce(&Store, Received) -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        self.in_transaction(|store| {
            let mut inbox = Inbox::new(store, watch)?;
            bring(&mut inbox)?;
            let received = inbox.settle()?;
            store.record_merging(author, source, &received)?;
            let brought = !received.actions.is_empty() || received.files > 0;
            Ok((look(store, received)?, keep && brought))
        })
    }

    /// Up to `limit` merges, the newest first.
    pub fn mergings(&self, limit: u32) -> Result<Vec<Merging>> {
        let sql =
            "SELECT first, last, changes, time, author, source FROM merging ORDER BY first DESC LIMIT ?";
        self.collect(sql, [limit], |row| {
            Ok(Merging {
                first: row.get(0)?,
                last: row.get(1)?,
                changes: row.get(2)?,
                time: row.get(3)?,
                author: row.get(4)?,
                source: row.get(5)?,
            })
        })
    }

    fn record_merging(
        &self,
        author: &str,
        source: &str,
        Received { actions, changes, .. }: &Received,
    ) -> Result<()> {
        if !actions.is_empty() {
            let time = Utc::now().to_rfc3339_opts(SecondsFormat::Millis, true);
            let row = (actions.start, actions.end - 1, *changes as i64, time, author, source);
            self.db.execute("INSERT INTO merging VALUES (?, ?, ?, ?, ?, ?)", row)?;
        }
        Ok(())
    }
}
