//! Compares a file's tables, indexes and triggers with those that its format defines.
//!
//! What another program added for reading is left alone. What could change or refuse a write is *foreign*.

use std::sync::OnceLock;

use rusqlite::Connection;

use crate::{
    Result,
    migrate::{MIGRATED_FORMAT, MIGRATIONS},
};

/// The words that may stand before a bracket in an index, because they fail on no value.
const SAFE_IN_INDEX: [&str; 21] = [
    "and", "cast", "coalesce", "ifnull", "iif", "in", "instr", "length", "lower", "ltrim", "not", "nullif",
    "or", "replace", "round", "rtrim", "substr", "trim", "typeof", "upper", "where",
];
const COLLATIONS: [&str; 3] = ["binary", "nocase", "rtrim"];

/// A table, index, view or trigger.
#[derive(Debug)]
pub(crate) struct Object {
    pub sort: String,
    pub name: String,
    /// In lower case: the table that it is on, or itself.
    table: String,
    pub sql: String,
}

impl Object {
    fn is_called(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// Triggers have names of their own, and the rest share theirs.
    fn shares_name(&self, other: &Self) -> bool {
        self.is_called(&other.name) && (self.sort == "trigger") == (other.sort == "trigger")
    }

    pub fn is_virtual(&self) -> bool {
        words(&self.sql).get(1).is_some_and(|word| word == "virtual")
    }

    fn title(&self) -> String {
        format!("{} “{}”", self.sort, self.name)
    }
}

/// SQLite's own objects are left out: its statistics, and the indexes that follow from a table's definition.
fn objects(db: &Connection) -> Result<Vec<Object>> {
    let sql = "SELECT lower(type), name, lower(tbl_name), sql FROM main.sqlite_schema
               WHERE sql <> '' AND NOT (lower(type) = 'table' AND name LIKE 'sqlite\\_%' ESCAPE '\\') ORDER BY rowid";
    let read = |row: &rusqlite::Row| {
        Ok(Object { sort: row.get(0)?, name: row.get(1)?, table: row.get(2)?, sql: row.get(3)? })
    };
    Ok(db.prepare(sql)?.query_map([], read)?.collect::<rusqlite::Result<_>>()?)
}

/// Makes the empty tables of a format.
pub(crate) fn define(db: &Connection, format: u32) -> Result<()> {
    Ok(MIGRATIONS.iter().take(format as usize).try_for_each(|sql| db.execute_batch(sql))?)
}

fn defined(format: u32) -> Result<&'static [Object]> {
    static DEFINED: [OnceLock<Vec<Object>>; MIGRATIONS.len() + 1] = [const { OnceLock::new() }; _];
    let known = &DEFINED[format.min(MIGRATED_FORMAT) as usize];
    if let Some(objects) = known.get() {
        return Ok(objects);
    }
    let db = Connection::open_in_memory()?;
    define(&db, format)?;
    let objects = objects(&db)?;
    Ok(known.get_or_init(|| objects))
}

/// How a file differs from its format.
#[derive(Default)]
pub(crate) struct Differences {
    /// Each a clause in lower case.
    pub foreign: Vec<String>,
    /// Whether one of the format's tables is gone, so that the file cannot even be read in full.
    pub lacks_table: bool,
    /// What was added and does no harm, Sherd's own views among it.
    pub harmless: Vec<Object>,
}

pub(crate) fn compare(db: &Connection) -> Result<Differences> {
    let format = db.pragma_query_value(None, "user_version", |row| row.get(0))?;
    let (present, own, mut differences) = (objects(db)?, defined(format)?, Differences::default());
    for wanted in own {
        let found = present.iter().find(|found| found.shares_name(wanted));
        let how = match found {
            Some(found) if found.sql == wanted.sql || words(&found.sql) == words(&wanted.sql) => continue,
            Some(found) if found.sort != wanted.sort => format!("was replaced by a {}", found.sort),
            Some(_) => "was altered".to_owned(),
            None => "is missing".to_owned(),
        };
        differences.lacks_table |= wanted.sort == "table" && found.is_none_or(|found| found.sort != "table");
        differences.foreign.push(format!("the {} {how}", wanted.title()));
    }
    for added in present.into_iter().filter(|found| !own.iter().any(|wanted| wanted.shares_name(found))) {
        match harm_of(db, &added)? {
            Some(harm) => differences.foreign.push(format!("the {} {harm}", added.title())),
            None => differences.harmless.push(added),
        }
    }
    Ok(differences)
}

fn harm_of(db: &Connection, added: &Object) -> Result<Option<String>> {
    let latest = defined(MIGRATED_FORMAT)?;
    let is_ours = |name: &str| latest.iter().any(|own| own.sort == "table" && own.is_called(name));
    // SQLite's functions that give a table are hidden by anything of their name.
    let hides_function = ["json_each", "json_tree"].iter().any(|name| added.is_called(name))
        || added.name.to_lowercase().starts_with("pragma_");
    Ok(match &*added.sort {
        "trigger" => Some(format!("was added to “{}”", added.table)),
        _ if hides_function || latest.iter().any(|own| own.shares_name(added)) => {
            Some("has a name that Sherd needs".into())
        }
        "index" if is_ours(&added.table) && could_refuse(&words(&added.sql)) => {
            Some(format!("on “{}” could refuse a change", added.table))
        }
        "table" if !added.is_virtual() => {
            let mut parents = Vec::<String>::new();
            db.pragma(None, "foreign_key_list", &added.name, |row| {
                row.get(2).map(|name| parents.push(name))
            })?;
            let parent = parents.into_iter().find(|name| is_ours(name));
            parent.map(|name| format!("has a foreign key to “{name}”, which could refuse a change"))
        }
        _ => None,
    })
}

/// Whether an index is unique, or computes something that may fail. Only `record.data` is sure to be JSON.
fn could_refuse(words: &[String]) -> bool {
    let body = words.iter().position(|word| word == "(").map_or(&[][..], |start| &words[start..]);
    let word = |at: usize| body.get(at).map_or("", String::as_str);
    let may_fail = |at: usize| match (word(at), word(at + 1)) {
        ("json_extract" | "json_type", "(") => word(at + 2) != "data" || word(at + 3) != ",",
        (name, "(") => name.starts_with(char::is_alphabetic) && !SAFE_IN_INDEX.contains(&name),
        (column, "-") => word(at + 2) == ">" && column != "data",
        ("collate", name) => !COLLATIONS.contains(&name),
        (name, _) => ["regexp", "match", "escape"].contains(&name),
    };
    words.get(1).is_some_and(|word| word == "unique") || (0..body.len()).any(may_fail)
}

/// A statement's words and signs, without what a tool may change in rewriting it: comments, case, spaces and quotes.
fn words(sql: &str) -> Vec<String> {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let (mut words, mut rest) = (Vec::new(), sql.trim_start());
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let up_to = |end: &str| after.split_once(end).unwrap_or((after, ""));
        let (word, next) = match first {
            '-' if after.starts_with('-') => (None, up_to("\n").1),
            '/' if after.starts_with('*') => (None, after[1..].split_once("*/").map_or("", |(_, next)| next)),
            '\'' => (Some(format!("'{}'", up_to("'").0)), up_to("'").1),
            '"' | '`' | '[' => {
                let (name, next) = up_to(if first == '[' { "]" } else { &rest[..1] });
                (Some(name.to_ascii_lowercase()), next)
            }
            _ if is_letter(first) => {
                let (name, next) = rest.split_at(rest.find(|c| !is_letter(c)).unwrap_or(rest.len()));
                (Some(name.to_ascii_lowercase()), next)
            }
            sign => (Some(sign.to_string()), after),
        };
        words.extend(word);
        rest = next.trim_start();
    }
    words
}
