//! Pictures and documents, laid out once and written as PDF, SVG or PNG.
//!
//! - [`scene`] is pages of paths and text, and their writers. `fonts` finds the fonts.
//! - [`matrix`] makes a scene of a Harris matrix.
//! - [`paper`] is documents whose text flows, set by Typst.
//! - [`cards`], [`glyphs`] and [`poster`] are scenes for the public, with a [`map`], [`icons`], a [`palette`] and a `legend`.
//! - [`tables`] has the reorderable matrix, networks and charts, for paper and for the window.
//! - [`landscape`] is a scene of terrain, densities and viewsheds.
//! - [`views`] is a scene of Explore's linked views.
//! - [`vessel`] and [`vignette`] draw the demo's pictures.

pub mod cards;
mod fonts;
pub mod glyphs;
pub mod icons;
pub mod landscape;
mod legend;
pub mod map;
pub mod matrix;
pub mod palette;
pub mod paper;
pub mod poster;
pub mod scene;
pub mod tables;
pub mod vessel;
pub mod views;
pub mod vignette;
