//! Pictures and documents, laid out once and written as PDF, SVG or PNG.
//!
//! - [`scene`] is pages of paths and text, and their writers. `fonts` finds the fonts.
//! - [`matrix`] makes a scene of a Harris matrix.
//! - [`paper`] is documents whose text flows, set by Typst.
//! - [`vessel`] draws the demo's pots.

mod fonts;
pub mod matrix;
pub mod paper;
pub mod scene;
pub mod vessel;
