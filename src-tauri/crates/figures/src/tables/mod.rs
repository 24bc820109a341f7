//! The pictures of a table. Each is laid out once, as a [`Drawing`] that goes to a file or to the window.
//!
//! - `matrix` is Bertin's reorderable matrix, with its `biplot`, `dendrogram` and `ranking`.
//! - `network` is nodes and lines, in a plane or on a map. `charts` are the rest.
//! - `board` is the page that they share, with `axes` and `labels`. `screen` hands a drawing to the window.

mod axes;
mod biplot;
mod board;
mod charts;
mod dendrogram;
mod labels;
mod matrix;
mod network;
mod ranking;
mod screen;

pub use axes::{figure, percent, round_steps};
pub use biplot::{Biplot, BiplotPoint};
pub use board::{Drawing, Frame, Panels, REST};
pub use charts::{Chart, ChartKind, Dot, Tally};
pub use dendrogram::Dendrogram;
pub use matrix::{Bertin, BertinBand, BertinMark, Bracket};
pub use network::{Graph, Network, Node};
pub use ranking::{Alternative, RankingTable};
pub use screen::ScreenDrawing;
