//! The rows and columns of a correspondence analysis on its first two axes, at one scale.

use sherd_model::numbers::format_number;

use super::{
    axes::Axis,
    board::{Board, Frame, HALO, PLAIN},
};
use crate::{
    scene::{Drawing, Item, Path},
    style::{
        labels::Label,
        legend::{Entry, Key},
        palette,
    },
};

pub struct BiplotPoint {
    pub name: String,
    pub at: [f64; 2],
    pub total: f64,
    pub set: usize,
}

pub struct Biplot {
    /// The rows and then the columns, each with what they are called.
    pub sides: [(String, Vec<BiplotPoint>); 2],
    pub axes: [String; 2],
}

impl Biplot {
    pub fn drawing(&self, frame: &Frame) -> Drawing {
        let colours = [PLAIN, palette::family(0)];
        let symbol = |side: usize, at: [f32; 2]| {
            if side == 0 { Path::circle(at, 2.8) } else { Path::star(at, 4.4, 3, 0.5) }
        };
        let entry = |side: usize| {
            Entry::small(Item::filled(symbol(side, [0.0; 2]), colours[side]), &self.sides[side].0)
        };
        let mut board = Board::new(frame, vec![Key::new("Points", [entry(0), entry(1)])], [200.0; 2]);
        let mut points: Vec<(usize, &BiplotPoint)> =
            (0..2).flat_map(|side| self.sides[side].1.iter().map(move |point| (side, point))).collect();
        points.sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total.total_cmp(&a.1.total)));

        let [left, top, right, bottom] = board.area;
        let room = [right - left - 54.0, bottom - top - Axis::BELOW - 4.0];
        let [across, up] = [0, 1].map(|axis| {
            Axis::over(points.iter().map(|(_, point)| point.at[axis] * 1.03), &self.axes[axis], 10)
        });
        let span = |axis: &Axis| (axis.ticks[axis.ticks.len() - 1] - axis.ticks[0]) as f32;
        let scale = (room[0] / span(&across)).min(room[1] / span(&up));
        let (width, height) = (span(&across) * scale, span(&up) * scale);
        let (x, y) = (left + 44.0 + (room[0] - width) / 2.0, top + 4.0 + (room[1] - height) / 2.0);
        let plot = [x, y, x + width, y + height];
        across.draw_below(&mut board, plot, true);
        up.draw_beside(&mut board, plot);

        let place = |point: &BiplotPoint| [across.x(point.at[0], plot), up.y(point.at[1], plot)];
        for (side, point) in points.iter().rev() {
            let [first, second] = point.at.map(format_number);
            let outline = symbol(*side, place(point));
            board.add(Item::outlined(outline.clone(), colours[*side], HALO));
            board.spot(outline, format!("{}: {first}, {second}", point.name), vec![point.set]);
        }
        let labels = points.iter().map(|(side, point)| Label {
            words: &point.name,
            at: place(point),
            radius: 3.2,
            colour: colours[*side],
            bold: *side == 1 && self.sides[1].1.len() <= 20,
        });
        board.label(&labels.collect::<Vec<_>>(), [x, top, right, y + height]);
        board.finish()
    }
}
