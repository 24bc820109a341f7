//! What a user can ask of Sherd. The window and the command line both come through here.
//!
//! - [`registry`] lists every command once. Their code is in `sherd-records`, `sherd-interchange` and `sherd-views`.
//! - A [`session::Session`] holds the window's open project, and runs commands on it by name.
//! - [`backups`] keeps copies on this computer, and `typescript` gives the page the commands' types.
//!
//! ```
//! use sherd_commands::{create_project, registry};
//!
//! let folder = tempfile::tempdir()?;
//! let new = sherd_records::NewProject { path: folder.path().join("dig.sherd"), ..Default::default() };
//! let reply = registry::call(&mut create_project(&new, "Supervisor")?, "overview", serde_json::json!({}))?;
//! assert_eq!(serde_json::from_slice::<serde_json::Value>(&reply)?["name"], "dig");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod backups;
mod compat;
pub mod registry;
pub mod session;
mod typescript;

pub use compat::*;

/// Makes a project file: an empty one, one set up like another, or the demo.
pub fn create_project(request: &NewProject, author: &str) -> Result<Project> {
    Project::create_with(request, author, sherd_demo::build)
}
