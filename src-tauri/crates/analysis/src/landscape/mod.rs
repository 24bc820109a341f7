//! Surfaces over a landscape. Distances are metres, and NaN is a cell with no data.
//!
//! - [`density`]: kernels for points, lines and areas.
//! - [`visibility`]: sight lines, and single, cumulative and total viewsheds.
//! - [`neighbourhood`]: Visual Neighbourhood Configurations.
//! - [`background`]: quartiles, and sites tested against random locations.
//! - [`paint`]: grids as shaded and classed pixels. [`Warp`] moves them from one system to another.
//! - `vectors` picks the processor's widest instructions, and `progress` reports progress.

pub mod background;
pub mod density;
mod grid;
pub mod neighbourhood;
pub mod paint;
mod progress;
mod vectors;
pub mod visibility;
mod warp;

pub use grid::{Frame, Grid, Point};
pub use progress::{Cancelled, Watcher};
pub use vectors::instructions;
pub use warp::Warp;
