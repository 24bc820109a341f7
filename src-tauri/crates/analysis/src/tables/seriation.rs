//! Ordering a table by one of four methods.

use super::{
    Watch, association,
    clustering::Tree,
    correspondence::{self, by_centres},
    grid::{Grid, Order},
    measures::{disorder, gamma},
    tour,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Correspondence,
    LeastDisorder,
    GreatestAssociation,
    Clustering,
}

/// Which sides of a table may be reordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Movable {
    pub rows: bool,
    pub columns: bool,
}

impl Movable {
    pub const BOTH: Self = Self { rows: true, columns: true };
}

/// Correspondence analysis reads `counts`. The other methods read `drawn`, the same table as it is scaled.
pub fn seriate(counts: &Grid, drawn: &Grid, method: Method, movable: Movable, watch: Watch) -> Order {
    let given = Order::given(drawn);
    let each_side = |of: &(dyn Fn(&Grid) -> Vec<usize> + Sync)| {
        let (rows, columns) = rayon::join(
            || if movable.rows { of(drawn) } else { given.rows.clone() },
            || if movable.columns { of(&drawn.transposed()) } else { given.columns.clone() },
        );
        downhill(drawn, Order { rows, columns }, movable)
    };
    let by_axis = |grid: &Grid| match (movable.rows, movable.columns) {
        (true, true) => correspondence::order(grid),
        (true, false) => Order { rows: by_centres(grid), ..given.clone() },
        (false, true) => Order { columns: by_centres(&grid.transposed()), ..given.clone() },
        (false, false) => given.clone(),
    };
    match method {
        _ if !movable.rows && !movable.columns => given,
        Method::Correspondence => by_axis(counts),
        Method::Clustering => each_side(&|grid| Tree::of(grid).leaves),
        Method::LeastDisorder => each_side(&|grid| {
            let found = Order { rows: tour::shortest(grid, watch), ..Order::given(grid) };
            if disorder(&grid.picked(&found)) < disorder(grid) { found.rows } else { Order::given(grid).rows }
        }),
        Method::GreatestAssociation => {
            let mut starts = vec![by_axis(counts), given.clone()];
            if counts.values().iter().zip(drawn.values()).any(|(a, b)| a.to_bits() != b.to_bits()) {
                starts.push(by_axis(drawn));
            }
            association::greatest(drawn, starts, movable, watch)
        }
    }
}

/// Turns one side round if the marks would climb to the right. The disorder stays the same.
fn downhill(grid: &Grid, mut order: Order, movable: Movable) -> Order {
    if gamma(&grid.picked(&order)) < 0.0 {
        if movable.columns { &mut order.columns } else { &mut order.rows }.reverse();
    }
    order
}
