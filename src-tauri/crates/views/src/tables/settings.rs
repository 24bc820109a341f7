//! What a table is made of, and how each of its pictures is drawn. Rows and columns are known by name, so that a
//! saved arrangement outlives changes to the records.

use std::{collections::BTreeMap, path::PathBuf};

use serde::{Deserialize, Serialize};
use sherd_figures::tables::ChartKind;
use sherd_model::Query;
use ts_rs::TS;

/// What the settings of these names stand for when they are not given.
pub(crate) const DEFAULT_BINS: usize = 30;
pub(crate) const DEFAULT_CLUSTERS: usize = 4;
pub(crate) const DEFAULT_MIN_COUNT: f64 = 10.0;
pub(crate) const DEFAULT_SPREAD: f64 = 0.5;

/// An enum of plain choices, of which the first is the default.
macro_rules! choices {
    ($(#[$about:meta])* $name:ident { $(#[$first_about:meta])* $first:ident, $($(#[$rest_about:meta])* $rest:ident),* $(,)? }) => {
        $(#[$about])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum $name {
            $(#[$first_about])*
            #[default]
            $first,
            $($(#[$rest_about])* $rest,)*
        }
    };
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct TableFigure {
    pub source: TableSource,
    pub view: TableView,
    /// Made up from the source if it is empty.
    pub title: String,
    pub matrix: BertinSettings,
    pub network: NetworkSettings,
    pub chart: ChartSettings,
    pub ranking: RankingSettings,
}

choices!(TableView { Matrix, Biplot, Dendrogram, Network, Chart, Ranking });

/// A field is named by its key or label. `context.group` follows a link, and `context.phase` leads to the phase.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct TableSource {
    /// A table with its row names in the first column. With one, the records' settings are not used.
    pub file: Option<PathBuf>,
    pub sheet: Option<String>,
    pub encoding: Option<String>,
    pub blank_is_zero: Option<bool>,
    /// Whether the file's rows are read as columns.
    pub transposed: bool,
    pub query: Option<Query>,
    pub rows: String,
    pub columns: String,
    pub period: String,
    pub cells: CellValue,
    /// The field that is summed.
    pub sum: String,
    /// The number fields that are the columns, for [`CellValue::Fields`].
    pub fields: Vec<String>,
}

choices!(CellValue { Count, Sum, Presence, Fields });

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct BertinSettings {
    pub variant: BertinVariant,
    pub symbol: BertinSymbol,
    pub scale: BertinScale,
    /// The most range-graded classes, if sizes are not to be exact.
    pub classes: Option<usize>,
    /// A side that stays in its own order: Bertin's image file.
    pub held: Option<TableSide>,
    /// The one period shown. Without one, a table that is split has a row for each period of each row.
    pub period: Option<String>,
    /// How many clusters the dendrogram is cut into.
    pub clusters: Option<usize>,
    pub arrangement: Arrangement,
}

choices!(BertinVariant {
    Plain,
    /// Shares of each row, in rows as high as their totals.
    Weighted,
    /// Shares of each row, as centred bars.
    Battleship,
    /// The similarity of each row to each.
    Symmetric,
});
choices!(BertinSymbol { Bars, Circles, Squares });
choices!(BertinScale { Table, Row, Column, Shares });
choices!(TableSide { Rows, Columns });

/// Names that the table no longer has are passed over, and new ones come last.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Arrangement {
    pub rows: Vec<String>,
    pub columns: Vec<String>,
    pub groups: Vec<MarkedGroup>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
pub struct MarkedGroup {
    pub name: String,
    pub side: TableSide,
    pub members: Vec<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct NetworkSettings {
    pub kind: NetworkKind,
    pub measure: SimilarityMeasure,
    /// Rows with less are left out. By default 10 for Brainerd-Robinson on counts, and otherwise none are.
    pub min_count: Option<f64>,
    /// Whether each column is added as a landmark.
    pub sources: bool,
    pub on_map: bool,
    /// Lighter lines are hidden. By default it is the mini-max threshold.
    pub threshold: Option<f64>,
    /// The field that colours the nodes. By default they show their commonest column.
    pub colour: String,
    pub without_names: bool,
}

choices!(NetworkKind {
    Similarity,
    /// Each row is joined to the columns that it has.
    TwoMode,
    /// Rows are joined by how many columns they share.
    Projection,
    /// For each column, the shortest tree among the rows that have it.
    Trees,
});
choices!(SimilarityMeasure { BrainerdRobinson, Jaccard });

/// A field that is not given is taken from the source; an empty one is not used. A file's are `rows` and `columns`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct ChartSettings {
    pub kind: ChartKind,
    pub relative: bool,
    pub category: Option<String>,
    pub series: Option<String>,
    /// The shape of a scatter plot's glyphs, the last band of blocks, or the colour of a dot table.
    pub third: String,
    /// Small multiples.
    pub across: Option<String>,
    pub down: String,
    pub x: Option<String>,
    pub y: Option<String>,
    pub size: String,
    /// The most bins of a histogram.
    pub bins: Option<usize>,
    /// What a dot table's rows and columns are grouped by.
    pub row_groups: String,
    pub column_groups: String,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct RankingSettings {
    /// By column. One that is not named weighs 1.
    pub weights: BTreeMap<String, f64>,
    pub less_is_better: Vec<String>,
    /// Whether each criterion is brought to 0–1, as those in different units must be.
    pub rescale: bool,
    /// The share by which the weights are varied; by default a half.
    pub spread: Option<f64>,
}
