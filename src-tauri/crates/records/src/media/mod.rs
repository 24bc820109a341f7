//! Photographs and drawings. Each is a record with a caption and a credit, and other records link to it.

mod add;
mod matching;

pub use add::*;
use serde::{Deserialize, Serialize};
use sherd_formats::picture;
use sherd_model::{Kind, Record, RecordId, Value, key};
use sherd_store::Store;
use ts_rs::TS;

use crate::{Done, Error, Project, Result, recording::live_record};

/// The longer side of a picture that has to be converted before the window can show it.
const CONVERTED_SIDE: u32 = 6_000;

#[derive(Debug, Clone, Serialize, TS)]
pub struct PictureView {
    pub id: RecordId,
    pub hash: String,
    pub name: String,
    pub caption: String,
    pub credit: String,
    pub width: u32,
    pub height: u32,
}

/// What to show of a record, if it is a picture.
pub fn picture_view(store: &Store, record: &Record) -> Result<Option<PictureView>> {
    if record.kind != Kind::Media {
        return Ok(None);
    }
    let hash = record.text(key::FILE);
    Ok(store.content_info(hash)?.map(|info| PictureView {
        id: record.id,
        hash: hash.into(),
        name: record.number().into(),
        caption: record.text(key::NAME).into(),
        credit: record.text("credit").into(),
        width: info.width,
        height: info.height,
    }))
}

/// A record's live pictures, in order.
pub fn pictures_of(store: &Store, record: &Record) -> Result<Vec<Record>> {
    if record.kind == Kind::Media {
        return Ok(vec![record.clone()]);
    }
    let linked = record.links(key::MEDIA).map(|id| store.record(id)).collect::<Result<Vec<_>, _>>()?;
    Ok(linked.into_iter().filter(Record::is_live).collect())
}

/// The hash of a record's first picture.
pub fn cover_of(store: &Store, record: &Record) -> Result<Option<String>> {
    Ok(pictures_of(store, record)?
        .first()
        .map(|picture| picture.text(key::FILE).to_owned())
        .filter(|hash| !hash.is_empty()))
}

/// A picture's media type and bytes, in a form that a web view shows upright.
pub fn displayable(store: &Store, hash: &str, thumbnail: bool) -> Result<(String, Vec<u8>)> {
    let missing = || Error::not_found(format!("The project has no picture {hash}."));
    if thumbnail {
        return Ok(("image/jpeg".into(), store.thumbnail(hash)?.ok_or_else(missing)?));
    }
    let (info, bytes) = store.content_info(hash)?.zip(store.content_bytes(hash)?).ok_or_else(missing)?;
    if ["image/jpeg", "image/png", "image/gif"].contains(&info.mime.as_str()) {
        return Ok((info.mime, bytes));
    }
    let converted = picture::decode(&bytes).and_then(|image| picture::to_jpeg(&image, CONVERTED_SIDE));
    Ok((
        "image/jpeg".into(),
        converted.map_err(|why| Error::refused(format!("The picture cannot be shown: {why}.")))?,
    ))
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ArrangePictures {
    pub id: RecordId,
    pub field: String,
    /// The field's pictures, in order. One that is left out stays in the project.
    pub pictures: Vec<RecordId>,
}

/// Sets which pictures a field holds, and in which order.
pub fn arrange_pictures(project: &mut Project, request: ArrangePictures) -> Result<Done> {
    project.write("Arrange pictures", |writer| {
        let record = live_record(writer, request.id)?;
        let field = add::picture_field(&*writer.schema()?, record.kind, &request.field)?;
        if let Some(other) = request
            .pictures
            .iter()
            .map(|id| writer.record(*id))
            .collect::<Result<Vec<_>, _>>()?
            .iter()
            .find(|linked| linked.kind != Kind::Media)
        {
            return Err(Error::refused(format!("The {} is not a picture.", other.title())));
        }
        let links: Vec<Value> = request.pictures.iter().copied().map(Value::link).collect();
        writer.relabel(format!("Arrange the pictures of {}", record.title()));
        writer.set(record.id, &field, (!links.is_empty()).then_some(Value::List(links)))?;
        Ok(Done::default())
    })
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct SavePicture {
    pub id: RecordId,
    pub path: std::path::PathBuf,
}

/// Writes a picture's original file.
pub fn save_picture(project: &mut Project, request: SavePicture) -> Result<Done> {
    let record = project.store.record(request.id)?;
    let bytes = project.store.content_bytes(record.text(key::FILE))?;
    crate::output::write_bytes(
        &request.path,
        &bytes.ok_or_else(|| Error::refused(format!("The {} has no file.", record.title())))?,
    )?;
    Ok(Done::default())
}
