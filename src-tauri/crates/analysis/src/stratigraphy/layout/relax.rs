//! A start for the x coordinates. The solver is slow to move much a long way, so on a wide matrix it must begin
//! with rows that already lie under each other.

use crate::stratigraphy::graph::Lists;

/// Straight lines need several times the width of the fullest row, and shrinking is easier than growing.
const ROOM: f32 = 3.0;
const SWEEPS: usize = 20;

/// `x` comes with each row packed from the left, and keeps at least those gaps. `pulls` lists, for each node, the
/// nodes that it wants to stand in line with, and how much.
pub(super) fn align(rows: &[Vec<usize>], pulls: &Lists<(usize, f32)>, x: &mut [i32]) {
    let width = |row: &[usize]| row.last().map_or(0, |&last| x[last]) as f32;
    let roomy = ROOM * rows.iter().map(|row| width(row)).fold(0.0, f32::max);
    let mut at = vec![0.0; x.len()];
    for row in rows {
        row.iter().for_each(|&node| at[node] = roomy * (x[node] as f32 + 4.0) / (width(row) + 8.0));
    }
    // Runs of neighbours that press on each other and move as one: their count, weight, and weighted slack.
    let mut runs: Vec<(usize, f32, f32)> = Vec::new();
    for sweep in 0..SWEEPS {
        for step in 0..rows.len() {
            let row = &rows[if sweep % 2 == 0 { step } else { rows.len() - 1 - step }];
            for &node in row {
                let own = pulls.of(node).iter().map(|&(other, weight)| (weight, at[other]));
                let mut run = own.chain([(0.1, at[node])]).fold((1, 0.0, 0.0), |run, (weight, goal)| {
                    (1, run.1 + weight, run.2 + weight * (goal - x[node] as f32))
                });
                while let Some(left) = runs.pop_if(|left| left.2 * run.1 > run.2 * left.1) {
                    run = (left.0 + run.0, left.1 + run.1, left.2 + run.2);
                }
                runs.push(run);
            }
            let slacks =
                runs.drain(..).flat_map(|(count, weight, sum)| std::iter::repeat_n(sum / weight, count));
            row.iter().zip(slacks).for_each(|(&node, slack)| at[node] = x[node] as f32 + slack);
        }
    }
    for row in rows {
        let mut slack = i32::MIN;
        for &node in row {
            slack = slack.max((at[node] - x[node] as f32).round() as i32);
            x[node] += slack;
        }
    }
}

/// Puts each node where it is wanted, or as far to the right of there as the gaps in `x` demand.
pub(super) fn as_wanted(rows: &[Vec<usize>], wanted: &[Option<i32>], x: &mut [i32]) {
    for row in rows {
        let mut slack = row.iter().find_map(|&node| Some(wanted[node]? - x[node])).unwrap_or(0);
        for &node in row {
            slack = wanted[node].map_or(slack, |at| slack.max(at - x[node]));
            x[node] += slack;
        }
    }
}
