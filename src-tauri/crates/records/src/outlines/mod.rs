//! The outlines of records' pictures, how alike they are, and groups of like ones.

pub mod tracing;

use std::sync::Arc;

use serde::{Deserialize, Serialize};
pub use sherd_analysis::shape::Group as ShapeGroup;
use sherd_analysis::shape::{self, Descriptor, Hints};
use sherd_model::{Record, key};
use ts_rs::TS;

use crate::{Error, Project, RecordRef, Result, cache::Cacheable, media::pictures_of};

const MOST_CORNERS: usize = 5_000;

/// What a user has said about a picture's outline. Points are shares of its width and height.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct OutlineCorrection {
    /// From -1, which takes only what differs strongly from the background, to 1.
    pub sensitivity: f32,
    /// A point on the object that is meant.
    pub pick: Option<[f32; 2]>,
    /// An outline drawn by hand, in place of the traced one.
    pub drawn: Vec<[f32; 2]>,
    pub excluded: bool,
}

impl OutlineCorrection {
    pub(crate) fn hints(&self) -> Hints {
        Hints { sensitivity: self.sensitivity, pick: self.pick }
    }

    pub fn check(&self) -> Result<()> {
        let mut coordinates = self.drawn.iter().chain(&self.pick).flatten();
        if !(-1.0..=1.0).contains(&self.sensitivity) || !coordinates.all(|share| (0.0..=1.0).contains(share))
        {
            return Err(Error::usage(
                "The sensitivity must be from -1 to 1, and each coordinate from 0 to 1.",
            ));
        }
        if self.drawn.len() > MOST_CORNERS {
            return Err(Error::refused(format!("An outline can have at most {MOST_CORNERS} points.")));
        }
        Ok(())
    }
}

/// A picture that gives no shape.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "PictureLeftOut")]
pub struct LeftOut {
    pub record: RecordRef,
    /// The picture's file name.
    pub picture: String,
    /// Reads on after the name: "nothing stands out from its background".
    pub reason: String,
}

/// The shapes of some records, by their index in the slice given to [`load`].
pub struct Shapes {
    /// One for each of a record's pictures that has an outline.
    views: Vec<Vec<Arc<Descriptor>>>,
    left_out: Vec<LeftOut>,
}

impl Cacheable for Shapes {
    const MOST_ENTRIES: usize = 1;
}

/// Traces the pictures that are not in the cache yet, with progress.
pub fn load(project: &Project, records: &[Record]) -> Result<Shapes> {
    let corrections = tracing::corrections(&project.store)?;
    let mut pictures = Vec::new();
    for (index, record) in records.iter().enumerate() {
        for picture in pictures_of(&project.store, record)? {
            let hash = picture.text(key::FILE).to_owned();
            let correction = corrections.get(&hash).cloned().unwrap_or_default();
            pictures.push(((index, picture.number().to_owned()), (hash, correction)));
        }
    }
    let (owners, wanted): (Vec<_>, Vec<_>) = pictures.into_iter().unzip();
    let mut shapes = Shapes { views: vec![Vec::new(); records.len()], left_out: Vec::new() };
    for ((index, picture), traced) in owners.into_iter().zip(tracing::descriptors(project, &wanted)?) {
        match traced {
            Ok(descriptor) => shapes.views[index].push(descriptor),
            Err(reason) => {
                shapes.left_out.push(LeftOut { record: (&records[index]).into(), picture, reason })
            }
        }
    }
    Ok(shapes)
}

impl Shapes {
    pub fn has(&self, i: usize) -> bool {
        self.views.get(i).is_some_and(|views| !views.is_empty())
    }

    /// The least distance between any two of the records' pictures. Each pair of pictures takes some microseconds.
    pub fn distance(&self, a: usize, b: usize) -> Option<f32> {
        shape::least_distance(self.views.get(a)?, self.views.get(b)?)
    }

    pub fn left_out(&self) -> Vec<LeftOut> {
        self.left_out.clone()
    }

    /// The members that have a shape, in at most `about` groups, but in two at least if there are two.
    pub fn grouped(&self, members: &[usize], about: usize) -> Vec<ShapeGroup> {
        let members: Vec<usize> = members.iter().copied().filter(|&member| self.has(member)).collect();
        let objects: Vec<&[Arc<Descriptor>]> =
            members.iter().map(|&member| &self.views[member][..]).collect();
        let renumbered = |group: ShapeGroup| ShapeGroup {
            members: group.members.iter().map(|&index| members[index]).collect(),
            ..group
        };
        shape::overview(&objects, about).into_iter().map(renumbered).collect()
    }
}
