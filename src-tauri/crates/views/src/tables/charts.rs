//! Tallying records, or the cells of a file, for a chart and its small multiples.

use std::collections::{BTreeMap, HashMap};

use sherd_figures::tables::{Chart, ChartKind, Dot, Panels, Tally};
use sherd_model::{
    Classes, key,
    numbers::{format_number, round_steps},
};
use sherd_records::{Error, Result};

use super::{
    CellValue, TableFigure, Tables,
    data::{Quantity, in_sentence},
    observations::{ACROSS, CATEGORY, DOWN, GROUPS, Observation, Observed, ROLES, SERIES, Shown, THIRD},
    pictures::{Cell, Picture, sheet},
    places::ClassPlaces,
};

impl Tables<'_> {
    pub(super) fn chart_picture(self, whole: &TableFigure, is_public: bool) -> Result<Picture> {
        let (settings, data) = (&whole.chart, self.data(&whole.source)?);
        let mut observed = self.observed(&data, whole)?;
        let quantities = self.quantities(&data, whole, &mut observed)?;
        let Observed { variables, all, measure, mut notes } = observed;
        let needed =
            if settings.kind == ChartKind::DotTable { 2 } else { usize::from(!settings.is_of_quantities()) };
        if all.is_empty() || variables[..needed].iter().any(Option::is_none) {
            return Err(Error::refused("There is nothing to chart.")
                .with_details(notes)
                .with_hint("Choose other fields, or widen the filter."));
        }
        let limits = settings.limits(variables[ACROSS].is_some() && variables[DOWN].is_some());
        let mut ranked: [Shown; ROLES] = std::array::from_fn(|role| {
            let amounts = all.iter().map(|one| (one.classes[role], one.value));
            variables[role]
                .as_ref()
                .map(|variable| Shown::new(variable, amounts, limits[role]))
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
            let names = data.variable(key::NUMBER, false)?;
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
                binned(
                    &mut chart,
                    quantity,
                    &all,
                    settings.bins.unwrap_or(super::DEFAULT_BINS).clamp(2, 200),
                );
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
            let mut class_places = ClassPlaces::new(&data, is_public)?;
            let places = class_places.places(variable)?;
            let (base, told) = class_places.finish();
            notes.extend(told);
            ground = Some((base, ranked[CATEGORY].kept.iter().map(|class| places[*class]).collect()));
        }
        chart.ground = ground;
        let by = quantities.iter().map(|one| &one.title).chain(
            [CATEGORY, SERIES, THIRD, ACROSS, DOWN]
                .iter()
                .filter_map(|role| Some(&variables[*role].as_ref()?.title)),
        );
        let mut by: Vec<String> = by.map(|title| in_sentence(title)).collect();
        let mut seen = std::collections::HashSet::new();
        by.retain(|title| seen.insert(title.clone()));
        let title = format!("{measure} by {}", sherd_model::text::listed(&by, 8));
        let mut members: Vec<usize> = all.iter().map(|one| one.member).collect();
        members.dedup();
        let shared = if chart.panels.titles.len() > 1 { " All panels share their scales." } else { "" };
        let (caption, numbers) = (format!("From {}.{shared}", data.counted(members.len())), numbers(&chart));
        Ok(Picture {
            title,
            caption,
            draw: Box::new((chart,)),
            numbers: Box::new(move || numbers),
            sets,
            notes,
        })
    }
}

/// Puts the classes of one role in the order of their groups in another, and gives the group of each.
fn regroup(ranked: &mut [Shown; ROLES], [role, by]: [usize; 2], all: &[Observation]) -> Vec<String> {
    let groups = std::mem::take(&mut ranked[by]);
    let Shown { classes, kept, places } = &mut ranked[role];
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
    let names = chart
        .bin_edges
        .windows(2)
        .map(|ends| format!("{} to {}", format_number(ends[0]), format_number(ends[1])));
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
    chart
        .panels
        .titles
        .iter_mut()
        .zip(panels)
        .for_each(|([_, remark], total)| *remark = format_number(total));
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
        whole => format!("Share of the {}", in_sentence(whole)),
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
