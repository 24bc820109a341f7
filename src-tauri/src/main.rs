//! The Sherd window. It holds no rules: `bridge` passes the page's calls to `sherd-commands`, and
//! `menu`, `dialogs`, `pictures`, `closing` and `recovery` give the page what only a native shell can.

#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

mod bridge;
mod closing;
mod dialogs;
mod menu;
mod pictures;
mod recovery;
#[cfg(debug_assertions)]
mod testing;

use std::path::{Path, PathBuf};

use tauri::{AppHandle, Emitter, Manager};

fn main() -> tauri::Result<()> {
    let mut builder = tauri::Builder::default();
    // Each automated window is its own instance, or a test would drive the user's.
    if std::env::var_os("TAURI_WEBVIEW_AUTOMATION").is_none() {
        builder = builder.plugin(tauri_plugin_single_instance::init(hand_over));
    }
    #[cfg(target_os = "macos")]
    let builder = builder.on_web_content_process_terminate(|page| recovery::reload(page.app_handle()));
    let context = tauri::generate_context!();
    #[cfg(debug_assertions)]
    let context = testing::with_ui_from_disk(context);
    builder
        .plugin(tauri_plugin_dialog::init())
        .manage(sherd_commands::session::Session::default())
        .manage(bridge::Launch::new(
            std::env::args_os()
                .skip(1)
                .find(|argument| !argument.as_encoded_bytes().starts_with(b"-"))
                .map(PathBuf::from),
        ))
        .manage(closing::Closing::default())
        .manage(recovery::Recovery::default())
        .setup(|app| {
            recovery::watch(app.handle());
            Ok(())
        })
        .menu(menu::build)
        .on_menu_event(menu::forward)
        .on_window_event(closing::intercept)
        .register_asynchronous_uri_scheme_protocol(pictures::SCHEME, pictures::serve)
        .invoke_handler(tauri::generate_handler![
            bridge::call,
            bridge::launched_with,
            bridge::set_title,
            dialogs::choose_paths,
            closing::answer_close,
            recovery::answer_ping,
            recovery::was_reloaded,
        ])
        .build(context)?
        .run(|_app, _event| {
            #[cfg(target_os = "macos")]
            open_from_finder(_app, _event);
        });
    Ok(())
}

/// macOS passes a double-clicked file as an event, not as an argument. The page may not listen yet.
#[cfg(target_os = "macos")]
fn open_from_finder(app: &AppHandle, event: tauri::RunEvent) {
    let tauri::RunEvent::Opened { urls } = event else { return };
    if let Some(project) = urls.iter().find_map(|url| url.to_file_path().ok()) {
        app.emit("open", &project).ok();
        app.state::<bridge::Launch>().replace(project);
    }
}

/// A second launch gives its project to the window that is already open.
fn hand_over(app: &AppHandle, arguments: Vec<String>, folder: String) {
    if let Some(project) = arguments.get(1) {
        app.emit("open", Path::new(&folder).join(project)).ok();
    }
    if let Some(window) = app.get_webview_window("main") {
        window.unminimize().and_then(|()| window.set_focus()).ok();
    }
}
