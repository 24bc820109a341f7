//! Answering a query: the indexes narrow by kind, site and search, and the model's rules do the rest.

use std::{ops::Range, sync::Arc};

use rusqlite::OptionalExtension;
use sherd_model::{Field, Kind, Matcher, Query, Record, RecordId, Schema, Value, key, value_order};

use crate::{
    Result, Store, StoreError,
    error::stored,
    read::{RECORD_COLUMNS, record_from, text_at},
};

/// Fetching one record's place in the order costs about as much as walking past this many.
const LOOKUP_COST: usize = 12;

/// A record's place in this file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Row(pub(crate) i64);

/// The last answer, kept so that scrolling through it costs only the page.
pub(crate) struct CachedSelection {
    query: Query,
    revision: i64,
    rows: Arc<[Row]>,
}

impl Store {
    /// The live records that match, in order.
    pub fn select(&self, query: &Query) -> Result<Arc<[Row]>> {
        self.require_kind(query.kind)?;
        let revision = self.revision()?;
        let current = |last: &&CachedSelection| last.revision == revision && last.query == *query;
        if let Some(last) = self.last_selection.borrow().as_ref().filter(current) {
            return Ok(last.rows.clone());
        }
        let rows: Arc<[Row]> = self.snapshot(|| self.run(query))?.into();
        self.last_selection.replace(Some(CachedSelection {
            query: query.clone(),
            revision,
            rows: rows.clone(),
        }));
        Ok(rows)
    }

    /// How many records match, and a stretch of them. With no conditions and in the order of
    /// numbers, the first pages cost the same however large the project is.
    pub fn stretch(&self, query: &Query, wanted: Range<usize>) -> Result<(usize, Vec<Row>)> {
        let of = |rows: &[Row]| rows.iter().skip(wanted.start).take(wanted.len()).copied().collect();
        self.require_kind(query.kind)?;
        let site_asked = self.site_of(query)?;
        let searched_in_site = site_asked.is_some() && !query.search.trim().is_empty();
        if !query.conditions.is_empty() || query.sort.is_some() || searched_in_site {
            return self.select(query).map(|rows| (rows.len(), of(&rows)));
        }
        let found = self.search(query.kind, &query.search)?;
        let in_site = self
            .count_by_site(query.kind)?
            .into_iter()
            .filter(|(site, _)| site_asked.is_none_or(|only| *site == Some(only)));
        let total = found.as_ref().map_or_else(|| in_site.map(|(_, count)| count).sum(), Vec::len);
        Ok((total, of(&self.in_order(query, found.as_deref(), wanted.end)?)))
    }

    fn site_of(&self, query: &Query) -> Result<Option<RecordId>> {
        Ok(if self.is_per_site(query.kind)? { query.site } else { None })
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
    pub fn distinct_values(&self, kind: Kind, key: &str) -> Result<Vec<(Value, usize)>> {
        let rows = self.in_order(&Query::all(kind), None, usize::MAX)?;
        let columns = self.columns(kind, &[key], &rows)?;
        let counted = columns.iter().flat_map(|column| column.values().iter().zip(column.counts(&rows)));
        Ok(counted.filter(|(_, count)| *count > 0).map(|(value, count)| (value.clone(), count)).collect())
    }

    /// The first `at_most` of a query's kind and site in natural order, out of `found` if it is given.
    fn in_order(&self, query: &Query, found: Option<&[Row]>, at_most: usize) -> Result<Vec<Row>> {
        let site = self.site_of(query)?.map(|site| site.to_string());
        if let Some(found) = found {
            let all = self.count(query.kind)?;
            let walk = all.min(at_most.saturating_mul(all) / found.len().max(1));
            if found.len() * LOOKUP_COST <= walk {
                let sql = "SELECT row FROM record WHERE row IN (SELECT value FROM json_each(?1)) AND (?2 IS NULL OR site = ?2)
                           ORDER BY sort_key, number, site, id";
                let list = serde_json::to_string(&found.iter().map(|row| row.0).collect::<Vec<_>>())?;
                return self.collect(sql, (list, site), |row| Ok(Row(row.get(0)?)));
            }
        }
        let sql = "SELECT row, number, site FROM record WHERE kind = ?1 AND state = 'live' AND (?2 IS NULL OR site = ?2)
                   ORDER BY sort_key, number, site";
        let mut statement = self.db.prepare_cached(sql)?;
        let mut walk = statement.query((query.kind.key(), site))?;
        let wanted = at_most.min(found.map_or(usize::MAX, <[Row]>::len));
        // The index has no ids, so the few records that share a number are put in order here.
        let (mut rows, mut first_twin, mut last) = (Vec::new(), 0, (String::new(), String::new()));
        while let Some(next) = walk.next()? {
            let row = Row(next.get(0)?);
            if found.is_some_and(|found| found.binary_search(&row).is_err()) {
                continue;
            }
            let (number, site) = (text_at(next, 1)?, next.get_ref(2)?.as_str().unwrap_or_default());
            if (number, site) != (&last.0, &last.1) {
                self.sort_by_id(&mut rows[first_twin..])?;
                first_twin = rows.len();
                if rows.len() >= wanted {
                    break;
                }
                number.clone_into(&mut last.0);
                site.clone_into(&mut last.1);
            }
            rows.push(row);
            if found.is_some_and(|found| rows.len() == found.len()) {
                break;
            }
        }
        self.sort_by_id(&mut rows[first_twin..])?;
        rows.truncate(wanted);
        Ok(rows)
    }

    /// Rows differ from copy to copy, and ids do not.
    fn sort_by_id(&self, rows: &mut [Row]) -> Result<()> {
        if rows.len() > 1 {
            let mut named =
                rows.iter().map(|row| Ok((self.id_at(*row)?, *row))).collect::<Result<Vec<_>>>()?;
            named.sort_unstable();
            rows.iter_mut().zip(named).for_each(|(slot, (_, row))| *slot = row);
        }
        Ok(())
    }

    fn run(&self, query: &Query) -> Result<Vec<Row>> {
        let schema = self.schema()?;
        let tested: Vec<&Field> = query
            .conditions
            .iter()
            .map(|condition| named(&schema, query, &condition.field))
            .collect::<Result<_>>()?;
        let sorted_by = query
            .sort
            .as_ref()
            .map(|sort| named(&schema, query, &sort.field))
            .transpose()?
            .filter(|field| field.key != key::NUMBER);
        let keys: Vec<&str> = tested.iter().chain(&sorted_by).map(|field| field.key.as_str()).collect();

        let mut rows =
            self.in_order(query, self.search(query.kind, &query.search)?.as_deref(), usize::MAX)?;
        let columns = self.columns(query.kind, &keys, &rows)?;
        let mut numbers = self.numbers();
        let mut number_of = |id| numbers.of(id);
        for ((condition, field), column) in query.conditions.iter().zip(tested).zip(&columns) {
            let matcher = Matcher::new(condition, field, &schema)?;
            // Each distinct value is judged once. The last place stands for an empty field.
            let mut verdicts = vec![None; column.values().len() + 1];
            rows.retain(|row| {
                let code = column.code(*row).unwrap_or(column.values().len());
                *verdicts[code]
                    .get_or_insert_with(|| matcher.matches(column.values().get(code), &mut number_of))
            });
        }
        let descending = query.sort.as_ref().is_some_and(|sort| sort.descending);
        match sorted_by.and(columns.last()) {
            Some(column) => {
                let ranks =
                    ranks(column.values().iter().map(|value| value_order(value, &mut number_of)).collect());
                let rank = |code: usize| if descending { ranks.len() - ranks[code] } else { ranks[code] };
                rows.sort_by_cached_key(|row| column.code(*row).map_or(usize::MAX, rank));
            }
            None if descending => rows.reverse(),
            None => {}
        }
        Ok(rows)
    }
}

fn named<'a>(schema: &'a Schema, query: &Query, name: &str) -> Result<&'a Field> {
    schema
        .field_named(query.kind, name)
        .ok_or_else(|| StoreError::NoSuchField { kind: query.kind, name: name.to_owned() })
}

/// Each key's place among the sorted keys; equal keys share one.
fn ranks(keys: Vec<Vec<u8>>) -> Vec<usize> {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_unstable_by_key(|at| &keys[*at]);
    let mut ranks = vec![0; keys.len()];
    for (rank, alike) in order.chunk_by(|a, b| keys[*a] == keys[*b]).enumerate() {
        alike.iter().for_each(|at| ranks[*at] = rank);
    }
    ranks
}
