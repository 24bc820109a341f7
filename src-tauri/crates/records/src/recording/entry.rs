//! Typing words into a field, with the rules that hold wherever they are typed.

use sherd_model::{
    Condition, Field, FieldType, InvalidValue, Kind, Query, Record, RecordId, State, Test, Value, key,
    reading::split_list,
};
use sherd_store::{Store, Writer};

use super::{context_or_placeholder, lookup::find_loosely};
use crate::{Error, Result};

/// The state of one action in which words are typed into fields.
pub struct Entry {
    /// The window keeps and flags words that do not fit, because they may be typed just before it
    /// closes. A script gets a refusal, and can try again. An unread dating is always kept.
    pub keep_misfits: bool,
    pub notes: Vec<String>,
}

impl Entry {
    /// Puts typed words into `record`, in memory.
    pub fn enter(
        &mut self,
        writer: &mut Writer,
        record: &mut Record,
        field: &Field,
        text: &str,
    ) -> Result<()> {
        if field.built_in && field.key == key::FILE {
            return Err(Error::refused(
                "A picture's content cannot be changed. Add the other picture instead.",
            ));
        }
        if field.r#type == FieldType::Link && field.target == Some(Kind::Context) && !text.trim().is_empty() {
            let site = record.link(key::SITE);
            if writer.is_per_site(record.kind)? || site.is_some() {
                context_or_placeholder(writer, site, text, &mut self.notes)?;
            }
        }
        let (value, misfit) = read(writer, record, field, text)?;
        if let Some(misfit) = misfit {
            let is_site = field.key == key::SITE && record.kind.is_per_site();
            if is_site || !(self.keep_misfits || field.r#type == FieldType::Dating) {
                return Err(Error::refused(format!("{} of {}: {misfit}", field.label, record.title())));
            }
            self.note(format!("{misfit} It is kept as typed, and flagged."));
        } else if let Some(Value::Location(location)) = &value {
            location.doubt().or_else(|| location.caution()).into_iter().for_each(|doubt| self.note(doubt));
        }
        match value {
            Some(value) => record.fields.insert(field.key.clone(), value),
            None => record.fields.remove(&field.key),
        };
        Ok(())
    }

    /// Makes what was just entered in a field the choice among its rival values, if it has any.
    pub fn settle(&mut self, writer: &mut Writer, record: &Record, field: &Field) -> Result<()> {
        if writer.choose(record.id, &field.key, record.get(&field.key).cloned())? {
            self.note(format!("That settles the conflict on “{}”.", field.label));
        }
        Ok(())
    }

    fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}

/// Puts words into named fields of `record`, in memory, refusing those that do not fit. Gives the notes.
pub fn enter_values(
    writer: &mut Writer,
    record: &mut Record,
    values: &[(String, String)],
) -> Result<Vec<String>> {
    let (schema, mut entry) = (writer.schema()?, Entry { keep_misfits: false, notes: Vec::new() });
    for (name, text) in values {
        entry.enter(writer, record, super::require_field(&schema, record.kind, name)?, text)?;
    }
    Ok(entry.notes)
}

/// Reads typed words, resolving links. Words that do not fit are kept, and come with the reason.
pub fn read(
    store: &Store,
    record: &Record,
    field: &Field,
    text: &str,
) -> Result<(Option<Value>, Option<InvalidValue>)> {
    let schema = store.schema()?;
    let Some(target) = field.linked_kind().filter(|_| !text.trim().is_empty()) else {
        return Ok(field.read_or_keep(text, &schema.settings));
    };
    let names: Vec<&str> =
        if field.r#type.is_list() { split_list(text).collect() } else { vec![text.trim()] };
    let (mut items, mut misfit) = (Vec::new(), None);
    for name in names {
        // A link that is already there stays, even if its record is in the trash or has a namesake.
        let mut held = record.links(&field.key);
        let held = held.find(|id| store.numbers().of(*id) == name && !items.contains(&Value::link(*id)));
        let found = match held {
            Some(id) => Some(id),
            None => find_target(store, record, target, name)?,
        };
        if found.is_none() {
            misfit = Some(InvalidValue(format!("There is no {} “{name}”.", target.singular())));
        }
        items.push(found.map_or_else(|| name.into(), Value::link));
    }
    let value =
        if field.r#type.is_list() && !items.is_empty() { Some(Value::List(items)) } else { items.pop() };
    Ok((value, misfit))
}

/// The one record that has this number or, failing that, this name.
fn find_target(store: &Store, source: &Record, kind: Kind, name: &str) -> Result<Option<RecordId>> {
    let site = source.link(key::SITE);
    if let Some(found) = find_loosely(store, kind, site, name)? {
        return Ok(Some(found.id));
    }
    let shares_site = store.is_per_site(source.kind)? && store.is_per_site(kind)?;
    for field in [key::NUMBER, key::NAME] {
        let conditions = vec![Condition { field: field.into(), test: Test::Is, value: name.into() }];
        let mut found = store.matching(&Query { search: name.into(), conditions, ..Query::all(kind) })?;
        found.retain(|record| !shares_site || record.site() == site);
        if let [only] = found.as_slice() {
            return Ok(Some(only.id));
        }
    }
    Ok(None)
}

/// A value as `field` would hold it, whatever type of field it was entered in. Its words survive.
pub fn conform(store: &Store, record: &Record, field: &Field, value: &Value) -> Result<Option<Value>> {
    let leads_to = |id| store.get(id).ok().flatten().map(|linked| linked.kind);
    let links_fit = value
        .items()
        .iter()
        .all(|item| matches!(item, Value::Link { link } if leads_to(*link) == field.linked_kind()));
    match (field.r#type, value) {
        (FieldType::Dating, Value::Dating(_)) | (FieldType::Location, Value::Location(_)) => {
            Ok(Some(value.clone()))
        }
        (FieldType::Links | FieldType::Media, _) if links_fit => {
            Ok(Some(Value::List(value.items().to_vec())))
        }
        (FieldType::Link, _) if links_fit && value.items().len() == 1 => Ok(value.items().first().cloned()),
        _ => {
            let words = store.numbers().text(value);
            let mut emptied = record.clone();
            emptied.fields.remove(&field.key);
            // A number that two records share cannot be resolved, and stays as words.
            Ok(read(store, &emptied, field, &words)
                .map_or_else(|_| Some(words.as_str().into()), |(value, _)| value))
        }
    }
}

/// Refuses what no form may leave behind. `before` is the record as it was, if it existed: a fault
/// that it already had, from an import, does not block other edits.
pub fn check_rules(store: &Store, before: Option<&Record>, record: &Record) -> Result<()> {
    let changed = |key| before.is_none_or(|before| before.get(key) != record.get(key));
    if changed(key::NUMBER) || changed(key::SITE) {
        check_number(store, record)?;
    }
    if changed(key::PARENT) {
        check_ancestry(store, record)?;
    }
    if before.is_some() && changed(key::SITE) && record.kind == Kind::Context {
        for relation in crate::relations::relations_of(store, record.id)? {
            if relation.other.site != record.site() {
                let (own, other) = (record.number(), relation.other.number);
                return Err(Error::refused(format!(
                    "Context {own} {} {other}, which would be in another site.",
                    relation.r#type.phrase()
                ))
                .with_hint("Select all the related contexts and move them together."));
            }
        }
    }
    Ok(())
}

fn check_number(store: &Store, record: &Record) -> Result<()> {
    if record.number().is_empty() {
        return Err(Error::refused(format!("Every {} needs a number.", record.kind.singular())));
    }
    let others = store.numbered(record.kind, record.number(), State::Live)?;
    let Some(holder) = others.iter().find(|other| other.id != record.id && other.site() == record.site())
    else {
        return Ok(());
    };
    let name = crate::RecordRef::from(holder).name;
    let described = if name.is_empty() { String::new() } else { format!(" ({name})") };
    let free = super::free_number_after(store, record.kind, record.site(), record.number())?;
    Err(Error::refused(format!("That number is already used, by {}{described}.", holder.title()))
        .with_hint(format!("The next free number is {free}.")))
}

fn check_ancestry(store: &Store, record: &Record) -> Result<()> {
    if crate::problems::is_inside_itself(store, record)? {
        return Err(Error::refused(format!(
            "The {} would be part of itself, or lie inside itself.",
            record.title()
        )));
    }
    Ok(())
}
