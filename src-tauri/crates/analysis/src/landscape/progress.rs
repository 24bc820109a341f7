//! Progress and cancelling, from any thread.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Is told the share of the work that is done, and answers whether to go on.
pub type Watcher<'a> = &'a (dyn Fn(f64) -> bool + Sync);

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("cancelled")]
pub struct Cancelled;

pub(super) struct Progress<'a> {
    watcher: Watcher<'a>,
    done: AtomicUsize,
    total: usize,
}

impl<'a> Progress<'a> {
    pub fn new(watcher: Watcher<'a>, total: usize) -> Self {
        Self { watcher, done: AtomicUsize::new(0), total: total.max(1) }
    }

    pub fn advance(&self, steps: usize) -> Result<(), Cancelled> {
        let done = self.done.fetch_add(steps, Relaxed) + steps;
        (self.watcher)(done as f64 / self.total as f64).then_some(()).ok_or(Cancelled)
    }
}
