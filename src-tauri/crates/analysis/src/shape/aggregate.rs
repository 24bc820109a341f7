//! Greedy aggregation of objects into groups, with no matrix over all of them.
//!
//! Many objects are first split into a bounded number of cells of near-alike ones, by their Fourier
//! sketches. Cells are then merged pairwise by Ward's rule, on the distances of their central objects.

use ndarray::Array2;

use super::descriptor::SKETCH;

type Sketch = [f32; SKETCH];

fn squared(a: &Sketch, b: &Sketch) -> f32 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

fn mean(sketches: &[&Sketch], members: &[usize]) -> Sketch {
    let mut sum = [0.0; SKETCH];
    for &member in members {
        sum.iter_mut().zip(sketches[member]).for_each(|(sum, value)| *sum += value);
    }
    sum.map(|sum| sum / members.len().max(1) as f32)
}

/// At most `count` cells, each with its most central member first. The most scattered is split each time.
pub(super) fn cells(sketches: &[&Sketch], count: usize) -> Vec<Vec<usize>> {
    if sketches.len() <= count {
        return (0..sketches.len()).map(|only| vec![only]).collect();
    }
    let cell = |members: Vec<usize>| {
        let middle = mean(sketches, &members);
        let mut ranked: Vec<(f32, usize)> =
            members.into_iter().map(|member| (squared(sketches[member], &middle), member)).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        // Among identical objects the largest cell is split, and a single object never.
        let scatter = ranked.iter().skip(1).map(|(squared, _)| squared + 1e-7).sum::<f32>();
        (scatter, ranked.into_iter().map(|(_, member)| member).collect::<Vec<_>>())
    };
    let mut cells = vec![cell((0..sketches.len()).collect())];
    while cells.len() < count {
        let widest = (0..cells.len()).max_by(|&a, &b| cells[a].0.total_cmp(&cells[b].0)).unwrap_or(0);
        let (_, members) = cells.swap_remove(widest);
        cells.extend(halves(sketches, &members).map(cell));
    }
    cells.into_iter().map(|(_, members)| members).collect()
}

/// Two-means, begun from the most and the least central member.
fn halves(sketches: &[&Sketch], members: &[usize]) -> [Vec<usize>; 2] {
    let (first, second) = members.split_at(members.len() / 2);
    let mut halves = [first.to_vec(), second.to_vec()];
    let mut means = [*sketches[members[0]], *sketches[members[members.len() - 1]]];
    for _ in 0..6 {
        let nearer_first =
            |&&at: &&usize| squared(sketches[at], &means[0]) <= squared(sketches[at], &means[1]);
        let (first, second): (Vec<usize>, Vec<usize>) = members.iter().partition(nearer_first);
        if first.is_empty() || second.is_empty() {
            break;
        }
        means = [mean(sketches, &first), mean(sketches, &second)];
        halves = [first, second];
    }
    halves
}

/// Merges the cheapest pair of cells until `count` groups are left; gives each group's cells.
pub(super) fn merge(distances: &Array2<f32>, sizes: &[usize], count: usize) -> Vec<Vec<usize>> {
    let mut sizes: Vec<f32> = sizes.iter().map(|&size| size as f32).collect();
    let mut live: Vec<usize> = (0..sizes.len()).collect();
    let cost =
        |(a, b): (usize, usize)| distances[[a, b]].powi(2) * sizes[a] * sizes[b] / (sizes[a] + sizes[b]);
    let mut costs = Array2::from_shape_fn(distances.dim(), cost);
    let mut groups: Vec<Vec<usize>> = live.iter().map(|&only| vec![only]).collect();
    while live.len() > count {
        // Of equal pairs the smallest goes first, so that identical objects form even groups.
        let mut best = ((f32::INFINITY, 0.0), live[0], live[1]);
        for (place, &a) in live.iter().enumerate() {
            for &b in &live[place + 1..] {
                if (costs[[a, b]], sizes[a] + sizes[b]) < best.0 {
                    best = ((costs[[a, b]], sizes[a] + sizes[b]), a, b);
                }
            }
        }
        let ((joint, size), a, b) = best;
        live.retain(|&other| other != b);
        for &other in live.iter().filter(|&&other| other != a) {
            let part = |of: usize| (sizes[of] + sizes[other]) * costs[[of, other]];
            let cost = (part(a) + part(b) - sizes[other] * joint) / (size + sizes[other]);
            (costs[[a, other]], costs[[other, a]]) = (cost, cost);
        }
        sizes[a] = size;
        let taken = std::mem::take(&mut groups[b]);
        groups[a].extend(taken);
    }
    groups.retain(|group| !group.is_empty());
    groups
}
