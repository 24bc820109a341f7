//! Many objects as a few linked groups, each drawn as its mean silhouette.

use std::borrow::Borrow;

use ndarray::Axis;
use rayon::prelude::*;

use super::{
    aggregate,
    descriptor::{DOTS, Descriptor, least_distance},
    forces,
    outline::{Point, bounds, centre, length},
};
use crate::arrays::symmetric;

/// Up to this many objects, every pair is compared.
const CELLS: usize = 180;
/// A mean silhouette is taken from an even sample of at most this many members.
const MOST_AVERAGED: usize = 100;
/// The deviation that counts as 1, as a share of an outline's mean radius.
const FULL_DEVIATION: f32 = 0.25;

#[derive(Debug, Clone, PartialEq)]
pub struct Group {
    /// The most typical first.
    pub members: Vec<usize>,
    /// In the unit square.
    pub at: [f32; 2],
    /// The mean silhouette, standing as the most typical member does: x and y within the unit
    /// circle, and how much the members differ there, from 0 to 1.
    pub dots: Vec<[f32; 3]>,
    /// The groups that it is linked to.
    pub neighbours: Vec<usize>,
}

/// Gathers objects, each with its pictures, into `about` groups (two at least), or one each if
/// they are fewer; the largest first. An object with no picture is in none.
pub fn overview<View: Borrow<Descriptor> + Sync>(objects: &[&[View]], about: usize) -> Vec<Group> {
    let about = about.max(2);
    let first = |object: usize| -> &Descriptor { objects[object][0].borrow() };
    let pictured: Vec<usize> = (0..objects.len()).filter(|&object| !objects[object].is_empty()).collect();
    let sketches: Vec<_> = pictured.iter().map(|&object| &first(object).sketch).collect();
    let mut cells = aggregate::cells(&sketches, CELLS.max(about.saturating_add(about / 2)));
    cells.iter_mut().flatten().for_each(|member| *member = pictured[*member]);

    let between =
        |a: usize, b: usize| least_distance(objects[cells[a][0]], objects[cells[b][0]]).unwrap_or(0.0);
    let distances = symmetric(cells.len(), between);

    let sizes: Vec<usize> = cells.iter().map(Vec::len).collect();
    let mut groups = aggregate::merge(&distances, &sizes, about);
    for group in &mut groups {
        let others = group.clone();
        let remoteness = |a: usize| others.iter().map(|&b| distances[[a, b]] * sizes[b] as f32).sum::<f32>();
        // The bits of positive floats sort as the floats do.
        group.sort_by_cached_key(|&cell| remoteness(cell).to_bits());
    }
    groups.sort_by_key(|group| std::cmp::Reverse(group.iter().map(|&cell| sizes[cell]).sum::<usize>()));

    let typical: Vec<usize> = groups.iter().map(|group| group[0]).collect();
    let apart = distances.select(Axis(0), &typical).select(Axis(1), &typical);
    let neighbours = forces::sparsify(&apart);
    let places = forces::lay_out(&apart, &neighbours);
    let finished = |((group, at), neighbours): ((Vec<usize>, Point), Vec<usize>)| {
        let members: Vec<usize> = group.iter().flat_map(|&cell| &cells[cell]).copied().collect();
        let sample = members.iter().step_by(members.len().div_ceil(MOST_AVERAGED));
        let dots = mean_silhouette(first(members[0]), sample.map(|&member| objects[member]));
        Group { members, at, dots, neighbours }
    };
    groups.into_par_iter().zip(places).zip(neighbours).map(finished).collect()
}

/// Each member takes part with its picture that is most like the typical one.
fn mean_silhouette<'a, View: Borrow<Descriptor> + 'a>(
    typical: &Descriptor,
    members: impl Iterator<Item = &'a [View]>,
) -> Vec<[f32; 3]> {
    let nearest = |views: &'a [View]| match views {
        [only] => Some(only),
        several => several.iter().min_by_key(|view| typical.distance((*view).borrow()).to_bits()),
    };
    let laid: Vec<[Point; DOTS]> =
        members.filter_map(nearest).map(|view| typical.overlay(view.borrow())).collect();
    let dot = |dot: usize| {
        let points: Vec<Point> = laid.iter().map(|outline| outline[dot]).collect();
        let mean = centre(&points);
        let variance =
            points.iter().map(|point| length(*point, mean).powi(2)).sum::<f32>() / points.len() as f32;
        [mean[0], mean[1], (variance.sqrt() / FULL_DEVIATION).min(1.0)]
    };
    let dots: Vec<[f32; 3]> = (0..DOTS).map(dot).collect();
    let middle: Point = bounds(dots.iter().map(|dot| [dot[0], dot[1]])).center().into();
    let reach = dots.iter().map(|dot| length([dot[0], dot[1]], middle)).fold(1e-6, f32::max);
    dots.iter()
        .map(|[x, y, deviation]| [(x - middle[0]) / reach, (y - middle[1]) / reach, *deviation])
        .collect()
}
