//! The shape view: groups of like silhouettes, which open into balloons down to single records.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use sherd_analysis::{
    explore::radius,
    placement::{Rectangle, rearrange},
};
use sherd_model::Query;
use sherd_records::{
    Project, RecordRef, Result,
    cache::{Cacheable, cached, key_of},
    outlines::{LeftOut, ShapeGroup, Shapes},
};
use ts_rs::TS;

use super::{
    collection::Collection,
    map::{marks_in, view_of},
};

/// A silhouette needs more room than a map's preview.
const ENLARGED: f64 = 1.6;
const GAP: f64 = 5.0;
const GROUPS_IN_BALLOON: usize = 7;
/// The share of a layout's area that its discs cover.
const COVER: f64 = 0.5;

/// The groups at the top, or in one balloon.
struct Level(Vec<ShapeGroup>);

impl Cacheable for Level {
    const MOST_ENTRIES: usize = 256;
}

impl Collection {
    pub fn shapes(&self, project: &Project) -> Result<Arc<Shapes>> {
        cached(&self.key, || sherd_records::outlines::load(project, &self.pictured))
    }
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ShapesRequest {
    pub query: Query,
    /// The paths of the groups that are open as balloons.
    #[serde(default)]
    pub open: Vec<Vec<usize>>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct ShapeMark {
    pub at: [f64; 2],
    pub radius: f64,
    /// Its place among the groups, and in each balloon down to it.
    pub path: Vec<usize>,
    /// Its most typical record.
    pub typical: RecordRef,
    /// The mean silhouette: x and y within the unit circle, and the deviation there from 0 to 1.
    pub dots: Vec<[f32; 3]>,
    pub members: Vec<u32>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Balloon {
    pub at: [f64; 2],
    pub radius: f64,
    pub path: Vec<usize>,
}

/// Laid out round the origin.
#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct ShapeView {
    pub marks: Vec<ShapeMark>,
    /// The outer before the inner.
    pub balloons: Vec<Balloon>,
    pub links: Vec<[[f64; 2]; 2]>,
    /// Half its width and height.
    pub reach: [f64; 2],
    pub left_out: Vec<LeftOut>,
}

impl ShapeView {
    fn add(&mut self, other: Self, by: [f64; 2]) {
        let moved = |[x, y]: [f64; 2]| [x + by[0], y + by[1]];
        self.marks.extend(other.marks.into_iter().map(|mark| ShapeMark { at: moved(mark.at), ..mark }));
        self.balloons.extend(other.balloons.into_iter().map(|one| Balloon { at: moved(one.at), ..one }));
        self.links.extend(other.links.into_iter().map(|link| link.map(moved)));
    }

    fn radius(&self) -> f64 {
        let discs = self
            .marks
            .iter()
            .map(|mark| (mark.at, mark.radius))
            .chain(self.balloons.iter().map(|one| (one.at, one.radius)));
        discs.map(|([x, y], radius)| x.hypot(y) + radius).fold(0.0, f64::max)
    }
}

struct Layout<'a> {
    collection: &'a Collection,
    shapes: &'a Shapes,
    open: &'a [Vec<usize>],
}

impl Layout<'_> {
    fn level(&self, path: &[usize], members: &[usize], about: usize) -> Result<ShapeView> {
        let level =
            cached(&key_of((&self.collection.key, path)), || Ok(Level(self.shapes.grouped(members, about))))?;
        let groups = &level.0;
        let parts = groups.iter().enumerate().map(|(at, group)| self.group([path, &[at]].concat(), group));
        let parts: Vec<ShapeView> = parts.collect::<Result<_>>()?;
        let sides: Vec<f64> = parts.iter().map(|part| 2.0 * part.radius() + GAP).collect();
        let (cover, stretch) = if path.is_empty() { (COVER, [1.15, 0.87]) } else { (1.0, [1.0; 2]) };
        let span = (sides.iter().map(|side| side * side).sum::<f64>() / cover).sqrt() * 0.8;
        let wanted = |(group, side): (&ShapeGroup, &f64)| Rectangle {
            centre: [0, 1].map(|axis| f64::from(group.at[axis]) * span * stretch[axis]),
            size: [*side; 2],
            pinned: false,
        };
        let placed = rearrange(&groups.iter().zip(&sides).map(wanted).collect::<Vec<_>>(), false);
        let edge = |axis: usize, side: f64| {
            placed.iter().zip(&sides).map(|(at, size)| side * at[axis] + size / 2.0).fold(f64::MIN, f64::max)
        };
        let middle = [0, 1].map(|axis| (edge(axis, 1.0) - edge(axis, -1.0)) / 2.0);
        let centred = |group: usize| [0, 1].map(|axis| placed[group][axis] - middle[axis]);

        let mut view = ShapeView::default();
        for (at, part) in parts.into_iter().enumerate() {
            view.reach = [0, 1].map(|axis| view.reach[axis].max(centred(at)[axis].abs() + sides[at] / 2.0));
            let once = groups[at]
                .neighbours
                .iter()
                .filter(|other| **other > at || !groups[**other].neighbours.contains(&at));
            view.links.extend(once.map(|other| [centred(at), centred(*other)]));
            view.add(part, centred(at));
        }
        Ok(view)
    }

    fn group(&self, path: Vec<usize>, ShapeGroup { members, dots, .. }: &ShapeGroup) -> Result<ShapeView> {
        if members.len() > 1 && self.open.contains(&path) {
            let mut inside = self.level(&path, members, GROUPS_IN_BALLOON)?;
            inside.balloons.insert(0, Balloon { at: [0.0; 2], radius: inside.radius() + GAP, path });
            return Ok(inside);
        }
        let mark = ShapeMark {
            at: [0.0; 2],
            radius: ENLARGED * radius(members.len()),
            path,
            typical: (&self.collection.pictured[members[0]]).into(),
            dots: dots.clone(),
            members: members.iter().map(|member| self.collection.covers[*member].0).collect(),
        };
        Ok(ShapeView { marks: vec![mark], ..ShapeView::default() })
    }
}

/// Lays out groups of like shapes.
pub fn explore_shapes(
    project: &mut Project,
    ShapesRequest { query, open }: ShapesRequest,
) -> Result<ShapeView> {
    let collection = Collection::of(project, &query)?;
    let shapes = collection.shapes(project)?;
    // About as many as the other views have, within what can be told apart on a laptop's screen.
    let previews = marks_in(&collection, &view_of(&collection, [560.0, 380.0], None)).len();
    let about = previews.midpoint(collection.intervals.values.len()).clamp(14, 32);
    let all: Vec<usize> = (0..collection.pictured.len()).collect();
    let view = Layout { collection: &collection, shapes: &shapes, open: &open }.level(&[], &all, about)?;
    Ok(ShapeView { left_out: shapes.left_out(), ..view })
}
