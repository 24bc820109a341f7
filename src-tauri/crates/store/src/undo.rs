//! Undo and redo. Both stacks are read from the log, so they outlive a restart.

use sherd_model::State;

use crate::{Action, Edit, Result, Role, Store, Writer, read::text_at};

/// How many changes are held in memory at once while an action is reversed.
const BATCH: u32 = 2_000;

impl Store {
    /// The newest action that stands: each undo cancels one action or redo before it.
    pub fn next_undo(&self) -> Result<Option<Action>> {
        let mut undone = 0;
        self.newest_action(|role| match (role, undone) {
            (Role::Undo, _) => {
                undone += 1;
                None
            }
            (_, 0) => Some(true),
            _ => {
                undone -= 1;
                None
            }
        })
    }

    /// The newest undo that has not been redone, unless something new was done since.
    pub fn next_redo(&self) -> Result<Option<Action>> {
        let mut redone = 0;
        self.newest_action(|role| match (role, redone) {
            (Role::Do, _) => Some(false),
            (Role::Undo, 0) => Some(true),
            _ => {
                redone += if role == Role::Redo { 1 } else { -1 };
                None
            }
        })
    }

    /// Walks back through the log until `judge` accepts an action or gives up.
    fn newest_action(&self, mut judge: impl FnMut(Role) -> Option<bool>) -> Result<Option<Action>> {
        let mut statement = self.db.prepare_cached("SELECT row, role FROM action ORDER BY row DESC")?;
        let mut rows = statement.query([])?;
        while let Some(row) = rows.next()? {
            match judge(Role::from_key(text_at(row, 1)?)) {
                Some(true) => return self.action(row.get(0)?),
                Some(false) => break,
                None => {}
            }
        }
        Ok(None)
    }
}

impl Writer<'_> {
    /// Reverses an action with new changes, and makes this action its undo, or its redo if it was
    /// an undo. `progress` hears how many changes are done, and may stop the work.
    pub fn revert<E: From<crate::StoreError>>(
        &mut self,
        action: &Action,
        mut progress: impl FnMut(u32) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        self.role = if action.role == Role::Undo { Role::Redo } else { Role::Undo };
        self.reverts = Some(action.id.clone());
        self.relabel(&action.label);
        let mut end = action.changes;
        while end > 0 {
            let start = end.saturating_sub(BATCH);
            for change in self.changes_in(action.row, start..end)?.into_iter().rev() {
                match change.edit {
                    Edit::Created(_) => self.set_state(change.record, State::Undone)?,
                    Edit::State { old, .. } => self.set_state(change.record, old)?,
                    Edit::Field { key, old, .. } => self.set(change.record, &key, old)?,
                };
            }
            progress(action.changes - start)?;
            end = start;
        }
        Ok(())
    }
}
