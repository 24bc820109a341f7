//! The finished layout, in points, with y growing downwards.

/// A box, by its centre.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PlacedBox {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
    /// `None` for a box without relations, which stands below the matrix.
    pub row: Option<usize>,
}

/// The whole way of one relation, from the lower edge of its later box to the upper edge of its earlier one.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    /// An index into the sequence's relations.
    pub relation: usize,
    pub points: Vec<[f32; 2]>,
}

/// A vertical line. Stems and bars are what routes look like on paper: each stretch is in them once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stem {
    pub x: f32,
    pub top: f32,
    pub bottom: f32,
    pub uncertain: bool,
}

/// A horizontal line.
#[derive(Clone, Debug, PartialEq)]
pub struct Bar {
    pub y: f32,
    pub left: f32,
    pub right: f32,
    pub uncertain: bool,
    /// Where it crosses stems that it has nothing to do with, from left to right.
    pub jumps: Vec<f32>,
}

/// The sign between two neighbouring boxes of one time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tie {
    pub left: usize,
    pub right: usize,
    pub uncertain: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Band {
    /// `None` is a strip between, above or under the bands, for boxes that are in none.
    pub band: Option<usize>,
    pub top: f32,
    pub bottom: f32,
}

/// A place that stays put when a layout is adjusted: x in points and a row, both from [`Layout::origin`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pin {
    pub x: f32,
    pub row: i32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    pub width: f32,
    pub height: f32,
    pub boxes: Vec<PlacedBox>,
    /// In the order of the relations.
    pub routes: Vec<Route>,
    pub stems: Vec<Stem>,
    pub bars: Vec<Bar>,
    pub ties: Vec<Tie>,
    pub bands: Vec<Band>,
    /// Boxes whose relations keep them out of their band.
    pub misfits: Vec<usize>,
    /// The centre line of each row.
    pub rows: Vec<f32>,
    /// Where the boxes without relations begin, with a line's room for a heading.
    pub unrelated_top: Option<f32>,
    /// Where the x and the row that pins call 0 have come to lie.
    pub origin: Pin,
    /// The later and the earlier box of each route.
    pub(super) ends: Vec<(usize, usize)>,
}

impl Layout {
    pub fn crossings(&self) -> usize {
        self.bars.iter().map(|bar| bar.jumps.len()).sum()
    }

    /// The pin for a box dropped at a point.
    pub fn pin_at(&self, x: f32, y: f32) -> Pin {
        let pitch = 2.0 * super::BOX_HEIGHT;
        let rows = &self.rows;
        let row = match (rows.first(), rows.last()) {
            (Some(&first), _) if y < first => -i32::from(y < first - pitch / 2.0),
            (_, Some(&last)) if y > last => rows.len() as i32 - i32::from(y < last + pitch / 2.0),
            _ => rows.windows(2).take_while(|pair| (pair[0] + pair[1]) / 2.0 < y).count() as i32,
        };
        Pin { x: x - self.origin.x, row: row - self.origin.row }
    }
}
