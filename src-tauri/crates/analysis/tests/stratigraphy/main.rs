//! Seeded properties of the stratigraphy, each against a plain exact version or against geometry alone.

mod drawing;
mod sequence;
mod sites;
