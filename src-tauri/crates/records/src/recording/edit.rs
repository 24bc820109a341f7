//! Changing fields: of one record or many by id, or of one by its number.

use std::collections::BTreeSet;

use serde::Deserialize;
use sherd_model::{Kind, Record, RecordId, RelationType, State, key};
use ts_rs::TS;

use super::{
    Stored, check_rules,
    create::{identity, refuse_bare_picture},
    entry::Entry,
    find_by_number, live_record, remove_left_over, require_field, require_recorded,
};
use crate::{Done, Error, Project, Result, museum::check_event, relations};

#[derive(Debug, Clone, Deserialize, TS)]
pub struct EditField {
    pub ids: Vec<RecordId>,
    pub field: String,
    /// As typed; blank empties the field.
    pub text: String,
}

/// Sets one field of every given record, as one action. Words that do not fit are kept and flagged.
pub fn edit_field(project: &mut Project, request: EditField) -> Result<Done> {
    edit(project, &request, None)
}

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct TypeField {
    pub id: RecordId,
    pub field: String,
    pub text: String,
    /// What the field showed when the typing began.
    pub was: Option<String>,
}

/// As [`edit_field`] for one record. If a merge or another program changed the field while this was
/// being typed, both values are kept as a conflict.
pub fn type_field(project: &mut Project, TypeField { id, field, text, was }: TypeField) -> Result<Done> {
    edit(project, &EditField { ids: vec![id], field, text }, was.as_deref())
}

fn edit(project: &mut Project, request: &EditField, was: Option<&str>) -> Result<Done> {
    let progress = project.progress.clone();
    project.write("Edit records", |writer| {
        let schema = writer.schema()?;
        let mut entry = Entry { keep_misfits: true, notes: Vec::new() };
        let (mut edited, mut unlinked) = (Vec::new(), BTreeSet::new());
        progress.stage("Editing records", request.ids.len())?;
        for id in &request.ids {
            let before = live_record(writer, *id)?;
            let field = require_field(&schema, before.kind, &request.field)?;
            let mut record = before.clone();
            entry.enter(writer, &mut record, field, &request.text)?;
            let now = || before.get(&field.key).map(|value| writer.numbers().text(value)).unwrap_or_default();
            if record != before && was.is_some_and(|was| was != now()) {
                writer.add_rival(*id, &field.key, record.get(&field.key).cloned())?;
                record = writer.record(*id)?;
            } else if request.ids.len() == 1 {
                // Only the form of one record shows its conflicts.
                entry.settle(writer, &record, field)?;
            }
            if record != before && ![key::NUMBER, key::SITE, key::UNRECORDED].contains(&field.key.as_str()) {
                record.fields.remove(key::UNRECORDED);
            }
            let whose =
                if request.ids.len() == 1 { before.title() } else { record.kind.counted(request.ids.len()) };
            writer.relabel(format!("Edit “{}” of {whose}", field.label));
            writer.put(record.id, record.kind, record.fields.clone())?;
            unlinked.extend(lost_links(&before, &record));
            if field.is_structural() || record.kind == Kind::Event {
                edited.push((before, record));
            }
            progress.step()?;
        }
        // Only now, so that related contexts can move to another site together.
        edited.iter().try_for_each(|(before, record)| check_rules(writer, Some(before), record))?;
        edited.iter().try_for_each(|(before, record)| check_event(writer, Some(before), record))?;
        remove_left_over(writer, unlinked, &mut entry.notes)?;
        Ok(Done { notes: entry.notes })
    })
}

/// The records that an edit has stopped linking to.
fn lost_links(before: &Record, now: &Record) -> Vec<RecordId> {
    let changed = before.fields.iter().filter(|(key, old)| now.get(key) != Some(old));
    changed.flat_map(|(_, old)| old.links()).collect()
}

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct SetRecord {
    pub kind: Kind,
    pub site: Option<RecordId>,
    pub number: String,
    /// Field names with their words. On a context, a relation's name takes the numbers at its other end.
    pub values: Vec<(String, String)>,
}

/// Creates or updates the record with a number. Words that do not fit their field are refused.
pub fn set_record(project: &mut Project, request: SetRecord) -> Result<Stored> {
    let kind = request.kind;
    require_recorded(kind)?;
    project.store.require_kind(kind)?;
    let is_per_site = project.store.is_per_site(kind)?;
    if request.number.trim().is_empty() {
        return Err(Error::refused(format!("Every {} needs a number.", kind.singular())));
    }
    project.write("Set a record", |writer| {
        let schema = writer.schema()?;
        let before = find_by_number(writer, kind, request.site, &request.number)?;
        let mut record = before.clone().unwrap_or_else(|| {
            let fields = identity(&request.number, request.site.filter(|_| is_per_site));
            Record { id: RecordId::fresh(), kind, state: State::Live, fields }
        });
        if before.is_none() {
            refuse_bare_picture(kind)?;
        }
        record.fields.remove(key::UNRECORDED);

        let mut entry = Entry { keep_misfits: false, notes: Vec::new() };
        let mut related = Vec::new();
        for (name, text) in &request.values {
            match name.parse::<RelationType>() {
                Ok(r#type) if kind == Kind::Context && schema.field(kind, name).is_none() => {
                    related.push((r#type, text))
                }
                _ => {
                    let field = require_field(&schema, kind, name)?;
                    entry.enter(writer, &mut record, field, text)?;
                    entry.settle(writer, &record, field)?;
                }
            }
        }
        check_rules(writer, before.as_ref(), &record)?;
        writer.relabel(format!("{} {}", if before.is_some() { "Edit" } else { "Add" }, record.title()));
        writer.put(record.id, kind, record.fields.clone())?;
        check_event(writer, before.as_ref(), &record)?;

        let mut notes = entry.notes;
        for (r#type, text) in related {
            relations::replace(writer, &record, r#type, text, &mut notes)?;
        }
        remove_left_over(writer, before.iter().flat_map(|before| lost_links(before, &record)), &mut notes)?;
        let lacking =
            schema.fields(kind).iter().filter(|field| field.required && record.get(&field.key).is_none());
        notes.extend(
            lacking
                .filter(|field| schema.asks_for(&record, field))
                .map(|field| format!("“{}” is required, and still empty.", field.label)),
        );
        Ok(Stored { id: record.id, number: record.number().into(), created: before.is_none(), notes })
    })
}
