//! The formats in which museums exchange their catalogues: LIDO in and out, and Linked Art out.

mod lido_in;
mod lido_out;
mod linked_art;

pub(crate) use lido_in::{looks_like_lido, read_lido};
pub use lido_out::write_lido;
pub use linked_art::write_linked_art;
use sherd_model::{LIST_SEPARATOR, dating::Dating};

#[derive(Debug, Clone, Default)]
pub struct MuseumObject {
    /// A UUID.
    pub id: String,
    /// Every filled field by its key, as it would be typed. The rest is how some of them were understood.
    pub fields: Vec<(String, String)>,
    pub dating: Option<Dating>,
    pub measurements: Vec<Measurement>,
    /// The names of the findspot's site and place.
    pub places: Vec<String>,
    /// The findspot's longitude and latitude.
    pub point: Option<[f64; 2]>,
    /// The id of the object that it is part of.
    pub whole: Option<String>,
    pub owners: Vec<Ownership>,
    pub pictures: Vec<ObjectPicture>,
}

#[derive(Debug, Clone)]
pub struct Measurement {
    /// The field's key, such as "height".
    pub of: String,
    pub value: f64,
    pub unit: String,
}

#[derive(Debug, Clone)]
pub struct Ownership {
    pub text: String,
    pub holder: String,
    pub dating: Option<Dating>,
}

#[derive(Debug, Clone)]
pub struct ObjectPicture {
    pub file: String,
    pub caption: String,
    pub credit: String,
}

impl MuseumObject {
    fn get(&self, key: &str) -> Option<&str> {
        self.fields.iter().find(|(known, _)| known == key).map(|(_, text)| text.as_str())
    }

    /// Parted so that joining the items gives the very text again.
    fn items(&self, key: &str) -> impl Iterator<Item = &str> {
        self.get(key).into_iter().flat_map(|text| text.split(LIST_SEPARATOR))
    }

    fn label(&self) -> &str {
        ["name", "type", "number"].into_iter().find_map(|key| self.get(key)).unwrap_or_default()
    }
}

/// A historian's year as ISO 8601 counts, which has a year 0: 500 BC is -0499.
fn iso_year(year: i64) -> String {
    if year < -1 { format!("-{:04}", -(year + 1)) } else { format!("{:04}", year.max(0)) }
}
