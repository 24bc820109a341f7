//! What all figures share: the [`palette`], the [`legend`], the placing of `labels`, the `scale_bar` and [`paper`] sizes.

pub(crate) mod labels;
pub mod legend;
pub mod palette;
pub mod paper;
mod scale_bar;
