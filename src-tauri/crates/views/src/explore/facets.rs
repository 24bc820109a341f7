//! Facets as a linked view: each value with its records.

use std::collections::HashMap;

use serde::Serialize;
use sherd_model::{Query, Test};
use sherd_records::{
    Project, Result,
    recording::{QueryRequest, facets},
};
use ts_rs::TS;

use super::collection::Collection;

const MOST_FACETS: usize = 8;
const MOST_VALUES: usize = 8;

#[derive(Debug, Clone, Serialize, TS)]
pub struct LinkedFacet {
    pub label: String,
    /// The commonest values, each with its members.
    pub values: Vec<(String, Vec<u32>)>,
}

/// The facets of a query, each value with its records.
pub fn explore_facets(
    project: &mut Project,
    QueryRequest { query }: QueryRequest,
) -> Result<Vec<LinkedFacet>> {
    let (collection, query) = (Collection::of(project, &query)?, Query { sort: None, ..query });
    let places: HashMap<_, u32> = collection.rows.iter().copied().zip(0..).collect();
    let mut all = facets(project, QueryRequest { query: query.clone() })?;
    // The other views show datings, places and pictures.
    all.iter_mut().for_each(|facet| facet.values.retain(|value| value.condition.test == Test::Is));
    all.retain(|facet| facet.values.len() > 1);
    let mut linked = Vec::new();
    for facet in all.into_iter().take(MOST_FACETS) {
        let mut values = Vec::new();
        for value in facet.values.into_iter().take(MOST_VALUES) {
            let narrowed = Query {
                conditions: [query.conditions.clone(), vec![value.condition]].concat(),
                ..query.clone()
            };
            values.push((
                value.name.unwrap_or(value.label),
                project.store.select(&narrowed)?.iter().filter_map(|row| places.get(row).copied()).collect(),
            ));
        }
        linked.push(LinkedFacet { label: facet.label, values });
    }
    Ok(linked)
}
