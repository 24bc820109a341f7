//! Decides what each table becomes, and which of its columns numbers its records.

use sherd_formats::plain_name;
use sherd_model::{
    Kind, Schema, UnknownKind, key,
    text::{listed, same_name},
};
use sherd_records::{Error, Result};
use sherd_store::Store;

use super::{
    TABLE_AS,
    links::Link,
    names::{self, is_among},
    source::Source,
};
use crate::import::ImportRequest;

pub(super) const OWN: &str = "own";
pub(super) const TERMS: &str = "terms";
pub(super) const IGNORE: &str = "ignore";
const MOST_TERMS: usize = 2_000;
const LONGEST_TERM: usize = 100;
const CODE_COLUMNS: &str = "code,abbreviation,abbr,sigla,term,key";
const EXPLAINING_COLUMNS: &str = "description,meaning,definition,label,name,descrizione,beschreibung";
const NUMBER_COLUMNS: &str = "number,no,nr,num,nummer,numero,identifier,code,ref,reference";

pub(super) fn settle(
    sources: &mut [Source],
    store: &Store,
    only: Option<&str>,
    request: &ImportRequest,
) -> Result<()> {
    let schema = store.schema()?;
    name_own_kinds(sources, &schema)?;
    for (table, choice) in
        request.map.iter().filter_map(|(table, target)| Some((table, target.strip_prefix(TABLE_AS)?)))
    {
        let by_name = sources.iter().position(|source| same_name(&source.table.name, table));
        let at = by_name
            .or_else(|| sources.iter().position(|source| same_name(&source.label, table)))
            .ok_or_else(|| {
                let labels: Vec<&String> = sources.iter().map(|source| &source.label).collect();
                Error::refused(format!("The database has no table “{table}”."))
                    .with_hint(format!("It has {}.", listed(&labels, 60)))
            })?;
        choose(&mut sources[at], choice.trim(), &schema)?;
    }
    if let Some(kind) = request.kind {
        store.require_kind(kind)?;
        let mut meant = sources
            .iter_mut()
            .filter(|source| only.map_or(!source.rows.is_empty(), |name| name == source.table.name));
        let (Some(source), None) = (meant.next(), meant.next()) else {
            return Err(Error::usage("The database has several tables, which cannot all be of one kind.")
                .with_hint("Name one with --sheet, or give each its kind with --table TABLE=KIND."));
        };
        (source.kind, source.term, source.is_chosen) = (Some(kind), None, true);
    }
    // A table that is asked for by name is wanted, whatever it holds.
    let is_open = |source: &Source| {
        !source.is_chosen
            && !source.rows.is_empty()
            && (!source.has_passwords() || only == Some(&*source.table.name))
    };
    let mut open: Vec<usize> = (0..sources.len()).filter(|at| is_open(&sources[*at])).collect();
    // Of two tables that are called after one kind, the fuller one is its register.
    open.sort_by_key(|at| std::cmp::Reverse(sources[*at].columns.len()));
    for at in open {
        let is_free = |kind: &Kind| sources.iter().all(|other| other.is_chosen || other.kind != Some(*kind));
        let named = names::kind_named(&sources[at].label).filter(is_free);
        let source = &mut sources[at];
        source.kind = named.or(Some(source.own));
        let is_kind_already = schema.knows(source.own) && schema.list(&source.list_name()).is_none();
        if named.is_none() && !is_kind_already {
            source.term = lookup_column(source);
        }
    }
    sources.iter_mut().for_each(|source| source.number = number_column(source, request));
    Ok(())
}

/// A table takes a kind that the project has already, if that is called as it is.
fn name_own_kinds(sources: &mut [Source], schema: &Schema) -> Result<()> {
    let (known, mut taken) = (schema.kinds(), Vec::new());
    for source in sources {
        let existing = known
            .iter()
            .find(|kind| kind.is_own() && kind.is_called(&source.label) && !taken.contains(*kind));
        let own = existing.copied().or_else(|| names::own_kind(&source.label, |kind| !taken.contains(&kind)));
        source.own = own.ok_or_else(|| Error::refused("The database has too many tables."))?;
        taken.push(source.own);
    }
    Ok(())
}

fn choose(source: &mut Source, choice: &str, schema: &Schema) -> Result<()> {
    (source.is_chosen, source.term) = (true, None);
    source.kind = match choice {
        IGNORE => None,
        OWN => Some(source.own),
        TERMS => {
            source.term = term_column(source).or(Some(0));
            Some(source.own)
        }
        _ => {
            let mut kinds = schema.kinds().into_iter().chain([Kind::Relation, source.own]);
            Some(kinds.find(|kind| kind.is_called(choice)).ok_or_else(|| {
                Error::usage(UnknownKind(choice.to_owned()).among(&schema.kinds()))
                    .with_hint("A table can also be relation, own, terms or ignore.")
            })?)
        }
    };
    Ok(())
}

fn term_column(source: &Source) -> Option<usize> {
    let columns = source.telling_columns();
    let is_code =
        |at: &usize| names::words(&source.columns[*at]).iter().any(|word| is_among(CODE_COLUMNS, word));
    columns.iter().copied().find(is_code).or(columns.first().copied())
}

/// A lookup table has a few short words, each once, and at most a word on what each means.
fn lookup_column(source: &Source) -> Option<usize> {
    let (columns, term) = (source.telling_columns(), term_column(source)?);
    let explains = |at: &usize| {
        let name = &source.columns[*at];
        *at != term
            && (is_among(EXPLAINING_COLUMNS, &plain_name(name)) || names::is_called_after(name, &source.stem))
    };
    let is_explained =
        columns.len() == 2 && (names::names_a_lookup(&source.label) || columns.iter().any(explains));
    let is_short = source.rows.len() <= MOST_TERMS
        && source.values(term).all(|cell| cell.chars().count() <= LONGEST_TERM);
    let is_words = source.mostly(term, |cell| cell.contains(char::is_alphabetic));
    let is_each_once = source.distinct(term).len() * 10 >= source.rows.len() * 9;
    let stands_alone =
        source.table.crs.is_none() && source.table.keys.as_ref().is_none_or(|keys| keys.foreign.is_empty());
    ((columns.len() == 1 || is_explained) && is_short && is_words && is_each_once && stands_alone)
        .then_some(term)
}

fn number_column(source: &Source, request: &ImportRequest) -> Option<usize> {
    let kind = source.kind.filter(|kind| *kind != Kind::Relation)?;
    let chosen = |at: usize| {
        let is_this =
            |name: &str| plain_name(source.table.unqualified(name)) == plain_name(&source.columns[at]);
        request
            .map
            .iter()
            .rev()
            .find(|(name, target)| is_this(name) && !crate::import::reshape::is_reshaping(target))
            .map(|(_, target)| target)
    };
    let is_open = |at: usize| chosen(at).is_none();
    // Each site has its own run of numbers, and a register may have a context twice by mistake.
    let may_repeat = kind == Kind::Context
        || (kind.is_per_site() && source.column_named_for(Kind::Site, |_| true).is_some());
    let is_given_by_people = |at: usize| {
        let is_numbers = kind == Kind::Site
            || source.mostly(at, |cell| cell.contains(|letter: char| letter.is_ascii_digit()));
        let is_row_id = source.id == Some(at)
            && !source.telling_columns().contains(&at)
            && names::without_id(&source.columns[at]) != source.columns[at];
        is_open(at)
            && is_numbers
            && !is_row_id
            && (may_repeat || source.distinct(at).len() * 10 >= source.rows.len() * 9)
    };
    let is_plainly_number = |at: usize, name: &str| {
        let is_named = is_among(NUMBER_COLUMNS, &plain_name(name))
            || (names::is_called_after(name, &source.stem) && names::without_id(name) == name);
        is_named && is_open(at) && (source.identifies(at) || (may_repeat && is_given_by_people(at)))
    };
    source
        .column_where(|at, _| chosen(at).is_some_and(|target| same_name(target, key::NUMBER)))
        .or_else(|| source.column_named_for(kind, is_given_by_people))
        .or_else(|| source.column_where(is_plainly_number))
        .or(source.id.filter(|at| is_open(*at)))
}

/// What could not be told before the links were known.
pub(super) fn settle_by_links(sources: &mut [Source], links: &mut Vec<Link>) {
    for place in 0..sources.len() {
        let to_contexts = links
            .iter()
            .filter(|link| link.from == place && sources[link.to].kind == Some(Kind::Context))
            .count();
        let (is_used, uses) =
            (links.iter().any(|link| link.to == place), links.iter().any(|link| link.from == place));
        let source = &mut sources[place];
        let columns = source.telling_columns().len();
        if !source.is_chosen {
            let is_list = !uses && (is_used || columns == 1 || names::names_a_lookup(&source.label));
            source.term = source.term.filter(|_| is_list);
            // A table of "relationships" may be about people or documents.
            let has_ends =
                source.columns.iter().filter(|name| super::links::end_of_pair(name).is_some()).count() >= 2;
            if source.kind == Some(Kind::Relation) && to_contexts < 2 && (uses || !has_ends) {
                source.kind = Some(source.own);
            }
        }
        if source.term.is_some() && columns <= 1 {
            source.kind = None;
        }
    }
    links.retain(|link| {
        let target = &sources[link.to];
        sources[link.from].kind.is_some()
            && (target.term.is_some() || (target.number.is_some() && target.kind.is_some()))
    });
}
