//! A project's set-up: its kinds, fields, term lists and settings. No change here loses a value.

mod fields;
mod kinds;
mod settings;
mod term_files;
mod terms;

pub use fields::*;
pub use kinds::*;
pub use settings::*;
use sherd_model::{Kind, Record, State};
use sherd_store::Store;
pub use term_files::*;
pub use terms::*;

/// The records whose values follow a change of set-up. Those in the trash do too: they may return.
fn live_and_trashed(store: &Store, kind: Kind) -> crate::Result<Vec<Record>> {
    Ok([store.records(kind)?, store.records_in_state(kind, State::Trashed)?].concat())
}
