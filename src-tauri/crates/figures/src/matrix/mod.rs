//! The Harris matrix on paper.
//!
//! - `drawing`: the placed boxes and lines, which the window draws too.
//! - `ink`: what they look like. `legend`: the title and the key.
//! - `sheet`: everything on one page. `tiles`: on many.

mod drawing;
mod ink;
mod legend;
mod sheet;
mod tiles;

pub use drawing::{
    BoxShape, MatrixBand, MatrixBar, MatrixBox, MatrixDrawing, MatrixLink, MatrixStem, Swatch, box_width,
};
pub use legend::Caption;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::scene::Scene;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum MatrixPaper {
    /// One sheet as large as the matrix.
    #[default]
    Sheet,
    A4,
    A3,
}

/// The matrix with its title and legend. `scale` is that of tiles, where 1 prints numbers at 9 points.
pub fn scene(drawing: &MatrixDrawing, caption: &Caption, paper: MatrixPaper, scale: f32) -> Scene {
    let pages = match paper {
        MatrixPaper::Sheet => vec![sheet::whole(drawing, caption)],
        MatrixPaper::A4 => tiles::pages(drawing, caption, [595.28, 841.89], scale),
        MatrixPaper::A3 => tiles::pages(drawing, caption, [841.89, 1190.55], scale),
    };
    Scene::new(&caption.title, pages)
}
