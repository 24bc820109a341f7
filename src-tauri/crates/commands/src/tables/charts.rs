//! Tallying records, or the cells of a file, for a chart and its small multiples.

use std::collections::{BTreeMap, HashMap};

use sherd_figures::{
    glyphs::Classes,
    tables::{Chart, ChartKind, Dot, Panels, REST, Tally, figure, round_steps},
};
use sherd_model::{key, text::same_name};

use super::{
    CellValue, ChartSettings, TableFigure, TableSource, Tables,
    facts::{Facts, Quantity, Variable},
    pictures::{Cell, Picture, sheet},
    places::Atlas,
    table::{lacking_note, negative_in, require_numbers},
};
use crate::{Error, Result};

pub(super) const COLOURS: usize = sherd_figures::palette::DISTINCT_CLASSES;
const SHAPES: usize = 7;
const MOST_NAMES: usize = 300;
const MOST_PANELS: usize = 48;
const MOST_PANELS_EACH_WAY: usize = 12;
const USUAL_BINS: usize = 30;

/// The classes of a variable that a picture shows: the largest, and then one for all the rest.
#[derive(Default)]
pub(super) struct Ranked {
    pub classes: Classes,
    /// The variable's class for each of the largest.
    kept: Vec<usize>,
    places: HashMap<usize, usize>,
}

impl Ranked {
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
const CATEGORY: usize = 0;
const SERIES: usize = 1;
const ACROSS: usize = 2;
const DOWN: usize = 3;
const THIRD: usize = 4;
const GROUPS: [usize; 2] = [5, 6];
const ROLES: usize = 7;

/// What one member adds, with its class in each role.
#[derive(Clone, Copy)]
struct Observation {
    member: usize,
    classes: [Option<usize>; ROLES],
    value: f64,
}

impl ChartSettings {
    fn is_of_quantities(&self) -> bool {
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
    fn limits(&self, has_two_splits: bool) -> [usize; ROLES] {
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
struct Observed {
    variables: [Option<Variable>; ROLES],
    all: Vec<Observation>,
    measure: String,
    notes: Vec<String>,
}

impl Tables<'_> {
    fn observed(self, facts: &Facts, TableFigure { source, chart, .. }: &TableFigure) -> Result<Observed> {
        let wide = (source.is_wide() && !chart.is_of_quantities()).then(|| self.table(source)).transpose()?;
        let (roles, mut variables) = (chart.roles(source), <[Option<Variable>; ROLES]>::default());
        let is_column = roles.map(|name| wide.is_some() && same_name(name, "columns"));
        for (role, name) in roles.into_iter().enumerate().filter(|(_, name)| !name.is_empty()) {
            variables[role] = Some(match wide.as_ref().filter(|_| is_column[role]) {
                Some(table) => table.columns.clone(),
                None => facts.variable(name, name == source.period)?,
            });
        }
        let (mut measure, mut notes) = (facts.plural(), Vec::new());
        let mut amounts: Vec<(usize, u32, f64)> = (0..facts.count()).map(|member| (member, 0, 1.0)).collect();
        if let Some(table) = &wide {
            table.fault.clone().map_or(Ok(()), Err)?;
            let once =
                table.entries.iter().filter(|entry| table.rows.of(entry.member as usize)[0] == entry.row);
            amounts = once.map(|entry| (entry.member as usize, entry.column, entry.value)).collect();
            (measure, notes) = (table.measure.clone(), table.notes.clone());
        } else if source.cells == CellValue::Sum && !chart.is_of_quantities() && source.file.is_none() {
            let quantity = facts.quantity(&source.sum)?;
            require_numbers(facts, &quantity)?;
            negative_in(facts, &quantity)?.map_or(Ok(()), Err)?;
            amounts.iter_mut().for_each(|(member, _, value)| *value = quantity.values[*member]);
            notes.extend(lacking_note(
                facts,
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
            notes.extend(lacking_note(facts, lacking.len(), &variable.title));
            notes.extend(
                variable.overlaps().then(|| {
                    format!("A record with several values of “{}” counts under each.", variable.title)
                }),
            );
        }
        Ok(Observed { variables, all, measure, notes })
    }

    /// A histogram's or scatter plot's x, y and size. Observations that lack x or y are left out.
    fn quantities(
        self,
        facts: &Facts,
        figure: &TableFigure,
        observed: &mut Observed,
    ) -> Result<Vec<Quantity>> {
        let (chart, mut found) = (&figure.chart, Vec::new());
        let wanted =
            [&chart.x, &chart.y].into_iter().take(if chart.kind == ChartKind::Scatter { 2 } else { 1 });
        for (at, name) in wanted.enumerate().filter(|_| chart.is_of_quantities()) {
            let name = name.clone().map_or_else(
                || facts.choices().map(|known| known.usual_quantity(at)),
                |name| Ok(Some(name)),
            )?;
            let quantity = facts.quantity(&name.ok_or_else(|| {
                Error::refused("This chart needs a field with numbers, and these records have none.")
            })?)?;
            let (before, is_known) =
                (observed.all.len(), |one: &Observation| !quantity.values[one.member].is_nan());
            observed.all.retain(is_known);
            observed.notes.extend(lacking_note(facts, before - observed.all.len(), &quantity.title));
            found.push(quantity);
        }
        if chart.kind == ChartKind::Scatter && !chart.size.trim().is_empty() {
            found.push(facts.quantity(&chart.size)?);
        }
        Ok(found)
    }

    pub(super) fn chart_picture(self, whole: &TableFigure, is_public: bool) -> Result<Picture> {
        let (settings, facts) = (&whole.chart, self.facts(&whole.source)?);
        let mut observed = self.observed(&facts, whole)?;
        let quantities = self.quantities(&facts, whole, &mut observed)?;
        let Observed { variables, all, measure, mut notes } = observed;
        let needed =
            if settings.kind == ChartKind::DotTable { 2 } else { usize::from(!settings.is_of_quantities()) };
        if all.is_empty() || variables[..needed].iter().any(Option::is_none) {
            return Err(Error::refused("There is nothing to chart.")
                .with_details(notes)
                .with_hint("Choose other fields, or widen the filter."));
        }
        let limits = settings.limits(variables[ACROSS].is_some() && variables[DOWN].is_some());
        let mut ranked: [Ranked; ROLES] = std::array::from_fn(|role| {
            let amounts = all.iter().map(|one| (one.classes[role], one.value));
            variables[role]
                .as_ref()
                .map(|variable| Ranked::new(variable, amounts, limits[role]))
                .unwrap_or_default()
        });
        let mut chart = Chart {
            kind: settings.kind,
            relative: settings.relative && settings.kind != ChartKind::Scatter,
            ..Chart::default()
        };
        for (side, role) in GROUPS.into_iter().enumerate().filter(|(_, role)| variables[*role].is_some()) {
            chart.groups[side] = regroup(&mut ranked, [side, role], &all);
        }
        let place = |one: &Observation, role: usize| ranked[role].place_of(one.classes[role]);
        let [across, down] = [ACROSS, DOWN]
            .map(|role| Some(ranked[role].classes.names.clone()).filter(|names| !names.is_empty()));
        let (is_grid, width) = (across.is_some() && down.is_some(), across.as_ref().map_or(1, Vec::len));
        let [across, down] = [across, down].map(|names| names.unwrap_or(vec![String::new()]));
        let title = |(down, across): (&String, &String)| {
            [if is_grid { format!("{down} · {across}") } else { format!("{down}{across}") }, String::new()]
        };
        let titles = down.iter().flat_map(|down| across.iter().map(move |across| (down, across))).map(title);
        chart.panels = Panels { titles: titles.collect(), across: is_grid.then_some(width) };
        chart.variables = [CATEGORY, SERIES, THIRD].map(|role| ranked[role].classes.clone());
        let panel = |one: &Observation| place(one, DOWN) * width + place(one, ACROSS);
        quantities
            .iter()
            .zip(&mut chart.quantities)
            .for_each(|(quantity, title)| title.clone_from(&quantity.title));

        let sets = if settings.kind == ChartKind::Scatter {
            let names = facts.variable(key::NUMBER, false)?;
            let dot = |one: &Observation| Dot {
                panel: panel(one),
                name: names
                    .of(one.member)
                    .first()
                    .map(|class| names.names[*class as usize].clone())
                    .unwrap_or_default(),
                at: [0, 1].map(|axis| quantities[axis].values[one.member]),
                colour: place(one, SERIES),
                shape: place(one, THIRD),
                size: quantities.get(2).map(|size| size.values[one.member]).filter(|size| !size.is_nan()),
            };
            chart.dots = all.iter().map(dot).collect();
            all.iter().map(|one| vec![one.member as u32]).collect()
        } else {
            if let Some(quantity) = quantities.first() {
                binned(&mut chart, quantity, &all, settings.bins.unwrap_or(USUAL_BINS).clamp(2, 200));
            }
            let bin = |value: f64| {
                chart.bin_edges.partition_point(|edge| *edge <= value).clamp(1, chart.bin_edges.len() - 1) - 1
            };
            let category = |one: &Observation| {
                quantities.first().map_or_else(|| place(one, CATEGORY), |x| bin(x.values[one.member]))
            };
            let cells: Vec<_> = all
                .iter()
                .map(|one| ((panel(one), [category(one), place(one, SERIES), place(one, THIRD)]), one))
                .collect();
            tally(&mut chart, cells, whole.source.cells == CellValue::Presence && quantities.is_empty())
        };
        chart.measure = if chart.relative { share_words(&chart) } else { measure.clone() };
        let mut ground = None;
        if let Some(variable) = variables[CATEGORY].as_ref().filter(|_| settings.kind == ChartKind::Map) {
            let mut atlas = Atlas::new(&facts, is_public)?;
            let places = atlas.places(variable)?;
            let (base, told) = atlas.finish();
            notes.extend(told);
            ground = Some((base, ranked[CATEGORY].kept.iter().map(|class| places[*class]).collect()));
        }
        chart.ground = ground;
        let by = quantities.iter().map(|one| &one.title).chain(
            [CATEGORY, SERIES, THIRD, ACROSS, DOWN]
                .iter()
                .filter_map(|role| Some(&variables[*role].as_ref()?.title)),
        );
        let mut by: Vec<String> = by.map(|title| title.to_lowercase()).collect();
        let mut seen = std::collections::HashSet::new();
        by.retain(|title| seen.insert(title.clone()));
        let title = format!("{measure} by {}", sherd_model::text::listed(&by, 8));
        let mut members: Vec<usize> = all.iter().map(|one| one.member).collect();
        members.dedup();
        let shared = if chart.panels.titles.len() > 1 { " All panels share their scales." } else { "" };
        let (caption, numbers) = (format!("From {}.{shared}", facts.counted(members.len())), numbers(&chart));
        Ok(Picture {
            title,
            caption,
            draw: Box::new(move |frame| chart.drawing(frame)),
            numbers: Box::new(move || numbers),
            sets,
            notes,
        })
    }
}

/// Puts the classes of one role in the order of their groups in another, and gives the group of each.
fn regroup(ranked: &mut [Ranked; ROLES], [role, by]: [usize; 2], all: &[Observation]) -> Vec<String> {
    let groups = std::mem::take(&mut ranked[by]);
    let Ranked { classes, kept, places } = &mut ranked[role];
    // The group of a class is that of the first of its records that has one.
    let known = all.iter().rev().filter_map(|one| Some((one.classes[role]?, one.classes[by]?)));
    let group_of: HashMap<usize, usize> = known.collect();
    let mut order: Vec<(usize, usize, String)> = kept
        .iter()
        .zip(&classes.names)
        .map(|(class, name)| (groups.place_of(group_of.get(class).copied()), *class, name.clone()))
        .collect();
    order.sort();
    for (place, (_, class, name)) in order.iter().enumerate() {
        (kept[place], classes.names[place]) = (*class, name.clone());
        places.insert(*class, place);
    }
    (0..classes.names.len())
        .map(|place| {
            order.get(place).and_then(|one| groups.classes.names.get(one.0)).cloned().unwrap_or_default()
        })
        .collect()
}

fn binned(chart: &mut Chart, quantity: &Quantity, all: &[Observation], most: usize) {
    let [low, high] = [f64::min, f64::max]
        .map(|pick| all.iter().map(|one| quantity.values[one.member]).reduce(pick).unwrap_or(0.0));
    // Whole numbers need bins of whole widths, and the greatest a bin of its own.
    let are_whole = all.iter().all(|one| quantity.values[one.member].fract() == 0.0);
    chart.bin_edges = if are_whole {
        round_steps(low, high + 1.0, most.min((high + 1.0 - low) as usize))
    } else {
        round_steps(low, high, most)
    };
    let names = chart.bin_edges.windows(2).map(|ends| format!("{} to {}", figure(ends[0]), figure(ends[1])));
    chart.variables[0] = Classes { title: quantity.title.clone(), names: names.collect() };
}

/// Fills in the chart's tallies, and gives the members of each.
fn tally(
    chart: &mut Chart,
    cells: Vec<((usize, [usize; 3]), &Observation)>,
    is_presence: bool,
) -> Vec<Vec<u32>> {
    let mut sums = BTreeMap::<_, (f64, Vec<u32>)>::new();
    for (cell, one) in cells {
        let (sum, members) = sums.entry(cell).or_default();
        *sum = if is_presence { 1.0 } else { *sum + one.value };
        members.push(one.member as u32);
    }
    let whole_of = |&(panel, [category, series, _]): &(usize, [usize; 3])| match chart.kind {
        ChartKind::Stacked | ChartKind::DotTable => (panel, category),
        ChartKind::DotPlot => (panel, series),
        ChartKind::Map => (panel % chart.panels.across.unwrap_or(1), category),
        _ => (panel, 0),
    };
    let (mut wholes, mut panels) = (HashMap::<_, f64>::new(), vec![0.0; chart.panels.titles.len()]);
    for (cell, (sum, _)) in &sums {
        *wholes.entry(whole_of(cell)).or_default() += sum;
        panels[cell.0] += sum;
    }
    let tally = |(cell, (value, _)): (&(usize, [usize; 3]), &(f64, _))| Tally {
        panel: cell.0,
        classes: cell.1,
        value: *value,
        share: value / wholes[&whole_of(cell)],
    };
    chart.tallies = sums.iter().map(tally).collect();
    chart.panels.titles.iter_mut().zip(panels).for_each(|([_, remark], total)| *remark = figure(total));
    sums.into_values().map(|(_, members)| members).collect()
}

fn share_words(chart: &Chart) -> String {
    let whole = match chart.kind {
        ChartKind::Stacked | ChartKind::DotTable | ChartKind::Map => &chart.variables[0].title,
        ChartKind::DotPlot => &chart.variables[1].title,
        _ => "",
    };
    match whole {
        "" if chart.panels.titles.len() > 1 => "Share of the panel".into(),
        "" => "Share of all".into(),
        whole => format!("Share of the {}", whole.to_lowercase()),
    }
}

fn numbers(chart: &Chart) -> sherd_formats::Sheet {
    let used = || chart.variables.iter().enumerate().filter(|(_, variable)| !variable.names.is_empty());
    let classed = |panel: usize, classes: [usize; 3]| {
        [Cell::from(&chart.panels.titles[panel][0])]
            .into_iter()
            .chain(used().map(move |(at, variable)| Cell::from(&variable.names[classes[at]])))
    };
    let titles = ["panel"].into_iter().chain(used().map(|(_, variable)| &*variable.title));
    if chart.kind == ChartKind::Scatter {
        let row = |dot: &Dot| {
            let numbers = dot.at.into_iter().chain([dot.size.unwrap_or(f64::NAN)]).map(Cell::from);
            classed(dot.panel, [0, dot.colour, dot.shape])
                .chain([Cell::from(&dot.name)])
                .chain(numbers)
                .collect()
        };
        let quantities = chart.quantities.iter().map(String::as_str).filter(|title| !title.is_empty());
        return sheet(titles.chain(["name"]).chain(quantities), chart.dots.iter().map(row));
    }
    let row = |tally: &Tally| {
        classed(tally.panel, tally.classes).chain([tally.value, tally.share].map(Cell::from)).collect()
    };
    sheet(titles.chain(["value", "share"]), chart.tallies.iter().map(row))
}
