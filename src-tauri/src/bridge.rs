//! The page's way to the commands.

use std::{path::PathBuf, sync::Mutex};

use sherd_commands::session::Session;
use sherd_records::{Error, ErrorCode};
use tauri::{
    AppHandle, Manager, State, WebviewWindow,
    ipc::{InvokeResponseBody, Response},
};

/// Runs a command off the window's thread, so that the window stays alive however long it takes.
#[tauri::command]
pub async fn call(
    app: AppHandle,
    name: String,
    request: serde_json::Value,
    task: u32,
) -> Result<Response, Error> {
    let internal = |why: String| Error::new(ErrorCode::Internal, why);
    let running =
        tauri::async_runtime::spawn_blocking(move || app.state::<Session>().call(&name, request, task));
    let reply = running.await.map_err(|why| internal(why.to_string()))??;
    Ok(Response::new(InvokeResponseBody::Json(
        String::from_utf8(reply).map_err(|why| internal(why.to_string()))?,
    )))
}

/// The project that was named when Sherd was started.
pub struct Launch(Mutex<Option<PathBuf>>);

impl Launch {
    pub fn new(project: Option<PathBuf>) -> Self {
        Self(Mutex::new(project))
    }

    #[cfg(target_os = "macos")]
    pub fn replace(&self, project: PathBuf) {
        *self.0.lock().unwrap_or_else(std::sync::PoisonError::into_inner) = Some(project);
    }
}

/// Gives that project once; the page opens it, and shows why if it cannot.
#[tauri::command]
pub fn launched_with(launch: State<Launch>) -> Option<PathBuf> {
    launch.0.lock().ok()?.take()
}

#[tauri::command]
pub fn set_title(window: WebviewWindow, title: &str) {
    window.set_title(title).ok();
}
