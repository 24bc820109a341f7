//! Pictures saved in the project under a name, and drawn again from today's records.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use sherd_model::text::listed;
use sherd_records::{
    Done, Error, Nothing, Project, Result,
    saved::{self, SavedItem},
};
use ts_rs::TS;

use crate::{
    harris::{self, ExportMatrix, MatrixSettings},
    landscape::{self, ExportLandscape, LandscapeSettings},
    outreach::{self, DeckSettings, ExportDeck, ExportGlyphs, ExportPoster, GlyphSettings, PosterSettings},
    tables::{self, ExportTable, TableFigure},
};

const CATEGORY: &str = "figure";

#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[serde(tag = "picture", content = "settings", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Figure {
    Matrix(Box<MatrixSettings>),
    Cards(Box<DeckSettings>),
    Glyphs(Box<GlyphSettings>),
    Poster(Box<PosterSettings>),
    Table(Box<TableFigure>),
    Landscape(Box<LandscapeSettings>),
}

#[derive(Debug, Clone, Serialize, Deserialize, TS)]
pub struct NamedFigure {
    pub name: String,
    pub figure: Figure,
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct DrawFigure {
    pub name: String,
    pub path: PathBuf,
}

/// The saved figures, by name.
pub fn figures(project: &mut Project, _: Nothing) -> Result<Vec<NamedFigure>> {
    Ok(saved::all(&project.store, CATEGORY)?
        .into_iter()
        .map(|(name, figure)| NamedFigure { name, figure })
        .collect())
}

/// Saves a figure's settings under a name.
pub fn save_figure(project: &mut Project, NamedFigure { name, figure }: NamedFigure) -> Result<Done> {
    saved::save_item(
        project,
        SavedItem { category: CATEGORY.to_owned(), name, content: serde_json::json!(figure) },
    )
}

/// Draws a saved figure from today's records, into a file.
pub fn draw_figure(project: &mut Project, DrawFigure { name, path }: DrawFigure) -> Result<Done> {
    let Some(figure) = saved::get(&project.store, CATEGORY, name.trim())? else {
        let names: Vec<String> =
            figures(project, Nothing {})?.into_iter().map(|figure| figure.name).collect();
        let hint = match names.is_empty() {
            true => "Save one first, in the window or with --save-as.".to_owned(),
            false => format!("The project has {}.", listed(&names, 12)),
        };
        return Err(Error::not_found(format!("There is no figure called “{name}”.")).with_hint(hint));
    };
    let notes = match figure {
        Figure::Matrix(settings) => {
            harris::export_matrix(project, ExportMatrix { settings: *settings, path })?.notes
        }
        Figure::Cards(settings) => {
            let done = outreach::export_deck(
                project,
                ExportDeck { settings: *settings, path, page: None, test_page: None },
            )?;
            let preflight =
                done.preflight.iter().map(|card| format!("{}: {}.", card.name, card.flaws.join("; ")));
            preflight.chain(done.written.notes).collect()
        }
        Figure::Glyphs(settings) => {
            outreach::export_glyphs(project, ExportGlyphs { settings: *settings, path, singles: None })?.notes
        }
        Figure::Table(figure) => tables::export_table(project, ExportTable { figure: *figure, path })?.notes,
        Figure::Landscape(settings) => {
            landscape::export_landscape(project, ExportLandscape { settings: *settings, path: Some(path) })?
                .notes
        }
        Figure::Poster(settings) => {
            outreach::export_poster(project, ExportPoster { settings: *settings, path })?.notes
        }
    };
    Ok(Done { notes })
}
