//! The mappings that the user gave, now or for an earlier file with the same columns.

use serde::{Deserialize, Serialize};
use sherd_model::{Kind, text::listed};
use sherd_records::{Error, Result, saved};
use sherd_store::{Store, Writer};

use super::{Plan, Target};
use crate::import::reshape::is_reshaping;

const MAPPINGS: &str = "import mapping";

/// What a user chose for a file with the same columns.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct SavedChoices {
    pub kind: Option<Kind>,
    pub map: Vec<(String, String)>,
    #[serde(default)]
    pub bc: bool,
}

impl Plan<'_> {
    pub(super) fn recall(&self, store: &Store) -> Result<SavedChoices> {
        Ok(saved::get(store, MAPPINGS, &self.signature())?.unwrap_or_default())
    }

    /// A key that is the same for every file with these columns, in any order and spelling.
    fn signature(&self) -> String {
        let mut names: Vec<&str> = self.columns.iter().map(|column| &*column.plain).collect();
        names.sort_unstable();
        let hash = blake3::hash(names.join(",").as_bytes()).to_hex();
        format!("{} ({})", listed(&names, 3), &hash[..12])
    }

    pub(super) fn apply_choices(
        &mut self,
        constants: &[(String, String)],
        laid_out: &[(String, String)],
        remembered: &[(String, String)],
    ) -> Result<()> {
        let mapped = self.request.map.iter().rev().filter(|(_, target)| !is_reshaping(target));
        for (name, choice) in mapped.chain(constants) {
            let Some(at) = self.column_named(name).filter(|at| self.columns[*at].target.is_none()) else {
                continue;
            };
            let target = match Target::parse(name, choice, &self.schema, self.kind) {
                // In a file of several kinds, a choice is for those that it fits.
                Err(_)
                    if self.table.holds.is_some()
                        && self
                            .schema
                            .kinds()
                            .iter()
                            .any(|kind| Target::named(choice, &self.schema, *kind).is_some()) =>
                {
                    continue;
                }
                parsed => parsed?,
            };
            if let Some(rival) = self.column_of(&target).filter(|_| target.is_exclusive()) {
                let message =
                    format!("Both “{}” and “{name}” are mapped to {choice}.", self.columns[rival].name);
                return Err(Error::refused(message).with_hint("Map one of them to another field."));
            }
            self.choose(at, target, choice);
        }
        for (name, choice) in laid_out.iter().filter(|(name, _)| self.table.unqualified(name) != name) {
            let at = self.column_named(name).filter(|at| self.columns[*at].target.is_none());
            let target = Target::named(choice, &self.schema, self.kind).filter(|target| self.is_free(target));
            at.into_iter().zip(target).for_each(|(at, target)| self.columns[at].target = Some(target));
        }
        for (name, choice) in remembered {
            let at = self.column_named(name).filter(|at| self.columns[*at].target.is_none());
            let target = Target::named(choice, &self.schema, self.kind).filter(|target| self.is_free(target));
            if let Some((at, target)) = at.zip(target) {
                self.choose(at, target, choice);
                self.is_remembered = true;
            }
        }
        Ok(())
    }

    fn choose(&mut self, at: usize, target: Target, choice: &str) {
        let column = &mut self.columns[at];
        (column.target, column.is_chosen) = (Some(target), true);
        self.chosen.push((column.name.clone(), choice.to_owned()));
    }

    pub fn remember(&self, writer: &mut Writer) -> Result<()> {
        // A mapping for a join is wrong for a plain import, which would create what the join skips.
        if (self.bc || !self.chosen.is_empty()) && self.match_field.is_none() {
            let mut map = self.chosen.clone();
            map.sort();
            saved::put(
                writer,
                MAPPINGS,
                &self.signature(),
                &SavedChoices { kind: Some(self.kind), map, bc: self.bc },
            )?;
        }
        Ok(())
    }
}
