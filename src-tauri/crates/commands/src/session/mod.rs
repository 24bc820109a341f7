//! What a window holds between calls: its open project and the commands under way.

mod drafts;
mod preferences;
mod start;

use std::{
    collections::HashMap,
    panic::{AssertUnwindSafe, catch_unwind},
    path::PathBuf,
    sync::{Mutex, MutexGuard, PoisonError},
};

use serde_json::Value as Json;
use sherd_records::{Error, ErrorCode, Progress, Project, Result};
use sherd_store::{Connector, Store};

use crate::registry;

pub use drafts::{SaveDrafts, SavedDraft, load_drafts, save_drafts};
pub use preferences::{Preferences, Theme};
pub use start::*;

pub use crate::compat::in_session::*;

/// Connections kept for reuse; more are opened while more commands run at once.
const IDLE_CONNECTIONS: usize = 3;

/// Calls may come from several threads. Each gets a connection of its own, so that a long layout
/// or print does not hold up typing.
#[derive(Default)]
pub struct Session {
    open: Mutex<Option<Open>>,
    tasks: Mutex<HashMap<u32, Progress>>,
}

struct Open {
    connector: Connector,
    /// Read on opening, so that drafts can be saved while the file is busy or out of reach.
    project_id: String,
    author: String,
    idle: Vec<Store>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Session {
    /// Runs a command by name and gives its reply as JSON. `task` is the caller's own number for
    /// it, by which it can watch or cancel it.
    pub fn call(&self, name: &str, request: Json, task: u32) -> Result<Vec<u8>> {
        let progress = Progress::default();
        lock(&self.tasks).insert(task, progress.clone());
        let run = || {
            registry::call_on_session(self, name, &request).unwrap_or_else(|| {
                self.with_project(|project| {
                    project.progress = progress;
                    registry::call(project, name, request)
                })
            })
        };
        let outcome = catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|_| {
            Err(Error::new(
                ErrorCode::Internal,
                format!("Sherd failed while running “{name}”. Nothing was changed."),
            ))
        });
        lock(&self.tasks).remove(&task);
        outcome
    }

    pub fn with_project<T>(&self, work: impl FnOnce(&mut Project) -> Result<T>) -> Result<T> {
        let (idle, connector, author) = match lock(&self.open).as_mut() {
            Some(open) => (open.idle.pop(), open.connector.clone(), open.author.clone()),
            None => return Err(Error::refused("No project is open.")),
        };
        let mut project = Project::on(idle.map_or_else(|| connector.connect(), Ok)?, &author);
        let outcome = work(&mut project);
        // A connection that lost its file is dropped, so that the next call tries the path again.
        let sound = !matches!(&outcome, Err(error) if error.code == ErrorCode::File);
        if let Some(open) = lock(&self.open).as_mut().filter(|open| {
            sound && open.connector.path() == connector.path() && open.idle.len() < IDLE_CONNECTIONS
        }) {
            open.idle.push(project.store);
        }
        outcome
    }

    fn path(&self) -> Option<PathBuf> {
        lock(&self.open).as_ref().map(|open| open.connector.path().to_owned())
    }

    fn adopt(&self, project: Project) {
        let connector = project.store.connector();
        let mut preferences = Preferences::load();
        preferences.remember(connector.path());
        // The list of recent projects is a convenience, and must not stop this one from opening.
        preferences.save().ok();
        let project_id = project.store.project_id().unwrap_or_default();
        self.set_open(Some(Open {
            connector,
            project_id,
            author: project.author,
            idle: vec![project.store],
        }));
    }

    /// What was cached for the project that was open is dropped with it.
    fn set_open(&self, open: Option<Open>) {
        *lock(&self.open) = open;
        sherd_records::cache::clear();
    }
}
