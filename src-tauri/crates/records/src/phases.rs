//! Which groups hold a context, and which of them is its phase.

use std::collections::{HashMap, HashSet};

use sherd_model::{Kind, Record, RecordId, key};
use sherd_store::Store;

use crate::Result;

/// Types of group, and the names by which a figure asks for them.
pub const PHASE: &str = "phase";
pub const PERIOD: &str = "period";

/// The project's groups, nested by *Part of*. A group is known by its index in `records`.
pub struct GroupTree {
    /// In natural order.
    pub records: Vec<Record>,
    index: HashMap<RecordId, usize>,
    /// Each group, and those that it is part of, outwards.
    lineages: Vec<Vec<usize>>,
    is_phase: Vec<bool>,
    is_period: Vec<bool>,
    has_phases: Vec<bool>,
}

impl GroupTree {
    pub fn read(store: &Store) -> Result<Self> {
        let (schema, records) = (store.schema()?, store.records(Kind::Group)?);
        let index: HashMap<RecordId, usize> = records.iter().map(|group| group.id).zip(0..).collect();
        let lineage = |group: usize| {
            // An import or a merge can make groups part of each other.
            let mut seen = HashSet::new();
            let parent = |&inner: &usize| index.get(&records[inner].link(key::PARENT)?).copied();
            std::iter::successors(Some(group), parent).take_while(|&group| seen.insert(group)).collect()
        };
        let [is_phase, is_period]: [Vec<bool>; 2] =
            [PHASE, PERIOD].map(|name| records.iter().map(|group| schema.is_of_type(group, name)).collect());
        let lineages: Vec<Vec<usize>> = (0..records.len()).map(lineage).collect();
        let mut has_phases = vec![false; records.len()];
        for &outer in lineages.iter().filter(|lineage| is_phase[lineage[0]]).flatten() {
            has_phases[outer] = is_period[outer] && !is_phase[outer];
        }
        Ok(Self { records, index, lineages, is_phase, is_period, has_phases })
    }

    /// A context's group, and those that it is part of, outwards.
    pub fn lineage(&self, group: Option<RecordId>) -> &[usize] {
        group.and_then(|id| self.index.get(&id)).map_or(&[], |&group| &self.lineages[group])
    }

    /// The phase of a context in this group: the outermost phase that holds it, or with none, its period.
    pub fn phase_of(&self, group: Option<RecordId>) -> Option<usize> {
        self.outermost(&self.is_phase, group).or_else(|| self.period_of(group))
    }

    /// The outermost group of the type period.
    pub fn period_of(&self, group: Option<RecordId>) -> Option<usize> {
        self.outermost(&self.is_period, group)
    }

    /// Whether a group is a period with phases inside it.
    pub fn has_phases(&self, group: usize) -> bool {
        self.has_phases[group]
    }

    fn outermost(&self, is_wanted: &[bool], group: Option<RecordId>) -> Option<usize> {
        self.lineage(group).iter().copied().rfind(|&outer| is_wanted[outer])
    }
}
