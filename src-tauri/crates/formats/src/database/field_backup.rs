//! Field Desktop's backup: lines of JSON, each a batch of PouchDB documents. Its export, with one resource on each
//! line, is read too. Resources become a table for each kind that Sherd has, and one for each other category.

use std::collections::{BTreeMap, HashMap, HashSet};

use serde_json::Value as Json;
use sherd_model::{Kind, LIST_SEPARATOR, geometry::Crs};

use super::{Keys, require_tables};
use crate::{
    Contents, DeclaredCrs, FormatError, Note, ReadOptions, Result, Row, Table, field_desktop,
    table::NamedRows,
};

const FORMAT: &str = "backup of Field Desktop";
const IDENTIFIER: &str = "identifier";
/// The categories that Field ships for each kind.
const CATEGORIES: [(Kind, &str); 4] = [
    (Kind::Context, "Feature,Architecture,Floor,Grave,Layer,Burial,DrillCoreLayer"),
    (Kind::Group, "FeatureGroup"),
    (
        Kind::Find,
        "Find,Bone,Brick,Coin,Glass,Lithic,Metal,Mollusk,PlasterFragment,Pottery,Stone,Terracotta,Wood",
    ),
    (Kind::Sample, "Sample"),
];
/// The relations that say what a resource is part of.
const WITHIN: [&str; 3] = ["liesWithin", "isRecordedIn", "isChildOf"];

pub(crate) fn looks_like(opening: &str, extension: &str) -> bool {
    let first = opening.lines().next().unwrap_or_default();
    let has = |name: &str| first.contains(&format!("\"{name}\""));
    opening.starts_with('{')
        && (has("db_info")
            || (extension == "jsonl" && (has("docs") || has(IDENTIFIER)) && !has("properties")))
}

fn text<'a>(json: &'a Json, name: &str) -> &'a str {
    json[name].as_str().unwrap_or_default()
}

/// Older releases of Field call it the type.
fn category_of(resource: &Json) -> &str {
    resource["category"].as_str().or(resource["type"].as_str()).unwrap_or("Other")
}

pub(crate) fn read(lines: &str, options: &ReadOptions, contents: &mut Contents) -> Result<()> {
    let documents = current(documents(lines)?, &mut contents.notes);
    let (settings, documents): (Vec<_>, Vec<_>) =
        documents.iter().partition(|document| category_of(&document["resource"]) == "Configuration");
    contents
        .notes
        .extend(settings.first().map(|_| Note::new("Field’s configuration of its forms was not imported.")));
    let forms = settings.first().map_or(&Json::Null, |document| &document["resource"]["forms"]);
    let mut tables: BTreeMap<&str, Vec<&Json>> = BTreeMap::new();
    let mut known = HashMap::new();
    for document in &documents {
        let resource = &document["resource"];
        let category = category_of(resource);
        let table = kind_of(category, forms).map_or(category, |kind| kind.plural());
        tables.entry(table).or_default().push(document);
        for name in [IDENTIFIER, "id"] {
            known.insert(text(resource, name), (table, text(resource, IDENTIFIER)));
        }
    }
    contents.sheets = tables.keys().map(|name| (*name).to_owned()).collect();
    require_tables(contents)?;
    let project = documents
        .iter()
        .map(|document| &document["resource"])
        .find(|resource| category_of(resource) == "Project");
    for name in options.chosen(&contents.sheets)? {
        contents.tables.push(table_of(&name, &tables[&*name], &known, system_of(project))?);
    }
    Ok(())
}

fn documents(lines: &str) -> Result<Vec<Json>> {
    let mut all = Vec::new();
    for (number, line) in (1..).zip(lines.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let mut json: Json = serde_json::from_str(line)
            .map_err(|_| FormatError::damaged(FORMAT, format!("line {number} is not whole JSON")))?;
        if let Some(Json::Array(batch)) = json.get_mut("docs") {
            all.append(batch);
        } else if json.get("resource").is_some() {
            all.push(json);
        } else if json.get("seq").is_none() && json.get("db_info").is_none() {
            all.push(serde_json::json!({ "resource": json }));
        }
    }
    Ok(all)
}

/// A backup has deleted documents too, and each version of one that two people changed. As in PouchDB, the one with the
/// most revisions stands.
fn current(mut documents: Vec<Json>, notes: &mut Vec<Note>) -> Vec<Json> {
    let revision = |document: &Json| {
        let (count, hash) = text(document, "_rev").split_once('-').unwrap_or_default();
        (count.parse::<u64>().unwrap_or_default(), hash.to_owned())
    };
    let mut outdated = HashSet::new();
    for document in &documents {
        let earlier =
            document["_revisions"]["ids"].as_array().into_iter().flatten().skip(1).filter_map(Json::as_str);
        outdated.extend(earlier.map(|hash| (text(document, "_id").to_owned(), hash.to_owned())));
    }
    documents
        .retain(|document| !outdated.contains(&(text(document, "_id").to_owned(), revision(document).1)));
    let all = documents.len();
    documents.retain(|document| document["_deleted"] != true && document["resource"].is_object());
    if documents.len() < all {
        notes.push(Note::new(format!(
            "Deleted documents, and those that hold no resource, were not imported: {}.",
            all - documents.len()
        )));
    }
    let mut newest: HashMap<String, (u64, String)> = HashMap::new();
    for document in &documents {
        let known = newest.entry(text(document, "_id").to_owned()).or_default();
        *known = revision(document).max(known.clone());
    }
    documents.retain(|document| {
        let id = text(document, "_id");
        let stands =
            id.is_empty() || (newest.get(id) == Some(&revision(document)) && newest.remove(id).is_some());
        if !stands {
            let name = text(&document["resource"], IDENTIFIER);
            notes.push(Note::new(format!(
                "“{name}” has rival versions. Only the one that Field shows was imported."
            )));
        }
        stands
    });
    documents
}

/// A project's own category says in its form which of Field's it comes under.
fn kind_of(category: &str, forms: &Json) -> Option<Kind> {
    let parent = text(&forms[category], "parent");
    let found =
        CATEGORIES.iter().find(|(_, names)| names.split(',').any(|name| name == category || name == parent));
    found.map(|(kind, _)| *kind)
}

fn system_of(project: Option<&Json>) -> DeclaredCrs {
    let project = project.unwrap_or(&Json::Null);
    let named = text(project, "coordinateReferenceSystem")
        .strip_prefix("EPSG")
        .and_then(|rest| rest.split(' ').next());
    let code = project["epsgId"].as_u64().map(|code| code.to_string()).or(named.map(str::to_owned));
    match code.map(|code| format!("EPSG:{code}")) {
        Some(name) => name.parse().map_or(DeclaredCrs::Unknown(name), DeclaredCrs::Known),
        None => DeclaredCrs::Known(Crs::Local(None)),
    }
}

/// `known` gives the table and the identifier of each resource.
fn table_of(
    name: &str,
    documents: &[&Json],
    known: &HashMap<&str, (&str, &str)>,
    crs: DeclaredCrs,
) -> Result<Table> {
    let (mut rows, mut links, mut has_geometry) = (NamedRows::default(), BTreeMap::new(), false);
    for (number, document) in (1..).zip(documents) {
        let resource = &document["resource"];
        let mut cells = vec![(IDENTIFIER.to_owned(), text(resource, IDENTIFIER).to_owned())];
        for (field, value) in resource.as_object().into_iter().flatten() {
            match field.as_str() {
                "relations" | "geometry" => {}
                "id" => flatten("Field id", value, &mut cells),
                _ => flatten(field, value, &mut cells),
            }
        }
        for (relation, others) in resource["relations"].as_object().into_iter().flatten() {
            let ids = others
                .as_array()
                .map_or(std::slice::from_ref(others), Vec::as_slice)
                .iter()
                .filter_map(Json::as_str);
            let others: Vec<(&str, &str)> =
                ids.map(|id| known.get(id).copied().unwrap_or(("", id))).collect();
            match others[..] {
                [(table, other)] if WITHIN.contains(&relation.as_str()) && !table.is_empty() => {
                    let column = format!("{relation} {table}");
                    links.insert(column.clone(), table);
                    cells.push((column, other.to_owned()));
                }
                _ => {
                    let identifiers: Vec<&str> = others.iter().map(|(_, other)| *other).collect();
                    cells.push((format!("relations.{relation}"), identifiers.join(LIST_SEPARATOR)));
                }
            }
        }
        let last_change = document["modified"].as_array().and_then(|all| all.last()).unwrap_or(&Json::Null);
        for (what, stamp) in [("Entered", &document["created"]), ("Last modified", last_change)] {
            flatten(&format!("{what} by"), &stamp["user"], &mut cells);
            flatten(&format!("{what} at"), &stamp["date"], &mut cells);
        }
        let geometry = Some(&resource["geometry"]).filter(|geometry| !geometry.is_null());
        let geometry =
            geometry.map(|geometry| serde_json::from_value(geometry.clone()).map_err(|why| why.to_string()));
        has_geometry |= geometry.is_some();
        rows.push(Row { number, cells: Vec::new(), geometry }, cells)?;
    }
    let table = field_desktop::with_dating(rows.into_table(name))?;
    let mut keys = Keys { primary: vec![0], foreign: Vec::new() };
    // What a resource lies within says more than where it was recorded.
    for (column, target) in links.into_iter().rev() {
        keys.declare(&table.columns, &[column], target, &[]);
    }
    Ok(Table { keys: Some(keys), crs: has_geometry.then_some(crs), ..table })
}

/// Names the parts of a value as Field's CSV does: `dating.0.begin.inputYear`. The parser has bounded its depth.
fn flatten(name: &str, value: &Json, cells: &mut Vec<(String, String)>) {
    let words = |value: &Json| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    match value {
        Json::Null => {}
        Json::Object(parts) => {
            parts.iter().for_each(|(part, value)| flatten(&format!("{name}.{part}"), value, cells))
        }
        Json::Array(items) if items.iter().any(|item| item.is_object() || item.is_array()) => {
            items.iter().enumerate().for_each(|(at, item)| flatten(&format!("{name}.{at}"), item, cells))
        }
        Json::Array(items) => {
            cells.push((name.to_owned(), Vec::from_iter(items.iter().map(words)).join(LIST_SEPARATOR)))
        }
        plain => cells.push((name.to_owned(), words(plain))),
    }
}
