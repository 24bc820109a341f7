//! A raster under a poster: a terrain, a kept result on its terrain, or a picture.

use std::{path::Path, sync::Arc};

use ndarray::Array2;
use sherd_analysis::landscape::Frame;
use sherd_figures::{map::View, scene::Image, style::legend::Swatches};
use sherd_formats::{Cells, surface::Surface};
use sherd_model::geometry::Crs;
use sherd_records::{
    Error, Result,
    cache::key_of,
    layers::{
        layer,
        legend::Legend,
        raster::{Raster, placement},
        systems::moved,
    },
};
use sherd_store::Store;

use super::{
    picture::{Overlay, Terrain, picture, swatches_of},
    scan::Scan,
};

/// Put before a layer's name, where a base map's path would stand.
pub const LAYER_PREFIX: &str = "layer:";
const LONGEST_SIDE: f32 = 2_400.0;
/// Below the Dead Sea's shore: a value for "no data" that a file does not declare.
const LOWEST_LAND: f32 = -450.0;

pub(crate) enum Backdrop {
    Terrain(Terrain),
    Result { raster: Arc<Raster>, ground: Option<Terrain>, legend: Legend, warning: Option<String> },
    Scan(Scan),
}

impl Backdrop {
    pub fn of_layer(store: &Store, name: &str) -> Result<Self> {
        let own = layer(store, name)?;
        let raster = own.raster(store, name)?;
        let Some(result) = own.result else {
            return Ok(Self::Terrain(Terrain::new(raster, None)?.with_clear_sea()));
        };
        // The result stands without its terrain, if that has since been removed.
        let terrain =
            layer(store, &result.terrain).and_then(|layer| layer.raster(store, &result.terrain)).ok();
        Ok(Self::Result {
            raster,
            ground: terrain.map(|terrain| Terrain::new(terrain, Some(result.sea))).transpose()?.map(Terrain::with_clear_sea),
            legend: result.legend.washed(),
            warning: result.is_sensitive.then(|| {
                format!("“{name}” was worked out from records that are not for publication or have hidden findspots, and may give them away.")
            }),
        })
    }

    /// A GeoTIFF of heights or of colours.
    pub fn of_file(path: &Path, file: sherd_formats::Raster, crs: Crs) -> Result<Self> {
        let frame = Frame { columns: file.columns, rows: file.rows, corner: file.corner, cell: file.cell };
        match file.cells {
            Cells::Colours(colours) => {
                let colours = Array2::from_shape_vec((frame.rows, frame.columns), colours);
                Ok(Self::Scan(Scan {
                    frame,
                    crs,
                    colours: colours.map_err(|why| Error::file("read", path, why))?,
                }))
            }
            Cells::Values(mut values) => {
                values
                    .iter_mut()
                    .filter(|height| **height < LOWEST_LAND)
                    .for_each(|height| *height = f32::NAN);
                let key = key_of((path, path.metadata().and_then(|file| file.modified()).ok(), &crs));
                let surface = Surface { placement: placement(frame, &crs.into()), values, notes: Vec::new() };
                let raster = Raster::new(key, &path.to_string_lossy(), surface, None, None)?;
                Ok(Self::Terrain(Terrain::new(Arc::new(raster), None)?.with_clear_sea()))
            }
        }
    }

    /// Whether a place in the map's system is on it.
    pub fn covers(&self, place: [f64; 2], system: &Crs) -> bool {
        let (frame, crs) = match self {
            Self::Terrain(Terrain { terrain: raster, .. }) | Self::Result { raster, .. } => {
                (raster.grid.frame, raster.crs())
            }
            Self::Scan(scan) => (scan.frame, scan.crs.clone()),
        };
        moved(place, system, &crs).and_then(|point| frame.cell_of(point)).is_some()
    }

    pub fn warning(&self) -> Option<String> {
        if let Self::Result { warning, .. } = self { warning.clone() } else { None }
    }

    pub fn swatches(&self) -> Option<Swatches> {
        if let Self::Result { legend, .. } = self { Some(swatches_of(legend)) } else { None }
    }

    /// Paints the raster for a view. Its sea is transparent, because a poster draws its own.
    pub fn image(&self, view: &View, system: &Crs) -> Option<Image> {
        let density = LONGEST_SIDE / view.size()[0].max(view.size()[1]);
        match self {
            Self::Terrain(ground) => picture(view, system, density, Some(ground), None),
            Self::Result { raster, ground, legend, .. } => {
                let overlay = Overlay { grid: &raster.grid, crs: raster.crs(), legend, relief: false };
                picture(view, system, density, ground.as_ref(), Some(&overlay))
            }
            Self::Scan(scan) => scan.image(view, system, density),
        }
    }
}
