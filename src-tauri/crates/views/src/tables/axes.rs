//! The biplot of a correspondence analysis and the dendrogram of a clustering, which explain those two orderings.

use sherd_analysis::tables::{Correspondence, Grid, Order, Tree};
use sherd_figures::tables::{Biplot, BiplotPoint, Dendrogram, Frame};
use sherd_model::numbers::format_percent;
use sherd_records::{Error, Result};

use super::{
    TableFigure,
    bertin::Prepared,
    pictures::{Cell, Picture, sheet},
    slice::{Line, names_of},
};

pub(super) const MOST_CLUSTERED: usize = 8_000;

pub(super) fn too_many_to_cluster() -> Error {
    Error::refused(format!("Clustering takes at most {MOST_CLUSTERED} rows or columns."))
        .with_hint("Order a selection, or use correspondence analysis or least disorder.")
}

/// The largest block with its analysis, and how many blocks there are. Analysed together, each would be one point.
pub(super) fn largest_block(grid: &Grid) -> (Order, Correspondence, usize) {
    let blocks = grid.blocks();
    let largest = blocks
        .iter()
        .rev()
        .max_by_key(|block| block.rows.len() + block.columns.len())
        .cloned()
        .unwrap_or_default();
    let found = Correspondence::of(&grid.picked(&largest));
    (largest, found, blocks.len())
}

impl Prepared {
    pub fn tree(&self) -> Result<Tree> {
        (self.slice.rows.len() <= MOST_CLUSTERED)
            .then(|| Tree::of(&self.symbols.scaled))
            .ok_or_else(too_many_to_cluster)
    }

    pub fn biplot(&self) -> Picture {
        let (block, found, blocks) = largest_block(&self.slice.grid);
        let (grid, mut sets, mut numbers) = (self.slice.grid.picked(&block), Vec::new(), Vec::new());
        let mut side =
            |title: &String, lines: &[Line], kept: &[usize], places: &[[f64; 2]], totals: Vec<f64>| {
                let point = |((line, at), total): ((&usize, &[f64; 2]), f64)| {
                    let name = lines[*line].name.clone();
                    sets.push(lines[*line].members.clone());
                    numbers.push(vec![
                        Cell::from(title),
                        (&name).into(),
                        total.into(),
                        at[0].into(),
                        at[1].into(),
                    ]);
                    BiplotPoint { name, at: *at, total, set: sets.len() - 1 }
                };
                (title.clone(), kept.iter().zip(places).zip(totals).map(point).collect())
            };
        let sides = [
            side(&self.table.rows.title, &self.slice.rows, &block.rows, &found.rows, grid.totals()),
            side(
                &self.table.columns.title,
                &self.slice.columns,
                &block.columns,
                &found.columns,
                grid.transposed().totals(),
            ),
        ];
        let axes = [0, 1].map(|axis| {
            let value = found.eigenvalues[axis];
            format!(
                "Axis {}: eigenvalue {value:.3}, {} of the inertia",
                axis + 1,
                format_percent(value / found.inertia.max(1e-300))
            )
        });
        let mut notes = self.notes();
        if blocks > 1 {
            notes.push(format!(
                "The table falls into {blocks} blocks that share nothing. This is the largest, with {} rows.",
                block.rows.len()
            ));
        }
        let biplot = Biplot { sides, axes };
        Picture {
            title: self.table.title.clone(),
            caption: "Correspondence analysis, with rows and columns in principal coordinates. An arch suggests a sequence.".into(),
            draw: Box::new(move |frame: &Frame| biplot.drawing(frame)),
            numbers: Box::new(move || sheet(["side", "name", "total", "axis_1", "axis_2"], numbers)),
            sets,
            notes,
        }
    }

    pub fn dendrogram(&self, figure: &TableFigure) -> Result<Picture> {
        let (tree, names) = (self.tree()?, names_of(&self.slice.rows));
        let clusters = tree.cut(figure.matrix.clusters.unwrap_or(super::DEFAULT_CLUSTERS));
        let mut first_joined = vec![f64::NAN; names.len()];
        for (part, height) in tree.joins.iter().flat_map(|join| join.parts.map(|part| (part, join.height))) {
            first_joined.get_mut(part).into_iter().for_each(|joined| *joined = height);
        }
        let numbered = clusters
            .iter()
            .zip(1..)
            .flat_map(|(rows, number)| rows.iter().map(move |row| (*row, f64::from(number))));
        let numbers: Vec<_> = numbered
            .map(|(row, number)| vec![Cell::from(&names[row]), number.into(), first_joined[row].into()])
            .collect();
        let joins = tree.joins.iter().map(|join| (join.parts, join.height)).collect();
        let dendrogram = Dendrogram { names, clusters, joins, measure: "Mean city-block distance".into() };
        Ok(Picture {
            title: self.table.title.clone(),
            caption: format!(
                "Average-linkage clustering of the rows. Values: {}.",
                self.legend_words(figure)[0].to_lowercase()
            ),
            draw: Box::new(move |frame: &Frame| dendrogram.drawing(frame)),
            numbers: Box::new(move || sheet(["name", "cluster", "first_joined_at"], numbers)),
            sets: self.slice.rows.iter().map(|line| line.members.clone()).collect(),
            notes: self.notes(),
        })
    }
}
