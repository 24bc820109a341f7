//! Undo and redo. Both stacks are read from the log, so they outlive a restart. They hold only the
//! actions made in this file: what came with a merge is somebody else's work.

use std::collections::HashSet;

use sherd_model::{RecordId, State};

use crate::{
    Action, ActionRow, Edit, Result, Role, Store, StoreError, Writer, error::stored, read::text_at,
    revival::Dependencies,
};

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
        let sql = "SELECT row, role FROM action WHERE row BETWEEN ? AND ? ORDER BY row DESC";
        for run in self.own_runs(0)?.into_iter().rev() {
            let mut statement = self.db.prepare_cached(sql)?;
            let mut rows = statement.query(run.into_inner())?;
            while let Some(row) = rows.next()? {
                match judge(Role::from_key(text_at(row, 1)?)) {
                    Some(true) => return self.action(row.get(0)?),
                    Some(false) => return Ok(None),
                    None => {}
                }
            }
        }
        Ok(None)
    }

    /// A record in which reversing an action would take back a change merged since, and that change's action.
    fn overtaken(&self, action: ActionRow) -> Result<Option<(RecordId, ActionRow)>> {
        let merged: Vec<ActionRow> =
            self.collect("SELECT action FROM arrival WHERE action > ?", [action], |row| Ok(row.get(0)?))?;
        if merged.is_empty() {
            return Ok(None);
        }
        let id = |row: &rusqlite::Row| stored::<RecordId>(text_at(row, 0)?);
        let same_field = "SELECT id, later.action FROM change AS own CROSS JOIN change AS later ON later.record = own.record
                          CROSS JOIN arrival ON arrival.action = later.action CROSS JOIN record ON record.row = own.record
                          WHERE own.action = ?1 AND +later.action > ?1 AND own.field IS NOT '$state'
                            AND (later.field IS NULL OR later.field = own.field) LIMIT 1";
        let mut found = self.collect(same_field, [action], |row| Ok((id(row)?, row.get(1)?)))?.pop();
        let made_or_redefined = r#"SELECT id FROM change CROSS JOIN record ON record.row = change.record
                           WHERE action = ? AND (field IS NULL OR field = '$state' AND old <> '"live"'
                                                 OR kind = 'field' AND field IN ('type', 'unit', 'target'))"#;
        let going: HashSet<RecordId> = self.collect(made_or_redefined, [action], id)?.into_iter().collect();
        let mut reliance = Dependencies::on_every_field();
        for later in merged.into_iter().filter(|_| !going.is_empty()) {
            self.each_relied_on(later, &mut reliance, &mut |id| {
                found = found.or(going.contains(&id).then_some((id, later)));
            })?;
        }
        Ok(found)
    }
}

impl Writer<'_> {
    /// Reverses an action with new changes, and makes this action its undo, or its redo if it was
    /// an undo. `progress` hears how many changes are done, and may stop the work.
    pub fn revert<E: From<StoreError>>(
        &mut self,
        action: &Action,
        mut progress: impl FnMut(u32) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        if let Some((record, later)) = self.overtaken(action.row)? {
            let (label, record) = (action.label.clone(), self.record(record)?.title());
            let author = self.action(later)?.map(|later| later.author).unwrap_or_default();
            return Err(StoreError::Overtaken { label, record, author }.into());
        }
        self.role = if action.role == Role::Undo { Role::Redo } else { Role::Undo };
        self.reverts = Some(action.id.clone());
        self.relabel(&action.label);
        let mut end = action.changes;
        while end > 0 {
            let start = end.saturating_sub(BATCH);
            for (ordinal, change) in (start..end).zip(self.changes_in(action.row, start..end)?).rev() {
                match change.edit {
                    Edit::Created(_) => self.set_state(change.record, State::Undone).map(drop)?,
                    Edit::State { old, .. } => self.set_state(change.record, old).map(drop)?,
                    Edit::Field { key, old, .. } => {
                        self.revert_field(change.record, &key, (action, ordinal), old)?
                    }
                }
            }
            progress(action.changes - start)?;
            end = start;
        }
        Ok(())
    }
}
