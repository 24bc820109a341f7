//! The stratigraphy of a site.
//!
//! `site` reads one site's contexts, relations and `groups`. Its `faults` and `dates` are found from that, as are the
//! `bands` that its phases make and the `shapes` that its contexts' types call for. `repair` mends a loop.

pub mod bands;
pub mod dates;
pub mod faults;
pub mod groups;
pub mod repair;
pub mod shapes;
pub mod site;
