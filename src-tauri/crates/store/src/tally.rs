//! How many live records each kind and site has, kept up to date so that counting reads nothing.

use std::collections::{BTreeMap, HashMap};

use sherd_model::{Kind, Record, RecordId};

use crate::{Result, Store, error::stored, read::text_at};

/// What the action under way has added and taken away.
pub(crate) type Pending = HashMap<(Kind, Option<RecordId>), i64>;

impl Store {
    /// How many live records of a kind each site has.
    pub fn count_by_site(&self, kind: Kind) -> Result<Vec<(Option<RecordId>, usize)>> {
        let stored = self.collect("SELECT site, live FROM tally WHERE kind = ?", [kind.key()], |row| {
            Ok((
                Some(text_at(row, 0)?).filter(|site| !site.is_empty()).map(stored).transpose()?,
                row.get::<_, i64>(1)?,
            ))
        })?;
        let mut counts = BTreeMap::from_iter(stored);
        for ((_, site), change) in self.pending.borrow().iter().filter(|((of, _), _)| *of == kind) {
            *counts.entry(*site).or_default() += change;
        }
        Ok(counts
            .into_iter()
            .filter(|(_, count)| *count > 0)
            .map(|(site, count)| (site, count as usize))
            .collect())
    }

    /// How many live records a kind has.
    pub fn count(&self, kind: Kind) -> Result<usize> {
        Ok(self.count_by_site(kind)?.iter().map(|(_, count)| count).sum())
    }

    pub(crate) fn tally(&self, before: Option<&Record>, after: &Record) {
        for (record, change) in before.map(|before| (before, -1)).into_iter().chain([(after, 1)]) {
            if record.is_live() {
                *self.pending.borrow_mut().entry((record.kind, record.site())).or_default() += change;
            }
        }
    }

    pub(crate) fn store_tally(&self) -> Result<()> {
        let sql = "INSERT INTO tally VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET live = live + excluded.live";
        for ((kind, site), change) in self.pending.take().into_iter().filter(|(_, change)| *change != 0) {
            self.db.prepare_cached(sql)?.execute((
                kind.key(),
                site.map(|site| site.to_string()).unwrap_or_default(),
                change,
            ))?;
        }
        Ok(())
    }
}
