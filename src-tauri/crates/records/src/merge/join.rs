//! Making one record of several that describe the same thing.

use std::collections::BTreeSet;

use serde::Deserialize;
use sherd_model::{Kind, Record, RecordId, Relation, State, Value, key};
use sherd_store::Writer;
use ts_rs::TS;

use super::label_of;
use crate::{
    Done, Error, Project, Result,
    recording::{live_record, require_recorded},
    relations,
};

#[derive(Debug, Clone, Deserialize, TS)]
pub struct JoinRecords {
    /// Each set becomes one record.
    pub sets: Vec<Vec<RecordId>>,
}

/// The oldest of each set takes the others' values, links and relations, and they go to the trash.
/// Where values differ, all are kept as a conflict.
pub fn join_records(project: &mut Project, request: JoinRecords) -> Result<Done> {
    project.write(&format!("Join {} sets of records", request.sets.len()), |writer| {
        let mut notes = Vec::new();
        for set in &request.sets {
            // By id, so that two copies that join the same records keep the same one.
            let ids: BTreeSet<RecordId> = set.iter().copied().collect();
            let records: Vec<Record> =
                ids.into_iter().map(|id| live_record(writer, id)).collect::<Result<_>>()?;
            let kept = check(&records)?;
            combine_fields(writer, &records, &mut notes)?;
            writer.keep(kept.id)?;
            for other in &records[1..] {
                move_links(writer, other.id, kept.id)?;
                move_relations(writer, other.id, kept.id, &mut notes)?;
                writer.set_state(other.id, State::Trashed)?;
            }
            if request.sets.len() == 1 {
                writer.relabel(format!("Join {} records as {}", records.len(), kept.title()));
            }
        }
        Ok(Done { notes })
    })
}

fn check(records: &[Record]) -> Result<&Record> {
    let [first, _, ..] = records else { return Err(Error::refused("Joining takes two records or more.")) };
    require_recorded(first.kind)?;
    if first.kind == Kind::Media {
        return Err(Error::refused("Two pictures cannot be made one.").with_hint("Rename one of them."));
    }
    match records.iter().find(|other| (other.kind, other.site()) != (first.kind, first.site())) {
        Some(other) => Err(Error::refused(format!(
            "The {} and the {} are not of one kind and site, so they cannot be joined.",
            first.title(),
            other.title()
        ))),
        None => Ok(first),
    }
}

pub(super) fn without_repeats<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().fold(Vec::new(), |mut kept, item| {
        kept.extend((!kept.contains(&item)).then_some(item));
        kept
    })
}

fn combine_fields(writer: &mut Writer, records: &[Record], notes: &mut Vec<String>) -> Result<()> {
    let (kept, schema) = (&records[0], writer.schema()?);
    let conflicts =
        records.iter().map(|record| writer.conflicts_of(record.id)).collect::<Result<Vec<_>, _>>()?.concat();
    for key in records.iter().flat_map(|record| record.fields.keys()).collect::<BTreeSet<_>>() {
        let rivals =
            conflicts.iter().filter(|conflict| conflict.field == *key).flat_map(|conflict| &conflict.rivals);
        let held = records.iter().filter_map(|record| record.get(key));
        let mut values =
            without_repeats(held.chain(rivals.filter_map(|rival| rival.value.as_ref())).cloned());
        if key == key::UNRECORDED && !records.iter().all(Record::is_unrecorded) {
            writer.set(kept.id, key, None)?;
        } else if key == key::MEDIA {
            let pictures = without_repeats(values.iter().flat_map(Value::items).cloned());
            writer.set(kept.id, key, Some(Value::List(pictures)))?;
        } else if values.len() == 1 {
            writer.set(kept.id, key, values.pop())?;
        } else {
            // The last is on show.
            writer.contest(kept.id, key, &values.into_iter().rev().map(Some).collect::<Vec<_>>())?;
            notes.push(format!(
                "“{}” of {} now has rival values. Choose one.",
                label_of(&schema, kept.kind, key),
                kept.title()
            ));
        }
    }
    Ok(())
}

fn move_links(writer: &mut Writer, from: RecordId, to: RecordId) -> Result<()> {
    let moved = |item: &Value| if *item == Value::link(from) { Value::link(to) } else { item.clone() };
    for link in writer.backlinks(from)?.into_iter().filter(|link| link.kind.is_recorded()) {
        let value = writer.record(link.id)?.get(&link.field).map(|value| match value {
            Value::List(items) => Value::List(without_repeats(items.iter().map(moved))),
            single => moved(single),
        });
        writer.set(link.id, &link.field, value)?;
    }
    Ok(())
}

/// A loop that this closes is kept and flagged, as after a merge.
fn move_relations(writer: &mut Writer, from: RecordId, to: RecordId, notes: &mut Vec<String>) -> Result<()> {
    for old in writer.relations_of(from)? {
        writer.set_state(old.id(), State::Trashed)?;
        let [left, right] = [old.from, old.to].map(|end| if end == from { to } else { end });
        if left == right {
            notes.push(format!(
                "“{}” was removed: they are now one context.",
                relations::sentence(writer, &old)
            ));
            continue;
        }
        let Relation { from, r#type, to, .. } = Relation::new(left, old.r#type, right);
        let mut new = Relation { from, r#type, to, ..old };
        if let Some(known) = crate::relations::stored(writer, new.id())? {
            let remarks = without_repeats([known.note, new.note].into_iter().filter(|note| !note.is_empty()));
            let (uncertain, set_aside) = (known.uncertain && new.uncertain, known.set_aside && new.set_aside);
            new = Relation { uncertain, set_aside, note: remarks.join("; "), ..new };
        }
        writer.put_relation(&new)?;
    }
    Ok(())
}
