//! Which of some points lie near a place, from an R-tree. Points are known by their indices, and must be finite.

use rstar::{RTree, primitives::GeomWithData};

#[derive(Default)]
pub(crate) struct Neighbours(RTree<GeomWithData<[f64; 2], usize>>);

impl Neighbours {
    pub fn of(points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        Self(RTree::bulk_load(
            points.into_iter().zip(0..).map(|(at, index)| GeomWithData::new(at, index)).collect(),
        ))
    }

    pub fn push(&mut self, at: [f64; 2]) {
        self.0.insert(GeomWithData::new(at, self.0.size()));
    }

    /// In no particular order.
    pub fn within(&self, reach: f64, of: [f64; 2]) -> impl Iterator<Item = usize> {
        self.0.locate_within_distance(of, reach * reach).map(|point| point.data)
    }
}
