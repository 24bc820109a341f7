//! The window closes when the page has stored what was typed, or when the page does not answer.

use std::{
    sync::atomic::{AtomicU32, Ordering},
    thread,
    time::Duration,
};

use tauri::{AppHandle, Emitter, Manager, State, Window, WindowEvent};

/// A page that is silent for this long hangs or is dead. What was typed in it is on the disk as drafts.
const PATIENCE: Duration = Duration::from_secs(4);

/// How often the page has answered.
#[derive(Default)]
pub struct Closing(AtomicU32);

pub fn intercept(window: &Window, event: &WindowEvent) {
    if let WindowEvent::CloseRequested { api, .. } = event {
        api.prevent_close();
        request(window.app_handle().clone());
    }
}

/// Asks the page to quit, and quits without it if it says nothing.
pub fn request(app: AppHandle) {
    let answers = |app: &AppHandle| app.state::<Closing>().0.load(Ordering::SeqCst);
    let before = answers(&app);
    app.emit("action", "quit").ok();
    thread::spawn(move || {
        thread::sleep(PATIENCE);
        if answers(&app) == before {
            crate::recovery::end_page(&app);
            app.exit(0);
        }
    });
}

#[tauri::command]
pub fn answer_close(app: AppHandle, closing: State<Closing>, close: bool) {
    closing.0.fetch_add(1, Ordering::SeqCst);
    if close {
        app.exit(0);
    }
}
