//! `backup`, `backups`, `recover` and `repair`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sherd_commands::{
    backups::{self, Backup, RestoreBackup},
    session::Preferences,
};
use sherd_records::{Nothing, Progress, Result, soundness};

use crate::{
    console::{Console, ProjectFile, strip_controls, watched, with_bar},
    history::minute,
};

pub fn back_up(file: &ProjectFile, console: &Console) -> Result<()> {
    let made = watched(&mut console.open(file)?, backups::back_up, Nothing {})?;
    console.done(&made, &[], &format!("Backed up to {}.", made.path.display()))
}

#[derive(Args)]
pub struct Backups {
    /// Only those of this project file, which need not exist any more
    #[arg(value_name = "PROJECT")]
    project: Option<PathBuf>,
}

impl Backups {
    pub fn run(self, console: &Console) -> Result<()> {
        let only = self.project.map(|path| std::path::absolute(&path).unwrap_or(path));
        let mut all =
            backups::all_backups(&[Preferences::load().recent, Vec::from_iter(only.clone())].concat());
        all.retain(|backup| only.as_ref().is_none_or(|only| *only == backup.project));
        let line = |one: &Backup| {
            format!("  {} UTC  {:.1} MB  {}", minute(&one.time), one.bytes as f64 / 1e6, one.path.display())
        };
        console.reply(&all, |all| {
            let by_project = all.chunk_by(|a, b| a.project == b.project);
            let lines = by_project.flat_map(|set| {
                [set[0].project.display().to_string()].into_iter().chain(set.iter().map(line))
            });
            let text = lines.map(|line| strip_controls(&line, false)).collect::<Vec<_>>().join("\n");
            if all.is_empty() { "There are no backups on this computer.".to_owned() } else { text }
        })
    }
}

#[derive(Args)]
pub struct Recover {
    /// As `sherd backups` lists it, or a project whose structure another program has changed
    backup: PathBuf,
    /// The new project file
    #[arg(short, long, value_name = "PROJECT")]
    output: PathBuf,
}

impl Recover {
    pub fn run(self, console: &Console) -> Result<()> {
        let (request, progress) =
            (RestoreBackup { backup: self.backup, path: self.output }, Progress::default());
        let project =
            with_bar(progress.clone(), || backups::restore(&request, &console.author(), &progress))?;
        let message = format!("Restored as {}.", request.path.display());
        console.done(&json!({ "path": project.store.path().to_string_lossy() }), &[], &message)
    }
}

pub fn repair(file: &ProjectFile, console: &Console) -> Result<()> {
    let done = watched(&mut console.open(file)?, soundness::repair_records, Nothing {})?;
    let message = match done.notes.len() {
        0 => "Every record is as its history says.",
        _ => "What they held instead is listed by `sherd conflicts`.",
    };
    console.done(&done, &done.notes, message)
}
