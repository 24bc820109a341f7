//! The matrix as a file: a picture, the drawing's geometry as JSON, or its numbers as CSV.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use sherd_figures::{
    harris::{self, Caption, MatrixPaper},
    scene::{Scene, SceneError},
};
use sherd_model::text::{counted, note_on, same_name};
use sherd_records::{Error, Project, Result, output, stratigraphy::dates};
use ts_rs::TS;

use super::{MatrixSettings, Reach, colours::EARLIEST_DATE, picture::Picture, tables, ties::Ties};
use crate::common::written::{format_of, preview_of};

const SCALES: std::ops::RangeInclusive<u16> = 10..=400;

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ExportMatrix {
    pub settings: MatrixSettings,
    pub path: PathBuf,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct MatrixExported {
    pub contexts: usize,
    pub boxes: usize,
    /// The relations left after reduction.
    pub relations: usize,
    pub crossings: usize,
    pub pages: usize,
    pub notes: Vec<String>,
}

/// Writes the Harris matrix as a picture, as JSON or as CSV.
pub fn export_matrix(
    project: &mut Project,
    ExportMatrix { settings, path }: ExportMatrix,
) -> Result<MatrixExported> {
    let format = output::format_of(&path, &["pdf", "svg", "png", "json", "csv"])?;
    let picture = Picture::draw(project, &settings)?;
    project.progress.stage("Writing the matrix", 0)?;
    let (mut notes, mut pages) = (caption(&picture, &settings).notes, 0);
    if picture.boxes.is_empty() {
        notes.push("There are no contexts to draw.".to_owned());
    }
    let bytes = match format {
        "json" => tables::json(&picture)?,
        "csv" => tables::csv(&picture)?,
        _ => {
            let scene = scene(&picture, &settings)?;
            let written = scene.write(format_of(&path)?).map_err(refusal)?;
            pages = scene.page_sizes().len();
            notes.extend(written.warnings);
            written.bytes
        }
    };
    project.progress.check()?;
    output::write_bytes(&path, &bytes)?;
    let (layout, contexts) = (picture.layout(), picture.units.of_context.iter().flatten().count());
    Ok(MatrixExported {
        contexts,
        boxes: layout.boxes.len(),
        relations: layout.routes.len(),
        crossings: layout.crossings(),
        pages,
        notes,
    })
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct PreviewMatrix {
    pub settings: MatrixSettings,
    /// From 0. One beyond the last gives the last.
    pub page: usize,
    pub pixels: u16,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct MatrixPreview {
    pub page: usize,
    pub pages: usize,
    pub millimetres: [f32; 2],
    /// A PNG as a data URL.
    pub picture: String,
}

/// A picture of one page of the Harris matrix.
pub fn preview_matrix(project: &mut Project, request: PreviewMatrix) -> Result<MatrixPreview> {
    let scene = scene(&Picture::draw(project, &request.settings)?, &request.settings)?;
    let sizes = scene.page_sizes();
    let page = request.page.min(sizes.len() - 1);
    Ok(MatrixPreview {
        page,
        pages: sizes.len(),
        millimetres: sizes[page].map(|points| (points * 25.4 / 72.0).round()),
        picture: preview_of(&scene, page, request.pixels)?,
    })
}

fn scene(picture: &Picture, settings: &MatrixSettings) -> Result<Scene> {
    let scale = settings.scale.unwrap_or(MatrixSettings::DEFAULT_SCALE);
    if settings.paper != MatrixPaper::Sheet && !SCALES.contains(&scale) {
        return Err(Error::usage(format!(
            "The scale must be from {} to {} percent.",
            SCALES.start(),
            SCALES.end()
        )));
    }
    let (drawing, signs) = picture.drawing(settings.show_implied);
    Ok(harris::scene_with_signs(
        &drawing,
        &signs,
        &caption(picture, settings),
        settings.paper,
        f32::from(scale) / 100.0,
    ))
}

fn refusal(error: SceneError) -> Error {
    let refusal = Error::refused(error.to_string());
    match error {
        SceneError::Pages(_) => refusal.with_hint("Write a PDF, or choose one large sheet."),
        SceneError::Writing(_) => refusal,
    }
}

/// "705 contexts, 850 relations drawn, 2 more implied".
pub(super) fn summary(picture: &Picture) -> String {
    let (shown, all) = (picture.units.of_context.iter().flatten().count(), picture.site.contexts.len());
    let part = if shown < all { format!("{shown} of ") } else { String::new() };
    let implied = match picture.implied().count() {
        0 => String::new(),
        count => format!(", {count} more implied"),
    };
    format!(
        "{part}{}, {} drawn{implied}",
        counted(all, "context"),
        counted(picture.layout().routes.len(), "relation")
    )
}

pub(super) fn caption(picture: &Picture, settings: &MatrixSettings) -> Caption {
    let site = &picture.site;
    let focus = settings.focus.map(|focus| {
        let reach = match focus.reach {
            Reach::Near(_) => "around",
            Reach::Above => "above",
            Reach::Below => "below",
            Reach::AboveAndBelow => "above and below",
        };
        format!(" {reach} context {}", site.number(site.place_of[&focus.context]))
    });
    let mut notes = Vec::new();
    let mut note = |opening: &str, items: Vec<String>| {
        notes.extend(note_on(opening, &items, 20));
    };
    let shown = |recorded: &&sherd_records::stratigraphy::site::Recorded| {
        picture.box_of(recorded.link.from).or(picture.box_of(recorded.link.to)).is_some()
    };
    note(
        "Not drawn, since each closes a loop",
        site.loop_closers().filter(shown).map(|r| site.sentence(r)).collect(),
    );
    let mut selfish: Vec<usize> =
        site.self_links().filter(shown).map(|recorded| recorded.link.from).collect();
    selfish.sort_unstable();
    selfish.dedup();
    note(
        "Recorded as related to themselves",
        selfish.into_iter().map(|context| site.number(context).to_owned()).collect(),
    );
    note("Set aside", site.set_aside.iter().filter(shown).map(|recorded| site.sentence(recorded)).collect());
    let number = |unit: usize| picture.units.all[unit].record(site).number();
    let interleaved =
        picture.interleaved().into_iter().map(|[from, to]| format!("{} with {}", number(from), number(to)));
    note("Not drawn, since their contexts interleave", interleaved.collect());
    note("Not drawn, since each holds for only a part of a group", Ties::of(picture).within_groups);
    let labels = |boxes: &[usize]| boxes.iter().map(|&of_box| picture.name(of_box)).collect();
    let (misfits, band) = (&picture.layout().misfits, picture.bands.name.to_lowercase());
    note("Kept out of their band by their relations", labels(misfits));
    let has_no_band = |&of_box: &usize| {
        let mut contexts = picture.boxes[of_box].iter().flat_map(|&unit| &picture.units.all[unit].contexts);
        contexts.all(|&context| picture.bands.of_context[context].is_none())
    };
    let outsiders = picture.outsiders().into_iter().filter(|of_box| !misfits.contains(of_box));
    let (loose, mixed): (Vec<usize>, Vec<usize>) = outsiders.partition(has_no_band);
    note(&format!("Placed by their relations alone, having no {band}"), labels(&loose));
    note(&format!("Their contexts are not all of one {band}"), labels(&mixed));
    if picture.layout().bands.iter().any(|band| band.band.is_none()) {
        notes.push(format!(
            "Contexts with no {band} stand near their relations. The bands beside them do not date them."
        ));
    }
    if picture.units.all.iter().any(|unit| unit.contexts.len() > 1) {
        notes.push("A line at a group's box holds for at least one of its contexts, not for all.".to_owned());
    }
    if settings.show_dates || settings.colour_by.as_deref().is_some_and(|by| same_name(by, EARLIEST_DATE)) {
        notes.push(dates::MEANING.to_owned());
    }
    let title =
        settings.title.clone().filter(|title| !title.trim().is_empty()).unwrap_or_else(|| site.name.clone());
    Caption {
        title,
        subtitle: format!("Harris matrix{}: {}", focus.unwrap_or_default(), summary(picture)),
        notes,
    }
}
