//! Contexts sorted into classes by their phase or by a field, and those classes stacked as bands.

use std::collections::BTreeMap;

use sherd_model::{Kind, Value, text::same_name};
use sherd_store::Store;

use super::site::Site;
use crate::{
    Result,
    classify::{Rule, classify},
    phases::{PERIOD, PHASE},
    recording::require_field,
};

const NO_BANDS: &str = "none";

#[derive(Default)]
pub struct ContextClasses {
    /// What they are classes of.
    pub name: String,
    /// In the natural order of their values.
    pub labels: Vec<String>,
    pub of_context: Vec<Option<usize>>,
    /// Whether the values have a size, so that neighbours can be merged into ranges.
    pub measured: bool,
}

impl ContextClasses {
    /// From each context's sort key and label.
    pub fn new<K: Ord + Clone>(name: &str, values: Vec<Option<(K, String)>>) -> Self {
        let mut places: BTreeMap<&(K, String), usize> =
            values.iter().flatten().map(|value| (value, 0)).collect();
        places.values_mut().zip(0..).for_each(|(place, index)| *place = index);
        Self {
            name: name.to_owned(),
            labels: places.keys().map(|value| value.1.clone()).collect(),
            of_context: values.iter().map(|value| Some(places[value.as_ref()?])).collect(),
            measured: false,
        }
    }

    /// From each context's phase or period. They go by their datings if all have one, and else by their numbers.
    pub(crate) fn of_groups(site: &Site, name: &str, groups: &[Option<usize>]) -> Self {
        let year = |group: usize| {
            site.groups.tree.records[group].dating().and_then(|dating| dating.earliest.or(dating.latest))
        };
        let dated = groups.iter().flatten().all(|&group| year(group).is_some());
        let value = |group: usize| ((year(group).filter(|_| dated), group), site.groups.label(group));
        Self::new(name, groups.iter().map(|group| group.map(value)).collect())
    }

    /// By a context field, or by phase or period if that is asked for and no field has the name.
    pub fn by(store: &Store, site: &Site, name: &str) -> Result<Self> {
        let is_asked =
            |level| same_name(name, level) && site.schema.field_named(Kind::Context, name).is_none();
        if is_asked(PHASE) {
            return Ok(Self::of_groups(site, "Phase", &site.groups.phases()));
        } else if let Some(periods) = site.groups.periods().filter(|_| is_asked(PERIOD)) {
            return Ok(Self::of_groups(site, "Period", &periods));
        }
        let (field, mut numbers) = (require_field(&site.schema, Kind::Context, name)?, store.numbers());
        let values = || site.contexts.iter().map(|context| context.get(&field.key));
        // A box has one colour and one band, so several values make one class together.
        let single = |value: Option<&Value>| match value.map_or(&[][..], Value::items) {
            [_, _, ..] => Vec::from_iter(value.map(|list| Value::Text(numbers.text(list)))),
            items => items.to_vec(),
        };
        let lists: Vec<Vec<Value>> = values().map(single).collect();
        let all = classify(store, lists.iter().map(|list| (&list[..], 1)), Rule::OwnDating)?;
        let sized = |value: &Value| {
            matches!(value, Value::Number { .. } | Value::Dating(_))
                || value.words().is_some_and(|words| words.parse::<u64>().is_ok())
        };
        Ok(Self {
            name: field.label.clone(),
            labels: all.names(),
            of_context: all.of.iter().map(|own| own.first().copied()).collect(),
            measured: values().flatten().all(sized),
        })
    }
}

/// The classes that `setting` asks for, renumbered from the top of the sequence down. By default they are the
/// periods, or with none the phases.
pub fn stacked(store: &Store, site: &Site, setting: Option<&str>) -> Result<ContextClasses> {
    let mut classes = match setting {
        None => ContextClasses::of_groups(
            site,
            "Phase",
            &site.groups.periods().unwrap_or_else(|| site.groups.phases()),
        ),
        Some(NO_BANDS) => {
            ContextClasses { of_context: vec![None; site.contexts.len()], ..ContextClasses::default() }
        }
        Some(field) => ContextClasses::by(store, site, field)?,
    };
    if classes.labels.is_empty() {
        return Ok(classes);
    }
    let order = site.sequence.phasing(classes.labels.len(), &classes.of_context).order;
    let mut place = vec![0; order.len()];
    order.iter().enumerate().for_each(|(index, &class)| place[class] = index);
    classes.of_context.iter_mut().flatten().for_each(|class| *class = place[*class]);
    let named = |label: &String| match label.chars().count() {
        ..=4 => format!("{} {label}", sherd_model::text::capitalised(&classes.name)),
        _ => label.clone(),
    };
    classes.labels = order.iter().map(|&class| named(&classes.labels[class])).collect();
    Ok(classes)
}
