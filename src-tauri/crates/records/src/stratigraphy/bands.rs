//! Contexts sorted into classes by their phase or by a field, and those classes stacked as bands.

use std::collections::BTreeMap;

use sherd_model::{Kind, Value, text::same_name, value_order};
use sherd_store::Store;

use super::site::Site;
use crate::{Result, recording::require_field};

pub(crate) const PHASE: &str = "phase";
const NO_BANDS: &str = "none";

#[derive(Default)]
pub struct Classes {
    /// What they are classes of.
    pub name: String,
    /// In the natural order of their values.
    pub labels: Vec<String>,
    pub of_context: Vec<Option<usize>>,
    /// Whether the values have a size, so that neighbours can be merged into ranges.
    pub measured: bool,
}

impl Classes {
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

    /// Phases go by their datings if all have one, and else by their numbers.
    pub fn phases(site: &Site) -> Self {
        let phases: Vec<Option<usize>> =
            (0..site.contexts.len()).map(|context| site.groups.phase_of(context)).collect();
        let year = |phase: usize| {
            site.groups.records[phase].dating().and_then(|dating| dating.earliest.or(dating.latest))
        };
        let dated = phases.iter().flatten().all(|&phase| year(phase).is_some());
        let value = |phase: usize| ((year(phase).filter(|_| dated), phase), site.groups.label(phase));
        Self::new("Phase", phases.iter().map(|phase| phase.map(value)).collect())
    }

    /// By a context field, or by phase if that is asked for and no field has the name.
    pub fn by(store: &Store, site: &Site, name: &str) -> Result<Self> {
        if same_name(name, PHASE) && site.schema.field_named(Kind::Context, name).is_none() {
            return Ok(Self::phases(site));
        }
        let (field, mut numbers) = (require_field(&site.schema, Kind::Context, name)?, store.numbers());
        let values = || site.contexts.iter().map(|context| context.get(&field.key));
        let mut keyed = |value: &Value| (value_order(value, &mut |id| numbers.of(id)), numbers.text(value));
        let sized = |value: &Value| {
            matches!(value, Value::Number { .. } | Value::Dating(_))
                || value.words().is_some_and(|words| words.parse::<u64>().is_ok())
        };
        let classes = Self::new(&field.label, values().map(|value| value.map(&mut keyed)).collect());
        Ok(Self { measured: values().flatten().all(sized), ..classes })
    }
}

/// The classes that `setting` asks for, renumbered from the top of the sequence down.
pub fn stacked(store: &Store, site: &Site, setting: Option<&str>) -> Result<Classes> {
    let mut classes = match setting {
        None => Classes::phases(site),
        Some(NO_BANDS) => Classes { of_context: vec![None; site.contexts.len()], ..Classes::default() },
        Some(field) => Classes::by(store, site, field)?,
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
