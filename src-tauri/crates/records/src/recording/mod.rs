//! Reading and editing records of any kind.

mod browse;
mod complete;
mod create;
mod edit;
mod entry;
mod facets;
mod form;
mod listing;
mod lookup;
mod placeholders;
mod trash;

pub use browse::*;
pub use complete::*;
pub use create::*;
pub use edit::*;
pub use entry::{check_rules, conform, enter_values};
pub use facets::*;
pub use form::*;
pub use listing::*;
pub use lookup::*;
pub use placeholders::*;
pub use trash::*;
