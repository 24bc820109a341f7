//! The similarity of assemblages, laid out for each period.

use std::{collections::HashMap, sync::Arc};

use serde::Serialize;
use sherd_analysis::tables::{Fit, Grid, Order, align, brainerd_robinson, jaccard, lay_out, mini_max};
use sherd_records::{
    Error, Result,
    cache::{Cacheable, cached},
};

use super::{
    NetworkKind, NetworkSettings, SimilarityMeasure, TableFigure, Tables,
    slice::{Line, Part, Slice, nothing_in_it},
    table::Table,
};

const MOST_NODES: usize = 6_000;
const MOST_PERIODS: usize = 60;

impl NetworkSettings {
    pub(super) fn least(&self, table: &Table) -> f64 {
        let compares_shares = self.measure == SimilarityMeasure::BrainerdRobinson && !table.is_presence;
        self.min_count.unwrap_or(if compares_shares { super::DEFAULT_MIN_COUNT } else { 0.0 })
    }

    pub(super) fn measure_name(&self) -> &'static str {
        if self.measure == SimilarityMeasure::Jaccard { "Jaccard" } else { "Brainerd-Robinson" }
    }

    pub(super) fn similarity(&self, grid: &Grid) -> Result<Grid> {
        if grid.rows() > MOST_NODES {
            return Err(Error::refused(format!(
                "A network takes at most {MOST_NODES} nodes, and this has {}.",
                grid.rows()
            ))
            .with_hint("Raise the minimum count, or split it by period."));
        }
        Ok(if self.measure == SimilarityMeasure::Jaccard { jaccard(grid) } else { brainerd_robinson(grid) })
    }
}

/// One network. Its nodes are the slice's rows and then, if there are landmarks, its columns.
pub(super) struct NetworkLayout {
    pub period: String,
    pub slice: Slice,
    pub similarity: Grid,
    pub places: Vec<[f64; 2]>,
    pub fit: Fit,
}

impl NetworkLayout {
    /// Each node's row or column, whether it is a source, and its total.
    pub fn nodes(&self) -> impl Iterator<Item = (&Line, bool, f64)> {
        let Slice { rows, columns, grid, .. } = &self.slice;
        let sites = rows.iter().zip(grid.totals()).map(|(line, total)| (line, false, total));
        sites
            .chain(columns.iter().zip(grid.transposed().totals()).map(|(line, total)| (line, true, total)))
            .take(self.places.len())
    }

    /// The similarities without the landmarks.
    pub fn among_sites(&self) -> Grid {
        let sites: Vec<usize> = (0..self.slice.rows.len()).collect();
        self.similarity.picked(&Order { rows: sites.clone(), columns: sites })
    }
}

pub(super) struct Networks {
    pub table: Arc<Table>,
    /// One for each period that has any node.
    pub all: Vec<NetworkLayout>,
    /// What was left out of the periods that have none.
    pub left_out: Vec<String>,
    pub notes: Vec<String>,
}

impl Cacheable for Networks {
    const MOST_ENTRIES: usize = 1;
}

#[derive(Debug, Clone, Serialize)]
pub struct NetworkSite {
    pub name: String,
    pub x: f64,
    pub y: f64,
    pub count: f64,
    /// Whether it is a landmark that stands for a column.
    pub source: bool,
}

#[derive(Debug, Clone, Default, Serialize)]
pub struct NetworkReport {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub period: String,
    pub sites: Vec<NetworkSite>,
    pub similarity: Vec<Vec<f64>>,
    pub stress: f64,
    pub rmse: f64,
    pub mini_max: f64,
    pub left_out: Vec<String>,
    /// Each period's own network, if the table is split.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub periods: Vec<NetworkReport>,
    #[serde(skip)]
    pub notes: Vec<String>,
}

impl Tables<'_> {
    pub(super) fn networks(self, TableFigure { source, network, .. }: &TableFigure) -> Result<Arc<Networks>> {
        let landmarks = network.sources || matches!(network.kind, NetworkKind::TwoMode | NetworkKind::Trees);
        cached(
            &format!(
                "{} {:?} {:?} {landmarks}",
                self.version_of(source)?,
                network.measure,
                network.min_count
            ),
            || {
                let table = self.table(source)?;
                table.fault.clone().map_or(Ok(()), Err)?;
                let parts: Vec<(Part, &str)> = match &table.periods {
                    Some(periods) if periods.names.len() > MOST_PERIODS => {
                        return Err(Error::refused(format!(
                            "“{}” has {} values, too many to be periods.",
                            periods.title,
                            periods.names.len()
                        ))
                        .with_hint(format!("Split by a field with at most {MOST_PERIODS}.")));
                    }
                    Some(periods) => {
                        (0..).map(Part::Period).zip(periods.names.iter().map(String::as_str)).collect()
                    }
                    None => vec![(Part::Whole, "")],
                };
                let (mut all, mut notes, mut last_seen) = (Vec::new(), table.notes.clone(), HashMap::new());
                let mut left_out = Vec::new();
                for (part, period) in parts {
                    let slice = table
                        .slice(part, source.file.is_some())?
                        .without_empty_lines()
                        .with_at_least(network.least(&table));
                    notes.extend(slice.notes.iter().map(|note| {
                        if period.is_empty() { note.clone() } else { format!("{period}: {note}") }
                    }));
                    if slice.rows.is_empty() {
                        left_out.extend(slice.left_out);
                        continue;
                    }
                    let (grid, sites) = (&slice.grid, slice.rows.len());
                    let nodes = Grid::from_fn(
                        sites + if landmarks { grid.columns() } else { 0 },
                        grid.columns(),
                        |node, column| {
                            if node < sites {
                                grid.at(node, column)
                            } else {
                                f64::from(node - sites == column)
                            }
                        },
                    );
                    self.progress.stage("Comparing the assemblages", 0)?;
                    let similarity = network.similarity(&nodes)?;
                    let places = self.watched(format!("Laying out {period}").trim_end(), |watch| {
                        lay_out(&similarity, watch)
                    })?;
                    let mut layout = NetworkLayout {
                        period: period.to_owned(),
                        fit: Fit::of(&similarity, &places),
                        slice,
                        similarity,
                        places,
                    };
                    let keys: Vec<(bool, usize)> =
                        layout.nodes().map(|(line, is_source, _)| (is_source, line.class)).collect();
                    let targets: Vec<_> = keys.iter().map(|key| last_seen.get(key).copied()).collect();
                    align(&mut layout.places, &targets);
                    last_seen.extend(keys.into_iter().zip(layout.places.iter().copied()));
                    all.push(layout);
                }
                if all.is_empty() && left_out.is_empty() {
                    return Err(nothing_in_it(notes));
                }
                Ok(Networks { table, all, left_out, notes })
            },
        )
    }

    /// The network of the whole table, with those of its periods inside it.
    pub fn network(self, figure: &TableFigure) -> Result<NetworkReport> {
        let report = |layout: &NetworkLayout| NetworkReport {
            period: layout.period.clone(),
            sites: (layout.nodes().zip(&layout.places))
                .map(|((line, source, count), &[x, y])| NetworkSite {
                    name: line.name.clone(),
                    x,
                    y,
                    count,
                    source,
                })
                .collect(),
            similarity: (0..layout.places.len()).map(|node| layout.similarity.row(node).to_vec()).collect(),
            stress: layout.fit.stress,
            rmse: layout.fit.rmse,
            mini_max: mini_max(&layout.among_sites()),
            left_out: layout.slice.left_out.clone(),
            periods: Vec::new(),
            notes: Vec::new(),
        };
        let mut unsplit = figure.clone();
        unsplit.source.period.clear();
        let (whole, split) = (self.networks(&unsplit)?, self.networks(figure)?);
        let periods = split.all.iter().filter(|_| split.table.periods.is_some()).map(report).collect();
        let empty = || NetworkReport { left_out: whole.left_out.clone(), ..NetworkReport::default() };
        Ok(NetworkReport {
            periods,
            notes: split.notes.clone(),
            ..whole.all.first().map_or_else(empty, report)
        })
    }
}
