//! The Harris matrix on paper.
//!
//! - `drawing`: the placed boxes and lines, which the window draws too. `signs`: their ties, and the tints of bands.
//! - `ink`: what they look like. `caption`: the title and the key.
//! - `sheet`: everything on one page. `tiles`: on many.

mod caption;
mod drawing;
mod ink;
mod sheet;
mod signs;
mod tiles;

pub use caption::{Caption, legend_for_screen};
pub use drawing::{
    MatrixBand, MatrixBar, MatrixBox, MatrixDrawing, MatrixLink, MatrixStem, Swatch, box_width,
};
use serde::{Deserialize, Serialize};
use signs::Signed;
pub use signs::{MatrixSigns, MatrixTie};
use ts_rs::TS;

pub use crate::compat::harris::*;
use crate::{
    scene::Scene,
    style::paper::{A3, A4, LETTER},
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum MatrixPaper {
    /// One sheet as large as the matrix.
    #[default]
    Sheet,
    A4,
    A3,
    Letter,
}

/// The matrix with its title and legend. `scale` is that of tiles, where 1 prints numbers at 9 points.
pub fn scene(drawing: &MatrixDrawing, caption: &Caption, paper: MatrixPaper, scale: f32) -> Scene {
    let signs = MatrixSigns::new(drawing, &[], Vec::new(), |_| true);
    scene_with_signs(drawing, &signs, caption, paper, scale)
}

/// The same for a matrix that has more signs than its drawing tells.
pub fn scene_with_signs(
    drawing: &MatrixDrawing,
    signs: &MatrixSigns,
    caption: &Caption,
    paper: MatrixPaper,
    scale: f32,
) -> Scene {
    let drawing = Signed { drawing, signs };
    let pages = match paper {
        MatrixPaper::Sheet => vec![sheet::whole(drawing, caption)],
        MatrixPaper::A4 => tiles::pages(drawing, caption, A4, scale),
        MatrixPaper::A3 => tiles::pages(drawing, caption, A3, scale),
        MatrixPaper::Letter => tiles::pages(drawing, caption, LETTER, scale),
    };
    Scene::new(&caption.title, pages)
}
