//! Placing symbols and labels on a map.
//!
//! - [`rearrange`] moves rectangles apart as little as it can.
//! - [`spread_on_ring`] gives points labels round a circle, and [`assign`] gives each a cell of a grid.
//! - [`stacks`] and [`quartets`] group points that lie close together.

mod assignment;
mod grouping;
mod isotonic;
mod rearrange;
mod reinsertion;
mod ring;

pub use assignment::assign;
pub use grouping::{quartets, stacks};
pub use rearrange::{Rectangle, rearrange};
pub use ring::spread_on_ring;

pub type Point = [f64; 2];

fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}
