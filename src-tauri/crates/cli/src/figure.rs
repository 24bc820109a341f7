//! `figure`, and the `--save-as` of every command that draws.

use std::path::PathBuf;

use clap::Args;
use sherd_records::{Project, Result};
use sherd_views::figure::{self, DrawFigure, Figure, NamedFigure};

use crate::console::{Console, ProjectFile, watched};

/// Draws, and then saves the figure if it has a name. The name is checked first, so that a refusal writes no file.
pub fn draw_and_save<Request, T>(
    project: &mut Project,
    (name, figure): (Option<String>, Figure),
    draw: impl FnOnce(&mut Project, Request) -> Result<T>,
    request: Request,
) -> Result<T> {
    name.iter().try_for_each(|name| figure::check_name(&project.store, name, &figure))?;
    let drawn = watched(project, draw, request)?;
    name.map(|name| figure::save_figure(project, NamedFigure { name, figure })).transpose()?;
    Ok(drawn)
}

#[derive(Args)]
pub struct Draw {
    #[command(flatten)]
    file: ProjectFile,
    /// The name under which it was saved
    name: String,
    /// A .pdf, .svg or .png picture, or .csv for its numbers
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

impl Draw {
    pub fn run(self, console: &Console) -> Result<()> {
        let message = format!("Wrote {}.", self.output.display());
        let request = DrawFigure { name: self.name, path: self.output };
        let done = watched(&mut console.open(&self.file)?, figure::draw_figure, request)?;
        console.done(&done, &done.notes, &message)
    }
}
