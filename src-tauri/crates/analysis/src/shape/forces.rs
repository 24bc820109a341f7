//! The graph of groups: thinned by neighbour rank, and laid out by forces.

use super::outline::{Point, length};

/// Links kept, for each group.
const LINKS_EACH: f32 = 1.5;
const ROUNDS: usize = 200;

/// Keeps the links whose two ends rank all groups most alike (equation 2 of the paper), and each
/// group's best link, so that none is left alone.
pub(super) fn sparsify(distances: &[Vec<f32>]) -> Vec<Vec<usize>> {
    let count = distances.len();
    let rank = |row: &Vec<f32>| {
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by(|&a, &b| row[a].total_cmp(&row[b]));
        let mut ranks = vec![0_u32; count];
        order.into_iter().zip(0..).for_each(|(group, rank)| ranks[group] = rank);
        ranks
    };
    let ranks: Vec<Vec<u32>> = distances.iter().map(rank).collect();
    let unlike =
        |a: usize, b: usize| ranks[a].iter().zip(&ranks[b]).map(|(a, b)| a.abs_diff(*b)).sum::<u32>();
    let pairs = (0..count).flat_map(|a| (0..a).map(move |b| (a, b)));
    let mut links: Vec<(u32, usize, usize)> = pairs.map(|(a, b)| (unlike(a, b), a, b)).collect();
    links.sort_by(|a, b| a.0.cmp(&b.0).then(distances[a.1][a.2].total_cmp(&distances[b.1][b.2])));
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
pub(super) fn lay_out(distances: &[Vec<f32>], neighbours: &[Vec<usize>]) -> Vec<Point> {
    let count = distances.len();
    let longest = distances.iter().flatten().copied().fold(1e-6, f32::max);
    let room = 0.6 / (count as f32).sqrt();
    let mut random = fastrand::Rng::with_seed(1);
    let mut places: Vec<Point> = (0..count).map(|_| [random.f32(), random.f32()]).collect();
    let mut springs: Vec<(usize, usize, f32, f32)> = Vec::new();
    for (a, row) in distances.iter().enumerate() {
        for (b, distance) in row[..a].iter().enumerate() {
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
    let [low, high] = [f32::min, f32::max]
        .map(|pick| [0, 1].map(|axis| places.iter().map(|place| place[axis]).reduce(pick).unwrap_or(0.0)));
    let span = (high[0] - low[0]).max(high[1] - low[1]).max(1e-6);
    let fitted = |place: &Point| {
        [0, 1].map(|axis| (0.5 + (place[axis] - (low[axis] + high[axis]) / 2.0) / span).clamp(0.0, 1.0))
    };
    places.iter().map(fitted).collect()
}
