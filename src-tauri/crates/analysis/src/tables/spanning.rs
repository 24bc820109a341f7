//! Minimum spanning trees of complete graphs, by Prim's method.

use super::grid::Grid;

/// The links of the shortest tree that joins `count` points.
pub fn spanning_tree(count: usize, distance: impl Fn(usize, usize) -> f64) -> Vec<[usize; 2]> {
    let mut outside: Vec<(f64, [usize; 2])> =
        (1..count).map(|point| (distance(0, point), [0, point])).collect();
    let mut tree = Vec::new();
    while let Some(nearest) = (0..outside.len()).min_by(|a, b| outside[*a].0.total_cmp(&outside[*b].0)) {
        let (_, link @ [_, joined]) = outside.swap_remove(nearest);
        tree.push(link);
        for (least, [from, point]) in &mut outside {
            let through = distance(joined, *point);
            if through < *least {
                (*least, *from) = (through, joined);
            }
        }
    }
    tree
}

/// The highest threshold that parts nothing which some chain of links joins (Cochrane and Lipo's mini-max graph).
pub fn mini_max(weights: &Grid) -> f64 {
    let tree = spanning_tree(weights.rows(), |a, b| -weights.at(a, b));
    tree.into_iter()
        .map(|[a, b]| weights.at(a, b))
        .filter(|weight| *weight > 0.0)
        .reduce(f64::min)
        .unwrap_or(0.0)
}
