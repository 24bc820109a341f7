//! Copies a project row by row in many short reads, so that edits go on, and still gives one state of it.
//!
//! The log and the pictures only grow, and the log names each record that has changed. So each round reads a
//! little of what is not yet copied, and the round that finds the end of everything has seen one state.

use std::collections::BTreeSet;

use rusqlite::{Connection, params_from_iter, types::Value};

use crate::{
    Result, Store, Watch, index,
    merge::report,
    read::{RECORD_COLUMNS, record_from},
    structure,
    views::identifier,
};

/// An edit waits only while about this much is read.
const BYTES_AT_ONCE: usize = 256 << 10;
/// The tables that only gain rows, and `record`, whose changed rows are fetched again.
const GROWING: [&str; 7] = ["record", "action", "change", "seal", "arrival", "merging", "content"];
/// These are read whole in the last round.
const SMALL: [&str; 3] = ["project", "tip", "dispute"];
const COUNT_RECORDS: &str = "INSERT INTO tally
    SELECT kind, coalesce(site, ''), count(*) FROM record WHERE state = 'live' GROUP BY kind, site";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// Without the pictures, which never change and can be read from the project itself.
    Reading,
    /// With everything that does no harm.
    Backup,
    /// With only what the format defines.
    Cleaning,
}

/// Rows on their way to one table. Each comes after a number that says how far the reading has got.
struct Stream {
    select: String,
    insert: String,
    reached: i64,
    rows: Vec<Vec<Value>>,
}

impl Stream {
    /// `source` gives the SQL that reads, from the list of the columns that the table has in `target`.
    fn new(target: &Connection, table: &str, source: impl Fn(&str) -> String) -> Result<Option<Self>> {
        let (table_name, mut columns) = (identifier(table), Vec::new());
        target.pragma(None, "table_info", table, |row| {
            row.get(1).map(|name: String| columns.push(format!("{table_name}.{}", identifier(&name))))
        })?;
        Ok((!columns.is_empty()).then(|| Self {
            select: source(&columns.join(", ")),
            insert: format!("REPLACE INTO {table_name} VALUES ({})", vec!["?"; columns.len()].join(", ")),
            reached: i64::MIN,
            rows: Vec::new(),
        }))
    }

    fn growing(target: &Connection, table: &str) -> Result<Option<Self>> {
        Self::new(target, table, |all| {
            format!("SELECT rowid, {all} FROM {table} WHERE rowid > ? ORDER BY rowid")
        })
    }

    fn whole(target: &Connection, table: &str) -> Result<Option<Self>> {
        Self::new(target, table, |all| format!("SELECT ?, {all} FROM {}", identifier(table)))
    }

    /// Reads on until `room` is used up, and says whether it came to the end.
    fn read(&mut self, source: &Connection, room: &mut usize) -> Result<bool> {
        let mut statement = source.prepare_cached(&self.select)?;
        let (width, mut found) = (statement.column_count(), statement.query([self.reached])?);
        while *room > 0 {
            let Some(row) = found.next()? else { return Ok(true) };
            let values = (1..width).map(|at| row.get(at)).collect::<rusqlite::Result<Vec<Value>>>()?;
            *room = room.saturating_sub(values.iter().map(size_of_value).sum());
            self.reached = row.get(0)?;
            self.rows.push(values);
        }
        Ok(false)
    }

    fn read_all(&mut self, source: &Connection) -> Result<()> {
        let mut room = usize::MAX;
        self.read(source, &mut room).map(drop)
    }

    fn write(&mut self, target: &Connection) -> Result<()> {
        let mut insert = target.prepare_cached(&self.insert)?;
        Ok(self.rows.drain(..).try_for_each(|row| insert.execute(params_from_iter(row)).map(drop))?)
    }
}

fn size_of_value(value: &Value) -> usize {
    match value {
        Value::Text(text) => text.len(),
        Value::Blob(bytes) => bytes.len(),
        _ => 8,
    }
}

impl Store {
    /// Fills an empty database with the tables of `format` and this project's rows.
    pub(crate) fn copy_rows(
        &self,
        target: &Connection,
        format: u32,
        purpose: Purpose,
        watch: Watch,
    ) -> Result<()> {
        // Rows arrive in any order. The copy is of no use unless it is finished, so it needs no journal.
        target.execute_batch(
            "PRAGMA foreign_keys = OFF; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN",
        )?;
        structure::define(target, format)?;
        self.copy_tables(target, purpose, watch)?;
        derive_indexes(target, watch)?;
        match purpose {
            Purpose::Reading => {}
            Purpose::Backup => self.copy_additions(target)?,
            Purpose::Cleaning => target.execute_batch(COUNT_RECORDS)?,
        }
        Ok(target.execute_batch("COMMIT")?)
    }

    fn copy_tables(&self, target: &Connection, purpose: Purpose, watch: Watch) -> Result<()> {
        let (mut growing, mut small) = (Vec::new(), Vec::new());
        for table in GROWING.into_iter().filter(|table| *table != "content" || purpose != Purpose::Reading) {
            growing.extend(Stream::growing(target, table)?);
        }
        for table in SMALL.into_iter().chain((purpose != Purpose::Cleaning).then_some("tally")) {
            small.extend(Stream::whole(target, table)?);
        }
        let newest = "SELECT coalesce(max(row), 0) FROM change";
        let (start, mut revived) = self.snapshot(|| {
            Ok::<_, crate::StoreError>((
                self.db.query_row(newest, [], |row| row.get(0))?,
                self.revived_rows()?,
            ))
        })?;
        let changed = Stream::new(target, "record", |all| {
            format!(
                "SELECT change.row, {all} FROM change CROSS JOIN record ON record.row = change.record
                 WHERE change.row > ? ORDER BY change.row"
            )
        })?;
        growing.extend(changed.map(|stream| Stream { reached: start, ..stream }));
        let pages: u32 = self.db.pragma_query_value(None, "page_count", |row| row.get(0))?;
        let (rounds, mut round) = (pages as usize * 4096 / BYTES_AT_ONCE, 0);
        loop {
            report(watch, "Copying the project", round, rounds.max(round))?;
            let finished = self.snapshot(|| {
                let mut room = BYTES_AT_ONCE;
                for stream in &mut growing {
                    if !stream.read(&self.db, &mut room)? {
                        return Ok::<_, crate::StoreError>(false);
                    }
                }
                revived.extend(self.revived_rows()?);
                let rows = Vec::from_iter(revived.iter().map(i64::to_string)).join(", ");
                small.extend(Stream::new(target, "record", |all| {
                    format!("SELECT ?, {all} FROM record WHERE row IN ({rows})")
                })?);
                small.iter_mut().try_for_each(|stream| stream.read_all(&self.db)).map(|()| true)
            })?;
            growing.iter_mut().chain(&mut small).try_for_each(|stream| stream.write(target))?;
            if finished {
                return Ok(());
            }
            round += 1;
        }
    }

    /// A merge can revive a record, or let it go again, with no change to that record in the log.
    fn revived_rows(&self) -> Result<BTreeSet<i64>> {
        if !self.db.table_exists(None, "dispute")? {
            return Ok(BTreeSet::new());
        }
        let sql = "SELECT record FROM dispute WHERE field = ?";
        Ok(self.collect(sql, [crate::log::STATE_FIELD], |row| Ok(row.get(0)?))?.into_iter().collect())
    }

    /// The views, indexes and tables that are no part of the format.
    fn copy_additions(&self, target: &Connection) -> Result<()> {
        for added in structure::compare(&self.db)?.harmless {
            // One that needs another program's extension cannot be made here.
            let is_made = !added.is_virtual() && target.execute(&added.sql, []).is_ok();
            if is_made
                && added.sort == "table"
                && let Some(mut stream) = Stream::whole(target, &added.name)?
            {
                stream.read_all(&self.db)?;
                stream.write(target)?;
            }
        }
        Ok(())
    }
}

/// Works out the links and search words again, since the source's changed while it was read.
fn derive_indexes(target: &Connection, watch: Watch) -> Result<()> {
    let total: u32 = target.query_row("SELECT count(*) FROM record", [], |row| row.get(0))?;
    let mut statement = target.prepare(&format!("SELECT {RECORD_COLUMNS}, row FROM record"))?;
    let (mut rows, mut done) = (statement.query([])?, 0);
    while let Some(row) = rows.next()? {
        report(watch, "Indexing the copy", done, total as usize)?;
        // A record that cannot be read is for verifying to name.
        if let Ok(record) = record_from(row) {
            index::derive(target, row.get(4)?, None, &record)?;
        }
        done += 1;
    }
    Ok(())
}
