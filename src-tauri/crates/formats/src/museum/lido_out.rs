//! LIDO 1.1. A field that LIDO has no exact place for becomes a description typed with its key, so
//! that reading the file again gives the same records.

use std::io::Write;

use sherd_model::{
    dating::Dating,
    geometry::{Crs, Geometry, Location},
};

use super::{MuseumObject, iso_year};
use crate::{Result, xml::escaped};

pub(super) const SOURCE: &str = "Sherd";
/// Marks what LIDO demands and the record does not have.
pub(super) const SUPPLIED: &str = "supplied";
pub(super) const PRODUCTION: &str = "http://terminology.lido-schema.org/lido00007";
pub(super) const FINDING: &str = "http://terminology.lido-schema.org/lido00002";
pub(super) const PROVENANCE: &str = "http://terminology.lido-schema.org/lido00227";
pub(super) const TECHNIQUE: &str = "http://terminology.lido-schema.org/lido00131";
const MATERIAL: &str = "http://terminology.lido-schema.org/lido00132";
const LOCAL_ID: &str = "http://terminology.lido-schema.org/lido00100";
const URI: &str = "http://terminology.lido-schema.org/lido00099";
const ITEM_LEVEL: &str = "http://terminology.lido-schema.org/lido00141";

/// The fields that have a place of their own.
const PLACED: [&str; 17] = [
    "number",
    "former_numbers",
    "name",
    "type",
    "classification",
    "inscriptions",
    "description",
    "dimensions",
    "maker",
    "culture",
    "dating",
    "medium",
    "materials",
    "techniques",
    "findspot",
    "rights",
    "credit_line",
];

/// An element round other elements; nothing if there are none.
fn wrap(name: &str, attributes: &[(&str, &str)], inner: impl IntoIterator<Item = String>) -> String {
    let inner: String = inner.into_iter().collect();
    if inner.is_empty() {
        return inner;
    }
    let prefixed = |key: &str| if key.contains(':') { key.to_owned() } else { format!("lido:{key}") };
    let attributes: String =
        attributes.iter().map(|(key, value)| format!(" {}=\"{}\"", prefixed(key), escaped(value))).collect();
    format!("<lido:{name}{attributes}>{inner}</lido:{name}>")
}

/// Elements one inside the other, as in "a/b/c", with text in the last.
fn nest(path: &str, text: &str) -> String {
    path.rsplit('/').fold(escaped(text), |inner, name| wrap(name, &[], [inner]))
}

fn typed(name: &str, r#type: &str, inner: String) -> String {
    wrap(name, &[("type", r#type)], [inner])
}

fn concept(name: &str, uri: &str, term: &str) -> String {
    wrap(name, &[], [typed("conceptID", URI, uri.into()), nest("term", term)])
}

fn event(uri: &str, term: &str, display: &str, parts: impl IntoIterator<Item = String>) -> String {
    let parts: String = parts.into_iter().collect();
    if parts.is_empty() {
        return parts;
    }
    wrap(
        "eventSet",
        &[],
        [nest("displayEvent", display), wrap("event", &[], [concept("eventType", uri, term), parts])],
    )
}

fn event_date(words: &str, dating: Option<&Dating>) -> String {
    let end = |name, year: Option<i64>| year.map(|year| nest(name, &iso_year(year)));
    let ends = dating
        .into_iter()
        .flat_map(|dating| [end("earliestDate", dating.earliest), end("latestDate", dating.latest)]);
    wrap("eventDate", &[], [nest("displayDate", words), wrap("date", &[], ends.flatten())])
}

fn actor(name: &str) -> String {
    nest("eventActor/actorInRole/actor/nameActorSet/appellationValue", name)
}

fn events(object: &MuseumObject) -> String {
    let text = |key| object.get(key).unwrap_or_default();
    let terms =
        |key, uri| object.items(key).map(move |term| typed("termMaterialsTech", uri, nest("term", term)));
    let made_of = [
        nest("displayMaterialsTech", text("medium")),
        wrap("materialsTech", &[], terms("materials", MATERIAL).chain(terms("techniques", TECHNIQUE))),
    ];
    let production = object.items("maker").map(actor).chain([
        nest("culture/term", text("culture")),
        event_date(text("dating"), object.dating.as_ref()),
        wrap("eventMaterialsTech", &[], made_of),
    ]);
    let point = object.point.map(|[x, y]| {
        format!("<gml:Point srsName=\"urn:ogc:def:crs:EPSG::4326\"><gml:pos>{y} {x}</gml:pos></gml:Point>")
    });
    let place = object.places.iter().map(|name| nest("namePlaceSet/appellationValue", name)).chain([wrap(
        "gml",
        &[],
        point,
    )]);
    let finding =
        wrap("eventPlace", &[], [nest("displayPlace", text("findspot")), wrap("place", &[], place)]);
    let owners = object.owners.iter().map(|owner| {
        let words = owner.dating.as_ref().map_or("", |dating| &dating.text);
        event(
            PROVENANCE,
            "Provenance",
            &owner.text,
            [actor(&owner.holder), event_date(words, owner.dating.as_ref())],
        )
    });
    wrap(
        "eventWrap",
        &[],
        [event(PRODUCTION, "Production", "", production), event(FINDING, "Finding", "", [finding])]
            .into_iter()
            .chain(owners),
    )
}

/// The words of a point that the reader would arrive at by itself.
pub(super) fn point_words([x, y]: [f64; 2]) -> String {
    Location::new(Geometry::point(x, y), Crs::WGS84).text
}

fn identification(object: &MuseumObject, museum: &str) -> String {
    let text = |key| object.get(key).unwrap_or_default();
    let title = match object.get("name") {
        Some(title) => nest("titleSet/appellationValue", title),
        None => typed("titleSet", SUPPLIED, nest("appellationValue", object.label())),
    };
    let numbers = [
        typed("workID", "accession number", escaped(text("number"))),
        typed("workID", "former number", escaped(text("former_numbers"))),
    ];
    let repository =
        [nest("repositoryName/legalBodyName/appellationValue", museum)].into_iter().chain(numbers);
    let is_plain_point = |key: &str, words: &str| {
        key == "location" && object.point.is_some_and(|point| point_words(point) == words)
    };
    let unplaced = object
        .fields
        .iter()
        .filter(|(key, words)| !PLACED.contains(&key.as_str()) && !is_plain_point(key, words));
    let notes =
        unplaced.map(|(key, words)| typed("objectDescriptionSet", key, nest("descriptiveNoteValue", words)));
    let measured = object.measurements.iter().map(|one| {
        let parts = [
            nest("measurementType", &one.of),
            nest("measurementUnit", if one.unit.is_empty() { "1" } else { &one.unit }),
            nest("measurementValue", &one.value.to_string()),
        ];
        wrap("measurementsSet", &[], parts)
    });
    let measurements =
        [nest("displayObjectMeasurements", text("dimensions")), wrap("objectMeasurements", &[], measured)];
    let parts = [
        wrap("titleWrap", &[], [title]),
        nest("inscriptionsWrap/inscriptions/inscriptionTranscription", text("inscriptions")),
        wrap("repositoryWrap", &[], [wrap("repositorySet", &[], repository)]),
        wrap(
            "objectDescriptionWrap",
            &[],
            [nest("objectDescriptionSet/descriptiveNoteValue", text("description"))].into_iter().chain(notes),
        ),
        wrap("objectMeasurementsWrap", &[], [wrap("objectMeasurementsSet", &[], measurements)]),
    ];
    wrap("objectIdentificationWrap", &[], parts)
}

fn record(object: &MuseumObject, museum: &str) -> String {
    let text = |key| object.get(key).unwrap_or_default();
    let mut names: String = object.items("type").map(|name| nest("objectWorkType/term", name)).collect();
    if names.is_empty() {
        names = typed("objectWorkType", SUPPLIED, nest("term", "object"));
    }
    let classes = [
        wrap("objectWorkTypeWrap", &[], [names]),
        nest("classificationWrap/classification/term", text("classification")),
    ];
    let whole = object.whole.iter().map(|id| {
        let related = wrap(
            "relatedWork",
            &[],
            [
                nest("displayObject", text("parent")),
                wrap("object", &[], [typed("objectID", LOCAL_ID, id.clone())]),
            ],
        );
        wrap(
            "relatedWorksWrap",
            &[],
            [wrap("relatedWorkSet", &[], [related, nest("relatedWorkRelType/term", "part of")])],
        )
    });
    let descriptive = [
        wrap("objectClassificationWrap", &[], classes),
        identification(object, museum),
        events(object),
        wrap("objectRelationWrap", &[], whole),
    ];

    let rights = wrap(
        "rightsWorkSet",
        &[],
        [nest("rightsType/term", text("rights")), nest("creditLine", text("credit_line"))],
    );
    let about = [
        typed("recordID", LOCAL_ID, object.id.clone()),
        concept("recordType", ITEM_LEVEL, "item-level record"),
        nest("recordSource/legalBodyName/appellationValue", museum),
    ];
    let pictures = object.pictures.iter().map(|picture| {
        let parts = [
            typed("resourceID", LOCAL_ID, escaped(&picture.file)),
            nest("resourceDescription", &picture.caption),
            nest("rightsResource/creditLine", &picture.credit),
        ];
        wrap("resourceSet", &[], parts)
    });
    let administrative = [
        wrap("rightsWorkWrap", &[], [rights]),
        wrap("recordWrap", &[], about),
        wrap("resourceWrap", &[], pictures),
    ];
    // Sherd does not know which language a catalogue is in.
    let language = [("xml:lang", "und")];
    let parts = [
        wrap("lidoRecID", &[("type", LOCAL_ID), ("source", SOURCE)], [object.id.clone()]),
        wrap("descriptiveMetadata", &language, descriptive),
        wrap("administrativeMetadata", &language, administrative),
    ];
    wrap("lido", &[], parts)
}

/// `museum` names who keeps the objects and their records.
pub fn write_lido(objects: &[MuseumObject], museum: &str, mut out: impl Write) -> Result<()> {
    writeln!(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<lido:lidoWrap xmlns:lido=\"http://www.lido-schema.org\" \
         xmlns:gml=\"http://www.opengis.net/gml\" xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" \
         xsi:schemaLocation=\"http://www.lido-schema.org https://lido-schema.org/schema/v1.1/lido-v1.1.xsd\">"
    )?;
    for object in objects {
        writeln!(out, "{}", record(object, if museum.is_empty() { SOURCE } else { museum }))?;
    }
    Ok(writeln!(out, "</lido:lidoWrap>")?)
}
