//! Grouping points that lie close together.

use geo::{BoundingRect, MultiPoint};

use super::{Point, distance};
use crate::neighbours::Neighbours;

/// Stacks of at most `tallest` points, each within `reach` of its first. Crowded spots choose first.
pub fn stacks(points: &[Point], reach: f64, tallest: usize) -> Vec<Vec<usize>> {
    let neighbours = Neighbours::of(points.iter().copied());
    let near = |one: usize| neighbours.within(reach, points[one]);
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by_cached_key(|one| std::cmp::Reverse(near(*one).count()));
    let (mut taken, mut all) = (vec![false; points.len()], Vec::new());
    for first in order {
        if taken[first] {
            continue;
        }
        let mut stack: Vec<usize> = near(first).filter(|other| !taken[*other]).collect();
        stack.sort_by(|a, b| {
            (*a != first)
                .cmp(&(*b != first))
                .then(distance(points[first], points[*a]).total_cmp(&distance(points[first], points[*b])))
                .then(a.cmp(b))
        });
        stack.truncate(tallest.max(1));
        stack.iter().for_each(|one| taken[*one] = true);
        all.push(stack);
    }
    all
}

/// Groups of four neighbours, by halving across the longer side. Only the last can be smaller.
pub fn quartets(points: &[Point]) -> Vec<Vec<usize>> {
    let (mut pending, mut groups) = (vec![(0..points.len()).collect::<Vec<_>>()], Vec::new());
    while let Some(mut part) = pending.pop() {
        if part.len() <= 4 {
            groups.extend((!part.is_empty()).then_some(part));
            continue;
        }
        let bounds = MultiPoint::from_iter(part.iter().map(|one| points[*one])).bounding_rect();
        let axis = usize::from(bounds.is_some_and(|bounds| bounds.height() > bounds.width()));
        part.sort_by(|a, b| points[*a][axis].total_cmp(&points[*b][axis]));
        pending.push(part.split_off(part.len().div_ceil(4) / 2 * 4));
        pending.push(part);
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clusters_are_found_however_they_are_listed() {
        let points: Vec<Point> = (0..12).map(|at| [f64::from(at % 3) * 100.0 + f64::from(at), 0.0]).collect();
        for mut groups in [quartets(&points), stacks(&points, 20.0, 9)] {
            groups.iter_mut().for_each(|group| group.sort_unstable());
            assert_eq!(groups, [[0, 3, 6, 9], [1, 4, 7, 10], [2, 5, 8, 11]]);
        }
        assert_eq!(quartets(&points[..10]).iter().map(Vec::len).collect::<Vec<_>>(), [4, 4, 2]);
    }
}
