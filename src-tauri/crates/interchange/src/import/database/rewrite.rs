//! Puts the numbers of records and the words of terms in place of a database's keys, and gives each row its site.

use std::collections::HashSet;

use sherd_formats::{plain_name, relation_named};
use sherd_model::{Kind, key};

use super::{
    definitions::Need,
    links::{Link, end_of_pair},
    names::{is_among, without_id},
    source::{Source, key_of, without_decimals},
};

/// When a row was typed in says nothing of the age of what it describes.
const STAMPS: &str = "createdat,updatedat,modifiedat,enteredat,lastmodifiedat";
/// A site is handed on through this many links, as from a context to a sample to its seeds.
const MOST_STEPS: usize = 6;

/// Gives notes, each with the place of its table. With `may_assume_site`, a database of one site has all its rows in that.
pub(super) fn apply(
    sources: &mut [Source],
    links: &[Link],
    is_whole: bool,
    may_assume_site: bool,
) -> Vec<(usize, String)> {
    let mut notes = Vec::new();
    (0..sources.len())
        .for_each(|place| notes.extend(settle_numbers(sources, place, is_whole).map(|note| (place, note))));
    // Every key is looked up before any is replaced, since one column can be both a key and a link.
    let found: Vec<Found> = links.iter().map(|link| look_up(sources, link)).collect();
    for (link, found) in links.iter().zip(&found) {
        notes.extend(replace_keys(sources, link, found).map(|note| (link.from, note)));
    }
    settle_sites(sources, links, &found, may_assume_site);
    sources.iter_mut().for_each(settle_other_columns);
    notes
}

/// Two tables of one kind may each count from 1.
fn settle_numbers(sources: &mut [Source], place: usize, is_whole: bool) -> Option<String> {
    let (earlier, rest) = sources.split_at_mut(place);
    let source = &mut rest[0];
    let (kind, at) = source.kind.zip(source.number)?;
    if source.values(at).all(|cell| without_decimals(cell) != cell) {
        source.set_column(at, source.rows.iter().map(|row| key_of(row, &[at])).collect());
    }
    let rivals = earlier.iter().filter(|other| is_whole && other.kind == Some(kind));
    let taken: HashSet<&str> =
        rivals.filter_map(|other| Some(other.values(other.number?))).flatten().collect();
    let clashes = ![Kind::Context, Kind::Site].contains(&kind)
        && source.values(at).any(|number| taken.contains(number));
    if clashes {
        let with_label =
            |number: String| if number.is_empty() { number } else { format!("{} {number}", source.label) };
        let numbers = source.rows.iter().map(|row| with_label(key_of(row, &[at]))).collect();
        source.number = Some(source.add_column("Number with the table’s name", numbers));
    }
    source.needs.extend(source.number.map(|at| (at, Need::Target(key::NUMBER))));
    clashes.then(|| {
        format!(
            "Another table has the same numbers for its {}, so those from “{}” begin with its name.",
            kind.plural(),
            source.label
        )
    })
}

/// For each row of a link's table.
struct Found {
    /// The number or the term that its key stands for; `None` if the other table has no such key.
    words: Vec<Option<String>>,
    /// The other table's row, if there is just one with that key.
    rows: Vec<Option<usize>>,
}

fn look_up(sources: &[Source], link: &Link) -> Found {
    let (source, target) = (&sources[link.from], &sources[link.to]);
    let (by_key, shown) =
        (target.rows_by_key(&link.to_columns), target.term.or(target.number).unwrap_or_default());
    // A context that the register lacks is added as not yet recorded, and a term that its list lacks is still a word.
    let speaks_for_itself = link.to_columns.last() == Some(&shown)
        && (target.term.is_some() || target.kind == Some(Kind::Context));
    let each = source.rows.iter().map(|row| {
        let rows = by_key.find(&key_of(row, &link.columns));
        let own = key_of(row, &link.columns[link.columns.len() - 1..]);
        let words = rows
            .first()
            .map(|at| target.rows[*at].cell(shown).trim().to_owned())
            .filter(|words| !words.is_empty());
        (
            words.or(Some(own).filter(|own| own.is_empty() || speaks_for_itself)),
            rows.first().copied().filter(|_| rows.len() == 1),
        )
    });
    let (words, rows) = each.unzip();
    Found { words, rows }
}

/// A key that leads nowhere must not be taken for a number, so it moves to a column of its own.
fn replace_keys(sources: &mut [Source], link: &Link, found: &Found) -> Option<String> {
    let target = &sources[link.to];
    let need = match target.term {
        Some(_) => Need::Term { list: target.list_name(), terms: target.terms() },
        None => Need::Link(target.kind?),
    };
    let (other, source) = (target.label.clone(), &mut sources[link.from]);
    let mut at = *link.columns.last()?;
    let name = source.columns[at].clone();
    let stray = |(row, words): (&sherd_formats::Row, &Option<String>)| {
        if words.is_none() { row.cell(at).to_owned() } else { String::new() }
    };
    let strays: Vec<String> = source.rows.iter().zip(&found.words).map(stray).collect();
    let cells = found.words.iter().map(|words| words.clone().unwrap_or_default()).collect();
    if source.number == Some(at) {
        at = source.add_column(&format!("{} as a link", without_id(&name)), cells);
    } else {
        source.set_column(at, cells);
    }
    source.site = source.site.or(matches!(need, Need::Link(Kind::Site)).then_some(at));
    let is_relation =
        link.from == link.to && source.kind == Some(Kind::Context) && relation_named(&name).is_some();
    if !is_relation {
        source.needs.push((at, need));
    }
    let count = found.words.iter().filter(|words| words.is_none()).count();
    (count > 0).then(|| {
        let aside = source.add_column(&format!("{name} not found"), strays);
        source.needs.push((aside, Need::Target("new:text")));
        format!(
            "In {count} of the rows of “{}”, “{name}” matches nothing in “{other}”. Those values are kept under “{}”.",
            source.label, source.columns[aside]
        )
    })
}

fn settle_sites(sources: &mut [Source], links: &[Link], found: &[Found], may_assume_site: bool) {
    let lacks_site = |source: &Source| {
        source.site.is_none() && source.kind.is_some_and(|kind| kind.is_per_site() || kind == Kind::Relation)
    };
    let register = sources
        .iter()
        .find(|source| source.kind == Some(Kind::Site) && source.rows.len() == 1 && may_assume_site);
    let only = register.and_then(|sites| Some(sites.rows[0].cell(sites.number?).trim().to_owned()));
    for source in sources.iter_mut().filter(|source| lacks_site(source)) {
        source.site =
            source.column_named_for(Kind::Site, |at| source.needs.iter().all(|(taken, _)| *taken != at));
        if let Some(only) =
            only.as_ref().filter(|_| source.site.is_none() && !source.kind.is_some_and(Kind::is_own))
        {
            source.site = Some(source.add_column(key::SITE, vec![only.clone(); source.rows.len()]));
        }
    }
    for (link, found) in links.iter().zip(found).cycle().take(links.len() * MOST_STEPS) {
        let target = &sources[link.to];
        if let Some(at) = target.site.filter(|_| {
            lacks_site(&sources[link.from])
                && target.term.is_none()
                && target.kind.is_some_and(Kind::is_per_site)
        }) {
            let sites = found
                .rows
                .iter()
                .map(|row| row.map_or("", |row| target.rows[row].cell(at)).to_owned())
                .collect();
            sources[link.from].site = Some(sources[link.from].add_column(key::SITE, sites));
        }
    }
    sources.iter_mut().for_each(|source| source.needs.extend(source.site.map(|at| (at, Need::Site))));
}

fn settle_other_columns(source: &mut Source) {
    let is_pairs = source.kind == Some(Kind::Relation);
    for (at, name) in source.columns.iter().enumerate() {
        let target = match end_of_pair(name) {
            Some(end) if is_pairs => end,
            _ if is_among(STAMPS, &plain_name(name)) => "new",
            _ => continue,
        };
        source.needs.push((at, Need::Target(target)));
    }
}
