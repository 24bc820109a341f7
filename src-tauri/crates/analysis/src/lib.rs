//! Analyses on plain arrays and graphs. This crate knows no records and no files.
//!
//! - [`explore`]: the layouts of linked views, and what correlates across them.
//! - [`landscape`]: density, viewsheds and visual neighbourhoods on grids.
//! - [`placement`]: symbols and labels on a map, without overlap.
//! - [`shape`]: the outlines of objects in pictures, their likeness, and groups of like ones.
//! - [`stratigraphy`]: the sequence of a site, its faults and dates, and the layout of its Harris matrix.
//! - [`tables`]: seriation, clustering, similarity networks and ranking.
//!
//! Tables, distances and pictures are ndarray's arrays, shapes are geo's, and neighbours are found with rstar.
//!
//! ```
//! use sherd_analysis::tables::{Grid, brainerd_robinson};
//!
//! // Two assemblages of three types, which have half of their shares in common.
//! let counts = Grid::new(2, 3, vec![10.0, 10.0, 0.0, 0.0, 3.0, 3.0]);
//! assert_eq!(brainerd_robinson(&counts).at(0, 1), 0.5);
//! ```

mod arrays;
mod compat;
pub mod explore;
pub mod landscape;
mod neighbours;
pub mod placement;
pub mod shape;
pub mod stratigraphy;
pub mod tables;
