//! Importing a term list from a text file or a spreadsheet.

use std::{collections::HashMap, ops::ControlFlow, path::PathBuf};

use serde::Deserialize;
use sherd_formats::{FormatError, ReadOptions};
use sherd_model::{
    Kind, Term,
    text::{fold, listed, same_name},
};
use ts_rs::TS;

use super::{PutTerms, put_terms};
use crate::{Done, Error, Project, Result};

const TERM_HEADERS: [&str; 9] =
    ["term", "terms", "label", "preflabel", "name", "begriff", "terme", "termine", "termino"];
const PARENT_HEADERS: [&str; 8] = [
    "parent",
    "parent id",
    "parent_id",
    "broader",
    "broader term",
    "oberbegriff",
    "terme generique",
    "padre",
];
const ID_HEADERS: [&str; 6] = ["id", "uri", "code", "key", "identifier", "notation"];

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ImportTerms {
    pub list: String,
    pub path: PathBuf,
}

/// Takes a term on each line. The tree may be written as "metal > iron", by indenting a text file,
/// by a column for each level, or by columns headed "term" and "parent".
pub fn import_terms(project: &mut Project, ImportTerms { list, path }: ImportTerms) -> Result<Done> {
    let mut notes = Vec::new();
    let rows = if path.extension().is_some_and(|end| end.eq_ignore_ascii_case("txt")) {
        indented(&sherd_formats::read_plain_text(&path).map_err(|why| Error::file("read", &path, why))?)
    } else {
        table_rows(&path, &mut notes).map_err(|why| Error::file("read", &path, why))?
    };
    let mut terms = terms_in(&rows, &mut notes);
    if terms.is_empty() {
        return Err(Error::refused(format!("There are no terms in {}.", path.display())));
    }
    notes.insert(0, format!("Read {}.", Kind::Term.counted(terms.len())));
    // A file that says nothing of a term's place leaves it where it is, unless that turns a branch over.
    if let Some(known) = project.store.schema()?.list(&list) {
        let moved: Vec<String> = terms
            .iter()
            .filter(|term| term.parent.is_some())
            .filter_map(|term| {
                known.get(&term.label).filter(|old| old.parent != term.parent).map(|old| old.label.clone())
            })
            .collect();
        for term in terms.iter_mut().filter(|term| term.parent.is_none()) {
            if !moved.iter().any(|label| known.is_within(&term.label, label)) {
                term.parent = known.get(&term.label).and_then(|old| old.parent.clone());
            }
        }
    }
    put_terms(project, PutTerms { list, terms })?;
    Ok(Done { notes })
}

/// Each line becomes a row whose empty leading cells say how deep it lies.
fn indented(text: &str) -> Vec<Vec<String>> {
    let mut open: Vec<usize> = Vec::new();
    let row = |line: &str| {
        let indent = line.len() - line.trim_start().len();
        open.retain(|outer| *outer < indent);
        open.push(indent);
        std::iter::repeat_n(String::new(), open.len() - 1).chain([line.trim().to_owned()]).collect()
    };
    text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).map(row).collect()
}

/// The rows, and the header too if it names the term's column or is a lone first term.
fn table_rows(path: &std::path::Path, notes: &mut Vec<String>) -> Result<Vec<Vec<String>>, FormatError> {
    let is_known_header = |header: &str| TERM_HEADERS.contains(&fold(header.trim()).as_str());
    let contents = sherd_formats::open(path, &ReadOptions { is_known_header, ..ReadOptions::default() })?;
    let Some(table) = contents.tables.first() else { return Ok(Vec::new()) };
    let keeps_header = table.columns.len() == 1 || table.columns.iter().any(|header| is_known_header(header));
    if !keeps_header {
        notes.push(format!(
            "The row with {} was taken as the header, not as terms.",
            listed(&table.columns, 6)
        ));
    }
    let mut rows = Vec::from_iter(keeps_header.then(|| table.columns.clone()));
    table.for_each_row(|row| {
        rows.push(row.cells.iter().map(|cell| sherd_formats::tidy(cell).to_string()).collect());
        Ok::<_, FormatError>(ControlFlow::Continue(()))
    })?;
    Ok(rows)
}

/// The levels of "metal > iron". In "sand > 2 mm" and "<vessels by form>" the sign is part of the term.
fn steps(cell: &str) -> Vec<&str> {
    let mut parts: Vec<&str> = cell.split('>').map(str::trim).collect();
    let is_amount = |part: &&str| part.starts_with(|first: char| first.is_ascii_digit() || first == '=');
    if cell.contains('<') || parts.iter().skip(1).any(is_amount) {
        return vec![cell.trim()];
    }
    parts.retain(|part| !part.is_empty());
    parts
}

fn terms_in(rows: &[Vec<String>], notes: &mut Vec<String>) -> Vec<Term> {
    let column = |names: &[&str]| {
        rows.first()?.iter().position(|header| names.contains(&fold(header.trim()).as_str()))
    };
    let mut terms: Vec<Term> = Vec::new();
    let mut seen = HashMap::new();
    let mut add_path = |path: &[&str]| {
        for (depth, label) in path.iter().enumerate() {
            let parent = depth.checked_sub(1).map(|above| path[above].to_owned());
            let place = *seen.entry(label.to_lowercase()).or_insert(terms.len());
            match terms.get_mut(place) {
                Some(Term { parent: Some(first), .. }) => {
                    let other = parent.filter(|parent| !same_name(parent, first));
                    let note = other.map(|other| format!("“{label}” stands under both “{first}” and “{other}”. A list holds a word once, so it is under “{first}”."));
                    notes.extend(note.filter(|note| !notes.contains(note)));
                }
                Some(known) => known.parent = parent,
                None => terms.push(Term { label: (*label).to_owned(), parent }),
            }
        }
    };
    if let Some(term) = column(&TERM_HEADERS) {
        let (id, parent) = (column(&ID_HEADERS), column(&PARENT_HEADERS));
        let mut by_id: HashMap<&str, &String> =
            rows[1..].iter().filter_map(|row| Some((row.get(id?)?.as_str(), row.get(term)?))).collect();
        by_id.remove("");
        for row in &rows[1..] {
            let above = parent.and_then(|at| row.get(at));
            let above = above.map(|cell| by_id.get(cell.as_str()).copied().unwrap_or(cell));
            add_path(
                &above.into_iter().chain(row.get(term)).flat_map(|cell| steps(cell)).collect::<Vec<_>>(),
            );
        }
    } else {
        let mut above: Vec<&str> = Vec::new();
        for row in rows {
            let Some(depth) = row.iter().position(|cell| !cell.trim().is_empty()) else { continue };
            above.truncate(depth);
            above.extend(row[depth..].iter().flat_map(|cell| steps(cell)));
            add_path(&above);
        }
    }
    terms
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_writing_a_tree_gives_the_same_terms() {
        let table = |text: &str| {
            text.lines().map(|line| line.split(',').map(str::to_owned).collect()).collect::<Vec<_>>()
        };
        let term =
            |label: &str, parent: Option<&str>| Term { label: label.into(), parent: parent.map(Into::into) };
        let expected = [
            term("metal", None),
            term("iron", Some("metal")),
            term("steel", Some("iron")),
            term("bone", None),
        ];
        for rows in [
            indented("metal\r\n    iron\r\n      steel\r\n\r\nbone"),
            indented("metal > iron > steel\nbone"),
            table("metal,,\n,iron,\n,,steel\nbone,,"),
            table("metal,iron,\nmetal,iron,steel\nbone,,"),
            table("Note,Term,Broader\nx,iron,metal\n,steel,iron\n,bone,"),
            table("id,term,parent\n1,metal,\n2,iron,1\n3,steel,2\n4,bone,"),
        ] {
            assert_eq!(terms_in(&rows, &mut Vec::new()), expected, "{rows:?}");
        }
    }
}
