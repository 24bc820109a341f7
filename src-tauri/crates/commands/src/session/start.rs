//! The commands that need no open project.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use sherd_records::{
    Done, Error, NewProject, Nothing, Progress, ProgressReport, Project, Result, output::home,
};
use ts_rs::TS;

use super::{Preferences, Session, Theme, lock};
use crate::backups::{self, Backup, RestoreBackup};

#[derive(Debug, Clone, Serialize, TS)]
pub struct SessionState {
    /// The open project.
    pub path: Option<PathBuf>,
    pub author: String,
    pub theme: Theme,
    pub recent: Vec<RecentProject>,
    pub version: String,
    /// The one that the open project last used.
    pub exchange_folder: Option<PathBuf>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct RecentProject {
    pub path: PathBuf,
    pub name: String,
    /// False if it was moved, or is on a drive that is not connected.
    pub present: bool,
}

/// Which project is open, and the user's preferences.
pub fn session_state(session: &Session, _: Nothing) -> Result<SessionState> {
    let preferences = Preferences::load();
    let recent = |path: &PathBuf| RecentProject {
        path: path.clone(),
        name: path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        present: path.is_file(),
    };
    let path = session.path();
    Ok(SessionState {
        exchange_folder: path
            .as_ref()
            .and_then(|path| preferences.exchange_folders.get(&*path.to_string_lossy()))
            .cloned(),
        path,
        author: preferences.author_name(),
        theme: preferences.theme,
        recent: preferences.recent.iter().map(recent).collect(),
        version: env!("CARGO_PKG_VERSION").into(),
    })
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct OpenProject {
    pub path: PathBuf,
}

/// Opens a project in place of the one that is open.
pub fn open_project(session: &Session, request: OpenProject) -> Result<Done> {
    // Opening it afresh would drop the locks that its running commands hold.
    if lock(&session.open).as_ref().is_none_or(|open| open.connector.path() != request.path) {
        session.adopt(Project::open(&request.path, &Preferences::load().author_name())?);
    }
    Ok(Done::default())
}

/// Makes a project and opens it.
pub fn new_project(session: &Session, request: NewProject) -> Result<Done> {
    session.adopt(crate::create_project(&request, &Preferences::load().author_name())?);
    Ok(Done::default())
}

/// Opens the user's own copy of the demo, making it the first time.
pub fn open_demo(session: &Session, _: Nothing) -> Result<Done> {
    let path = home().join("demo.sherd");
    if path.exists() {
        return open_project(session, OpenProject { path });
    }
    std::fs::create_dir_all(home()).map_err(|cause| Error::file("write", &path, cause))?;
    new_project(session, NewProject { path, demo: Some(true), ..NewProject::default() })
}

/// The backups on this computer.
pub fn list_backups(_: &Session, _: Nothing) -> Result<Vec<Backup>> {
    Ok(backups::all_backups(&Preferences::load().recent))
}

/// Writes a backup out as a new file, and opens that.
pub fn restore_backup(session: &Session, request: RestoreBackup) -> Result<Done> {
    session.adopt(backups::restore(&request, &Preferences::load().author_name(), &Progress::default())?);
    Ok(Done::default())
}

/// Remembers the shared folder that the open project exchanges through.
pub fn remember_exchange_folder(session: &Session, folder: OpenProject) -> Result<Done> {
    let project = session.path().ok_or_else(|| Error::refused("No project is open."))?;
    let mut preferences = Preferences::load();
    preferences.exchange_folders.insert(project.to_string_lossy().into_owned(), folder.path);
    preferences.save()?;
    Ok(Done::default())
}

/// Closes the open project.
pub fn close_project(session: &Session, _: Nothing) -> Result<Done> {
    session.set_open(None);
    Ok(Done::default())
}

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct ChangePreferences {
    pub author: Option<String>,
    pub theme: Option<Theme>,
}

/// Changes the user's name or theme.
pub fn change_preferences(session: &Session, request: ChangePreferences) -> Result<Done> {
    let old = Preferences::load();
    let new = Preferences {
        author: request.author.unwrap_or(old.author),
        theme: request.theme.unwrap_or(old.theme),
        ..old
    };
    new.save()?;
    if let Some(open) = lock(&session.open).as_mut() {
        open.author = new.author_name();
    }
    Ok(Done::default())
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct TaskRequest {
    pub task: u32,
}

/// How far a running command has come.
pub fn task_progress(session: &Session, request: TaskRequest) -> Result<Option<ProgressReport>> {
    Ok(lock(&session.tasks).get(&request.task).map(Progress::report))
}

/// Asks a running command to stop.
pub fn cancel_task(session: &Session, request: TaskRequest) -> Result<Done> {
    lock(&session.tasks).get(&request.task).inspect(|progress| progress.cancel());
    Ok(Done::default())
}
