//! What several views need.
//!
//! `base_map` loads what lies under a map's symbols: land, and a `backdrop` of terrain, a result or a `scan`.
//! `picture` paints rasters for a view, and `written` writes figures to files.

pub mod backdrop;
pub mod base_map;
pub(crate) mod picture;
pub(crate) mod scan;
pub mod written;
