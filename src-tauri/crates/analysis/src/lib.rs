//! Analyses on plain arrays and graphs. This crate knows no records and no files.
//!
//! - [`explore`]: the layouts of linked views, and what correlates across them.
//! - [`landscape`]: density, viewsheds and visual neighbourhoods on grids.
//! - [`placement`]: symbols and labels on a map, without overlap.
//! - [`shape`]: the outlines of objects in pictures, their likeness, and groups of like ones.
//! - [`stratigraphy`]: the sequence of a site, its faults and dates, and the layout of its Harris matrix.
//! - [`tables`]: seriation, clustering, similarity networks and ranking.

pub mod explore;
pub mod landscape;
pub mod placement;
pub mod shape;
pub mod stratigraphy;
pub mod tables;
