//! Seeing and correcting the outline of a picture.

use serde::{Deserialize, Serialize};
use sherd_analysis::shape::Outline;
use sherd_model::RecordId;
use sherd_records::{
    Done, Error, Project, Result,
    media::{PictureView, picture_view, pictures_of},
    outlines::{
        OutlineCorrection,
        tracing::{self, CATEGORY},
    },
    recording::live_record,
    saved,
};
use ts_rs::TS;

#[derive(Debug, Clone, Deserialize, TS)]
pub struct OutlinesOf {
    pub record: RecordId,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct CorrectedPicture {
    pub picture: PictureView,
    pub correction: OutlineCorrection,
}

/// A record's pictures, each with its stored correction.
pub fn outline_corrections(project: &mut Project, request: OutlinesOf) -> Result<Vec<CorrectedPicture>> {
    let store = &project.store;
    let mut all = Vec::new();
    for record in pictures_of(store, &store.record(request.record)?)? {
        if let Some(picture) = picture_view(store, &record)? {
            let correction = saved::get(store, CATEGORY, &picture.hash)?.unwrap_or_default();
            all.push(CorrectedPicture { picture, correction });
        }
    }
    Ok(all)
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct CorrectOutline {
    pub picture: RecordId,
    pub correction: OutlineCorrection,
}

impl CorrectOutline {
    fn checked_picture(&self, project: &Project) -> Result<PictureView> {
        self.correction.check()?;
        let record = live_record(&project.store, self.picture)?;
        picture_view(&project.store, &record)?
            .ok_or_else(|| Error::refused(format!("The {} is not a picture.", record.title())))
    }
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct TracedOutline {
    /// Shares of the picture's width and height; none if there is a `reason`.
    pub points: Vec<[f32; 2]>,
    pub reason: Option<String>,
}

/// The outline that a correction would give. Nothing is stored.
pub fn trace_outline(project: &mut Project, request: CorrectOutline) -> Result<TracedOutline> {
    let wanted = (request.checked_picture(project)?.hash, request.correction);
    let traced = tracing::trace(&project.store, &[&wanted])?.pop().transpose();
    let points = traced.iter().flatten().flat_map(Outline::in_picture).collect();
    Ok(TracedOutline { points, reason: traced.err() })
}

/// Stores corrections as one action. An empty correction goes back to the traced outline.
pub fn correct_outlines(project: &mut Project, request: CorrectOutlines) -> Result<Done> {
    let mut pictures = Vec::new();
    for one in &request.pictures {
        let picture = one.checked_picture(project)?;
        let drawn = &one.correction.drawn;
        if !drawn.is_empty() && Outline::drawn(drawn, picture.width as f32 / picture.height as f32).is_none()
        {
            return Err(Error::refused(format!("The outline drawn on {} encloses nothing.", picture.name))
                .with_hint("Draw right round the object."));
        }
        pictures.push((picture, &one.correction));
    }
    let label = match &pictures[..] {
        [(picture, correction)] if correction.excluded => format!("Exclude {} from shapes", picture.name),
        [(picture, _)] => format!("Correct the outline of {}", picture.name),
        several => format!("Correct the outlines of {} pictures", several.len()),
    };
    project.write(&label, |writer| {
        for (picture, correction) in &pictures {
            if **correction == OutlineCorrection::default() {
                saved::remove(writer, CATEGORY, &picture.hash)?;
            } else {
                saved::put(writer, CATEGORY, &picture.hash, correction)?;
            }
        }
        Ok(Done::default())
    })
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct CorrectOutlines {
    pub pictures: Vec<CorrectOutline>,
}
