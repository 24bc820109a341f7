//! Pictures and documents, laid out once and written as PDF, SVG or PNG, or handed to the window. This crate knows no
//! project and no analysis: it is given what to draw.
//!
//! - [`scene`] is pages of paths and text, and their writers. `fonts` finds the fonts.
//! - [`style`] is what all figures share: palettes, the legend, labels, the scale bar and paper sizes.
//! - [`map`] is the one map, a view with layers.
//!
//! The rest is a module for each kind of figure:
//!
//! - [`harris`] is the Harris matrix, and [`tables`] the reorderable matrix, networks and charts.
//! - [`explore`] is the linked views, [`landscape`] terrain, densities and viewsheds, and [`location`] a record's own map.
//! - [`cards`], [`glyphs`] and [`poster`] are for the public, with their [`icons`].
//! - [`paper`] is documents whose text flows, set by Typst.
//! - [`vessel`] and [`vignette`] draw the demo's pictures.
//!
//! ```
//! use sherd_figures::{harris, scene::Format};
//!
//! let caption = harris::Caption { title: "Trench 1".into(), ..Default::default() };
//! let scene = harris::scene(&harris::MatrixDrawing::default(), &caption, harris::MatrixPaper::Sheet, 1.0);
//! let svg = String::from_utf8(scene.write(Format::Svg)?.bytes)?;
//! assert!(svg.contains(">Trench 1</text>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod cards;
mod compat;
pub mod explore;
mod fonts;
pub mod glyphs;
pub mod harris;
pub mod icons;
pub mod landscape;
pub mod location;
pub mod map;
pub mod paper;
pub mod poster;
pub mod scene;
pub mod style;
pub mod tables;
pub mod vessel;
pub mod vignette;

pub use compat::{matrix, palette, views};
