//! The assignment problem, by the Hungarian method with shortest augmenting paths, in cubic time.

use super::{Point, distance};

/// A cell of its own for each point, so that the sum of squared distances is least. There must be
/// at least as many cells as points.
pub fn assign(points: &[Point], cells: &[Point]) -> Vec<usize> {
    assert!(points.len() <= cells.len(), "every point needs a cell");
    // One more cell stands for the point that is being placed.
    let start = cells.len();
    let mut holder: Vec<Option<usize>> = vec![None; start + 1];
    let (mut point_price, mut cell_price) = (vec![0.0; points.len()], vec![0.0; start + 1]);
    for point in 0..points.len() {
        holder[start] = Some(point);
        let (mut least, mut came_from, mut visited) =
            (vec![f64::INFINITY; start], vec![start; start], vec![false; start + 1]);
        let mut cell = start;
        while let Some(displaced) = holder[cell] {
            visited[cell] = true;
            let mut best = (f64::INFINITY, start);
            for other in (0..start).filter(|other| !visited[*other]) {
                let cost = distance(points[displaced], cells[other]).powi(2)
                    - point_price[displaced]
                    - cell_price[other];
                if cost < least[other] {
                    (least[other], came_from[other]) = (cost, cell);
                }
                if least[other] < best.0 || best.1 == start {
                    best = (least[other], other);
                }
            }
            for other in 0..=start {
                match holder[other].filter(|_| visited[other]) {
                    Some(held) => {
                        (point_price[held], cell_price[other]) =
                            (point_price[held] + best.0, cell_price[other] - best.0)
                    }
                    None => least[other] -= best.0,
                }
            }
            cell = best.1;
        }
        while cell != start {
            holder[cell] = holder[came_from[cell]];
            cell = came_from[cell];
        }
    }
    let mut assigned = vec![0; points.len()];
    holder[..start]
        .iter()
        .enumerate()
        .filter_map(|(cell, point)| Some((cell, (*point)?)))
        .for_each(|(cell, point)| assigned[point] = cell);
    assigned
}

#[cfg(test)]
mod tests {
    use super::*;

    fn best_by_trying_all(points: &[Point], cells: &[Point]) -> f64 {
        let Some((first, rest)) = points.split_first() else { return 0.0 };
        let taking = |at: usize| {
            distance(*first, cells[at]).powi(2)
                + best_by_trying_all(rest, &[&cells[..at], &cells[at + 1..]].concat())
        };
        (0..cells.len()).map(taking).fold(f64::INFINITY, f64::min)
    }

    #[test]
    fn no_other_assignment_costs_less() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..50 {
            let [points, cells] = [5, 7].map(|count| {
                (0..count).map(|_| [f64::from(random.u8(..9)), f64::from(random.u8(..9))]).collect::<Vec<_>>()
            });
            let assigned = assign(&points, &cells);
            assert_eq!(assigned.iter().collect::<std::collections::HashSet<_>>().len(), 5);
            let cost: f64 =
                points.iter().zip(assigned).map(|(point, cell)| distance(*point, cells[cell]).powi(2)).sum();
            assert!((cost - best_by_trying_all(&points, &cells)).abs() < 1e-9);
        }
    }
}
