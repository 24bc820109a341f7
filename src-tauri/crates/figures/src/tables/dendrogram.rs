//! A tree of clusters, with its leaves down the left and distance to the right.

use sherd_model::numbers::format_number;

use super::{
    axes::Axis,
    board::{Board, Frame, room_for, swatch},
};
use crate::{
    scene::{Drawing, Item, Path, Stroke},
    style::{
        legend::Key,
        palette::{self, SOFT},
    },
};

/// The sets of its spots are the numbers of the rows.
pub struct Dendrogram {
    pub names: Vec<String>,
    /// The rows of each cluster, in the order of the leaves.
    pub clusters: Vec<Vec<usize>>,
    /// The two parts of each join, which are rows or else earlier joins, and its height.
    pub joins: Vec<([usize; 2], f64)>,
    pub measure: String,
}

struct Branch {
    at: [f32; 2],
    cluster: Option<usize>,
    rows: Vec<usize>,
}

impl Dendrogram {
    pub fn drawing(&self, frame: &Frame) -> Drawing {
        let entry = |(at, rows): (usize, &Vec<usize>)| {
            swatch(palette::family(at), &format!("{} ({})", at + 1, rows.len()))
        };
        let keys = vec![Key::new("Clusters", self.clusters.iter().enumerate().map(entry))];
        let (count, beside) = (self.names.len() as f32, room_for(&self.names, 170.0));
        let mut board = Board::new(frame, keys, [beside + 150.0, count * 10.0 + Axis::BELOW]);
        let [left, top, right, bottom] = board.area;
        let step = ((bottom - top - Axis::BELOW) / count).min(28.0);
        let plot = [left + beside + 6.0, top, right - 12.0, top + step * count];
        let axis = Axis::over(self.joins.iter().map(|join| join.1).chain([0.0]), &self.measure, 8);
        axis.draw_below(&mut board, plot, true);

        let leaves = self
            .clusters
            .iter()
            .enumerate()
            .flat_map(|(cluster, rows)| rows.iter().map(move |row| (cluster, *row)));
        let mut branches: Vec<Option<Branch>> = self.names.iter().map(|_| None).collect();
        for (place, (cluster, row)) in leaves.enumerate() {
            let y = top + (place as f32 + 0.5) * step;
            board.name(&self.names[row], [plot[0] - 5.0, y], beside);
            board.spot(
                Path::rectangle([left, y - step / 2.0, plot[0], y + step / 2.0]),
                self.names[row].clone(),
                vec![row],
            );
            branches[row] = Some(Branch { at: [plot[0], y], cluster: Some(cluster), rows: vec![row] });
        }
        for (parts, height) in &self.joins {
            let [Some(one), Some(other)] = parts.map(|part| branches[part].take()) else { break };
            let (x, cluster) = (axis.x(*height, plot), one.cluster.filter(|_| one.cluster == other.cluster));
            let pen = |cluster: Option<usize>| Stroke::solid(cluster.map_or(SOFT, palette::family), 1.0);
            for part in [&one, &other] {
                board.add(Item::line(part.at, [x, part.at[1]], pen(part.cluster)));
            }
            board.add(Item::line([x, one.at[1]], [x, other.at[1]], pen(cluster)));
            let (high, low) = (one.at[1].min(other.at[1]), one.at[1].max(other.at[1]));
            let rows = [one.rows, other.rows].concat();
            let words = format!("{} rows, joined at {}", rows.len(), format_number(*height));
            board.spot(Path::rectangle([x - 2.0, high, x + 2.0, low]), words, rows.clone());
            branches.push(Some(Branch { at: [x, high.midpoint(low)], cluster, rows }));
        }
        board.finish()
    }
}
