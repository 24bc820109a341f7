//! The rules for updating an existing record from a row.

use sherd_model::{Fields, Kind, Record, key, text::listed};
use sherd_records::Result;

use super::{Run, index::is_placeholder};
use crate::import::{Outcome, WarningKind, plan::Plan, report::Spot};

impl Run<'_, '_> {
    /// Gives an existing record the row's values, if it may. `keys` are emptied where the row has nothing.
    pub(super) fn change(
        &mut self,
        plan: &Plan,
        record: &Record,
        mut values: Fields,
        keys: &[String],
        here: Spot,
    ) -> Result<Outcome> {
        let stays_unrecorded = values.remove(key::UNRECORDED).is_some_and(|flag| flag.words() == Some("yes"));
        if plan.kind == Kind::Media {
            values.remove(key::FILE);
        }
        let label = |name: &String| {
            plan.schema.field(plan.kind, name).map_or_else(|| name.clone(), |field| field.label.clone())
        };
        if !(self.request.update || plan.match_field.is_some() || is_placeholder(record)) {
            let differing: Vec<String> = values
                .iter()
                .filter(|(name, value)| record.get(name) != Some(value))
                .map(|(name, _)| label(name))
                .collect();
            if differing.is_empty() {
                return Ok(Outcome::Unchanged);
            }
            let message = format!(
                "The project already has {}, and differs in {}. The row is skipped; import with update to take the file’s values.",
                record.title(),
                listed(&differing, 4)
            );
            self.report.warn(WarningKind::LeftOut, here, message);
            return Ok(Outcome::Skipped);
        }
        let is_emptied = |name: &&String| {
            let is_kept = [key::SITE, key::UNRECORDED, key::FILE].contains(&name.as_str());
            self.request.update
                && !stays_unrecorded
                && !is_kept
                && !values.contains_key(*name)
                && record.get(name).is_some()
        };
        let emptied: Vec<&String> = keys.iter().filter(is_emptied).collect();
        if !emptied.is_empty() {
            let labels: Vec<String> = emptied.iter().map(|name| label(name)).collect();
            self.report.warn(
                WarningKind::Changed,
                here,
                format!(
                    "The row has nothing for {}, so {} is emptied there.",
                    listed(&labels, 4),
                    record.title()
                ),
            );
        }
        let cleared =
            emptied.into_iter().cloned().chain((!stays_unrecorded).then(|| key::UNRECORDED.to_owned()));
        let changes: Vec<_> = cleared
            .map(|name| (name, None))
            .chain(values.into_iter().map(|(name, value)| (name, Some(value))))
            .collect();
        Ok(if self.writer.update(record.id, changes)? { Outcome::Updated } else { Outcome::Unchanged })
    }
}
