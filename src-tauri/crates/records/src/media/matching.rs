//! Which record a picture shows, going by its file name.

use sherd_model::{Kind, Record, RecordId, text::fold};
use sherd_store::Store;

use crate::Result;

/// Words before a number that name a kind. A camera's "IMG" and "DSC" are not among them, so
/// IMG_1001.jpg is never taken for context 1001.
const KIND_WORDS: [(Kind, &[&str]); 6] = [
    (Kind::Context, &["context", "ctx", "cxt", "c", "su", "us", "ue", "se", "befund", "locus"]),
    (Kind::Find, &["find", "sf", "f", "fund"]),
    (Kind::Sample, &["sample", "s", "probe"]),
    (Kind::Group, &["group", "g"]),
    (Kind::Site, &["site"]),
    (Kind::Object, &["object", "obj", "inv"]),
];

/// The one record whose number begins the name: `1001.jpg`, `1001_north.jpg`, `SF 12 (2).tif`.
/// The longest number wins. A word such as "context", or the site's code, may come first.
pub(super) fn match_name(
    store: &Store,
    stem: &str,
    kinds: &[Kind],
    site: Option<RecordId>,
) -> Result<Option<Record>> {
    let stem = fold(stem);
    let site_code = site.map(|site| fold(&store.numbers().of(site)));
    let after_code =
        site_code.and_then(|code| stem.strip_prefix(&code).filter(|rest| rest.starts_with(is_separator)));
    for name in
        after_code.into_iter().chain([stem.as_str()]).map(|name| name.trim_start_matches(is_separator))
    {
        let (word, rest) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
        let named = KIND_WORDS.iter().find(|(_, words)| words.contains(&word)).map(|(kind, _)| [*kind]);
        for (name, kinds) in [(name, kinds)].into_iter().chain(named.as_ref().map(|kind| (rest, &kind[..]))) {
            let mut found = longest_match(store, name, kinds, site)?;
            if !found.is_empty() {
                return Ok(found.pop().filter(|_| found.is_empty()));
            }
        }
    }
    Ok(None)
}

fn is_separator(letter: char) -> bool {
    !letter.is_alphanumeric()
}

fn longest_match(store: &Store, name: &str, kinds: &[Kind], site: Option<RecordId>) -> Result<Vec<Record>> {
    let ends = name.match_indices(is_separator).map(|(at, _)| at).chain([name.len()]).rev();
    for number in ends.map(|end| &name[..end]).filter(|number| number.contains(char::is_alphanumeric)) {
        let mut found = Vec::new();
        for kind in kinds {
            found.extend(store.numbered_alike(*kind, number)?);
        }
        found.retain(|record| site.is_none() || !record.is_numbered_by_site() || record.site() == site);
        if found.iter().any(|record| fold(record.number()) == number) {
            found.retain(|record| fold(record.number()) == number);
        }
        if !found.is_empty() {
            return Ok(found);
        }
    }
    Ok(Vec::new())
}
