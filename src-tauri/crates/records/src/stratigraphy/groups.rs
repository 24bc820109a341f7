//! The groups and phases that a site's contexts belong to.

use serde::{Deserialize, Serialize};
use sherd_model::{Record, RecordId, Schema, key, text::capitalised};
use sherd_store::Store;
use ts_rs::TS;

use crate::{
    Result,
    phases::{GroupTree, PERIOD, PHASE},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum GroupLevel {
    Subgroup,
    Group,
    Phase,
}

pub struct Groups {
    /// Some may have no context of this site.
    pub tree: GroupTree,
    pub levels: Vec<GroupLevel>,
    of_context: Vec<Option<RecordId>>,
}

impl Groups {
    pub(crate) fn read(store: &Store, schema: &Schema, contexts: &[Record]) -> Result<Self> {
        let tree = GroupTree::read(store)?;
        let level =
            |group: &Record| match [PHASE, PERIOD, "subgroup"].map(|name| schema.is_of_type(group, name)) {
                [true, ..] | [_, true, _] => GroupLevel::Phase,
                [.., true] => GroupLevel::Subgroup,
                _ => GroupLevel::Group,
            };
        let of_context = contexts.iter().map(|context| context.link(key::GROUP)).collect();
        Ok(Self { levels: tree.records.iter().map(level).collect(), tree, of_context })
    }

    /// The groups that hold a context, outwards.
    pub fn holding(&self, context: usize) -> &[usize] {
        self.tree.lineage(self.of_context[context])
    }

    /// Each context's phase.
    pub(crate) fn phases(&self) -> Vec<Option<usize>> {
        self.of_context.iter().map(|group| self.tree.phase_of(*group)).collect()
    }

    /// Each context's period, unless none is in one.
    pub(crate) fn periods(&self) -> Option<Vec<Option<usize>>> {
        let periods: Vec<_> = self.of_context.iter().map(|group| self.tree.period_of(*group)).collect();
        periods.iter().any(Option::is_some).then_some(periods)
    }

    /// "Phase 2: Roman".
    pub fn label(&self, group: usize) -> String {
        let record = &self.tree.records[group];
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
