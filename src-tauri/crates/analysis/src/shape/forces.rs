//! The graph of groups: thinned by neighbour rank, and laid out by forces.

use ndarray::Array2;

use super::outline::{Point, bounds, length};
use crate::arrays::row;

/// Links kept, for each group.
const LINKS_EACH: f32 = 1.5;
const ROUNDS: usize = 200;

/// Keeps the links whose two ends rank all groups most alike (equation 2 of the paper), and each
/// group's best link, so that none is left alone.
pub(super) fn sparsify(distances: &Array2<f32>) -> Vec<Vec<usize>> {
    let count = distances.nrows();
    let mut ranks = Array2::<u32>::zeros(distances.dim());
    for (mut ranks, apart) in ranks.outer_iter_mut().zip(distances.outer_iter()) {
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by(|&a, &b| apart[a].total_cmp(&apart[b]));
        order.into_iter().zip(0..).for_each(|(group, rank)| ranks[group] = rank);
    }
    let unlike = |a: usize, b: usize| {
        row(&ranks, a).iter().zip(row(&ranks, b)).map(|(a, b)| a.abs_diff(*b)).sum::<u32>()
    };
    let pairs = (0..count).flat_map(|a| (0..a).map(move |b| (a, b)));
    let mut links: Vec<(u32, usize, usize)> = pairs.map(|(a, b)| (unlike(a, b), a, b)).collect();
    links.sort_by(|a, b| a.0.cmp(&b.0).then(distances[[a.1, a.2]].total_cmp(&distances[[b.1, b.2]])));
    let kept = ((count as f32 * LINKS_EACH) as usize).min(links.len() / 3);
    let mut neighbours = vec![Vec::new(); count];
    for (place, (_, a, b)) in links.into_iter().enumerate() {
        if place < kept || neighbours[a].is_empty() || neighbours[b].is_empty() {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
    }
    neighbours
}

/// Places in the unit square. Every pair is held by a spring as long as its distance, linked pairs
/// by a stiff one, and groups that come too close push each other off.
pub(super) fn lay_out(distances: &Array2<f32>, neighbours: &[Vec<usize>]) -> Vec<Point> {
    let count = distances.nrows();
    let longest = distances.iter().copied().fold(1e-6, f32::max);
    let room = 0.6 / (count as f32).sqrt();
    let mut random = fastrand::Rng::with_seed(1);
    let mut places: Vec<Point> = (0..count).map(|_| [random.f32(), random.f32()]).collect();
    let mut springs: Vec<(usize, usize, f32, f32)> = Vec::new();
    for (a, row) in distances.outer_iter().enumerate() {
        for (b, distance) in row.iter().enumerate().take(a) {
            let (slack, stiffness) = if neighbours[a].contains(&b) { (0.6, 4.0) } else { (1.0, 1.0) };
            springs.push((a, b, (slack * distance / longest).max(room), stiffness));
        }
    }
    random.shuffle(&mut springs);
    for round in 0..ROUNDS {
        let heat = (-9.0 * round as f32 / ROUNDS as f32).exp();
        for &(a, b, rest, stiffness) in &springs {
            let apart = length(places[a], places[b]).max(1e-6);
            let pull = (heat * stiffness / (rest * rest)).min(1.0) * (apart - rest);
            let collision = (apart - room).min(0.0);
            let share = if collision < 0.0 { pull.min(collision) } else { pull } / apart / 2.0;
            let shift = [0, 1].map(|axis| share * (places[b][axis] - places[a][axis]));
            places[a] = [places[a][0] + shift[0], places[a][1] + shift[1]];
            places[b] = [places[b][0] - shift[0], places[b][1] - shift[1]];
        }
    }
    let bounds = bounds(places.iter().copied());
    let (middle, span) = (Point::from(bounds.center()), bounds.width().max(bounds.height()).max(1e-6));
    let fitted =
        |place: &Point| [0, 1].map(|axis| (0.5 + (place[axis] - middle[axis]) / span).clamp(0.0, 1.0));
    places.iter().map(fitted).collect()
}
