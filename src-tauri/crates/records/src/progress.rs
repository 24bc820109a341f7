//! How far a long command has come, and a way to stop it.

use std::sync::{
    Arc, Mutex, OnceLock, PoisonError,
    atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
};

use serde::Serialize;
use ts_rs::TS;

use crate::{Error, ErrorCode, Result};

/// Shared between a command, which reports, and its caller, which watches from another thread.
#[derive(Debug, Clone, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    stage: Mutex<String>,
    done: AtomicU64,
    total: AtomicU64,
    cancelled: AtomicBool,
    listener: OnceLock<fn(&str)>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
pub struct ProgressReport {
    /// Empty until the command names one.
    pub stage: String,
    pub done: u64,
    /// Zero if it is not known.
    pub total: u64,
}

impl Progress {
    /// Begins a stage such as "Reading pictures". Fails if the command was cancelled.
    pub fn stage(&self, name: &str, total: usize) -> Result<()> {
        name.clone_into(&mut self.0.stage.lock().unwrap_or_else(PoisonError::into_inner));
        self.0.total.store(total as u64, Relaxed);
        self.at(0)
    }

    /// Says how much of the stage is done. Fails if the command was cancelled.
    pub fn at(&self, done: usize) -> Result<()> {
        self.0.done.store(done as u64, Relaxed);
        self.check()
    }

    /// Counts one more step, from any thread. Fails if the command was cancelled.
    pub fn step(&self) -> Result<()> {
        self.0.done.fetch_add(1, Relaxed);
        self.check()
    }

    /// Tells the user something that cannot wait for the reply, such as what is about to be published.
    pub fn announce(&self, sentences: &[String]) {
        self.0.listener.get().inspect(|listener| sentences.iter().for_each(|sentence| listener(sentence)));
    }

    /// For a caller that has no preview in which to show announcements. The first listener stays.
    pub fn listen(&self, listener: fn(&str)) {
        self.0.listener.get_or_init(|| listener);
    }

    /// For the store's long work, which names its own stages.
    pub fn watch(&self) -> impl Fn(&str, usize, usize) -> bool {
        move |stage, done, total| self.stage(stage, total).and_then(|()| self.at(done)).is_ok()
    }

    pub fn check(&self) -> Result<()> {
        if self.is_cancelled() {
            Err(Error::new(ErrorCode::Cancelled, "Cancelled. Nothing was changed."))
        } else {
            Ok(())
        }
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    pub fn report(&self) -> ProgressReport {
        let stage = self.0.stage.lock().unwrap_or_else(PoisonError::into_inner).clone();
        ProgressReport { stage, done: self.0.done.load(Relaxed), total: self.0.total.load(Relaxed) }
    }
}
