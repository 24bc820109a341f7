//! Stratigraphy: from recorded links between contexts to a checked sequence and its Harris matrix.
//!
//! - `link`: what is recorded.
//! - `chain` checks one new link, and `loops` a whole site.
//! - `sequence`: the partial order, thinned by `reduce`.
//! - `view`: the order among some of the contexts, or among groups.
//! - `dates`: the years that the order allows. `phases`: the order of phases.
//! - [`layout`]: the drawing.
//!
//! Everything is deterministic: the same input gives the same output on every run and machine.

mod chain;
mod dates;
mod graph;
pub mod layout;
mod link;
mod loops;
mod phases;
mod reduce;
mod sequence;
mod view;

pub use chain::contradiction;
pub use dates::{Bound, Bounds, Span};
pub use link::{Link, Order, Step};
pub use loops::Loop;
pub use phases::Phasing;
pub use sequence::{Relation, Sequence};
pub use view::ViewLink;
