//! Tables of counts: their order, their groups, and the likeness of their rows.
//!
//! - `grid` is a table, and `measures` Adams's disorder and gamma of it.
//! - `seriation` orders one: by `correspondence` analysis, by the shortest `tour` through its `distances`, by
//!   greatest `association`, or by `clustering`.
//! - `symbols` sizes the marks of a reorderable matrix. `ranking` weighs criteria.
//! - `similarity` compares assemblages, `scaling` lays them out, and `spanning` finds trees among them.
//! - `eigen` serves correspondence analysis and scaling.
//!
//! Every search is seeded and stops after a fixed amount of work, so the same table always gives the same result.

mod association;
mod clustering;
mod correspondence;
mod distances;
mod eigen;
mod grid;
mod measures;
mod ranking;
mod scaling;
mod seriation;
mod similarity;
mod spanning;
mod symbols;
mod tour;

pub use clustering::{Join, Tree};
pub use correspondence::Correspondence;
pub use grid::{Grid, Order};
pub use measures::{disorder, gamma};
pub use ranking::{Criterion, Ranking, Standing, Tipping};
pub use scaling::{Fit, align, lay_out};
pub use seriation::{Method, Movable, seriate};
pub use similarity::{brainerd_robinson, jaccard, shared_classes};
pub use spanning::{mini_max, spanning_tree};
pub use symbols::{Grades, Scale, Symbols};

/// Told the share of the work that is done. If it answers `false`, the work ends early with what it has.
pub type Watch<'a> = &'a (dyn Fn(f64) -> bool + Sync);

const SEED: u64 = 0x4265_7274_696e;
