//! Finds the columns that refer to other tables: those that the database declares, and those whose name and values
//! both match another table's.

use std::collections::HashMap;

use sherd_formats::{ForeignKey, plain_name};
use sherd_model::{Kind, text::same_name};

use super::{
    definitions::Need,
    names::{self, is_among},
    source::{RowsByKey, Source, key_of, without_decimals},
};
use crate::import::plan::rank_as_number_of;

/// The share of a column's cells, or of its distinct values, that the other table must have.
const LEAST_SHARE: f64 = 0.6;
/// The same for a lookup table whose name says nothing, and how many distinct values that needs.
const LEAST_SHARE_UNNAMED: f64 = 0.8;
const LEAST_TERMS_UNNAMED: usize = 3;
/// Two tables can both have a column of such a name, and mean nothing by it.
const COMMON_NAMES: &str = "id,counter,pk,fid,rowid,number,no,nr,num,nummer,numero,identifier,code,ref,reference,key,name,type,description,value,label,term";
/// What else a table's column of contexts may be called.
const OF_CONTEXTS: &str = "fillof,feature,featureno,cut,cutno";

/// Tables and columns are given by their places.
pub(super) struct Link {
    pub from: usize,
    pub columns: Vec<usize>,
    pub to: usize,
    pub to_columns: Vec<usize>,
}

/// In a table of relations: the target of a column that is plainly called after one end.
pub(super) fn end_of_pair(column: &str) -> Option<&'static str> {
    let words = names::words(column);
    ["from", "to", "later", "earlier"].into_iter().find(|end| words.iter().any(|word| word == end))
}

/// A table's likeliest owner comes before its other links.
pub(super) fn find(sources: &mut [Source]) -> Vec<Link> {
    let (mut links, mut indexes) = (Vec::new(), HashMap::new());
    for from in (0..sources.len()).filter(|at| sources[*at].kind.is_some()) {
        let source = &sources[from];
        let mut own: Vec<Link> = Vec::new();
        for link in source
            .table
            .keys
            .iter()
            .flat_map(|keys| &keys.foreign)
            .filter_map(|key| declared(sources, from, key))
        {
            // One column can only hold one record's number.
            if own.iter().all(|known| known.columns.last() != link.columns.last()) {
                own.push(link);
            }
        }
        for at in 0..source.columns.len() {
            if own.iter().all(|link| link.columns.last() != Some(&at)) {
                own.extend(matching(sources, from, at, &mut indexes));
            }
        }
        own.sort_by_key(|link| {
            link.columns.last().is_none_or(|at| !is_named_for(&source.columns[*at], &sources[link.to]))
        });
        links.extend(own);
    }
    for link in &links {
        let target = &mut sources[link.to];
        if let (None, [only]) = (target.number, &link.to_columns[..])
            && target.kind != Some(Kind::Relation)
        {
            target.number = Some(*only);
        }
    }
    links
}

fn declared(sources: &[Source], from: usize, key: &ForeignKey) -> Option<Link> {
    let to = sources.iter().position(|source| same_name(&source.table.name, &key.table))?;
    let target = &sources[to];
    let named = key.to.iter().map(|name| target.column_where(|_, known| same_name(known, name)));
    let to_columns =
        if key.to.is_empty() { target.primary().to_vec() } else { named.collect::<Option<_>>()? };
    let mut pairs: Vec<(usize, usize)> =
        key.columns.iter().copied().zip(to_columns.iter().copied()).collect();
    // The last part of a key takes the number, so it is best if it has that already.
    pairs.sort_by_key(|(_, at)| target.number == Some(*at));
    let is_used = pairs.iter().all(|(at, _)| sources[from].values(*at).next().is_some());
    let is_whole = !pairs.is_empty() && to_columns.len() == key.columns.len();
    let (columns, to_columns) = pairs.into_iter().unzip();
    (is_used && is_whole).then_some(Link { from, columns, to, to_columns })
}

fn is_named_for(column: &str, target: &Source) -> bool {
    let plain = plain_name(column);
    let keys = [target.term, target.number, target.id].into_iter().flatten();
    names::is_called_after(column, &target.stem)
        || keys
            .map(|at| plain_name(&target.columns[at]))
            .any(|key| key == plain && !is_among(COMMON_NAMES, &key))
        || target.kind.is_some_and(|kind| {
            rank_as_number_of(kind, &plain).is_some() && !is_among("phase,fase,subgroup,pot,object", &plain)
        })
}

fn matching(
    sources: &[Source],
    from: usize,
    at: usize,
    indexes: &mut HashMap<(usize, usize), RowsByKey>,
) -> Option<Link> {
    let (source, mut best) = (&sources[from], None);
    let (name, is_key) =
        (&source.columns[at], source.number == Some(at) || source.id == Some(at) || source.term == Some(at));
    let values = std::cell::LazyCell::new(|| source.distinct(at));
    for (to, target) in sources.iter().enumerate().filter(|(to, target)| *to != from && target.kind.is_some())
    {
        let is_end = source.kind == Some(Kind::Relation) && end_of_pair(name).is_some();
        let holds_contexts =
            target.kind == Some(Kind::Context) && (is_end || is_among(OF_CONTEXTS, &plain_name(name)));
        let is_named = is_named_for(name, target) || holds_contexts;
        // A table's own key leads elsewhere only if the table adds to a register, row for row.
        let adds_to_register =
            source.kind.is_some_and(Kind::is_own) && !target.kind.is_some_and(Kind::is_own) && is_named;
        if (is_key && !adds_to_register) || !(is_named || target.term.is_some()) || values.is_empty() {
            continue;
        }
        let (people_use, id) = (target.term.or(target.number), target.id.filter(|_| is_named));
        // Small whole numbers are in any column of ids, so only a name that says so, or a lookup, is taken to mean those.
        let keys = match names::without_id(name) != *name || (is_end && people_use.is_none()) {
            true => [id, people_use],
            false => {
                [people_use, id.filter(|id| target.term.is_some() || same_name(&target.columns[*id], name))]
            }
        };
        for key in keys.into_iter().flatten() {
            let rows = indexes.entry((to, key)).or_insert_with(|| target.rows_by_key(&[key]));
            let found = values.iter().filter(|value| !rows.find(value).is_empty()).count();
            let share = found as f64 / values.len() as f64;
            let share_of_cells = || {
                let found = source.values(at).filter(|cell| !rows.find(without_decimals(cell)).is_empty());
                found.count() as f64 / source.values(at).count() as f64
            };
            let is_enough = match is_named {
                true => share >= LEAST_SHARE || share_of_cells() >= LEAST_SHARE,
                false => share >= LEAST_SHARE_UNNAMED && found >= LEAST_TERMS_UNNAMED,
            };
            let rank = (is_named, !target.kind.is_some_and(Kind::is_own), found);
            if is_enough && best.is_none_or(|(known, _, _)| rank > known) {
                best = Some((rank, to, key));
            }
        }
    }
    best.map(|(_, to, key)| Link { from, columns: vec![at], to, to_columns: vec![key] })
}

/// A specialist's database names contexts that only the project has.
pub(super) fn link_to_project(source: &mut Source) {
    let is_linked = source.needs.iter().any(|(_, need)| matches!(need, Need::Link(Kind::Context)));
    let is_open = |at: usize| {
        let name = &source.columns[at];
        source.needs.iter().all(|(taken, _)| *taken != at)
            && names::without_id(name) == *name
            && !is_among("unit,se,ue", &plain_name(name))
    };
    if source.kind.is_some_and(Kind::is_own)
        && !is_linked
        && let Some(at) = source.column_named_for(Kind::Context, is_open)
    {
        let numbers = source.rows.iter().map(|row| key_of(row, &[at])).collect();
        source.set_column(at, numbers);
        source.needs.push((at, Need::Link(Kind::Context)));
    }
}
