//! What a user can ask of Sherd. The window and the command line both come through here.
//!
//! A command is a function from a [`Project`] and a typed request to a typed reply or an [`Error`].
//! [`registry`] lists them all, and a [`session::Session`] runs them by name for the window.
//!
//! - [`records`], [`relations`], [`media`] and [`sites`]: reading and entering records.
//! - [`history`]: the log, undo and restore. [`problems`]: everything doubtful.
//! - [`merge`]: other copies' changes, and what they leave to settle. [`backups`], [`soundness`]: the file's safety.
//! - [`setup`]: fields, terms and settings. [`saved`]: named filters and figures.
//! - [`matrix`]: the Harris matrix, its faults and its dates. [`figure`]: pictures saved by name.
//! - [`import`] and [`export`]: other programs' files, in and out.
//! - [`locations`]: the map beside a location field. [`paper`]: sheets, registers and labels.
//! - [`museum`]: accession, whereabouts and loans. [`publication`]: what the public may see.
//! - [`shapes`]: the outlines of pictured objects, and which are alike.
//! - [`explore`]: linked views of place, time and shape.
//! - [`tables`]: seriation, similarity networks, charts and rankings.
//! - [`landscape`]: terrain and layers, density, viewsheds and visual neighbourhoods.
//! - [`showcase`]: cards, glyphs and posters.
//! - [`output`] writes files whole, and [`Progress`] follows long work.

pub mod backups;
mod demo;
mod error;
pub mod explore;
pub mod export;
pub mod figure;
pub mod history;
pub mod import;
pub mod landscape;
pub mod locations;
pub mod matrix;
pub mod media;
pub mod merge;
pub mod museum;
pub mod output;
pub mod paper;
pub mod problems;
mod progress;
pub mod project;
pub mod publication;
pub mod records;
pub mod registry;
pub mod relations;
pub mod saved;
pub mod session;
pub mod setup;
pub mod shapes;
pub mod showcase;
pub mod sites;
pub mod soundness;
pub mod tables;
mod typescript;

pub use error::{Error, ErrorCode, Result};
pub use progress::{Progress, ProgressReport};
pub use project::{Done, NewProject, Nothing, Project, RecordRef};
