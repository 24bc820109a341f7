//! Improving a layout that has no overlap: a few neighbours are lifted out and put back, each on the
//! free spot nearest its origin. The change is kept if they then lie nearer home in sum.

use rstar::{
    AABB, RTree,
    primitives::{GeomWithData, Rectangle as Bounds},
};

use super::{Point, Rectangle, distance};

const LARGEST_GROUP: usize = 5;
const TRIES_FOR_EACH: usize = 10;
const MOST_TRIES: usize = 4_000;
/// A bound on the rectangles looked at in all. Work is counted, not timed, so that every run gives the same result.
const MOST_WORK: usize = 180_000_000;

pub(super) fn reinsert(given: &[Rectangle], at: &mut [Point], clearance: f64, random: &mut fastrand::Rng) {
    let away = |at: &[Point], one: usize| distance(at[one], given[one].centre);
    let moved: Vec<usize> = (0..given.len()).filter(|one| away(at, *one) > 0.0).collect();
    // The sum may not be bought by sending one far off.
    let farthest = moved.iter().map(|one| away(at, *one)).fold(0.0, f64::max);
    let gap = |at: &[Point], other: usize, one: usize| {
        let along = |axis: usize| {
            (at[other][axis] - given[one].centre[axis]).abs()
                - given[one].size[axis].midpoint(given[other].size[axis])
        };
        along(0).max(along(1))
    };
    let envelope = |one: usize, centre: Point, margin: f64| {
        let corner =
            |side: f64| [0, 1].map(|axis| centre[axis] + side * (given[one].size[axis] / 2.0 + margin));
        AABB::from_corners(corner(-1.0), corner(1.0))
    };
    let entry =
        |one: usize, centre: Point| GeomWithData::new(Bounds::from_aabb(envelope(one, centre, 0.0)), one);
    let mut tree = RTree::bulk_load((0..given.len()).map(|one| entry(one, at[one])).collect());
    let mut work = 0;
    for _ in 0..(moved.len() * TRIES_FOR_EACH).min(MOST_TRIES) {
        if work > MOST_WORK {
            break;
        }
        // Those within a distance of one's home, by where they were before this try.
        let near = |one: usize, distance: f64| {
            tree.locate_in_envelope_intersecting(envelope(one, given[one].centre, distance + clearance))
                .map(|near| near.data)
        };
        let first = moved[random.usize(..moved.len())];
        let reach = away(at, first) + clearance;
        let mut group: Vec<usize> = near(first, reach)
            .filter(|one| *one != first && !given[*one].pinned && gap(at, *one, first) < reach)
            .collect();
        group.sort_unstable();
        random.shuffle(&mut group);
        group.truncate(random.usize(..LARGEST_GROUP));
        group.insert(random.usize(..=group.len()), first);

        let before: Vec<Point> = group.iter().map(|one| at[*one]).collect();
        let mut allowance = group.iter().map(|one| away(at, *one)).sum::<f64>() - clearance;
        let is_better = group.iter().enumerate().all(|(placed, &one)| {
            let limit = allowance.min(farthest);
            let blocked = |other: usize| {
                [0, 1].map(|axis| {
                    let half = given[one].size[axis].midpoint(given[other].size[axis]) + clearance;
                    [at[other][axis] - half, at[other][axis] + half]
                })
            };
            let others = near(one, limit + clearance)
                .filter(|other| !group.contains(other))
                .chain(group[..placed].iter().copied());
            let boxes: Vec<_> =
                others.filter(|other| gap(at, *other, one) < limit + clearance).map(blocked).collect();
            work += given.len() + boxes.len().pow(2) / 2;
            let Some(spot) = nearest_free(given[one].centre, boxes, limit) else { return false };
            at[one] = spot;
            allowance -= away(at, one);
            true
        });
        for (&one, spot) in group.iter().zip(before) {
            if is_better {
                tree.remove(&entry(one, spot));
                tree.insert(entry(one, at[one]));
            } else {
                at[one] = spot;
            }
        }
    }
}

/// The point nearest home, and nearer than `limit`, that is inside no box. A box is its two ranges.
fn nearest_free(home: Point, mut boxes: Vec<[[f64; 2]; 2]>, mut limit: f64) -> Option<Point> {
    boxes.sort_unstable_by(|a, b| a[1][0].total_cmp(&b[1][0]));
    let mut best = None;
    let mut verticals: Vec<f64> = boxes.iter().flat_map(|[across, _]| *across).chain([home[0]]).collect();
    verticals.sort_unstable_by(|a, b| (a - home[0]).abs().total_cmp(&(b - home[0]).abs()));
    for x in verticals {
        if (x - home[0]).abs() >= limit {
            break;
        }
        // On this vertical, the last run of boxes that begins above home.
        let mut run = [f64::MIN; 2];
        for [_, [from, to]] in boxes.iter().filter(|[[left, right], _]| *left < x && x < *right) {
            if *from < run[1] {
                run[1] = run[1].max(*to);
            } else if *from < home[1] {
                run = [*from, *to];
            }
        }
        for y in if run[1] > home[1] { run } else { [home[1]; 2] } {
            if distance(home, [x, y]) < limit {
                (best, limit) = (Some([x, y]), distance(home, [x, y]));
            }
        }
    }
    best
}
