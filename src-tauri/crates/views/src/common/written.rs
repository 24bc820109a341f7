//! Writing a figure or its numbers to a file, and handing a preview to the window.

use std::path::{Path, PathBuf};

use serde::Serialize;
use sherd_figures::scene::{Format, Image, Scene, SceneError};
use sherd_formats::Sheet;
use sherd_records::{Error, Result, output};
use ts_rs::TS;

#[derive(Debug, Clone, Serialize, TS)]
pub struct FigureWritten {
    pub path: PathBuf,
    pub pages: usize,
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct PaperPreview {
    /// The part's pages, as `data:` addresses of PNG files.
    pub pages: Vec<String>,
    pub part: usize,
    pub parts: usize,
    pub notes: Vec<String>,
    /// For a public print: sentences that name the fields that go out.
    pub published: Vec<String>,
}

pub(crate) fn refused(why: SceneError) -> Error {
    Error::refused(why.to_string())
}

pub(crate) fn format_of(path: &Path) -> Result<Format> {
    Ok(match output::format_of(path, &["pdf", "svg", "png"])? {
        "pdf" => Format::Pdf,
        "svg" => Format::Svg,
        _ => Format::Png,
    })
}

pub(crate) fn write_scene(scene: &Scene, path: &Path, notes: Vec<String>) -> Result<FigureWritten> {
    let written = scene.write(format_of(path)?).map_err(refused)?;
    output::write_bytes(path, &written.bytes)?;
    Ok(FigureWritten {
        path: path.to_owned(),
        pages: scene.page_sizes().len(),
        notes: [notes, written.warnings].concat(),
    })
}

/// A scene's page as a `data:` address.
pub(crate) fn preview_of(scene: &Scene, page: usize, pixels: u16) -> Result<String> {
    scene.preview(page, pixels).map(png_address).map_err(refused)
}

pub(crate) fn write_numbers(sheet: &Sheet, path: PathBuf, notes: Vec<String>) -> Result<FigureWritten> {
    output::write_csv(&path, sheet)?;
    Ok(FigureWritten { path, pages: 1, notes })
}

/// A PNG file as a `data:` address, for a preview.
pub(crate) fn png_address(png: Vec<u8>) -> String {
    Image::new(png).data_url()
}
