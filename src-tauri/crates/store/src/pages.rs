//! Checks SQLite's own pages and indexes.

use crate::{Damage, DamageKind, Result, Store, Watch, merge::report};

/// Each index of the format, with its table and its columns.
const INDEXES: [(&str, &str, &str); 6] = [
    ("sqlite_autoindex_record_1", "record", "id"),
    ("record_in_order", "record", "kind, state, sort_key, number, site"),
    ("sqlite_autoindex_action_1", "action", "id"),
    ("sqlite_autoindex_change_1", "change", "action, ordinal"),
    ("change_by_record", "change", "record"),
    ("sqlite_autoindex_content_1", "content", "hash"),
];
const ROWS_AT_ONCE: u32 = 100;

impl Store {
    /// SQLite's own check is one long read. If it must give way to an edit, the indexes are checked in short ones.
    pub(crate) fn damaged_pages(&self, watch: Watch) -> Result<Vec<Damage>> {
        let causes =
            self.unless_disturbed(Store::check_whole)?.unwrap_or_else(|| self.check_in_parts(watch))?;
        Ok(causes.into_iter().map(|cause| Damage { kind: DamageKind::File, cause }).collect())
    }

    fn check_whole(&self) -> Result<Vec<String>> {
        let lines = self.collect("PRAGMA integrity_check(10)", [], |row| Ok(row.get::<_, String>(0)?))?;
        let cause = |line: &String| format!("SQLite reports “{}”", line.lines().last().unwrap_or_default());
        Ok(lines.iter().filter(|line| *line != "ok").map(cause).collect())
    }

    /// Looks each row up in each index of its table, which reads the pages of both.
    fn check_in_parts(&self, watch: Watch) -> Result<Vec<String>> {
        let mut causes = Vec::new();
        for (index, table, columns) in INDEXES {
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
        let check = || Store::open(&path).unwrap().check_in_parts(&|_, _, _| true).unwrap();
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
