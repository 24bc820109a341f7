//! The island's ground: a mountain in the north-west, a plain in the south-west, and valleys down to the coast.

use sherd_analysis::landscape::{Frame, Grid};
use sherd_model::{Kind, Query, key};
use sherd_records::{Result, layers::put_terrain, saved};
use sherd_views::{
    figure::Figure,
    landscape::{LandscapeAnalysis, LandscapeSettings, VncMethod},
};

use crate::{Demo, island};

const NAME: &str = "Kalythra’s terrain";
const CELL: f64 = 80.0;
/// Each hill's bearing in degrees anticlockwise from the east, share of the way to the coast, height and width.
const HILLS: [(f64, f64, f64, f64); 7] = [
    (120.0, 0.26, 640.0, 2_500.0),
    (150.0, 0.40, 230.0, 1_300.0),
    (62.0, 0.55, 330.0, 2_000.0),
    (345.0, 0.32, 300.0, 1_700.0),
    (24.0, 0.80, 250.0, 1_700.0),
    (196.0, 0.76, 210.0, 1_900.0),
    (310.0, 0.60, 130.0, 1_200.0),
];

/// Smooth noise from -1 to 1, with a hump or a hollow about every unit.
fn noise(x: f64, y: f64) -> f64 {
    let (left, top) = (x.floor(), y.floor());
    let corner = |east: f64, north: f64| {
        let seed =
            ((left + east) as i64).wrapping_mul(73_856_093) ^ ((top + north) as i64).wrapping_mul(19_349_663);
        let mixed = (seed as u64 ^ crate::SEED).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let (sin, cos) = ((mixed >> 48) as f64).sin_cos();
        1.5 * (cos * (x - left - east) + sin * (y - top - north))
    };
    let mix = |a: f64, b: f64, share: f64| a + (b - a) * share * share * (3.0 - 2.0 * share);
    mix(
        mix(corner(0.0, 0.0), corner(1.0, 0.0), x - left),
        mix(corner(0.0, 1.0), corner(1.0, 1.0), x - left),
        y - top,
    )
}

pub fn add(demo: &mut Demo) -> Result<()> {
    let centre = island::inland(0.0, 0.0);
    let hills = HILLS
        .map(|(bearing, share, height, width)| (island::inland(bearing.to_radians(), share), height, width));
    let height = |[x, y]: [f64; 2]| {
        let (east, north) = (x - centre.x, y - centre.y);
        let ashore = island::coast_radius(north.atan2(east)) - east.hypot(north);
        if ashore <= 0.0 {
            return 0.0;
        }
        let bulk: f64 = hills
            .iter()
            .map(|(top, height, width)| height * (-((x - top.x).hypot(y - top.y) / width).powf(1.6)).exp())
            .sum();
        // Folding the noise makes sharp valleys between round spurs.
        let spurs: f64 = [(3_100.0, 0.62), (1_450.0, 0.3), (690.0, 0.13), (310.0, 0.05)]
            .iter()
            .map(|(size, share)| {
                share
                    * (noise((0.8 * east + 0.6 * north) / size + size, (0.8 * north - 0.6 * east) / size)
                        .abs()
                        - 0.25)
            })
            .sum();
        let inland = (bulk + 40.0) * (1.0 + 1.7 * spurs) + 45.0 * spurs;
        (2.0 + inland.max(0.0) * (1.0 - (-ashore / 650.0).exp())).round() as f32
    };
    let frame = Frame {
        columns: 350,
        rows: 290,
        corner: [centre.x - 14_000.0, centre.y + 12_400.0],
        cell: [CELL; 2],
    };
    let centres = (0..frame.cells())
        .map(|at| frame.point_at([at % frame.columns, at / frame.columns].map(|index| index as f64 + 0.5)));
    put_terrain(demo.writer, NAME, &Grid { frame, values: centres.map(height).collect() }, island::CRS)?;
    add_maps(demo)
}

fn add_maps(demo: &mut Demo) -> Result<()> {
    let of_sites = |analysis| {
        let mut settings = LandscapeSettings::default();
        (settings.analysis, settings.terrain, settings.records) =
            (analysis, NAME.into(), Some(Query::all(Kind::Site)));
        settings
    };
    let [mut settled, mut signals, mut lookouts] =
        [LandscapeAnalysis::Density, LandscapeAnalysis::Intervisibility, LandscapeAnalysis::Vnc]
            .map(of_sites);
    settled.density.periods = key::DATING.into();
    (signals.sight.radius, signals.sight.target) = (15_000.0, 6.0);
    (lookouts.vnc.method, lookouts.quartiles) = (VncMethod::Max, true);
    for (title, mut settings) in [
        ("Settlement by period", settled),
        ("Who could signal to whom", signals),
        ("A wide view within a short walk", lookouts),
    ] {
        settings.title = title.into();
        let figure = Figure::Landscape(Box::new(settings));
        saved::put(demo.writer, "figure", title, &figure)?;
    }
    Ok(())
}
