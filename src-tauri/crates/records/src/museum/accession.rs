//! Accession numbers, and taking finds into the collection.

use serde::{Deserialize, Serialize};
use sherd_model::{Fields, Kind, Record, RecordId, State, Value, key, numbering::NumberPattern};
use sherd_store::{Store, Writer};
use ts_rs::TS;

use super::{Procedure, RecordEvent, add_event, day_or_today, field};
use crate::{
    Error, Project, RecordRef, Result,
    recording::{check_rules, conform, live_record},
};

/// A find's field, and the object's field that takes its value.
const CARRIED_OVER: [(&str, &str); 13] = [
    (key::NAME, key::TYPE),
    ("material", "materials"),
    (key::DESCRIPTION, key::DESCRIPTION),
    (key::DATING, key::DATING),
    (key::LOCATION, key::LOCATION),
    (key::MEDIA, key::MEDIA),
    (key::SITE, key::SITE),
    ("count", "count"),
    ("length", "length"),
    ("width", "width"),
    ("thickness", "depth"),
    ("diameter", "diameter"),
    ("weight", "weight"),
];

/// The next number in a pattern, for the year of a day: one above the highest so far, the trash's too.
pub(crate) fn next_in_pattern(store: &Store, kind: Kind, pattern: &str, day: &str) -> Result<String> {
    let pattern = NumberPattern::new(pattern, day.get(..4).unwrap_or_default()).map_err(Error::refused)?;
    let used = store.numbers_after_prefix(kind, pattern.prefix(), 500)?;
    Ok(pattern.after(used.iter().map(String::as_str)))
}

/// The next accession number, or the next for a part of a whole.
pub(crate) fn next_accession_number(store: &Store, whole: Option<&Record>, day: &str) -> Result<String> {
    match whole {
        Some(whole) => next_in_pattern(
            store,
            Kind::Object,
            &format!("{}.{{n}}", whole.number().replace(['{', '}'], "")),
            day,
        ),
        None => next_in_pattern(store, Kind::Object, &store.schema()?.settings.accession_pattern, day),
    }
}

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct Accession {
    /// Finds.
    pub ids: Vec<RecordId>,
    /// The first number, if it is not to be the pattern's next.
    pub number: Option<String>,
    /// Fields of the acquisition event, such as `on`, `to` and `reason`.
    #[serde(default)]
    pub values: Vec<(String, String)>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Accessioned {
    pub objects: Vec<RecordRef>,
    /// The number of the acquisition event.
    pub event: String,
    pub notes: Vec<String>,
}

/// Makes an object of each find, still linked to it, and records their acquisition: all as one action.
pub fn accession(project: &mut Project, request: Accession) -> Result<Accessioned> {
    let day =
        day_or_today(request.values.iter().find(|(name, _)| name == field::ON).map(|(_, day)| day.as_str()))?;
    let progress = project.progress.clone();
    project.write("Accession finds", |writer| {
        progress.stage("Accessioning", request.ids.len())?;
        let (mut objects, mut chosen) =
            (Vec::new(), request.number.clone().filter(|number| !number.trim().is_empty()));
        for id in &request.ids {
            let number = chosen.clone().map_or_else(|| next_accession_number(writer, None, &day), Ok)?;
            chosen = chosen.map(|number| sherd_model::numbering::successor(&number));
            objects.push(RecordRef::from(&add_object(writer, &live_record(writer, *id)?, number.trim())?));
            progress.step()?;
        }
        let values = [vec![("method".to_owned(), "excavation".to_owned())], request.values].concat();
        let ids = objects.iter().map(|object| object.id).collect();
        let event = add_event(writer, &RecordEvent { procedure: Procedure::Acquisition, ids, values }, [])?;
        writer.relabel(format!("Accession {}", Kind::Find.counted(objects.len())));
        Ok(Accessioned { objects, event: event.number, notes: event.notes })
    })
}

fn add_object(writer: &mut Writer, find: &Record, number: &str) -> Result<Record> {
    if find.kind != Kind::Find {
        return Err(Error::refused(format!("The {} is not a find.", find.title())));
    }
    if let Some(object) = writer.linking(find.id, Kind::Object, field::FIND)?.first() {
        return Err(Error::refused(format!(
            "Find {} is already accessioned, as object {}.",
            find.number(),
            object.number()
        )));
    }
    let schema = writer.schema()?;
    let mut object =
        Record { id: RecordId::fresh(), kind: Kind::Object, state: State::Live, fields: Fields::new() };
    let flags = [key::NOT_FOR_PUBLICATION, key::HIDE_FINDSPOT].map(|key| (key, key));
    for (from, to) in CARRIED_OVER.into_iter().chain(flags) {
        let (Some(value), Some(source), Some(target)) =
            (find.get(from), schema.field(Kind::Find, from), schema.field(Kind::Object, to))
        else {
            continue;
        };
        // What is private on the find must not become public on the object.
        if !source.private || target.private {
            let value =
                conform(writer, &object, target, &crate::setup::with_its_unit(value, source, target))?;
            object.fields.extend(value.map(|value| (to.to_owned(), value)));
        }
    }
    object
        .fields
        .extend([(key::NUMBER.to_owned(), number.into()), (field::FIND.to_owned(), Value::link(find.id))]);
    check_rules(writer, None, &object)?;
    writer.put(object.id, object.kind, object.fields.clone())?;
    Ok(object)
}
