//! GeoPackage 1.3: a layer for each sheet.

use std::path::Path;

use rusqlite::{
    Connection, OptionalExtension, params_from_iter,
    types::{Value, ValueRef},
};
use sherd_model::geometry::{Crs, Geometry};

use super::{prj, wkb};
use crate::{
    Contents, DeclaredCrs, FormatError, KIND_COLUMN, Note, ReadOptions, Result, Row, Sheet, Table,
    database::sqlite::{quoted, select_all, stored_and_computed, stored_columns, text_of},
    limits,
    table::distinct_names,
};

/// The standard's entry for coordinates in no known system.
const UNDEFINED_CARTESIAN: i32 = -1;

fn damaged(error: rusqlite::Error) -> FormatError {
    FormatError::damaged("GeoPackage", error)
}

pub(crate) fn read(db: &Connection, options: &ReadOptions, contents: &mut Contents) -> Result<()> {
    for table in ["gpkg_contents", "gpkg_geometry_columns", "gpkg_spatial_ref_sys"] {
        if is_computed(db, table).map_err(damaged)? {
            return Err(FormatError::damaged("GeoPackage", format!("“{table}” is not an ordinary table")));
        }
    }
    let sql = "SELECT table_name, data_type IN ('features', 'attributes', 'aspatial')
                 AND lower(table_name) IN (SELECT lower(name) FROM sqlite_schema WHERE type = 'table') FROM gpkg_contents ORDER BY rowid";
    let listed = db.prepare(sql).and_then(|mut all| {
        all.query_map([], |row| row.try_into())?.collect::<rusqlite::Result<Vec<(String, bool)>>>()
    });
    for (name, readable) in listed.map_err(damaged)?.into_iter().filter(|(name, _)| name != "layer_styles") {
        if readable && !is_computed(db, &name).map_err(damaged)? {
            contents.sheets.push(name);
        } else {
            contents.notes.push(Note::new(format!("“{name}” is a raster or a view, and was not imported.")));
        }
    }
    for name in options.chosen(&contents.sheets)? {
        contents.tables.push(read_layer(db, &name, &mut contents.notes)?);
    }
    Ok(())
}

/// Whether reading a table would run the file's own formulas or modules, whose work has no bound.
fn is_computed(db: &Connection, table: &str) -> rusqlite::Result<bool> {
    let sql =
        "SELECT 1 FROM sqlite_schema WHERE name = ? COLLATE NOCASE AND type <> 'trigger' AND NOT rootpage";
    Ok(db.prepare(sql)?.exists([table])?
        || table.starts_with("gpkg_") && !stored_and_computed(db, table)?.1.is_empty())
}

fn read_layer(db: &Connection, name: &str, notes: &mut Vec<Note>) -> Result<Table> {
    let spatial = spatial_column(db, name).map_err(damaged)?;
    let names = stored_columns(db, name, notes).map_err(damaged)?;
    let mut statement = db.prepare(&select_all(name, &names)).map_err(damaged)?;
    let geometry_column = spatial
        .as_ref()
        .and_then(|(column, _)| names.iter().position(|name| name.eq_ignore_ascii_case(column)));
    // The first column of Sherd's own layers is only the row counter that the standard demands.
    let first = usize::from(names.iter().skip(1).any(|name| name == KIND_COLUMN));
    let kept: Vec<usize> = (first..names.len()).filter(|column| Some(*column) != geometry_column).collect();
    let (mut found, mut rows, mut blobs) = (statement.query([]).map_err(damaged)?, Vec::new(), 0);
    while let Some(row) = found.next().map_err(damaged)? {
        let value = |column: usize| row.get_ref(column).unwrap_or(ValueRef::Null);
        let cells = kept.iter().map(|column| {
            text_of(value(*column)).unwrap_or_else(|| {
                blobs += 1;
                String::new()
            })
        });
        let geometry = geometry_column.and_then(|column| wkb::read_blob(value(column).as_blob().ok()?));
        rows.push(Row { number: rows.len() as u64 + 1, cells: cells.collect(), geometry });
        limits::check_grid(rows.len(), kept.len())?;
    }
    notes.extend(
        (blobs > 0).then(|| {
            Note::new(format!("{blobs} cells of “{name}” hold binary data, which was not imported."))
        }),
    );
    let header: Vec<String> = kept.iter().map(|column| names[*column].clone()).collect();
    Ok(Table { crs: spatial.map(|(_, crs)| crs), ..Table::held(name, &header, rows) })
}

fn spatial_column(db: &Connection, layer: &str) -> rusqlite::Result<Option<(String, DeclaredCrs)>> {
    if !db.table_exists(None, "gpkg_geometry_columns")? {
        return Ok(None);
    }
    let sql = "SELECT column_name, srs_id, coalesce(organization || ':' || organization_coordsys_id, ''), coalesce(definition, '')
               FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ?";
    let found: Option<(String, i64, String, String)> =
        db.query_row(sql, [layer], |row| row.try_into()).optional()?;
    Ok(found.map(|(column, srs_id, code, definition)| {
        let crs = match code.parse() {
            _ if srs_id == i64::from(UNDEFINED_CARTESIAN) => DeclaredCrs::Known(Crs::Local(None)),
            Ok(crs) => DeclaredCrs::Known(crs),
            Err(_) => prj::recognise(&definition),
        };
        (column, crs)
    }))
}

/// Writes into an empty or new file. A layer is in the system that most of its locations are in.
pub fn write_geopackage(sheets: &[Sheet], path: &Path) -> Result<Vec<Note>> {
    let mut notes = Vec::new();
    let written = Connection::open(path).and_then(|db| {
        db.execute_batch(include_str!("geopackage.sql"))?;
        add_system(&db, &Crs::WGS84)?;
        sheets.iter().try_for_each(|sheet| write_layer(&db, sheet, &mut notes))?;
        db.execute_batch("COMMIT")
    });
    written.map_err(|error| FormatError::new(error.to_string(), "Check that the disk has room."))?;
    Ok(notes)
}

fn add_system(db: &Connection, crs: &Crs) -> rusqlite::Result<i32> {
    let Crs::Epsg(code) = *crs else { return Ok(UNDEFINED_CARTESIAN) };
    let sql = "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?1, ?2, 'EPSG', ?2, ?3, NULL)";
    db.execute(sql, (crs.name(), code, crs.wkt().unwrap_or("undefined")))?;
    Ok(code.cast_signed())
}

fn commonest_system(sheet: &Sheet) -> Option<Crs> {
    let mut counts: Vec<(&Crs, usize)> = Vec::new();
    for crs in sheet.rows.iter().filter_map(|row| Some(&row.location.as_ref()?.crs)) {
        match counts.iter_mut().find(|(known, _)| *known == crs) {
            Some((_, count)) => *count += 1,
            None => counts.push((crs, 1)),
        }
    }
    Some(match counts.into_iter().max_by_key(|(_, count)| *count)?.0 {
        Crs::Local(Some(tie)) => Crs::Epsg(tie.epsg),
        Crs::Proj(_) => Crs::WGS84,
        plain => plain.clone(),
    })
}

fn write_layer(db: &Connection, sheet: &Sheet, notes: &mut Vec<Note>) -> rusqlite::Result<()> {
    let crs = commonest_system(sheet);
    let geometries = crs.as_ref().map(|crs| super::geometries_in(sheet, crs, notes)).unwrap_or_default();
    let srs_id = crs.as_ref().map(|crs| add_system(db, crs)).transpose()?;
    let names = distinct_names(&[&sheet.columns[..], &["fid".to_owned(), "geom".to_owned()]].concat());
    let (columns, id_column, geometry_column) =
        (&names[..sheet.columns.len()], &names[names.len() - 2], &names[names.len() - 1]);
    let is_real: Vec<bool> = (0..columns.len())
        .map(|column| {
            let mut filled =
                sheet.rows.iter().filter_map(|row| row.cells.get(column)).filter(|text| !text.is_empty());
            sheet.quantities.contains(&sheet.columns[column])
                && filled.all(|text| sheet.quantity(column, text).is_some())
        })
        .collect();
    let present = || geometries.iter().flatten();
    let mut types = present().map(|geometry| wkb::type_of(geometry).1);
    let geometry_type = types.next().filter(|first| types.all(|other| other == *first)).unwrap_or("GEOMETRY");
    let mut definitions = vec![format!("{} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL", quoted(id_column))];
    definitions.extend(
        columns
            .iter()
            .zip(&is_real)
            .map(|(name, real)| format!("{} {}", quoted(name), if *real { "REAL" } else { "TEXT" })),
    );
    definitions.extend(srs_id.map(|_| format!("{} {geometry_type}", quoted(geometry_column))));
    db.execute(&format!("CREATE TABLE {} ({})", quoted(&sheet.name), definitions.join(", ")), [])?;
    let bounds = present()
        .filter_map(Geometry::bounds)
        .reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])]);
    let [west, south, east, north] = [0, 1, 2, 3].map(|side| bounds.map(|bounds| bounds[side]));
    db.execute(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, srs_id) VALUES (?1, ?2, ?1, ?3, ?4, ?5, ?6, ?7)",
        (&sheet.name, if srs_id.is_some() { "features" } else { "attributes" }, west, south, east, north, srs_id),
    )?;
    if let Some(srs_id) = srs_id {
        // 2 means that heights are optional.
        let heights = if present().flat_map(Geometry::positions).any(|at| at.z.is_some()) { 2 } else { 0 };
        db.execute(
            "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, 0)",
            (&sheet.name, geometry_column, geometry_type, srs_id, heights),
        )?;
    }
    let mut insert = db.prepare(&format!(
        "INSERT INTO {} VALUES (NULL{})",
        quoted(&sheet.name),
        ", ?".repeat(definitions.len() - 1)
    ))?;
    for (place, row) in sheet.rows.iter().enumerate() {
        let cells =
            (0..columns.len()).map(|column| match row.cells.get(column).filter(|text| !text.is_empty()) {
                None => Value::Null,
                Some(text) => sheet
                    .quantity(column, text)
                    .filter(|_| is_real[column])
                    .map_or_else(|| Value::Text(text.clone()), Value::Real),
            });
        let blob = srs_id.map(|srs_id| {
            geometries[place]
                .as_ref()
                .map_or(Value::Null, |geometry| Value::Blob(wkb::write_blob(geometry, srs_id)))
        });
        insert.execute(params_from_iter(cells.chain(blob)))?;
    }
    Ok(())
}
