//! The distances between the shapes in a folder of pictures, with no project.

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::Serialize;
use sherd_analysis::shape::{Descriptor, Hints};
use sherd_formats::picture;
use sherd_model::numbering::natural_order;
use sherd_records::{
    Error, Progress, Result,
    media::EXTENSIONS,
    outlines::tracing::{Traced, trace_file},
};

/// The pictures of a folder that have an outline, in natural order, and those that have none.
pub struct FolderShapes {
    pub names: Vec<String>,
    /// For each name, in shares of the picture's width and height.
    pub outlines: Vec<Vec<[f32; 2]>>,
    pub left_out: Vec<FileLeftOut>,
    descriptors: Vec<Descriptor>,
}

#[derive(Debug, Clone, Serialize)]
pub struct FileLeftOut {
    pub name: String,
    pub reason: String,
}

impl FolderShapes {
    /// Refuses a folder in which no picture has an outline.
    pub fn read(folder: &Path, progress: &Progress) -> Result<Self> {
        let files = picture_files(folder).map_err(|cause| Error::file("read the folder", folder, cause))?;
        progress.stage("Tracing outlines", files.len())?;
        let trace = |(_, path): &(String, PathBuf)| {
            progress.step()?;
            let bytes = picture::read_bytes(path).map_err(|why| why.to_string());
            Ok(bytes.and_then(|bytes| trace_file(&bytes, Hints::default())))
        };
        let traced: Vec<Traced<_>> = files.par_iter().map(trace).collect::<Result<_>>()?;
        let mut shapes = Self { names: vec![], outlines: vec![], left_out: vec![], descriptors: vec![] };
        for ((name, _), outline) in files.into_iter().zip(traced) {
            match outline {
                Ok(outline) => {
                    shapes.names.push(name);
                    shapes.outlines.push(outline.in_picture());
                    shapes.descriptors.push(Descriptor::of(&outline));
                }
                Err(reason) => shapes.left_out.push(FileLeftOut { name, reason }),
            }
        }
        if shapes.names.is_empty() {
            let details = shapes.left_out.iter().map(|file| format!("{}: {}.", file.name, file.reason));
            return Err(Error::refused(format!("{} has no picture with a clear object.", folder.display()))
                .with_details(details.collect())
                .with_hint(
                    "Give a folder of photographs or drawings, each of one object on a plain background.",
                ));
        }
        Ok(shapes)
    }

    /// One row of the distance matrix, which is never held whole.
    pub fn distances_from(&self, index: usize) -> Vec<f32> {
        self.descriptors.par_iter().map(|other| self.descriptors[index].distance(other)).collect()
    }
}

fn picture_files(folder: &Path) -> std::io::Result<Vec<(String, PathBuf)>> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if !name.starts_with('.') && !path.is_dir() && EXTENSIONS.contains(&extension.as_str()) {
            files.push((name, path));
        }
    }
    files.sort_by(|a, b| natural_order(&a.0, &b.0).then_with(|| a.1.cmp(&b.1)));
    Ok(files)
}
