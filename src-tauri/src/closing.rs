//! The window closes only when the page has stored what was typed.

use std::{
    sync::{Mutex, PoisonError},
    time::{Duration, Instant},
};

use tauri::{AppHandle, Emitter, Manager, State, Window, WindowEvent};

/// A page that has not answered for this long is stuck, and a second click closes the window.
const PATIENCE: Duration = Duration::from_secs(10);

/// When the page was asked, while it has not answered.
#[derive(Default)]
pub struct Closing(Mutex<Option<Instant>>);

pub fn intercept(window: &Window, event: &WindowEvent) {
    let WindowEvent::CloseRequested { api, .. } = event else { return };
    let closing = window.state::<Closing>();
    let asked = *closing.0.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_with(Instant::now);
    if asked.elapsed() < PATIENCE && window.emit("action", "quit").is_ok() {
        api.prevent_close();
    }
}

#[tauri::command]
pub fn answer_close(app: AppHandle, closing: State<Closing>, close: bool) {
    closing.0.lock().unwrap_or_else(PoisonError::into_inner).take();
    if close {
        app.exit(0);
    }
}
