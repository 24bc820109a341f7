//! The marks of a reorderable matrix, its legend and its marked groups.

use sherd_analysis::tables::{Grades, Order, Scale};
use sherd_figures::tables::{Bertin, BertinBand, BertinMark, Bracket};
use sherd_model::numbers::{format_number, format_percent, round_steps};

use super::{
    BertinSettings, BertinSymbol, BertinVariant, TableFigure, TableSide,
    bertin::{Prepared, places_of},
    data::in_sentence,
    slice::Line,
};

/// Widths and heights are in plain cells.
const WIDEST_COLUMN: f64 = 14.0;
const USUAL_WIDTH: f64 = 44.0;

impl Prepared {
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
        let [row, column] = [&self.table.rows, &self.table.columns].map(|side| in_sentence(&side.title));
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
        let per_share = (USUAL_WIDTH / longest.iter().sum::<f64>()).max(2.0).min(WIDEST_COLUMN / largest);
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
        let words = |value: f64| {
            if self.scale == Scale::Table { format_number(value) } else { format_percent(value) }
        };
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
