//! Correspondence analysis: the singular vectors of a table's standardised residuals.

use super::{
    eigen::{self, add_multiple, dot},
    grid::{Grid, Order, ascending, or_zero, share},
};

const AXES: usize = 2;
/// An axis with less inertia is rounding error.
const NO_INERTIA: f64 = 1e-13;
const FILLING_ROUNDS: usize = 30;

#[derive(Clone, Debug, Default)]
pub struct Correspondence {
    /// Of the first two axes; 0 where the table has fewer.
    pub eigenvalues: [f64; AXES],
    /// The sum of all eigenvalues.
    pub inertia: f64,
    /// Principal coordinates. An empty row or column lies at the origin.
    pub rows: Vec<[f64; AXES]>,
    pub columns: Vec<[f64; AXES]>,
}

impl Correspondence {
    /// Each axis points the way in which the rows were given, as far as they agree with it.
    pub fn of(grid: &Grid) -> Self {
        let grid = with_expected_cells(grid);
        let whole: f64 = grid.totals().iter().sum();
        let roots = |totals: Vec<f64>| totals.iter().map(|total| share(*total, whole).sqrt()).collect();
        let (row_roots, column_roots): (Vec<f64>, Vec<f64>) =
            (roots(grid.totals()), roots(grid.transposed().totals()));
        let residuals = Grid::from_fn(grid.rows(), grid.columns(), |row, column| {
            let root = row_roots[row] * column_roots[column];
            share(share(grid.at(row, column), whole), root) - root
        });
        let by_rows =
            |vector: &[f64]| (0..grid.rows()).map(|row| dot(residuals.row(row), vector)).collect::<Vec<_>>();
        let pairs = eigen::largest(grid.columns(), AXES, |vector| {
            let mut image = vec![0.0; vector.len()];
            for row in (0..grid.rows()).map(|row| residuals.row(row)) {
                add_multiple(&mut image, dot(row, vector), row);
            }
            image
        });
        let mut found = Self {
            eigenvalues: [0.0; AXES],
            inertia: dot(residuals.values(), residuals.values()),
            rows: vec![[0.0; AXES]; grid.rows()],
            columns: vec![[0.0; AXES]; grid.columns()],
        };
        for (axis, pair) in pairs.iter().enumerate().filter(|(_, pair)| pair.value > NO_INERTIA) {
            let scores = by_rows(&pair.vector);
            let trend: f64 = (0..grid.rows()).map(|row| row as f64 * scores[row] * row_roots[row]).sum();
            let sign = 1.0_f64.copysign(trend);
            found.eigenvalues[axis] = pair.value;
            for (row, place) in found.rows.iter_mut().enumerate() {
                place[axis] = share(sign * scores[row], row_roots[row]);
            }
            for (column, place) in found.columns.iter_mut().enumerate() {
                place[axis] = share(sign * pair.vector[column] * pair.value.sqrt(), column_roots[column]);
            }
        }
        found
    }
}

/// By the first axis. Blocks that share nothing have no order among them, so each is analysed alone.
pub(super) fn order(grid: &Grid) -> Order {
    let mut all = Order::default();
    for block in grid.blocks() {
        let found = Correspondence::of(&grid.picked(&block));
        let sorted = |places: &[[f64; AXES]], lines: &[usize]| -> Vec<usize> {
            // Rounded, so that equal profiles keep their order.
            let first: Vec<f64> = places.iter().map(|place| (place[0] * 1e10).round() + 0.0).collect();
            ascending(&first).into_iter().map(|at| lines[at]).collect()
        };
        all.rows.extend(sorted(&found.rows, &block.rows));
        all.columns.extend(sorted(&found.columns, &block.columns));
    }
    for (lines, count) in [(&mut all.rows, grid.rows()), (&mut all.columns, grid.columns())] {
        let mut is_empty = vec![true; count];
        lines.iter().for_each(|line| is_empty[*line] = false);
        lines.extend((0..count).filter(|line| is_empty[*line]));
    }
    all
}

/// The rows by the mean place of what they hold: the half of the analysis that is left when the columns are held.
pub(super) fn by_centres(grid: &Grid) -> Vec<usize> {
    let moment =
        |row: usize| grid.row(row).iter().zip(0..).map(|(value, at)| or_zero(*value) * f64::from(at)).sum();
    let centre = |(row, total): (usize, f64)| if total > 0.0 { share(moment(row), total) } else { f64::MAX };
    ascending(&grid.totals().into_iter().enumerate().map(centre).collect::<Vec<_>>())
}

/// Gives a missing cell the value that its row and column lead one to expect, so that it pulls neither way.
fn with_expected_cells(grid: &Grid) -> Grid {
    let mut filled = Grid::from_fn(grid.rows(), grid.columns(), |row, column| or_zero(grid.at(row, column)));
    for _ in 0..if grid.has_missing() { FILLING_ROUNDS } else { 0 } {
        let (rows, columns) = (filled.totals(), filled.transposed().totals());
        let whole: f64 = rows.iter().sum();
        filled = Grid::from_fn(grid.rows(), grid.columns(), |row, column| match grid.at(row, column) {
            missing if missing.is_nan() => rows[row] * share(columns[column], whole),
            known => known,
        });
    }
    filled
}
