//! Whether one action knew of another, in constant time.
//!
//! Rows are in an order in which every action comes after all that it knew. An action made in this
//! file knew every earlier row. Merged actions are dealt into chains as they arrive, and each keeps
//! a version vector over those chains. Copy ids cannot serve for that: a restored backup forks one.

use std::{collections::BTreeMap, ops::RangeInclusive};

use rusqlite::OptionalExtension;
use serde::{Deserialize, Serialize};

use crate::{ActionRow, Result, Store, read::text_at};

type Chain = i64;

/// A set of actions that holds everything that its members knew.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct Seen {
    /// It holds every row up to this one.
    floor: ActionRow,
    /// And of each chain, the rows up to this one.
    chains: BTreeMap<Chain, ActionRow>,
}

#[derive(Debug, Clone)]
pub(crate) struct Place {
    pub row: ActionRow,
    chain: Option<Chain>,
    /// The action itself and all that it knew.
    pub seen: Seen,
}

impl Seen {
    pub fn includes(&self, action: &Place) -> bool {
        action.row <= action.chain.map_or(self.floor, |chain| self.reach(chain))
    }

    pub fn absorb(&mut self, other: &Seen) {
        self.floor = self.floor.max(other.floor);
        for (chain, row) in &other.chains {
            self.chains.insert(*chain, self.reach(*chain).max(*row));
        }
        self.chains.retain(|_, row| *row > self.floor);
    }

    fn reach(&self, chain: Chain) -> ActionRow {
        self.chains.get(&chain).copied().unwrap_or(0).max(self.floor)
    }
}

impl Place {
    /// Whether the two were made in ignorance of each other.
    pub fn is_beside(&self, other: &Place) -> bool {
        !self.seen.includes(other) && !other.seen.includes(self)
    }
}

/// The last row of each chain.
pub(crate) struct Tails(Vec<ActionRow>);

impl Tails {
    /// Puts an arriving action at the end of a chain that it knew all of, or of a new one.
    pub fn extend(&mut self, store: &Store, row: ActionRow, mut seen: Seen) -> Result<()> {
        let known = (0..).zip(&self.0).position(|(chain, tail)| *tail <= seen.reach(chain));
        let chain = known.unwrap_or(self.0.len());
        self.0.resize(self.0.len().max(chain + 1), 0);
        self.0[chain] = row;
        seen.chains.insert(chain as Chain, row);
        let mut insert = store.db.prepare_cached("INSERT INTO arrival VALUES (?, ?, ?)")?;
        insert.execute((row, chain as Chain, serde_json::to_string(&seen)?))?;
        Ok(())
    }
}

impl Store {
    pub(crate) fn place(&self, row: ActionRow) -> Result<Place> {
        let merged = self.collect("SELECT chain, seen FROM arrival WHERE action = ?", [row], |found| {
            Ok(Place { row, chain: Some(found.get(0)?), seen: serde_json::from_str(text_at(found, 1)?)? })
        });
        let own = || Place { row, chain: None, seen: Seen { floor: row, ..Seen::default() } };
        Ok(merged?.pop().unwrap_or_else(own))
    }

    pub(crate) fn row_of_action(&self, id: &str) -> Result<Option<ActionRow>> {
        let mut statement = self.db.prepare_cached("SELECT row FROM action WHERE id = ?")?;
        Ok(statement.query_row([id], |row| row.get(0)).optional()?)
    }

    pub(crate) fn tails(&self) -> Result<Tails> {
        let mut statement = self.db.prepare_cached("SELECT max(action) FROM arrival WHERE chain = ?")?;
        let mut tails = Vec::new();
        while let Some(tail) = statement.query_row([tails.len() as Chain], |row| row.get(0))? {
            tails.push(tail);
        }
        Ok(Tails(tails))
    }

    /// The runs of actions after a row that were made in this file, the oldest first.
    pub(crate) fn own_runs(&self, after: ActionRow) -> Result<Vec<RangeInclusive<ActionRow>>> {
        let sql = "SELECT first, last FROM merging WHERE last > ? ORDER BY first";
        let merges =
            self.collect(sql, [after], |row| Ok((row.get::<_, ActionRow>(0)?, row.get::<_, ActionRow>(1)?)))?;
        let (mut runs, mut start) = (Vec::new(), after + 1);
        for (first, last) in merges {
            runs.push(start..=first - 1);
            start = last + 1;
        }
        runs.push(start..=self.revision()?);
        runs.retain(|run| !run.is_empty());
        Ok(runs)
    }

    /// The actions before a row that are not in `seen`, in order.
    pub(crate) fn unseen(&self, seen: &Seen, before: ActionRow) -> Result<Vec<ActionRow>> {
        if seen.floor >= before {
            return Ok(Vec::new());
        }
        let own = self.own_runs(seen.floor)?.into_iter().flatten();
        let mut rows: Vec<ActionRow> = own.take_while(|row| *row < before).collect();
        for chain in 0..self.tails()?.0.len() as Chain {
            let sql = "SELECT action FROM arrival WHERE chain = ? AND action > ? AND action < ?";
            rows.extend(
                self.collect(sql, (chain, seen.reach(chain), before), |row| Ok(row.get::<_, ActionRow>(0)?))?,
            );
        }
        rows.sort_unstable();
        Ok(rows)
    }

    /// Every action that neither knew of this one nor was known to it.
    pub(crate) fn beside(&self, action: &Place) -> Result<Vec<ActionRow>> {
        let mut rows = self.unseen(&action.seen, action.row)?;
        let sql = "SELECT action, seen FROM arrival WHERE chain = ? AND action > ? ORDER BY action";
        for chain in 0..self.tails()?.0.len() as Chain {
            let mut statement = self.db.prepare_cached(sql)?;
            let mut later = statement.query((chain, action.row))?;
            while let Some(row) = later.next()? {
                if serde_json::from_str::<Seen>(text_at(row, 1)?)?.includes(action) {
                    break;
                }
                rows.push(row.get(0)?);
            }
        }
        Ok(rows)
    }
}
