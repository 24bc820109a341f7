//! Chooses the site that a command works on, and lists the sites.

use serde::Serialize;
use sherd_model::{Kind, RecordId, State, key, text::listed};
use sherd_store::Store;
use ts_rs::TS;

use crate::{Error, Nothing, Project, Result, recording::find_by_number};

/// The site with this number, or without one the project's only site. `None` is a project whose
/// records belong to no site. Among several sites it refuses to guess.
pub fn resolve(store: &Store, number: Option<&str>) -> Result<Option<RecordId>> {
    if let Some(number) = number {
        let missing =
            || Error::not_found(format!("There is no site {number}.")).with_hint("Add the site first.");
        return Ok(Some(find_by_number(store, Kind::Site, None, number)?.ok_or_else(missing)?.id));
    }
    match store.numbers_in_site(Kind::Site, None)?.as_slice() {
        [] => Ok(None),
        // Contexts entered before there was any site stay in reach until the site gets its own.
        [(only, _)] => Ok(Some(*only).filter(|_| !matches!(with_contexts(store).as_deref(), Ok([None])))),
        several => {
            let numbers: Vec<&str> = several.iter().map(|(_, number)| number.as_str()).collect();
            Err(Error::refused(format!("The project has several sites: {}.", listed(&numbers, 8)))
                .with_hint("Say which one is meant (--site NUMBER)."))
        }
    }
}

/// As [`resolve`], for a kind: those that are not numbered per site need none.
pub fn resolve_for(store: &Store, kind: Kind, number: Option<&str>) -> Result<Option<RecordId>> {
    if store.is_per_site(kind)? { resolve(store, number) } else { Ok(None) }
}

/// As [`resolve`], for reading stratigraphy: if just one site has contexts, that one is meant.
pub fn resolve_excavated(store: &Store, number: Option<&str>) -> Result<Option<RecordId>> {
    match (number, with_contexts(store)?.as_slice()) {
        (None, [only]) => Ok(*only),
        _ => resolve(store, number),
    }
}

/// The sites that have contexts; `None` stands for the contexts in no site.
pub fn with_contexts(store: &Store) -> Result<Vec<Option<RecordId>>> {
    Ok(store.count_by_site(Kind::Context)?.into_iter().map(|(site, _)| site).collect())
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct SiteSummary {
    /// `None` gathers the contexts that are in no site.
    pub id: Option<RecordId>,
    pub number: String,
    pub name: String,
    pub contexts: usize,
    /// Whether the window opens on it: it is the only site that has contexts, or the only one at all.
    is_default: bool,
}

/// Every site, in natural order.
pub fn sites(project: &mut Project, _: Nothing) -> Result<Vec<SiteSummary>> {
    let counts: std::collections::HashMap<_, _> =
        project.store.count_by_site(Kind::Context)?.into_iter().collect();
    let sites = project.store.records_in_state(Kind::Site, State::Live)?;
    let summary = |id, number: &str, name: &str| SiteSummary {
        id,
        number: number.into(),
        name: name.into(),
        contexts: counts.get(&id).copied().unwrap_or(0),
        is_default: if counts.is_empty() {
            sites.len() == 1
        } else {
            counts.len() == 1 && counts.contains_key(&id)
        },
    };
    let named = sites.iter().map(|site| summary(Some(site.id), site.number(), site.text(key::NAME)));
    Ok(counts.contains_key(&None).then(|| summary(None, "", "No site")).into_iter().chain(named).collect())
}
