//! The rules on stored records. This crate draws nothing.
//!
//! A command is a function from a [`Project`] and a typed request to a typed reply or an [`Error`].
//!
//! - [`recording`], [`relations`], [`media`] and [`sites`]: reading and entering records.
//! - [`history`]: the log, undo and restore. [`problems`]: everything doubtful. [`soundness`]: the file itself.
//! - [`merge`]: other copies' changes, and what they leave to settle.
//! - [`setup`]: fields, terms and settings. [`saved`]: things kept under a name.
//! - [`stratigraphy`]: a site's sequence, phases, dates and faults.
//! - [`museum`]: accession, locations and loans. [`publication`]: what the public may see.
//! - [`locate`], [`phases`] and [`classify`]: a record's position, a context's phase and a field's classes, for every view.
//! - [`layers`]: rasters and vector layers. [`outlines`]: the shapes in pictures.
//! - [`cache`] keeps results, [`output`] writes files whole, and [`Progress`] follows long work.
//!
//! ```
//! use sherd_records::{NewProject, Project, relations};
//!
//! let folder = tempfile::tempdir()?;
//! let new = NewProject { path: folder.path().join("dig.sherd"), ..Default::default() };
//! let mut project = Project::create_with(&new, "Supervisor", |_| Ok(()))?;
//! let cuts = |from: &str, to: &str| serde_json::json!({ "from": from, "relation": "cuts", "to": to });
//! relations::relate(&mut project, serde_json::from_value(cuts("1", "2"))?)?;
//! let refusal = relations::relate(&mut project, serde_json::from_value(cuts("2", "1"))?).unwrap_err();
//! assert_eq!(refusal.code, sherd_records::ErrorCode::Contradiction);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod cache;
pub mod classify;
mod compat;
mod error;
pub mod history;
pub mod layers;
pub mod locate;
pub mod media;
pub mod merge;
pub mod museum;
pub mod outlines;
pub mod output;
pub mod phases;
pub mod positions;
pub mod problems;
mod progress;
pub mod project;
pub mod publication;
pub mod recording;
pub mod relations;
pub mod saved;
pub mod setup;
pub mod sites;
pub mod soundness;
pub mod stratigraphy;

pub use compat::DemoBuilder;
pub use error::{Error, ErrorCode, Result};
pub use progress::{Progress, ProgressReport};
pub use project::{Done, NewProject, Nothing, Project, RecordRef};
