//! The project's name, coordinate system and dating rules, and starting one project from another.

use serde::{Deserialize, Serialize};
use sherd_model::{
    FieldType, Kind, Schema, Settings, Value,
    dating::{DatingRules, read_dating},
    geometry::Crs,
    key,
};
use sherd_store::{Store, Writer};
use ts_rs::TS;

use super::live_and_trashed;
use crate::{Done, Error, Nothing, Project, Result, positions};

#[derive(Debug, Clone, Serialize, TS)]
pub struct SettingsView {
    pub name: String,
    pub crs: String,
    pub crs_name: String,
    /// Why positions in that system are rough or missing on maps, if they are.
    pub crs_caution: Option<String>,
    pub dating: DatingRules,
    pub accession_pattern: String,
}

/// The project's settings.
pub fn settings(project: &mut Project, _: Nothing) -> Result<SettingsView> {
    let Settings { name, crs, dating, accession_pattern } = project.store.schema()?.settings.clone();
    Ok(SettingsView {
        name,
        crs: crs.to_string(),
        crs_name: crs.name(),
        crs_caution: positions::caution_note(&crs),
        dating,
        accession_pattern,
    })
}

/// Only what is given changes.
#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct ChangeSettings {
    pub name: Option<String>,
    /// Locations that are already stored keep their own system.
    pub crs: Option<String>,
    /// Its periods are ignored: they are records.
    pub dating: Option<DatingRules>,
    pub accession_pattern: Option<String>,
}

/// Changes the settings that the request gives, and leaves the rest.
pub fn change_settings(project: &mut Project, request: ChangeSettings) -> Result<Done> {
    let (mut values, sets_system) = (Vec::new(), request.crs.is_some());
    if let Some(name) = request.name {
        values.push((key::NAME, name.trim().into()));
    }
    if let Some(crs) = request.crs {
        values.push((
            Settings::CRS,
            Value::data(&crs.parse::<Crs>().map_err(|unknown| Error::refused(format!("{unknown}.")))?),
        ));
    }
    if let Some(pattern) = request.accession_pattern {
        sherd_model::numbering::NumberPattern::new(&pattern, "2000").map_err(Error::refused)?;
        values.push((Settings::ACCESSION_PATTERN, pattern.trim().into()));
    }
    if let Some(rules) = request.dating {
        if [rules.early, rules.mid, rules.late].iter().any(|part| part.from >= part.to || part.to > 100) {
            return Err(Error::refused(
                "A part of a century runs from a lower year to a higher one, between 0 and 100.",
            ));
        }
        values.push((Settings::DATING_RULES, Value::data(&DatingRules { periods: Vec::new(), ..rules })));
    }
    project.write("Change the project's settings", |writer| {
        writer.update(
            Settings::record_id(),
            values.into_iter().map(|(key, value)| (key.to_owned(), Some(value))),
        )?;
        if sets_system {
            positions::mark_checked(writer)?;
        }
        Ok(Done::default())
    })
}

/// Reads the datings again if the rules or periods differ from `before`. Years that did not come
/// from the words alone, as from an import's own columns, are left as they are.
pub(crate) fn reread_datings(writer: &mut Writer, before: &Schema) -> Result<()> {
    let now = writer.schema()?;
    if now.settings.dating == before.settings.dating {
        return Ok(());
    }
    let reading = |text: &str, schema: &Schema| {
        read_dating(text, &schema.settings.dating).map_or_else(|_| text.into(), Value::from)
    };
    for kind in now.kinds() {
        let keys: Vec<&str> = now
            .fields(kind)
            .iter()
            .filter(|field| field.r#type == FieldType::Dating)
            .map(|field| &*field.key)
            .collect();
        for record in live_and_trashed(writer, kind)? {
            for (key, value) in keys.iter().filter_map(|key| Some((key, record.get(key)?))) {
                let Some(text) = value.words().filter(|text| reading(text, before) == *value) else {
                    continue;
                };
                let reread = reading(text, &now);
                if reread != *value {
                    writer.set(record.id, key, Some(reread))?;
                }
            }
        }
    }
    Ok(())
}

/// Gives a new project the fields, terms, periods, settings and saved filters of another.
pub(crate) fn copy_setup(template: &Store, writer: &mut Writer) -> Result<()> {
    let settings = template.get(Settings::record_id())?.map(|record| record.fields).unwrap_or_default();
    let inherited = settings.into_iter().filter(|(key, _)| key != key::NAME);
    writer.update(Settings::record_id(), inherited.map(|(key, value)| (key, Some(value))))?;

    let periods = template.records(Kind::Period)?;
    let mut filters = template.records(Kind::Saved)?;
    filters.retain(|saved| saved.text(key::TYPE) == "filter");
    for mut record in
        [template.records(Kind::Field)?, template.records(Kind::Term)?, periods.clone(), filters].concat()
    {
        record.fields.retain(|_, value| value.links().all(|id| periods.iter().any(|period| period.id == id)));
        writer.put(record.id, record.kind, record.fields)?;
    }
    Ok(())
}
