//! Conflicts and outlived deletions in the user's terms, and choosing between rival values.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use sherd_model::{FieldType, Kind, Record, RecordId, Relation, Schema, Value, key, text::capitalised};
use sherd_store::{Conflict, Numbers, Store};
use ts_rs::TS;

use super::without_repeats;
use crate::{
    Done, Error, Project, RecordRef, Result,
    problems::{Problem, ProblemKind},
    recording::{RecordIds, conform, live_record, plain_json},
    relations,
};

#[derive(Debug, Clone, Serialize, TS)]
pub struct ConflictView {
    pub kind: Kind,
    pub number: String,
    pub field: String,
    /// As `list` gives values; null is an emptied field.
    pub values: Vec<Json>,
    /// The same values, with who gave each and when.
    pub versions: Vec<RivalView>,
    pub record: RecordRef,
    /// "Context 1001".
    pub title: String,
    pub label: String,
    /// Whether all the values can be kept together, as with prose and lists.
    pub combinable: bool,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct RivalView {
    pub text: String,
    pub author: String,
    pub time: String,
    /// Whether it stands in tables and exports meanwhile.
    pub shown: bool,
}

/// A record of any kind, named for a heading.
pub(super) fn heading(store: &Store, record: &Record) -> String {
    let name = record.number();
    capitalised(&match record.kind {
        Kind::Relation => Relation::from_record(record).map_or_else(
            || record.title(),
            |relation| format!("relation “{}”", relations::sentence(store, &relation)),
        ),
        Kind::Field => {
            format!("field “{name}” of {}", Kind::from_key(record.text("kind")).map_or("", Kind::plural))
        }
        Kind::Term => format!("term “{name}” in {}", record.text("list")),
        Kind::Saved => format!("saved {} “{name}”", record.text(key::TYPE)),
        _ => record.title(),
    })
}

pub(super) fn label_of(schema: &Schema, kind: Kind, key: &str) -> String {
    schema.field(kind, key).map_or_else(|| capitalised(&key.replace('_', " ")), |field| field.label.clone())
}

/// Values as they were typed. Where that does not tell them apart, how each was read is added.
pub(super) fn wordings(values: &[Option<&Value>], numbers: &mut Numbers) -> Vec<String> {
    let typed: Vec<String> =
        values.iter().map(|value| value.map(|value| numbers.text(value)).unwrap_or_default()).collect();
    let worded = |(value, text): (&Option<&Value>, &String)| {
        let ambiguous = values.iter().zip(&typed).any(|(other, words)| words == text && other != value);
        match value {
            Some(Value::Dating(dating)) if ambiguous => format!("{text} ({})", dating.explain()),
            Some(Value::Location(location)) if ambiguous => format!("{text} ({})", location.explain()),
            Some(Value::Number { number, .. }) if ambiguous => format!("{text} ({number})"),
            _ => text.clone(),
        }
    };
    values.iter().zip(&typed).map(worded).collect()
}

pub(crate) fn conflict_views(store: &Store, conflicts: Vec<Conflict>) -> Result<Vec<ConflictView>> {
    let (schema, mut numbers) = (store.schema()?, store.numbers());
    let view = |conflict: Conflict| {
        let Conflict { record, field, rivals } = &conflict;
        let values: Vec<Option<&Value>> = rivals.iter().map(|rival| rival.value.as_ref()).collect();
        let versions = rivals.iter().zip(wordings(&values, &mut numbers)).map(|(rival, text)| RivalView {
            text,
            author: rival.action.author.clone(),
            time: rival.action.time.clone(),
            shown: rival.value.as_ref() == record.get(field),
        });
        ConflictView {
            kind: record.kind,
            number: record.number().to_owned(),
            field: field.clone(),
            versions: versions.collect(),
            values: values
                .iter()
                .map(|value| value.map_or(Json::Null, |value| plain_json(value, &mut numbers)))
                .collect(),
            record: record.into(),
            title: heading(store, record),
            label: label_of(&schema, record.kind, field),
            combinable: combined(&schema, &conflict).is_some(),
        }
    };
    Ok(conflicts.into_iter().map(view).collect())
}

pub fn conflicts_of(store: &Store, id: RecordId) -> Result<Vec<ConflictView>> {
    conflict_views(store, store.conflicts_of(id)?)
}

fn combined(schema: &Schema, Conflict { record, field, rivals }: &Conflict) -> Option<Value> {
    let values: Vec<&Value> = rivals.iter().map(|rival| rival.value.as_ref()).collect::<Option<_>>()?;
    let separator = match schema.field(record.kind, field).map(|field| field.r#type) {
        Some(r#type) if r#type.is_list() => {
            return Some(Value::List(without_repeats(
                values.iter().flat_map(|value| value.items()).cloned(),
            )));
        }
        Some(FieldType::LongText) => "\n\n",
        Some(FieldType::Text) if ![key::NUMBER, key::FILE].contains(&field.as_str()) => "; ",
        None if record.kind == Kind::Relation && field == Relation::NOTE => "; ",
        _ => return None,
    };
    Some(values.iter().map(|value| value.words()).collect::<Option<Vec<_>>>()?.join(separator).into())
}

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct ChooseValue {
    pub id: RecordId,
    pub field: String,
    /// The `text` of one of the conflict's versions. Without one, all are kept together.
    pub text: Option<String>,
}

/// Ends a conflict. The choice is a change like any other: it travels, and can be undone.
pub fn choose_value(project: &mut Project, request: ChooseValue) -> Result<Done> {
    project.write("Settle a conflict", |writer| {
        let found =
            writer.conflicts_of(request.id)?.into_iter().find(|conflict| conflict.field == request.field);
        let conflict =
            found.ok_or_else(|| Error::not_found("That field is not in conflict, or no longer."))?;
        let (record, schema) = (&conflict.record, writer.schema()?);
        let values: Vec<Option<&Value>> = conflict.rivals.iter().map(|rival| rival.value.as_ref()).collect();
        let chosen = match &request.text {
            Some(text) => {
                let place = wordings(&values, &mut writer.numbers()).iter().position(|words| words == text);
                values[place
                    .ok_or_else(|| Error::not_found(format!("“{text}” is not one of the rival values.")))?]
                .cloned()
            }
            None => Some(
                combined(&schema, &conflict)
                    .ok_or_else(|| Error::refused("This field holds one value only."))?,
            ),
        };
        writer.choose(record.id, &conflict.field, chosen)?;
        if record.kind == Kind::Field && conflict.field == "type" {
            conform_values(writer, record)?;
        }
        let label = label_of(&schema, record.kind, &conflict.field);
        writer.relabel(format!("Settle “{label}” of {}", record.title()));
        Ok(Done::default())
    })
}

/// Converts a field's values to its chosen type, since each copy filled them in as its own type.
fn conform_values(writer: &mut sherd_store::Writer, definition: &Record) -> Result<()> {
    let (schema, Some(kind)) = (writer.schema()?, Kind::from_key(definition.text("kind"))) else {
        return Ok(());
    };
    let Some(field) = schema.field(kind, definition.number()) else { return Ok(()) };
    for record in writer.records(kind)? {
        let conformed =
            record.get(&field.key).map(|value| conform(writer, &record, field, value)).transpose()?;
        if let Some(value) = conformed.flatten() {
            writer.set(record.id, &field.key, Some(value))?;
        }
    }
    Ok(())
}

/// A record that one copy deleted while another edited or used it.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Revived {
    pub record: RecordRef,
    pub title: String,
    /// Who deleted it, and when.
    pub author: String,
    pub time: String,
}

/// Fields and terms that are in use again need no decision, and are left out.
pub(crate) fn revived(store: &Store) -> Result<Vec<Revived>> {
    let all = store.revivals()?.into_iter();
    let views = all
        .filter(|found| found.record.kind.is_recorded() || found.record.kind == Kind::Relation)
        .map(|found| {
            let (author, time) = (found.deletion.author, found.deletion.time);
            Revived { record: (&found.record).into(), title: heading(store, &found.record), author, time }
        });
    Ok(views.collect())
}

/// Confirms that records which outlived their deletion are to stay.
pub fn keep_records(project: &mut Project, request: RecordIds) -> Result<Done> {
    project.write(&format!("Keep {} records", request.ids.len()), |writer| {
        for id in &request.ids {
            let record = live_record(writer, *id)?;
            writer.keep(*id)?;
            if request.ids.len() == 1 {
                writer.relabel(format!("Keep {}", record.title()));
            }
        }
        Ok(Done::default())
    })
}

pub(super) fn former_units(store: &Store) -> Result<Vec<Problem>> {
    let problem = |(record, field): (Record, sherd_model::Field)| Problem {
        kind: ProblemKind::FormerUnit,
        message: format!(
            "“{}” was entered as “{}” before its copy knew that the unit is now “{}”.",
            field.label,
            record.text(&field.key),
            field.unit
        ),
        record: (&record).into(),
        field: Some(field.key),
    };
    Ok(store.in_former_unit()?.into_iter().map(problem).collect())
}

/// What merges have left open, for the list of problems.
pub fn problems(store: &Store, conflicts: &[ConflictView]) -> Result<Vec<Problem>> {
    let mut found = former_units(store)?;
    found.extend(conflicts.iter().map(|conflict| {
        let told: Vec<String> =
            conflict.versions.iter().map(|one| format!("“{}” ({})", one.text, one.author)).collect();
        let message = format!("“{}” is {}.", conflict.label, told.join(" or "));
        Problem {
            kind: ProblemKind::Conflict,
            message,
            record: conflict.record.clone(),
            field: Some(conflict.field.clone()),
        }
    }));
    found.extend(revived(store)?.into_iter().map(|Revived { record, author, .. }| {
        let message = format!("{author} deleted it while it was being edited or used in another copy.");
        Problem { kind: ProblemKind::Revived, message, record, field: None }
    }));
    Ok(found)
}
