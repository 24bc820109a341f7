//! The classes in which a raster is drawn. A kept result stores them.

use serde::{Deserialize, Serialize};
use sherd_analysis::landscape::paint::Rgb;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Class {
    /// Its least value.
    pub from: f32,
    pub colour: Rgb,
    pub words: String,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Legend {
    /// With the unit.
    pub title: String,
    /// Rising. What lies below the first is not drawn.
    pub classes: Vec<Class>,
    /// Whether values can be interpolated and averaged.
    pub is_quantity: bool,
    /// Whether it says nothing worth seeing about the sea.
    pub land_only: bool,
    /// What a value is multiplied by to be in the title's unit.
    pub factor: f64,
    /// If its classes are even steps over the values, and so can be fitted again to some of them.
    #[serde(skip)]
    pub even_ramp: Option<[u32; 7]>,
}

impl Legend {
    /// Paler, to lie behind a poster's symbols.
    pub fn washed(mut self) -> Self {
        self.classes
            .iter_mut()
            .flat_map(|class| &mut class.colour)
            .for_each(|channel| *channel += (255 - *channel) / 3);
        self
    }
}
