//! The groups and phases that a site's contexts belong to.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};
use sherd_model::{Kind, Record, RecordId, Schema, key, text::capitalised};
use sherd_store::Store;
use ts_rs::TS;

use crate::Result;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum GroupLevel {
    Subgroup,
    Group,
    Phase,
}

pub struct Groups {
    /// In natural order. Some may have no context of this site.
    pub records: Vec<Record>,
    pub levels: Vec<GroupLevel>,
    /// Each group, and those that it is part of, outwards.
    lineages: Vec<Vec<usize>>,
    of_context: Vec<Option<usize>>,
    /// Which groups make bands: the periods if any holds a context, and else the phases.
    banded: Vec<bool>,
}

impl Groups {
    pub fn read(store: &Store, schema: &Schema, contexts: &[Record]) -> Result<Self> {
        let records = store.records(Kind::Group)?;
        let place_of: HashMap<RecordId, usize> = records.iter().map(|group| group.id).zip(0..).collect();
        let linked = |record: &Record, field: &str| place_of.get(&record.link(field)?).copied();
        let lineage = |group: usize| {
            // An import or a merge can make groups part of each other.
            let mut seen = HashSet::new();
            let outwards = std::iter::successors(Some(group), |&inner| linked(&records[inner], key::PARENT));
            outwards.take_while(|&group| seen.insert(group)).collect()
        };
        let level = |group: &Record| match ["phase", "period", "subgroup"]
            .map(|name| schema.is_of_type(group, name))
        {
            [true, ..] | [_, true, _] => GroupLevel::Phase,
            [.., true] => GroupLevel::Subgroup,
            _ => GroupLevel::Group,
        };
        let mut groups = Self {
            banded: records.iter().map(|group| schema.is_of_type(group, "period")).collect(),
            levels: records.iter().map(level).collect(),
            lineages: (0..records.len()).map(lineage).collect(),
            of_context: contexts.iter().map(|context| linked(context, key::GROUP)).collect(),
            records,
        };
        if (0..contexts.len()).all(|context| groups.phase_of(context).is_none()) {
            groups.banded = groups.levels.iter().map(|level| *level == GroupLevel::Phase).collect();
        }
        Ok(groups)
    }

    /// The groups that hold a context, outwards.
    pub fn holding(&self, context: usize) -> &[usize] {
        self.of_context[context].map_or(&[], |group| &self.lineages[group])
    }

    /// The outermost, where phases nest.
    pub fn phase_of(&self, context: usize) -> Option<usize> {
        self.holding(context).iter().copied().rfind(|&group| self.banded[group])
    }

    /// "Phase 2: Roman".
    pub fn label(&self, group: usize) -> String {
        let record = &self.records[group];
        let (number, name) = (record.number(), record.text(key::NAME));
        let bare = number.chars().all(|c| c.is_ascii_digit() || "IVX.".contains(c));
        let level = match record.text(key::TYPE) {
            _ if !bare => String::new(),
            "" => "Group ".to_owned(),
            level => capitalised(level) + " ",
        };
        if name.is_empty() || name == number {
            format!("{level}{number}")
        } else {
            format!("{level}{number}: {name}")
        }
    }
}
