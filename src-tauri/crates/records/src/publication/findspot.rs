//! What may go out of a record whose findspot is hidden: the fields that describe the thing itself, unless their text
//! names the place or holds coordinates.

use sherd_model::{
    Field, Kind, Record, Schema, Value,
    geometry::{Crs, Geometry, Location},
    key,
};
use sherd_store::Store;

use super::{
    PLACE,
    marks::Marks,
    place_names::{names_of, parts_of, squeezed, telling_words, words_of},
    position_words::has_position,
};
use crate::Result;

/// Hidden findspots are rounded to a tenth of a degree: about 11 km.
const STEPS_PER_DEGREE: f64 = 10.0;
const OF_EVERY_KIND: [&str; 4] = [key::NAME, key::TYPE, key::DATING, key::LOCATION];
const MEASURES: [&str; 8] =
    ["height", "length", "width", "depth", "thickness", "diameter", "weight", "count"];
/// The types of place that are wider than the rounding, if no outline says otherwise.
const WIDE_PLACES: [&str; 3] = ["country", "region", "island"];

/// A project's own field can hold anything, so it never goes out. Nor does a built-in one until it is listed here.
pub(super) fn may_go_out(kind: Kind, field: &Field) -> bool {
    let key = field.key.as_str();
    let of_kind: &[&str] = match kind {
        Kind::Media => return field.built_in && [key::TYPE, key::FILE, "credit"].contains(&key),
        Kind::Object => &[
            "classification",
            key::DESCRIPTION,
            key::MEDIA,
            "maker",
            "culture",
            "materials",
            "techniques",
            "medium",
            "inscriptions",
            "dimensions",
            PLACE,
            "credit_line",
            "rights",
            key::PARENT,
        ],
        Kind::Find => &["material", key::DESCRIPTION, key::MEDIA, "condition", "complete"],
        Kind::Heritage => &["categories", key::DESCRIPTION, "story", key::MEDIA, PLACE],
        Kind::Site => &[key::MEDIA, PLACE],
        _ => &[],
    };
    let is_measure = matches!(kind, Kind::Object | Kind::Find) && MEASURES.contains(&key);
    field.built_in && (OF_EVERY_KIND.contains(&key) || of_kind.contains(&key) || is_measure)
}

/// The names of where a record was found, folded.
pub(super) struct Secrets {
    names: Vec<String>,
    /// The words of those names that are enough by themselves.
    words: Vec<String>,
}

impl Secrets {
    pub fn of(marks: &mut Marks, record: &Record) -> Result<Self> {
        let mut outer = marks.found_in(record)?;
        if record.kind == Kind::Media {
            for (user, _) in marks.uses_of(record.id)? {
                outer.extend(marks.found_in(&user)?.into_iter().chain([user]));
            }
        }
        let (mut secret, mut public) = (Vec::new(), Vec::new());
        for told in outer.iter().map(|outer| &**outer).chain([record]) {
            secret.extend(["findspot", "region"].map(|key| told.text(key)));
        }
        for place in outer.iter().filter(|outer| matches!(outer.kind, Kind::Site | Kind::Place)) {
            let own = marks.of(place)?;
            let is_public =
                !own.withheld && !own.findspot_hidden && is_wide(marks.store, &marks.schema, place)?;
            if is_public { &mut public } else { &mut secret }.extend(names_of(place));
        }
        let only_secret = |of: fn(&str) -> Vec<String>| {
            let public: Vec<String> = public.iter().flat_map(|text| of(text)).collect();
            secret.iter().flat_map(|text| of(text)).filter(|name| !public.contains(name)).collect()
        };
        Ok(Self { names: only_secret(|text| parts_of(text).collect()), words: only_secret(telling_words) })
    }

    /// Whether a value is plain words or figures that neither name the findspot nor hold a position.
    pub fn lets_pass(&self, value: &Value) -> bool {
        value.items().iter().all(|item| match item {
            Value::Number { .. } => true,
            Value::Dating(dating) => !self.are_named_in(&dating.text),
            Value::Text(text) => !self.are_named_in(text) && !has_position(text),
            _ => false,
        })
    }

    /// A number to stand in for one that may tell the findspot, as a picture's file name does.
    pub fn other_number(&self, record: &Record) -> Option<String> {
        (record.kind == Kind::Media || self.are_named_in(record.number())).then(|| neutral_number(record))
    }

    fn are_named_in(&self, text: &str) -> bool {
        let letters = squeezed(text);
        self.names.iter().any(|name| letters.contains(name))
            || (!self.words.is_empty()
                && words_of(text).iter().any(|word| {
                    self.words.iter().any(|own| {
                        word.strip_prefix(own)
                            .is_some_and(|rest| rest == "s" || rest.chars().all(char::is_numeric))
                    })
                }))
    }
}

/// It is the same in every export, so that a picture's file can be handed over under it.
pub(super) fn neutral_number(record: &Record) -> String {
    let id = record.id.to_string();
    format!("{}-{}", record.kind.singular(), &id[id.len() - 8..])
}

/// Whether naming a place tells no more than the rounded coordinates do. Its outline decides, or else its type. One
/// with neither must at least have other places within it.
pub(super) fn is_wide(store: &Store, schema: &Schema, place: &Record) -> Result<bool> {
    let bounds = place.location().and_then(|own| own.transformed(&Crs::WGS84).ok()?.geometry.bounding_rect());
    Ok(match bounds.map(|bounds| bounds.width().max(bounds.height())) {
        _ if place.kind != Kind::Place => false,
        Some(degrees) if degrees > 0.0 => degrees * STEPS_PER_DEGREE >= 1.0,
        None if place.get(key::TYPE).is_none() => {
            !store.backlinks_from(place.id, Kind::Place, &[key::PARENT])?.is_empty()
        }
        _ => WIDE_PLACES.iter().any(|name| schema.is_of_type(place, name)),
    })
}

/// A point near a location, on a fixed grid, so that many records from one site cannot be averaged.
pub(super) fn rounded(value: &Value) -> Option<Value> {
    let Value::Location(location) = value else { return None };
    let centre = location.transformed(&Crs::WGS84).ok()?.geometry.centre()?;
    let [x, y] = [centre.x, centre.y].map(|degrees| (degrees * STEPS_PER_DEGREE).round() / STEPS_PER_DEGREE);
    Some(Location::new(Geometry::point(x, y), Crs::WGS84).into())
}
