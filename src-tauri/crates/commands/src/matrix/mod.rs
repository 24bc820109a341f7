//! The Harris matrix of a site.
//!
//! - `site` reads one site's contexts, relations and `groups`. `faults` and `dates` are found from it,
//!   and `repair` mends a loop.
//! - `settings` say what to show, and `units` which contexts and groups that comes to.
//! - `steady` lays them out so that the picture holds still while recording goes on; `pins` move boxes.
//! - `picture` puts it all together with `shapes`, `colours` and `bands`.
//! - `screen` gives it to the window, and `export` writes it, as a picture or as `tables`.

mod bands;
mod colours;
mod dates;
mod export;
pub(crate) mod faults;
mod groups;
mod picture;
mod pins;
mod repair;
mod screen;
mod settings;
mod shapes;
mod site;
mod steady;
mod tables;
mod units;

pub use dates::{ContextDates, DateLimit, context_dates};
pub use export::{ExportMatrix, MatrixExported, MatrixPreview, PreviewMatrix, export_matrix, preview_matrix};
pub use faults::Cycle;
pub use pins::{PinBox, TidyMatrix, pin_box, tidy_matrix};
pub use repair::{TurnRelation, turn_relation};
pub use screen::{Matrix, matrix};
pub use settings::{GroupLevel, MatrixFocus, MatrixSettings, Reach};
pub use sherd_figures::matrix::MatrixPaper;
pub use site::MatrixSite;
pub(crate) use site::sequence_of;

/// "1 context", "2 contexts".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
