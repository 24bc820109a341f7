//! The shapes of pictured objects: correcting their outlines, and finding those that are alike.

mod folder;
mod outlines;
mod similar;

pub use folder::*;
pub use outlines::*;
pub use similar::*;
