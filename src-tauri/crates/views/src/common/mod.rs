//! What several views need.
//!
//! `base_map` loads what lies under a map's symbols: land, a `backdrop` from the project's layers, or a file's `relief`.
//! `picture` paints rasters for a view, and `written` writes figures to files.

pub mod backdrop;
pub mod base_map;
pub(crate) mod picture;
pub(crate) mod relief;
pub mod written;
