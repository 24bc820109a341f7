//! Pictures saved in the project under a name, and drawn again from today's records. [`defaults`] says what a
//! new one starts from.

pub mod defaults;

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use sherd_model::text::listed;
use sherd_records::{
    Done, Error, Nothing, Project, Result,
    problems::{self, Check, CheckProject, Problem, ProblemKind},
    saved::{self, SavedItem},
};
use sherd_store::Store;
use ts_rs::TS;

use crate::{
    explore::ExploreSettings,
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
    Explore(Box<ExploreSettings>),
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

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ExportFigure {
    pub figure: Figure,
    pub path: PathBuf,
}

/// The saved figures, by name. Those that cannot be read are among the problems that [`check`] lists.
pub fn figures(project: &mut Project, _: Nothing) -> Result<Vec<NamedFigure>> {
    Ok(saved::all(&project.store, CATEGORY)?
        .into_iter()
        .map(|(name, figure)| NamedFigure { name, figure })
        .collect())
}

/// Refuses a name under which saving would destroy a figure of another kind, or one that cannot be read.
pub fn check_name(store: &Store, name: &str, figure: &impl Serialize) -> Result<()> {
    let name = name.trim();
    let Some(taken) = saved::get::<Json>(store, CATEGORY, name)? else { return Ok(()) };
    let what = match Figure::deserialize(&taken) {
        Err(_) => "saved figure that cannot be read",
        Ok(_) if taken["picture"] == serde_json::json!(figure)["picture"] => return Ok(()),
        Ok(Figure::Matrix(_)) => "saved Harris matrix",
        Ok(Figure::Cards(_)) => "saved deck of cards",
        Ok(Figure::Glyphs(_)) => "saved sheet of glyphs",
        Ok(Figure::Poster(_)) => "saved poster",
        Ok(Figure::Table(_)) => "saved table",
        Ok(Figure::Landscape(_)) => "saved map",
        Ok(Figure::Explore(_)) => "figure saved in Explore",
    };
    Err(Error::refused(format!("“{name}” is the name of a {what}."))
        .with_hint("Choose another name, or delete that figure first."))
}

/// Saves something under a name in its category. A figure's name must pass [`check_name`].
pub fn save_item(project: &mut Project, item: SavedItem) -> Result<Done> {
    if item.category == CATEGORY {
        check_name(&project.store, &item.name, &item.content)?;
    }
    saved::save(project, item)
}

/// Saves a figure's settings under a name, in place of any figure of the same kind that has it.
pub fn save_figure(project: &mut Project, NamedFigure { name, figure }: NamedFigure) -> Result<Done> {
    save_item(project, SavedItem { category: CATEGORY.to_owned(), name, content: serde_json::json!(figure) })
}

/// Lists everything doubtful in the project or in one site: loops, conflicts, unreadable figures and other faults.
pub fn check(project: &mut Project, request: CheckProject) -> Result<Check> {
    let mut unreadable = Vec::new();
    for (name, content) in saved::all::<Json>(&project.store, CATEGORY)? {
        if let Err(why) = Figure::deserialize(&content) {
            unreadable.push(Problem {
                kind: ProblemKind::UnreadableFigure,
                message: format!("Its settings cannot be read: {why}."),
                record: (&project.store.record(saved::id_of(CATEGORY, &name))?).into(),
                field: None,
            });
        }
    }
    problems::check_with(project, request, unreadable)
}

/// Draws a saved figure from today's records, into a file.
pub fn draw_figure(project: &mut Project, DrawFigure { name, path }: DrawFigure) -> Result<Done> {
    let Some(content) = saved::get::<Json>(&project.store, CATEGORY, name.trim())? else {
        let names: Vec<String> =
            figures(project, Nothing {})?.into_iter().map(|figure| figure.name).collect();
        let hint = match names.is_empty() {
            true => "Save one first, in the window or with --save-as.".to_owned(),
            false => format!("The project has {}.", listed(&names, 12)),
        };
        return Err(Error::not_found(format!("There is no figure called “{name}”.")).with_hint(hint));
    };
    let figure = Figure::deserialize(&content).map_err(|why| {
        Error::refused(format!("The figure “{name}” cannot be read: {why}."))
            .with_hint(ProblemKind::UnreadableFigure.words().1)
    })?;
    export_figure(project, ExportFigure { figure, path })
}

/// Draws a figure of any kind into a file, whether it is saved or not.
pub fn export_figure(project: &mut Project, ExportFigure { figure, path }: ExportFigure) -> Result<Done> {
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
        Figure::Explore(settings) => settings.export(project, path)?.notes,
        Figure::Poster(settings) => {
            outreach::export_poster(project, ExportPoster { settings: *settings, path })?.notes
        }
    };
    Ok(Done { notes })
}
