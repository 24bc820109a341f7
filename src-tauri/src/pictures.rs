//! Serves the project's pictures to the page, as `sherd://localhost/thumbnail-HASH` and `…/picture-HASH`.

use sherd_commands::session::Session;
use sherd_records::media;
use tauri::{
    Manager, UriSchemeContext, UriSchemeResponder, Wry,
    http::{Request, Response, StatusCode, header},
};

pub const SCHEME: &str = "sherd";

pub fn serve(context: UriSchemeContext<Wry>, request: Request<Vec<u8>>, responder: UriSchemeResponder) {
    let app = context.app_handle().clone();
    tauri::async_runtime::spawn_blocking(move || {
        let (size, hash) = request.uri().path().trim_start_matches('/').split_once('-').unwrap_or_default();
        let found = app
            .state::<Session>()
            .with_project(|project| media::displayable(&project.store, hash, size == "thumbnail"));
        let response = match found {
            // The address is a hash of the content, so what it names never changes.
            Ok((mime, bytes)) => Response::builder()
                .header(header::CONTENT_TYPE, mime)
                .header(header::CACHE_CONTROL, "max-age=31536000, immutable")
                .body(bytes),
            Err(_) => Response::builder().status(StatusCode::NOT_FOUND).body(Vec::new()),
        };
        responder.respond(response.unwrap_or_default());
    });
}
