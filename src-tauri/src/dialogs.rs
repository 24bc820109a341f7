//! The system's own file dialogs.

use std::path::PathBuf;

use serde::Deserialize;
use tauri::WebviewWindow;
use tauri_plugin_dialog::DialogExt;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Purpose {
    Open,
    OpenMany,
    Folder,
    Save,
}

#[derive(Deserialize)]
struct Filter {
    name: String,
    extensions: Vec<String>,
}

#[derive(Deserialize)]
pub struct Choice {
    purpose: Purpose,
    title: String,
    #[serde(default)]
    filters: Vec<Filter>,
    /// The name that is offered for a new file.
    name: Option<String>,
}

/// The chosen paths; none if the user cancels.
#[tauri::command]
pub async fn choose_paths(window: WebviewWindow, choice: Choice) -> Vec<PathBuf> {
    #[cfg(debug_assertions)]
    if let Some(answer) = crate::testing::dialog_answer() {
        return answer;
    }
    tauri::async_runtime::spawn_blocking(move || show(&window, choice)).await.unwrap_or_default()
}

fn show(window: &WebviewWindow, choice: Choice) -> Vec<PathBuf> {
    let mut dialog = window.dialog().file().set_parent(window).set_title(choice.title);
    for filter in choice.filters {
        // GTK matches case, and cameras write ".JPG".
        let spellings: Vec<String> =
            filter.extensions.iter().flat_map(|end| [end.clone(), end.to_uppercase()]).collect();
        dialog = dialog.add_filter(filter.name, &spellings.iter().map(String::as_str).collect::<Vec<_>>());
    }
    if let Some(name) = choice.name {
        dialog = dialog.set_file_name(name);
    }
    let chosen = match choice.purpose {
        Purpose::Open => Vec::from_iter(dialog.blocking_pick_file()),
        Purpose::OpenMany => dialog.blocking_pick_files().unwrap_or_default(),
        Purpose::Folder => Vec::from_iter(dialog.blocking_pick_folder()),
        Purpose::Save => Vec::from_iter(dialog.blocking_save_file()),
    };
    chosen.into_iter().filter_map(|path| path.into_path().ok()).collect()
}
