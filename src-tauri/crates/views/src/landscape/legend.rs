//! Choosing the classes in which a result is drawn.

use sherd_analysis::landscape::{Grid, paint::Rgb};
use sherd_figures::style::palette::{self, BLUES, BOTH_WAYS, EMBERS, GREENS, Ramp};
use sherd_model::numbers::{format_estimate, round_step, round_to_figures};
use sherd_records::layers::legend::{Class, Legend};

const CLASSES: usize = 7;
/// The order in which groups take the palette's colours: the lighter first, since relief shows through them.
const GROUPS: [usize; 9] = [1, 5, 6, 3, 0, 7, 8, 2, 4];
const TIED: u32 = 0xbdb7ae;

fn rgb(colour: u32) -> Rgb {
    let [_, red, green, blue] = colour.to_be_bytes();
    [red, green, blue]
}

pub(super) fn css([red, green, blue]: Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// One of `count` colours spread over a ramp.
fn along(ramp: &[u32], at: usize, count: usize) -> Rgb {
    let place = if count > 1 { at as f32 / (count - 1) as f32 } else { 0.5 } * (ramp.len() - 1) as f32;
    let [low, high] = [place.floor(), place.ceil()].map(|at| rgb(ramp[at as usize]).map(f32::from));
    [0, 1, 2].map(|at| (low[at] + (high[at] - low[at]) * place.fract()).round() as u8)
}

pub(super) fn group_colour(group: usize, groups: usize) -> Rgb {
    if groups <= GROUPS.len() { rgb(palette::CLASSES[GROUPS[group]]) } else { along(&BLUES, group, groups) }
}

/// A legend of ranges. `limits` holds each class's least value, and then the highest of all.
fn ranges(title: &str, mut limits: Vec<f64>, ramp: &[u32]) -> Legend {
    let top = limits.pop().unwrap_or_default();
    let lowest = limits.first().copied().unwrap_or(top);
    limits.retain(|limit| *limit == lowest || (lowest..top).contains(limit));
    limits.dedup();
    let class = |(at, from): (usize, &f64)| {
        let [from_words, to_words] = [*from, *limits.get(at + 1).unwrap_or(&top)].map(format_estimate);
        let words = if from_words == to_words { from_words } else { format!("{from_words} to {to_words}") };
        Class { from: *from as f32, colour: along(ramp, at, limits.len()), words }
    };
    let classes = limits.iter().enumerate().map(class).collect();
    Legend { title: title.into(), classes, is_quantity: true, land_only: true, factor: 1.0, even_ramp: None }
}

/// Seven classes, of which the outer ones take the rarest values.
fn even(title: &str, grid: &Grid, ramp: &Ramp) -> Legend {
    let [low, high] = grid.range().unwrap_or_default().map(f64::from);
    let [from, to] = match grid.quantiles(&[0.01, 0.99])[..] {
        [from, to] if from < to => [from, to].map(f64::from),
        _ => [low, high],
    };
    let step = (to - from) / CLASSES as f64;
    let grain = round_step(step / 6.0);
    let step = (step / grain).round() * grain;
    let inner = (1..CLASSES).map(|at| round_to_figures((from / grain).round() * grain + step * at as f64, 6));
    let limits = [low].into_iter().chain(inner).chain([high]).collect();
    Legend { even_ramp: Some(*ramp), ..ranges(title, limits, ramp) }
}

/// With its classes spread over the values of this grid, if they are of a kind that can be.
pub(super) fn fitted_to(legend: &Legend, grid: &Grid) -> Option<Legend> {
    legend.even_ramp.map(|ramp| even(&legend.title, grid, &ramp))
}

pub(super) fn of_quantity(title: &str, grid: &Grid, is_count: bool) -> Legend {
    even(title, grid, if is_count { &EMBERS } else { &BLUES })
}

/// The legend of an error, in which the least is the darkest.
pub(super) fn of_error(title: &str, grid: &Grid) -> Legend {
    let mut ramp = BLUES;
    ramp.reverse();
    even(title, grid, &ramp)
}

/// The legend of a difference, with classes that are symmetric about zero.
pub(super) fn of_difference(title: &str, grid: &Grid) -> Legend {
    let [low, high] = grid.range().unwrap_or_default().map(f64::from);
    let reach =
        grid.quantiles(&[0.02, 0.98]).into_iter().map(|value| f64::from(value.abs())).fold(1e-9, f64::max);
    let half = round_to_figures(reach / 6.0, 1);
    let inner = [-5.0, -3.0, -1.0, 1.0, 3.0, 5.0].map(|halves| round_to_figures(halves * half, 3));
    let limits = [low.min(-7.0 * half)].into_iter().chain(inner).chain([high.max(7.0 * half)]);
    ranges(title, limits.collect(), &BOTH_WAYS)
}

/// From a threshold to the peak of all the grids, in a unit that gives handy numbers. The classes widen upwards, so
/// that one crowded place does not leave the rest of the map in a single colour.
pub(super) fn of_density(counted: &str, grids: &[&Grid], threshold: f64) -> Legend {
    let peak =
        f64::from(grids.iter().filter_map(|grid| grid.range()).map(|[_, high]| high).fold(0.0, f32::max));
    let units = [
        (1.0, "m²"),
        (100.0, "100 m²"),
        (1e4, "hectare"),
        (1e6, "km²"),
        (1e8, "100 km²"),
        (1e10, "10,000 km²"),
    ];
    let (factor, unit) =
        units.into_iter().find(|(factor, _)| peak * factor >= 5.0).unwrap_or((1e12, "million km²"));
    let (least, peak) =
        (round_to_figures(threshold.clamp(peak * 1e-6, peak * 0.5) * factor, 2), peak * factor);
    let mut shown: Vec<f64> = grids
        .iter()
        .flat_map(|grid| grid.values.iter().step_by((grid.values.len() / 20_000) | 1))
        .map(|value| f64::from(*value) * factor)
        .filter(|value| *value > least)
        .collect();
    let middle = shown.len() / 2;
    let median =
        if shown.is_empty() { peak } else { *shown.select_nth_unstable_by(middle, f64::total_cmp).1 };
    let power = (((median - least) / (peak - least)).ln() / (2.0 / CLASSES as f64).ln()).clamp(1.0, 4.0);
    let limit =
        |at: usize| round_to_figures(least + (peak - least) * (at as f64 / CLASSES as f64).powf(power), 2);
    let mut legend =
        ranges(&format!("{counted} per {unit}"), (0..CLASSES).map(limit).chain([peak]).collect(), &GREENS);
    legend
        .classes
        .iter_mut()
        .for_each(|class| class.from = (class.from / factor as f32).max(f32::MIN_POSITIVE));
    Legend { land_only: false, factor, ..legend }
}

/// The legend of how many observers see a cell, in whole numbers from 1.
pub(super) fn of_observers(most: usize, observers: usize) -> Legend {
    let mut limits: Vec<usize> = Vec::new();
    for at in 0..CLASSES.min(most.max(1)) {
        let even = (most as f64).powf(at as f64 / CLASSES as f64).round() as usize;
        limits.push(even.max(limits.last().map_or(1, |last| last + 1)));
    }
    let class = |(at, &from): (usize, &usize)| Class {
        from: from as f32,
        colour: along(&EMBERS[1..], at, limits.len()),
        words: match limits.get(at + 1).map_or(most, |next| next - 1) {
            _ if observers == 1 => "in view".into(),
            to if to > from => format!("{from} to {to}"),
            _ => from.to_string(),
        },
    };
    let title = if observers == 1 { "Viewshed" } else { "Observers who see it" };
    kinds(title, limits.iter().enumerate().map(class).collect(), false)
}

pub(super) fn of_groups(title: &str, names: &[String], has_ties: bool) -> Legend {
    let class = |(at, name): (usize, &String)| Class {
        from: (at + 1) as f32,
        colour: group_colour(at, names.len()),
        words: if name.starts_with("group") { name.clone() } else { format!("{}: {name}", at + 1) },
    };
    let tie =
        has_ties.then(|| Class { from: (names.len() + 1) as f32, colour: rgb(TIED), words: "a tie".into() });
    kinds(title, names.iter().enumerate().map(class).chain(tie).collect(), true)
}

fn kinds(title: &str, classes: Vec<Class>, land_only: bool) -> Legend {
    Legend { title: title.into(), classes, is_quantity: false, land_only, factor: 1.0, even_ramp: None }
}

/// The same quantity in four classes of equal area, in its own colours.
pub(super) fn in_quartiles(legend: &Legend, limits: [f32; 5]) -> Legend {
    let class = |(at, name): (usize, &str)| Class {
        from: if at == 0 { f32::MIN } else { limits[at].next_up() },
        colour: legend
            .classes
            .get([0, 2, 4, 6][at] * legend.classes.len().saturating_sub(1) / 6)
            .map_or(rgb(TIED), |class| class.colour),
        words: format!(
            "{name}: {} to {}",
            format_estimate(f64::from(limits[at]) * legend.factor),
            format_estimate(f64::from(limits[at + 1]) * legend.factor)
        ),
    };
    let classes = ["1st", "2nd", "3rd", "4th"].into_iter().enumerate().map(class).collect();
    Legend { title: format!("{}, by quartile", legend.title), classes, ..legend.clone() }
}
