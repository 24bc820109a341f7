//! An archive for deposit: a folder of plain files that needs no Sherd to be read.

use std::{
    collections::HashSet,
    fs,
    path::{Path, PathBuf},
};

use serde::Deserialize;
use serde_json::Value as Json;
use sherd_formats::{FIELDS_COLUMN, KIND_COLUMN, Sheet};
use sherd_model::{Kind, Schema, key};
use sherd_records::{
    Error, Nothing, Progress, Project, Result,
    history::{self, ListHistory},
    layers::{ExportLayer, LayerSummary, export_layer, map_layers},
    output,
};
use sherd_store::Store;
use ts_rs::TS;

use super::{ExportRecords, Exported, tables};

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ExportArchive {
    /// A folder that does not exist yet, or is empty.
    pub path: PathBuf,
}

/// The folder appears whole or not at all.
pub fn export_archive(project: &mut Project, ExportArchive { path }: ExportArchive) -> Result<Exported> {
    let failed = |cause: std::io::Error| Error::file("write", &path, cause);
    if path.exists() && fs::read_dir(&path).map_or(true, |mut entries| entries.next().is_some()) {
        return Err(Error::file("write", &path, "it exists, and is not an empty folder")
            .with_hint("Name a new folder."));
    }
    let workspace =
        tempfile::Builder::new().prefix(".sherd-").tempdir_in(output::folder_of(&path)).map_err(failed)?;
    let draft = workspace.path().join("archive");
    fs::create_dir_all(draft.join("records")).map_err(failed)?;
    let mut done = Exported { path: path.clone(), ..Exported::default() };
    // Edits go on in the project, while everything here comes from one state of it.
    let (copy, progress) = (project.store.private_copy(&project.progress.watch())?, project.progress.clone());
    let project = &mut Project { progress, ..Project::on(copy, &project.author) };
    project.progress.stage("Exporting the history", 0)?;
    let history = history_sheet(project)?;
    let layers = copy_layers(project, &draft, &mut done)?;
    done.warnings.extend(sherd_records::merge::open_conflicts_warning(&project.store)?);
    let (store, progress, schema) = (&project.store, &project.progress, project.store.schema()?);
    let records = tables::gather(store, &ExportRecords::default(), progress, &mut done)?;
    let pictures = copy_pictures(store, &draft, progress)?;
    let described = [dictionary(&schema, &records), terms(&schema), history, pictures];
    let files = records
        .iter()
        .map(|sheet| (draft.join("records"), sheet))
        .chain(described.iter().map(|sheet| (draft.clone(), sheet)));
    for (folder, sheet) in files {
        output::write_csv(&folder.join(format!("{}.csv", sheet.name)), sheet)?;
    }
    output::write_bytes(&draft.join("README.txt"), readme(&schema, &records, &layers).as_bytes())?;
    if path.exists() {
        fs::remove_dir(&path).map_err(failed)?;
    }
    fs::rename(&draft, &path).map_err(failed)?;
    output::sync_folder(output::folder_of(&path));
    Ok(done)
}

fn history_sheet(project: &mut Project) -> Result<Sheet> {
    let words = |value: Json| match value {
        Json::Null => String::new(),
        Json::String(text) => text,
        other => other.to_string(),
    };
    let rows = history::history(project, ListHistory { id: None })?.into_iter().map(|entry| {
        [
            entry.time,
            entry.author,
            entry.label,
            entry.kind.key().into(),
            entry.number,
            entry.field,
            words(entry.old),
            words(entry.new),
            entry.id.to_string(),
        ]
    });
    Ok(Sheet::new(
        "history",
        ["time", "author", "action", "kind", "number", "field", "old", "new", "id"],
        rows,
    ))
}

/// Writes each picture's original bytes, and lists the files.
fn copy_pictures(store: &Store, folder: &Path, progress: &Progress) -> Result<Sheet> {
    let pictures = store.records(Kind::Media)?;
    progress.stage("Copying pictures", pictures.len())?;
    let (mut rows, mut taken) = (Vec::new(), HashSet::new());
    for picture in &pictures {
        let hash = picture.text(key::FILE);
        if let Some(bytes) = store.content_bytes(hash)? {
            let file = format!("media/{}", unused_name(picture.number(), &mut taken));
            let path = folder.join(&file);
            fs::create_dir_all(folder.join("media")).map_err(|cause| Error::file("write", &path, cause))?;
            output::write_bytes(&path, &bytes)?;
            rows.push([file, picture.number().to_owned(), bytes.len().to_string(), hash.to_owned()]);
        }
        progress.step()?;
    }
    Ok(Sheet::new("media-files", ["file", "number", "bytes", "blake3"], rows))
}

/// Writes Landscape's rasters as GeoTIFF and its vector layers as GeoJSON, and gives a line of the README for each.
fn copy_layers(project: &mut Project, folder: &Path, done: &mut Exported) -> Result<Vec<String>> {
    let (mut lines, mut taken) = (Vec::new(), HashSet::new());
    for LayerSummary { name, is_raster, about, .. } in map_layers(project, Nothing {})? {
        project.progress.stage("Copying layers", 0)?;
        let format = if is_raster { "tif" } else { "geojson" };
        let file = format!("layers/{}", unused_name(&format!("layer-{name}.{format}"), &mut taken));
        let path = folder.join(&file);
        fs::create_dir_all(folder.join("layers")).map_err(|cause| Error::file("write", &path, cause))?;
        lines.push(format!("  {file}: the map layer “{name}”, {about}"));
        done.warnings.extend(export_layer(project, ExportLayer { name, path })?.notes);
    }
    Ok(lines)
}

/// `taken` is in lower case, since some file systems ignore case.
fn unused_name(wanted: &str, taken: &mut HashSet<String>) -> String {
    let name = file_name(wanted);
    let mut candidates = std::iter::once(name.clone()).chain((2..).map(|count| format!("{count}-{name}")));
    candidates.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
}

/// A name that stays inside its folder, and that every file system takes.
fn file_name(number: &str) -> String {
    let safe: Vec<char> =
        number.chars().map(|c| if c.is_control() || r#"/\:*?"<>|"#.contains(c) { '_' } else { c }).collect();
    let short: String = safe[safe.len().saturating_sub(60)..].iter().collect();
    let name = short.trim_matches(['.', ' ']);
    let stem = name.split('.').next().unwrap_or_default().to_lowercase();
    let is_device = ["", "con", "prn", "aux", "nul"].contains(&&*stem)
        || (stem.len() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")));
    if is_device { format!("_{name}") } else { name.to_owned() }
}

fn dictionary(schema: &Schema, records: &[Sheet]) -> Sheet {
    let rows = records.iter().flat_map(|sheet| sheet.columns.iter().map(move |column| (sheet, column))).map(
        |(sheet, column)| {
            let file = format!("records/{}.csv", sheet.name);
            let Some(field) = Kind::from_key(&sheet.name).and_then(|kind| schema.field(kind, column)) else {
                return [
                    file,
                    column.clone(),
                    String::new(),
                    "text".into(),
                    String::new(),
                    String::new(),
                    String::new(),
                    meaning(column).into(),
                ];
            };
            let links_to = field.linked_kind().map(|kind| format!("records/{kind}.csv")).unwrap_or_default();
            [
                file,
                column.clone(),
                field.label.clone(),
                field.r#type.key().into(),
                field.unit.clone(),
                field.list.clone(),
                links_to,
                field.prompt.clone(),
            ]
        },
    );
    Sheet::new(
        "data-dictionary",
        ["file", "column", "label", "type", "unit", "term_list", "links_to", "meaning"],
        rows,
    )
}

/// Describes a column that is not a field, for the archive's README.
fn meaning(column: &str) -> &'static str {
    match column {
        KIND_COLUMN => "The kind of record",
        FIELDS_COLUMN => "In the first row: the definitions of the project's own fields, as JSON",
        "from" => "The number of the later context, or of either if neither is later",
        "relation" => {
            "later_than, cuts, fills, abuts, same_as or contemporary_with, read from \"from\" to \"to\""
        }
        "to" => "The number of the other context",
        "uncertain" => "yes if the excavator doubted the relation",
        "set_aside" => "yes if the relation is on record but left out of the sequence",
        "site" => "The number of the site that both contexts are in",
        _ => "A remark",
    }
}

fn terms(schema: &Schema) -> Sheet {
    let rows = schema.lists().iter().flat_map(|(name, list)| {
        list.terms()
            .iter()
            .map(move |term| [name.clone(), term.label.clone(), term.parent.clone().unwrap_or_default()])
    });
    Sheet::new("terms", ["term_list", "term", "broader_term"], rows)
}

fn readme(schema: &Schema, records: &[Sheet], layers: &[String]) -> String {
    let files: Vec<String> = records
        .iter()
        .map(|sheet| format!("  records/{}.csv: {} rows", sheet.name, sheet.rows.len()))
        .chain(layers.iter().cloned())
        .collect();
    let settings = &schema.settings;
    include_str!("archive-readme.txt")
        .replace("{version}", env!("CARGO_PKG_VERSION"))
        .replace("{day}", &chrono::Local::now().date_naive().to_string())
        .replace("{files}", &files.join("\n"))
        .replace("{crs}", &format!("{} ({})", settings.crs, settings.crs.name()))
        .replace("{circa}", &settings.dating.circa_years.to_string())
        .replace("{name}", &settings.name)
}
