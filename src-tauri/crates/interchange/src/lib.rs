//! Other programs' files, into a project and out of it. `sherd-formats` reads and writes the bytes.
//!
//! - [`import`] first plans what each column means, and then runs the plan as one action.
//! - [`export`] writes records, relations or a whole archive.
//!
//! ```
//! use sherd_interchange::import::{ImportRequest, import_file};
//! use sherd_records::{NewProject, Project};
//!
//! let folder = tempfile::tempdir()?;
//! let new = NewProject { path: folder.path().join("dig.sherd"), ..Default::default() };
//! let mut project = Project::create_with(&new, "Supervisor", |_| Ok(()))?;
//! let path = folder.path().join("contexts.csv");
//! std::fs::write(&path, "context,type\n1,fill\n2,cut\n")?;
//! import_file(&mut project, ImportRequest { path, ..Default::default() })?;
//! assert_eq!(project.store.count(sherd_model::Kind::Context)?, 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod export;
pub mod import;
