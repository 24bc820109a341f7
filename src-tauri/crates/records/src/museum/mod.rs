//! Running a collection. What happens to an object is a dated event, and where it is follows from those.
//!
//! - `accession` turns finds into objects, and `provenance` reads an object's chain of owners.
//! - `procedures` records events, `ledger` derives whereabouts from them, and `rules` refuses those that
//!   contradict the others.
//! - `parts` lets a part follow its whole.
//! - `store_rooms` and `reports` answer where things are and what is due, and `inventory` checks the shelves.
//! - `summary` gathers it all for a record's form.

mod accession;
mod inventory;
mod ledger;
mod parts;
mod procedures;
pub mod provenance;
mod reports;
mod rules;
mod store_rooms;
mod summary;

pub use accession::*;
pub use inventory::*;
pub use ledger::{CurrentLocation, Procedure};
pub use ledger::{Ledger, place_name};
pub use procedures::*;
pub use provenance::ProvenanceStep;
pub use reports::*;
pub(crate) use rules::{check_event, event_problems};
pub use store_rooms::*;
pub use summary::*;

/// Keys of the fields that the collection's rules rely on.
pub mod field {
    /// On an object: the find that it was.
    pub const FIND: &str = "find";
    pub const ON: &str = "on";
    pub const OBJECTS: &str = "objects";
    /// Boxes and the like that a movement takes along with all that is in them.
    pub const CONTAINERS: &str = "containers";
    pub const TO: &str = "to";
    pub const DUE: &str = "due";
    /// On a return: what it ends.
    pub const LOAN: &str = "loan";
    pub const PARTY: &str = "party";
    pub const CONDITION: &str = "condition";
    /// On an inventory, whose `objects` are all that were seen, in place or not.
    pub const FOUND: &str = "found";
    pub const MISPLACED: &str = "misplaced";
    pub const MISSING: &str = "missing";
}

/// The term under which the place types of a store lie: building, room, shelf, box.
pub(crate) const STORE_LOCATION: &str = "store location";

pub fn today() -> String {
    chrono::Local::now().date_naive().to_string()
}

/// A typed day as `2026-07-15`, or today.
fn day_or_today(typed: Option<&str>) -> crate::Result<String> {
    match typed.filter(|day| !day.trim().is_empty()) {
        Some(day) => Ok(sherd_model::reading::read_day(day).map_err(crate::Error::refused)?.to_string()),
        None => Ok(today()),
    }
}
