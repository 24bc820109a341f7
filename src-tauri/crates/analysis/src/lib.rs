//! Analyses on plain arrays and graphs. This crate knows no records and no files.
//!
//! - [`placement`]: symbols and labels on a map, without overlap.
//! - [`stratigraphy`]: the sequence of a site, its faults and dates, and the layout of its Harris matrix.

pub mod placement;
pub mod stratigraphy;
