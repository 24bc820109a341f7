//! One site's contexts, groups and relations, for matrix and graph programs.

use std::collections::{BTreeSet, HashMap, HashSet};

use sherd_formats::{Sequence, Tie, Unit};
use sherd_model::{Kind, Query, Record, RecordId, Relation, RelationType, key};
use sherd_records::{Error, Result, sites};
use sherd_store::Store;

use super::{ExportRecords, tables};

/// Relations are written where both their contexts are.
pub(super) fn gather(store: &Store, request: &ExportRecords, warnings: &mut Vec<String>) -> Result<Sequence> {
    let mut query = request.query.clone().unwrap_or_else(|| Query::in_site(Kind::Context, request.site));
    if !matches!(query.kind, Kind::Context | Kind::Relation) {
        let message = format!("This format holds contexts and their relations, not {}.", query.kind.plural());
        return Err(Error::refused(message).with_hint("Export them as .csv, .xlsx, .geojson or .gpkg."));
    }
    query.kind = Kind::Context;
    let contexts = store.matching(&query)?;
    let site = contexts.first().and_then(Record::site);
    if contexts.iter().any(|context| context.site() != site) {
        sites::resolve(store, None)?;
    }
    let groups = groups_of(store, &contexts)?;
    let ids: HashMap<RecordId, String> =
        distinct_ids(&contexts).into_iter().chain(distinct_ids(&groups)).collect();
    let (schema, mut numbers) = (store.schema()?, store.numbers());
    let mut unit = |record: &Record| {
        let fields = schema.fields(record.kind).iter().filter_map(|field| {
            let text = record.get(&field.key)?.to_text(&mut |id| numbers.of(id));
            Some((field.key.clone(), text))
        });
        Unit { id: ids[&record.id].clone(), fields: fields.collect(), line: 0 }
    };
    let mut sequence = Sequence {
        contexts: contexts.iter().map(&mut unit).collect(),
        groups: groups.iter().map(&mut unit).collect(),
        ..Sequence::default()
    };
    sequence.name = site.map_or_else(|| schema.settings.name.clone(), |site| numbers.of(site));
    let (mut shared, mut left_out) = (BTreeSet::new(), 0);
    for relation in tables::live_relations(store, &mut numbers)? {
        match [relation.from, relation.to].map(|end| ids.get(&end)) {
            [Some(from), Some(to)] => sequence
                .relations
                .push(Tie { fields: relation_fields(&relation), ..Tie::new(from, relation.r#type, to) }),
            [None, None] => continue,
            _ => left_out += 1,
        }
        let renamed = [relation.from, relation.to]
            .map(|end| Some(numbers.of(end)).filter(|number| ids.get(&end).is_some_and(|id| id != number)));
        shared.extend(renamed.into_iter().flatten());
    }
    warnings.extend(tables::shared_numbers_warning(shared));
    warnings.extend(
        (left_out > 0).then(|| {
            format!("Left out {} to contexts outside the filter.", Kind::Relation.counted(left_out))
        }),
    );
    Ok(sequence)
}

/// Composer knows only "above" and "contemporary". The rest is in the file for Sherd alone.
pub(super) fn lost_on_composer(sequence: &Sequence) -> Vec<String> {
    let marked = |mark: &str| {
        sequence.relations.iter().filter(|tie| tie.fields.iter().any(|field| field.0 == mark)).count()
    };
    let same = sequence.relations.iter().filter(|tie| tie.relation == RelationType::SameAs).count();
    let losses = [
        (same, "“same as” as “contemporary”"),
        (marked(Relation::UNCERTAIN), "what is uncertain as certain"),
        (marked(Relation::SET_ASIDE), "what is set aside as in force"),
    ];
    let warning = |(count, loss)| {
        format!("Harris Matrix Composer will show {loss}: {}.", Kind::Relation.counted(count))
    };
    losses.into_iter().filter(|loss| loss.0 > 0).map(warning).collect()
}

fn relation_fields(relation: &Relation) -> Vec<(String, String)> {
    let flag = |on: bool| if on { "yes" } else { "" };
    let all = [
        (Relation::UNCERTAIN, flag(relation.uncertain)),
        (Relation::SET_ASIDE, flag(relation.set_aside)),
        (Relation::NOTE, &relation.note),
    ];
    all.into_iter()
        .filter(|(_, text)| !text.is_empty())
        .map(|(name, text)| (name.to_owned(), text.to_owned()))
        .collect()
}

/// The groups that the contexts are in, at every level.
fn groups_of(store: &Store, contexts: &[Record]) -> Result<Vec<Record>> {
    let (mut groups, mut seen) = (Vec::new(), HashSet::new());
    for context in contexts {
        let mut next = context.link(key::GROUP);
        while let Some(id) = next.filter(|id| seen.insert(*id)) {
            let group = store.record(id)?;
            next = group.link(key::PARENT);
            groups.extend(Some(group).filter(Record::is_live));
        }
    }
    Ok(groups)
}

/// Each record's number, with "~2" after one that is used already.
fn distinct_ids(records: &[Record]) -> Vec<(RecordId, String)> {
    let mut uses: HashMap<&str, usize> = HashMap::new();
    let mut ids = Vec::new();
    for record in records {
        let number = record.number();
        let count = *uses.entry(number).and_modify(|count| *count += 1).or_insert(1);
        ids.push((record.id, if count == 1 { number.to_owned() } else { format!("{number}~{count}") }));
    }
    ids
}
