//! What a landscape map shows. These are saved as a figure, so every field has a default.

use serde::{Deserialize, Serialize};
use sherd_model::Query;
use ts_rs::TS;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LandscapeAnalysis {
    /// The map alone.
    #[default]
    None,
    Density,
    /// Of the observers, or of all the sites if there are none.
    Viewshed,
    Intervisibility,
    ViewsFrom,
    ViewsTo,
    Vnc,
    /// A raster as it is.
    Raster,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct LandscapeSettings {
    pub title: String,
    pub analysis: LandscapeAnalysis,
    /// A raster layer's name; with no project, layers are named by their files.
    pub terrain: String,
    /// Whether heights of 0 and below are sea, which is left out of quartiles and tests. Judged from the terrain if unset.
    pub sea: Option<bool>,
    /// Vector layers to draw.
    pub layers: Vec<String>,
    /// The sites are the features of this layer, or else the records.
    pub features: String,
    pub records: Option<Query>,
    pub show_sites: bool,
    pub labels: bool,
    /// Whether their lines and areas are drawn. If unset, they are except on a density.
    pub outlines: Option<bool>,
    /// Leaves out the records that are not for publication or whose findspots are hidden.
    pub for_publication: bool,
    pub density: DensitySettings,
    pub sight: SightSettings,
    /// In the terrain's own coordinates.
    pub observers: Vec<[f64; 2]>,
    pub vnc: VncSettings,
    /// What is shown as it is, or read by a neighbourhood, for which none means the terrain's views-from.
    pub raster: String,
    pub quartiles: bool,
    /// How many random sets of locations the sites are tested against.
    pub random_sets: u32,
    pub seed: u32,
    /// West, south, east and north on the map; everything if unset.
    pub extent: Option<[f64; 4]>,
}

impl Default for LandscapeSettings {
    fn default() -> Self {
        Self {
            title: String::new(),
            analysis: LandscapeAnalysis::None,
            terrain: String::new(),
            sea: None,
            layers: Vec::new(),
            features: String::new(),
            records: None,
            show_sites: true,
            labels: true,
            outlines: None,
            for_publication: false,
            density: DensitySettings::default(),
            sight: SightSettings::default(),
            observers: Vec::new(),
            vnc: VncSettings::default(),
            raster: String::new(),
            quartiles: false,
            random_sets: 999,
            seed: 1,
            extent: None,
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DensityKernel {
    Circle,
    Ellipse,
    #[default]
    Polygon,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct DensitySettings {
    pub kernel: DensityKernel,
    /// Metres; suggested if unset.
    pub bandwidth: Option<f64>,
    pub cell: Option<f64>,
    /// How many times longer than wide an ellipse may be.
    pub axis_ratio: f64,
    /// A field or column of amounts.
    pub weight: String,
    /// A field or column that gives a map for each of its values. `dating` gives one for each of the project's periods.
    pub periods: String,
    /// Densities below this share of a lone point's peak are not drawn.
    pub threshold: f64,
    /// Shades the density as if it were ground.
    pub relief: bool,
}

impl Default for DensitySettings {
    fn default() -> Self {
        Self {
            kernel: DensityKernel::default(),
            bandwidth: None,
            cell: None,
            axis_ratio: 5.0,
            weight: String::new(),
            periods: String::new(),
            threshold: 0.1,
            relief: false,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct SightSettings {
    /// All in metres.
    pub radius: f64,
    pub observer: f64,
    pub target: f64,
    /// Turns off curvature and refraction.
    pub flat: bool,
    pub refraction: f64,
}

impl Default for SightSettings {
    fn default() -> Self {
        Self { radius: 5_000.0, observer: 1.7, target: 0.0, flat: false, refraction: 0.13 }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum VncStructure {
    #[default]
    Uniform,
    Bands,
    Gradient,
    Wedges,
    Mask,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum VncMethod {
    #[default]
    Mean,
    Prominence,
    Min,
    Max,
    Range,
    Rmse,
    GroupedRmse,
    GroupMinMean,
    GroupMaxMean,
    GroupMinValue,
    GroupMaxValue,
    GroupMinRange,
    GroupMaxRange,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct VncSettings {
    pub radius: f64,
    pub structure: VncStructure,
    /// The bands' outer limits. What is left up to the radius is one more.
    pub bands: Vec<f64>,
    pub wedges: u32,
    /// The bearing at which the first wedge begins.
    pub turn: f64,
    /// Rows from the north, over the square round the circle: a group from 1 to 9, or a dot for none.
    pub mask: Vec<String>,
    /// One for each group, or one for all; for a gradient, those at the centre and at the rim.
    pub expect: Vec<f64>,
    /// The groups, from 1, that read the second raster.
    pub second_groups: Vec<u32>,
    /// None means the terrain's views-to.
    pub second: String,
    pub method: VncMethod,
    pub normalise: bool,
    /// Blanks the cells whose neighbourhood leaves the raster.
    pub trim: bool,
}

impl Default for VncSettings {
    fn default() -> Self {
        Self {
            radius: 500.0,
            structure: VncStructure::Uniform,
            bands: Vec::new(),
            wedges: 4,
            turn: 0.0,
            mask: Vec::new(),
            expect: Vec::new(),
            second_groups: Vec::new(),
            second: String::new(),
            method: VncMethod::Mean,
            normalise: true,
            trim: false,
        }
    }
}
