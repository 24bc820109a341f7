//! Locations whose place on the globe is rough, or was wrong on the maps of an earlier release.

use sherd_model::{
    Record, Settings, Value,
    geometry::{Crs, Location},
    numbers::format_distance,
};
use sherd_store::{Edit, Store, Writer};

use crate::{
    Result,
    problems::{Flag, ProblemKind},
};

/// A setting: the system in which no location still waits to be looked over.
const CHECKED: &str = "checked_crs";

fn locations(record: &Record) -> impl Iterator<Item = (&String, &Location)> {
    record.fields.iter().filter_map(|(key, value)| match value {
        Value::Location(location) => Some((key, &**location)),
        _ => None,
    })
}

/// What to tell whoever chooses this system.
pub fn caution_note(crs: &Crs) -> Option<String> {
    crs.caution().map(|caution| format!("Coordinates are kept exactly, but {caution}."))
}

pub(crate) fn rough(record: &Record) -> impl Iterator<Item = Flag> {
    locations(record).filter_map(|(key, location)| {
        let message = format!("Its coordinates are kept exactly, but {}.", location.caution()?);
        Some(Flag { kind: ProblemKind::RoughPosition, field: key.clone(), message })
    })
}

/// The project's system, if an earlier release chose it and may have turned drawings into wrong coordinates in it.
pub(crate) fn unchecked_system(store: &Store) -> Result<Option<Crs>> {
    let (crs, stored) = (store.schema()?.settings.crs.clone(), store.get(Settings::record_id())?);
    let is_checked = stored.is_some_and(|settings| settings.text(CHECKED) == crs.to_string());
    Ok((!is_checked && crs.was_far_off()).then_some(crs))
}

/// Notes that this release has set the project's system.
pub(crate) fn mark_checked(writer: &mut Writer) -> Result<()> {
    if let Some(crs) = unchecked_system(writer)? {
        writer.set(Settings::record_id(), CHECKED, Some(crs.to_string().into()))?;
    }
    Ok(())
}

/// The file does not say whether a location was drawn or typed, so each that may have been drawn is listed.
pub(crate) fn perhaps_drawn_wrongly(store: &Store, record: &Record, unchecked: &Crs) -> Result<Vec<Flag>> {
    let mut flags = Vec::new();
    for (key, location) in locations(record).filter(|(_, location)| location.crs == *unchecked) {
        let looks_drawn = location.clone().to_centimetres() == *location;
        let Some((metres, meant)) = location.formerly_misplaced().filter(|_| looks_drawn) else { continue };
        if !was_imported_or_corrected(store, record, key)? {
            let message = format!(
                "If it was drawn on an earlier Sherd’s map, it is {} out, and should be: {}",
                format_distance(metres),
                meant.to_centimetres().text
            );
            flags.push(Flag { kind: ProblemKind::FormerPosition, field: key.clone(), message });
        }
    }
    Ok(flags)
}

fn was_imported_or_corrected(store: &Store, record: &Record, field: &str) -> Result<bool> {
    let sets_it = |edit: &Edit| match edit {
        Edit::Created(_) => true,
        Edit::Field { key, .. } => key == field,
        Edit::State { .. } => false,
    };
    let Some(last) = store.changes_to(record.id)?.into_iter().rfind(|change| sets_it(&change.edit)) else {
        return Ok(false);
    };
    if let Edit::Field { old: Some(Value::Location(old)), new: Some(Value::Location(new)), .. } = &last.edit
        && old.formerly_misplaced().is_some_and(|(_, meant)| meant.to_centimetres().geometry == new.geometry)
    {
        return Ok(true);
    }
    Ok(store.action(last.action)?.is_some_and(|action| action.label.starts_with("Import")))
}
