//! The records whose shapes are nearest to one record's.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use sherd_model::{Kind, RecordId, key};
use sherd_records::{
    Error, Project, RecordRef, Result, media::cover_of, outlines::load, recording::live_record,
};
use ts_rs::TS;

const USUAL_LIMIT: usize = 24;

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct FindSimilarShapes {
    pub record: RecordId,
    pub limit: Option<usize>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct SimilarShapes {
    /// The nearest first.
    pub nearest: Vec<SimilarShape>,
    /// How many other records have a shape.
    pub compared: usize,
    /// How many pictures have no outline.
    pub left_out: usize,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct SimilarShape {
    pub record: RecordRef,
    /// The hash of its first picture.
    pub cover: Option<String>,
    pub distance: f32,
}

/// Compares a picture with all pictures, and any other record with those of its kind. Finds and
/// objects count as one kind, since the one becomes the other.
pub fn similar_shapes(project: &mut Project, request: FindSimilarShapes) -> Result<SimilarShapes> {
    let store = &project.store;
    let mut records = vec![live_record(store, request.record)?];
    let own = load(project, &records)?;
    if !own.has(0) {
        let details = own.left_out().into_iter().map(|out| format!("{}: {}.", out.picture, out.reason));
        return Err(Error::refused(format!("The {} has no picture with an outline.", records[0].title()))
            .with_details(details.collect())
            .with_hint("Add a picture of it on a plain background, or draw its outline."));
    }
    let kinds = match records[0].kind {
        Kind::Find | Kind::Object => vec![Kind::Find, Kind::Object],
        other => vec![other],
    };
    for kind in kinds {
        let others = store.records(kind)?.into_iter().filter(|other| other.id != request.record);
        records.extend(others.filter(|other| kind == Kind::Media || other.get(key::MEDIA).is_some()));
    }
    let shapes = load(project, &records)?;
    let measured = |other| Some((other, shapes.distance(0, other)?));
    let mut ranked: Vec<(usize, f32)> = (1..records.len()).into_par_iter().filter_map(measured).collect();
    ranked.sort_by(|a, b| a.1.total_cmp(&b.1));
    let listed = |&(other, distance): &(usize, f32)| {
        Ok(SimilarShape {
            record: (&records[other]).into(),
            cover: cover_of(store, &records[other])?,
            distance,
        })
    };
    Ok(SimilarShapes {
        nearest: ranked
            .iter()
            .take(request.limit.unwrap_or(USUAL_LIMIT))
            .map(listed)
            .collect::<Result<_>>()?,
        compared: ranked.len(),
        left_out: shapes.left_out().len(),
    })
}
