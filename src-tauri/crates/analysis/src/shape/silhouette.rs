//! The outline of the one object in a photograph or drawing.
//!
//! Whatever differs from the background is marked, enclosed areas are filled, and the largest region
//! that is not a plain rectangle (a scale bar, a label) is the object. A hard shadow counts as part of it.

use geo::{Area, Contains, Coord};
use ndarray::{Array2, Zip};

use super::{
    background::Background,
    mask::Mask,
    outline::{Outline, Point, polygon},
    picture::{Picture, Pixels, quantile, spread},
};
use crate::arrays::flat;

/// Pictures are traced at the first size, and again at the second if that finds little.
const SIDES: [usize; 2] = [400, 1200];
const LEAST_SIDE: usize = 12;
const LEAST_CONTRAST: f32 = 9.0;
/// Above this the picture is smoothed first.
const GRAINY: f32 = 4.0;
/// In pixels, and as a share of the picture.
const LEAST_AREA: (usize, f32) = (100, 0.002);
/// A rectangle is taken only if it is this many times larger than any other region.
const RECTANGLE_HANDICAP: f32 = 8.0;
const CANDIDATES: usize = 12;

/// A user's help with a picture that is traced wrongly.
#[derive(Debug, Clone, Copy, Default)]
pub struct Hints {
    /// From -1 to 1; the higher, the fainter the differences that count.
    pub sensitivity: f32,
    /// A point on or near the object, in shares of the width and height.
    pub pick: Option<[f32; 2]>,
}

/// Why a picture has no outline; it reads on after the picture's name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoObject {
    #[error("it is too small to show a shape")]
    TooSmall,
    #[error("it has no plain or evenly graded background")]
    BusyGround,
    #[error("no object stands out from its background")]
    Blank,
    #[error("it shows many things, and none is clearly the object")]
    Scattered,
    #[error("what it shows fills the whole frame")]
    FillsFrame,
}

pub fn silhouette(pixels: &Pixels, hints: Hints) -> Result<Outline, NoObject> {
    let at = |side| trace(Picture::reduced(pixels, side).ok_or(NoObject::TooSmall)?, hints);
    match at(SIDES[0]) {
        first if pixels.width.max(pixels.height) <= SIDES[0] => first,
        Ok(outline) if outline.is_small() => at(SIDES[1]).or(Ok(outline)),
        Err(NoObject::Blank | NoObject::TooSmall) => at(SIDES[1]),
        first => first,
    }
}

fn trace(mut picture: Picture, hints: Hints) -> Result<Outline, NoObject> {
    let (height, width) = picture.colours.dim();
    if width.min(height) < LEAST_SIDE {
        return Err(NoObject::TooSmall);
    }
    for _ in 0..2 {
        if picture.grain() > GRAINY {
            picture.blur();
        }
    }
    let background = Background::of(&picture).ok_or(NoObject::BusyGround)?;
    let contrasts = background.contrasts(&picture);
    let eased = 4_f32.powf(-hints.sensitivity);
    let floor = LEAST_CONTRAST.max(4.5 * background.scatter);
    let mut clear: Vec<f32> =
        flat(&contrasts).iter().step_by(3).copied().filter(|&contrast| contrast > floor).collect();
    let threshold = eased * floor.max(0.15 * quantile(&mut clear, 0.75));
    // An edge lies where the contrast falls to about half of what it is close by, however soft it is.
    let higher = |a: f32, b: f32| if a > b { a } else { b };
    let widen = |values: &Array2<f32>| spread(values, |a, b, c| higher(higher(a, b), c));
    let peaks = widen(&widen(&contrasts));
    let marks =
        Zip::from(&contrasts).and(&peaks).map_collect(|contrast, peak| *contrast > threshold.max(0.4 * peak));

    // If all is enclosed, a line round the picture may be to blame.
    for inset in [0, width.min(height) / 25 + 1] {
        let solid = solid(Mask::new(marks.view(), inset), width.max(height));
        if solid.area() as f32 <= 0.95 * ((width - 2 * inset) * (height - 2 * inset)) as f32 {
            let size = [width as f32, height as f32];
            let boundary = object(&solid, size, hints.pick)?;
            return Outline::traced(boundary, size).ok_or(NoObject::Blank);
        }
    }
    Err(NoObject::FillsFrame)
}

/// Fills the marks in, bridging gaps in a drawn line and dropping hairlines that lead off the object.
fn solid(marks: Mask, side: usize) -> Mask {
    let largest = |mask: &Mask| mask.regions().first().map_or(0, |region| region.area) as f32;
    let gap = (side / 130).max(1);
    let (plain, bridged) = (marks.clone().filled(), marks.grown(gap).filled().shrunk(gap));
    let (plain_area, bridged_area) = (largest(&plain), largest(&bridged));
    let (whole, area) =
        if bridged_area > 1.2 * plain_area { (bridged, bridged_area) } else { (plain, plain_area) };
    let trimmed = whole.clone().shrunk(1).grown(1);
    if largest(&trimmed) > 0.8 * area { trimmed } else { whole }
}

fn object(solid: &Mask, size: Point, pick: Option<Point>) -> Result<Vec<Point>, NoObject> {
    let mut regions = solid.regions();
    let marked: usize = regions.iter().map(|region| region.area).sum();
    regions.retain(|region| region.area >= LEAST_AREA.0);
    if let Some(pick) = pick {
        let pick = [pick[0] * size[0], pick[1] * size[1]];
        let boundaries = regions.iter().map(|region| solid.boundary(region));
        let gaps = boundaries.map(|boundary| (gap(&boundary, pick), boundary));
        return gaps.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, boundary)| boundary).ok_or(NoObject::Blank);
    }
    regions.retain(|region| region.area as f32 >= LEAST_AREA.1 * size[0] * size[1]);
    let (mut best, mut furniture) = (None, 0.0);
    for region in regions.iter().take(CANDIDATES) {
        let (boundary, area) = (solid.boundary(region), region.area as f32);
        let handicap = if is_rectangle(&boundary) { RECTANGLE_HANDICAP } else { 1.0 };
        furniture += area - area / handicap;
        if best.as_ref().is_none_or(|(score, _)| area / handicap > *score) {
            best = Some((area / handicap, boundary));
        }
    }
    let (score, boundary) = best.ok_or(NoObject::Blank)?;
    if score < 0.2 * (marked as f32 - furniture) { Err(NoObject::Scattered) } else { Ok(boundary) }
}

/// How far a point is outside a boundary.
fn gap(boundary: &[Point], [x, y]: Point) -> f32 {
    if polygon(boundary).contains(&Coord { x, y }) {
        return 0.0;
    }
    boundary.iter().map(|point| (point[0] - x).hypot(point[1] - y)).fold(f32::MAX, f32::min)
}

/// Whether it all but fills a box at some angle.
fn is_rectangle(boundary: &[Point]) -> bool {
    let extent = |(sin, cos): (f32, f32)| {
        let along = boundary.iter().step_by(2).map(|point| point[0] * cos + point[1] * sin);
        let (low, high) = along.fold((f32::MAX, f32::MIN), |(low, high), at| (low.min(at), high.max(at)));
        high - low
    };
    let enclosed = polygon(boundary).signed_area();
    let mut angles = (0..90).map(|degrees| (degrees as f32).to_radians().sin_cos());
    angles.any(|(sin, cos)| enclosed > 0.93 * extent((sin, cos)) * extent((cos, -sin)))
}
