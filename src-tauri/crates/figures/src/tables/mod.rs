//! The pictures of a table. Each is laid out once, as a [`Drawing`] that goes to a file or to the window.
//!
//! - `bertin` is Bertin's reorderable matrix, with its `biplot`, `dendrogram` and `ranking`.
//! - `network` is nodes and lines, in a plane or on a map. `charts` are the rest.
//! - `board` is the page that they share, with its `axes`. `maps` puts marks on the one map.

mod axes;
mod bertin;
mod biplot;
mod board;
mod charts;
mod dendrogram;
mod maps;
mod network;
mod ranking;

pub use bertin::{Bertin, BertinBand, BertinMark, Bracket};
pub use biplot::{Biplot, BiplotPoint};
pub use board::{Frame, Panels, REST};
pub use charts::{Chart, ChartKind, Dot, Tally};
pub use dendrogram::Dendrogram;
pub use network::{Graph, Network, Node};
pub use ranking::{Alternative, RankingTable};

pub use crate::compat::tables::*;
