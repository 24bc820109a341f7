//! The text of an object in a catalogue and on its label.

use sherd_figures::paper::Exhibit;
use sherd_model::{Record, Schema, Value, key, text::capitalised};
use sherd_records::Result;
use sherd_store::Store;

use super::content::{joined, plate, worded};

const MEASURED: [(&str, &str); 6] = [
    ("height", "H."),
    ("length", "L."),
    ("width", "W."),
    ("depth", "D."),
    ("diameter", "Diam."),
    ("weight", ""),
];
const ON_A_LABEL: [&str; 12] = [
    key::NUMBER,
    key::NAME,
    key::TYPE,
    "maker",
    "culture",
    key::DATING,
    "medium",
    "materials",
    "material",
    "techniques",
    key::DESCRIPTION,
    "credit_line",
];
const REMARKS: [&str; 3] = ["inscriptions", "provenance", "bibliography"];
const INDEXED: [&str; 7] =
    [key::TYPE, "classification", "materials", "techniques", "maker", "culture", "findspot"];

/// A field's words; for a link, the linked record's name.
pub(super) fn field_text(store: &Store, schema: &Schema, record: &Record, key: &str) -> String {
    match (schema.field(record.kind, key), record.get(key)) {
        (_, Some(Value::Link { link })) => store
            .record(*link)
            .map_or_else(|_| String::new(), |linked| first_of([linked.text(key::NAME), linked.number()])),
        (Some(field), Some(value)) => worded(field, value, &mut store.numbers()),
        _ => String::new(),
    }
}

pub(super) fn first_of<const N: usize>(texts: [&str; N]) -> String {
    texts.into_iter().find(|text| !text.is_empty()).unwrap_or_default().to_owned()
}

pub(super) fn size(store: &Store, schema: &Schema, object: &Record) -> String {
    let measured = MEASURED.into_iter().filter(|(key, _)| object.get(key).is_some());
    let parts: Vec<String> = measured
        .map(|(key, short)| {
            joined([short, &field_text(store, schema, object, key)], " ").replace(' ', "\u{a0}")
        })
        .collect();
    first_of([object.text("dimensions"), &parts.join(", ")])
}

/// Whether [`exhibit`] has a place for a field, in a catalogue or on a label.
pub(super) fn is_exhibited(key: &str, in_catalogue: bool) -> bool {
    let in_catalogue_only =
        INDEXED.iter().chain(&REMARKS).chain(&[key::SITE, "place", key::MEDIA, "dimensions"]);
    let mut in_catalogue_only = in_catalogue_only.copied().chain(MEASURED.map(|measure| measure.0));
    ON_A_LABEL.contains(&key) || (in_catalogue && in_catalogue_only.any(|used| used == key))
}

/// The text of an object and a picture that `Publisher` has already passed. A label gets no picture and no size.
pub(super) fn exhibit(
    store: &Store,
    record: &Record,
    in_catalogue: bool,
    picture: Option<&Record>,
) -> Result<Exhibit> {
    let schema = store.schema()?;
    let field_text = |key| field_text(store, &schema, record, key);
    let made_of = first_of([
        &field_text("medium"),
        &joined([&*field_text("materials"), &field_text("material"), &field_text("techniques")], "; ")
            .replace("; ", ", "),
    ]);
    let size = if in_catalogue { size(store, &schema, record) } else { String::new() };
    let places = ["findspot", key::SITE, "place"].map(field_text);
    let findspot = joined(places.iter().map(String::as_str), ", ");
    let labelled = |key: &str| {
        Some((schema.field(record.kind, key)?.label.clone(), record.get(key)?.words()?.to_owned()))
    };
    let terms = INDEXED.into_iter().map(field_text).chain(places.clone()).collect::<Vec<_>>();
    let credit = picture.map(|picture| picture.text("credit").to_owned()).unwrap_or_default();
    let picture = picture.map(|picture| plate(store, picture)).transpose()?;
    Ok(Exhibit {
        number: record.number().into(),
        title: capitalised(&first_of([&field_text(key::NAME), &field_text(key::TYPE), record.number()])),
        origin: joined([&*field_text("maker"), &field_text("culture"), &field_text(key::DATING)], ", "),
        substance: joined([&*capitalised(&made_of), &size], ". "),
        description: field_text(key::DESCRIPTION),
        remarks: (!findspot.is_empty())
            .then(|| ("Findspot".to_owned(), findspot))
            .into_iter()
            .chain(REMARKS.into_iter().filter_map(labelled))
            .collect(),
        credit: field_text("credit_line"),
        picture: picture
            .flatten()
            .map(|plate| sherd_figures::paper::SheetPicture { caption: credit, ..plate }),
        index: terms
            .iter()
            .flat_map(|text| sherd_model::reading::split_list(text))
            .map(str::to_owned)
            .collect(),
    })
}
