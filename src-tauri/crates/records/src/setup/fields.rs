//! Adding, changing and ordering fields.

use serde::{Deserialize, Serialize};
use sherd_model::{Field, FieldType, Kind, State, Value, key, reading::read_number, text::same_name};
use sherd_store::Writer;
use ts_rs::TS;

use super::live_and_trashed;
use crate::{
    Done, Error, Project, Result,
    recording::{conform, require_field, require_recorded},
};

/// Only what is given changes.
#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct FieldChanges {
    pub label: Option<String>,
    pub r#type: Option<FieldType>,
    pub section: Option<String>,
    pub prompt: Option<String>,
    pub unit: Option<String>,
    pub list: Option<String>,
    pub target: Option<Kind>,
    pub only_for: Option<Vec<String>>,
    pub required: Option<bool>,
    pub hidden: Option<bool>,
    pub in_table: Option<bool>,
    pub unique: Option<bool>,
    pub private: Option<bool>,
    /// The field that it should stand just before, in that one's section.
    pub before: Option<String>,
    /// The field that it should stand just after, in that one's section.
    pub after: Option<String>,
}

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct PutField {
    pub kind: Kind,
    /// The field to change; without one, a field is added.
    pub field: Option<String>,
    pub changes: FieldChanges,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct FieldStored {
    pub key: String,
    pub notes: Vec<String>,
}

/// Adds a field to a kind, or changes one.
pub fn put_field(project: &mut Project, PutField { kind, field, changes }: PutField) -> Result<FieldStored> {
    require_recorded(kind)?;
    [kind].into_iter().chain(changes.target).try_for_each(|kind| project.store.require_kind(kind))?;
    project.write("Change a field", |writer| {
        let schema = writer.schema()?;
        let old = match &field {
            Some(name) => require_field(&schema, kind, name)?.clone(),
            None => schema.new_field(kind, changes.label.as_deref().unwrap_or_default(), FieldType::Text),
        };
        let mut new = changed(&old, &changes);
        let others: Vec<&Field> = schema.fields(kind).iter().filter(|other| other.key != new.key).collect();
        let beside = |name: &Option<String>| {
            name.as_deref().map(|name| require_field(&schema, kind, name)).transpose()
        };
        if let Some(next) = beside(&changes.before)? {
            place(&mut new, &others, next, false);
        } else if let Some(previous) = beside(&changes.after)? {
            place(&mut new, &others, previous, true);
        } else if field.is_none() || new.section != old.section {
            match others.iter().rfind(|other| other.section == new.section) {
                Some(last) => place(&mut new, &others, last, true),
                None => new.position = others.last().map_or(0.0, |last| last.position + 1.0),
            }
        }
        validate(kind, field.as_ref().map(|_| &old), &new, &others)?;
        writer.put_field(kind, &new)?;
        writer.relabel(format!(
            "{} the field “{}” of {}",
            if field.is_some() { "Change" } else { "Add" },
            new.label,
            kind.plural()
        ));
        let reads_otherwise =
            (old.r#type, old.linked_kind(), &old.unit) != (new.r#type, new.linked_kind(), &new.unit);
        let notes = if reads_otherwise && field.is_some() {
            convert_values(writer, kind, &old, &new)?
        } else {
            Vec::new()
        };
        Ok(FieldStored { key: new.key, notes })
    })
}

fn changed(old: &Field, changes: &FieldChanges) -> Field {
    let words = |new: &Option<String>, old: &str| new.as_deref().unwrap_or(old).trim().to_owned();
    Field {
        label: words(&changes.label, &old.label),
        r#type: changes.r#type.unwrap_or(old.r#type),
        section: words(&changes.section, &old.section),
        prompt: words(&changes.prompt, &old.prompt),
        unit: words(&changes.unit, &old.unit),
        list: words(&changes.list, &old.list),
        target: changes.target.or(old.target),
        only_for: changes.only_for.clone().unwrap_or_else(|| old.only_for.clone()),
        required: changes.required.unwrap_or(old.required),
        hidden: changes.hidden.unwrap_or(old.hidden),
        in_table: changes.in_table.unwrap_or(old.in_table),
        unique: changes.unique.unwrap_or(old.unique),
        private: changes.private.unwrap_or(old.private),
        ..old.clone()
    }
}

/// Halfway between two neighbours, so that moving a field changes no other.
fn place(field: &mut Field, others: &[&Field], neighbour: &Field, after: bool) {
    let positions = others.iter().map(|other| other.position);
    let beyond = if after {
        positions.filter(|at| *at > neighbour.position).fold(neighbour.position + 1.0, f64::min)
    } else {
        positions.filter(|at| *at < neighbour.position).fold(neighbour.position - 1.0, f64::max)
    };
    field.position = neighbour.position.midpoint(beyond);
    field.section.clone_from(&neighbour.section);
}

fn validate(kind: Kind, old: Option<&Field>, new: &Field, others: &[&Field]) -> Result<()> {
    let label = &new.label;
    let renamed = old.is_none_or(|old| old.label != *label);
    let reason = if label.is_empty() {
        "A field needs a name.".to_owned()
    } else if renamed && others.iter().any(|other| same_name(&other.label, label)) {
        format!("There is already a field “{label}” on {}.", kind.plural())
    } else if old.is_some_and(|old| {
        (old.is_structural() || (kind.is_own() && old.leads_to_owner()))
            && (old.r#type, old.target) != (new.r#type, new.target)
    }) {
        format!("Sherd relies on “{label}”, so its type cannot change.")
    } else if new.key == key::NUMBER && (new.hidden || new.private) {
        "The number cannot be hidden or kept from publication.".to_owned()
    } else if new.r#type.is_link() && !new.linked_kind().is_some_and(Kind::is_recorded) {
        format!("Say which kind of record “{label}” links to.")
    } else {
        return Ok(());
    };
    Err(Error::refused(reason))
}

fn convert_values(writer: &mut Writer, kind: Kind, old: &Field, new: &Field) -> Result<Vec<String>> {
    let schema = writer.schema()?;
    let mut misfits = 0;
    for record in live_and_trashed(writer, kind)? {
        let Some(value) = record.get(&new.key) else { continue };
        let converted =
            conform(writer, &record, new, &with_its_unit(value, old, new))?.unwrap_or_else(|| value.clone());
        misfits += usize::from(new.fault(&converted, &schema.settings).is_some());
        writer.set(record.id, &new.key, Some(converted))?;
    }
    let note = format!(
        "In {} the value does not fit the new type. It is kept as typed, and listed under Problems.",
        kind.counted(misfits)
    );
    Ok((misfits > 0).then_some(note).into_iter().collect())
}

/// When a field goes from metres to centimetres, a bare 5 must go on meaning 5 m.
pub fn with_its_unit(value: &Value, old: &Field, new: &Field) -> Value {
    let Value::Number { text, .. } = value else { return value.clone() };
    let spelt_out = format!("{text} {}", old.unit);
    let converts =
        new.r#type == FieldType::Number && old.unit != new.unit && read_number(&spelt_out, &new.unit).is_ok();
    if converts { spelt_out.into() } else { value.clone() }
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct FieldRequest {
    pub kind: Kind,
    pub field: String,
}

/// Removes a field of the user's own that no record has filled. Any other can only be hidden.
pub fn remove_field(project: &mut Project, FieldRequest { kind, field }: FieldRequest) -> Result<Done> {
    project.write("Remove a field", |writer| {
        let schema = writer.schema()?;
        let field = require_field(&schema, kind, &field)?;
        let filled =
            live_and_trashed(writer, kind)?.iter().filter(|record| record.get(&field.key).is_some()).count();
        if field.built_in || filled > 0 {
            let why = if field.built_in {
                "is built in".to_owned()
            } else {
                format!("is filled in {}", kind.counted(filled))
            };
            return Err(Error::refused(format!("“{}” {why}, so it cannot be removed.", field.label))
                .with_hint("Hide it instead."));
        }
        writer.relabel(format!("Remove the field “{}” of {}", field.label, kind.plural()));
        writer.set_state(Field::record_id(kind, &field.key), State::Trashed)?;
        Ok(Done::default())
    })
}
