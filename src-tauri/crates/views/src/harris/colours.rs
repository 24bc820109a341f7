//! Colour by a field: its values in no more classes than can be told apart.

use sherd_figures::harris::Swatch;
use sherd_model::text::same_name;
use sherd_records::{
    Result,
    stratigraphy::{bands::ContextClasses, dates::Dates, site::Site},
};
use sherd_store::Store;

pub(super) const EARLIEST_DATE: &str = "earliest date";

/// Only the contexts that are `shown` count.
pub(super) fn by(
    store: &Store,
    site: &Site,
    dates: &Dates,
    name: &str,
    shown: &[Option<usize>],
) -> Result<ContextClasses> {
    let mut classes = if same_name(name, EARLIEST_DATE) {
        let years = dates.bounds.iter().map(|bounds| {
            bounds.earliest.map(|bound| (bound.year, sherd_records::stratigraphy::dates::year(bound.year)))
        });
        ContextClasses { measured: true, ..ContextClasses::new("Earliest possible date", years.collect()) }
    } else {
        ContextClasses::by(store, site, name)?
    };
    let mut counts = vec![0usize; classes.labels.len()];
    let visible = classes.of_context.iter().zip(shown).filter_map(|(class, unit)| unit.and(*class));
    visible.for_each(|class| counts[class] += 1);
    let mut used: Vec<usize> = (0..counts.len()).filter(|&class| counts[class] > 0).collect();

    let label = |class: usize| classes.labels[class].clone();
    let merged: Vec<(String, Vec<usize>)> = if used.len() <= Swatch::MOST {
        used.into_iter().map(|class| (label(class), vec![class])).collect()
    } else if classes.measured {
        let range = |run: &[usize]| match run {
            [first, .., last] => format!("{} – {}", label(*first), label(*last)),
            _ => label(run[0]),
        };
        used.chunks(used.len().div_ceil(Swatch::MOST)).map(|run| (range(run), run.to_vec())).collect()
    } else {
        used.sort_by_key(|&class| std::cmp::Reverse(counts[class]));
        let rare = used.split_off(Swatch::MOST - 1);
        let others = (format!("{} other values", rare.len()), rare);
        used.into_iter().map(|class| (label(class), vec![class])).chain([others]).collect()
    };
    let mut swatch_of = vec![None; counts.len()];
    for (swatch, (_, members)) in merged.iter().enumerate() {
        members.iter().for_each(|&class| swatch_of[class] = Some(swatch));
    }
    classes.of_context.iter_mut().for_each(|class| *class = class.and_then(|class| swatch_of[class]));
    classes.labels = merged.into_iter().map(|entry| entry.0).collect();
    Ok(classes)
}
