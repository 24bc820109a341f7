//! The Harris matrix of a site.
//!
//! - `settings` say what to show, and `units` which contexts and groups that comes to.
//! - `stable_layout` lays them out so that the picture holds still while recording goes on; `pins` move boxes.
//! - `picture` puts it all together with its `colours`.
//! - `screen` gives it to the window, and `export` writes it, as a picture or as `tables`.

mod colours;
mod export;
mod picture;
mod pins;
mod screen;
mod settings;
mod stable_layout;
mod tables;
mod ties;
mod units;

pub use export::{ExportMatrix, MatrixExported, MatrixPreview, PreviewMatrix, export_matrix, preview_matrix};
pub use pins::{PinBox, TidyMatrix, pin_box, tidy_matrix};
pub use screen::{Matrix, matrix};
pub use settings::{MatrixFocus, MatrixSettings, Reach};
