//! The table: pages of a query's records, ready to show.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use sherd_model::{Field, Kind, Query, RecordId};
use sherd_store::{Row, Store};
use ts_rs::TS;

use crate::{Project, Result, media::cover_of, problems::flags_of};

/// A cell shows one line, so the rest of a long text need not travel.
const CELL_CHARACTERS: usize = 160;

#[derive(Debug, Clone, Deserialize, TS)]
pub struct KindRequest {
    pub kind: Kind,
}

/// A kind's fields in the form's order, hidden ones too.
pub fn fields(project: &mut Project, request: KindRequest) -> Result<Vec<Field>> {
    Ok(project.store.schema()?.fields(request.kind).to_vec())
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct Window {
    pub query: Query,
    pub offset: usize,
    pub limit: usize,
}

impl Window {
    fn rows(&self, store: &Store) -> Result<(usize, Vec<Row>)> {
        Ok(store.stretch(&self.query, self.offset..self.offset.saturating_add(self.limit))?)
    }
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Page {
    pub total: usize,
    pub rows: Vec<TableRow>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct TableRow {
    pub id: RecordId,
    pub cells: BTreeMap<String, String>,
    /// The hash of its first picture.
    pub picture: Option<String>,
    pub unrecorded: bool,
    pub flagged: bool,
}

/// Some rows of a query's table.
pub fn page(project: &mut Project, request: Window) -> Result<Page> {
    let store = &project.store;
    store.snapshot(|| {
        let (schema, mut numbers) = (store.schema()?, store.numbers());
        let (total, found) = request.rows(store)?;
        let mut rows = Vec::new();
        for row in &found {
            let record = store.record_at(*row)?;
            let flagged = !flags_of(&schema, &mut numbers, &record).is_empty();
            let cells = record.fields.iter().map(|(key, value)| {
                (key.clone(), numbers.text(value).chars().take(CELL_CHARACTERS).collect())
            });
            let (cells, picture) = (cells.collect(), cover_of(store, &record)?);
            rows.push(TableRow {
                id: record.id,
                cells,
                picture,
                unrecorded: record.is_unrecorded(),
                flagged,
            });
        }
        Ok(Page { total, rows })
    })
}

/// The ids in a stretch of the table, for selecting it.
pub fn ids(project: &mut Project, request: Window) -> Result<Vec<RecordId>> {
    let store = &project.store;
    store.snapshot(|| request.rows(store)?.1.iter().map(|row| Ok(store.id_at(*row)?)).collect())
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct Locate {
    pub query: Query,
    pub id: RecordId,
}

/// Where a record stands in the table, if the query finds it.
pub fn position(project: &mut Project, request: Locate) -> Result<Option<usize>> {
    let wanted = project.store.row_of(request.id)?;
    Ok(project.store.select(&request.query)?.iter().position(|row| Some(*row) == wanted))
}
