//! The shapes of objects in pictures, after Lengauer et al., "Visual Exploration of Cultural Heritage
//! Collections with Linked Spatiotemporal, Shape and Metadata Views".
//!
//! [`silhouette`] finds an [`Outline`] in pixels, a [`Descriptor`] compares outlines, and
//! [`overview`] gathers many objects into linked groups, each with its mean silhouette.

mod aggregate;
mod background;
mod descriptor;
mod forces;
mod mask;
mod outline;
mod overview;
mod picture;
mod silhouette;

pub use descriptor::{Descriptor, least_distance};
pub use outline::Outline;
pub use overview::{Group, overview};
pub use picture::Pixels;
pub use silhouette::{Hints, NoObject, silhouette};
