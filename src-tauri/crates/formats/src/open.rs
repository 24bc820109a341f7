//! Tells a file's format from its content, and reads it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::Encoding;

use crate::database::{access, field_backup, sqlite};
use crate::delimited::Stream;
use crate::gis::{geojson, shapefile};
use crate::sequence::{composer_csv, dot, graphml, lst};
use crate::workbook::{self, Flavour};
use crate::zipped::Zipped;
use crate::{FormatError, Note, Result, Table, encoding, field_desktop, limits, xml};

pub(crate) const FORMATS_HINT: &str = "Sherd reads CSV, TSV, XLSX, XLS, ODS, GeoJSON, shapefiles, GeoPackage, .lst, .hmcx, GraphML, DOT and LIDO, and Access, SQLite and Field Desktop databases.";

#[derive(Debug, Clone, Copy)]
pub struct ReadOptions<'a> {
    /// Detected if there is none.
    pub encoding: Option<&'a str>,
    /// A sheet or layer, by its name or its place from 1.
    pub sheet: Option<&'a str>,
    /// Whether a text is a likely name for a column. It helps to find a header below a title.
    pub is_known_header: fn(&str) -> bool,
}

impl Default for ReadOptions<'_> {
    fn default() -> Self {
        Self { encoding: None, sheet: None, is_known_header: |_| false }
    }
}

impl ReadOptions<'_> {
    /// The sheet that was asked for, or all of them.
    pub(crate) fn chosen(&self, sheets: &[String]) -> Result<Vec<String>> {
        let Some(wanted) = self.sheet.map(str::trim) else { return Ok(sheets.to_vec()) };
        let by_name = sheets.iter().find(|name| name.trim().to_lowercase() == wanted.to_lowercase());
        let by_place = || sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        by_name.or_else(by_place).map(|name| vec![name.clone()]).ok_or_else(|| {
            FormatError::new(
                format!("it has no sheet or layer “{wanted}”"),
                format!("It has {}.", sheets.join(", ")),
            )
        })
    }

    pub(crate) fn encoding(&self) -> Result<Option<&'static Encoding>> {
        self.encoding.map(encoding::named).transpose()
    }
}

/// What was found in a file.
#[derive(Debug, Clone, Default)]
pub struct Contents {
    /// The format, as people call it.
    pub format: &'static str,
    /// For text: the encoding that it was read in.
    pub encoding: Option<&'static str>,
    /// Every sheet or layer that could be chosen.
    pub sheets: Vec<String>,
    pub tables: Vec<Table>,
    pub notes: Vec<Note>,
}

/// Reads any file that Sherd can import.
pub fn open(path: &Path, options: &ReadOptions) -> Result<Contents> {
    let metadata = std::fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(FormatError::new(
            "it is not an ordinary file",
            "Choose a file; save piped text in one first.",
        ));
    }
    limits::check_bytes(metadata.len(), limits::FILE_BYTES)?;
    let mut start = Vec::new();
    File::open(path)?.take(1 << 16).read_to_end(&mut start)?;
    let mut contents = Contents::default();
    contents.format = if start.starts_with(b"PK\x03\x04") || start.starts_with(b"PK\x05\x06") {
        read_zip(path, options, &mut contents)?
    } else if start.starts_with(b"\xD0\xCF\x11\xE0") {
        limits::check_bytes(metadata.len(), limits::UNPACKED_BYTES)?;
        workbook::read(path, Flavour::Xls, options, &mut contents)?;
        "XLS"
    } else if start.starts_with(b"SQLite format 3\0") {
        sqlite::read(path, options, &mut contents)?
    } else if access::looks_like(&start) {
        access::read(path, options, &mut contents)?;
        "Access"
    } else if start.starts_with(b"\0\0\x27\x0A") {
        shapefile::read_loose(path, options, &mut contents)?;
        "Shapefile"
    } else if start.starts_with(b"%PDF") {
        return Err(FormatError::new("it is a PDF", FORMATS_HINT));
    } else {
        read_text(path, &start, options, &mut contents)?
    };
    if contents.tables.iter().all(|table| table.columns.is_empty() && table.row_count == 0) {
        return Err(FormatError::new(
            "it is empty",
            "Check that it is the right file, and that it was saved whole.",
        ));
    }
    for table in std::mem::take(&mut contents.tables) {
        let is_of_database = table.keys.is_some();
        contents.tables.extend(if is_of_database {
            vec![table]
        } else {
            field_desktop::with_dating(table)?.split_by_kind()?
        });
    }
    // The datings in other tables may name the periods.
    contents.tables.sort_by_key(|table| table.holds != Some(sherd_model::Kind::Period));
    Ok(contents)
}

fn read_zip(path: &Path, options: &ReadOptions, contents: &mut Contents) -> Result<&'static str> {
    let mut zipped = Zipped::open(path)?;
    let ending = |end: &str| zipped.names.iter().find(|name| name.to_lowercase().ends_with(end)).cloned();
    let books = [
        ("workbook.xml", Flavour::Xlsx, "XLSX"),
        ("workbook.bin", Flavour::Xlsb, "XLSB"),
        ("content.xml", Flavour::Ods, "ODS"),
    ];
    if let Some((_, flavour, name)) = books.into_iter().find(|(member, ..)| ending(member).is_some()) {
        let has_comments = zipped.names.iter().any(|name| name.starts_with("xl/comments"));
        zipped.verify()?;
        workbook::read(path, flavour, options, contents)?;
        contents.notes.extend(has_comments.then(|| crate::Note::new(workbook::CELL_NOTES)));
        Ok(name)
    } else if let Some(matrix) = ending("matrix.xml") {
        let bytes = zipped.read(&matrix)?.unwrap_or_default();
        let text = encoding::decode(&bytes, xml::declared_encoding(&bytes).unwrap_or(encoding_rs::UTF_8));
        contents.tables = graphml::read(&text, &mut contents.notes)?.into_tables()?;
        Ok("Harris Matrix Composer")
    } else if ending(".shp").is_some() {
        shapefile::read_zipped(&mut zipped, options, contents)?;
        Ok("Shapefile")
    } else {
        Err(FormatError::new(
            "it is a zip with no spreadsheet, shapefile or matrix in it",
            "Unpack it, and import its files.",
        ))
    }
}

fn read_text(
    path: &Path,
    start: &[u8],
    options: &ReadOptions,
    contents: &mut Contents,
) -> Result<&'static str> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let encoding = match options.encoding()?.or_else(|| xml::declared_encoding(start)) {
        Some(given) => given,
        // A list has too few letters for a detector. What is not UTF-8 in it is read as ISO-8859-1.
        None if extension == "lst"
            && encoding_rs::Encoding::for_bom(start).is_none()
            && !start.contains(&0) =>
        {
            encoding_rs::UTF_8
        }
        None => encoding::detect(File::open(path)?, &mut contents.notes)?,
    };
    contents.encoding = Some(encoding.name());
    let start = encoding::decode(start, encoding);
    let whole = || read_whole(path).map(|bytes| encoding::decode(&bytes, encoding));
    let is_table = ["csv", "tsv", "tab"].contains(&&*extension);
    let opening = start.trim_start();
    if field_backup::looks_like(opening, &extension) {
        contents.encoding = None;
        return field_backup::read(&whole()?, options, contents).map(|()| "Field Desktop");
    }
    let notes = &mut contents.notes;
    let (format, tables) = if opening.starts_with('{') || (extension.ends_with("json") && !opening.is_empty())
    {
        ("GeoJSON", vec![geojson::read(&whole()?)?])
    } else if opening.starts_with('<') && crate::museum::looks_like_lido(opening) {
        ("LIDO", vec![crate::museum::read_lido(&whole()?, notes)?])
    } else if opening.starts_with('<')
        && (!is_table || opening.starts_with("<?") || opening.starts_with("<!"))
    {
        let format = if start.contains("<hmcnode") { "Harris Matrix Composer" } else { "GraphML" };
        (format, graphml::read(&whole()?, notes)?.into_tables()?)
    } else if ["dot", "gv"].contains(&&*extension) || (!is_table && dot::looks_like(opening)) {
        ("DOT", dot::read(&whole()?, notes)?.into_tables()?)
    } else if extension == "lst" || opening.starts_with("Stratigraphic Dataset") {
        ("Harris list", lst::read(&whole()?, notes)?.into_tables()?)
    } else if ["xlsx", "ods", "zip", "hmcx", "gpkg", "shp", "xml", "graphml", "mdb", "accdb", "sqlite"]
        .contains(&&*extension)
        && !opening.is_empty()
    {
        return Err(FormatError::damaged(&format!(".{extension} file"), "it does not begin as one does"));
    } else if composer_csv::looks_like(opening) {
        (
            "Harris Matrix Composer CSV",
            composer_csv::read(&Stream::new(path, encoding, &start), notes)?.into_tables()?,
        )
    } else {
        crate::not_tables::refuse(opening, &extension)?;
        ("CSV", vec![Stream::new(path, encoding, &start).into_table(options.is_known_header, notes)?])
    };
    contents.tables = tables;
    Ok(format)
}

pub(crate) fn read_whole(path: &Path) -> Result<Vec<u8>> {
    limits::check_bytes(std::fs::metadata(path)?.len(), limits::UNPACKED_BYTES)?;
    Ok(std::fs::read(path)?)
}
