//! What a chart is drawn from: each member's amount, with its class in each of the chart's fields.

use std::collections::{BTreeMap, HashMap};

use sherd_figures::tables::{ChartKind, REST};
use sherd_model::{Classes, text::same_name};
use sherd_records::{Error, Result};

use super::{
    CellValue, ChartSettings, TableFigure, TableSource, Tables,
    data::{Quantity, TableData, Variable},
    table::{lacking_note, negative_in, require_numbers},
};

pub(super) const COLOURS: usize = sherd_figures::style::palette::DISTINCT_CLASSES;
const SHAPES: usize = 7;
const MOST_NAMES: usize = 300;
const MOST_PANELS: usize = 48;
const MOST_PANELS_EACH_WAY: usize = 12;

/// The classes of a variable that a picture shows: the largest, and then one for all the rest.
#[derive(Default)]
pub(super) struct Shown {
    pub classes: Classes,
    /// The variable's class for each of the largest.
    pub kept: Vec<usize>,
    pub places: HashMap<usize, usize>,
}

impl Shown {
    pub fn new(
        variable: &Variable,
        amounts: impl Iterator<Item = (Option<usize>, f64)>,
        most: usize,
    ) -> Self {
        let mut totals = BTreeMap::<Option<usize>, f64>::new();
        amounts.for_each(|(class, amount)| *totals.entry(class).or_default() += amount);
        let mut kept: Vec<usize> = totals.keys().flatten().copied().collect();
        kept.sort_by(|a, b| totals[&Some(*b)].total_cmp(&totals[&Some(*a)]));
        let rest = usize::from(kept.len() > most) + 2 * usize::from(totals.contains_key(&None));
        kept.truncate(most);
        if most <= COLOURS && variable.names.len() <= most {
            // Where all can be told apart, a class has the same colour in every picture.
            kept = (0..variable.names.len()).collect();
        } else if variable.is_time {
            kept.sort_unstable();
        }
        let names = kept
            .iter()
            .map(|class| variable.names[*class].clone())
            .chain(rest.checked_sub(1).map(|at| REST[at].to_owned()));
        let classes = Classes { title: variable.title.clone(), names: names.collect() };
        Self { classes, places: kept.iter().copied().zip(0..).collect(), kept }
    }

    pub fn place_of(&self, class: Option<usize>) -> usize {
        class.and_then(|class| self.places.get(&class)).copied().unwrap_or(self.kept.len())
    }
}

/// The roles that a field can have. A record without a value for any of the first four is left out.
pub(super) const CATEGORY: usize = 0;
pub(super) const SERIES: usize = 1;
pub(super) const ACROSS: usize = 2;
pub(super) const DOWN: usize = 3;
pub(super) const THIRD: usize = 4;
pub(super) const GROUPS: [usize; 2] = [5, 6];
pub(super) const ROLES: usize = 7;

/// What one member adds, with its class in each role.
#[derive(Clone, Copy)]
pub(super) struct Observation {
    pub member: usize,
    pub classes: [Option<usize>; ROLES],
    pub value: f64,
}

impl ChartSettings {
    pub(super) fn is_of_quantities(&self) -> bool {
        matches!(self.kind, ChartKind::Histogram | ChartKind::Scatter)
    }

    /// The field in each role; empty if the role has none.
    fn roles<'a>(&'a self, source: &'a TableSource) -> [&'a str; ROLES] {
        use ChartKind::*;
        let rows = if source.file.is_some() { "rows" } else { &source.rows };
        let columns = if !source.is_wide() {
            &source.columns
        } else if self.is_of_quantities() {
            ""
        } else {
            "columns"
        };
        let only =
            |kinds: &[ChartKind], field: &'a str| if kinds.contains(&self.kind) { field.trim() } else { "" };
        [
            only(
                &[Bar, Stacked, Pie, DotPlot, Map, Blocks, DotTable],
                self.category.as_deref().unwrap_or(if self.kind == Pie { columns } else { rows }),
            ),
            only(
                &[Stacked, Histogram, DotPlot, Scatter, Map, Blocks, DotTable],
                self.series.as_deref().unwrap_or(columns),
            ),
            self.across.as_deref().unwrap_or(if source.file.is_some() { "" } else { &source.period }).trim(),
            self.down.trim(),
            only(&[Scatter, Blocks, DotTable], &self.third),
            only(&[DotTable], &self.row_groups),
            only(&[DotTable], &self.column_groups),
        ]
    }

    /// How many classes each role can show.
    pub(super) fn limits(&self, has_two_splits: bool) -> [usize; ROLES] {
        let [category, series, third] = match self.kind {
            ChartKind::Pie | ChartKind::Blocks => [COLOURS; 3],
            ChartKind::DotTable => [MOST_NAMES, MOST_NAMES / 2, COLOURS],
            ChartKind::Map => [usize::MAX, COLOURS, 0],
            ChartKind::DotPlot => [MOST_NAMES, SHAPES, 0],
            _ => [MOST_NAMES, COLOURS, SHAPES],
        };
        let panels = if has_two_splits { MOST_PANELS_EACH_WAY } else { MOST_PANELS };
        [category, series, panels, panels, third, MOST_NAMES, MOST_NAMES]
    }
}

/// A chart's observations, and the fields that they are classed by.
pub(super) struct Observed {
    pub variables: [Option<Variable>; ROLES],
    pub all: Vec<Observation>,
    pub measure: String,
    pub notes: Vec<String>,
}

impl Tables<'_> {
    pub(super) fn observed(
        self,
        data: &TableData,
        TableFigure { source, chart, .. }: &TableFigure,
    ) -> Result<Observed> {
        let wide = (source.is_wide() && !chart.is_of_quantities()).then(|| self.table(source)).transpose()?;
        let (roles, mut variables) = (chart.roles(source), <[Option<Variable>; ROLES]>::default());
        let is_column = roles.map(|name| wide.is_some() && same_name(name, "columns"));
        for (role, name) in roles.into_iter().enumerate().filter(|(_, name)| !name.is_empty()) {
            variables[role] = Some(match wide.as_ref().filter(|_| is_column[role]) {
                Some(table) => table.columns.clone(),
                None => data.variable(name, name == source.period)?,
            });
        }
        let (mut measure, mut notes) = (data.plural(), Vec::new());
        let mut amounts: Vec<(usize, u32, f64)> = (0..data.count()).map(|member| (member, 0, 1.0)).collect();
        if let Some(table) = &wide {
            table.fault.clone().map_or(Ok(()), Err)?;
            let once =
                table.entries.iter().filter(|entry| table.rows.of(entry.member as usize)[0] == entry.row);
            amounts = once.map(|entry| (entry.member as usize, entry.column, entry.value)).collect();
            (measure, notes) = (table.measure.clone(), table.notes.clone());
        } else if source.cells == CellValue::Sum && !chart.is_of_quantities() && source.file.is_none() {
            let quantity = data.quantity(&source.sum)?;
            require_numbers(data, &quantity)?;
            negative_in(data, &quantity)?.map_or(Ok(()), Err)?;
            amounts.iter_mut().for_each(|(member, _, value)| *value = quantity.values[*member]);
            notes.extend(lacking_note(
                data,
                quantity.values.iter().filter(|value| value.is_nan()).count(),
                &quantity.title,
            ));
            measure = quantity.title;
        }
        let (mut all, mut lacking) = (Vec::new(), [const { Vec::new() }; ROLES]);
        for (member, column, value) in amounts.into_iter().filter(|amount| amount.2 > 0.0) {
            let mut each = vec![Observation { member, classes: [None; ROLES], value }];
            for (role, variable) in
                variables.iter().enumerate().filter_map(|(role, variable)| Some((role, variable.as_ref()?)))
            {
                let classes = if is_column[role] { &[column][..] } else { variable.of(member) };
                if classes.is_empty() && (role > DOWN || role == SERIES && chart.is_of_quantities()) {
                    continue;
                }
                lacking[role].extend((classes.is_empty() && !each.is_empty()).then_some(member));
                let classed = |mut one: Observation, class: &u32| {
                    one.classes[role] = Some(*class as usize);
                    one
                };
                let classes = classes.iter().take(if GROUPS.contains(&role) { 1 } else { usize::MAX });
                each = classes.flat_map(|class| each.iter().map(move |one| classed(*one, class))).collect();
            }
            all.extend(each);
        }
        for (variable, lacking) in variables
            .iter()
            .zip(&mut lacking)
            .filter_map(|(variable, lacking)| Some((variable.as_ref()?, lacking)))
        {
            lacking.dedup();
            notes.extend(lacking_note(data, lacking.len(), &variable.title));
            notes.extend(variable.spelling_note().filter(|note| !notes.contains(note)));
            notes.extend(
                variable.overlaps().then(|| {
                    format!("A record with several values of “{}” counts under each.", variable.title)
                }),
            );
        }
        Ok(Observed { variables, all, measure, notes })
    }

    /// A histogram's or scatter plot's x, y and size. Observations that lack x or y are left out.
    pub(super) fn quantities(
        self,
        data: &TableData,
        figure: &TableFigure,
        observed: &mut Observed,
    ) -> Result<Vec<Quantity>> {
        let (chart, mut found) = (&figure.chart, Vec::new());
        let wanted =
            [&chart.x, &chart.y].into_iter().take(if chart.kind == ChartKind::Scatter { 2 } else { 1 });
        for (at, name) in wanted.enumerate().filter(|_| chart.is_of_quantities()) {
            let name = name.clone().map_or_else(
                || data.choices().map(|known| known.usual_quantity(at)),
                |name| Ok(Some(name)),
            )?;
            let quantity = data.quantity(&name.ok_or_else(|| {
                Error::refused("This chart needs a field with numbers, and these records have none.")
            })?)?;
            let (before, is_known) =
                (observed.all.len(), |one: &Observation| !quantity.values[one.member].is_nan());
            observed.all.retain(is_known);
            observed.notes.extend(lacking_note(data, before - observed.all.len(), &quantity.title));
            found.push(quantity);
        }
        if chart.kind == ChartKind::Scatter && !chart.size.trim().is_empty() {
            found.push(data.quantity(&chart.size)?);
        }
        Ok(found)
    }
}
