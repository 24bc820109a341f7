//! Bertin's reorderable matrix: its cells, and how orderly an arrangement of them is.

use std::{collections::HashMap, sync::Arc};

use serde::Serialize;
use sherd_analysis::tables::{Grid, Order, Scale, Symbols, disorder, gamma};
use sherd_figures::{style::legend::ScreenLegend, tables::Bertin};
use sherd_records::{
    Project, Result,
    cache::{Cacheable, cached},
};
use ts_rs::TS;

use super::{
    BertinScale, BertinSettings, BertinVariant, TableFigure, TableSide, Tables,
    slice::{Line, Slice, names_of},
    strata::Strata,
    table::Table,
};

const MOST_CONTRADICTIONS_TOLD: usize = 200;

pub(super) struct Prepared {
    pub table: Arc<Table>,
    pub slice: Slice,
    pub symbols: Symbols,
    pub scale: Scale,
    /// Among the rows, and among the columns.
    pub strata: [Strata; 2],
}

impl Cacheable for Prepared {
    const MOST_ENTRIES: usize = 1;
}

impl Tables<'_> {
    fn sliced(
        self,
        TableFigure { source, matrix, network, .. }: &TableFigure,
    ) -> Result<(Arc<Table>, Slice)> {
        let table = self.table(source)?;
        table.fault.clone().map_or(Ok(()), Err)?;
        let part = table.part_named(matrix.period.as_deref())?;
        let mut slice = table.slice(part, source.file.is_some())?.without_empty_lines();
        if matrix.variant == BertinVariant::Symmetric {
            slice = slice.with_at_least(network.least(&table));
        }
        Ok((table, slice))
    }

    /// The slice, if every row of it is left out. That cannot be drawn, but is an answer and no error.
    pub(super) fn wholly_left_out(self, figure: &TableFigure) -> Option<Slice> {
        let (_, slice) = self.sliced(figure).ok()?;
        (slice.rows.is_empty() && !slice.left_out.is_empty()).then_some(slice)
    }

    pub(super) fn prepared(
        self,
        figure @ TableFigure { source, matrix, network, .. }: &TableFigure,
    ) -> Result<Arc<Prepared>> {
        let scale = match (matrix.variant, matrix.scale) {
            (BertinVariant::Weighted | BertinVariant::Battleship, _)
            | (BertinVariant::Plain, BertinScale::Shares) => Scale::Shares,
            (BertinVariant::Symmetric, _) | (_, BertinScale::Table) => Scale::Table,
            (_, BertinScale::Row) => Scale::Row,
            (_, BertinScale::Column) => Scale::Column,
        };
        let compared =
            (matrix.variant == BertinVariant::Symmetric).then_some((network.measure, network.min_count));
        cached(&format!("{} {scale:?} {compared:?} {:?}", self.version_of(source)?, matrix.period), || {
            let (table, mut slice) = self.sliced(figure)?;
            if compared.is_some() {
                (slice.grid, slice.columns) = (network.similarity(&slice.grid)?, slice.rows.clone());
            }
            let slice = slice.require_cells()?;
            let among = |lines: &[Line]| {
                self.store.map_or(Ok(Strata::default()), |store| Strata::among(store, lines))
            };
            let strata = [
                among(&slice.rows)?,
                if compared.is_some() { Strata::default() } else { among(&slice.columns)? },
            ];
            Ok(Prepared { symbols: Symbols::new(&slice.grid, scale), scale, table, slice, strata })
        })
    }
}

/// The indices of the rows or columns with these names. Unknown and repeated names are skipped.
pub(super) fn places_of(lines: &[Line], names: &[String]) -> Vec<usize> {
    let mut known: HashMap<&str, usize> = lines.iter().map(|line| &*line.name).zip(0..).collect();
    names.iter().filter_map(|name| known.remove(&**name)).collect()
}

#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct Orderliness {
    /// Of the values as they are scaled.
    pub disorder: f64,
    pub gamma: f64,
    /// How many stratigraphic relations hold among the lines, and how many of them the order contradicts.
    pub relations: usize,
    pub contradicted: usize,
    /// The first of those, as the later and the earlier context.
    pub contradictions: Vec<[String; 2]>,
}

impl Prepared {
    pub fn order(&self, BertinSettings { arrangement, held, variant, .. }: &BertinSettings) -> Order {
        let is_symmetric = *variant == BertinVariant::Symmetric;
        let side = |lines: &[Line], names: &[String], side: TableSide| {
            let mut order =
                if *held == Some(side) && !is_symmetric { Vec::new() } else { places_of(lines, names) };
            let mut is_new = vec![true; lines.len()];
            order.iter().for_each(|line| is_new[*line] = false);
            order.extend((0..lines.len()).filter(|line| is_new[*line]));
            order
        };
        let rows = side(&self.slice.rows, &arrangement.rows, TableSide::Rows);
        let columns = if is_symmetric {
            rows.clone()
        } else {
            side(&self.slice.columns, &arrangement.columns, TableSide::Columns)
        };
        Order { rows, columns }
    }

    pub fn orderliness(&self, order: &Order) -> Orderliness {
        let grid = self.symbols.scaled.picked(order);
        let mut found =
            Orderliness { disorder: disorder(&grid), gamma: gamma(&grid), ..Orderliness::default() };
        for (strata, (lines, order)) in
            self.strata.iter().zip([(&self.slice.rows, &order.rows), (&self.slice.columns, &order.columns)])
        {
            let (_, pairs) = strata.against(order);
            found.relations += strata.len();
            found.contradicted += pairs.len();
            let told = pairs.iter().take(MOST_CONTRADICTIONS_TOLD);
            found.contradictions.extend(told.map(|pair| pair.map(|line| lines[line].name.clone())));
        }
        found
    }

    pub fn notes(&self) -> Vec<String> {
        [&self.table.notes[..], &self.slice.notes].concat()
    }
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct TableCells {
    title: String,
    marks: Bertin,
    legend: ScreenLegend,
    /// Row by row; null if missing.
    values: Vec<Option<f64>>,
    /// The records behind each row and each column, by their places in the query. A cell has those of both.
    members: [Vec<Vec<u32>>; 2],
    /// What groups are marked with, in turn.
    colours: Vec<String>,
    notes: Vec<String>,
}

/// The matrix in the table's own order. The page arranges it.
pub fn table_cells(project: &mut Project, figure: TableFigure) -> Result<TableCells> {
    let prepared = Tables::of(project).prepared(&figure)?;
    let Prepared { table, slice: Slice { rows, columns, grid, .. }, .. } = &*prepared;
    let marks = prepared.bertin(&figure);
    Ok(TableCells {
        title: table.title.clone(),
        legend: marks.legend_for_screen(),
        marks,
        values: known_values(grid),
        members: [rows, columns].map(|lines| lines.iter().map(|line| line.members.clone()).collect()),
        colours: (0..13).map(sherd_figures::style::palette::family_colour).collect(),
        notes: prepared.notes(),
    })
}

fn known_values(grid: &Grid) -> Vec<Option<f64>> {
    grid.values().iter().map(|value| Some(*value).filter(|value| !value.is_nan())).collect()
}

/// How orderly a table is as it is arranged.
pub fn measure_table(project: &mut Project, figure: TableFigure) -> Result<Orderliness> {
    let prepared = Tables::of(project).prepared(&figure)?;
    Ok(prepared.orderliness(&prepared.order(&figure.matrix)))
}

/// A table as plain numbers, without its empty rows and columns.
#[derive(Debug, Clone, Default, Serialize)]
pub struct TableValues {
    pub rows: Vec<String>,
    pub columns: Vec<String>,
    pub values: Vec<Vec<Option<f64>>>,
    pub left_out: Vec<String>,
    #[serde(skip)]
    pub notes: Vec<String>,
}

impl Tables<'_> {
    pub fn values(self, figure: &TableFigure) -> Result<TableValues> {
        let prepared = match self.prepared(figure) {
            Ok(prepared) => prepared,
            Err(why) => {
                let Slice { left_out, notes, .. } = self.wholly_left_out(figure).ok_or(why)?;
                return Ok(TableValues { left_out, notes, ..TableValues::default() });
            }
        };
        let Slice { rows, columns, grid, left_out, .. } = &prepared.slice;
        let values = known_values(grid).chunks(columns.len()).map(<[_]>::to_vec).collect();
        Ok(TableValues {
            rows: names_of(rows),
            columns: names_of(columns),
            values,
            left_out: left_out.clone(),
            notes: prepared.notes(),
        })
    }
}
