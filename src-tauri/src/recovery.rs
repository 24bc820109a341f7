//! Loads the page again when its process has died or hangs.
//!
//! WebKitGTK and WKWebView report a death at once. Tauri passes on no such report from WebView2, and none of the three
//! ends a page that hangs, so the page must also answer a ping.

use std::{
    sync::atomic::{AtomicBool, AtomicU32, Ordering::SeqCst},
    thread,
    time::Duration,
};

use tauri::{AppHandle, Emitter, Manager, State};

const PING_EVERY: Duration = Duration::from_secs(2);
/// Pings are counted and not timed, so that a computer that has slept does not seem to hang.
const MOST_UNANSWERED: u32 = 15;
/// Keeps a page that dies as it loads from taking the whole processor.
const PAUSE: Duration = Duration::from_millis(300);

#[derive(Default)]
pub struct Recovery {
    unanswered: AtomicU32,
    reloaded: AtomicBool,
}

pub fn watch(app: &AppHandle) {
    let Some(window) = app.get_webview_window("main") else { return };
    let app = app.clone();
    #[cfg(target_os = "linux")]
    {
        use webkit2gtk::{WebProcessTerminationReason::TerminatedByApi, WebViewExt};
        let app = app.clone();
        let connected = window.with_webview(move |page| {
            page.inner().connect_web_process_terminated(move |_, reason| {
                if reason != TerminatedByApi {
                    reload(&app);
                }
            });
        });
        connected.ok();
    }
    thread::spawn(move || {
        loop {
            thread::sleep(PING_EVERY);
            // The system may put the page of a minimised window to sleep.
            if window.is_minimized().unwrap_or(true) {
                continue;
            }
            if app.state::<Recovery>().unanswered.fetch_add(1, SeqCst) >= MOST_UNANSWERED {
                end_page(&app);
                reload(&app);
            } else {
                app.emit("ping", ()).ok();
            }
        }
    });
}

/// Ends the process of a page that hangs, which would neither load again nor end with the window.
#[cfg(target_os = "linux")]
pub fn end_page(app: &AppHandle) {
    use webkit2gtk::WebViewExt;
    if let Some(window) = app.get_webview_window("main") {
        window.with_webview(|page| page.inner().terminate_web_process()).ok();
    }
}

/// WebView2 and WKWebView have no public call for this.
#[cfg(not(target_os = "linux"))]
pub fn end_page(_: &AppHandle) {}

pub fn reload(app: &AppHandle) {
    let recovery = app.state::<Recovery>();
    recovery.unanswered.store(0, SeqCst);
    recovery.reloaded.store(true, SeqCst);
    let window = app.get_webview_window("main");
    thread::spawn(move || {
        thread::sleep(PAUSE);
        window.map(|window| window.reload().ok())
    });
}

#[tauri::command]
pub fn answer_ping(recovery: State<Recovery>) {
    recovery.unanswered.store(0, SeqCst);
}

/// Says once that the page took the place of one that died, so that it can tell the user.
#[tauri::command]
pub fn was_reloaded(recovery: State<Recovery>) -> bool {
    recovery.reloaded.swap(false, SeqCst)
}
