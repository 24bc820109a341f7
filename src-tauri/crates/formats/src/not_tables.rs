//! Knows the text files that are no tables. Cut at their commas, they would become records of rubbish.

use crate::{FormatError, Result, open::FORMATS_HINT};

const AS_LAYER: &str = "Save it as a GeoPackage or a shapefile in QGIS, and import that.";
const AS_TABLE: &str = "If it is a table after all, give it a name that ends in .csv.";
const AS_DATABASE: &str = "Load it into its database, and export the tables as CSV.";

/// How a format's first line begins, in small letters, what it is, and what to do.
const OPENINGS: [(&str, &str, &str); 9] = [
    ("autocad binary dxf", "a DXF drawing", AS_LAYER),
    ("%!ps", "a PostScript drawing", FORMATS_HINT),
    ("begin:vcard", "a list of address cards", FORMATS_HINT),
    ("begin:vcalendar", "a calendar", FORMATS_HINT),
    ("ty  - ", "a bibliography in RIS", FORMATS_HINT),
    ("-- mysql dump", "an SQL script", AS_DATABASE),
    ("-- phpmyadmin", "an SQL script", AS_DATABASE),
    ("pragma foreign_keys", "an SQL script", AS_DATABASE),
    ("create table ", "an SQL script", AS_DATABASE),
];

/// `start` is the file's first text, and `extension` is in small letters.
pub(crate) fn refuse(start: &str, extension: &str) -> Result<()> {
    let lines: Vec<&str> = start.lines().map(str::trim).filter(|line| !line.is_empty()).take(40).collect();
    let first = lines.first().map(|line| line.to_lowercase()).unwrap_or_default();
    let is_table = ["csv", "tsv", "tab"].contains(&extension);
    let known = OPENINGS.iter().find(|(opening, ..)| first.starts_with(opening));
    let (what, hint) = match (known, extension) {
        (Some((_, what, hint)), _) => (*what, *hint),
        _ if lines.windows(2).take(12).any(|pair| pair == ["0", "SECTION"]) => ("a DXF drawing", AS_LAYER),
        _ if !lines.is_empty() && lines.iter().take(3).all(|line| is_gsi(line)) => (
            "a Leica GSI file",
            "Export its points as CSV from the instrument or its software, and import that.",
        ),
        _ if first.starts_with("ncols ") => ("a grid of heights", "Add it as a layer under Landscape."),
        (_, "obj" | "ply" | "stl" | "mtl") => ("a 3D model", FORMATS_HINT),
        (_, "sql") => ("an SQL script", AS_DATABASE),
        (_, "md" | "rst" | "tex" | "log") => ("running text, and no table", AS_TABLE),
        _ if !is_table
            && extension != "txt"
            && lines.iter().take_while(|line| line.starts_with('#')).count() > 2 =>
        {
            ("the data of another program, under lines of comment", AS_TABLE)
        }
        (_, "bib") => ("a bibliography in BibTeX", FORMATS_HINT),
        _ if !is_table && is_prose(&lines) => ("running text, and no table", AS_TABLE),
        _ => return Ok(()),
    };
    Err(FormatError::new(format!("it is {what}"), hint))
}

/// Each word of a line is an index and its codes, a sign, and 8 or 16 signs of data: `110001+0000A110`.
fn is_gsi(line: &str) -> bool {
    line.trim_start_matches('*').split(' ').all(|word| {
        let word = word.as_bytes();
        [15, 23].contains(&word.len()) && word[..2].iter().all(u8::is_ascii_digit) && b"+-".contains(&word[6])
    })
}

/// A table's first lines have the same number of some separator. Sentences have none, or any number.
fn is_prose(lines: &[&str]) -> bool {
    let is_sentence =
        |line: &&&str| line.split(' ').filter(|word| word.contains(char::is_lowercase)).count() >= 8;
    let is_regular = |separator: char| {
        let counts: Vec<usize> = lines.iter().map(|line| line.matches(separator).count()).collect();
        let alike = |count: &usize| counts.iter().filter(|other| *other == count).count();
        counts.iter().any(|count| *count > 0 && alike(count) * 2 > lines.len())
    };
    let is_quoted =
        lines.iter().any(|line| line.contains(",\"") || line.contains(";\"") || line.contains('\t'));
    lines.iter().filter(is_sentence).count() * 2 > lines.len()
        && !is_quoted
        && ![',', ';', '|'].into_iter().any(is_regular)
}
