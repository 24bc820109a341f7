//! Reading the arguments that several subcommands take.

use std::{io::Read, path::Path};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::de::DeserializeOwned;
use sherd_model::Kind;

/// Reads `NAME=VALUE`.
pub fn assignment(text: &str) -> Result<(String, String), String> {
    let (name, value) =
        text.split_once('=').ok_or_else(|| format!("“{text}” should be written as NAME=VALUE"))?;
    Ok((name.trim().to_owned(), value.to_owned()))
}

/// Reads one of the kinds that people record: a built-in one, or one that the project on the command line has added.
pub fn recorded_kind(text: &str) -> Result<Kind, String> {
    if let Some(kind) = text.parse().ok().filter(|kind: &Kind| kind.is_recorded()) {
        return Ok(kind);
    }
    // A parser sees only its own argument. The project comes before any other file.
    let project = std::env::args_os().skip(1).find(|argument| is_project(argument.as_ref()));
    let kinds = match project.map(|path| sherd_records::Project::kinds_in(path.as_ref())) {
        Some(Ok(kinds)) => kinds,
        // The command will say why the project cannot be opened.
        Some(Err(_)) => Vec::from_iter(Kind::own(text)),
        None => Vec::new(),
    };
    let exact = Kind::own(text).filter(|kind| kinds.contains(kind));
    exact
        .or_else(|| kinds.iter().copied().find(|kind| kind.is_called(text)))
        .ok_or_else(|| sherd_model::UnknownKind(text.into()).among(&kinds))
}

/// Reads a choice by the name that it has in requests, in either letter case.
pub fn choice<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    let read = |name: String| serde_json::from_value(name.into());
    let chosen = read(text.into())
        .or_else(|_| read(text.to_uppercase()))
        .or_else(|_| read(text.to_lowercase().replace([' ', '-'], "_")));
    chosen.map_err(|why| why.to_string().replace("unknown variant", "there is no"))
}

/// A [`choice`] whose names the help lists.
pub fn one_of<T: DeserializeOwned + Clone + Send + Sync + 'static>(
    names: &[&'static str],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(|name| choice(&name))
}

pub fn point(text: &str) -> Result<[f64; 2], &'static str> {
    let number = |part: &str| part.trim().parse().ok().filter(|value: &f64| value.is_finite());
    text.split_once(',').and_then(|(x, y)| Some([number(x)?, number(y)?])).ok_or("write it as X,Y")
}

/// A GeoPackage is a database too, so the name decides between them.
pub fn is_project(path: &Path) -> bool {
    let (mut start, extension) = ([0; 15], path.extension().unwrap_or_default());
    let is_database = path.is_file()
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == *b"SQLite format 3";
    extension.eq_ignore_ascii_case("sherd") || (is_database && !extension.eq_ignore_ascii_case("gpkg"))
}
