//! The reorderable matrix: its marks, and how orderly an arrangement of it is.

use std::{collections::HashMap, sync::Arc};

use serde::Serialize;
use sherd_analysis::tables::{Grades, Grid, Order, Scale, Symbols, disorder, gamma};
use sherd_figures::tables::{Bertin, BertinBand, BertinMark, Bracket, figure, percent, round_steps};
use ts_rs::TS;

use super::{
    BertinScale, BertinSettings, BertinSymbol, BertinVariant, Remembered, TableFigure, TableSide, Tables,
    slice::{Line, Slice, names_of},
    strata::Strata,
    table::Table,
};
use crate::{Project, Result};

/// Widths and heights are in plain cells.
const WIDEST_COLUMN: f64 = 14.0;
const USUAL_WIDTH: f64 = 44.0;
const MOST_CONTRADICTIONS_TOLD: usize = 200;

pub(super) struct Prepared {
    pub table: Arc<Table>,
    pub slice: Slice,
    pub symbols: Symbols,
    scale: Scale,
    /// Among the rows, and among the columns.
    pub strata: [Strata; 2],
}

static LAST: Remembered<Prepared> = Remembered::new();

impl Tables<'_> {
    pub(super) fn prepared(
        self,
        TableFigure { source, matrix, network, .. }: &TableFigure,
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
        LAST.or_else(
            format!("{} {scale:?} {compared:?} {:?}", self.version_of(source)?, matrix.period),
            || {
                let table = self.table(source)?;
                table.fault.clone().map_or(Ok(()), Err)?;
                let mut slice = table
                    .slice(table.part_named(matrix.period.as_deref())?, source.file.is_some())?
                    .without_empty_lines();
                if compared.is_some() {
                    slice = slice.with_at_least(network.least(&table));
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
            },
        )
    }
}

/// The places of those of some names that the lines have, each once.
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

    pub fn brackets(&self, settings: &BertinSettings, order: &Order) -> Vec<Bracket> {
        let bracket = |group: &super::MarkedGroup| {
            let of_rows = group.side == TableSide::Rows;
            let (lines, order) =
                if of_rows { (&self.slice.rows, &order.rows) } else { (&self.slice.columns, &order.columns) };
            let members = places_of(lines, &group.members);
            Bracket {
                name: group.name.clone(),
                of_rows,
                places: (0..order.len()).filter(|at| members.contains(&order[*at])).collect(),
            }
        };
        settings.arrangement.groups.iter().map(bracket).collect()
    }

    /// What the sizes show, and what they are compared with.
    pub fn legend_words(&self, whole: &TableFigure) -> [String; 2] {
        let [row, column] = [&self.table.rows, &self.table.columns].map(|side| side.title.to_lowercase());
        match self.scale {
            _ if whole.matrix.variant == BertinVariant::Symmetric => {
                [whole.network.measure_name().into(), "above the table’s mean".into()]
            }
            Scale::Table => [self.table.measure.clone(), "above the table’s mean".into()],
            Scale::Row => ["Of the row’s largest".into(), "above the row’s mean".into()],
            Scale::Column => ["Of the column’s largest".into(), "above the column’s mean".into()],
            Scale::Shares => [format!("Share of the {row}"), format!("above the {column}’s share of all")],
        }
    }

    pub fn bertin(&self, whole: &TableFigure) -> Bertin {
        let (settings, scaled) = (&whole.matrix, &self.symbols.scaled);
        let mark = match (settings.variant, settings.symbol) {
            (BertinVariant::Weighted, _) => BertinMark::Lying,
            (BertinVariant::Battleship, _) => BertinMark::Centred,
            (_, BertinSymbol::Bars) => BertinMark::Standing,
            (_, BertinSymbol::Circles) => BertinMark::Circle,
            (_, BertinSymbol::Squares) => BertinMark::Square,
        };
        let (is_long, largest) = (matches!(mark, BertinMark::Lying | BertinMark::Centred), scaled.largest());
        let are_whole = self.scale == Scale::Table
            && scaled.values().iter().all(|value| value.is_nan() || value.fract() == 0.0);
        let steps = |most: usize| {
            round_steps(0.0, largest, if are_whole { most.min(largest as usize) } else { most })
        };
        let sides = if matches!(mark, BertinMark::Circle | BertinMark::Square) { 2 } else { 1 };
        let grades =
            settings.classes.filter(|_| !is_long).map(|most| Grades::new(&steps(most.clamp(2, 12)), sides));

        // Long bars share one scale, so each column is as wide as its longest.
        let longest =
            |column: usize| (0..scaled.rows()).map(|row| scaled.at(row, column)).fold(0.0, f64::max);
        let longest: Vec<f64> = (0..scaled.columns()).map(longest).collect();
        let per_share = (USUAL_WIDTH / longest.iter().sum::<f64>()).clamp(2.0, WIDEST_COLUMN / largest);
        let widths: Vec<f64> =
            longest.iter().map(|share| if is_long { (share * per_share).max(1.0) } else { 1.0 }).collect();
        let area = |row: usize, column: usize| match (&grades, scaled.at(row, column)) {
            (Some(grades), value) => grades.size_of(value),
            (None, value) if is_long => value * per_share / widths[column],
            (None, value) => value / largest,
        };
        let cell = |at: usize| {
            let (row, column) = (at / scaled.columns(), at % scaled.columns());
            let size = Some(area(row, column)).filter(|area| !area.is_nan())?;
            Some(
                (size * 1e4).ceil().min(1e4) as i16
                    * if self.symbols.is_above_mean(row, column) { 1 } else { -1 },
            )
        };
        let totals = self.slice.grid.totals();
        let per_count = (totals.len() as f64 * 1.4).max(16.0) / totals.iter().sum::<f64>();
        let row_band = |(line, total): (&Line, &f64)| BertinBand {
            name: line.name.clone(),
            size: if mark == BertinMark::Lying { (total * per_count) as f32 } else { 1.0 },
            mean: None,
        };
        let column_band = |(at, line): (usize, &Line)| {
            let mean = (mark == BertinMark::Lying)
                .then(|| (self.symbols.mean_at(0, at) * per_share / widths[at]) as f32);
            BertinBand { name: line.name.clone(), size: widths[at] as f32, mean }
        };
        let words = |value: f64| if self.scale == Scale::Table { figure(value) } else { percent(value) };
        let samples = match &grades {
            Some(grades) => grades
                .classes
                .iter()
                .map(|(limit, size)| (*size as f32, format!("up to {}", words(*limit))))
                .collect(),
            None => {
                let round = steps(if is_long { 3 } else { 5 })
                    .into_iter()
                    .filter(|step| *step > 0.0 && *step < largest * 0.86);
                let least =
                    scaled.values().iter().copied().filter(|value| *value > 0.0).fold(largest, f64::min);
                // A least value that is too small to see is no help in judging sizes.
                let least = Some(least).filter(|least| are_whole || *least > largest / 50.0);
                let mut values: Vec<f64> = least
                    .into_iter()
                    .chain(round.filter(|step| Some(*step) > least))
                    .chain([largest])
                    .collect();
                values.dedup();
                values
                    .into_iter()
                    .map(|value| {
                        (if is_long { value * per_share } else { value / largest } as f32, words(value))
                    })
                    .collect()
            }
        };
        let [measure, filled] = self.legend_words(whole);
        Bertin {
            mark,
            rows: self.slice.rows.iter().zip(&totals).map(row_band).collect(),
            columns: self.slice.columns.iter().enumerate().map(column_band).collect(),
            cells: (0..scaled.values().len()).map(cell).collect(),
            measure,
            samples,
            filled,
        }
    }
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct TableCells {
    title: String,
    marks: Bertin,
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
    Ok(TableCells {
        title: table.title.clone(),
        marks: prepared.bertin(&figure),
        values: known_values(grid),
        members: [rows, columns].map(|lines| lines.iter().map(|line| line.members.clone()).collect()),
        colours: (0..13).map(sherd_figures::palette::family_colour).collect(),
        notes: prepared.notes(),
    })
}

fn known_values(grid: &Grid) -> Vec<Option<f64>> {
    grid.values().iter().map(|value| Some(*value).filter(|value| !value.is_nan())).collect()
}

pub fn measure_table(project: &mut Project, figure: TableFigure) -> Result<Orderliness> {
    let prepared = Tables::of(project).prepared(&figure)?;
    Ok(prepared.orderliness(&prepared.order(&figure.matrix)))
}

/// A table as plain numbers, without its empty rows and columns.
#[derive(Debug, Clone, Serialize)]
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
        let prepared = self.prepared(figure)?;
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
