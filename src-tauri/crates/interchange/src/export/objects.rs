//! Objects as LIDO and Linked Art want them.

use std::collections::BTreeSet;

use sherd_formats::museum::{Measurement, MuseumObject, ObjectPicture, Ownership};
use sherd_model::{FieldType, Kind, Query, Record, Value, geometry::Crs, key};
use sherd_records::{
    Error, Progress, Result,
    media::picture_view,
    museum::{place_name, provenance},
    publication::Publisher,
};
use sherd_store::Store;

use super::{ExportRecords, Exported};

const MEASURED: [&str; 6] = ["height", "length", "width", "depth", "diameter", "weight"];

pub(super) fn gather(
    store: &Store,
    request: &ExportRecords,
    progress: &Progress,
    done: &mut Exported,
) -> Result<Vec<MuseumObject>> {
    let query = request.query.clone().unwrap_or_else(|| Query::all(Kind::Object));
    if query.kind != Kind::Object {
        return Err(Error::refused(format!(
            "LIDO and Linked Art hold objects, not {}.",
            query.kind.plural()
        )));
    }
    let mut publisher = (request.public != Some(false)).then(|| Publisher::new(store)).transpose()?;
    let records = match &mut publisher {
        Some(publisher) => publisher.select(&query, None)?,
        None => store.matching(&query)?,
    };
    if let Some(publisher) = &publisher {
        done.warnings.extend(publisher.notes());
        progress.announce(&publisher.tally().announcement(|_| true));
    }
    if records.is_empty() {
        return Err(Error::refused("There are no objects to export.").with_details(done.warnings.clone()));
    }
    done.records = records.len();
    let cautions = BTreeSet::from_iter(records.iter().filter_map(|record| record.location()?.caution()));
    done.warnings
        .extend(cautions.iter().map(|caution| format!("Some findspots are rough or missing: {caution}.")));
    progress.stage("Exporting objects", records.len())?;
    let object = |record| progress.step().and_then(|()| museum_object(store, record, publisher.as_mut()));
    records.iter().map(object).collect()
}

fn museum_object(
    store: &Store,
    record: &Record,
    mut publisher: Option<&mut Publisher>,
) -> Result<MuseumObject> {
    let (schema, mut numbers) = (store.schema()?, store.numbers());
    let mut object = MuseumObject {
        id: record.id.to_string(),
        dating: record.dating().cloned(),
        ..MuseumObject::default()
    };
    for field in schema.fields(Kind::Object) {
        let Some(value) = record.get(&field.key) else { continue };
        if field.r#type == FieldType::Media {
            for picture in value.links().map(|id| store.record(id)) {
                let picture = match &mut publisher {
                    Some(publisher) => publisher.publish(picture?)?,
                    None => Some(picture?),
                };
                let view = picture.map(|picture| picture_view(store, &picture)).transpose()?.flatten();
                object.pictures.extend(view.map(|view| ObjectPicture {
                    file: view.name,
                    caption: view.caption,
                    credit: view.credit,
                }));
            }
            continue;
        }
        if let (Value::Number { number, .. }, true) = (value, MEASURED.contains(&&*field.key)) {
            object.measurements.push(Measurement {
                of: field.key.clone(),
                value: *number,
                unit: field.unit.clone(),
            });
        }
        object.fields.push((field.key.clone(), numbers.text(value)));
    }
    let places =
        [key::SITE, "place"].into_iter().filter_map(|key| record.link(key)).map(|id| store.record(id));
    object.places = places.map(|place| Ok(place_name(&place?).to_owned())).collect::<Result<_>>()?;
    object.point = record
        .location()
        .and_then(|location| location.transformed(&Crs::WGS84).ok()?.geometry.centre())
        .map(|at| [at.x, at.y]);
    object.whole = record.link(key::PARENT).map(|id| id.to_string());
    let steps = provenance::chain(record.text("provenance"), &schema.settings.dating);
    object.owners = steps
        .into_iter()
        .map(|step| Ownership { text: step.text, holder: step.holder, dating: step.dating })
        .collect();
    Ok(object)
}
