//! The project file, and the only SQL on it. `docs/file-format.md` describes the tables.
//!
//! - `file` creates and opens a [`Store`], and says what is wrong with a file that is not one.
//! - `read` fetches records, links and relations, and `content` pictures.
//! - `select` answers a query, with `search` for words, `columns` for fields and `tally` for counts.
//! - `write` is the one write path: a [`Writer`] changes the state and appends to the log in one
//!   transaction. `index` keeps what is derived from a record, and `views` the SQL views.
//! - `log` reads the history back, and `undo` reverses it with new changes.

mod columns;
mod content;
mod error;
mod file;
mod index;
mod log;
mod read;
mod search;
mod select;
mod tally;
mod undo;
mod views;
mod write;

pub use columns::Column;
pub use content::{Content, ContentInfo, content_hash};
pub use error::{Result, StoreError};
pub use file::{Connector, FORMAT_VERSION, Store};
pub use log::{Action, ActionRow, Change, Edit, Role};
pub use read::{Backlink, Numbers};
pub use select::Row;
pub use write::Writer;
