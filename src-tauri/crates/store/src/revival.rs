//! An edit outlives a delete that did not know of it.
//!
//! A deleted record is live again if some change was made beside one of its deletions, and none of
//! them knew of it. A new link to it counts as such a change, so that a context keeps the relation
//! or find that another trench gave it, and so does a value in a field that was removed.

use std::collections::{BTreeSet, HashMap, HashSet};

use sherd_model::{Field, Fields, Kind, RecordId, Schema, Value};

use crate::{
    ActionRow, Result, Store,
    error::{stored, stored_kind},
    lineage::Place,
    log::{STATE_FIELD, value_at},
    read::text_at,
};

/// Finds the records that a value relies on.
#[derive(Default)]
pub(crate) struct Dependencies {
    /// Whether a value relies on its field's definition even if the field is built in.
    on_built_in: bool,
    definitions: HashMap<Kind, HashMap<String, Option<RecordId>>>,
}

impl Dependencies {
    pub fn on_every_field() -> Self {
        Self { on_built_in: true, ..Self::default() }
    }

    pub fn of_value(
        &mut self,
        kind: Kind,
        key: &str,
        old: Option<&Value>,
        new: &Value,
        found: &mut impl FnMut(RecordId),
    ) {
        new.links()
            .filter(|id| old.is_none_or(|old| old.links().all(|held| held != *id)))
            .for_each(&mut *found);
        let known = self.definitions.entry(kind).or_default();
        if !known.contains_key(key) {
            let counts = kind.is_recorded() && (self.on_built_in || Schema::built_in(kind, key).is_none());
            known.insert(key.to_owned(), counts.then(|| Field::record_id(kind, key)));
        }
        known[key].into_iter().for_each(found);
    }

    pub fn of_fields(&mut self, kind: Kind, fields: &Fields, found: &mut impl FnMut(RecordId)) {
        fields.iter().for_each(|(key, value)| self.of_value(kind, key, None, value, found));
    }
}

impl Store {
    /// Which of some deleted records, each with the actions that deleted it, are live for all that.
    pub(crate) fn revived(&self, deleted: &HashMap<RecordId, Vec<ActionRow>>) -> Result<HashSet<RecordId>> {
        let (mut deletions, mut beside) = (HashMap::new(), BTreeSet::new());
        for row in deleted.values().flatten() {
            if !deletions.contains_key(row) {
                let place = self.place(*row)?;
                beside.extend(self.beside(&place)?);
                deletions.insert(*row, place);
            }
        }
        let (mut revived, mut reliance) = (HashSet::new(), Dependencies::default());
        for row in beside {
            let edit = self.place(row)?;
            self.each_relied_on(row, &mut reliance, &mut |id| {
                let Some(rows) = deleted.get(&id) else { return };
                let places: Vec<&Place> = rows.iter().map(|row| &deletions[row]).collect();
                let unknown = places.iter().all(|deletion| !deletion.seen.includes(&edit));
                if unknown && places.iter().any(|deletion| deletion.is_beside(&edit)) {
                    revived.insert(id);
                }
            })?;
        }
        Ok(revived)
    }

    /// Names each record that an action edits, or that one of its values relies on.
    pub(crate) fn each_relied_on(
        &self,
        action: ActionRow,
        reliance: &mut Dependencies,
        found: &mut impl FnMut(RecordId),
    ) -> Result<()> {
        let sql = "SELECT id, kind, field, old, new FROM change CROSS JOIN record ON record.row = change.record WHERE action = ?";
        self.collect(sql, [action], |row| {
            let kind = stored_kind(text_at(row, 1)?)?;
            match row.get::<_, Option<String>>(2)?.as_deref() {
                None => reliance.of_fields(kind, &serde_json::from_str(text_at(row, 4)?)?, found),
                Some(STATE_FIELD) => {}
                Some(key) => {
                    found(stored(text_at(row, 0)?)?);
                    if let Some(new) = value_at(row, 4)? {
                        reliance.of_value(kind, key, value_at(row, 3)?.as_ref(), &new, found);
                    }
                }
            }
            Ok(())
        })?;
        Ok(())
    }
}
