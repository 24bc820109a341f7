//! Formats that hold features with geometries.

mod dbf;
pub(crate) mod geojson;
pub(crate) mod geopackage;
pub(crate) mod prj;
pub(crate) mod shapefile;
mod wkb;

use std::collections::BTreeMap;

use sherd_model::geometry::{Crs, Geometry, Position};

use crate::{Note, Sheet};

/// What a row gets: nothing for an empty geometry, and the reason for one that cannot be kept.
fn checked(read: Result<Geometry, String>) -> Option<Result<Geometry, String>> {
    match read {
        Ok(geometry) if geometry.positions().next().is_none() => None,
        Ok(geometry) if !geometry.positions().all(Position::is_finite) => {
            Some(Err("a coordinate is not a number".into()))
        }
        other => Some(other),
    }
}

/// Its signed area is positive if the ring runs anticlockwise.
fn enclosed_by(ring: &[Position]) -> geo::Polygon {
    geo::Polygon::new(ring.iter().copied().collect(), Vec::new())
}

/// Each row's geometry in one system. A location that cannot be put there is noted, and keeps only its text.
fn geometries_in(sheet: &Sheet, crs: &Crs, notes: &mut Vec<Note>) -> Vec<Option<Geometry>> {
    let mut failures = Vec::new();
    let moved = sheet.rows.iter().map(|row| {
        row.location
            .as_ref()?
            .transformed(crs)
            .map_err(|error| failures.push(error))
            .ok()
            .map(|moved| moved.geometry)
    });
    let geometries = moved.collect();
    let cautions = sheet.rows.iter().filter_map(|row| row.location.as_ref()?.caution_in(crs));
    let mut counts = BTreeMap::<String, usize>::new();
    cautions.for_each(|caution| *counts.entry(caution).or_default() += 1);
    notes.extend(counts.into_iter().map(|(caution, count)| {
        Note::new(format!("{count} of the geometries are rough: {caution}. The location column is exact."))
    }));
    notes.extend(failures.first().map(|cause| {
        Note::new(format!(
            "{} of the locations have no geometry in {}, because {cause}. They are still in the location column.",
            failures.len(),
            crs.name()
        ))
    }));
    geometries
}
