//! Taking in picture files, one or a thousand.

use std::{
    collections::{HashMap, HashSet},
    path::{Path, PathBuf},
};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use sherd_formats::picture::{self, Picture, PictureError};
use sherd_model::{FieldType, Kind, RecordId, Schema, State, Value, fields, key, numbering::natural_order};
use sherd_store::{Content, ContentInfo, Writer, content_hash};
use ts_rs::TS;

use super::matching::match_name;
use crate::{
    Error, Project, RecordRef, Result,
    recording::{live_record, require_field},
};

/// What is looked for inside a folder. A file that is named outright is tried whatever its name.
pub const EXTENSIONS: [&str; 11] =
    ["jpg", "jpeg", "png", "tif", "tiff", "webp", "gif", "bmp", "heic", "heif", "avif"];

#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct AddPictures {
    /// Files, and folders to look through.
    pub paths: Vec<PathBuf>,
    /// The record that they all show. Without one, each goes to the record that its name begins with.
    pub to: Option<RecordId>,
    /// Which of that record's picture fields; "media" if there is none.
    pub field: Option<String>,
    /// The kind to match names against first.
    pub kind: Option<Kind>,
    pub site: Option<RecordId>,
    pub credit: Option<String>,
}

#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct PicturesAdded {
    pub pictures: Vec<AddedPicture>,
    pub refused: Vec<RefusedPicture>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct AddedPicture {
    pub file: String,
    pub id: RecordId,
    /// False if the project already had this very picture.
    pub new: bool,
    pub attached_to: Option<RecordRef>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct RefusedPicture {
    pub file: String,
    pub reason: String,
}

/// Adds every sound picture as one action, and names the others.
pub fn add_pictures(project: &mut Project, request: AddPictures) -> Result<PicturesAdded> {
    project.store.require_writable()?;
    let (files, progress) = (gather(&request.paths)?, project.progress.clone());
    // Decoding is the slow part, so it is done before the project is locked, keeping only thumbnails.
    progress.stage("Reading pictures", files.len())?;
    let inspect = |path: &PathBuf| {
        picture::read_bytes(path).and_then(|bytes| Ok((picture::inspect(&bytes)?, content_hash(&bytes))))
    };
    let inspected: Vec<_> =
        files.par_iter().map(|path| progress.step().map(|()| inspect(path))).collect::<Result<_>>()?;

    progress.stage("Storing pictures", files.len())?;
    project.write("Add pictures", |writer| {
        let mut known: HashMap<String, RecordId> = writer
            .records(Kind::Media)?
            .iter()
            .map(|record| (record.text(key::FILE).to_owned(), record.id))
            .collect();
        let mut outcome = PicturesAdded::default();
        for (path, inspected) in files.iter().zip(inspected) {
            let file = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            match inspected.and_then(|(picture, hash)| Ok((picture, unchanged_bytes(path, &hash)?, hash))) {
                Err(why) => outcome.refused.push(RefusedPicture { file, reason: why.to_string() }),
                Ok((picture, bytes, hash)) => {
                    let existing = known.get(&hash).copied();
                    let id = existing.map_or_else(
                        || store_picture(writer, &file, picture, bytes, request.credit.as_deref()),
                        Ok,
                    )?;
                    known.insert(hash, id);
                    let attached_to = attach(writer, &request, path, id)?;
                    outcome.pictures.push(AddedPicture { file, id, new: existing.is_none(), attached_to });
                }
            }
            progress.step()?;
        }
        writer.relabel(format!("Add {}", Kind::Media.counted(outcome.pictures.len())));
        Ok(outcome)
    })
}

fn unchanged_bytes(path: &Path, hash: &str) -> Result<Vec<u8>, PictureError> {
    let bytes = picture::read_bytes(path)?;
    if content_hash(&bytes) == hash {
        Ok(bytes)
    } else {
        Err(PictureError::Damaged("it changed while it was read".into()))
    }
}

/// Stores a picture's file and its record. Cameras reuse names, so a taken one gets "(2)".
pub fn store_picture(
    writer: &mut Writer,
    name: &str,
    picture: Picture,
    bytes: Vec<u8>,
    credit: Option<&str>,
) -> Result<RecordId> {
    let info = ContentInfo { mime: picture.mime.into(), width: picture.width, height: picture.height };
    let hash = writer.put_content(&Content { info, thumbnail: picture.thumbnail, bytes })?;
    let (stem, extension) = name.split_at(name.rfind('.').unwrap_or(name.len()));
    let (mut number, mut count) = (name.to_owned(), 1);
    while !writer.numbered(Kind::Media, &number, State::Live)?.is_empty() {
        count += 1;
        number = format!("{stem} ({count}){extension}");
    }
    // By its hash, so that two copies of a project that add one photograph share its record.
    let id = RecordId::derived(&["media", &hash]);
    if writer.get(id)?.is_some_and(|earlier| earlier.state == State::Trashed) {
        writer.set_state(id, State::Live)?;
        return Ok(id);
    }
    let mut values = fields([(key::NUMBER, number.into()), (key::FILE, hash.into())]);
    let noted = [("taken_on", picture.taken_on), ("credit", credit.map(str::to_owned).or(picture.credit))];
    values.extend(noted.into_iter().filter_map(|(key, text)| Some((key.to_owned(), text?.into()))));
    writer.put(id, Kind::Media, values)?;
    Ok(id)
}

pub(super) fn picture_field(schema: &Schema, kind: Kind, name: &str) -> Result<String> {
    let field = require_field(schema, kind, name)?;
    if field.r#type == FieldType::Media {
        Ok(field.key.clone())
    } else {
        Err(Error::refused(format!("“{}” does not hold pictures.", field.label)))
    }
}

fn attach(
    writer: &mut Writer,
    request: &AddPictures,
    path: &Path,
    picture: RecordId,
) -> Result<Option<RecordRef>> {
    let (schema, stem) = (writer.schema()?, path.file_stem().unwrap_or_default().to_string_lossy());
    let pictured: Vec<Kind> =
        schema.kinds().into_iter().filter(|kind| schema.field(*kind, key::MEDIA).is_some()).collect();
    let mut owner = request.to.map(|id| live_record(writer, id)).transpose()?;
    for kinds in [request.kind.filter(|kind| pictured.contains(kind)).as_slice(), &pictured] {
        if owner.is_none() {
            owner = match_name(writer, &stem, kinds, request.site)?;
        }
    }
    let Some(owner) = owner else { return Ok(None) };
    let field = picture_field(&schema, owner.kind, request.field.as_deref().unwrap_or(key::MEDIA))?;
    let mut items = owner.get(&field).map(|held| held.items().to_vec()).unwrap_or_default();
    if !items.contains(&Value::link(picture)) {
        items.push(Value::link(picture));
        writer.set(owner.id, &field, Some(Value::List(items)))?;
    }
    Ok(Some(RecordRef::from(&owner)))
}

/// The given files, and the pictures at any depth in the given folders, in natural order.
fn gather(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let (mut folders, mut files): (Vec<PathBuf>, Vec<PathBuf>) =
        paths.iter().cloned().partition(|path| path.is_dir());
    let mut visited = HashSet::new();
    while let Some(folder) = folders.pop() {
        let failed = |cause| Error::file("read", &folder, cause);
        if !visited.insert(folder.canonicalize().map_err(failed)?) {
            continue;
        }
        for entry in folder.read_dir().map_err(failed)? {
            let path = entry.map_err(failed)?.path();
            let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
            if path.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.')) {
                continue;
            } else if path.is_dir() {
                folders.push(path);
            } else if EXTENSIONS.contains(&extension.as_str()) {
                files.push(path);
            }
        }
    }
    if files.is_empty() {
        return Err(Error::refused("There are no pictures there.")
            .with_hint("Sherd reads JPEG, PNG, TIFF, WebP, GIF and BMP."));
    }
    files.sort_by(|a, b| {
        natural_order(&a.with_extension("").to_string_lossy(), &b.with_extension("").to_string_lossy())
    });
    Ok(files)
}
