//! Checks SQLite's own pages and indexes.

use crate::{Damage, DamageKind, Result, Store, Watch, merge::report};

/// Its name, its table and its columns.
type Index = (&'static str, &'static str, &'static str);

const PICTURE_INDEX: Index = ("sqlite_autoindex_content_1", "content", "hash");
const INDEXES: [Index; 6] = [
    ("sqlite_autoindex_record_1", "record", "id"),
    ("record_in_order", "record", "kind, state, sort_key, number, site"),
    ("sqlite_autoindex_action_1", "action", "id"),
    ("sqlite_autoindex_change_1", "change", "action, ordinal"),
    ("change_by_record", "change", "record"),
    PICTURE_INDEX,
];
const FEW_PICTURE_BYTES: f64 = 1e6;
const MOST_FAULTS: usize = 10;
const ROWS_AT_ONCE: u32 = 100;

impl Store {
    /// SQLite's own check is one long read. If it must give way to an edit, the indexes are checked in short ones.
    pub(crate) fn damaged_pages(&self, watch: Watch) -> Result<Vec<Damage>> {
        let causes = match self.unless_disturbed(Store::check_by_sqlite)?.transpose()? {
            Some((causes, true)) => causes,
            Some((causes, false)) => [causes, self.check_in_parts(&[PICTURE_INDEX], watch)?].concat(),
            None => self.check_in_parts(&INDEXES, watch)?,
        };
        Ok(causes.into_iter().map(|cause| Damage { kind: DamageKind::File, cause }).collect())
    }

    /// Says also whether it took in the pictures. It cannot be stopped within them, so it leaves them out if they
    /// are large. Their pages are read anyway when their hashes are checked.
    fn check_by_sqlite(&self) -> Result<(Vec<String>, bool)> {
        let texts = |sql: &str| self.collect(sql, [], |row| Ok(row.get::<_, String>(0)?));
        let bytes =
            self.db.query_row("SELECT total(length(bytes)) FROM content", [], |row| row.get::<_, f64>(0));
        // If they cannot even be measured, the whole check says why.
        let is_whole = !bytes.is_ok_and(|bytes| bytes > FEW_PICTURE_BYTES);
        // Checking `sqlite_schema` checks the free pages.
        let others = "SELECT quote(name) FROM sqlite_schema WHERE type = 'table' AND name <> 'content'
                      AND (rootpage OR name = 'search') UNION SELECT 'sqlite_schema'";
        let mut causes = Vec::new();
        for scope in if is_whole { vec![MOST_FAULTS.to_string()] } else { texts(others)? } {
            let lines = texts(&format!("PRAGMA integrity_check({scope})"))?;
            let cause =
                |line: &String| format!("SQLite reports “{}”", line.lines().last().unwrap_or_default());
            causes.extend(lines.iter().filter(|line| *line != "ok").take(MOST_FAULTS).map(cause));
        }
        Ok((causes, is_whole))
    }

    /// Looks each row up in each index of its table, which reads the pages of both.
    fn check_in_parts(&self, indexes: &[Index], watch: Watch) -> Result<Vec<String>> {
        let mut causes = Vec::new();
        for (index, table, columns) in indexes {
            let same: Vec<_> =
                columns.split(", ").map(|name| format!("entry.{name} IS this.{name}")).collect();
            let sql = format!(
                "SELECT rowid, EXISTS (SELECT 1 FROM {table} AS entry INDEXED BY {index} WHERE {} AND entry.rowid = this.rowid)
                 FROM {table} AS this WHERE rowid > ? ORDER BY rowid LIMIT {ROWS_AT_ONCE}",
                same.join(" AND ")
            );
            let mut reached = Some(i64::MIN);
            while let Some(after) = reached {
                report(watch, "Checking the indexes", 0, 0)?;
                let rows: Vec<(i64, bool)> = self.collect(&sql, [after], |row| Ok(row.try_into()?))?;
                if rows.iter().any(|(_, is_indexed)| !is_indexed) {
                    causes.push(format!("the index “{index}” lacks some of its rows"));
                    break;
                }
                reached = rows.last().map(|(row, _)| *row);
            }
        }
        Ok(causes)
    }
}

#[cfg(test)]
mod tests {
    use sherd_model::{Kind, fields};

    use crate::{Store, StoreError};

    #[test]
    fn the_check_in_parts_finds_an_index_that_differs_from_its_table() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("dig.sherd");
        let add = |writer: &mut crate::Writer| {
            (0..250).try_for_each(|at| {
                writer.create(Kind::Find, fields([("number", format!("F{at}x").into())])).map(drop)
            })
        };
        let check = || Store::open(&path).unwrap().check_in_parts(&super::INDEXES, &|_, _, _| true).unwrap();
        drop(Store::create::<StoreError>(&path, |store| store.write("ann", "Add", add)).unwrap());
        assert_eq!(check(), [""; 0]);

        // In the index the number is followed by the row, and nowhere else.
        let mut bytes = std::fs::read(&path).unwrap();
        let entries: Vec<usize> =
            (0..bytes.len()).filter(|at| bytes[*at..].starts_with(b"F240x\0\xf1")).collect();
        entries.iter().for_each(|at| bytes[at + 4] = b'y');
        std::fs::write(&path, bytes).unwrap();
        assert_eq!(check(), ["the index “record_in_order” lacks some of its rows"]);
    }
}
