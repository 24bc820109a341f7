//! The stratigraphy of a site.
//!
//! `site` reads one site's contexts, relations and `groups`. Its `faults` and `dates` are found from that, as are the
//! `bands` that its phases make and the `shapes` that its contexts' types call for. `plausibility` holds a relation
//! against its contexts' types, and `repair` mends a loop.

pub mod bands;
pub mod dates;
pub mod faults;
pub mod groups;
pub(crate) mod plausibility;
pub mod repair;
pub mod shapes;
pub mod site;
