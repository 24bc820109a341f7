//! Charts and their small multiples (van Garderen's thesis, 3.1, 3.3 and 3.4). All panels share their scales.
//!
//! `bars` has the bar charts, the dot plot and the histogram; `pies` the pie and the map; `scatter` the scatter plot;
//! and `tabular` the proportional-block table and the grouped dot table.

mod bars;
mod pies;
mod scatter;
mod tabular;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use sherd_model::{
    Classes,
    numbers::{format_number, format_percent},
};
use ts_rs::TS;

use super::board::{Board, Frame, Panels};
use crate::{
    map::{BaseMap, MapWindow, Place, ScreenMap},
    scene::Drawing,
};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ChartKind {
    Bar,
    #[default]
    Stacked,
    Pie,
    Histogram,
    DotPlot,
    Scatter,
    Map,
    Blocks,
    DotTable,
}

/// An amount in one panel, for one class of each of the chart's three variables. Its set is its place in the list.
#[derive(Debug, Clone, Copy)]
pub struct Tally {
    pub panel: usize,
    pub classes: [usize; 3],
    pub value: f64,
    /// Its share of whatever a relative chart of this kind compares it with.
    pub share: f64,
}

/// A point of a scatter plot. Its set is its place in the list.
#[derive(Debug, Clone)]
pub struct Dot {
    pub panel: usize,
    pub name: String,
    pub at: [f64; 2],
    pub colour: usize,
    pub shape: usize,
    pub size: Option<f64>,
}

#[derive(Default)]
pub struct Chart {
    pub kind: ChartKind,
    pub relative: bool,
    pub panels: Panels,
    /// The category, the series and a third. One that is not in use has no names.
    pub variables: [Classes; 3],
    /// Sorted by panel and classes.
    pub tallies: Vec<Tally>,
    /// What the amounts are, as an axis would say it.
    pub measure: String,
    /// A histogram's categories lie between these.
    pub bin_edges: Vec<f64>,
    pub dots: Vec<Dot>,
    /// The titles of a scatter plot's x, y and size.
    pub quantities: [String; 3],
    /// A map's land, and where each category lies on it.
    pub ground: Option<(BaseMap, Vec<Option<Place>>)>,
    /// The group of each of a dot table's rows, and of each of its columns.
    pub groups: [Vec<String>; 2],
}

impl Chart {
    pub fn drawing(&self, frame: &Frame) -> Drawing {
        match self.kind {
            ChartKind::Bar | ChartKind::Stacked | ChartKind::DotPlot => self.bars(frame),
            ChartKind::Histogram => self.histogram(frame),
            ChartKind::Pie => self.pies(frame),
            ChartKind::Map => match self.maps() {
                Some(maps) => maps.drawing(frame, [130.0, 120.0]),
                None => Board::new(frame, Vec::new(), [0.0; 2]).finish(),
            },
            ChartKind::Scatter => self.scatter(frame),
            ChartKind::Blocks => self.blocks(frame),
            ChartKind::DotTable => self.dot_table(frame),
        }
    }

    /// `None` unless it is a map.
    pub fn map_for_screen(&self, window: &MapWindow) -> Option<ScreenMap> {
        Some(self.maps()?.for_screen(window))
    }

    fn amount(&self, tally: &Tally) -> f64 {
        if self.relative { tally.share } else { tally.value }
    }

    /// A panel's tallies, with their sets, grouped by the classes of the first `depth` variables.
    fn piles(&self, panel: usize, depth: usize) -> BTreeMap<&[usize], Vec<(usize, &Tally)>> {
        let mut piles = BTreeMap::<_, Vec<_>>::new();
        for (set, tally) in self.tallies.iter().enumerate().filter(|(_, tally)| tally.panel == panel) {
            piles.entry(&tally.classes[..depth]).or_default().push((set, tally));
        }
        piles
    }

    fn height_of(&self, pile: &[(usize, &Tally)]) -> f64 {
        pile.iter().map(|(_, tally)| self.amount(tally)).sum()
    }

    /// The greatest pile in any panel.
    fn tallest(&self, depth: usize) -> f64 {
        let panels =
            (0..self.panels.titles.len().max(1)).flat_map(|panel| self.piles(panel, depth).into_values());
        panels.map(|pile| self.height_of(&pile)).fold(0.0, f64::max)
    }

    /// "Tomb P, Amphora: 12 (8.1%)".
    fn words(&self, classes: &[usize], value: f64, share: f64) -> String {
        let names =
            classes.iter().zip(&self.variables).filter_map(|(class, variable)| variable.names.get(*class));
        format!(
            "{}: {} ({})",
            names.cloned().collect::<Vec<_>>().join(", "),
            format_number(value),
            format_percent(share)
        )
    }

    fn words_of(&self, tally: &Tally) -> String {
        self.words(&tally.classes, tally.value, tally.share)
    }

    fn amount_words(&self, amount: f64) -> String {
        if self.relative { format_percent(amount) } else { format_number(amount) }
    }
}
