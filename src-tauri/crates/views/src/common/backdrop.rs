//! A raster layer of the project under a poster: a terrain, or a kept result on its terrain.

use std::sync::Arc;

use sherd_figures::{landscape::Swatches, map::View, scene::Image};
use sherd_model::geometry::Crs;
use sherd_records::{
    Result,
    layers::{layer, legend::Legend, raster::Raster, systems::moved},
};
use sherd_store::Store;

use super::picture::{Ground, Overlay, picture, swatches_of};

/// Put before a layer's name, where a base map's path would stand.
pub const LAYER_PREFIX: &str = "layer:";
const LONGEST_SIDE: f32 = 2_400.0;

pub(crate) struct Backdrop {
    raster: Arc<Raster>,
    ground: Option<Ground>,
    legend: Option<Legend>,
    pub warning: Option<String>,
}

impl Backdrop {
    pub fn load(store: &Store, name: &str) -> Result<Self> {
        let own = layer(store, name)?;
        let raster = own.raster(store, name)?;
        let Some(result) = own.result else {
            return Ok(Self {
                ground: Some(Ground::new(raster.clone(), None)?),
                raster,
                legend: None,
                warning: None,
            });
        };
        // The result stands without its terrain, if that has since been removed.
        let terrain =
            layer(store, &result.terrain).and_then(|layer| layer.raster(store, &result.terrain)).ok();
        Ok(Self {
            raster,
            ground: terrain.map(|terrain| Ground::new(terrain, Some(result.sea))).transpose()?,
            legend: Some(result.legend.washed()),
            warning: result.is_sensitive.then(|| {
                format!("“{name}” was worked out from records that are not for publication or have hidden findspots, and may give them away.")
            }),
        })
    }

    /// Whether a place in the map's system is on it.
    pub fn covers(&self, place: [f64; 2], system: &Crs) -> bool {
        moved(place, system, &self.raster.crs())
            .and_then(|point| self.raster.grid.frame.cell_of(point))
            .is_some()
    }

    pub fn swatches(&self) -> Option<Swatches> {
        self.legend.as_ref().map(swatches_of)
    }

    pub fn image(&self, view: &View, system: &Crs) -> Option<Image> {
        let overlay = self.legend.as_ref().map(|legend| Overlay {
            grid: &self.raster.grid,
            crs: self.raster.crs(),
            legend,
            relief: false,
        });
        // The poster has a sea of its own.
        let ground = self.ground.clone().map(Ground::with_clear_sea);
        picture(
            view,
            system,
            LONGEST_SIDE / view.size()[0].max(view.size()[1]),
            ground.as_ref(),
            overlay.as_ref(),
        )
        .map(Image::new)
    }
}
