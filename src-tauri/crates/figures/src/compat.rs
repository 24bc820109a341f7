//! Released paths that have moved or been renamed. New code uses the new ones.

use crate::{
    map::{BaseMap, View},
    scene::Path,
};

pub use crate::{explore as views, harris as matrix, style::palette};

pub(crate) mod glyphs {
    pub use sherd_model::Classes;
}

pub(crate) mod harris {
    pub use sherd_model::BoxShape;
}

pub(crate) mod landscape {
    pub use crate::{map::arrange, style::legend::Swatches};
}

pub(crate) mod tables {
    pub use sherd_model::numbers::{format_number as figure, format_percent as percent, round_steps};

    pub use crate::scene::{Drawing, ScreenDrawing};
}

impl BaseMap {
    /// The land in view, as the data of an SVG path.
    pub fn land(&self, view: &View) -> String {
        Path::joined([self.countries(view), self.areas(view)].concat()).svg_data()
    }

    /// Its areas' rings and its lines, as the data of an SVG path.
    pub fn outlines(&self, view: &View) -> String {
        Path::joined([self.areas(view), vec![self.lines(view)]].concat()).svg_data()
    }
}
