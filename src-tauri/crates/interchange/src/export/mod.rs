//! Exporting records. `tables` lays them out for CSV, XLSX, GeoJSON and GeoPackage, `sequence` for the
//! formats of matrix and graph programs, `objects` for LIDO and Linked Art, and `archive` makes a folder for deposit.

mod archive;
mod objects;
mod sequence;
mod tables;

pub use archive::{ExportArchive, export_archive};

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sherd_formats as formats;
use sherd_formats::{
    Note, Sheet,
    museum::{write_lido, write_linked_art},
};
use sherd_model::{Kind, Query, RecordId};
use sherd_records::{Error, Progress, Project, Result, output};
use sherd_store::Store;
use ts_rs::TS;

const TABLE_FORMATS: [&str; 4] = ["csv", "xlsx", "geojson", "gpkg"];
const MUSEUM_FORMATS: [&str; 2] = ["xml", "jsonld"];
const SEQUENCE_FORMATS: [&str; 4] = ["lst", "hmcx", "graphml", "dot"];

#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct ExportRecords {
    /// Its extension gives the format.
    pub path: PathBuf,
    /// Records of one kind, or relations. Without it, everything.
    pub query: Option<Query>,
    /// Narrows "everything" to one site's contexts, groups, finds and samples.
    pub site: Option<RecordId>,
    /// Whether to leave out what is not for publication. LIDO and Linked Art do unless told otherwise.
    pub public: Option<bool>,
}

#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct Exported {
    pub path: PathBuf,
    pub records: usize,
    pub relations: usize,
    /// What the format could not hold.
    pub warnings: Vec<String>,
}

/// Writes records in the format that the file's name says.
pub fn export_records(project: &mut Project, request: ExportRecords) -> Result<Exported> {
    let (store, path) = (&project.store, &request.path);
    let format = format_of(path)?;
    if output::is_same_file(path, store.path()) {
        return Err(Error::file("write", path, "it is the project itself"));
    }
    if let Some(kind) = request.query.as_ref().map(|query| query.kind).filter(|kind| *kind != Kind::Relation)
    {
        sherd_records::recording::require_recorded(kind)?;
    }
    let mut done = Exported { path: path.clone(), ..Exported::default() };
    let notes = if TABLE_FORMATS.contains(&format) {
        write_tables(store, &request, format, &project.progress, &mut done)?
    } else if MUSEUM_FORMATS.contains(&format) {
        let objects = gathered(store, &project.progress, &mut done, |store, done| {
            objects::gather(store, &request, &project.progress, done)
        })?;
        let museum = store.schema()?.settings.name.clone();
        output::write_format(path, |out| {
            if format == "xml" {
                write_lido(&objects, &museum, out)
            } else {
                write_linked_art(&objects, &museum, out)
            }
            .map(|()| Vec::new())
        })?
    } else if request.public == Some(true) {
        return Err(Error::refused("A public export holds no stratigraphy.")
            .with_hint("Choose a table, LIDO or Linked Art."));
    } else {
        let sequence = gathered(store, &project.progress, &mut done, |store, done| {
            sequence::gather(store, &request, &mut done.warnings)
        })?;
        (done.records, done.relations) = (sequence.contexts.len(), sequence.relations.len());
        if format == "hmcx" {
            done.warnings.extend(sequence::lost_on_composer(&sequence));
        }
        output::write_format(path, |out| match format {
            "lst" => formats::write_lst(&sequence, out),
            "hmcx" => formats::write_hmcx(&sequence, out).map(|()| Vec::new()),
            "graphml" => formats::write_graphml(&sequence, out).map(|()| Vec::new()),
            _ => formats::write_dot(&sequence, out).map(|()| Vec::new()),
        })?
    };
    done.warnings.extend(notes.into_iter().map(|note| note.message));
    done.warnings.extend(sherd_records::merge::open_conflicts_warning(store)?);
    Ok(done)
}

/// What an export would publish, in sentences: the fields that go out, and what is left out. It writes nothing.
pub fn plan_export(project: &mut Project, request: ExportRecords) -> Result<Vec<String>> {
    let store = &project.store;
    let is_museum = MUSEUM_FORMATS.contains(&format_of(&request.path)?);
    if !request.public.unwrap_or(is_museum) {
        return Ok(vec![
            "This export is not for the public: it holds every field of every record chosen.".into(),
        ]);
    }
    let objects = || Some(Query::all(Kind::Object)).filter(|_| is_museum);
    let request = ExportRecords { query: request.query.or_else(objects), public: Some(true), ..request };
    store.snapshot(|| {
        let mut publisher = tables::publisher_for(store, &request)?;
        tables::queries_of(store, &request)?
            .iter()
            .try_for_each(|query| publisher.select(query, None).map(drop))?;
        Ok([publisher.tally().announcement(|_| true), publisher.notes()].concat())
    })
}

fn format_of(path: &Path) -> Result<&'static str> {
    output::format_of(path, &[&TABLE_FORMATS[..], &SEQUENCE_FORMATS, &MUSEUM_FORMATS].concat())
}

fn write_tables(
    store: &Store,
    request: &ExportRecords,
    format: &str,
    progress: &Progress,
    done: &mut Exported,
) -> Result<Vec<Note>> {
    let sheets =
        gathered(store, progress, done, |store, done| tables::gather(store, request, progress, done))?;
    progress.stage("Writing the file", 0)?;
    output::write_format(&request.path, |out| match format {
        "csv" => formats::write_csv(&Sheet::stacked(sheets), out).map(|()| Vec::new()),
        "geojson" => formats::write_geojson(&Sheet::stacked(sheets), out),
        "xlsx" => formats::write_xlsx(&sheets, out).map(|()| Vec::new()),
        _ => {
            // SQLite needs a file of its own to build in.
            let draft = tempfile::NamedTempFile::new()?;
            let notes = formats::write_geopackage(&sheets, draft.path())?;
            std::io::copy(&mut draft.reopen()?, out)?;
            Ok(notes)
        }
    })
}

/// Reads what is exported without holding up edits. If it must start again, so do the counts in `done`.
fn gathered<T>(
    store: &Store,
    progress: &Progress,
    done: &mut Exported,
    gather: impl Fn(&Store, &mut Exported) -> Result<T>,
) -> Result<T> {
    let before = done.clone();
    store.long_read(&progress.watch(), |store| {
        done.clone_from(&before);
        gather(store, done)
    })
}
