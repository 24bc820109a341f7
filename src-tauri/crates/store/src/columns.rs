//! One field of many records, held in memory with each distinct value once. Filtering, sorting and
//! counting then cost a few nanoseconds a record, and an edit costs only reading that record again.

use std::{
    collections::HashMap,
    fmt,
    sync::{Arc, PoisonError},
};

use rusqlite::OptionalExtension;
use serde::de::{DeserializeSeed, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::value::RawValue;
use sherd_model::{Kind, Value};

use crate::{Result, Row, Store, read::text_at};

/// For fewer rows than this, reading just them beats reading the whole kind.
const FEW_ROWS: usize = 2_000;
/// Past this many columns the cache starts afresh, which bounds its memory.
const MOST_KEPT: usize = 40;

#[derive(Debug, Clone, Default)]
pub struct Column {
    values: Vec<Value>,
    by_json: HashMap<Box<str>, u32>,
    /// By row: one more than the value's place, or 0 for an empty field.
    codes: Vec<u32>,
}

impl Column {
    /// Every value that some record has or lately had.
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// The place of a record's value among [`Column::values`].
    pub fn code(&self, row: Row) -> Option<usize> {
        (*self.codes.get(row.0 as usize)? as usize).checked_sub(1)
    }

    pub fn get(&self, row: Row) -> Option<&Value> {
        self.values.get(self.code(row)?)
    }

    /// How many of these records have each of [`Column::values`].
    pub fn counts(&self, rows: &[Row]) -> Vec<usize> {
        let mut counts = vec![0; self.values.len()];
        rows.iter().filter_map(|row| self.code(*row)).for_each(|code| counts[code] += 1);
        counts
    }

    fn set(&mut self, row: usize, json: Option<&str>) -> Result<()> {
        let code = match json.map(|json| (json, self.by_json.get(json))) {
            None => 0,
            Some((_, Some(known))) => *known,
            Some((json, None)) => {
                self.values.push(serde_json::from_str(json)?);
                self.by_json.insert(json.into(), self.values.len() as u32);
                self.values.len() as u32
            }
        };
        self.codes.resize(self.codes.len().max(row + 1), 0);
        self.codes[row] = code;
        Ok(())
    }
}

/// Shared by all connections to a project. It holds only what is committed.
#[derive(Default)]
pub(crate) struct ColumnCache(HashMap<(Kind, String), (Mark, Arc<Column>)>);

/// The newest change that a column has seen, and its action's id, which tells if the file was swapped.
type Mark = (i64, String);

impl Store {
    /// The values of some fields, for at least these records of a kind.
    pub fn columns(&self, kind: Kind, keys: &[&str], rows: &[Row]) -> Result<Vec<Arc<Column>>> {
        if self.writing.get() || rows.len() < FEW_ROWS {
            let mut columns = vec![Column::default(); keys.len()];
            let list = serde_json::to_string(&rows.iter().map(|row| row.0).collect::<Vec<_>>())?;
            let sql = "SELECT row, data FROM record WHERE row IN (SELECT value FROM json_each(?))";
            if !keys.is_empty() {
                self.read_into(sql, [list], keys, &mut columns)?;
            }
            return Ok(columns.into_iter().map(Arc::new).collect());
        }
        self.snapshot(|| self.cached_columns(kind, keys))
    }

    fn cached_columns(&self, kind: Kind, keys: &[&str]) -> Result<Vec<Arc<Column>>> {
        let now = self.mark(i64::MAX)?;
        let ColumnCache(cache) = &mut *self.connector.columns.lock().unwrap_or_else(PoisonError::into_inner);
        if cache.len() > MOST_KEPT {
            cache.clear();
        }
        // Columns that have seen the same changes are brought up to date in one pass.
        let mut behind: HashMap<i64, (Vec<&str>, Vec<Column>)> = HashMap::new();
        for key in keys {
            let entry = (kind, (*key).to_owned());
            if cache.get(&entry).is_some_and(|(mark, _)| *mark == now)
                || behind.values().any(|(keys, _)| keys.contains(key))
            {
                continue;
            }
            let (seen, column) = match cache.remove(&entry) {
                Some((mark, column)) if self.mark(mark.0)? == mark => (mark.0, Arc::unwrap_or_clone(column)),
                _ => (0, Column::default()),
            };
            let (keys, columns) = behind.entry(seen).or_default();
            keys.push(key);
            columns.push(column);
        }
        for (seen, (keys, mut columns)) in behind {
            if seen == 0 {
                // In the file's own order: by number, it would jump about the disk.
                let sql = "SELECT row, data FROM record WHERE row IN (SELECT row FROM record WHERE kind = ?)";
                self.read_into(sql, [kind.key()], &keys, &mut columns)?;
            } else {
                let sql = "SELECT row, data FROM record WHERE row IN (SELECT record FROM change WHERE row > ?) AND +kind = ?";
                self.read_into(sql, (seen, kind.key()), &keys, &mut columns)?;
            }
            cache.extend(
                keys.into_iter()
                    .zip(columns)
                    .map(|(key, column)| ((kind, key.to_owned()), (now.clone(), Arc::new(column)))),
            );
        }
        Ok(keys
            .iter()
            .map(|key| {
                cache.get(&(kind, (*key).to_owned())).map(|(_, column)| column.clone()).unwrap_or_default()
            })
            .collect())
    }

    fn mark(&self, up_to: i64) -> Result<Mark> {
        let sql = "SELECT change.row, id FROM change JOIN action ON action.row = action WHERE change.row <= ? ORDER BY change.row DESC LIMIT 1";
        Ok(self
            .db
            .prepare_cached(sql)?
            .query_row([up_to], |row| Ok((row.get(0)?, row.get(1)?)))
            .optional()?
            .unwrap_or_default())
    }

    fn read_into(
        &self,
        sql: &str,
        params: impl rusqlite::Params,
        keys: &[&str],
        columns: &mut [Column],
    ) -> Result<()> {
        let mut statement = self.db.prepare_cached(sql)?;
        let mut rows = statement.query(params)?;
        while let Some(row) = rows.next()? {
            let found = Pick(keys).deserialize(&mut serde_json::Deserializer::from_str(text_at(row, 1)?))?;
            let place = row.get::<_, u32>(0)? as usize;
            columns.iter_mut().zip(found).try_for_each(|(column, json)| column.set(place, json))?;
        }
        Ok(())
    }
}

/// Finds the JSON under some keys of an object, and skips the rest unparsed.
struct Pick<'a>(&'a [&'a str]);

#[derive(serde::Deserialize)]
struct Key<'a>(#[serde(borrow)] std::borrow::Cow<'a, str>);

impl<'de> DeserializeSeed<'de> for Pick<'_> {
    type Value = Vec<Option<&'de str>>;

    fn deserialize<D: Deserializer<'de>>(self, object: D) -> std::result::Result<Self::Value, D::Error> {
        object.deserialize_map(self)
    }
}

impl<'de> Visitor<'de> for Pick<'_> {
    type Value = Vec<Option<&'de str>>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a record's fields")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> std::result::Result<Self::Value, A::Error> {
        let mut found = vec![None; self.0.len()];
        while let Some(Key(key)) = object.next_key()? {
            if self.0.contains(&&*key) {
                let json = object.next_value::<&RawValue>()?.get();
                found
                    .iter_mut()
                    .zip(self.0)
                    .filter(|(_, wanted)| **wanted == key)
                    .for_each(|(slot, _)| *slot = Some(json));
            } else {
                object.next_value::<IgnoredAny>()?;
            }
        }
        Ok(found)
    }
}
