//! Explore: linked views of the same records. Each view is a list of marks, and each mark names its
//! records by their places in the `collection`, so the window links them without asking again.
//!
//! - `map`, `timeline`, `shape_view` and `facets` are the views.
//! - `guidance` finds groups that are alike in all of them, and `export` writes them out.

mod collection;
mod export;
mod facets;
mod guidance;
mod map;
mod settings;
mod shape_view;
mod timeline;

pub use collection::{Explored, explore};
pub use export::{ExportViews, export_views};
pub use facets::{LinkedFacet, explore_facets};
pub use guidance::{Guidance, explore_guidance};
pub use map::{MapRequest, MapView, draw_explore_map, explore_map};
pub use settings::ExploreSettings;
pub use shape_view::{ShapeView, ShapesRequest, explore_shapes};
pub use timeline::{Timeline, explore_timeline};
