//! GeoJSON. It is read with the `crs` member of 2008 if there is one, and written in WGS 84 as RFC 7946 asks.

use std::collections::HashMap;
use std::io::Write;

use geo::Area;
use rayon::prelude::*;
use serde::Deserialize;
use serde_json::value::RawValue;
use serde_json::{Map, Value, json};
use sherd_model::LIST_SEPARATOR;
use sherd_model::geometry::{Crs, Geometry, Position};

use crate::table::NamedRows;
use crate::{DeclaredCrs, FormatError, Note, Result, Row, Sheet, Table, limits};

/// So many are parsed on all cores, before they are put in order.
const FEATURES_AT_ONCE: usize = 4_096;

/// A collection, a feature or a bare geometry.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(default)]
    r#type: String,
    crs: Option<Value>,
    id: Option<Value>,
    #[serde(borrow)]
    properties: Option<&'a RawValue>,
    #[serde(borrow)]
    features: Option<Vec<&'a RawValue>>,
    #[serde(borrow)]
    geometry: Option<&'a RawValue>,
}

fn damaged(error: impl std::fmt::Display) -> FormatError {
    FormatError::damaged("GeoJSON file", error)
}

pub(crate) fn read(text: &str) -> Result<Table> {
    limits::check_nesting(depth(text))?;
    let not_geojson = || FormatError::new("it is JSON, but not GeoJSON", crate::open::FORMATS_HINT);
    if text.trim_start().starts_with('[') {
        return Err(not_geojson());
    }
    let root: Object = serde_json::from_str(text).map_err(damaged)?;
    let features: Vec<&str> = match &root.features {
        Some(features) if root.r#type == "FeatureCollection" => {
            features.iter().map(|feature| feature.get()).collect()
        }
        _ if root.r#type == "Feature" || serde_json::from_str::<Geometry>(text).is_ok() => vec![text],
        _ => return Err(not_geojson()),
    };
    let mut rows = NamedRows::default();
    for (first, some) in (1..).step_by(FEATURES_AT_ONCE).zip(features.chunks(FEATURES_AT_ONCE)) {
        let read: Vec<_> = some.par_iter().map(|source| read_feature(source)).collect();
        for (number, feature) in (first..).zip(read) {
            let (row, cells) = feature.map_err(|error| damaged(format!("feature {number}: {error}")))?;
            rows.push(Row { number, ..row }, cells)?;
        }
    }
    Ok(Table { crs: Some(declared_crs(root.crs)), ..rows.into_table("") })
}

/// A row with its geometry, and its cells by name.
fn read_feature(source: &str) -> serde_json::Result<(Row, Vec<(String, String)>)> {
    let feature: Object = serde_json::from_str(source)?;
    let is_bare = feature.r#type != "Feature" && feature.geometry.is_none() && feature.properties.is_none();
    let geometry = if is_bare { Some(source) } else { feature.geometry.map(RawValue::get) };
    let geometry = geometry.and_then(|json| super::checked(read_geometry(json)));
    let properties = feature.properties.map(RawValue::get).filter(|json| json.starts_with('{'));
    let properties = read_properties(properties.unwrap_or("{}"))?;
    let id_name = if properties.contains_key("id") { "feature id" } else { "id" };
    let cells = feature.id.map(|id| (id_name.to_owned(), id)).into_iter().chain(properties);
    Ok((Row { geometry, ..Row::default() }, cells.map(|(name, value)| (name, text_of(value))).collect()))
}

/// A whole number beyond 64 bits is an identifier, and keeps every figure.
fn read_properties(json: &str) -> serde_json::Result<Map<String, Value>> {
    let mut properties: Map<String, Value> = serde_json::from_str(json)?;
    let is_huge = |value: &Value| value.is_f64() && value.as_f64().is_some_and(|number| number.abs() > 9e18);
    for (name, value) in properties.iter_mut().filter(|(_, value)| is_huge(value)) {
        let written: HashMap<String, &RawValue> = serde_json::from_str(json)?;
        if let Some(figures) =
            written.get(name).map(|raw| raw.get()).filter(|raw| !raw.contains(['.', 'e', 'E']))
        {
            *value = figures.into();
        }
    }
    Ok(properties)
}

fn read_geometry(json: &str) -> std::result::Result<Geometry, String> {
    serde_json::from_str(json).or_else(|error| {
        let mut lenient: Value = serde_json::from_str(json).unwrap_or_default();
        lenient.get_mut("coordinates").into_iter().for_each(unquote_numbers);
        serde_json::from_value(lenient).map_err(|_| error.to_string())
    })
}

/// Scripts that make GeoJSON from a spreadsheet often leave the coordinates as text.
fn unquote_numbers(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(unquote_numbers),
        Value::String(text) => *value = text.trim().parse::<f64>().map_or(Value::Null, Value::from),
        _ => {}
    }
}

fn depth(text: &str) -> usize {
    let (mut depth, mut deepest, mut in_string, mut escaped) = (0_usize, 0, false, false);
    for byte in text.bytes() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}

fn declared_crs(member: Option<Value>) -> DeclaredCrs {
    let Some(member) = member else { return DeclaredCrs::Known(Crs::WGS84) };
    let properties = &member["properties"];
    let name = [&properties["name"], &properties["code"], &member].into_iter().find(|value| !value.is_null());
    let name = name.cloned().map(text_of).unwrap_or_default();
    name.parse().map_or(DeclaredCrs::Unknown(name), DeclaredCrs::Known)
}

fn text_of(value: Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text,
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        Value::Array(items) if items.iter().all(Value::is_string) => {
            items.into_iter().map(text_of).collect::<Vec<_>>().join(LIST_SEPARATOR)
        }
        other => other.to_string(),
    }
}

pub fn write_geojson(sheet: &Sheet, mut out: impl Write) -> Result<Vec<Note>> {
    let mut notes = Vec::new();
    let geometries = super::geometries_in(sheet, &Crs::WGS84, &mut notes);
    write!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    for (place, (row, mut geometry)) in sheet.rows.iter().zip(geometries).enumerate() {
        let filled = row.cells.iter().enumerate().filter(|(_, text)| !text.is_empty());
        let properties: Map<String, Value> = filled
            .map(|(column, text)| {
                (
                    sheet.columns[column].clone(),
                    sheet.quantity(column, text).map_or_else(|| json!(text), |number| json!(number)),
                )
            })
            .collect();
        geometry.iter_mut().for_each(wind);
        let feature = json!({ "type": "Feature", "properties": properties, "geometry": geometry });
        write!(out, "{}\n{feature}", if place == 0 { "" } else { "," })?;
    }
    writeln!(out, "\n]}}")?;
    Ok(notes)
}

/// RFC 7946 wants outer rings anticlockwise and holes clockwise.
fn wind(geometry: &mut Geometry) {
    let wind_rings = |rings: &mut Vec<Vec<Position>>| {
        for (place, ring) in rings.iter_mut().enumerate() {
            if (super::enclosed_by(ring).signed_area() < 0.0) == (place == 0) {
                ring.reverse();
            }
        }
    };
    match geometry {
        Geometry::Polygon { coordinates } => wind_rings(coordinates),
        Geometry::MultiPolygon { coordinates } => coordinates.iter_mut().for_each(wind_rings),
        Geometry::GeometryCollection { geometries } => geometries.iter_mut().for_each(wind),
        _ => {}
    }
}
