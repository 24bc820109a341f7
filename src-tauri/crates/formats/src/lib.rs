//! formats
pub mod picture;
