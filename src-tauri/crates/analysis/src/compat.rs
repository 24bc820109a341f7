//! Released items that have since been renamed or replaced, by their old parent module.

pub(crate) mod layout {
    pub use crate::stratigraphy::layout::BoxRequest as Wish;
}

pub(crate) mod density {
    use geo::{Geometry, LineString, Polygon};

    use crate::landscape::{Point, density::Feature};

    /// A piece of a geometry, for [`Feature::new`]. [`Feature::of`] takes geo's types instead.
    #[derive(Debug, Clone, PartialEq)]
    pub enum Part {
        Point(Point),
        Line(Vec<Point>),
        /// The outer ring and then the holes, closed or not, either way round.
        Area(Vec<Vec<Point>>),
    }

    impl Feature {
        pub fn new(parts: &[Part]) -> Option<Self> {
            let convert = |part: &Part| match part.clone() {
                Part::Point(point) => Some(Geometry::Point(point.into())),
                Part::Line(line) => Some(Geometry::LineString(line.into())),
                Part::Area(rings) => {
                    let mut rings = rings.into_iter().map(LineString::from);
                    Some(Polygon::new(rings.next()?, rings.collect()).into())
                }
            };
            Self::of(&Geometry::GeometryCollection(parts.iter().filter_map(convert).collect()))
        }
    }
}
