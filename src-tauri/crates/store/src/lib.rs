//! The project file, and the only SQL on it. `docs/file-format.md` describes the tables.
//!
//! - `file` creates and opens a [`Store`], and says what is wrong with a file that is not one. `structure`
//!   finds what another program has done to its tables, and [`disk`] syncs and renames on any file system.
//! - `read` fetches records, links and relations, and `content` pictures. `long_read` lets a long read give
//!   way to edits, with `copy` for a state that they cannot disturb.
//! - `select` answers a query, with `search` for words, `columns` for fields and `tally` for counts.
//! - `write` is the one write path: a [`Writer`] changes the state and appends to the log in one
//!   transaction. `index` keeps what is derived from a record, and `views` the SQL views.
//! - `log` reads the history back, and `undo` reverses it with new changes.
//! - `merge` takes in another copy's log, and `exchange` does so through a shared folder. `lineage`
//!   knows which action knew of which, `replay` and `revival` what a record's changes come to, and
//!   `conflicts` the fields that are left with rival values. `units` finds numbers that a merge put in doubt.
//! - `verify` proves a file sound, with its `pages` and each action's `seal`.
//!   `backup` copies it, and `migrate` brings an older one up to date.
//!
//! ```
//! use sherd_model::{Kind, fields, key};
//! use sherd_store::{Store, StoreError};
//!
//! let folder = tempfile::tempdir()?;
//! let mut store = Store::create(&folder.path().join("dig.sherd"), |_| Ok::<_, StoreError>(()))?;
//! let context = fields([(key::NUMBER, "1001".into())]);
//! let id = store.write("Ann", "Add context 1001", |writer| writer.create(Kind::Context, context))?;
//! assert_eq!(store.record(id)?.number(), "1001");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod backup;
mod columns;
mod compat;
mod conflicts;
mod content;
mod copy;
pub mod disk;
mod error;
mod exchange;
mod file;
mod index;
mod lineage;
mod log;
mod long_read;
mod merge;
mod migrate;
mod pages;
mod read;
mod replay;
mod revival;
mod seal;
mod search;
mod select;
mod structure;
mod tally;
mod undo;
mod units;
mod verify;
mod views;
mod write;

pub use columns::Column;
pub use compat::*;
pub use conflicts::{Conflict, Revival, Rival};
pub use content::{Content, ContentInfo, content_hash};
pub use error::{Result, StoreError};
pub use exchange::{ExchangeFolder, ExchangeProblem, Sent};
pub use file::{Connector, Store};
pub use log::{Action, ActionRow, Change, Edit, Role};
pub use merge::{Inbox, MergeEffect, MergedRecord, Merging, OtherCopy, Received, Watch};
pub use migrate::{FORMAT_VERSION, backup_before_migration};
pub use read::{Backlink, Numbers};
pub use select::Row;
pub use verify::{Damage, DamageKind};
pub use write::Writer;
