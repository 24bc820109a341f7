//! Answering a query: SQL narrows by kind, site and search, and the model's rules do the rest.

use std::{cmp::Ordering, sync::Arc};

use rusqlite::{OptionalExtension, params_from_iter, types::Value as Sql};
use sherd_model::{
    Field, Matcher, Query, Record, RecordId, Schema, Value, key, numbering::sort_key,
    text::push_search_words, value_order,
};

use crate::{
    Result, Store, StoreError,
    error::stored,
    read::{RECORD_COLUMNS, record_from, text_at},
};

/// More than anyone types, and well under SQLite's limit on the depth of an expression.
const MOST_SEARCH_WORDS: usize = 100;

/// A record's place in this file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Row(pub(crate) i64);

/// The last answer, kept so that scrolling through it costs only the page.
pub(crate) struct Remembered {
    query: Query,
    revision: i64,
    rows: Arc<[Row]>,
}

impl Store {
    /// The live records that match, in order.
    pub fn select(&self, query: &Query) -> Result<Arc<[Row]>> {
        let revision = self.revision()?;
        let current = |last: &&Remembered| last.revision == revision && last.query == *query;
        if let Some(last) = self.last_selection.borrow().as_ref().filter(current) {
            return Ok(last.rows.clone());
        }
        let rows: Arc<[Row]> = self.run(query)?.into();
        self.last_selection.replace(Some(Remembered { query: query.clone(), revision, rows: rows.clone() }));
        Ok(rows)
    }

    /// The records that match, in order.
    pub fn matching(&self, query: &Query) -> Result<Vec<Record>> {
        self.snapshot(|| self.select(query)?.iter().map(|row| self.record_at(*row)).collect())
    }

    pub fn record_at(&self, row: Row) -> Result<Record> {
        let found = self.collect(
            &format!("SELECT {RECORD_COLUMNS} FROM record WHERE row = ?"),
            [row.0],
            record_from,
        )?;
        found.into_iter().next().ok_or_else(|| StoreError::Damaged(format!("row {} is missing", row.0)))
    }

    pub fn id_at(&self, row: Row) -> Result<RecordId> {
        let mut statement = self.db.prepare_cached("SELECT id FROM record WHERE row = ?")?;
        stored(&statement.query_row([row.0], |found| found.get::<_, String>(0))?)
    }

    pub fn row_of(&self, id: RecordId) -> Result<Option<Row>> {
        let mut statement = self.db.prepare_cached("SELECT row FROM record WHERE id = ?")?;
        Ok(statement.query_row([id.to_string()], |row| row.get(0)).optional()?.map(Row))
    }

    /// Each distinct value of a field among the live records, with how many have it.
    pub fn distinct_values(&self, kind: sherd_model::Kind, key: &str) -> Result<Vec<(Value, usize)>> {
        let sql = "SELECT data -> ?1 AS value, count(*) FROM record
                   WHERE kind = ?2 AND state = 'live' AND value IS NOT NULL GROUP BY value";
        self.collect(sql, (json_path(key), kind.key()), |row| {
            Ok((serde_json::from_str(text_at(row, 0)?)?, row.get::<_, u32>(1)? as usize))
        })
    }

    fn run(&self, query: &Query) -> Result<Vec<Row>> {
        let schema = self.schema()?;
        let mut keys = Vec::new();
        let mut matchers = Vec::new();
        for condition in &query.conditions {
            let field = named(&schema, query, &condition.field)?;
            matchers.push(Matcher::new(condition, field, &schema)?);
            keys.push(field.key.as_str());
        }
        let sorted_by = query.sort.as_ref().map(|sort| named(&schema, query, &sort.field)).transpose()?;
        let sorted_by = sorted_by.filter(|field| field.key != key::NUMBER);
        keys.extend(sorted_by.map(|field| field.key.as_str()));

        let (sql, params) = statement(query, &keys);
        let mut numbers = self.numbers();
        let mut number_of = |id| numbers.of(id);
        let mut found: Vec<(Row, Option<Vec<u8>>)> = Vec::new();
        let mut statement = self.db.prepare_cached(&sql)?;
        let mut rows = statement.query(params_from_iter(params))?;
        'rows: while let Some(row) = rows.next()? {
            for (column, matcher) in (1..).zip(&matchers) {
                if !matcher.matches(value_at(row, column)?.as_ref(), &mut number_of) {
                    continue 'rows;
                }
            }
            let order = if sorted_by.is_some() { value_at(row, keys.len())? } else { None };
            found.push((Row(row.get(0)?), order.map(|value| value_order(&value, &mut number_of))));
        }

        let descending = query.sort.as_ref().is_some_and(|sort| sort.descending);
        match sorted_by {
            Some(_) => found.sort_by(|a, b| empty_last(a.1.as_deref(), b.1.as_deref(), descending)),
            None if descending => found.reverse(),
            None => {}
        }
        Ok(found.into_iter().map(|(row, _)| row).collect())
    }
}

fn named<'a>(schema: &'a Schema, query: &Query, name: &str) -> Result<&'a Field> {
    schema
        .field_named(query.kind, name)
        .ok_or_else(|| StoreError::NoSuchField { kind: query.kind, name: name.to_owned() })
}

fn empty_last(a: Option<&[u8]>, b: Option<&[u8]>, descending: bool) -> Ordering {
    match (a, b) {
        (Some(a), Some(b)) if descending => b.cmp(a),
        (Some(a), Some(b)) => a.cmp(b),
        _ => a.is_none().cmp(&b.is_none()),
    }
}

pub(crate) fn value_at(row: &rusqlite::Row, column: usize) -> Result<Option<Value>> {
    let json =
        row.get_ref(column)?.as_str_or_null().map_err(|error| StoreError::Damaged(error.to_string()))?;
    Ok(json.map(serde_json::from_str).transpose()?)
}

/// SQLite reads a quoted label in a path as a JSON string.
pub(crate) fn json_path(key: &str) -> String {
    format!("$.{}", serde_json::Value::from(key))
}

/// Selects the row and the values under `keys`, in natural order.
fn statement(query: &Query, keys: &[&str]) -> (String, Vec<Sql>) {
    let mut params: Vec<Sql> = keys.iter().map(|key| json_path(key).into()).collect();
    let mut sql = format!(
        "SELECT row{} FROM record WHERE kind = ? AND state = 'live'",
        ", data -> ?".repeat(keys.len())
    );
    params.push(query.kind.key().to_owned().into());
    if let Some(site) = query.site.filter(|_| query.kind.is_per_site()) {
        sql.push_str(" AND site = ?");
        params.push(site.to_string().into());
    }
    for typed in query.search.split_whitespace().take(MOST_SEARCH_WORDS) {
        let mut words = String::new();
        push_search_words(typed, &mut words);
        if words.trim().is_empty() {
            sql.push_str(" AND instr(number, ?)");
            params.push(typed.to_owned().into());
            continue;
        }
        sql.push_str(
            " AND row IN (SELECT rowid FROM search WHERE search MATCH ?
               UNION ALL SELECT source FROM record AS linked JOIN link ON target = linked.id AND field <> 'site'
               WHERE linked.kind IN ('site', 'context', 'group', 'find', 'sample', 'object', 'place', 'period')
                 AND linked.state = 'live' AND linked.sort_key = ?)",
        );
        // The words hold only letters, digits and spaces, so nothing in them is FTS syntax.
        params.extend([format!("\"{words}\" *").into(), sort_key(typed).into()]);
    }
    sql.push_str(" ORDER BY sort_key, number, site, row");
    (sql, params)
}
