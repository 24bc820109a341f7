//! Microsoft Access: .mdb and .accdb.

use std::path::Path;

use jetdb::{
    CatalogEntry, ColumnDef, ComplexColumn, ComplexKind, ComplexValues, FileError, ObjectType, PageReader,
    Relationship, TableDef, TableRows, Value, index_type,
};
use sherd_model::LIST_SEPARATOR;

use super::{Gathering, Keys, left_out, require_tables};
use crate::{Contents, FormatError, Note, ReadOptions, Result, error::contained, limits};

const FORMAT: &str = "Access database";

pub(crate) fn looks_like(start: &[u8]) -> bool {
    [b"\0\x01\0\0Standard Jet DB", b"\0\x01\0\0Standard ACE DB"].iter().any(|magic| start.starts_with(*magic))
}

fn damaged(error: FileError) -> FormatError {
    match error {
        FileError::PasswordRequired => {
            FormatError::new("it has a password", "Take the password off a copy in Access, and import that.")
        }
        other => FormatError::damaged(FORMAT, other),
    }
}

pub(crate) fn read(path: &Path, options: &ReadOptions, contents: &mut Contents) -> Result<()> {
    limits::check_bytes(std::fs::metadata(path)?.len(), limits::FILE_BYTES)?;
    contained(FORMAT, || {
        let mut reader = PageReader::open(path).map_err(damaged)?;
        let catalogue = jetdb::read_catalog(&mut reader).map_err(damaged)?;
        let relationships = jetdb::read_relationships_in(&mut reader, &catalogue).map_err(damaged)?;
        list_tables(&catalogue, contents);
        require_tables(contents)?;
        let mut file = File { reader, catalogue, relationships, gathering: Gathering::default() };
        options.chosen(&contents.sheets)?.iter().try_for_each(|name| file.read_table(name, contents))
    })
}

fn list_tables(catalogue: &[CatalogEntry], contents: &mut Contents) {
    let named = |types: &[ObjectType], is_hidden: bool| -> Vec<String> {
        let is_wanted = |entry: &&CatalogEntry| {
            let is_of_access =
                entry.is_system() || entry.name.starts_with("MSys") || entry.name.starts_with('~');
            types.contains(&entry.object_type) && !is_of_access && entry.is_system_or_hidden() == is_hidden
        };
        catalogue.iter().filter(is_wanted).map(|entry| entry.name.clone()).collect()
    };
    contents.sheets = named(&[ObjectType::Table], false);
    let linked = named(&[ObjectType::LinkedTable, ObjectType::LinkedOdbcTable], false);
    contents.notes.extend(left_out("Linked tables are kept in another file, and", &linked));
    contents
        .notes
        .extend(left_out("Queries hold no values of their own, and", &named(&[ObjectType::Query], false)));
    contents.notes.extend(left_out("Hidden tables", &named(&[ObjectType::Table], true)));
}

struct File {
    reader: PageReader,
    catalogue: Vec<CatalogEntry>,
    relationships: Vec<Relationship>,
    gathering: Gathering,
}

impl File {
    fn read_table(&mut self, name: &str, contents: &mut Contents) -> Result<()> {
        let page = jetdb::find_table(&self.catalogue, name).map_err(damaged)?.table_page;
        let table = jetdb::read_table_def(&mut self.reader, name, page).map_err(damaged)?;
        // Access stores what a calculated column came to, so nothing is calculated here.
        let calculated = jetdb::calculated_column_types_in(&self.catalogue, &table);
        let mut columns = Vec::new();
        for (at, column) in table.columns.iter().enumerate() {
            let several = jetdb::read_complex_column(&mut self.reader, &self.catalogue, &table, column)
                .map_err(damaged)?;
            if column.is_hidden()
                || several.as_ref().is_some_and(|values| values.kind() == ComplexKind::VersionHistory)
            {
                contents.notes.push(Note::new(format!(
                    "“{}” of “{name}” is for Access’s own use, and was not imported.",
                    column.name
                )));
            } else {
                columns.push((at, column, several));
            }
        }
        let (mut rows, mut count) = (TableRows::new(&table, &calculated), 0);
        while let Some(row) = rows.next_row(&mut self.reader).map_err(damaged)? {
            let cells = columns.iter().map(|(at, _, several)| {
                self.cell(row.values.get(*at).unwrap_or(&Value::Null), several.as_ref())
            });
            let cells = cells.collect::<Result<_>>()?;
            self.gathering.push(cells)?;
            count += 1;
        }
        if rows.skipped_rows() > 0 {
            let cause = format!("{} of the rows of “{name}” cannot be read", rows.skipped_rows());
            return Err(FormatError::new(
                cause,
                "Use Compact and Repair in Access, or import its other tables one by one.",
            ));
        } else if count < table.num_rows {
            contents.notes.push(Note::new(format!(
                "“{name}” says that it has {} rows, but only {count} were found. Compare it with what Access shows.",
                table.num_rows
            )));
        }
        let columns: Vec<&ColumnDef> = columns.iter().map(|(_, column, _)| *column).collect();
        let header: Vec<String> = columns.iter().map(|column| column.name.clone()).collect();
        let keys = self.keys_of(&table, &columns, &header);
        self.gathering.end_table(name, &header, keys, contents)
    }

    /// `several` has the values of a column that holds more than one in a cell.
    fn cell(&mut self, value: &Value, several: Option<&ComplexColumn>) -> Result<Option<String>> {
        let (Some(column), Value::Long(number)) = (several, value) else { return Ok(text_of(value)) };
        Ok(match column.values(&mut self.reader, *number).map_err(damaged)? {
            ComplexValues::MultiValue(values) => {
                values.iter().map(text_of).collect::<Option<Vec<_>>>().map(|texts| texts.join(LIST_SEPARATOR))
            }
            ComplexValues::Attachment(files) if files.is_empty() => Some(String::new()),
            _ => None,
        })
    }

    fn keys_of(&self, table: &TableDef, columns: &[&ColumnDef], header: &[String]) -> Keys {
        let primary = table.indexes.iter().find(|index| index.index_type == index_type::PRIMARY);
        let parts = primary.into_iter().flat_map(|index| &index.columns);
        let primary =
            parts.filter_map(|part| columns.iter().position(|column| column.col_num == part.col_num));
        let mut keys = Keys { primary: primary.collect(), foreign: Vec::new() };
        for link in self.relationships.iter().filter(|link| link.from_table == table.name) {
            let (from, to): (Vec<_>, Vec<_>) =
                link.columns.iter().map(|pair| (pair.from_column.clone(), pair.to_column.clone())).unzip();
            keys.declare(header, &from, &link.to_table, &to);
        }
        keys
    }
}

/// `None` for binary data.
fn text_of(value: &Value) -> Option<String> {
    Some(match value {
        Value::Null => String::new(),
        Value::Bool(on) => if *on { "yes" } else { "no" }.to_owned(),
        Value::Byte(number) => number.to_string(),
        Value::Int(number) => number.to_string(),
        Value::Long(number) => number.to_string(),
        Value::BigInt(number) => number.to_string(),
        Value::Float(number) => number.to_string(),
        Value::Double(number) => number.to_string(),
        // These are stored with a fixed count of decimals, which nobody typed.
        Value::Money(figures) | Value::Numeric(figures) if figures.contains('.') => {
            figures.trim_end_matches('0').trim_end_matches('.').to_owned()
        }
        // A time of day alone is stored as one on the day that Access counts from.
        Value::Timestamp(days) if *days > 0.0 && *days < 1.0 => {
            jetdb::timestamp::format_timestamp(*days, "%H:%M:%S")
        }
        Value::Timestamp(days) => jetdb::timestamp::format_default(*days),
        Value::Text(text)
        | Value::Money(text)
        | Value::Numeric(text)
        | Value::Guid(text)
        | Value::DateTimeExtended(text) => text.clone(),
        Value::Binary(bytes) => return bytes.is_empty().then(String::new),
        _ => return None,
    })
}
