//! Records as sheets that import back to the same records.

use std::collections::{BTreeSet, HashMap, HashSet};

use sherd_formats::{EARLIEST_COLUMN, FIELDS_COLUMN, KIND_COLUMN, LATEST_COLUMN, Sheet, SheetRow};
use sherd_model::{
    Field, FieldType, Kind, LIST_SEPARATOR, Query, Record, RecordId, Relation, RelationType,
    dating::{Dating, DatingRules, read_dating},
    key,
    numbering::sort_key,
    text::listed,
};
use sherd_records::{Progress, Result, publication::Publisher};
use sherd_store::{Numbers, Store};

use super::{ExportRecords, Exported};
use crate::import::SET_ASIDE_REMARK;

/// Written even when no record has a value, so that a script can count on them.
const ALWAYS: [&str; 6] = [key::NUMBER, key::NAME, key::TYPE, key::DESCRIPTION, key::DATING, key::LOCATION];
const RELATION_COLUMNS: [&str; 8] =
    ["from", "relation", "to", "uncertain", "set_aside", "note", "site", KIND_COLUMN];

/// Contexts on their own have their relations as columns. In an export of everything those have a sheet.
pub(super) fn gather(
    store: &Store,
    request: &ExportRecords,
    progress: &Progress,
    done: &mut Exported,
) -> Result<Vec<Sheet>> {
    let queries = queries_of(store, request)?;
    let mut sheets = Vec::new();
    let mut publisher = (request.public == Some(true)).then(|| publisher_for(store, request)).transpose()?;
    let is_public = publisher.is_some();
    for query in &queries {
        let sheet = if query.kind == Kind::Relation {
            relation_sheet(store, &Query { kind: Kind::Context, ..query.clone() }, done)?
        } else {
            let records = match &mut publisher {
                Some(publisher) => publisher.select(query, None)?,
                None => store.matching(query)?,
            };
            progress.stage(&format!("Exporting {}", query.kind.plural()), records.len())?;
            let mut sheet = record_sheet(store, query.kind, &records, publisher.as_mut(), progress)?;
            if query.kind == Kind::Context && queries.len() == 1 && !is_public {
                done.relations = add_relation_columns(store, &records, &mut sheet)?;
            }
            done.records += records.len();
            sheet
        };
        if !sheet.rows.is_empty() || queries.len() == 1 {
            sheets.push(sheet);
        }
    }
    if let Some(publisher) = publisher {
        progress.announce(&publisher.tally().announcement(|_| true));
        done.warnings.extend(publisher.notes());
        done.warnings.push("A public export holds no relations and no events.".into());
    }
    if sheets.is_empty() {
        sheets.push(record_sheet(store, Kind::Context, &[], None, progress)?);
    }
    Ok(sheets)
}

/// One query for each sheet.
pub(super) fn queries_of(store: &Store, request: &ExportRecords) -> Result<Vec<Query>> {
    // What others link to comes first, so that an import meets it first.
    let order = [Kind::Period, Kind::Place, Kind::Media, Kind::Site, Kind::Group];
    let all = order
        .into_iter()
        .chain(store.schema()?.kinds().into_iter().filter(|kind| !order.contains(kind)))
        .chain([Kind::Relation]);
    let mut queries: Vec<Query> = request
        .query
        .clone()
        .map_or_else(|| all.map(|kind| Query::in_site(kind, request.site)).collect(), |query| vec![query]);
    // Relations and events would name records that are left out, and say where things are kept.
    queries
        .retain(|query| request.public != Some(true) || ![Kind::Relation, Kind::Event].contains(&query.kind));
    Ok(queries)
}

pub(super) fn publisher_for<'a>(store: &'a Store, request: &ExportRecords) -> Result<Publisher<'a>> {
    if request.query.is_some() { Publisher::new(store) } else { Publisher::of_whole_project(store) }
}

fn record_sheet(
    store: &Store,
    kind: Kind,
    records: &[Record],
    mut publisher: Option<&mut Publisher>,
    progress: &Progress,
) -> Result<Sheet> {
    let (schema, mut numbers) = (store.schema()?, store.numbers());
    let filled: HashSet<&str> =
        records.iter().flat_map(|record| record.fields.keys()).map(String::as_str).collect();
    let is_written =
        |field: &&Field| !field.built_in || filled.contains(&*field.key) || ALWAYS.contains(&&*field.key);
    let fields: Vec<&Field> = schema.fields(kind).iter().filter(is_written).collect();
    // The number's definition tells an import that the kind is one of the project's own, and no slip of the pen.
    let is_defined = |field: &&&Field| !field.built_in || (kind.is_own() && field.key == key::NUMBER);
    let added: Vec<&&Field> = fields.iter().filter(is_defined).collect();
    let mut sheet = Sheet {
        name: kind.key().to_owned(),
        columns: fields.iter().map(|field| field.key.clone()).chain([KIND_COLUMN.to_owned()]).collect(),
        quantities: fields
            .iter()
            .filter(|field| field.r#type == FieldType::Number)
            .map(|field| field.key.clone())
            .collect(),
        rows: Vec::new(),
    };
    for record in records {
        // A link to a record whose public number cannot be read stays empty.
        let mut number_of = |id| match &mut publisher {
            Some(publisher) => publisher.number_of(id).unwrap_or_default(),
            None => numbers.of(id),
        };
        let cells = fields.iter().map(|field| {
            record.get(&field.key).map(|value| value.to_text(&mut number_of)).unwrap_or_default()
        });
        sheet.rows.push(SheetRow {
            cells: cells.chain([kind.key().to_owned()]).collect(),
            location: record.location().cloned(),
        });
        progress.step()?;
    }
    add_years_of_unread_words(records, &schema.settings.dating, &mut sheet);
    if let (Some(first), false) = (sheet.rows.first_mut(), added.is_empty()) {
        sheet.columns.push(FIELDS_COLUMN.to_owned());
        first.cells.push(definitions(&added));
    }
    Ok(sheet)
}

/// A dating may have got its years from an import's other columns, and its words alone would not bring them back.
fn add_years_of_unread_words(records: &[Record], rules: &DatingRules, sheet: &mut Sheet) {
    let mut known: HashMap<&str, bool> = HashMap::new();
    let unread: Vec<Option<&Dating>> = records
        .iter()
        .map(|record| {
            record.dating().filter(|dating| {
                *known.entry(&dating.text).or_insert_with(|| read_dating(&dating.text, rules).is_err())
            })
        })
        .collect();
    if unread.iter().any(Option::is_some) {
        sheet.columns.extend([EARLIEST_COLUMN, LATEST_COLUMN].map(str::to_owned));
        for (row, dating) in sheet.rows.iter_mut().zip(unread) {
            let years = dating.map_or([None; 2], |dating| [dating.earliest, dating.latest]);
            row.cells.extend(years.map(|year| year.map(|year| year.to_string()).unwrap_or_default()));
        }
    }
}

/// The fields as JSON, without what is as by default.
fn definitions(fields: &[&&Field]) -> String {
    let default = serde_json::to_value(Field::default()).unwrap_or_default();
    let mut all = serde_json::to_value(fields).unwrap_or_default();
    for field in all.as_array_mut().into_iter().flatten().filter_map(serde_json::Value::as_object_mut) {
        field.retain(|name, value| default[name] != *value);
    }
    all.to_string()
}

/// The contexts whose numbers do not name them alone.
fn duplicates(store: &Store) -> Result<HashSet<RecordId>> {
    Ok(store.duplicates(Kind::Context)?.iter().flatten().map(|record| record.id).collect())
}

/// The relations between live contexts, in the natural order of their numbers.
pub(super) fn live_relations(store: &Store, numbers: &mut Numbers) -> Result<Vec<Relation>> {
    let mut relations = store.relations()?;
    relations.retain(|relation| numbers.is_live(relation.from) && numbers.is_live(relation.to));
    relations.sort_by_cached_key(|relation| {
        (sort_key(&numbers.of(relation.from)), sort_key(&numbers.of(relation.to)), relation.r#type)
    });
    Ok(relations)
}

/// Lists each relation at both its ends, as a register does. Gives how many there are.
fn add_relation_columns(store: &Store, contexts: &[Record], sheet: &mut Sheet) -> Result<usize> {
    let (mut numbers, duplicates) = (store.numbers(), duplicates(store)?);
    let wanted: HashSet<RecordId> = contexts.iter().map(|context| context.id).collect();
    let mut relations = live_relations(store, &mut numbers)?;
    relations.retain(|relation| wanted.contains(&relation.from) || wanted.contains(&relation.to));
    let mut lists: HashMap<(RecordId, RelationType), Vec<String>> = HashMap::new();
    for relation in &relations {
        for end in BTreeSet::from([relation.from, relation.to]) {
            let (r#type, other) = relation.seen_from(end);
            // A shared number could be either context, so the relation is left to that context's own row.
            if !duplicates.contains(&other) || duplicates.contains(&end) || !wanted.contains(&other) {
                lists.entry((end, r#type)).or_default().push(reference(&numbers.of(other), relation));
            }
        }
    }
    let types: Vec<RelationType> =
        RelationType::ALL.into_iter().filter(|of| lists.keys().any(|(_, used)| used == of)).collect();
    let place = sheet.columns.iter().position(|name| name == KIND_COLUMN).unwrap_or_default();
    sheet.columns.splice(place..place, types.iter().map(|of| of.key().to_owned()));
    for (context, row) in contexts.iter().zip(&mut sheet.rows) {
        row.cells.splice(
            place..place,
            types.iter().map(|of| lists.remove(&(context.id, *of)).unwrap_or_default().join(LIST_SEPARATOR)),
        );
    }
    Ok(relations.len())
}

/// "1158? (natural)".
fn reference(number: &str, relation: &Relation) -> String {
    let depth = relation.note.chars().try_fold(0_usize, |depth, letter| match letter {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    let note = if depth == Some(0) {
        relation.note.clone()
    } else {
        relation.note.replace('(', "[").replace(')', "]")
    };
    let remark = format!("{} {note}", if relation.set_aside { SET_ASIDE_REMARK } else { "" });
    let remark = if remark.trim().is_empty() { String::new() } else { format!(" ({})", remark.trim()) };
    format!("{number}{}{remark}", if relation.uncertain { "?" } else { "" })
}

/// The relations that any of these contexts has.
fn relation_sheet(store: &Store, contexts: &Query, done: &mut Exported) -> Result<Sheet> {
    let sites: HashMap<RecordId, Option<RecordId>> =
        store.matching(contexts)?.iter().map(|context| (context.id, context.site())).collect();
    let (mut numbers, duplicates) = (store.numbers(), duplicates(store)?);
    let mut sheet = Sheet {
        name: Kind::Relation.key().to_owned(),
        columns: RELATION_COLUMNS.map(str::to_owned).into(),
        ..Sheet::default()
    };
    let mut shared = BTreeSet::new();
    for relation in live_relations(store, &mut numbers)? {
        let Some(site) = sites.get(&relation.from).or(sites.get(&relation.to)) else { continue };
        shared.extend(
            [relation.from, relation.to]
                .into_iter()
                .filter(|end| duplicates.contains(end))
                .map(|end| numbers.of(end)),
        );
        let flag = |on: bool| if on { "yes" } else { "" }.to_owned();
        let cells = [
            numbers.of(relation.from),
            relation.r#type.key().to_owned(),
            numbers.of(relation.to),
            flag(relation.uncertain),
            flag(relation.set_aside),
            relation.note,
            site.map(|site| numbers.of(site)).unwrap_or_default(),
            Kind::Relation.key().to_owned(),
        ];
        sheet.rows.push(SheetRow { cells: cells.into(), location: None });
    }
    done.relations = sheet.rows.len();
    done.warnings.extend(shared_numbers_warning(shared));
    Ok(sheet)
}

pub(super) fn shared_numbers_warning(shared: BTreeSet<String>) -> Option<String> {
    let shared: Vec<String> = shared.into_iter().collect();
    (!shared.is_empty()).then(|| {
        format!(
            "Several contexts share the number {}, so the file cannot say which of them a relation means.",
            listed(&shared, 8)
        )
    })
}
