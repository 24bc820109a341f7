//! Analyses on plain arrays and graphs. This crate knows no records and no files.
//!
//! - [`stratigraphy`]: the sequence of a site, its faults and dates, and the layout of its Harris matrix.

pub mod stratigraphy;
