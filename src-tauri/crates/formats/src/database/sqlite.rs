//! SQLite databases, and the guards that GeoPackage shares with them.

use std::path::Path;

use rusqlite::{Connection, OpenFlags, config::DbConfig, types::ValueRef};

use super::{Gathering, Keys, left_out, require_tables};
use crate::{Contents, FormatError, Note, ReadOptions, Result, encoding, gis::geopackage, limits};

/// "SHRD".
const SHERD_APPLICATION_ID: i32 = 0x5348_5244;
/// How the names of SQLite's, SpatiaLite's and Android's own tables begin.
const SYSTEM_TABLES: &str = "sqlite_,spatial_ref_sys,spatialite_history,geometry_columns,views_geometry_columns,\
    virts_geometry_columns,sql_statements_log,geom_cols_ref_sys,data_licenses,android_metadata,alembic_version";
/// How the names end of the tables in which a virtual table keeps its index.
const INDEX_TABLES: &str = "data,idx,docsize,config,segments,segdir,stat,node,parent,rowid";

fn damaged(error: rusqlite::Error) -> FormatError {
    FormatError::damaged("SQLite database", error)
}

/// Reads a GeoPackage as one, and any other database whole. Gives the name of the format.
pub(crate) fn read(path: &Path, options: &ReadOptions, contents: &mut Contents) -> Result<&'static str> {
    limits::check_bytes(std::fs::metadata(path)?.len(), limits::UNPACKED_BYTES)?;
    let db = Connection::open_with_flags(std::path::absolute(path)?, OpenFlags::SQLITE_OPEN_READ_ONLY)
        .map_err(damaged)?;
    db.pragma_update(None, "trusted_schema", false).map_err(damaged)?;
    db.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, true).map_err(damaged)?;
    // A view could compute for ever, so none is ever run.
    db.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false).map_err(damaged)?;
    if db.table_exists(None, "gpkg_contents").map_err(damaged)? {
        return geopackage::read(&db, options, contents).map(|()| "GeoPackage");
    } else if path.extension().is_some_and(|end| end.eq_ignore_ascii_case("gpkg")) {
        return Err(FormatError::new(
            "it is an SQLite database, but not a GeoPackage",
            "Rename it to end in .sqlite to import its tables.",
        ));
    } else if db.pragma_query_value(None, "application_id", |row| row.get(0)) == Ok(SHERD_APPLICATION_ID) {
        return Err(FormatError::new(
            "it is a Sherd project",
            "Rename it to end in .sherd, and import it then.",
        ));
    }
    list_tables(&db, contents).map_err(damaged)?;
    require_tables(contents)?;
    let mut gathering = Gathering::default();
    for name in options.chosen(&contents.sheets)? {
        let header = stored_columns(&db, &name, &mut contents.notes).map_err(damaged)?;
        let mut statement = db.prepare(&select_all(&name, &header)).map_err(damaged)?;
        let mut rows = statement.query([]).map_err(damaged)?;
        while let Some(row) = rows.next().map_err(damaged)? {
            let cells = (0..header.len()).map(|column| row.get_ref(column).map(text_of));
            gathering.push(cells.collect::<rusqlite::Result<_>>().map_err(damaged)?)?;
        }
        gathering.end_table(&name, &header, keys_of(&db, &name, &header).map_err(damaged)?, contents)?;
    }
    Ok("SQLite")
}

fn list_tables(db: &Connection, contents: &mut Contents) -> rusqlite::Result<()> {
    let sql = "SELECT name, type = 'view', coalesce(rootpage, 0) = 0 OR sql NOT LIKE 'CREATE TABLE%' FROM sqlite_schema
               WHERE type IN ('table', 'view') ORDER BY rowid";
    let all: Vec<(String, bool, bool)> =
        db.prepare(sql)?.query_map([], |row| row.try_into())?.collect::<rusqlite::Result<_>>()?;
    let is_index = |name: &str| {
        name.rsplit_once('_').is_some_and(|(of, end)| {
            INDEX_TABLES.split(',').any(|known| known == end)
                && all.iter().any(|(other, is_view, is_computed)| other == of && *is_computed && !is_view)
        })
    };
    let (mut views, mut computed, mut system) = (Vec::new(), Vec::new(), Vec::new());
    for (name, is_view, is_computed) in &all {
        let list = match (is_view, is_computed) {
            (true, _) => &mut views,
            (_, true) => &mut computed,
            _ if is_index(name) || SYSTEM_TABLES.split(',').any(|start| name.starts_with(start)) => {
                &mut system
            }
            _ => &mut contents.sheets,
        };
        list.push(name.clone());
    }
    contents.notes.extend(left_out("Views hold no values of their own, and", &views));
    contents.notes.extend(left_out("Virtual tables", &computed));
    contents.notes.extend(left_out("The database’s tables for its own use", &system));
    Ok(())
}

fn keys_of(db: &Connection, table: &str, header: &[String]) -> rusqlite::Result<Keys> {
    let (mut primary, mut parts) = (Vec::new(), Vec::new());
    db.pragma(None, "table_xinfo", table, |row| {
        let (rank, name): (u32, String) = (row.get("pk")?, row.get("name")?);
        primary
            .extend(header.iter().position(|known| *known == name).filter(|_| rank > 0).map(|at| (rank, at)));
        Ok(())
    })?;
    primary.sort_unstable();
    db.pragma(None, "foreign_key_list", table, |row| {
        let part: (u32, String, String, Option<String>) =
            (row.get("id")?, row.get("table")?, row.get("from")?, row.get("to")?);
        parts.push(part);
        Ok(())
    })?;
    let mut keys = Keys { primary: primary.into_iter().map(|(_, at)| at).collect(), foreign: Vec::new() };
    // SQLite lists the last key first.
    for key in parts.chunk_by(|a, b| a.0 == b.0).rev() {
        let from: Vec<String> = key.iter().map(|part| part.2.clone()).collect();
        let to: Vec<String> = key.iter().filter_map(|part| part.3.clone()).collect();
        keys.declare(header, &from, &key[0].1, &to);
    }
    Ok(keys)
}

pub(crate) fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

/// A table's stored columns, and those that a formula gives whenever they are read.
pub(crate) fn stored_and_computed(
    db: &Connection,
    table: &str,
) -> rusqlite::Result<(Vec<String>, Vec<String>)> {
    const COMPUTED: u8 = 2;
    let (mut stored, mut computed) = (Vec::new(), Vec::new());
    db.pragma(None, "table_xinfo", table, |row| {
        if row.get::<_, u8>("hidden")? == COMPUTED { &mut computed } else { &mut stored }
            .push(row.get("name")?);
        Ok(())
    })?;
    Ok((stored, computed))
}

/// The columns that can be read without running a formula.
pub(crate) fn stored_columns(
    db: &Connection,
    table: &str,
    notes: &mut Vec<Note>,
) -> rusqlite::Result<Vec<String>> {
    let (stored, computed) = stored_and_computed(db, table)?;
    notes.extend(computed.iter().map(|column| {
        Note::new(format!(
            "“{column}” of “{table}” is a formula and holds no values, so it was not imported."
        ))
    }));
    Ok(stored)
}

/// With no index, so that the rows come in the table's own order.
pub(crate) fn select_all(table: &str, columns: &[String]) -> String {
    let list = Vec::from_iter(columns.iter().map(|name| quoted(name))).join(", ");
    format!("SELECT {list} FROM {} NOT INDEXED", quoted(table))
}

/// `None` for binary data.
pub(crate) fn text_of(value: ValueRef) -> Option<String> {
    Some(match value {
        ValueRef::Null | ValueRef::Blob([]) => String::new(),
        ValueRef::Integer(number) => number.to_string(),
        ValueRef::Real(number) => number.to_string(),
        ValueRef::Text(text) => encoding::mended(text).into_owned(),
        ValueRef::Blob(_) => return None,
    })
}
