//! Lays out a whole database, so that each of its tables can then be planned and run like any other.
//!
//! - `names` reads the names of tables and columns, and `source` looks at their values.
//! - `roles` decides what each table becomes: records of some kind, a term list, or nothing.
//! - `links` finds the columns that refer to other tables, and `rewrite` puts numbers and terms in place of their keys.
//! - `definitions` adds the kinds, fields and terms that all this needs.

mod definitions;
mod links;
mod names;
mod rewrite;
mod roles;
mod source;

use definitions::{Need, Needs};
use serde::Serialize;
use sherd_formats::{Contents, Note};
use sherd_model::{Kind, text::listed};
use sherd_records::Result;
use sherd_store::Store;
use source::Source;
use ts_rs::TS;

use super::ImportRequest;

/// In a request's `map`, a table's name with the target `table:find` says what that table becomes.
pub const TABLE_AS: &str = "table:";

/// What becomes of one table of a database.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
#[ts(rename = "ImportDatabaseTable")]
pub struct DatabaseTable {
    pub name: String,
    /// Its name without the beginning that all the tables share.
    pub label: String,
    pub rows: u64,
    /// A kind, or `own`, `terms` or `ignore`.
    pub choice: String,
    /// The kind of its records, if it makes any.
    pub kind: Option<Kind>,
    /// "finds, linked to contexts".
    pub words: String,
}

#[derive(Default)]
pub(super) struct Layout {
    pub tables: Vec<DatabaseTable>,
    needs: Vec<Needs>,
    /// The names and the terms of the lists that no column uses.
    spare_lists: Vec<(String, Vec<String>)>,
}

/// `contents` has every table of the database, and is left with those whose rows become records, in the order in which
/// they are imported. With `only`, the others serve just to look keys up in.
pub(super) fn lay_out(
    store: &Store,
    contents: &mut Contents,
    only: Option<&str>,
    request: &ImportRequest,
) -> Result<Layout> {
    let (schema, labels) = (store.schema()?, names::labels(&contents.sheets));
    let label_of =
        |name: &str| contents.sheets.iter().position(|sheet| sheet == name).map(|at| labels[at].clone());
    let tables = std::mem::take(&mut contents.tables).into_iter();
    let mut sources: Vec<Source> = tables
        .map(|table| Source::new(label_of(&table.name).unwrap_or_default(), table))
        .collect::<Result<_>>()?;
    let is_wanted = |source: &Source| only.is_none_or(|name| name == source.table.name);
    roles::settle(&mut sources, store, only, request)?;
    let mut links = links::find(&mut sources);
    roles::settle_by_links(&mut sources, &mut links);
    // A link to a table that is not imported would invent a kind, with nothing in it but numbers.
    links.retain(|link| {
        let target = &sources[link.to];
        is_wanted(target) || target.term.is_some() || target.kind.is_some_and(|kind| schema.knows(kind))
    });
    let notes = rewrite::apply(&mut sources, &links, only.is_none(), request.site.is_none());
    let has_contexts = store.count(Kind::Context)? > 0;
    let has_sites = store.count(Kind::Site)? > 0 || sources.iter().any(|source| source.site.is_some());
    let mut layout = Layout::default();
    for (place, source) in sources.iter_mut().enumerate().filter(|(_, source)| is_wanted(source)) {
        if has_contexts {
            links::link_to_project(source);
        }
        let own_notes = notes.iter().filter(|(of, _)| *of == place).map(|(_, message)| message.clone());
        contents
            .notes
            .extend(own_notes.chain(source.why_left_out()).map(|message| Note { row: None, message }));
        layout.tables.push(describe(source));
        if source.term.is_some() && !links.iter().any(|link| link.to == place && only.is_none()) {
            layout.spare_lists.push((source.list_name(), source.terms()));
        }
        if let Some(kind) = source.kind {
            let mut table = source.table.with_rows(&source.columns, std::mem::take(&mut source.rows));
            table.holds = Some(kind);
            let columns = source.needs.drain(..).map(|(at, need)| (table.columns[at].clone(), need));
            // The number in such a link would not say in which site to look.
            let is_unplaced = |need: &Need| matches!(need, Need::Link(to) if has_sites && to.is_per_site() && !to.is_own() && !kind.is_per_site() && kind != Kind::Relation);
            let columns = columns.filter(|(_, need)| !is_unplaced(need)).collect();
            layout.needs.push(Needs { table: table.name.clone(), kind, columns });
            contents.tables.push(table);
        }
    }
    // What others link to comes first.
    let first = [Kind::Period, Kind::Place, Kind::Site, Kind::Group].map(Some);
    contents.tables.sort_by_key(|table| {
        let rank = first.iter().position(|kind| *kind == table.holds);
        (table.holds == Some(Kind::Relation), rank.unwrap_or(first.len()), table.holds)
    });
    Ok(layout)
}

fn describe(source: &Source) -> DatabaseTable {
    let mut linked: Vec<&str> = Vec::new();
    for (_, need) in source.needs.iter().filter(|_| source.kind != Some(Kind::Relation)) {
        if let Need::Link(kind) = need
            && !linked.contains(&kind.plural())
        {
            linked.push(kind.plural());
        }
    }
    let records = source.kind.map(|kind| match linked.is_empty() {
        true => kind.plural().to_owned(),
        false => format!("{}, linked to {}", kind.plural(), listed(&linked, 6)),
    });
    let (choice, words) = match (source.term, source.kind, records) {
        (Some(_), _, None) => (roles::TERMS, "a term list".to_owned()),
        (Some(_), _, Some(records)) => {
            (roles::TERMS, format!("a term list, and {records} for its other columns"))
        }
        (None, Some(kind), Some(records)) => {
            (if kind == source.own { roles::OWN } else { kind.key() }, records)
        }
        _ => (roles::IGNORE, "left out".to_owned()),
    };
    let (name, label) = (source.table.name.clone(), source.label.clone());
    DatabaseTable {
        name,
        label,
        rows: source.table.row_count,
        choice: choice.to_owned(),
        kind: source.kind,
        words,
    }
}
