//! Things saved in the project under a name: filters, figures, import mappings.

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::Value as Json;
use sherd_model::{Kind, Record, RecordId, State, Value, fields, key};
use sherd_store::{Store, Writer};
use ts_rs::TS;

use crate::{Done, Error, Project, Result};

const CONTENT: &str = "content";

pub fn id_of(category: &str, name: &str) -> RecordId {
    RecordId::derived(&["saved", category, name])
}

fn content_of<T: DeserializeOwned>(record: &Record) -> Option<T> {
    record.get(CONTENT)?.content()
}

pub fn get<T: DeserializeOwned>(store: &Store, category: &str, name: &str) -> Result<Option<T>> {
    Ok(store.get(id_of(category, name))?.filter(Record::is_live).as_ref().and_then(content_of))
}

/// Everything in a category, by name.
pub fn all<T: DeserializeOwned>(store: &Store, category: &str) -> Result<Vec<(String, T)>> {
    let records = store.records(Kind::Saved)?;
    let wanted = records.iter().filter(|record| record.text(key::TYPE) == category);
    Ok(wanted.filter_map(|record| Some((record.number().to_owned(), content_of(record)?))).collect())
}

pub fn put(writer: &mut Writer, category: &str, name: &str, content: &impl Serialize) -> Result<bool> {
    let stored =
        fields([(key::TYPE, category.into()), (key::NUMBER, name.into()), (CONTENT, Value::data(content))]);
    Ok(writer.put(id_of(category, name), Kind::Saved, stored)?)
}

pub fn remove(writer: &mut Writer, category: &str, name: &str) -> Result<bool> {
    let id = id_of(category, name);
    Ok(writer.get(id)?.is_some_and(|record| record.is_live()) && writer.set_state(id, State::Trashed)?)
}

#[derive(Debug, Clone, Serialize, Deserialize, TS)]
pub struct SavedItem {
    /// "filter", "figure" and so on.
    pub category: String,
    pub name: String,
    pub content: Json,
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct SavedCategory {
    pub category: String,
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct SavedName {
    pub category: String,
    pub name: String,
}

/// Everything that is saved in one category, by name.
pub fn saved_items(
    project: &mut Project,
    SavedCategory { category }: SavedCategory,
) -> Result<Vec<SavedItem>> {
    let found = all(&project.store, &category)?.into_iter();
    Ok(found.map(|(name, content)| SavedItem { category: category.clone(), name, content }).collect())
}

/// Saves something under a name in its category, in place of whatever had that name.
pub fn save(project: &mut Project, item: SavedItem) -> Result<Done> {
    let name = item.name.trim();
    if name.is_empty() {
        return Err(Error::refused(format!("A saved {} needs a name.", item.category)));
    }
    project.write(&format!("Save the {} “{name}”", item.category), |writer| {
        put(writer, &item.category, name, &item.content)
    })?;
    Ok(Done::default())
}

/// Moves something that was saved to the trash.
pub fn forget_item(project: &mut Project, SavedName { category, name }: SavedName) -> Result<Done> {
    if !project
        .write(&format!("Delete the {category} “{name}”"), |writer| remove(writer, &category, &name))?
    {
        return Err(Error::not_found(format!("There is no saved {category} called “{name}”.")));
    }
    Ok(Done::default())
}
