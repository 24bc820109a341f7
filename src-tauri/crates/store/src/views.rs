//! A plain SQL view for each kind, for `sqlite3`, R and QGIS. Sherd itself never reads them.

use std::collections::HashSet;

use rusqlite::OptionalExtension;
use sherd_model::{Field, FieldType, Kind, Schema, key};

use crate::{Result, Store};

/// SQLite's default limit, which a view must keep to for other programs to read it.
const MOST_COLUMNS: usize = 2_000;

const RELATIONS: &str = r#"CREATE VIEW "relation" AS SELECT
  this.id, (SELECT number FROM record WHERE id = first.site) AS site,
  first.number AS "from", json_extract(this.data, '$.type') AS relation, second.number AS "to",
  coalesce(json_extract(this.data, '$.uncertain'), 0) AS uncertain,
  coalesce(json_extract(this.data, '$.set_aside'), 0) AS set_aside,
  json_extract(this.data, '$.note') AS note, first.id AS from_id, second.id AS to_id
FROM record AS this
JOIN record AS first ON first.id = json_extract(this.data, '$.from.link') AND first.state = 'live'
JOIN record AS second ON second.id = json_extract(this.data, '$.to.link') AND second.state = 'live'
WHERE this.kind = 'relation' AND this.state = 'live'"#;

/// Rewrites each view that no longer matches its kind's fields.
pub(crate) fn refresh(store: &Store) -> Result<()> {
    if store.views_current.get() {
        return Ok(());
    }
    let schema = store.schema()?;
    let all = "SELECT name, sql FROM sqlite_schema WHERE type = 'view'";
    for (name, sql) in
        store.collect(all, [], |row| Ok((row.get::<_, String>(0)?, row.get::<_, String>(1)?)))?
    {
        let is_gone = |kind: Kind| {
            !schema.knows(kind) && sql.starts_with(&opening(kind)) && sql.ends_with(&ending(kind))
        };
        if Kind::from_key(&name).is_some_and(is_gone) {
            store.db.execute(&format!("DROP VIEW {}", identifier(&name)), [])?;
        }
    }
    let wanted = schema.kinds().into_iter().map(|kind| (kind, definition(kind, &schema)));
    for (kind, sql) in wanted.chain([(Kind::Relation, RELATIONS.to_owned())]) {
        let find = "SELECT sql FROM sqlite_schema WHERE type <> 'trigger' AND name = ? COLLATE NOCASE";
        let existing: Option<String> = store.db.query_row(find, [kind.key()], |row| row.get(0)).optional()?;
        // A user's own view or table of that name stays.
        if existing.is_none_or(|existing| existing != sql && existing.starts_with(&opening(kind))) {
            store.db.execute(&format!("DROP VIEW IF EXISTS {}", identifier(kind.key())), [])?;
            store.db.execute(&sql, [])?;
        }
    }
    store.views_current.set(true);
    Ok(())
}

fn opening(kind: Kind) -> String {
    format!("CREATE VIEW {} AS SELECT\n  this.id,", identifier(kind.key()))
}

fn ending(kind: Kind) -> String {
    format!("FROM record AS this WHERE this.kind = '{kind}' AND this.state = 'live'")
}

fn definition(kind: Kind, schema: &Schema) -> String {
    let mut fields: Vec<&Field> = schema.fields(kind).iter().collect();
    // SQL names ignore case. Built-in fields choose first, so that theirs never change.
    fields.sort_by_key(|field| !field.built_in);
    let mut taken = HashSet::from(["id".to_owned()]);
    let mut list = vec!["this.id".to_owned()];
    for (mut name, expression) in fields.into_iter().flat_map(columns).take(MOST_COLUMNS - 1) {
        while !taken.insert(name.to_ascii_lowercase()) {
            name.push('_');
        }
        list.push(format!("{expression} AS {}", identifier(&name)));
    }
    format!("CREATE VIEW {} AS SELECT\n  {}\n{}", identifier(kind.key()), list.join(",\n  "), ending(kind))
}

/// A field's column, and for a dating or a location a few more that can be computed with.
fn columns(field: &Field) -> Vec<(String, String)> {
    let at = |path: &str| extract(&field.key, path);
    let linked = |id: &str| format!("(SELECT number FROM record WHERE id = {id})");
    let each = |item: &str| {
        format!("(SELECT group_concat({item}, '; ') FROM json_each(json_quote({})) AS item)", at(""))
    };
    let named = |suffix: &str, expression| (format!("{}{suffix}", field.key), expression);
    let words = format!("coalesce({}, {})", at(".text"), at(""));
    match field.r#type {
        _ if field.key == key::NUMBER => vec![named("", "this.number".to_owned())],
        FieldType::Number => vec![named("", format!("coalesce({}, {})", at(".number"), at("")))],
        FieldType::Link => vec![named("", format!("coalesce({}, {})", linked(&at(".link")), at("")))],
        FieldType::Terms => vec![named("", each("item.value"))],
        FieldType::Links | FieldType::Media => {
            let number = linked("json_extract(item.value, '$.link')");
            vec![named("", each(&format!("CASE item.type WHEN 'object' THEN {number} ELSE item.value END")))]
        }
        FieldType::Dating => {
            vec![named("", words), named("_earliest", at(".earliest")), named("_latest", at(".latest"))]
        }
        FieldType::Location => {
            vec![named("", words), named("_geojson", at(".geometry")), named("_crs", at(".crs"))]
        }
        _ => vec![named("", at(""))],
    }
}

/// Older SQLite cannot escape within a JSON path, so a key that needs it is looked up by value.
fn extract(key: &str, path: &str) -> String {
    if !key.contains(|c: char| c == '"' || c == '\\' || c.is_control()) {
        return format!("json_extract(this.data, {})", literal(&format!("$.\"{key}\"{path}")));
    }
    let inner = if path.is_empty() {
        "value".to_owned()
    } else {
        format!("CASE type WHEN 'object' THEN json_extract(value, '${path}') END")
    };
    format!("(SELECT {inner} FROM json_each(this.data) WHERE key = {})", literal(key))
}

pub(crate) fn identifier(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

fn literal(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}
