//! A hash of each action and its changes, taken when it is made. Nothing else would notice a garbled
//! author or an old value, and a merge would spread it to copies that then never ask again.

use rusqlite::OptionalExtension;

use crate::{
    ActionRow, Result, Store, StoreError,
    merge::{Entry, SentAction},
};

#[derive(Default)]
pub(crate) struct Seal(blake3::Hasher);

impl Seal {
    /// Takes a change's field, old value, new value and what it supersedes, as they are stored.
    pub fn add<'a>(&mut self, parts: impl IntoIterator<Item = Option<&'a str>>) {
        for part in parts {
            self.0.update(&part.map_or(u64::MAX, |text| text.len() as u64).to_le_bytes());
            self.0.update(part.unwrap_or_default().as_bytes());
        }
    }

    pub fn close(mut self, action: &SentAction) -> String {
        let SentAction { id, copy, time, author, label, role, .. } = action;
        self.add([id, copy, time, author, label, role].map(|text| Some(text.as_str())));
        self.add([action.reverts.as_deref()]);
        self.add(action.follows.iter().map(|id| Some(id.as_str())));
        self.0.finalize().to_hex()[..32].to_owned()
    }
}

impl Store {
    /// An action made in format 1 has none.
    pub(crate) fn seal_of(&self, action: ActionRow) -> Result<Option<String>> {
        let mut statement = self.db.prepare_cached("SELECT hash FROM seal WHERE action = ?")?;
        Ok(statement.query_row([action], |row| row.get(0)).optional()?)
    }

    pub(crate) fn store_seal(&self, action: ActionRow, hash: &str) -> Result<()> {
        self.db.prepare_cached("INSERT INTO seal VALUES (?, ?)")?.execute((action, hash))?;
        Ok(())
    }

    /// Says so if an action is no longer what was sealed.
    pub(crate) fn broken_seal(&self, row: ActionRow) -> Result<Option<String>> {
        let (action, mut seal) = (self.sent_action(row)?, Seal::default());
        let Some(hash) = &action.seal else { return Ok(None) };
        self.send(row, &mut |entry| {
            if let Entry::Change(change) = entry {
                seal.add(change.parts());
            }
            Ok::<_, StoreError>(())
        })?;
        Ok((seal.close(&action) != *hash).then(|| garbled(&action)))
    }
}

pub(crate) fn garbled(action: &SentAction) -> String {
    format!("the history of “{}” is not what was written", action.label)
}
