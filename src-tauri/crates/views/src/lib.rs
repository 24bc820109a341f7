//! Views take records through an analysis to a figure. No view imports another, and a test keeps it so.
//!
//! - [`harris`]: the Harris matrix. [`tables`]: seriation, networks, charts and rankings.
//! - [`explore`]: linked views of place, time and shape. [`shapes`]: correcting outlines, and finding like ones.
//! - [`landscape`]: density, viewsheds and visual neighbourhoods. [`location`]: the map beside a location field.
//! - [`outreach`]: cards, glyphs and posters. [`paper`]: sheets, registers, labels and forms.
//!
//! Below them all is [`common`]. Above them is [`figure`], which saves any view's settings under a name.
//!
//! ```
//! use sherd_views::harris::{ExportMatrix, export_matrix};
//! use sherd_records::{NewProject, Project, relations};
//!
//! let folder = tempfile::tempdir()?;
//! let new = NewProject { path: folder.path().join("dig.sherd"), ..Default::default() };
//! let mut project = Project::create_with(&new, "Supervisor", |_| Ok(()))?;
//! let cuts = serde_json::json!({ "from": "1", "relation": "cuts", "to": "2" });
//! relations::relate(&mut project, serde_json::from_value(cuts)?)?;
//! let request = ExportMatrix { settings: Default::default(), path: folder.path().join("matrix.svg") };
//! assert_eq!(export_matrix(&mut project, request)?.boxes, 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod common;
pub mod explore;
pub mod figure;
pub mod harris;
pub mod landscape;
pub mod location;
pub mod outreach;
pub mod paper;
pub mod shapes;
pub mod tables;
