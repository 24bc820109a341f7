//! Circular boundary labelling: each label stands on a ring, as near its point's bearing as its neighbours allow.

use std::f64::consts::TAU;

use super::{Point, distance, isotonic::make_ascending};

/// An angle for each point's label, on a ring round the origin. Labels are at least `gap` radians
/// apart if there is room, and the straight leaders from the points to them do not cross.
pub fn spread_on_ring(points: &[Point], radius: f64, gap: f64) -> Vec<f64> {
    let count = points.len();
    let gap = gap.min(TAU / count.max(1) as f64);
    let bearing = |one: usize| points[one][1].atan2(points[one][0]);
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|a, b| bearing(*a).total_cmp(&bearing(*b)));

    // Three turns are spread as one line. The middle one then knows its neighbours on both sides.
    let mut slack: Vec<f64> = (0..3 * count)
        .map(|at| bearing(order[at % count]) + (at / count) as f64 * TAU - at as f64 * gap)
        .collect();
    make_ascending(&mut slack);
    let mut angles = vec![0.0; count];
    for (place, one) in order.iter().enumerate() {
        let within_a_turn = slack[count + place].min(slack[count] + TAU - count as f64 * gap);
        angles[*one] = (within_a_turn + (count + place) as f64 * gap).rem_euclid(TAU);
    }

    // Swapping the labels of two leaders that cross shortens them, so this ends with none crossing.
    let mut ends: Vec<Point> =
        angles.iter().map(|angle| [radius * angle.cos(), radius * angle.sin()]).collect();
    let mut swapped = true;
    while std::mem::take(&mut swapped) {
        for (a, b) in (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b))) {
            let shorter = || {
                distance(points[a], ends[b]) + distance(points[b], ends[a])
                    < distance(points[a], ends[a]) + distance(points[b], ends[b])
            };
            if cross([points[a], ends[a]], [points[b], ends[b]]) && shorter() {
                angles.swap(a, b);
                ends.swap(a, b);
                swapped = true;
            }
        }
    }
    angles
}

fn cross(one: [Point; 2], other: [Point; 2]) -> bool {
    let straddles = |[p, q]: [Point; 2], ends: [Point; 2]| {
        let [first, second] = ends.map(|r| (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]));
        first * second < 0.0
    };
    straddles(one, other) && straddles(other, one)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_keep_their_distance_and_no_leaders_cross() {
        for seed in 0..30 {
            let mut random = fastrand::Rng::with_seed(seed);
            let shift = f64::from(seed as u8 % 3) * 0.25;
            let points: Vec<Point> = (0..random.usize(1..70))
                .map(|_| [random.f64() * 0.8 - 0.4 - shift, random.f64() * 0.6 - 0.3])
                .collect();
            let angles = spread_on_ring(&points, 1.0, 0.09);
            let leader = |one: usize| [points[one], [angles[one].cos(), angles[one].sin()]];
            for (a, b) in (0..points.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
                let apart = (angles[a] - angles[b]).abs();
                assert!(apart.min(TAU - apart) > 0.09 - 1e-9 && !cross(leader(a), leader(b)), "seed {seed}");
            }
        }
    }

    #[test]
    fn a_label_with_room_lies_on_its_points_bearing() {
        let angles = spread_on_ring(&[[0.0, 0.5], [-0.3, 0.0]], 1.0, 0.1);
        assert!((angles[0] - TAU / 4.0).abs() < 1e-9 && (angles[1] - TAU / 2.0).abs() < 1e-9);
    }
}
