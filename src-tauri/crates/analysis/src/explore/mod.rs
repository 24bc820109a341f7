//! Aggregates and layouts for linked views (Lengauer and others, 2020).
//!
//! - [`gather`] makes discs that never overlap of the points on a map.
//! - [`TimeAxis`] and [`pack`] lay out a timeline.
//! - [`correlations`] finds groups that are alike in every view at once.

mod correlation;
mod discs;
mod timeline;

pub use correlation::{Correlation, Distance, correlations};
pub use discs::{Disc, Spot, gather, radius};
pub use timeline::{TimeAxis, pack};
