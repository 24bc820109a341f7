//! Linked Art 1.0: an array of `HumanMadeObject` documents, classified with the Getty AAT.

use std::io::Write;

use serde_json::{Value as Json, json};
use sherd_model::{RecordId, dating::Dating};

use super::{MuseumObject, iso_year};
use crate::{FormatError, Result};

/// A field, and the AAT concept for a statement of it.
const STATEMENTS: [(&str, u32, &str); 9] = [
    ("description", 300_435_416, "Description"),
    ("medium", 300_435_429, "Material Statement"),
    ("dimensions", 300_435_430, "Dimension Statement"),
    ("culture", 300_435_431, "Culture Statement"),
    ("inscriptions", 300_435_414, "Inscription"),
    ("provenance", 300_435_438, "Provenance Statement"),
    ("credit_line", 300_435_418, "Credit Line"),
    ("rights", 300_435_434, "Copyright Statement"),
    ("bibliography", 300_026_497, "Bibliography Statement"),
];
const DIMENSIONS: [(&str, u32); 6] = [
    ("height", 300_055_644),
    ("length", 300_055_645),
    ("width", 300_055_647),
    ("depth", 300_072_633),
    ("diameter", 300_055_624),
    ("weight", 300_056_240),
];
const UNITS: [(&str, u32); 5] =
    [("mm", 300_379_097), ("cm", 300_379_098), ("m", 300_379_099), ("g", 300_379_225), ("kg", 300_379_226)];
/// The fields that are modelled. Any other becomes a statement under its own name.
const MODELLED: [&str; 12] = [
    "number",
    "former_numbers",
    "name",
    "type",
    "classification",
    "materials",
    "techniques",
    "maker",
    "dating",
    "findspot",
    "parent",
    "location",
];

fn getty(class: &str, number: u32, label: &str) -> Json {
    json!({ "id": format!("http://vocab.getty.edu/aat/{number}"), "type": class, "_label": label })
}

/// Something known only by name. Its id follows from the name, so it is the same in every record.
fn named(class: &str, label: &str) -> Json {
    json!({ "id": format!("urn:uuid:{}", RecordId::derived(&[class, label])), "type": class, "_label": label })
}

fn name(content: &str) -> Json {
    json!({ "type": "Name", "content": content })
}

fn statement(content: &str, class: Json) -> Json {
    json!({ "type": "LinguisticObject", "content": content, "classified_as": [with_meta_type(class, 300_418_049, "Brief Text")] })
}

/// Linked Art asks that a type says what it is a type of, so that a reader needs no list of them all.
fn with_meta_type(mut class: Json, number: u32, label: &str) -> Json {
    class["classified_as"] = json!([getty("Type", number, label)]);
    class
}

/// An object without its empty members.
fn pruned(mut object: Json) -> Json {
    if let Some(members) = object.as_object_mut() {
        members.retain(|_, value| !value.is_null() && value.as_array().is_none_or(|items| !items.is_empty()));
    }
    object
}

/// An activity, if anything is known of it but its type.
fn activity(object: Json) -> Option<Json> {
    Some(pruned(object)).filter(|object| object.as_object().is_some_and(|members| members.len() > 1))
}

/// Linked Art writes years BC with a minus sign, as XML Schema does.
fn time_span(words: &str, dating: Option<&Dating>) -> Json {
    let moment = |year: Option<i64>, rest| {
        year.filter(|year| year.abs() <= 9_999).map(|year| format!("{}-{rest}Z", iso_year(year)))
    };
    pruned(json!({
        "type": "TimeSpan",
        "identified_by": [name(words)],
        "begin_of_the_begin": moment(dating.and_then(|dating| dating.earliest), "01-01T00:00:00"),
        "end_of_the_end": moment(dating.and_then(|dating| dating.latest), "12-31T23:59:59"),
    }))
}

fn document(object: &MuseumObject, museum: &str) -> Json {
    let each = |key, class| object.items(key).map(|label| named(class, label)).collect::<Vec<_>>();
    let identifier =
        |content: &str, class| json!({ "type": "Identifier", "content": content, "classified_as": [class] });
    let title = json!({ "type": "Name", "content": object.label(), "classified_as": [getty("Type", 300_404_670, "Primary Name")] });
    let number =
        object.get("number").map(|number| identifier(number, getty("Type", 300_312_355, "Accession Number")));
    let former =
        object.items("former_numbers").map(|number| identifier(number, named("Type", "former number")));

    let types_of_work =
        each("type", "Type").into_iter().map(|one| with_meta_type(one, 300_435_443, "Type of Work"));
    let statements = object.fields.iter().filter_map(|(key, text)| {
        match STATEMENTS.iter().find(|(known, ..)| known == key) {
            Some((_, number, label)) => Some(statement(text, getty("Type", *number, label))),
            None if MODELLED.contains(&key.as_str())
                || object.measurements.iter().any(|one| one.of == *key) =>
            {
                None
            }
            None => Some(statement(text, named("Type", key))),
        }
    });
    let dimensions = object.measurements.iter().map(|one| {
        let concept = |table: &[(&str, u32)], class, label: &str| table.iter().find(|(known, _)| *known == label).map_or_else(|| named(class, label), |(_, number)| getty(class, *number, label));
        json!({ "type": "Dimension", "value": one.value, "classified_as": [concept(&DIMENSIONS, "Type", &one.of)], "unit": concept(&UNITS, "MeasurementUnit", &one.unit) })
    });
    let production = activity(json!({
        "type": "Production",
        "carried_out_by": each("maker", "Person"),
        "technique": each("techniques", "Type"),
        "timespan": object.get("dating").map(|words| time_span(words, object.dating.as_ref())),
    }));
    let places = object.get("findspot").into_iter().chain(object.places.iter().map(String::as_str));
    let encounter = activity(json!({
        "type": "Encounter",
        "took_place_at": places.map(|place| named("Place", place)).collect::<Vec<_>>(),
        "referred_to_by": Vec::from_iter(object.point.map(|[x, y]| statement(&format!("POINT ({x} {y})"), named("Type", "coordinates in WGS 84")))),
    }));
    let pictures = object.pictures.iter().map(|picture| {
        let credit = (!picture.credit.is_empty()).then(|| statement(&picture.credit, getty("Type", 300_435_418, "Credit Line")));
        let file = pruned(json!({ "type": "DigitalObject", "identified_by": [name(&picture.file)], "referred_to_by": Vec::from_iter(credit) }));
        json!({ "type": "VisualItem", "_label": if picture.caption.is_empty() { &picture.file } else { &picture.caption }, "digitally_shown_by": [file] })
    });
    pruned(json!({
        "@context": "https://linked.art/ns/v1/linked-art.json",
        "id": format!("urn:uuid:{}", object.id),
        "type": "HumanMadeObject",
        "_label": object.label(),
        "identified_by": std::iter::once(title).chain(number).chain(former).collect::<Vec<_>>(),
        "classified_as": types_of_work.chain(each("classification", "Type")).collect::<Vec<_>>(),
        "made_of": each("materials", "Material"),
        "dimension": dimensions.collect::<Vec<_>>(),
        "referred_to_by": statements.collect::<Vec<_>>(),
        "produced_by": production,
        "encountered_by": Vec::from_iter(encounter),
        "part_of": object.whole.as_ref().map(|id| json!({ "id": format!("urn:uuid:{id}"), "type": "HumanMadeObject", "_label": object.get("parent").unwrap_or_default() })),
        "current_custodian": Vec::from_iter((!museum.is_empty()).then(|| named("Group", museum))),
        "representation": pictures.collect::<Vec<_>>(),
    }))
}

pub fn write_linked_art(objects: &[MuseumObject], museum: &str, mut out: impl Write) -> Result<()> {
    write!(out, "[")?;
    for (at, object) in objects.iter().enumerate() {
        writeln!(out, "{}", if at > 0 { "," } else { "" })?;
        serde_json::to_writer_pretty(&mut out, &document(object, museum))
            .map_err(|error| FormatError::from(std::io::Error::from(error)))?;
    }
    Ok(writeln!(out, "\n]")?)
}
