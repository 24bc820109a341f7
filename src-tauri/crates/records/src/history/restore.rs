//! Putting a field or a whole record back as it was. That is a new change, which can be undone.

use serde::Deserialize;
use sherd_model::{Fields, Record, RecordId, Relation, State, Value};
use sherd_store::{ActionRow, Edit, Store, Writer};
use ts_rs::TS;

use crate::{
    Done, Error, Project, Result,
    museum::check_event,
    recording::{bring_back, check_rules, conform, remove_left_over, require_field, require_recorded},
    relations,
};

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct RestoreVersion {
    pub id: RecordId,
    /// The record goes back to how it stood just after this action.
    pub action: ActionRow,
    /// Only this field; without one, all its fields and relations.
    pub field: Option<String>,
}

/// A record as it stood just after an action, by playing its changes.
fn as_of(store: &Store, record: &Record, action: ActionRow) -> Result<Record> {
    let mut past = Record { state: State::Undone, fields: Fields::new(), ..record.clone() };
    for change in store.changes_to(record.id)?.into_iter().filter(|change| change.action <= action) {
        match change.edit {
            Edit::Created(fields) => (past.state, past.fields) = (State::Live, fields),
            Edit::State { new, .. } => past.state = new,
            Edit::Field { key, new: Some(value), .. } => drop(past.fields.insert(key, value)),
            Edit::Field { key, new: None, .. } => drop(past.fields.remove(&key)),
        }
    }
    Ok(past)
}

/// Puts a record, or one of its fields, back as it was after an action.
pub fn restore_version(project: &mut Project, request: RestoreVersion) -> Result<Done> {
    project.write("Restore", |writer| {
        let (now, schema) = (writer.record(request.id)?, writer.schema()?);
        require_recorded(now.kind)?;
        let past = as_of(writer, &now, request.action)?;
        let only = request.field.as_deref().map(|name| require_field(&schema, now.kind, name)).transpose()?;
        if past.fields.is_empty() && only.is_none() {
            return Err(Error::refused(format!("The {} did not exist yet at that point.", now.title())));
        }
        let mut restored = now.clone();
        for field in
            schema.fields(now.kind).iter().filter(|field| only.is_none_or(|only| only.key == field.key))
        {
            if past.get(&field.key) == now.get(&field.key) {
                continue;
            }
            // The field may have changed its type since.
            match past
                .get(&field.key)
                .map(|value| conform(writer, &past, field, value))
                .transpose()?
                .flatten()
            {
                Some(Value::Link { link }) => {
                    restored.fields.insert(field.key.clone(), Value::link(bring_back(writer, link)?))
                }
                Some(value) => restored.fields.insert(field.key.clone(), value),
                None => restored.fields.remove(&field.key),
            };
        }
        writer.put(restored.id, restored.kind, restored.fields.clone())?;
        let mut unlinked: Vec<RecordId> = now.fields.values().flat_map(Value::links).collect();
        match only {
            Some(field) => writer.relabel(format!("Restore “{}” of {}", field.label, now.title())),
            None => {
                unlinked.extend(restore_relations(writer, now.id, request.action)?);
                writer.relabel(format!("Restore an earlier version of {}", now.title()));
            }
        }
        check_rules(writer, Some(&now).filter(|now| now.is_live()), &restored)?;
        check_event(writer, Some(&now).filter(|now| now.is_live()), &restored)?;
        let mut notes = Vec::new();
        remove_left_over(writer, unlinked, &mut notes)?;
        Ok(Done { notes })
    })
}

/// Gives the contexts to which a relation was removed.
fn restore_relations(writer: &mut Writer, context: RecordId, action: ActionRow) -> Result<Vec<RecordId>> {
    let (mut returning, mut unrelated) = (Vec::new(), Vec::new());
    for now in writer.relation_records(context)? {
        let past = as_of(writer, &now, action)?;
        if past.is_live() {
            returning.extend(Relation::from_record(&past));
        } else if now.is_live() {
            writer.set_state(now.id, State::Trashed)?;
            unrelated.extend(Relation::from_record(&now).map(|relation| relation.seen_from(context).1));
        }
    }
    // After the removals, so that only what would really remain can contradict them.
    for relation in returning {
        let (r#type, other) = relation.seen_from(context);
        let other = bring_back(writer, other)?;
        if writer.numbers().is_live(other) {
            let Relation { from, r#type, to, .. } = Relation::new(context, r#type, other);
            relations::add(writer, &Relation { from, r#type, to, ..relation })?;
        }
    }
    Ok(unrelated)
}
