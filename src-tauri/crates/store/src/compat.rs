//! Released names of items that have since been renamed.

pub use crate::{ExchangeProblem as Hindrance, MergeEffect as Fate, MergedRecord as Touched};
